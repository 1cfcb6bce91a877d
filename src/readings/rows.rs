//! A file's rows, all at once: a value's meaning may depend on those below it.

use super::report::{Cause, Limited};
use super::{Header, Options, Refusal};
use crate::items::{self, Notes, Overrides, Row, Table};

/// Of the rows in memory.
const MOST_BYTES: usize = 1 << 30;

pub(super) struct Rows {
    pub(super) all: Vec<Row>,
    /// Those of JSON objects.
    pub(super) keys: Option<Vec<String>>,
    pub(super) notes: Notes,
}

impl Rows {
    pub(super) fn read(bytes: &[u8], options: &Options) -> Result<Self, Refusal> {
        Self::of(bytes, &options.table, options).or_else(|refusal| {
            let text = items::plain_text(bytes, &options.table).ok();
            let Some(mended) = text.as_deref().and_then(with_words_quoted) else { return Err(refusal) };
            Self::of(mended.as_bytes(), &Overrides { encoding: None, ..options.table.clone() }, options)
        })
    }

    fn of(mut bytes: &[u8], overrides: &Overrides, options: &Options) -> Result<Self, Refusal> {
        let mut table = Table::open(&mut bytes, overrides, |rows| Header::is_evident(rows, options))?;
        let mut all = Vec::new();
        let mut weight = 0;
        while let Some(row) = table.next_row()? {
            weight += row.weight();
            if weight > MOST_BYTES {
                let cause = Cause::TooMany(Limited::Rows);
                return Err(Refusal { cause, row: Some(row.number), columns: Vec::new() });
            }
            all.push(row);
        }
        Ok(Self { all, keys: table.keys().map(<[String]>::to_vec), notes: table.into_notes() })
    }
}

/// Google Benchmark and Python write `NaN` and `Infinity` bare, which JSON does not allow. `None` if there are none.
fn with_words_quoted(json: &str) -> Option<String> {
    let mut mended = String::new();
    let mut rest = Some(json).filter(|json| json.trim_start().starts_with(['{', '[']))?;
    let mut is_in_string = false;
    while let Some(next) = rest.chars().next() {
        let word = ["NaN", "-NaN", "Infinity", "-Infinity"].into_iter().find(|word| rest.starts_with(word));
        if let Some(word) = word.filter(|_| !is_in_string) {
            mended.extend(["\"", word, "\""]);
            rest = &rest[word.len()..];
            continue;
        }
        let is_escape = rest.starts_with("\\\"") || rest.starts_with("\\\\");
        let (taken, after) = rest.split_at(if is_escape { 2 } else { next.len_utf8() });
        is_in_string ^= next == '"';
        mended.push_str(taken);
        rest = after;
    }
    (mended.len() > json.len()).then_some(mended)
}
