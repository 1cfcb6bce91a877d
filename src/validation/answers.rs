//! A judge's answers.

use super::{AnswerFlaw, Invalid, require};
use crate::job::{Answer, Choice, ItemNotes, Values};
use crate::measure::Measure;
use crate::wire::{self, MAX_NOTE_CHARS, Winner};

/// The answer at this place of a request, as a job takes it. Its lease and its [`choice`] depend on the job, and
/// are left to the caller.
pub(crate) fn answer(place: usize, given: &wire::Answer) -> Result<Answer, Invalid> {
    let note = |field: &'static str, text: Option<&String>| {
        require(text.is_none_or(|text| text.chars().count() <= MAX_NOTE_CHARS), Invalid::LongNote(place, field))?;
        Ok::<_, Invalid>(text.map(String::as_str).filter(|text| !text.trim().is_empty()).map(Box::from))
    };
    let is_finite = |values: wire::Values| values.left.is_finite() && values.right.is_finite();
    require(given.values.is_none_or(is_finite), Invalid::Answer(place, AnswerFlaw::NotFinite))?;
    let on_items = given.item_notes.as_ref();
    let item_notes = ItemNotes {
        left: note("item_notes.left", on_items.and_then(|notes| notes.left.as_ref()))?,
        right: note("item_notes.right", on_items.and_then(|notes| notes.right.as_ref()))?,
    };
    Ok(Answer {
        lease: None,
        choice: Choice::Skip,
        values: given.values.map(Into::into),
        note: note("note", given.note.as_ref())?,
        item_notes: (item_notes != ItemNotes::default()).then(|| Box::new(item_notes)),
    })
}

/// What an answer says in a job with this measure, or with none.
pub(crate) fn choice(
    winner: Option<Winner>,
    values: Option<Values>,
    measure: Option<Measure>,
) -> Result<Choice, AnswerFlaw> {
    match (winner, values, measure) {
        (Some(Winner::Skip), None, _) => Ok(Choice::Skip),
        (Some(Winner::Skip), Some(_), _) => Err(AnswerFlaw::SkipWithValues),
        (Some(winner), _, None) => Ok(winner.into()),
        (None, _, None) => Err(AnswerFlaw::WinnerMissing),
        (None, Some(values), Some(measure)) => Ok(values.choice(measure.better)),
        (_, _, Some(_)) => Err(AnswerFlaw::ValuesWanted),
    }
}
