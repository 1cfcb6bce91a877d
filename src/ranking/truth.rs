//! What an order is scored against.

use super::readings::Unit;
use crate::measure::Tolerance;

/// The items' qualities, as they are or as they may be.
pub(crate) struct Truth<'a> {
    /// By item number.
    pub(crate) qualities: &'a [f64],
    /// Those of the items that compete.
    pub(crate) best_first: &'a [f64],
    /// The quality of the last item in the top k, or the first limit.
    pub(crate) top_line: f64,
    pub(crate) slack: Slack,
    /// One for each limit, if bins are set by limits.
    pub(crate) cuts: &'a [Cut],
}

impl Truth<'_> {
    /// How many of these items belong in a bin whose best and worst qualities are these.
    pub(super) fn count_between(&self, items: &[u32], best: f64, worst: f64) -> usize {
        let lowest = self.slack.lowest_beside(worst);
        let qualities = items.iter().map(|&item| self.qualities[item as usize]);
        qualities.filter(|&quality| quality >= lowest && self.slack.reaches(best, quality)).count()
    }

    /// How many items the cuts put into their right bin.
    pub(super) fn count_within_limits(&self, order: &[u32]) -> usize {
        let first = Cut { line: f64::INFINITY, above: 0 };
        let last = Cut { line: f64::NEG_INFINITY, above: order.len() };
        let cuts = || self.cuts.iter().copied();
        let in_bin =
            |(upper, lower): (Cut, Cut)| self.count_between(&order[upper.above..lower.above], upper.line, lower.line);
        [first].into_iter().chain(cuts()).zip(cuts().chain([last])).map(in_bin).sum()
    }
}

/// A limit, and where an order is cut for it.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    /// As a quality.
    pub(super) line: f64,
    /// How many items are said to reach it.
    pub(super) above: usize,
}

/// A difference within this is no mistake.
#[derive(Clone, Copy)]
pub(crate) enum Slack {
    /// In quality.
    Gap(f64),
    /// In a rig's unit, which may be another gap at each quality.
    Within(Tolerance, Unit),
}

impl Slack {
    /// The lowest quality that is as good as this one.
    #[inline]
    pub(super) fn lowest_beside(self, quality: f64) -> f64 {
        match self {
            Self::Gap(gap) => quality - gap,
            Self::Within(tolerance, unit) => {
                let value = unit.value(quality);
                unit.quality(value - unit.better.upright(tolerance.beside(value))).min(quality)
            }
        }
    }

    /// Whether a quality is as good as another.
    #[inline]
    pub(super) fn reaches(self, quality: f64, other: f64) -> bool {
        quality >= other || quality >= self.lowest_beside(other)
    }
}

/// How many items each bin takes, of so many.
pub(super) fn bin_sizes(cuts: &[Cut], count: usize) -> Vec<u32> {
    let ends = || cuts.iter().map(|cut| cut.above);
    ends().chain([count]).zip([0].into_iter().chain(ends())).map(|(end, start)| (end - start) as u32).collect()
}
