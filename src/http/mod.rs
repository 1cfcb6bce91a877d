//! The REST API. Each handler translates a request, calls the service, and translates the result back.

mod auth;
mod body;
mod budget;
mod corrections;
mod cors;
mod files;
mod items;
mod jobs;
mod judging;
mod media;
mod notes;
mod observe;
mod openapi;
mod problem;
mod server;
mod site;
mod standings;
mod system;
mod throttle;

use std::sync::Arc;

use axum::Router;
use axum::http::StatusCode;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

pub(crate) use auth::{JobId, Name};
pub(crate) use body::{Bytes, Query};
pub(crate) use cors::Origin;
pub(crate) use files::{MAX_LIST_BYTES, TranscriptQuery, transcript_response};
pub(crate) use jobs::{MAX_JOB_BYTES, event_stream};
pub(crate) use problem::Problem;
pub(crate) use server::{Peer, serve};
pub(crate) use site::{Base, PublicUrl};
pub(crate) use standings::standings_download;

use crate::service::Service;
use budget::Budget;

/// What every handler shares.
pub(crate) struct Shared {
    pub(crate) service: Arc<Service>,
    pub(crate) public_url: Option<PublicUrl>,
    /// The origins whose pages may call the judges' routes.
    origins: Vec<Origin>,
    pub(crate) failures: throttle::Throttle,
    /// Jobs, lists and uploads. They have a budget of their own, so that judges cannot crowd out the owner.
    large_bodies: Budget,
    small_bodies: Budget,
    /// What judges are sent: comparisons and media.
    pub(crate) replies: Budget,
}

pub(crate) type App = Arc<Shared>;

pub(crate) fn app(service: Arc<Service>, public_url: Option<PublicUrl>, origins: Vec<Origin>) -> App {
    let [large_bodies, small_bodies, replies] = [256, 64, 256].map(Budget::of_mib);
    Arc::new(Shared { service, public_url, origins, failures: Default::default(), large_bodies, small_bodies, replies })
}

/// The routes for judging, which pages of other origins may call.
fn judges_api() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(judging::lease_comparisons))
        .routes(routes!(judging::release_leases))
        .routes(routes!(judging::submit_answers))
        .routes(routes!(corrections::undo_answer))
}

/// All others. Both register each route together with its OpenAPI entry, so that neither can exist without the other.
fn owners_api() -> OpenApiRouter<App> {
    OpenApiRouter::with_openapi(openapi::outline())
        .routes(routes!(jobs::quote_plan))
        .routes(routes!(jobs::create_job, jobs::list_jobs))
        .routes(routes!(jobs::get_job, jobs::delete_job))
        .routes(routes!(jobs::pause_job))
        .routes(routes!(jobs::resume_job))
        .routes(routes!(jobs::cancel_job))
        .routes(routes!(standings::finish_job))
        .routes(routes!(standings::get_standings))
        .routes(routes!(standings::list_cases))
        .routes(routes!(jobs::stream_events))
        .routes(routes!(files::get_transcript))
        .routes(routes!(judging::list_judges))
        .routes(routes!(judging::raise_limits))
        .routes(routes!(judging::create_invite, judging::list_invites))
        .routes(routes!(judging::revoke_invite))
        .routes(routes!(notes::list_notes))
        .routes(routes!(notes::release_notes, notes::withdraw_notes))
        .routes(routes!(corrections::void_judge))
        .routes(routes!(corrections::withdraw_item))
        .routes(routes!(corrections::restore_item))
        .routes(routes!(items::add_items))
        .routes(routes!(items::edit_item))
        .routes(routes!(files::parse_items))
        .routes(routes!(media::upload_media))
        .routes(routes!(media::get_media))
        .routes(routes!(media::get_rendition))
        .routes(routes!(system::get_health))
        .routes(routes!(system::get_readiness))
        .routes(routes!(system::get_metrics))
        .routes(routes!(openapi::get_spec))
        .routes(routes!(openapi::get_docs))
        .routes(routes!(openapi::get_docs_asset))
}

/// The API together with the pages.
fn router(app: &App, pages: Router<App>) -> Router {
    let no_route =
        async || Problem::new(StatusCode::NOT_FOUND, "not_found", "there is no such route; /docs lists them");
    let no_method = async || {
        Problem::new(StatusCode::METHOD_NOT_ALLOWED, "method_not_allowed", "use a method from the Allow header")
    };
    let mut for_judges = Router::from(judges_api());
    if !app.origins.is_empty() {
        // A preflight has a method that no route takes, so the layer must lie around the refusal of those too.
        for_judges = for_judges.method_not_allowed_fallback(no_method).layer(cors::layer(&app.origins));
    }
    let routes = pages.merge(owners_api()).merge(for_judges).fallback(no_route).method_not_allowed_fallback(no_method);
    routes.layer(axum::middleware::from_fn_with_state(app.clone(), observe::observe)).with_state(app.clone())
}
