//! The model: what is assumed of items and judges before any vote, and the chance of a vote.
//!
//! Each item has a standard normal *merit*, which the job's [`Scale`] turns into a *quality* in log-odds. A careful
//! vote goes to the better item by the logistic of the gap. Three things stand between that and what is recorded:
//!
//! - any vote is a slip with the job's chance of a `lapse`, however wide the gap;
//! - a vote may echo an earlier one on its pair, so repeats count for less;
//! - each judge takes `care` over some share of their votes, and tosses a coin for the rest.

use rand::RngExt;
use rand_distr::{Exp1, StandardNormal};

/// The merit at which the scale bends: about a third of the items lie above it.
const BEND: f64 = 0.5;
pub(super) const SLOPE_PRIOR: LogNormal = LogNormal { median: 1.7, deviation: 1.0 };
/// Of the slope above the bend over that below. It leans to a crowded top, where being too sure is easiest.
pub(super) const BEND_PRIOR: LogNormal = LogNormal { median: 0.8, deviation: 0.5 };
/// Steeper slopes are no different from a step, and would overflow.
const STEEPEST: f64 = 40.0;
/// The lapse is exponential with this mean, up to a half.
pub(super) const MEAN_LAPSE: f64 = 0.06;
/// This share of judges takes full care, and the others any amount.
pub(super) const CAREFUL_SHARE: f64 = 0.85;
/// What is expected of a judge who has not voted.
pub(crate) const PRIOR_RELIABILITY: f64 = CAREFUL_SHARE + (1.0 - CAREFUL_SHARE) / 2.0;
/// A vote echoes one of the n earlier ones on its pair with chance n / (n + this): a Pólya urn.
pub(super) const FRESH_VOTES: f64 = 32.0;

pub(super) struct LogNormal {
    median: f64,
    /// Of the logarithm.
    deviation: f64,
}

impl LogNormal {
    /// The density of a value's logarithm, up to a constant.
    fn ln_density(&self, value: f64) -> f64 {
        -0.5 * ((value / self.median).ln() / self.deviation).powi(2)
    }

    /// The value that lies so many deviations from the median.
    #[cfg(test)]
    pub(super) fn at(&self, deviations: f64) -> f64 {
        self.median * (self.deviation * deviations).exp()
    }
}

pub(super) type Dice = rand::rngs::Xoshiro256PlusPlus;

pub(super) fn normal(dice: &mut Dice) -> f64 {
    dice.sample(StandardNormal)
}

/// Metropolis's rule.
pub(super) fn accepts(ln_ratio: f64, dice: &mut Dice) -> bool {
    ln_ratio >= 0.0 || -ln_ratio < dice.sample(Exp1)
}

/// How merit becomes quality: a straight line with one bend, above which the leaders may be crowded or spread out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scale {
    /// Log-odds for each unit of merit below the bend.
    pub(super) slope: f64,
    /// The same above it.
    pub(super) top_slope: f64,
}

impl Scale {
    pub(super) fn straight(slope: f64) -> Self {
        Self { slope, top_slope: slope }
    }

    pub(super) fn slope_at(self, merit: f64) -> f64 {
        if merit > BEND { self.top_slope } else { self.slope }
    }

    /// Qualities are counted from the bend.
    pub(super) fn quality(self, merit: f64) -> f64 {
        (merit - BEND) * self.slope_at(merit)
    }

    pub(super) fn merit(self, quality: f64) -> f64 {
        BEND + quality / if quality > 0.0 { self.top_slope } else { self.slope }
    }

    /// The prior density of the two slopes' logarithms, up to a constant.
    pub(super) fn ln_prior(self) -> f64 {
        if self.slope.max(self.top_slope) > STEEPEST {
            return f64::NEG_INFINITY;
        }
        SLOPE_PRIOR.ln_density(self.slope) + BEND_PRIOR.ln_density(self.top_slope / self.slope)
    }
}

pub(super) fn ln_lapse_prior(lapse: f64) -> f64 {
    if (0.0..0.5).contains(&lapse) { -lapse / MEAN_LAPSE } else { f64::NEG_INFINITY }
}

/// What the earlier votes on a pair make of the next one.
#[derive(Clone, Copy)]
pub(super) struct Echo {
    /// How far they alone lean to this vote's winner, from -1 to 1.
    lean: f32,
    /// The chance that this vote is no echo.
    fresh: f32,
}

impl Echo {
    pub(super) fn after(wins: f64, losses: f64) -> Self {
        let all = FRESH_VOTES + wins + losses;
        Self { lean: ((wins - losses) / all) as f32, fresh: (FRESH_VOTES / all) as f32 }
    }

    /// For a vote that is seen from its loser's side, whose edge has the other sign.
    pub(super) fn reversed(self) -> Self {
        Self { fresh: -self.fresh, ..self }
    }

    /// The vote's chance over a coin's.
    pub(super) fn likelihood(self, edge: f64, lapse: f64, care: f64) -> f64 {
        1.0 + care * (f64::from(self.lean) + f64::from(self.fresh) * (1.0 - 2.0 * lapse) * edge)
    }
}

/// By how much an item's chance of a careful vote passes the other's, from -1 to 1. A strength is e^quality.
pub(super) fn edge(strength: f64, other: f64) -> f64 {
    (strength - other) / (strength + other)
}

/// The sum of the logarithms of each term's `factor`, with one logarithm for many terms.
pub(super) fn ln_product<T>(terms: &[T], factor: impl Fn(&T) -> f64) -> f64 {
    terms.chunks(32).map(|chunk| chunk.iter().map(&factor).product::<f64>().ln()).sum()
}
