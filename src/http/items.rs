//! Changing a job's items.

use axum::Json as Reply;
use axum::extract::State;

use super::auth::{JobId, Owner};
use super::body::Json;
use super::{App, Base, Problem};
use crate::wire::{AddRequest, EditRequest, Job};

/// A change is one event of the job's log.
const MAX_CHANGE_BYTES: usize = 8 << 20;

/// Add items
///
/// To an adaptive job that has not ended: all of them, or none. The judges' links stay, and so does the budget. Bins
/// keep their shares; of bins with counts, the last grows.
#[utoipa::path(post, path = "/v1/jobs/{id}/items", tag = "items", request_body = AddRequest,
    responses((status = 200, description = "The job", body = Job)))]
pub(super) async fn add_items(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<AddRequest, MAX_CHANGE_BYTES>,
) -> Result<Reply<Job>, Problem> {
    Ok(Reply(app.service.add_items(id, request.items, &base).await?))
}

/// Edit an item
///
/// It changes what is shown, for any strategy, and also after the job has ended. The item keeps its votes.
#[utoipa::path(post, path = "/v1/jobs/{id}/items/edit", tag = "items", request_body = EditRequest,
    responses((status = 200, description = "The job", body = Job)))]
pub(super) async fn edit_item(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<EditRequest, MAX_CHANGE_BYTES>,
) -> Result<Reply<Job>, Problem> {
    Ok(Reply(app.service.edit_item(id, request, &base).await?))
}
