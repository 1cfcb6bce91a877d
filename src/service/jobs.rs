//! What the owner does with jobs.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{OwnedSemaphorePermit, watch};
use uuid::Uuid;

use super::desk::Desk;
use super::error::damaged;
use super::request::Intent;
use super::summary::Summary;
use super::{Error, Result, Service, views};
use crate::cases::CaseList;
use crate::items::ItemList;
use crate::job::{Command, Job};
use crate::validation::{Invalid, page_size};
use crate::wire::{self, JobFilter, WebhookState};

/// In all of these, `base` is the server's address as the caller knows it.
impl Service {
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

    /// A job's cases. The list is empty if it has none.
    pub(crate) async fn case_list(&self, id: Uuid) -> Result<Arc<CaseList>> {
        self.desks.submit(id, Intent::Read, |turn| Ok(turn.live.cases.clone())).await
    }

    /// Pauses, resumes, finishes, cancels or corrects a job.
    pub(crate) async fn command(&self, id: Uuid, command: Command, base: &str) -> Result<wire::Job> {
        let intent = if matches!(command, Command::Finish) { Intent::Fit } else { Intent::Write };
        let view = self.desks.submit(id, intent, move |turn| turn.decide(&command).map(|_| views::job(turn.live)));
        self.complete_view(view.await?, base).await
    }

    /// A judge token, and the link that holds it.
    pub(super) fn judge_link(&self, id: Uuid, invite: Option<u32>, base: &str) -> (String, String) {
        let token = self.keys.judge_token(id, invite);
        let url = format!("{base}/j/{token}");
        (token, url)
    }

    pub(super) async fn complete_view(&self, mut job: wire::Job, base: &str) -> Result<wire::Job> {
        (job.judge_token, job.judge_url) = self.judge_link(job.id, None, base);
        job.result = job.result.map(|result| result.served_from(base));
        if let Some(webhook) = job.webhook.as_mut().filter(|_| job.status.is_over())
            && let Some(delivery) = self.catalog().webhook(job.id).await?
        {
            webhook.state = match (delivery.delivered, delivery.due_at) {
                (true, _) => WebhookState::Delivered,
                (false, Some(_)) => WebhookState::Pending,
                (false, None) => WebhookState::Failed,
            };
            webhook.next_attempt_at = delivery.due_at.map(|due_at| wire::timestamp(due_at.max(self.now())));
            webhook.attempts = delivery.attempts;
            webhook.last_error = delivery.last_error;
        }
        Ok(job)
    }

    pub(crate) async fn list(&self, filter: &JobFilter) -> Result<wire::JobList> {
        let limit = page_size(filter.limit)?;
        let before = filter.cursor.as_deref().map_or(Ok(i64::MAX), str::parse);
        let before = before.map_err(|_| Invalid::Cursor)?;
        let rows = self.catalog().list(filter.status.map(wire::Status::name), before, limit as i64 + 1).await?;
        let jobs = rows.iter().take(limit).map(|row| {
            let summary: Summary = serde_json::from_str(&row.summary).map_err(|error| damaged(Uuid::nil(), error))?;
            Ok(summary.listed(row.answered as u64))
        });
        let next_cursor = (rows.len() > limit).then(|| rows[limit - 1].number.to_string());
        Ok(wire::JobList { jobs: jobs.collect::<Result<_>>()?, next_cursor })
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
