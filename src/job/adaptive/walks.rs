//! Judges who walk from table to table. Each pair keeps the newer item of their last, so a visit gives a vote.

use crate::job::ledger::State;
use crate::job::{JudgeId, LeaseId, Side};
use crate::numbers::ItemNumber;

/// Where one judge has come to.
#[derive(Clone, Copy, Default)]
struct Walk {
    latest: Option<Step>,
    /// The item that their next pair should have.
    keep: Option<ItemNumber>,
    has_just_skipped: bool,
}

#[derive(Clone, Copy)]
struct Step {
    lease: LeaseId,
    shown: [ItemNumber; 2],
    kept: Option<ItemNumber>,
}

#[derive(Default)]
pub(super) struct Walks {
    /// By judge.
    walks: Vec<Walk>,
    /// By lease: the side of the new item, if the other was kept.
    new_sides: Vec<Option<Side>>,
    /// Between taking an answer back and asking for it again, which is no step.
    taken_back: Option<LeaseId>,
}

impl Walks {
    pub(super) fn add_judge(&mut self) {
        self.walks.push(Walk::default());
    }

    pub(super) fn lend(&mut self, lease: LeaseId, judge: JudgeId, shown @ [left, right]: [ItemNumber; 2]) {
        if let Some(first_time) = self.taken_back.take() {
            return self.new_sides.push(self.new_side(first_time));
        }
        let walk = &mut self.walks[judge.0 as usize];
        let kept = walk.keep.filter(|item| shown.contains(item));
        // Of two new items, the right one is visited last.
        walk.keep = Some(if kept == Some(right) { left } else { right });
        walk.latest = Some(Step { lease, shown, kept });
        self.new_sides.push(kept.map(|kept| Side::left_if(kept == right)));
    }

    /// Without a vote, the judge stays with the item that they had. After two skips, that may be the missing one.
    pub(super) fn end(&mut self, lease: LeaseId, judge: JudgeId, state: State) {
        let walk = &mut self.walks[judge.0 as usize];
        let is_skip = state == State::Skipped;
        if let Some(step) = walk.latest.filter(|step| step.lease == lease && !matches!(state, State::Voted { .. })) {
            walk.keep = step.kept.filter(|_| !(is_skip && walk.has_just_skipped));
        }
        walk.has_just_skipped = is_skip;
    }

    pub(super) fn ask_again(&mut self, lease: LeaseId) {
        self.taken_back = Some(lease);
    }

    /// The item to keep, and the one that stood beside it, which would not be new.
    pub(super) fn next(&self, judge: JudgeId) -> Option<[ItemNumber; 2]> {
        let walk = self.walks[judge.0 as usize];
        let keep = walk.keep?;
        Some([keep, walk.latest?.shown.into_iter().find(|&item| item != keep)?])
    }

    pub(super) fn new_side(&self, lease: LeaseId) -> Option<Side> {
        self.new_sides.get(lease.0 as usize).copied().flatten()
    }

    pub(super) fn weight(&self) -> usize {
        size_of_val(&self.walks[..]) + self.new_sides.len()
    }
}
