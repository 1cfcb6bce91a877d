//! A transcript's line for a result. Every later release must read it.

use serde::{Deserialize, Serialize};

use crate::baseline;
use crate::job::{self, Audit, Ending, Job, StoppedBy, StoredOutcome};
use crate::numbers::ItemNumber;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Basis {
    Proof,
    Estimate,
}

impl From<&Ending> for Basis {
    fn from(ending: &Ending) -> Self {
        match ending {
            Ending::Proof { .. } | Ending::Checks { .. } => Self::Proof,
            Ending::Estimate { .. } => Self::Estimate,
        }
    }
}

/// A row of the standings that a job ended with.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Row {
    pub(super) id: String,
    /// Its `item` is a place in the list of items, from 0.
    #[serde(flatten)]
    pub(super) standing: job::Row,
}

/// A category with its winner, unless all its items were withdrawn.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Category {
    name: String,
    pub(super) item: Option<String>,
    pub(super) confidence: Option<f64>,
}

/// A candidate against the baseline.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Check {
    id: String,
    outcome: StoredOutcome,
    win_rate: Option<f64>,
    win_rate_low: f64,
    win_rate_high: f64,
    wins: u32,
    losses: u32,
    ties: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    difference: Option<Difference>,
}

/// See [`baseline::Difference`].
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Difference {
    median: f64,
    low: Option<f64>,
    high: Option<f64>,
    is_share: bool,
}

impl Check {
    fn new(check: &baseline::Check, id: String) -> Self {
        let &baseline::Check { outcome, win_rate, win_rate_low, win_rate_high, .. } = check;
        let baseline::Tally { wins, losses, ties } = check.tally;
        let difference = check.difference.map(|baseline::Difference { median, low, high, is_share, .. }| Difference {
            median,
            low,
            high,
            is_share,
        });
        Self {
            id,
            outcome: StoredOutcome(outcome),
            win_rate,
            win_rate_low,
            win_rate_high,
            wins,
            losses,
            ties,
            difference,
        }
    }
}

/// Format 1 has neither `basis`, `items` nor `stopped_by`: it knew only one pick with a proof.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Completed {
    pub(super) basis: Option<Basis>,
    pub(super) item: String,
    pub(super) items: Option<Vec<String>>,
    pub(super) confidence: f64,
    pub(super) comparisons: u64,
    pub(super) stopped_by: Option<StoppedBy>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) audit: Option<Audit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) standings: Option<Vec<Row>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) checks: Option<Vec<Check>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) categories: Vec<Category>,
    /// For bins that are set by limits: how many rows of the standings each took.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) bin_sizes: Vec<u32>,
}

impl Completed {
    pub(super) fn of(job: &Job, item_id: impl Fn(ItemNumber) -> String) -> Option<Self> {
        let ending = job.ending()?;
        let items: Vec<String> = job.picks().into_iter().map(&item_id).collect();
        let row = |&standing: &job::Row| Row { id: item_id(standing.item), standing };
        let check = |check: &baseline::Check| Check::new(check, item_id(ItemNumber(check.item)));
        let winners = job.final_estimate().into_iter().flat_map(|estimate| &estimate.categories);
        let category = |(name, winner): (String, &Option<job::CategoryWinner>)| Category {
            name,
            item: winner.as_ref().map(|winner| item_id(winner.item)),
            confidence: winner.as_ref().map(|winner| winner.confidence),
        };
        Some(Self {
            basis: Some(ending.into()),
            item: items.first()?.clone(),
            items: Some(items),
            confidence: job.confidence()?,
            comparisons: job.answered(),
            stopped_by: Some(ending.stopped_by()),
            audit: job.audit().cloned(),
            standings: job.final_estimate().map(|estimate| estimate.rows.iter().map(row).collect()),
            checks: job.baseline().map(|baseline| baseline.checks().iter().map(check).collect()),
            bin_sizes: job.final_estimate().map(|estimate| estimate.bin_sizes.clone()).unwrap_or_default(),
            categories: job.spec().categories.names().into_iter().zip(winners).map(category).collect(),
        })
    }

    /// Fills in what format 1 left unsaid.
    pub(super) fn upgrade(&mut self) {
        self.basis.get_or_insert(Basis::Proof);
        self.items.get_or_insert_with(|| vec![self.item.clone()]);
        self.stopped_by.get_or_insert(StoppedBy::Confidence);
    }
}
