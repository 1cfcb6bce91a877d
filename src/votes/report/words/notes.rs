//! The words for each note.

use std::fmt;

use super::{listed, quoted};
use crate::items::Flags;
use crate::votes::Role;
use crate::votes::codes::Scale;
use crate::votes::report::{LeftOut, MOST_NAMED, Note, Notes, Reason};
use crate::words::counted;

/// How the file was read, as one sentence, and then a line for each thing to check. It has no full stop at its end.
impl fmt::Display for Notes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (to_check, assumed): (Vec<&Note>, Vec<&Note>) = self.0.iter().partition(|note| note.is_to_check());
        formatter.write_str(&assumed.iter().map(ToString::to_string).collect::<Vec<String>>().join("; "))?;
        to_check.iter().try_for_each(|note| write!(formatter, ".\nnote: {note}"))
    }
}

impl Note {
    pub(crate) fn is_to_check(&self) -> bool {
        !matches!(self, Self::Table(_) | Self::NoHeader | Self::Read { .. } | Self::Titles(_))
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let all = |texts: &[String], most: usize| listed(texts.iter().map(|text| quoted(text)), most);
        formatter.write_str(&match self {
            Self::Table(note) => note.worded(&Flags),
            Self::Titles(count) => format!("left out {} above the header", counted(*count as u64, "row")),
            Self::NoHeader => "there is no header".to_owned(),
            Self::Read { role, columns } => format!("{} from {}", role.contents(), all(columns, usize::MAX)),
            Self::Matrix { rows_win: true } => {
                "read as a matrix: a cell is how often its row beat its column".to_owned()
            }
            Self::Matrix { rows_win: false } => {
                "read as a matrix: a cell is how often its column beat its row".to_owned()
            }
            Self::Numbers { scale, rounded: 0 } => scale.meaning().to_owned(),
            Self::Numbers { scale, rounded } => {
                format!("{}; {} between them went to the nearer side", scale.meaning(), counted(*rounded, "value"))
            }
            Self::DashIsTie => "among the winners A and B, \"-\" was taken for a tie".to_owned(),
            Self::Unused(columns) if columns.len() == 1 => format!("the column {} was not used", all(columns, 1)),
            Self::Unused(columns) => format!("the columns {} were not used", all(columns, usize::MAX)),
            Self::TakenForId { row, value } => {
                format!("winners such as {} in row {row} were taken for ids, though they could be sides", quoted(value))
            }
            Self::Joined(ids) => {
                format!("an accent that is encoded in two ways was taken for one, in {}", all(ids, MOST_NAMED))
            }
            Self::Alike(groups) => {
                let group = |ids: &Vec<String>| {
                    ids.iter().take(MOST_NAMED).map(|id| quoted(id)).collect::<Vec<_>>().join(" / ")
                };
                let groups = listed(groups.iter().map(group), MOST_NAMED);
                format!("ids that differ only in case, spaces or the like are ranked as different items: {groups}")
            }
            Self::FixedSides => {
                "no item ever changes sides, so a liking for one side cannot be told from a better item, and is not \
                 allowed for"
                    .to_owned()
            }
            Self::LeftOut(left_out) => left_out.to_string(),
            Self::Corrected(count) => format!("left out {}", counted(*count as u64, "corrected vote")),
        })
    }
}

impl fmt::Display for LeftOut {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (noun, why) = match self.reason {
            Reason::Furniture => ("row", " of headings or dashes"),
            Reason::Total => ("row", " of totals"),
            Reason::Invalid => ("row", " marked as not valid"),
            Reason::Skip => ("skip", ""),
            Reason::NoVerdict => ("row", " with no verdict"),
            Reason::NoVerdictInGame => ("game", " with no verdict"),
            Reason::Unranked => ("item", " with no rank or score"),
            Reason::AgainstItself => ("comparison", " of an item with itself"),
            Reason::Diagonal => ("count", " of an item against itself"),
        };
        formatter.write_str(&self.worded(noun, why))
    }
}

impl<Why> LeftOut<Why> {
    /// "left out 2 rows of totals (rows 7 and 9)"
    pub(crate) fn worded(&self, noun: &str, why: &str) -> String {
        let rows = self.rows.iter().map(usize::to_string).chain(self.has_more_rows.then(|| "others".to_owned()));
        let place = if self.rows.len() == 1 { "row" } else { "rows" };
        format!("left out {}{why} ({place} {})", counted(self.count, noun), listed(rows, usize::MAX))
    }
}

impl Scale {
    fn meaning(self) -> &'static str {
        match self {
            Self::OneOrTwo => "a winner of 1 was taken for the left item, and 2 for the right",
            Self::ZeroTies => "a winner of 1 was taken for the left item, 2 for the right, and 0 for a tie",
            Self::ZeroOrOne => "a winner of 0 was taken for the left item, and 1 for the right",
            Self::Points => "a result of 1 was taken for a win of the left item, 0 for a loss, and 0.5 for a tie",
        }
    }
}

impl Role {
    /// Whether a column's plain name is just the role's, so that nobody needs to be told.
    pub(in crate::votes) fn is_called(self, name: &str) -> bool {
        use Role::{Judge, Left, Loser, Right, Tie, Winner};
        matches!(
            (self, name),
            (Left, "left") | (Right, "right") | (Winner, "winner") | (Loser, "loser") | (Tie, "tie") | (Judge, "judge")
        )
    }

    pub(super) fn contents(self) -> &'static str {
        match self {
            Self::Left => "left items",
            Self::Right => "right items",
            Self::Winner => "winners",
            Self::Loser => "losers",
            Self::Scores => "scores, of which the higher wins,",
            Self::Ranks => "ranks, of which the lower wins,",
            Self::Wins => "wins",
            Self::Flag => "whether a side won",
            Self::Tie => "ties",
            Self::Count => "each row's number of votes",
            Self::Valid => "whether a row counts",
            Self::Judge => "judges",
            Self::Case => "cases",
            Self::Labels => "labels",
        }
    }
}
