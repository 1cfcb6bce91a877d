//! A runner's requests to the server.

use std::sync::Once;
use std::time::{Duration, Instant};

use futures_util::FutureExt;

use super::Runner;
use crate::cli::note;
use crate::client;
use crate::wire::{Answer, AnswerRequest, Answers, Comparison, LeaseRequest, Leases, Status};

const LONG_POLL_SECONDS: f64 = 25.0;
/// How long an answer that is on its way is waited for after Ctrl-C.
const LAST_CHANCE: Duration = Duration::from_secs(3);

/// So many answers with the longest notes fit in one request.
const MOST_WITH_NOTES: usize = 40;

/// What a lease or an answer brings.
pub(super) struct Work {
    pub(super) status: Status,
    pub(super) comparisons: Vec<Comparison>,
    /// With a quota: the answers that this judge may still give.
    pub(super) answers_left: Option<u32>,
}

impl Runner<'_> {
    /// What the job asks of its judges, or `None` if the runner is stopped first. The lease that brings it is not lost:
    /// a judge's own leases come back first.
    pub(crate) async fn first_look(&self) -> anyhow::Result<Option<Leases>> {
        let request = LeaseRequest { judge: self.name.clone(), ..LeaseRequest::default() };
        let lease = self.persist(async || self.client.lease(self.job, &request).await);
        Ok(self.stop.run_until_cancelled(lease).await.transpose()?)
    }

    /// Sends answers or asks for work. `None` if it was told to stop first.
    pub(super) async fn exchange(
        &self,
        answers: Vec<Answer>,
        room: usize,
        may_wait: bool,
    ) -> Option<anyhow::Result<Work>> {
        if answers.is_empty() {
            return self.stop.run_until_cancelled(self.lease(may_wait)).await;
        }
        tokio::select! {
            work = self.answer(answers, room) => Some(work),
            () = self.stop.cancelled().then(|()| tokio::time::sleep(LAST_CHANCE)) => None,
        }
    }

    async fn lease(&self, may_wait: bool) -> anyhow::Result<Work> {
        let wait_seconds = may_wait.then_some(LONG_POLL_SECONDS);
        let request = LeaseRequest { judge: self.name.clone(), limit: Some(self.parallel as u32), wait_seconds };
        let reply = self.persist(async || self.client.lease(self.job, &request).await).await?;
        Ok(Work { status: reply.status, comparisons: reply.comparisons, answers_left: reply.answers_left })
    }

    async fn answer(&self, mut answers: Vec<Answer>, next: usize) -> anyhow::Result<Work> {
        while answers.len() > MOST_WITH_NOTES && answers.iter().any(|answer| answer.note.is_some()) {
            let some = answers.drain(..MOST_WITH_NOTES).collect();
            let request = AnswerRequest { judge: self.name.clone(), answers: some, next: None };
            self.send(request).await?;
        }
        let request = AnswerRequest { judge: self.name.clone(), answers, next: Some(next as u32) };
        let reply = self.send(request).await?;
        // The quote is a mean, so a job may outrun it.
        self.bar.update(|bar| bar.set_len(bar.len().unwrap_or(0).max(reply.answered + 1)));
        self.bar.set_position(reply.answered);
        Ok(Work { status: reply.status, comparisons: reply.comparisons, answers_left: reply.answers_left })
    }

    /// An older server refuses readings beside a winner, and then takes none of the answers. It gets the winners alone.
    async fn send(&self, mut request: AnswerRequest) -> Result<Answers, client::Error> {
        static TOLD: Once = Once::new();
        let has_both = request.answers.iter().any(|answer| answer.winner.is_some() && answer.values.is_some());
        match self.persist(async || self.client.answer(self.job, &request).await).await {
            Err(client::Error::Refused(problem)) if has_both && matches!(problem.status, 400 | 422) => {}
            outcome => return outcome,
        }
        request.answers.iter_mut().for_each(|answer| answer.values = None);
        let reply = self.persist(async || self.client.answer(self.job, &request).await).await?;
        TOLD.call_once(|| {
            self.bar.suspend(|| note("note: this server keeps no readings, so it gets only the winners."))
        });
        Ok(reply)
    }

    /// Repeats a request while the server is away. Both kinds of request are safe to repeat.
    async fn persist<T>(&self, request: impl AsyncFn() -> Result<T, client::Error>) -> Result<T, client::Error> {
        let mut away_since: Option<Instant> = None;
        let mut pause = Duration::from_millis(100);
        loop {
            match request().await {
                Err(error) if error.is_passing() && away_since.is_none_or(|since| since.elapsed() < self.patience) => {
                    if away_since.is_none() {
                        self.bar.suspend(|| note(format_args!("Waiting for the server: {error}")));
                        away_since = Some(Instant::now());
                    }
                    tokio::time::sleep(pause.mul_f64(0.5 + rand::random::<f64>())).await;
                    pause = (2 * pause).min(Duration::from_secs(3));
                }
                outcome => return outcome,
            }
        }
    }
}
