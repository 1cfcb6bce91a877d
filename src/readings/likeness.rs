//! Tells readings from votes, for a user who did not say which way is better.

use super::columns::Columns;
use super::header::{Header, Layout};
use super::number::is_number;
use super::report::Cause;
use super::{Options, Refusal};
use crate::items::{Row, Table};

/// How much the start of a file looks like readings, to one who expected votes.
#[derive(Debug, PartialEq)]
pub(crate) enum Likeness {
    /// A tool wrote it. Or it has names beside numbers and no header, which the reader of votes
    /// would take for winners and losers.
    Sure,
    /// Its columns are named as for readings or their means. If it cannot be read as votes, this says what it lacks.
    Named(Refusal),
    None,
}

pub(crate) fn likeness(mut start: &[u8], options: &Options) -> Likeness {
    if is_a_tools(start) {
        return Likeness::Sure;
    }
    let Ok(mut table) = Table::open(&mut start, &options.table, |rows| Header::is_evident(rows, options)) else {
        return Likeness::None;
    };
    let rows: Vec<Row> = std::iter::from_fn(|| table.next_row().ok()?).take(200).collect();
    if table.keys().is_none() && is_bare(&rows) {
        return Likeness::Sure;
    }
    match Header::find(&rows, table.keys(), options) {
        Ok(Header { layout: Layout::Table(roles), names, body_start, .. })
            if roles.are_named(&Columns::new(&names, &rows[body_start..])) =>
        {
            Likeness::Named(Cause::NoDirection.into())
        }
        Ok(Header { layout: Layout::Hyperfine(_) | Layout::Google(_), .. }) => Likeness::Sure,
        Err(refusal @ Refusal { cause: Cause::OnlyMeans(_), .. }) => Likeness::Named(refusal),
        _ => Likeness::None,
    }
}

/// Two columns of whole numbers, or with an id in both, may be winners and losers.
fn is_bare(rows: &[Row]) -> bool {
    let is_reading = |row: &Row| {
        row.cells.len() == 2 && is_number(row.cell(1)) && rows.iter().all(|other| other.cell(0) != row.cell(1))
    };
    let is_whole = |row: &Row| row.cells.iter().all(|cell| cell.parse::<u64>().is_ok());
    rows.iter().all(is_reading) && !rows.iter().all(is_whole)
}

/// Its JSON is one object, which `start` may not hold whole. Both tools begin it in a way of their own.
fn is_a_tools(start: &[u8]) -> bool {
    let marks: Vec<u8> = start.iter().copied().filter(u8::is_ascii_graphic).take(1 << 16).collect();
    let marks = String::from_utf8_lossy(&marks);
    marks.starts_with(r#"{"results":[{"command":"#) && marks.contains(r#""mean":"#)
        || marks.starts_with(r#"{"context":{"#) && marks.contains(r#""benchmarks":["#)
}
