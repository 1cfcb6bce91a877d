//! What the owner does with jobs.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use sha2::{Digest, Sha256};
use tokio::sync::{OwnedSemaphorePermit, watch};
use uuid::Uuid;

use super::desk::Desk;
use super::error::require;
use super::live::{Live, NO_SUCH_JOB, damaged};
use super::request::Intent;
use super::{Error, Result, Service, WebhookTargets, quotes, views, webhooks};
use crate::items::ItemList;
use crate::job::{Command, Job, Spec};
use crate::store::{Creation, NewJob};
use crate::wire::{self, JobFilter, JobRequest, WebhookState};

/// Checks a request and plans it. Also returns the uploads that it uses.
fn prepare(request: &JobRequest, targets: WebhookTargets) -> Result<(Spec, Vec<String>)> {
    let goal = request.ask().goal(request.items.len()).map_err(Error::Invalid)?;
    let fits = |text: &Option<String>, most: usize| text.as_ref().is_none_or(|text| text.chars().count() <= most);
    require(fits(&request.title, 1000), "title has at most 1000 characters: shorten it")?;
    require(fits(&request.question, 10_000), "question has at most 10000 characters: shorten it")?;
    let lease_seconds = request.lease_seconds.unwrap_or(Spec::DEFAULT_LEASE_SECONDS);
    require((1..=2_592_000).contains(&lease_seconds), "lease_seconds must be from 1 to 2592000 (30 days)")?;
    let webhook = webhooks::checked(request.webhook_url.as_deref(), request.webhook_secret.as_deref(), targets)?;

    let (blind, mut uploads) = (request.blind.unwrap_or(false), BTreeSet::new());
    for item in request.items.with_media() {
        let remedy =
            "blind cannot hide an outside media_url from a judge's browser: upload the files, or switch blind off";
        require(!blind || item.upload().is_some(), remedy)?;
        uploads.extend(item.upload().map(str::to_owned));
    }

    let plan = quotes::plan(&goal)?;
    if request.max_comparisons.is_some_and(|most| plan.max_comparisons() > most) {
        return Err(Error::OverBudget(Box::new(quotes::with_alternatives(&plan))));
    }
    // 53 bits survive a trip through JavaScript.
    let seed = request.seed.unwrap_or_else(|| rand::random::<u64>() >> 11);
    let (title, question) = (request.title.clone(), request.question.clone());
    Ok((
        Spec { lease_seconds, title, question, blind, webhook, ..Spec::new(plan, seed) },
        uploads.into_iter().collect(),
    ))
}

/// Tells requests apart by what they ask, however their JSON was laid out.
fn fingerprint(request: &mut JobRequest) -> String {
    let items = std::mem::take(&mut request.items);
    let mut fields = serde_json::to_value(&*request).unwrap_or_default();
    // Fields that a later release adds are null in an old request, and must not change its fingerprint.
    fields.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
    fields.sort_all_objects();
    let digest = Sha256::new().chain_update(fields.to_string()).chain_update(items.as_stored()).finalize();
    request.items = items;
    base64::engine::general_purpose::STANDARD.encode(digest)
}

/// In all of these, `base` is the server's address as the caller knows it.
impl Service {
    /// Creates a job, or returns the one that this idempotency key has already made.
    pub(crate) async fn create(&self, mut request: JobRequest, key: Option<&str>, base: &str) -> Result<wire::Job> {
        let mut print = String::new();
        if let Some(key) = key {
            (print, request) = self.compute(move || (fingerprint(&mut request), request)).await?;
            if let Some(job) = self.created_with(key, &print, base).await? {
                return Ok(job);
            }
        }
        let (targets, now) = (self.webhook_targets, self.now());
        let (live, first, media) = self
            .compute(move || {
                let (spec, media) = prepare(&request, targets)?;
                let (job, record) = Job::create(spec, now);
                let mut live = Live { id: Uuid::new_v4(), job, items: Arc::new(request.items), seq: 0 };
                let first = live.stage(&[record], true);
                Result::Ok((live, first, media))
            })
            .await??;

        let idempotency = key.map(|key| (key, print.as_str()));
        match self
            .catalog()
            .create(NewJob { idempotency, items: live.items.as_stored(), media: &media, first: &first })
            .await?
        {
            Creation::Created => {}
            Creation::KeyTaken => {
                return self.created_with(key.unwrap_or_default(), &print, base).await?.ok_or(NO_SUCH_JOB);
            }
            Creation::MediaMissing(name) => {
                return Err(Error::Invalid(format!(
                    "media_url {name} is not an upload, or is over a day old: upload the file again"
                )));
            }
        }
        tracing::info!(job = %live.id, items = live.items.len(), "created");
        self.metrics().count_transition(live.job.status().name());
        if live.job.status().is_over() {
            self.desks.webhook_queued.notify_one();
        }
        let view = views::job(&live);
        self.desks.cache.insert(live);
        self.complete_view(view, base).await
    }

    async fn created_with(&self, key: &str, fingerprint: &str, base: &str) -> Result<Option<wire::Job>> {
        let Some((id, stored)) = self.catalog().find_key(key).await? else { return Ok(None) };
        if stored == fingerprint { self.job(id, base).await.map(Some) } else { Err(Error::KeyReused) }
    }

    pub(crate) async fn job(&self, id: Uuid, base: &str) -> Result<wire::Job> {
        let view = self.desks.submit(id, Intent::Read, |turn| Ok(views::job(turn.live))).await?;
        self.complete_view(view, base).await
    }

    /// Reads whatever a page needs, all at one moment.
    pub(crate) async fn inspect<T: Send + 'static>(
        &self,
        id: Uuid,
        look: impl Fn(&Job, &Arc<ItemList>) -> T + Send + 'static,
    ) -> Result<T> {
        self.desks.submit(id, Intent::Read, move |turn| Ok(look(&turn.live.job, &turn.live.items))).await
    }

    /// Pauses, resumes, cancels or corrects a job.
    pub(crate) async fn command(&self, id: Uuid, command: Command, base: &str) -> Result<wire::Job> {
        let view =
            self.desks.submit(id, Intent::Write, move |turn| turn.decide(&command).map(|_| views::job(turn.live)));
        self.complete_view(view.await?, base).await
    }

    pub(crate) async fn withdraw(&self, id: Uuid, item: String, base: &str) -> Result<wire::Job> {
        let items = self.inspect(id, |_, items| items.clone()).await?;
        let item = self.compute(move || items.find(&item)).await?;
        let item = item.ok_or_else(|| Error::Invalid("item is not the id of any item in this job".to_owned()))?;
        self.command(id, Command::Withdraw { item }, base).await
    }

    /// A judge token, and the link that holds it.
    pub(super) fn judge_link(&self, id: Uuid, invite: Option<u32>, base: &str) -> (String, String) {
        let token = self.keys.judge_token(id, invite);
        let url = format!("{base}/j/{token}");
        (token, url)
    }

    async fn complete_view(&self, mut job: wire::Job, base: &str) -> Result<wire::Job> {
        (job.judge_token, job.judge_url) = self.judge_link(job.id, None, base);
        job.result = job.result.map(|result| wire::JobResult { item: result.item.served_from(base), ..result });
        if let Some(webhook) = job.webhook.as_mut().filter(|_| job.status.is_over())
            && let Some(delivery) = self.catalog().webhook(job.id).await?
        {
            webhook.state = match (delivery.delivered, delivery.due_at) {
                (true, _) => WebhookState::Delivered,
                (false, Some(_)) => WebhookState::Pending,
                (false, None) => WebhookState::Failed,
            };
            webhook.next_attempt_at = delivery.due_at.map(|due_at| wire::timestamp(due_at.max(self.now())));
            (webhook.attempts, webhook.last_error) = (delivery.attempts, delivery.last_error);
        }
        Ok(job)
    }

    pub(crate) async fn list(&self, filter: &JobFilter) -> Result<wire::JobList> {
        let limit = filter.limit.unwrap_or(50) as usize;
        require((1..=1000).contains(&limit), "limit must be from 1 to 1000")?;
        let before = filter.cursor.as_deref().map_or(Ok(i64::MAX), str::parse);
        let before =
            before.map_err(|_| Error::Invalid("cursor must be the next_cursor of the page before".to_owned()))?;
        let rows = self.catalog().list(filter.status.map(wire::Status::name), before, limit as i64 + 1).await?;
        let jobs = rows.iter().take(limit).map(|row| {
            let summary = serde_json::from_str(&row.summary).map_err(|error| damaged(Uuid::nil(), error))?;
            Ok(wire::JobSummary { answered: row.answered as u64, ..summary })
        });
        let next_cursor = (rows.len() > limit).then(|| rows[limit - 1].number.to_string());
        Ok(wire::JobList { jobs: jobs.collect::<Result<_>>()?, next_cursor })
    }

    pub(crate) async fn delete(self: &Arc<Self>, id: Uuid) -> Result<()> {
        // In a task of its own, so that a caller who hangs up cannot leave a deleted job in memory.
        let service = self.clone();
        let deleted = tokio::spawn(async move {
            let deleted = service.catalog().delete(id).await;
            service.desks.forget(id);
            deleted
        });
        if deleted.await?? { Ok(()) } else { Err(NO_SUCH_JOB) }
    }

    /// Follows a job's changes.
    pub(crate) fn watch(self: &Arc<Self>, id: Uuid) -> Result<Watch> {
        let _permit =
            self.streams.clone().try_acquire_owned().map_err(|_| Error::TooMany("too many event streams are open"))?;
        let _desk = self.desks.cache.desk(id);
        Ok(Watch { service: self.clone(), changed: _desk.changed.subscribe(), _desk, _permit })
    }
}

pub(crate) struct Watch {
    service: Arc<Service>,
    changed: watch::Receiver<()>,
    _desk: Arc<Desk>,
    _permit: OwnedSemaphorePermit,
}

impl Watch {
    /// Waits until the job may have changed, or for half a minute. False if the server is stopping.
    pub(crate) async fn next(&mut self) -> bool {
        let wait = async {
            // However busy the job, a stream costs it five reads a second at most.
            tokio::time::sleep(Duration::from_millis(200)).await;
            let _ = tokio::time::timeout(Duration::from_secs(30), self.changed.changed()).await;
        };
        self.service.stopping.run_until_cancelled(wait).await.is_some()
    }
}
