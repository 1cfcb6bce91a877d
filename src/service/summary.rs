//! What the list of jobs shows of one. It is stored with the job, so this JSON is a storage format.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::live::Live;
use super::views;
use crate::baseline::Outcome;
use crate::items::Item;
use crate::job::{Bin, Status, StoredOutcome};
use crate::ranking::Aim;
use crate::wire;

/// A field that is added must have a default.
#[derive(Serialize, Deserialize)]
pub(super) struct Summary {
    id: Uuid,
    status: Status,
    title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    round: Option<u32>,
    created_at: Timestamp,
    n: u32,
    top_k: u32,
    /// Format 1 has none, and one pick.
    picks: Option<u32>,
    bins: Option<Vec<Bin>>,
    #[serde(default)]
    full_order: bool,
    expected_comparisons: f64,
    pick: Option<Pick>,
    #[serde(default)]
    no_difference: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    too_close: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    baseline: Option<Pick>,
    /// That of all candidates together.
    #[serde(skip_serializing_if = "Option::is_none")]
    outcome: Option<StoredOutcome>,
    /// As of the last change of status. A replica of an earlier release needs it during an upgrade.
    answered: u64,
}

#[derive(Serialize, Deserialize)]
struct Pick {
    id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
}

impl From<Item> for Pick {
    fn from(item: Item) -> Self {
        Self { id: item.id, label: item.label }
    }
}

impl From<Pick> for Item {
    fn from(pick: Pick) -> Self {
        Self { label: pick.label, ..Self::named(pick.id) }
    }
}

impl Summary {
    pub(super) fn of(live: &Live) -> Self {
        let job = &live.job;
        let method = &job.spec().method;
        let aim = method.aim();
        let pick = job.picks().first().map(|&item| live.items.get(item));
        let checks = job.ending().and(job.baseline()).map(|baseline| baseline.checks());
        Self {
            id: live.id,
            status: job.status(),
            title: job.spec().title.clone(),
            round: job.spec().round,
            created_at: wire::timestamp(job.created_at()),
            n: method.n(),
            top_k: aim.top_k(),
            picks: Some(aim.picks()),
            bins: (!method.bins().is_empty()).then(|| method.bins().to_vec()),
            full_order: aim == Aim::Order,
            expected_comparisons: views::plan(job).expected_comparisons,
            pick: pick.map(Pick::from),
            no_difference: job.found_no_difference(),
            too_close: job.final_estimate().map(|estimate| !estimate.rivals(0).is_empty()),
            baseline: job.baseline().map(|baseline| live.items.get(baseline.goal().item).into()),
            outcome: checks.map(|checks| StoredOutcome(Outcome::of_all(checks.iter().map(|check| check.outcome)))),
            answered: job.answered(),
        }
    }

    /// As the API shows it, with the count of answers as it is now.
    pub(super) fn listed(self, answered: u64) -> wire::JobSummary {
        wire::JobSummary {
            id: self.id,
            status: self.status.into(),
            title: self.title,
            round: self.round,
            created_at: self.created_at,
            n: self.n,
            top_k: self.top_k,
            picks: self.picks.unwrap_or(1),
            bins: self.bins.map(|bins| bins.iter().map(wire::Bin::from).collect()),
            full_order: self.full_order,
            answered,
            expected_comparisons: self.expected_comparisons,
            pick: self.pick.map(Item::from),
            no_difference: self.no_difference,
            too_close: self.too_close,
            baseline: self.baseline.map(Item::from),
            outcome: self.outcome.map(|StoredOutcome(outcome)| outcome.into()),
        }
    }
}
