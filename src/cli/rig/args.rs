//! The flags that say who judges.

use std::time::Duration;

use anyhow::ensure;

use super::Rig;
use super::command::{Command, Line, Timer, Work};
use super::model::{Model, ModelArgs};
use crate::cli::measure::Direction;
use crate::cli::{note, refuse};
use crate::measure::Better;

#[derive(clap::Args)]
#[command(next_help_heading = "The judge")]
pub(crate) struct RigArgs {
    /// Run so many comparisons at once
    #[arg(long, short = 'j', value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=1000))]
    pub(crate) parallel: u16,
    /// The command runs one {item}, and the reading is its wall time. Its output is discarded
    #[arg(long, conflicts_with_all = ["higher_is_better", "model"], help_heading = "Readings")]
    pub(crate) time: bool,
    /// With --time: run each item so often before it is first timed, and with cases on each case
    #[arg(long, value_name = "N", default_value_t = 1, requires = "time", help_heading = "Readings")]
    warmup: u32,
    #[command(flatten)]
    direction: Direction,
    /// Stop the command, or a call to the model, after so many seconds
    #[arg(long, value_name = "SECONDS", default_value = "600", value_parser = seconds)]
    timeout: Duration,
    /// How often to try again after a timeout, a failed exit or an unclear output
    #[arg(long, value_name = "N", default_value_t = 2)]
    retries: u8,
    /// Run without a shell. It compares {left} and {right} and prints `left`, `right` or `tie`, or an object
    /// such as {"winner": "left", "note": "..."}. Or it prints a reading of {item}. {case} is the case.
    /// The items, their outputs and the case also arrive as JSON on standard input
    #[arg(last = true, required_unless_present = "model", value_name = "COMMAND")]
    command: Vec<String>,
    #[command(flatten)]
    pub(crate) model: ModelArgs,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds > 0.0 && *seconds < 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds above 0")
}

/// A mistake in the flags that comes to light only with the job, which could have said it.
#[derive(Debug, thiserror::Error)]
#[error("a command that measures {{item}} needs --higher-is-better, --lower-is-better or --time")]
pub(crate) struct NoDirection;

impl RigArgs {
    /// Which way the command's readings are better, if the flags say that it gives any.
    pub(crate) fn better(&self) -> Option<Better> {
        self.direction.better().or(self.time.then_some(Better::Lower))
    }

    /// Exits if the flags do not fit together.
    pub(crate) fn check(&self) {
        let line = Line(self.command.clone());
        if self.better().is_some() && line.names_sides() {
            refuse("a command that measures takes {item}, not {left} and {right}");
        }
        if line.has("{left}") != line.has("{right}") {
            note("warning: the command has only one of {left} and {right}.");
        }
        if self.time && self.parallel > 1 {
            note("warning: commands that are timed at once slow each other down.");
        }
    }

    /// The rig for a job with this measure, or with none. `unit` is that of times.
    pub(crate) fn rig(&self, of_job: Option<Better>, unit: Option<&str>) -> anyhow::Result<Rig> {
        let line = Line(self.command.clone());
        if let Some(of_job) = of_job {
            let way = if of_job == Better::Higher { "higher" } else { "lower" };
            ensure!(
                self.better().is_none_or(|given| given == of_job),
                "in this job {way} is better, and the flags say otherwise"
            );
            ensure!(
                self.model.model.is_none() && !line.names_sides(),
                "this job takes readings, and no winners: give a command that prints a number for {{item}}"
            );
        }
        if let Some(name) = &self.model.model {
            let url = self.model.url().unwrap_or_else(|mistake| refuse(&mistake.to_string()));
            return Ok(Rig::Model(Box::new(Model::new(name, url, &self.model, self.timeout, self.retries)?)));
        }
        let work = match self.better().or(of_job) {
            _ if self.time => Work::IsTimed(Timer::new(self.warmup, unit)?),
            Some(better) => Work::Measures(better),
            None if line.has("{item}") => return Err(NoDirection.into()),
            None => Work::Compares,
        };
        Ok(Rig::Command(Command { line, work, timeout: self.timeout, retries: self.retries }))
    }
}
