//! What the organiser can do to a job. Whatever cannot be undone is confirmed on a page of its own first.

use axum::http::StatusCode;
use maud::{Markup, html};
use serde::Deserialize;

use super::{Extras, View};
use crate::http::{Bytes, JobId, Problem};
use crate::job::Command;
use crate::service::Error;
use crate::web::layout::{OrPage, Outcome, Page, hidden};
use crate::web::session::Organiser;
use crate::wire::JudgeRequest;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Action {
    Pause,
    Resume,
    Cancel,
    Delete,
    Void,
    Withdraw,
    Invite,
    Revoke,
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

/// An action's name, its question and its consequence, if it needs confirming.
fn warning(Form { action, subject, .. }: &Form) -> Option<(&'static str, String, &'static str)> {
    Some(match action {
        Action::Cancel => ("cancel", "Cancel this job?".to_owned(), "It ends for good, with no pick."),
        Action::Delete => {
            ("delete", "Delete this job?".to_owned(), "Its answers, its result and its uploads are removed for good.")
        }
        Action::Void => (
            "void",
            format!("Void {subject}?"),
            "The job goes on as if this judge had never voted. The result will list this correction.",
        ),
        Action::Withdraw => (
            "withdraw",
            format!("Withdraw {subject}?"),
            "It can no longer win, and the items that it beat play on. The result will list this correction.",
        ),
        Action::Pause | Action::Resume | Action::Invite | Action::Revoke => return None,
    })
}

pub(crate) async fn act_on_job(organiser: Organiser, JobId(id): JobId, Bytes(body, _): Bytes) -> Outcome {
    let (site, service, base) = (&organiser.site, organiser.site.service(), &organiser.site.base);
    let form: Form = organiser.token.read(site, &body)?;
    if let Some((action, question, consequence)) = warning(&form).filter(|_| !form.confirmed) {
        let view = View { organiser: &organiser, job: &service.job(id, base).await.or_page(site)? };
        let buttons = html! {
            (hidden("subject", &form.subject))
            (hidden("confirmed", true))
            button #confirm.primary.danger { "Yes, " (action) }
            a.button href=(view.path()) { "No, go back" }
        };
        let main = html! {
            section.card.narrow {
                h1 { (question) }
                p { (consequence) }
                (view.form(action, buttons))
            }
        };
        return Ok(organiser.render(StatusCode::OK, Page { title: &question, main, ..Page::default() }));
    }

    let command = async |command: Command| service.command(id, command, base).await.map(|_| "");
    let done = match form.action {
        Action::Pause => command(Command::Pause).await,
        Action::Resume => command(Command::Resume).await,
        Action::Cancel => command(Command::Cancel).await,
        Action::Delete => return service.delete(id).await.or_page(site).map(|()| site.redirect("/")),
        Action::Void => service.void(id, JudgeRequest { judge: Some(form.subject) }, base).await.map(|_| ""),
        Action::Withdraw => service.withdraw(id, form.subject, base).await.map(|_| ""),
        Action::Invite => service
            .invite(id, JudgeRequest { judge: Some(form.subject.trim().to_owned()) }, base)
            .await
            .map(|_| "#personal"),
        Action::Revoke => match form.subject.parse() {
            Ok(invite) => command(Command::Revoke { invite }).await.map(|_| "#personal"),
            Err(_) => Err(Error::NotFound("personal link")),
        },
    };
    match done {
        Ok(anchor) => Ok(site.redirect(format_args!("/jobs/{id}{anchor}"))),
        Err(error) => super::render(&organiser, id, 1, Some(Problem::from(error))).await,
    }
}

/// The rarer things: blind numbers, withdrawing, downloads and deletion.
pub(super) fn card(view: &View, extras: &Extras) -> Markup {
    let transcript = |format: &str| format!("{}/transcript?format={format}", view.path());
    html! {
        section.card {
            h2 { "Items and records" }
            @if view.job.blind {
                details data-keep="codes" {
                    summary {
                        "The numbers that judges see"
                        @if extras.entrants.len() == super::MOST_ROWS { ", for the first " (super::MOST_ROWS) " items" }
                    }
                    ul.items {
                        @for entrant in &extras.entrants {
                            li {
                                strong { "No. " (entrant.code.unwrap_or_default()) }
                                bdi { (entrant.name) }
                            }
                        }
                    }
                }
            }
            @if extras.is_correctable { (view.form("withdraw", withdrawal(extras))) }
            p {
                "Download the transcript "
                a href=(transcript("csv")) download { "for a spreadsheet" }
                ", or "
                a href=(transcript("jsonl")) download { "in full" }
                " for "
                code { "pairpick verify" }
                "."
            }
            (view.form("delete", html! { button #delete.plain.danger { "Delete this job" } }))
        }
    }
}

fn withdrawal(extras: &Extras) -> Markup {
    html! {
        input #withdrawn
            name="subject"
            list="entrants"
            required
            placeholder="An item's id"
            aria-label="The id of the item to withdraw"
            dir="auto"
            autocomplete="off";
        datalist #entrants {
            @for entrant in &extras.entrants {
                option value=(entrant.id) { (entrant.name) }
            }
        }
        button #withdraw { "Withdraw the item" }
    }
}
