//! The words for each note.

use std::fmt;

use super::{MOST_NAMED, Note, Notes, Reason, Role};
use crate::votes::{LeftOut, listed, quoted};
use crate::words::counted;

/// How the file was read, as one sentence, and then a line for each thing to check. It has no full stop at its end.
impl fmt::Display for Notes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (to_check, assumed): (Vec<&Note>, Vec<&Note>) = self.0.iter().partition(|note| note.is_to_check());
        formatter.write_str(&assumed.iter().map(|note| note.worded()).collect::<Vec<String>>().join("; "))?;
        to_check.iter().try_for_each(|note| write!(formatter, ".\nnote: {}", note.worded()))
    }
}

impl Note {
    fn is_to_check(&self) -> bool {
        match self {
            Self::Shared(note) => note.is_to_check(),
            Self::LeftOut(_) | Self::Unread(_) | Self::WithoutValues(_) => true,
            _ => false,
        }
    }

    fn worded(&self) -> String {
        let all = |texts: &[String]| listed(texts.iter().map(|text| quoted(text)), MOST_NAMED);
        match self {
            Self::Shared(note) => note.to_string(),
            Self::Hyperfine => "hyperfine's time for each run".to_owned(),
            Self::Google => "Google Benchmark's repetitions".to_owned(),
            Self::Read { role, columns } => format!("{} from {}", role.contents(), all(columns)),
            Self::ColumnsAreItems(columns) => format!("the items are the columns {}", all(columns)),
            Self::Converted { from, to } => format!("{} converted to {}", all(from), quoted(to)),
            Self::LeftOut(rows) => left_out(rows),
            Self::Unread(ids) => format!("not ranked, for want of a reading: {}", all(ids)),
            Self::WithoutValues(count) => format!("left out {} with no readings", counted(*count as u64, "vote")),
        }
    }
}

pub(super) fn left_out(rows: &LeftOut<Reason>) -> String {
    match rows.reason {
        Reason::Furniture => rows.worded("row", " of headings or dashes"),
        Reason::Summary => rows.worded("row", " of totals or means"),
        Reason::Aggregate => rows.worded("aggregate", ", such as a mean"),
        Reason::Invalid => rows.worded("row", " marked as failed or not valid"),
        Reason::Failed => rows.worded("failed or skipped run", ""),
        Reason::Missing => rows.worded("cell", " with no value"),
    }
}

impl Role {
    fn contents(self) -> &'static str {
        match self {
            Self::Item => "items",
            Self::Value => "values",
            Self::Case => "cases",
            Self::Unit => "units",
            Self::Valid => "whether a row counts",
        }
    }
}
