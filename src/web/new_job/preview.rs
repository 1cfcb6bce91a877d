//! The list as it was read, and the card that a judge will see.

use maud::{Markup, html};

use super::draft::Draft;
use super::entries::{BLIND_OFFERED, Entries};
use super::outputs;
use super::reading::{self, Form};
use super::refused::Refused;
use crate::items::{Item, ItemList, NoteKind, Reading};
use crate::job::Display;
use crate::numbers::ItemNumber;
use crate::web::card;
use crate::web::layout::{Site, hidden, sentence};
use crate::words::grouped;

const PREVIEWED: usize = 6;

pub(super) fn preview(site: &Site, draft: &Draft, reading: Option<&Result<Entries, Refused>>) -> Markup {
    let refused = reading::left_out(&draft.files.refused);
    html! {
        @match reading {
            None => (refused),
            Some(Ok(Entries::Outputs(reading))) => (outputs::preview(site, draft, reading)),
            Some(Err(Refused::Outputs(refusal))) => (outputs::refusal(draft, refusal)),
            Some(Err(why)) => {
                p.notice.bad { (sentence(&why.to_string())) }
                (refused)
                (reading::overrides(draft, why.columns(), true))
            }
            Some(Ok(Entries::Items(Reading { items, notes, columns }, lookalike))) => {
                (entries(site, draft, items))
                (refused)
                @if let Some(found) = lookalike { (reading::lookalike(found)) }
                (reading::notes(|kind| notes.of(kind).map(|note| note.worded(&Form)).collect()))
                (first_card(site, draft, items))
                @if !columns.is_empty() || draft.files.count() > 1 {
                    (reading::overrides(draft, columns, notes.of(NoteKind::Doubt).next().is_some()))
                } @else {
                    (super::categories::folded(draft))
                }
            }
        }
        @if reading.is_some() && draft.filled(BLIND_OFFERED).is_some() { (hidden(BLIND_OFFERED, "yes")) }
        (draft.ticks.as_fields())
        @if !draft.files.is_empty() {
            p {
                button #remove-files.plain name="remove_files" value="yes" formnovalidate { "Remove the files" }
            }
        }
    }
}

fn entries(site: &Site, draft: &Draft, items: &ItemList) -> Markup {
    html! {
        (hidden("n", items.len()))
        h3 {
            (grouped(items.len())) @if items.len() == 1 { " entry" } @else { " entries" }
            @if let Some(file) = draft.files.list() {
                " from "
                bdi { (file.name) }
            }
        }
        ul.items {
            @for item in items.iter().take(PREVIEWED) { (previewed(site, &item)) }
            @if items.len() as usize > PREVIEWED {
                li.hint { "and " (grouped(items.len() - PREVIEWED as u32)) " more" }
            }
        }
    }
}

fn previewed(site: &Site, item: &Item) -> Markup {
    html! {
        li {
            @if let Some(url) = card::thumbnail(item).filter(|_| item.upload().is_some()) {
                img src=(site.link(url)) alt="";
            }
            bdi { (item.name()) }
            @if item.name() != item.id {
                bdi.hint { (item.id) }
            }
        }
    }
}

/// The first item's card, and what can be chosen about it.
fn first_card(site: &Site, draft: &Draft, items: &ItemList) -> Markup {
    let display = Display { show: draft.ticks.ticked.clone(), text_format: draft.text_format(items, None).into() };
    let mut item = items.get(ItemNumber(0)).served_from(site.prefix());
    if !draft.field("blind").is_empty() {
        item = item.blinded(1, &display.show);
    }
    html! {
        div.sample {
            div {
                h3 { "What a judge sees" }
                div #card.card.item tabindex="0" role="group" aria-labelledby="sample" { (card::content(&item, &display, "sample")) }
            }
            (draft.ticks.boxes(&draft.columns))
        }
        @if items.iter().take(50).any(|item| item.text.is_some()) {
            (reading::text_format(draft))
        }
    }
}
