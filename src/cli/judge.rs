//! `pairpick judge`

use std::time::Duration;

use anyhow::Context;
use indicatif::ProgressStyle;
use url::Url;
use uuid::Uuid;

use super::rig::{Ended, Pictures, Rig, RigArgs, Runner};
use super::terminal::{progress_bar, stop_or_hangup_signal};
use super::{Exit, note};
use crate::client::Client;
use crate::job::Access;
use crate::service::claim_of_token;
use crate::wire::{JudgeRequest, Leases, Status};

#[derive(clap::Args)]
#[command(
    after_help = "Exit codes: 0 the job is complete, or this judge has given its quota; 4 it was cancelled; 1 a failure; 2 a mistake in the flags; 130 interrupted."
)]
pub(super) struct Args {
    /// The job's `judge_url`, or a personal link
    #[arg(env = "PAIRPICK_JOB_LINK", hide_env_values = true)]
    job_link: String,
    /// This rig's name, which no other running rig may have [default: the model's, or a random one]
    #[arg(long)]
    name: Option<String>,
    /// Give up when the server has been away for so many seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 3600)]
    patience: u32,
    #[command(flatten)]
    rig: RigArgs,
}

/// What a `judge_url` says.
struct Link<'a> {
    base: Url,
    token: &'a str,
    job: Uuid,
    access: Access,
}

impl<'a> Link<'a> {
    fn parse(link: &'a str) -> Option<Self> {
        let (base, token) = link.trim().rsplit_once("/j/")?;
        let base = Url::parse(base).ok().filter(|base| matches!(base.scheme(), "http" | "https"))?;
        let (job, access) = claim_of_token(token)?;
        Some(Self { base, token, job, access })
    }
}

pub(super) async fn run(args: Args) -> anyhow::Result<Exit> {
    args.rig.check();
    // A model says its name, and its flags are checked before any lease is taken.
    let model = args.rig.model.model.as_ref().map(|_| args.rig.rig(None, None)).transpose()?;
    let stop = stop_or_hangup_signal()?;
    let Link { base, token, job, access } = Link::parse(&args.job_link)
        .context("the link must be a job's whole judge_url, such as http://HOST/j/ppj_...")?;
    let own_name = model
        .as_ref()
        .and_then(Rig::model)
        .map_or_else(|| format!("rig-{:08x}", rand::random::<u32>()), |model| model.name());
    let name = args.name.clone().or((access == Access::Shared).then_some(own_name));
    let client = Client::new(&base, token)?;
    note(format_args!("Judging job {job}{}.", name.as_ref().map(|name| format!(" as {name}")).unwrap_or_default()));

    // A judge's token does not open the plan, so there is no total to show.
    let bar = progress_bar(0, "")
        .with_style(ProgressStyle::with_template("{spinner} the job has {human_pos} answers {elapsed}")?);
    let parallel = args.rig.parallel.into();
    let patience = Duration::from_secs(args.patience.into());
    let runner = Runner {
        client: &client,
        job,
        name: name.clone(),
        parallel,
        takes_values: false,
        patience,
        bar: &bar,
        stop: &stop,
    };
    let ended = judge(&args.rig, runner).await;
    bar.finish_and_clear();
    if let Ok(Ended::Over(status)) = ended {
        note(format_args!("The job is {}.", status.name()));
        return Ok(if status == Status::Completed { Exit::Done } else { Exit::Cancelled });
    }
    if let Ok(Ended::QuotaGiven) = ended {
        note("This judge has given all the answers that the job takes from one judge. The job goes on.");
        return Ok(Exit::Done);
    }
    let released =
        tokio::time::timeout(Duration::from_secs(3), client.release(job, &JudgeRequest { judge: name })).await;
    ended?;
    note(if matches!(released, Ok(Ok(()))) {
        "Stopped, and gave the leases back."
    } else {
        "Stopped. The leases will expire."
    });
    Ok(Exit::Interrupted)
}

/// Fits the rig to what the job takes, and lets it judge.
async fn judge(args: &RigArgs, runner: Runner<'_>) -> anyhow::Result<Ended> {
    let Some(Leases { measure, question, .. }) = runner.first_look().await? else { return Ok(Ended::Stopped) };
    let unit = measure.as_ref().and_then(|measure| measure.unit.as_deref());
    let mut rig = args.rig(measure.as_ref().map(|measure| measure.better.into()), unit)?;
    if let Rig::Model(model) = &mut rig {
        model.pictures = Pictures::Uploads(runner.client.clone());
        model.question = question;
    }
    let ended = Runner { takes_values: measure.is_some(), ..runner }.run(&rig).await;
    if let Some(model) = rig.model() {
        runner.bar.suspend(|| model.report());
    }
    ended
}
