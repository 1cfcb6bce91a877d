//! A job's entries for its owner: the list, and adding and editing while the job runs.
//!
//! These pages do not refresh themselves, so nothing that is typed into them is ever replaced.

mod add;
mod edit;
mod fields;
mod list;
mod makers;
mod naming;
mod several;

use axum::http::{HeaderMap, StatusCode};
use axum::response::Response;
use maud::{Markup, html};
use uuid::Uuid;

pub(super) use add::{add_entries, show_form};
pub(super) use edit::{edit_entry, show_entry};
pub(super) use list::show_entries;
pub(super) use naming::Naming;

use super::job_list::title_of;
use super::layout::{OrPage, Outcome, Page, sentence};
use super::session::Organiser;
use crate::http::Problem;
use crate::service::Error;
use crate::wire;

/// What each of these pages needs of the job.
struct Context<'a> {
    organiser: &'a Organiser,
    job: wire::Job,
    naming: Naming,
    invites: Vec<wire::Invite>,
    categories: Vec<String>,
    may_add: bool,
}

impl<'a> Context<'a> {
    async fn load(organiser: &'a Organiser, id: Uuid, headers: &HeaderMap) -> Outcome<Self> {
        let site = &organiser.site;
        let service = site.service();
        let job = service.job(id, &site.base).await.or_page(site)?;
        let naming = Naming::load(site, &job, headers).await.or_page(site)?;
        let invites = service.invites(id, &site.base).await.or_page(site)?;
        let is_open = service.inspect(id, |job, _| job.check_open_to_items().is_ok()).await.or_page(site)?;
        let categories = service.inspect(id, |job, _| job.spec().categories.names()).await.or_page(site)?;
        let cases = service.case_list(id).await.or_page(site)?;
        let may_add = is_open && cases.iter().next().is_none_or(|case| case.outputs.is_none());
        Ok(Self { organiser, job, naming, invites, categories, may_add })
    }

    /// A page of the job, such as `/entries`, or with an empty `path` its own.
    fn link(&self, path: impl std::fmt::Display) -> String {
        self.organiser.site.link(format_args!("/jobs/{}{path}", self.job.id))
    }

    /// A page below the list of entries.
    fn render(&self, title: &str, complaint: Option<&Problem>, content: Markup) -> Response {
        let main = html! {
            nav.row.trail aria-label="Way back" {
                a #back href=(self.link("")) { (title_of(self.job.title.as_deref(), self.job.round)) }
                "›"
                a href=(self.link("/entries")) { "Entries" }
            }
            h1 { (title) }
            @if let Some(problem) = complaint { p.notice.bad role="alert" { (sentence(&problem.0.detail)) } }
            (content)
        };
        let status = complaint.map_or(StatusCode::OK, Problem::status);
        self.organiser.render(status, Page { title, main, ..Page::default() })
    }
}

/// Why the service did not take an entry, with the names that these pages have for its fields.
fn refusal(error: Error) -> Problem {
    let name = |field: &str| if field == "media_url" { "picture".to_owned() } else { field.to_owned() };
    match error {
        Error::Invalid(invalid) => Problem::invalid(invalid.worded(name)),
        other => other.into(),
    }
}
