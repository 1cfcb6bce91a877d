//! The words for each refusal.

use std::fmt;

use super::{listed, quoted};
use crate::items::Flags;
use crate::votes::Role;
use crate::votes::codes::Code;
use crate::votes::layout::Column;
use crate::votes::report::{Cause, Fault, Limited, Refusal};
use crate::words::grouped;

/// So many of a file's columns are listed.
const MOST_LISTED: usize = 60;

/// The place, the cause, and what to change in the file.
impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(row) = self.row {
            write!(formatter, "row {row}: ")?;
        }
        formatter.write_str(&self.why())?;
        if self.columns.is_empty() || matches!(self.cause, Cause::TooMany { .. }) {
            return Ok(());
        }
        let names = listed(self.columns.iter().map(|name| quoted(name)), MOST_LISTED);
        write!(formatter, ".\nThe columns found: {names}.")
    }
}

impl Refusal {
    /// The flags that would read the file as it is, for a command that has them.
    pub(crate) fn flags(&self) -> Option<String> {
        const OUTCOMES: &str = "--winner-column, --score-columns, --rank-columns or --wins-columns";
        const VALUES: &str = "say what the values mean with --winner-values LEFT,RIGHT[,TIE]";
        let or_none = |role: Role| format!("Choose another column, or none, with {}.", role.flag());
        Some(match self.cause {
            Cause::NoItems => format!(
                "Choose them with --winner-column and --loser-column, or with --left-column, --right-column and one \
                 of {OUTCOMES}."
            ),
            Cause::Rivals { role: Role::Left, .. } => "Choose with --left-column and --right-column.".to_owned(),
            Cause::NoOutcome { .. } => format!("Choose the outcome with {OUTCOMES}."),
            Cause::Rivals { .. } => format!("Choose with {OUTCOMES}, and --loser-column if there is one."),
            Cause::UnclearNumbers { .. } => format!("Or {VALUES}, such as 0,1 if 0 means that the left item won."),
            Cause::TooWide { .. } => "If the separator is wrong, name it with --separator.".to_owned(),
            Cause::TooMany { what: Limited::Judges, .. } => or_none(Role::Judge),
            Cause::Cell { fault, .. } => match fault {
                Fault::Winner | Fault::YesOrNo(Role::Flag) => {
                    format!("Choose the column with --winner-column, and {VALUES}.")
                }
                Fault::IdOrSide => format!("Or give --winner-values ids, or {VALUES}."),
                Fault::YesOrNo(role) => or_none(role),
                Fault::Count => or_none(Role::Count),
                Fault::AlsoWinner => or_none(Role::Loser),
                Fault::Wins | Fault::Number => format!("Choose other columns with {OUTCOMES}."),
                Fault::NoItem => return None,
            },
            _ => return None,
        })
    }

    fn name(&self, column: Column) -> String {
        match self.columns.get(column).filter(|name| !name.is_empty()) {
            Some(name) => quoted(name),
            None => format!("column {}", column + 1),
        }
    }

    fn why(&self) -> String {
        let names = |columns: &[Column]| listed(columns.iter().map(|&column| self.name(column)), MOST_LISTED);
        match &self.cause {
            Cause::Table(why) => why.worded(&Flags),
            Cause::NoItems => {
                "no two columns were found to hold the items; name them winner and loser, or left and right beside a \
                 winner"
                    .to_owned()
            }
            Cause::NoOutcome { sides } => {
                format!("{} hold the items, but no column says which won; name that one winner", names(sides))
            }
            Cause::Rivals { role, columns } => {
                let name = if *role == Role::Left { "left" } else { "winner" };
                format!(
                    "each of {} could give the {}; give the one that does the name {name}",
                    names(columns),
                    role.contents()
                )
            }
            Cause::NoSuchColumn { role, name } => format!("{} {} is not a column", role.flag(), quoted(name)),
            Cause::ChosenTwice { column } => format!("{} was chosen twice; give it one role", self.name(*column)),
            Cause::Unpaired { missing } => format!("only one side was chosen; give {} too", missing.flag()),
            Cause::TooWide { cells, width } => {
                format!("it has {cells} cells, and the table {width}; quote a cell that holds the separator")
            }
            Cause::Cell { column, value, fault } => fault.why(&self.name(*column), &quoted(value)),
            Cause::UnclearNumbers { column, codes } => format!(
                "{} holds {}, and tools differ on which of them is the winner; write left, right or tie",
                self.name(*column),
                listed(codes.iter().map(|code| code.example().to_owned()), MOST_LISTED)
            ),
            Cause::TooMany { what, most } => {
                let what = match what {
                    Limited::Votes => "votes",
                    Limited::Items => "items",
                    Limited::Judges => "judges",
                };
                format!("the limit is {} {what}, and this row goes past it; give fewer", grouped(*most))
            }
            Cause::NoVotes { left_out } => {
                let left_out: String = left_out.iter().map(|rows| format!("; {rows}")).collect();
                format!("there are no votes{left_out}; give a row for each, with its winner and loser")
            }
        }
    }
}

impl Fault {
    fn why(self, column: &str, value: &str) -> String {
        match self {
            Self::NoItem => format!("a vote needs two items, and {column} is empty; mend the row, or remove it"),
            Self::Winner => {
                format!("the winner {value} under {column} is neither of the two items, nor left, right, tie or skip")
            }
            Self::IdOrSide => {
                format!("the winner {value} is both an id and a side; use the columns winner and loser")
            }
            Self::AlsoWinner => format!("{value} is the winner, and under {column} the loser; mend the row"),
            Self::YesOrNo(_) => format!("{column} holds {value}; write true or false"),
            Self::Count | Self::Wins => format!(
                "{column} holds {value}, which is no number of votes; write a whole number from 0, in digits alone"
            ),
            Self::Number => format!("{column} holds {value}; write a number such as 1234.5"),
        }
    }
}

impl Code {
    fn example(self) -> &'static str {
        match self {
            Self::Zero => "0",
            Self::Half => "0.5",
            Self::One => "1",
            Self::NearOne => "a little over 1",
            Self::OneAndAHalf => "1.5",
            Self::NearTwo => "a little under 2",
            Self::Two => "2",
        }
    }
}

impl Role {
    /// The flag that chooses its columns, or the nearest to that.
    pub(crate) fn flag(self) -> &'static str {
        match self {
            Self::Left | Self::Labels => "--left-column",
            Self::Right => "--right-column",
            Self::Winner | Self::Flag => "--winner-column",
            Self::Loser => "--loser-column",
            Self::Scores => "--score-columns",
            Self::Ranks => "--rank-columns",
            Self::Wins => "--wins-columns",
            Self::Tie => "--tie-column",
            Self::Count => "--count-column",
            Self::Valid => "--valid-column",
            Self::Judge => "--judge-column",
            Self::Case => "--case-column",
        }
    }
}
