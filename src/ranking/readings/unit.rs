//! How values in a rig's unit become qualities, and back.

use crate::measure::{Better, median};

/// Values of one sign are taken in logarithms if the largest is so many times the smallest.
const WIDE: f64 = 2.0;

/// Qualities lie from -1 to 1 around the middle reading, and higher is better. So no scale or offset can matter, and
/// no sum can overflow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub(in crate::ranking) better: Better,
    /// The sign of all values, if they are taken in logarithms.
    ln_sign: Option<f64>,
    /// Of the straightened values.
    middle: f64,
    reach: f64,
}

impl Unit {
    /// `None` if there are no values.
    pub(in crate::ranking) fn of(better: Better, mut values: Vec<f64>) -> Option<Self> {
        let lowest = values.iter().copied().reduce(f64::min)?;
        let highest = values.iter().copied().reduce(f64::max)?;
        let is_wide = |least: f64, most: f64| least > 0.0 && most / WIDE >= least;
        let ln_sign = (is_wide(lowest, highest) || is_wide(-highest, -lowest)).then_some(lowest.signum());
        let unit = Self { better, ln_sign, middle: 0.0, reach: 1.0 };

        let middle = unit.straightened(median(&mut values));
        let reach = (unit.straightened(highest) - middle).max(middle - unit.straightened(lowest));
        let reach = [reach, middle.abs()].into_iter().find(|&reach| reach > 0.0).unwrap_or(1.0);
        Some(Self { middle, reach, ..unit })
    }

    /// Halved if it is not a logarithm, so that the difference of any two is finite.
    fn straightened(self, value: f64) -> f64 {
        self.ln_sign.map_or(value / 2.0, |sign| sign * (sign * value).max(0.0).ln())
    }

    /// It is infinite for a value that no item could have, such as a negative time.
    pub(in crate::ranking) fn quality(self, value: f64) -> f64 {
        self.better.upright((self.straightened(value) - self.middle) / self.reach)
    }

    /// It is always finite.
    pub(in crate::ranking) fn value(self, quality: f64) -> f64 {
        let straight = self.middle + self.better.upright(quality) * self.reach;
        self.ln_sign.map_or(2.0 * straight, |sign| sign * (sign * straight).exp()).clamp(f64::MIN, f64::MAX)
    }
}
