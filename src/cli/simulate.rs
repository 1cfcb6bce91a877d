//! `pairpick simulate`

mod baseline;

use std::num::NonZero;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, ensure};
use serde::Serialize;

use super::goal::GoalArgs;
use super::measure::Direction;
use super::terminal::progress_bar;
use super::{note, plan, say};
use crate::job::Goal;
use crate::ranking::Aim;
use crate::selection::Plan;
use crate::simulation::{Judges, Recorded, Report, Spread, Subject, simulate};
use crate::wire;
use crate::words::{at_least, grouped, percent, target, wanted};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The number of items
    #[arg(long, short, visible_alias = "items", required_unless_present = "votes", conflicts_with = "votes")]
    n: Option<u32>,
    /// How many jobs to play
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
    #[command(flatten)]
    direction: Direction,
    /// Every answer is wrong with this chance [default: the declared --error-rate; without one, --noise 0.5]
    #[arg(long, value_name = "P", group = "judges", help_heading = "Judges")]
    actual_error_rate: Option<f64>,
    /// Close items are confused more: an answer is wrong with chance 1 / (1 + exp(gap / NOISE)), where qualities
    /// are normal with a deviation of 1
    #[arg(long, group = "judges", help_heading = "Judges")]
    noise: Option<f64>,
    /// Replay recorded votes, from a file as `pairpick rank` reads it
    #[arg(long, value_name = "FILE", group = "judges", help_heading = "Judges")]
    votes: Option<PathBuf>,
    /// Give each recorded vote at most once in a run. A pair that has none left is answered from a fit of them all
    #[arg(long, requires = "votes", conflicts_with = "n", help_heading = "Judges")]
    each_vote_once: bool,
    /// A CSV with the columns id and truth, where higher is better [default: a Bradley-Terry fit of the votes]
    #[arg(long, value_name = "FILE", requires = "votes", conflicts_with = "n", help_heading = "Judges")]
    truth: Option<PathBuf>,
    #[command(flatten)]
    candidates: baseline::CandidateArgs,
}

impl Args {
    fn threads(&self) -> usize {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        self.threads.map_or(cores, |threads| threads.get().into())
    }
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
    let votes = read(&args.votes)?;
    let truth = read(&args.truth)?;
    Ok(votes.map(|votes| Recorded::read(&votes, truth.as_deref(), args.each_vote_once)).transpose()?)
}

/// The judges, and what to say of them.
fn judges(args: &Args, recorded: Option<Recorded>, n: u32) -> anyhow::Result<(Judges, String)> {
    if let Some(recorded) = recorded {
        let truth = if recorded.is_fitted { "a Bradley-Terry fit of them" } else { "the truth file" };
        let how = if args.each_vote_once { ", each at most once" } else { "" };
        let rest = if args.each_vote_once { "are answered from a fit" } else { "get a coin" };
        let gaps = format!("{:.0}% of the pairs have none, and {rest}", 100.0 * recorded.gaps());
        let cases = if recorded.has_cases { "; their cases are pooled, so this is a job without cases" } else { "" };
        let about = format!("recorded votes{how} ({gaps}), scored against {truth}{cases}");
        return Ok((Judges::Recorded(recorded), about));
    }
    if let Some(rate) = args.actual_error_rate.or(args.goal.error_rate).filter(|_| args.noise.is_none()) {
        ensure!((0.0..=1.0).contains(&rate), "--actual-error-rate must be from 0 to 1");
        return Ok((Judges::Constant(rate), format!("wrong {} of the time", percent(rate))));
    }
    let noise = args.noise.unwrap_or(0.5);
    ensure!(noise > 1e-9 && noise.is_finite(), "--noise must be above 0");
    Ok((Judges::by_closeness(n, noise), format!("wrong more often on close items, with a noise of {noise}")))
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    ensure!(args.goal.per_judge.is_none(), "simulated judges have no quota: give --budget in place of --per-judge");
    ensure!(args.goal.category_field.is_none(), "simulated items have no categories: leave out --category-field");
    ensure!(
        args.goal.measure(args.direction.better())?.is_none(),
        "the simulated judges give votes, and no readings, whose cost depends on a rig's own noise and drift. To try \
        a goal, give `pairpick run` a command that pretends to be the rig"
    );
    let recorded = recorded(args)?;
    let n = recorded.as_ref().map(Recorded::item_count).or(args.n).unwrap_or_default();
    let goal = args.goal.goal(n, None)?;
    let (plan, subject) = match goal {
        Goal::Planned(goal) => Plan::new(&goal).map(|plan| ((&plan).into(), Subject::Plan(plan)))?,
        Goal::Adaptive(goal) => (wire::Plan::adaptive(&goal, 0), Subject::Adaptive(goal)),
        Goal::Baseline(goal) => return baseline::run(args, &goal),
    };
    let (judges, about) = judges(args, recorded, n)?;

    let bar = progress_bar(args.runs, "runs");
    let started = Instant::now();
    let report = simulate(&subject, &judges, args.runs, args.seed, args.threads(), || bar.inc(1));
    bar.finish_and_clear();
    let votes = (report.comparisons.mean * args.runs as f64).round() as u64;
    note(format_args!("Played {} votes in {:.2} s.", grouped(votes), started.elapsed().as_secs_f64()));

    let aim = subject.aim();
    let output = Output { n, top_k: aim.top_k(), seed: args.seed, judges: about, plan, report };
    Ok(say(if args.json { serde_json::to_string_pretty(&output)? } else { table(&output, &aim) })?)
}

fn spread_header() -> String {
    format!("{:>24}{:>10}{:>10}{:>10}{:>10}{:>10}", "mean", "min", "5%", "median", "95%", "max")
}

fn spread_row(name: &str, Spread { mean, min, p5, median, p95, max }: &Spread) -> String {
    format!("{name:<12}{mean:>12.1}{min:>10}{p5:>10}{median:>10}{p95:>10}{max:>10}")
}

fn table(Output { n, top_k, judges, plan, report, .. }: &Output, aim: &Aim) -> String {
    let [rate, low, high] =
        [report.success_rate, report.success_interval[0], report.success_interval[1]].map(|share| 100.0 * share);
    let said = match plan.confidence() {
        Some(confidence) => {
            format!(
                "Promise: {}{} in at least {} of runs, if judges are as declared",
                if aim.picks() > 1 { "all picks " } else { "" },
                target(*top_k, *n),
                at_least(confidence)
            )
        }
        None => format!(
            "Said:    {}, with an estimated confidence of {:.1}% on average",
            wanted(aim, *n),
            100.0 * report.mean_confidence
        ),
    };
    let right = match (aim, report.successes) {
        (_, Some(successes)) => format!("{} of {} runs", grouped(successes), grouped(report.runs)),
        (Aim::Bins(_) | Aim::Limits(_), None) => "items in their right bin".to_owned(),
        (_, None) => "pairs in the right order".to_owned(),
    };
    let near_ties = if plan.confidence().is_some() { "" } else { ", counting near-ties as right" };
    [
        format!("Plan:    {}, {}", plan.strategy.name(), plan::cost(plan)),
        format!("Judges:  {judges}"),
        said,
        format!("Success: {right}, an estimated {rate:.1}% (95% interval {low:.1}% to {high:.1}%){near_ties}\n"),
        spread_header(),
        spread_row("comparisons", &report.comparisons),
        spread_row(if aim.picks() > 1 { "worst rank" } else { "pick's rank" }, &report.rank),
    ]
    .join("\n")
}
