//! What the organiser can do to a job.

use axum::http::HeaderMap;
use axum::response::Response;
use serde::Deserialize;
use uuid::Uuid;

use super::limits::Limits;
use super::{Refused, VISIBILITY_COOKIE, View, Zoom, confirm};
use crate::http::{Bytes, JobId, Problem};
use crate::job::Command;
use crate::numbers::ItemNumber;
use crate::service::Error;
use crate::web::entries::Naming;
use crate::web::layout::{OrPage, Outcome, Site};
use crate::web::roster;
use crate::web::session::Organiser;
use crate::wire::JudgeRequest;

/// Enough for the names of all the judges that a job can have.
const MOST_FORM_BYTES: usize = 1 << 20;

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
    Restore,
    RaiseQuota,
    RaiseBudget,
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
    /// The names of judges, an entry's key, a link's number, or what a limit is raised to.
    #[serde(default)]
    subject: String,
    #[serde(default)]
    confirmed: bool,
}

impl Form {
    fn entry(&self, naming: &Naming) -> Result<ItemNumber, Error> {
        naming.find(self.subject.parse().map_err(|_| Error::NotFound("entry"))?)
    }
}

pub(crate) async fn act_on_job(
    organiser: Organiser,
    JobId(id): JobId,
    headers: HeaderMap,
    Bytes(body, _): Bytes<MOST_FORM_BYTES>,
) -> Outcome {
    let site = &organiser.site;
    let form: Form = organiser.token.read(site, &body)?;
    let job = site.service().job(id, &site.base).await.or_page(site)?;
    let naming = Naming::load(site, &job, &headers).await.or_page(site)?;
    if !form.confirmed {
        let action = form.action;
        let subject = match action {
            Action::Withdraw => naming.name(form.entry(&naming).or_page(site)?),
            _ => form.subject.clone(),
        };
        let warning = site.service().inspect(id, move |job, _| confirm::warning(action, &subject, job));
        if let Some(warning) = warning.await.or_page(site)? {
            return Ok(warning.page(&View { organiser: &organiser, job: &job }, action, &form.subject));
        }
    }
    match carry_out(site, id, &form, &naming).await {
        Ok(response) => Ok(response),
        Err(problem) => {
            let names = if form.action == Action::Invite { form.subject } else { String::new() };
            super::render(&organiser, id, Zoom::default(), &headers, Some(Refused { problem, names })).await
        }
    }
}

async fn carry_out(site: &Site, id: Uuid, form: &Form, naming: &Naming) -> Result<Response, Problem> {
    let service = site.service();
    let base = &site.base;
    let path = format!("/jobs/{id}");
    let back = |anchor: &str| site.redirect(format_args!("{path}{anchor}"));
    let limits = async || service.inspect(id, |job, _| Limits::of(job)).await;
    let command = match form.action {
        Action::Pause => Command::Pause,
        Action::Resume => Command::Resume,
        Action::Finish => Command::Finish,
        Action::Cancel => Command::Cancel,
        Action::Publish => Command::Publish,
        Action::Unpublish => Command::Unpublish,
        Action::Withdraw => Command::Withdraw { item: form.entry(naming)? },
        Action::Restore => Command::Restore { item: form.entry(naming)? },
        Action::RaiseQuota => Command::Raise(limits().await?.with_typed_quota(&form.subject)?),
        Action::RaiseBudget => Command::Raise(limits().await?.with_typed_budget(&form.subject)?),
        Action::Revoke => {
            Command::Revoke { invite: form.subject.parse().map_err(|_| Error::NotFound("personal link"))? }
        }
        Action::Hide => return Ok(site.with_cookie(back(""), VISIBILITY_COOKIE, "hide", &path)),
        Action::Show => return Ok(site.with_cookie(back(""), VISIBILITY_COOKIE, "show", &path)),
        Action::Continue => return Ok(site.redirect(format_args!("/jobs/{}", service.next_round(id, base).await?.id))),
        Action::Delete => {
            service.delete(id).await?;
            return Ok(site.redirect("/"));
        }
        Action::Void => {
            service.void(id, JudgeRequest { judge: Some(form.subject.clone()) }, base).await?;
            return Ok(back(""));
        }
        Action::Invite => {
            invite(site, id, form.subject.clone(), naming).await?;
            return Ok(back("#personal"));
        }
    };
    service.command(id, command, base).await?;
    Ok(back(if form.action == Action::Revoke { "#personal" } else { "" }))
}

async fn invite(site: &Site, id: Uuid, pasted: String, naming: &Naming) -> Result<(), Problem> {
    let service = site.service();
    let invites = service.invites(id, &site.base).await?;
    // A wrong guess at own work could stall a proof, whose pairs are fixed.
    let is_estimate = service.inspect(id, |job, _| job.spec().method.adaptive_goal().is_some()).await?;
    let items = naming.items.clone();
    let read = move || -> Result<_, Problem> {
        let known = roster::Spellings::of(&invites);
        let mut judges = roster::invitees(&pasted, &known, &items)?;
        if is_estimate {
            roster::find_own_work(&mut judges, &known, &items);
        }
        Ok(judges)
    };
    let judges = service.compute(read).await??;
    service.invite_all(id, judges).await?;
    Ok(())
}
