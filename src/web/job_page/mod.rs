//! A job's page for its organiser.

mod absent;
mod actions;
mod bracket;
mod confirm;
mod extras;
mod head_to_head;
mod heading;
mod invites;
mod judges;
mod limits;
mod more;
mod notes;
mod outcome;
mod poll;
mod pouring;
mod progress;
mod standings;
mod waiting;

use axum::http::{HeaderMap, StatusCode};
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;
use uuid::Uuid;

pub(super) use absent::entry_button;
pub(super) use actions::act_on_job;
use extras::Extras;
pub(super) use invites::local_link_hint;
pub(super) use pouring::show_pouring_list;

use super::entries::Naming;
use super::layout::{OrPage, Outcome, Page, hidden, sentence};
use super::results::{Sheet, Window};
use super::session::{Organiser, read_cookie};
use crate::http::{self, JobId, Problem, Query, TranscriptQuery};
use crate::wire::{self, Status};
use crate::words::counted;

/// Says whether the owner wants the standings and the names shown. It is set for one job's pages.
const VISIBILITY_COOKIE: &str = "pairpick_sight";

/// The most rows of any list on the page. The API has them all.
const MOST_ROWS: usize = 300;

#[derive(Clone, Copy, Default, Deserialize)]
pub(super) struct Zoom {
    /// The node at which the drawing of the bracket ends.
    node: Option<usize>,
    /// The first rank in the standings.
    from: Option<usize>,
    /// Whether the table of each item against each other is shown.
    #[serde(default)]
    head_to_head: bool,
    /// How many entries the host has just added.
    #[serde(default)]
    added: u32,
}

/// An action that was not carried out.
struct Refused {
    problem: Problem,
    /// The names that were pasted for it, which the page keeps.
    names: String,
}

/// The organiser and the job, which every part of the page needs.
struct View<'a> {
    organiser: &'a Organiser,
    job: &'a wire::Job,
}

impl View<'_> {
    fn path(&self) -> String {
        self.organiser.site.link(format_args!("/jobs/{}", self.job.id))
    }

    fn is_poll(&self) -> bool {
        self.job.adaptive.open_poll == Some(true)
    }

    fn form(&self, action: &str, content: Markup) -> Markup {
        action_form(self.organiser, self.job.id, action, content)
    }
}

/// A form that posts one action on a job.
fn action_form(organiser: &Organiser, job: Uuid, action: &str, content: Markup) -> Markup {
    html! {
        form.row method="post" action=(organiser.site.link(format_args!("/jobs/{job}"))) {
            (organiser.token.field())
            (hidden("action", action))
            (content)
        }
    }
}

pub(super) async fn show_job(
    organiser: Organiser,
    id: Result<JobId, Problem>,
    zoom: Result<Query<Zoom>, Problem>,
    headers: HeaderMap,
) -> Outcome {
    let JobId(id) = id.or_page(&organiser.site)?;
    render(&organiser, id, zoom.map(|Query(zoom)| zoom).unwrap_or_default(), &headers, None).await
}

/// A host who also judges sees no name or standing while the job runs. In a blind job that is the default.
pub(super) fn is_hidden(job: &wire::Job, headers: &HeaderMap) -> bool {
    !job.status.is_over()
        && read_cookie(headers, VISIBILITY_COOKIE).map_or(job.blind, |visibility| visibility == "hide")
}

async fn render(organiser: &Organiser, id: Uuid, zoom: Zoom, headers: &HeaderMap, refused: Option<Refused>) -> Outcome {
    let site = &organiser.site;
    let service = site.service();
    let now = service.now();
    let cases = service.case_list(id).await.or_page(site)?;
    let extras = service.inspect(id, move |job, items| Extras::of(job, items, &cases, zoom, now));
    let parts = tokio::try_join!(Sheet::load(site, id), service.judges(id), service.invites(id, &site.base), extras);
    let (sheet, judges, invites, extras) = parts.or_page(site)?;
    let job = &sheet.job;
    let naming = Naming::load(site, job, headers).await.or_page(site)?;
    let view = View { organiser, job };
    let names = refused.as_ref().map_or("", |refused| &refused.names);
    let is_hidden = is_hidden(job, headers);
    let confidence = sheet.table.as_ref().map(|table| table.estimate.confidence);

    // The script refreshes each part that is marked `data-live`.
    let main = html! {
        div #heading.heading data-live data-events=[(!job.status.is_over()).then(|| format!("{}/events", view.path()))] {
            (heading::render(&view))
        }
        @if let Some(Refused { problem, .. }) = &refused {
            p.notice.bad role="alert" { (sentence(&problem.0.detail)) }
        }
        @if let Some(gap) = &job.gap { (heading::gap(gap)) }
        div #absent data-live {
            (limits::added(&view, extras.limits, zoom.added, extras.items_left))
            (absent::notices(&view, &extras, &naming))
        }
        div.overview {
            div #summary data-live {
                @if let Some(result) = &job.result {
                    (sheet.winners())
                    (outcome::card(&view, &sheet, result, &extras))
                } @else if job.status == Status::Cancelled {
                    section.card {
                        p { "The job was cancelled after " (counted(job.progress.answered, "answer")) ", and has no result." }
                        (outcome::run_again(&view))
                    }
                } @else {
                    section.card { (progress::card(&view, &judges, &extras, confidence)) }
                }
            }
            div #invite data-live {
                @if invites::hands_out(&view, extras.has_own_work) {
                    (invites::hand_out(&view))
                } @else if !job.status.is_over() {
                    @if sheet.measure().is_some() { (invites::for_rigs(&view)) } @else { (invites::shared(&view)) }
                }
            }
        }
        div #ranks data-live {
            (sheet.warnings(|warning| warning.into()))
            @if is_hidden { (standings::hidden(&view, &sheet)) } @else { (standings::shown(&view, &sheet, &extras, Window { from: zoom.from })) }
        }
        div #bracket data-live {
            @if let Some(drawing) = extras.drawing.as_ref().filter(|_| !is_hidden) { (drawing.render(&view.path())) }
        }
        section.card {
            div #judges data-live { (judges::render(&view, &judges, extras.is_correctable)) }
            div #quota data-live { (limits::quota(&view, extras.limits)) }
        }
        div #notes data-live {
            @if !is_hidden {
                (notes::on_entries(&view, &extras))
                (notes::on_pairs(&view, &extras.notes, !extras.has_older_notes))
            }
        }
        div #personal data-live { (invites::personal(&view, &invites, names, extras.has_own_work)) }
        div #manage data-live { (more::card(&view)) }
    };
    let title = job.title.as_deref().unwrap_or(super::job_list::UNTITLED);
    let status = refused.map_or(StatusCode::OK, |refused| refused.problem.status());
    Ok(organiser.render(status, Page { title, script: Some("job.js"), main, ..Page::default() }))
}

pub(super) async fn download_standings(Organiser { site, .. }: Organiser, JobId(id): JobId) -> Outcome {
    http::standings_download(&site.app, id, None).await.or_page(&site)
}

pub(super) async fn stream_events(
    Organiser { site, .. }: Organiser,
    JobId(id): JobId,
    headers: HeaderMap,
) -> Result<Response, Problem> {
    http::event_stream(site.app, id, site.base, &headers).await
}

pub(super) async fn download_transcript(
    Organiser { site, .. }: Organiser,
    JobId(id): JobId,
    Query(query): Query<TranscriptQuery>,
) -> Outcome {
    http::transcript_response(&site.app, id, query.format.unwrap_or_default()).await.or_page(&site)
}
