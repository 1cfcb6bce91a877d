//! Notes on one item of a pair, which its maker may read once the owner has released them.
//!
//! A job knows only which there are. Their texts stay in the log.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::event::{Misfit, require};
use super::ledger::State;
use super::{Access, Event, Job, JudgeId, LeaseId, Record, Refusal, Side};
use crate::numbers::ItemNumber;

/// What one answer says of each of its items. This JSON is a storage format.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ItemNotes {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) left: Option<Box<str>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) right: Option<Box<str>>,
}

impl ItemNotes {
    pub(crate) fn on(&self, side: Side) -> Option<&str> {
        if side == Side::Left { self.left.as_deref() } else { self.right.as_deref() }
    }
}

/// An answer, and the side of the item that the note is on. This JSON is a storage format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct NoteId(pub(crate) LeaseId, pub(crate) Side);

/// A note on an answer that stands.
#[derive(Clone, Copy)]
pub(crate) struct ItemNote {
    pub(crate) id: NoteId,
    pub(crate) item: ItemNumber,
    pub(crate) judge: JudgeId,
    pub(crate) is_withheld: bool,
}

#[derive(Default)]
pub(super) struct Feedback {
    notes: BTreeSet<NoteId>,
    /// As of the latest release.
    withheld: BTreeSet<NoteId>,
    pub(super) is_released: bool,
}

impl Feedback {
    pub(super) fn add(&mut self, lease: LeaseId, notes: &ItemNotes) {
        let sides = [Side::Left, Side::Right].into_iter().filter(|&side| notes.on(side).is_some());
        self.notes.extend(sides.map(|side| NoteId(lease, side)));
    }

    pub(super) fn weight(&self) -> usize {
        16 * (self.notes.len() + self.withheld.len())
    }
}

impl Job {
    /// Whether any answer has had such a note.
    pub(crate) fn has_item_notes(&self) -> bool {
        !self.feedback.notes.is_empty()
    }

    pub(crate) fn has_released_notes(&self) -> bool {
        self.feedback.is_released
    }

    /// Whether some judge has work of their own in the job, and so could read notes on it.
    pub(crate) fn has_own_work(&self) -> bool {
        self.roster.has_own_work()
    }

    /// All that the owner may read, or those that were released to one personal link.
    pub(crate) fn item_notes(&self, access: Access) -> Result<impl Iterator<Item = ItemNote>, Refusal> {
        let own = match access {
            Access::Owner => None,
            Access::Shared => return Err(Refusal::NoPersonalLink),
            // Someone whose votes were left out still has their work.
            Access::Invite(number) => Some(&self.roster[self.roster.invited(number)?].own),
        };
        if own.is_some() && !self.feedback.is_released {
            return Err(Refusal::NotesNotReleased);
        }
        let may_read = move |note: &ItemNote| own.is_none_or(|own| own.contains(&note.item) && !note.is_withheld);
        Ok(self.feedback.notes.iter().filter_map(|&id| self.item_note(id)).filter(may_read))
    }

    fn item_note(&self, id @ NoteId(lease, side): NoteId) -> Option<ItemNote> {
        let judge = self.ledger[lease].judge;
        let stands = self.ledger[lease].state != State::Lapsed && !self.roster[judge].voided;
        let item = self.ledger.as_shown(lease)[side as usize];
        stands.then(|| ItemNote { id, item, judge, is_withheld: self.feedback.withheld.contains(&id) })
    }

    fn check_release(&self, withheld: &[NoteId]) -> Result<(), Refusal> {
        if !self.status.is_over() {
            return Err(Refusal::NotesTooEarly);
        }
        if withheld.iter().all(|note| self.feedback.notes.contains(note)) { Ok(()) } else { Err(Refusal::NoSuchNote) }
    }

    pub(super) fn release_notes(&mut self, withheld: &[NoteId], log: &mut Record) -> Result<(), Refusal> {
        self.check_release(withheld)?;
        let withheld: BTreeSet<NoteId> = withheld.iter().copied().collect();
        if !self.feedback.is_released || withheld != self.feedback.withheld {
            self.record(Event::NotesReleased { withheld: withheld.into_iter().collect() }, log);
        }
        Ok(())
    }

    pub(super) fn apply_release(&mut self, withheld: &[NoteId]) -> Result<(), Misfit> {
        require(self.check_release(withheld).is_ok(), "the job had not ended, or has no such note")?;
        self.feedback.withheld = withheld.iter().copied().collect();
        self.feedback.is_released = true;
        Ok(())
    }
}
