//! A job in memory, and how it is made from its log.

use std::sync::Arc;

use tokio::task::spawn_blocking;
use uuid::Uuid;

use super::Result;
use super::error::{NO_SUCH_JOB, damaged};
use super::pages::{Pages, events};
use crate::cases::CaseList;
use crate::item_changes;
use crate::items::ItemList;
use crate::job::{Estimate, Event, Job, Millis, Moment};
use crate::store::{Catalog, Page, Position};

pub(super) struct Live {
    pub(super) id: Uuid,
    pub(super) job: Job,
    pub(super) items: Arc<ItemList>,
    pub(super) cases: Arc<CaseList>,
    /// How far the log is folded in.
    pub(super) end: Position,
    /// How far the log is known to be safe on a synchronous standby too.
    pub(super) confirmed: Position,
    pub(super) kept_fit: KeptFit,
}

/// The latest standings that were asked for. Whoever fits holds the lock.
pub(super) type KeptFit = Arc<tokio::sync::Mutex<Option<(Moment, Arc<Estimate>)>>>;

impl Live {
    /// A job of which nothing is stored yet.
    pub(super) fn new(id: Uuid, job: Job, items: Arc<ItemList>, cases: Arc<CaseList>) -> Self {
        Self {
            id,
            job,
            items,
            cases,
            end: Position::default(),
            confirmed: Position::default(),
            kept_fit: KeptFit::default(),
        }
    }

    /// Replays a job's log. Each page is read while the one before is folded.
    pub(super) async fn load(catalog: &dyn Catalog, id: Uuid, mut pages: Pages<'_>) -> Result<Self> {
        let items = catalog.items(id).await?.ok_or(NO_SUCH_JOB)?;
        let first = pages.next().await?.ok_or(NO_SUCH_JOB)?;
        let mut folding = spawn_blocking(move || Self::begin(id, items, &first));
        while let Some(page) = pages.next().await? {
            let mut live = folding.await??;
            folding = spawn_blocking(move || live.fold(&page).map(|()| live));
        }
        let mut live = folding.await??;
        if !live.job.spec().cases.is_empty() {
            let lines = catalog.cases(id).await?;
            live.cases = Arc::new(spawn_blocking(move || CaseList::from_stored(lines)).await?);
        }
        // Only a deletion that came meanwhile takes cases away.
        if live.cases.len() == live.job.spec().cases.len() { Ok(live) } else { Err(NO_SUCH_JOB) }
    }

    fn begin(id: Uuid, items: String, page: &Page) -> Result<Self> {
        let mut events = events(id, page)?;
        let Some((at, Event::Created(spec))) = events.next() else { return Err(damaged(id, "it has no start")) };
        let items = Arc::new(ItemList::from_stored(items));
        let mut live = Self::new(id, Job::from_spec(*spec, at), items, Arc::default());
        live.apply(events, page)?;
        Ok(live)
    }

    pub(super) fn fold(&mut self, page: &Page) -> Result<()> {
        self.apply(events(self.id, page)?, page)
    }

    fn apply(&mut self, events: impl Iterator<Item = (Millis, Event)>, page: &Page) -> Result<()> {
        for (at, event) in events {
            let misfit = |why| damaged(self.id, format_args!("after event {}: {why}", page.start.seq));
            self.job.apply(at, &event).map_err(misfit)?;
            self.follow(&event);
        }
        self.end = page.end;
        Ok(())
    }

    /// Keeps the items in step with an event that the job has applied.
    pub(super) fn follow(&mut self, event: &Event) {
        if event.changes_items() {
            item_changes::follow(Arc::make_mut(&mut self.items), event);
        }
    }

    pub(super) fn weight(&self) -> usize {
        self.job.weight() + self.items.weight() + self.cases.weight()
    }
}
