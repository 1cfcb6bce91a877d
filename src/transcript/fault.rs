//! Why a transcript is not confirmed.

use serde_json::Value;

use crate::baseline;
use crate::job::{Misfit, Refusal};
use crate::ranking::{self, Disagreement};
use crate::selection::PlanError;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Unverified {
    #[error("the file is empty")]
    Empty,
    #[error("the file ends among the job's items and earlier votes, with no pick")]
    EndsEarly,
    #[error("line {number} does not fit: {fault}")]
    Line { number: usize, fault: Fault },
}

/// What is wrong with one line.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Fault {
    #[error(transparent)]
    Unread(#[from] std::io::Error),
    #[error("this is not an entry of a JSON Lines transcript ({0})")]
    NoEntry(serde_json::Error),

    #[error("a transcript starts with its job")]
    NoJob,
    #[error("a newer pairpick wrote this transcript")]
    NewerFormat,
    #[error(transparent)]
    PlannedGoal(#[from] PlanError),
    #[error(transparent)]
    AdaptiveGoal(#[from] ranking::Error),
    #[error(transparent)]
    BaselineGoal(#[from] baseline::Error),
    #[error("no job has so many earlier votes, or a panel of this size")]
    PastLimits,
    #[error("this is not a plan that its strategy could have")]
    UnsoundPlan,
    #[error("failure_bound is {given}, but the plan gives {own}")]
    FailureBound { given: f64, own: f64 },
    #[error("the plan does not reach a confidence of {0}")]
    ConfidenceMissed(f64),
    #[error("the seats are not the sample that the seed draws")]
    Seats,

    #[error("the job's {0} items must be listed first")]
    ItemsMissing(u32),
    #[error("this item is listed twice")]
    ItemRepeated,
    #[error("no job has so many categories, or has them without a category_field")]
    UnsoundCategories,
    #[error("the job's {0} cases must follow its items")]
    CasesMissing(u32),
    #[error("this case is listed twice")]
    CaseRepeated,
    #[error("this is not one of the job's cases")]
    UnknownCase,
    #[error("no job has so many cases, or has cases and an error rate")]
    UnsoundCases,
    #[error("the job's {0} earlier votes must follow its items")]
    VotesMissing(usize),
    #[error("this vote is not between two of the job's items")]
    VoteItems,
    #[error("shown_left is neither of this vote's items")]
    VoteSide,
    #[error("an earlier vote has readings just if the job has a measure, and its winner has the better one")]
    VoteValues,
    #[error("the job, its items and its earlier votes had already been given")]
    OpeningRepeated,

    #[error("this judge had not joined")]
    UnknownJudge,
    #[error("this is not a comparison of this job")]
    UnknownComparison,
    #[error("these are not the job's items")]
    UnknownItems,
    #[error("this item could not be withdrawn")]
    NotWithdrawable,
    #[error("the answers so far do not decide the job")]
    Undecided,
    #[error(transparent)]
    Misfit(#[from] Misfit),
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error(transparent)]
    Estimate(#[from] Disagreement),
    #[error("{field} is {given}, but the replay gives {expected}")]
    Differs { field: String, given: Box<Value>, expected: Box<Value> },
}
