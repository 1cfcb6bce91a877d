//! Standings as tables for the terminal.

use super::note;
use crate::items::Item;
use crate::ranking::HeadToHead;
use crate::wire::{CategoryWinner, Standing, Warning};
use crate::words::{MOST_WARNINGS, about, counted, printable, values, whole_percent};

fn one_line(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

fn name(item: &Item) -> String {
    if item.name() == item.id { item.id.clone() } else { format!("{} ({})", item.id, item.name()) }
}

/// Sets each cell to the right of its column, but for the last of a line: that is a name, of any length.
pub(super) fn aligned(lines: &[Vec<String>]) -> String {
    let width = |column: usize| lines.iter().map(|cells| cells[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..lines[0].len() - 1).map(width).collect();
    let line = |cells: &Vec<String>| {
        let padded = cells.iter().zip(widths.iter().chain([&0])).map(|(cell, &width)| format!("{cell:>width$}"));
        one_line(&padded.collect::<Vec<String>>().join("  "))
    };
    lines.iter().map(line).collect::<Vec<String>>().join("\n")
}

/// With `top_k`, a column has each item's chance of being among so many best.
pub(super) fn table(rows: &[Standing], top_k: Option<u32>) -> String {
    let unit = rows.first().and_then(|row| row.unit.as_deref());
    let has_bins = rows.iter().any(|row| row.bin.is_some());
    let has_values = rows.iter().any(|row| row.readings.is_some());
    let line = |ranks: [String; 2], mut figures: Vec<String>, chance: Option<String>, bin: String, name: String| {
        // The last figure is a count.
        let count = figures.pop();
        ranks
            .into_iter()
            .chain(figures)
            .chain(chance)
            .chain(count)
            .chain(has_bins.then_some(bin))
            .chain([name])
            .collect()
    };
    let of_votes = ["score", "likely score", "win rate", "won-lost-tied"].map(str::to_owned);
    let header = line(
        ["rank", "likely rank"].map(str::to_owned),
        if has_values { value_headings(unit).into() } else { of_votes.into() },
        top_k.map(|top_k| format!("in top {top_k}")),
        "bin".to_owned(),
        "item".to_owned(),
    );
    let cells = |row: &Standing| {
        let Standing { rank, rank_low, rank_high, .. } = row;
        line(
            [
                rank.to_string(),
                if rank_low == rank_high { rank_low.to_string() } else { format!("{rank_low}-{rank_high}") },
            ],
            if has_values { value_cells(row).into() } else { vote_cells(row).into() },
            top_k.map(|_| about(row.chance_top_k)),
            row.bin.clone().unwrap_or_default(),
            name(&row.item),
        )
    };
    aligned(&[header].into_iter().chain(rows.iter().map(cells)).collect::<Vec<Vec<String>>>())
}

fn vote_cells(row: &Standing) -> [String; 4] {
    let Standing { score, wins, losses, ties, .. } = row;
    let scores = row.score_low.zip(row.score_high).map(|(low, high)| format!("{low:+.2} to {high:+.2}"));
    let win_rate = row.win_rate.map(whole_percent).unwrap_or_default();
    [format!("{score:+.2}"), scores.unwrap_or_default(), win_rate, format!("{wins}-{losses}-{ties}")]
}

pub(super) fn value_headings(unit: Option<&str>) -> [String; 3] {
    [values::heading("value", unit), "likely value".to_owned(), "readings".to_owned()]
}

pub(super) fn value_cells(row: &Standing) -> [String; 3] {
    let [value, range] = values::of(row).unwrap_or_else(|| ["-", "-"].map(str::to_owned));
    [value, range, row.readings.unwrap_or(0).to_string()]
}

pub(super) fn categories(winners: &[CategoryWinner]) -> String {
    let header = ["category", "estimated chance", "winner"].map(str::to_owned).to_vec();
    let cells = |winner: &CategoryWinner| vec![one_line(&winner.name), about(winner.confidence), name(&winner.item)];
    aligned(&[header].into_iter().chain(winners.iter().map(cells)).collect::<Vec<Vec<String>>>())
}

/// The share of votes that each row's item won from each column's, and of how many. `items` has the rows' numbers.
pub(super) fn head_to_head(rows: &[Standing], items: &[u32], records: &HeadToHead) -> String {
    let ranks = (1..=items.len()).map(|rank| format!("vs {rank}"));
    let mut lines: Vec<Vec<String>> =
        vec![["rank".to_owned()].into_iter().chain(ranks).chain(["item".to_owned()]).collect()];
    for (row, &item) in rows.iter().zip(items) {
        let against = |&opponent: &u32| {
            let record = records.record(item, opponent);
            let votes = record.wins + record.losses + record.ties;
            record.share().map_or("-".to_owned(), |share| format!("{} of {votes}", whole_percent(share)))
        };
        lines.push(
            [row.rank.to_string()].into_iter().chain(items.iter().map(against)).chain([name(&row.item)]).collect(),
        );
    }
    aligned(&lines)
}

pub(super) fn warn(warnings: &[Warning]) {
    for warning in warnings.iter().take(MOST_WARNINGS) {
        note(format_args!("warning: {}", one_line(&warning.detail)));
    }
    if warnings.len() > MOST_WARNINGS {
        note(format_args!(
            "{} more: --json has them all.",
            counted((warnings.len() - MOST_WARNINGS) as u64, "warning")
        ));
    }
}
