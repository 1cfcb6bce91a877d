//! Which comparison a judge is given next, and when the job ends.

use super::{Baseline, pairing};
use crate::baseline::Comparison;
use crate::job::eligibility::{Allowed, Eligibility};
use crate::job::ledger::Ledger;
use crate::job::{Event, JudgeId, LeaseId, Millis, Pairing, Side, StoppedBy};
use crate::numbers::ItemNumber;
use crate::ranking::Matchup;

impl Baseline {
    fn is_allowed(&self, comparison: &Comparison, eligibility: Eligibility) -> bool {
        let matchup = Matchup::from(pairing(comparison));
        let history = eligibility.judge.map(|judge| self.histories.of(judge, matchup));
        eligibility.of(matchup.pair, history.unwrap_or_default()) != Allowed::No
    }

    pub(in crate::job) fn next_pair(&self, eligibility: Eligibility) -> Option<Pairing> {
        let wanted = self.gate.wanted(|comparison| self.is_allowed(comparison, eligibility));
        wanted.filter(|_| self.gate.has_room()).as_ref().map(pairing)
    }

    /// What this judge would be asked once another's lease has expired: its candidate, if that is undecided.
    pub(in crate::job) fn take_over(&self, lease: LeaseId, eligibility: Eligibility) -> Option<Pairing> {
        let is_allowed = |comparison: &Comparison| self.is_allowed(comparison, eligibility);
        let wanted = match self.gate.upcoming_after_return(self.lent[lease.0 as usize]) {
            Some(again) => Some(again).filter(is_allowed),
            None => self.gate.wanted(is_allowed),
        };
        wanted.as_ref().map(pairing)
    }

    /// The side of the pair's lower item.
    pub(in crate::job) fn next_side(&self, given: Pairing) -> Option<Side> {
        self.upcoming(given).map(|next| Side::left_if(next.left() < next.right()))
    }

    pub(in crate::job) fn has_work(&self) -> bool {
        self.gate.has_room() && self.gate.wanted(|_| true).is_some()
    }

    pub(in crate::job) fn has_seen_all(&self, eligibility: Eligibility) -> bool {
        self.gate.wanted(|comparison| self.is_allowed(comparison, eligibility)).is_none()
    }

    pub(in crate::job) fn skip_times(&self, judge: JudgeId) -> Vec<Millis> {
        self.histories.skip_times(judge)
    }

    /// The undecided candidates that none of these judges can answer on any more.
    pub(in crate::job) fn needing_a_new_judge(&self, judges: &[Eligibility]) -> usize {
        let is_spent = |matchup: Matchup, eligibility: &Eligibility| {
            let has_answered = eligibility.judge.is_some_and(|judge| self.histories.has_answered(judge, matchup));
            let is_own = matchup.pair.into_iter().any(|item| eligibility.owns(ItemNumber(item)));
            is_own || has_answered && self.goal.panel_size.is_some()
        };
        let matchups = self.gate.undecided().map(|candidate| self.without_case(candidate));
        matchups.filter(|&matchup| judges.iter().all(|judge| is_spent(matchup, judge))).count()
    }

    fn without_case(&self, candidate: u32) -> Matchup {
        let baseline = self.goal.item.0;
        Matchup::from([candidate.min(baseline), candidate.max(baseline)])
    }

    pub(in crate::job) fn may_stop(&self, reason: StoppedBy) -> bool {
        let is_exhausted = |candidate: u32| {
            self.gate.has_met_all_cases(candidate) || self.histories.has_whole_panel(self.without_case(candidate))
        };
        match reason {
            StoppedBy::Confidence => self.gate.undecided().next().is_none(),
            StoppedBy::Budget => self.gate.has_spent_its_budget(),
            StoppedBy::Exhausted => self.gate.undecided().all(is_exhausted),
            StoppedBy::Owner => true,
        }
    }

    /// The event that ends the job, once it has a result.
    pub(in crate::job) fn ending(&self, now: Millis, ledger: &Ledger) -> Option<Event> {
        // Someone who joined a full panel may finish their pairs, but is not waited for past their lease.
        let is_awaited = |(_, lease): (Millis, LeaseId)| self.gate.is_undecided(self.lent[lease.0 as usize].candidate);
        let is_idle = || !ledger.out_from(now - self.lease_millis + 1).any(is_awaited);
        let mut reasons = [StoppedBy::Confidence, StoppedBy::Budget, StoppedBy::Exhausted].into_iter();
        let stopped_by = reasons.find(|&reason| self.may_stop(reason))?;
        (stopped_by != StoppedBy::Exhausted || is_idle()).then_some(Event::Checked { stopped_by })
    }

    /// An estimate of the votes that the job takes in all, after so many. It allows for narrow differences.
    pub(in crate::job) fn expected_votes(&self, so_far: u64) -> f64 {
        let each = f64::from(self.quote.narrow.min(self.quote.available));
        let to_come = self.gate.undecided().map(|candidate| (each - f64::from(self.gate.answered(candidate))).max(1.0));
        (so_far as f64 + to_come.sum::<f64>()).min(self.goal.budget.into())
    }

    pub(in crate::job) fn is_at_its_last_answer(&self, ledger: &Ledger) -> bool {
        ledger.votes() + 1 >= self.goal.budget.into()
    }
}
