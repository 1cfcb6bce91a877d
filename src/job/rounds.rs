//! Whether another round, with this job's votes and judges, could add anything.

use std::collections::{HashMap, HashSet};

use super::Job;
use crate::numbers::ItemNumber;
use crate::ranking::{Matchup, Vote};

/// The confidences that a further round may ask for, each with the most that the last may have reached.
const NEXT_CONFIDENCES: [(f64, f64); 2] = [(0.99, 0.98), (0.999, 0.998)];

impl Job {
    /// The votes that it has from before its start.
    pub(crate) fn earlier_count(&self) -> u64 {
        self.supply.adaptive().map_or(0, |adaptive| adaptive.votes().len() as u64 - self.answered())
    }

    /// What another round would ask for. `None` if it would end at once, or have no pair to give to these judges.
    pub(crate) fn next_confidence(&self) -> Option<f64> {
        let reached = self.final_estimate().map_or(0.0, |estimate| estimate.confidence);
        let (next, _) = NEXT_CONFIDENCES.into_iter().find(|&(_, most)| reached < most)?;
        let has_a_question = self.baseline().is_none() && !self.spec.method.aim().is_trivial(self.items_left());
        (has_a_question && self.has_unseen_pairs()).then_some(next)
    }

    /// Whether the panel, if there is one, has not voted on all that it may.
    fn has_unseen_pairs(&self) -> bool {
        let n = self.items_left() as usize;
        let adaptive = self.supply.adaptive();
        let pairs = adaptive.map_or(n * n.saturating_sub(1) / 2, |adaptive| adaptive.matchup_count());
        let Some(size) = self.spec.method.panel_size().filter(|_| pairs > 0) else { return pairs > 0 };
        if adaptive.is_some_and(|adaptive| adaptive.has_a_panel_that_is_done(&self.roster)) {
            return false;
        }
        if self.answered() + self.earlier_count() < pairs as u64 * u64::from(size) {
            return true;
        }
        let competes = |vote: &Vote| !vote.pair().into_iter().any(|item| self.is_withdrawn(ItemNumber(item)));
        let mut judges: HashMap<Matchup, HashSet<u32>> = HashMap::new();
        for vote in self.votes().filter(competes) {
            judges.entry(vote.matchup()).or_default().insert(vote.judge);
        }
        judges.values().filter(|judges| judges.len() >= size as usize).count() < pairs
    }
}
