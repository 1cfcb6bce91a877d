//! How a job ended, and the votes that its standings rest on.

use std::sync::Arc;

use super::fit_input::FitInput;
use super::{Audit, Baseline, EarlierVote, EarlierVotes, Estimate, Job, JudgeId, Refusal, StoppedBy};
use crate::names::Names;
use crate::numbers::ItemNumber;
use crate::ranking::Vote;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ending {
    Proof {
        picks: Vec<ItemNumber>,
        audit: Audit,
    },
    Estimate {
        stopped_by: StoppedBy,
        estimate: Arc<Estimate>,
    },
    /// The checks are the baseline's.
    Checks {
        stopped_by: StoppedBy,
    },
}

impl Ending {
    pub(crate) fn stopped_by(&self) -> StoppedBy {
        match self {
            Self::Proof { .. } => StoppedBy::Confidence,
            Self::Estimate { stopped_by, .. } | Self::Checks { stopped_by } => *stopped_by,
        }
    }
}

/// A point in a job's life, as far as standings are concerned. Between two changes, votes are only added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Moment {
    /// Corrections, and changes to the items.
    pub(crate) changes: usize,
    pub(crate) votes: usize,
}

impl Job {
    pub(crate) fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }

    /// The items that the result names. Empty until there is one.
    pub(crate) fn picks(&self) -> Vec<ItemNumber> {
        match &self.ending {
            None => Vec::new(),
            Some(Ending::Proof { picks, .. }) => picks.clone(),
            Some(Ending::Checks { .. }) => self.baseline().map(Baseline::picks).unwrap_or_default(),
            Some(Ending::Estimate { estimate, .. }) => {
                estimate.rows.iter().take(self.spec.method.aim().picks() as usize).map(|row| row.item).collect()
            }
        }
    }

    /// The confidence that the result reached.
    pub(crate) fn confidence(&self) -> Option<f64> {
        match self.ending.as_ref()? {
            Ending::Proof { .. } => self.planned().map(|planned| planned.confidence()),
            Ending::Estimate { estimate, .. } => Some(estimate.confidence),
            Ending::Checks { .. } => Some(self.spec.method.confidence()),
        }
    }

    pub(crate) fn audit(&self) -> Option<&Audit> {
        if let Some(Ending::Proof { audit, .. }) = &self.ending { Some(audit) } else { None }
    }

    /// The standings that the job ended with, if it ended with an estimate.
    pub(crate) fn final_estimate(&self) -> Option<&Arc<Estimate>> {
        if let Some(Ending::Estimate { estimate, .. }) = &self.ending { Some(estimate) } else { None }
    }

    pub(crate) fn moment(&self) -> Moment {
        Moment { changes: self.corrections.len() + self.changes, votes: self.answered() as usize }
    }

    /// What a fit needs of the job's first so many votes that stand.
    pub(crate) fn fit_input(&self, votes: usize) -> Result<FitInput, Refusal> {
        self.supply.fit_input(votes, &self.spec, &self.ledger, &self.roster, &self.withdrawn)
    }

    /// The votes that stand, earlier ones included.
    pub(crate) fn votes(&self) -> impl Iterator<Item = Vote> {
        self.supply.votes(&self.ledger)
    }

    /// Whether the job ended with an estimate that found no difference between its items.
    pub(crate) fn found_no_difference(&self) -> bool {
        self.final_estimate().is_some_and(|estimate| estimate.shows_no_difference())
            && !self.spec.method.aim().is_trivial(self.items_left())
    }

    /// The earlier votes whose judges were not voided.
    pub(super) fn standing_earlier_votes(&self) -> impl Iterator<Item = &EarlierVote> {
        let earlier = self.spec.method.earlier_votes();
        let is_voided = |name: &str| self.roster.find(name).is_some_and(|judge| self.roster[judge].voided);
        earlier.votes.iter().filter(move |vote| !earlier.judge_of(vote).is_some_and(is_voided))
    }

    /// The votes that stand, earlier ones included, in the form that another job starts from.
    pub(crate) fn all_votes(&self) -> EarlierVotes {
        let earlier = self.spec.method.earlier_votes();
        let mut judges = Names::default();
        let mut votes = Vec::new();
        for vote in self.standing_earlier_votes() {
            votes.push(EarlierVote { judge: earlier.judge_of(vote).map(|name| judges.place_of(name)), ..*vote });
        }
        for (vote, values) in self.ledger.standing_votes().zip(self.ledger.standing_values()) {
            let judge = judges.place_of(self.judge_name(JudgeId(vote.judge)));
            votes.push(EarlierVote::of(vote, Some(judge)).with_values(values));
        }
        EarlierVotes { judges: judges.names, votes }
    }
}
