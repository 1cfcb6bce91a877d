//! A job's votes with the cases that they were given on.

use super::ledger::State;
use super::{Choice, Job, LeaseId, Values};
use crate::numbers::{CaseNumber, ItemNumber};

/// A vote that stands.
pub(crate) struct CaseVote<'a> {
    pub(crate) case: CaseNumber,
    /// `None` for an earlier vote.
    pub(crate) lease: Option<LeaseId>,
    pub(crate) judge: Option<&'a str>,
    /// The left and the right item. An earlier vote whose sides are not known has its winner on the left.
    pub(crate) shown: [ItemNumber; 2],
    pub(crate) choice: Choice,
    pub(crate) values: Option<Values>,
}

impl CaseVote<'_> {
    /// 1 if this item won, -1 if it lost, and otherwise 0.
    pub(crate) fn points_of(&self, item: ItemNumber) -> i32 {
        let Some(side) = self.choice.side(None).filter(|_| self.shown.contains(&item)) else { return 0 };
        if self.shown[side as usize] == item { 1 } else { -1 }
    }
}

impl Job {
    /// The earlier votes, and then the job's own.
    pub(crate) fn votes_on_cases(&self) -> impl Iterator<Item = CaseVote<'_>> {
        let earlier = self.spec.method.earlier_votes();
        let brought = self.standing_earlier_votes().filter_map(|vote| {
            let (shown, won) = match vote.winner_was_left {
                Some(false) => ([vote.loser, vote.winner], Choice::Right),
                Some(true) | None => ([vote.winner, vote.loser], Choice::Left),
            };
            let choice = if vote.is_tie { Choice::Tie } else { won };
            let values = vote.values_as_shown();
            Some(CaseVote { case: vote.case?, lease: None, judge: earlier.judge_of(vote), shown, choice, values })
        });
        let own = self.ledger.iter().filter_map(|(id, lease)| {
            let State::Voted { choice, .. } = lease.state else { return None };
            let case = self.ledger.pairing_of(id).case?;
            let judge = Some(self.judge_name(lease.judge));
            Some(CaseVote {
                case,
                lease: Some(id),
                judge,
                shown: self.ledger.as_shown(id),
                choice,
                values: self.ledger.values_of(id),
            })
        });
        brought.chain(own)
    }
}
