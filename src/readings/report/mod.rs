//! What the reader tells its user, as data, and the words for it.

mod note_words;
mod refusal_words;

use super::columns::Column;
use super::{Source, number};
use crate::items::Unreadable;
use crate::measure::Better;
use crate::votes::{self, LeftOut};

/// So many ids or columns are named, and the rest are counted.
const MOST_NAMED: usize = 20;

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Item,
    Value,
    Case,
    Unit,
    Valid,
}

pub(crate) struct Notes(pub(super) Vec<Note>);

#[derive(Debug, PartialEq)]
pub(super) enum Note {
    /// What could as well be said of a file of votes.
    Shared(votes::Note),
    Hyperfine,
    Google,
    Read {
        role: Role,
        columns: Vec<String>,
    },
    ColumnsAreItems(Vec<String>),
    Converted {
        from: Vec<String>,
        to: String,
    },
    LeftOut(LeftOut<Reason>),
    /// These items are in the file, and have no reading.
    Unread(Vec<String>),
    /// So many of a transcript's votes name only a winner.
    WithoutValues(usize),
}

/// Why a row, or a part of one, gave no reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reason {
    /// The header again, or a rule.
    Furniture,
    /// A total or a mean below the table.
    Summary,
    Aggregate,
    Invalid,
    Failed,
    Missing,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Refusal {
    pub(super) cause: Cause,
    /// As an editor or a spreadsheet numbers it. In JSON, the objects are counted.
    pub(super) row: Option<usize>,
    /// The names of the columns that were found.
    pub(super) columns: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Cause {
    /// It is no table at all.
    Table(Unreadable),
    Transcript(Box<votes::Refusal>),
    NoDirection,
    /// The file says that this way is better.
    Contrary(Better),
    NoItems,
    NoValues,
    /// Each column would be an item, and some column has no name.
    NoHeader,
    /// Any of these columns could hold the values.
    Rivals(Vec<Column>),
    /// These columns of numbers could be items, or be about the item of their row.
    RowsOrColumns(Vec<Column>),
    OnlyMeans(Column),
    OnlyAggregates,
    /// Each item has just one value.
    OneEach(Source),
    NoSuchColumn {
        role: Role,
        name: String,
    },
    ChosenTwice(Column),
    TooWide {
        cells: usize,
        width: usize,
    },
    Cell {
        column: Column,
        value: String,
        fault: Fault,
    },
    Units {
        found: Option<String>,
        wanted: Option<String>,
    },
    TooMany(Limited),
    NoReadings(Vec<LeftOut<Reason>>),
    OneItem(Vec<LeftOut<Reason>>),
    /// A transcript's votes name only winners.
    OnlyWinners,
}

/// What is wrong with a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    /// It should name an item or a case.
    Empty,
    YesOrNo,
    Number(number::Fault),
    /// It should be a list with an entry for each run.
    Runs,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Limited {
    Rows,
    Readings,
    Items,
    Cases,
}

impl From<Unreadable> for Refusal {
    fn from(why: Unreadable) -> Self {
        Cause::Table(why).into()
    }
}

impl From<Cause> for Refusal {
    fn from(cause: Cause) -> Self {
        Self { cause, row: None, columns: Vec::new() }
    }
}

impl std::error::Error for Refusal {}
