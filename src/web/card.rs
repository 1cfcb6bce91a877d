//! An item shown as itself: its picture or player, its name, the chosen columns and its text.
//!
//! The judge's page, the form's preview and the result all draw it here, so that they agree.

use maud::{Markup, html};

use super::markdown;
use crate::items::{Item, is_web_address};
use crate::job::{Display, TextFormat};
use crate::service::media_type;

/// An item with more text than this is for reading, and not for a glance.
const LONG_TEXT: usize = 240;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Media {
    Picture,
    Audio,
    Video,
}

pub(super) fn media_of(item: &Item) -> Option<Media> {
    Some(match media_type(item.media_url.as_ref()?).and_then(|kind| kind.split('/').next()) {
        Some("audio") => Media::Audio,
        Some("video") => Media::Video,
        _ => Media::Picture,
    })
}

pub(super) fn is_long(item: &Item) -> bool {
    item.name().len() + item.text.as_ref().map_or(0, String::len) > LONG_TEXT
}

/// Whether there is nothing to show but the name.
pub(super) fn is_bare(item: &Item, display: &Display) -> bool {
    item.text.is_none() && item.media_url.is_none() && item.fields(&display.show).is_empty()
}

/// What stands inside a card. `id` is given to the name.
pub(super) fn content(item: &Item, display: &Display, id: &str) -> Markup {
    let name = item.name();
    let fields = item.fields(&display.show);
    html! {
        @if let (Some(url), Some(media)) = (&item.media_url, media_of(item)) {
            @match media {
                Media::Audio => audio controls preload="metadata" src=(url) aria-labelledby=(id) {},
                Media::Video => video controls playsinline preload="metadata" src=(url) aria-labelledby=(id) {},
                Media::Picture => figure {
                    img src=(url) alt=(name);
                    a.zoom href=(url) target="_blank" rel="noreferrer" aria-label={ "Zoom in on " (name) } { "Zoom" }
                },
            }
        }
        h2.name id=(id) dir="auto" { (name) }
        @if !fields.is_empty() {
            dl.fields {
                @for (column, value) in &fields {
                    dt dir="auto" { (column) }
                    dd dir="auto" { (field(value)) }
                }
            }
        }
        @if let Some(text) = &item.text {
            @match display.text_format {
                TextFormat::Plain => p.text dir="auto" { (text) },
                TextFormat::Markdown => div.text.markdown dir="auto" { (markdown::render(text)) },
            }
        }
    }
}

fn field(value: &str) -> Markup {
    if is_web_address(value) && !value.contains(char::is_whitespace) {
        html! { a href=(value) target="_blank" rel="noreferrer" { (value) } }
    } else {
        html! { (value) }
    }
}
