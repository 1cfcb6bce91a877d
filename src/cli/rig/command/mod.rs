//! A command as the judge.

mod blame;
mod family;
mod input;
mod line;
mod output;
mod process;
mod timer;

use std::time::Duration;

use anyhow::ensure;
use indicatif::ProgressBar;
use serde::Serialize;

pub(crate) use blame::Withdrawer;
use input::{ToCompare, ToMeasure};
pub(super) use line::Line;
use process::{Output, Ran};
pub(crate) use timer::{SECONDS, Timer};

use super::Verdict;
use crate::cli::note;
use crate::items::Item;
use crate::measure::Better;
use crate::wire::Comparison;

pub(crate) struct Command {
    pub(super) line: Line,
    pub(super) work: Work,
    pub(super) timeout: Duration,
    pub(super) retries: u8,
}

/// What a command does.
pub(crate) enum Work {
    Compares,
    /// It prints a reading of one item.
    Measures(Better),
    /// It runs one item, and the reading is how long that takes.
    IsTimed(Timer),
}

/// The command ran as often as it may, and gave no clear output.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Failed(String);

impl Command {
    pub(super) async fn judge(
        &self,
        Comparison { left, right, case, blind, .. }: Comparison,
        bar: &ProgressBar,
    ) -> anyhow::Result<Verdict> {
        ensure!(
            !blind || !["{left}", "{right}", "{item}"].iter().any(|placeholder| self.line.has(placeholder)),
            "this job is blind, so there are no ids for the command's placeholders; judge the text or media on standard input"
        );
        let case = case.as_ref();
        if let Some(better) = self.better() {
            // Both warm up first, so that nothing comes between the two readings, and they share the machine's drift.
            self.warm_up(&left, case, bar).await?;
            self.warm_up(&right, case, bar).await?;
            // Both sides are measured afresh every time: a reused measurement would repeat its error.
            let readings = [self.measure(&left, case, bar).await?, self.measure(&right, case, bar).await?];
            return Ok(Verdict::of_readings(readings, better));
        }
        let words = self.line.filled(&[("{left}", &left.id), ("{right}", &right.id)], case)?;
        let input = ToCompare { left: (&left).into(), right: (&right).into(), case: case.map(Into::into) };
        self.ask(&words, &input, |ran| output::verdict(ran.output.trim()), output::VERDICTS, bar).await
    }

    /// `None` for a command that compares.
    pub(crate) fn better(&self) -> Option<Better> {
        match self.work {
            Work::Compares => None,
            Work::Measures(better) => Some(better),
            Work::IsTimed(_) => Some(Better::Lower),
        }
    }

    async fn warm_up(&self, item: &Item, case: Option<&Item>, bar: &ProgressBar) -> anyhow::Result<()> {
        let Work::IsTimed(timer) = &self.work else { return Ok(()) };
        for _ in 0..timer.warmups_left(item, case) {
            self.measure(item, case, bar).await?;
        }
        timer.set_warm(item, case);
        Ok(())
    }

    async fn measure(&self, item: &Item, case: Option<&Item>, bar: &ProgressBar) -> anyhow::Result<f64> {
        let words = self.line.filled(&[("{item}", &item.id)], case)?;
        let input = ToMeasure { item: item.into(), case: case.map(Into::into) };
        let read = |ran: &Ran| match &self.work {
            Work::IsTimed(timer) => Some(timer.reading(ran.took)),
            _ => output::measurement(ran.output.trim()),
        };
        self.ask(&words, &input, read, "just one number", bar).await
    }

    async fn ask<T>(
        &self,
        command: &[String],
        input: &impl Serialize,
        read: impl Fn(&Ran) -> Option<T>,
        wanted: &str,
        bar: &ProgressBar,
    ) -> anyhow::Result<T> {
        let input = serde_json::to_string(input)? + "\n";
        let output = if matches!(self.work, Work::IsTimed(_)) { Output::Discarded } else { Output::Kept };
        let mut retries = self.retries;
        loop {
            let ran = process::run(command, input.as_bytes(), output, self.timeout).await?;
            let value = read(&ran);
            let failure = match (ran.failure, value) {
                (None, Some(value)) => {
                    ran.family.let_go();
                    return Ok(value);
                }
                (Some(failure), _) if ran.output.trim().is_empty() => failure,
                (Some(failure), _) => format!("{failure} after printing {:?}", excerpt(&ran.output)),
                (None, None) => format!("printed {:?}, where it should print {wanted}", excerpt(&ran.output)),
            };
            if retries == 0 {
                return Err(Failed(format!("{command:?} {failure}\n{}", ran.errors).trim_end().to_owned()).into());
            }
            bar.suspend(|| note(format_args!("{command:?} {failure}; trying again.")));
            retries -= 1;
        }
    }
}

fn excerpt(output: &str) -> String {
    output.trim().chars().take(500).collect()
}
