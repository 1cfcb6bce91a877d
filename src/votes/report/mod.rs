//! What the reader tells its user, as data, and the [`words`] for it.

mod note;
mod refusal;
pub(crate) mod words;

pub(super) use note::Reason;
pub(crate) use note::{LeftOut, Note, Notes};
pub(crate) use refusal::Refusal;
pub(super) use refusal::{Cause, Fault, Limited};

/// So many rows or ids are named, and the rest are counted.
const MOST_NAMED: usize = 10;
