//! A transcript's first line. Every later release must read it.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::job::{AdaptiveGoal, BaselineGoal, Method, NamedAim, Spec, StoredGoal, StoredMeasure};
use crate::selection::{Goal, Layout};

/// The newest format. A job says the oldest that has all of its first lines.
pub(super) const FORMAT: u32 = 3;

/// What a job was at its creation. It leaves out the webhook, so that a transcript can be passed on.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Start {
    pub(super) format: u32,
    pub(super) id: Uuid,
    pub(super) title: Option<String>,
    pub(super) question: Option<String>,
    #[serde(flatten)]
    pub(super) method: StartMethod,
    /// How many entries of cases follow the items.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) cases: Option<u32>,
    pub(super) seed: u64,
    pub(super) lease_seconds: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) per_judge: Option<u32>,
    pub(super) blind: bool,
    /// That of a measure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) unit: Option<String>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "a job has a goal, a layout, a failure_bound and seats, or is adaptive, or has a baseline"
)]
pub(super) enum StartMethod {
    Planned {
        #[serde(with = "StoredGoal")]
        goal: Goal,
        layout: Layout,
        failure_bound: f64,
        /// The sample, as places in the list of items, from 0.
        seats: Vec<u32>,
    },
    Adaptive {
        #[serde(with = "AdaptiveSettings")]
        adaptive: AdaptiveGoal,
        /// How many entries of earlier votes follow the items and cases.
        earlier_votes: usize,
    },
    Baseline {
        /// Its `item` is a place in the list of items, from 0.
        baseline: BaselineGoal,
    },
}

/// An estimate's settings as a transcript spells them, whatever the log does.
#[derive(Serialize, Deserialize)]
#[serde(remote = "AdaptiveGoal")]
struct AdaptiveSettings {
    n: u32,
    aim: NamedAim,
    confidence: f64,
    near_tie: f64,
    budget: u32,
    min_per_item: u32,
    panel_size: Option<u32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    open_poll: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    keep_one: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    category_field: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    measure: Option<StoredMeasure>,
}

impl Start {
    pub(super) fn new(id: Uuid, spec: &Spec) -> Self {
        let (format, method) = match &spec.method {
            Method::Planned(plan) => {
                let method = StartMethod::Planned {
                    goal: plan.goal,
                    layout: plan.layout.clone(),
                    failure_bound: plan.figures.failure_bound,
                    seats: plan.seats.clone(),
                };
                (if plan.goal.picks == 1 { 1 } else { 2 }, method)
            }
            Method::Adaptive { goal, earlier } => {
                let is_of_format_2 =
                    !goal.open_poll && !goal.keep_one && goal.category_field.is_none() && goal.measure.is_none();
                let format = if is_of_format_2 { 2 } else { FORMAT };
                (format, StartMethod::Adaptive { adaptive: goal.clone(), earlier_votes: earlier.votes.len() })
            }
            Method::Baseline(goal) => (3, StartMethod::Baseline { baseline: *goal }),
        };
        let needs_format_3 = !spec.cases.is_empty() || spec.per_judge.is_some();
        Self {
            format: if needs_format_3 { FORMAT } else { format },
            id,
            title: spec.title.clone(),
            question: spec.question.clone(),
            method,
            cases: (!spec.cases.is_empty()).then(|| spec.cases.len()),
            seed: spec.seed,
            lease_seconds: spec.lease_seconds,
            per_judge: spec.per_judge,
            blind: spec.blind,
            unit: spec.unit.clone(),
        }
    }
}
