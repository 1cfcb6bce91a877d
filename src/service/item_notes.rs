//! Notes on single items: all of them for the owner, and for a personal link those on its own work.

use std::collections::HashSet;

use uuid::Uuid;

use super::{Result, Service};
use crate::job::{Access, Command, Event, ItemNote, LeaseId, NoteId, Refusal};
use crate::validation::Invalid;
use crate::wire;

const PAGE_NOTES: usize = 1000;

impl Service {
    pub(crate) async fn item_notes(&self, id: Uuid, access: Access, cursor: Option<&str>) -> Result<wire::NoteList> {
        let start: usize = cursor.map_or(Ok(0), str::parse).map_err(|_| Invalid::Cursor)?;
        let is_owner = access == Access::Owner;
        let listed = self.inspect(id, move |job, items| {
            let without_text = |note: ItemNote| wire::ItemNote {
                id: is_owner.then(|| wire::note_id(note.id)),
                item: items.get(note.item).id,
                text: String::new(),
                judge: is_owner.then(|| job.judge_name(note.judge).to_owned()),
                withheld: is_owner.then_some(note.is_withheld),
            };
            let notes = job.item_notes(access)?.skip(start).take(PAGE_NOTES + 1);
            let notes: Vec<(NoteId, wire::ItemNote)> = notes.map(|note| (note.id, without_text(note))).collect();
            Result::Ok((job.has_released_notes(), notes))
        });
        let (released, mut listed) = listed.await??;
        let next_cursor = (listed.len() > PAGE_NOTES).then(|| (start + PAGE_NOTES).to_string());
        listed.truncate(PAGE_NOTES);

        let mut notes = self.with_texts(id, listed).await?;
        if !is_owner {
            // The order in which they were written could give their authors away.
            notes.sort_by(|one, other| (&one.item, &one.text).cmp(&(&other.item, &other.text)));
        }
        Ok(wire::NoteList { released, notes, next_cursor })
    }

    async fn with_texts(&self, id: Uuid, notes: Vec<(NoteId, wire::ItemNote)>) -> Result<Vec<wire::ItemNote>> {
        if notes.is_empty() {
            return Ok(Vec::new());
        }
        let wanted: HashSet<LeaseId> = notes.iter().map(|&(NoteId(lease, _), _)| lease).collect();
        let notes_of = move |event: Event| match event {
            Event::Answered { lease, item_notes, .. } if wanted.contains(&lease) => Some((lease, item_notes?)),
            _ => None,
        };
        let texts = self.read_answers(id, notes_of).await?;
        let with_text = |(NoteId(lease, side), note): (NoteId, wire::ItemNote)| {
            Some(wire::ItemNote { text: texts.get(&lease)?.on(side)?.to_owned(), ..note })
        };
        Ok(notes.into_iter().filter_map(with_text).collect())
    }

    /// Lets each personal link read the notes on its own work, but for those with these ids.
    pub(crate) async fn release_notes(&self, id: Uuid, withhold: &[String]) -> Result<()> {
        let withheld = withhold.iter().map(|note| wire::read_note_id(note)).collect::<Option<Vec<NoteId>>>();
        self.command(id, Command::ReleaseNotes { withheld: withheld.ok_or(Refusal::NoSuchNote)? }, "").await.map(drop)
    }
}
