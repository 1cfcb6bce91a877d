//! `pairpick run`

mod earlier;
mod losses;
mod measure;
mod one_opinion;
mod paths;
mod play;
mod report;

use std::path::PathBuf;

use anyhow::ensure;

use play::{Written, play};

use super::goal::GoalArgs;
use super::local::Local;
use super::outputs::{Inputs, OutputArgs};
use super::reports::ReportArgs;
use super::rig::{Rig, RigArgs};
use super::terminal::stop_or_hangup_signal;
use super::{Exit, entries, note};
use crate::cases::CaseList;
use crate::items::Overrides;
use crate::job::{Goal, Size};
use crate::selection::Strategy;
use crate::wire::JobRequest;

#[derive(clap::Args)]
#[command(
    after_help = "Exit codes: 0 a result; 3 a proof that the audit doubts; 5 a candidate failed against the baseline; \
        6 one is undecided; 1 a failure; 2 a mistake in the flags; 130 interrupted."
)]
pub(super) struct Args {
    /// The item list: CSV, TSV, lines, JSON, JSON Lines or xlsx. `-` reads standard input. A folder, or several
    /// files, gives one item a file
    #[arg(required_unless_present = "outputs", conflicts_with = "outputs")]
    items_file: Vec<PathBuf>,
    /// Print the finished job as JSON, in place of the picks' ids or the table
    #[arg(long)]
    json: bool,
    /// Keep the job in this file, and go on from it if it exists
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    /// Write the transcript here, for `pairpick verify`
    #[arg(long, value_name = "FILE")]
    transcript: Option<PathBuf>,
    #[command(flatten)]
    reports: ReportArgs,
    /// Fixes the sample, the sides and the coins
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    goal: GoalArgs,
    /// For an estimate: earlier votes on these items, in a file as `pairpick rank` reads it
    #[arg(long, value_name = "FILE")]
    votes: Option<PathBuf>,
    /// Refuse a plan that could cost more
    #[arg(long, value_name = "N")]
    max_comparisons: Option<u64>,
    #[command(flatten)]
    rig: RigArgs,
    /// What a model is asked about each pair, such as "Which summary is more faithful?"
    #[arg(long, value_name = "TEXT", conflicts_with = "command", help_heading = "A model, in place of the command")]
    question: Option<String>,
    /// What to do when the command fails for good
    #[arg(long, value_name = "WHAT", default_value = "stop", help_heading = "The judge")]
    on_failure: OnFailure,
    #[command(flatten)]
    outputs: OutputArgs,
    #[command(flatten)]
    overrides: Overrides,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum OnFailure {
    /// End the run
    Stop,
    /// Go on without an item that cannot be measured while others can
    Withdraw,
}

pub(super) async fn run(args: Args) -> anyhow::Result<Exit> {
    let reports = args.reports.create(paths::in_use(&args))?;
    args.rig.check();
    let mut rig = args.rig.rig(None, args.goal.scale.unit.as_deref())?;
    let measure = measure::of_new_job(&args)?;
    let Inputs { items, cases, media } = args.outputs.read(&args.items_file, &args.overrides)?;
    // Checked now, so that a wrong flag does not come to light after hours of comparisons.
    let goal =
        args.goal.goal(Size { n: items.len(), cases: cases.as_ref().map_or(0, CaseList::len) }, measure.clone())?;
    if args.on_failure == OnFailure::Withdraw {
        ensure!(
            !matches!(goal, Goal::Baseline(_)),
            "with --baseline, a candidate that breaks must not drop out: leave out --on-failure"
        );
        let is_correctable = !matches!(goal, Goal::Planned(goal) if goal.strategy != Strategy::Bracket);
        ensure!(is_correctable, "--on-failure withdraw needs the bracket or the adaptive strategy");
        if rig.measurer().is_none() {
            note("warning: when a judge that compares fails, no one item is to blame, so the run will still stop.");
        }
    }
    ensure!(args.goal.panel_size.is_none_or(|size| size == 1), "a run has one judge, so --panel-size can only be 1");
    ensure!(
        args.goal.per_judge.is_none() || !matches!(goal, Goal::Planned(_)),
        "a run has one judge, who must finish the proof: give --max-comparisons in place of --per-judge"
    );
    paths::check(&args)?;
    let transcript = args.transcript.as_ref().map(paths::open).transpose()?;

    let votes = args.votes.as_deref().map(|path| earlier::read(path, cases.is_some())).transpose()?;
    let mut request = JobRequest {
        items,
        cases,
        votes,
        question: args.question.clone(),
        seed: args.seed,
        max_comparisons: args.max_comparisons,
        ..args.goal.settings(measure).into()
    };
    if let Rig::Model(model) = &mut rig {
        one_opinion::prepare(model, &goal, &mut request)?;
    }
    let stop = stop_or_hangup_signal()?;
    let local = Local::start(args.state.as_deref()).await?;
    if let Some(stored) = local.stored_job().await {
        if entries::is_earlier_reading(&stored.items, &request.items) {
            request.items = stored.items;
        }
        if !stored.has_measure {
            measure::go_on_with_winners(&mut request);
        }
    }
    let exit = play(&args, &rig, &local, request, &media, Written { transcript, reports }, &stop).await;
    if let Some(model) = rig.model() {
        model.report();
    }
    local.stop().await;
    exit
}
