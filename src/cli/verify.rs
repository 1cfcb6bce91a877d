//! `pairpick verify`

use std::io::BufReader;
use std::path::PathBuf;

use anyhow::{anyhow, bail};

use super::run::read_input;
use super::{Exit, say};
use crate::words::{claim, counted, printable};
use crate::{transcript, wire};

#[derive(clap::Args)]
#[command(after_help = "Exit codes: 0 the pick is confirmed; 3 it is, but the audit doubts it; \
        1 an entry does not fit, or there is no pick.")]
pub(super) struct Args {
    /// A JSON Lines transcript. `-` reads standard input
    file: PathBuf,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Exit> {
    let verified = transcript::verify(BufReader::new(read_input(&args.file)?)).map_err(|why| anyhow!(why))?;
    let (job, answers) = (&verified.job, counted(verified.job.answered(), "answer"));
    let Some((pick, audit)) = verified.pick() else {
        bail!(
            "every entry fits, but the transcript ends after {answers} with no pick: the job is {}",
            job.status().name()
        );
    };
    let (goal, audit) = (job.spec().goal, wire::Audit::from(audit));
    say(format_args!(
        "Confirmed: {answers} and {} lead to {}.",
        counted(job.corrections().len() as u64, "correction"),
        printable(pick)
    ))?;
    let claim = claim(goal.top_k, job.items_left(), job.planned().confidence(), goal.error_rate.get());
    say(format_args!("It is {claim}.\n{}", audit.summary))?;
    Ok(if audit.consistent { Exit::Done } else { Exit::Doubted })
}
