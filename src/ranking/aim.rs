//! What is wanted of the items, and how right an order is for it.

use rand::RngExt;

use super::dice::Dice;
use super::{Truth, bins};

/// What a ranking is for. It decides which pairs are asked, and what `confidence` means.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Aim {
    /// Some winners. The confidence is the chance that all of them are among the best `top_k`.
    Picks {
        /// How many distinct items are wanted.
        picks: u32,
        /// Each must be among so many best items.
        top_k: u32,
    },
    /// Groups of these sizes, best first. The confidence is the expected share of items in their right bin.
    Bins(Vec<u32>),
    /// All items in order. The confidence is the expected share of pairs in the right order.
    Order,
    /// Groups by the items' values, best first, for a goal with a `measure`. Each bin but the last has a limit. The
    /// confidence is the expected share of items in their right bin.
    Limits(Vec<Limit>),
}

/// The worst value that a bin takes.
#[derive(Clone, Copy, Debug)]
pub struct Limit(pub f64);

impl PartialEq for Limit {
    fn eq(&self, other: &Self) -> bool {
        self.0.total_cmp(&other.0).is_eq()
    }
}

impl Eq for Limit {}

impl Aim {
    /// Bins with these limits, best first, and one more for the rest.
    pub fn limits(limits: impl IntoIterator<Item = f64>) -> Self {
        Self::Limits(limits.into_iter().map(Limit).collect())
    }

    /// The best `count` items.
    pub fn best(count: u32) -> Self {
        Self::Picks { picks: count, top_k: count }
    }

    /// How many items a result names: the picks, or else the leader.
    pub(crate) fn picks(&self) -> u32 {
        if let Self::Picks { picks, .. } = self { *picks } else { 1 }
    }

    /// The places that count as the top: `top_k`, the first bin if it has a size, or first place.
    pub(crate) fn top_k(&self) -> u32 {
        match self {
            Self::Picks { top_k, .. } => *top_k,
            Self::Bins(sizes) => sizes.iter().copied().find(|&size| size > 0).unwrap_or(1),
            Self::Order | Self::Limits(_) => 1,
        }
    }

    /// The aim when only `n` items are left. Bins keep their sizes from the best down.
    pub(crate) fn among(&self, n: u32) -> Self {
        match self {
            Self::Picks { picks, top_k } => Self::Picks { picks: n.min(*picks), top_k: n.min(*top_k) },
            Self::Bins(sizes) => {
                let mut left = n;
                let take = |&size: &u32| {
                    let taken = size.min(left);
                    left -= taken;
                    taken
                };
                Self::Bins(sizes.iter().map(take).collect())
            }
            Self::Order | Self::Limits(_) => self.clone(),
        }
    }

    /// The confidence at which to stop, if `asked` was asked for.
    pub(crate) fn stops_at(&self, asked: f64) -> f64 {
        if let Self::Bins(sizes) = self { bins::stops_at(sizes, asked) } else { asked }
    }

    /// Whether every order of `n` items meets the aim.
    pub(crate) fn is_trivial(&self, n: u32) -> bool {
        self.top_k() >= n && !matches!(self, Self::Limits(_))
    }

    /// The numbers of items above each line that the aim draws. An order and limits list none.
    pub(super) fn cuts(&self, n: u32) -> Vec<u32> {
        let mut cuts = match self {
            Self::Picks { top_k, .. } => vec![*top_k],
            Self::Bins(sizes) => {
                let running_total = |above: &mut u32, &size: &u32| {
                    *above += size;
                    Some(*above)
                };
                sizes.iter().scan(0, running_total).collect()
            }
            Self::Order | Self::Limits(_) => Vec::new(),
        };
        cuts.retain(|cut| (1..n).contains(cut));
        cuts.dedup();
        cuts
    }

    /// The same as [`Self::exact_rightness`] on average. For an order, random pairs stand for all fifty million.
    pub(super) fn rightness(&self, order: &[u32], truth: &Truth, dice: &mut Dice) -> f64 {
        if *self != Self::Order {
            return self.exact_rightness(order, truth);
        }
        let quality = |place: usize| truth.qualities[order[place] as usize];
        let tries = 3 * order.len();
        let is_right = |_: &usize| {
            let one = dice.random_range(0..order.len());
            let other = (one + dice.random_range(1..order.len())) % order.len();
            truth.slack.reaches(quality(one.min(other)), quality(one.max(other)))
        };
        (0..tries).filter(is_right).count() as f64 / tries as f64
    }

    /// How right `order` is if `truth` is so, from 0 to 1.
    pub(crate) fn exact_rightness(&self, order: &[u32], truth: &Truth) -> f64 {
        let slack = truth.slack;
        let quality = |item: &u32| truth.qualities[*item as usize];
        match self {
            Self::Picks { picks, .. } => {
                f64::from(order[..*picks as usize].iter().all(|pick| slack.reaches(quality(pick), truth.top_line)))
            }
            Self::Bins(sizes) => {
                let mut start = 0;
                let mut right = 0;
                for size in sizes.iter().map(|&size| size as usize).filter(|&size| size > 0) {
                    let end = start + size;
                    right +=
                        truth.count_between(&order[start..end], truth.best_first[start], truth.best_first[end - 1]);
                    start = end;
                }
                right as f64 / order.len() as f64
            }
            Self::Limits(_) => truth.count_within_limits(order) as f64 / order.len() as f64,
            Self::Order => {
                let outranked = |(place, item): (usize, &u32)| {
                    order[place + 1..].iter().filter(|below| !slack.reaches(quality(item), quality(below))).count()
                };
                let pairs = order.len() * (order.len() - 1) / 2;
                1.0 - order.iter().enumerate().map(outranked).sum::<usize>() as f64 / pairs.max(1) as f64
            }
        }
    }
}
