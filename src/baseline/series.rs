//! One candidate's comparisons, in the order in which they were first handed out. Each place in that order is a turn.
//!
//! Quick answers may differ from slow ones, so the bets are only ever settled on all the turns up to some point. They
//! are looked at after each turn of the unbroken start, and at the latest answered turn, with the gaps as lost.

use std::collections::BTreeSet;

use super::proof::Proof;
use super::readings::Pair;
use super::tally::{Counts, Mark};
use super::{Answer, Check, Difference, Outcome};

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// It was given back or struck, and is to be asked again.
    Open,
    Out,
    Answered(Mark),
}

/// The turns before `end`.
#[derive(Clone, Copy, Default)]
struct Start {
    end: u32,
    counts: Counts,
    answered: u32,
}

impl Start {
    fn add(&mut self, turn: u32, mark: Mark) {
        self.end = self.end.max(turn + 1);
        self.counts.add(mark);
        self.answered += 1;
    }

    fn remove(&mut self, mark: Mark) {
        self.counts.remove(mark);
        self.answered -= 1;
    }

    fn missing(&self) -> u32 {
        self.end - self.answered
    }

    fn is_decisive(&self, proof: &Proof) -> bool {
        proof.outcome_of(self.counts, self.missing()) != Outcome::Undecided
    }
}

#[derive(Default)]
pub(super) struct Series {
    turns: Vec<State>,
    /// By turn, in a goal with a measure. Only that of a turn that has its readings means anything.
    gains: Vec<f64>,
    open: BTreeSet<u32>,
    /// It has no gap, and has been looked at after each of its turns.
    unbroken: Start,
    /// It ends with the latest turn that has an answer.
    whole: Start,
    /// The first that was seen to win a bet, and its difference then: its gaps may be filled later.
    decisive: Option<(Start, Option<Difference>)>,
}

impl Series {
    /// The turns so far.
    pub(super) fn len(&self) -> u32 {
        self.turns.len() as u32
    }

    pub(super) fn first_open(&self) -> Option<u32> {
        self.open.first().copied()
    }

    /// The turns that are out or answered.
    pub(super) fn asked(&self) -> u32 {
        self.len() - self.open.len() as u32
    }

    /// The turns that have an answer, which may be a skip.
    pub(super) fn answered(&self) -> u32 {
        self.whole.answered
    }

    pub(super) fn is_decided(&self) -> bool {
        self.decisive.is_some()
    }

    pub(super) fn is_out(&self, turn: u32) -> bool {
        self.turns.get(turn as usize) == Some(&State::Out)
    }

    /// `turn` is open, or is the next new one.
    pub(super) fn lend(&mut self, turn: u32) {
        if self.open.remove(&turn) {
            self.turns[turn as usize] = State::Out;
        } else {
            self.turns.push(State::Out);
        }
    }

    pub(super) fn give_back(&mut self, turn: u32) {
        self.turns[turn as usize] = State::Open;
        self.open.insert(turn);
    }

    pub(super) fn answer(&mut self, turn: u32, mark: Mark, proof: &Proof) {
        self.turns[turn as usize] = State::Answered(mark);
        self.whole.add(turn, mark);
        self.look(proof);
    }

    pub(super) fn answer_readings(&mut self, turn: u32, pair: Pair, proof: &Proof) {
        self.gains.resize(self.turns.len(), 0.0);
        self.gains[turn as usize] = pair.gain;
        self.answer(turn, pair.mark, proof);
    }

    /// Goes on as if a turn had never been answered, and returns the answer that it had. Call [`Self::look`] after.
    pub(super) fn strike(&mut self, turn: u32) -> Option<Answer> {
        let struck = self.answer_at(turn)?;
        while self.unbroken.end > turn {
            self.unbroken.end -= 1;
            self.unbroken.remove(self.answer_at(self.unbroken.end)?);
        }
        self.give_back(turn);
        self.whole.remove(struck);
        while self.whole.end > 0 && self.answer_at(self.whole.end - 1).is_none() {
            self.whole.end -= 1;
        }
        self.decisive = self.decisive.filter(|(start, _)| start.end <= turn);
        Some(struck.answer)
    }

    fn answer_at(&self, turn: u32) -> Option<Mark> {
        if let Some(&State::Answered(mark)) = self.turns.get(turn as usize) { Some(mark) } else { None }
    }

    pub(super) fn look(&mut self, proof: &Proof) {
        while self.decisive.is_none()
            && let Some(mark) = self.answer_at(self.unbroken.end)
        {
            self.unbroken.add(self.unbroken.end, mark);
            self.decisive = self.if_decisive(self.unbroken, proof);
        }
        if self.decisive.is_none() && self.whole.end > self.unbroken.end {
            self.decisive = self.if_decisive(self.whole, proof);
        }
    }

    fn if_decisive(&self, start: Start, proof: &Proof) -> Option<(Start, Option<Difference>)> {
        start.is_decisive(proof).then(|| (start, self.difference(start, proof)))
    }

    fn difference(&self, start: Start, proof: &Proof) -> Option<Difference> {
        let was_read = |turn: u32| self.answer_at(turn).is_some_and(|mark| mark.answer != Answer::Skip);
        let gains = (0..start.end).zip(&self.gains).filter(|&(turn, _)| was_read(turn));
        proof.difference(gains.map(|(_, &gain)| gain).collect(), start.missing())
    }

    pub(super) fn check(&self, item: u32, proof: &Proof) -> Check {
        let (start, difference) = self.decisive.unwrap_or_else(|| (self.whole, self.difference(self.whole, proof)));
        proof.check_of(item, start.counts, start.missing(), difference)
    }
}
