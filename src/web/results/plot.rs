//! The standings as a plot of each item's range of ranks. It shows a stretch of rows at a time, on an axis that fits
//! them, so it is as readable at a thousand items as at eight.

use std::ops::Range;

use maud::{Markup, html};

use super::{Sheet, Window};
use crate::job::Row;
use crate::numbers::ItemNumber;
use crate::service::Table;
use crate::web::card;
use crate::words::{grouped, ordinal, whole_percent};

const ROWS_SHOWN: usize = 25;

/// The ranks that the plot's width stands for.
struct Axis {
    first: u32,
    last: u32,
}

impl Axis {
    /// Where a rank's slot starts, or with a fraction, a point within it.
    fn at(&self, rank: f64) -> f64 {
        100.0 * (rank - f64::from(self.first)) / f64::from(self.last - self.first + 1)
    }

    fn range(&self, rank: usize, row: &Row) -> Markup {
        let [low, high] = [row.rank_low, row.rank_high + 1].map(|rank| self.at(rank.into()));
        let percent = |share: f64| format!("{share:.2}%");
        html! {
            svg.range aria-hidden="true" {
                line x1="0" x2="100%" y1="50%" y2="50%" {}
                rect x=(percent(low)) width=(percent(high - low)) y="25%" height="50%" rx="4" {}
                circle cx=(percent(self.at(rank as f64 + 0.5))) cy="50%" r="5" {}
            }
        }
    }
}

fn signed(score: f64) -> String {
    format!("{score:+.2}").replace('-', "−")
}

fn has_rates(rows: &[Row]) -> bool {
    rows.iter().any(|row| row.win_rate.is_some())
}

fn legend_of_ranks(has_rates: bool) -> Markup {
    html! {
        p.hint { "Each bar is an estimate: nine times in ten, it holds the entry's true place. More answers make it shorter."
            @if has_rates {
                " The win rate is the share of votes that it would win against all the others."
                span.score { " A lead of 1 in score wins 73% of the votes, and the range below it holds nine times in ten." }
            }
        }
    }
}

impl Sheet {
    /// `path` is the page's own, and `tools` stand beside the heading.
    pub(in crate::web) fn plot(&self, path: &str, window: Window, tools: Markup) -> Markup {
        if let Some(checks) = &self.checks {
            return self.plot_of_checks(checks, tools);
        }
        let is_over = self.job.status.is_over();
        let has_votes = self.rows().iter().any(|row| row.wins + row.ties > 0);
        html! {
            section.card {
                div.heading {
                    h2 { "Standings" @if !is_over { " so far" } }
                    (tools)
                }
                @if self.table.is_none() {
                    p.hint { "This job has compared too many items for standings. Its transcript has every answer." }
                } @else if !has_votes {
                    p.hint { @if is_over { "It had no answer." } @else { "They appear with the first answer." } }
                } @else {
                    (self.stretch(path, window))
                    (self.scale_reliability())
                }
            }
        }
    }

    fn scale_reliability(&self) -> Markup {
        html! {
            @if let Some(share) = self.table.as_ref().and_then(Table::scale_reliability) {
                p #reliability.hint {
                    strong { "The scale's reliability is about " (format!("{:.2}", (share * 100.0 + 1e-9).floor() / 100.0)) "." }
                    " This is an estimate of the share of the scores' spread that is not error. The pairs were chosen "
                    "adaptively, which inflates it, so do not compare it with a figure from random pairs."
                }
            }
        }
    }

    fn stretch(&self, path: &str, window: Window) -> Markup {
        let all = self.rows();
        let start = window.from.unwrap_or(1).clamp(1, all.len()) - 1;
        let end = all.len().min(start + ROWS_SHOWN);
        let joint = if path.contains('?') { '&' } else { '?' };
        let link = |from: usize| format!("{path}{joint}from={}#standings", from + 1);
        html! {
            @match self.measure() {
                Some(measure) => (self.table_of_values(measure, start..end)),
                None => (self.table_of_ranks(start..end)),
            }
            @if all.len() > ROWS_SHOWN {
                nav.row.pages aria-label="Standings" {
                    span.hint { (grouped(start as u64 + 1)) " to " (grouped(end as u64)) " of " (grouped(all.len() as u64)) }
                    @if start > 0 {
                        a href=(link(0)) { "Top" }
                        a href=(link(start.saturating_sub(ROWS_SHOWN))) { "Higher" }
                    }
                    @if end < all.len() {
                        a href=(link(end)) { "Lower" }
                        a href=(link(all.len() - ROWS_SHOWN)) { "Bottom" }
                    }
                }
            }
            @match self.measure() {
                Some(measure) => (self.legend_of_values(measure)),
                None => (legend_of_ranks(has_rates(all))),
            }
        }
    }

    fn table_of_ranks(&self, places: Range<usize>) -> Markup {
        let rows = &self.rows()[places.clone()];
        let axis = Axis {
            first: rows.iter().map(|row| row.rank_low).min().unwrap_or(1),
            last: rows.iter().map(|row| row.rank_high).max().unwrap_or(1),
        };
        let has_rates = has_rates(rows);
        html! {
            table #standings.standings {
                thead {
                    tr {
                        th scope="col" { "Place" }
                        th scope="col" { "Entry" }
                        th scope="col" {
                            div.axis {
                                span aria-hidden="true" { (ordinal(axis.first as usize)) }
                                "Could be"
                                span aria-hidden="true" { (ordinal(axis.last as usize)) }
                            }
                        }
                        @if has_rates {
                            th.rate scope="col" { "Win rate" }
                            th.score scope="col" { "Score" }
                        }
                        th.record scope="col" { "Won–lost" }
                    }
                }
                tbody {
                    @for (rank, row) in (places.start + 1..).zip(rows) { (self.row(rank, row, &axis)) }
                }
            }
        }
    }

    pub(super) fn entry_cell(&self, number: ItemNumber) -> Markup {
        html! {
            th scope="row" {
                div.entry {
                    @if let Some(url) = card::thumbnail(&self.item(number)) {
                        img src=(url) alt="" loading="lazy" width="40" height="40";
                    }
                    span { (self.name(number)) }
                }
            }
        }
    }

    fn row(&self, rank: usize, row: &Row, axis: &Axis) -> Markup {
        html! {
            tr.picked[self.picks.contains(&row.item)] {
                td { (grouped(rank as u64)) }
                (self.entry_cell(row.item))
                td {
                    (axis.range(rank, row))
                    span.places {
                        (ordinal(row.rank_low as usize))
                        @if row.rank_high > row.rank_low { " to " (ordinal(row.rank_high as usize)) }
                    }
                }
                @if let Some((rate, [low, high])) = row.win_rate.zip(row.score_range()) {
                    td.rate { (whole_percent(rate)) }
                    td.score { (signed(row.score)) span.places { (signed(low)) " to " (signed(high)) } }
                }
                td.record {
                    (grouped(row.wins)) "–" (grouped(row.losses))
                    @if row.ties > 0 { span.places { (grouped(row.ties)) " tied" } }
                }
            }
        }
    }
}
