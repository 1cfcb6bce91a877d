//! Stores what a batch decided, and tells those who wait.

use std::time::Instant;

use super::Desks;
use crate::job::{Event, Record};
use crate::service::desk::Desk;
use crate::service::live::Live;
use crate::service::summary::Summary;
use crate::service::{Result, pages, views};
use crate::store::{Append, Change, Lock};

/// What to store for records that the job has already applied. From here on they count as folded in.
pub(in crate::service) fn stage(live: &mut Live, records: &[Record], has_new_status: bool, public_url: &str) -> Append {
    let start = live.end;
    live.end = start.after(pages::count(records));
    let as_json = |record: &Record| serde_json::to_string(record).expect("events are plain data");
    let has_new_summary = has_new_status || records.iter().flat_map(|record| &record.events).any(Event::changes_items);
    let records = records.iter().map(as_json).collect::<Vec<String>>().join(",");
    let change = has_new_summary.then(|| Change {
        status: live.job.status().name(),
        summary: serde_json::to_string(&Summary::of(live)).expect("a summary is plain data"),
        webhook: has_new_status.then(|| views::delivery(live, public_url)).flatten(),
        gap_from: None,
    });
    Append { job: live.id, start, end: live.end, records, answered: live.job.answered() as i64, change }
}

impl Desks {
    /// False if the log no longer ends where `live` does. Unless it is true, `live` no longer matches the log.
    pub(super) async fn commit(
        &self,
        desk: &Desk,
        live: &mut Live,
        records: &[Record],
        has_new_status: bool,
        lock: Option<Box<dyn Lock>>,
    ) -> Result<bool> {
        let append = stage(live, records, has_new_status, &self.public_url);
        let has_webhook = append.change.as_ref().is_some_and(|change| change.webhook.is_some());
        let started = Instant::now();
        let taken = match lock {
            Some(lock) => lock.append(&append).await,
            None => self.batches.append(append).await,
        };
        self.metrics.commit_seconds.observe(started.elapsed().as_secs_f64());
        match taken {
            Ok(true) => {
                live.confirmed = live.end;
                self.announce(desk, live, records, has_new_status);
                if has_webhook {
                    self.webhook_queued.notify_one();
                }
            }
            Ok(false) => {}
            // It may have been stored all the same.
            Err(_) => {
                self.metrics.failed_commits.inc();
                desk.wake();
            }
        }
        Ok(taken?)
    }

    fn announce(&self, desk: &Desk, live: &Live, records: &[Record], has_new_status: bool) {
        let events = || records.iter().flat_map(|record| &record.events);
        self.metrics.answers.inc_by(events().filter(|event| matches!(event, Event::Answered { .. })).count() as u64);
        if has_new_status {
            self.metrics.count_transition(live.job.status().name());
        }
        desk.changed.send_replace(());
        let bars_someone = || events().any(|event| matches!(event, Event::Voided(_) | Event::Revoked { .. }));
        if live.job.has_work() || has_new_status || bars_someone() {
            desk.work.send_replace(());
        }
    }
}
