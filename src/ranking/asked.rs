//! What has been asked so far, answered or not, and which items are not to be asked.

use std::collections::HashMap;

use super::vote::Pair;

/// Each time that a pair was asked before divides its worth by this much more. Fresh pairs also test the model.
const REPEAT_COST: f64 = 0.45;
/// On a fresh case a pair is nearly new. So that cost is shared among the cases, down to this.
const LEAST_REPEAT_COST: f64 = 0.03;

pub(super) struct Asked {
    /// How often each pair was.
    pub(super) pairs: HashMap<Pair, u32>,
    /// The votes on each item.
    pub(super) votes: Vec<u32>,
    /// The answers that are awaited on each item.
    pub(super) awaited: Vec<u32>,
    /// How often each pair was handed out on a case, and got no vote.
    pub(super) in_vain: HashMap<Pair, u32>,
    /// By item: whether it is in no pair for now, and whether `min_per_item` passes over it.
    pub(super) resting: Vec<bool>,
    pub(super) excused: Vec<bool>,
    repeat_cost: f64,
}

impl Asked {
    pub(super) fn new(n: usize) -> Self {
        Self {
            pairs: HashMap::new(),
            votes: vec![0; n],
            awaited: vec![0; n],
            in_vain: HashMap::new(),
            resting: vec![false; n],
            excused: vec![false; n],
            repeat_cost: REPEAT_COST,
        }
    }

    pub(super) fn grow(&mut self, n: usize) {
        self.votes.resize(n, 0);
        self.awaited.resize(n, 0);
        self.resting.resize(n, false);
        self.excused.resize(n, false);
    }

    pub(super) fn spread_over(&mut self, cases: u32) {
        self.repeat_cost = (REPEAT_COST / f64::from(cases)).max(LEAST_REPEAT_COST);
    }

    /// What a pair's worth is divided by. One that nobody can judge would otherwise be asked on each of its cases.
    pub(super) fn cost_of(&self, pair: Pair) -> f64 {
        let repeats = f64::from(self.pairs.get(&pair).copied().unwrap_or(0));
        let in_vain = f64::from(self.in_vain.get(&pair).copied().unwrap_or(0));
        (1.0 + self.repeat_cost * repeats) * (1.0 + in_vain / (1.0 + repeats))
    }
}
