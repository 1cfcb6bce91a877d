//! The organiser's list of jobs.

use axum::http::StatusCode;
use maud::{Markup, html};

use super::layout::{OrPage, Outcome, Page, time};
use super::results::outcome_badge;
use super::session::Organiser;
use crate::http::{Bytes, Problem, Query};
use crate::items::{self, Item, Overrides};
use crate::ranking::Aim;
use crate::wire::{JobFilter, JobRequest, JobSummary, Status};
use crate::words::{counted, grouped, wanted};

pub(super) const UNTITLED: &str = "Untitled job";

/// A job's title, and from the second on its round, since those share one.
pub(super) fn title_of(title: Option<&str>, round: Option<u32>) -> Markup {
    html! {
        bdi { (title.unwrap_or(UNTITLED)) }
        @if let Some(round) = round { ", round " (round) }
    }
}

/// What a job ended with, in words that claim no more than its result does.
fn first_pick(job: &JobSummary, pick: &Item) -> Markup {
    let name = html! { strong { bdi { (pick.name()) } } };
    html! {
        @match (job.aim(), job.too_close) {
            (Aim::Picks { .. } | Aim::Order, Some(true)) => { "In the lead, but too close to call: " (name) }
            (Aim::Picks { picks: 1, .. }, Some(false)) => { "Winner: " (name) }
            (Aim::Picks { .. } | Aim::Order, Some(false)) => { "First: " (name) }
            // A proof, or an estimate of which it is not known how close it was.
            (Aim::Picks { picks, .. }, None) => { "Picked: " (name) @if picks > 1 { " and " (grouped(picks - 1)) " more" } }
            (Aim::Order, None) => { "At the top: " (name) }
            _ => { "Sorted into " (counted(job.bins.as_ref().map_or(0, Vec::len) as u64, "group")) }
        }
    }
}

pub(super) fn badge(status: Status) -> Markup {
    html! {
        span class={ "badge " (status.name()) } {
            @match status {
                Status::Completed => "finished",
                other => (other.name()),
            }
        }
    }
}

pub(super) async fn show_jobs(organiser: Organiser, query: Result<Query<JobFilter>, Problem>) -> Outcome {
    let site = &organiser.site;
    let filter = query.map(|Query(filter)| filter).unwrap_or_default();
    let list = site.service().list(&filter).await.or_page(site)?;
    let row = |job: &JobSummary| {
        html! {
            li.card {
                h2 {
                    a href=(site.link(format_args!("/jobs/{}", job.id))) {
                        (title_of(job.title.as_deref(), job.round))
                    }
                }
                (badge(job.status))
                p {
                    @if let Some(baseline) = &job.baseline {
                        "Against " bdi { (baseline.name()) }
                        @if let Some(outcome) = job.outcome { ": " (outcome_badge(outcome)) }
                    } @else if job.no_difference {
                        "No difference was found"
                    } @else if let Some(pick) = &job.pick {
                        (first_pick(job, pick))
                    } @else {
                        "Looking for "
                        (wanted(&job.aim(), job.n))
                    }
                }
                p.hint { (counted(job.answered, "answer")) " · " (time(job.created_at)) }
            }
        }
    };
    let main = html! {
        @if list.jobs.is_empty() && filter.cursor.is_none() {
            section.card.empty {
                h1 { "Find a winner, two at a time" }
                p {
                    "Give pairpick a list, or a folder of photos. Your judges compare pairs on their phones, "
                    "and you get the winners, the standings and how sure they are."
                }
                form.row method="post" action=(site.link("/jobs/sample")) {
                    (organiser.token.field())
                    a.button.primary href=(site.link("/jobs/new")) { "New job" }
                    button { "Try a sample job" }
                }
            }
        } @else {
            div.heading {
                h1 { "Jobs" }
                a.button.primary href=(site.link("/jobs/new")) { "New job" }
            }
            ul.jobs {
                @for job in &list.jobs { (row(job)) }
            }
            @if let Some(cursor) = &list.next_cursor {
                p {
                    a href=(site.link(format_args!("/?cursor={cursor}"))) { "Older jobs" }
                }
            }
        }
    };
    Ok(organiser.render(StatusCode::OK, Page { title: "Jobs", main, ..Page::default() }))
}

pub(super) async fn create_sample(Organiser { site, token }: Organiser, Bytes(body, _): Bytes) -> Outcome {
    token.read::<serde::de::IgnoredAny>(&site, &body)?;
    let flavours = "🍓 Strawberry\n🍫 Dark chocolate\n🍋 Lemon\n🥭 Mango\n☕ Coffee\n🥥 Coconut\n\
        🍒 Black cherry\n🌿 Mint\n🍯 Honeycomb\n🍌 Banana\n🍵 Matcha\n🌰 Hazelnut";
    let reading = items::read(flavours.as_bytes(), &Overrides::default())
        .map_err(|refusal| Problem::invalid(refusal.why.to_string()))
        .or_page(&site)?;
    let request = JobRequest {
        items: reading.items,
        title: Some("Sample: ice cream for the summer party".to_owned()),
        question: Some("Which would you rather have?".to_owned()),
        picks: Some(3),
        panel_size: Some(1),
        budget: Some(30),
        min_per_item: Some(2),
        ..JobRequest::default()
    };
    let job = site.service().create(request, None, &site.base).await.or_page(&site)?;
    Ok(site.redirect(format_args!("/jobs/{}", job.id)))
}
