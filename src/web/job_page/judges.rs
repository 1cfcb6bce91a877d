//! The table of judges.

use maud::{Markup, html};

use super::{MOST_ROWS, View};
use crate::web::layout::hidden;
use crate::wire::Judge;
use crate::words::grouped;

/// With fewer answers than this, nothing is said of a judge.
const FEWEST_ANSWERS: u64 = 8;

pub(super) fn table(view: &View, judges: &[Judge], may_void: bool) -> Markup {
    html! {
        section.card {
            h2 { "Judges" }
            @if judges.is_empty() {
                p.hint { "Nobody has joined yet." }
            } @else {
                div.scroll tabindex="0" role="region" aria-label="Judges" data-keep="judges" {
                    table {
                        thead {
                            tr {
                                @for name in ["Judge", "Answers", "Usual time", "How they judge"] {
                                    th scope="col" { (name) }
                                }
                                @if may_void {
                                    td {}
                                }
                            }
                        }
                        tbody {
                            @for (place, judge) in judges.iter().take(MOST_ROWS).enumerate() {
                                (row(view, place, judge, may_void, judges.len() == 1))
                            }
                        }
                    }
                }
                p.hint {
                    @if judges.len() > MOST_ROWS { "These are the first " (MOST_ROWS) " of " (judges.len()) ". " }
                    "This is an estimate from how each judge's answers fit the rest. A taste of one's own can look like chance."
                }
            }
        }
    }
}

fn manner(judge: &Judge, is_alone: bool) -> &'static str {
    // A planned job has no model of its judges, but repeats its pairs: full agreement is care, and half is a coin.
    match judge.reliability.or(judge.agreement.map(|share| 2.0 * share - 1.0)) {
        _ if judge.voided => "Left out",
        _ if is_alone => "Nobody to compare with",
        _ if judge.answers < FEWEST_ANSWERS => "Too early to say",
        None => "Nobody to compare with",
        Some(share) if share >= if judge.reliability.is_some() { 0.8 } else { 0.4 } => "In line with the rest",
        Some(share) if share >= if judge.reliability.is_some() { 0.5 } else { 0.15 } => "Often differs",
        Some(_) => "Looks like chance",
    }
}

fn row(view: &View, place: usize, judge: &Judge, may_void: bool, is_alone: bool) -> Markup {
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
            td { (grouped(judge.answers)) }
            td { (median) }
            td { (manner(judge, is_alone)) }
            @if may_void {
                td {
                    @if !judge.voided { (view.form("void", voiding)) }
                }
            }
        }
    }
}
