//! The top of a job's page: its title, its state and what changes that.

use maud::{Markup, html};

use super::View;
use crate::web::job_list::{badge, title_of};
use crate::web::layout::time;
use crate::wire::{Gap, Status, Webhook, WebhookState};
use crate::words::counted;

pub(super) fn render(view: &View) -> Markup {
    let job = view.job;
    html! {
        div {
            h1 { (title_of(job.title.as_deref(), job.round)) " " (badge(job.status)) }
            p.hint {
                @if let Some(question) = &job.question { bdi { (question) } " · " }
                "Started " (time(job.created_at))
                @if let Some(webhook) = &job.webhook { " · " (delivery(webhook)) }
            }
        }
        div.row {
            @if job.status == Status::Running { (view.form("pause", html! { button #pause { "Pause" } })) }
            @if job.status == Status::Paused { (view.form("resume", html! { button #resume.primary { "Resume" } })) }
            @if !job.status.is_over() {
                (view.form("finish", html! { button #finish { @if view.is_poll() { "Close the poll" } @else { "Finish now" } } }))
                (view.form("cancel", html! { button #cancel.danger { "Cancel" } }))
            }
        }
    }
}

pub(super) fn gap(gap: &Gap) -> Markup {
    html! {
        p #gap.notice {
            "The database lost a part of this job, so the job went back to where its record is whole. That leaves out "
            "the lost part, and " (counted(gap.answers_left_out, "answer")) " given after it."
        }
    }
}

fn delivery(webhook: &Webhook) -> Markup {
    html! {
        "Webhook: "
        @match webhook.state {
            WebhookState::Waiting => "it will be sent when the job ends",
            WebhookState::Delivered => "delivered",
            WebhookState::Pending => { "not delivered yet, after " (counted(webhook.attempts as u64, "attempt")) }
            WebhookState::Failed => "given up",
        }
        @if let Some(error) = &webhook.last_error { " (" (error) ")" }
    }
}
