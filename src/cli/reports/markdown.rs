//! A result as Markdown, short enough for a comment on a pull request.

use super::{Finding, Report, one_line};
use crate::cli::standings;
use crate::cli::verdict::{Loss, Verdict};
use crate::items::Item;
use crate::wire::{CategoryWinner, Check, CheckOutcome, Standing, Warning};
use crate::words::{self, MOST_WARNINGS, baseline, grouped};

// With these, a report stays under the 65,536 characters of a comment on GitHub.
const MOST_ROWS: usize = 50;
const MOST_WITH_LOSSES: usize = 3;
const LONGEST_NAME: usize = 80;
const LONGEST_TEXT: usize = 500;

pub(super) fn text(report: &Report) -> String {
    let mut blocks = match &report.finding {
        Finding::Verdict(verdict) => checks(verdict),
        Finding::Estimate { sentence, rows, warnings, categories } => {
            estimate(sentence, rows, warnings).into_iter().chain(winners(categories)).collect()
        }
        Finding::Proof { sentence, picks } => {
            vec!["### Picks".to_owned(), sentence.clone(), table(&["pick"], picks.iter().map(|pick| vec![name(pick)]))]
        }
    };
    // They qualify the finding, so they follow its heading and its sentence.
    blocks.splice(2..2, report.doubts.iter().map(|doubt| format!("**Warning:** {doubt}")));
    blocks.push(report.cost.clone());
    if !report.withdrawn.is_empty() {
        blocks.push(table(&["withdrawn"], report.withdrawn.iter().map(|id| vec![literal(id, LONGEST_NAME)])));
    }
    if let Finding::Verdict(verdict) = report.finding {
        blocks.extend(losses(verdict));
    }
    blocks.join("\n\n") + "\n"
}

/// A user's text as a code span. Escapes would not do: forges still turn `@name`, `#1` and addresses into links.
fn literal(text: &str, most: usize) -> String {
    let line = one_line(text, most);
    let longest_run = line.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let padding = if longest_run > 0 || line.is_empty() { " " } else { "" };
    format!("{fence}{padding}{line}{padding}{fence}")
}

fn name(item: &Item) -> String {
    literal(item.name(), LONGEST_NAME)
}

fn table(header: &[impl AsRef<str>], rows: impl ExactSizeIterator<Item = Vec<String>>) -> String {
    let left_out = rows.len().saturating_sub(MOST_ROWS);
    let mut lines = vec![line(header), format!("|{}", "---|".repeat(header.len()))];
    lines.extend(rows.take(MOST_ROWS).map(|row| line(&row)));
    if left_out > 0 {
        lines.push(format!("\nAnd {} more.", grouped(left_out as u64)));
    }
    lines.join("\n")
}

fn line(cells: &[impl AsRef<str>]) -> String {
    // A pipe ends a cell even inside a code span. Parsers differ on a backslash before its escape, so part the two.
    let cells: Vec<String> =
        cells.iter().map(|cell| cell.as_ref().replace("\\|", "\\ |").replace('|', "\\|")).collect();
    format!("| {} |", cells.join(" | "))
}

fn checks(verdict: &Verdict) -> Vec<String> {
    let heading = match verdict.outcome() {
        CheckOutcome::Pass => "### ✅ Pass",
        CheckOutcome::Fail => "### ❌ Fail",
        CheckOutcome::Undecided => "### ❔ Undecided",
    };
    let row = |check: &Check| {
        [vec![name(&check.item), check.outcome.name().to_owned()], baseline::figures(&verdict.goal, check)].concat()
    };
    let spell = |text: &str| literal(text, LONGEST_NAME);
    let header =
        [["candidate", "outcome"].map(str::to_owned).into(), baseline::headings(&verdict.terms(spell))].concat();
    vec![
        heading.to_owned(),
        verdict.sentence(spell),
        table(&header, worst_first(verdict).into_iter().map(row)),
        baseline::terms(verdict.terms(spell)),
    ]
}

/// So that what is cut from a long report is the passes.
fn worst_first(verdict: &Verdict) -> Vec<&Check> {
    let mut checks: Vec<&Check> = verdict.checks.iter().collect();
    checks.sort_by_key(|check| (check.outcome != CheckOutcome::Fail, check.outcome == CheckOutcome::Pass));
    checks
}

fn losses(verdict: &Verdict) -> impl Iterator<Item = String> {
    let losers = worst_first(verdict).into_iter().filter(|check| verdict.losses_of(check).next().is_some());
    losers.take(MOST_WITH_LOSSES).map(|check| {
        let list: Vec<String> = verdict.losses_of(check).map(loss).collect();
        format!("#### Some that {} lost\n\n{}", name(&check.item), list.join("\n"))
    })
}

fn loss(loss: &Loss) -> String {
    let case = loss.case.as_ref().map(|case| {
        let text = case.text.as_ref().filter(|&text| *text != case.id);
        let parts = [Some(literal(&case.id, LONGEST_NAME)), text.map(|text| literal(text, LONGEST_TEXT / 2))];
        format!("Case {}", parts.into_iter().flatten().collect::<Vec<String>>().join(": "))
    });
    let reason = loss.reason.as_ref().map(|reason| format!("The judge: {}", literal(reason, LONGEST_TEXT)));
    format!("- {}", [case, reason].into_iter().flatten().collect::<Vec<String>>().join("\n  - "))
}

fn estimate(sentence: &str, rows: &[Standing], warnings: &[Warning]) -> Vec<String> {
    let unit = rows.first().and_then(|row| row.unit.as_deref());
    let has_values = rows.iter().any(|row| row.readings.is_some());
    let mut header = ["rank", "item", "likely rank"].map(str::to_owned).to_vec();
    if has_values {
        header.extend(standings::value_headings(unit.map(|unit| literal(unit, LONGEST_NAME)).as_deref()));
    } else {
        header.extend(["win rate", "won-lost-tied"].map(str::to_owned));
    }
    header.extend(rows.iter().any(|row| row.bin.is_some()).then(|| "bin".to_owned()));
    let row = |row: &Standing| {
        let ranks = words::range([row.rank_low, row.rank_high].map(f64::from), |rank| rank.to_string());
        let mut cells = vec![row.rank.to_string(), name(&row.item), ranks];
        if has_values {
            cells.extend(standings::value_cells(row));
        } else {
            cells.push(row.win_rate.map(words::whole_percent).unwrap_or_default());
            cells.push(format!("{}-{}-{}", row.wins, row.losses, row.ties));
        }
        cells.extend(row.bin.as_ref().map(|bin| literal(bin, LONGEST_NAME)));
        cells
    };
    let warning = |warning: &Warning| match warning.judge {
        Some(_) => format!("**Warning:** {}", literal(&warning.detail, LONGEST_TEXT)),
        None => format!("**Warning:** {}", warning.detail),
    };
    let mut blocks = vec!["### Standings".to_owned(), sentence.to_owned()];
    blocks.extend(warnings.iter().take(MOST_WARNINGS).map(warning));
    blocks.push(table(&header, rows.iter().map(row)));
    blocks
}

fn winners(categories: &[CategoryWinner]) -> Option<String> {
    let row = |winner: &CategoryWinner| {
        vec![literal(&winner.name, LONGEST_NAME), name(&winner.item), words::about(winner.confidence)]
    };
    (!categories.is_empty()).then(|| table(&["category", "winner", "estimated chance"], categories.iter().map(row)))
}
