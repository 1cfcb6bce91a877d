//! The personal links to hand out: as cards to print, and as a table for a mail merge.

use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use maud::{Markup, html};
use qrcode::{Color, QrCode};
use serde::Deserialize;

use crate::http::{JobId, Problem, Query};
use crate::spreadsheet::{self, Cell};
use crate::web::job_list::title_of;
use crate::web::job_page::local_link_hint;
use crate::web::layout::{OrPage, Outcome, Page};
use crate::web::session::Organiser;
use crate::wire::Invite;
use crate::words::grouped;

/// Thirty sheets of paper.
const CARDS_SHOWN: usize = 240;

/// The blank modules that a scanner needs around a code.
const MARGIN: usize = 4;

pub(in crate::web) fn qr_code(link: &str) -> Markup {
    let Ok(code) = QrCode::new(link) else { return html! {} };
    let width = code.width();
    let side = width + 2 * MARGIN;
    let dark = code.into_colors().into_iter().enumerate().filter(|(_, color)| *color == Color::Dark);
    let path: String =
        dark.map(|(at, _)| format!("M{} {}h1v1h-1z", MARGIN + at % width, MARGIN + at / width)).collect();
    html! {
        svg .qr
            viewBox={ "0 0 " (side) " " (side) }
            role="img"
            aria-label="QR code of the link"
            shape-rendering="crispEdges"
        {
            rect width=(side) height=(side) fill="#fff" {}
            path d=(path) fill="#000" {}
        }
    }
}

#[derive(Default, Deserialize)]
pub(crate) struct Batch {
    /// How many cards are passed over.
    #[serde(default)]
    skip: usize,
}

fn card(title: &Markup, invite: &Invite) -> Markup {
    html! {
        li {
            (qr_code(&invite.judge_url))
            div {
                h2 { bdi { (invite.judge) } }
                p { (title) }
                p.hint { "Scan it to judge. It is yours alone, so keep it." }
            }
        }
    }
}

pub(crate) async fn show_cards(
    organiser: Organiser,
    id: Result<JobId, Problem>,
    batch: Result<Query<Batch>, Problem>,
) -> Outcome {
    let site = &organiser.site;
    let JobId(id) = id.or_page(site)?;
    let job = site.service().job(id, &site.base).await.or_page(site)?;
    let mut invites = site.service().invites(id, &site.base).await.or_page(site)?;
    invites.retain(|invite| !invite.revoked);
    let total = invites.len();
    let start = batch.map_or(0, |Query(batch)| batch.skip).min(total);
    let end = total.min(start + CARDS_SHOWN);

    let title = title_of(job.title.as_deref(), job.round);
    let draw = move || html! { @for invite in &invites[start..end] { (card(&title, invite)) } };
    let cards = site.service().compute(draw).await.or_page(site)?;
    let path = site.link(format_args!("/jobs/{id}"));
    let main = html! {
        section.card.unprinted {
            h1 { "Cards to hand out" }
            @if total == 0 {
                p { "Nobody has a personal link." }
            } @else {
                p { "Whoever holds a card judges in that name, so cut them apart before you hand them out." }
                (local_link_hint(&job.judge_url))
            }
            div.row {
                button #print.primary.scripted type="button" { "Print" }
                a.button href=(path) { "Back to the job" }
                @if total > CARDS_SHOWN {
                    span.hint { (grouped(total.min(start + 1) as u64)) " to " (grouped(end as u64)) " of " (grouped(total as u64)) }
                    @if end < total { a href={ (path) "/cards?skip=" (end) } { "The next cards" } }
                }
            }
        }
        ul #cards.cards { (cards) }
    };
    Ok(organiser.render(StatusCode::OK, Page { title: "Cards", script: Some("print.js"), main, ..Page::default() }))
}

pub(crate) async fn download_links(Organiser { site, .. }: Organiser, JobId(id): JobId) -> Outcome {
    let invites = site.service().invites(id, &site.base).await.or_page(&site)?;
    let mut csv = spreadsheet::header(&["name", "link"]);
    for invite in invites.iter().filter(|invite| !invite.revoked) {
        csv.extend(spreadsheet::row([Cell::Text(&invite.judge), Cell::Text(&invite.judge_url)]));
    }
    let disposition = format!("attachment; filename=\"pairpick-{id}-links.csv\"");
    let headers = [(header::CONTENT_TYPE, "text/csv; charset=utf-8"), (header::CONTENT_DISPOSITION, &disposition)];
    Ok((headers, csv).into_response())
}
