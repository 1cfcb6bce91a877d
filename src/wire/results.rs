//! What a job ends with.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Check;
use super::plans::Basis;
use crate::items::{Item, ItemList};
use crate::job;

/// `exhausted`: the whole panel has seen every pair, or the cases ran out or are too few for more votes to help.
/// `owner`: the job was finished early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum StoppedBy {
    Confidence,
    Budget,
    Exhausted,
    Owner,
}

impl From<&job::Ending> for Basis {
    fn from(ending: &job::Ending) -> Self {
        match ending {
            job::Ending::Proof { .. } | job::Ending::Checks { .. } => Self::Proof,
            job::Ending::Estimate { .. } => Self::Estimate,
        }
    }
}

impl From<job::StoppedBy> for StoppedBy {
    fn from(reason: job::StoppedBy) -> Self {
        match reason {
            job::StoppedBy::Confidence => Self::Confidence,
            job::StoppedBy::Budget => Self::Budget,
            job::StoppedBy::Exhausted => Self::Exhausted,
            job::StoppedBy::Owner => Self::Owner,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct JobResult {
    pub(crate) basis: Basis,
    /// The picks. For bins and orders this is the leader, and the standings have the rest. With a baseline, they are
    /// the candidates that passed, best first, or else the baseline.
    pub(crate) items: Vec<Item>,
    /// The first of `items`.
    pub(crate) item: Item,
    /// What was reached. For a proof: all picks are in the top k with at least this chance, if judges erred at most
    /// at `error_rate`. For an estimate: the model's value of what the job's `confidence` means. With a baseline: no
    /// pass or fail is wrong, with at least this chance.
    #[schema(example = 0.9519)]
    pub(crate) confidence: f64,
    pub(crate) comparisons: u64,
    /// The votes from before the job, on which an estimate rests too.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) earlier_votes: Option<u64>,
    /// The votes of an estimate show no difference between the items, so `items` are not winners.
    #[serde(default)]
    #[schema(required = true)]
    pub(crate) no_difference: bool,
    pub(crate) stopped_by: StoppedBy,
    /// With a baseline: one for each candidate that was not withdrawn, in the order of the items.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) checks: Option<Vec<Check>>,
    /// With a `category_field`: the winner of each category that has an item left.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) categories: Option<Vec<CategoryWinner>>,
    /// Every proof from an `error_rate` has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) audit: Option<Audit>,
    /// The confidence assumes that these were not chosen to steer the outcome.
    pub(crate) corrections: Vec<Correction>,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct CategoryWinner {
    pub(crate) name: String,
    pub(crate) item: Item,
    /// An estimate of the chance that it is the best of its category, or in a near-tie with that.
    pub(crate) confidence: f64,
}

impl CategoryWinner {
    /// Those of an estimate, whose categories have these names.
    pub(crate) fn all(estimate: &job::Estimate, names: &[String], items: &ItemList) -> Option<Vec<Self>> {
        let winner = |(name, winner): (&String, &Option<job::CategoryWinner>)| {
            let winner = winner.as_ref()?;
            Some(Self { name: name.clone(), item: items.get(winner.item), confidence: winner.confidence })
        };
        (!names.is_empty()).then(|| names.iter().zip(&estimate.categories).filter_map(winner).collect())
    }

    pub(crate) fn served_from(all: Option<Vec<Self>>, base: &str) -> Option<Vec<Self>> {
        Some(all?.into_iter().map(|winner| Self { item: winner.item.served_from(base), ..winner }).collect())
    }
}

impl JobResult {
    /// Gives the URLs of uploads the server's address.
    pub(crate) fn served_from(self, base: &str) -> Self {
        let items = self.items.into_iter().map(|item| item.served_from(base)).collect();
        let served = |check: Check| Check { item: check.item.served_from(base), ..check };
        let checks = self.checks.map(|checks| checks.into_iter().map(served).collect());
        let categories = CategoryWinner::served_from(self.categories, base);
        Self { items, item: self.item.served_from(base), checks, categories, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    Consistent,
    Inconsistent,
    TooFewRepeats,
}

/// Whether judges disagreed more than `error_rate` allows. It cannot see a mistake that they all share.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub(crate) struct Audit {
    /// False only if the verdict is `inconsistent`, which judges as declared get in at most 5% of jobs.
    pub(crate) consistent: bool,
    pub(crate) verdict: Verdict,
    /// The verdict in a sentence.
    pub(crate) summary: String,
    /// The votes in matches that had more than one.
    pub(crate) repeated_votes: u64,
    /// An estimate from those votes.
    pub(crate) observed_error_rate: Option<f64>,
    /// The `error_rate` to declare next time.
    pub(crate) suggested_error_rate: Option<f64>,
    pub(crate) ties: u64,
}

impl From<&job::Audit> for Audit {
    fn from(audit: &job::Audit) -> Self {
        let &job::Audit { verdict, repeated_votes, observed_error_rate, suggested_error_rate, ties } = audit;
        let (verdict, summary) = match verdict {
            job::Verdict::Consistent => {
                (Verdict::Consistent, "The judges agreed about as often as declared, or more.".to_owned())
            }
            job::Verdict::TooFewRepeats => (
                Verdict::TooFewRepeats,
                "There were too few repeated votes to tell whether the judges are as good as declared.".to_owned(),
            ),
            job::Verdict::Inconsistent => {
                let next = suggested_error_rate.unwrap_or_default();
                let summary = format!(
                    "The judges disagreed or tied too often for the promise to be trusted. \
                     Declare an error rate of {next} next time."
                );
                (Verdict::Inconsistent, summary)
            }
        };
        Self {
            consistent: verdict != Verdict::Inconsistent,
            verdict,
            summary,
            repeated_votes,
            observed_error_rate,
            suggested_error_rate,
            ties,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CorrectionKind {
    TakenBack,
    Voided,
    Withdrawn,
    Restored,
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Correction {
    pub(crate) kind: CorrectionKind,
    #[schema(value_type = String, format = DateTime)]
    pub(crate) at: Timestamp,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) judge: Option<String>,
    /// The id of the item that was withdrawn or restored.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) item: Option<String>,
}
