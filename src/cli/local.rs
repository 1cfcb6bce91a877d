//! A server inside this process, on a loopback port with a key that only this process knows.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{anyhow, bail};
use tempfile::TempDir;
use tokio::net::TcpListener;
use url::Url;

use crate::cases::CaseList;
use crate::client::Client;
use crate::http;
use crate::items::ItemList;
use crate::service::{Clock, Error, Service, Settings, WebhookTargets};
use crate::store::{self, Location, Use};
use crate::wire::{Job, JobRequest};

pub(super) struct Local {
    pub(super) base: Url,
    pub(super) owner: Client,
    service: Arc<Service>,
    _scratch: Option<TempDir>,
}

pub(super) struct Stored {
    pub(super) items: ItemList,
    pub(super) has_measure: bool,
}

impl Local {
    /// Keeps its jobs in `state`, or in a folder that is removed afterwards.
    pub(super) async fn start(state: Option<&Path>) -> anyhow::Result<Self> {
        if let Some(path) = state {
            return Self::serve(path.to_owned(), Use::State).await;
        }
        let folder = tempfile::tempdir()?;
        let local = Self::serve(folder.path().join("pairpick.db"), Use::Scratch).await?;
        Ok(Self { _scratch: Some(folder), ..local })
    }

    async fn serve(path: PathBuf, purpose: Use) -> anyhow::Result<Self> {
        let log = store::open(&Location::Sqlite(path), purpose).await?;
        let key = uuid::Uuid::new_v4().to_string();
        let settings = Settings {
            api_key: Some(key.clone()),
            public_url: String::new(),
            cache_bytes: usize::MAX / 2,
            webhook_targets: WebhookTargets::None,
            stores_media: false,
        };
        let (service, _) =
            Service::start(log, settings, Clock::default()).await.map_err(|error| anyhow!(error.cause()))?;
        let listener = TcpListener::bind("127.0.0.1:0").await?;
        let base = format!("http://{}", listener.local_addr()?).parse()?;
        tokio::spawn(http::serve(listener, http::app(service.clone(), None, Vec::new()), axum::Router::new()));
        Ok(Self { owner: Client::new(&base, &key)?, base, service, _scratch: None })
    }

    /// Creates the job, or finds it again in the state file. It goes past HTTP, whose bodies are too small for outputs.
    pub(super) async fn create(&self, request: JobRequest) -> anyhow::Result<Job> {
        match self.service.create(request, Some("run"), self.base.as_str().trim_end_matches('/')).await {
            Err(Error::KeyReused) => bail!(
                "the --state file belongs to a run with other items, other outputs or another goal: repeat those, or \
                name a new file"
            ),
            created => created.map_err(|error| anyhow!(error.cause())),
        }
    }

    pub(super) async fn cases(&self, job: &Job) -> anyhow::Result<Arc<CaseList>> {
        self.service.case_list(job.id).await.map_err(|error| anyhow!(error.cause()))
    }

    /// The job that a state file holds, if it holds one.
    pub(super) async fn stored_job(&self) -> Option<Stored> {
        let job = self.service.list(&Default::default()).await.ok()?.jobs.pop()?;
        self.service
            .inspect(job.id, |job, items| Stored {
                items: ItemList::clone(items),
                has_measure: job.spec().method.measure().is_some(),
            })
            .await
            .ok()
    }

    pub(super) async fn stop(self) {
        self.service.stop().await;
    }
}
