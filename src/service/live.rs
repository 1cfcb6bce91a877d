//! A job in memory, and how it is made from its log.

use std::sync::Arc;

use tokio::task::spawn_blocking;
use uuid::Uuid;

use super::{Error, Result};
use crate::items::ItemList;
use crate::job::{Estimate, Event, Job, Millis, Moment, Record};
use crate::store::{Catalog, EVENT_VERSION, Page};

pub(super) struct Live {
    pub(super) id: Uuid,
    pub(super) job: Job,
    pub(super) items: Arc<ItemList>,
    /// The number of events that are folded in.
    pub(super) seq: i64,
    pub(super) kept_fit: KeptFit,
}

/// The latest standings that were asked for. Whoever fits holds the lock.
pub(super) type KeptFit = Arc<tokio::sync::Mutex<Option<(Moment, Arc<Estimate>)>>>;

pub(super) const NO_SUCH_JOB: Error = Error::NotFound("job");

pub(super) fn damaged(id: Uuid, why: impl std::fmt::Display) -> Error {
    Error::Internal(format!("the log of job {id} cannot be replayed: {why}"))
}

/// A page's events with their times.
pub(super) fn events(id: Uuid, page: &Page) -> Result<impl Iterator<Item = (Millis, Event)> + use<>> {
    if page.version > EVENT_VERSION {
        return Err(damaged(id, "a newer pairpick wrote it"));
    }
    let records: Vec<Record> =
        serde_json::from_str(&format!("[{}]", page.records)).map_err(|error| damaged(id, error))?;
    Ok(records.into_iter().flat_map(|Record { at, events }| events.into_iter().map(move |event| (at, event))))
}

impl Live {
    /// A job of which nothing is stored yet.
    pub(super) fn new(id: Uuid, job: Job, items: Arc<ItemList>) -> Self {
        Self { id, job, items, seq: 0, kept_fit: KeptFit::default() }
    }

    /// Replays a job's whole log. Each page is read while the one before is folded.
    pub(super) async fn load(catalog: &dyn Catalog, id: Uuid) -> Result<Self> {
        let items = catalog.items(id).await?.ok_or(NO_SUCH_JOB)?;
        let first = catalog.read(id, 0).await?.ok_or(NO_SUCH_JOB)?;
        let mut more = (!first.is_last).then_some(first.next_seq);
        let mut folding = spawn_blocking(move || Self::begin(id, items, &first));
        while let Some(seq) = more {
            let page = catalog.read(id, seq).await?.ok_or(NO_SUCH_JOB)?;
            more = (!page.is_last).then_some(page.next_seq);
            let mut live = folding.await??;
            folding = spawn_blocking(move || live.fold(&page).map(|()| live));
        }
        folding.await?
    }

    fn begin(id: Uuid, items: String, page: &Page) -> Result<Self> {
        let mut events = events(id, page)?;
        let Some((at, Event::Created(spec))) = events.next() else { return Err(damaged(id, "it has no start")) };
        let items = Arc::new(ItemList::from_stored(items));
        let mut live = Self { seq: 1, ..Self::new(id, Job::from_spec(*spec, at), items) };
        live.apply(events, page.next_seq)?;
        Ok(live)
    }

    pub(super) fn fold(&mut self, page: &Page) -> Result<()> {
        self.apply(events(self.id, page)?, page.next_seq)
    }

    fn apply(&mut self, events: impl Iterator<Item = (Millis, Event)>, next_seq: i64) -> Result<()> {
        for (at, event) in events {
            self.job
                .apply(at, &event)
                .map_err(|misfit| damaged(self.id, format_args!("event {}: {misfit}", self.seq)))?;
            self.seq += 1;
        }
        if self.seq == next_seq { Ok(()) } else { Err(damaged(self.id, "events are missing")) }
    }

    pub(super) fn weight(&self) -> usize {
        self.job.weight() + self.items.weight()
    }
}
