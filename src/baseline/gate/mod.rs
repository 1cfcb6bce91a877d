//! Hands out the comparisons of all candidates, and takes their answers in any order.

mod for_jobs;

use std::collections::BTreeMap;

use super::proof::Proof;
use super::series::Series;
use super::{Answer, Check, Error, Goal};
use crate::selection::draw::{Draw, Purpose};

/// A candidate against the baseline, to be judged once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The item that is being checked.
    pub candidate: u32,
    /// The item that it meets.
    pub baseline: u32,
    /// The case, numbered from 0, if the goal has cases.
    pub case: Option<u32>,
    /// A fair coin's choice, so that a judge's favourite side helps neither item.
    pub is_candidate_left: bool,
    /// Its place among the candidate's comparisons.
    turn: u32,
}

impl Comparison {
    /// The item to show on the left, or first.
    pub fn left(&self) -> u32 {
        if self.is_candidate_left { self.candidate } else { self.baseline }
    }

    /// The other one.
    pub fn right(&self) -> u32 {
        if self.is_candidate_left { self.baseline } else { self.candidate }
    }
}

struct Candidate {
    series: Series,
    /// The case of each turn so far, and then that of the next, if one is left. Empty in a goal without cases.
    cases: Vec<u32>,
    /// How far the search for those has come in the order of all cases.
    searched: usize,
    is_withdrawn: bool,
}

impl Candidate {
    fn is_undecided(&self) -> bool {
        !self.is_withdrawn && !self.series.is_decided()
    }
}

/// The checks of a [`Goal`] in progress.
///
/// ```
/// use pairpick::baseline::{Answer, Claim, Gate, Goal, Outcome};
///
/// let mut goal = Goal::new(2, 0);
/// goal.claim = Claim::NotWorse;
/// goal.cases = Some(500);
/// let mut gate = Gate::new(&goal, 7)?;
/// while !gate.is_over() {
///     let batch: Vec<_> = std::iter::from_fn(|| gate.next_comparison()).take(8).collect();
///     for comparison in batch.into_iter().rev() {
///         gate.answer(comparison, Answer::Tie)?;
///     }
/// }
/// assert_eq!(gate.checks()[0].outcome, Outcome::Pass);
/// # Ok::<(), pairpick::baseline::Error>(())
/// ```
pub struct Gate {
    goal: Goal,
    seed: u64,
    proof: Proof,
    /// All candidates meet the cases in this order.
    order: Vec<u32>,
    /// Whether a candidate can be compared on a case.
    meets: Box<dyn Fn(u32, u32) -> bool + Send + Sync>,
    candidates: BTreeMap<u32, Candidate>,
    votes: u32,
    out: u32,
}

impl Gate {
    /// The seed draws the order of the cases, and the sides. Choose it without regard to the items.
    pub fn new(goal: &Goal, seed: u64) -> Result<Self, Error> {
        goal.check()?;
        Ok(Self::unchecked(*goal, seed, |_, _| true))
    }

    /// `meets` says whether a candidate can be compared with the baseline on a case.
    pub(crate) fn unchecked(goal: Goal, seed: u64, meets: impl Fn(u32, u32) -> bool + Send + Sync + 'static) -> Self {
        let cases = goal.cases.unwrap_or(0);
        let mut gate = Self {
            goal,
            seed,
            proof: Proof::new(&goal),
            order: Draw::new(seed, Purpose::BaselineCases, [0, 0]).sample(cases, cases),
            meets: Box::new(meets),
            candidates: BTreeMap::new(),
            votes: 0,
            out: 0,
        };
        for item in goal.candidates() {
            gate.candidates.insert(
                item,
                Candidate { series: Series::default(), cases: Vec::new(), searched: 0, is_withdrawn: false },
            );
            gate.find_next_case(item);
        }
        gate
    }

    /// Hands out a comparison of the undecided candidate that has had the fewest. `None` if the job is over, or if
    /// those that are out may use up the budget or the cases.
    pub fn next_comparison(&mut self) -> Option<Comparison> {
        let comparison = self.wanted(|_| true).filter(|_| self.has_room())?;
        self.lend(comparison);
        Some(comparison)
    }

    /// Takes the answer to a comparison that is out. A case that is skipped is not asked again.
    pub fn answer(&mut self, comparison: Comparison, answer: Answer) -> Result<(), Error> {
        if self.goal.measure.is_some() && answer != Answer::Skip {
            return Err(Error::NeedsReadings);
        }
        let proof = self.proof;
        self.take_in(comparison)?.answer(comparison.turn, answer.into(), &proof);
        self.votes += u32::from(answer != Answer::Skip);
        Ok(())
    }

    /// The same in a goal with a measure, with the readings of the left and the right item. If they are refused, the
    /// comparison is still out.
    pub fn answer_readings(&mut self, comparison: Comparison, [left, right]: [f64; 2]) -> Result<(), Error> {
        let proof = self.proof;
        let readings = if comparison.is_candidate_left { [left, right] } else { [right, left] };
        let pair = proof.scale.ok_or(Error::NoMeasure)?.pair(readings)?;
        self.take_in(comparison)?.answer_readings(comparison.turn, pair, &proof);
        self.votes += 1;
        Ok(())
    }

    /// Takes back a comparison that will get no answer. It is the candidate's next to be handed out.
    pub fn give_back(&mut self, comparison: Comparison) -> Result<(), Error> {
        self.take_in(comparison)?.give_back(comparison.turn);
        Ok(())
    }

    /// Whether the budget is spent, or every candidate is decided or has met all its cases.
    pub fn is_over(&self) -> bool {
        self.has_spent_its_budget() || self.undecided().all(|item| self.has_met_all_cases(item))
    }

    /// Each candidate's check so far, in the order of their numbers. They are valid whenever you look.
    pub fn checks(&self) -> Vec<Check> {
        let left = self.candidates.iter().filter(|(_, candidate)| !candidate.is_withdrawn);
        left.map(|(&item, candidate)| candidate.series.check(item, &self.proof)).collect()
    }

    fn take_in(&mut self, comparison: Comparison) -> Result<&mut Series, Error> {
        let series = self.candidates.get_mut(&comparison.candidate).map(|candidate| &mut candidate.series);
        let series = series.filter(|series| series.is_out(comparison.turn)).ok_or(Error::NotAwaited)?;
        self.out -= 1;
        Ok(series)
    }

    fn find_next_case(&mut self, item: u32) {
        let Some(candidate) = self.candidates.get_mut(&item) else { return };
        while candidate.cases.len() <= candidate.series.len() as usize
            && let Some(&case) = self.order.get(candidate.searched)
        {
            candidate.searched += 1;
            candidate.cases.extend((self.meets)(item, case).then_some(case));
        }
    }
}
