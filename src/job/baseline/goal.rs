//! What a job with a baseline is asked for. The JSON form of these types is a storage format.

use serde::{Deserialize, Serialize};

use crate::baseline::{self, Claim, Outcome, Quote};
use crate::job::{CaseItems, StoredMeasure};
use crate::numbers::ItemNumber;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct BaselineGoal {
    pub(crate) n: u32,
    pub(crate) item: ItemNumber,
    #[serde(with = "StoredClaim")]
    pub(crate) claim: Claim,
    pub(crate) near_tie: f64,
    pub(crate) confidence: f64,
    pub(crate) budget: u32,
    pub(crate) panel_size: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) measure: Option<StoredMeasure>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Claim", rename_all = "snake_case")]
enum StoredClaim {
    Better,
    NotWorse,
}

/// An [`Outcome`] as a transcript and the list of jobs keep it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredOutcome(#[serde(with = "OutcomeNames")] pub(crate) Outcome);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Outcome", rename_all = "snake_case")]
enum OutcomeNames {
    Pass,
    Fail,
    Undecided,
}

impl BaselineGoal {
    /// With the default of each setting, and the first item as the baseline.
    pub(crate) fn new(n: u32) -> Self {
        let baseline::Goal { claim, near_tie, confidence, budget, .. } = baseline::Goal::new(n, 0);
        Self { n, item: ItemNumber(0), claim, near_tie, confidence, budget, panel_size: None, measure: None }
    }

    /// `cases` is 0 for a job without any.
    pub(crate) fn for_gate(&self, cases: u32) -> baseline::Goal {
        let &Self { n, item, claim, near_tie, confidence, budget, .. } = self;
        let cases = (cases > 0).then_some(cases);
        let measure = self.measure.map(Into::into);
        baseline::Goal { claim, near_tie, confidence, budget, cases, measure, ..baseline::Goal::new(n, item.0) }
    }

    /// For a candidate that can meet the baseline on so many cases.
    pub(crate) fn quote(&self, cases: u32) -> Quote {
        Quote::unchecked(&self.for_gate(cases), self.panel_size.filter(|_| cases == 0))
    }

    /// The candidate that shares the fewest cases with the baseline, and how many. `None` in a job without cases.
    pub(crate) fn fewest_shared(&self, cases: &CaseItems) -> Option<(ItemNumber, u32)> {
        let for_all = cases.0.iter().filter(|listed| listed.is_none()).count() as u32;
        let mut shared = vec![for_all; self.n as usize];
        for item in cases.0.iter().flatten().filter(|listed| listed.contains(&self.item)).flatten() {
            shared[item.index()] += 1;
        }
        let candidates = ItemNumber::all(self.n).zip(shared).filter(|&(item, _)| item != self.item);
        candidates.min_by_key(|&(_, shared)| shared).filter(|_| !cases.is_empty())
    }
}
