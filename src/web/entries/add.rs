//! Adding to a running job: one entry by its fields, or several from a list and files.

use axum::http::HeaderMap;
use axum::response::Response;
use maud::{Markup, html};

use super::fields::{Typed, lines};
use super::several::Several;
use super::{Context, refusal};
use crate::http::{Bytes, JobId, MAX_JOB_BYTES, Problem};
use crate::items::{Builder, Item, Place};
use crate::web::layout::{OrPage, Outcome};
use crate::web::new_job::MoreEntries;
use crate::web::session::Organiser;

const TITLE: &str = "Add entries";

pub(crate) async fn show_form(organiser: Organiser, id: Result<JobId, Problem>, headers: HeaderMap) -> Outcome {
    let JobId(id) = id.or_page(&organiser.site)?;
    let context = Context::load(&organiser, id, &headers).await?;
    if !context.may_add {
        return Ok(organiser.site.redirect(format_args!("/jobs/{id}/entries")));
    }
    Ok(page(&context, &Typed::default(), None))
}

pub(crate) async fn add_entries(
    organiser: Organiser,
    JobId(id): JobId,
    headers: HeaderMap,
    body: Result<Bytes<MAX_JOB_BYTES>, Problem>,
) -> Outcome {
    let site = &organiser.site;
    let Bytes(body, _held) = body.or_page(site)?;
    let mut form = MoreEntries::read(&organiser, &headers, body).await?;
    let context = Context::load(&organiser, id, &headers).await?;
    let added = |count: u32| site.redirect(format_args!("/jobs/{id}?added={count}"));
    if form.field("action") == "one" {
        let typed = context.typed_in(&form);
        return Ok(match add_one(&context, &typed, &mut form).await {
            Ok(()) => added(1),
            Err(problem) => page(&context, &typed, Some(&problem)),
        });
    }

    form.take_files(site.service()).await;
    let items = context.naming.items.clone();
    let columns = context.columns();
    let read = move || (Several::read(&form, &items, &columns), form);
    let (several, form) = site.service().compute(read).await.or_page(site)?;
    let mut complaint = None;
    if let Some(new) = several.as_confirmed(&form) {
        match site.service().add_items(id, new.clone(), "").await {
            Ok(_) => return Ok(added(new.len())),
            Err(error) => complaint = Some(refusal(error)),
        }
    }
    Ok(context.render(TITLE, complaint.as_ref(), list_form(&context, Some((&form, &several)))))
}

async fn add_one(context: &Context<'_>, typed: &Typed, form: &mut MoreEntries) -> Result<(), Problem> {
    let service = context.organiser.site.service();
    let name = typed.name.trim();
    if name.is_empty() {
        return Err(Problem::invalid("give the entry a name"));
    }
    let makers = context.makers_changed(name, &typed.makers)?;
    let item = Item {
        text: Some(typed.text.clone()).filter(|text| !text.trim().is_empty()),
        data: context.data_with(&Item::default(), &typed.cells)?,
        media_url: context.upload(form).await?,
        ..Item::named(name)
    };
    let mut list = Builder::new(Place::Item);
    let list = list.push(1, item).and_then(|()| list.finish());
    let list = list.map_err(|why| Problem::invalid(MoreEntries::worded(&why)))?;
    service.add_items(context.job.id, list, "").await.map_err(refusal)?;
    if !makers.is_empty() {
        service.invite_all(context.job.id, makers).await.map_err(refusal)?;
    }
    Ok(())
}

fn page(context: &Context, typed: &Typed, complaint: Option<&Problem>) -> Response {
    let content = html! {
        @if context.job.blind {
            p.notice {
                "A new entry gets the next number on the pouring list, so whoever adds it can tell which it is. "
                "Leave this to someone who does not judge."
            }
        }
        div.halves {
            form.card method="post" action=(context.link("/entries/new")) enctype="multipart/form-data" {
                h2 { "One entry" }
                (context.organiser.token.field())
                (context.fields(typed))
                button #add-one.primary name="action" value="one" { "Add it" }
            }
            (list_form(context, None))
        }
    };
    context.render(TITLE, complaint, content)
}

/// With what was sent, and what it was read as, once it has been sent.
fn list_form(context: &Context, sent: Option<(&MoreEntries, &Several)>) -> Markup {
    let columns = context.columns();
    html! {
        form.card method="post" action=(context.link("/entries/new")) enctype="multipart/form-data" {
            h2 { "Several at once" }
            (context.organiser.token.field())
            label.field {
                "Names, one a line, or rows from a sheet"
                (lines("list", sent.map_or("", |(form, _)| form.field("list")), 4))
                @if !columns.is_empty() {
                    span.hint { "Start with the row that names the columns, such as: Name, " bdi { (columns.join(", ")) } }
                }
            }
            label.field {
                "Or files"
                input #files type="file" name="files" multiple;
                span.hint { "Pictures, texts, or the whole sheet again: what is already in the job is passed over." }
            }
            @if let Some((form, several)) = sent { (several.preview(context, form)) }
            div.row {
                @if let Some(button) = sent.and_then(|(_, several)| several.button()) { (button) }
                button #read name="action" value="read" { @if sent.is_some() { "Read them again" } @else { "Read them" } }
            }
        }
    }
}
