//! Numbers as people and spreadsheets write them, perhaps with a unit: `1,234.5`, `3,21 GHz`.

use super::unit;

/// A table's sign for decimals. The other sign may then part thousands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Notation {
    Point,
    Comma,
    /// No value shows it, or the values disagree.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    NoNumber,
    /// As `1,234` is, where nothing else shows the notation.
    Unclear,
}

impl Notation {
    /// Goes by the values that make sense in just one of the two.
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut has_points = false;
        let mut has_commas = false;
        for cell in cells {
            let digits = without_unit(cell).0;
            let [point, comma] = ['.', ','].map(|sign| with_sign(digits, sign).is_some());
            has_points |= point && !comma;
            has_commas |= comma && !point;
        }
        match (has_points, has_commas) {
            (true, false) => Self::Point,
            (false, true) => Self::Comma,
            _ => Self::Unknown,
        }
    }

    /// A cell's finite number, and its unit.
    pub(super) fn read(self, cell: &str) -> Result<(f64, Option<&str>), Fault> {
        let (digits, unit) = without_unit(cell);
        let number = match ['.', ','].map(|sign| with_sign(digits, sign)) {
            [None, None] => return Err(Fault::NoNumber),
            [Some(only), None] | [None, Some(only)] => only,
            [_, Some(number)] if self == Self::Comma => number,
            [Some(number), _] if self == Self::Point || !digits.contains(',') => number,
            _ => return Err(Fault::Unclear),
        };
        Ok((number, unit))
    }
}

pub(super) fn is_number(cell: &str) -> bool {
    Notation::Point.read(cell).is_ok()
}

/// The values of a cell that holds a JSON array of them.
pub(super) fn several(cell: &str) -> Option<Vec<String>> {
    let values: Vec<&serde_json::value::RawValue> =
        serde_json::from_str(cell.starts_with('[').then_some(cell)?).ok()?;
    Some(values.iter().map(|value| value.get().trim_matches('"').to_owned()).collect())
}

fn without_unit(cell: &str) -> (&str, Option<&str>) {
    let end = cell.rfind(|c: char| c.is_ascii_digit()).map_or(0, |at| at + 1);
    let unit = cell[end..].trim_start();
    if unit::is_known(unit) { (&cell[..end], Some(unit)) } else { (cell, None) }
}

/// The number, if `sign` parts its decimals.
fn with_sign(digits: &str, sign: char) -> Option<f64> {
    let is_negative = digits.starts_with(['-', '−']);
    let size = digits.strip_prefix(['-', '−', '+']).unwrap_or(digits);
    let (whole, fraction) = size.split_once(sign).map_or((size, None), |(whole, fraction)| (whole, Some(fraction)));
    let groups: Vec<&str> = whole.split(['.', ',', ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
    let is_grouped = (1..=3).contains(&groups[0].len())
        && !whole.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()));
    if groups.len() > 1 && !is_grouped || size.starts_with(['-', '+']) {
        return None;
    }
    let plain = [Some(groups.concat().as_str()), fraction].into_iter().flatten().collect::<Vec<&str>>().join(".");
    let number = plain.parse().ok().filter(|number: &f64| number.is_finite())?;
    Some(if is_negative { -number } else { number })
}
