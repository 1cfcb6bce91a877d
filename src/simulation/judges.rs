//! How simulated judges answer.

use statrs::distribution::{ContinuousCDF, Normal};

use super::Recorded;
use crate::selection::draw::Draw;

/// For made-up judges, a lower item number is better.
pub(crate) enum Judges {
    /// Every answer is wrong with this chance.
    Constant(f64),
    /// Each item's Bradley-Terry score: an answer is wrong with chance 1 / (1 + e^gap).
    Closeness(Vec<f64>),
    Recorded(Recorded),
}

impl Judges {
    /// Qualities at the quantiles of a standard normal, seen through `noise` in the same unit.
    pub(crate) fn by_closeness(n: u32, noise: f64) -> Self {
        let quality = |item: u32| -Normal::standard().inverse_cdf((f64::from(item) + 0.5) / f64::from(n));
        Self::Closeness((0..n).map(|item| quality(item) / noise).collect())
    }

    pub(crate) fn prefer_left(&self, left: u32, right: u32, dice: &mut Draw) -> bool {
        match self {
            Self::Constant(error) => (left < right) != dice.chance(*error),
            Self::Closeness(scores) => {
                dice.chance(1.0 / (1.0 + (scores[right as usize] - scores[left as usize]).exp()))
            }
            Self::Recorded(recorded) => dice.chance(recorded.share(left, right)),
        }
    }

    /// An item's true rank, from 1.
    pub(crate) fn rank(&self, item: u32) -> u32 {
        match self {
            Self::Constant(_) | Self::Closeness(_) => item + 1,
            Self::Recorded(recorded) => recorded.ranks[item as usize],
        }
    }
}
