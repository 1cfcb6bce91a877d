//! What a plan promises and costs.

use std::ops::Add;

use serde::{Deserialize, Serialize};

/// What a layout, or a part of one, promises and costs. Adding two is the union bound.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Figures {
    pub(crate) failure_bound: f64,
    pub(crate) expected_comparisons: f64,
    pub(crate) max_comparisons: u64,
    pub(crate) upper_estimate: bool,
}

impl Figures {
    /// The cost of so many copies. The failure bound is left alone.
    pub(crate) fn times(self, count: u32) -> Self {
        Self {
            expected_comparisons: self.expected_comparisons * f64::from(count),
            max_comparisons: self.max_comparisons.saturating_mul(count.into()),
            ..self
        }
    }
}

impl Add for Figures {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            failure_bound: self.failure_bound + other.failure_bound,
            expected_comparisons: self.expected_comparisons + other.expected_comparisons,
            max_comparisons: self.max_comparisons.saturating_add(other.max_comparisons),
            upper_estimate: self.upper_estimate || other.upper_estimate,
        }
    }
}
