//! Whether the doubt comes from the votes or from the cases.
//!
//! More votes on the same cases tell how good the items are on these. Only more cases tell how typical these are.

use super::readings::{Sheet, Spreads};
use super::sampler::Meetings;
use super::sampler::variation::hold_on_effect;

/// With this share of the doubt in the cases, endless votes would narrow the ranges by under a fifth.
pub(super) const MOST_OF_THE_DOUBT: f64 = 2.0 / 3.0;
/// With this share, by a twentieth.
pub(super) const NEARLY_ALL_THE_DOUBT: f64 = 0.9;
/// Under so many cases are few, however clear the result.
pub(super) const FEW: f64 = 30.0;

/// What holds for the usual item. Each counts by its votes, since a ranking gives most to those that matter.
#[derive(Clone, Copy, Default)]
pub(super) struct Coverage {
    /// The cases on which it has votes.
    pub(super) cases: f64,
    /// The share of its quality's variance that endless votes would leave.
    pub(super) lasting_doubt: f64,
}

impl Coverage {
    /// `deviation` is that of the effects of cases. `available` says how many cases an item can have in all.
    pub(super) fn of_votes(meetings: &Meetings, deviation: f64, available: impl Fn(u32) -> u32) -> Self {
        let Some(outputs) = &meetings.outputs else { return Self::default() };
        let holds = |item: usize| outputs.sizes_of(item).iter().map(|&size| hold_on_effect(size, deviation));
        Self::new(&meetings.sizes, holds, available)
    }

    pub(super) fn of_readings(sheet: &Sheet, spreads: Spreads, available: impl Fn(u32) -> u32) -> Self {
        if !sheet.has_cases {
            return Self::default();
        }
        let sizes: Vec<u32> = (0..sheet.item_count()).map(|item| sheet.count_for(item) as u32).collect();
        let of_one = (spreads.effects / spreads.noise).powi(2);
        Self::new(&sizes, |item| sheet.counts_by_case(item).map(|count| f64::from(count) * of_one), available)
    }

    /// `holds` gives, for each of an item's cases, the precision of its effect for each unit that the prior gives.
    fn new<I: Iterator<Item = f64>>(sizes: &[u32], holds: impl Fn(usize) -> I, available: impl Fn(u32) -> u32) -> Self {
        let mut usual = Self::default();
        let all: f64 = sizes.iter().copied().map(f64::from).sum();
        for (item, &size) in sizes.iter().enumerate().filter(|&(_, &size)| size > 0) {
            let cases = holds(item).count() as f64;
            // A case that was measured exactly counts as one.
            let measured: f64 = holds(item).map(|hold| 1.0 - 1.0 / (1.0 + hold)).sum();
            let weight = f64::from(size) / all;
            usual.cases += weight * cases;
            usual.lasting_doubt += weight * measured / cases.max(available(item as u32).into());
        }
        usual
    }
}
