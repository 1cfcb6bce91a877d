//! A job's result and standings, as its owner, its judges and the public all see them. They name no judge.

mod categories;
mod checks;
mod differences;
mod files;
mod plot;
mod scale;
mod values;
mod warnings;
mod winners;

use std::sync::Arc;

use axum::http::StatusCode;
use maud::{Markup, html};
use serde::Deserialize;
use uuid::Uuid;

use checks::Checks;
pub(super) use checks::outcome_badge;
pub(super) use files::download_files;

use super::job_list::{UNTITLED, title_of};
use super::layout::{Failure, OrPage, Outcome, Page, Site};
use crate::http::{Name, Problem, Query};
use crate::items::{Item, ItemList};
use crate::job::{Bin, Display, Refusal, Row};
use crate::numbers::ItemNumber;
use crate::service::{Error, Group, Publication, Table};
use crate::wire;
use crate::words::grouped;

/// The most names in one list. The CSV has them all.
const MOST_NAMES: usize = 100;

/// All that is shown of a job's items.
pub(super) struct Sheet {
    pub(super) job: wire::Job,
    pub(super) display: Display,
    items: Arc<ItemList>,
    /// None where no difference was found.
    picks: Vec<ItemNumber>,
    /// A blind job's number for each item.
    codes: Arc<[u32]>,
    /// `None` if the job is too large for standings.
    pub(super) table: Option<Table>,
    /// In a job with a baseline, they take the place of the winners and the standings.
    checks: Option<Checks>,
    site: Site,
    publication: Option<Publication>,
}

/// Which stretch of the standings a page shows.
#[derive(Clone, Copy, Default, Deserialize)]
pub(super) struct Window {
    /// The first rank.
    pub(super) from: Option<usize>,
}

impl Sheet {
    pub(super) async fn load(site: &Site, id: Uuid) -> Result<Self, Error> {
        Self::of_group(site, id, None).await
    }

    /// With a group of cases, its standings are from the votes on those alone, and it has no picks.
    pub(super) async fn of_group(site: &Site, id: Uuid, group: Option<Group>) -> Result<Self, Error> {
        let service = site.service();
        let job = service.job(id, &site.base).await?;
        // It comes first, since a later one could have an item that was added meanwhile.
        let table = match service.table_of(id, group.clone()).await {
            Err(Error::Refused(Refusal::TooLargeToEstimate)) => None,
            table => Some(table?),
        };
        let parts = service
            .inspect(id, |job, items| (job.spec().display.clone(), items.clone(), job.picks(), job.blind_codes()));
        let (display, items, mut picks, mut codes) = parts.await?;
        // Judges who are given outputs see no numbers.
        if service.case_list(id).await?.iter().next().is_some_and(|case| case.outputs.is_some()) {
            codes = Arc::default();
        }
        if group.is_some() || job.result.as_ref().is_some_and(|result| result.no_difference) {
            picks.clear();
        }
        let checks = service.inspect(id, |job, items| Checks::of(job, items)).await?.filter(|_| group.is_none());
        let publication =
            service.inspect(id, |job, _| job.publication()).await?.map(|number| Publication { job: id, number });
        Ok(Self { job, display, items, picks, codes, table, checks, site: site.clone(), publication })
    }

    fn item(&self, number: ItemNumber) -> Item {
        let mut item = self.items.get(number);
        self.site.hide_original(&mut item, self.publication);
        item
    }

    /// An item's name, with the number that judges knew it by.
    pub(super) fn name(&self, number: ItemNumber) -> Markup {
        html! {
            bdi { (self.items.get(number).name()) }
            @if let Some(code) = self.codes.get(number.index()) {
                " " span.code { "judged as " span { "No. " (code) } }
            }
        }
    }

    /// Whether judges know the items by numbers.
    pub(super) fn has_codes(&self) -> bool {
        !self.codes.is_empty()
    }

    /// It scans the items, so it is for the few that a case has.
    pub(super) fn item_named(&self, id: &str) -> Item {
        self.items.find(id).map_or_else(|| Item::named(id), |number| self.item(number))
    }

    pub(super) fn name_of(&self, id: &str) -> Markup {
        html! { bdi { (self.item_named(id).name()) } }
    }

    /// The best first.
    pub(super) fn ranked(&self) -> impl Iterator<Item = Item> {
        self.rows().iter().map(|row| self.item(row.item))
    }

    pub(super) fn rows(&self) -> &[Row] {
        self.table.as_ref().map_or(&[], |table| &table.estimate.rows)
    }

    fn names(&self, numbers: &[ItemNumber], unnamed: u32) -> Markup {
        let more = numbers.len().saturating_sub(MOST_NAMES) as u64 + u64::from(unnamed);
        html! {
            ul.items {
                @for &number in numbers.iter().take(MOST_NAMES) {
                    li { (self.name(number)) }
                }
                @if more > 0 {
                    li.hint { @if !numbers.is_empty() { "and " } (grouped(more)) " more" }
                }
            }
        }
    }

    /// Each group with its members, the best first.
    fn groups(&self) -> Vec<(&Bin, Vec<ItemNumber>)> {
        let mut rows = self.rows().iter().map(|row| row.item);
        let bins = self.table.iter().flat_map(|table| &table.bins);
        bins.map(|bin| (bin, rows.by_ref().take(bin.count as usize).collect())).collect()
    }

    /// The groups, if the job sorts into any.
    pub(super) fn bins(&self) -> Markup {
        html! {
            @if self.job.bins.is_some() {
                section #bins.card {
                    h2 { "Groups" }
                    @for (place, (bin, members)) in self.groups().into_iter().enumerate() {
                        h3 { bdi { (bin.name) } " " span.hint { (grouped(members.len() as u64)) } }
                        @if let Some(rule) = self.rule(place) { p.hint.rule { bdi { (rule) } } }
                        (self.names(&members, 0))
                    }
                }
            }
        }
    }

    fn was_never_compared(&self, number: ItemNumber) -> bool {
        self.rows().iter().any(|row| row.item == number && is_unseen(row))
    }

    /// The items that a finished job never put before a judge.
    pub(super) fn unseen(&self) -> Markup {
        let unseen = self.rows().iter().filter(|row| is_unseen(row));
        let mut numbers: Vec<ItemNumber> = unseen.map(|row| row.item).collect();
        numbers.sort_unstable();
        let unlisted = self.table.as_ref().map_or(0, |table| table.not_listed);
        html! {
            @if self.job.result.is_some() && self.checks.is_none() && self.job.n > 1 && (!numbers.is_empty() || unlisted > 0) {
                section #unseen.card {
                    h2 { "Never compared: " (grouped(numbers.len() as u64 + u64::from(unlisted))) }
                    p.hint { @if self.measure().is_some() { "No rig read these" } @else { "No judge voted on these" } ", so nothing is known of them. One of them may be the best of all." }
                    (self.names(&numbers, unlisted))
                }
            }
        }
    }

    /// The page of a published result, which is at `path`.
    pub(super) fn reveal(&self, site: &Site, path: &str, window: Window) -> axum::response::Response {
        let title = self.job.title.as_deref().unwrap_or(UNTITLED);
        let main = html! {
            div #reveal.heading {
                div {
                    h1 { (title_of(self.job.title.as_deref(), self.job.round)) }
                    @if let Some(question) = &self.job.question {
                        p.hint dir="auto" { (question) }
                    }
                }
            }
            (self.winners())
            (self.warnings(wire::Warning::without_names))
            (self.bins())
            (self.plot(path, window, html! {}))
            (self.unseen())
        };
        site.render(StatusCode::OK, Page { title, styles: &["results.css"], main, ..Page::default() })
    }
}

fn is_unseen(row: &Row) -> bool {
    row.wins + row.losses + row.ties == 0
}

/// A published result, for anyone who has its link.
pub(super) async fn show_published(site: Site, Name(token): Name, window: Result<Query<Window>, Problem>) -> Outcome {
    let job = match site.service().published_job(&token).await {
        Err(Error::NotFound(_)) => {
            let body = html! { p { "The link is incomplete, or the host has taken the result down." } };
            return Err(Failure(Box::new(site.message(StatusCode::NOT_FOUND, "This result is not public", body))));
        }
        found => found.or_page(&site)?,
    };
    let sheet = Sheet::load(&site, job).await.or_page(&site)?;
    let window = window.map(|Query(window)| window).unwrap_or_default();
    Ok(sheet.reveal(&site, &site.link(format_args!("/jobs/published/{token}")), window))
}
