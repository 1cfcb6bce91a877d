//! The notes on each entry, for the host to read before their makers may.

use std::collections::{BTreeMap, HashMap};

use axum::http::{HeaderMap, StatusCode};
use maud::{Markup, html};
use uuid::Uuid;

use crate::http::{Bytes, JobId, Problem};
use crate::job::{Access, Command};
use crate::service::{Error, Service};
use crate::web::job_list::title_of;
use crate::web::job_page::is_hidden;
use crate::web::layout::{OrPage, Outcome, Page, listed};
use crate::web::session::Organiser;
use crate::wire::{Invite, ItemNote, NoteList};
use crate::words::{counted, grouped};

/// A release names all that it holds back, so they must be on one page.
const MOST_NOTES: usize = 10_000;
/// Enough to hold all of those back.
const MOST_FORM_BYTES: usize = 1 << 20;

/// What the host can do with the notes.
#[derive(Clone, Copy, PartialEq)]
enum Release {
    NobodyToRead,
    AfterTheEnd,
    TooMany,
    Possible,
    Made,
}

async fn all_notes(service: &Service, id: Uuid) -> Result<NoteList, Error> {
    let mut all = service.item_notes(id, Access::Owner, None).await?;
    while all.next_cursor.is_some() && all.notes.len() < MOST_NOTES {
        let page = service.item_notes(id, Access::Owner, all.next_cursor.as_deref()).await?;
        all.notes.extend(page.notes);
        all.next_cursor = page.next_cursor;
    }
    Ok(all)
}

pub(crate) async fn show_notes(organiser: Organiser, id: Result<JobId, Problem>, headers: HeaderMap) -> Outcome {
    let site = &organiser.site;
    let service = site.service();
    let JobId(id) = id.or_page(site)?;
    let job = service.job(id, &site.base).await.or_page(site)?;
    if is_hidden(&job, &headers) {
        return Ok(site.redirect(format_args!("/jobs/{id}")));
    }
    let list = all_notes(service, id).await.or_page(site)?;
    let mut invites = service.invites(id, &site.base).await.or_page(site)?;
    invites.retain(|invite| !invite.revoked && !invite.own.is_empty());
    let items = service.inspect(id, |_, items| items.clone()).await.or_page(site)?;
    let release = match () {
        () if invites.is_empty() => Release::NobodyToRead,
        () if !job.status.is_over() => Release::AfterTheEnd,
        () if list.next_cursor.is_some() => Release::TooMany,
        () if list.released => Release::Made,
        () => Release::Possible,
    };

    let held_back = list.notes.iter().filter(|note| note.withheld == Some(true)).count();
    let draw = move || {
        let mut by_item: HashMap<&str, Vec<&ItemNote>> = HashMap::new();
        for note in &list.notes {
            by_item.entry(&note.item).or_default().push(note);
        }
        let named =
            items.iter().filter_map(|item| Some(((item.name().to_owned(), item.id.clone()), by_item.get(&*item.id)?)));
        let named: BTreeMap<(String, String), &Vec<&ItemNote>> = named.collect();
        html! { @for ((name, id), notes) in &named { (entry(name, &readers(&invites, id), notes, release)) } }
    };
    let entries = service.compute(draw).await.or_page(site)?;
    let path = site.link(format_args!("/jobs/{id}"));
    let main = html! {
        nav.row.trail aria-label="Way back" { a #back href=(path) { (title_of(job.title.as_deref(), job.round)) } }
        h1 { "Notes on the entries" }
        form method="post" action={ (path) "/notes" } {
            (organiser.token.field())
            p #release-state.notice.good[release == Release::Made] { (state(release, held_back)) }
            (entries)
            div.row {
                @if release == Release::Possible { button #release.primary name="action" value="release" { "Release the notes" } }
                @if release == Release::Made {
                    button #release.primary name="action" value="release" { "Save what is held back" }
                    button #unrelease.danger name="action" value="unrelease" { "Take the release back" }
                }
            }
        }
    };
    let response = organiser.render(StatusCode::OK, Page { title: "Notes on the entries", main, ..Page::default() });
    site.app.replies.count(response).await.or_page(site)
}

fn state(release: Release, held_back: usize) -> Markup {
    html! {
        @match release {
            Release::NobodyToRead => "Only you can read these, since no entry is the work of someone with a personal link.",
            Release::AfterTheEnd => "Only you can read these. Once the job has ended, you can release them to the entries' makers.",
            Release::TooMany => { "These are the first " (grouped(MOST_NOTES as u64)) ". The API lists and releases them all." }
            Release::Possible => {
                "Only you can read these so far. Tick any that its maker should not read, and release the rest at the foot "
                "of the page. Each personal link then shows the notes on its own work, without their writers' names."
            }
            Release::Made => {
                "The notes are released: each personal link shows those on its own work, without their writers' names."
                @if held_back > 0 { " You hold back " (counted(held_back as u64, "note")) "." }
            }
        }
    }
}

fn readers<'a>(invites: &'a [Invite], id: &String) -> Vec<&'a str> {
    invites.iter().filter(|invite| invite.own.contains(id)).map(|invite| invite.judge.as_str()).collect()
}

fn entry(name: &str, readers: &[&str], notes: &[&ItemNote], release: Release) -> Markup {
    let may_hold_back = matches!(release, Release::Possible | Release::Made) && !readers.is_empty();
    html! {
        section.card {
            h2 {
                bdi { (name) }
                @if !readers.is_empty() {
                    " " span.hint { "by " (listed(readers.iter().map(|reader| html! { bdi { (reader) } }), 8)) }
                }
            }
            ul.lines.remarks {
                @for note in notes {
                    li {
                        div {
                            p dir="auto" { (note.text) }
                            span.places { "Written by " bdi { (note.judge.as_deref().unwrap_or_default()) } }
                        }
                        @if may_hold_back {
                            label.choice {
                                input type="checkbox" name="withhold" value=[&note.id] checked[note.withheld == Some(true)];
                                "Hold back"
                            }
                        }
                    }
                }
            }
        }
    }
}

pub(crate) async fn release_notes(
    Organiser { site, token }: Organiser,
    JobId(id): JobId,
    Bytes(body, _): Bytes<MOST_FORM_BYTES>,
) -> Outcome {
    let fields: Vec<(String, String)> = token.read(&site, &body)?;
    let values = |wanted: &'static str| fields.iter().filter(move |(name, _)| name == wanted).map(|(_, value)| value);
    let done = match values("action").next().map(String::as_str) {
        Some("release") => {
            site.service().release_notes(id, &values("withhold").cloned().collect::<Vec<String>>()).await
        }
        Some("unrelease") => site.service().command(id, Command::WithdrawNotes, "").await.map(drop),
        _ => Err(Error::NotFound("action")),
    };
    done.or_page(&site)?;
    Ok(site.redirect(format_args!("/jobs/{id}/notes")))
}
