//! The match rules that the search chooses from, each dearer and safer than the one before.

use crate::selection::knockout::Shape;
use crate::selection::odds::{self, Odds};
use crate::selection::{Goal, Rule};

pub(super) struct Rung {
    pub(super) rule: Rule,
    pub(super) error: f64,
    pub(super) votes: f64,
}

/// A sample size, with a rung for each of its rounds.
#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) seats: u32,
    /// The rung at each depth, from the final down.
    pub(super) levels: Vec<usize>,
    pub(super) cost: f64,
}

impl Candidate {
    pub(super) fn shape(&self, ladder: &[Rung]) -> Shape {
        Shape { seats: self.seats, rounds: self.levels.iter().rev().map(|&level| ladder[level].rule).collect() }
    }
}

/// The match error at each of these levels.
pub(super) fn errors_at(ladder: &[Rung], levels: &[usize]) -> Vec<f64> {
    levels.iter().map(|&level| ladder[level].error).collect()
}

/// How much more a capped match may err than the uncapped one. Tight caps fill the wide gaps between small margins.
const CAP_COSTS: [f64; 6] = [1.015, 1.05, 1.12, 1.3, 1.7, 2.5];

pub(super) fn rungs(goal: &Goal) -> Vec<Rung> {
    let p = goal.error_rate.get();
    let most_votes = goal.panel_size.map_or(u32::MAX, |panel| (panel - 1) | 1);
    let mut rules = vec![Rule::SINGLE_VOTE];
    let mut margin = 2;
    // A match a million times safer than the whole promise is of no further use.
    while margin <= most_votes / 2 + 1 && odds::ln_ruin(margin - 1, p) > (goal.confidence.risk() * 1e-6).ln() {
        let ln_ruin = odds::ln_ruin(margin, p);
        let caps = CAP_COSTS.iter().take(if margin <= 8 { CAP_COSTS.len() } else { 1 });
        let capped = caps.map(|cost| ln_ruin + cost.ln()).map(|budget| odds::least_cap(margin, p, budget));
        rules.extend(capped.map(|rule| Rule { margin, max_votes: rule.max_votes.min(most_votes) }));
        margin += 1 + margin / 40;
    }
    if goal.panel_size.is_some() {
        rules.push(Rule::majority(most_votes));
    }
    rules.dedup();

    let rung = |rule: Rule| {
        let odds = Odds::of(rule, p);
        Rung { rule, error: odds.error(), votes: odds.votes }
    };
    let mut rungs: Vec<Rung> = rules.into_iter().map(rung).collect();
    rungs.sort_by(|a, b| a.votes.total_cmp(&b.votes));
    rungs.dedup_by(|later, kept| later.error >= kept.error * (1.0 - 1e-9));
    rungs
}
