//! Section 5's oracle: an element of S* is reported small if it beats another drawn at random.
//!
//! With comparisons that err at most 1/16, it errs at most 1/3 + 1/16 on the best third of S* and 1/4 + 1/16 on the
//! worst quarter. Both are under 2/5.

use std::sync::Arc;

use super::boost;
use crate::selection::draw::Draw;
use crate::selection::{Constants, Contender, Match, MatchId, Rule};

/// The most that the oracle errs on the best third and the worst quarter.
pub(crate) const ERROR: f64 = 0.4;
/// The most that the comparison behind a query may err.
pub(crate) const COMPARISON_ERROR: f64 = 1.0 / 16.0;

/// The match that stands for one comparison: a single vote, or the printed 6 c_p + 1.
pub(crate) fn comparison_rule(p: f64, constants: Constants) -> Rule {
    if p <= COMPARISON_ERROR { Rule::SINGLE_VOTE } else { boost::rule(p, COMPARISON_ERROR.ln(), constants) }
}

/// Queries about one element of S*.
pub(crate) struct Oracle {
    pool: Arc<[u32]>,
    /// The element's place in the pool.
    subject: u32,
    draw: Draw,
    /// For each query so far, which contender the element is.
    sides: Vec<Contender>,
}

impl Oracle {
    pub(crate) fn new(pool: Arc<[u32]>, subject: u32, draw: Draw) -> Self {
        Self { pool, subject, draw, sides: Vec::new() }
    }

    pub(crate) fn item(&self) -> u32 {
        self.pool[self.subject as usize]
    }

    pub(crate) fn asked(&self) -> u32 {
        self.sides.len() as u32
    }

    /// The next query, whose `id` must have [`Self::asked`] as its place.
    /// The earlier element comes first, so that copies of one item are in a consistent order.
    pub(crate) fn query(&mut self, id: MatchId, rule: Rule) -> Match {
        let other = self.draw.below(self.pool.len() as u32 - 1);
        let other = other + u32::from(other >= self.subject);
        self.sides.push(Contender::first_if(self.subject < other));
        Match::new(id, [self.subject.min(other), self.subject.max(other)].map(|at| self.pool[at as usize]), rule)
    }

    pub(crate) fn reports_small(&self, decided: &Match) -> bool {
        decided.tally.leader() == self.sides[decided.id.place() as usize]
    }
}
