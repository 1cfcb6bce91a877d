//! The page that asks before an action that is hard to undo.

use axum::http::StatusCode;
use axum::response::Response;
use maud::html;

use super::View;
use super::actions::Action;
use crate::job::Job;
use crate::web::layout::{Page, hidden};

/// What is asked before an action.
pub(super) struct Warning {
    action: &'static str,
    question: String,
    consequence: String,
    yes: &'static str,
}

/// `subject` is the name of the judge or the entry.
pub(super) fn warning(action: Action, subject: &str, job: &Job) -> Option<Warning> {
    let warn = |action: &'static str, question: &str, consequence: &str, yes: &'static str| {
        Some(Warning { action, question: question.to_owned(), consequence: consequence.to_owned(), yes })
    };
    match action {
        Action::Finish if job.spec().method.is_open_poll() => warn(
            "finish",
            "Close the poll?",
            "It takes no more votes, and you get an estimate from those so far.",
            "Yes, close it",
        ),
        Action::Finish if job.baseline().is_some() => warn(
            "finish",
            "Finish now?",
            "Judging stops, and what has not passed or failed stays undecided.",
            "Yes, finish",
        ),
        Action::Finish => warn(
            "finish",
            "Finish now?",
            "Judging stops, and you get an estimate from the answers so far.",
            "Yes, finish",
        ),
        Action::Cancel => warn("cancel", "Cancel this job?", "It ends for good, with no result.", "Yes, cancel"),
        Action::Delete => warn(
            "delete",
            "Delete this job?",
            "Its answers, its result and its uploads are removed for good.",
            "Yes, delete",
        ),
        Action::Void => warn(
            "void",
            &format!("Leave out {subject}?"),
            "The job goes on as if this judge had never answered. The result will say that you did this.",
            "Yes, leave out",
        ),
        Action::Withdraw => warn("withdraw", &format!("Withdraw {subject}?"), &withdrawal(job), "Yes, withdraw"),
        Action::Continue => warn("continue", "Keep judging?", &next_round(job), "Yes, start the next round"),
        _ => None,
    }
}

fn withdrawal(job: &Job) -> String {
    let way_back = match job.check_open_to_items() {
        Ok(()) => "While the job runs, you can bring it back with its votes.",
        Err(_) => "This job cannot take it back.",
    };
    format!("It can no longer win, and judges no longer see it. {way_back} The result will say that you did this.")
}

fn next_round(job: &Job) -> String {
    let method = &job.spec().method;
    let round = job.spec().round.unwrap_or(1).saturating_add(1);
    let links = match job.invites().any(|link| !link.revoked) {
        true => "Its links are new, the personal ones too, so hand them out again.",
        false => "It has a new link for the judges.",
    };
    let repeats = match method.panel_size() {
        _ if method.is_open_poll() => "A visitor who comes back counts as a new one.",
        Some(_) => "Whoever judges under the same name gets no pair that they have voted on.",
        None => "A judge may get a pair again.",
    };
    format!(
        "This starts round {round}, with the same entries and all answers so far. {links} {repeats} This result stays \
         as it is."
    )
}

impl Warning {
    pub(super) fn page(&self, view: &View, action: Action, subject: &str) -> Response {
        let buttons = html! {
            (hidden("subject", subject))
            (hidden("confirmed", true))
            button #confirm.primary.danger[!matches!(action, Action::Finish | Action::Continue)] { (self.yes) }
            a.button href=(view.path()) { "No, go back" }
        };
        let main = html! {
            section.card.narrow {
                h1 { (self.question) }
                p { (self.consequence) }
                (view.form(self.action, buttons))
            }
        };
        view.organiser.render(StatusCode::OK, Page { title: &self.question, main, ..Page::default() })
    }
}
