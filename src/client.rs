//! A typed client for the parts of the API that the command line uses.

use std::time::Duration;

use reqwest::{Method, RequestBuilder, StatusCode};
use serde::de::DeserializeOwned;
use url::Url;
use uuid::Uuid;

use crate::items::UPLOAD_PREFIX;
use crate::wire::{
    AnswerRequest, Answers, Job, JudgeRequest, LeaseRequest, Leases, Problem, Standings, WithdrawRequest,
};

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{}", .0.detail)]
    Refused(Box<Problem>),
    /// No reply came, or one that is not recognisably pairpick's.
    #[error("{0}")]
    Unreachable(String),
}

impl Error {
    /// Whether the same request may succeed later.
    pub(crate) fn is_passing(&self) -> bool {
        match self {
            Self::Refused(problem) => matches!(problem.status, 408 | 429 | 502..=504),
            Self::Unreachable(_) => true,
        }
    }
}

/// Gateways send problem documents too. Ours repeat the status and its name, and have a code in snake case.
fn is_ours(problem: &Problem, status: StatusCode) -> bool {
    let is_code =
        !problem.code.is_empty() && problem.code.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_');
    is_code && problem.status == status.as_u16() && Some(problem.title.as_str()) == status.canonical_reason()
}

/// An HTTP client for one address, which follows no redirect. Only https needs the system's certificates.
pub(crate) fn builder(url: &Url) -> reqwest::ClientBuilder {
    #[allow(deprecated, reason = "ring has no post-quantum key exchange, but the alternative adds minutes to a build")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let agent = concat!("pairpick/", env!("CARGO_PKG_VERSION"));
    let builder = reqwest::Client::builder().user_agent(agent).redirect(reqwest::redirect::Policy::none());
    let builder = if url.scheme() == "https" { builder } else { builder.tls_certs_only([]) };
    if matches!(url.host_str(), Some("localhost" | "127.0.0.1" | "[::1]")) { builder.no_proxy() } else { builder }
}

/// An error with its causes, and without the URL, which may hold a secret.
pub(crate) fn describe(error: reqwest::Error) -> String {
    format!("{:#}", anyhow::Error::from(error.without_url()))
}

#[derive(Clone)]
pub(crate) struct Client {
    http: reqwest::Client,
    base: String,
    token: String,
}

impl Client {
    pub(crate) fn new(base: &Url, token: &str) -> Result<Self, Error> {
        let http = builder(base).connect_timeout(Duration::from_secs(10)).read_timeout(Duration::from_secs(90)).build();
        let http = http.map_err(|error| Error::Unreachable(describe(error)))?;
        Ok(Self { http, base: base.as_str().trim_end_matches('/').to_owned(), token: token.to_owned() })
    }

    fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.http.request(method, format!("{}{path}", self.base)).bearer_auth(&self.token)
    }

    async fn send<T: DeserializeOwned>(request: RequestBuilder) -> Result<T, Error> {
        let unreachable = |error: reqwest::Error| Error::Unreachable(describe(error));
        let reply = request.send().await.map_err(unreachable)?;
        let status = reply.status();
        let body = reply.bytes().await.map_err(unreachable)?;
        // While the server is away, a proxy may answer with any status, even with a page of its own and 200.
        let foreign = || Error::Unreachable(format!("the reply ({status}) is not pairpick's"));
        if status.is_success() {
            let body: &[u8] = if body.is_empty() { b"null" } else { &body };
            return serde_json::from_slice(body).map_err(|_| foreign());
        }
        let problem = serde_json::from_slice::<Problem>(&body).ok().filter(|problem| is_ours(problem, status));
        Err(problem.map_or_else(foreign, |problem| Error::Refused(Box::new(problem))))
    }

    pub(crate) async fn check_ready(&self) -> Result<(), Error> {
        let request = self.request(Method::GET, "/readyz").timeout(Duration::from_secs(4));
        Self::send::<serde::de::IgnoredAny>(request).await?;
        Ok(())
    }

    pub(crate) async fn job(&self, id: Uuid) -> Result<Job, Error> {
        Self::send(self.request(Method::GET, &format!("/v1/jobs/{id}"))).await
    }

    /// All pages of a job's standings, as one.
    pub(crate) async fn standings(&self, id: Uuid) -> Result<Standings, Error> {
        let page = |query: String| {
            Self::send::<Standings>(self.request(Method::GET, &format!("/v1/jobs/{id}/standings{query}")))
        };
        let mut all = page(String::new()).await?;
        while let Some(cursor) = all.next_cursor.take() {
            let next = page(format!("?cursor={cursor}")).await?;
            all.standings.extend(next.standings);
            all.next_cursor = next.next_cursor;
        }
        Ok(all)
    }

    pub(crate) async fn withdraw(&self, id: Uuid, item: &str) -> Result<Job, Error> {
        let request = WithdrawRequest { item: item.to_owned() };
        Self::send(self.request(Method::POST, &format!("/v1/jobs/{id}/withdraw")).json(&request)).await
    }

    pub(crate) async fn finish(&self, id: Uuid) -> Result<Job, Error> {
        Self::send(self.request(Method::POST, &format!("/v1/jobs/{id}/finish"))).await
    }

    pub(crate) async fn lease(&self, id: Uuid, request: &LeaseRequest) -> Result<Leases, Error> {
        Self::send(self.request(Method::POST, &format!("/v1/jobs/{id}/leases")).json(request)).await
    }

    pub(crate) async fn answer(&self, id: Uuid, request: &AnswerRequest) -> Result<Answers, Error> {
        Self::send(self.request(Method::POST, &format!("/v1/jobs/{id}/answers")).json(request)).await
    }

    pub(crate) async fn release(&self, id: Uuid, request: &JudgeRequest) -> Result<(), Error> {
        Self::send(self.request(Method::POST, &format!("/v1/jobs/{id}/leases/release")).json(request)).await
    }

    /// The name of the upload, if an address is that of one on this server.
    pub(crate) fn upload_at<'a>(&self, url: &'a str) -> Option<&'a str> {
        url.strip_prefix(&self.base)?.strip_prefix(UPLOAD_PREFIX)
    }

    pub(crate) async fn upload(&self, name: &str) -> Result<Vec<u8>, Error> {
        let request = self.http.get(format!("{}{UPLOAD_PREFIX}{name}", self.base));
        let bytes = async { request.send().await?.error_for_status()?.bytes().await };
        Ok(bytes.await.map_err(|error| Error::Unreachable(describe(error)))?.into())
    }

    /// The job's transcript as JSON Lines, to be read in chunks.
    pub(crate) async fn transcript(&self, id: Uuid) -> reqwest::Result<reqwest::Response> {
        self.request(Method::GET, &format!("/v1/jobs/{id}/transcript")).send().await?.error_for_status()
    }
}
