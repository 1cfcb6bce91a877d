//! Leases a job's comparisons, has them judged side by side, and sends the answers.

mod exchange;

use std::collections::HashSet;
use std::time::Duration;

use futures_util::stream::FuturesUnordered;
use futures_util::{FutureExt, StreamExt};
use indicatif::ProgressBar;
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

use super::Verdict;
use crate::client::Client;
use crate::wire::{Comparison, Status};
use exchange::Work;

/// How often to look for more work while some is under way and there is room.
const ASK_AGAIN_AFTER: Duration = Duration::from_secs(1);

#[derive(Debug, thiserror::Error)]
#[error(
    "the job wants more votes on pairs that the model has judged, and a repeat is no new evidence. Its answers stand. \
    Finish the job or add other judges, and give the next job a panel_size, which is 1 for one model"
)]
struct Spent;

pub(crate) trait Judge {
    /// `None` if the job no longer needs the comparison.
    async fn judge(&self, comparison: Comparison, bar: &ProgressBar) -> anyhow::Result<Option<Verdict>>;

    /// Whether a job that has no work for it now will only offer what it has judged already.
    fn is_spent(&self) -> bool {
        false
    }
}

pub(crate) enum Ended {
    /// The job has ended, in this way.
    Over(Status),
    /// The job goes on, and this judge has given their quota.
    QuotaGiven,
    /// The runner was told to stop.
    Stopped,
}

pub(crate) struct Runner<'a> {
    pub(crate) client: &'a Client,
    pub(crate) job: Uuid,
    pub(crate) name: Option<String>,
    pub(crate) parallel: usize,
    /// Whether the job has a measure.
    pub(crate) takes_values: bool,
    /// How long the server may be away.
    pub(crate) patience: Duration,
    pub(crate) bar: &'a ProgressBar,
    pub(crate) stop: &'a CancellationToken,
}

impl Runner<'_> {
    /// Judges until the job ends, or it is told to stop.
    /// After a judge's failure, the comparisons under way are finished and sent, and no more are begun.
    pub(crate) async fn run(&self, judge: &impl Judge) -> anyhow::Result<Ended> {
        let mut running = FuturesUnordered::new();
        let mut held = HashSet::new();
        let mut failure = None;
        let mut finished = Vec::new();
        loop {
            if held.is_empty()
                && let Some(failure) = failure
            {
                return Err(failure);
            }
            let has_room = held.len() < self.parallel && failure.is_none();
            tokio::select! {
                biased;
                () = std::future::ready(()), if !finished.is_empty() => {}
                Some(first) = running.next() => finished.push(first),
                () = self.stop.cancelled() => return Ok(Ended::Stopped),
                () = std::future::ready(()), if held.is_empty() => {}
                () = tokio::time::sleep(ASK_AGAIN_AFTER), if has_room => {}
            }
            while let Some(Some(next)) = running.next().now_or_never() {
                finished.push(next);
            }
            let mut answers = Vec::new();
            for (comparison, verdict) in finished.drain(..) {
                held.remove(&comparison);
                match verdict {
                    Ok(Some(verdict)) => answers.push(Verdict::answer(verdict, comparison, self.takes_values)),
                    Ok(None) => {}
                    Err(error) => failure = failure.or(Some(error)),
                }
            }
            let room = if failure.is_some() || self.stop.is_cancelled() { 0 } else { self.parallel - held.len() };
            if answers.is_empty() && room == 0 {
                continue;
            }
            let may_wait = held.is_empty() && !judge.is_spent();
            let mut exchange = std::pin::pin!(self.exchange(answers, room, may_wait));
            // Commands are attended to meanwhile, so their timeouts hold even while the server is away.
            let work = loop {
                tokio::select! {
                    work = &mut exchange => break work,
                    Some(one) = running.next() => finished.push(one),
                }
            };
            let Some(Work { status, comparisons, answers_left }) = work.transpose()? else { return Ok(Ended::Stopped) };
            if status.is_over() {
                return Ok(Ended::Over(status));
            }
            let is_idle = status == Status::Running && held.is_empty() && comparisons.is_empty();
            if is_idle && failure.is_none() && answers_left == Some(0) {
                return Ok(Ended::QuotaGiven);
            }
            if is_idle && failure.is_none() && !self.stop.is_cancelled() && judge.is_spent() {
                return Err(Spent.into());
            }
            for comparison in comparisons {
                if held.len() < self.parallel && !held.contains(&comparison.id) {
                    let id = comparison.id.clone();
                    held.insert(id.clone());
                    running.push(judge.judge(comparison, self.bar).map(|verdict| (id, verdict)));
                }
            }
        }
    }
}
