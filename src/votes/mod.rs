//! Reads a file of recorded votes, in any form that an item list may have. Our own transcripts are such files.

mod columns;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::items::{self, Overrides, Row, Unreadable};
use crate::names::Names;
use crate::ranking::{MAX_VOTES, Vote};
use crate::words::counted;
use columns::{Column, Columns};

/// The votes that stand in a file. Items and judges are numbered as they first appear.
#[derive(Default)]
pub(crate) struct Votes {
    pub(crate) ids: Names,
    pub(crate) labels: HashMap<u32, String>,
    /// A vote that names no judge has the empty name.
    pub(crate) judges: Names,
    pub(crate) votes: Vec<Vote>,
    /// The items that a transcript withdrew.
    pub(crate) withdrawn: BTreeSet<u32>,
    /// What was assumed and what was left out, for the user to check.
    pub(crate) notes: Vec<String>,
}

pub(crate) fn read(bytes: &[u8], overrides: &Overrides) -> Result<Votes, Unreadable> {
    let mut notes = Vec::new();
    let table = items::table(bytes, overrides, &mut notes)?;
    let (columns, rows) = Columns::find(&table, &mut notes)?;
    let mut reader = Reader { votes: Votes { notes, ..Votes::default() }, ..Reader::default() };
    for row in rows {
        reader.take(&columns, row).map_err(|why| Unreadable(format!("row {}: {why}", row.number)))?;
    }
    reader.finish()
}

#[derive(Default)]
struct Reader {
    votes: Votes,
    /// In a transcript, each comparison's place among the votes.
    places: HashMap<String, usize>,
    taken_back: BTreeSet<usize>,
    voided: BTreeSet<u32>,
    /// How many rows were left out, by what they were.
    left_out: BTreeMap<&'static str, u64>,
}

/// What a row says about its two items.
enum Verdict {
    First,
    Second,
    Tie,
    Skip,
}

impl Reader {
    fn take(&mut self, columns: &Columns, row: &Row) -> Result<(), String> {
        if columns.is_header(row) {
            *self.left_out.entry("repeated header").or_default() += 1;
            return Ok(());
        }
        columns.check_width(row)?;
        let cell = |column: Column| columns.cell(row, column);
        if !columns.is_transcript() {
            return self.take_vote(columns, row);
        }
        match cell(Column::Type) {
            "answered" | "earlier_vote" => return self.take_vote(columns, row),
            "item" => drop(self.item(cell(Column::Id), cell(Column::Label))),
            "taken_back" => self.taken_back.extend(self.places.get(cell(Column::Comparison))),
            "voided" => drop(self.voided.insert(self.votes.judges.place_of(cell(Column::Judge)))),
            "withdrawn" => {
                let item = self.item(cell(Column::Item), "");
                self.votes.withdrawn.insert(item);
            }
            _ => {}
        }
        Ok(())
    }

    fn item(&mut self, id: &str, label: &str) -> u32 {
        let number = self.votes.ids.place_of(id);
        if !label.is_empty() {
            self.votes.labels.entry(number).or_insert_with(|| label.to_owned());
        }
        number
    }

    fn take_vote(&mut self, columns: &Columns, row: &Row) -> Result<(), String> {
        let cell = |column: Column| columns.cell(row, column);
        let (ids, verdict) = if columns.has_sides() {
            let ids = [cell(Column::Left), cell(Column::Right)];
            (ids, verdict_between(ids, cell(Column::Winner), columns.is_transcript())?)
        } else {
            ([cell(Column::Winner), cell(Column::Loser)], Verdict::First)
        };
        if ids.contains(&"") || ids[0] == ids[1] {
            return Err("a vote needs a winner and a different loser; mend the row, or remove it".to_owned());
        }
        let first = self.item(ids[0], cell(Column::LeftLabel));
        let second = self.item(ids[1], cell(Column::RightLabel));
        let vote = match if is_yes(cell(Column::Tie))? { Verdict::Tie } else { verdict } {
            Verdict::First => Vote::win(first, second),
            Verdict::Second => Vote::win(second, first),
            Verdict::Tie => Vote::tie(first, second),
            Verdict::Skip => {
                *self.left_out.entry("skip").or_default() += 1;
                return Ok(());
            }
        };
        if self.votes.votes.len() == MAX_VOTES as usize {
            return Err("a file holds at most 1000000 votes; give fewer".to_owned());
        }
        if columns.is_transcript() {
            self.places.insert(cell(Column::Comparison).to_owned(), self.votes.votes.len());
        }
        self.votes.votes.push(vote.by(self.votes.judges.place_of(cell(Column::Judge))));
        Ok(())
    }

    fn finish(mut self) -> Result<Votes, Unreadable> {
        let all = std::mem::take(&mut self.votes.votes);
        for (place, vote) in all.into_iter().enumerate() {
            if self.taken_back.contains(&place) || self.voided.contains(&vote.judge) {
                *self.left_out.entry("corrected vote").or_default() += 1;
            } else {
                self.votes.votes.push(vote);
            }
        }
        if self.votes.votes.is_empty() {
            return Err(Unreadable("there are no votes; give a row for each, with its winner and loser".to_owned()));
        }
        self.votes
            .notes
            .extend(self.left_out.iter().map(|(what, &count)| format!("left out {}", counted(count, what))));
        Ok(self.votes)
    }
}

/// Reads a winner that is given as a side or as an id. A word that could mean either item is refused.
fn verdict_between(ids: [&str; 2], winner: &str, is_transcript: bool) -> Result<Verdict, String> {
    let by_word = match columns::plain(winner).as_str() {
        "left" | "first" | "a" | "modela" | "itema" => Some(Verdict::First),
        "right" | "second" | "b" | "modelb" | "itemb" => Some(Verdict::Second),
        "tie" | "draw" | "equal" | "tiebothbad" | "bothbad" => Some(Verdict::Tie),
        "skip" | "skipped" => Some(Verdict::Skip),
        _ => None,
    };
    let by_id = ids.iter().position(|&id| id == winner).filter(|_| !is_transcript);
    match (by_id, by_word) {
        (Some(0), None | Some(Verdict::First)) => Ok(Verdict::First),
        (Some(1), None | Some(Verdict::Second)) => Ok(Verdict::Second),
        (None, Some(verdict)) => Ok(verdict),
        (Some(_), _) => {
            Err(format!("the winner {winner:?} is both an id and a side; use the columns winner and loser"))
        }
        (None, None) => Err(format!("the winner {winner:?} is neither of the two items, nor left, right, tie or skip")),
    }
}

fn is_yes(cell: &str) -> Result<bool, String> {
    match cell.to_lowercase().as_str() {
        "" | "0" | "false" | "no" | "n" => Ok(false),
        "1" | "true" | "yes" | "y" | "x" | "tie" | "draw" => Ok(true),
        _ => Err(format!("the tie column holds {cell:?}; write true or false")),
    }
}
