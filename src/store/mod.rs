//! An append-only log of events for each job, on SQLite or PostgreSQL. It knows nothing of selection.
//!
//! [`Log`] is what the two databases do differently. [`Catalog`] is the SQL that they share. Every query
//! of both goes through `pool`.

mod batches;
mod catalog;
mod driver;
mod erasure;
mod page;
mod pool;
mod postgres;
mod sqlite;
#[cfg(test)]
pub(crate) mod tests;
mod uploads;

use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;

use async_trait::async_trait;
use sqlx::postgres::PgConnectOptions;
use uuid::Uuid;

pub(crate) use batches::Batches;
pub(crate) use catalog::{Catalog, Delivery, DeliveryState};
pub(crate) use erasure::Erasure;
pub(crate) use page::{Page, Position, Row};
pub(crate) use sqlite::back_up;
pub(crate) use uploads::{PIECE_BYTES, Uploads};

/// The format of the events that this release writes.
pub(crate) const EVENT_VERSION: i64 = 3;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The database failed. If this came from a write, the write may or may not have happened.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Error {
    pub(crate) message: String,
    pub(crate) cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// A statement was refused, so its transaction did not happen.
    Refusal,
    DiskFull,
    /// The server ended a statement at its time limit.
    TooSlow,
    /// The time limit passed with no word from the database.
    Silence,
    Other,
}

impl Error {
    pub(crate) fn new(message: impl ToString) -> Self {
        Self { message: message.to_string(), cause: Cause::Other }
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        let cause = match error.as_database_error().and_then(|error| error.code()).as_deref() {
            // SQLITE_FULL, and PostgreSQL's disk_full.
            Some("13" | "53100") => Cause::DiskFull,
            // PostgreSQL's query_canceled and lock_not_available.
            Some("57014" | "55P03") => Cause::TooSlow,
            // PostgreSQL's classes of data, constraints, limits, row security and triggers.
            Some(code)
                if code.len() == 5 && ["22", "23", "54", "42", "P0"].iter().any(|class| code.starts_with(class)) =>
            {
                Cause::Refusal
            }
            // SQLITE_TOOBIG and SQLITE_CONSTRAINT, in the low byte of an extended code.
            Some(code) if code.len() < 5 && code.parse::<u16>().is_ok_and(|code| matches!(code as u8, 18 | 19)) => {
                Cause::Refusal
            }
            _ => Cause::Other,
        };
        Self { message: error.to_string(), cause }
    }
}

/// One commit's events for one job.
#[derive(Clone, Debug)]
pub(crate) struct Append {
    pub(crate) job: Uuid,
    /// The append is refused unless the log ends here.
    pub(crate) start: Position,
    pub(crate) end: Position,
    /// JSON values separated by commas.
    pub(crate) records: String,
    pub(crate) answered: i64,
    pub(crate) change: Option<Change>,
}

impl Append {
    /// About how many bytes storing it sends.
    fn size(&self) -> usize {
        let change = self.change.as_ref();
        let webhook = change.and_then(|change| change.webhook.as_ref());
        self.records.len()
            + change.map_or(0, |change| change.summary.len())
            + webhook.map_or(0, |webhook| webhook.body.len())
    }
}

/// A new status or summary, stored in the same commit as the events that bring it.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub(crate) status: &'static str,
    pub(crate) summary: String,
    pub(crate) webhook: Option<Delivery>,
    /// The rows from this event on, up to the new one, are to be passed over.
    pub(crate) gap_from: Option<i64>,
}

pub(crate) struct NewJob<'a> {
    /// An idempotency key, and a fingerprint of the request that came with it.
    pub(crate) idempotency: Option<(&'a str, &'a str)>,
    pub(crate) items: &'a str,
    /// Lines, which may be many.
    pub(crate) cases: &'a str,
    /// The uploads that the items and cases use.
    pub(crate) media: &'a [String],
    pub(crate) first: &'a Append,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Creation {
    Created,
    KeyTaken,
    MediaMissing(String),
}

/// What room on the disk is wanted for. Uploads are the first to be refused.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Need {
    Upload,
    /// A new job, or what its pages show.
    Job,
}

#[async_trait]
pub(crate) trait Log: Send + Sync {
    fn catalog(&self) -> &dyn Catalog;

    /// Whether other servers may write to the same database.
    fn is_shared(&self) -> bool;

    /// Commits appends to different jobs together, and returns the jobs that took theirs. A job does not if it is
    /// gone or locked, or if its log does not end where the append starts.
    async fn append(&self, batch: &[Append]) -> Result<Vec<Uuid>>;

    /// A page of each job's log from an event on, in the order asked. `None` for a job that is gone.
    async fn read_tails(&self, from: &[(Uuid, i64)]) -> Result<Vec<Option<Page>>>;

    /// Waits until a job's log, up to a row that was read, is as safe as a commit of one's own would be. False if the
    /// log no longer has that row. A row can be read before its standby has it, if its writer gave up waiting.
    async fn confirm(&self, job: Uuid, end: Position) -> Result<bool>;

    /// Fails unless an answer could be stored now. It may cost a commit.
    async fn probe(&self) -> Result<()>;

    /// Keeps other servers from appending to a job, if there can be any.
    async fn lock(&self, job: Uuid) -> Result<Option<Box<dyn Lock>>>;

    /// The database's time in Unix milliseconds, if it has a clock of its own. Call it every few seconds:
    /// [`Log::listen`] takes a long silence for a lost connection.
    async fn heartbeat(&self) -> Result<Option<i64>>;

    /// Reports jobs that other servers changed, or `None` when any job may have. Runs until it is dropped.
    async fn listen(&self, changed: &(dyn Fn(Option<Uuid>) + Sync));
}

/// The sole right to append to one job. Dropping it gives the right up.
#[async_trait]
pub(crate) trait Lock: Send {
    async fn read(&mut self, from: i64) -> Result<Option<Page>>;

    /// The lock of a holder who is silent for ten seconds is taken away.
    async fn renew(&mut self) -> Result<()>;

    async fn append(self: Box<Self>, append: &Append) -> Result<bool>;
}

/// Where the database is. It has no `Debug`, since it may hold a password.
#[derive(Clone)]
pub(crate) enum Location {
    Sqlite(PathBuf),
    Postgres(Box<PgConnectOptions>),
}

impl FromStr for Location {
    type Err = Error;

    fn from_str(url: &str) -> Result<Self> {
        if url.starts_with("postgres://") || url.starts_with("postgresql://") {
            return Ok(Self::Postgres(Box::new(postgres::options(url)?)));
        }
        let path = url.strip_prefix("sqlite://").or(url.strip_prefix("sqlite:"));
        match path.filter(|path| !path.is_empty() && !path.contains('?') && *path != ":memory:") {
            Some(path) => Ok(Self::Sqlite(path.into())),
            None => Err(Error::new(
                "--database-url must be sqlite://FILE, with no options, or postgres://USER@HOST/DATABASE",
            )),
        }
    }
}

/// What a process wants of the database.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    /// To serve jobs. A SQLite file allows one such process.
    Serve,
    /// The same for one command, which deletes nothing, so no room is held back on the disk.
    State,
    /// As `State`, for a file that is thrown away afterwards, so commits need not wait for the disk.
    Scratch,
    /// To change a setting, also beside a running server.
    Administer,
}

/// Connects and migrates.
pub(crate) async fn open(location: &Location, purpose: Use) -> Result<Arc<dyn Log>> {
    Ok(match location {
        Location::Sqlite(path) => Arc::new(sqlite::Sqlite::open(path, purpose).await?),
        Location::Postgres(options) => Arc::new(postgres::Postgres::open((**options).clone()).await?),
    })
}

fn migration_error(error: sqlx::migrate::MigrateError) -> Error {
    match error {
        sqlx::migrate::MigrateError::VersionMissing(_) => {
            Error::new("a newer pairpick has used this database: upgrade this one")
        }
        other => Error::new(other),
    }
}
