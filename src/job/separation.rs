//! How far apart an estimate's items stand.

use super::{Estimate, Row};
use crate::numbers::ItemNumber;

/// A normal range that holds nine in ten is so many standard deviations wide.
const RANGE_IN_DEVIATIONS: f64 = 3.29;

impl Estimate {
    /// The items that could well hold a place, from 0, while its holder could well hold theirs.
    pub(crate) fn rivals(&self, place: usize) -> Vec<ItemNumber> {
        let Some(holder) = self.rows.get(place) else { return Vec::new() };
        let could_hold = |row: &Row, place: usize| (row.rank_low..=row.rank_high).contains(&(place as u32 + 1));
        let others = self.rows.iter().enumerate().filter(|&(other, _)| other != place);
        others
            .filter(|&(other, row)| could_hold(row, place) && could_hold(holder, other))
            .map(|(_, row)| row.item)
            .collect()
    }

    /// The scale separation reliability: the share of the scores' variance that is not error.
    ///
    /// Its usual form takes the mean squared error off the variance of maximum-likelihood scores. These scores are
    /// posterior means, which have been shrunk by just that, so here the error is added to the whole instead.
    pub(crate) fn scale_reliability(&self) -> Option<f64> {
        let n = self.rows.len() as f64;
        let mean = self.rows.iter().map(|row| row.score).sum::<f64>() / n;
        let variance = self.rows.iter().map(|row| (row.score - mean).powi(2)).sum::<f64>() / n;
        let squared_error =
            |row: &Row| row.score_range().map(|[low, high]| ((high - low) / RANGE_IN_DEVIATIONS).powi(2));
        let error = self.rows.iter().map(squared_error).sum::<Option<f64>>()? / n;
        Some((variance / (variance + error) * 1000.0).round() / 1000.0).filter(|share| share.is_finite())
    }
}
