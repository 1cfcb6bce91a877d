//! How many comparisons each judge is given at most, and raising that or the budget while the job runs.

use super::event::{Misfit, require};
use super::{Event, Job, JudgeId, Method, Record, Refusal};
use crate::ranking::MAX_VOTES;

/// A quota and a budget. One that is `None` stays as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Raise {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) per_judge: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) budget: Option<u32>,
}

impl Job {
    /// The votes that a judge may still give, those on the leases that they hold included. `None` without a quota.
    pub(super) fn votes_left(&self, judge: Option<JudgeId>) -> Option<u32> {
        let given = judge.map_or(0, |judge| self.roster[judge].votes);
        Some(u64::from(self.spec.per_judge?).saturating_sub(given) as u32)
    }

    /// How many more leases a judge may be given, whatever they answer to those that they hold.
    pub(super) fn room_of(&self, judge: Option<JudgeId>) -> usize {
        let held = judge.map_or(0, |judge| self.roster[judge].held.len());
        self.votes_left(judge).map_or(usize::MAX, |left| (left as usize).saturating_sub(held))
    }

    /// A skip that is taken back may become a vote, so the judge's latest lease makes way if their quota is full.
    pub(super) fn keep_within_quota(&mut self, judge: JudgeId) {
        let held = &self.roster[judge].held;
        let is_over = self.votes_left(Some(judge)).is_some_and(|left| held.len() > left as usize);
        self.lapse(held.back().copied().filter(|_| is_over));
    }

    fn limits(&self) -> Raise {
        Raise { per_judge: self.spec.per_judge, budget: self.spec.method.adaptive_goal().map(|goal| goal.budget) }
    }

    fn check_raise(&self, raise: Raise) -> Result<(), Refusal> {
        let now = self.limits();
        let is_raised = |new: Option<u32>, old: Option<u32>| {
            new.is_none_or(|new| old.is_some_and(|old| (old..=MAX_VOTES).contains(&new)))
        };
        if !is_raised(raise.per_judge, now.per_judge) {
            return Err(now.per_judge.map_or(Refusal::NoQuota, |least| Refusal::NotRaised("per_judge", least)));
        }
        if !is_raised(raise.budget, now.budget) {
            return Err(now
                .budget
                .map_or(Refusal::OnlyAdaptive("a larger budget"), |least| Refusal::NotRaised("budget", least)));
        }
        Ok(())
    }

    pub(super) fn raise(&mut self, raise: Raise, log: &mut Record) -> Result<(), Refusal> {
        self.require_not_over()?;
        self.check_raise(raise)?;
        let now = self.limits();
        let changed = Raise {
            per_judge: raise.per_judge.filter(|_| raise.per_judge != now.per_judge),
            budget: raise.budget.filter(|_| raise.budget != now.budget),
        };
        if changed != Raise::default() {
            self.record(Event::Raised(changed), log);
        }
        Ok(())
    }

    pub(super) fn apply_raise(&mut self, raise: Raise) -> Result<(), Misfit> {
        require(self.check_raise(raise).is_ok(), "this does not raise the job's quota or its budget")?;
        self.spec.per_judge = raise.per_judge.or(self.spec.per_judge);
        if let (Some(budget), Method::Adaptive { goal, .. }) = (raise.budget, &mut self.spec.method) {
            goal.budget = budget;
            self.supply.adaptive_mut()?.raise_budget(budget);
        }
        Ok(())
    }
}
