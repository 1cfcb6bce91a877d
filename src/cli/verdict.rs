//! The checks of candidates against a baseline: in the terminal, and as an exit code.

use super::standings::aligned;
use super::{Exit, note};
use crate::baseline::{Goal, Outcome};
use crate::items::Item;
use crate::wire::{Check, CheckOutcome, Job};
use crate::words::baseline::{self as words, Terms};

/// So many of a candidate's lost cases are reported.
pub(super) const MOST_LOSSES: usize = 5;

pub(super) struct Verdict {
    pub(super) goal: Goal,
    /// That of the readings.
    pub(super) unit: Option<String>,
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
            unit: job.adaptive.measure.as_ref().and_then(|measure| measure.unit.clone()),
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

    /// `spell` makes the unit fit for where they are shown.
    pub(super) fn terms(&self, spell: impl Fn(&str) -> String) -> Terms {
        Terms { goal: self.goal, unit: self.unit.as_deref().map(spell) }
    }

    /// `spell` makes a name fit for where the sentence is shown.
    pub(super) fn sentence(&self, spell: impl Fn(&str) -> String) -> String {
        words::verdict(self.terms(&spell), &self.checks, &spell(self.baseline.name()), |check| spell(check.item.name()))
    }

    /// Says it on standard error.
    pub(super) fn announce(&self) {
        note(self.sentence(str::to_owned));
        note(words::terms(self.terms(str::to_owned)));
    }

    pub(super) fn table(&self) -> String {
        let line = |first: &str, figures: Vec<String>, last: &str| {
            [vec![first.to_owned()], figures, vec![last.to_owned()]].concat()
        };
        let header = line("outcome", words::headings(&self.terms(str::to_owned)), "candidate");
        let cells = |check: &Check| line(check.outcome.name(), words::figures(&self.goal, check), &check.item.id);
        aligned(&[header].into_iter().chain(self.checks.iter().map(cells)).collect::<Vec<Vec<String>>>())
    }
}
