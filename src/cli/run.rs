//! `pairpick run`

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

use super::goal::GoalArgs;
use super::local::Local;
use super::rig::{Rig, RigArgs, Runner};
use super::terminal::{progress_bar, stop_signal};
use super::{Exit, note, plan, say};
use crate::client::{self, Client};
use crate::items::{self, Overrides};
use crate::wire::{Ask, JobRequest};
use crate::words;

#[derive(clap::Args)]
#[command(
    after_help = "Exit codes: 0 a pick; 3 a pick that the audit doubts; 1 a failure; 2 a mistake in the flags; 130 interrupted."
)]
pub(super) struct Args {
    /// The item list: CSV, TSV, lines, JSON, JSON Lines or xlsx. `-` reads standard input
    items_file: PathBuf,
    /// Print the finished job as JSON, in place of the pick's id
    #[arg(long)]
    json: bool,
    /// Keep the job in this file, and go on from it if it exists
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    /// Write the transcript here, for `pairpick verify`
    #[arg(long, value_name = "FILE")]
    transcript: Option<PathBuf>,
    /// Fixes the sample, the sides and the coins
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    goal: GoalArgs,
    /// Refuse a plan that could cost more
    #[arg(long, value_name = "N")]
    max_comparisons: Option<u64>,
    #[command(flatten)]
    rig: RigArgs,
    #[command(flatten)]
    overrides: Overrides,
}

pub(super) fn read_input(path: &Path) -> anyhow::Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(std::io::stdin()));
    }
    Ok(Box::new(std::fs::File::open(path).with_context(|| format!("cannot read {}", path.display()))?))
}

pub(super) async fn run(args: Args) -> anyhow::Result<Exit> {
    let (rig, mut bytes) = (args.rig.rig(), Vec::new());
    let file = args.items_file.display();
    read_input(&args.items_file)?.read_to_end(&mut bytes).with_context(|| format!("cannot read {file}"))?;
    let reading = items::read(&bytes, &args.overrides).with_context(|| file.to_string())?;
    note(format_args!("{}: {}.", words::counted(reading.items.len(), "item"), reading.notes.join("; ")));
    // Checked now, so that a wrong flag or path does not come to light after hours of comparisons.
    args.goal.goal(reading.items.len(), None)?;
    let resolve = |path: &PathBuf| path.canonicalize().or_else(|_| std::path::absolute(path));
    let target = args.transcript.as_ref().map(resolve).transpose()?;
    let is_target = |path: &PathBuf| resolve(path).ok() == target;
    ensure!(
        !args.state.iter().chain([&args.items_file]).any(is_target),
        "--transcript would overwrite the items or the state: name another file"
    );
    let create = |path: &PathBuf| {
        std::fs::File::options()
            .append(true)
            .create(true)
            .open(path)
            .with_context(|| format!("cannot write {}", path.display()))
    };
    let transcript = args.transcript.as_ref().map(create).transpose()?;

    let Ask { top_k, top_fraction, confidence, error_rate, strategy, constants, .. } = args.goal.ask();
    let (items, seed, max_comparisons) = (reading.items, args.seed, args.max_comparisons);
    let request = JobRequest {
        items,
        seed,
        max_comparisons,
        top_k,
        top_fraction,
        confidence,
        error_rate,
        strategy,
        constants,
        ..JobRequest::default()
    };
    let (stop, local) = (stop_signal()?, Local::start(args.state.as_deref()).await?);
    let exit = play(&args, &rig, &local.owner, &request, transcript, &stop).await;
    local.stop().await;
    exit
}

async fn play(
    args: &Args,
    rig: &Rig,
    client: &Client,
    request: &JobRequest,
    transcript: Option<std::fs::File>,
    stop: &CancellationToken,
) -> anyhow::Result<Exit> {
    // The same key and request find the job of an earlier run in the state file.
    let job = match client.create(request, "run").await {
        Err(client::Error::Refused(problem)) if problem.code == "idempotency_key_reused" => {
            bail!(
                "the --state file belongs to a run with other items or another goal: repeat those, or name a new file"
            )
        }
        created => created?,
    };
    note(format_args!("Looking for an item that is {}: {}.", words::target(job.top_k, job.n), plan::cost(&job.plan)));
    if job.progress.answered > 0 {
        note(format_args!("Going on after {}.", words::counted(job.progress.answered, "answer")));
    }

    let bar = progress_bar(job.plan.expected_comparisons as u64, "comparisons").with_position(job.progress.answered);
    let (name, patience) = (Some("rig".to_owned()), Duration::from_secs(10));
    let runner = Runner { client, job: job.id, name, parallel: args.rig.parallel.into(), patience, bar: &bar, stop };
    let ended = runner.run(|comparison| rig.judge(comparison, &bar)).await;
    bar.finish_and_clear();
    if let Some(file) = transcript {
        save_transcript(client, job.id, file).await.context("cannot write the transcript")?;
    }
    if let (Err(_) | Ok(None), Some(state)) = (&ended, &args.state) {
        note(format_args!("The answers so far are in {}: run this again to go on.", state.display()));
    }
    if ended?.is_none() {
        return Ok(Exit::Interrupted);
    }

    let job = client.job(job.id).await?;
    let Some(result) = &job.result else { return Ok(Exit::Cancelled) };
    note(words::promise(&job).unwrap_or_default());
    note(format_args!("It took {}. {}", words::counted(result.comparisons, "comparison"), result.audit.summary));
    say(if args.json { serde_json::to_string_pretty(&job)? } else { result.item.id.clone() })?;
    Ok(if result.audit.consistent { Exit::Done } else { Exit::Doubted })
}

async fn save_transcript(client: &Client, job: Uuid, mut file: std::fs::File) -> anyhow::Result<()> {
    let mut transcript = client.transcript(job).await?;
    if file.metadata()?.is_file() {
        file.set_len(0)?;
    }
    while let Some(chunk) = transcript.chunk().await? {
        file.write_all(&chunk)?;
    }
    Ok(())
}
