//! The new-job form. One handler serves its preview, its quote, its uploads and its submission.

mod again;
mod baseline;
mod categories;
mod columns;
mod draft;
mod effort;
mod entries;
mod files;
mod mistake;
mod more;
mod outputs;
mod preview;
mod questions;
mod quote;
mod reading;
mod refused;
mod request;
mod roster;
mod settings;
mod ticks;
mod view;
mod who;

use axum::http::{HeaderMap, StatusCode};
use serde::Deserialize;
use uuid::Uuid;

use super::layout::{OrPage, Outcome, Page};
use super::session::Organiser;
use crate::http::{Bytes, MAX_JOB_BYTES, Problem, Query};
use crate::service::{Error, Service};
use again::{AGAIN, Earlier};
use draft::Draft;
use entries::Entries;
use mistake::Mistake;
pub(super) use more::MoreEntries;
use quote::Quote;
use refused::Refused;

/// What the form shows besides its fields.
#[derive(Default)]
struct Findings {
    /// `None` while there is no list.
    reading: Option<Result<Entries, Refused>>,
    quote: Option<Result<Quote, Mistake>>,
    complaints: Vec<String>,
}

fn render(organiser: &Organiser, status: StatusCode, draft: &Draft, findings: &Findings) -> Outcome {
    let main = view::form(organiser, draft, findings);
    Ok(organiser.render(status, Page { title: "New job", script: Some("new-job.js"), main, ..Page::default() }))
}

/// Reads the draft's entries, and fits it to them.
async fn review(mut draft: Draft, service: &Service) -> Result<(Draft, Findings), Error> {
    let mut findings = Findings::default();
    // The script asks for a quote alone with the count of the last preview, so that a large list is not sent again.
    let mut size = draft.previewed_size().filter(|_| draft.field("action") == "quote");
    if size.is_none() {
        let read = move || {
            let reading = draft.entries();
            if let Some(Ok(entries)) = &reading {
                draft.suit(entries);
            }
            (reading, draft)
        };
        (findings.reading, draft) = service.compute(read).await?;
        size = findings.reading.as_ref().and_then(|reading| Some(reading.as_ref().ok()?.size()));
    }
    if let Some(size) = size {
        findings.quote = Some(Quote::of(&draft, size, service).await);
    }
    Ok((draft, findings))
}

#[derive(Deserialize)]
pub(super) struct FormQuery {
    /// The job to fill the form from.
    again: Option<Uuid>,
}

pub(super) async fn show_form(organiser: Organiser, query: Result<Query<FormQuery>, Problem>) -> Outcome {
    let site = &organiser.site;
    let Query(FormQuery { again: Some(id) }) = query.or_page(site)? else {
        return render(&organiser, StatusCode::OK, &Draft::blank(), &Findings::default());
    };
    let earlier = Earlier::load(site.service(), id).await.or_page(site)?;
    let (draft, findings) = review(Draft::after(earlier), site.service()).await.or_page(site)?;
    render(&organiser, StatusCode::OK, &draft, &findings)
}

pub(super) async fn submit_form(
    organiser: Organiser,
    headers: HeaderMap,
    body: Result<Bytes<MAX_JOB_BYTES>, Problem>,
) -> Outcome {
    let site = &organiser.site;
    let service = site.service();
    let Bytes(body, _held) = body.or_page(site)?;
    let (mut draft, files) = Draft::read(&headers, body).await.or_page(site)?;
    organiser.token.check(draft.field("csrf")).or_page(site)?;

    if let Ok(id) = draft.field(AGAIN).parse() {
        draft.earlier = match Earlier::load(service, id).await {
            // It has been deleted since, and the form will ask for entries.
            Err(Error::NotFound(_)) => None,
            earlier => Some(earlier.or_page(site)?),
        };
    }
    let refused_before = draft.files.refused.len();
    draft.files.take(service, files).await;
    let (draft, mut findings) = review(draft, service).await.or_page(site)?;
    if draft.files.refused.len() > refused_before && draft.field("action") == "create" {
        findings.complaints.push("not every file could be taken: see the preview".to_owned());
    }
    if draft.field("action") != "create" {
        return render(&organiser, StatusCode::OK, &draft, &findings);
    }

    let request = findings.reading.as_ref().map(|reading| draft.request(reading.as_ref().ok()?).ok());
    match (request, &findings.quote) {
        (Some(Some(request)), Some(Ok(_))) if findings.complaints.is_empty() => {
            // The form's own key makes a double click one job. After Back and a change, it is rightly a new one.
            let key = draft.key();
            let created = match service.create(request.clone(), key.as_deref(), &site.base).await {
                Err(Error::KeyReused) => service.create(request, None, &site.base).await,
                created => created,
            };
            match created {
                Ok(job) => return Ok(site.redirect(format_args!("/jobs/{}", job.id))),
                Err(error @ (Error::Store(_) | Error::Internal(_))) => {
                    findings.complaints.push(Problem::from(error).0.detail)
                }
                Err(refusal) => findings.complaints.push(Mistake::from(refusal).to_string()),
            }
        }
        (None, _) => findings.complaints.push("add the entries first: paste a list, or choose files".to_owned()),
        _ => findings.complaints.push("the job was not started: mend what is marked, and try again".to_owned()),
    }
    render(&organiser, StatusCode::UNPROCESSABLE_ENTITY, &draft, &findings)
}
