//! How widely things vary on a bench, and what is assumed of that before any reading.

use rand::RngExt;
use rand_distr::Gamma;

use crate::ranking::dice::{Dice, accepts, normal};
use crate::ranking::sampler::LogNormal;

/// The noise itself may be of any size. These are of the items' spread and of the drift over it.
pub(in crate::ranking) const ITEMS_PRIOR: LogNormal = LogNormal { median: 2.0, deviation: 1.5 };
pub(in crate::ranking) const DRIFT_PRIOR: LogNormal = LogNormal { median: 0.4, deviation: 1.5 };
/// Of the effects of cases over the items' spread.
pub(in crate::ranking) const EFFECTS_PRIOR: LogNormal = LogNormal { median: 0.4, deviation: 1.3 };
/// Readings lie within 1 of 0. Only where they say nothing of the noise does it wander so far.
const MOST_NOISE: f64 = 100.0;

/// Deviations, in quality.
#[derive(Clone, Copy)]
pub(in crate::ranking) struct Spreads {
    /// Of one reading, for the usual item.
    pub(in crate::ranking) noise: f64,
    /// Of what two readings share that are taken together. It is 0 if none are.
    pub(in crate::ranking) drift: f64,
    pub(in crate::ranking) items: f64,
    /// Of what a case does to one item more than to the others. It is 0 without cases.
    pub(in crate::ranking) effects: f64,
}

impl Spreads {
    /// The density of their logarithms, up to a constant.
    pub(super) fn ln_prior(self) -> f64 {
        if self.noise > MOST_NOISE {
            return f64::NEG_INFINITY;
        }
        let unless_absent = |prior: LogNormal, ratio: f64| if ratio > 0.0 { prior.ln_density(ratio) } else { 0.0 };
        ITEMS_PRIOR.ln_density(self.items / self.noise)
            + unless_absent(DRIFT_PRIOR, self.drift / self.noise)
            + unless_absent(EFFECTS_PRIOR, self.effects / self.items)
    }
}

/// Some values that are normal around 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Squares {
    pub(super) count: f64,
    pub(super) sum: f64,
}

impl Squares {
    pub(super) fn of(squares: impl Iterator<Item = f64>) -> Self {
        squares.fold(Self::default(), |all, square| Self { count: all.count + 1.0, sum: all.sum + square })
    }

    /// Moves their deviation, whose logarithm has this prior: first to where they alone would have it, which comes
    /// from afar, and then by a step, which the prior cannot hold back.
    pub(super) fn moved(self, mut deviation: f64, ln_prior: impl Fn(f64) -> f64, dice: &mut Dice) -> f64 {
        let drawn = (0.5 * self.sum / gamma(0.5 * self.count, dice)).sqrt();
        if drawn.is_normal() && accepts(ln_prior(drawn) - ln_prior(deviation), dice) {
            deviation = drawn;
        }
        let ln_density = |at: f64| ln_prior(at) - self.count * at.ln() - 0.5 * self.sum / (at * at);
        let stepped = deviation * (1.7 / self.count.sqrt() * normal(dice)).exp();
        if accepts(ln_density(stepped) - ln_density(deviation), dice) { stepped } else { deviation }
    }
}

/// With a scale of 1.
pub(super) fn gamma(shape: f64, dice: &mut Dice) -> f64 {
    dice.sample(Gamma::new(shape, 1.0).expect("every shape is positive")).max(1e-30)
}
