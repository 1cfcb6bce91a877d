//! Taking back an answer, voiding a judge, and withdrawing and restoring an item.

use axum::Json as Reply;
use axum::extract::State;
use axum::response::Response;

use super::auth::{JobId, Judge, Owner};
use super::body::Json;
use super::{App, Base, Problem};
use crate::wire::{Job, JudgeRequest, Leases, RestoreRequest, UndoRequest, WithdrawRequest};

/// Take back the last answer
///
/// A judge token may do this. The pair comes back as a new comparison, unless its match no longer needs it.
#[utoipa::path(post, path = "/v1/jobs/{id}/answers/undo", tag = "corrections", request_body = UndoRequest,
    responses((status = 200, description = "The comparison to answer again", body = Leases)))]
pub(super) async fn undo_answer(
    Judge(id, access): Judge,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<UndoRequest>,
) -> Result<Response, Problem> {
    app.replies.count(Reply(app.service.undo(id, access, request, &base).await?)).await
}

/// Void a judge
///
/// The job goes on as if the judge's votes had never been cast, and takes no more under that name.
#[utoipa::path(post, path = "/v1/jobs/{id}/void", tag = "corrections", request_body = JudgeRequest,
    responses((status = 200, description = "The job", body = Job)))]
pub(super) async fn void_judge(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<JudgeRequest>,
) -> Result<Reply<Job>, Problem> {
    Ok(Reply(app.service.void(id, request, &base).await?))
}

/// Withdraw an item
///
/// It can no longer be picked. In a bracket its seat goes to an undrawn item if there is one, those it beat play on,
/// and `plan.failure_bound` is recomputed.
#[utoipa::path(post, path = "/v1/jobs/{id}/withdraw", tag = "corrections", request_body = WithdrawRequest,
    responses((status = 200, description = "The job", body = Job)))]
pub(super) async fn withdraw_item(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<WithdrawRequest>,
) -> Result<Reply<Job>, Problem> {
    Ok(Reply(app.service.withdraw(id, request.item, &base).await?))
}

/// Restore an item
///
/// In an adaptive job, a withdrawn item comes back with its votes, and one that rests wakes. Judges who skipped it may be
/// given it again.
#[utoipa::path(post, path = "/v1/jobs/{id}/restore", tag = "corrections", request_body = RestoreRequest,
    responses((status = 200, description = "The job", body = Job)))]
pub(super) async fn restore_item(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<RestoreRequest>,
) -> Result<Reply<Job>, Problem> {
    Ok(Reply(app.service.restore(id, request.item, &base).await?))
}
