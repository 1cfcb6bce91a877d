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

impl Entries {
    /// Unloads jobs until a fifth of the budget is free.
    fn evict(&mut self, budget: usize) {
        let mut oldest_first: Vec<(Instant, Uuid)> = self.by_job.iter().map(|(&id, entry)| (entry.used, id)).collect();
        oldest_first.sort_unstable();
        let is_large_and_in_use =
            |id: &Uuid| self.by_job[id].bytes > budget / 4 && self.by_job[id].used.elapsed() < IN_USE;
        let newest_first = oldest_first.iter().rev().map(|&(_, id)| id);
        let spared: Vec<Uuid> = newest_first.filter(is_large_and_in_use).take(MOST_SPARED).collect();
        let spared_bytes: usize = spared.iter().map(|id| self.by_job[id].bytes).sum();
        let target = (budget / 5 * 4).max(budget / 4 + spared_bytes);
        for (_, id) in oldest_first {
            if self.bytes > target && !spared.contains(&id) {
                self.unload(id);
            }
        }
    }

    fn unload(&mut self, id: Uuid) {
        let Some(entry) = self.by_job.get_mut(&id).filter(|entry| entry.desk.unload()) else { return };
        self.bytes -= std::mem::take(&mut entry.bytes);
        // A desk that someone waits at stays, without its job.
        if Arc::strong_count(&entry.desk) == 1 {
            self.by_job.remove(&id);
            self.bytes -= DESK_BYTES;
        }
    }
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
        let id = live.id;
        let bytes = live.weight();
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
        let mut entries = self.entries.lock();
        if entries.bytes > self.budget {
            entries.evict(self.budget);
        }
        entries.limit = self.budget.max(entries.bytes + self.budget / 5);
    }

    /// Wakes those who wait for a job, or for any job.
    pub(super) fn wake(&self, job: Option<Uuid>) {
        let entries = self.entries.lock();
        match job.map(|id| entries.by_job.get(&id)) {
            Some(Some(entry)) => entry.desk.wake(),
            Some(None) => {}
            None => {
                for entry in entries.by_job.values() {
                    entry.desk.wake();
                }
            }
        }
    }

    /// The jobs that are loaded, and all bytes.
    pub(super) fn size(&self) -> (usize, usize) {
        let entries = self.entries.lock();
        (entries.by_job.values().filter(|entry| entry.bytes > 0).count(), entries.bytes)
    }
}
