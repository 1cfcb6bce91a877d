//! The list as it was read, and the card that a judge will see.

use maud::{Markup, html};

use super::draft::{Draft, OVERRIDES};
use super::wishes;
use crate::items::{Item, ItemList, Reading};
use crate::job::Display;
use crate::web::card::{self, Media};
use crate::web::layout::{Site, hidden, sentence};
use crate::words::grouped;

const FORMATS: [(&str, &str); 2] = [("plain", "Plain text"), ("markdown", "Markdown")];
const HEADERS: [(&str, &str); 2] = [("true", "A header"), ("false", "An item")];
const SEPARATORS: [(&str, &str); 4] =
    [("none", "Nothing: one entry a line"), (",", "Commas"), (";", "Semicolons"), ("tab", "Tabs")];
const ENCODINGS: [(&str, &str); 9] = [
    ("windows-1252", "Western European"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1254", "Turkish"),
    ("macintosh", "Mac Roman"),
    ("shift_jis", "Japanese"),
    ("euc-kr", "Korean"),
    ("gbk", "Simplified Chinese"),
    ("big5", "Traditional Chinese"),
];
const PREVIEWED: usize = 6;

fn select<'a>(draft: &Draft, label: &str, name: &str, options: impl IntoIterator<Item = (String, &'a str)>) -> Markup {
    html! {
        label.field {
            (label)
            select id=(name) name=(name) {
                @for (value, text) in options {
                    option value=(value) selected[draft.field(name) == value] { (text) }
                }
            }
        }
    }
}

/// Options that start with leaving it to the reader.
fn fixed<'a>(options: &[(&str, &'a str)]) -> Vec<(String, &'a str)> {
    [("", "Work it out")].iter().chain(options).map(|&(value, text)| (value.to_owned(), text)).collect()
}

pub(super) fn preview(site: &Site, draft: &Draft, reading: Option<&Result<Reading, String>>) -> Markup {
    let Some(reading) = reading else { return html! {} };
    let numbered: Vec<String> = (1..=12).map(|number: u32| format!("column {number}")).collect();
    let names = reading.as_ref().map_or(&numbered, |reading| &reading.columns);
    let columns = || {
        [(String::new(), "Work it out")]
            .into_iter()
            .chain((1..).zip(names).map(|(number, name): (u32, _)| (number.to_string(), name.as_str())))
    };
    let is_overridden = OVERRIDES.iter().chain(&["header"]).any(|name| !draft.field(name).is_empty());
    html! {
        @match reading {
            Err(why) => p.notice.bad { (sentence(why)) },
            Ok(Reading { items, notes, .. }) => {
                (hidden("n", items.len()))
                h3 {
                    (grouped(items.len())) @if items.len() == 1 { " entry" } @else { " entries" }
                    @if let Some((name, _)) = &draft.list_file {
                        " from "
                        bdi { (name) }
                    }
                }
                ul.items {
                    @for item in items.iter().take(PREVIEWED) { (previewed(site, &item)) }
                    @if items.len() as usize > PREVIEWED {
                        li.hint { "and " (grouped(items.len() - PREVIEWED as u32)) " more" }
                    }
                }
                @if !notes.is_empty() {
                    p.hint { (sentence(&notes.join("; "))) }
                }
                (first_card(site, draft, items, names))
            }
        }
        @if !names.is_empty() {
            details open[reading.is_err() || is_overridden] {
                summary { "Not read as you meant?" }
                div.pair {
                    (select(draft, "The first row is", "header", fixed(&HEADERS)))
                    (select(draft, "Ids are in", "id_column", columns()))
                    (select(draft, "Labels are in", "label_column", columns()))
                    (select(draft, "Cells are separated by", "separator", fixed(&SEPARATORS)))
                    @if let Some((_, bytes)) = &draft.list_file {
                        @if bytes.starts_with(b"PK") {
                            label.field {
                                "The sheet's name"
                                input #sheet name="sheet" value=(draft.field("sheet"));
                            }
                        } @else {
                            (select(draft, "The file's alphabet", "encoding", fixed(&ENCODINGS)))
                        }
                    }
                }
            }
        }
        @if draft.list_file.is_some() || !draft.uploads.is_empty() {
            p {
                button #remove-files.plain name="remove_files" value="yes" formnovalidate { "Remove the files" }
            }
        }
    }
}

fn previewed(site: &Site, item: &Item) -> Markup {
    html! {
        li {
            @if let Some(url) = item.media_url.as_ref().filter(|_| item.upload().is_some() && card::media_of(item) == Some(Media::Picture)) {
                img src=(site.link(url)) alt="";
            }
            bdi { (item.name()) }
            @if item.name() != item.id {
                bdi.hint { (item.id) }
            }
        }
    }
}

/// The first item's card, and what can be chosen about it. `header` gives the columns their order.
fn first_card(site: &Site, draft: &Draft, items: &ItemList, header: &[String]) -> Markup {
    let display = Display { show: draft.shown(items), text_format: draft.text_format(items).into() };
    let mut item = items.get(0).served_from(site.prefix());
    if !draft.field("blind").is_empty() {
        item = item.blinded(1, &display.show);
    }
    let mut columns = wishes::columns(items);
    columns.sort_by_key(|column| header.iter().position(|name| name == column));
    html! {
        div.sample {
            div {
                h3 { "What a judge sees" }
                div #card.card.item tabindex="0" role="group" aria-labelledby="sample" { (card::content(&item, &display, "sample")) }
            }
            @if !columns.is_empty() {
                fieldset {
                    legend { "Also show on the card" }
                    @for (place, column) in columns.iter().enumerate() {
                        label.choice {
                            input id={ "show-" (place) } type="checkbox" name="show" value=(column) checked[display.show.contains(column)];
                            bdi { (column) }
                        }
                    }
                }
            }
        }
        @if items.iter().take(50).any(|item| item.text.is_some()) {
            (select(draft, "The texts are", "text_format", fixed(&FORMATS)))
        }
    }
}
