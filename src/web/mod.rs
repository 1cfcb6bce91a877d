//! The pages. Each is plain HTML that works as a form; the scripts fetch the same pages and swap parts of them in.

mod assets;
mod card;
mod case_pages;
mod entries;
mod job_list;
mod job_page;
mod layout;
mod markdown;
mod new_job;
mod results;
mod roster;
mod session;
mod sign_in;
mod vote;

use axum::Router;
use axum::routing::{get, post};

pub(crate) use sign_in::sign_in_link;

use crate::http::App;

pub(crate) fn pages() -> Router<App> {
    Router::new()
        .route("/", get(job_list::show_jobs))
        .route("/login", get(sign_in::show_form).post(sign_in::sign_in))
        .route("/logout", post(sign_in::sign_out))
        .route("/jobs/new", get(new_job::show_form).post(new_job::submit_form))
        .route("/jobs/sample", post(job_list::create_sample))
        .route("/jobs/{id}", get(job_page::show_job).post(job_page::act_on_job))
        .route("/jobs/{id}/cases", get(case_pages::show_cases))
        .route("/jobs/{id}/entries", get(entries::show_entries))
        .route("/jobs/{id}/entries/new", get(entries::show_form).post(entries::add_entries))
        .route("/jobs/{id}/entries/edit", get(entries::show_entry).post(entries::edit_entry))
        .route("/jobs/{id}/cards", get(roster::show_cards))
        .route("/jobs/{id}/links", get(roster::download_links))
        .route("/jobs/{id}/notes", get(roster::show_notes).post(roster::release_notes))
        .route("/jobs/{id}/files", get(results::download_files))
        .route("/jobs/{id}/events", get(job_page::stream_events))
        .route("/jobs/{id}/transcript", get(job_page::download_transcript))
        .route("/jobs/{id}/standings", get(job_page::download_standings))
        .route("/jobs/{id}/pouring", get(job_page::show_pouring_list))
        .route("/jobs/published/{token}", get(results::show_published))
        .route("/j/{token}", get(vote::open_link))
        .route("/vote/{id}", get(vote::show_pair).post(vote::submit_form))
        .route("/assets/{name}", get(assets::get_asset))
}
