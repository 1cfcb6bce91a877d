//! Checks what a request asks for, and turns it into what a job keeps. Every front end comes through here.

mod answers;
mod baseline;
mod bins;
mod cases;
mod categories;
mod goal;
mod invalid;
mod item_changes;
mod judges;
mod paging;
mod spec;
mod votes;
mod words;

pub(crate) use answers::{answer, choice};
pub(crate) use baseline::with_its_item;
pub(crate) use cases::case_items;
pub(crate) use categories::categories;
pub(crate) use goal::goal;
pub(crate) use invalid::{AnswerFlaw, Invalid, UploadFlaw, VoteFlaw, WebhookFlaw, require};
pub(crate) use item_changes::{addition, edit};
pub(crate) use judges::invitees;
pub(crate) use paging::page_size;
pub(crate) use spec::{display, presentation};
pub(crate) use votes::{earlier_votes, for_measure};
