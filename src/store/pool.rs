//! The one way to the database. Every query has a time limit, and a connection that fails or passes it is closed.
//!
//! sqlx's own pool pings each returned connection with no limit, so connections that fall silent keep their slots.

use std::sync::Arc;
use std::time::{Duration, Instant};

use futures_util::future::{BoxFuture, join_all};
use parking_lot::Mutex;
use sqlx::Connection;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::{Cause, Error, Result};

/// A link or a disk may be this slow, in bytes a second.
const SLOWEST: f64 = 256.0 * 1024.0;
/// A connection that worked this recently is used without a ping.
const FRESH: Duration = Duration::from_millis(250);
const PING: Duration = Duration::from_secs(2);
const GOODBYE: Duration = Duration::from_secs(1);

/// The time that moving so many bytes may take.
pub(super) fn allowance(bytes: usize) -> Duration {
    Duration::from_secs_f64(bytes as f64 / SLOWEST)
}

/// Gives up on a database that has gone silent. The connection that `work` used must then be dropped.
pub(super) async fn within<T, E: Into<Error>>(
    limit: Duration,
    work: impl Future<Output = std::result::Result<T, E>>,
) -> Result<T> {
    match timeout(limit, work).await {
        Ok(done) => done.map_err(Into::into),
        Err(_) => {
            Err(Error { message: format!("the database did not answer within {limit:.0?}"), cause: Cause::Silence })
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) connections: u32,
    /// The wait for a free connection.
    pub(super) wait: Duration,
    /// The time for work that moves few bytes.
    pub(super) work: Duration,
    /// Whether a connection can die while it is idle.
    pub(super) is_remote: bool,
}

pub(super) struct Pool<C> {
    limits: Limits,
    connect: Box<dyn Fn() -> BoxFuture<'static, Result<C>> + Send + Sync>,
    slots: Arc<Semaphore>,
    /// Each with the time of its last use, the latest last.
    idle: Mutex<Vec<(C, Instant)>>,
}

impl<C: Connection> Pool<C> {
    pub(super) fn new<F>(limits: Limits, connect: impl Fn() -> F + Send + Sync + 'static) -> Arc<Self>
    where
        F: Future<Output = Result<C>> + Send + 'static,
    {
        let slots = Arc::new(Semaphore::new(limits.connections as usize));
        Arc::new(Self { limits, connect: Box::new(move || Box::pin(connect())), slots, idle: Mutex::default() })
    }

    /// Runs queries that send or fetch about so many bytes. They must leave no transaction open, unless they fail.
    pub(super) async fn run<T>(
        self: &Arc<Self>,
        bytes: usize,
        work: impl AsyncFnOnce(&mut C) -> sqlx::Result<T>,
    ) -> Result<T> {
        let mut session = self.session().await?;
        let done = session.run(bytes, work).await?;
        session.end();
        Ok(done)
    }

    /// A connection for several steps.
    pub(super) async fn session(self: &Arc<Self>) -> Result<Session<C>> {
        let slot = timeout(self.limits.wait, self.slots.clone().acquire_owned()).await;
        let slot = slot.map_err(|_| Error::new("all connections to the database are busy"))?;
        let _slot = slot.map_err(|_| Error::new("the database is closed"))?;
        let connection = match self.take_idle().await {
            Some(connection) => connection,
            None => within(self.limits.work, (self.connect)()).await?,
        };
        Ok(Session { pool: self.clone(), connection: Some(connection), _slot })
    }

    async fn take_idle(&self) -> Option<C> {
        let (mut connection, used) = self.idle.lock().pop()?;
        if self.limits.is_remote && used.elapsed() > FRESH && within(PING, connection.ping()).await.is_err() {
            self.drop_idle();
            return None;
        }
        Some(connection)
    }

    /// When one connection has died, the others have most likely died with it.
    fn drop_idle(&self) {
        self.idle.lock().clear();
    }

    /// Lets work under way end, and closes the connections.
    pub(super) async fn close(&self) {
        let patience = if self.limits.is_remote { GOODBYE } else { self.limits.work };
        let _all = timeout(GOODBYE, self.slots.acquire_many(self.limits.connections)).await;
        self.slots.close();
        let idle = std::mem::take(&mut *self.idle.lock());
        let _ = timeout(patience, join_all(idle.into_iter().map(|(connection, _)| connection.close()))).await;
    }
}

/// Dropping it closes its connection, whatever that was in the middle of.
pub(super) struct Session<C> {
    pool: Arc<Pool<C>>,
    /// `None` after a failure.
    connection: Option<C>,
    _slot: OwnedSemaphorePermit,
}

impl<C: Connection> Session<C> {
    pub(super) async fn run<T>(
        &mut self,
        bytes: usize,
        work: impl AsyncFnOnce(&mut C) -> sqlx::Result<T>,
    ) -> Result<T> {
        let mut connection = self.connection.take().ok_or_else(|| Error::new("the connection was lost"))?;
        let done = within(self.pool.limits.work + allowance(bytes), work(&mut connection)).await;
        match &done {
            Ok(_) => self.connection = Some(connection),
            Err(Error { cause: Cause::Silence, .. }) => self.pool.drop_idle(),
            Err(_) => drop(timeout(GOODBYE, close_after_rollback(connection)).await),
        }
        done
    }

    /// Gives the connection back.
    pub(super) fn end(self) {
        self.pool.idle.lock().extend(self.connection.map(|connection| (connection, Instant::now())));
    }
}

/// A second try must find nothing locked. PostgreSQL reports an error before it frees its locks, and a close waits for
/// no reply, so it takes a ping to wait for the rollback.
async fn close_after_rollback(mut connection: impl Connection) -> sqlx::Result<()> {
    connection.ping().await?;
    connection.close().await
}
