//! What the reader says of a list, in the form's words, and the fields that overrule it.

use maud::{Markup, html};

use super::draft::{Draft, OVERRIDES};
use crate::items::{NO_COLUMN, NoteKind, Notes};
use crate::web::layout::sentence;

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
const REPEATS: [(&str, &str); 2] = [("", "Are a mistake"), ("first", "Keep the first")];
const EXTRA_CELLS: [(&str, &str); 2] = [("", "Are a mistake"), ("keep", "Keep them")];

/// How the reader names its options, and how this form does.
const WORDING: [(&str, &str); 13] = [
    ("set header=true", "set “The first row is” to “A header”"),
    ("set header=false", "set “The first row is” to “An item”"),
    ("set id_column=none", "set “Ids are in” to “None”"),
    ("set text_column=none", "set “Texts are in” to “None”"),
    ("set separator=none", "set “Cells are separated by” to “Nothing”"),
    ("set repeats=first", "set “Repeated entries”"),
    ("set extra_cells=keep", "set “Cells past the header” to “Keep them”"),
    ("set id_column", "set “Ids are in”"),
    ("with id_column", "under “Ids are in”"),
    ("set text_column", "set “Texts are in”"),
    ("set separator", "set “Cells are separated by”"),
    ("set encoding", "set “The file's alphabet”"),
    ("set sheet", "fill in “The sheet's name”"),
];

pub(super) fn reworded(said: &str) -> String {
    sentence(&WORDING.iter().fold(said.to_owned(), |said, (option, field)| said.replace(option, field)))
}

pub(super) fn notes(notes: &Notes) -> Markup {
    let assumed: Vec<&str> = notes.of(NoteKind::Assumed).collect();
    html! {
        (left_out(notes.of(NoteKind::LeftOut)))
        @for doubt in notes.of(NoteKind::Doubt) {
            p.notice.calm.doubt { (reworded(doubt)) }
        }
        @if !assumed.is_empty() {
            p.hint { (sentence(&assumed.join("; "))) }
        }
    }
}

pub(super) fn left_out<'a>(notes: impl Iterator<Item = &'a str>) -> Markup {
    let notes: Vec<&str> = notes.collect();
    html! {
        @if !notes.is_empty() {
            div.notice.left-out tabindex="0" role="group" aria-label="Left out" {
                @for note in notes { p { (reworded(note)) } }
            }
        }
    }
}

pub(super) fn select<'a>(
    draft: &Draft,
    label: &str,
    name: &str,
    options: impl IntoIterator<Item = (String, &'a str)>,
) -> Markup {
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
pub(super) fn fixed<'a>(options: &[(&str, &'a str)]) -> Vec<(String, &'a str)> {
    [("", "Work it out")].iter().chain(options).map(|&(value, text)| (value.to_owned(), text)).collect()
}

/// `names` are the list's columns. `is_in_doubt` unfolds the fields.
pub(super) fn overrides(draft: &Draft, names: &[String], is_in_doubt: bool) -> Markup {
    let columns = || {
        let named = (1..).zip(names).map(|(number, name): (u32, &String)| (number.to_string(), name.as_str()));
        fixed(&[(NO_COLUMN, "None")]).into_iter().chain(named)
    };
    let plain = |options: [(&str, &'static str); 2]| options.map(|(value, text)| (value.to_owned(), text));
    let is_overridden = OVERRIDES.iter().any(|name| !draft.field(name).is_empty());
    html! {
        details #overrides open[is_in_doubt || is_overridden] {
            summary { "Not read as you meant?" }
            div.pair {
                (select(draft, "The first row is", "header", fixed(&HEADERS)))
                (select(draft, "Ids are in", "id_column", columns()))
                (select(draft, "Labels are in", "label_column", columns()))
                (select(draft, "Texts are in", "text_column", columns()))
                (select(draft, "Pictures are in", "media_column", columns()))
                (select(draft, "Repeated entries", "repeats", plain(REPEATS)))
                (select(draft, "Cells are separated by", "separator", fixed(&SEPARATORS)))
                (select(draft, "Cells past the header", "extra_cells", plain(EXTRA_CELLS)))
                @if let Some(file) = draft.files.list() {
                    @if file.bytes.starts_with(b"PK") {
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
}
