//! `pairpick demo`

use std::cell::RefCell;
use std::time::Duration;

use anyhow::Context;
use futures_util::future::try_join_all;
use indicatif::ProgressBar;

use super::local::Local;
use super::rig::{Judge, Runner, Verdict};
use super::terminal::{progress_bar, stop_or_hangup_signal};
use super::{Exit, note, plan, say};
use crate::client::Client;
use crate::items::{Builder, Item, Place};
use crate::selection::draw::{Draw, Purpose};
use crate::wire::{Comparison, JobRequest, Winner};
use crate::words;

const CASKS: u32 = 100;
const TOP_K: u32 = 10;
const ERROR_RATE: f64 = 0.1;
const JUDGES: u64 = 5;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Fixes the casks' true order and the sample
    #[arg(long)]
    seed: Option<u64>,
}

struct Taster<'a> {
    best_first: &'a [String],
    dice: RefCell<Draw>,
}

impl Judge for Taster<'_> {
    async fn judge(&self, comparison: Comparison, _: &ProgressBar) -> anyhow::Result<Option<Verdict>> {
        let is_left_better = rank(self.best_first, &comparison.left.id) < rank(self.best_first, &comparison.right.id);
        let errs = self.dice.borrow_mut().chance(ERROR_RATE);
        let sip = Duration::from_millis((40 + self.dice.borrow_mut().below(120)).into());
        tokio::time::sleep(sip).await;
        Ok(Some(if is_left_better != errs { Winner::Left } else { Winner::Right }.into()))
    }
}

fn rank(best_first: &[String], id: &str) -> Option<usize> {
    best_first.iter().position(|other| other == id)
}

pub(super) async fn run(args: Args) -> anyhow::Result<Exit> {
    let stop = stop_or_hangup_signal()?;
    let local = Local::start(None).await?;
    let seed = args.seed.unwrap_or_else(rand::random);
    let order = Draw::new(seed, Purpose::Simulation, [0, 0]).sample(CASKS, CASKS);
    let best_first: Vec<String> = order.iter().map(|number| format!("cask-{}", number + 1)).collect();
    let mut casks = Builder::new(Place::Item);
    (1..=CASKS as usize).try_for_each(|number| casks.push(number, Item::named(format!("cask-{number}"))))?;

    let items = casks.finish()?;
    let request = JobRequest {
        items,
        top_k: Some(TOP_K.into()),
        error_rate: Some(ERROR_RATE),
        seed: Some(seed),
        ..JobRequest::default()
    };
    let job = local.create(request).await?;
    note(format_args!(
        "{JUDGES} simulated tasters, each wrong {} of the time, look for one of the best {TOP_K} of {CASKS} casks.",
        words::percent(ERROR_RATE)
    ));
    note(format_args!("The scratch server at {} quotes {}.", local.base, plan::cost(&job.plan)));

    let bar = progress_bar(job.plan.expected_comparisons as u64, "comparisons");
    let client = Client::new(&local.base, &job.judge_token)?;
    let tasters = (1..=JUDGES).map(async |number| {
        let name = Some(format!("taster-{number}"));
        let runner = Runner {
            takes_values: false,
            client: &client,
            job: job.id,
            name,
            parallel: 1,
            patience: Duration::from_secs(5),
            bar: &bar,
            stop: &stop,
        };
        let dice = RefCell::new(Draw::new(seed, Purpose::Simulation, [number, 0]));
        runner.run(&Taster { best_first: &best_first, dice }).await
    });
    try_join_all(tasters).await?;
    bar.finish_and_clear();
    let job = local.owner.job(job.id).await?;
    local.stop().await;

    let Some(result) = &job.result else { return Ok(Exit::Interrupted) };
    let rank = rank(&best_first, &result.item.id).context("the pick is not a cask")? + 1;
    let verdict = if rank <= TOP_K as usize { "a hit" } else { "one of the rare misses" };
    say(format_args!(
        "Pick:      {}\nTrue rank: {rank} of {CASKS} ({verdict})\nCost:      {} comparisons",
        result.item.id, result.comparisons
    ))?;
    say(format_args!("Promise:   {}", words::promise(&job).unwrap_or_default()))?;
    Ok(Exit::Done)
}
