//! Checks with a tolerance: a plot of each candidate's median difference from the baseline.

use maud::{Markup, html};

use super::Sheet;
use super::checks::outcome_badge;
use super::scale::Scale;
use crate::baseline::Claim;
use crate::measure::{Better, Tolerance};
use crate::numbers::ItemNumber;
use crate::wire::Check;
use crate::words::baseline::{self, Terms};
use crate::words::{grouped, values};

/// From where a pass is proved to where a fail is, the lower end first.
fn band(claim: Claim, better: Better, margin: f64) -> [f64; 2] {
    let edge = better.upright(if claim == Claim::Better { margin } else { -margin });
    [edge.min(0.0), edge.max(0.0)]
}

impl Sheet {
    pub(super) fn table_of_differences(
        &self,
        terms: &Terms,
        better: Better,
        tolerance: Tolerance,
        rows: &[(ItemNumber, Check)],
    ) -> Markup {
        let (margin, factor, sign, unit) = match tolerance {
            Tolerance::Share(share) => (share, 100.0, "%", None),
            Tolerance::Amount(amount) => (amount, 1.0, "", terms.unit.as_deref()),
        };
        let band = band(terms.goal.claim, better, factor * margin);
        // An end that is not bounded yet runs off the axis.
        let drawn = |check: &Check| {
            let difference = check.difference.as_ref()?;
            let ends = [difference.low.unwrap_or(f64::NEG_INFINITY), difference.high.unwrap_or(f64::INFINITY)];
            Some([difference.median, ends[0], ends[1]].map(|number| factor * number))
        };
        let marks = rows.iter().filter_map(|(_, check)| drawn(check)).flatten().filter(|number| number.is_finite());
        let scale = Scale::around(marks.chain(band));
        html! {
            table #checks.checks.values {
                thead {
                    tr {
                        th scope="col" { "Entry" }
                        th.plot scope="col" { (scale.heading(&values::heading("Median difference", unit), sign)) }
                        th.record scope="col" { "Pairs" }
                    }
                }
                tbody {
                    @for (number, check) in rows {
                        @let [median, range] = baseline::difference(check);
                        tr {
                            th scope="row" { div.entry { span { (self.name(*number)) } } (outcome_badge(check.outcome)) }
                            td {
                                svg class={ "range " (check.outcome.name()) } aria-hidden="true" {
                                    line x1="0" x2="100%" y1="50%" y2="50%" {}
                                    rect.margin x=(scale.x(band[0])) width=(scale.width(band)) y="-20%" height="140%" {}
                                    line.limit x1=(scale.x(0.0)) x2=(scale.x(0.0)) y1="-20%" y2="120%" {}
                                    @if let Some([median, low, high]) = drawn(check) {
                                        rect x=(scale.x(low)) width=(scale.width([low, high])) y="25%" height="50%" rx="4" {}
                                        circle cx=(scale.x(median)) cy="50%" r="3.5" {}
                                    }
                                }
                                span.places { @if check.difference.is_some() { strong { (median) } " (" (range) ")" } @else { "not read" } }
                            }
                            td.record { (grouped(check.votes())) }
                        }
                    }
                }
            }
            p.hint {
                "A difference is the entry's reading minus the baseline's, and "
                @if better == Better::Higher { "higher" } @else { "lower" } " is better. Its bar holds the median that "
                "endless readings would give. The dashed line is no difference, and the grey band is the tolerance. An entry "
                "passes once its whole bar is better than the band's worse edge, and fails once it is worse than the other."
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_band_lies_on_the_worse_side_for_not_worse_and_on_the_better_for_better() {
        assert_eq!(band(Claim::NotWorse, Better::Lower, 5.0), [0.0, 5.0]);
        assert_eq!(band(Claim::NotWorse, Better::Higher, 5.0), [-5.0, 0.0]);
        assert_eq!(band(Claim::Better, Better::Lower, 5.0), [-5.0, 0.0]);
    }
}
