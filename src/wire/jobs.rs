//! Jobs as their owner sees them.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use super::plans::Plan;
use super::results::{CorrectionKind, JobResult};
use super::{AdaptiveSettings, Bin, TextFormat};
use crate::baseline;
use crate::items::Item;
use crate::job;
use crate::ranking::Aim;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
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

impl From<job::Status> for Status {
    fn from(status: job::Status) -> Self {
        match status {
            job::Status::Running => Self::Running,
            job::Status::Paused => Self::Paused,
            job::Status::Completed => Self::Completed,
            job::Status::Cancelled => Self::Cancelled,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Job {
    pub(crate) id: Uuid,
    pub(crate) status: Status,
    /// `bracket`, `find_min`, `reduction`, `tester`, `tournament`, `race`, `adaptive`, `baseline`, or `done` once there
    /// is a result.
    #[schema(example = "bracket")]
    pub(crate) phase: String,
    pub(crate) title: Option<String>,
    /// From 2, for a job that continues another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) round: Option<u32>,
    pub(crate) question: Option<String>,
    #[schema(value_type = String, format = DateTime)]
    pub(crate) created_at: Timestamp,
    #[schema(value_type = String, format = DateTime)]
    pub(crate) updated_at: Timestamp,
    /// The number of items, withdrawn ones included.
    pub(crate) n: u32,
    /// The number of cases, if the job has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cases: Option<u32>,
    /// For bins, the size of the first; for bins by limits and a full order, 1.
    pub(crate) top_k: u32,
    pub(crate) picks: u32,
    /// Each with its `count`, unless they are set by limits.
    pub(crate) bins: Option<Vec<Bin>>,
    pub(crate) full_order: bool,
    /// The id of the item that all others are compared with, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) baseline: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) claim: Option<super::Claim>,
    /// The confidence that was asked for.
    pub(crate) confidence: f64,
    /// Null but in a planned job. The next three are null where the strategy has no use for them.
    pub(crate) error_rate: Option<f64>,
    #[serde(flatten)]
    #[schema(ignore)]
    pub(crate) adaptive: AdaptiveSettings,
    pub(crate) panel_size: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) per_judge: Option<u32>,
    pub(crate) seed: u64,
    pub(crate) lease_seconds: u32,
    pub(crate) blind: bool,
    pub(crate) show: Vec<String>,
    pub(crate) text_format: TextFormat,
    pub(crate) plan: Plan,
    pub(crate) progress: Progress,
    /// The items that keep being skipped, if there are any. They are asked about ever more rarely, until one gets a vote.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) resting: Vec<Resting>,
    pub(crate) result: Option<JobResult>,
    /// Present if the job's log has a gap.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) gap: Option<Gap>,
    /// Opens this job's leases and answers, and nothing else.
    pub(crate) judge_token: String,
    /// The page for people, and the link for `pairpick judge`. It holds the token.
    pub(crate) judge_url: String,
    pub(crate) webhook: Option<Webhook>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Resting {
    /// Its id.
    pub(crate) item: String,
    /// The first 20 judges who skipped it since its last vote.
    pub(crate) skipped_by: Vec<String>,
}

/// The database once lost some of the job's commits, and later ones were stored without them. The job goes on from the
/// last commit before the gap. What was stored after it is kept, and does not count.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Gap {
    #[schema(value_type = String, format = DateTime)]
    pub(crate) found_at: Timestamp,
    /// Those after the gap. How many were lost in it is not known.
    pub(crate) answers_left_out: u64,
}

impl Job {
    pub(crate) fn aim(&self) -> Aim {
        aim(self.picks, self.top_k, self.bins.as_deref(), self.full_order)
    }

    /// What its checks are held to, if it has a baseline. The number of that is not known here.
    pub(crate) fn baseline_goal(&self) -> Option<baseline::Goal> {
        Some(baseline::Goal {
            claim: self.claim?.into(),
            near_tie: self.adaptive.near_tie?,
            confidence: self.confidence,
            measure: self.adaptive.measure.as_ref().map(Into::into),
            ..baseline::Goal::new(self.n, 0)
        })
    }

    /// The items that have not been withdrawn, as of the result.
    pub(crate) fn items_left(&self) -> u32 {
        let corrections = || self.result.iter().flat_map(|result| &result.corrections);
        let count = |kind: CorrectionKind| corrections().filter(|correction| correction.kind == kind).count() as u32;
        self.n + count(CorrectionKind::Restored) - count(CorrectionKind::Withdrawn)
    }
}

fn aim(picks: u32, top_k: u32, bins: Option<&[Bin]>, full_order: bool) -> Aim {
    match bins {
        Some(bins @ [Bin { limit: Some(_), .. }, ..]) => Aim::limits(bins.iter().filter_map(|bin| bin.limit)),
        Some(bins) => Aim::Bins(bins.iter().filter_map(|bin| bin.count).collect()),
        None if full_order => Aim::Order,
        None => Aim::Picks { picks, top_k },
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub(crate) struct Progress {
    /// The answers that stand: neither skips nor struck by a correction.
    pub(crate) answered: u64,
    /// Comparisons that are out with judges.
    pub(crate) leased: usize,
    /// An estimate of the share that is done, from 0 to 1.
    pub(crate) estimated_fraction: f64,
    pub(crate) estimated_comparisons_left: u64,
    /// The knockout's round in play, from 1. A tournament's qualifiers are round 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) round: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rounds: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sets_done: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sets: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) tester_phase: Option<u32>,
    /// Matches that wait for someone new: every judge so far has seen them in a panel, or has given their quota.
    pub(crate) matches_needing_a_new_judge: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum WebhookState {
    /// The job has not ended.
    Waiting,
    Pending,
    Delivered,
    /// Every attempt failed, or the receiver answered 410.
    Failed,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Webhook {
    pub(crate) url: String,
    pub(crate) secret: String,
    pub(crate) state: WebhookState,
    pub(crate) attempts: i64,
    #[schema(value_type = Option<String>, format = DateTime)]
    pub(crate) next_attempt_at: Option<Timestamp>,
    pub(crate) last_error: Option<String>,
}

/// The body of a webhook.
#[derive(Serialize, ToSchema)]
pub(crate) struct WebhookEvent {
    /// `job.completed` or `job.cancelled`.
    pub(crate) r#type: String,
    #[schema(value_type = String, format = DateTime)]
    pub(crate) timestamp: Timestamp,
    pub(crate) data: EndedJob,
}

#[derive(Serialize, ToSchema)]
pub(crate) struct EndedJob {
    pub(crate) id: Uuid,
    pub(crate) title: Option<String>,
    pub(crate) status: Status,
    pub(crate) result: Option<JobResult>,
}

/// A job in a list.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub(crate) struct JobSummary {
    pub(crate) id: Uuid,
    pub(crate) status: Status,
    pub(crate) title: Option<String>,
    /// From 2, for a job that continues another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) round: Option<u32>,
    #[schema(value_type = String, format = DateTime)]
    pub(crate) created_at: Timestamp,
    pub(crate) n: u32,
    pub(crate) top_k: u32,
    pub(crate) picks: u32,
    pub(crate) bins: Option<Vec<Bin>>,
    pub(crate) full_order: bool,
    pub(crate) answered: u64,
    pub(crate) expected_comparisons: f64,
    /// The id and label of the result's first item.
    pub(crate) pick: Option<Item>,
    /// The result's `no_difference`.
    pub(crate) no_difference: bool,
    /// For an estimate: whether `pick` and another item could well change places. A job that ended under a release
    /// without it has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) too_close: Option<bool>,
    /// The id and label of the job's baseline, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) baseline: Option<Item>,
    /// With a baseline and a result: `pass` if all candidates passed, and `fail` if any failed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) outcome: Option<super::CheckOutcome>,
}

impl JobSummary {
    pub(crate) fn aim(&self) -> Aim {
        aim(self.picks, self.top_k, self.bins.as_deref(), self.full_order)
    }
}

#[derive(Debug, Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub(crate) struct JobFilter {
    #[param(inline)]
    pub(crate) status: Option<Status>,
    /// The `next_cursor` of the page before.
    pub(crate) cursor: Option<String>,
    #[param(minimum = 1, maximum = 1000, default = 50)]
    pub(crate) limit: Option<u32>,
}

#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct JobList {
    /// Newest first.
    pub(crate) jobs: Vec<JobSummary>,
    /// Null on the last page.
    pub(crate) next_cursor: Option<String>,
}
