//! Hears of other replicas' commits.

use std::time::Duration;

use sqlx::postgres::{PgConnectOptions, PgListener, PgPoolOptions};
use sqlx::{Acquire, ConnectOptions};
use tokio::time::sleep;
use uuid::Uuid;

use super::connection::CONNECTING;
use crate::store::pool::within;
use crate::store::{Cause, Result};

/// A listener that hears no heartbeat for this long has lost its connection without being told.
const SILENCE: Duration = Duration::from_secs(20);
const PAUSE: Duration = Duration::from_millis(500);

type Changed<'a> = &'a (dyn Fn(Option<Uuid>) + Sync);

pub(super) async fn listen(options: &PgConnectOptions, replica: &str, changed: Changed<'_>) {
    loop {
        if let Err(error) = listen_once(options, replica, changed).await {
            tracing::warn!(%error, "not listening for other replicas; trying again");
        }
        sleep(PAUSE).await;
    }
}

async fn listen_once(options: &PgConnectOptions, replica: &str, changed: Changed<'_>) -> Result<()> {
    // sqlx listens only through a pool of its own kind. This one serves a single connection, and goes with it.
    let pool = PgPoolOptions::new().max_connections(1).max_lifetime(None).idle_timeout(None);
    let mut listener = within(CONNECTING, PgListener::connect_with(&pool.connect_lazy_with(options.clone()))).await?;
    listener.eager_reconnect(false);
    let ended = pass_on(&mut listener, replica, changed).await;
    if ended.as_ref().is_err_and(|error| error.cause == Cause::Silence) {
        replace_connection(&mut listener, options).await;
    }
    ended
}

async fn pass_on(listener: &mut PgListener, replica: &str, changed: Changed<'_>) -> Result<()> {
    within(CONNECTING, listener.listen("pairpick")).await?;
    changed(None);
    while let Some(notification) = within(SILENCE, listener.try_recv()).await? {
        let mut words = notification.payload().split(' ');
        if words.next() != Some(replica) {
            for job in words.filter_map(|word| word.parse().ok()) {
                changed(Some(job));
            }
        }
    }
    Ok(())
}

/// A listener that is dropped says goodbye with no time limit, which would keep a silent connection open for good.
async fn replace_connection(listener: &mut PgListener, options: &PgConnectOptions) {
    loop {
        if let Ok(fresh) = within(CONNECTING, options.connect()).await {
            if let Ok(silent) = within(CONNECTING, listener.acquire()).await {
                *silent = fresh;
            }
            return;
        }
        sleep(PAUSE).await;
    }
}
