//! Finds the row that names the columns, and what kind of file they are from.

use super::columns::{Column, Columns};
use super::gather::Gatherer;
use super::google::Google;
use super::hyperfine::Hyperfine;
use super::number::{is_number, several};
use super::report::{Cause, Note, Refusal, Role};
use super::roles::Roles;
use super::{Options, Source, table};
use crate::items::Row;
use crate::measure::Better;
use crate::votes;
use crate::votes::cells::is_missing;

/// How far down a header is looked for.
const MOST_TITLE_ROWS: usize = 50;

pub(super) struct Header {
    pub(super) names: Vec<String>,
    pub(super) layout: Layout,
    /// How many rows stand above the table.
    titles: usize,
    /// The place of the first row of readings. Without a header, that is the table's first.
    pub(super) body_start: usize,
    has_names: bool,
}

pub(super) enum Layout {
    Table(Roles),
    Hyperfine(Hyperfine),
    Google(Google),
    Transcript,
}

impl Layout {
    fn find(names: &[String], rows: &[Row], options: &Options) -> Result<Self, Cause> {
        let columns = Columns::new(names, rows);
        let is_transcript = columns.exactly("at").and(columns.exactly("type")).is_some();
        if is_transcript && (columns.exactly("format").is_some() || columns.exactly("left_label").is_some()) {
            Ok(Self::Transcript)
        } else if let Some(hyperfine) = Hyperfine::find(&columns, options) {
            Ok(Self::Hyperfine(hyperfine))
        } else if Google::wrote(&columns, options) {
            Google::find(columns, options).map(Self::Google)
        } else {
            Roles::find(columns, options).map(Self::Table)
        }
    }
}

impl Header {
    /// `keys` are those of JSON objects.
    pub(super) fn find(rows: &[Row], keys: Option<&[String]>, options: &Options) -> Result<Self, Refusal> {
        let refusal = |cause: Cause, names: &[String]| Refusal { cause, row: None, columns: names.to_vec() };
        if rows.is_empty() {
            return Err(refusal(Cause::NoReadings(Vec::new()), &[]));
        }
        if let Some(keys) = keys {
            let layout = Layout::find(keys, rows, options).map_err(|cause| refusal(cause, keys))?;
            return Ok(Self { names: keys.to_vec(), layout, titles: 0, body_start: 0, has_names: true });
        }
        let mut refusals = Vec::new();
        for (at, row) in rows.iter().enumerate().take(MOST_TITLE_ROWS) {
            match Self::at(rows, at, options) {
                Ok(Some(header)) => return Ok(header),
                Ok(None) => {}
                Err(cause) => refusals.push((row, cause)),
            }
            // The rows below a header that was refused must not pass for a table of their own.
            let has_numbers = |row: &Row| row.cells.iter().filter(|cell| is_number(cell)).count();
            if rows.get(at + 1..at + 3).is_some_and(|below| below.iter().all(|row| has_numbers(row) > 0))
                && refusals.last().is_some_and(|(last, _)| last.number == row.number && row.filled_count() > 1)
            {
                break;
            }
        }
        let fullest = refusals.into_iter().min_by_key(|(row, _)| std::cmp::Reverse(row.filled_count()));
        let (row, cause) = fullest.unwrap_or((&rows[0], Cause::NoValues));
        Err(refusal(cause, &row.cells))
    }

    /// The table that starts at a row. `None` if that is a title.
    fn at(rows: &[Row], at: usize, options: &Options) -> Result<Option<Self>, Cause> {
        let names = rows[at].cells.clone();
        let below = &rows[at + 1..];
        let layout = Layout::find(&names, below, options)?;
        if let Layout::Table(roles) = &layout {
            let columns = Columns::new(&names, below);
            let next = below.iter().find(|row| !row.is_rule()).unwrap_or(&rows[at]);
            let is_word = |cell: &str| !is_number(cell) && !is_missing(cell) && several(cell).is_none();
            let has_words_below = roles.values.iter().all(|&column| is_word(next.cell(column)));
            let recurs = roles.item.is_some_and(|column| columns.holds(column, &names[column]));
            if !recurs && !roles.are_named(&columns) && (has_words_below || next.runs_past(&rows[at])) {
                return Ok(None);
            }
            // Items may be called 1, 2 and 3, but then their readings look different.
            let could_be_read = |&column: &Column| {
                is_number(&names[column]) && (names[column].parse::<u64>().is_err() || columns.is_whole(column))
            };
            if recurs || roles.values.iter().any(could_be_read) {
                return Self::without_names(rows, at, options).map(Some);
            }
        }
        Ok(Some(Self { names, layout, titles: at, body_start: at + 1, has_names: true }))
    }

    fn without_names(rows: &[Row], at: usize, options: &Options) -> Result<Self, Cause> {
        let names: Vec<String> = (1..=rows[at].cells.len()).map(|number| format!("column {number}")).collect();
        let roles = Roles::find(Columns::new(&names, &rows[at..]), options)?;
        if roles.item.is_none() && options.item_column.is_none() {
            return Err(Cause::NoHeader);
        }
        Ok(Self { names, layout: Layout::Table(roles), titles: at, body_start: at, has_names: false })
    }

    /// Whether a separator cuts rows into readings. With decimal commas, a comma would leave another in the cells.
    pub(super) fn is_evident(rows: &[Row], options: &Options) -> bool {
        let is_cut = || rows.iter().any(|row| row.cells.len() > 1 && !row.cell(0).contains([';', '\t']));
        Self::find(rows, None, options).is_ok() && is_cut()
    }

    pub(super) fn better(&self, options: &Options) -> Result<Better, Cause> {
        let has_times = match &self.layout {
            Layout::Hyperfine(_) => true,
            Layout::Google(google) => google.has_times,
            Layout::Table(_) | Layout::Transcript => false,
        };
        match options.better {
            Some(Better::Higher) if has_times => Err(Cause::Contrary(Better::Lower)),
            given => given.or(has_times.then_some(Better::Lower)).ok_or(Cause::NoDirection),
        }
    }

    /// Gathers the rows below it. A refusal comes with its row.
    pub(super) fn take(&self, body: &[Row], gatherer: &mut Gatherer) -> Result<Source, (Cause, usize)> {
        let mut note = |note: votes::Note| gatherer.note(Note::Shared(note));
        if self.titles > 0 {
            note(votes::Note::Titles(self.titles));
        }
        if !self.has_names {
            note(votes::Note::NoHeader);
        }
        match &self.layout {
            Layout::Table(roles) => {
                self.note_roles(&roles.all(), roles.item.is_none(), gatherer);
                table::take(&self.names, roles, body, gatherer)
            }
            Layout::Hyperfine(hyperfine) => hyperfine.take(body, gatherer).map(|()| Source::Tool),
            Layout::Google(google) => google.take(&self.names, body, gatherer).map(|()| Source::Tool),
            Layout::Transcript => Ok(Source::Transcript),
        }
    }

    fn note_roles(&self, roles: &[(Role, Vec<Column>)], is_wide: bool, gatherer: &mut Gatherer) {
        let name = |column: Column| match self.names[column].as_str() {
            "" => format!("column {}", column + 1),
            name => name.to_owned(),
        };
        for (role, columns) in roles {
            let columns = columns.iter().copied().map(name).collect();
            let is_items = is_wide && *role == Role::Value;
            gatherer.note(if is_items { Note::ColumnsAreItems(columns) } else { Note::Read { role: *role, columns } });
        }
        let unused = (0..self.names.len()).filter(|column| roles.iter().all(|(_, used)| !used.contains(column)));
        let unused: Vec<String> = unused.map(name).collect();
        if !unused.is_empty() {
            gatherer.note(Note::Shared(votes::Note::Unused(unused)));
        }
    }
}
