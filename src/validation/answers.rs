//! A judge's answers.

use super::{Invalid, require};
use crate::job::{Answer, ItemNotes};
use crate::wire::{self, MAX_NOTE_CHARS};

/// The answer at this place of a request, as a job takes it. Which lease it means is left to the caller.
pub(crate) fn answer(place: usize, given: &wire::Answer) -> Result<Answer, Invalid> {
    let note = |field: &'static str, text: Option<&String>| {
        require(text.is_none_or(|text| text.chars().count() <= MAX_NOTE_CHARS), Invalid::LongNote(place, field))?;
        Ok::<_, Invalid>(text.map(String::as_str).filter(|text| !text.trim().is_empty()).map(Box::from))
    };
    let on_items = given.item_notes.as_ref();
    let item_notes = ItemNotes {
        left: note("item_notes.left", on_items.and_then(|notes| notes.left.as_ref()))?,
        right: note("item_notes.right", on_items.and_then(|notes| notes.right.as_ref()))?,
    };
    Ok(Answer {
        lease: None,
        choice: given.winner.into(),
        note: note("note", given.note.as_ref())?,
        item_notes: (item_notes != ItemNotes::default()).then(|| Box::new(item_notes)),
    })
}
