//! Every lease that a job has granted. Old ones stay, so that a repeated answer is always recognised.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::{Index, IndexMut};

use super::board::BoutId;
use super::{Choice, JudgeId, LeaseId, Millis, Side};
use crate::selection::Contender;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Out,
    /// Ended without an answer that counts: it expired, was given back or struck, or its match moved on.
    Lapsed,
    Skipped,
    Voted {
        choice: Choice,
        better: Contender,
    },
}

pub(super) struct Lease {
    pub(super) bout: BoutId,
    pub(super) judge: JudgeId,
    /// Where the first contender is shown.
    pub(super) first: Side,
    pub(super) state: State,
    /// The answer before this one in the same bout.
    pub(super) earlier: Option<LeaseId>,
    /// How long the judge took.
    pub(super) millis: u32,
}

#[derive(Default)]
pub(super) struct Ledger {
    leases: Vec<Lease>,
    /// When each lease that is out was granted or last renewed.
    out: BTreeMap<LeaseId, Millis>,
    /// The same, oldest first. All of a job's leases last equally long, so this is their order of expiry.
    by_age: BTreeSet<(Millis, LeaseId)>,
    pub(super) votes: u64,
}

impl Ledger {
    pub(super) fn next_id(&self) -> LeaseId {
        LeaseId(self.leases.len() as u32)
    }

    pub(super) fn get(&self, lease: LeaseId) -> Option<&Lease> {
        self.leases.get(lease.0 as usize)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (LeaseId, &Lease)> {
        (0..).map(LeaseId).zip(&self.leases)
    }

    pub(super) fn add(&mut self, bout: BoutId, judge: JudgeId, first: Side) -> LeaseId {
        let id = self.next_id();
        self.leases.push(Lease { bout, judge, first, state: State::Lapsed, earlier: None, millis: 0 });
        id
    }

    /// Starts a lease's time, or starts it again.
    pub(super) fn start(&mut self, lease: LeaseId, at: Millis) {
        if let Some(before) = self.out.insert(lease, at) {
            self.by_age.remove(&(before, lease));
        }
        self.by_age.insert((at, lease));
        self[lease].state = State::Out;
    }

    pub(super) fn end(&mut self, lease: LeaseId, state: State, at: Millis) {
        if let Some(since) = self.out.remove(&lease) {
            self.by_age.remove(&(since, lease));
            self[lease].millis = u32::try_from(at - since).unwrap_or(u32::MAX);
        }
        self[lease].state = state;
    }

    pub(super) fn out_since(&self, lease: LeaseId) -> Option<Millis> {
        self.out.get(&lease).copied()
    }

    pub(super) fn out_count(&self) -> usize {
        self.out.len()
    }

    /// The leases that are out since `time` or later, oldest first.
    pub(super) fn out_from(&self, time: Millis) -> impl Iterator<Item = (Millis, LeaseId)> {
        self.by_age.range((time, LeaseId(0))..).copied()
    }

    /// A bout's answers from `last` back to its first.
    pub(super) fn chain(&self, last: Option<LeaseId>) -> impl Iterator<Item = (LeaseId, &Lease)> {
        std::iter::successors(last, |&lease| self[lease].earlier).map(|lease| (lease, &self[lease]))
    }

    pub(super) fn weight(&self) -> usize {
        self.leases.len() * size_of::<Lease>() + self.out.len() * 80
    }
}

impl Index<LeaseId> for Ledger {
    type Output = Lease;

    fn index(&self, lease: LeaseId) -> &Lease {
        &self.leases[lease.0 as usize]
    }
}

impl IndexMut<LeaseId> for Ledger {
    fn index_mut(&mut self, lease: LeaseId) -> &mut Lease {
        &mut self.leases[lease.0 as usize]
    }
}
