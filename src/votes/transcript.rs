//! Our own transcripts, in which only some rows are votes, and later rows may correct them.

use serde::Deserialize;

use super::Side;
use super::cells::{lists, number, plain};
use super::corrections::{Comparison, Corrections};
use super::layout::{Column, Named, Source};
use super::report::{Cause, Fault, Reason};
use super::tally::{Meeting, Tally, Verdict};
use crate::items::Row;
use crate::job::StoredMeasure;
use crate::spreadsheet;

/// A transcript that has any votes has one of these types of row near its start.
const OPENINGS: &str = "job item earlier_vote answered";

#[derive(Deserialize)]
struct Goal {
    measure: StoredMeasure,
}

#[derive(Deserialize)]
struct Added {
    id: String,
    #[serde(default)]
    label: String,
}

/// Where a transcript has what. JSON has no column for a field until some row has had it.
pub(super) struct Fields {
    kind: Column,
    judge: Option<Column>,
    case: Option<Column>,
    comparison: Option<Column>,
    sides: [Option<Column>; 2],
    side_labels: [Option<Column>; 2],
    winner: Option<Column>,
    /// Both in one object, as JSON has them.
    values: Option<Column>,
    side_values: [Option<Column>; 2],
    /// The settings of an estimate, and of a job with a baseline.
    goals: [Option<Column>; 2],
    unit: Option<Column>,
    item: Option<Column>,
    item_label: Option<Column>,
    /// Those that were added, as JSON.
    items: Option<Column>,
    id: Option<Column>,
    label: Option<Column>,
}

impl Fields {
    pub(super) fn find(names: &[String], rows: &[&Row], wants_cases: bool) -> Option<Self> {
        let place = |wanted: &str| names.iter().position(|name| plain(name) == wanted);
        let kind = place("at").and(place("type"))?;
        let has_votes = ["left", "right", "winner"].into_iter().all(|name| place(name).is_some());
        // In JSON the items come first, and may be more than were sampled.
        let has_only_items = place("winner").is_none() && rows.iter().any(|row| row.cell(kind) == "item");
        let has_our_types = rows.iter().any(|row| lists(OPENINGS, row.cell(kind)));
        (has_votes && has_our_types || has_only_items).then(|| Self {
            kind,
            judge: place("judge"),
            case: place("case").filter(|_| wants_cases),
            comparison: place("comparison"),
            sides: ["left", "right"].map(place),
            side_labels: ["leftlabel", "rightlabel"].map(place),
            winner: place("winner"),
            values: place("values"),
            side_values: ["leftvalue", "rightvalue"].map(place),
            goals: ["adaptive", "baseline"].map(place),
            unit: place("unit"),
            item: place("item"),
            item_label: place("itemlabel"),
            items: place("items"),
            id: place("id"),
            label: place("label"),
        })
    }

    pub(super) fn take(
        &self,
        row: &Row,
        source: Source,
        tally: &mut Tally,
        corrections: &mut Corrections,
    ) -> Result<(), Cause> {
        let cell = |column: Option<Column>| {
            let cell = column.map_or("", |column| row.cell(column));
            if source == Source::Keys { cell } else { spreadsheet::unguarded(cell) }
        };
        let fault = |column: Option<Column>, fault: Fault| Cause::Cell {
            column: column.unwrap_or(self.kind),
            value: cell(column).to_owned(),
            fault,
        };
        match row.cell(self.kind) {
            kind @ ("answered" | "earlier_vote") => {
                if let Some(&side) = self.sides.iter().find(|&&side| cell(side).is_empty()) {
                    return Err(fault(side, Fault::NoItem));
                }
                let items =
                    [0, 1].map(|side| Named { id: cell(self.sides[side]), label: cell(self.side_labels[side]) });
                let verdict = match cell(self.winner) {
                    "left" => Verdict::Won(Side::First),
                    "right" => Verdict::Won(Side::Second),
                    "tie" => Verdict::Tie,
                    "skip" => {
                        tally.item(items[0])?;
                        tally.item(items[1])?;
                        tally.leave_out(row.number, Reason::Skip);
                        return Ok(());
                    }
                    _ => return Err(fault(self.winner, Fault::Winner)),
                };
                // An earlier vote is spelled with its winner on the left, wherever that was shown.
                let left = (kind == "answered").then_some(Side::First);
                let case = Some(cell(self.case)).filter(|case| !case.is_empty());
                let votes_before = tally.votes.len();
                tally.add(row.number, Meeting { items, verdict, left, judge: cell(self.judge), case, count: 1 })?;
                corrections.answered.resize(tally.votes.len(), Comparison::new(cell(self.comparison)));
                if let Some([left, right]) = self.values(row)? {
                    let values =
                        if matches!(verdict, Verdict::Won(Side::Second)) { [right, left] } else { [left, right] };
                    tally.kept.values.resize(votes_before, None);
                    tally.kept.values.resize(tally.votes.len(), Some(values));
                    tally.kept.is_table = source != Source::Keys;
                }
            }
            "job" => {
                let goal = self.goals.into_iter().find_map(|column| serde_json::from_str::<Goal>(cell(column)).ok());
                tally.kept.measure = goal.map(|goal| goal.measure.into());
                tally.kept.unit = Some(cell(self.unit).to_owned()).filter(|unit| !unit.is_empty());
            }
            "item" => {
                tally.item(Named { id: cell(self.id), label: cell(self.label) })?;
            }
            "added" if source == Source::Keys => {
                let added: Vec<Added> =
                    serde_json::from_str(cell(self.items)).map_err(|_| fault(self.items, Fault::NoItem))?;
                for Added { id, label } in &added {
                    tally.item(Named { id, label })?;
                }
            }
            "added" | "edited" => {
                let [id, label] =
                    if source == Source::Keys { [self.id, self.label] } else { [self.item, self.item_label] };
                let item = tally.item(Named { id: cell(id), label: "" })?;
                tally.ids.labels.remove(&item);
                tally.item(Named { id: cell(id), label: cell(label) })?;
            }
            "restored" => {
                let item = tally.item(Named { id: cell(self.item), label: "" })?;
                tally.withdrawn.remove(&item);
            }
            "taken_back" => {
                corrections.taken_back.insert(Comparison::new(cell(self.comparison)));
            }
            "voided" => {
                corrections.voided.insert(tally.judge(cell(self.judge))?);
            }
            "withdrawn" => {
                let item = tally.item(Named { id: cell(self.item), label: "" })?;
                tally.withdrawn.insert(item);
            }
            _ => {}
        }
        Ok(())
    }

    /// The left reading and the right one, if the row has any.
    fn values(&self, row: &Row) -> Result<Option<[f64; 2]>, Cause> {
        #[derive(Deserialize)]
        struct Both {
            left: f64,
            right: f64,
        }
        let filled = |column: Option<Column>| column.filter(|&column| !row.cell(column).is_empty());
        let fault = |column: Column| Cause::Cell { column, value: row.cell(column).to_owned(), fault: Fault::Number };
        if let Some(column) = filled(self.values) {
            let Both { left, right } = serde_json::from_str(row.cell(column)).map_err(|_| fault(column))?;
            return Ok(Some([left, right]));
        }
        let [Some(left), Some(right)] = self.side_values.map(filled) else { return Ok(None) };
        let read = |column: Column| number(spreadsheet::unguarded(row.cell(column))).ok_or_else(|| fault(column));
        Ok(Some([read(left)?, read(right)?]))
    }
}
