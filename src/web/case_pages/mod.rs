//! A job's cases for its owner: which there are, where a system lost, and each with its outputs, votes and notes.

mod list;
mod one;
mod votes;

use axum::http::{HeaderMap, StatusCode};
use maud::{Markup, html};
use serde::{Deserialize, Serialize};

use super::job_list::title_of;
use super::job_page::is_hidden;
use super::layout::{OrPage, Outcome, Page};
use super::results::Sheet;
use super::session::Organiser;
use crate::http::{JobId, Problem, Query};
use crate::service::Group;
use crate::wire::CaseFilter;
use crate::words::counted;

const CASES_SHOWN: u32 = 20;
/// The job's page links to the losses of so many entries.
const MOST_LINKED: usize = 20;
const VOTED: &str = "";
const ALL: &str = "all";
/// An item's id follows it.
const LOST_BY: &str = "lost:";

/// What the page's address asks for.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Choice {
    /// The id of the one case to show.
    case: Option<String>,
    /// [`VOTED`], [`ALL`], or [`LOST_BY`] and an id.
    show: Option<String>,
    /// A field and its value, as a JSON array.
    group: Option<String>,
    /// How many cases of the list are passed over.
    skip: Option<usize>,
    /// The first rank in a group's standings.
    from: Option<usize>,
}

impl Choice {
    fn show(&self) -> &str {
        self.show.as_deref().unwrap_or(VOTED)
    }

    fn lost_by(&self) -> Option<&str> {
        self.show().strip_prefix(LOST_BY)
    }

    fn group(&self) -> Option<Group> {
        let [field, value] = serde_json::from_str(self.group.as_deref()?).ok()?;
        Some(Group { field, value })
    }

    fn filter(&self) -> CaseFilter {
        if self.case.is_some() {
            return CaseFilter { case: self.case.clone(), ..CaseFilter::default() };
        }
        let (field, value) = self.group().map(|group| (group.field, group.value)).unzip();
        CaseFilter {
            case: None,
            lost_by: self.lost_by().map(str::to_owned),
            voted: (self.show() == VOTED).then_some(true),
            field,
            value,
            cursor: self.skip.map(|skip| skip.to_string()),
            limit: Some(CASES_SHOWN),
        }
    }

    /// `job_path` is that of the job's page.
    fn link(&self, job_path: &str) -> String {
        format!("{job_path}/cases?{}", serde_urlencoded::to_string(self).unwrap_or_default())
    }
}

pub(super) fn case_link(job_path: &str, case: &str) -> String {
    Choice { case: Some(case.to_owned()), ..Choice::default() }.link(job_path)
}

/// What the job's page has of the cases.
pub(super) fn card(sheet: &Sheet, job_path: &str) -> Markup {
    let losses = |id: String| Choice { show: Some(format!("{LOST_BY}{id}")), ..Choice::default() }.link(job_path);
    html! {
        @if let Some(count) = sheet.job.cases {
            section #cases.card {
                div.heading {
                    h2 { (counted(count, "case")) }
                    a #see-cases.button href={ (job_path) "/cases" } { "See the cases" }
                }
                @if sheet.job.baseline.is_none() {
                    p.hint { "The standings estimate how each entry would do on further cases like these." }
                }
                @if sheet.job.progress.answered > 0 {
                    ul.items {
                        @for item in sheet.ranked().take(MOST_LINKED) {
                            li { a href=(losses(item.id.clone())) { "Where " bdi { (item.name()) } " lost" } }
                        }
                    }
                }
            }
        }
    }
}

pub(super) async fn show_cases(
    organiser: Organiser,
    id: Result<JobId, Problem>,
    choice: Result<Query<Choice>, Problem>,
    headers: HeaderMap,
) -> Outcome {
    let site = &organiser.site;
    let JobId(id) = id.or_page(site)?;
    let Query(choice) = choice.or_page(site)?;
    let group = choice.group().filter(|_| choice.case.is_none());
    let sheet = Sheet::of_group(site, id, group).await.or_page(site)?;
    if sheet.job.cases.is_none() || is_hidden(&sheet.job, &headers) {
        return Ok(site.redirect(format_args!("/jobs/{id}")));
    }
    let page = site.service().cases(id, choice.filter(), site.prefix()).await.or_page(site)?;
    let job_path = site.link(format_args!("/jobs/{id}"));
    let main = html! {
        nav.row.trail aria-label="Way back" {
            a href=(job_path) { (title_of(sheet.job.title.as_deref(), sheet.job.round)) }
            @if choice.case.is_some() { "›" a href=(Choice { case: None, ..choice.clone() }.link(&job_path)) { "Cases" } }
        }
        @match page.cases.first().filter(|_| choice.case.is_some()) {
            Some(case) => (one::render(&sheet, case)),
            None => (list::render(&sheet, &page, &choice, &job_path)),
        }
    };
    let response = organiser.render(StatusCode::OK, Page { title: "Cases", main, ..Page::default() });
    site.app.replies.count(response).await.or_page(site)
}
