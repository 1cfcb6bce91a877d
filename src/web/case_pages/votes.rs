//! The votes on a case, with their notes.

use maud::{Markup, html};

use crate::web::results::Sheet;
use crate::wire::{CaseVote, Winner};
use crate::words::{counted, values};

/// `count` is how many the case has.
pub(super) fn list(sheet: &Sheet, shown: &[&CaseVote], count: usize) -> Markup {
    html! {
        ul.votes {
            @for vote in shown { li { (one(sheet, vote)) } }
            @if count == 0 {
                li.hint { "Nobody has voted on it." }
            } @else if count > shown.len() {
                li.hint { "and " (counted((count - shown.len()) as u64, "other vote")) }
            }
        }
    }
}

fn one(sheet: &Sheet, CaseVote { judge, left, right, winner, values, note }: &CaseVote) -> Markup {
    let [first, second] = if *winner == Winner::Right && values.is_none() { [right, left] } else { [left, right] };
    html! {
        p.hint {
            bdi { (judge.as_deref().unwrap_or("An earlier vote")) }
            @if let Some(values) = values {
                " read " (reading(sheet, values.left)) " for " (sheet.name_of(left)) ", and "
                (reading(sheet, values.right)) " for "
            } @else if matches!(winner, Winner::Left | Winner::Right) {
                " preferred " strong { (sheet.name_of(first)) } " to "
            } @else {
                " did not choose between " (sheet.name_of(first)) " and "
            }
            (sheet.name_of(second))
        }
        @if let Some(note) = note { p.remark dir="auto" { (note) } }
    }
}

fn reading(sheet: &Sheet, value: f64) -> Markup {
    let unit = sheet.measure().and_then(|measure| measure.unit.as_deref());
    html! { (values::exact(value)) @if let Some(unit) = unit { " " bdi { (unit) } } }
}
