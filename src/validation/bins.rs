//! How many items each bin gets.

use std::collections::BTreeSet;

use super::{Invalid, require};
use crate::wire::{Bin, is_name};
use crate::{job, ranking};

/// How far shares may be from adding up to 1, so that three thirds can be written as 0.333.
const SHARE_TOLERANCE: f64 = 0.001_000_1;

pub(super) fn sized(bins: &[Bin], n: u32) -> Result<Vec<job::Bin>, Invalid> {
    require((2..=ranking::MAX_BINS).contains(&bins.len()), ranking::Error::BinCount.into())?;
    let mut names = BTreeSet::new();
    for (place, Bin { name, .. }) in bins.iter().enumerate() {
        let is_new = names.insert(name);
        require(is_name(name) && is_new, Invalid::BinName(place))?;
    }
    if bins.iter().any(|bin| bin.limit.is_some()) {
        return by_limits(bins);
    }
    require(bins.len() <= n as usize, Invalid::MoreBinsThanItems(n))?;
    let count = |bin: &Bin| bin.count.filter(|&count| count > 0 && bin.share.is_none());
    let share = |bin: &Bin| bin.share.filter(|&share| share > 0.0 && bin.count.is_none());
    let counts = match bins.iter().map(count).collect() {
        Some(counts) => counts,
        None => {
            let shares: Vec<f64> = bins.iter().map(share).collect::<Option<_>>().ok_or(Invalid::BinSizesMixed)?;
            let total: f64 = shares.iter().sum();
            require((total - 1.0).abs() <= SHARE_TOLERANCE, Invalid::BinShares(total))?;
            job::counts_of(&shares, n)
        }
    };
    Ok(bins
        .iter()
        .zip(counts)
        .map(|(bin, count)| job::Bin { name: bin.name.clone(), count, share: bin.share, limit: None })
        .collect())
}

/// The limits' order is checked with the goal.
fn by_limits(bins: &[Bin]) -> Result<Vec<job::Bin>, Invalid> {
    let checked = |(place, bin): (usize, &Bin)| {
        let is_last = place + 1 == bins.len();
        require(bin.limit.is_none() == is_last && bin.share.is_none() && bin.count.is_none(), Invalid::BinLimits)?;
        Ok(job::Bin { name: bin.name.clone(), count: 0, share: None, limit: bin.limit })
    };
    bins.iter().enumerate().map(checked).collect()
}
