//! Changing what is shown of an entry, also after the job's end.

use axum::http::HeaderMap;
use axum::response::Response;
use maud::html;
use serde::Deserialize;

use super::fields::Typed;
use super::{Context, refusal};
use crate::http::{Bytes, JobId, MAX_JOB_BYTES, Problem, Query};
use crate::items::Item;
use crate::job::Display;
use crate::numbers::ItemNumber;
use crate::web::card;
use crate::web::layout::{OrPage, Outcome};
use crate::web::new_job::MoreEntries;
use crate::web::session::Organiser;
use crate::wire::EditRequest;

#[derive(Deserialize)]
pub(crate) struct Chosen {
    /// See [`Naming::key`](super::Naming::key).
    entry: u32,
    #[serde(default)]
    saved: bool,
}

enum State {
    Fresh,
    Saved,
    Refused(Typed, Problem),
}

pub(crate) async fn show_entry(
    organiser: Organiser,
    id: Result<JobId, Problem>,
    chosen: Result<Query<Chosen>, Problem>,
    headers: HeaderMap,
) -> Outcome {
    let site = &organiser.site;
    let JobId(id) = id.or_page(site)?;
    let Query(chosen) = chosen.or_page(site)?;
    let context = Context::load(&organiser, id, &headers).await?;
    let item = context.naming.find(chosen.entry).or_page(site)?;
    Ok(page(&context, item, if chosen.saved { State::Saved } else { State::Fresh }))
}

pub(crate) async fn edit_entry(
    organiser: Organiser,
    JobId(id): JobId,
    chosen: Result<Query<Chosen>, Problem>,
    headers: HeaderMap,
    body: Result<Bytes<MAX_JOB_BYTES>, Problem>,
) -> Outcome {
    let site = &organiser.site;
    let Query(Chosen { entry, .. }) = chosen.or_page(site)?;
    let Bytes(body, _held) = body.or_page(site)?;
    let mut form = MoreEntries::read(&organiser, &headers, body).await?;
    let context = Context::load(&organiser, id, &headers).await?;
    let item = context.naming.find(entry).or_page(site)?;
    let typed = context.typed_in(&form);
    match save(&context, &context.naming.items.get(item), &typed, &mut form).await {
        Ok(()) => Ok(site.redirect(format_args!("/jobs/{id}/entries/edit?entry={entry}&saved=true"))),
        Err(problem) => Ok(page(&context, item, State::Refused(typed, problem))),
    }
}

/// Only what was changed is sent, so a field that a browser cannot hold exactly stays as it is.
async fn save(context: &Context<'_>, item: &Item, typed: &Typed, form: &mut MoreEntries) -> Result<(), Problem> {
    let service = context.organiser.site.service();
    let before = context.typed_for(item);
    if typed.name.trim().is_empty() {
        return Err(Problem::invalid("give the entry a name"));
    }
    let makers = context.makers_changed(&item.id, &typed.makers)?;
    let is_file_removed = !form.field("remove_file").is_empty();
    let request = EditRequest {
        item: item.id.clone(),
        label: (typed.name != before.name).then(|| Some(typed.name.trim().to_owned()).filter(|name| *name != item.id)),
        text: (typed.text != before.text).then(|| Some(typed.text.clone()).filter(|text| !text.trim().is_empty())),
        data: (typed.cells != before.cells).then(|| context.data_with(item, &typed.cells)).transpose()?,
        media_url: context.upload(form).await?.map(Some).or(is_file_removed.then_some(None)),
    };
    if !request.is_empty() {
        service.edit_item(context.job.id, request, "").await.map_err(refusal)?;
    }
    if !makers.is_empty() {
        service.invite_all(context.job.id, makers).await.map_err(refusal)?;
    }
    Ok(())
}

fn page(context: &Context, number: ItemNumber, state: State) -> Response {
    let site = &context.organiser.site;
    if context.naming.is_masked {
        return site.redirect(format_args!("/jobs/{}/entries", context.job.id));
    }
    let item = context.naming.items.get(number).served_from(site.prefix());
    let is_saved = matches!(state, State::Saved);
    let (typed, complaint) = match state {
        State::Refused(typed, problem) => (typed, Some(problem)),
        State::Fresh | State::Saved => (context.typed_for(&item), None),
    };
    let display = Display { show: context.job.show.clone(), text_format: context.job.text_format.into() };
    let action = context.link(format_args!("/entries/edit?entry={}", context.naming.key(number)));
    let content = html! {
        @if is_saved { p #saved.notice.good role="status" { "It is saved." } }
        div.columns {
            form.card method="post" action=(action) enctype="multipart/form-data" {
                (context.organiser.token.field())
                (context.fields(&typed))
                @if item.media_url.is_some() {
                    label.choice { input #remove-file type="checkbox" name="remove_file" value="yes"; "Remove the file that it has" }
                }
                p.hint { "Its votes stay. For a different entry, withdraw this one." }
                button #save.primary { "Save" }
            }
            div.sticky {
                div #card.card.item tabindex="0" role="group" aria-labelledby="shown" { (card::content(&item, &display, "shown")) }
            }
        }
    };
    context.render("Edit an entry", complaint.as_ref(), content)
}
