//! What a job is asked for. The JSON form of these types is a storage format.

use serde::{Deserialize, Serialize};

use super::{BaselineGoal, Bin, StoredMeasure, aim_of_bins};
use crate::ranking::{self, Aim};
use crate::selection;

/// How many items and cases a goal is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size {
    pub(crate) n: u32,
    /// 0 for a job without cases.
    pub(crate) cases: u32,
}

impl From<u32> for Size {
    fn from(n: u32) -> Self {
        Self { n, cases: 0 }
    }
}

/// What is asked for, checked but not yet planned.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Goal {
    Planned(selection::Goal),
    Adaptive(AdaptiveGoal),
    Baseline(BaselineGoal),
}

impl Goal {
    pub(crate) fn aim(&self) -> Aim {
        match self {
            Self::Planned(goal) => aim_of(goal),
            Self::Adaptive(goal) => goal.aim(),
            Self::Baseline(_) => Aim::best(1),
        }
    }
}

/// What a proof is for, in an estimate's terms.
pub(crate) fn aim_of(goal: &selection::Goal) -> Aim {
    Aim::Picks { picks: goal.picks, top_k: goal.top_k }
}

/// An estimate's settings. One that is added needs `#[serde(default)]`, so that stored jobs still open.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct AdaptiveGoal {
    pub(crate) n: u32,
    pub(crate) aim: NamedAim,
    pub(crate) confidence: f64,
    pub(crate) near_tie: f64,
    pub(crate) budget: u32,
    pub(crate) min_per_item: u32,
    pub(crate) panel_size: Option<u32>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) open_poll: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) keep_one: bool,
    /// The field of the items' `data` that their categories are read from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) category_field: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) measure: Option<StoredMeasure>,
}

impl AdaptiveGoal {
    /// With the default of each setting.
    pub(crate) fn new(Size { n, cases }: Size, aim: NamedAim) -> Self {
        let defaults = if cases == 0 { ranking::Goal::new } else { ranking::Goal::over_cases };
        let ranking::Goal { confidence, near_tie, budget, min_per_item, .. } = defaults(n, Aim::Order);
        Self {
            n,
            aim,
            confidence,
            near_tie,
            budget,
            min_per_item,
            panel_size: None,
            open_poll: false,
            keep_one: false,
            category_field: None,
            measure: None,
        }
    }

    /// How many judges may each have a pair once, if none has it twice.
    pub(super) fn turns_of_a_pair(&self) -> Option<u32> {
        self.panel_size.or(self.open_poll.then_some(selection::MAX_PANEL))
    }

    pub(crate) fn aim(&self) -> Aim {
        match &self.aim {
            &NamedAim::Picks { picks, top_k } => Aim::Picks { picks, top_k },
            NamedAim::Bins(bins) => aim_of_bins(bins),
            NamedAim::Order => Aim::Order,
        }
    }

    /// The mean cost and confidence for easy, middling and hard judging. A panel may vote on a pair once in each case.
    /// With a measure there is none, since a rig's noise may be anything.
    pub(crate) fn forecast(&self, cases: u32) -> Option<[ranking::Forecast; 3]> {
        let turns = self.panel_size.map(|size| size.saturating_mul(cases.max(1)));
        self.measure.is_none().then(|| ranking::forecast(&self.for_ranking(), turns))
    }

    pub(crate) fn for_ranking(&self) -> ranking::Goal {
        let &Self { n, confidence, near_tie, budget, min_per_item, .. } = self;
        let measure = self.measure.map(Into::into);
        ranking::Goal { confidence, near_tie, budget, min_per_item, measure, ..ranking::Goal::new(n, self.aim()) }
    }
}

/// An [`Aim`] whose bins have names.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum NamedAim {
    Picks { picks: u32, top_k: u32 },
    Bins(Vec<Bin>),
    Order,
}
