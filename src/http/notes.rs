//! Notes on single items, and their release to those whose work they are on.

use axum::Json as Reply;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Response;

use super::auth::{JobId, Judge, Owner};
use super::body::{Json, MAX_JUDGE_BYTES, Query};
use super::{App, Problem};
use crate::job::Command;
use crate::wire::{NoteList, NoteQuery, ReleaseRequest};

/// List the notes on items
///
/// The `item_notes` of the answers that stand, in pages of 1,000. The owner gets all. Once they are released, a personal
/// link's token gets those on its own work, without their authors.
#[utoipa::path(get, path = "/v1/jobs/{id}/notes", tag = "judges", params(NoteQuery),
    responses((status = 200, description = "A page of the notes", body = NoteList)))]
pub(super) async fn list_notes(
    Judge(id, access): Judge,
    State(app): State<App>,
    Query(query): Query<NoteQuery>,
) -> Result<Response, Problem> {
    app.replies.count(Reply(app.service.item_notes(id, access, query.cursor.as_deref()).await?)).await
}

/// Release the notes on items
///
/// For a job that has ended. Read them first: a note may be unkind, or name its author.
#[utoipa::path(post, path = "/v1/jobs/{id}/notes/release", tag = "judges", request_body = ReleaseRequest,
    responses((status = 204, description = "Each personal link can read the notes on its own work")))]
pub(super) async fn release_notes(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Json(request): Json<ReleaseRequest, MAX_JUDGE_BYTES>,
) -> Result<StatusCode, Problem> {
    app.service.release_notes(id, &request.withhold).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Take the release back
#[utoipa::path(delete, path = "/v1/jobs/{id}/notes/release", tag = "judges",
    responses((status = 204, description = "Only the owner can read the notes")))]
pub(super) async fn withdraw_notes(_: Owner, JobId(id): JobId, State(app): State<App>) -> Result<StatusCode, Problem> {
    app.service.command(id, Command::WithdrawNotes, "").await?;
    Ok(StatusCode::NO_CONTENT)
}
