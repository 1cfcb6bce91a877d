//! The judges' notes. Memory has only the latest, so they may have to be read from the log.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use uuid::Uuid;

use super::pages::{Pages, events};
use super::{Error, Result, Service};
use crate::items::ItemList;
use crate::job::{Event, Job, LeaseId};

impl Service {
    /// The notes for the owner on these answers.
    pub(super) async fn notes(&self, id: Uuid, wanted: HashSet<LeaseId>) -> Result<HashMap<LeaseId, String>> {
        let in_memory = |job: &Job, _: &Arc<ItemList>| {
            (!job.has_older_notes()).then(|| job.notes().map(|note| (note.lease, note.text.to_owned())).collect())
        };
        if let Some(all) = self.inspect(id, in_memory).await? {
            return Ok(all);
        }
        let note_of = move |event: Event| match event {
            Event::Answered { lease, note: Some(note), .. } if wanted.contains(&lease) => Some((lease, note.into())),
            _ => None,
        };
        self.read_answers(id, note_of).await
    }

    /// What `pick` takes from the events of a job's log, by their leases.
    pub(super) async fn read_answers<T: Send + 'static>(
        &self,
        id: Uuid,
        pick: impl Fn(Event) -> Option<(LeaseId, T)> + Send + Sync + 'static,
    ) -> Result<HashMap<LeaseId, T>> {
        let pick = Arc::new(pick);
        let mut found = HashMap::new();
        let mut pages = Pages::of(self.catalog(), id).await?;
        while let Some(page) = pages.next().await? {
            let pick = pick.clone();
            let read = move || Ok::<Vec<_>, Error>(events(id, &page)?.filter_map(|(_, event)| pick(event)).collect());
            found.extend(self.compute(read).await??);
        }
        Ok(found)
    }
}
