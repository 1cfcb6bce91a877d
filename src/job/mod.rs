//! A job's state machine: leases, judges, answers, corrections and the audit. No I/O, no clock, no async.
//!
//! A job is the fold of its events. [`Job::apply`] is the only way that it changes. [`Job::decide`] turns a command
//! into events and applies each as it goes, since a batch's later steps depend on its earlier ones.

mod adaptive;
mod apply;
mod baseline;
mod bins;
mod by_case;
mod cases;
mod categories;
mod command;
mod corrections;
mod decide;
mod earlier_votes;
mod eligibility;
mod estimate;
mod event;
mod fit_input;
mod goal;
mod histories;
mod invites;
mod item_changes;
mod item_notes;
mod ledger;
mod method;
mod notes;
mod offers;
mod outlook;
mod planned;
mod quota;
mod readings;
mod results;
mod roster;
mod rounds;
mod separation;
mod spec;
mod stats;
mod stored_goal;
mod supply;
mod tags;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use baseline::{Baseline, BaselineGoal, StoredOutcome};
use bins::aim_of_bins;
pub(crate) use bins::{Bin, are_by_limits, counts_of, filled};
pub(crate) use cases::{CaseItems, Pairing};
pub(crate) use categories::{Categories, TooManyCategories};
pub(crate) use command::{Access, Answer, Caller, Command, Offer, Outcome, Refusal, Reply};
pub(crate) use corrections::Correction;
pub(crate) use earlier_votes::{EarlierVote, EarlierVotes};
pub(crate) use estimate::{CategoryWinner, Estimate, Row, Warning};
pub(crate) use event::{Audit, Choice, Event, JudgeId, LeaseId, Millis, Misfit, Record, Side, StoppedBy, Verdict};
pub(crate) use fit_input::Agreement;
pub(crate) use goal::{AdaptiveGoal, Goal, NamedAim, Size, aim_of};
pub(crate) use invites::Invitee;
pub(crate) use item_changes::NewItem;
pub(crate) use item_notes::{ItemNote, ItemNotes, NoteId};
pub(crate) use method::{Method, PlannedSpec};
pub(crate) use notes::Note;
pub(crate) use planned::Planned;
pub(crate) use quota::Raise;
pub(crate) use readings::{StoredMeasure, Values};
pub(crate) use results::{Ending, Moment};
pub(crate) use roster::MAX_JUDGES;
pub(crate) use spec::{Display, Spec, TextFormat, Webhook};
pub(crate) use stats::{JudgeStats, Participation};
pub(crate) use stored_goal::StoredGoal;

use crate::numbers::ItemNumber;
use crate::selection::draw::{Draw, Purpose};
use item_notes::Feedback;
use ledger::Ledger;
use notes::Notes;
use roster::Roster;
use supply::Supply;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Status {
    Running,
    Paused,
    Completed,
    Cancelled,
}

impl Status {
    pub(crate) fn is_over(self) -> bool {
        matches!(self, Self::Completed | Self::Cancelled)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Running => "running",
            Self::Paused => "paused",
            Self::Completed => "completed",
            Self::Cancelled => "cancelled",
        }
    }
}

/// What a job has lost to gaps in its log.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Gap {
    /// The time of the latest.
    pub(crate) found_at: Millis,
    pub(crate) answers_left_out: u64,
}

pub(crate) struct Job {
    spec: Spec,
    created_at: Millis,
    /// The time of the latest event. Later ones are never stamped earlier, whatever a clock says.
    updated_at: Millis,
    status: Status,
    ledger: Ledger,
    /// The leases before this one have ids with no tag.
    first_tagged: Option<LeaseId>,
    roster: Roster,
    supply: Supply,
    withdrawn: BTreeSet<ItemNumber>,
    has_changed_items: bool,
    /// Whether an answer has come with values, which only a job with a measure keeps in memory.
    has_had_values: bool,
    /// Each item's number, if the job is blind.
    codes: Arc<[u32]>,
    notes: Notes,
    feedback: Feedback,
    corrections: Vec<(Millis, Correction)>,
    /// How often something else has changed what the standings are of.
    changes: usize,
    /// Events since the last resume that brought the job no nearer its end.
    fruitless: u64,
    /// The answers that corrections had had replayed by the last resume.
    replayed_at_resume: u64,
    ending: Option<Ending>,
    /// How often the result was published, and whether it is now.
    publications: u32,
    is_published: bool,
    gap: Option<Gap>,
}

impl Job {
    /// A new job and its first events. One that needs no comparison is complete at once.
    pub(crate) fn create(spec: Spec, now: Millis) -> (Self, Record) {
        Self::create_for(spec, &[], now)
    }

    /// The same, with a personal link for each of these judges. They have been checked.
    pub(crate) fn create_for(spec: Spec, judges: &[Invitee], now: Millis) -> (Self, Record) {
        let mut record = Record { at: now, events: vec![Event::Created(Box::new(spec.clone()))] };
        let mut job = Self::from_spec(spec, now);
        for invitee in judges {
            job.give_link(invitee, &mut record);
        }
        job.complete_if_done(&mut record);
        (job, record)
    }

    /// The fold's start: the job as its `Created` event leaves it.
    pub(crate) fn from_spec(spec: Spec, at: Millis) -> Self {
        let mut ledger = Ledger::default();
        let coded = if spec.blind { spec.method.n() } else { 0 };
        let shuffle = || {
            Draw::new(spec.seed, Purpose::Code, [0, 0])
                .sample(spec.method.n(), coded)
                .iter()
                .map(|code| code + 1)
                .collect()
        };
        Self {
            supply: Supply::new(&spec, &mut ledger),
            ledger,
            first_tagged: None,
            roster: Roster::default(),
            withdrawn: BTreeSet::new(),
            has_changed_items: false,
            has_had_values: false,
            codes: spec.codes.as_deref().map_or_else(shuffle, Arc::from),
            notes: Notes::default(),
            feedback: Feedback::default(),
            corrections: Vec::new(),
            changes: 0,
            fruitless: 0,
            replayed_at_resume: 0,
            ending: None,
            publications: 0,
            is_published: false,
            gap: None,
            status: Status::Running,
            created_at: at,
            updated_at: at,
            spec,
        }
    }

    pub(crate) fn spec(&self) -> &Spec {
        &self.spec
    }

    pub(crate) fn status(&self) -> Status {
        self.status
    }

    pub(crate) fn created_at(&self) -> Millis {
        self.created_at
    }

    pub(crate) fn updated_at(&self) -> Millis {
        self.updated_at
    }

    /// The answers that stand: neither skips nor struck.
    pub(crate) fn answered(&self) -> u64 {
        self.ledger.votes()
    }

    pub(crate) fn leased(&self) -> usize {
        self.ledger.out_count()
    }

    /// The checks in play, if the job has a baseline.
    pub(crate) fn baseline(&self) -> Option<&Baseline> {
        self.supply.baseline()
    }

    /// The plan in play, if the job has one.
    pub(crate) fn planned(&self) -> Option<&Planned> {
        self.supply.planned()
    }

    /// Whether a command may compute for long.
    pub(crate) fn is_slow_to_decide(&self) -> bool {
        self.supply.runs_a_model() && !self.status.is_over()
    }

    pub(crate) fn corrections(&self) -> &[(Millis, Correction)] {
        &self.corrections
    }

    pub(crate) fn is_withdrawn(&self, item: ItemNumber) -> bool {
        self.withdrawn.contains(&item)
    }

    /// Whether its list of items is no longer the one that it was created with.
    pub(crate) fn has_changed_items(&self) -> bool {
        self.has_changed_items
    }

    /// Whether its transcript has readings, or is going to.
    pub(crate) fn has_readings(&self) -> bool {
        self.has_had_values || self.spec.method.measure().is_some()
    }

    pub(crate) fn judge_name(&self, judge: JudgeId) -> &str {
        &self.roster[judge].name
    }

    pub(crate) fn judge_named(&self, name: &str) -> Option<JudgeId> {
        self.roster.find(name)
    }

    /// In a blind job, the number that stands for an item.
    pub(crate) fn blind_code(&self, item: ItemNumber) -> Option<u32> {
        self.codes.get(item.index()).copied()
    }

    /// The same for all items. Empty unless the job is blind.
    pub(crate) fn blind_codes(&self) -> Arc<[u32]> {
        self.codes.clone()
    }

    /// While the result is published, the number of its link. Each publication has a new one.
    pub(crate) fn publication(&self) -> Option<u32> {
        self.is_published.then_some(self.publications)
    }

    pub(crate) fn gap(&self) -> Option<Gap> {
        self.gap
    }

    /// Roughly the bytes that this job holds in memory.
    pub(crate) fn weight(&self) -> usize {
        let earlier = size_of_val(&self.spec.method.earlier_votes().votes[..]);
        let frozen = self.final_estimate().map_or(0, |estimate| size_of_val(&estimate.rows[..]));
        4096 + earlier
            + frozen
            + self.spec.cases.weight()
            + self.spec.categories.weight()
            + self.notes.weight()
            + self.feedback.weight()
            + 4 * self.codes.len()
            + self.supply.weight()
            + self.ledger.weight()
            + self.roster.weight()
    }
}
