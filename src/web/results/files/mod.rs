//! The uploads of the winners, or of one group, for the owner to download.

mod archive;

use axum::http::header;
use axum::response::IntoResponse;
use maud::{Markup, html};
use serde::Deserialize;

use super::Sheet;
use crate::http::{JobId, Problem, Query};
use crate::numbers::ItemNumber;
use crate::ranking::Aim;
use crate::service::Error;
use crate::web::layout::{OrPage, Outcome};
use crate::web::session::Organiser;

#[derive(Deserialize)]
pub(crate) struct Wanted {
    /// A group's place, from 1. Without it, the winners.
    group: Option<usize>,
}

impl Sheet {
    /// The picks and the categories' winners, or of a full order every item. The best come first.
    fn prize_winners(&self) -> Vec<ItemNumber> {
        let mut winners = match self.job.aim() {
            _ if self.picks.is_empty() || self.checks.is_some() => return Vec::new(),
            Aim::Order => return self.rows().iter().map(|row| row.item).collect(),
            Aim::Picks { .. } => self.picks.clone(),
            _ => Vec::new(),
        };
        for (_, winner) in self.category_winners() {
            if !winners.contains(&winner.item) {
                winners.push(winner.item);
            }
        }
        winners
    }

    fn has_uploads(&self, numbers: &[ItemNumber]) -> bool {
        numbers.iter().any(|&number| self.items.get(number).upload().is_some())
    }

    /// `job_path` is that of the owner's page.
    pub(in crate::web) fn download_links(&self, job_path: &str) -> Markup {
        let has_winners = self.has_uploads(&self.prize_winners());
        let mut groups: Vec<_> = (1..).zip(self.groups()).collect();
        groups.retain(|(_, (_, members))| self.has_uploads(members));
        html! {
            @if has_winners || !groups.is_empty() {
                p #downloads.row {
                    "Download the files of"
                    @if has_winners {
                        a #download-winners href={ (job_path) "/files" } download {
                            @if self.job.full_order { "all entries, in order" } @else { "the winners" }
                        }
                    }
                    @for (place, (bin, _)) in &groups { a href={ (job_path) "/files?group=" (place) } download { bdi { (bin.name) } } }
                }
            }
        }
    }
}

pub(crate) async fn download_files(
    Organiser { site, .. }: Organiser,
    id: Result<JobId, Problem>,
    wanted: Result<Query<Wanted>, Problem>,
) -> Outcome {
    let JobId(id) = id.or_page(&site)?;
    let Query(Wanted { group }) = wanted.or_page(&site)?;
    let sheet = Sheet::load(&site, id).await.or_page(&site)?;
    let numbers = match group {
        None => sheet.prize_winners(),
        Some(place) => {
            sheet.groups().into_iter().nth(place.wrapping_sub(1)).map(|(_, members)| members).unwrap_or_default()
        }
    };
    if sheet.job.result.is_none() || !sheet.has_uploads(&numbers) {
        return Err(site.failure(Error::NotFound("download")));
    }
    let part = group.map_or("winners".to_owned(), |place| format!("group-{place}"));
    let disposition = format!("attachment; filename=\"pairpick-{id}-{part}.zip\"");
    let headers = [(header::CONTENT_TYPE, "application/zip"), (header::CONTENT_DISPOSITION, &disposition)];
    let body = archive::stream(site.service().clone(), sheet.items.clone(), numbers, sheet.job.updated_at);
    Ok((headers, body).into_response())
}
