//! Items, and reading lists of them as people save them.

mod columns;
mod data;
mod decode;
mod delimited;
mod encoding;
mod files;
mod gather;
mod header;
mod heading;
mod item;
mod json;
mod list;
mod naming;
mod report;
mod roles;
mod rows;
mod split;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod values;
mod workbook;

use serde::Deserialize;
use utoipa::{IntoParams, ToSchema};

pub(crate) use columns::find_column;
pub(crate) use data::canonical;
pub(crate) use files::{document, is_clutter, is_table_name};
pub(crate) use heading::Heading;
pub(crate) use item::{Item, UPLOAD_PREFIX, excerpt, is_web_address, upload_of};
pub(crate) use list::{Builder, ItemList};
#[cfg(test)]
pub(crate) use report::Api;
pub(crate) use report::{
    Cause, Change, Flags, Flaw, FrontEnd, NoText, Note, NoteKind, Notes, Part, Place, Reason, Refusal, Setting,
    Unreadable,
};
use rows::Rows;
pub(crate) use rows::{MAX_COLUMNS, Row};
pub(crate) use stream::Table;
pub(crate) use values::{Sample, is_link};

/// As a column's name in an option, it leaves the role empty.
pub(crate) const NO_COLUMN: &str = "none";

/// What a caller can settle that would otherwise be guessed.
#[derive(Clone, Debug, Default, Deserialize, IntoParams, clap::Args)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
#[command(next_help_heading = "Reading the list")]
pub(crate) struct Overrides {
    /// Whether the first row names the columns
    #[arg(long, value_name = "true|false", hide_possible_values = true)]
    pub(crate) header: Option<bool>,
    /// The column of ids, by name or by number from 1. `none` numbers the items
    #[arg(long, value_name = "COLUMN")]
    pub(crate) id_column: Option<String>,
    /// The column of labels, or `none`
    #[arg(long, value_name = "COLUMN")]
    pub(crate) label_column: Option<String>,
    /// The column of longer texts, or `none`
    #[arg(long, value_name = "COLUMN")]
    pub(crate) text_column: Option<String>,
    /// The column of image, audio or video URLs, or `none`
    #[arg(long, value_name = "COLUMN")]
    pub(crate) media_column: Option<String>,
    /// One character, `tab`, `spaces`, or `none` for one item a line
    #[arg(long)]
    pub(crate) separator: Option<String>,
    /// A text encoding, such as `windows-1250`
    #[arg(long)]
    pub(crate) encoding: Option<String>,
    /// The workbook's sheet, by name
    #[arg(long)]
    pub(crate) sheet: Option<String>,
    /// What to do with rows that repeat an id: `refuse` the list, or keep the `first` of each
    #[arg(long, value_name = "WHAT")]
    #[param(inline)]
    pub(crate) repeats: Option<Repeats>,
    /// What to do with cells past the end of the header: `refuse` the list, or `keep` them as data
    #[arg(long, value_name = "WHAT")]
    #[param(inline)]
    pub(crate) extra_cells: Option<ExtraCells>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Repeats {
    Refuse,
    First,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ExtraCells {
    Refuse,
    Keep,
}

/// A list as it was read.
#[derive(Default)]
pub(crate) struct Reading {
    pub(crate) items: ItemList,
    pub(crate) notes: Notes,
    /// A table's column names, or the keys of JSON objects.
    pub(crate) columns: Vec<String>,
}

/// Reads CSV, TSV, lines, JSON, JSON Lines or xlsx. The bytes decide which, not a name or a content type.
pub(crate) fn read(bytes: &[u8], overrides: &Overrides) -> Result<Reading, Refusal> {
    let mut notes = Notes::default();
    let mut columns = Vec::new();
    let items = content(bytes, overrides, &mut notes).and_then(|content| match content {
        Content::Json(text) => json::items(&text, overrides, &mut columns, &mut notes),
        Content::Table(rows) => table::items(&rows.all, overrides, &mut columns, &mut notes),
    });
    match items {
        Ok(items) => Ok(Reading { items, notes, columns }),
        Err(why) => Err(Refusal { why, columns }),
    }
}

/// A file's text, with `\n` line ends.
pub(crate) fn plain_text(bytes: &[u8], overrides: &Overrides) -> Result<String, Unreadable> {
    decode::text(bytes, overrides.encoding.as_deref(), &mut Notes::default())
}

enum Content {
    Json(String),
    Table(Rows),
}

fn content(bytes: &[u8], overrides: &Overrides, notes: &mut Notes) -> Result<Content, Unreadable> {
    if is_workbook(bytes) {
        return workbook::rows(bytes, overrides.sheet.as_deref(), notes).map(Content::Table);
    }
    let text = decode::text(bytes, overrides.encoding.as_deref(), notes)?;
    if overrides.separator.is_none() && json::looks_like(&text) {
        return Ok(Content::Json(text));
    }
    delimited::rows(&text, overrides.separator.as_deref(), notes).map(Content::Table)
}

fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}
