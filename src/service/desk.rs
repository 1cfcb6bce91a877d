//! Each job has a desk, where its requests are served in batches by one task.
//!
//! A batch is decided against the job in memory, its events are committed together, and only then does any request
//! of it get a reply. If the commit fails, the job in memory is thrown away, so nothing unstored is ever seen.

use std::collections::VecDeque;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use futures_util::FutureExt;
use parking_lot::Mutex;
use tokio::sync::{Notify, watch};
use uuid::Uuid;

use super::cache::Cache;
use super::live::{Live, NO_SUCH_JOB};
use super::request::{Decided, Intent, Request, Turn, request, run_batch};
use super::{Clock, Error, Metrics, Result};
use crate::job::{Event, Record};
use crate::store::{Append, Batches, Lock, Log};

/// The most requests that wait at one desk.
const MAX_QUEUE: usize = 8192;
const MAX_BATCH_REQUESTS: usize = 512;

/// How much a desk assumes about other replicas. It steps up as they show themselves, because a lost race costs a
/// replay of the job, and the careful ways cost round trips.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Caution {
    /// Write without looking; the log's primary key refuses a stale write.
    #[default]
    Alone,
    /// Catch up first.
    Shared,
    /// Lock the job, then catch up.
    Contended,
}

#[derive(Default)]
struct State {
    live: Option<Live>,
    caution: Caution,
}

struct Inbox {
    queue: VecDeque<Box<dyn Request>>,
    /// `None` while a task is serving the desk.
    idle: Option<State>,
}

pub(super) struct Desk {
    pub(super) id: Uuid,
    inbox: Mutex<Inbox>,
    is_outdated: AtomicBool,
    /// Signalled at every commit.
    pub(super) changed: watch::Sender<()>,
    /// Signalled only when a waiting judge may have something to do, so that idle long polls stay asleep.
    pub(super) work: watch::Sender<()>,
}

impl Desk {
    pub(super) fn new(id: Uuid, live: Option<Live>) -> Self {
        let inbox = Mutex::new(Inbox { queue: VecDeque::new(), idle: Some(State { live, ..State::default() }) });
        Self { id, inbox, is_outdated: false.into(), changed: watch::Sender::new(()), work: watch::Sender::new(()) }
    }

    pub(super) fn wake(&self) {
        self.changed.send_replace(());
        self.work.send_replace(());
    }

    /// Frees the job's memory unless the desk is being served. Returns whether it did.
    pub(super) fn unload(&self) -> bool {
        self.inbox.lock().idle.as_mut().map(|state| state.live.take()).is_some()
    }
}

/// All desks, and what they work with.
pub(super) struct Desks {
    pub(super) log: Arc<dyn Log>,
    pub(super) batches: Batches,
    pub(super) clock: Clock,
    pub(super) cache: Cache,
    pub(super) metrics: Metrics,
    pub(super) public_url: String,
    pub(super) webhook_queued: Notify,
}

impl Desks {
    /// Runs `work` on a job, and returns its result once its events are on disk.
    pub(super) async fn submit<T: Send + 'static>(
        self: &Arc<Self>,
        id: Uuid,
        intent: Intent,
        work: impl FnMut(&mut Turn) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let (desk, (request, receiver)) = (self.cache.desk(id), request(intent, work));
        let state = {
            let mut inbox = desk.inbox.lock();
            if inbox.queue.len() >= MAX_QUEUE {
                return Err(Error::Overloaded("too many requests are waiting for this job"));
            }
            inbox.queue.push_back(request);
            inbox.idle.take()
        };
        if let Some(state) = state {
            // A task of its own, so that a client who hangs up cannot interrupt a commit.
            tokio::spawn(self.clone().serve(desk, state));
        }
        receiver.await.map_err(|_| Error::Internal(format!("serving job {id} panicked")))?
    }

    async fn serve(self: Arc<Self>, desk: Arc<Desk>, mut state: State) {
        let mut waiting = VecDeque::new();
        loop {
            {
                let mut inbox = desk.inbox.lock();
                let room = (MAX_BATCH_REQUESTS - waiting.len()).min(inbox.queue.len());
                waiting.extend(inbox.queue.drain(..room));
                if waiting.is_empty() {
                    inbox.idle = Some(state);
                    return;
                }
            }
            match AssertUnwindSafe(self.serve_batch(&desk, &mut state, &mut waiting)).catch_unwind().await {
                Ok(Ok(served)) => waiting.drain(..served).for_each(|request| request.reply(Ok(()))),
                Ok(Err(error)) => waiting.drain(..).for_each(|request| request.reply(Err(error.clone()))),
                Err(_) => {
                    state.live = None;
                    waiting.clear();
                }
            }
            self.cache.weigh(desk.id, state.live.as_ref().map_or(0, Live::weight));
        }
    }

    /// Serves some requests from the front, and returns how many. None, if another replica got ahead.
    async fn serve_batch(
        &self,
        desk: &Desk,
        state: &mut State,
        waiting: &mut VecDeque<Box<dyn Request>>,
    ) -> Result<usize> {
        let intent = waiting.iter().map(|request| request.intent()).max().unwrap_or(Intent::Read);
        let mut is_current = !self.log.is_shared();
        if desk.is_outdated.swap(false, Relaxed) || state.live.is_none() {
            state.live = None;
            self.metrics.loads.inc();
            state.live = Some(Live::load(self.log.catalog(), desk.id).await?);
        }
        let mut lock = None;
        if state.caution == Caution::Contended && intent > Intent::Read {
            lock = self.log.lock(desk.id).await?;
        }
        if !is_current && (state.caution > Caution::Alone || intent < Intent::Write) {
            is_current = true;
            self.catch_up(state, lock.as_mut()).await?;
        }
        let Some(live) = state.live.take() else { return Ok(0) };

        let status = live.job.status();
        let (live, Decided { served, records }) = self.decide(live, waiting, intent).await?;
        let live = state.live.insert(live);
        if records.is_empty() {
            // No append will prove that these replies came from the job as it is now.
            let is_stale = !is_current && self.catch_up(state, None).await?;
            return Ok(if is_stale { 0 } else { served });
        }

        let append = live.stage(&records, live.job.status() != status, &self.public_url);
        let change = append.change.as_ref().map(|change| (change.status, change.webhook.is_some()));
        let live = state.live.take();
        if !self.commit(append, lock).await.inspect_err(|_| desk.wake())? {
            self.metrics.lost_races.inc();
            state.caution = if is_current { Caution::Contended } else { Caution::Shared };
            return Ok(0);
        }
        state.live = live;
        self.announce(desk, &records, change, state.live.as_ref().is_some_and(|live| live.job.has_work()));
        Ok(served)
    }

    /// Runs a batch against the job in memory: off the async threads, if that may fit a model.
    async fn decide(
        &self,
        mut live: Live,
        waiting: &mut VecDeque<Box<dyn Request>>,
        intent: Intent,
    ) -> Result<(Live, Decided)> {
        let now = self.clock.now();
        let is_slow = intent == Intent::Fit || intent > Intent::Read && live.job.is_slow_to_decide();
        if !is_slow {
            let decided = run_batch(&mut live, waiting, now);
            return Ok((live, decided));
        }
        let mut taken = std::mem::take(waiting);
        let work = move || (run_batch(&mut live, &mut taken, now), live, taken);
        let (decided, live, taken) = tokio::task::spawn_blocking(work).await?;
        *waiting = taken;
        Ok((live, decided))
    }

    /// Folds in what other replicas have appended. Returns whether there was anything.
    async fn catch_up(&self, state: &mut State, mut lock: Option<&mut Box<dyn Lock>>) -> Result<bool> {
        let mut was_behind = false;
        while let Some((id, seq)) = state.live.as_ref().map(|live| (live.id, live.seq)) {
            let page = match &mut lock {
                Some(lock) => lock.read(seq).await?,
                None => self.batches.read_tail(id, seq).await?,
            };
            // A job that is gone, or half folded, must not stay in memory.
            let (Some(mut live), Some(page)) = (state.live.take(), page) else { return Err(NO_SUCH_JOB) };
            live.fold(&page)?;
            state.live = Some(live);
            if page.next_seq > seq {
                (was_behind, state.caution) = (true, state.caution.max(Caution::Shared));
            }
            if page.is_last {
                break;
            }
        }
        Ok(was_behind)
    }

    async fn commit(&self, append: Append, lock: Option<Box<dyn Lock>>) -> Result<bool> {
        let started = Instant::now();
        let taken = match lock {
            Some(lock) => lock.append(&append).await,
            None => self.batches.append(append).await,
        };
        self.metrics.commit_seconds.observe(started.elapsed().as_secs_f64());
        self.metrics.failed_commits.inc_by(taken.is_err().into());
        Ok(taken?)
    }

    fn announce(&self, desk: &Desk, records: &[Record], change: Option<(&str, bool)>, has_work: bool) {
        let events = || records.iter().flat_map(|record| &record.events);
        self.metrics.answers.inc_by(events().filter(|event| matches!(event, Event::Answered { .. })).count() as u64);
        if let Some((status, has_webhook)) = change {
            self.metrics.count_transition(status);
            if has_webhook {
                self.webhook_queued.notify_one();
            }
        }
        desk.changed.send_replace(());
        let bars_someone = || events().any(|event| matches!(event, Event::Voided(_) | Event::Revoked { .. }));
        if has_work || change.is_some() || bars_someone() {
            desk.work.send_replace(());
        }
    }

    /// Has the desk read its job afresh, which is how it learns of a deletion.
    pub(super) fn forget(&self, id: Uuid) {
        let desk = self.cache.desk(id);
        desk.is_outdated.store(true, Relaxed);
        if desk.unload() {
            self.cache.weigh(id, 0);
        }
        desk.wake();
    }
}
