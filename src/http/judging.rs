//! Leases, answers, judges and personal links.

use axum::Json as Reply;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Response;

use super::auth::{JobId, Judge, Name, Owner};
use super::body::{Json, MAX_JUDGE_BYTES};
use super::{App, Base, Problem};
use crate::job::{Command, Raise};
use crate::service::Error;
use crate::wire::{
    AnswerRequest, Answers, Invite, InviteList, InviteRequest, Job, JudgeList, JudgeRequest, LeaseRequest, Leases,
    RaiseRequest,
};

/// Ask for work
///
/// The judge's own unanswered leases come back first, so asking again is safe.
#[utoipa::path(post, path = "/v1/jobs/{id}/leases", tag = "judging", request_body = LeaseRequest,
    responses((status = 200, description = "Comparisons to answer", body = Leases)))]
pub(super) async fn lease_comparisons(
    Judge(id, access): Judge,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<LeaseRequest>,
) -> Result<Response, Problem> {
    app.replies.count(Reply(app.service.lease(id, access, request, &base).await?)).await
}

/// Give work back
///
/// The judge's unanswered leases go to others at once.
#[utoipa::path(post, path = "/v1/jobs/{id}/leases/release", tag = "judging", request_body = JudgeRequest,
    responses((status = 204, description = "The judge holds nothing")))]
pub(super) async fn release_leases(
    Judge(id, access): Judge,
    State(app): State<App>,
    Json(request): Json<JudgeRequest>,
) -> Result<StatusCode, Problem> {
    app.service.release(id, access, request).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Answer comparisons
///
/// The reply is sent once the answers are on disk. Sending them again never counts them twice.
#[utoipa::path(post, path = "/v1/jobs/{id}/answers", tag = "judging", request_body = AnswerRequest,
    responses((status = 200, description = "What became of each answer", body = Answers)))]
pub(super) async fn submit_answers(
    Judge(id, access): Judge,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<AnswerRequest, MAX_JUDGE_BYTES>,
) -> Result<Response, Problem> {
    app.replies.count(Reply(app.service.answer(id, access, request, &base).await?)).await
}

/// List a job's judges
#[utoipa::path(get, path = "/v1/jobs/{id}/judges", tag = "judges",
    responses((status = 200, description = "The judges, in the order that they joined", body = JudgeList)))]
pub(super) async fn list_judges(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
) -> Result<Reply<JudgeList>, Problem> {
    Ok(Reply(JudgeList { judges: app.service.judges(id).await? }))
}

/// Raise the quota or the budget
///
/// Judges who had given their `per_judge` get more comparisons, with the links that they have.
#[utoipa::path(post, path = "/v1/jobs/{id}/raise", tag = "judges", request_body = RaiseRequest,
    responses((status = 200, description = "The job", body = Job)))]
pub(super) async fn raise_limits(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Base(base): Base,
    Json(RaiseRequest { per_judge, budget }): Json<RaiseRequest>,
) -> Result<Reply<Job>, Problem> {
    Ok(Reply(app.service.command(id, Command::Raise(Raise { per_judge, budget }), &base).await?))
}

/// Make a personal link
///
/// From then on the job's shared token cannot speak in this name. A judge who has a link that works keeps it.
#[utoipa::path(post, path = "/v1/jobs/{id}/invites", tag = "judges", request_body = InviteRequest,
    responses((status = 201, description = "The link", body = Invite)))]
pub(super) async fn create_invite(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Base(base): Base,
    Json(request): Json<InviteRequest>,
) -> Result<(StatusCode, Reply<Invite>), Problem> {
    Ok((StatusCode::CREATED, Reply(app.service.invite(id, request, &base).await?)))
}

/// List personal links
#[utoipa::path(get, path = "/v1/jobs/{id}/invites", tag = "judges",
    responses((status = 200, description = "The links", body = InviteList)))]
pub(super) async fn list_invites(
    _: Owner,
    JobId(id): JobId,
    State(app): State<App>,
    Base(base): Base,
) -> Result<Reply<InviteList>, Problem> {
    Ok(Reply(InviteList { invites: app.service.invites(id, &base).await? }))
}

/// Revoke a personal link
///
/// The answers that were given with it stand.
#[utoipa::path(delete, path = "/v1/jobs/{id}/invites/{number}", tag = "judges", params(("number" = u32, Path)),
    responses((status = 204, description = "The link no longer works")))]
pub(super) async fn revoke_invite(
    _: Owner,
    JobId(id): JobId,
    Name(number): Name,
    State(app): State<App>,
) -> Result<StatusCode, Problem> {
    let invite = number.parse().map_err(|_| Error::NotFound("personal link"))?;
    app.service.command(id, Command::Revoke { invite }, "").await?;
    Ok(StatusCode::NO_CONTENT)
}
