//! Where the items stand, and how sure that is.

use serde::{Deserialize, Serialize};

use super::{CategoryWinner, Warning};

/// One item's row. Everything but the counts of votes is an estimate.
///
/// A row that was saved without a range of scores or a win rate is read with ones that say nothing: the widest range,
/// and a half.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Standing {
    /// The item's number.
    pub item: u32,
    /// Its quality, by which the rows are sorted. The mean item has 0, and a lead over the next item is the log-odds of
    /// the votes that it would win from it, with a tie as half: a lead of 1 wins 73%.
    pub score: f64,
    /// The lowest score that it plausibly has.
    #[serde(default = "lowest")]
    pub score_low: f64,
    /// The highest. The range holds the true score nine times in ten.
    #[serde(default = "highest")]
    pub score_high: f64,
    /// The best rank that it plausibly has, from 1.
    pub rank_low: u32,
    /// The worst. The range holds the true rank nine times in ten.
    pub rank_high: u32,
    /// The chance that it is in the top k: the first bin for bins, and first place for an order.
    pub chance_top_k: f64,
    /// The share of votes that it would win against the other items, with a tie as half.
    #[serde(default = "half")]
    pub win_rate: f64,
    /// The votes that it won.
    pub wins: u32,
    /// The votes that it lost.
    pub losses: u32,
    /// The votes in which it tied.
    pub ties: u32,
}

fn lowest() -> f64 {
    f64::MIN
}

fn highest() -> f64 {
    f64::MAX
}

fn half() -> f64 {
    0.5
}

/// What some votes say about the items. It is an estimate, and holds as far as the model fits the judges.
#[derive(Clone, Debug, PartialEq)]
pub struct Standings {
    pub(crate) rows: Vec<Standing>,
    pub(crate) picks: u32,
    pub(crate) confidence: f64,
    /// Each judge's number and mean care, by number.
    pub(crate) reliabilities: Vec<(u32, f64)>,
    pub(crate) warnings: Vec<Warning>,
    /// By category. One in which no item competes has none.
    pub(crate) categories: Vec<Option<CategoryWinner>>,
}

impl Standings {
    /// The items, best first.
    pub fn rows(&self) -> &[Standing] {
        &self.rows
    }

    /// The picks, best first. For bins and orders, the leader.
    pub fn picks(&self) -> impl Iterator<Item = u32> {
        self.rows[..self.picks as usize].iter().map(|row| row.item)
    }

    /// An estimate of how right the rows are: see [`Aim`](super::Aim).
    pub fn confidence(&self) -> f64 {
        self.confidence
    }

    /// What makes the estimate doubtful. Sound votes draw no warning.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// An estimate of the share of a judge's votes that were more than a coin. `None` for a judge without votes.
    pub fn reliability(&self, judge: u32) -> Option<f64> {
        let place = self.reliabilities.binary_search_by_key(&judge, |&(judge, _)| judge).ok()?;
        Some(self.reliabilities[place].1)
    }
}
