//! Which column of a table has which role. A name proposes a role, and the first values must bear it out.

use super::Options;
use super::columns::{Choice, Column, Columns};
use super::report::{Cause, Role};
use crate::votes::cells::{lists, plain, yes_or_no};

// In each list, the likeliest comes first.
const ITEMS: &str = "item command cmd candidate variant system model algorithm algo method implementation impl \
    solver library tool program chip device dut part serial engine compiler config configuration version build branch \
    commit level treatment condition player team name label id";
const CASES: &str = "case testcase input workload dataset question prompt query problem instance task scene file \
    benchmark bench test";
const VALUES: &str = "value values reading readings measurement measurements time times timing timings duration \
    elapsed latency runtime walltime realtime score speed frequency throughput result";
const UNITS: &str = "unit units timeunit uom";
const VALIDS: &str = "valid isvalid ok success succeeded";
const INVALIDS: &str = "invalid isinvalid excluded failed error erroroccurred skipped warmup iswarmup";
const EXIT_CODES: &str = "exitcode exitstatus returncode exit";
/// These number an item's readings, in a column or in the names of several.
const REPEATS: &str = "run trial rep repeat repetition replicate iteration iter round attempt try sample";
const ASIDES: &str = "index idx row n no date datetime timestamp note notes comment comments seed";
const MEANS: &str = "mean means average avg median";
const SPREADS: &str = "stddev stdev std sd sem stderr variance cv min max p50 p90 p95 p99 count";

pub(super) struct Roles {
    /// Without it, each column of values is an item.
    pub(super) item: Option<Column>,
    pub(super) values: Vec<Column>,
    pub(super) case: Option<Column>,
    pub(super) unit: Option<Column>,
    pub(super) validity: Option<Validity>,
}

/// A column that says whether a row counts.
#[derive(Clone, Copy)]
pub(super) enum Validity {
    /// It does unless this is false.
    Valid(Column),
    /// It does if this is false or empty.
    Invalid(Column),
    /// It does if this is 0.
    ExitCode(Column),
}

impl Roles {
    pub(super) fn find(mut columns: Columns, options: &Options) -> Result<Self, Cause> {
        let chosen_item = columns.choose(Role::Item, options.item_column.as_ref())?;
        let chosen_case = columns.choose(Role::Case, options.case_column.as_ref())?;
        let unit = columns.choose(Role::Unit, options.unit_column.as_ref())?;
        let valid = columns.choose(Role::Valid, options.valid_column.as_ref())?;
        let mut values = Vec::new();
        for name in &options.value_columns {
            values.extend(columns.choose(Role::Value, Some(name))?.or_else(|| None));
        }

        // A column of measured numbers is an item of a wide table, even if it is called `model` or `test`.
        let names_things = |columns: &Columns, column| !columns.has_numbers(column) || columns.is_whole(column);
        let unit = unit.or_else(|| columns.take_named(UNITS, |columns, column| !columns.has_numbers(column)));
        let validity = Validity::find(&mut columns, valid);
        let mut item = chosen_item.or_else(|| columns.take_named(ITEMS, names_things));
        let mut case = chosen_case.or_else(|| columns.take_named(CASES, names_things));
        while columns.take_named(REPEATS, names_things).is_some() {}
        while columns.take_named(ASIDES, |_, _| true).is_some() {}

        if values.is_empty() {
            values = guess_values(&columns, item.is_some(), chosen_item == Choice::Nothing)?;
        }
        let is_one_quantity = values.len() == 1 || values.iter().all(|&column| is_repeat(&columns, column));
        if item.is_none() && chosen_item == Choice::Open {
            let others = columns.free().filter(|column| !values.contains(column));
            let (numbers, texts): (Vec<Column>, Vec<Column>) = others
                .filter(|&column| columns.values(column).next().is_some())
                .partition(|&column| columns.has_numbers(column));
            item = match (&texts[..], &numbers[..]) {
                // A text before the numbers may name what they are about.
                (&[text, ..], _) if !is_one_quantity && case.is_none() && text < values[0] => {
                    return Err(Cause::RowsOrColumns(values));
                }
                _ if !is_one_quantity => None,
                (&[only], _) => Some(only),
                ([], _) if case.is_some() && chosen_case == Choice::Open => case.take(),
                ([], &[only]) => Some(only),
                _ => None,
            };
        }
        if item.is_none() && values.len() < 2 {
            return Err(Cause::NoItems);
        }
        Ok(Self { item, values, case, unit, validity })
    }

    /// Whether the names alone say that these are readings.
    pub(super) fn are_named(&self, columns: &Columns) -> bool {
        self.item.is_some() && self.values.iter().all(|&column| is_value(columns, column) || is_repeat(columns, column))
    }

    pub(super) fn all(&self) -> Vec<(Role, Vec<Column>)> {
        let roles = [
            (Role::Item, Vec::from_iter(self.item)),
            (Role::Value, self.values.clone()),
            (Role::Case, Vec::from_iter(self.case)),
            (Role::Unit, Vec::from_iter(self.unit)),
            (Role::Valid, Vec::from_iter(self.validity.map(Validity::column))),
        ];
        roles.into_iter().filter(|(_, columns)| !columns.is_empty()).collect()
    }
}

fn guess_values(columns: &Columns, has_item: bool, is_wide: bool) -> Result<Vec<Column>, Cause> {
    let numbers = columns.free().filter(|&column| columns.has_numbers(column));
    let is_index = |column: Column| column == 0 && (columns.names[0].is_empty() || columns.numbers_the_rows(0));
    let is_summary = |&column: &Column| columns.has_word(column, MEANS) || columns.has_word(column, SPREADS);
    let (summaries, raw): (Vec<Column>, Vec<Column>) =
        numbers.filter(|&column| !is_index(column)).partition(is_summary);
    let those = |is: &dyn Fn(Column) -> bool| raw.iter().copied().filter(|&column| is(column)).collect::<Vec<Column>>();
    let repeats = those(&|column| is_repeat(columns, column));
    let named = those(&|column| is_value(columns, column));
    let hinted = those(&|column| columns.has_word(column, VALUES) || columns.stem(column) != columns.names[column]);
    let mean = summaries.iter().find(|&&column| columns.has_word(column, MEANS));
    match mean {
        _ if is_wide && !raw.is_empty() => Ok(raw),
        _ if repeats.len() > 1 => Ok(repeats),
        _ if named.len() == 1 => Ok(named),
        _ if named.len() > 1 => Err(Cause::Rivals(named)),
        Some(&mean) if has_item || raw.len() < 2 => Err(Cause::OnlyMeans(mean)),
        _ if raw.is_empty() => Err(Cause::NoValues),
        _ if raw.len() == 1 => Ok(raw),
        _ if has_item && hinted.len() == 1 => Ok(hinted),
        _ if has_item => Err(Cause::RowsOrColumns(raw)),
        // Whole numbers beside fractions may well name the items, or be a setting.
        _ if columns.is_whole(raw[0]) && !columns.is_whole(raw[1]) => Err(Cause::RowsOrColumns(raw)),
        _ => Ok(raw),
    }
}

/// Its name is `time`, `time (ms)` or `ms`.
fn is_value(columns: &Columns, column: Column) -> bool {
    let stem = columns.stem(column);
    lists(VALUES, &plain(stem)) || stem.is_empty() && !columns.names[column].is_empty()
}

/// Its name is `run 2`.
fn is_repeat(columns: &Columns, column: Column) -> bool {
    let name = plain(columns.stem(column));
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.len() < name.len() && (lists(REPEATS, stem) || lists(VALUES, stem))
}

impl Validity {
    fn find(columns: &mut Columns, chosen: Choice) -> Option<Self> {
        let is_mark = |columns: &Columns, column| columns.most(column, |cell| yes_or_no(cell).is_some());
        let column = chosen.or_else(|| {
            let exit_code = columns.take_named(EXIT_CODES, |_, _| true);
            exit_code.or_else(|| columns.take_named(VALIDS, is_mark)).or_else(|| columns.take_named(INVALIDS, is_mark))
        })?;
        Some(match plain(&columns.names[column]) {
            name if lists(EXIT_CODES, &name) => Self::ExitCode(column),
            name if lists(INVALIDS, &name) => Self::Invalid(column),
            _ => Self::Valid(column),
        })
    }

    pub(super) fn column(self) -> Column {
        let (Self::Valid(column) | Self::Invalid(column) | Self::ExitCode(column)) = self;
        column
    }

    /// `None` if the cell does not say.
    pub(super) fn lets_count(self, cell: &str) -> Option<bool> {
        match self {
            Self::ExitCode(_) => Some(cell.parse() == Ok(0.0)),
            Self::Valid(_) => yes_or_no(cell),
            Self::Invalid(_) => yes_or_no(cell).map(|is_so| !is_so).or(cell.is_empty().then_some(true)),
        }
    }
}
