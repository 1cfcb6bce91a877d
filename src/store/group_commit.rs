//! Appends that arrive while the disk is busy share the next flush.

use std::sync::Arc;

use tokio::sync::{mpsc, oneshot};

use super::{Append, Error, Log, Result};

/// The most jobs in one commit. Their ids must fit one PostgreSQL notification of 8,000 bytes.
const MOST_JOBS: usize = 200;

type Request = (Append, oneshot::Sender<Result<bool>>);

pub(crate) struct GroupCommit(mpsc::Sender<Request>);

impl GroupCommit {
    /// Starts the writer, which stops when this handle is dropped.
    pub(crate) fn start(log: Arc<dyn Log>) -> Self {
        let (sender, mut receiver) = mpsc::channel::<Request>(4 * MOST_JOBS);
        tokio::spawn(async move {
            let mut requests = Vec::new();
            while receiver.recv_many(&mut requests, MOST_JOBS).await > 0 {
                let (batch, replies): (Vec<Append>, Vec<_>) = requests.drain(..).unzip();
                let taken = log.append(&batch).await;
                for (append, reply) in batch.iter().zip(replies) {
                    let _ = reply.send(taken.as_ref().map(|jobs| jobs.contains(&append.job)).map_err(Error::clone));
                }
            }
        });
        Self(sender)
    }

    /// True once the append is on disk; false if the job did not take it. One append a job may be under way.
    pub(crate) async fn append(&self, append: Append) -> Result<bool> {
        let (reply, answer) = oneshot::channel();
        let _ = self.0.send((append, reply)).await;
        answer.await.unwrap_or_else(|_| Err(Error::new("the writer has stopped")))
    }
}
