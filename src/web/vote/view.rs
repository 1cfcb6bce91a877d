//! What a judge sees: never a standing, and never the result.

use axum::http::StatusCode;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::Visitor;
use crate::items::Item;
use crate::job::{Participation, Refusal};
use crate::service::{Error, media_type};
use crate::web::layout::{Page, hidden, sentence};
use crate::wire::{Comparison, Status, comparison_id};
use crate::words::counted;

/// Items with more text than this stand above each other on a phone.
const LONG_TEXT: usize = 240;

pub(super) struct Scene {
    pub(super) title: Option<String>,
    pub(super) question: Option<String>,
    pub(super) status: Status,
    pub(super) fraction: f64,
    /// `None` until the judge has a name.
    pub(super) participation: Option<Participation>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Note {
    Late,
    Conflict,
    Undone,
}

fn page(visitor: &Visitor, scene: &Scene, status: StatusCode, refresh: bool, main: Markup) -> Response {
    let title = scene.title.as_deref().unwrap_or("Judging");
    visitor
        .site
        .render(status, Page { title, style: Some("vote.css"), script: Some("vote.js"), refresh, header: None, main })
}

/// Asks for a name. `refused` is one that was tried, and why it would not do.
pub(super) fn welcome(visitor: &Visitor, scene: &Scene, refused: Option<(&str, &Error)>) -> Response {
    let is_taken = matches!(refused, Some((_, Error::Refused(Refusal::NameTaken(_)))));
    let main = html! {
        section.card.narrow {
            h1 dir="auto" { (scene.title.as_deref().unwrap_or("You are invited to judge")) }
            p {
                "You will see two items at a time, and choose the better. There is no set number: stop whenever you like."
            }
            @match refused {
                Some(_) if is_taken => p.notice role="alert" {
                    "Someone is already judging under this name. If that is not you, add an initial."
                },
                Some((_, Error::Refused(Refusal::NameReserved))) => p.notice.bad role="alert" {
                    "That name has a personal link. Open that link, or give another name."
                },
                Some((_, Error::Invalid(_))) => p.notice.bad role="alert" { "Please give a name." },
                Some((_, error)) => p.notice.bad role="alert" { (sentence(&error.to_string())) },
                None => {}
            }
            form method="post" action=(visitor.site.link(visitor.path())) {
                (visitor.token.field())
                label.field {
                    "Your name"
                    input
                        name="name"
                        value=[refused.map(|(name, _)| name)]
                        required
                        maxlength="200"
                        autofocus
                        autocomplete="given-name"
                        dir="auto";
                }
                div.row {
                    button.primary { "Start judging" }
                    @if is_taken {
                        button #returning name="returning" value="true" { "That is me" }
                    }
                }
            }
        }
    };
    page(visitor, scene, if refused.is_some() { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK }, false, main)
}

/// The pair, the wait, or the end.
pub(super) fn table(visitor: &Visitor, scene: &Scene, comparison: Option<&Comparison>, note: Option<Note>) -> Response {
    let (state, heading, detail) = match (scene.status, comparison) {
        (Status::Completed, _) => {
            ("done", "All done. Thank you!", "The job has all the answers that it needs. You can close this page.")
        }
        (Status::Cancelled, _) => {
            ("done", "This job was cancelled", "No more answers are needed. You can close this page.")
        }
        (_, Some(_)) => ("pair", scene.question.as_deref().unwrap_or("Which is better?"), ""),
        (Status::Paused, None) => {
            ("waiting", "The organiser has paused the job", "Keep this page open: it goes on by itself.")
        }
        (Status::Running, None) => (
            "waiting",
            "Waiting for other judges",
            "What comes next depends on their answers. Keep this page open: it wakes by itself.",
        ),
    };
    let last_answer = scene.participation.as_ref().and_then(|participation| participation.last_answer);
    let main = html! {
        form #vote method="post" action=(visitor.site.link(visitor.path())) data-state=(state) {
            (visitor.token.field())
            header.tally {
                p {
                    bdi { (scene.title.as_deref().unwrap_or("pairpick")) }
                }
                @if let Some(participation) = &scene.participation {
                    p #count {
                        bdi { (participation.name) }
                        " · "
                        (counted(participation.answers, "answer"))
                    }
                }
                progress value=(scene.fraction) aria-label="The whole job's progress" {}
            }
            @match note.filter(|_| state != "done") {
                Some(Note::Late) => p #note.notice { "That pair had moved on, so your last answer was not needed." },
                Some(Note::Conflict) => p #note.notice {
                    "You had already answered that pair, and your first answer stands."
                },
                Some(Note::Undone) => p #note.notice { "Your last answer was taken back." },
                None => {}
            }
            @if let Some(comparison) = comparison.filter(|_| state == "pair") {
                h1 tabindex="-1" dir="auto" { (heading) }
                (pair(comparison))
            } @else {
                section class={ "card interlude " (state) } {
                    div.mark aria-hidden="true" {}
                    h1 tabindex="-1" { (heading) }
                    p { (detail) }
                }
            }
            div.others {
                @if state == "pair" {
                    button name="winner" value="tie" data-key="t" aria-keyshortcuts="T" {
                        "Can't tell"
                        kbd aria-hidden="true" { "T" }
                    }
                    button name="winner" value="skip" data-key="s" aria-keyshortcuts="S" {
                        "Skip"
                        kbd aria-hidden="true" { "S" }
                    }
                }
                @if let Some(lease) = last_answer {
                    button name="undo" value=(comparison_id(visitor.job, lease)) data-key="u" aria-keyshortcuts="U" {
                        "Undo"
                        kbd aria-hidden="true" { "U" }
                    }
                }
            }
        }
    };
    page(visitor, scene, StatusCode::OK, state == "waiting", main)
}

fn pair(Comparison { id, left, right, .. }: &Comparison) -> Markup {
    let is_long =
        [left, right].iter().any(|item| item.name().len() + item.text.as_ref().map_or(0, String::len) > LONG_TEXT);
    html! {
        (hidden("comparison", id))
        div.contenders.long[is_long] {
            (contender(left, "left", "ArrowLeft", "←"))
            (contender(right, "right", "ArrowRight", "→"))
        }
    }
}

fn contender(item: &Item, side: &str, key: &str, arrow: &str) -> Markup {
    let name = item.name();
    html! {
        section.card.contender.bare[item.text.is_none() && item.media_url.is_none()] aria-labelledby=(side) {
            @if let Some(url) = &item.media_url {
                @match media_type(url).and_then(|kind| kind.split('/').next()) {
                    Some("audio") => audio controls preload="metadata" src=(url) aria-labelledby=(side) {},
                    Some("video") => video controls playsinline preload="metadata" src=(url) aria-labelledby=(side) {},
                    _ => figure {
                        img src=(url) alt=(name);
                        a.zoom href=(url) target="_blank" rel="noreferrer" aria-label={ "Zoom in on " (name) } {
                            "Zoom"
                        }
                    },
                }
            }
            h2 id=(side) dir="auto" { (name) }
            @if let Some(text) = &item.text {
                p.text dir="auto" { (text) }
            }
            button
                .primary
                name="winner"
                value=(side)
                data-key=(key)
                aria-keyshortcuts=(key)
                aria-label={ "This one: " (name) }
            {
                "This one"
                kbd aria-hidden="true" { (arrow) }
            }
        }
    }
}
