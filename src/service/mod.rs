//! Loads a job, decides, commits, and wakes whoever waits. It knows neither HTTP nor SQL.

mod aliases;
mod cache;
mod cases;
mod clock;
mod creation;
mod deletion;
mod desk;
mod desks;
mod earlier;
mod error;
mod fingerprint;
mod gaps;
mod invites;
mod item_notes;
mod items;
mod jobs;
mod judging;
mod keys;
mod live;
mod media;
mod metrics;
mod next_round;
mod notes;
mod pages;
mod publishing;
mod quotes;
mod readiness;
mod request;
mod served;
mod standings;
mod summary;
#[cfg(test)]
mod tests;
mod transcripts;
mod views;
mod webhooks;

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::Semaphore;
use tokio_util::sync::CancellationToken;

pub(crate) use aliases::Publication;
pub(crate) use cases::Group;
pub(crate) use clock::Clock;
pub(crate) use error::{Error, Result};
pub(crate) use jobs::Watch;
pub(crate) use keys::{Credential, Keys, Purpose, claim_of_token, reset_owner_key};
pub(crate) use media::{IfDamaged, MAX_MEDIA_BYTES, Shown, Version};
pub(crate) use metrics::Metrics;
pub(crate) use quotes::quote;
pub(crate) use standings::Table;
#[cfg(test)]
use views::progress;
pub(crate) use webhooks::WebhookTargets;

use crate::store::{Batches, Catalog, Log};
use cache::Cache;
use desks::Desks;

/// Long polls across all jobs.
const MAX_POLLS: usize = 5000;
/// Event streams across all jobs.
const MAX_STREAMS: usize = 1000;
/// Requests that wait for planning or parsing.
const MAX_WAITING_TO_COMPUTE: usize = 256;
const HOUSEKEEPING: Duration = Duration::from_secs(5);

pub(crate) struct Settings {
    /// The owner's key, if the operator chose one.
    pub(crate) api_key: Option<String>,
    /// The start of links in what is sent unasked. Empty if the operator gave none.
    pub(crate) public_url: String,
    pub(crate) cache_bytes: usize,
    pub(crate) webhook_targets: WebhookTargets,
    /// Whether a job's uploads must be in the store. A local run leaves its files where they are.
    pub(crate) stores_media: bool,
}

pub(crate) struct Service {
    desks: Arc<Desks>,
    pub(crate) keys: Keys,
    webhook_targets: WebhookTargets,
    stores_media: bool,
    /// Cancelled when the server stops. Long polls and streams then end at once.
    pub(crate) stopping: CancellationToken,
    polls: Semaphore,
    streams: Arc<Semaphore>,
    transcripts: Arc<Semaphore>,
    compute_queue: Semaphore,
    compute: Arc<Semaphore>,
    /// In MiB.
    picture_memory: Arc<Semaphore>,
    rendering_late: tokio::sync::Mutex<()>,
    erasing: tokio::sync::Mutex<()>,
    last_probe: readiness::LastProbe,
}

impl Service {
    /// Starts the service and its background work. Also returns the owner's key, if this start had to make one.
    pub(crate) async fn start(
        log: Arc<dyn Log>,
        settings: Settings,
        clock: Clock,
    ) -> Result<(Arc<Self>, Option<String>)> {
        let (keys, new_key) = Keys::load(log.catalog(), settings.api_key.as_deref()).await?;
        clock.follow(log.heartbeat()).await?;
        let desks = Desks {
            batches: Batches::start(&log),
            log,
            clock,
            cache: Cache::new(settings.cache_bytes),
            metrics: Metrics::new(),
            public_url: settings.public_url,
            webhook_queued: tokio::sync::Notify::new(),
        };
        let service = Arc::new(Self {
            desks: Arc::new(desks),
            keys,
            webhook_targets: settings.webhook_targets,
            stores_media: settings.stores_media,
            stopping: CancellationToken::new(),
            polls: Semaphore::new(MAX_POLLS),
            streams: Arc::new(Semaphore::new(MAX_STREAMS)),
            transcripts: Arc::new(Semaphore::new(4)),
            compute_queue: Semaphore::new(MAX_WAITING_TO_COMPUTE),
            compute: Arc::new(Semaphore::new(std::thread::available_parallelism().map_or(2, usize::from))),
            picture_memory: Arc::new(Semaphore::new(media::PICTURE_MIB as usize)),
            rendering_late: tokio::sync::Mutex::default(),
            erasing: tokio::sync::Mutex::default(),
            last_probe: Arc::default(),
        });
        let background = service.clone();
        tokio::spawn(service.stopping.clone().run_until_cancelled_owned(async move {
            let changed = |job: Option<uuid::Uuid>| background.desks.cache.wake(job);
            tokio::join!(
                background.keep_house(),
                background.keep_tidy(),
                background.deliver_webhooks(),
                background.desks.log.listen(&changed)
            );
        }));
        Ok((service, new_key))
    }

    pub(crate) async fn stop(&self) {
        self.stopping.cancel();
        self.catalog().close().await;
    }

    async fn keep_house(&self) {
        loop {
            self.desks.cache.trim();
            let chores = async {
                self.desks.clock.follow(self.desks.log.heartbeat()).await?;
                self.keys.refresh(self.catalog()).await
            };
            if let Err(error) = chores.await {
                tracing::warn!(cause = %error.cause(), "the database is away");
            }
            tokio::time::sleep(HOUSEKEEPING).await;
        }
    }

    fn catalog(&self) -> &dyn Catalog {
        self.desks.log.catalog()
    }

    pub(crate) fn now(&self) -> crate::job::Millis {
        self.desks.clock.now()
    }

    pub(crate) fn metrics(&self) -> &Metrics {
        &self.desks.metrics
    }

    /// All metrics, in the OpenMetrics text format.
    pub(crate) fn render_metrics(&self) -> String {
        let metrics = self.metrics();
        let (jobs, bytes) = self.desks.cache.size();
        metrics.cached_jobs.set(jobs as i64);
        metrics.cached_bytes.set(bytes as i64);
        metrics.long_polls.set((MAX_POLLS - self.polls.available_permits()) as i64);
        metrics.event_streams.set((MAX_STREAMS - self.streams.available_permits()) as i64);
        metrics.render()
    }

    /// Runs heavy work off the async threads, one piece for each core at a time.
    pub(crate) async fn compute<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
        let _place = self
            .compute_queue
            .try_acquire()
            .map_err(|_| Error::Overloaded("too many plans, lists and pictures are waiting"))?;
        let core = self.compute.clone().acquire_owned().await;
        // The work goes on if its caller leaves, so it is the work that holds the core.
        let holding_the_core = move || {
            let _core = core;
            work()
        };
        Ok(tokio::task::spawn_blocking(holding_the_core).await?)
    }
}
