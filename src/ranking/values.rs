//! Each item's value in the rig's unit.

use super::placings::nine_in_ten;
use super::posterior::Posterior;
use super::readings::Unit;

/// Beyond these, digits would show only the sums' rounding.
const MOST_DIGITS: f64 = 13.0;

/// An item's value, and the lowest and the highest that it plausibly has. `middle` is its median quality, and the
/// value is on the same side of each of the `limits` as that.
pub(super) fn of(item: usize, middle: f64, posterior: &Posterior, unit: Unit, limits: &[f64]) -> [f64; 3] {
    let draws: Vec<f64> = posterior.qualities().map(|qualities| qualities[item]).collect();
    let [one, other] = nine_in_ten(&draws, f64::total_cmp).map(|quality| unit.value(quality));
    let value = unit.value(middle);
    // In logarithms one side of a range may be far longer than the other.
    let doubt = (one - value).abs().min((other - value).abs());
    let keeps_its_bin = |value: &f64| limits.iter().all(|&limit| (unit.quality(*value) >= limit) == (middle >= limit));
    let value = [doubt, 0.0].map(|doubt| shortened(value, doubt)).into_iter().find(keeps_its_bin).unwrap_or(value);
    let [low, high] = [one.min(other), one.max(other)].map(|end| shortened(end, doubt));
    [value, low.min(value), high.max(value)]
}

/// With three digits or so of its doubt, and at least four of its own.
fn shortened(value: f64, doubt: f64) -> f64 {
    let decimals = ((value.abs() / doubt).log10().ceil() + 2.0).clamp(3.0, MOST_DIGITS - 1.0) as usize;
    format!("{value:.decimals$e}").parse().ok().filter(|short: &f64| short.is_finite()).unwrap_or(value) + 0.0
}
