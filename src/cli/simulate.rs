//! `pairpick simulate`

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, anyhow, ensure};
use serde::Serialize;

use super::goal::GoalArgs;
use super::terminal::progress_bar;
use super::{note, plan, say};
use crate::selection::Plan;
use crate::simulation::{Judges, Recorded, Report, Spread, simulate};
use crate::wire;
use crate::words::{at_least, grouped, percent, target};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The number of items
    #[arg(long, short, visible_alias = "items", required_unless_present = "votes", conflicts_with = "votes")]
    n: Option<u32>,
    /// How many selections to play
    #[arg(long, default_value_t = 1000, value_parser = clap::value_parser!(u64).range(1..=100_000_000))]
    runs: u64,
    /// The same seed gives the same report
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// [default: one for each core]
    #[arg(long)]
    threads: Option<NonZero<u8>>,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    goal: GoalArgs,
    /// Plan for a panel of this size
    #[arg(long, value_name = "JUDGES")]
    panel_size: Option<u32>,
    /// Every answer is wrong with this chance [default: the declared --error-rate]
    #[arg(long, value_name = "P", group = "judges", help_heading = "Judges")]
    actual_error_rate: Option<f64>,
    /// Close items are confused more: an answer is wrong with chance 1 / (1 + exp(gap / NOISE)), where qualities
    /// are normal with a deviation of 1
    #[arg(long, group = "judges", help_heading = "Judges")]
    noise: Option<f64>,
    /// Replay recorded votes: a CSV with the columns judge, winner and loser
    #[arg(long, value_name = "FILE", group = "judges", help_heading = "Judges")]
    votes: Option<PathBuf>,
    /// A CSV with the columns id and truth, where higher is better [default: a Bradley-Terry fit of the votes]
    #[arg(long, value_name = "FILE", requires = "votes", conflicts_with = "n", help_heading = "Judges")]
    truth: Option<PathBuf>,
}

#[derive(Serialize)]
struct Output {
    n: u32,
    top_k: u32,
    seed: u64,
    judges: String,
    plan: wire::Plan,
    #[serde(flatten)]
    report: Report,
}

fn recorded(args: &Args) -> anyhow::Result<Option<Recorded>> {
    let read = |path: &Option<PathBuf>| {
        path.as_ref()
            .map(|path| std::fs::read(path).with_context(|| format!("cannot read {}", path.display())))
            .transpose()
    };
    let (votes, truth) = (read(&args.votes)?, read(&args.truth)?);
    votes.map(|votes| Recorded::read(&votes, truth.as_deref()).map_err(|why| anyhow!(why))).transpose()
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    let recorded = recorded(args)?;
    let goal =
        args.goal.goal(recorded.as_ref().map(Recorded::item_count).or(args.n).unwrap_or_default(), args.panel_size)?;
    let (about, judges) = match (recorded, args.noise) {
        (Some(recorded), _) => {
            let truth = if recorded.is_fitted { "a Bradley-Terry fit of them" } else { "the truth file" };
            let gaps = format!("{:.0}% of the pairs have none, and get a coin", 100.0 * recorded.gaps());
            (format!("recorded votes ({gaps}), scored against {truth}"), Judges::Recorded(recorded))
        }
        (None, Some(noise)) => {
            ensure!(noise > 1e-9 && noise.is_finite(), "--noise must be above 0");
            (format!("wrong more often on close items, with a noise of {noise}"), Judges::by_closeness(goal.n, noise))
        }
        (None, None) => {
            let rate = args.actual_error_rate.unwrap_or(goal.error_rate.get());
            ensure!((0.0..=1.0).contains(&rate), "--actual-error-rate must be from 0 to 1");
            (format!("wrong {} of the time", percent(rate)), Judges::Constant(rate))
        }
    };
    let plan = Plan::new(&goal)?;
    let threads = args
        .threads
        .map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), |threads| threads.get().into());

    let (bar, started) = (progress_bar(args.runs, "runs"), Instant::now());
    let report = simulate(&plan, &judges, args.runs, args.seed, threads, || bar.inc(1));
    bar.finish_and_clear();
    let (votes, seconds) = (report.comparisons.mean * args.runs as f64, started.elapsed().as_secs_f64());
    note(format_args!("Played {} votes in {seconds:.2} s.", grouped(votes.round() as u64)));

    let output = Output { n: goal.n, top_k: goal.top_k, seed: args.seed, judges: about, plan: (&plan).into(), report };
    Ok(say(if args.json { serde_json::to_string_pretty(&output)? } else { table(&output) })?)
}

fn table(Output { n, top_k, judges, plan, report, .. }: &Output) -> String {
    let [rate, low, high] =
        [report.success_rate, report.success_interval[0], report.success_interval[1]].map(|share| 100.0 * share);
    let row = |name: &str, Spread { mean, min, p5, median, p95, max }: &Spread| {
        format!("{name:<12}{mean:>12.1}{min:>10}{p5:>10}{median:>10}{p95:>10}{max:>10}")
    };
    [
        format!("Plan:    {}, {}", plan.strategy.name(), plan::cost(plan)),
        format!(
            "Promise: {} in at least {} of runs, if judges are as declared",
            target(*top_k, *n),
            at_least(plan.confidence())
        ),
        format!("Judges:  {judges}"),
        format!(
            "Success: {} of {} runs, an estimated {rate:.1}% (95% interval {low:.1}% to {high:.1}%)\n",
            grouped(report.successes),
            grouped(report.runs)
        ),
        format!("{:>24}{:>10}{:>10}{:>10}{:>10}{:>10}", "mean", "min", "5%", "median", "95%", "max"),
        row("comparisons", &report.comparisons),
        row("pick's rank", &report.rank),
    ]
    .join("\n")
}
