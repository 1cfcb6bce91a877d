//! What a cell says, in whichever column it stands.

/// A text without its case and punctuation.
pub(crate) fn plain(text: &str) -> String {
    text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether a word is among those of a list, in any case.
pub(crate) fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}

/// Whether a cell is empty, or holds what some program writes for an empty one.
pub(crate) fn is_missing(cell: &str) -> bool {
    cell.is_empty() || lists("- – — ? * . na n/a #n/a nan null none \\N", cell)
}

pub(super) fn says_total(cell: &str) -> bool {
    lists("total totals sum all", cell) || cell.eq_ignore_ascii_case("grand total")
}

/// It may have a decimal comma, unless that could part thousands.
pub(super) fn number(cell: &str) -> Option<f64> {
    let with_comma = || {
        let (whole, fraction) = cell.split_once(',')?;
        (fraction.len() != 3 || whole == "0").then(|| format!("{whole}.{fraction}").parse().ok())?
    };
    let half = || matches!(cell, "½" | "1/2").then_some(0.5);
    cell.parse().ok().or_else(with_comma).or_else(half).filter(|number: &f64| number.is_finite())
}

pub(crate) fn yes_or_no(cell: &str) -> Option<bool> {
    if lists("0 false no n f 0.0 falsch faux falso", cell) {
        Some(false)
    } else {
        lists("1 true yes y t x 1.0 wahr vrai verdadero ✓", cell).then_some(true)
    }
}

/// A number of votes: whole, and not negative.
pub(super) fn count(cell: &str) -> Option<u64> {
    let is_whole = |number: &f64| *number >= 0.0 && number.fract() == 0.0;
    // Where the point parts thousands, this is a thousand.
    let is_unclear = || cell.ends_with(".000") && !cell.starts_with('0');
    let as_decimal = || number(cell).filter(|number| is_whole(number) && !is_unclear()).map(|number| number as u64);
    cell.parse().ok().or_else(as_decimal)
}

/// The two numbers of a result such as `3-1`, `2:2` or `1/2-1/2`.
pub(super) fn score_line(cell: &str) -> Option<[f64; 2]> {
    let (first, second) = cell.split_once(['-', '–', ':'])?;
    Some([number(first.trim())?, number(second.trim()).filter(|number| *number >= 0.0)?])
}
