//! Systems' outputs as they were read, the first comparison, and the fields that overrule the reader.

use maud::{Markup, html};

use super::draft::Draft;
use super::reading::{self, Form, field, fixed};
use crate::cases::{Reading, Refusal};
use crate::items::{Item, NO_COLUMN, NoteKind, Setting};
use crate::job::Display;
use crate::numbers::CaseNumber;
use crate::web::card;
use crate::web::layout::{Site, hidden, sentence};
use crate::words::counted;

const PREVIEWED: usize = 20;
const REPEATS: [(&str, &str); 2] = [("first", "Keep the first"), ("refuse", "Are a mistake")];

pub(super) fn preview(site: &Site, draft: &Draft, reading: &Reading) -> Markup {
    let Reading { items, cases, notes, columns } = reading;
    let worded =
        |kind: NoteKind| notes.iter().filter(|note| note.kind() == kind).map(|note| note.worded(&Form)).collect();
    html! {
        (hidden("n", items.len()))
        (hidden("cases", cases.len()))
        h3 { (counted(items.len(), "system")) " on " (counted(cases.len(), "case")) }
        ul.items {
            @for item in items.iter().take(PREVIEWED) { li { bdi { (item.name()) } } }
            @if items.len() as usize > PREVIEWED { li.hint { "and " (items.len() as usize - PREVIEWED) " more" } }
        }
        (reading::left_out(&draft.files.refused))
        (reading::notes(worded))
        (first_comparison(site, draft, reading))
        @if draft.reused().is_none() { (overrides(draft, columns, false)) }
    }
}

pub(super) fn refusal(draft: &Draft, refusal: &Refusal) -> Markup {
    html! {
        p.notice.bad { (sentence(&refusal.worded(&Form))) }
        (reading::left_out(&draft.files.refused))
        (overrides(draft, &refusal.columns, true))
    }
}

fn first_comparison(site: &Site, draft: &Draft, Reading { items, cases, .. }: &Reading) -> Markup {
    let case = cases.get(CaseNumber(0));
    let display = Display { show: Vec::new(), text_format: draft.text_format(items, Some(cases)).into() };
    let is_blind = draft.filled("blind").is_some();
    let output = |(system, letter): (&String, &str)| {
        let item = case.output_of(Item::named(system)).served_from(site.prefix());
        if is_blind { card::unnamed(item, letter) } else { item }
    };
    let outputs: Vec<Item> =
        case.outputs.iter().flat_map(|outputs| outputs.keys()).zip(["A", "B"]).map(output).collect();
    html! {
        h3 { "What a judge sees" }
        div #card.comparison tabindex="0" role="group" aria-label="The first comparison" {
            (card::case(&case.shown().served_from(site.prefix()), &display))
            @for (place, item) in outputs.iter().enumerate() {
                div.card.item { (card::content(item, &display, &format!("sample-{place}"))) }
            }
        }
        @if outputs.iter().any(|item| item.text.is_some()) { (reading::text_format(draft)) }
    }
}

/// A column goes by its name, since several tables may have it in different places.
fn overrides(draft: &Draft, names: &[String], is_in_doubt: bool) -> Markup {
    let columns =
        || fixed(&[(NO_COLUMN, "None")]).into_iter().chain(names.iter().map(|name| (name.clone(), name.as_str())));
    let fields = html! {
        div.pair {
            (reading::kind(draft))
            @if !names.is_empty() {
                (field(draft, Setting::CaseColumn, columns()))
                (field(draft, Setting::PromptColumn, columns()))
                (field(draft, Setting::SystemColumn, columns()))
            }
            (field(draft, Setting::Repeats, fixed(&REPEATS)))
            @if !names.is_empty() || is_in_doubt { (reading::table_fields(draft)) }
        }
        @if !names.is_empty() {
            fieldset {
                legend { (reading::label(Setting::OutputColumn)) }
                p.hint { "Tick none to leave it to the reader." }
                @for (place, name) in names.iter().enumerate() {
                    label.choice {
                        input id={ "output-" (place) } type="checkbox" name=(Setting::OutputColumn.key()) value=(name) checked[draft.output_columns.contains(name)];
                        bdi { (name) }
                    }
                }
            }
        }
    };
    reading::folded(draft, is_in_doubt, fields)
}
