//! The log in PostgreSQL, shared by any number of replicas.

use std::time::Duration;

use async_trait::async_trait;
use sqlx::pool::PoolConnection;
use sqlx::postgres::{PgConnectOptions, PgListener, PgPool, PgPoolOptions};
use sqlx::{ConnectOptions, Connection, PgConnection, Transaction, query, query_as, query_scalar};
use tokio::time::{sleep, timeout};
use uuid::Uuid;

use super::{Append, Catalog, EVENT_VERSION, Error, Lock, Log, Page, Result, migration_error, patiently};

/// A listener that hears no heartbeat for this long has lost its connection without being told.
const SILENCE: Duration = Duration::from_secs(20);
/// A connection that worked this recently is used without a ping.
const FRESH: Duration = Duration::from_millis(250);
/// Tails are read for many jobs at once, so their pages are short.
const TAIL_EVENTS: i64 = 4096;

pub(super) struct Postgres {
    pub(super) pool: PgPool,
    /// Starts each notification, so that a replica can pass over its own.
    replica: String,
}

impl Postgres {
    pub(super) async fn open(options: PgConnectOptions) -> Result<Self> {
        let options = options.application_name("pairpick").disable_statement_logging();
        let explain =
            |error: sqlx::Error| Error::new(format!("cannot reach PostgreSQL at {}: {error}", options.get_host()));
        // The migrator holds an advisory lock, so replicas can start together.
        let mut connection = options.connect().await.map_err(explain)?;
        sqlx::migrate!("migrations/postgres").run(&mut connection).await.map_err(migration_error)?;
        connection.close().await?;

        let pool = PgPoolOptions::new()
            .max_connections(16)
            .acquire_timeout(Duration::from_secs(3))
            .test_before_acquire(false)
            .before_acquire(|connection, meta| {
                Box::pin(async move { Ok(meta.idle_for < FRESH || connection.ping().await.is_ok()) })
            })
            // A frozen replica must not keep a job locked, and a commit must be on disk before it is acknowledged.
            // Every query goes by a key, so one plan serves for good, even if it was made when the tables were tiny.
            .after_connect(|connection, _| {
                let settings = "SELECT set_config('idle_in_transaction_session_timeout', '10s', false),
                    set_config('default_transaction_isolation', 'read committed', false),
                    set_config('plan_cache_mode', 'force_generic_plan', false),
                    set_config('enable_seqscan', 'off', false), set_config('jit', 'off', false),
                    set_config('synchronous_commit', replace(current_setting('synchronous_commit'), 'off', 'on'), false)";
                Box::pin(async move { query(settings).execute(connection).await.map(drop) })
            })
            .connect_lazy_with(options);
        Ok(Self { pool, replica: Uuid::new_v4().simple().to_string() })
    }

    pub(super) async fn writer(&self) -> Result<PoolConnection<sqlx::Postgres>> {
        Ok(self.pool.acquire().await?)
    }

    pub(super) async fn disconnect(&self) {
        let _ = timeout(Duration::from_secs(1), self.pool.close()).await;
    }

    async fn listen_until_lost(&self, changed: &(dyn Fn(Option<Uuid>) + Sync)) -> Result<()> {
        let mut listener = PgListener::connect_with(&self.pool).await?;
        listener.eager_reconnect(false);
        listener.listen("pairpick").await?;
        changed(None);
        while let Ok(Some(notification)) = timeout(SILENCE, listener.try_recv()).await.map_err(Error::new)? {
            let mut words = notification.payload().split(' ');
            if words.next() != Some(&self.replica) {
                words.filter_map(|word| word.parse().ok()).for_each(|job| changed(Some(job)));
            }
        }
        Ok(())
    }
}

/// One statement for the whole batch. A job that another replica has locked is passed over, so that it holds up no
/// other job, and no two batches can deadlock.
async fn insert(on: &mut PgConnection, replica: &str, batch: &[Append]) -> Result<Vec<Uuid>> {
    let numbers = |of: fn(&Append) -> i64| batch.iter().map(of).collect::<Vec<i64>>();
    let insert = query_scalar(
        "WITH taken AS (
             INSERT INTO events
             SELECT job, seq, next_seq, $6, answered, records
             FROM unnest($1::uuid[], $2::bigint[], $3::bigint[], $4::bigint[], $5::text[])
                 AS batch (job, seq, next_seq, answered, records),
                 LATERAL (SELECT FROM jobs WHERE id = job FOR NO KEY UPDATE SKIP LOCKED) AS free
             ON CONFLICT DO NOTHING RETURNING job
         )
         SELECT coalesce(array_agg(job), '{}'), pg_notify('pairpick', concat($7::text, ' ', string_agg(job::text, ' ')))
         FROM taken",
    );
    let insert = insert.bind(batch.iter().map(|append| append.job).collect::<Vec<Uuid>>());
    let insert = insert.bind(numbers(|a| a.seq)).bind(numbers(|a| a.next_seq)).bind(numbers(|a| a.answered));
    let insert = insert.bind(batch.iter().map(|append| append.records.as_str()).collect::<Vec<&str>>());
    // `fetch_all` reads to the end of the reply, where a failed commit would show.
    Ok(insert.bind(EVENT_VERSION).bind(replica).fetch_all(on).await?.pop().unwrap_or_default())
}

async fn commit(mut tx: Transaction<'_, sqlx::Postgres>, replica: &str, batch: &[Append]) -> Result<Vec<Uuid>> {
    let taken = insert(&mut tx, replica, batch).await?;
    Postgres::store_changes(&mut tx, batch, &taken).await?;
    tx.commit().await?;
    Ok(taken)
}

#[async_trait]
impl Log for Postgres {
    fn catalog(&self) -> &dyn Catalog {
        self
    }

    fn is_shared(&self) -> bool {
        true
    }

    async fn append(&self, batch: &[Append]) -> Result<Vec<Uuid>> {
        patiently(async {
            let mut connection = self.writer().await?;
            if batch.iter().all(|append| append.change.is_none()) {
                return insert(&mut connection, &self.replica, batch).await;
            }
            commit(connection.begin().await?, &self.replica, batch).await
        })
        .await
    }

    async fn read_tails(&self, from: &[(Uuid, i64)]) -> Result<Vec<Option<Page>>> {
        let read = query_as(
            "SELECT EXISTS (SELECT FROM jobs WHERE id = wanted.job), page.*
             FROM unnest($1::uuid[], $2::bigint[]) WITH ORDINALITY AS wanted (job, seq, place), LATERAL (
                 SELECT string_agg(records, ',' ORDER BY seq), max(next_seq), max(version)
                 FROM events WHERE job = wanted.job AND seq >= wanted.seq AND seq < wanted.seq + $3
             ) AS page
             ORDER BY place",
        );
        let (jobs, seqs): (Vec<Uuid>, Vec<i64>) = from.iter().copied().unzip();
        let read = read.bind(jobs).bind(&seqs).bind(TAIL_EVENTS).fetch_all(&self.pool);
        let rows = patiently(async { Ok(read.await?) }).await?;
        Ok(rows.into_iter().zip(&seqs).map(|(row, &seq)| Page::new(seq..seq + TAIL_EVENTS, row)).collect())
    }

    async fn lock(&self, job: Uuid) -> Result<Option<Box<dyn Lock>>> {
        patiently(async {
            let mut tx = self.pool.begin().await?;
            query("SELECT FROM jobs WHERE id = $1 FOR NO KEY UPDATE").bind(job).execute(&mut *tx).await?;
            Ok(Some(Box::new(RowLock { tx, job, replica: self.replica.clone() }) as Box<dyn Lock>))
        })
        .await
    }

    async fn heartbeat(&self) -> Result<Option<i64>> {
        let beat =
            query_scalar("SELECT (extract(epoch FROM clock_timestamp()) * 1000)::bigint, pg_notify('pairpick', '')");
        patiently(async { Ok(beat.fetch_all(&self.pool).await?.pop()) }).await
    }

    async fn listen(&self, changed: &(dyn Fn(Option<Uuid>) + Sync)) {
        loop {
            if let Err(error) = self.listen_until_lost(changed).await {
                tracing::warn!(%error, "not listening for other replicas; trying again");
            }
            sleep(Duration::from_millis(500)).await;
        }
    }
}

struct RowLock {
    tx: Transaction<'static, sqlx::Postgres>,
    job: Uuid,
    replica: String,
}

#[async_trait]
impl Lock for RowLock {
    async fn read(&mut self, from: i64) -> Result<Option<Page>> {
        patiently(Postgres::read_page(&mut self.tx, self.job, from)).await
    }

    async fn append(self: Box<Self>, append: &Append) -> Result<bool> {
        Ok(!patiently(commit(self.tx, &self.replica, std::slice::from_ref(append))).await?.is_empty())
    }
}
