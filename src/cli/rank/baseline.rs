//! `pairpick rank --baseline`: the verdict on recorded votes or readings.

mod readings;
mod votes;

use anyhow::Context;
use serde::Serialize;

use super::{Listed, Recorded};
use crate::baseline::{self, Goal};
use crate::cli::reports::{Finding, Report, ReportFiles};
use crate::cli::verdict::{Loss, Verdict};
use crate::cli::{Exit, note, say};
use crate::items::{Flags, Item, excerpt};
use crate::measure::Measure;
use crate::wire::{Basis, Check, CheckOutcome, Claim};

#[derive(clap::Args)]
#[command(next_help_heading = "Against a baseline")]
pub(super) struct BaselineArgs {
    /// In place of standings, prove a claim about each other item against this one
    #[arg(long, value_name = "ID", conflicts_with_all = ["top_k", "head_to_head", "csv"])]
    pub(super) baseline: Option<String>,
    /// What each must show to pass
    #[arg(long, requires = "baseline", default_value = "better")]
    claim: Claim,
    /// The margin, as a win rate [default: 0.55]
    #[arg(long, value_name = "SHARE", requires = "baseline")]
    near_tie: Option<f64>,
    /// The least chance that no pass or fail is wrong [default: 0.95]
    #[arg(long, short = 'c', requires = "baseline")]
    confidence: Option<f64>,
}

/// What a file shows of its candidates.
struct Decided<'a> {
    checked: Vec<Checked<'a>>,
    /// What that rests on.
    cost: String,
}

struct Checked<'a> {
    check: baseline::Check,
    /// The names of a few.
    lost_cases: Vec<&'a str>,
}

/// What `--json` prints: the fields of a job's result that recorded votes have.
#[derive(Serialize)]
struct Output<'a> {
    basis: Basis,
    items: Vec<&'a Item>,
    item: &'a Item,
    confidence: f64,
    comparisons: u64,
    checks: &'a [Check],
}

impl BaselineArgs {
    pub(super) fn run(&self, id: &str, recorded: &Recorded, as_json: bool, files: ReportFiles) -> anyhow::Result<Exit> {
        let listed = Listed::of(recorded);
        let mut goal = self.goal(id, &listed)?;
        let (Decided { checked, cost }, unit) = match recorded {
            Recorded::Votes(read) => (votes::decide(&goal, read)?, None),
            Recorded::Readings(read) => {
                // Whoever gives a margin as a win rate does not mean that of a transcript's job.
                let tolerance = read.measure.tolerance.filter(|_| self.near_tie.is_none());
                goal.measure = Some(Measure { tolerance, ..read.measure });
                (readings::decide(&goal, read)?, read.unit.clone())
            }
        };
        let verdict = verdict(goal, &listed, unit, checked);
        let comparisons: u64 = verdict.checks.iter().map(Check::votes).sum();
        verdict.announce();
        note(&cost);
        files.write(&Report {
            finding: Finding::Verdict(&verdict),
            cost,
            doubts: Vec::new(),
            withdrawn: Vec::new(),
        })?;

        let passed = verdict.checks.iter().filter(|check| check.outcome == CheckOutcome::Pass);
        let mut items: Vec<&Item> = passed.map(|check| &check.item).collect();
        items.extend(items.is_empty().then_some(&verdict.baseline));
        let confidence = goal.confidence;
        let output =
            Output { basis: Basis::Proof, item: items[0], items, confidence, comparisons, checks: &verdict.checks };
        say(if as_json { serde_json::to_string_pretty(&output)? } else { verdict.table() })?;
        Ok(verdict.exit())
    }

    fn goal(&self, id: &str, Listed { ids, withdrawn, .. }: &Listed) -> anyhow::Result<Goal> {
        let number = ids.iter().position(|other| other == id).with_context(|| {
            let mut some: Vec<String> = ids.iter().take(10).map(|id| excerpt(id)).collect();
            some.extend((ids.len() > some.len()).then(|| "...".to_owned()));
            format!("--baseline names no item of the file, which has {}", some.join(", "))
        })?;
        let usual = Goal::new(ids.len() as u32, number as u32);
        let goal = Goal {
            claim: self.claim.into(),
            near_tie: self.near_tie.unwrap_or(usual.near_tie),
            confidence: self.confidence.unwrap_or(usual.confidence),
            ..usual
        };
        goal.check().map_err(|error| anyhow::Error::msg(error.worded(Flags::of)))?;
        anyhow::ensure!(goal.candidates().any(|item| !withdrawn.contains(&item)), "no candidate is left");
        Ok(goal)
    }
}

/// With the best candidate first.
fn verdict(goal: Goal, listed: &Listed, unit: Option<String>, mut checked: Vec<Checked>) -> Verdict {
    let merit = |Checked { check, .. }: &Checked| match goal.measure.zip(check.difference) {
        Some((measure, difference)) => measure.better.upright(difference.median),
        None => check.win_rate.unwrap_or(f64::MIN),
    };
    let id = |checked: &Checked| &listed.ids[checked.check.item as usize];
    checked.sort_by(|one, other| merit(other).total_cmp(&merit(one)).then(id(one).cmp(id(other))));
    let mut losses = Vec::new();
    for one in &checked {
        let loss = |&case: &&str| Loss { candidate: id(one).clone(), case: Some(Item::named(case)), reason: None };
        losses.extend(one.lost_cases.iter().map(loss));
    }
    let checks = checked.iter().map(|one| Check::new(&one.check, listed.item(one.check.item))).collect();
    Verdict { goal, unit, baseline: listed.item(goal.baseline), checks, losses }
}
