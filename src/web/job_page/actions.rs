//! What the organiser can do to a job.

use axum::http::HeaderMap;
use serde::Deserialize;

use super::{VISIBILITY_COOKIE, View, Zoom, confirm};
use crate::http::{Bytes, JobId, Problem};
use crate::job::Command;
use crate::service::Error;
use crate::web::layout::{OrPage, Outcome};
use crate::web::session::Organiser;
use crate::wire::{InviteRequest, JudgeRequest};

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Action {
    Pause,
    Resume,
    Finish,
    Cancel,
    Delete,
    Void,
    Withdraw,
    Invite,
    Revoke,
    Publish,
    Unpublish,
    Continue,
    Hide,
    Show,
}

#[derive(Deserialize)]
struct Form {
    action: Action,
    /// The judge's name, the item's id or the link's number.
    #[serde(default)]
    subject: String,
    #[serde(default)]
    confirmed: bool,
}

pub(crate) async fn act_on_job(
    organiser: Organiser,
    JobId(id): JobId,
    headers: HeaderMap,
    Bytes(body, _): Bytes,
) -> Outcome {
    let site = &organiser.site;
    let service = site.service();
    let base = &site.base;
    let form: Form = organiser.token.read(site, &body)?;
    if let Some(warning) = confirm::warning(form.action, &form.subject).filter(|_| !form.confirmed) {
        let view = View { organiser: &organiser, job: &service.job(id, base).await.or_page(site)? };
        return Ok(warning.page(&view, form.action, &form.subject));
    }

    let command = async |command: Command| service.command(id, command, base).await.map(|_| "");
    let done = match form.action {
        Action::Pause => command(Command::Pause).await,
        Action::Resume => command(Command::Resume).await,
        Action::Finish => command(Command::Finish).await,
        Action::Publish => command(Command::Publish).await,
        Action::Unpublish => command(Command::Unpublish).await,
        Action::Hide | Action::Show => {
            let path = format!("/jobs/{id}");
            let visibility = if form.action == Action::Hide { "hide" } else { "show" };
            return Ok(site.with_cookie(site.redirect(&path), VISIBILITY_COOKIE, visibility, &path));
        }
        Action::Continue => match service.next_round(id, base).await {
            Ok(job) => return Ok(site.redirect(format_args!("/jobs/{}", job.id))),
            Err(error) => Err(error),
        },
        Action::Cancel => command(Command::Cancel).await,
        Action::Delete => return service.delete(id).await.or_page(site).map(|()| site.redirect("/")),
        Action::Void => service.void(id, JudgeRequest { judge: Some(form.subject) }, base).await.map(|_| ""),
        Action::Withdraw => service.withdraw(id, form.subject, base).await.map(|_| ""),
        Action::Invite => service
            .invite(id, InviteRequest { judge: Some(form.subject.trim().to_owned()), own: None }, base)
            .await
            .map(|_| "#personal"),
        Action::Revoke => match form.subject.parse() {
            Ok(invite) => command(Command::Revoke { invite }).await.map(|_| "#personal"),
            Err(_) => Err(Error::NotFound("personal link")),
        },
    };
    match done {
        Ok(anchor) => Ok(site.redirect(format_args!("/jobs/{id}{anchor}"))),
        Err(error) => super::render(&organiser, id, Zoom::default(), &headers, Some(Problem::from(error))).await,
    }
}
