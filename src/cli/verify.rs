//! `pairpick verify`

use std::io::BufReader;
use std::path::PathBuf;

use anyhow::bail;

use super::terminal::open_input;
use super::verdict::Verdict;
use super::{Exit, say, standings};
use crate::items::Item;
use crate::job::{Agreement, Job};
use crate::numbers::ItemNumber;
use crate::words::{self, about, claim, counted, finding, printable};
use crate::{transcript, wire};

#[derive(clap::Args)]
#[command(after_help = "Exit codes: 0 the result is confirmed; 3 it is, but the audit doubts it; \
        5 or 6 it is, and a candidate failed or is undecided; 1 an entry does not fit, or there is no pick.")]
pub(super) struct Args {
    /// A JSON Lines transcript. `-` reads standard input
    file: PathBuf,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Exit> {
    let verified = transcript::verify(BufReader::new(open_input(&args.file)?))?;
    let job = &verified.job;
    let answers = counted(job.answered(), "answer");
    let Some(confidence) = job.confidence() else {
        bail!(
            "every entry fits, but the transcript ends after {answers} with no pick: the job is {}",
            job.status().name()
        );
    };
    let corrections = counted(job.corrections().len() as u64, "correction");
    if let Some(verdict) = verdict(&verified) {
        say(format_args!("Confirmed: {answers} and {corrections} lead to these checks.\n{}", verdict.table()))?;
        say(printable(&verdict.sentence(str::to_owned)))?;
        say(words::baseline::terms(verdict.terms(printable)))?;
        say_of_readings(job)?;
        return Ok(verdict.exit());
    }
    say(format_args!("Confirmed: {answers} and {corrections} lead to {}.", printable(&verified.picks().join(", "))))?;

    say_of_readings(job)?;

    let method = &job.spec().method;
    let Some((audit, error_rate)) = job.audit().map(wire::Audit::from).zip(method.error_rate()) else {
        say(finding(&method.aim(), job.items_left(), confidence, job.found_no_difference()))?;
        if let Some(agreement) = &verified.agreement {
            say(of_the_fresh_fit(agreement))?;
            standings::warn(&agreement.warnings.iter().map(wire::Warning::from).collect::<Vec<_>>());
        }
        return Ok(Exit::Done);
    };
    let picks = if method.aim().picks() == 1 { "It is" } else { "They are all" };
    say(format_args!(
        "{picks} {}.\n{}",
        claim(method.aim().top_k(), job.items_left(), confidence, error_rate),
        audit.summary
    ))?;
    Ok(if audit.consistent { Exit::Done } else { Exit::Doubted })
}

/// What was checked of the readings, if there are any.
fn say_of_readings(job: &Job) -> std::io::Result<()> {
    let readings = counted(2 * job.answered(), "reading");
    match job.spec().method.measure() {
        Some(_) if job.baseline().is_some() => {
            say(format_args!("Each winner, and each median difference with its range, follows from the {readings}."))
        }
        Some(_) => {
            say(format_args!("Each winner follows from the {readings}, and the values were fitted to them again."))
        }
        None if job.has_readings() => {
            say("The result counts only who won. The readings beside the winners play no part.")
        }
        None => Ok(()),
    }
}

fn verdict(verified: &transcript::Verified) -> Option<Verdict> {
    let baseline = verified.job.baseline()?;
    let item = |number: ItemNumber| Item::named(verified.item_id(number));
    Some(Verdict {
        goal: baseline.goal().for_gate(0),
        unit: verified.job.spec().unit.clone(),
        baseline: item(baseline.goal().item),
        checks: baseline.checks().iter().map(|check| wire::Check::new(check, item(ItemNumber(check.item)))).collect(),
        losses: Vec::new(),
    })
}

fn of_the_fresh_fit(agreement: &Agreement) -> String {
    match agreement.confidence_today {
        None => "A fresh fit agrees with that and with the standings, within its sampling error.".to_owned(),
        Some(confidence) => format!(
            "An earlier release's model made those figures, and they were not checked. A fresh fit agrees with the \
             counts of votes and roughly with the order, and estimates its confidence at {}.",
            about(confidence)
        ),
    }
}
