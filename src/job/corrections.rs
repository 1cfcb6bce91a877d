//! Taking back an answer, voiding a judge and withdrawing an item.
//!
//! All three strike something and then replay the bracket from the votes that still stand. Only the matches on the
//! way from the change to the final are replayed, since no others can differ.

use std::collections::BTreeSet;

use super::apply::{Misfit, require};
use super::board::BoutId;
use super::leases::State;
use super::{Event, Job, JudgeId, LeaseId};
use crate::selection::draw::{Draw, Purpose};
use crate::selection::{Layout, bracket};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Correction {
    /// With the lease under which the judge was asked again, if the match still needed the vote.
    TakenBack(JudgeId, Option<LeaseId>),
    Voided(JudgeId),
    Withdrawn(u32),
}

/// What a correction has taken off the board so far.
#[derive(Default)]
struct Parted {
    nodes: BTreeSet<u32>,
    leases: Vec<LeaseId>,
}

impl Job {
    /// The event that withdraws an item: its seat goes to a random undrawn item, if there is one.
    pub(crate) fn withdrawal(&self, item: u32) -> Event {
        let (goal, mut seats, mut replacement) = (&self.spec.goal, self.seats.clone(), None);
        if let Some(seat) = seats.iter().position(|&seated| seated == Some(item)) {
            let mut is_undrawn = vec![true; goal.n as usize];
            seats.iter().flatten().chain(&self.withdrawn).for_each(|&taken| is_undrawn[taken as usize] = false);
            let undrawn: Vec<u32> = (0..goal.n).filter(|&other| is_undrawn[other as usize]).collect();
            let mut draw = Draw::new(self.spec.seed, Purpose::Replacement, [self.withdrawn.len() as u64, 0]);
            replacement = (!undrawn.is_empty()).then(|| undrawn[draw.below(undrawn.len() as u32) as usize]);
            seats[seat] = replacement;
        }
        let rounds = if let Layout::Knockout { rounds, .. } = &self.spec.layout { &rounds[..] } else { &[] };
        let taken: Vec<bool> = seats.iter().map(Option::is_some).collect();
        let failure_bound =
            bracket::failure_bound(self.items_left() - 1, goal.top_k, goal.error_rate.get(), &taken, rounds);
        Event::Withdrawn { item, replacement, failure_bound }
    }

    /// The items that have not been withdrawn.
    pub(crate) fn items_left(&self) -> u32 {
        self.spec.goal.n - self.withdrawn.len() as u32
    }

    pub(crate) fn can_withdraw(&self, item: u32) -> bool {
        self.is_correctable() && item < self.spec.goal.n && !self.is_withdrawn(item) && self.items_left() > 1
    }

    /// Right after an answer is taken back, the lease under which it is asked again.
    pub(crate) fn asked_again(&self) -> Option<LeaseId> {
        if let Some(&(_, Correction::TakenBack(_, again))) = self.corrections.last() { again } else { None }
    }

    pub(crate) fn is_correctable(&self) -> bool {
        self.board.is_correctable()
    }

    pub(super) fn apply_take_back(&mut self, lease: LeaseId) -> Result<(), Misfit> {
        require(self.is_correctable(), "this strategy takes no corrections")?;
        let is_last = self.ledger.get(lease).is_some_and(|found| self.roster[found.judge].last_answer == Some(lease));
        require(is_last, "this was not the judge's last answer")?;
        let (bout, judge, first) = (self.ledger[lease].bout, self.ledger[lease].judge, self.ledger[lease].first);
        self.roster[judge].last_answer = None;
        let mut parted = Parted::default();
        self.strike(lease, &mut parted);
        self.replay(parted);

        // The same pair on the same sides comes next. Its id is new, so a late copy of the old answer cannot count.
        let again = (self.board.spare(bout) > 0).then(|| self.lend(bout, judge, first));
        self.roster[judge].held.rotate_right(again.iter().len());
        self.corrections.push((self.updated_at, Correction::TakenBack(judge, again)));
        Ok(())
    }

    pub(super) fn apply_void(&mut self, judge: JudgeId) -> Result<(), Misfit> {
        require(self.is_correctable(), "this strategy takes no corrections")?;
        self.require_judge(judge)?;
        while let Some(&lease) = self.roster[judge].held.front() {
            self.end_lease(lease, State::Lapsed);
        }
        let votes =
            self.ledger.iter().filter(|(_, lease)| lease.judge == judge && matches!(lease.state, State::Voted { .. }));
        let mut parted = Parted::default();
        for lease in votes.map(|(lease, _)| lease).collect::<Vec<LeaseId>>() {
            self.strike(lease, &mut parted);
        }
        (self.roster[judge].voided, self.roster[judge].last_answer) = (true, None);
        self.replay(parted);
        self.corrections.push((self.updated_at, Correction::Voided(judge)));
        Ok(())
    }

    pub(super) fn apply_withdrawal(&mut self, item: u32, replacement: Option<u32>, bound: f64) -> Result<(), Misfit> {
        require(self.can_withdraw(item), "this item could not be withdrawn")?;
        let mut parted = Parted::default();
        if let Some(node) = self.board.selection.knockout().and_then(|knockout| knockout.seat_of(item)) {
            self.part_from(node / 2, &mut parted);
            self.board.selection.knockout_mut().into_iter().for_each(|knockout| knockout.reseat(node, replacement));
            self.seats.iter_mut().filter(|seated| **seated == Some(item)).for_each(|seated| *seated = replacement);
        }
        self.withdrawn.insert(item);
        self.failure_bound = bound;
        self.replay(parted);
        self.corrections.push((self.updated_at, Correction::Withdrawn(item)));
        Ok(())
    }

    fn strike(&mut self, lease: LeaseId, parted: &mut Parted) {
        let (bout, judge): (BoutId, JudgeId) = (self.ledger[lease].bout, self.ledger[lease].judge);
        if let State::Voted { .. } = std::mem::replace(&mut self.ledger[lease].state, State::Lapsed) {
            self.ledger.votes -= 1;
            self.roster[judge].votes -= 1;
        }
        if self.board[bout].stands {
            self.part_from(self.board[bout].game.id.place(), parted);
        }
    }

    /// Takes the matches from `node` up to the final off the board.
    fn part_from(&mut self, node: u32, parted: &mut Parted) {
        for above in self.board.selection.knockout_mut().map(|knockout| knockout.reopen(node)).into_iter().flatten() {
            parted.nodes.insert(above);
            parted.leases.extend(self.board.part(above));
        }
    }

    /// Plays the parted nodes again from the bottom up. Leases on matches that still need them stay out.
    fn replay(&mut self, parted: Parted) {
        for node in parted.nodes.into_iter().rev() {
            if let Some(game) = self.board.selection.knockout_mut().and_then(|knockout| knockout.open(node)) {
                self.board.begin(game, &self.ledger);
            }
        }
        for lease in parted.leases {
            let (bout, judge) = (self.ledger[lease].bout, self.ledger[lease].judge);
            if self.board.spare(bout) > 0 {
                self.board.lend(bout, lease, judge);
            } else {
                self.end_lease(lease, State::Lapsed);
            }
        }
    }
}
