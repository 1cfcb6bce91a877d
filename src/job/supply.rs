//! The seam between what all jobs share and what supplies their pairs and says when they are over.

use std::collections::BTreeSet;

use super::event::Misfit;
use super::ledger::{Ledger, PairId};
use super::planned::{Planned, Search};
use super::roster::Roster;
use super::{Event, JudgeId, LeaseId, Millis, Side, Spec};
use crate::selection::MatchId;

pub(super) enum Supply {
    Planned(Planned),
}

/// What a lease is to be on.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Match(MatchId),
}

impl Wanted {
    pub(super) fn leased_to(self, judge: JudgeId, first: Side) -> Event {
        match self {
            Self::Match(match_id) => Event::Leased { judge, match_id, first },
        }
    }
}

/// Following a job's events. The ledger has taken each one first.
impl Supply {
    pub(super) fn new(spec: &Spec, ledger: &mut Ledger) -> Self {
        Self::Planned(Planned::new(spec, ledger))
    }

    /// The pair of a lease that this judge may be given.
    pub(super) fn admit(&mut self, wanted: Wanted, judge: JudgeId) -> Result<PairId, Misfit> {
        match (self, wanted) {
            (Self::Planned(planned), Wanted::Match(id)) => planned.admit(id, judge),
        }
    }

    pub(super) fn lend(&mut self, lease: LeaseId, ledger: &Ledger) {
        match self {
            Self::Planned(planned) => planned.lend(lease, ledger),
        }
    }

    /// A lease has been answered, or has lapsed.
    pub(super) fn end(&mut self, lease: LeaseId, at: Millis, ledger: &Ledger) {
        match self {
            Self::Planned(planned) => planned.end(lease, at, ledger),
        }
    }

    /// Goes on without these answers. Returns the leases that are no longer needed.
    pub(super) fn strike(&mut self, struck: &[LeaseId], ledger: &mut Ledger) -> Vec<LeaseId> {
        match self {
            Self::Planned(planned) => planned.strike(struck, ledger),
        }
    }

    /// Goes on without an item. Returns the leases that are no longer needed.
    pub(super) fn withdraw(
        &mut self,
        item: u32,
        replacement: Option<u32>,
        bound: f64,
        ledger: &mut Ledger,
    ) -> Vec<LeaseId> {
        match self {
            Self::Planned(planned) => planned.withdraw(item, replacement, bound, ledger),
        }
    }

    /// Called after every event.
    pub(super) fn top_up(&mut self, ledger: &mut Ledger) {
        match self {
            Self::Planned(planned) => planned.top_up(ledger),
        }
    }
}

/// Deciding on a job's next events.
impl Supply {
    /// What this judge should be asked next. The caller leases it before asking again.
    pub(super) fn next_wanted(&mut self, search: &mut Search, judge: Option<JudgeId>, now: Millis) -> Option<Wanted> {
        match self {
            Self::Planned(planned) => planned.next_match(search, judge, now).map(Wanted::Match),
        }
    }

    /// What this judge could be asked in place of another's expired lease.
    pub(super) fn take_over(
        &self,
        lease: LeaseId,
        judge: Option<JudgeId>,
        now: Millis,
        ledger: &Ledger,
    ) -> Option<Wanted> {
        match self {
            Self::Planned(planned) => planned.take_over(lease, judge, now, ledger).map(Wanted::Match),
        }
    }

    /// Whether a pair whose answer was taken back should be asked again.
    pub(super) fn wants(&self, pair: PairId) -> bool {
        match self {
            Self::Planned(planned) => planned.wants(pair),
        }
    }

    /// The side that a tie on this lease goes to.
    pub(super) fn coin(&self, lease: LeaseId, ledger: &Ledger) -> Option<Side> {
        match self {
            Self::Planned(planned) => Some(planned.coin(lease, ledger)),
        }
    }

    pub(super) fn withdrawal(&self, item: u32, withdrawn: &BTreeSet<u32>) -> Event {
        match self {
            Self::Planned(planned) => planned.withdrawal(item, withdrawn),
        }
    }

    /// The event that ends the job, once there is a result.
    pub(super) fn ending(&self, ledger: &Ledger) -> Option<Event> {
        match self {
            Self::Planned(planned) => planned.ending(ledger),
        }
    }
}

/// Looking at a job.
impl Supply {
    pub(super) fn planned(&self) -> Option<&Planned> {
        match self {
            Self::Planned(planned) => Some(planned),
        }
    }

    pub(super) fn is_correctable(&self) -> bool {
        self.planned().is_none_or(Planned::is_correctable)
    }

    /// The answers that corrections have had gone through again so far.
    pub(super) fn replayed(&self) -> u64 {
        self.planned().map_or(0, Planned::replayed)
    }

    /// Whether some vote is wanted that nobody holds.
    pub(super) fn has_work(&self) -> bool {
        match self {
            Self::Planned(planned) => planned.has_work(),
        }
    }

    /// When this judge skipped pairs that may come round again.
    pub(super) fn skip_times(&self, judge: JudgeId, ledger: &Ledger) -> Vec<Millis> {
        match self {
            Self::Planned(planned) => planned.skip_times(judge, ledger),
        }
    }

    /// In a panel, the wanted pairs that every judge so far has already seen.
    pub(super) fn needing_a_new_judge(&self, roster: &Roster) -> usize {
        match self {
            Self::Planned(planned) => planned.needing_a_new_judge(roster),
        }
    }

    pub(super) fn weight(&self) -> usize {
        match self {
            Self::Planned(planned) => planned.weight(),
        }
    }
}
