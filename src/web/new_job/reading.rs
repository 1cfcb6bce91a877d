//! What the reader says of a list, in the form's words, and the fields that overrule it.

use maud::{Markup, html};

use super::draft::Draft;
use super::entries::{ITEMS, KIND, OUTPUTS};
use crate::cases::Lookalike;
use crate::items::{Change, FrontEnd, NO_COLUMN, NoteKind, Setting};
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
const KIND_LABEL: &str = "These are";
const KINDS: [(&str, &str); 2] = [(ITEMS, "Entries"), (OUTPUTS, "Systems' outputs on cases")];
const FORMATS: [(&str, &str); 2] = [("plain", "Plain text"), ("markdown", "Markdown")];
const REPEATS: [(&str, &str); 2] = [("", "Are a mistake"), ("first", "Keep the first")];
const EXTRA_CELLS: [(&str, &str); 2] = [("", "Are a mistake"), ("keep", "Keep them")];

/// The fields that say how to read the list.
const SETTINGS: [Setting; 13] = [
    Setting::Header,
    Setting::IdColumn,
    Setting::LabelColumn,
    Setting::TextColumn,
    Setting::MediaColumn,
    Setting::Separator,
    Setting::Encoding,
    Setting::Sheet,
    Setting::Repeats,
    Setting::ExtraCells,
    Setting::CaseColumn,
    Setting::PromptColumn,
    Setting::SystemColumn,
];

pub(super) fn label(setting: Setting) -> &'static str {
    match setting {
        Setting::Header => "The first row is",
        Setting::IdColumn => "Ids are in",
        Setting::LabelColumn => "Labels are in",
        Setting::TextColumn => "Texts are in",
        Setting::MediaColumn => "Pictures are in",
        Setting::Separator => "Cells are separated by",
        Setting::Encoding => "The file's alphabet",
        Setting::Sheet => "The sheet's name",
        Setting::Repeats => "Repeated entries",
        Setting::ExtraCells => "Cells past the header",
        Setting::CaseColumn => "The cases' ids are in",
        Setting::PromptColumn => "The cases' texts are in",
        Setting::SystemColumn => "The systems are in",
        Setting::OutputColumn => "The outputs are in",
    }
}

/// The form's names for the readers' options.
pub(super) struct Form;

impl FrontEnd for Form {
    fn name(&self, setting: Setting) -> String {
        format!("“{}”", label(setting))
    }

    fn advise(&self, change: Change) -> String {
        let choose = |setting: Setting, choice: &str| format!("set {} to “{choice}”", self.name(setting));
        match change {
            Change::Of(Setting::Sheet) => format!("fill in {}", self.name(Setting::Sheet)),
            Change::Of(setting) => format!("set {}", self.name(setting)),
            Change::Without(Setting::Separator) => choose(Setting::Separator, "Nothing"),
            Change::Without(setting) => choose(setting, "None"),
            Change::Header(true) => choose(Setting::Header, "A header"),
            Change::Header(false) => choose(Setting::Header, "An item"),
            Change::KeepFirst => self.advise(Change::Of(Setting::Repeats)),
            Change::KeepExtraCells => choose(Setting::ExtraCells, "Keep them"),
        }
    }

    fn by_means_of(&self, setting: Setting) -> String {
        format!("under {}", self.name(setting))
    }
}

/// `worded` gives the notes of one kind.
pub(super) fn notes(worded: impl Fn(NoteKind) -> Vec<String>) -> Markup {
    let assumed = worded(NoteKind::Assumed);
    html! {
        (left_out(&worded(NoteKind::LeftOut)))
        @for doubt in worded(NoteKind::Doubt) {
            p.notice.calm.doubt { (sentence(&doubt)) }
        }
        @if !assumed.is_empty() {
            p.hint { (sentence(&assumed.join("; "))) }
        }
    }
}

pub(super) fn lookalike(found: &Lookalike) -> Markup {
    let [_, (_, outputs)] = KINDS;
    html! { p.notice.doubt { (sentence(&format!("{found}; to compare the systems, set “{KIND_LABEL}” to “{outputs}”"))) } }
}

pub(super) fn left_out(notes: &[String]) -> Markup {
    html! {
        @if !notes.is_empty() {
            div.notice.left-out tabindex="0" role="group" aria-label="Left out" {
                @for note in notes { p { (sentence(note)) } }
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

pub(super) fn field<'a>(
    draft: &Draft,
    setting: Setting,
    options: impl IntoIterator<Item = (String, &'a str)>,
) -> Markup {
    select(draft, label(setting), setting.key(), options)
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
    let fields = html! {
        div.pair {
            (kind(draft))
            @if !names.is_empty() || is_in_doubt {
                (field(draft, Setting::IdColumn, columns()))
                (field(draft, Setting::LabelColumn, columns()))
                (field(draft, Setting::TextColumn, columns()))
                (field(draft, Setting::MediaColumn, columns()))
                (super::categories::folded(draft))
                (field(draft, Setting::Repeats, plain(REPEATS)))
                (table_fields(draft))
            }
        }
    };
    folded(draft, is_in_doubt, fields)
}

fn plain(options: [(&str, &'static str); 2]) -> [(String, &'static str); 2] {
    options.map(|(value, text)| (value.to_owned(), text))
}

pub(super) fn folded(draft: &Draft, is_in_doubt: bool, fields: Markup) -> Markup {
    let mut keys = SETTINGS.iter().map(|setting| setting.key()).chain([KIND]);
    let is_overridden = keys.any(|key| !draft.field(key).is_empty()) || !draft.output_columns.is_empty();
    html! {
        details #overrides open[is_in_doubt || is_overridden] {
            summary { "Not read as you meant?" }
            (fields)
        }
    }
}

pub(super) fn kind(draft: &Draft) -> Markup {
    select(draft, KIND_LABEL, KIND, fixed(&KINDS))
}

pub(super) fn text_format(draft: &Draft) -> Markup {
    select(draft, "The texts are", "text_format", fixed(&FORMATS))
}

/// How to cut a file into cells, whatever those mean.
pub(super) fn table_fields(draft: &Draft) -> Markup {
    html! {
        (field(draft, Setting::Header, fixed(&HEADERS)))
        (field(draft, Setting::Separator, fixed(&SEPARATORS)))
        (field(draft, Setting::ExtraCells, plain(EXTRA_CELLS)))
        @if let Some(file) = draft.files.a_table() {
            @if file.bytes.starts_with(b"PK") {
                label.field {
                    (label(Setting::Sheet))
                    input #sheet name="sheet" value=(draft.field("sheet"));
                }
            } @else {
                (field(draft, Setting::Encoding, fixed(&ENCODINGS)))
            }
        }
    }
}
