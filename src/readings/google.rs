//! What Google Benchmark writes, as JSON or CSV: a row for each repetition, and then rows that sum those up.

use super::Options;
use super::columns::{Column, Columns};
use super::gather::{Gatherer, Taken};
use super::number::Notation;
use super::report::{Cause, Fault, Note, Reason, Role};
use crate::items::Row;

/// Its CSV and its early JSON mark an aggregate only by the end of its name.
const AGGREGATES: [&str; 6] = ["_mean", "_median", "_stddev", "_cv", "_BigO", "_RMS"];

pub(super) struct Google {
    name: Column,
    value: Column,
    /// A counter is no time, so it has neither their unit nor their direction.
    pub(super) has_times: bool,
    time_unit: Option<Column>,
    run_type: Option<Column>,
    error: Option<Column>,
    skipped: Option<Column>,
}

impl Google {
    /// Whoever chooses the items' column reads the file as a plain table.
    pub(super) fn wrote(columns: &Columns, options: &Options) -> bool {
        let has_its_names = ["name", "iterations", "real_time", "cpu_time"].map(|name| columns.exactly(name).is_some());
        has_its_names == [true; 4] && options.item_column.is_none()
    }

    pub(super) fn find(mut columns: Columns, options: &Options) -> Result<Self, Cause> {
        let chosen = columns.choose(Role::Value, options.value_columns.first())?;
        let value = chosen.or_else(|| columns.exactly("real_time")).ok_or(Cause::NoValues)?;
        if let Some(other) = columns.choose(Role::Value, options.value_columns.get(1))?.or_else(|| None) {
            return Err(Cause::Rivals(vec![value, other]));
        }
        Ok(Self {
            name: columns.exactly("name").ok_or(Cause::NoItems)?,
            value,
            has_times: ["real_time", "cpu_time"].contains(&columns.names[value].as_str()),
            time_unit: columns.exactly("time_unit"),
            run_type: columns.exactly("run_type"),
            error: columns.exactly("error_occurred"),
            skipped: columns.exactly("skipped"),
        })
    }

    /// A refusal comes with its row.
    pub(super) fn take(&self, names: &[String], rows: &[Row], gatherer: &mut Gatherer) -> Result<(), (Cause, usize)> {
        gatherer.note(Note::Google);
        gatherer.note(Note::Read { role: Role::Value, columns: vec![names[self.value].clone()] });
        rows.iter().try_for_each(|row| self.take_row(row, gatherer).map_err(|cause| (cause, row.number)))
    }

    fn take_row(&self, row: &Row, gatherer: &mut Gatherer) -> Result<(), Cause> {
        let cell = |column: Option<Column>| column.map(|column| row.cell(column)).filter(|cell| !cell.is_empty());
        let item = row.cell(self.name);
        let is_aggregate = match cell(self.run_type) {
            Some(run_type) => run_type == "aggregate",
            None => AGGREGATES.iter().any(|ending| item.ends_with(ending)),
        };
        if is_aggregate {
            gatherer.leave_out(row.number, Reason::Aggregate);
            return Ok(());
        }
        gatherer.expect(Some(item));
        let has_failed = [self.error, self.skipped].into_iter().any(|column| cell(column) == Some("true"));
        let Some(value) = cell(Some(self.value)).filter(|_| !has_failed) else {
            gatherer.leave_out(row.number, if has_failed { Reason::Failed } else { Reason::Missing });
            return Ok(());
        };
        let refused = |why| Cause::Cell { column: self.value, value: value.to_owned(), fault: Fault::Number(why) };
        let (value, _) = Notation::Point.read(value).map_err(refused)?;
        let unit = self.has_times.then(|| cell(self.time_unit).unwrap_or("ns"));
        gatherer.add(row.number, Taken { item, value, case: None, unit })
    }
}
