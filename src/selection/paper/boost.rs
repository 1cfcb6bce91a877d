//! Lemma 1: a majority of 2 c_p t + 1 answers is wrong with chance at most e^-t.

use crate::selection::{Constants, Rule, odds};

/// The lemma's constant, ceil(4(1 - p) / (1 - 2p)^2).
pub(crate) fn c_p(p: f64) -> u32 {
    ceil(4.0 * (1.0 - p) / (1.0 - 2.0 * p).powi(2))
}

/// A ceiling that forgives rounding: for p = 2/5, c_p is 60, which floating point puts just above 60.
pub(crate) fn ceil(x: f64) -> u32 {
    (x - 1e-9).ceil() as u32
}

/// The lemma's majority for an error of e^-t. It stops once settled, which changes no outcome.
pub(crate) fn majority(p: f64, t: u32) -> Rule {
    Rule::majority(2 * c_p(p) * t + 1)
}

/// A rule that errs at most e^`ln_budget`: the lemma's, or the cheapest.
pub(crate) fn rule(p: f64, ln_budget: f64, constants: Constants) -> Rule {
    match constants {
        Constants::Published => majority(p, ceil(-ln_budget)),
        Constants::Exact => odds::cheapest_rule(p, ln_budget),
    }
}
