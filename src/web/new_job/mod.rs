//! The new-job form. One handler serves its preview, its quote, its uploads and its submission.

mod draft;
mod quote;
mod view;

use axum::http::{HeaderMap, StatusCode};

use super::layout::{OrPage, Outcome, Page};
use super::session::Organiser;
use crate::http::{Bytes, MAX_JOB_BYTES, Problem};
use crate::items::Reading;
use crate::job;
use crate::selection::Goal;
use crate::service::Error;
use crate::wire::{JobRequest, Plan};
use draft::Draft;

/// What the form shows besides its fields.
#[derive(Default)]
struct Findings {
    /// `None` while there is no list.
    reading: Option<Result<Reading, String>>,
    quote: Option<Result<(Goal, Plan), Error>>,
    complaints: Vec<String>,
}

fn render(organiser: &Organiser, status: StatusCode, draft: &Draft, findings: &Findings) -> Outcome {
    let main = view::form(organiser, draft, findings);
    Ok(organiser.render(status, Page { title: "New job", script: Some("new-job.js"), main, ..Page::default() }))
}

pub(super) async fn show_form(organiser: Organiser) -> Outcome {
    render(&organiser, StatusCode::OK, &Draft::blank(), &Findings::default())
}

pub(super) async fn submit_form(
    organiser: Organiser,
    headers: HeaderMap,
    body: Result<Bytes<MAX_JOB_BYTES>, Problem>,
) -> Outcome {
    let (site, service) = (&organiser.site, organiser.site.service());
    let Bytes(body, _held) = body.or_page(site)?;
    let (mut draft, files) = Draft::read(&headers, body).await.or_page(site)?;
    organiser.token.check(draft.field("csrf")).or_page(site)?;

    let mut findings = Findings::default();
    for (name, bytes) in files {
        if let Err(why) = draft.take_file(service, &name, bytes).await {
            findings.complaints.push(format!("{name}: {}", Problem::from(why).0.detail));
        }
    }
    // The script asks for a quote alone with the count of the last preview, so that a large list is not sent again.
    let mut n = draft.field("n").parse().ok().filter(|_| draft.field("action") == "quote");
    if n.is_none() {
        (findings.reading, draft) = service.compute(move || (draft.items(), draft)).await.or_page(site)?;
        n = findings.reading.as_ref().and_then(|reading| Some(reading.as_ref().ok()?.items.len()));
    }
    if let Some(n) = n {
        let quote = async {
            let ask = draft.request().map_err(Error::Invalid)?.ask();
            let job::Goal::Planned(goal) = ask.goal(n).map_err(Error::Invalid)? else {
                return Err(Error::Invalid("choose how often the judges are wrong".to_owned()));
            };
            Ok((goal, service.quote(ask, n).await?))
        };
        findings.quote = Some(quote.await);
    }
    if draft.field("action") != "create" {
        return render(&organiser, StatusCode::OK, &draft, &findings);
    }

    match (&findings.reading, &findings.quote, draft.request()) {
        (Some(Ok(reading)), Some(Ok(_)), Ok(request)) if findings.complaints.is_empty() => {
            // The form's own key makes a double click one job. After Back and a change, it is rightly a new one.
            let (request, key) = (JobRequest { items: reading.items.clone(), ..request }, draft.key());
            let created = match service.create(request.clone(), key.as_deref(), &site.base).await {
                Err(Error::KeyReused) => service.create(request, None, &site.base).await,
                created => created,
            };
            match created {
                Ok(job) => return Ok(site.redirect(format_args!("/jobs/{}", job.id))),
                Err(error) => findings.complaints.push(Problem::from(error).0.detail),
            }
        }
        (None, ..) => findings.complaints.push("add the items first: paste a list, or choose files".to_owned()),
        _ => findings.complaints.push("the job was not started: mend what is marked, and try again".to_owned()),
    }
    render(&organiser, StatusCode::UNPROCESSABLE_ENTITY, &draft, &findings)
}
