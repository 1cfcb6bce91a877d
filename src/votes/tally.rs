//! Gathers the votes, within the limits, and counts the rows that gave none.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::case_names::CaseNumbers;
use super::ids::Ids;
use super::layout::Named;
use super::report::{Cause, LeftOut, Limited, Note, Notes, Reason};
use super::unsettled::{Evidence, Unsettled};
use super::{Kept, Options, Side, Votes};
use crate::names::Names;
use crate::ranking::Vote;

/// Their names are held, so they too must have a limit for the memory to have one.
const MAX_JUDGES: u32 = 1_000_000;
/// With fewer votes, it is no wonder that no item changed sides.
const VOTES_TO_CHANGE_SIDES: usize = 20;

#[derive(Clone, Copy)]
pub(super) enum Verdict {
    Won(Side),
    Tie,
    Unsettled(Unsettled),
}

/// One or more equal votes, as a row gives them.
#[derive(Clone, Copy)]
pub(super) struct Meeting<'a> {
    pub(super) items: [Named<'a>; 2],
    pub(super) verdict: Verdict,
    /// Which item was shown on the left, if that is known.
    pub(super) left: Option<Side>,
    pub(super) judge: &'a str,
    pub(super) case: Option<&'a str>,
    pub(super) count: u64,
}

/// Votes that stand as wins of the first item until their verdict is settled.
struct Waiting {
    votes: Range<u32>,
    verdict: Unsettled,
    left: Option<Side>,
}

#[derive(Default)]
pub(super) struct Tally {
    pub(super) ids: Ids,
    pub(super) judges: Names,
    pub(super) cases: CaseNumbers,
    pub(super) votes: Vec<Vote>,
    pub(super) withdrawn: BTreeSet<u32>,
    pub(super) kept: Kept,
    pub(super) evidence: Evidence,
    /// The rows are sums, so their columns do not say where an item was shown.
    pub(super) has_sums: bool,
    pub(super) has_dashes: bool,
    waiting: Vec<Waiting>,
    /// For each item, whether it was ever shown on the left, and on the right.
    places: Vec<[bool; 2]>,
    left_out: BTreeMap<Reason, LeftOut>,
    last_judge: u32,
    most_votes: u32,
    most_items: u32,
}

impl Tally {
    pub(super) fn new(options: &Options) -> Self {
        Self { most_votes: options.most_votes, most_items: options.most_items, ..Self::default() }
    }

    pub(super) fn leave_out(&mut self, row: usize, reason: Reason) {
        self.left_out.entry(reason).or_insert_with(|| LeftOut::new(reason)).add(row);
    }

    /// An item's number. It is ranked even if it gets no vote.
    pub(super) fn item(&mut self, item: Named) -> Result<u32, Cause> {
        let number = self.ids.number(item);
        if number >= self.most_items {
            return Err(Cause::TooMany { what: Limited::Items, most: self.most_items });
        }
        self.places.resize(self.ids.len(), [false; 2]);
        Ok(number)
    }

    pub(super) fn judge(&mut self, name: &str) -> Result<u32, Cause> {
        if self.judges.names.get(self.last_judge as usize).is_none_or(|last| last != name) {
            self.last_judge = self.judges.place_of(name);
        }
        if self.last_judge >= MAX_JUDGES {
            return Err(Cause::TooMany { what: Limited::Judges, most: MAX_JUDGES });
        }
        Ok(self.last_judge)
    }

    pub(super) fn add(&mut self, row: usize, meeting: Meeting) -> Result<(), Cause> {
        let Meeting { items, verdict, left, judge, case, count } = meeting;
        let items = [self.item(items[0])?, self.item(items[1])?];
        if items[0] == items[1] {
            self.leave_out(row, Reason::AgainstItself);
            return Ok(());
        }
        let start = self.votes.len() as u32;
        if count > u64::from(self.most_votes - start) {
            return Err(Cause::TooMany { what: Limited::Votes, most: self.most_votes });
        }
        let end = start + count as u32;
        let winner = match verdict {
            Verdict::Won(side) => Some(side),
            Verdict::Tie => None,
            Verdict::Unsettled(verdict) => {
                self.waiting.push(Waiting { votes: start..end, verdict, left });
                Some(Side::First)
            }
        };
        if let Some(left) = left {
            self.places[items[left as usize] as usize][0] = true;
            self.places[items[left.other() as usize] as usize][1] = true;
        }
        let case = case.filter(|_| count > 0).map(|name| self.cases.number(name));
        let vote = vote(items, winner, left).by(self.judge(judge)?).with_case(case);
        self.votes.resize(end as usize, vote);
        Ok(())
    }

    pub(super) fn forget_cases(&mut self) {
        self.cases = CaseNumbers::default();
        for vote in &mut self.votes {
            *vote = vote.with_case(None);
        }
    }

    /// A refusal comes with its row, if it has one.
    pub(super) fn finish(mut self, mut notes: Vec<Note>) -> Result<Votes, (Option<usize>, Cause)> {
        let left_out = std::mem::take(&mut self.left_out).into_values();
        if self.votes.is_empty() {
            return Err((None, Cause::NoVotes { left_out: left_out.collect() }));
        }
        let settlement = std::mem::take(&mut self.evidence).settle(&mut notes)?;
        for Waiting { votes, verdict, left } in std::mem::take(&mut self.waiting) {
            for own in &mut self.votes[votes.start as usize..votes.end as usize] {
                *own =
                    vote([own.winner, own.loser], settlement.winner(verdict), left).by(own.judge).with_case(own.case());
            }
        }
        if self.has_dashes {
            notes.push(Note::DashIsTie);
        }
        self.forget_false_sides(&mut notes);
        let (ids, labels) = self.ids.finish(&mut notes);
        notes.extend(left_out.map(Note::LeftOut));
        let Self { judges, cases, votes, withdrawn, kept, .. } = self;
        Ok(Votes { ids, labels, judges, cases: cases.cases, votes, withdrawn, kept, notes: Notes(notes) })
    }

    /// Where a baseline always has the first column, the columns name the systems and not their places. Taken for
    /// places, they would let a favourite side explain any lead.
    fn forget_false_sides(&mut self, notes: &mut Vec<Note>) {
        let are_fixed = !self.ids.are_exact && !self.places.contains(&[true, true]);
        if self.places.iter().all(|places| *places == [false; 2]) || !are_fixed && !self.has_sums {
            return;
        }
        for own in &mut self.votes {
            *own = vote([own.winner, own.loser], (!own.is_tie).then_some(Side::First), None)
                .by(own.judge)
                .with_case(own.case());
        }
        if !self.has_sums && self.votes.len() >= VOTES_TO_CHANGE_SIDES {
            notes.push(Note::FixedSides);
        }
    }
}

/// With no winner it is a tie.
fn vote(items: [u32; 2], winner: Option<Side>, left: Option<Side>) -> Vote {
    let vote = match winner {
        Some(side) => Vote::win(items[side as usize], items[side.other() as usize]),
        None => Vote::tie(items[0], items[1]),
    };
    left.map_or(vote, |left| vote.with_left(items[left as usize]))
}
