//! Leases, answers, corrections and judges.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{ItemNotes, Measure, Status, Values};
use crate::items::Item;
use crate::job::{self, Choice};

pub(crate) const MAX_NOTE_CHARS: usize = 4000;

#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"judge": "rig-1", "limit": 10})))]
pub(crate) struct LeaseRequest {
    /// The person or rig. Required, except with a personal link's token.
    #[schema(min_length = 1, max_length = 200)]
    pub(crate) judge: Option<String>,
    /// The default is 1. Fewer come back if the items are very large. An adaptive job learns most from small batches.
    #[schema(minimum = 1, maximum = 1000)]
    pub(crate) limit: Option<u32>,
    /// Hold the request this long if there is no work. The default is 0.
    #[schema(minimum = 0, maximum = 60)]
    pub(crate) wait_seconds: Option<f64>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Comparison {
    /// Opaque.
    #[schema(example = "6f1c22d0-41-9b07e3a5c4")]
    pub(crate) id: String,
    /// In a job with cases: the one that the two are compared on. If it has outputs, those are the `text` and
    /// `media_url` of `left` and `right`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) case: Option<Item>,
    pub(crate) left: Item,
    pub(crate) right: Item,
    /// With `keep_one`: which of the two is new, if the other is kept from the judge's last comparison.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) new: Option<Side>,
    /// After this, another judge may be given the vote.
    #[schema(value_type = String, format = DateTime)]
    pub(crate) expires_at: Timestamp,
    /// Present if the items' ids are the codes of a blind job.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) blind: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Side {
    Left,
    Right,
}

impl From<job::Side> for Side {
    fn from(side: job::Side) -> Self {
        match side {
            job::Side::Left => Self::Left,
            job::Side::Right => Self::Right,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Leases {
    pub(crate) status: Status,
    /// What judges are asked about each pair, if the job says.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) question: Option<String>,
    /// Present if the job takes `values` in place of a `winner`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) measure: Option<Measure>,
    /// Empty while the job is `running` means: wait.
    pub(crate) comparisons: Vec<Comparison>,
    /// With `per_judge`: how many more answers this judge may give. At 0 they are done, unless the owner raises it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) answers_left: Option<u32>,
}

/// The better item. A `tie` is half a vote each way, or in a planned match a seeded coin. A `skip` is no vote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Winner {
    Left,
    Right,
    Tie,
    Skip,
}

impl From<Choice> for Winner {
    fn from(choice: Choice) -> Self {
        match choice {
            Choice::Left => Self::Left,
            Choice::Right => Self::Right,
            Choice::Tie => Self::Tie,
            Choice::Skip => Self::Skip,
        }
    }
}

impl From<Winner> for Choice {
    fn from(winner: Winner) -> Self {
        match winner {
            Winner::Left => Self::Left,
            Winner::Right => Self::Right,
            Winner::Tie => Self::Tie,
            Winner::Skip => Self::Skip,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Answer {
    pub(crate) comparison: String,
    /// Required, except beside `values` in a job with a `measure`, which takes only a `skip` here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) winner: Option<Winner>,
    /// In a job with a `measure`, they are the answer. Any other job only keeps them in its transcript.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) values: Option<Values>,
    /// The judge's reasons, for the owner and the transcript.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(max_length = 4000)]
    pub(crate) note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) item_notes: Option<ItemNotes>,
}

impl Answer {
    /// With no note.
    pub(crate) fn new(comparison: String, winner: Winner) -> Self {
        Self { comparison, winner: Some(winner), values: None, note: None, item_notes: None }
    }

    /// The same for a job with a measure.
    pub(crate) fn of_values(comparison: String, values: Values) -> Self {
        Self { comparison, winner: None, values: Some(values), note: None, item_notes: None }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({
    "judge": "rig-1", "answers": [{"comparison": "6f1c22d0-41-9b07e3a5c4", "winner": "left"}], "next": 10
})))]
pub(crate) struct AnswerRequest {
    /// The person or rig. Required, except with a personal link's token.
    #[schema(min_length = 1, max_length = 200)]
    pub(crate) judge: Option<String>,
    #[schema(max_items = 1000)]
    pub(crate) answers: Vec<Answer>,
    /// Lease so many more. If no answer was new, as in a retry, the judge's unanswered leases come back first.
    /// The default is 0.
    #[schema(maximum = 1000)]
    pub(crate) next: Option<u32>,
}

/// `accepted`: it counts, once. `duplicate`: this judge already said so. `conflict`: this judge already said
/// otherwise, and that stands. `late`: the lease moved on. `unknown`: it was never leased to this judge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Outcome {
    Accepted,
    Duplicate,
    Conflict,
    Late,
    Unknown,
}

impl From<job::Outcome> for Outcome {
    fn from(outcome: job::Outcome) -> Self {
        match outcome {
            job::Outcome::Accepted => Self::Accepted,
            job::Outcome::Duplicate => Self::Duplicate,
            job::Outcome::Conflict => Self::Conflict,
            job::Outcome::Late => Self::Late,
            job::Outcome::Unknown => Self::Unknown,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct AnswerOutcome {
    pub(crate) comparison: String,
    pub(crate) outcome: Outcome,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Answers {
    pub(crate) status: Status,
    /// One for each answer, in order.
    pub(crate) outcomes: Vec<AnswerOutcome>,
    pub(crate) comparisons: Vec<Comparison>,
    /// The job's answers so far, from all judges.
    pub(crate) answered: u64,
    /// With `per_judge`: how many more answers this judge may give. At 0 they are done, unless the owner raises it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) answers_left: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"judge": "judge-1"})))]
pub(crate) struct JudgeRequest {
    #[schema(min_length = 1, max_length = 200)]
    pub(crate) judge: Option<String>,
}

#[derive(Clone, Debug, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"judge": "judge-1"})))]
pub(crate) struct InviteRequest {
    #[schema(min_length = 1, max_length = 200)]
    pub(crate) judge: Option<String>,
    /// The ids of the items that are their own work, which they are not shown from now on. It replaces what they had.
    pub(crate) own: Option<Vec<String>>,
}

#[derive(Clone, Debug, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"judge": "judge-1", "comparison": "6f1c22d0-41-9b07e3a5c4"})))]
pub(crate) struct UndoRequest {
    #[schema(min_length = 1, max_length = 200)]
    pub(crate) judge: Option<String>,
    /// If given, the request is refused unless this is the judge's last answer.
    pub(crate) comparison: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"item": "cask-2"})))]
pub(crate) struct WithdrawRequest {
    /// The item's id.
    pub(crate) item: String,
}

/// Give one or both. Neither can be lowered.
#[derive(Clone, Copy, Debug, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"per_judge": 8, "budget": 240})))]
pub(crate) struct RaiseRequest {
    #[schema(minimum = 1, maximum = 1000000)]
    pub(crate) per_judge: Option<u32>,
    /// For `adaptive`. The job still ends at its budget, so more for each judge may need a larger one.
    #[schema(minimum = 1, maximum = 1000000)]
    pub(crate) budget: Option<u32>,
}

#[derive(Clone, Debug, Serialize, ToSchema)]
pub(crate) struct Judge {
    pub(crate) name: String,
    pub(crate) voided: bool,
    /// The answers that stand, ties included.
    pub(crate) answers: u64,
    /// With `per_judge`: how many more answers this judge may give. At 0 they are done, unless the owner raises it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) answers_left: Option<u32>,
    /// They have given their `per_judge`, or in an adaptive panel have seen every pair that they may.
    pub(crate) done: bool,
    pub(crate) ties: u64,
    pub(crate) skips: u64,
    /// From lease to answer.
    pub(crate) median_seconds: Option<f64>,
    /// Of the answers that chose a side. Sides are random, so this should be near a half.
    pub(crate) left_share: Option<f64>,
    /// The share of other judges' votes on the same pairs that went the same way.
    pub(crate) agreement: Option<f64>,
    /// In an adaptive job of votes, an estimate: 1 for a careful judge, 0 for a coin. Null once the judge is voided.
    pub(crate) reliability: Option<f64>,
    /// Unanswered leases.
    pub(crate) holding: usize,
    #[schema(value_type = Option<String>, format = DateTime)]
    pub(crate) holding_since: Option<Timestamp>,
}

impl From<job::JudgeStats> for Judge {
    fn from(stats: job::JudgeStats) -> Self {
        let share = |part: u64, whole: u64| (whole > 0).then(|| part as f64 / whole as f64);
        Self {
            median_seconds: stats.median_millis.map(|millis| f64::from(millis) / 1000.0),
            left_share: share(stats.lefts, stats.answers - stats.ties),
            agreement: share(stats.agreements, stats.overlaps),
            reliability: None,
            holding: stats.held,
            holding_since: stats.holding_since.map(super::timestamp),
            name: stats.name,
            voided: stats.voided,
            answers: stats.answers,
            answers_left: stats.votes_left,
            done: stats.is_done,
            ties: stats.ties,
            skips: stats.skips,
        }
    }
}

#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct JudgeList {
    pub(crate) judges: Vec<Judge>,
}

/// A personal link: a judge token that speaks for one name.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub(crate) struct Invite {
    pub(crate) number: u32,
    pub(crate) judge: String,
    /// The ids of their own work, if they have any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) own: Vec<String>,
    pub(crate) revoked: bool,
    pub(crate) judge_token: String,
    pub(crate) judge_url: String,
}

#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct InviteList {
    pub(crate) invites: Vec<Invite>,
}
