//! Standings as a table for the terminal.

use crate::wire::Standing;
use crate::words::printable;

/// With `top_k`, a column has each item's chance of being among so many best. The item comes last, at any length.
pub(super) fn table(rows: &[Standing], top_k: Option<u32>) -> String {
    let bin_width = rows.iter().filter_map(|row| Some(row.bin.as_ref()?.chars().count().max(3))).max();
    let line = |[rank, range, score, chance, record, bin, item]: [&str; 7]| {
        let chance = top_k.map(|_| format!("{chance:>10}")).unwrap_or_default();
        let bin = bin_width.map(|width| format!("{bin:<width$}  ")).unwrap_or_default();
        printable(&format!("{rank:>5}{range:>14}{score:>8}{chance}{record:>16}  {bin}{item}"))
            .replace(['\n', '\t'], " ")
    };
    let chance = format!("in top {}", top_k.unwrap_or_default());
    let mut lines = vec![line(["rank", "likely rank", "score", &chance, "won-lost-tied", "bin", "item"])];
    for row in rows {
        let Standing { rank, item, score, rank_low, rank_high, wins, losses, ties, .. } = row;
        let range = if rank_low == rank_high { rank_low.to_string() } else { format!("{rank_low}-{rank_high}") };
        let name = if item.name() == item.id { item.id.clone() } else { format!("{} ({})", item.id, item.name()) };
        lines.push(line([
            &rank.to_string(),
            &range,
            &format!("{score:+.2}"),
            &crate::words::about(row.chance_top_k),
            &format!("{wins}-{losses}-{ties}"),
            row.bin.as_deref().unwrap_or_default(),
            &name,
        ]));
    }
    lines.join("\n")
}
