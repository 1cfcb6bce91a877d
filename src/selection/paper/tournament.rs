//! Section 6: qualifiers drawn from S* fill a knockout whose matches double in length from round to round.

use std::f64::consts::LN_2;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::reduction::{Heats, Pool, Sets};
use super::{boost, find_min};
use crate::selection::knockout::{self, Knockout};
use crate::selection::matches::Part;
use crate::selection::odds::{self, Odds};
use crate::selection::{Constants, Figures, Match, Rule};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rounds {
    /// One `find_min` for each seat.
    pub(crate) qualifiers: Sets,
    pub(crate) rounds: Vec<Rule>,
}

impl Rounds {
    pub(crate) fn new(m: u32, p: f64, q: f64, constants: Constants) -> Self {
        // Seats are drawn with replacement, so their number is rounded up and S* needs no padding.
        let seats = m.next_power_of_two();
        let ln_rho = (q.ln() / f64::from(seats)).min(-LN_2);
        let size = boost::ceil(-2.0 * ln_rho / LN_2);
        let rounds = find_min::rounds(size, p, (2.0 * ln_rho).exp() / 2.0, constants);
        let rule = |round: u32| {
            let below = f64::from(1 << round);
            match constants {
                Constants::Published => Rule::majority(2 * boost::c_p(p) * boost::ceil(-below * ln_rho) + 3),
                // Lemma 6's induction allows rho^(n/2 + 1) but then drops a term. Half of that makes it go through.
                Constants::Exact => odds::cheapest_rule(p, (below / 2.0 + 1.0) * ln_rho - LN_2),
            }
        };
        Self { qualifiers: Sets { count: seats, size, rounds }, rounds: (1..=seats.ilog2()).map(rule).collect() }
    }

    pub(crate) fn is_sound(&self) -> bool {
        let seats = self.qualifiers.count;
        self.qualifiers.is_sound() && seats > 1 && seats.is_power_of_two() && knockout::is_sound(seats, &self.rounds)
    }

    /// The chance of a large winner: both halves send one, or one half does and it wins the match.
    pub(crate) fn ln_failure(&self, p: f64) -> f64 {
        self.rounds.iter().fold(self.qualifiers.failure(0.25, p).ln(), |half, &rule| {
            odds::ln_add(2.0 * half, LN_2 + half + (-half.exp()).ln_1p() + Odds::of(rule, p).ln_error)
        })
    }

    pub(crate) fn figures(&self, p: f64) -> Figures {
        let cost = self.qualifiers.cost(p) + knockout::cost(self.qualifiers.count, &self.rounds, p);
        Figures { failure_bound: odds::chance(self.ln_failure(p)), ..cost }
    }
}

pub(crate) enum Tournament {
    Qualifying(Heats, Arc<[Rule]>),
    Playing(Knockout),
}

impl Tournament {
    pub(crate) fn new(rounds: &Rounds, pool: Arc<[u32]>, seed: u64) -> Self {
        Self::Qualifying(Heats::new(&rounds.qualifiers, Pool::Winners(pool), seed), rounds.rounds[..].into())
    }

    pub(crate) fn next_match(&mut self) -> Option<Match> {
        match self {
            Self::Qualifying(heats, _) => heats.next_match(),
            Self::Playing(knockout) => knockout.next_match(),
        }
    }

    pub(crate) fn finish(&mut self, decided: &Match) {
        match self {
            Self::Playing(knockout) => knockout.finish(decided),
            Self::Qualifying(heats, rounds) => {
                heats.finish(decided);
                if let Some(seats) = heats.winners() {
                    *self = Self::Playing(Knockout::new(Part::Tournament, 0, &seats, rounds.clone()));
                }
            }
        }
    }

    pub(crate) fn winner(&self) -> Option<u32> {
        if let Self::Playing(knockout) = self { knockout.winner() } else { None }
    }

    /// The round in play, 0 for the qualifiers, and the number of rounds.
    pub(crate) fn round(&self) -> (u32, u32) {
        match self {
            Self::Qualifying(_, rounds) => (0, rounds.len() as u32),
            Self::Playing(knockout) => knockout.round(),
        }
    }
}
