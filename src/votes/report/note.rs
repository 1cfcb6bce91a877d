//! What was assumed of a file of votes, and what was left out.

use super::MOST_NAMED;
use crate::items;
use crate::votes::Role;
use crate::votes::codes::Scale;

pub(crate) struct Notes(pub(crate) Vec<Note>);

#[derive(Debug, PartialEq)]
pub(crate) enum Note {
    /// What the reader of tables said, of the encoding, the separator or the sheet.
    Table(items::Note),
    /// So many rows stand above the header.
    Titles(usize),
    NoHeader,
    Read {
        role: Role,
        columns: Vec<String>,
    },
    Matrix {
        rows_win: bool,
    },
    /// So many numbers lay between the two sides, and went to the nearer.
    Numbers {
        scale: Scale,
        rounded: u64,
    },
    DashIsTie,
    Unused(Vec<String>),
    /// A winner could have been a side, and was taken for an id.
    TakenForId {
        row: usize,
        value: String,
    },
    /// These ids had their accents encoded in more than one way.
    Joined(Vec<String>),
    /// Each group of ids differs only in case or spaces.
    Alike(Vec<Vec<String>>),
    /// No item was ever on both sides.
    FixedSides,
    LeftOut(LeftOut),
    /// So many of a transcript's votes were taken back or voided.
    Corrected(usize),
}

/// Why a row, or a part of one, gave no vote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reason {
    /// The header again, or a rule.
    Furniture,
    Total,
    Invalid,
    Skip,
    NoVerdict,
    NoVerdictInGame,
    /// One of a row's several items has no rank or score.
    Unranked,
    AgainstItself,
    Diagonal,
}

#[derive(Debug, PartialEq)]
pub(crate) struct LeftOut<Why = Reason> {
    pub(crate) reason: Why,
    pub(crate) count: u64,
    /// The first few.
    pub(crate) rows: Vec<usize>,
    pub(in crate::votes) has_more_rows: bool,
}

impl<Why> LeftOut<Why> {
    pub(crate) fn new(reason: Why) -> Self {
        Self { reason, count: 0, rows: Vec::new(), has_more_rows: false }
    }

    pub(crate) fn add(&mut self, row: usize) {
        self.count += 1;
        match self.rows.last() {
            Some(&last) if last == row => {}
            _ if self.rows.len() < MOST_NAMED => self.rows.push(row),
            _ => self.has_more_rows = true,
        }
    }
}
