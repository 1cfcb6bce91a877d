//! What is stored. The JSON form of these types is a storage format: see `docs/architecture.md` before changing it.

use serde::{Deserialize, Serialize};

use crate::selection::{Figures, Goal, Layout, MatchId, Plan, Selection};

/// Milliseconds since the Unix epoch.
pub(crate) type Millis = i64;

/// Judges are numbered in the order that they join.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct JudgeId(pub(crate) u32);

/// Leases are numbered in the order that they are granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct LeaseId(pub(crate) u32);

/// The events of one command.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    pub(crate) at: Millis,
    pub(crate) events: Vec<Event>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Event {
    Created(Box<Spec>),
    Joined {
        name: String,
    },
    Leased {
        judge: JudgeId,
        #[serde(rename = "match")]
        match_id: MatchId,
        /// Where the match's first contender is shown.
        first: Side,
    },
    /// The holder asked again after the lease ran out, before anyone else did.
    Renewed(LeaseId),
    /// The lease ran out and another judge takes the vote.
    Expired(LeaseId),
    /// The holder gave the lease back.
    Released(LeaseId),
    Answered {
        lease: LeaseId,
        choice: Choice,
        /// The side that a tie's coin fell on.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        coin: Option<Side>,
    },
    TakenBack(LeaseId),
    Voided(JudgeId),
    Withdrawn {
        item: u32,
        replacement: Option<u32>,
        failure_bound: f64,
    },
    Invited(JudgeId),
    Revoked {
        invite: u32,
    },
    Paused,
    Resumed,
    Cancelled,
    Completed {
        item: u32,
        audit: Box<Audit>,
    },
}

/// Why an event cannot follow those before it. A job's own events always fit; a transcript's may not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Misfit(pub(crate) &'static str);

pub(super) fn require(condition: bool, otherwise: &'static str) -> Result<(), Misfit> {
    if condition { Ok(()) } else { Err(Misfit(otherwise)) }
}

/// Everything that is fixed when a job is created.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Spec {
    pub(crate) goal: Goal,
    pub(crate) layout: Layout,
    pub(crate) figures: Figures,
    pub(crate) seed: u64,
    /// A knockout's sample, in seat order.
    pub(crate) seats: Vec<u32>,
    pub(crate) lease_seconds: u32,
    pub(crate) title: Option<String>,
    pub(crate) question: Option<String>,
    pub(crate) blind: bool,
    pub(crate) webhook: Option<Webhook>,
}

impl Spec {
    pub(crate) const DEFAULT_LEASE_SECONDS: u32 = 300;

    pub(crate) fn new(plan: Plan, seed: u64) -> Self {
        let Plan { goal, layout, figures } = plan;
        let seats = Selection::draw_seats(&layout, goal.n, seed);
        let (title, question, blind, webhook) = Default::default();
        let lease_seconds = Self::DEFAULT_LEASE_SECONDS;
        Self { goal, layout, figures, seed, seats, lease_seconds, title, question, blind, webhook }
    }

    pub(crate) fn lease_millis(&self) -> Millis {
        Millis::from(self.lease_seconds) * 1000
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Webhook {
    pub(crate) url: String,
    pub(crate) secret: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub(crate) fn left_if(condition: bool) -> Self {
        if condition { Self::Left } else { Self::Right }
    }
}

/// What a judge says about a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Choice {
    Left,
    Right,
    Tie,
    Skip,
}

impl Choice {
    /// The side that gets the vote, given a tie's coin. A skip gives none.
    pub(crate) fn side(self, coin: Option<Side>) -> Option<Side> {
        match self {
            Self::Left => Some(Side::Left),
            Self::Right => Some(Side::Right),
            Self::Tie => coin,
            Self::Skip => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    Consistent,
    Inconsistent,
    /// Even judges who toss coins would usually pass.
    TooFewRepeats,
}

/// Whether the judges disagreed more than the declared error rate allows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Audit {
    pub(crate) verdict: Verdict,
    /// The votes in matches that had more than one.
    pub(crate) repeated_votes: u64,
    /// The error rate that best explains those votes.
    pub(crate) observed_error_rate: Option<f64>,
    /// After an inconsistent verdict, the rate to declare next time.
    pub(crate) suggested_error_rate: Option<f64>,
    pub(crate) ties: u64,
}
