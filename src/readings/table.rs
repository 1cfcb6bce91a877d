//! The rows of a table whose columns have their roles.

use super::Source;
use super::columns::Column;
use super::gather::{Gatherer, Taken};
use super::number::{Notation, several};
use super::report::{Cause, Fault, Reason};
use super::roles::Roles;
use super::unit;
use crate::items::Row;
use crate::votes::cells::{is_missing, lists, plain};

/// What a spreadsheet's user puts below a table.
const SUMMARIES: &str = "total totals grandtotal sum mean average avg median stddev stdev std sd min max";

struct Reader<'a> {
    names: &'a [String],
    roles: &'a Roles,
    notation: Notation,
}

/// A refusal comes with its row.
pub(super) fn take(
    names: &[String],
    roles: &Roles,
    body: &[Row],
    gatherer: &mut Gatherer,
) -> Result<Source, (Cause, usize)> {
    let (rows, summaries) = body.split_at(summaries_start(body, roles));
    let cells = || rows.iter().flat_map(|row| roles.values.iter().map(|&column| row.cell(column)));
    let reader = Reader { names, roles, notation: Notation::of(cells()) };
    for row in rows {
        reader.take(row, gatherer).map_err(|cause| (cause, row.number))?;
    }
    for row in summaries {
        gatherer.leave_out(row.number, Reason::Summary);
    }
    let is_side_by_side = roles.item.is_none() && !cells().any(|cell| cell.starts_with('['));
    Ok(if is_side_by_side { Source::SideBySide } else { Source::Table })
}

/// An item may be called `median` too, but then it has more than one row, or is not at the end.
fn summaries_start(body: &[Row], roles: &Roles) -> usize {
    let is_summary = |row: &&Row| {
        let label = row.cells.iter().enumerate().find(|(_, cell)| !cell.is_empty());
        label.is_some_and(|(column, label)| {
            let is_alone = || body.iter().filter(|other| other.cell(column) == label).count() == 1;
            !roles.values.contains(&column) && lists(SUMMARIES, &plain(label)) && is_alone()
        })
    };
    body.len() - body.iter().rev().take_while(is_summary).count()
}

impl Reader<'_> {
    fn take(&self, row: &Row, gatherer: &mut Gatherer) -> Result<(), Cause> {
        if row.cells == self.names || row.is_rule() {
            gatherer.leave_out(row.number, Reason::Furniture);
            return Ok(());
        }
        if row.cells.len() > self.names.len() {
            return Err(Cause::TooWide { cells: row.cells.len(), width: self.names.len() });
        }
        let fault = |column: Column, fault: Fault| Cause::Cell { column, value: row.cell(column).to_owned(), fault };
        let name =
            |column: Column| Some(row.cell(column)).filter(|cell| !cell.is_empty()).ok_or(fault(column, Fault::Empty));
        let own_item = self.roles.item.map(name).transpose()?;
        if let Some(validity) = self.roles.validity {
            let column = validity.column();
            if !validity.lets_count(row.cell(column)).ok_or_else(|| fault(column, Fault::YesOrNo))? {
                gatherer.expect(own_item);
                gatherer.leave_out(row.number, Reason::Invalid);
                return Ok(());
            }
        }
        let case = self.roles.case.map(name).transpose()?;
        let own_unit = self.roles.unit.map(|column| row.cell(column)).filter(|unit| !unit.is_empty());
        for &column in &self.roles.values {
            let (stem, unit_of_column) = unit::split(&self.names[column]);
            let item = own_item.unwrap_or(if stem.is_empty() { &self.names[column] } else { stem });
            if item.is_empty() {
                return Err(Cause::NoHeader);
            }
            let listed = several(row.cell(column));
            let notation = if listed.is_some() { Notation::Point } else { self.notation };
            for cell in listed.unwrap_or_else(|| vec![row.cell(column).to_owned()]) {
                if is_missing(&cell) {
                    gatherer.expect(Some(item));
                    gatherer.leave_out(row.number, Reason::Missing);
                    continue;
                }
                let refused = |fault| Cause::Cell { column, value: cell.clone(), fault: Fault::Number(fault) };
                let (value, unit) = notation.read(&cell).map_err(refused)?;
                gatherer.add(row.number, Taken { item, value, case, unit: unit.or(own_unit).or(unit_of_column) })?;
            }
        }
        Ok(())
    }
}
