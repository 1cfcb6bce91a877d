//! The new-job form's markup.

use maud::{Markup, html};

use super::Findings;
use super::draft::{Draft, OVERRIDES};
use crate::items::{Item, Reading};
use crate::selection::Strategy;
use crate::service::is_image;
use crate::web::layout::{Site, hidden, sentence};
use crate::web::session::Organiser;
use crate::words::{counted, grouped};

const ERROR_RATES: [(&str, &str, &str); 4] = [
    ("0.3", "People, on a matter of taste", "wrong up to 3 times in 10"),
    ("0.2", "Trained judges", "wrong up to 2 in 10"),
    ("0.1", "Clear differences, or a noisy test", "wrong up to 1 in 10"),
    ("0.02", "A precise instrument", "wrong up to 1 in 50"),
];
const HEADERS: [(&str, &str); 2] = [("true", "A header"), ("false", "An item")];
const SEPARATORS: [(&str, &str); 4] =
    [("none", "Nothing: one item a line"), (",", "Commas"), (";", "Semicolons"), ("tab", "Tabs")];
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

pub(super) fn form(organiser: &Organiser, draft: &Draft, findings: &Findings) -> Markup {
    let (site, value) = (&organiser.site, |name: &str| draft.field(name));
    html! {
        h1 { "New job" }
        div #complaints role="alert" {
            @for complaint in &findings.complaints {
                p.notice.bad { (sentence(complaint)) }
            }
        }
        form #new-job.columns method="post" action=(site.link("/jobs/new")) enctype="multipart/form-data" {
            (organiser.token.field())
            (hidden("once", value("once")))
            // Enter presses a form's first button, and should only preview.
            button hidden name="action" value="preview" {}
            div {
                section.card {
                    h2 { "What is being judged?" }
                    label.field {
                        "Title"
                        input
                            name="title"
                            value=(value("title"))
                            maxlength="1000"
                            placeholder="Autumn cider tasting"
                            dir="auto";
                    }
                    label.field {
                        "The question that judges see"
                        input
                            name="question"
                            value=(value("question"))
                            maxlength="10000"
                            placeholder="Which is better?"
                            dir="auto";
                    }
                    // A browser drops one line break after the opening tag, and row numbers must not shift.
                    label.field {
                        "Paste the items, one a line or from a spreadsheet"
                        textarea name="list" rows="6" dir="auto" { "\n" (value("list")) }
                    }
                    label #drop.drop {
                        strong { "Or add files" }
                        span.hint {
                            "A spreadsheet (xlsx, CSV, JSON), or images, audio and video of up to 20 MiB each."
                            span.scripted { " You can drop them, or their folder, here." }
                        }
                        input type="file" name="files" multiple;
                    }
                    div #files {
                        @for (url, name) in &draft.uploads { (hidden("upload", format_args!("{url} {name}"))) }
                        @if let Some(kept) = draft.kept_file() { (hidden("kept_file", kept)) }
                    }
                    div #preview aria-live="polite" { (preview(site, draft, findings.reading.as_ref())) }
                }
                section.card {
                    h2 { "How good must the pick be?" }
                    div.pair {
                        label.field {
                            "Among the best"
                            input type="number" name="top_k" value=(value("top_k")) min="1" required;
                            span.hint { "1 asks for the very best, and costs the most." }
                        }
                        label.field {
                            "How sure, in percent"
                            input
                                type="number"
                                name="confidence"
                                value=(value("confidence"))
                                min="50"
                                max="100"
                                step="any"
                                required;
                        }
                    }
                }
                (judges(draft))
            }
            aside.card.sticky {
                h2 { "What it will take" }
                div #quote aria-live="polite" { (super::quote::render(findings.quote.as_ref())) }
                div.row {
                    button.unscripted name="action" value="preview" { "Preview" }
                    button.primary name="action" value="create" { "Start the job" }
                }
            }
        }
    }
}

fn judges(draft: &Draft) -> Markup {
    let strategies = Strategy::ALL.iter().map(|strategy| (strategy.name().to_owned(), strategy.name()));
    html! {
        section.card {
            h2 { "Who judges?" }
            label.field {
                "How many people"
                input type="number" name="panel_size" value=(draft.field("panel_size")) min="1" max="10000";
                span.hint {
                    "Nobody is then shown a pair twice. Leave it empty if a judge may repeat a pair, as a test rig can."
                }
            }
            fieldset {
                legend { "How often one answer is wrong" }
                @for (rate, name, meaning) in ERROR_RATES {
                    label.choice {
                        input type="radio" name="error_rate" value=(rate) checked[draft.field("error_rate") == rate];
                        span {
                            (name)
                            " "
                            span.hint { (meaning) }
                        }
                    }
                }
            }
            label.choice {
                input type="checkbox" name="blind" checked[!draft.field("blind").is_empty()];
                span {
                    "Blind "
                    span.hint { "judges see a number in place of each name" }
                }
            }
            details {
                summary { "More options" }
                div.pair {
                    label.field {
                        "Minutes that a judge keeps a pair"
                        input type="number" name="lease_minutes" value=(draft.field("lease_minutes")) min="1" max="43200";
                    }
                    (select(draft, "Strategy", "strategy", strategies))
                }
            }
        }
    }
}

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

fn preview(site: &Site, draft: &Draft, reading: Option<&Result<Reading, String>>) -> Markup {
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
                    (counted(items.len(), "item"))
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
            @if let Some(url) = item.media_url.as_ref().filter(|url| item.upload().is_some() && is_image(url)) {
                img src=(site.link(url)) alt="";
            }
            bdi { (item.name()) }
            @if item.name() != item.id {
                bdi.hint { (item.id) }
            }
        }
    }
}
