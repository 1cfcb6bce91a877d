//! The side of the model that says how likely votes are.

mod by_case;
mod climb;
mod counts;
mod habits;
mod key;
pub(super) mod manner;
mod singles;

use std::sync::Arc;

use rand::RngExt;

use super::dice::{Dice, accepts, normal};
use super::link::Link;
use super::lists::Lists;
use super::sampler::{Likelihood, Pull, Ratio, Strengths};
pub(super) use counts::{Cell, Counts, Outcome, Side, totals};
use manner::{Chance, Habit, Manner, TIE_PRIOR};

/// The votes, with one value of all that is unknown of their judges.
#[derive(Clone)]
pub(super) struct Judging {
    counts: Arc<Counts>,
    pub(super) manner: Manner,
    /// By place in [`Counts::judges`].
    pub(super) habits: Vec<Habit>,
    /// Where many judges vote on each bout: the cells again, with those of all careful judges joined.
    pooled: Option<Lists<Cell>>,
    turn: usize,
}

impl Judging {
    pub(super) fn new(counts: Arc<Counts>) -> Self {
        let tie = if counts.has_ties { TIE_PRIOR.median } else { 0.0 };
        let habits = vec![Habit::CAREFUL; counts.judges.len()];
        let lapse = counts.lapse_prior().mean / 2.0;
        Self::with(counts, Manner::new(lapse, tie, 0.0), habits, 0)
    }

    /// Goes on from here with votes that have changed a little.
    pub(super) fn meet(&self, counts: Arc<Counts>) -> Self {
        let tie = match counts.has_ties {
            true if self.manner.tie > 0.0 => self.manner.tie,
            // The first tie among so many votes.
            true => 2.0 / counts.votes as f64,
            false => 0.0,
        };
        let edge = if counts.has_sides { self.manner.edge } else { 0.0 };
        let habit_of =
            |judge: &u32| self.counts.judges.binary_search(judge).map_or(Habit::CAREFUL, |place| self.habits[place]);
        let habits =
            if counts.judges.len() == 1 { vec![Habit::CAREFUL] } else { counts.judges.iter().map(habit_of).collect() };
        Self::with(counts, Manner::new(self.manner.lapse, tie, edge), habits, self.turn)
    }

    fn with(counts: Arc<Counts>, manner: Manner, habits: Vec<Habit>, turn: usize) -> Self {
        let mut judging = Self { counts, manner, habits, pooled: None, turn };
        judging.pool();
        judging
    }

    /// The share of each judge's votes that are more than a coin, by place.
    pub(super) fn reliabilities(&self) -> impl Iterator<Item = f64> {
        let of_a_lone_judge = if self.habits.len() == 1 { 1.0 - 2.0 * self.manner.lapse } else { 1.0 };
        self.habits.iter().map(move |habit| habit.care * of_a_lone_judge)
    }

    #[inline]
    fn cells(&self) -> &Lists<Cell> {
        self.pooled.as_ref().unwrap_or(&self.counts.cells)
    }

    #[inline(always)]
    fn chance(&self, manner: &Manner, cell: &Cell, strengths: Strengths) -> Chance {
        manner.with_habit(manner.chance(cell, strengths), cell, self.habits[cell.judge as usize])
    }

    /// Moves the lapse, the weight of a tie or the left side's edge.
    fn move_manner(&mut self, strengths: impl Fn(usize) -> Strengths, dice: &mut Dice) {
        let Manner { mut lapse, mut tie, mut edge, .. } = self.manner;
        let prior = self.counts.lapse_prior();
        // How closely the votes hold each of them varies, so steps come in many sizes.
        let step = dice.random_range(1.0..4.0_f64).powi(2) / (1.0 + self.counts.votes as f64).sqrt() * normal(dice);
        match dice.random_range(0..1 + u32::from(self.counts.has_sides) + u32::from(self.counts.has_ties)) {
            0 => lapse = (lapse + 0.25 * prior.most * step).abs(),
            1 if self.counts.has_sides => edge += 0.6 * step,
            _ => tie *= step.exp(),
        }
        let proposed = Manner::new(lapse, tie, edge);
        let mut ratio = Ratio::ONE;
        for (bout, cells) in self.cells().iter().enumerate() {
            let strengths = strengths(bout);
            for cell in cells {
                let factor = self.chance(&proposed, cell, strengths).over(self.chance(&self.manner, cell, strengths));
                ratio.multiply(factor, cell.count);
            }
        }
        if accepts(ratio.ln() + proposed.ln_prior(prior) - self.manner.ln_prior(prior), dice) {
            self.manner = proposed;
        }
    }
}

impl Likelihood for Judging {
    #[inline(always)]
    fn weigh(&self, bout: usize, before: Strengths, after: Strengths, ratio: &mut Ratio) {
        for cell in self.cells().of(bout) {
            ratio.multiply(
                self.chance(&self.manner, cell, after).over(self.chance(&self.manner, cell, before)),
                cell.count,
            );
        }
    }

    #[inline]
    fn weigh_item(&self, item: usize, own: [f64; 2], strengths: &[f64], offsets: &[f32]) -> Option<Ratio> {
        self.weigh_singles(item, own, strengths, offsets)
    }

    fn move_own(&mut self, strengths: impl Fn(usize) -> Strengths, dice: &mut Dice) {
        self.turn += 1;
        if self.habits.len() > 1 && self.turn.is_multiple_of(self.habit_turns()) {
            self.move_habits(strengths, dice);
        } else if self.turn % 2 == 1 {
            self.move_manner(strengths, dice);
        }
    }

    fn pull(&self, bout: usize, strengths: Strengths) -> Pull {
        self.pull_on_gap(bout, strengths)
    }

    fn climb(&mut self, strengths: impl Fn(usize) -> Strengths) {
        self.climb_manner(strengths);
    }

    fn link(&self) -> Link {
        let careful_votes =
            self.habits.iter().zip(&self.counts.judge_votes).map(|(habit, &votes)| habit.care * f64::from(votes));
        let care = if self.habits.is_empty() { 1.0 } else { careful_votes.sum::<f64>() / self.counts.votes as f64 };
        Link { lapse: self.manner.lapse, care, tie: self.manner.tie, tilt: self.manner.tilt(), ..Link::PLAIN }
    }

    fn size(&self) -> usize {
        self.cells().values().len() + self.counts.cells.values().len() / (4 * self.habit_turns())
    }
}
