//! Reads a file of saved readings: a table, or what hyperfine or Google Benchmark wrote.
//!
//! The [`header`] says which of these it is, and what each column is for. The rows then pass into a [`gather`]er,
//! which brings them to one unit. What the user is told is data, which [`report`] words.

mod columns;
mod gather;
mod google;
mod header;
mod hyperfine;
mod likeness;
mod number;
mod report;
mod roles;
mod rows;
mod table;
#[cfg(test)]
mod tests;
mod transcript;
mod unit;

use std::collections::{BTreeSet, HashMap};

use crate::items::Overrides;
use crate::measure::{Better, Measure};
use crate::names::Names;
use crate::ranking::MAX_ITEMS;
use crate::votes;
use gather::Gatherer;
use header::{Header, Layout};
pub(crate) use likeness::{Likeness, likeness};
use report::Cause;
pub(crate) use report::{Notes, Refusal};
use rows::Rows;
pub(crate) use transcript::of_transcript;
pub(crate) use unit::converted;

/// What a caller can settle that would otherwise be guessed. A column goes by its name, its number from 1, or `none`.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) table: Overrides,
    pub(crate) better: Option<Better>,
    /// Times are converted to it.
    pub(crate) unit: Option<String>,
    pub(crate) item_column: Option<String>,
    pub(crate) value_columns: Vec<String>,
    pub(crate) case_column: Option<String>,
    pub(crate) unit_column: Option<String>,
    pub(crate) valid_column: Option<String>,
}

/// The readings that stand in a file. Items and cases are numbered as they first appear.
pub(crate) struct Readings {
    pub(crate) ids: Names,
    pub(crate) labels: HashMap<u32, String>,
    /// Every reading has a case, or none has.
    pub(crate) cases: Vec<String>,
    pub(crate) all: Vec<Reading>,
    pub(crate) source: Source,
    /// Only a transcript's has a tolerance.
    pub(crate) measure: Measure,
    pub(crate) unit: Option<String>,
    /// The items that a transcript withdrew.
    pub(crate) withdrawn: BTreeSet<u32>,
    /// What was assumed and what was left out, for the user to check.
    pub(crate) notes: Notes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reading {
    pub(crate) item: u32,
    pub(crate) value: f64,
    pub(crate) case: Option<u32>,
    /// Its row, or in a transcript its comparison.
    pub(crate) row: usize,
}

/// What the file is, which says whether readings were taken side by side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Source {
    /// A row has the readings of one item, or a cell has several.
    Table,
    /// A row has one reading of each item.
    SideBySide,
    /// The readings come two by two, as they were compared.
    Transcript,
    /// Hyperfine or Google Benchmark, which finish with one item before they start the next.
    Tool,
}

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Readings, Refusal> {
    let rows = Rows::read(bytes, options)?;
    let header = Header::find(&rows.all, rows.keys.as_deref(), options)?;
    let refusal = |cause: Cause, row: Option<usize>| Refusal { cause, row, columns: header.names.clone() };
    if let Layout::Transcript = header.layout {
        let of_votes = votes::Options { table: options.table.clone(), most_items: MAX_ITEMS, ..Default::default() };
        let read = votes::read(bytes, &of_votes).map_err(|refusal| Cause::Transcript(Box::new(refusal)))?;
        return of_transcript(read, options);
    }
    let body = &rows.all[header.body_start..];
    let mut gatherer = Gatherer::new(options, rows.notes);
    let better = header.better(options).map_err(|cause| refusal(cause, None))?;
    let source = header.take(body, &mut gatherer).map_err(|(cause, row)| refusal(cause, Some(row)))?;
    gatherer.finish(source, better).map_err(|cause| refusal(cause, None))
}
