//! How far out a reading or an item may lie.

use std::f64::consts::PI;
use std::sync::LazyLock;

use statrs::function::gamma::ln_gamma;

use super::spreads::gamma;
use crate::ranking::dice::{Dice, normal};

/// Student's t with an odd number of degrees of freedom, whose density takes no logarithm. It is a normal
/// distribution whose precision is multiplied by a random *weight*.
#[derive(Clone, Copy)]
pub(in crate::ranking) struct Tails {
    pub(in crate::ranking) freedom: f64,
    /// The density at 0.
    pub(super) peak: f64,
    /// The deviation of the normal noise under which two close items would be told apart as often.
    pub(super) width: f64,
}

/// The noise's possible tails, from a rig that often stalls to one that is all but normal, with their prior chances.
pub(in crate::ranking) static NOISE_TAILS: LazyLock<[(Tails, f64); 4]> = LazyLock::new(|| {
    [(1.0, 0.05), (3.0, 0.35), (7.0, 0.35), (31.0, 0.25)].map(|(freedom, chance)| (Tails::new(freedom), chance))
});
/// One item may be far better or worse than all the rest.
pub(in crate::ranking) static ITEM_TAILS: LazyLock<Tails> = LazyLock::new(|| Tails::new(5.0));

impl Tails {
    fn new(freedom: f64) -> Self {
        let peak_of = |power: f64| (ln_gamma(power) - ln_gamma(power - 0.5)).exp() / (PI * freedom).sqrt();
        let peak = peak_of(freedom.midpoint(1.0));
        // The density at 0 of the difference of two values, which is the integral of the squared density.
        let of_a_gap = peak * peak / peak_of(freedom + 1.0);
        Self { freedom, peak, width: 0.5 / PI.sqrt() / of_a_gap }
    }

    pub(super) fn power(self) -> f64 {
        self.freedom.midpoint(1.0)
    }

    /// The density at a value with this square is the peak over this to the [power](Self::power).
    #[inline]
    pub(super) fn fall(self, square: f64) -> f64 {
        1.0 + square / self.freedom
    }

    pub(super) fn density(self, value: f64, deviation: f64) -> f64 {
        self.peak / deviation / self.fall((value / deviation).powi(2)).powi(self.power() as i32)
    }

    /// Draws the weight of a value with this square.
    #[inline]
    pub(super) fn weight(self, square: f64, dice: &mut Dice) -> f64 {
        gamma(self.power(), dice) / self.freedom.midpoint(square)
    }

    pub(in crate::ranking) fn sample(self, dice: &mut Dice) -> f64 {
        normal(dice) * (0.5 * self.freedom / gamma(0.5 * self.freedom, dice)).sqrt()
    }
}
