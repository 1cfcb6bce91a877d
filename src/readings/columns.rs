//! A table's columns, each with the evidence of its name and its first values.

use super::number::{is_number, several};
use super::report::{Cause, Role};
use super::unit;
use crate::items::{NO_COLUMN, Row, find_column};
use crate::votes::cells::{is_missing, lists, plain};
use crate::votes::words;

/// So many rows tell what a column is like.
const SAMPLED_ROWS: usize = 1000;

/// A column's place, from 0.
pub(super) type Column = usize;

pub(super) struct Columns<'a> {
    pub(super) names: &'a [String],
    rows: Vec<&'a Row>,
    /// Those that have a role so far.
    taken: Vec<Column>,
}

/// What an option says of a role.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choice {
    Open,
    Nothing,
    Column(Column),
}

impl Choice {
    pub(super) fn or_else(self, guess: impl FnOnce() -> Option<Column>) -> Option<Column> {
        match self {
            Self::Open => guess(),
            Self::Nothing => None,
            Self::Column(column) => Some(column),
        }
    }
}

impl<'a> Columns<'a> {
    pub(super) fn new(names: &'a [String], rows: &'a [Row]) -> Self {
        let rows = rows.iter().take(SAMPLED_ROWS).filter(|row| row.cells != names && !row.is_rule()).collect();
        Self { names, rows, taken: Vec::new() }
    }

    pub(super) fn choose(&mut self, role: Role, given: Option<&String>) -> Result<Choice, Cause> {
        let Some(name) = given else { return Ok(Choice::Open) };
        match find_column(self.names, name.trim()) {
            Some(column) if self.taken.contains(&column) => Err(Cause::ChosenTwice(column)),
            Some(column) => Ok(Choice::Column(self.take(column))),
            None if name == NO_COLUMN && role != Role::Value => Ok(Choice::Nothing),
            None => Err(Cause::NoSuchColumn { role, name: name.clone() }),
        }
    }

    pub(super) fn take(&mut self, column: Column) -> Column {
        self.taken.push(column);
        column
    }

    pub(super) fn free(&self) -> impl Iterator<Item = Column> + Clone {
        (0..self.names.len()).filter(|column| !self.taken.contains(column))
    }

    /// The column with just this name, as a program writes it.
    pub(super) fn exactly(&self, name: &str) -> Option<Column> {
        self.names.iter().position(|own| own == name)
    }

    /// Takes the first free column with the earliest of these names that suits. A name may go on with `id` or the like.
    pub(super) fn take_named(&mut self, list: &str, suits: impl Fn(&Self, Column) -> bool) -> Option<Column> {
        let stem = |column: Column| {
            let mut words = words(self.stem(column));
            words.pop_if(|last| lists("id name no nr number index", last));
            words.concat()
        };
        let names: Vec<(Column, [String; 2])> =
            self.free().map(|column| (column, [plain(self.stem(column)), stem(column)])).collect();
        let called = |wanted: &str| {
            names.iter().find(|(column, own)| own.iter().any(|name| name == wanted) && suits(self, *column))
        };
        let column = list.split(' ').find_map(called)?.0;
        Some(self.take(column))
    }

    /// A name without its unit. No name is longer than this, and any cell may be tried as one.
    pub(super) fn stem(&self, column: Column) -> &'a str {
        let name = &self.names[column];
        unit::split(&name[..name.floor_char_boundary(100)]).0
    }

    pub(super) fn has_word(&self, column: Column, list: &str) -> bool {
        words(self.stem(column)).iter().any(|word| lists(list, word))
    }

    /// A column's first values, without the missing ones.
    pub(super) fn values(&self, column: Column) -> impl Iterator<Item = &'a str> + Clone {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !is_missing(cell))
    }

    /// Whether half of a column's values are so, or more. One slip must not change what a column is for.
    pub(super) fn most(&self, column: Column, is: impl Fn(&str) -> bool) -> bool {
        let count = self.values(column).filter(|cell| is(cell)).count();
        count > 0 && 2 * count >= self.values(column).count()
    }

    pub(super) fn has_numbers(&self, column: Column) -> bool {
        let is_list = |cell: &str| several(cell).is_some_and(|values| values.iter().any(|value| is_number(value)));
        self.most(column, |cell| is_number(cell) || is_list(cell))
    }

    pub(super) fn is_whole(&self, column: Column) -> bool {
        self.values(column).all(|cell| cell.parse::<u64>().is_ok())
    }

    /// Whether it goes 1, 2, 3 or 0, 1, 2.
    pub(super) fn numbers_the_rows(&self, column: Column) -> bool {
        let counts_from = |start: u32| self.values(column).zip(start..).all(|(cell, count)| cell.parse() == Ok(count));
        self.values(column).count() > 2 && (counts_from(0) || counts_from(1))
    }

    /// Whether a column has this value.
    pub(super) fn holds(&self, column: Column, value: &str) -> bool {
        self.values(column).any(|cell| cell == value)
    }
}
