//! The words for each refusal.

use std::fmt;

use super::note_words::left_out;
use super::{Cause, Fault, Limited, MOST_NAMED, Reason, Refusal, Role};
use crate::cases::MAX_CASES;
use crate::items::Flags;
use crate::measure::Better;
use crate::ranking::{MAX_ITEMS, MAX_VOTES};
use crate::readings::columns::Column;
use crate::readings::{Source, number};
use crate::votes::{LeftOut, listed, quoted};
use crate::words::grouped;

const WHY_NOT_MEANS: &str = "How sure a ranking is depends on how an item's readings vary";

/// The place, the cause, and what to change.
impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(row) = self.row {
            write!(formatter, "row {row}: ")?;
        }
        formatter.write_str(&self.why())?;
        let is_about_columns = matches!(
            self.cause,
            Cause::NoItems | Cause::NoValues | Cause::NoSuchColumn { .. } | Cause::RowsOrColumns(_)
        );
        if is_about_columns && !self.columns.is_empty() {
            write!(formatter, ".\nThe columns found: {}.", self.names(0..self.columns.len()))?;
        }
        Ok(())
    }
}

impl Refusal {
    fn names(&self, columns: impl IntoIterator<Item = Column>) -> String {
        let name = |column: Column| match self.columns.get(column).filter(|name| !name.is_empty()) {
            Some(name) => quoted(name),
            None => format!("column {}", column + 1),
        };
        listed(columns.into_iter().map(name), MOST_NAMED)
    }

    fn why(&self) -> String {
        let besides =
            |all: &[LeftOut<Reason>]| all.iter().map(|rows| format!("; {}", left_out(rows))).collect::<String>();
        let unit = |unit: &Option<String>| unit.as_deref().map_or("no unit".to_owned(), quoted);
        match &self.cause {
            Cause::Table(why) => why.worded(&Flags),
            Cause::Transcript(refusal) => refusal.to_string(),
            Cause::NoDirection => {
                "these are readings, so say which way is better: --higher-is-better or --lower-is-better".to_owned()
            }
            Cause::Contrary(Better::Lower) => {
                "this file says that lower is better: leave out --higher-is-better".into()
            }
            Cause::Contrary(Better::Higher) => {
                "this file says that higher is better: leave out --lower-is-better".into()
            }
            Cause::NoItems => "no column was found to name the items; call it item, or give --item-column".to_owned(),
            Cause::NoValues => "no column of numbers was found; call it value, or give --value-column".to_owned(),
            Cause::NoHeader => {
                "each column of numbers would be an item, so each needs a name above it. Or choose with \
                --item-column and --value-column"
                    .to_owned()
            }
            Cause::Rivals(columns) => {
                format!("each of {} could hold the values; choose one with --value-column", self.names(columns.clone()))
            }
            Cause::RowsOrColumns(columns) => format!(
                "{} all hold numbers. If each row is about one item, give --item-column and --value-column. If each \
                 of those columns is an item, give --item-column none, and --case-column if a column names the rows",
                self.names(columns.clone())
            ),
            Cause::OnlyMeans(column) => format!(
                "the file has only means, under {}. {WHY_NOT_MEANS}, which a mean hides. Save every reading, as \
                 hyperfine does with --export-json. If each item has several independent means, take them for \
                 readings with --value-column",
                self.names([*column])
            ),
            Cause::OnlyAggregates => format!(
                "the file has only means and other aggregates. {WHY_NOT_MEANS}, which a mean hides. Run the benchmark \
                 without --benchmark_report_aggregates_only"
            ),
            Cause::OneEach(source) => {
                let how = match source {
                    Source::Tool => "Use hyperfine's --runs, or Google Benchmark's --benchmark_repetitions",
                    _ => "Give every reading, and more than one for some items",
                };
                format!("each item has only one value, or one mean. {WHY_NOT_MEANS}, which that cannot show. {how}")
            }
            Cause::NoSuchColumn { role, name } => format!("{} {} is not a column", role.flag(), quoted(name)),
            Cause::ChosenTwice(column) => format!("{} was chosen twice; give it one role", self.names([*column])),
            Cause::TooWide { cells, width } => format!(
                "it has {cells} cells, and the table {width}; quote a cell that holds the separator, or name another \
                 with --separator"
            ),
            Cause::Cell { column, value, fault } => fault.why(&self.names([*column]), &quoted(value)),
            Cause::Units { found, wanted } => {
                format!("this reading has {}, which cannot be turned into {}; use one unit", unit(found), unit(wanted))
            }
            Cause::TooMany(what) => format!("the limit is {}, and this row goes past it; give fewer", what.limit()),
            Cause::NoReadings(rows) => format!("there are no readings{}", besides(rows)),
            Cause::OneItem(rows) => format!("only one item has readings, and a ranking takes two{}", besides(rows)),
            Cause::OnlyWinners => {
                "this transcript has winners and no readings: leave out the flags for readings".into()
            }
        }
    }
}

impl Fault {
    fn why(self, column: &str, value: &str) -> String {
        match self {
            Self::Empty => format!("{column} is empty; mend the row, or remove it"),
            Self::YesOrNo => format!("{column} holds {value}; write true or false, or give --valid-column none"),
            Self::Number(number::Fault::NoNumber) => {
                format!("{column} holds {value}, which is not a finite number; write one such as 1234.5, or nothing")
            }
            Self::Number(number::Fault::Unclear) => {
                format!("{column} holds {value}, where the comma could part thousands or decimals; write it as 1234.5")
            }
            Self::Runs => format!("{column} holds {value}, and should list each of the command's runs"),
        }
    }
}

impl Limited {
    fn limit(self) -> String {
        match self {
            Self::Rows => "1 GiB of rows in memory".to_owned(),
            Self::Readings => format!("{} readings", grouped(MAX_VOTES)),
            Self::Items => format!("{} items", grouped(MAX_ITEMS)),
            Self::Cases => format!("{} cases", grouped(MAX_CASES as u64)),
        }
    }
}

impl Role {
    fn flag(self) -> &'static str {
        match self {
            Self::Item => "--item-column",
            Self::Value => "--value-column",
            Self::Case => "--case-column",
            Self::Unit => "--unit-column",
            Self::Valid => "--valid-column",
        }
    }
}
