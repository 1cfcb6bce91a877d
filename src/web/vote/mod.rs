//! The judge's page. A link's token moves into a cookie at once, so it is in no later URL.

mod controls;
mod feedback;
mod forms;
mod pair;
mod scene;
mod values;
mod view;
mod welcome;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, StatusCode};
use axum::response::Response;
use maud::html;
use serde::Deserialize;
use uuid::Uuid;

use super::layout::{Failure, OrPage, Outcome, Site};
use super::results::{Sheet, Window};
use super::session::{FormToken, read_cookie};
use crate::http::{App, JobId, Name, Problem, Query};
use crate::job::{Access, Caller, Refusal};
use crate::service::{Credential, Error};
use crate::wire::{Comparison, LeaseRequest};
pub(super) use forms::submit_form;
use scene::Scene;
use view::{Note, Served};
use welcome::welcome;

const WAIT_SECONDS: f64 = 20.0;
/// So much of a cookie's random value tells a poll's visitors apart.
const VISITOR_DIGITS: usize = 12;

/// A browser that has opened a job's link.
pub(super) struct Visitor {
    site: Site,
    job: Uuid,
    access: Access,
    /// A random value and the link's token. The cookie holds this, then the name.
    pass: String,
    name: Option<String>,
    token: FormToken,
}

fn cookie_name(job: Uuid) -> String {
    format!("pairpick_judge_{:08x}", job.as_fields().0)
}

fn no_entry(site: &Site) -> Failure {
    let body = html! {
        p {
            "Open the whole link that the organiser sent you. If you did, allow cookies for this site, or ask for a new link."
        }
    };
    Failure(Box::new(site.message(StatusCode::FORBIDDEN, "This link does not work", body)))
}

impl FromRequestParts<App> for Visitor {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Failure> {
        let Ok(site) = Site::from_request_parts(parts, app).await;
        let JobId(id) = JobId::from_request_parts(parts, app).await.or_page(&site)?;
        let cookie = read_cookie(&parts.headers, &cookie_name(id)).unwrap_or_default();
        let (pass, name) = cookie.split_once(':').unwrap_or_default();
        match pass.split_once('.').and_then(|(_, token)| app.service.keys.identify(token)) {
            Some(Credential::Judge(job, access)) if job == id => {
                let name = (!name.is_empty() && access == Access::Shared).then(|| name.to_owned());
                Ok(Self { token: FormToken::new(&site, pass), site, job, access, pass: pass.to_owned(), name })
            }
            _ => Err(no_entry(&site)),
        }
    }
}

impl Visitor {
    fn path(&self) -> String {
        format!("/vote/{}", self.job)
    }

    fn anonymous_name(&self) -> String {
        format!("Visitor {}", self.pass.chars().take(VISITOR_DIGITS).collect::<String>())
    }

    fn with_name(&self, name: &str) -> Response {
        remember(&self.site, self.job, &format!("{}:{name}", self.pass))
    }
}

pub(super) async fn open_link(site: Site, Name(token): Name, headers: HeaderMap) -> Outcome {
    let Some(Credential::Judge(job, _)) = site.service().keys.identify(&token) else { return Err(no_entry(&site)) };
    // Opening the same link again keeps the judge's name.
    let known = read_cookie(&headers, &cookie_name(job)).filter(|cookie| cookie.contains(&format!(".{token}:")));
    let cookie = known.unwrap_or_else(|| format!("{}.{token}:", Uuid::new_v4().simple()));
    Ok(remember(&site, job, &cookie))
}

/// Goes to the judge's page, and sets the cookie for that page and for its own link. No other path is sent it, so the
/// cookies of many jobs never add up to more than a proxy allows.
fn remember(site: &Site, job: Uuid, cookie: &str) -> Response {
    let name = cookie_name(job);
    let page = format!("/vote/{job}");
    let token = cookie.split(['.', ':']).nth(1).unwrap_or_default();
    let response = site.with_cookie(site.redirect(&page), &name, cookie, &page);
    site.with_cookie(response, &name, cookie, &format!("/j/{token}"))
}

#[derive(Default, Deserialize)]
pub(super) struct PageQuery {
    /// Hold the request until there is a pair.
    #[serde(default)]
    wait: bool,
    note: Option<Note>,
    /// The first rank that the reveal shows. It asks for the reveal where notes would be shown.
    from: Option<usize>,
}

pub(super) async fn show_pair(visitor: Visitor, query: Result<Query<PageQuery>, Problem>) -> Outcome {
    let site = &visitor.site;
    let query = query.map(|Query(query)| query).unwrap_or_default();
    let leased = lease(&visitor, query.wait).await;
    let scene = scene(&visitor).await?;
    let comparison = match leased {
        Err(Error::Refused(Refusal::NameReserved)) => return Ok(visitor.with_name("")),
        // Someone whose votes were left out still has their work.
        Err(Error::Refused(Refusal::Voided)) if scene.has_feedback => None,
        leased => leased.or_page(site)?,
    };
    let page = if scene.is_published && (!scene.has_feedback || query.from.is_some()) {
        let sheet = Sheet::load(site, visitor.job).await.or_page(site)?;
        sheet.reveal(site, &site.link(visitor.path()), Window { from: query.from })
    } else if scene.participation.is_none() && !scene.status.is_over() {
        welcome(&visitor, &scene, None)
    } else {
        let feedback = if scene.has_feedback { feedback::load(&visitor).await.or_page(site)? } else { Vec::new() };
        view::table(&visitor, &scene, &Served { comparison, note: query.note, feedback, ..Served::default() })
    };
    site.app.replies.count(page).await.or_page(site)
}

/// Someone who has not joined gets none.
async fn lease(Visitor { site, job, access, name, .. }: &Visitor, waits: bool) -> Result<Option<Comparison>, Error> {
    if name.is_none() && *access == Access::Shared {
        return Ok(None);
    }
    let request = LeaseRequest { judge: name.clone(), limit: None, wait_seconds: waits.then_some(WAIT_SECONDS) };
    let mut comparison = site.service().lease(*job, *access, request, "").await?.comparisons.pop();
    if let Some(comparison) = &mut comparison {
        for item in [&mut comparison.left, &mut comparison.right].into_iter().chain(&mut comparison.case) {
            site.hide_original(item, None);
        }
    }
    Ok(comparison)
}

async fn scene(visitor: &Visitor) -> Outcome<Scene> {
    let caller = Caller { access: visitor.access, name: visitor.name.clone() };
    let id = visitor.job;
    let scene = visitor.site.service().inspect(id, move |job, items| Scene::of(id, job, items, &caller));
    scene.await.or_page(&visitor.site)
}
