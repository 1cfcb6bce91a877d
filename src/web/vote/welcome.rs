//! The page before the first pair. Only its button makes a visitor a judge, so a link's preview holds no pair.

use axum::http::StatusCode;
use axum::response::Response;
use maud::{Markup, html};

use super::Visitor;
use super::scene::Scene;
use super::view::page;
use crate::job::Refusal;
use crate::service::Error;
use crate::web::layout::sentence;
use crate::words::counted;

/// `refused` is a name that was tried, and why it would not do.
pub(super) fn welcome(visitor: &Visitor, scene: &Scene, refused: Option<(&str, &Error)>) -> Response {
    let main = html! {
        section.card.narrow {
            h1 dir="auto" { (scene.title.as_deref().unwrap_or("You are invited to judge")) }
            p {
                "You will see two entries at a time, and "
                @if scene.measure.is_some() { "give a value for each. " } @else { "choose the better. " }
                @match scene.share {
                    Some(share) => { "Expect up to " (counted(share, "pair")) ". " }
                    None if scene.is_anonymous => {}
                    None => { "Expect about " (counted(scene.left, "pair")) ". " }
                }
                "You can stop whenever you like."
            }
            form method="post" action=(visitor.site.link(visitor.path())) {
                (visitor.token.field())
                @if scene.is_anonymous {
                    button #start.primary name="name" value="" autofocus { "Start" }
                } @else {
                    (name_field(refused))
                }
            }
        }
    };
    page(visitor, scene, if refused.is_some() { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK }, false, main)
}

fn name_field(refused: Option<(&str, &Error)>) -> Markup {
    let is_taken = matches!(refused, Some((_, Error::Refused(Refusal::NameTaken(_)))));
    html! {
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
