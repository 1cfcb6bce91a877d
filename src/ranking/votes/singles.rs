//! Each item's votes side by side in memory, for a ranking in which few votes are alike.
//!
//! Moving the items is most of a sweep. By way of their pairs and cells it would wait for memory at every vote.

use super::{Cell, Counts, Judging, Outcome, Side};
use crate::ranking::lists::Lists;
use crate::ranking::sampler::{Ratio, Strengths};

/// More votes than this would need too much memory.
const MOST_VOTES: usize = crate::ranking::MAX_VOTES as usize;

/// One vote, as one of its two items sees it.
#[derive(Clone, Copy, Default)]
pub(super) struct Single {
    pair: u32,
    judge: u32,
    other: u16,
    side: Side,
    outcome: Outcome,
}

impl Counts {
    /// `None` if the cells are the quicker way.
    pub(super) fn singles_by_item(&self) -> Option<Lists<Single>> {
        if self.meetings.outputs.is_some() || self.votes > MOST_VOTES.min(2 * self.meetings.pairs.len()) {
            return None;
        }
        let mut singles = Vec::with_capacity(2 * self.votes);
        for ((pair, &[first, second]), cells) in (0..).zip(&self.meetings.pairs).zip(self.cells.iter()) {
            for &Cell { side, outcome, judge, count } in cells {
                let seen_by = |item: u16, other: u16| (usize::from(item), Single { pair, judge, other, side, outcome });
                (0..count).for_each(|_| singles.extend([seen_by(first, second), seen_by(second, first)]));
            }
        }
        Some(Lists::gather(self.meetings.item_count(), singles.iter().copied()))
    }
}

impl Judging {
    #[inline]
    pub(super) fn weigh_singles(
        &self,
        item: usize,
        own: [f64; 2],
        strengths: &[f64],
        offsets: &[f32],
    ) -> Option<Ratio> {
        let mut ratio = Ratio::ONE;
        for &Single { pair, judge, other, side, outcome } in self.counts.singles.as_ref()?.of(item) {
            let cell = Cell { side, outcome, judge, count: 1 };
            let offset = f64::from(offsets[pair as usize]);
            let rival = strengths[usize::from(other)];
            let [before, after]: [Strengths; 2] = if item < usize::from(other) {
                [[own[0] * offset, rival], [own[1] * offset, rival]]
            } else {
                [[rival * offset, own[0]], [rival * offset, own[1]]]
            };
            ratio.multiply(self.chance(&self.manner, &cell, after).over(self.chance(&self.manner, &cell, before)), 1);
        }
        Some(ratio)
    }
}
