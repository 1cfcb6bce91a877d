//! The CSV transcript: a row for each answer and correction, and one for the end.

use uuid::Uuid;

use crate::items::ItemList;
use crate::job::{Choice, Event, Job};
use crate::wire::{comparison_id, timestamp};

const COLUMNS: [&str; 11] =
    ["at", "type", "judge", "comparison", "left", "left_label", "right", "right_label", "winner", "item", "item_label"];

/// The byte-order mark makes Excel read the file as UTF-8.
pub(super) fn header() -> Vec<u8> {
    format!("\u{feff}{}\r\n", COLUMNS.join(",")).into_bytes()
}

pub(super) fn row(id: Uuid, job: &Job, event: &Event, items: &ItemList) -> Option<Vec<u8>> {
    // `item` is the one that got the vote, was withdrawn, or was picked.
    let (kind, lease, judge, winner, item) = match *event {
        Event::Answered { lease, choice, coin } => {
            let (_, sides) = job.comparison(lease)?;
            let winner = match choice {
                Choice::Left => "left",
                Choice::Right => "right",
                Choice::Tie => "tie",
                Choice::Skip => "skip",
            };
            ("answered", Some(lease), None, winner, choice.side(coin).map(|side| sides[side as usize]))
        }
        Event::TakenBack(lease) => ("taken_back", Some(lease), None, "", None),
        Event::Voided(judge) => ("voided", None, Some(judge), "", None),
        Event::Withdrawn { item, .. } => ("withdrawn", None, None, "", Some(item)),
        Event::Completed { item, .. } => ("completed", None, None, "", Some(item)),
        Event::Cancelled => ("cancelled", None, None, "", None),
        _ => return None,
    };
    let (holder, sides) = lease.and_then(|lease| job.comparison(lease)).unzip();
    let id_and_label = |number: Option<u32>| {
        number.map(|number| items.get(number)).map(|item| [item.id, item.label.unwrap_or_default()])
    };
    let [left, right, item] = [sides.map(|[left, _]| left), sides.map(|[_, right]| right), item]
        .map(id_and_label)
        .map(Option::unwrap_or_default);
    let judge = judge.or(holder).map_or("", |judge| job.judge_name(judge));
    let (at, comparison) =
        (timestamp(job.updated_at()).to_string(), lease.map(|lease| comparison_id(id, lease)).unwrap_or_default());
    let cells: [&str; COLUMNS.len()] =
        [&at, kind, judge, &comparison, &left[0], &left[1], &right[0], &right[1], winner, &item[0], &item[1]];

    // Quoting every cell also keeps a semicolon from starting a new one where that is the spreadsheet's separator.
    let mut style = csv::WriterBuilder::new();
    let mut writer = style
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .buffer_capacity(256)
        .from_writer(Vec::new());
    writer.write_record(cells.map(as_text)).ok()?;
    writer.into_inner().ok()
}

/// Puts an apostrophe before a cell that a spreadsheet could take for a formula. A cell that starts with an
/// apostrophe gets one too, so taking one off always gives the original back.
fn as_text(cell: &str) -> String {
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula || cell.starts_with(['\t', '\r', '\n', '\'']) { format!("'{cell}") } else { cell.to_owned() }
}
