//! The gate's smaller steps, for a job that chooses among the candidates and takes corrections.

use super::{Candidate, Comparison, Gate};
use crate::baseline::Answer;
use crate::selection::draw::{Draw, Purpose};

impl Gate {
    /// Whether one more comparison could not pass the budget.
    pub(crate) fn has_room(&self) -> bool {
        self.votes + self.out < self.goal.budget
    }

    pub(crate) fn has_spent_its_budget(&self) -> bool {
        self.votes >= self.goal.budget
    }

    pub(crate) fn is_undecided(&self, item: u32) -> bool {
        self.candidates.get(&item).is_some_and(Candidate::is_undecided)
    }

    /// Its votes and skips.
    pub(crate) fn answered(&self, item: u32) -> u32 {
        self.candidates.get(&item).map_or(0, |candidate| candidate.series.answered())
    }

    pub(crate) fn undecided(&self) -> impl Iterator<Item = u32> {
        self.candidates.iter().filter(|(_, candidate)| candidate.is_undecided()).map(|(&item, _)| item)
    }

    pub(crate) fn has_met_all_cases(&self, item: u32) -> bool {
        let has_met_all = |candidate: &Candidate| candidate.series.answered() as usize == candidate.cases.len();
        self.goal.cases.is_some() && self.candidates.get(&item).is_some_and(has_met_all)
    }

    /// The comparison to hand out next, of those that are allowed, whatever the budget says.
    pub(crate) fn wanted(&self, is_allowed: impl Fn(&Comparison) -> bool) -> Option<Comparison> {
        let mut items: Vec<u32> = self.undecided().collect();
        items.sort_by_key(|item| self.candidates[item].series.asked());
        items.into_iter().filter_map(|item| self.upcoming(item)).find(is_allowed)
    }

    /// An undecided candidate's earliest turn that is neither out nor answered.
    pub(crate) fn upcoming(&self, item: u32) -> Option<Comparison> {
        let candidate = self.candidates.get(&item).filter(|candidate| candidate.is_undecided())?;
        let turn = candidate.series.first_open().unwrap_or(candidate.series.len());
        let case = if self.goal.cases.is_some() { Some(*candidate.cases.get(turn as usize)?) } else { None };
        let is_candidate_left = Draw::new(self.seed, Purpose::BaselineSide, [item.into(), turn.into()]).coin();
        Some(Comparison { candidate: item, baseline: self.goal.baseline, case, is_candidate_left, turn })
    }

    /// What would be upcoming for its candidate if this comparison were given back.
    pub(crate) fn upcoming_after_return(&self, out: Comparison) -> Option<Comparison> {
        let earlier = self.upcoming(out.candidate).filter(|upcoming| upcoming.turn < out.turn);
        earlier.or(self.is_undecided(out.candidate).then_some(out))
    }

    /// Hands out an upcoming comparison, or one that was given back or struck.
    pub(crate) fn lend(&mut self, comparison: Comparison) {
        let Some(candidate) = self.candidates.get_mut(&comparison.candidate) else { return };
        candidate.series.lend(comparison.turn);
        self.out += 1;
        self.find_next_case(comparison.candidate);
    }

    /// Goes on as if these comparisons had been given back. An outcome that rested on one of them is open again.
    pub(crate) fn strike(&mut self, comparisons: impl IntoIterator<Item = Comparison>) {
        for comparison in comparisons {
            let candidate = self.candidates.get_mut(&comparison.candidate);
            let struck = candidate.and_then(|candidate| candidate.series.strike(comparison.turn));
            self.votes -= u32::from(struck.is_some_and(|answer| answer != Answer::Skip));
        }
        for candidate in self.candidates.values_mut() {
            candidate.series.look(&self.proof);
        }
    }

    /// Its share of the risk is not handed to the others, since it may already have been used.
    pub(crate) fn withdraw(&mut self, item: u32) {
        if let Some(candidate) = self.candidates.get_mut(&item) {
            candidate.is_withdrawn = true;
        }
    }

    /// Roughly its bytes in memory.
    pub(crate) fn weight(&self) -> usize {
        let turns: usize = self.candidates.values().map(|candidate| candidate.series.len() as usize).sum();
        let per_turn = if self.goal.measure.is_some() { 16 } else { 8 };
        12 * self.order.len() + per_turn * turns + 256 * self.candidates.len()
    }
}
