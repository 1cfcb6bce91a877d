//! The table of judges.

use maud::{Markup, html};

use super::{MOST_ROWS, View};
use crate::web::layout::hidden;
use crate::wire::Judge;
use crate::words::grouped;

const COLUMNS: [&str; 5] = ["Judge", "Answers", "Median time", "Chose left", "Agrees with others"];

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
                                @for name in COLUMNS {
                                    th scope="col" { (name) }
                                }
                                @if may_void {
                                    td {}
                                }
                            }
                        }
                        tbody {
                            @for (place, judge) in judges.iter().take(MOST_ROWS).enumerate() {
                                (row(view, place, judge, may_void))
                            }
                        }
                    }
                }
                p.hint {
                    @if judges.len() > MOST_ROWS { "These are the first " (MOST_ROWS) " of " (judges.len()) ". " }
                    "Sides are random, so a careful judge chooses left about half the time. "
                    "One who clicks at random agrees with the others about half the time."
                }
            }
        }
    }
}

fn row(view: &View, place: usize, judge: &Judge, may_void: bool) -> Markup {
    let share = |share: Option<f64>| share.map_or("–".to_owned(), |share| format!("{:.0}%", 100.0 * share));
    let median = judge.median_seconds.map_or("–".to_owned(), |seconds| format!("{seconds:.1}\u{a0}s"));
    let voiding = html! {
        (hidden("subject", &judge.name))
        button.plain.danger id={ "void-" (place) } aria-label={ "Void " (judge.name) } { "Void" }
    };
    html! {
        tr {
            th scope="row" {
                bdi { (judge.name) }
                @if judge.voided {
                    " "
                    span.badge.cancelled { "voided" }
                }
            }
            td { (grouped(judge.answers)) }
            td { (median) }
            td { (share(judge.left_share)) }
            td { (share(judge.agreement)) }
            @if may_void {
                td {
                    @if !judge.voided { (view.form("void", voiding)) }
                }
            }
        }
    }
}
