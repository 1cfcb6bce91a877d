//! The default strategy: a knockout of a random sample, with cheap early rounds and careful late ones.

mod bound;
mod ladder;
mod search;
pub(super) mod several;

pub(crate) use bound::failure_bound;
pub(super) use search::fewest_seats;

use super::knockout::{self, Shape};
use super::odds::{self, Odds};
use super::{Goal, MAX_PANEL, PlanError, Rule};
use bound::{Precision, Tree};

/// The sample size and rounds with the fewest expected comparisons that the search finds.
pub(crate) fn plan(goal: &Goal) -> Result<Shape, PlanError> {
    if goal.picks > 1 {
        return several::plan(&Goal { top_k: goal.top_k.min(goal.n), ..*goal });
    }
    let sizes = sample_sizes(goal.n);
    // Samples too rich to count exactly only pay when a small panel leaves no other way.
    let (countable, rich) =
        sizes.split_at(sizes.partition_point(|&seats| bound::is_countable(goal.n, goal.top_k, seats)));
    let ladder = ladder::rungs(goal);
    let found = search::cheapest(goal, &ladder, countable).or_else(|| search::cheapest(goal, &ladder, rich));
    found.ok_or_else(|| unreachable(goal, &sizes))
}

/// The bound for any number of picks, with seats that are taken (`true`) or left empty by a withdrawal.
/// The goal's `n` counts the items that still compete.
pub(crate) fn bound_of(goal: &Goal, taken: &[bool], rounds: &[Rule]) -> f64 {
    let p = goal.error_rate.get();
    if goal.picks == 1 || goal.top_k >= goal.n {
        return failure_bound(goal.n, goal.top_k, p, taken, rounds);
    }
    several::failure_bound(goal, taken.len() as u32, &bound::empty_seats(taken), &bound::errors(rounds, p))
}

/// Sixteen sizes to each doubling, and n itself.
fn sample_sizes(n: u32) -> Vec<u32> {
    let grid = (16..).map(|step: i32| (f64::from(step) / 16.0).exp2().round() as u32);
    let mut sizes: Vec<u32> = grid.take_while(|&seats| seats < n).chain([n]).collect();
    sizes.dedup();
    sizes
}

/// What the panel can reach when all of it votes in every match, and which panel would do.
fn unreachable(goal: &Goal, sizes: &[u32]) -> PlanError {
    let mut trees: Vec<(usize, Tree)> = sizes
        .iter()
        .map(|&seats| (knockout::depth(seats), Tree::full(goal.n, goal.top_k, seats, Precision::Search)))
        .collect();
    panel_too_small(goal, |error| {
        trees.iter_mut().map(|(depth, tree)| tree.bound(&vec![error; *depth])).fold(1.0, f64::min)
    })
}

/// `least_bound` is the best that can be had when every match has a given error.
fn panel_too_small(goal: &Goal, mut least_bound: impl FnMut(f64) -> f64) -> PlanError {
    let mut least_risk =
        |panel: u32| least_bound(Odds::of(Rule::majority((panel - 1) | 1), goal.error_rate.get()).error());
    let panel = goal.panel_size.unwrap_or(MAX_PANEL);
    let risk = least_risk(panel);
    let needed = odds::least(panel + 1, |size| size > MAX_PANEL || least_risk(size) <= goal.confidence.risk());
    // Three digits of the risk, rounded up, so that asking for this confidence succeeds.
    let scale = 10f64.powf((2.0 - risk.log10().floor()).clamp(3.0, 14.0));
    PlanError::UnreachableConfidence {
        best_confidence: (scale - (risk * scale).ceil()).max(0.0) / scale,
        panel_size_needed: (needed <= MAX_PANEL).then_some(needed),
    }
}
