//! How simulated judges answer, and the truth that they are scored against.

use std::collections::HashMap;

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

/// The judges in the course of one run.
pub(super) struct Session<'a> {
    judges: &'a Judges,
    dice: Draw,
    /// The recorded votes for the first item over the second that have been given.
    given: HashMap<(u32, u32), u32>,
}

impl Judges {
    /// Qualities at the quantiles of a standard normal, seen through `noise` in the same unit.
    pub(crate) fn by_closeness(n: u32, noise: f64) -> Self {
        let quality = |item: u32| -Normal::standard().inverse_cdf((f64::from(item) + 0.5) / f64::from(n));
        Self::Closeness((0..n).map(|item| quality(item) / noise).collect())
    }

    pub(super) fn session(&self, dice: Draw) -> Session<'_> {
        Session { judges: self, dice, given: HashMap::new() }
    }

    /// An item's true rank, from 1.
    pub(crate) fn rank(&self, item: u32) -> u32 {
        match self {
            Self::Constant(_) | Self::Closeness(_) => item + 1,
            Self::Recorded(recorded) => recorded.ranks[item as usize],
        }
    }

    /// An item's true quality in log-odds. Where only the ranks are known, no two of them are a near-tie.
    pub(super) fn quality(&self, item: u32) -> f64 {
        match self {
            Self::Closeness(scores) => scores[item as usize],
            Self::Recorded(recorded) if recorded.is_fitted => recorded.scores[item as usize],
            Self::Constant(_) | Self::Recorded(_) => -10.0 * f64::from(self.rank(item)),
        }
    }
}

impl Session<'_> {
    pub(super) fn prefer_left(&mut self, left: u32, right: u32) -> bool {
        let by_scores = |scores: &[f64]| 1.0 / (1.0 + (scores[right as usize] - scores[left as usize]).exp());
        match self.judges {
            Judges::Constant(error) => (left < right) != self.dice.chance(*error),
            Judges::Closeness(scores) => self.dice.chance(by_scores(scores)),
            Judges::Recorded(recorded) => {
                let sides = [(left, right), (right, left)];
                let [won, lost] = sides.map(|pair| recorded.wins(pair) - self.given.get(&pair).unwrap_or(&0));
                if won + lost == 0 {
                    return self.dice.chance(if recorded.gives_each_once { by_scores(&recorded.scores) } else { 0.5 });
                }
                let is_left = self.dice.chance(f64::from(won) / f64::from(won + lost));
                if recorded.gives_each_once {
                    *self.given.entry(sides[usize::from(!is_left)]).or_default() += 1;
                }
                is_left
            }
        }
    }
}
