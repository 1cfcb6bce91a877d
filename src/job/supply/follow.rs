//! Following a job's events, which runs no model. The ledger has taken each one first.

use super::{Supply, Wanted};
use crate::job::adaptive::Adaptive;
use crate::job::baseline::Baseline;
use crate::job::ledger::{Ledger, PairId};
use crate::job::planned::Planned;
use crate::job::roster::Roster;
use crate::job::{JudgeId, LeaseId, Method, Millis, Misfit, Spec, StoppedBy};
use crate::numbers::ItemNumber;
use crate::ranking::Vote;

const OTHER_STRATEGY: Misfit = Misfit("this belongs to a job of another strategy");

impl Supply {
    pub(in crate::job) fn new(spec: &Spec, ledger: &mut Ledger) -> Self {
        match &spec.method {
            Method::Planned(plan) => Self::Planned(Box::new(Planned::new(spec, plan, ledger))),
            Method::Adaptive { goal, earlier } => Self::Adaptive(Box::new(Adaptive::new(spec, goal, earlier))),
            Method::Baseline(goal) => Self::Baseline(Box::new(Baseline::new(spec, *goal))),
        }
    }

    /// For an event that only an adaptive job has.
    pub(in crate::job) fn adaptive_mut(&mut self) -> Result<&mut Adaptive, Misfit> {
        if let Self::Adaptive(adaptive) = self { Ok(adaptive) } else { Err(OTHER_STRATEGY) }
    }

    pub(in crate::job) fn join(&mut self, name: &str) {
        match self {
            Self::Planned(_) => {}
            Self::Adaptive(adaptive) => adaptive.join(name),
            Self::Baseline(baseline) => baseline.join(),
        }
    }

    /// What a judge may be given has changed.
    pub(in crate::job) fn forget_searches(&mut self, judge: JudgeId) {
        if let Self::Planned(planned) = self {
            planned.forget_searches(judge);
        }
    }

    /// The pair of a lease that this judge may be given.
    pub(in crate::job) fn admit(
        &mut self,
        wanted: Wanted,
        judge: JudgeId,
        ledger: &mut Ledger,
    ) -> Result<PairId, Misfit> {
        match (self, wanted) {
            (Self::Planned(planned), Wanted::Match(id)) => planned.admit(id, judge),
            (Self::Adaptive(adaptive), Wanted::Pair(pairing)) => adaptive.admit(pairing, judge, ledger),
            (Self::Baseline(baseline), Wanted::Pair(pairing)) => baseline.admit(pairing, judge, ledger),
            _ => Err(OTHER_STRATEGY),
        }
    }

    pub(in crate::job) fn lend(&mut self, lease: LeaseId, ledger: &Ledger) {
        match self {
            Self::Planned(planned) => planned.lend(lease, ledger),
            Self::Adaptive(adaptive) => adaptive.lend(lease, ledger),
            Self::Baseline(baseline) => baseline.lend(lease, ledger),
        }
    }

    /// A lease has been answered, or has lapsed.
    pub(in crate::job) fn end(&mut self, lease: LeaseId, at: Millis, ledger: &Ledger) {
        match self {
            Self::Planned(planned) => planned.end(lease, at, ledger),
            Self::Adaptive(adaptive) => adaptive.end(lease, at, ledger),
            Self::Baseline(baseline) => baseline.end(lease, at, ledger),
        }
    }

    /// Goes on without an answer, which cast `vote` unless it was a skip. Returns the leases that are no longer needed.
    pub(in crate::job) fn take_back(
        &mut self,
        lease: LeaseId,
        vote: Option<Vote>,
        ledger: &mut Ledger,
    ) -> Vec<LeaseId> {
        match self {
            Self::Planned(planned) => planned.strike(&[lease], ledger),
            Self::Adaptive(adaptive) => {
                adaptive.take_back(lease, vote, ledger);
                Vec::new()
            }
            Self::Baseline(baseline) => {
                baseline.take_back(lease, vote.is_some(), ledger);
                Vec::new()
            }
        }
    }

    /// Goes on without a judge and their `votes`. Returns the leases that are no longer needed.
    pub(in crate::job) fn void(&mut self, judge: JudgeId, votes: &[LeaseId], ledger: &mut Ledger) -> Vec<LeaseId> {
        match self {
            Self::Planned(planned) => planned.strike(votes, ledger),
            Self::Adaptive(adaptive) => {
                adaptive.void(judge);
                Vec::new()
            }
            Self::Baseline(baseline) => {
                baseline.void(judge, votes, ledger);
                Vec::new()
            }
        }
    }

    /// Goes on without an item. Returns the leases that are no longer needed.
    pub(in crate::job) fn withdraw(
        &mut self,
        item: ItemNumber,
        replacement: Option<ItemNumber>,
        bound: Option<f64>,
        ledger: &mut Ledger,
    ) -> Result<Vec<LeaseId>, Misfit> {
        match (self, bound) {
            (Self::Planned(planned), Some(bound)) => Ok(planned.withdraw(item, replacement, bound, ledger)),
            (Self::Adaptive(adaptive), None) => Ok(adaptive.withdraw(item, ledger)),
            (Self::Baseline(baseline), None) => Ok(baseline.withdraw(item, ledger)),
            _ => Err(OTHER_STRATEGY),
        }
    }

    /// Whether the job may end for this reason, other than by playing out a plan.
    pub(in crate::job) fn may_stop(&self, reason: StoppedBy, ledger: &Ledger, roster: &Roster) -> bool {
        match self {
            Self::Planned(_) => reason == StoppedBy::Owner,
            Self::Adaptive(adaptive) => adaptive.may_stop(reason, ledger, roster),
            Self::Baseline(baseline) => baseline.may_stop(reason),
        }
    }

    /// Called after every event.
    pub(in crate::job) fn top_up(&mut self, ledger: &mut Ledger) {
        if let Self::Planned(planned) = self {
            planned.top_up(ledger);
        }
    }
}
