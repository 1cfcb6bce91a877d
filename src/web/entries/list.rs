//! The list of entries, each with what can be done to it.

use std::collections::HashMap;

use axum::http::{HeaderMap, StatusCode};
use maud::{Markup, html};
use serde::{Deserialize, Serialize};

use super::{Context, Naming};
use crate::http::{JobId, Problem, Query};
use crate::job::Job;
use crate::numbers::ItemNumber;
use crate::web::job_list::title_of;
use crate::web::job_page::entry_button;
use crate::web::layout::{OrPage, Outcome, Page, listed};
use crate::web::session::Organiser;
use crate::words::grouped;

const ROWS_SHOWN: usize = 100;
/// A shorter list is searched by eye.
const FEWEST_TO_SEARCH: u32 = 21;
const MOST_MAKERS: usize = 4;

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Search {
    /// A part of a name.
    #[serde(default)]
    find: String,
    /// How many entries are passed over.
    #[serde(default)]
    skip: usize,
}

/// What can be done to an entry besides editing it.
#[derive(Clone, Copy)]
enum Presence {
    Competing { may_withdraw: bool },
    Withdrawn { may_restore: bool },
}

impl Presence {
    fn of(job: &Job, item: ItemNumber) -> Self {
        if job.is_withdrawn(item) {
            Self::Withdrawn { may_restore: job.check_open_to_items().is_ok() }
        } else {
            Self::Competing { may_withdraw: job.is_correctable() && !job.status().is_over() && job.can_withdraw(item) }
        }
    }
}

fn matching(naming: &Naming, find: &str) -> Vec<ItemNumber> {
    let find = find.trim().to_lowercase();
    let is_found = |&item: &ItemNumber| find.is_empty() || naming.name(item).to_lowercase().contains(&find);
    let mut found: Vec<ItemNumber> = ItemNumber::all(naming.items.len()).filter(is_found).collect();
    found.sort_by_key(|&item| naming.key(item));
    found
}

pub(crate) async fn show_entries(
    organiser: Organiser,
    id: Result<JobId, Problem>,
    search: Result<Query<Search>, Problem>,
    headers: HeaderMap,
) -> Outcome {
    let site = &organiser.site;
    let JobId(id) = id.or_page(site)?;
    let search = search.map(|Query(search)| search).unwrap_or_default();
    let context = Context::load(&organiser, id, &headers).await?;
    let naming = context.naming.clone();
    let find = search.find.clone();
    let found = site.service().compute(move || matching(&naming, &find)).await.or_page(site)?;
    let shown: Vec<ItemNumber> = found.iter().copied().skip(search.skip).take(ROWS_SHOWN).collect();
    let rows = site.service().inspect(id, move |job, _| {
        shown.iter().map(|&item| (item, Presence::of(job, item))).collect::<Vec<(ItemNumber, Presence)>>()
    });
    let rows = rows.await.or_page(site)?;
    let makers = context.makers();

    let main = html! {
        nav.row.trail aria-label="Way back" {
            a #back href=(context.link("")) { (title_of(context.job.title.as_deref(), context.job.round)) }
        }
        div.heading {
            h1 { "Entries" }
            @if context.may_add { a #add.button.primary href=(context.link("/entries/new")) { "Add entries" } }
        }
        section.card {
            @if context.naming.is_masked {
                p.hint { "The names are hidden, so that you can judge too. To edit an entry, show them on the job's page." }
            }
            @if context.naming.items.len() >= FEWEST_TO_SEARCH {
                form.row method="get" action=(context.link("/entries")) {
                    input #find type="search" name="find" value=(search.find) placeholder="A part of its name" aria-label="A part of its name" dir="auto";
                    button { "Find" }
                }
            }
            @if rows.is_empty() { p { "No entry has such a name." } }
            ul #entries.lines {
                @for &(item, presence) in &rows { (row(&context, item, presence, &makers)) }
            }
            (pages(&context, &search, found.len()))
        }
    };
    Ok(organiser.render(StatusCode::OK, Page { title: "Entries", main, ..Page::default() }))
}

fn row(context: &Context, item: ItemNumber, presence: Presence, makers: &HashMap<&str, Vec<&str>>) -> Markup {
    let naming = &context.naming;
    let key = naming.key(item);
    let name = naming.name(item);
    let makers = makers.get(naming.items.get(item).id.as_str()).filter(|_| !naming.is_masked);
    let button = |action: &str, words: &str| entry_button(context.organiser, context.job.id, action, key, &name, words);
    html! {
        li {
            div {
                bdi { (name) }
                @if let Presence::Withdrawn { .. } = presence { " " span.badge { "withdrawn" } }
                @if let Some(makers) = makers {
                    span.places { "By " (listed(makers.iter().map(|maker| html! { bdi { (maker) } }), MOST_MAKERS)) }
                }
            }
            @if !naming.is_masked {
                a id={ "edit-" (key) } href=(context.link(format_args!("/entries/edit?entry={key}"))) aria-label={ "Edit " (name) } { "Edit" }
            }
            @match presence {
                Presence::Competing { may_withdraw: true } => (button("withdraw", "Withdraw")),
                Presence::Withdrawn { may_restore: true } => (button("restore", "Bring back")),
                _ => {}
            }
        }
    }
}

fn pages(context: &Context, search: &Search, total: usize) -> Markup {
    let link = |skip: usize| {
        let query = serde_urlencoded::to_string(Search { skip, ..search.clone() }).unwrap_or_default();
        context.link(format_args!("/entries?{query}"))
    };
    let start = search.skip.min(total);
    let end = total.min(start + ROWS_SHOWN);
    html! {
        @if total > ROWS_SHOWN {
            nav.row.pages aria-label="Entries" {
                span.hint { (grouped(total.min(start + 1) as u64)) " to " (grouped(end as u64)) " of " (grouped(total as u64)) }
                @if start > 0 { a href=(link(start.saturating_sub(ROWS_SHOWN))) { "Earlier" } }
                @if end < total { a href=(link(end)) { "Later" } }
            }
        }
    }
}
