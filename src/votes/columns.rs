//! Finds the header of a table of votes, and what each column holds.

use crate::items::{Row, Table, Unreadable};
use crate::spreadsheet;
use crate::words::counted;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Column {
    Winner,
    Loser,
    Left,
    Right,
    Tie,
    Judge,
    // The rest are a transcript's.
    Type,
    Comparison,
    LeftLabel,
    RightLabel,
    Item,
    Id,
    Label,
}

/// Each column's names in [`plain`] form, the likeliest first. They stand in the order of [`Column`].
const NAMES: [&[&str]; 13] = [
    &["winner", "winnerid", "won", "chosen", "candidatechosen", "preferred", "better", "choice", "result", "outcome"],
    &["loser", "loserid", "lost", "notchosen", "candidatenotchosen", "rejected", "worse"],
    &["left", "leftid", "a", "modela", "itema", "item1", "first"],
    &["right", "rightid", "b", "modelb", "itemb", "item2", "second"],
    &["tie", "istie", "draw"],
    &["judge", "judgeid", "voter", "rater", "worker", "workerid", "annotator", "user"],
    &["type"],
    &["comparison"],
    &["leftlabel"],
    &["rightlabel"],
    &["item"],
    &["id"],
    &["label"],
];

/// A name without its case and punctuation.
pub(super) fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub(super) struct Columns<'a> {
    header: &'a [String],
    places: [Option<usize>; NAMES.len()],
    width: usize,
    /// Whether cells may start with the apostrophe that our CSV puts before a formula.
    is_guarded: bool,
}

impl<'a> Columns<'a> {
    /// The columns, and the rows below their header.
    pub(super) fn find(table: &'a Table, notes: &mut Vec<String>) -> Result<(Self, &'a [Row]), Unreadable> {
        let rows = &table.rows[..];
        let mut named = rows.iter().take(50).map(|row| Self::named(&row.cells)).enumerate();
        if let Some((at, mut columns)) = named.find(|(_, columns)| columns.are_enough()) {
            if at > 0 {
                notes.push(format!("left out {} above the header", counted(at as u64, "row")));
            }
            columns.is_guarded = columns.is_transcript() && !table.is_json;
            return Ok((columns, &rows[at + 1..]));
        }
        // A header's words do not come again further down, and an item's id does.
        let is_vote = |first: &Row| rows[1..].iter().any(|row| row.cells.iter().any(|cell| first.cells.contains(cell)));
        if !table.is_json && rows.first().is_some_and(|first| first.cells.len() == 2 && is_vote(first)) {
            notes.push("there is no header, so the first column is taken for the winner".to_owned());
            let mut places = [None; NAMES.len()];
            places[Column::Winner as usize] = Some(0);
            places[Column::Loser as usize] = Some(1);
            return Ok((Self { header: &[], places, width: 2, is_guarded: false }, rows));
        }
        Err(Unreadable(
            "no row names the columns winner and loser, or left, right and winner; add such a header".to_owned(),
        ))
    }

    fn named(header: &'a [String]) -> Self {
        let given: Vec<String> = header.iter().map(|name| plain(name)).collect();
        let place = |names: &[&str]| names.iter().find_map(|name| given.iter().position(|other| other == name));
        Self { header, places: NAMES.map(place), width: header.len(), is_guarded: false }
    }

    fn has(&self, column: Column) -> bool {
        self.places[column as usize].is_some()
    }

    fn are_enough(&self) -> bool {
        self.has(Column::Winner) && (self.has(Column::Loser) || self.has_sides())
    }

    /// Whether rows name a left and a right item, and `winner` chooses between them.
    pub(super) fn has_sides(&self) -> bool {
        self.has(Column::Left) && self.has(Column::Right) && !self.has(Column::Loser)
    }

    pub(super) fn is_transcript(&self) -> bool {
        self.has_sides() && self.has(Column::Type) && self.header.iter().any(|name| name == "at")
    }

    pub(super) fn is_header(&self, row: &Row) -> bool {
        row.cells == self.header
    }

    pub(super) fn check_width(&self, row: &Row) -> Result<(), String> {
        if row.cells.len() <= self.width {
            return Ok(());
        }
        Err(format!(
            "it has {} cells, and the table {}; quote a cell that holds the separator",
            row.cells.len(),
            self.width
        ))
    }

    /// Empty if the row or the table has no such cell.
    pub(super) fn cell<'r>(&self, row: &'r Row, column: Column) -> &'r str {
        let cell = self.places[column as usize].and_then(|place| row.cells.get(place)).map_or("", String::as_str);
        if self.is_guarded { spreadsheet::unguarded(cell) } else { cell }
    }
}
