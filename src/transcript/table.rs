//! The CSV transcript: a row for each vote and correction, and one for each pick.

use uuid::Uuid;

use super::Lists;
use crate::items::Item;
use crate::job::{Choice, EarlierVote, EarlierVotes, Event, Job, LeaseId, Millis, Side, Values};
use crate::numbers::{CaseNumber, ItemNumber};
use crate::spreadsheet::{self, Cell};
use crate::wire::{ComparisonId, timestamp};

const COLUMNS: [&str; 12] = [
    "at",
    "type",
    "judge",
    "comparison",
    "left",
    "left_label",
    "right",
    "right_label",
    "winner",
    "item",
    "item_label",
    "note",
];

/// A job with cases has one more column, and one with readings two.
pub(super) fn header(lists: Lists) -> Vec<u8> {
    let case = (lists.cases.len() > 0).then_some("case");
    let values = ["left_value", "right_value"].into_iter().filter(|_| lists.has_readings);
    spreadsheet::header(&COLUMNS.into_iter().chain(case).chain(values).collect::<Vec<&str>>())
}

#[derive(Clone, Default)]
struct Row<'a> {
    kind: &'a str,
    judge: &'a str,
    comparison: String,
    sides: Option<[ItemNumber; 2]>,
    case: Option<CaseNumber>,
    choice: Option<Choice>,
    values: Option<Values>,
    /// The one that got the vote, was picked, or is what the row is about.
    item: Option<ItemNumber>,
    note: &'a str,
}

impl Row<'_> {
    fn written(&self, at: Millis, lists: Lists) -> Vec<u8> {
        let numbers = [self.sides.map(|[left, _]| left), self.sides.map(|[_, right]| right), self.item];
        let [left, right, item] =
            numbers.map(|number| number.map(|number| lists.items.get(number)).unwrap_or_default());
        let winner = match self.choice {
            None => "",
            Some(Choice::Left) => "left",
            Some(Choice::Right) => "right",
            Some(Choice::Tie) => "tie",
            Some(Choice::Skip) => "skip",
        };
        let at = timestamp(at).to_string();
        let cells: [&str; COLUMNS.len()] = [
            &at,
            self.kind,
            self.judge,
            &self.comparison,
            &left.id,
            label(&left),
            &right.id,
            label(&right),
            winner,
            &item.id,
            label(&item),
            self.note,
        ];
        let case = (lists.cases.len() > 0).then(|| self.case.map(|case| lists.cases.id(case)).unwrap_or_default());
        let values = self.values.map_or([Cell::Text(""), Cell::Text("")], |values| values.both().map(Cell::Number));
        let texts = cells.into_iter().chain(case.as_deref()).map(Cell::Text);
        spreadsheet::row(texts.chain(values.into_iter().filter(|_| lists.has_readings)))
    }
}

fn label(item: &Item) -> &str {
    item.label.as_deref().unwrap_or_default()
}

pub(super) fn earlier_vote(at: Millis, earlier: &EarlierVotes, vote: &EarlierVote, lists: Lists) -> Vec<u8> {
    let row = Row {
        kind: "earlier_vote",
        judge: earlier.judge_of(vote).unwrap_or_default(),
        sides: Some([vote.winner, vote.loser]),
        case: vote.case,
        values: vote.values,
        choice: Some(if vote.is_tie { Choice::Tie } else { Choice::Left }),
        item: (!vote.is_tie).then_some(vote.winner),
        ..Row::default()
    };
    row.written(at, lists)
}

/// The rows for an event that `job` has just applied.
pub(super) fn rows(id: Uuid, job: &Job, event: &Event, lists: Lists) -> Option<Vec<u8>> {
    let about = |lease: LeaseId| {
        let (judge, sides) = job.comparison(lease)?;
        Some(Row {
            judge: job.judge_name(judge),
            comparison: ComparisonId::of(id, job, lease).to_string(),
            sides: Some(sides),
            case: job.case_of(lease),
            ..Row::default()
        })
    };
    let rows = match *event {
        Event::Answered { lease, choice, coin, values, ref note, ref item_notes } => {
            let row = about(lease)?;
            let item = choice.side(coin).zip(row.sides).map(|(side, sides)| sides[side as usize]);
            let on_item = |side: Side| {
                let note = item_notes.as_ref()?.on(side)?;
                Some(Row { kind: "item_note", item: Some(row.sides?[side as usize]), note, ..row.clone() })
            };
            let note = note.as_deref().unwrap_or_default();
            let answer = Row { kind: "answered", choice: Some(choice), values, item, note, ..row.clone() };
            [Some(answer), on_item(Side::Left), on_item(Side::Right)].into_iter().flatten().collect()
        }
        Event::TakenBack(lease) => vec![Row { kind: "taken_back", ..about(lease)? }],
        Event::Voided(judge) => vec![Row { kind: "voided", judge: job.judge_name(judge), ..Row::default() }],
        Event::Withdrawn { item, .. } => vec![Row { kind: "withdrawn", item: Some(item), ..Row::default() }],
        Event::Restored(item) => vec![Row { kind: "restored", item: Some(item), ..Row::default() }],
        Event::Added(ref items) => {
            let added = ItemNumber::all(lists.items.len()).skip(lists.items.len() as usize - items.len());
            added.map(|item| Row { kind: "added", item: Some(item), ..Row::default() }).collect()
        }
        Event::Edited { item, .. } => vec![Row { kind: "edited", item: Some(item), ..Row::default() }],
        Event::Completed { .. } | Event::Estimated { .. } | Event::Checked { .. } => {
            job.picks().into_iter().map(|pick| Row { kind: "completed", item: Some(pick), ..Row::default() }).collect()
        }
        Event::Gap { .. } => vec![Row { kind: "gap", ..Row::default() }],
        Event::Cancelled => vec![Row { kind: "cancelled", ..Row::default() }],
        _ => return None,
    };
    Some(rows.iter().flat_map(|row| row.written(job.updated_at(), lists)).collect())
}
