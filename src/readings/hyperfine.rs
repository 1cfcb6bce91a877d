//! What `hyperfine --export-json` writes: for each command, the seconds and the exit code of each run.

use std::collections::{BTreeMap, HashMap};

use super::Options;
use super::columns::{Column, Columns};
use super::gather::{Gatherer, Taken};
use super::number::{Notation, several};
use super::report::{Cause, Fault, Note, Reason};
use crate::items::Row;

pub(super) struct Hyperfine {
    command: Column,
    times: Column,
    /// Early versions did not write them.
    exit_codes: Option<Column>,
    parameters: Option<Column>,
}

impl Hyperfine {
    /// Whoever chooses the columns reads the file as a plain table.
    pub(super) fn find(columns: &Columns, options: &Options) -> Option<Self> {
        let chooses = options.item_column.is_some() || !options.value_columns.is_empty();
        columns.exactly("mean").filter(|_| !chooses)?;
        Some(Self {
            command: columns.exactly("command")?,
            times: columns.exactly("times")?,
            exit_codes: columns.exactly("exit_codes"),
            parameters: columns.exactly("parameters"),
        })
    }

    /// A refusal comes with its row.
    pub(super) fn take(&self, rows: &[Row], gatherer: &mut Gatherer) -> Result<(), (Cause, usize)> {
        gatherer.note(Note::Hyperfine);
        for (row, item) in rows.iter().zip(self.ids(rows)) {
            self.take_runs(row, &item, gatherer).map_err(|cause| (cause, row.number))?;
        }
        Ok(())
    }

    /// A command that comes twice was run under other conditions, such as a parameter that only `--prepare` had.
    fn ids(&self, rows: &[Row]) -> Vec<String> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for row in rows {
            *counts.entry(row.cell(self.command)).or_default() += 1;
        }
        let mut seen: HashMap<String, usize> = HashMap::new();
        let id = |row: &Row| {
            let command = row.cell(self.command);
            let parameters = self.parameters.filter(|_| counts[command] > 1).map_or("", |column| row.cell(column));
            let parameters: BTreeMap<String, String> = serde_json::from_str(parameters).unwrap_or_default();
            let parameters: Vec<String> = parameters.iter().map(|(name, value)| format!("{name} = {value}")).collect();
            let id = if parameters.is_empty() {
                command.to_owned()
            } else {
                format!("{command} ({})", parameters.join(", "))
            };
            match *seen.entry(id.clone()).and_modify(|count| *count += 1).or_insert(1) {
                1 => id,
                count => format!("{id} #{count}"),
            }
        };
        rows.iter().map(id).collect()
    }

    fn take_runs(&self, row: &Row, item: &str, gatherer: &mut Gatherer) -> Result<(), Cause> {
        let fault = |column: Column, value: &str, fault: Fault| Cause::Cell { column, value: value.to_owned(), fault };
        let list =
            |column: Column| several(row.cell(column)).ok_or_else(|| fault(column, row.cell(column), Fault::Runs));
        let times = list(self.times)?;
        let mut exit_codes = vec!["0".to_owned(); times.len()];
        if let Some(column) = self.exit_codes.filter(|&column| !row.cell(column).is_empty()) {
            exit_codes = list(column)?;
            if exit_codes.len() != times.len() {
                return Err(fault(column, row.cell(column), Fault::Runs));
            }
        }
        gatherer.expect(Some(item));
        for (time, exit_code) in times.iter().zip(exit_codes) {
            if exit_code != "0" {
                gatherer.leave_out(row.number, Reason::Failed);
                continue;
            }
            let (value, _) = Notation::Point.read(time).map_err(|why| fault(self.times, time, Fault::Number(why)))?;
            gatherer.add(row.number, Taken { item, value, case: None, unit: Some("s") })?;
        }
        Ok(())
    }
}
