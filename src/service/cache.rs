//! The desks in memory, within a budget of bytes. The least recently used jobs go first, and are replayed on demand.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::Mutex;
use uuid::Uuid;

use super::desk::Desk;
use super::live::Live;

/// What a desk costs with no job loaded.
const DESK_BYTES: usize = 2048;
/// Jobs of over a quarter of the budget would push each other out at every request, so a few stay while in use.
const MOST_SPARED: usize = 4;
const IN_USE: Duration = Duration::from_secs(60);

struct Entry {
    desk: Arc<Desk>,
    bytes: usize,
    used: Instant,
}

#[derive(Default)]
struct Entries {
    by_job: HashMap<Uuid, Entry>,
    bytes: usize,
    /// The size at which to trim next.
    limit: usize,
}

pub(super) struct Cache {
    budget: usize,
    entries: Mutex<Entries>,
}

impl Cache {
    pub(super) fn new(budget: usize) -> Self {
        Self { budget, entries: Mutex::new(Entries { limit: budget, ..Entries::default() }) }
    }

    pub(super) fn desk(&self, id: Uuid) -> Arc<Desk> {
        self.desk_with(id, None)
    }

    /// Keeps a job that was just created.
    pub(super) fn insert(&self, live: Live) {
        let (id, bytes) = (live.id, live.weight());
        self.desk_with(id, Some(live));
        self.weigh(id, bytes);
    }

    fn desk_with(&self, id: Uuid, live: Option<Live>) -> Arc<Desk> {
        let Entries { by_job, bytes, .. } = &mut *self.entries.lock();
        let entry = by_job.entry(id).or_insert_with(|| {
            *bytes += DESK_BYTES;
            Entry { desk: Arc::new(Desk::new(id, live)), bytes: 0, used: Instant::now() }
        });
        entry.used = Instant::now();
        entry.desk.clone()
    }

    /// Notes a job's size, and makes room if that is needed.
    pub(super) fn weigh(&self, id: Uuid, bytes: usize) {
        let mut entries = self.entries.lock();
        if let Some(entry) = entries.by_job.get_mut(&id) {
            let before = std::mem::replace(&mut entry.bytes, bytes);
            entries.bytes = entries.bytes + bytes - before;
        }
        if entries.bytes > entries.limit {
            drop(entries);
            self.trim();
        }
    }

    pub(super) fn trim(&self) {
        let Entries { by_job, bytes, limit } = &mut *self.entries.lock();
        if *bytes > self.budget {
            let mut oldest_first: Vec<(Instant, Uuid, usize)> =
                by_job.iter().map(|(&id, entry)| (entry.used, id, entry.bytes)).collect();
            oldest_first.sort_unstable();
            let large =
                oldest_first.iter().rev().filter(|(used, _, size)| *size > self.budget / 4 && used.elapsed() < IN_USE);
            let spared: Vec<&(Instant, Uuid, usize)> = large.take(MOST_SPARED).collect();
            let target =
                (self.budget / 5 * 4).max(self.budget / 4 + spared.iter().map(|(_, _, size)| size).sum::<usize>());
            for (_, id, _) in oldest_first.iter().filter(|entry| !spared.contains(entry)) {
                let Some(entry) = by_job.get_mut(id).filter(|entry| *bytes > target && entry.desk.unload()) else {
                    continue;
                };
                *bytes -= std::mem::take(&mut entry.bytes);
                // A desk that someone waits at stays, without its job.
                if Arc::strong_count(&entry.desk) == 1 {
                    by_job.remove(id);
                    *bytes -= DESK_BYTES;
                }
            }
        }
        *limit = self.budget.max(*bytes + self.budget / 5);
    }

    /// Wakes those who wait for a job, or for any job.
    pub(super) fn wake(&self, job: Option<Uuid>) {
        let entries = self.entries.lock();
        match job {
            Some(id) => entries.by_job.get(&id).into_iter().for_each(|entry| entry.desk.wake()),
            None => entries.by_job.values().for_each(|entry| entry.desk.wake()),
        }
    }

    /// The jobs that are loaded, and all bytes.
    pub(super) fn size(&self) -> (usize, usize) {
        let entries = self.entries.lock();
        (entries.by_job.values().filter(|entry| entry.bytes > 0).count(), entries.bytes)
    }
}
