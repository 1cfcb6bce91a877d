//! Theorem 1 (Feige, Raghavan, Peleg and Upfal): a knockout of all items in which round i errs at most q / 2^i.
//!
//! The best item plays once a round, so it loses with chance under q. The matches halve from round to round while
//! their length grows by a constant, so the whole costs O(n log(1/q)).

use std::f64::consts::LN_2;

use super::boost;
use crate::selection::knockout::{self, Shape};
use crate::selection::odds::Odds;
use crate::selection::{Constants, Goal, PlanError, Rule};

pub(crate) fn rounds(size: u32, p: f64, q: f64, constants: Constants) -> Vec<Rule> {
    (1..=knockout::depth(size)).map(|round| boost::rule(p, q.ln() - round as f64 * LN_2, constants)).collect()
}

/// The chance that the best item loses one of its matches, at most.
pub(crate) fn error(rounds: &[Rule], p: f64) -> f64 {
    rounds.iter().fold(0.0, |lost, &rule| lost + (1.0 - lost) * Odds::of(rule, p).error())
}

pub(crate) fn plan(goal: &Goal) -> Result<Shape, PlanError> {
    let rounds = rounds(goal.n, goal.error_rate.get(), goal.confidence.risk(), goal.constants);
    let longest = rounds.iter().map(|rule| rule.max_votes).max().unwrap_or(0);
    if goal.panel_size.is_some_and(|panel| panel < longest) {
        return Err(PlanError::PanelUnsupported(format!("find_min needs up to {longest} votes on one pair")));
    }
    Ok(Shape { seats: goal.n, rounds })
}
