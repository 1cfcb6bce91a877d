//! The checks of candidates against a baseline: in the terminal, and as an exit code.

use super::standings::aligned;
use super::{Exit, note};
use crate::baseline::{Goal, Outcome};
use crate::items::Item;
use crate::wire::{Check, CheckOutcome, Job};
use crate::words::baseline as words;

/// So many of a candidate's lost cases are reported.
pub(super) const MOST_LOSSES: usize = 5;

pub(super) struct Verdict {
    pub(super) goal: Goal,
    pub(super) baseline: Item,
    pub(super) checks: Vec<Check>,
    /// A few for each candidate.
    pub(super) losses: Vec<Loss>,
}

/// A comparison that the baseline won. It has a case, a reason, or both.
pub(super) struct Loss {
    /// The candidate's id.
    pub(super) candidate: String,
    pub(super) case: Option<Item>,
    /// The judge's note.
    pub(super) reason: Option<String>,
}

impl Verdict {
    /// That of a completed job with a baseline, without its losses.
    pub(super) fn of(job: &Job) -> Option<Self> {
        let checks = job.result.as_ref()?.checks.clone()?;
        Some(Self {
            goal: job.baseline_goal()?,
            baseline: Item::named(job.baseline.as_ref()?),
            checks,
            losses: Vec::new(),
        })
    }

    pub(super) fn outcome(&self) -> CheckOutcome {
        Outcome::of_all(self.checks.iter().map(|check| check.outcome.into())).into()
    }

    pub(super) fn exit(&self) -> Exit {
        match self.outcome() {
            CheckOutcome::Pass => Exit::Done,
            CheckOutcome::Fail => Exit::Failed,
            CheckOutcome::Undecided => Exit::Undecided,
        }
    }

    pub(super) fn losses_of(&self, check: &Check) -> impl Iterator<Item = &Loss> {
        self.losses.iter().filter(|loss| loss.candidate == check.item.id)
    }

    /// `spell` makes a name fit for where the sentence is shown.
    pub(super) fn sentence(&self, spell: impl Fn(&str) -> String) -> String {
        words::verdict(&self.goal, &self.checks, &spell(self.baseline.name()), |check| spell(check.item.name()))
    }

    /// Says it on standard error.
    pub(super) fn announce(&self) {
        note(self.sentence(str::to_owned));
        note(words::terms(&self.goal));
    }

    pub(super) fn table(&self) -> String {
        let header = ["outcome", "win rate", "true win rate", "won-lost-tied", "candidate"].map(str::to_owned);
        let cells = |check: &Check| {
            let outcome = check.outcome.name().to_owned();
            vec![outcome, words::win_rate(check), words::range(check), words::record(check), check.item.id.clone()]
        };
        aligned(&[header.to_vec()].into_iter().chain(self.checks.iter().map(cells)).collect::<Vec<Vec<String>>>())
    }
}
