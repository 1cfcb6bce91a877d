//! `pairpick rank --baseline`: the verdict on recorded votes.

use std::collections::BTreeMap;

use anyhow::Context;
use serde::Serialize;

use crate::baseline::{self, Answer, Goal, Tally, check_recorded};
use crate::cli::reports::{Finding, Report, ReportFiles};
use crate::cli::verdict::{Loss, MOST_LOSSES, Verdict};
use crate::cli::{Exit, note, say};
use crate::items::{Flags, Item, excerpt};
use crate::ranking::Vote;
use crate::votes::{CaseNames, Votes};
use crate::wire::{Basis, Check, CheckOutcome, Claim};
use crate::words::counted;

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

/// One candidate's votes against the baseline.
#[derive(Default)]
struct Met {
    by_case: BTreeMap<u32, Tally>,
    without_case: Vec<Answer>,
}

impl Met {
    fn comparisons(&self) -> impl Iterator<Item = Tally> {
        let alone = |&answer: &Answer| {
            let mut tally = Tally::default();
            tally.add(answer);
            tally
        };
        self.by_case.values().copied().chain(self.without_case.iter().map(alone))
    }

    /// The names of the cases that it lost most clearly.
    fn worst_cases<'a>(&self, names: &'a CaseNames) -> impl Iterator<Item = &'a str> {
        let lost = self.by_case.iter().filter(|(_, tally)| tally.losses > tally.wins);
        let mut lost: Vec<(u32, &str)> =
            lost.filter_map(|(&case, tally)| Some((tally.losses - tally.wins, names.name(case)?))).collect();
        lost.sort_unstable_by_key(|&(lead, name)| (std::cmp::Reverse(lead), name));
        lost.into_iter().take(MOST_LOSSES).map(|(_, name)| name)
    }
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
    pub(super) fn run(&self, id: &str, read: &Votes, as_json: bool, files: ReportFiles) -> anyhow::Result<Exit> {
        let goal = self.goal(id, read)?;
        let verdict = decide(goal, read)?;
        let comparisons: u64 = verdict.checks.iter().map(Check::votes).sum();
        let others = read.votes.len() as u64 - comparisons;
        if others > 0 {
            note(format_args!("Left out, as not of a candidate against the baseline: {}.", counted(others, "vote")));
        }
        let weighing = if read.cases.count == 0 {
            "Each is taken as independent of the others."
        } else {
            "Those on one case count as one comparison."
        };
        let cost = format!("It rests on {}. {weighing}", counted(comparisons, "recorded vote"));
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

    fn goal(&self, id: &str, read: &Votes) -> anyhow::Result<Goal> {
        let ids = &read.ids.names;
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
        anyhow::ensure!(goal.candidates().any(|item| !read.withdrawn.contains(&item)), "no candidate is left");
        Ok(goal)
    }
}

fn decide(goal: Goal, read: &Votes) -> Result<Verdict, baseline::Error> {
    let mut met: BTreeMap<u32, Met> = goal.candidates().map(|item| (item, Met::default())).collect();
    met.retain(|item, _| !read.withdrawn.contains(item));
    for vote in &read.votes {
        let Some((candidate, answer)) = against(goal.baseline, vote) else { continue };
        let Some(met) = met.get_mut(&candidate) else { continue };
        match vote.case() {
            Some(case) => met.by_case.entry(case).or_default().add(answer),
            None => met.without_case.push(answer),
        }
    }

    let item = |number: u32| Item {
        label: read.labels.get(&number).cloned(),
        ..Item::named(&read.ids.names[number as usize])
    };
    let mut checks = Vec::new();
    let mut losses = Vec::new();
    for (&candidate, met) in &met {
        let check = Check::new(&check_recorded(&goal, candidate, met.comparisons())?, item(candidate));
        let loss = |case: &str| Loss { candidate: check.item.id.clone(), case: Some(Item::named(case)), reason: None };
        losses.extend(met.worst_cases(&read.cases).map(loss));
        checks.push(check);
    }
    let win_rate = |check: &Check| check.win_rate.unwrap_or(-1.0);
    checks.sort_by(|one, other| win_rate(other).total_cmp(&win_rate(one)).then(one.item.id.cmp(&other.item.id)));
    Ok(Verdict { goal, unit: None, baseline: item(goal.baseline), checks, losses })
}

/// The candidate, and how the vote went for it.
fn against(baseline: u32, vote: &Vote) -> Option<(u32, Answer)> {
    let (candidate, answer) = match baseline {
        item if item == vote.loser => (vote.winner, Answer::Win),
        item if item == vote.winner => (vote.loser, Answer::Loss),
        _ => return None,
    };
    Some((candidate, if vote.is_tie { Answer::Tie } else { answer }))
}
