//! Why a file of votes is refused.

use super::LeftOut;
use crate::items::Unreadable;
use crate::votes::Role;
use crate::votes::codes::Code;
use crate::votes::layout::Column;

#[derive(Debug, PartialEq)]
pub(crate) struct Refusal {
    pub(in crate::votes) cause: Cause,
    /// As an editor or a spreadsheet numbers it. In JSON, the objects are counted.
    pub(in crate::votes) row: Option<usize>,
    /// The names of the columns that were found.
    pub(in crate::votes) columns: Vec<String>,
}

#[derive(Debug, PartialEq)]
pub(in crate::votes) enum Cause {
    /// It is no table at all.
    Table(Unreadable),
    NoItems,
    NoOutcome {
        sides: [Column; 2],
    },
    /// Any of these columns could have the role.
    Rivals {
        role: Role,
        columns: Vec<Column>,
    },
    NoSuchColumn {
        role: Role,
        name: String,
    },
    ChosenTwice {
        column: Column,
    },
    /// An option chose one side, and nothing gives the other.
    Unpaired {
        missing: Role,
    },
    TooWide {
        cells: usize,
        width: usize,
    },
    Cell {
        column: Column,
        value: String,
        fault: Fault,
    },
    /// A column of winners has these numbers, which tools use in different ways.
    UnclearNumbers {
        column: Column,
        codes: Vec<Code>,
    },
    TooMany {
        what: Limited,
        most: u32,
    },
    NoVotes {
        left_out: Vec<LeftOut>,
    },
}

/// What is wrong with a cell.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::votes) enum Fault {
    NoItem,
    /// It names neither item.
    Winner,
    IdOrSide,
    /// The loser's cell says what the winner's does.
    AlsoWinner,
    YesOrNo(Role),
    Count,
    Wins,
    Number,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::votes) enum Limited {
    Votes,
    Items,
    Judges,
}

impl Refusal {
    pub(in crate::votes) fn new(cause: Cause, row: Option<usize>, columns: &[String]) -> Self {
        Self { cause, row, columns: columns.to_vec() }
    }

    /// Whether it is a table, in which no votes were found.
    pub(crate) fn could_be_readings(&self) -> bool {
        matches!(self.cause, Cause::NoItems | Cause::NoOutcome { .. })
    }

    pub(in crate::votes) fn has_found_the_items(&self) -> bool {
        matches!(self.cause, Cause::NoOutcome { .. } | Cause::Rivals { .. })
    }
}

impl From<Unreadable> for Refusal {
    fn from(why: Unreadable) -> Self {
        Self::new(Cause::Table(why), None, &[])
    }
}

impl std::error::Error for Refusal {}
