//! What is stored. The JSON form of these types is a storage format: see `docs/architecture.md` before changing it.

use serde::{Deserialize, Serialize};

use super::{Estimate, ItemNotes, NewItem, NoteId, Raise, Spec, Values};
use crate::numbers::{CaseNumber, ItemNumber};
use crate::selection::MatchId;

/// Milliseconds since the Unix epoch.
pub(crate) type Millis = i64;

/// Judges are numbered in the order that they join.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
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
    /// The leases from here on have a tag in their ids.
    Tagged,
    Leased {
        judge: JudgeId,
        #[serde(rename = "match")]
        match_id: MatchId,
        /// Where the match's first contender is shown.
        first: Side,
    },
    /// A lease of a job that has no plan. It names its pair, so that replaying it runs no model.
    Paired {
        judge: JudgeId,
        /// The lower number first.
        items: [ItemNumber; 2],
        #[serde(default, skip_serializing_if = "Option::is_none")]
        case: Option<CaseNumber>,
        /// Where the lower number is shown.
        first: Side,
    },
    /// The holder is still at it, or asked again after the lease ran out and before anyone else did.
    Renewed(LeaseId),
    /// The lease ran out and another judge takes the vote.
    Expired(LeaseId),
    /// The holder gave the lease back.
    Released(LeaseId),
    Answered {
        lease: LeaseId,
        choice: Choice,
        /// The side that a tie's coin fell on, in a planned job.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        coin: Option<Side>,
        /// With a measure, `choice` is the side with the better one. Without, they are only kept.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        values: Option<Values>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        note: Option<Box<str>>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        item_notes: Option<Box<ItemNotes>>,
    },
    TakenBack(LeaseId),
    Voided(JudgeId),
    Withdrawn {
        item: ItemNumber,
        replacement: Option<ItemNumber>,
        /// A planned job's bound from here on.
        #[serde(skip_serializing_if = "Option::is_none")]
        failure_bound: Option<f64>,
    },
    /// An item that was withdrawn, or rested, is back.
    Restored(ItemNumber),
    /// They get the next numbers.
    Added(Vec<NewItem>),
    Edited {
        item: ItemNumber,
        new: NewItem,
    },
    Raised(Raise),
    Invited(JudgeId),
    /// From here on, these are the judge's own work.
    Owns {
        judge: JudgeId,
        items: Vec<ItemNumber>,
    },
    Revoked {
        invite: u32,
    },
    /// The result has a link that anyone may read.
    Published,
    Unpublished,
    /// Each personal link may read the notes on its own work, but for these.
    NotesReleased {
        withheld: Vec<NoteId>,
    },
    NotesWithdrawn,
    /// The log had rows that did not follow those before them. The job goes on from here without them.
    Gap {
        answers_left_out: u64,
    },
    Paused,
    Resumed,
    Cancelled,
    /// The job ended with a proof.
    Completed {
        item: ItemNumber,
        /// The picks after the first.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        others: Vec<ItemNumber>,
        audit: Box<Audit>,
    },
    /// The job ended with an estimate.
    Estimated {
        stopped_by: StoppedBy,
        estimate: Box<Estimate>,
    },
    /// The job ended with a check of each candidate against its baseline.
    Checked {
        stopped_by: StoppedBy,
    },
}

impl Event {
    pub(super) fn may_follow_the_end(&self) -> bool {
        matches!(
            self,
            Self::Edited { .. }
                | Self::Revoked { .. }
                | Self::Published
                | Self::Unpublished
                | Self::NotesReleased { .. }
                | Self::NotesWithdrawn
                | Self::Gap { .. }
        )
    }

    /// Whether it changes the list of items.
    pub(crate) fn changes_items(&self) -> bool {
        matches!(self, Self::Added(_) | Self::Edited { .. })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum StoppedBy {
    Confidence,
    Budget,
    /// The whole panel has seen every pair, or the cases have run out or are too few for more votes to help.
    Exhausted,
    Owner,
}

/// Why an event cannot follow those before it. A job's own events always fit; a transcript's may not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Misfit(pub(crate) &'static str);

pub(super) fn require(condition: bool, otherwise: &'static str) -> Result<(), Misfit> {
    if condition { Ok(()) } else { Err(Misfit(otherwise)) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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
    /// The side that gets the vote, given a tie's coin. A skip gives none, nor does a tie without a coin.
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
