//! Reads a file of recorded votes, in any form that an item list may have. Our own transcripts are such files.
//!
//! The first rows decide the file's [`layout`]: which column has which role. Then the rows pass one at a time into a
//! [`tally`], so only the votes are ever held. What the user is told is data, which [`report`] words.

mod case_names;
pub(crate) mod cells;
mod codes;
mod corrections;
mod ids;
mod kept;
mod layout;
mod meaning;
mod options;
mod reader;
mod report;
mod rows;
mod tally;
#[cfg(test)]
mod tests;
mod transcript;
mod unsettled;
mod verdicts;

use std::collections::{BTreeSet, HashMap};
use std::io::Read;

use crate::items::{Row, Table};
use crate::names::Names;
use crate::ranking::Vote;
pub(crate) use case_names::CaseNames;
pub(crate) use ids::Ids;
pub(crate) use kept::Kept;
use layout::{Header, SAMPLED_ROWS};
pub(crate) use layout::{Named, words};
pub(crate) use options::{Options, Role, WinnerValues};
use reader::Reader;
pub(crate) use report::words::{listed, quoted};
pub(crate) use report::{LeftOut, Note, Notes, Refusal};

/// The first rows are held to find the layout, unless they are as large as this.
const MOST_SAMPLED_BYTES: usize = 128 << 20;
/// Two columns have no header if the first row's ids come again, which among many items may be far down.
const MOST_ROWS_TO_A_REPEAT: usize = 1_000_000;

/// The votes that stand in a file. Items and judges are numbered as they first appear.
pub(crate) struct Votes {
    pub(crate) ids: Names,
    pub(crate) labels: HashMap<u32, String>,
    /// A vote that names no judge has the empty name.
    pub(crate) judges: Names,
    /// None unless the votes say what they were given on.
    pub(crate) cases: CaseNames,
    pub(crate) votes: Vec<Vote>,
    /// The items that a transcript withdrew.
    pub(crate) withdrawn: BTreeSet<u32>,
    /// The readings that a transcript kept with its votes.
    pub(crate) kept: Kept,
    /// What was assumed and what was left out, for the user to check.
    pub(crate) notes: Notes,
}

/// One of the two items of a row, in the order of their roles: left before right, and winner before loser.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Side {
    First,
    Second,
}

impl Side {
    const BOTH: [Self; 2] = [Self::First, Self::Second];

    fn other(self) -> Self {
        if self == Self::First { Self::Second } else { Self::First }
    }
}

pub(crate) fn read(mut input: impl Read, options: &Options) -> Result<Votes, Refusal> {
    let mut table = Table::open(&mut input, &options.table, |rows| Header::is_evident(rows, options))?;
    let mut sample = Vec::new();
    fill(&mut sample, &mut table, SAMPLED_ROWS)?;
    let mut header = Header::find(&sample, table.keys(), options);
    if header.is_err() && table.keys().is_none() && sample.first().is_some_and(|first| first.cells.len() == 2) {
        fill(&mut sample, &mut table, MOST_ROWS_TO_A_REPEAT)?;
        header = Header::find(&sample, None, options);
    }
    let header = header?;
    let mut body = sample.split_off(header.body_start);
    let mut reader = Reader::new(header, options);
    for row in &body {
        reader.take(row)?;
    }
    body.truncate(SAMPLED_ROWS - 1);
    while let Some(row) = table.next_row()? {
        // A JSON object may bring a key that none before it had, as the first tie does.
        if let Some(keys) = table.keys().filter(|keys| keys.len() > reader.width()) {
            body.insert(0, row.clone());
            reader.widen(Header::find(&body, Some(keys), options)?);
        }
        reader.take(&row)?;
    }
    reader.finish(table.into_notes())
}

fn fill(sample: &mut Vec<Row>, table: &mut Table, most_rows: usize) -> Result<(), Refusal> {
    let mut bytes = 0;
    while sample.len() < most_rows && bytes < MOST_SAMPLED_BYTES {
        let Some(row) = table.next_row()? else { break };
        bytes += row.weight();
        sample.push(row);
    }
    Ok(())
}
