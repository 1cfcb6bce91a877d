//! A rig's values in words, with as many digits as they deserve.

use crate::wire::Standing;

/// A row's value, and its range as "3.18 to 3.22". `None` for an item that was never read.
pub(crate) fn of(row: &Standing) -> Option<[String; 2]> {
    row.value_in_range().map(|[value, low, high]| with_range(value, [low, high]))
}

/// All three end at the second digit of the range's nearer half, and the range is rounded outwards.
fn with_range(value: f64, [low, high]: [f64; 2]) -> [String; 2] {
    let doubt = (value - low).min(high - value);
    if doubt <= 0.0 {
        return [exact(value), super::range([low, high], exact)];
    }
    let place = magnitude(doubt) - 1;
    let ends = [rounded(low, place, f64::floor), rounded(high, place, f64::ceil)];
    [rounded(value, place, f64::round), ends.join(" to ")]
}

/// With three digits and its sign, as "+4.25". `round` says which way the last digit goes.
pub(super) fn signed(number: f64, round: fn(f64) -> f64) -> String {
    match number {
        0.0 => "0".to_owned(),
        ..0.0 => rounded(number, magnitude(number) - 2, round),
        _ => format!("+{}", rounded(number, magnitude(number) - 2, round)),
    }
}

/// As it was given.
pub(crate) fn exact(number: f64) -> String {
    if is_plain(number) { number.to_string() } else { format!("{number:e}") }
}

/// "value (ms)"
pub(crate) fn heading(name: &str, unit: Option<&str>) -> String {
    unit.map_or_else(|| name.to_owned(), |unit| format!("{name} ({unit})"))
}

fn is_plain(number: f64) -> bool {
    number == 0.0 || (1e-6..1e13).contains(&number.abs())
}

/// The power of ten of a number's first digit.
fn magnitude(number: f64) -> i32 {
    number.abs().log10().floor() as i32
}

/// With its last digit at this power of ten, or at the ones if that is higher.
fn rounded(number: f64, place: i32, round: fn(f64) -> f64) -> String {
    let place = if is_plain(number) { place.min(0) } else { place };
    let steps = number / 10f64.powi(place);
    // A number that is whole in decimal, such as 0.05 in hundredths, must not be moved by its binary form.
    let steps = if (steps - steps.round()).abs() < 1e-6 { steps.round() } else { round(steps) };
    let short = steps * 10f64.powi(place) + 0.0;
    if !short.is_finite() {
        exact(number)
    } else if is_plain(number) {
        format!("{short:.*}", place.unsigned_abs().min(17) as usize)
    } else {
        format!("{short:.*e}", (magnitude(number) - place).clamp(0, 16) as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_has_the_digits_that_its_range_deserves() {
        assert_eq!(with_range(3.204_56, [3.181_9, 3.228_1]), ["3.205", "3.181 to 3.229"]);
        assert_eq!(with_range(31_204.6, [30_000.2, 32_999.0]), ["31205", "30000 to 32999"]);
        assert_eq!(with_range(2.5e-9, [2.312e-9, 2.7e-9]), ["2.50e-9", "2.31e-9 to 2.70e-9"]);
        assert_eq!(with_range(7.0, [7.0, 7.0]), ["7", "7"]);
        assert!(with_range(0.0, [f64::MIN, f64::MAX])[1].len() < 60);
    }

    #[test]
    fn a_bound_is_rounded_its_own_way() {
        assert_eq!([f64::floor, f64::ceil].map(|round| signed(4.2519, round)), ["+4.25", "+4.26"]);
        assert_eq!([100.0 * 0.07, -0.0, -1234.4].map(|number| signed(number, f64::ceil)), ["+7.00", "0", "-1234"]);
    }
}
