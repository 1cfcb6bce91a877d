//! Quotes.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::settings::{request, with_settings};
use super::strategy::{constants_schema, strategy_schema};
use super::{Bin, Strategy, TooFew};
use crate::job::{AdaptiveGoal, BaselineGoal};
use crate::selection::{self, Constants, Figures, Goal, Layout};

with_settings!(request! {
    #[schema(examples(json!({"n": 100, "top_k": 10, "confidence": 0.95, "error_rate": 0.1})))]
    struct PlanRequest {
        /// The number of items.
        #[schema(minimum = 1, maximum = 1000000)]
        pub(crate) n: u32,
        /// The number of cases, if the job would have any.
        #[schema(minimum = 1, maximum = 100000)]
        pub(crate) cases: Option<u32>,
    }
});

/// A match ends when one item leads by `margin`, or cannot be caught within `max_votes`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Round {
    pub(crate) margin: u32,
    pub(crate) max_votes: u32,
}

/// `proof`: the confidence is a bound that holds if judges err at most at `error_rate`, or against a baseline if the
/// comparisons are independent. `estimate`: it comes from a model of the judges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Basis {
    Proof,
    Estimate,
}

/// An estimate for judges who find the items easy to tell apart, and one for judges who find it hard.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct EasyToHard {
    pub(crate) easy: f64,
    pub(crate) hard: f64,
}

/// What a strategy costs, and how sure its result will be.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(examples(json!({
    "strategy": "bracket", "basis": "proof", "failure_bound": 0.028, "expected_comparisons": 2.18, "expected_is_upper_estimate": false,
    "max_comparisons": 3, "sample_size": 2, "rounds": [{"margin": 2, "max_votes": 3}]
})))]
pub(crate) struct Plan {
    #[schema(schema_with = strategy_schema, required = true)]
    pub(crate) strategy: Strategy,
    pub(crate) basis: Basis,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(schema_with = constants_schema, required = false)]
    pub(crate) constants: Option<Constants>,
    /// For a proof: the most that the chance of a pick outside the top k can be, if judges err at most at `error_rate`.
    /// For `baseline`: the same of a wrong pass or fail.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) failure_bound: Option<f64>,
    /// The mean cost when every answer errs at `error_rate`; with several picks, a close estimate of it; for
    /// `adaptive`, an estimate for middling judges, or with a `measure` the budget; for `baseline`, one for narrow differences.
    pub(crate) expected_comparisons: f64,
    pub(crate) expected_is_upper_estimate: bool,
    /// Never passed, except by asking again after a correction.
    pub(crate) max_comparisons: u64,
    /// For `adaptive` without a `measure`: the mean cost, within the budget. For `baseline`: the same for clear and for
    /// narrow differences.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) estimated_comparisons: Option<EasyToHard>,
    /// For `adaptive` without a `measure`: the confidence to expect at the end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) estimated_confidence: Option<EasyToHard>,
    /// For `baseline`, if the cases, the panel or the budget may not be enough.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) too_few: Option<TooFew>,
    /// The items that a knockout seats.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sample_size: Option<u32>,
    /// A knockout's rules, from the first round to the final.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rounds: Option<Vec<Round>>,
    /// A reduction's number of sets.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sets: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) set_size: Option<u32>,
    /// In a quote: what the other strategies would cost. Those that cannot honour the panel are left out.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(no_recursion)]
    pub(crate) alternatives: Option<Vec<Plan>>,
}

impl Plan {
    /// The confidence that a proof promises.
    pub(crate) fn confidence(&self) -> Option<f64> {
        self.failure_bound.map(selection::odds::confidence)
    }

    fn bare(strategy: Strategy, basis: Basis, expected_comparisons: f64, max_comparisons: u64) -> Self {
        Self {
            strategy,
            basis,
            constants: None,
            failure_bound: None,
            expected_comparisons,
            expected_is_upper_estimate: false,
            max_comparisons,
            estimated_comparisons: None,
            estimated_confidence: None,
            too_few: None,
            sample_size: None,
            rounds: None,
            sets: None,
            set_size: None,
            alternatives: None,
        }
    }

    pub(crate) fn new(goal: &Goal, layout: &Layout, figures: Figures) -> Self {
        let strategy = Strategy::Planned(goal.strategy);
        let plan = Self {
            constants: (goal.strategy != selection::Strategy::Bracket).then_some(goal.constants),
            failure_bound: Some(figures.failure_bound),
            expected_is_upper_estimate: figures.upper_estimate,
            ..Self::bare(strategy, Basis::Proof, figures.expected_comparisons, figures.max_comparisons)
        };
        let round = |rule: &selection::Rule| Round { margin: rule.margin, max_votes: rule.max_votes };
        match layout {
            Layout::Knockout { seats, rounds } => {
                Self { sample_size: Some(*seats), rounds: Some(rounds.iter().map(round).collect()), ..plan }
            }
            Layout::Reduction { sets, .. } => Self { sets: Some(sets.count), set_size: Some(sets.size), ..plan },
        }
    }
}

impl Plan {
    pub(crate) fn adaptive(goal: &AdaptiveGoal, cases: u32) -> Self {
        let Some([easy, middling, hard]) = goal.forecast(cases) else {
            let bare = Self::bare(Strategy::Adaptive, Basis::Estimate, goal.budget.into(), goal.budget.into());
            return Self { expected_is_upper_estimate: true, ..bare };
        };
        Self {
            estimated_comparisons: Some(EasyToHard { easy: easy.comparisons, hard: hard.comparisons }),
            estimated_confidence: Some(EasyToHard { easy: easy.confidence, hard: hard.confidence }),
            ..Self::bare(Strategy::Adaptive, Basis::Estimate, middling.comparisons, goal.budget.into())
        }
    }

    pub(crate) fn baseline(goal: &BaselineGoal, cases: u32) -> Self {
        Self::quoted(goal, cases, cases)
    }

    /// The same where some candidate can meet the baseline on only `fewest_cases` of the cases.
    pub(crate) fn quoted(goal: &BaselineGoal, cases: u32, fewest_cases: u32) -> Self {
        let quote = goal.quote(fewest_cases);
        let candidates = goal.n - 1;
        let most = if cases == 0 { goal.budget } else { goal.budget.min(cases.saturating_mul(candidates)) };
        let most_expected = goal.panel_size.filter(|_| cases == 0).map_or(most, |size| most.min(size * candidates));
        let [easy, hard] =
            [quote.clear, quote.narrow].map(|each| f64::from(each.saturating_mul(candidates).min(most_expected)));
        Self {
            failure_bound: Some(1.0 - goal.confidence),
            estimated_comparisons: Some(EasyToHard { easy, hard }),
            too_few: TooFew::of(goal, fewest_cases, quote),
            ..Self::bare(Strategy::Baseline, Basis::Proof, hard, most.into())
        }
    }
}

impl From<&selection::Plan> for Plan {
    fn from(plan: &selection::Plan) -> Self {
        Self::new(&plan.goal, &plan.layout, plan.figures)
    }
}
