//! Requests that arrive while the database is busy share its next round trip, and so its next flush.

use std::sync::Arc;

use tokio::sync::{mpsc, oneshot};
use uuid::Uuid;

use super::{Append, Error, Log, Page, Result};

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
        let appends = Queue::start(log.clone(), async |log: Arc<dyn Log>, batch: Vec<Append>| {
            let taken = log.append(&batch).await?;
            Ok(batch.iter().map(|append| taken.contains(&append.job)).collect())
        });
        let reads =
            Queue::start(log.clone(), async |log: Arc<dyn Log>, batch: Vec<(Uuid, i64)>| log.read_tails(&batch).await);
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

struct Queue<Q, A>(mpsc::Sender<(Q, oneshot::Sender<Result<A>>)>);

impl<Q: Send + 'static, A: Send + 'static> Queue<Q, A> {
    /// `serve` answers a batch's questions in order.
    fn start<F>(log: Arc<dyn Log>, serve: impl Fn(Arc<dyn Log>, Vec<Q>) -> F + Send + 'static) -> Self
    where
        F: Future<Output = Result<Vec<A>>> + Send,
    {
        let (sender, mut receiver) = mpsc::channel(4 * MOST_JOBS);
        tokio::spawn(async move {
            let mut requests = Vec::new();
            while receiver.recv_many(&mut requests, MOST_JOBS).await > 0 {
                let (batch, replies): (Vec<Q>, Vec<oneshot::Sender<Result<A>>>) = requests.drain(..).unzip();
                match serve(log.clone(), batch).await {
                    Ok(answers) => {
                        replies.into_iter().zip(answers).for_each(|(reply, answer)| drop(reply.send(Ok(answer))))
                    }
                    Err(error) => replies.into_iter().for_each(|reply| drop(reply.send(Err(error.clone())))),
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
