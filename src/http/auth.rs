//! Who is asking. These extractors read only the request's head, so no body is read for a stranger.

use axum::extract::{FromRequestParts, RawPathParams};
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use uuid::Uuid;

use super::{App, Peer, Problem};
use crate::job::Access;
use crate::service::{Credential, Error};

fn credential(parts: &Parts, app: &App) -> Result<Credential, Problem> {
    let unauthorized = |detail: &str| Problem::new(StatusCode::UNAUTHORIZED, "unauthorized", detail);
    let header = parts.headers.get(header::AUTHORIZATION).and_then(|value| value.to_str().ok()?.split_once(' '));
    let (_, token) = header
        .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"))
        .ok_or_else(|| unauthorized("send the owner's key or a judge token as `Authorization: Bearer TOKEN`"))?;
    if let Some(credential) = app.service.keys.identify(token.trim()) {
        return Ok(credential);
    }
    // A good token is never throttled: behind a proxy, a stranger's guesses would lock everyone out.
    let peer = parts.extensions.get::<Peer>().copied().unwrap_or_default();
    app.failures.check(peer)?;
    app.failures.count(peer);
    Err(unauthorized("the token in Authorization is unknown: use the owner's key, or this job's judge_token"))
}

fn forbidden(detail: &str) -> Problem {
    Problem::new(StatusCode::FORBIDDEN, "forbidden", detail)
}

/// The request has the owner's key.
pub(super) struct Owner;

impl FromRequestParts<App> for Owner {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        match credential(parts, app)? {
            Credential::Owner => Ok(Self),
            Credential::Judge(..) => {
                Err(forbidden("a judge token opens only its job's leases and answers: use the owner's key"))
            }
        }
    }
}

/// The request may judge the job in its path.
pub(super) struct Judge(pub(super) Uuid, pub(super) Access);

impl FromRequestParts<App> for Judge {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        match (credential(parts, app)?, JobId::from_request_parts(parts, app).await?) {
            (Credential::Owner, JobId(id)) => Ok(Self(id, Access::Owner)),
            (Credential::Judge(job, access), JobId(id)) if job == id => Ok(Self(id, access)),
            _ => Err(forbidden("this judge token is for another job: use this job's judge_token")),
        }
    }
}

/// The first parameter of the path.
pub(crate) struct JobId(pub(crate) Uuid);

impl FromRequestParts<App> for JobId {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let params = RawPathParams::from_request_parts(parts, app).await.ok();
        let id = params.and_then(|params| params.iter().next()?.1.parse().ok());
        Ok(Self(id.ok_or(Error::NotFound("job"))?))
    }
}

/// The last parameter of the path.
pub(crate) struct Name(pub(crate) String);

impl FromRequestParts<App> for Name {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let params = RawPathParams::from_request_parts(parts, app).await.ok();
        Ok(Self(params.and_then(|params| Some(params.iter().last()?.1.to_owned())).ok_or(Error::NotFound("name"))?))
    }
}
