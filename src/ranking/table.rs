//! Where the items stand, and how sure that is.

use serde::{Deserialize, Serialize};

/// One item's row. Everything but the counts of votes is an estimate.
// A job that ends with an estimate stores these, so their JSON is a storage format.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Standing {
    /// The item's number.
    pub item: u32,
    /// Its quality in log-odds, by which the rows are sorted, where the mean item has 0. A lead of 1 wins 73% of careful votes.
    pub score: f64,
    /// The best rank that it plausibly has, from 1.
    pub rank_low: u32,
    /// The worst. The range holds the true rank nine times in ten.
    pub rank_high: u32,
    /// The chance that it is in the top k: the first bin for bins, and first place for an order.
    pub chance_top_k: f64,
    /// The votes that it won.
    pub wins: u32,
    /// The votes that it lost.
    pub losses: u32,
    /// The votes in which it tied.
    pub ties: u32,
}

/// What some votes say about the items. It is an estimate, and holds as far as the model fits the judges.
#[derive(Clone, Debug, PartialEq)]
pub struct Standings {
    pub(crate) rows: Vec<Standing>,
    pub(crate) picks: u32,
    pub(crate) confidence: f64,
    /// Each judge's number and mean care, by number.
    pub(crate) reliabilities: Vec<(u32, f64)>,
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

    /// An estimate of the share of a judge's votes that were more than a coin. `None` for a judge without votes.
    pub fn reliability(&self, judge: u32) -> Option<f64> {
        let place = self.reliabilities.binary_search_by_key(&judge, |&(judge, _)| judge).ok()?;
        Some(self.reliabilities[place].1)
    }
}
