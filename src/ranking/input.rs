//! All that standings depend on.

use std::collections::BTreeSet;

use super::field::Field;
use super::{Goal, Vote};

#[derive(Clone)]
pub(crate) struct Input {
    pub(crate) goal: Goal,
    pub(crate) votes: Vec<Vote>,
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
            has_given_pairs: false,
            has_limited_pairs: false,
            withdrawn: BTreeSet::new(),
            unlisted: 0,
            categories: Vec::new(),
            seed,
        }
    }

    pub(super) fn field(&self) -> Field {
        let items: Vec<u32> = (0..self.goal.n).filter(|item| !self.withdrawn.contains(item)).collect();
        let aim = self.goal.aim.among(items.len() as u32 + self.unlisted);
        let competing = |members: &Vec<u32>| {
            let members = members.iter().copied().filter(|item| items.binary_search(item).is_ok());
            members.collect::<BTreeSet<u32>>().into_iter().collect()
        };
        let categories = self.categories.iter().map(competing).collect();
        Field { aim, items, unlisted: self.unlisted, near_tie: self.goal.near_tie, categories }
    }
}
