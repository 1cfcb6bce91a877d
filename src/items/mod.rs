//! Items, and reading lists of them as people save them.

mod columns;
mod data;
mod decode;
mod delimited;
mod item;
mod json;
mod list;
#[cfg(test)]
mod tests;
mod workbook;

use serde::Deserialize;
use utoipa::IntoParams;

pub(crate) use item::{Item, UPLOAD_PREFIX, is_web_address};
pub(crate) use list::{Builder, ItemList};

/// What a caller can settle that would otherwise be guessed.
#[derive(Clone, Debug, Default, Deserialize, IntoParams, clap::Args)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
#[command(next_help_heading = "Reading the list")]
pub(crate) struct Overrides {
    /// Whether the first row names the columns
    #[arg(long, value_name = "true|false", hide_possible_values = true)]
    pub(crate) header: Option<bool>,
    /// The column of ids, by name or by number from 1
    #[arg(long, value_name = "COLUMN")]
    pub(crate) id_column: Option<String>,
    /// The column of labels
    #[arg(long, value_name = "COLUMN")]
    pub(crate) label_column: Option<String>,
    /// The column of longer texts
    #[arg(long, value_name = "COLUMN")]
    pub(crate) text_column: Option<String>,
    /// The column of image, audio or video URLs
    #[arg(long, value_name = "COLUMN")]
    pub(crate) media_column: Option<String>,
    /// One character, `tab`, or `none` for one item a line
    #[arg(long)]
    pub(crate) separator: Option<String>,
    /// A text encoding, such as `windows-1250`
    #[arg(long)]
    pub(crate) encoding: Option<String>,
    /// The workbook's sheet, by name
    #[arg(long)]
    pub(crate) sheet: Option<String>,
}

/// A list as it was read.
pub(crate) struct Reading {
    pub(crate) items: ItemList,
    /// What was assumed, for the user to check.
    pub(crate) notes: Vec<String>,
    /// A table's column names.
    pub(crate) columns: Vec<String>,
}

/// Why a list was refused: the place, the cause and the remedy.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Unreadable(pub(crate) String);

/// Reads CSV, TSV, lines, JSON, JSON Lines or xlsx. The bytes decide which, not a name or a content type.
pub(crate) fn read(bytes: &[u8], overrides: &Overrides) -> Result<Reading, Unreadable> {
    let mut notes = Vec::new();
    let rows = match content(bytes, overrides, &mut notes)? {
        Content::Json(text) => {
            return Ok(Reading { items: json::items(&text, overrides, &mut notes)?, notes, columns: Vec::new() });
        }
        Content::Table(rows) => rows.0,
    };
    let (items, columns) = columns::items(&rows, overrides, &mut notes)?;
    Ok(Reading { items, notes, columns })
}

/// Any other table. JSON objects become rows, under a header of their keys.
pub(crate) struct Table {
    pub(crate) rows: Vec<Row>,
    pub(crate) is_json: bool,
}

/// Reads a table as an item list would be read.
pub(crate) fn table(bytes: &[u8], overrides: &Overrides, notes: &mut Vec<String>) -> Result<Table, Unreadable> {
    Ok(match content(bytes, overrides, notes)? {
        Content::Json(text) => Table { rows: json::rows(&text)?, is_json: true },
        Content::Table(rows) => Table { rows: rows.0, is_json: false },
    })
}

enum Content {
    Json(String),
    Table(Rows),
}

fn content(bytes: &[u8], overrides: &Overrides, notes: &mut Vec<String>) -> Result<Content, Unreadable> {
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::rows(bytes, overrides.sheet.as_deref(), notes).map(Content::Table);
    }
    let text = decode::text(bytes, overrides.encoding.as_deref(), notes)?;
    if overrides.separator.is_none() && json::looks_like(&text) {
        return Ok(Content::Json(text));
    }
    delimited::rows(&text, overrides.separator.as_deref(), notes).map(Content::Table)
}

/// A table's row, numbered as an editor or a spreadsheet shows it.
pub(crate) struct Row {
    pub(crate) number: usize,
    /// Trimmed, and without the empty cells at the end.
    pub(crate) cells: Vec<String>,
}

/// The rows that are not blank, and the memory that they take.
#[derive(Default)]
struct Rows(Vec<Row>, usize);

impl Rows {
    fn push<'a>(&mut self, number: usize, cells: impl IntoIterator<Item = &'a str>) -> Result<(), Unreadable> {
        let mut cells: Vec<&str> = cells.into_iter().map(trim).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        self.1 += cells.iter().map(|cell| 64 + cell.len()).sum::<usize>();
        if self.1 > 512 << 20 {
            return Err(Unreadable(format!(
                "row {number}: the table is too large; remove the rows and columns that you do not need"
            )));
        }
        if !cells.is_empty() {
            self.0.push(Row { number, cells: cells.into_iter().map(str::to_owned).collect() });
        }
        Ok(())
    }
}

/// Also drops the invisible characters that copying and joining files leave behind.
fn trim(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
    // ="007" is how some exports keep a spreadsheet from dropping zeros.
    cell.strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .filter(|inner| !inner.contains('"'))
        .unwrap_or(cell)
}
