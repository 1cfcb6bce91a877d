//! The table of judges.

use maud::{Markup, html};

use super::{MOST_ROWS, View};
use crate::web::layout::hidden;
use crate::wire::Judge;
use crate::words::grouped;

/// With fewer answers than this, nothing is said of a judge.
const FEWEST_ANSWERS: u64 = 8;

/// A poll lists so many of its visitors.
const MOST_VISITORS: usize = 50;

pub(super) fn render(view: &View, judges: &[Judge], may_void: bool) -> Markup {
    let active = judges.iter().filter(|judge| !judge.voided);
    let done = active.clone().filter(|judge| judge.done).count();
    let mut rows: Vec<(usize, &Judge)> = judges.iter().enumerate().collect();
    if view.is_poll() {
        return visitors(view, rows, may_void);
    }
    if view.job.per_judge.is_some() && !view.job.status.is_over() {
        rows.sort_by_key(|(_, judge)| judge.done || judge.voided);
    }
    html! {
        h2 {
            "Judges"
            @if view.job.per_judge.is_some() && !judges.is_empty() {
                " " span #done.hint { (grouped(done as u64)) " of " (grouped(active.count() as u64)) " done" }
            }
        }
        @if judges.is_empty() { p.hint { "Nobody has joined yet." } } @else { (table(view, &rows, MOST_ROWS, may_void)) }
    }
}

/// A poll's host has no use for a list of strangers, but for leaving one out.
fn visitors(view: &View, mut rows: Vec<(usize, &Judge)>, may_void: bool) -> Markup {
    rows.retain(|(_, visitor)| visitor.answers > 0 || visitor.voided);
    let fit = |visitor: &Judge| visitor.reliability.unwrap_or(f64::INFINITY);
    rows.sort_by(|(_, one), (_, other)| fit(one).total_cmp(&fit(other)));
    let by_name = html! {
        input #visitor name="subject" required placeholder="Another visitor's name" aria-label="Another visitor's name" dir="auto";
        button #void-named { "Leave out" }
    };
    html! {
        h2 { "Visitors" }
        @if rows.is_empty() {
            p.hint { "Nobody has voted yet." }
        } @else {
            details #visitors data-keep="visitors" {
                summary { @if may_void { "Leave one out" } @else { "How they voted" } }
                p.hint { "Those whose votes fit the rest least come first." }
                (table(view, &rows, MOST_VISITORS, may_void))
                @if may_void && rows.len() > MOST_VISITORS { (view.form("void", by_name)) }
            }
        }
    }
}

/// Each row has the judge's place in the job.
fn table(view: &View, rows: &[(usize, &Judge)], most: usize, may_void: bool) -> Markup {
    // A rig's readings are no opinions, and a few answers say nothing.
    let has_manners =
        view.job.adaptive.measure.is_none() && rows.iter().any(|(_, judge)| judge.answers >= FEWEST_ANSWERS);
    let manner = |judge: &Judge| has_manners.then(|| manner(judge, rows.len() == 1));
    html! {
        div.scroll tabindex="0" role="region" aria-label="Judges" data-keep="judges" {
            table {
                thead {
                    tr {
                        @for name in ["Judge", "Answers", "Usual time"] {
                            th scope="col" { (name) }
                        }
                        @if has_manners { th scope="col" { "How they judge" } }
                        @if may_void {
                            td {}
                        }
                    }
                }
                tbody {
                    @for &(place, judge) in rows.iter().take(most) { (row(view, place, judge, manner(judge), may_void)) }
                }
            }
        }
        @if rows.len() > most { p.hint { "These are the first " (most) " of " (grouped(rows.len() as u64)) "." } }
        @if has_manners {
            p.hint { "This is an estimate from how each judge's answers fit the rest. A taste of one's own can look like chance." }
        }
    }
}

fn manner(judge: &Judge, is_alone: bool) -> &'static str {
    // A planned job has no model of its judges, but repeats its pairs: full agreement is care, and half is a coin.
    match judge.reliability.or(judge.agreement.map(|share| 2.0 * share - 1.0)) {
        _ if judge.voided => "",
        _ if is_alone => "Nobody to compare with",
        _ if judge.answers < FEWEST_ANSWERS => "Too early to say",
        None => "Nobody to compare with",
        Some(share) if share >= if judge.reliability.is_some() { 0.8 } else { 0.4 } => "In line with the rest",
        Some(share) if share >= if judge.reliability.is_some() { 0.5 } else { 0.15 } => "Often differs",
        Some(_) => "Looks like chance",
    }
}

fn row(view: &View, place: usize, judge: &Judge, manner: Option<&str>, may_void: bool) -> Markup {
    let median = judge.median_seconds.map_or("–".to_owned(), |seconds| format!("{seconds:.1}\u{a0}s"));
    let voiding = html! {
        (hidden("subject", &judge.name))
        button.plain.danger id={ "void-" (place) } aria-label={ "Leave out " (judge.name) } { "Leave out" }
    };
    html! {
        tr {
            th scope="row" {
                bdi { (judge.name) }
            }
            td.count {
                @if judge.voided {
                    "Left out"
                } @else {
                    (grouped(judge.answers))
                    @if let Some(quota) = view.job.per_judge { " of " (grouped(quota)) }
                    @if judge.done { " " span.finished { "done" } }
                }
            }
            td { (median) }
            @if let Some(manner) = manner { td { (manner) } }
            @if may_void {
                td {
                    @if !judge.voided { (view.form("void", voiding)) }
                }
            }
        }
    }
}
