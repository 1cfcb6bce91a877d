//! The lines of a JSON Lines transcript. Every later release must read them.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::job::{Audit, Choice, Event, Job, JudgeId, LeaseId, Misfit, Side, Spec};
use crate::selection::{Goal, Layout, MatchId};
use crate::wire::comparison_id;

pub(super) const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Line {
    #[serde(flatten)]
    pub(super) entry: Entry,
    pub(super) at: Timestamp,
}

/// What a job was at its creation. It leaves out the webhook, so that a transcript can be passed on.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Start {
    pub(super) format: u32,
    pub(super) id: Uuid,
    pub(super) title: Option<String>,
    pub(super) question: Option<String>,
    pub(super) goal: Goal,
    pub(super) layout: Layout,
    pub(super) failure_bound: f64,
    pub(super) seed: u64,
    /// The sample, as places in the list of items, from 0.
    pub(super) seats: Vec<u32>,
    pub(super) lease_seconds: u32,
    pub(super) blind: bool,
}

impl Start {
    pub(super) fn new(id: Uuid, spec: &Spec) -> Self {
        let Spec { goal, layout, figures, seed, seats, lease_seconds, title, question, blind, webhook: _ } =
            spec.clone();
        Self {
            format: FORMAT,
            id,
            title,
            question,
            goal,
            layout,
            failure_bound: figures.failure_bound,
            seed,
            seats,
            lease_seconds,
            blind,
        }
    }
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(super) enum Entry {
    Job(Box<Start>),
    Item {
        id: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        label: Option<String>,
    },
    Joined {
        judge: String,
    },
    Leased {
        comparison: String,
        judge: String,
        r#match: MatchId,
        left: String,
        right: String,
    },
    Renewed {
        comparison: String,
        judge: String,
    },
    Expired {
        comparison: String,
        judge: String,
    },
    Released {
        comparison: String,
        judge: String,
    },
    Answered {
        comparison: String,
        judge: String,
        left: String,
        right: String,
        winner: Choice,
        /// The side that a tie's coin fell on.
        #[serde(skip_serializing_if = "Option::is_none")]
        coin: Option<Side>,
        /// The item that got the vote.
        vote_for: Option<String>,
    },
    TakenBack {
        comparison: String,
        judge: String,
        /// The new comparison, of the same pair and sides, that the judge was given.
        asked_again_as: Option<String>,
    },
    Voided {
        judge: String,
    },
    Withdrawn {
        item: String,
        replacement: Option<String>,
        failure_bound: f64,
    },
    Invited {
        judge: String,
    },
    Revoked {
        invite: u32,
    },
    Paused,
    Resumed,
    Cancelled,
    Completed {
        item: String,
        confidence: f64,
        comparisons: u64,
        audit: Audit,
    },
}

impl Entry {
    /// The entry for an event that `job` has just applied.
    pub(super) fn describe(
        id: Uuid,
        job: &Job,
        event: &Event,
        item_id: impl Fn(u32) -> String,
    ) -> Result<Self, Misfit> {
        let name = |judge: JudgeId| job.judge_name(judge).to_owned();
        let about = |lease: LeaseId| {
            let (judge, items) = job.comparison(lease).ok_or(Misfit("there is no such comparison"))?;
            Ok((comparison_id(id, lease), name(judge), items))
        };
        Ok(match *event {
            Event::Created(ref spec) => Self::Job(Box::new(Start::new(id, spec))),
            Event::Joined { ref name } => Self::Joined { judge: name.clone() },
            Event::Leased { match_id, .. } => {
                let (comparison, judge, [left, right]) = about(LeaseId(job.next_lease().0 - 1))?;
                Self::Leased { comparison, judge, r#match: match_id, left: item_id(left), right: item_id(right) }
            }
            Event::Renewed(lease) => about(lease).map(|(comparison, judge, _)| Self::Renewed { comparison, judge })?,
            Event::Expired(lease) => about(lease).map(|(comparison, judge, _)| Self::Expired { comparison, judge })?,
            Event::Released(lease) => {
                about(lease).map(|(comparison, judge, _)| Self::Released { comparison, judge })?
            }
            Event::TakenBack(lease) => {
                let asked_again_as = job.asked_again().map(|again| comparison_id(id, again));
                about(lease).map(|(comparison, judge, _)| Self::TakenBack { comparison, judge, asked_again_as })?
            }
            Event::Answered { lease, choice, coin } => {
                let (comparison, judge, items) = about(lease)?;
                let vote_for = choice.side(coin).map(|side| item_id(items[side as usize]));
                let [left, right] = items.map(&item_id);
                Self::Answered { comparison, judge, left, right, winner: choice, coin, vote_for }
            }
            Event::Voided(judge) => Self::Voided { judge: name(judge) },
            Event::Withdrawn { item, replacement, failure_bound } => {
                Self::Withdrawn { item: item_id(item), replacement: replacement.map(&item_id), failure_bound }
            }
            Event::Invited(judge) => Self::Invited { judge: name(judge) },
            Event::Revoked { invite } => Self::Revoked { invite },
            Event::Paused => Self::Paused,
            Event::Resumed => Self::Resumed,
            Event::Cancelled => Self::Cancelled,
            Event::Completed { item, ref audit } => Self::Completed {
                item: item_id(item),
                confidence: job.planned().confidence(),
                comparisons: job.answered(),
                audit: (**audit).clone(),
            },
        })
    }
}
