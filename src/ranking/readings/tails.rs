//! How far out a reading or an item may lie.

use std::f64::consts::PI;
use std::sync::LazyLock;

use rand::RngExt;
use statrs::function::gamma::ln_gamma;

use super::spreads::gamma;
use crate::ranking::dice::{Dice, normal};

/// A stall is drawn from a Cauchy distribution that is so many times as wide as the usual noise.
const STALL_WIDTH: f64 = 20.0;

/// Student's t with an odd number of degrees of freedom, whose density takes no logarithm, and perhaps some stalls.
/// It is a normal distribution whose precision is multiplied by a random *weight*.
#[derive(Clone, Copy)]
pub(in crate::ranking) struct Tails {
    freedom: f64,
    /// Their share of the values. Tails alone that reach so far would have too sharp a peak, and ranges too narrow.
    stalls: f64,
    /// The density at 0 of a value that is no stall.
    peak: f64,
    /// The deviation of the normal noise under which two close items would be told apart as often.
    pub(super) width: f64,
}

/// The noise's possible tails, from a rig that stalls to one that is all but normal, with their prior chances.
pub(in crate::ranking) static NOISE_TAILS: LazyLock<[(Tails, f64); 4]> = LazyLock::new(|| {
    let stalling = Tails { stalls: 0.05, ..Tails::new(7.0) };
    [(stalling, 0.1), (Tails::new(3.0), 0.3), (Tails::new(7.0), 0.35), (Tails::new(31.0), 0.25)]
});
/// One item may be far better or worse than all the rest.
pub(in crate::ranking) static ITEM_TAILS: LazyLock<Tails> = LazyLock::new(|| Tails::new(5.0));

impl Tails {
    fn new(freedom: f64) -> Self {
        let peak_of = |power: f64| (ln_gamma(power) - ln_gamma(power - 0.5)).exp() / (PI * freedom).sqrt();
        let peak = peak_of(freedom.midpoint(1.0));
        // The density at 0 of the difference of two values, which is the integral of the squared density.
        let of_a_gap = peak * peak / peak_of(freedom + 1.0);
        Self { freedom, stalls: 0.0, peak, width: 0.5 / PI.sqrt() / of_a_gap }
    }

    fn power(self) -> f64 {
        self.freedom.midpoint(1.0)
    }

    /// The density at a value with this square is the peak over this to the [power](Self::power).
    #[inline]
    pub(super) fn fall(self, square: f64) -> f64 {
        1.0 + square / self.freedom
    }

    /// The densities of a value with this square, as a usual one and as a stall.
    #[inline]
    fn densities(self, square: f64) -> [f64; 2] {
        let usual = self.peak / self.fall(square).powi(self.power() as i32);
        [(1.0 - self.stalls) * usual, self.stalls * STALL_WIDTH / (PI * (STALL_WIDTH.powi(2) + square))]
    }

    #[inline]
    pub(super) fn density_of_square(self, square: f64) -> f64 {
        self.densities(square).iter().sum()
    }

    pub(super) fn density(self, value: f64, deviation: f64) -> f64 {
        self.density_of_square((value / deviation).powi(2)) / deviation
    }

    /// Draws the weight of a value with this square.
    #[inline]
    pub(super) fn weight(self, square: f64, dice: &mut Dice) -> f64 {
        if self.stalls > 0.0 {
            let [usual, stall] = self.densities(square);
            if dice.random::<f64>() * (usual + stall) < stall {
                return gamma(1.0, dice) / STALL_WIDTH.powi(2).midpoint(square);
            }
        }
        gamma(self.power(), dice) / self.freedom.midpoint(square)
    }

    pub(in crate::ranking) fn sample(self, dice: &mut Dice) -> f64 {
        let is_stall = self.stalls > 0.0 && dice.random_bool(self.stalls);
        let (freedom, width) = if is_stall { (1.0, STALL_WIDTH) } else { (self.freedom, 1.0) };
        width * normal(dice) * (0.5 * freedom / gamma(0.5 * freedom, dice)).sqrt()
    }
}
