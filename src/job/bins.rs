//! A job's bins, and how many items each takes. Their JSON is a storage format.

use serde::{Deserialize, Serialize};

use super::Estimate;
use crate::ranking::Aim;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Bin {
    pub(crate) name: String,
    /// 0 where the bins are set by limits.
    pub(crate) count: u32,
    /// If its size was asked for as a share.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) share: Option<f64>,
    /// The worst value that it takes. The last bin has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) limit: Option<f64>,
}

pub(crate) fn are_by_limits(bins: &[Bin]) -> bool {
    bins.first().is_some_and(|bin| bin.limit.is_some())
}

pub(super) fn aim_of_bins(bins: &[Bin]) -> Aim {
    if are_by_limits(bins) {
        Aim::limits(bins.iter().filter_map(|bin| bin.limit))
    } else {
        Aim::Bins(bins.iter().map(|bin| bin.count).collect())
    }
}

/// Bins that are set by limits get the counts of the rows that they took.
pub(crate) fn filled(mut bins: Vec<Bin>, estimate: &Estimate) -> Vec<Bin> {
    for (bin, &size) in bins.iter_mut().zip(&estimate.bin_sizes) {
        bin.count = size;
    }
    bins
}

/// Makes room for `n` items in all, which is more than before. Shares are kept, and otherwise the last bin grows.
pub(super) fn grow(bins: &mut [Bin], n: u32) {
    if are_by_limits(bins) {
        return;
    }
    let shares: Option<Vec<f64>> = bins.iter().map(|bin| bin.share).collect();
    if let Some(shares) = shares.filter(|shares| shares.len() <= n as usize) {
        for (bin, count) in bins.iter_mut().zip(counts_of(&shares, n)) {
            bin.count = count;
        }
    } else if let [above @ .., last] = bins {
        last.count = n - above.iter().map(|bin| bin.count).sum::<u32>();
    }
}

/// Shares out `n` items among at most as many bins. Each line between two bins goes to the nearest item that leaves no
/// bin empty.
pub(crate) fn counts_of(shares: &[f64], n: u32) -> Vec<u32> {
    let total: f64 = shares.iter().sum();
    let mut counts = Vec::new();
    let mut share_above = 0.0;
    let mut above = 0;
    for (bins_below, share) in (0..shares.len() as u32).rev().zip(shares) {
        share_above += share / total;
        let line = ((share_above * f64::from(n)).round() as u32).clamp(above + 1, n - bins_below);
        counts.push(line - above);
        above = line;
    }
    counts
}
