//! Standings as tables for the terminal.

use super::note;
use crate::items::Item;
use crate::ranking::HeadToHead;
use crate::wire::{CategoryWinner, Standing, Warning};
use crate::words::{MOST_WARNINGS, about, counted, printable, whole_percent};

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
    let has_bins = rows.iter().any(|row| row.bin.is_some());
    let header = [
        Some("rank".to_owned()),
        Some("likely rank".to_owned()),
        Some("score".to_owned()),
        Some("likely score".to_owned()),
        Some("win rate".to_owned()),
        top_k.map(|top_k| format!("in top {top_k}")),
        Some("won-lost-tied".to_owned()),
        has_bins.then(|| "bin".to_owned()),
        Some("item".to_owned()),
    ];
    let cells = |row: &Standing| {
        let Standing { rank, score, rank_low, rank_high, wins, losses, ties, .. } = row;
        let scores = row.score_low.zip(row.score_high).map(|(low, high)| format!("{low:+.2} to {high:+.2}"));
        [
            Some(rank.to_string()),
            Some(if rank_low == rank_high { rank_low.to_string() } else { format!("{rank_low}-{rank_high}") }),
            Some(format!("{score:+.2}")),
            Some(scores.unwrap_or_default()),
            Some(row.win_rate.map(whole_percent).unwrap_or_default()),
            top_k.map(|_| about(row.chance_top_k)),
            Some(format!("{wins}-{losses}-{ties}")),
            has_bins.then(|| row.bin.clone().unwrap_or_default()),
            Some(name(&row.item)),
        ]
    };
    let lines = [header].into_iter().chain(rows.iter().map(cells));
    aligned(&lines.map(|cells| cells.into_iter().flatten().collect()).collect::<Vec<Vec<String>>>())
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
