//! `pairpick backup`, `reset-key` and `healthcheck`, and the flags that they share with `serve`.

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::path::PathBuf;

use anyhow::{Context, bail};

use super::{note, say};
use crate::client::Client;
use crate::service;
use crate::store::{self, Location, Use};

#[derive(clap::Args)]
pub(super) struct Listen {
    /// The server's address and port
    #[arg(long, env = "PAIRPICK_LISTEN", default_value = "127.0.0.1:8080", value_name = "ADDRESS")]
    pub(super) listen: String,
}

#[derive(clap::Args)]
pub(super) struct Database {
    /// sqlite://FILE or postgres://USER:PASSWORD@HOST/DATABASE
    #[arg(
        long,
        env = "PAIRPICK_DATABASE_URL",
        default_value = "sqlite://pairpick.db",
        value_name = "URL",
        hide_env_values = true
    )]
    database_url: String,
}

impl Database {
    /// Parsed here rather than by clap, whose error would repeat the password.
    pub(super) fn location(&self) -> store::Result<Location> {
        self.database_url.parse()
    }
}

#[derive(clap::Args)]
pub(super) struct BackupArgs {
    /// The copy, which must not exist yet
    file: PathBuf,
    #[command(flatten)]
    database: Database,
}

pub(super) async fn back_up(args: &BackupArgs) -> anyhow::Result<()> {
    let Location::Sqlite(source) = args.database.location()? else {
        bail!("backup copies SQLite files; for PostgreSQL, use pg_dump")
    };
    store::back_up(&source, &args.file)
        .await
        .with_context(|| format!("cannot copy {} to {}", source.display(), args.file.display()))?;
    note(format_args!("Copied {} to {}.", source.display(), args.file.display()));
    Ok(())
}

pub(super) async fn reset_key(database: &Database) -> anyhow::Result<()> {
    let log = store::open(&database.location()?, Use::Administer).await?;
    let key = service::reset_owner_key(log.catalog()).await?;
    log.catalog().close().await;
    note(
        "This is the new owner's key. A running server takes it up within five seconds, unless PAIRPICK_API_KEY is set.",
    );
    Ok(say(key)?)
}

/// Where this machine reaches a server that listens on `address`.
pub(super) fn reachable(mut address: SocketAddr) -> SocketAddr {
    if address.ip().is_unspecified() {
        address.set_ip(if address.is_ipv4() { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
    }
    address
}

pub(super) async fn check_health(Listen { listen }: &Listen) -> anyhow::Result<()> {
    let address = listen.parse().map_or_else(|_| listen.clone(), |address| reachable(address).to_string());
    let client = Client::new(&format!("http://{address}").parse()?, "")?;
    client.check_ready().await.with_context(|| format!("the server at {address} is not ready"))
}
