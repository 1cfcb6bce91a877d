//! All that standings depend on.

use std::collections::BTreeSet;

use super::field::Field;
use super::readings::Unit;
use super::{Aim, Goal, Reading, Vote};

#[derive(Clone)]
pub(crate) struct Input {
    pub(crate) goal: Goal,
    pub(crate) votes: Vec<Vote>,
    /// With a measure: two for each vote, which is their sign. If there are no votes, each was taken alone.
    pub(crate) readings: Vec<Reading>,
    /// Whether some votes are on pairs that someone else chose, perhaps knowing which items are alike.
    pub(crate) has_given_pairs: bool,
    /// Whether its cases, or skips on them, have kept a ranking from many of the pairs.
    pub(crate) has_limited_pairs: bool,
    /// These get no row, but their votes still say something of their opponents.
    pub(crate) withdrawn: BTreeSet<u32>,
    /// Further items that compete, and have no number, no vote and no row.
    pub(crate) unlisted: u32,
    /// The items of each category, whose first place is a part of the aim.
    pub(crate) categories: Vec<Vec<u32>>,
    pub(crate) seed: u64,
}

impl Input {
    pub(crate) fn new(goal: Goal, votes: Vec<Vote>, seed: u64) -> Self {
        Self {
            goal,
            votes,
            readings: Vec::new(),
            has_given_pairs: false,
            has_limited_pairs: false,
            withdrawn: BTreeSet::new(),
            unlisted: 0,
            categories: Vec::new(),
            seed,
        }
    }

    /// Of readings that were taken one at a time. The goal has a measure, and every value is finite.
    pub(crate) fn of_readings(goal: Goal, readings: Vec<Reading>, seed: u64) -> Self {
        Self { readings, has_given_pairs: true, ..Self::new(goal, Vec::new(), seed) }
    }

    /// Adds two finite values that were read together, in either order: the vote says which item had the better.
    /// Without a measure, only the vote counts.
    pub(crate) fn push_readings(&mut self, vote: Vote, mut values: [f64; 2]) {
        self.votes.push(vote);
        let Some(measure) = self.goal.measure else { return };
        values.sort_by(|&a, &b| measure.better.order(b, a));
        let reading = |(item, value)| Reading { item, value, case: vote.case() };
        self.readings.extend([vote.winner, vote.loser].into_iter().zip(values).map(reading));
    }

    pub(super) fn remove_vote(&mut self, place: usize) {
        self.votes.remove(place);
        if !self.readings.is_empty() {
            self.readings.drain(2 * place..2 * place + 2);
        }
    }

    /// Keeps the votes that `is_kept` accepts, by their places, with their readings. Returns the others.
    pub(crate) fn keep_votes(&mut self, is_kept: impl Fn(usize, Vote) -> bool) -> Vec<Vote> {
        let mut places = (0..self.votes.len()).flat_map(|place| [place; 2]);
        self.readings.retain(|_| places.next().is_none_or(|place| is_kept(place, self.votes[place])));
        let mut places = 0..;
        self.votes.extract_if(.., |&mut vote| places.next().is_some_and(|place| !is_kept(place, vote))).collect()
    }

    /// The limits as qualities. Before any reading, they part what the prior holds about evenly.
    fn limits(&self, unit: Option<Unit>) -> Vec<f64> {
        let Aim::Limits(limits) = &self.goal.aim else { return Vec::new() };
        let even = |above: usize| ((limits.len() + 1 - above) as f64 / above as f64).ln();
        (1..).zip(limits).map(|(above, limit)| unit.map_or_else(|| even(above), |unit| unit.quality(limit.0))).collect()
    }

    pub(super) fn field(&self) -> Field {
        let items: Vec<u32> = (0..self.goal.n).filter(|item| !self.withdrawn.contains(item)).collect();
        let aim = self.goal.aim.among(items.len() as u32 + self.unlisted);
        let competing = |members: &Vec<u32>| {
            let members = members.iter().copied().filter(|item| items.binary_search(item).is_ok());
            members.collect::<BTreeSet<u32>>().into_iter().collect()
        };
        let categories = self.categories.iter().map(competing).collect();
        let Goal { near_tie, measure, .. } = self.goal;
        let values = self.readings.iter().map(|reading| reading.value);
        let unit = measure.and_then(|measure| Unit::of(measure.better, values.collect()));
        Field { aim, items, unlisted: self.unlisted, near_tie, categories, measure, unit, limits: self.limits(unit) }
    }
}
