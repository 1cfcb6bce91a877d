//! What a pair of readings says about a candidate. Which side of an edge it falls on is a storage format.
//!
//! A pair's *gain* is how much better the candidate's reading is than the baseline's: in the unit, or as a share of the
//! baseline's reading if the tolerance is a share.

use super::tally::Mark;
use super::{Claim, Error};
use crate::measure::{Better, Measure, Tolerance};

/// The median of a candidate's reading minus the baseline's. So with times, more than 0 is slower.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Difference {
    /// That of the pairs that count: an estimate.
    pub median: f64,
    /// The true median is at least this. The chance that it is not, at any time and for any candidate, is at most
    /// 1 - confidence. `None` while the pairs are too few to set a bound.
    pub low: Option<f64>,
    /// The true median is at most this, in the same sense.
    pub high: Option<f64>,
    /// Whether each difference is a share of the size of the baseline's reading, as the tolerance is.
    pub is_share: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) gain: f64,
    pub(super) mark: Mark,
}

/// How a goal weighs readings.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    measure: Measure,
    claim: Claim,
}

impl Scale {
    pub(super) fn new(measure: Measure, claim: Claim) -> Self {
        Self { measure, claim }
    }

    pub(super) fn has_tolerance(self) -> bool {
        self.measure.tolerance.is_some()
    }

    fn is_share(self) -> bool {
        matches!(self.measure.tolerance, Some(Tolerance::Share(_)))
    }

    pub(super) fn pair(self, [candidate, baseline]: [f64; 2]) -> Result<Pair, Error> {
        if !candidate.is_finite() || !baseline.is_finite() {
            return Err(Error::Reading);
        }
        let difference = if self.is_share() { share(candidate, baseline) } else { candidate - baseline };
        let gain = self.measure.better.upright(difference.clamp(f64::MIN, f64::MAX));
        let [is_for_a_pass, is_for_a_fail] = self.sides(gain);
        let answer = self.measure.better.order(candidate, baseline).into();
        Ok(Pair { gain, mark: Mark { answer, is_for_a_pass, is_for_a_fail } })
    }

    /// Whether a gain speaks for a pass, and for a fail. Each speaks for one at least, so a rig without noise ends.
    fn sides(self, gain: f64) -> [bool; 2] {
        let Some(Tolerance::Amount(margin) | Tolerance::Share(margin)) = self.measure.tolerance else {
            return [false; 2];
        };
        // Equal readings are not better, and not worse, even if the margin is 0.
        match self.claim {
            Claim::Better => [gain > 0.0, gain <= 0.0 || gain < margin],
            Claim::NotWorse => [gain >= 0.0 || gain > -margin, gain < 0.0],
        }
    }

    /// `majorities` are how many gains must be over a value to refute a median of that or less, and how many under it.
    pub(super) fn difference(self, mut gains: Vec<f64>, majorities: [Option<u32>; 2]) -> Option<Difference> {
        let last = gains.len().checked_sub(1)?;
        let [over, under] = majorities.map(|count| count.map(|count| count as usize - 1).filter(|&skip| skip <= last));
        // Adding 0 turns -0 into 0.
        let mut at = |place: usize| {
            let (_, &mut gain, _) = gains.select_nth_unstable_by(place, f64::total_cmp);
            self.measure.better.upright(gain) + 0.0
        };
        let median = at(last / 2).midpoint(at(last.div_ceil(2)));
        let worst = over.map(|skip| at(last - skip));
        let best = under.map(at);
        let [low, high] = if self.measure.better == Better::Higher { [worst, best] } else { [best, worst] };
        Some(Difference { median, low, high, is_share: self.is_share() })
    }
}

/// Beside a baseline of 0, any other reading differs without end.
fn share(candidate: f64, baseline: f64) -> f64 {
    let difference = candidate - baseline;
    if difference == 0.0 {
        0.0
    } else if difference.is_finite() {
        difference / baseline.abs()
    } else {
        candidate / baseline.abs() - baseline.signum()
    }
}
