//! Requests that arrive while the database is busy share its next round trip, and so its next flush.

use std::sync::Arc;

use tokio::sync::{mpsc, oneshot};
use uuid::Uuid;

use super::{Append, Cause, Error, Log, Page, Result};

/// The most jobs in one batch. Their ids must fit one PostgreSQL notification of 8,000 bytes.
const MOST_JOBS: usize = 200;

/// Group commit, and the same for the reads by which a replica catches up. A job may have one request under way.
pub(crate) struct Batches {
    appends: Queue<Append, bool>,
    reads: Queue<(Uuid, i64), Option<Page>>,
}

impl Batches {
    /// Starts the workers, which stop when this is dropped.
    pub(crate) fn start(log: &Arc<dyn Log>) -> Self {
        let appends = Queue::start(log.clone(), append_all);
        let reads = Queue::start(log.clone(), read_all);
        Self { appends, reads }
    }

    /// True once the append is on disk; false if the job did not take it.
    pub(crate) async fn append(&self, append: Append) -> Result<bool> {
        self.appends.ask(append).await
    }

    /// A short page of a job's log from event `from`, as of some moment after this call. `None` if the job is gone.
    pub(crate) async fn read_tail(&self, job: Uuid, from: i64) -> Result<Option<Page>> {
        self.reads.ask((job, from)).await
    }
}

async fn append_all(log: Arc<dyn Log>, batch: Vec<Append>) -> Vec<Result<bool>> {
    match log.append(&batch).await {
        Ok(taken) => batch.iter().map(|append| Ok(taken.contains(&append.job))).collect(),
        // One job's row may be to blame, so each is tried alone.
        Err(Error { cause: Cause::Refusal, .. }) if batch.len() > 1 => {
            let mut outcomes = Vec::new();
            for alone in batch.chunks(1) {
                outcomes.push(log.append(alone).await.map(|taken| !taken.is_empty()));
            }
            outcomes
        }
        Err(error) => vec![Err(error); batch.len()],
    }
}

async fn read_all(log: Arc<dyn Log>, batch: Vec<(Uuid, i64)>) -> Vec<Result<Option<Page>>> {
    match log.read_tails(&batch).await {
        Ok(pages) => pages.into_iter().map(Ok).collect(),
        Err(error) => batch.iter().map(|_| Err(error.clone())).collect(),
    }
}

struct Queue<Q, A>(mpsc::Sender<(Q, oneshot::Sender<Result<A>>)>);

impl<Q: Send + 'static, A: Send + 'static> Queue<Q, A> {
    /// `serve` answers a batch's questions in order.
    fn start<F>(log: Arc<dyn Log>, serve: impl Fn(Arc<dyn Log>, Vec<Q>) -> F + Send + 'static) -> Self
    where
        F: Future<Output = Vec<Result<A>>> + Send,
    {
        let (sender, mut receiver) = mpsc::channel(4 * MOST_JOBS);
        tokio::spawn(async move {
            let mut requests = Vec::new();
            while receiver.recv_many(&mut requests, MOST_JOBS).await > 0 {
                let (batch, replies): (Vec<Q>, Vec<oneshot::Sender<Result<A>>>) = requests.drain(..).unzip();
                for (reply, answer) in replies.into_iter().zip(serve(log.clone(), batch).await) {
                    let _ = reply.send(answer);
                }
            }
        });
        Self(sender)
    }

    async fn ask(&self, question: Q) -> Result<A> {
        let (reply, answer) = oneshot::channel();
        let _ = self.0.send((question, reply)).await;
        answer.await.unwrap_or_else(|_| Err(Error::new("the store's worker has stopped")))
    }
}
