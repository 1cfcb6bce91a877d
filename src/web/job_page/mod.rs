//! A job's page for its organiser.

mod actions;
mod bracket;
mod invites;
mod judges;
mod summary;

use axum::http::StatusCode;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;
use uuid::Uuid;

pub(super) use actions::act_on_job;

use super::layout::{OrPage, Outcome, Page, hidden};
use super::session::Organiser;
use crate::http::{self, JobId, Problem, Query, TranscriptQuery};
use crate::items::ItemList;
use crate::job::Job;
use crate::wire;

/// The most rows of any list on the page. The API has them all.
const MOST_ROWS: usize = 300;

#[derive(Default, Deserialize)]
pub(super) struct Zoom {
    /// The node at which the drawing of the bracket ends.
    node: Option<usize>,
}

/// An item that still competes.
struct Entrant {
    id: String,
    name: String,
    code: Option<u32>,
}

/// What the page needs beyond the API's view of a job.
struct Extras {
    drawing: Option<bracket::Drawing>,
    entrants: Vec<Entrant>,
    is_correctable: bool,
}

impl Extras {
    fn of(job: &Job, items: &ItemList, node: usize) -> Self {
        let entrant = |number: u32| {
            let item = items.get(number);
            Entrant { name: item.name().to_owned(), id: item.id, code: job.blind_code(number) }
        };
        Self {
            drawing: job
                .planned()
                .and_then(|planned| planned.bracket())
                .and_then(|slots| bracket::Drawing::of(slots, items, node)),
            entrants: (0..items.len())
                .filter(|&number| !job.is_withdrawn(number))
                .take(MOST_ROWS)
                .map(entrant)
                .collect(),
            is_correctable: job.is_correctable() && !job.status().is_over(),
        }
    }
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

    /// A form that posts one action.
    fn form(&self, action: &str, content: Markup) -> Markup {
        html! {
            form.row method="post" action=(self.path()) {
                (self.organiser.token.field())
                (hidden("action", action))
                (content)
            }
        }
    }
}

pub(super) async fn show_job(
    organiser: Organiser,
    id: Result<JobId, Problem>,
    zoom: Result<Query<Zoom>, Problem>,
) -> Outcome {
    let JobId(id) = id.or_page(&organiser.site)?;
    render(&organiser, id, zoom.ok().and_then(|Query(zoom)| zoom.node).unwrap_or(1), None).await
}

async fn render(organiser: &Organiser, id: Uuid, node: usize, complaint: Option<Problem>) -> Outcome {
    let (site, service) = (&organiser.site, organiser.site.service());
    let extras = service.inspect(id, move |job, items| Extras::of(job, items, node));
    let parts =
        tokio::try_join!(service.job(id, &site.base), service.judges(id), service.invites(id, &site.base), extras);
    let (job, judges, invites, extras) = parts.or_page(site)?;
    let view = View { organiser, job: &job };

    // The script refreshes each part that is marked `data-live`.
    let main = html! {
        div #heading
            .heading
            data-live
            data-events=[(!job.status.is_over()).then(|| format!("{}/events", view.path()))]
        { (summary::heading(&view)) }
        @if let Some(problem) = &complaint {
            p.notice.bad role="alert" { (super::layout::sentence(&problem.0.detail)) }
        }
        div.overview {
            div #summary data-live { (summary::card(&view, &judges)) }
            div #invite data-live {
                @if !job.status.is_over() { (invites::shared(&view)) }
            }
        }
        div #bracket data-live {
            @if let Some(drawing) = &extras.drawing { (drawing.render(&view.path())) }
        }
        div #judges data-live { (judges::table(&view, &judges, extras.is_correctable)) }
        div #personal data-live {
            @if !job.status.is_over() { (invites::personal(&view, &invites)) }
        }
        div #manage data-live { (actions::card(&view, &extras)) }
    };
    let (title, status) = (
        job.title.as_deref().unwrap_or(super::job_list::UNTITLED),
        complaint.map_or(StatusCode::OK, |problem| problem.status()),
    );
    Ok(organiser.render(status, Page { title, script: Some("job.js"), main, ..Page::default() }))
}

pub(super) async fn stream_events(Organiser { site, .. }: Organiser, JobId(id): JobId) -> Result<Response, Problem> {
    http::event_stream(site.app, id, site.base).await
}

pub(super) async fn download_transcript(
    Organiser { site, .. }: Organiser,
    JobId(id): JobId,
    Query(query): Query<TranscriptQuery>,
) -> Outcome {
    http::transcript_response(&site.app, id, query.format.unwrap_or_default()).await.or_page(&site)
}
