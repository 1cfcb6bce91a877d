//! The top of a job's page: its state, then its progress or its result.

use maud::{Markup, html};

use super::View;
use crate::service::is_image;
use crate::web::job_list::{UNTITLED, badge};
use crate::web::layout::time;
use crate::wire::{Audit, CorrectionKind, Job, JobResult, Judge, Status, Verdict, WebhookState};
use crate::words::{counted, forecast, grouped, percent, promise};

pub(super) fn heading(view: &View) -> Markup {
    let job = view.job;
    html! {
        div {
            h1 {
                bdi { (job.title.as_deref().unwrap_or(UNTITLED)) }
                " "
                (badge(job.status))
            }
            p.hint {
                @if let Some(question) = &job.question {
                    bdi { (question) }
                    " · "
                }
                "Started "
                (time(job.created_at))
            }
        }
        div.row {
            @if job.status == Status::Running { (view.form("pause", html! { button #pause { "Pause" } })) }
            @if job.status == Status::Paused { (view.form("resume", html! { button #resume.primary { "Resume" } })) }
            @if !job.status.is_over() { (view.form("cancel", html! { button #cancel.danger { "Cancel" } })) }
        }
    }
}

pub(super) fn card(view: &View, judges: &[Judge]) -> Markup {
    let job = view.job;
    html! {
        section.card {
            @match (&job.result, job.status) {
                (Some(result), _) => {
                    h2 { "The result" }
                    (outcome(job, result))
                }
                (None, Status::Cancelled) => {
                    h2 { "Cancelled" }
                    p { "The job ended with no pick, after " (counted(job.progress.answered, "answer")) "." }
                }
                (None, _) => (progress(view, judges)),
            }
            @if let Some(webhook) = &job.webhook {
                p.hint {
                    "Webhook: "
                    @match webhook.state {
                        WebhookState::Waiting => "it will be sent when the job ends",
                        WebhookState::Delivered => "delivered",
                        WebhookState::Pending => {
                            "not delivered yet, after "
                            (counted(webhook.attempts as u64, "attempt"))
                        }
                        WebhookState::Failed => "given up",
                    }
                    @if let Some(error) = &webhook.last_error { " (" (error) ")" }
                    "."
                }
            }
        }
    }
}

fn stage(job: &Job) -> String {
    let at = &job.progress;
    let round = at
        .round
        .zip(at.rounds)
        .map(|(round, rounds)| if round == 0 { "qualifiers".to_owned() } else { format!("round {round} of {rounds}") });
    let sets = at.sets_done.zip(at.sets).map(|(done, sets)| format!("reduction, {done} of {sets} sets done"));
    [sets, at.tester_phase.map(|phase| format!("tester, phase {phase}")), round]
        .into_iter()
        .flatten()
        .collect::<Vec<String>>()
        .join("; ")
}

fn progress(view: &View, judges: &[Judge]) -> Markup {
    let (job, now) = (view.job, view.organiser.site.service().now());
    let mut awaited: Vec<(i64, &str)> =
        judges.iter().filter_map(|judge| Some((judge.holding_since?.as_millisecond(), judge.name.as_str()))).collect();
    awaited.sort_unstable();
    let stuck = job.progress.matches_needing_a_new_judge;
    html! {
        h2 { "Progress" }
        p.figure {
            strong { (grouped(job.progress.answered)) }
            " of about "
            (grouped(job.plan.expected_comparisons.round() as u64))
            " comparisons"
        }
        progress value=(job.progress.estimated_fraction) aria-label="Progress" {}
        @if job.error_rate.is_some() {
            p.hint { "Now in " (stage(job)) "." }
        }
        @if !awaited.is_empty() {
            p {
                "Waiting for "
                @for (place, (since, name)) in awaited.iter().take(8).enumerate() {
                    @if place > 0 { ", " }
                    strong {
                        bdi { (name) }
                    }
                    @if now - since >= 60_000 { " (" ((now - since) / 60_000) " min)" }
                }
                @if awaited.len() > 8 { " and " (awaited.len() - 8) " more" }
                "."
            }
        }
        @if stuck > 0 {
            p.notice {
                @if stuck == 1 { "1 match waits" } @else { (stuck) " matches wait" }
                " for a judge who has not seen the pair. Invite one more person."
            }
        }
        p.hint {
            (forecast(&job.aim(), job.n, job.error_rate, &job.plan))
        }
    }
}

fn outcome(job: &Job, result: &JobResult) -> Markup {
    let of_kind = |kind: CorrectionKind| result.corrections.iter().filter(move |correction| correction.kind == kind);
    let taken_back = of_kind(CorrectionKind::TakenBack).count() as u64;
    html! {
        div #result {
            @for item in &result.items {
                div.result {
                    @if let Some(url) = item.media_url.as_ref().filter(|url| is_image(url)) {
                        img src=(url) alt="";
                    }
                    div {
                        p.pick dir="auto" { (item.name()) }
                        @if item.name() != item.id {
                            p.hint dir="auto" { (item.id) }
                        }
                    }
                }
            }
            p #promise { (promise(job).unwrap_or_default()) }
        }
        @if let Some(found) = &result.audit { (audit(found, result.comparisons)) }
        @if !result.corrections.is_empty() {
            p.hint {
                "Corrections, which the confidence assumes were not chosen to steer the outcome:"
                @for voided in of_kind(CorrectionKind::Voided) {
                    " voided "
                    bdi { (voided.judge.as_deref().unwrap_or_default()) }
                    ";"
                }
                @for withdrawn in of_kind(CorrectionKind::Withdrawn) {
                    " withdrew "
                    bdi { (withdrawn.item.as_deref().unwrap_or_default()) }
                    ";"
                }
                " "
                (counted(taken_back, "answer"))
                " taken back."
            }
        }
    }
}

fn audit(audit: &Audit, comparisons: u64) -> Markup {
    let tone = match audit.verdict {
        Verdict::Consistent => "notice good",
        Verdict::Inconsistent => "notice bad",
        Verdict::TooFewRepeats => "notice",
    };
    html! {
        p #audit class=(tone) {
            strong { (audit.summary) }
            @if let Some(rate) = audit.observed_error_rate {
                " A rough estimate of their error rate, from "
                (counted(audit.repeated_votes, "repeated vote"))
                ", is "
                (percent(rate))
                "."
            }
            " Ties: " (grouped(audit.ties)) " of " (counted(comparisons, "answer")) "."
            " This check cannot see a mistake that all judges share."
        }
    }
}
