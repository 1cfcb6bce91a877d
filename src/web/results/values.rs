//! The standings of a job with a measure: each item's value with its range, on an axis in the unit.

use std::ops::Range;

use maud::{Markup, html};

use super::Sheet;
use super::scale::Scale;
use crate::job::Row;
use crate::measure::Tolerance;
use crate::numbers::ItemNumber;
use crate::wire::{self, Better, Measure};
use crate::words::values::{self, exact};
use crate::words::{grouped, percent};

fn in_unit(number: &str, measure: &Measure) -> String {
    measure.unit.as_ref().map_or_else(|| number.to_owned(), |unit| format!("{number}\u{a0}{unit}"))
}

/// Which misses an estimate from readings counts as right.
pub(super) fn slack(measure: &Measure) -> String {
    let within = match measure.tolerance {
        None => return "A miss that is small beside the readings' noise counts as right.".to_owned(),
        Some(wire::Tolerance(Tolerance::Share(share))) => percent(share),
        Some(wire::Tolerance(Tolerance::Amount(amount))) => in_unit(&exact(amount), measure),
    };
    format!("A miss within the tolerance of {within} counts as right.")
}

impl Sheet {
    pub(in crate::web) fn measure(&self) -> Option<&Measure> {
        self.job.adaptive.measure.as_ref()
    }

    fn limits(&self) -> Vec<f64> {
        self.job.bins.iter().flatten().filter_map(|bin| bin.limit).collect()
    }

    /// What the bin at this place takes, if the bins are set by limits: "3.5 GHz or more".
    pub(super) fn rule(&self, place: usize) -> Option<String> {
        let measure = self.measure()?;
        let limits = self.limits();
        let [better, worse] = if measure.better == Better::Higher { ["more", "under"] } else { ["less", "over"] };
        let [above, own] = [place.checked_sub(1), Some(place)]
            .map(|place| limits.get(place?).map(|&limit| in_unit(&exact(limit), measure)));
        match (above, own) {
            (None, None) => None,
            (None, Some(own)) => Some(format!("{own} or {better}")),
            (Some(above), None) => Some(format!("{worse} {above}")),
            (Some(above), Some(own)) => Some(format!("{own} or {better}, but {worse} {above}")),
        }
    }

    /// The value and the range of the row at a place, in words.
    fn spelled(&self, place: usize) -> Option<[String; 2]> {
        values::of(&self.table.as_ref()?.rows_from(place, "").next()?)
    }

    /// An item's value, if the job has any.
    pub(super) fn value_of(&self, number: ItemNumber) -> Markup {
        let spelled = || self.spelled(self.rows().iter().position(|row| row.item == number)?);
        html! {
            @if let Some(measure) = self.measure() {
                @if let Some([value, range]) = spelled() {
                    p.value { strong { bdi { (in_unit(&value, measure)) } } " " span.hint { (range) ", nine times in ten" } }
                }
            }
        }
    }

    /// The table of the rows at these places.
    pub(super) fn table_of_values(&self, measure: &Measure, places: Range<usize>) -> Markup {
        let rows = &self.rows()[places.clone()];
        let ends = || rows.iter().flat_map(|row| [row.value_low, row.value_high]).flatten();
        // A limit that is far from all of these values would squeeze them into a corner.
        let of_values = Scale::around(ends());
        let scale = Scale::around(ends().chain(self.limits().into_iter().filter(|&limit| of_values.is_near(limit))));
        let limits: Vec<f64> = self.limits().into_iter().filter(|&limit| scale.holds(limit)).collect();
        let name = if scale.is_logarithmic { "Value, on a log scale" } else { "Value" };
        html! {
            table #standings.standings.values {
                thead {
                    tr {
                        th scope="col" { "Place" }
                        th scope="col" { "Entry" }
                        th scope="col" { (scale.heading(&values::heading(name, measure.unit.as_deref()), "")) }
                        th.record scope="col" { "Readings" }
                    }
                }
                tbody {
                    @for (place, row) in places.clone().zip(rows) {
                        (self.bin_heading(place, place == places.start, scale))
                        (self.row_of_value(place, row, scale, &limits))
                    }
                }
            }
        }
    }

    pub(super) fn legend_of_values(&self, measure: &Measure) -> Markup {
        html! {
            p.hint {
                @if measure.better == Better::Higher { "Higher" } @else { "Lower" } " is better. "
                "Each bar is an estimate: nine times in ten, it holds the entry's true value"
                @if self.job.cases.is_some() { " on a typical case" }
                ". More readings make it shorter."
                @if !self.limits().is_empty() { " A dashed line is the limit between two groups." }
            }
        }
    }

    /// A row that names a bin and its limit, where the bin starts or the table does.
    fn bin_heading(&self, place: usize, is_first_row: bool, scale: Scale) -> Markup {
        let mut end = 0;
        let found = self.table.iter().flat_map(|table| &table.bins).enumerate().find(|(_, bin)| {
            end += bin.count as usize;
            place < end
        });
        let Some((number, bin)) = found.filter(|(_, bin)| is_first_row || place + bin.count as usize == end) else {
            return html! {};
        };
        html! {
            tr.bin {
                th scope="row" colspan="2" { bdi { (bin.name) } @if let Some(rule) = self.rule(number) { " " bdi.places { (rule) } } }
                td {
                    @if let Some(limit) = bin.limit.filter(|&limit| scale.holds(limit)) {
                        @let anchor = match scale.at(limit) { ..20.0 => "start", 80.0.. => "end", _ => "middle" };
                        svg.range aria-hidden="true" { text x=(scale.x(limit)) y="100%" text-anchor=(anchor) { (exact(limit)) } }
                    }
                }
                td.record {}
            }
        }
    }

    fn row_of_value(&self, place: usize, row: &Row, scale: Scale, limits: &[f64]) -> Markup {
        html! {
            tr.picked[self.picks.contains(&row.item) && self.job.bins.is_none()] {
                td { (grouped(place as u64 + 1)) }
                (self.entry_cell(row.item))
                td {
                    svg.range aria-hidden="true" {
                        line x1="0" x2="100%" y1="50%" y2="50%" {}
                        @for &limit in limits { line.limit x1=(scale.x(limit)) x2=(scale.x(limit)) y1="-40%" y2="110%" {} }
                        @if let (Some(value), Some(low), Some(high)) = (row.value, row.value_low, row.value_high) {
                            rect x=(scale.x(low)) width=(scale.width([low, high])) y="25%" height="50%" rx="4" {}
                            circle cx=(scale.x(value)) cy="50%" r="3.5" {}
                        }
                    }
                    span.places {
                        @match self.spelled(place) {
                            Some([value, range]) => { strong { (value) } " (" (range) ")" }
                            None => "not read",
                        }
                    }
                }
                td.record { (grouped(row.readings.unwrap_or(0))) }
            }
        }
    }
}
