//! What has been proved of candidates against a baseline.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::EasyToHard;
use crate::baseline::{self, Quote};
use crate::items::Item;
use crate::job::BaselineGoal;

/// What a candidate must show. `better`: a win rate over 1/2. `not_worse`: one over 1 - `near_tie`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Claim {
    #[default]
    Better,
    #[value(alias = "not_worse")]
    NotWorse,
}

impl From<Claim> for baseline::Claim {
    fn from(claim: Claim) -> Self {
        match claim {
            Claim::Better => Self::Better,
            Claim::NotWorse => Self::NotWorse,
        }
    }
}

impl From<baseline::Claim> for Claim {
    fn from(claim: baseline::Claim) -> Self {
        match claim {
            baseline::Claim::Better => Self::Better,
            baseline::Claim::NotWorse => Self::NotWorse,
        }
    }
}

/// `pass`: the claim is proved. `fail`: for `better`, a win rate under `near_tie` is proved, which is "not better by
/// the margin"; for `not_worse`, one under 1/2. `undecided`: neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CheckOutcome {
    Pass,
    Fail,
    Undecided,
}

impl CheckOutcome {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Undecided => "undecided",
        }
    }
}

impl From<baseline::Outcome> for CheckOutcome {
    fn from(outcome: baseline::Outcome) -> Self {
        match outcome {
            baseline::Outcome::Pass => Self::Pass,
            baseline::Outcome::Fail => Self::Fail,
            baseline::Outcome::Undecided => Self::Undecided,
        }
    }
}

impl From<CheckOutcome> for baseline::Outcome {
    fn from(outcome: CheckOutcome) -> Self {
        match outcome {
            CheckOutcome::Pass => Self::Pass,
            CheckOutcome::Fail => Self::Fail,
            CheckOutcome::Undecided => Self::Undecided,
        }
    }
}

/// One candidate against the baseline. Votes that were leased after the deciding one are not counted here.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Check {
    pub(crate) item: Item,
    pub(crate) outcome: CheckOutcome,
    /// The share of its votes that it won, with a tie as half. Null without votes.
    #[schema(required = true)]
    pub(crate) win_rate: Option<f64>,
    /// The true win rate is over this, with the job's `confidence`, for all candidates together and whenever you look.
    pub(crate) win_rate_low: f64,
    /// The true win rate is under this, in the same sense.
    pub(crate) win_rate_high: f64,
    pub(crate) wins: u32,
    pub(crate) losses: u32,
    pub(crate) ties: u32,
    /// With a `measure`, once there are readings. With a `tolerance`, its range decides the outcome.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) difference: Option<Difference>,
}

/// The candidate's reading less the baseline's, whichever way is better.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub(crate) struct Difference {
    /// That of the pairs so far.
    pub(crate) median: f64,
    /// The true median is at least this, with the job's `confidence`, for all candidates together and whenever you look.
    /// Null while too few pairs bound it.
    #[schema(required = true)]
    pub(crate) low: Option<f64>,
    /// The true median is at most this, in the same sense.
    #[schema(required = true)]
    pub(crate) high: Option<f64>,
    /// Whether these are shares of the baseline's reading, as they are if the tolerance is a percentage, or in the unit.
    pub(crate) is_share: bool,
}

impl From<baseline::Difference> for Difference {
    fn from(baseline::Difference { median, low, high, is_share, .. }: baseline::Difference) -> Self {
        Self { median, low, high, is_share }
    }
}

impl Check {
    pub(crate) fn new(check: &baseline::Check, item: Item) -> Self {
        Self {
            item,
            outcome: check.outcome.into(),
            win_rate: check.win_rate,
            win_rate_low: check.win_rate_low,
            win_rate_high: check.win_rate_high,
            wins: check.tally.wins,
            losses: check.tally.losses,
            ties: check.tally.ties,
            difference: check.difference.map(Into::into),
        }
    }

    pub(crate) fn votes(&self) -> u64 {
        u64::from(self.wins) + u64::from(self.losses) + u64::from(self.ties)
    }
}

/// What holds a candidate's comparisons down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Limit {
    Cases,
    PanelSize,
    Budget,
}

/// A candidate can get fewer comparisons than a narrow difference takes, so it may well end undecided.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct TooFew {
    pub(crate) limit: Limit,
    /// What it can get.
    pub(crate) comparisons: u32,
    /// An estimate of what it takes, for a clear and for a narrow difference.
    pub(crate) needed: EasyToHard,
    /// The least share of its `comparisons` that proves a pass, without ties. Null if all of them would not.
    #[schema(required = true)]
    pub(crate) win_rate_needed: Option<f64>,
}

impl TooFew {
    pub(super) fn of(goal: &BaselineGoal, cases: u32, quote: Quote) -> Option<Self> {
        let limit = if cases > 0 && quote.available == cases {
            Limit::Cases
        } else if cases == 0 && goal.panel_size == Some(quote.available) {
            Limit::PanelSize
        } else {
            Limit::Budget
        };
        let needed = EasyToHard { easy: quote.clear.into(), hard: quote.narrow.into() };
        let too_few = Self { limit, comparisons: quote.available, needed, win_rate_needed: quote.win_rate_needed };
        (quote.available < quote.narrow).then_some(too_few)
    }
}
