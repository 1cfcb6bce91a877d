//! Personal links for a class or a jury: reading their names, handing the links out, and releasing the notes.

mod cards;
mod likeness;
mod names;
mod notes;

pub(super) use cards::{download_links, qr_code, show_cards};
pub(super) use likeness::{called_after, likeness, namesakes};
pub(super) use names::{Spellings, find_own_work, invitees};
pub(super) use notes::{release_notes, show_notes};
