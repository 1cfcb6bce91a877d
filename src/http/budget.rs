//! Limits on the memory that all bodies and all unread replies take together.

use std::sync::Arc;

use axum::body::{Body, Bytes, HttpBody};
use axum::response::{IntoResponse, Response};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use super::Problem;
use crate::service::Error;

/// A reply up to this size needs no share, since the limit on connections bounds those.
const SMALL_REPLY: usize = 32 << 10;

pub(crate) struct Budget(Arc<Semaphore>);

/// Bytes that count against a budget until this is dropped.
pub(crate) type Share = OwnedSemaphorePermit;

/// A reply's bytes, which give their share back once they have been written.
struct Counted(Bytes, #[expect(dead_code, reason = "it is held to be dropped")] Share);

impl AsRef<[u8]> for Counted {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl Budget {
    pub(super) fn of_mib(mib: usize) -> Self {
        Self(Arc::new(Semaphore::new(mib << 20)))
    }

    pub(super) fn take(&self, bytes: usize) -> Result<Share, Problem> {
        let share = self.0.clone().try_acquire_many_owned(u32::try_from(bytes).unwrap_or(u32::MAX));
        share.map_err(|_| Error::Overloaded("too many large requests or replies are under way").into())
    }

    /// Counts a reply for as long as its client leaves it unread.
    pub(crate) async fn count(&self, reply: impl IntoResponse) -> Result<Response, Problem> {
        let (head, body) = reply.into_response().into_parts();
        let Some(size) = body.size_hint().exact().map(|size| size as usize).filter(|&size| size > SMALL_REPLY) else {
            return Ok(Response::from_parts(head, body));
        };
        let share = self.take(size)?;
        let bytes = axum::body::to_bytes(body, size).await.map_err(|error| Error::Internal(error.to_string()))?;
        Ok(Response::from_parts(head, Body::from(Bytes::from_owner(Counted(bytes, share)))))
    }
}
