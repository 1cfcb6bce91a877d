//! An axis in a rig's unit.

use maud::{Markup, html};

use crate::words::values::exact;

/// Where the greatest value is so many times the least, an even axis would show only the great ones.
const WIDE_RATIO: f64 = 50.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Scale {
    low: f64,
    high: f64,
    pub(super) is_logarithmic: bool,
}

/// Without the last digits, in which a product of decimals shows its binary form.
fn tidied(number: f64) -> f64 {
    format!("{number:.14e}").parse().unwrap_or(number) + 0.0
}

impl Scale {
    /// The one with round ends that holds all of these.
    pub(super) fn around(values: impl Iterator<Item = f64>) -> Self {
        let widened = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
        let [low, high] = values.fold([f64::INFINITY, f64::NEG_INFINITY], widened);
        let is_logarithmic = low > 0.0 && high / low > WIDE_RATIO;
        let ends = if is_logarithmic {
            [low.log10().floor(), high.log10().ceil()].map(|power| 10f64.powf(power))
        } else {
            let step = 10f64.powf(((high - low) / 3.0).log10().floor());
            [(low / step).floor() * step, (high / step).ceil() * step]
        };
        match ends.map(tidied) {
            [low, high] if low.is_finite() && high.is_finite() && low <= high => Self { low, high, is_logarithmic },
            _ if low <= high => Self { low, high, is_logarithmic },
            _ => Self { low: 0.0, high: 0.0, is_logarithmic },
        }
    }

    pub(super) fn holds(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// Whether a value is less than half of the axis away from it.
    pub(super) fn is_near(self, value: f64) -> bool {
        (-0.5..=1.5).contains(&self.unbounded(value))
    }

    /// From 0 to 1 within the axis. Halves keep the width of the widest one finite.
    fn unbounded(self, value: f64) -> f64 {
        let [value, low, high] =
            [value, self.low, self.high].map(|at| if self.is_logarithmic { at.ln() } else { at / 2.0 });
        (value - low) / (high - low)
    }

    /// In percent of its width. A value beyond it stands at its end.
    pub(super) fn at(self, value: f64) -> f64 {
        let share = self.unbounded(value);
        if share.is_nan() { 50.0 } else { 100.0 * share.clamp(0.0, 1.0) }
    }

    pub(super) fn x(self, value: f64) -> String {
        format!("{:.2}%", self.at(value))
    }

    pub(super) fn width(self, [from, to]: [f64; 2]) -> String {
        format!("{:.2}%", self.at(to) - self.at(from))
    }

    /// A column's heading, between the axis's two ends. `sign` follows each of those.
    pub(super) fn heading(self, name: &str, sign: &str) -> Markup {
        html! {
            bdi.axis-name { (name) }
            div.axis.ends aria-hidden="true" { span { (exact(self.low)) (sign) } span { (exact(self.high)) (sign) } }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn around(values: &[f64]) -> Scale {
        Scale::around(values.iter().copied())
    }

    #[test]
    fn an_axis_has_round_ends_at_any_scale_and_offset() {
        let ends = |values: [f64; 2]| [around(&values).low, around(&values).high];
        assert_eq!(ends([3.1819, 3.2281]), [3.18, 3.23]);
        assert_eq!(ends([2.31e-9, 2.77e-9]), [2.3e-9, 2.8e-9]);
        assert_eq!(ends([-4.2, 31.0]), [-10.0, 40.0]);
        assert_eq!(ends([0.02, 800.0]), [0.01, 1000.0]);
        assert!((around(&[0.02, 800.0]).at(1.0) - 40.0).abs() < 1e-9);
    }

    #[test]
    fn every_value_has_a_place_on_the_oddest_axis() {
        for values in [&[][..], &[7.0], &[0.0], &[f64::MIN, f64::MAX], &[5e-324, f64::MAX], &[1.0, 1f64.next_up()]] {
            let scale = around(values);
            let places = [-1.0, 0.0, 7.0, f64::INFINITY, f64::MIN].map(|value| scale.at(value));
            assert!(places.iter().all(|place| (0.0..=100.0).contains(place)), "{scale:?}");
            assert!(scale.low.is_finite() && scale.high.is_finite(), "{scale:?}");
        }
    }
}
