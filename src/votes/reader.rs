//! Takes a table's rows one by one, and says in the end how its columns were read.

use super::cells::plain;
use super::corrections::Corrections;
use super::layout::{Header, Shape, Source};
use super::report::{Cause, Note, Reason, Refusal};
use super::rows::RowReader;
use super::tally::Tally;
use super::{Options, Votes};
use crate::items::{self, Row};

pub(super) struct Reader {
    header: Header,
    tally: Tally,
    corrections: Corrections,
}

impl Reader {
    pub(super) fn new(header: Header, options: &Options) -> Self {
        let mut tally = Tally::new(options);
        tally.ids.are_exact = matches!(header.layout.shape, Shape::Transcript(_));
        Self { header, tally, corrections: Corrections::default() }
    }

    pub(super) fn width(&self) -> usize {
        self.header.names.len()
    }

    /// Goes on under a header that has more columns.
    pub(super) fn widen(&mut self, header: Header) {
        self.header = header;
    }

    pub(super) fn take(&mut self, row: &Row) -> Result<(), Refusal> {
        self.try_to_take(row).map_err(|cause| Refusal::new(cause, Some(row.number), &self.header.names))
    }

    fn try_to_take(&mut self, row: &Row) -> Result<(), Cause> {
        let Header { names, layout, source, .. } = &self.header;
        if *source == Source::Row && (row.cells == *names || is_rule(row)) {
            self.tally.leave_out(row.number, Reason::Furniture);
            return Ok(());
        }
        let width = if let Shape::Matrix(matrix) = &layout.shape { matrix.width } else { names.len() };
        if row.cells.len() > width {
            return Err(Cause::TooWide { cells: row.cells.len(), width });
        }
        let mut reader = RowReader { row, extras: &layout.extras, tally: &mut self.tally };
        if !reader.is_valid()? {
            self.tally.leave_out(row.number, Reason::Invalid);
            return Ok(());
        }
        match &layout.shape {
            Shape::Ordered { items, sides, result } => reader.ordered(items, sides.as_ref(), *result),
            Shape::Sided { sides, outcome } => reader.sided(sides, outcome),
            Shape::Matrix(matrix) => reader.matrix(matrix),
            Shape::Transcript(fields) => fields.take(row, *source, &mut self.tally, &mut self.corrections),
        }
    }

    /// `of_table` is what the table's reader has to say.
    pub(super) fn finish(mut self, of_table: items::Notes) -> Result<Votes, Refusal> {
        let extras = &mut self.header.layout.extras;
        let cases = self.tally.cases.cases.count;
        if extras.case.is_some() && (cases == 0 || cases == 1 && extras.may_be_the_question) {
            extras.case = None;
            self.tally.forget_cases();
        }
        let mut notes: Vec<Note> = of_table.0.into_iter().map(Note::Table).collect();
        notes.extend(self.layout_notes());
        notes.extend(self.corrections.apply(&mut self.tally));
        self.tally.finish(notes).map_err(|(row, cause)| Refusal::new(cause, row, &self.header.names))
    }

    fn layout_notes(&self) -> Vec<Note> {
        let Header { names, layout, source, titles, .. } = &self.header;
        let mut notes = Vec::new();
        if *titles > 0 {
            notes.push(Note::Titles(*titles));
        }
        match &layout.shape {
            Shape::Transcript(_) => return notes,
            Shape::Matrix(matrix) => {
                notes.push(Note::Matrix { rows_win: matrix.rows_win });
                notes.extend((!matrix.unused.is_empty()).then(|| Note::Unused(matrix.unused.clone())));
                return notes;
            }
            _ if *source == Source::Numbers => notes.push(Note::NoHeader),
            _ => {}
        }
        let name = |column: usize| match names[column].as_str() {
            "" => format!("column {}", column + 1),
            name => name.to_owned(),
        };
        let roles = layout.roles();
        for group in roles.chunk_by(|one, next| one.0 == next.0) {
            let role = group[0].0;
            let is_evident = matches!(group, [(_, only)] if role.is_called(&plain(&names[*only])));
            if !is_evident {
                notes.push(Note::Read { role, columns: group.iter().map(|&(_, column)| name(column)).collect() });
            }
        }
        let unused = (0..names.len()).filter(|column| roles.iter().all(|(_, used)| used != column));
        let unused: Vec<String> = unused.map(name).collect();
        notes.extend((!unused.is_empty()).then_some(Note::Unused(unused)));
        notes
    }
}

/// As a Markdown table has below its header.
fn is_rule(row: &Row) -> bool {
    row.cells.iter().all(|cell| cell.bytes().all(|byte| matches!(byte, b'-' | b':')))
        && row.cells.concat().contains("--")
}
