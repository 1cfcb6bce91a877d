//! All that the sampler knows of the evidence.

use rand::RngExt;

use crate::ranking::dice::Dice;
use crate::ranking::link::Link;

/// The [strengths](crate::ranking::link::strength) of a pair's two items when they meet, offset and effects included.
pub(in crate::ranking) type Strengths = [f64; 2];

/// How likely the evidence on each bout is. It has unknowns of its own, such as the judges' care, and moves them itself.
///
/// A [bout](super::outputs) is a pair on a case, or without cases just a pair.
pub(in crate::ranking) trait Likelihood: Clone + Send + Sync {
    /// Multiplies `ratio` by how much likelier a bout's evidence is after a move than before.
    fn weigh(&self, bout: usize, before: Strengths, after: Strengths, ratio: &mut Ratio);

    /// The same for all bouts of an item whose `own` strength goes from the one to the other, if it has a quicker way
    /// than bout by bout. `strengths` are those of the items, and `offsets` those of the pairs' offsets.
    fn weigh_item(&self, item: usize, own: [f64; 2], strengths: &[f64], offsets: &[f32]) -> Option<Ratio>;

    /// Gives some of its own unknowns a chance to move.
    fn move_own(&mut self, strengths: impl Fn(usize) -> Strengths, dice: &mut Dice);

    /// Where a bout's evidence would have its gap. Only the start of a chain asks.
    fn pull(&self, bout: usize, strengths: Strengths) -> Pull;

    /// Takes its own unknowns a step towards their likeliest values. Only the start of a chain asks.
    fn climb(&mut self, strengths: impl Fn(usize) -> Strengths);

    /// How a gap on one case shows in the evidence.
    fn link(&self) -> Link;

    /// Roughly how many terms it has.
    fn size(&self) -> usize;
}

/// The slope of a log-likelihood, and how quickly that falls.
#[derive(Clone, Copy, Default)]
pub(in crate::ranking) struct Pull {
    pub(in crate::ranking) slope: f64,
    pub(in crate::ranking) information: f64,
}

impl Pull {
    /// That of a normal prior around 0.
    pub(in crate::ranking) fn to_zero(value: f64, variance: f64) -> Self {
        Self { slope: -value / variance, information: 1.0 / variance }
    }

    pub(in crate::ranking) fn add(&mut self, slope: f64, information: f64) {
        self.slope += slope;
        self.information += information;
    }

    /// Newton's step, kept short enough to be safe far from the top.
    pub(in crate::ranking) fn step(self) -> f64 {
        (self.slope / self.information).clamp(-1.0, 1.0)
    }
}

/// A product of many factors, which takes few logarithms.
#[derive(Clone, Copy)]
pub(in crate::ranking) struct Ratio {
    product: f64,
    ln_rest: f64,
}

impl Ratio {
    pub(in crate::ranking) const ONE: Self = Self { product: 1.0, ln_rest: 0.0 };

    #[inline]
    pub(in crate::ranking) fn multiply(&mut self, factor: f64, times: u32) {
        if !(1e-100..1e100).contains(&self.product) {
            *self = Self { product: 1.0, ln_rest: self.ln() };
        }
        if times > 3 {
            self.ln_rest += f64::from(times) * ln_near_one(factor);
        } else {
            let square = factor * factor;
            self.product *= [1.0, factor, square, square * factor][times as usize];
        }
    }

    /// Metropolis's rule, for a proposal that keeps the prior.
    #[inline]
    pub(super) fn is_accepted(self, dice: &mut Dice) -> bool {
        let ratio = if self.ln_rest == 0.0 { self.product } else { self.product * self.ln_rest.exp() };
        dice.random::<f64>() < ratio
    }

    #[inline]
    pub(in crate::ranking) fn ln(self) -> f64 {
        self.ln_rest + self.product.ln()
    }
}

/// A logarithm that is quick near 1, where the factors of large counts lie. It is off by less than a part in 10⁹.
#[inline]
fn ln_near_one(factor: f64) -> f64 {
    if !(0.85..1.17).contains(&factor) {
        return factor.ln();
    }
    let half = (factor - 1.0) / (factor + 1.0);
    let square = half * half;
    half * (2.0 + square * (2.0 / 3.0 + square * (2.0 / 5.0 + square * (2.0 / 7.0))))
}
