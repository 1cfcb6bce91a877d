//! Where the items stand, and how sure that is.

use serde::{Deserialize, Serialize};

use super::{CategoryWinner, Warning};

/// One item's row. Everything but the counts of votes and readings is an estimate.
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
    /// Its value in the rig's unit, if it has been read. With cases, that on a typical one of those that were read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<f64>,
    /// The lowest value that it plausibly has.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value_low: Option<f64>,
    /// The highest. The range holds the true value nine times in ten.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value_high: Option<f64>,
    /// How often it was read, if the goal has a measure. Two readings that were taken together also count as a vote.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub readings: Option<u32>,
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
    pub(crate) bin_sizes: Vec<u32>,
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

    /// How many of the rows each bin takes, from the best down, if the bins are set by limits. Otherwise it is empty.
    pub fn bin_sizes(&self) -> &[u32] {
        &self.bin_sizes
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
