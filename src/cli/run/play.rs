//! Creates a run's job, has it judged, and hands it to the report.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, ensure};
use tokio_util::sync::CancellationToken;

use super::{Args, OnFailure, paths, report};
use crate::cli::local::Local;
use crate::cli::reports::ReportFiles;
use crate::cli::rig::{Ended, Rig, Runner, WithFiles, Withdrawer};
use crate::cli::terminal::progress_bar;
use crate::cli::{Exit, note};
use crate::wire::JobRequest;
use crate::words;

/// The files that a run leaves.
pub(super) struct Written {
    pub(super) transcript: Option<std::fs::File>,
    pub(super) reports: ReportFiles,
}

pub(super) async fn play(
    args: &Args,
    rig: &Rig,
    local: &Local,
    request: JobRequest,
    files: &HashMap<String, PathBuf>,
    Written { transcript, reports }: Written,
    stop: &CancellationToken,
) -> anyhow::Result<Exit> {
    let client = &local.owner;
    let items = request.items.clone();
    let job = local.create(request).await?;
    report::announce(&job);
    if job.progress.answered > 0 {
        note(format_args!("Going on after {}.", words::counted(job.progress.answered, "answer")));
    }

    let bar = progress_bar(job.plan.expected_comparisons as u64, "comparisons").with_position(job.progress.answered);
    let name = Some(rig.model().map_or("rig".to_owned(), |model| model.name()));
    let patience = Duration::from_secs(10);
    let runner = Runner {
        client,
        job: job.id,
        name,
        parallel: args.rig.parallel.into(),
        takes_values: job.adaptive.measure.is_some(),
        patience,
        bar: &bar,
        stop,
    };
    let ended = match rig.measurer().filter(|_| args.on_failure == OnFailure::Withdraw) {
        Some(command) => {
            runner.run(&WithFiles { judge: &Withdrawer::new(command, client, job.id, &items, &bar), files }).await
        }
        None => runner.run(&WithFiles { judge: rig, files }).await,
    };
    bar.finish_and_clear();
    if let Ok(Ended::QuotaGiven) = ended {
        note("The one judge has given all that --per-judge allows.");
        client.finish(job.id).await?;
    }
    if let Some(file) = transcript {
        paths::save_transcript(client, job.id, file).await.context("cannot write the transcript")?;
    }
    if let (Err(_) | Ok(Ended::Stopped), Some(state)) = (&ended, &args.state) {
        note(format_args!("The answers so far are in {}: run this again to go on.", state.display()));
    }
    if let Ended::Stopped = ended? {
        return Ok(Exit::Interrupted);
    }

    let job = client.job(job.id).await?;
    let failures = rig.model().map_or(0, |model| model.failures());
    ensure!(failures <= job.progress.answered, "the model gave no verdict on most comparisons, so there is no result");
    let cases = local.cases(&job).await?;
    let telling = report::Telling { as_json: args.json, files: reports, cases: &cases, model: rig.model() };
    report::report(client, &job, telling).await
}
