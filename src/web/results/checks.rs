//! The verdict of a job with a baseline, and a plot of each candidate's range against the margin.

use maud::{Markup, html};

use super::Sheet;
use crate::baseline::{Goal, Outcome};
use crate::items::ItemList;
use crate::job::Job;
use crate::numbers::ItemNumber;
use crate::wire::{Check, CheckOutcome, JobResult};
use crate::words::baseline::{self, Terms};
use crate::words::{self, counted, grouped, percent, values};

/// The checks as they stand.
pub(super) struct Checks {
    terms: Terms,
    rows: Vec<(ItemNumber, Check)>,
}

impl Checks {
    /// `None` for a job without a baseline.
    pub(super) fn of(job: &Job, items: &ItemList) -> Option<Self> {
        let baseline = job.baseline()?;
        let row = |check: &crate::baseline::Check| {
            let number = ItemNumber(check.item);
            (number, Check::new(check, items.get(number)))
        };
        let terms = Terms { goal: baseline.goal().for_gate(0), unit: job.spec().unit.clone() };
        Some(Self { terms, rows: baseline.checks().iter().map(row).collect() })
    }
}

pub(in crate::web) fn outcome_badge(outcome: CheckOutcome) -> Markup {
    html! { span class={ "outcome " (outcome.name()) } { (outcome.name()) } }
}

/// On an axis from 0 to 100%, with the margin as a band.
fn bar(goal: &Goal, check: &Check) -> Markup {
    let at = |share: f64| format!("{:.2}%", 100.0 * share);
    let [low, high] = goal.edges();
    html! {
        svg class={ "range " (check.outcome.name()) } aria-hidden="true" {
            line x1="0" x2="100%" y1="50%" y2="50%" {}
            rect.margin x=(at(low)) width=(at(high - low)) y="-20%" height="140%" {}
            rect x=(at(check.win_rate_low)) width=(at(check.win_rate_high - check.win_rate_low)) y="25%" height="50%" rx="4" {}
            @if let Some(rate) = check.win_rate { circle cx=(at(rate)) cy="50%" r="5" {} }
        }
    }
}

impl Sheet {
    pub(super) fn verdict(&self, Checks { terms, rows }: &Checks, result: &JobResult) -> Markup {
        let own_terms = || Terms { goal: terms.goal, unit: terms.unit.clone() };
        let checks: Vec<Check> = rows.iter().map(|(_, check)| check.clone()).collect();
        // Marks that keep a name's direction to itself, as `bdi` does.
        let isolated = |name: &str| format!("\u{2068}{name}\u{2069}");
        let against = isolated(self.items.get(ItemNumber(terms.goal.baseline)).name());
        html! {
            section #result.card aria-label="The result" {
                p { (outcome_badge(Outcome::of_all(checks.iter().map(|check| check.outcome.into())).into())) }
                p #promise { (baseline::verdict(own_terms(), &checks, &against, |check| isolated(check.item.name()))) }
                p.hint {
                    (baseline::terms(own_terms())) " It took " (counted(result.comparisons, "comparison")) ". "
                    (words::ending(&self.job, result.stopped_by))
                }
            }
        }
    }

    /// `tools` stand beside the heading.
    pub(super) fn plot_of_checks(&self, Checks { terms, rows }: &Checks, tools: Markup) -> Markup {
        let goal = &terms.goal;
        html! {
            section.card {
                div.heading {
                    h2 { "Against " (self.name(ItemNumber(goal.baseline))) @if !self.job.status.is_over() { ", so far" } }
                    (tools)
                }
                @match goal.measure.zip(goal.tolerance()) {
                    Some((measure, tolerance)) => (self.table_of_differences(terms, measure.better, tolerance, rows)),
                    None => (self.table_of_win_rates(terms, rows)),
                }
            }
        }
    }

    fn table_of_win_rates(&self, Terms { goal, unit }: &Terms, rows: &[(ItemNumber, Check)]) -> Markup {
        let [low, high] = goal.edges().map(percent);
        html! {
            table #checks.checks {
                thead {
                    tr {
                        th scope="col" { "Entry" }
                        th.plot scope="col" {
                            div.axis { span aria-hidden="true" { "0%" } "True win rate" span aria-hidden="true" { "100%" } }
                        }
                        th.rate scope="col" { "Win rate" }
                        th.record scope="col" { "Won–lost" }
                    }
                }
                tbody {
                    @for (number, check) in rows {
                        tr {
                            th scope="row" { div.entry { span { (self.name(*number)) } } (outcome_badge(check.outcome)) }
                            td {
                                (bar(goal, check))
                                span.places { (baseline::range(check)) }
                                @if check.difference.is_some() {
                                    @let [median, range] = baseline::difference(check);
                                    span.places { bdi { (values::heading("Median difference", unit.as_deref())) } ": " (median) " (" (range) ")" }
                                }
                            }
                            td.rate { (baseline::win_rate(check)) }
                            td.record {
                                (grouped(check.wins)) "–" (grouped(check.losses))
                                @if check.ties > 0 { span.hint { " (" (grouped(check.ties)) " tied)" } }
                            }
                        }
                    }
                }
            }
            p.hint {
                @if goal.measure.is_some() {
                    "The win rate is the share of pairs in which an entry's reading was the better one, with a tie as half. "
                    "Its bar holds what endless readings would give."
                } @else {
                    "The win rate is the share of its votes that an entry won, with a tie as half. Its bar holds what endless "
                    "votes would give."
                }
                " The grey band is the margin, from " (low) " to " (high) ". An entry passes once its whole "
                "bar is above " (low) ", and fails once it is below " (high) "."
                @if goal.measure.is_some() { " A difference is the entry's reading minus the baseline's." }
            }
        }
    }
}
