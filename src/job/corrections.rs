//! Taking back an answer, voiding a judge and withdrawing an item. Each strikes something, and the job goes on from
//! the votes that still stand.

use super::event::{Misfit, require};
use super::{Event, Job, JudgeId, LeaseId};
use crate::numbers::ItemNumber;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Correction {
    /// With the lease under which the judge was asked again, if the job still needed the vote.
    TakenBack(JudgeId, Option<LeaseId>),
    Voided(JudgeId),
    Withdrawn(ItemNumber),
    Restored(ItemNumber),
}

impl Job {
    /// The event that withdraws an item.
    pub(crate) fn withdrawal(&self, item: ItemNumber) -> Event {
        self.supply.withdrawal(item, &self.withdrawn)
    }

    /// The items that have not been withdrawn.
    pub(crate) fn items_left(&self) -> u32 {
        self.spec.method.n() - self.withdrawn.len() as u32
    }

    /// The same, by their numbers.
    pub(crate) fn competing(&self) -> impl Iterator<Item = ItemNumber> {
        ItemNumber::all(self.spec.method.n()).filter(|&item| !self.is_withdrawn(item))
    }

    pub(crate) fn can_withdraw(&self, item: ItemNumber) -> bool {
        self.is_correctable()
            && item.0 < self.spec.method.n()
            && !self.is_withdrawn(item)
            && self.items_left() > self.spec.method.aim().picks()
            && self.baseline().is_none_or(|baseline| item != baseline.goal().item && self.items_left() > 2)
    }

    /// Right after an answer is taken back, the lease under which it is asked again.
    pub(crate) fn asked_again(&self) -> Option<LeaseId> {
        if let Some(&(_, Correction::TakenBack(_, again))) = self.corrections.last() { again } else { None }
    }

    pub(crate) fn is_correctable(&self) -> bool {
        self.supply.is_correctable()
    }

    pub(super) fn apply_take_back(&mut self, lease: LeaseId) -> Result<(), Misfit> {
        require(self.is_correctable(), "this strategy takes no corrections")?;
        let is_last = self.ledger.get(lease).is_some_and(|found| self.roster[found.judge].last_answer == Some(lease));
        require(is_last, "this was not the judge's last answer")?;
        let judge = self.ledger[lease].judge;
        self.roster[judge].last_answer = None;
        let vote = self.ledger.vote_of(lease);
        self.strike(lease);
        let needless = self.supply.take_back(lease, vote, &mut self.ledger);
        self.lapse(needless);

        // The same pair on the same sides comes next. Its id is new, so a late copy of the old answer cannot count.
        let pair = self.ledger[lease].pair;
        let mut again = None;
        if self.supply.wants(pair, &self.ledger) {
            again = Some(self.lend(pair, judge, self.ledger[lease].first));
            self.roster[judge].held.rotate_right(1);
            self.keep_within_quota(judge);
        }
        self.corrections.push((self.updated_at, Correction::TakenBack(judge, again)));
        Ok(())
    }

    pub(super) fn apply_void(&mut self, judge: JudgeId) -> Result<(), Misfit> {
        require(self.is_correctable(), "this strategy takes no corrections")?;
        self.require_judge(judge)?;
        self.lapse(self.roster[judge].held.clone());
        let votes = self.ledger.iter().filter(|(_, lease)| lease.judge == judge && lease.is_vote());
        let votes: Vec<LeaseId> = votes.map(|(lease, _)| lease).collect();
        for &lease in &votes {
            self.strike(lease);
        }
        let needless = self.supply.void(judge, &votes, &mut self.ledger);
        self.lapse(needless);
        self.roster[judge].voided = true;
        self.roster[judge].last_answer = None;
        self.corrections.push((self.updated_at, Correction::Voided(judge)));
        Ok(())
    }

    pub(super) fn apply_withdrawal(
        &mut self,
        item: ItemNumber,
        replacement: Option<ItemNumber>,
        bound: Option<f64>,
    ) -> Result<(), Misfit> {
        require(self.can_withdraw(item), "this item could not be withdrawn")?;
        self.withdrawn.insert(item);
        let needless = self.supply.withdraw(item, replacement, bound, &mut self.ledger)?;
        self.lapse(needless);
        self.corrections.push((self.updated_at, Correction::Withdrawn(item)));
        Ok(())
    }

    fn strike(&mut self, lease: LeaseId) {
        self.roster[self.ledger[lease].judge].votes -= u64::from(self.ledger[lease].is_vote());
        self.ledger.strike(lease);
    }
}
