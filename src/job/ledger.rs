//! Every lease that a job has granted, and the pairs that they were on. Old ones stay, so that a repeated answer is
//! always recognised.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::{Index, IndexMut};

use super::{Choice, JudgeId, LeaseId, Millis, Pairing, Side, Values};
use crate::numbers::{CaseNumber, ItemNumber};
use crate::ranking::Vote;
use crate::selection::Contender;

/// Pairs are numbered in the order that they are first wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct PairId(pub(super) u32);

/// Two items that judges are asked about, on one case if there are cases.
pub(super) struct Pair {
    /// The first and the second contender.
    pub(super) items: [ItemNumber; 2],
    case: Option<CaseNumber>,
    /// The latest answer, which links to the earlier ones.
    last_answer: Option<LeaseId>,
    /// Ties so far, struck ones included, so that no coin is used twice.
    pub(super) ties: u32,
}

impl Pair {
    pub(super) fn pairing(&self) -> Pairing {
        Pairing { items: self.items, case: self.case }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Out,
    /// Ended without an answer that counts: it expired, was given back or struck, or its match moved on.
    Lapsed,
    Skipped,
    Voted {
        choice: Choice,
        /// In a tie, the coin's choice if there was one.
        better: Contender,
    },
}

pub(super) struct Lease {
    pub(super) pair: PairId,
    pub(super) judge: JudgeId,
    /// Where the first contender is shown.
    pub(super) first: Side,
    pub(super) state: State,
    /// The answer before this one on the same pair.
    earlier: Option<LeaseId>,
    /// How long the judge took.
    pub(super) millis: u32,
}

impl Lease {
    pub(super) fn is_vote(&self) -> bool {
        matches!(self.state, State::Voted { .. })
    }
}

#[derive(Default)]
pub(super) struct Ledger {
    pairs: Vec<Pair>,
    leases: Vec<Lease>,
    /// When each lease that is out was granted or last renewed.
    out: BTreeMap<LeaseId, Millis>,
    /// The same, oldest first. All of a job's leases last equally long, so this is their order of expiry.
    by_age: BTreeSet<(Millis, LeaseId)>,
    /// The votes in the order that they came, struck ones included.
    voted: Vec<LeaseId>,
    /// How many of them stand.
    votes: u64,
    /// The readings behind each vote, in a job with a measure.
    values: HashMap<LeaseId, Values>,
}

impl Ledger {
    pub(super) fn add_pair(&mut self, Pairing { items, case }: Pairing) -> PairId {
        self.pairs.push(Pair { items, case, last_answer: None, ties: 0 });
        PairId(self.pairs.len() as u32 - 1)
    }

    pub(super) fn pairs(&self) -> impl Iterator<Item = PairId> + use<> {
        (0..self.pairs.len() as u32).map(PairId)
    }

    pub(super) fn next_id(&self) -> LeaseId {
        LeaseId(self.leases.len() as u32)
    }

    pub(super) fn get(&self, lease: LeaseId) -> Option<&Lease> {
        self.leases.get(lease.0 as usize)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (LeaseId, &Lease)> {
        (0..).map(LeaseId).zip(&self.leases)
    }

    pub(super) fn votes(&self) -> u64 {
        self.votes
    }

    pub(super) fn items_of(&self, lease: LeaseId) -> [ItemNumber; 2] {
        self[self[lease].pair].items
    }

    pub(super) fn pairing_of(&self, lease: LeaseId) -> Pairing {
        self[self[lease].pair].pairing()
    }

    /// Its left and its right item.
    pub(super) fn as_shown(&self, lease: LeaseId) -> [ItemNumber; 2] {
        let [first, second] = self.items_of(lease);
        if self[lease].first == Side::Left { [first, second] } else { [second, first] }
    }

    /// A lease's vote as a model takes it, if it has one that stands.
    pub(super) fn vote_of(&self, lease: LeaseId) -> Option<Vote> {
        let State::Voted { choice, better } = self[lease].state else { return None };
        let items = self.items_of(lease).map(u32::from);
        let [left, _] = self.as_shown(lease);
        let vote = Vote::win(items[better as usize], items[1 - better as usize]).with_left(left.0);
        let vote = vote.by(self[lease].judge.0).with_case(self.pairing_of(lease).case.map(u32::from));
        Some(Vote { is_tie: choice == Choice::Tie, ..vote })
    }

    pub(super) fn standing_votes(&self) -> impl Iterator<Item = Vote> {
        self.voted.iter().filter_map(|&lease| self.vote_of(lease))
    }

    /// It comes before the lease's end.
    pub(super) fn keep_values(&mut self, lease: LeaseId, values: Values) {
        self.values.insert(lease, values);
    }

    pub(super) fn values_of(&self, lease: LeaseId) -> Option<Values> {
        self.values.get(&lease).copied()
    }

    /// One for each of the [votes that stand](Self::standing_votes).
    pub(super) fn standing_values(&self) -> impl Iterator<Item = Option<Values>> {
        self.voted.iter().filter(|&&lease| self[lease].is_vote()).map(|&lease| self.values_of(lease))
    }

    pub(super) fn grant(&mut self, pair: PairId, judge: JudgeId, first: Side, at: Millis) -> LeaseId {
        let lease = self.next_id();
        self.leases.push(Lease { pair, judge, first, state: State::Out, earlier: None, millis: 0 });
        self.renew(lease, at);
        lease
    }

    /// Starts a lease's time again.
    pub(super) fn renew(&mut self, lease: LeaseId, at: Millis) {
        if let Some(before) = self.out.insert(lease, at) {
            self.by_age.remove(&(before, lease));
        }
        self.by_age.insert((at, lease));
    }

    pub(super) fn end(&mut self, lease: LeaseId, state: State, at: Millis) {
        if let Some(since) = self.out.remove(&lease) {
            self.by_age.remove(&(since, lease));
            self[lease].millis = u32::try_from(at - since).unwrap_or(u32::MAX);
        }
        let ended = &mut self.leases[lease.0 as usize];
        let pair = &mut self.pairs[ended.pair.0 as usize];
        ended.state = state;
        if state != State::Lapsed {
            ended.earlier = pair.last_answer.replace(lease);
        }
        if let State::Voted { choice, .. } = state {
            pair.ties += u32::from(choice == Choice::Tie);
            self.voted.push(lease);
            self.votes += 1;
        }
    }

    /// Makes an answer count no longer.
    pub(super) fn strike(&mut self, lease: LeaseId) {
        self.votes -= u64::from(self[lease].is_vote());
        self[lease].state = State::Lapsed;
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

    /// The leases that are out, oldest first.
    pub(super) fn out(&self) -> impl Iterator<Item = LeaseId> {
        self.by_age.iter().map(|&(_, lease)| lease)
    }

    /// A pair's answers, struck ones included, from the latest back to the first.
    pub(super) fn answers_on(&self, pair: PairId) -> impl Iterator<Item = &Lease> {
        std::iter::successors(self[pair].last_answer, |&lease| self[lease].earlier).map(|lease| &self[lease])
    }

    pub(super) fn weight(&self) -> usize {
        size_of_val(&self.pairs[..])
            + size_of_val(&self.leases[..])
            + size_of_val(&self.voted[..])
            + self.values.len() * 40
            + self.out.len() * 80
    }
}

impl Index<PairId> for Ledger {
    type Output = Pair;

    fn index(&self, pair: PairId) -> &Pair {
        &self.pairs[pair.0 as usize]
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
