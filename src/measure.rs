//! What a rig's readings mean: which way is better, and how much of a difference matters.
//!
//! Both [`ranking`](crate::ranking) and [`baseline`](crate::baseline) take a [`Measure`] in their goal.

use std::cmp::Ordering;

/// Which way a reading is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Better {
    /// As with a clock speed.
    Higher,
    /// As with a time.
    Lower,
}

impl Better {
    /// How one reading compares with another, where greater is better. Both are finite.
    pub fn order(self, one: f64, other: f64) -> Ordering {
        self.upright(one).partial_cmp(&self.upright(other)).unwrap_or(Ordering::Equal)
    }

    /// A value with the sign that makes higher better. Doing it twice gives the value back.
    pub(crate) fn upright(self, value: f64) -> f64 {
        match self {
            Self::Higher => value,
            Self::Lower => -value,
        }
    }
}

/// A difference that is too small to matter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tolerance {
    /// So much, in the readings' unit.
    Amount(f64),
    /// This share of a value, such as 0.05 for 5%.
    Share(f64),
}

impl Tolerance {
    /// How much it is in the unit, beside this value.
    pub fn beside(self, value: f64) -> f64 {
        match self {
            Self::Amount(amount) => amount,
            Self::Share(share) => share * value.abs(),
        }
    }

    /// An amount must be finite and a share under 1, and neither may be negative.
    pub(crate) fn is_valid(self) -> bool {
        match self {
            Self::Amount(amount) => amount.is_finite() && amount >= 0.0,
            Self::Share(share) => (0.0..1.0).contains(&share),
        }
    }
}

/// How a job's readings are taken.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measure {
    /// Which way is better.
    pub better: Better,
    /// If it is given, it takes the place of the goal's `near_tie`.
    pub tolerance: Option<Tolerance>,
}

impl Measure {
    /// With no tolerance.
    pub fn new(better: Better) -> Self {
        Self { better, tolerance: None }
    }

    /// The same, where a difference within `tolerance` does not matter.
    #[must_use]
    pub fn within(self, tolerance: Tolerance) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }
}

/// Of values that are not empty. It leaves them in another order.
pub(crate) fn median(values: &mut [f64]) -> f64 {
    let is_even = values.len().is_multiple_of(2);
    let (lower, &mut middle, _) = values.select_nth_unstable_by(values.len() / 2, f64::total_cmp);
    if is_even { middle.midpoint(lower.iter().copied().fold(f64::MIN, f64::max)) } else { middle }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_better_reading_is_the_greater_and_the_two_zeros_are_equal() {
        assert_eq!(Better::Higher.order(3.2, 3.1), Ordering::Greater);
        assert_eq!(Better::Lower.order(3.2, 3.1), Ordering::Less);
        assert_eq!(Better::Lower.order(0.0, -0.0), Ordering::Equal);
    }

    #[test]
    fn a_share_is_of_the_size_of_a_value() {
        assert_eq!([-200.0, 200.0].map(|value| Tolerance::Share(0.25).beside(value)), [50.0, 50.0]);
        assert_eq!(Tolerance::Amount(3.0).beside(200.0), 3.0);
    }

    #[test]
    fn a_tolerance_is_finite_and_not_negative() {
        let wrong = [Tolerance::Share(1.0), Tolerance::Amount(-1.0), Tolerance::Amount(f64::NAN)];
        assert!(!wrong.into_iter().any(Tolerance::is_valid));
        assert!(Tolerance::Amount(0.0).is_valid());
    }
}
