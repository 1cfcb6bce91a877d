//! How a job finds its result. The JSON form of these types is a storage format.

use serde::{Deserialize, Serialize};

use super::{AdaptiveGoal, BaselineGoal, Bin, EarlierVotes, NamedAim, StoredGoal, aim_of};
use crate::measure::Measure;
use crate::ranking::Aim;
use crate::selection::{self, Figures, Layout, Plan, Selection};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Method {
    Planned(PlannedSpec),
    Adaptive { goal: AdaptiveGoal, earlier: EarlierVotes },
    Baseline(BaselineGoal),
}

impl Method {
    pub(crate) fn planned(Plan { goal, layout, figures }: Plan, seed: u64) -> Self {
        Self::Planned(PlannedSpec { seats: Selection::draw_seats(&layout, goal.n, seed), goal, layout, figures })
    }

    pub(crate) fn n(&self) -> u32 {
        match self {
            Self::Planned(spec) => spec.goal.n,
            Self::Adaptive { goal, .. } => goal.n,
            Self::Baseline(goal) => goal.n,
        }
    }

    /// What its standings are fitted for.
    pub(crate) fn aim(&self) -> Aim {
        match self {
            Self::Planned(spec) => aim_of(&spec.goal),
            Self::Adaptive { goal, .. } => goal.aim(),
            Self::Baseline(_) => Aim::best(1),
        }
    }

    /// Empty unless bins are asked for.
    pub(crate) fn bins(&self) -> &[Bin] {
        match self {
            Self::Adaptive { goal: AdaptiveGoal { aim: NamedAim::Bins(bins), .. }, .. } => bins,
            _ => &[],
        }
    }

    /// The confidence that was asked for.
    pub(crate) fn confidence(&self) -> f64 {
        match self {
            Self::Planned(spec) => spec.goal.confidence.get(),
            Self::Adaptive { goal, .. } => goal.confidence,
            Self::Baseline(goal) => goal.confidence,
        }
    }

    pub(crate) fn panel_size(&self) -> Option<u32> {
        match self {
            Self::Planned(spec) => spec.goal.panel_size,
            Self::Adaptive { goal, .. } => goal.panel_size,
            Self::Baseline(goal) => goal.panel_size,
        }
    }

    pub(crate) fn measure(&self) -> Option<Measure> {
        match self {
            Self::Planned(_) => None,
            Self::Adaptive { goal, .. } => goal.measure.map(Into::into),
            Self::Baseline(goal) => goal.measure.map(Into::into),
        }
    }

    pub(crate) fn category_field(&self) -> Option<&str> {
        self.adaptive_goal()?.category_field.as_deref()
    }

    pub(crate) fn is_open_poll(&self) -> bool {
        self.adaptive_goal().is_some_and(|goal| goal.open_poll)
    }

    /// Whether nobody is given a comparison twice.
    pub(crate) fn forbids_repeats(&self) -> bool {
        self.panel_size().is_some() || self.is_open_poll()
    }

    pub(crate) fn error_rate(&self) -> Option<f64> {
        if let Self::Planned(spec) = self { Some(spec.goal.error_rate.get()) } else { None }
    }

    pub(crate) fn adaptive_goal(&self) -> Option<&AdaptiveGoal> {
        if let Self::Adaptive { goal, .. } = self { Some(goal) } else { None }
    }

    pub(crate) fn earlier_votes(&self) -> &EarlierVotes {
        static NONE: EarlierVotes = EarlierVotes { judges: Vec::new(), votes: Vec::new() };
        if let Self::Adaptive { earlier, .. } = self { earlier } else { &NONE }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PlannedSpec {
    #[serde(with = "StoredGoal")]
    pub(crate) goal: selection::Goal,
    pub(crate) layout: Layout,
    pub(crate) figures: Figures,
    /// A knockout's sample, in seat order.
    pub(crate) seats: Vec<u32>,
}
