//! What is asked for, and the quote.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa::openapi::schema::{ObjectBuilder, Type};

use crate::selection::{self, Confidence, Constants, ErrorRate, Figures, Goal, Layout, PlanError, Strategy};

/// The fields that a quote and a job share.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Ask {
    pub(crate) top_k: Option<u64>,
    pub(crate) top_fraction: Option<f64>,
    pub(crate) confidence: Option<f64>,
    pub(crate) error_rate: Option<f64>,
    pub(crate) strategy: Option<Strategy>,
    pub(crate) constants: Option<Constants>,
    pub(crate) panel_size: Option<u32>,
}

impl Ask {
    /// Checks every field. The error names the field and the remedy.
    pub(crate) fn goal(&self, n: u32) -> Result<Goal, String> {
        let top_k = match (self.top_k, self.top_fraction) {
            (Some(k), None) => k.min(n.into()) as u32,
            // The nudge keeps 0.29 of 100 at 29.
            (None, Some(share)) if share > 0.0 && share <= 1.0 => {
                ((share * f64::from(n) * (1.0 + 1e-12)) as u32).max(1)
            }
            (None, Some(_)) => return Err("top_fraction must be above 0 and at most 1; for 10%, write 0.1".to_owned()),
            (Some(_), Some(_)) => return Err("top_k and top_fraction say the same thing: give only one".to_owned()),
            (None, None) => {
                return Err("top_k or top_fraction is required: among how many best items must the pick be?".to_owned());
            }
        };
        let error_rate =
            self.error_rate.ok_or("error_rate is required: how often is one answer wrong? Try 0.3 for people")?;
        let checked = || -> Result<Goal, PlanError> {
            let goal = Goal {
                confidence: self.confidence.map_or(Ok(Confidence::default()), Confidence::new)?,
                strategy: self.strategy.unwrap_or_default(),
                constants: self.constants.unwrap_or_default(),
                panel_size: self.panel_size,
                ..Goal::new(n, top_k, ErrorRate::new(error_rate)?)
            };
            goal.check().map(|()| goal)
        };
        checked().map_err(|error| error.to_string())
    }
}

pub(super) fn strategy_schema() -> ObjectBuilder {
    let names = Strategy::ALL.iter().map(|strategy| strategy.name());
    ObjectBuilder::new()
        .schema_type(Type::String)
        .enum_values(Some(names))
        .description(Some("The default is `bracket`."))
}

pub(super) fn constants_schema() -> ObjectBuilder {
    let (names, about) = (
        Constants::ALL.iter().map(|constants| constants.name()),
        "For the paper's strategies. The default is `exact`.",
    );
    ObjectBuilder::new().schema_type(Type::String).enum_values(Some(names)).description(Some(about))
}

/// Declares a request with the fields of [`Ask`]. Serde cannot flatten a struct and still refuse unknown fields.
macro_rules! request_with_ask {
    ($(#[$meta:meta])* struct $name:ident { $($fields:tt)* }) => {
        #[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
        #[serde(deny_unknown_fields)]
        $(#[$meta])*
        pub(crate) struct $name {
            $($fields)*
            /// The pick must be among so many best items. Give this or `top_fraction`.
            #[schema(minimum = 1)]
            pub(crate) top_k: Option<u64>,
            /// The same as a share: k = max(1, floor(fraction x n)).
            #[schema(exclusive_minimum = 0, maximum = 1)]
            pub(crate) top_fraction: Option<f64>,
            /// The least chance that the pick is in the top k.
            #[schema(minimum = 0.5, maximum = 0.999999999999, default = 0.95)]
            pub(crate) confidence: Option<f64>,
            /// The most that one answer is wrong. 0.3 suits people.
            #[schema(value_type = f64, required = true, minimum = 0, maximum = 0.49)]
            pub(crate) error_rate: Option<f64>,
            #[schema(schema_with = super::plans::strategy_schema, required = false)]
            pub(crate) strategy: Option<Strategy>,
            #[schema(schema_with = super::plans::constants_schema, required = false)]
            pub(crate) constants: Option<Constants>,
            /// So many people judge, each voting on a pair at most once. Leave it out if a judge may repeat a pair.
            #[schema(minimum = 1, maximum = 10000)]
            pub(crate) panel_size: Option<u32>,
        }

        impl $name {
            pub(crate) fn ask(&self) -> Ask {
                let &Self { top_k, top_fraction, confidence, error_rate, strategy, constants, panel_size, .. } = self;
                Ask { top_k, top_fraction, confidence, error_rate, strategy, constants, panel_size }
            }
        }
    };
}
pub(super) use request_with_ask;

request_with_ask! {
    #[schema(examples(json!({"n": 100, "top_k": 10, "confidence": 0.95, "error_rate": 0.1})))]
    struct PlanRequest {
        /// The number of items.
        #[schema(minimum = 1, maximum = 1000000)]
        pub(crate) n: u32,
    }
}

/// A match ends when one item leads by `margin`, or cannot be caught within `max_votes`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Round {
    pub(crate) margin: u32,
    pub(crate) max_votes: u32,
}

/// What a strategy promises and costs.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[schema(examples(json!({
    "strategy": "bracket", "failure_bound": 0.028, "expected_comparisons": 2.18, "expected_is_upper_estimate": false,
    "max_comparisons": 3, "sample_size": 2, "rounds": [{"margin": 2, "max_votes": 3}]
})))]
pub(crate) struct Plan {
    #[schema(schema_with = strategy_schema, required = true)]
    pub(crate) strategy: Strategy,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(schema_with = constants_schema, required = false)]
    pub(crate) constants: Option<Constants>,
    /// A proven upper bound on the chance that the pick is outside the top k, if judges err at most at `error_rate`.
    pub(crate) failure_bound: f64,
    /// The mean cost when every answer errs at `error_rate`.
    pub(crate) expected_comparisons: f64,
    pub(crate) expected_is_upper_estimate: bool,
    /// Never passed, except by asking again after a correction.
    pub(crate) max_comparisons: u64,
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
    pub(crate) fn confidence(&self) -> f64 {
        selection::odds::confidence(self.failure_bound)
    }

    pub(crate) fn new(goal: &Goal, layout: &Layout, figures: Figures) -> Self {
        let round = |rule: &selection::Rule| Round { margin: rule.margin, max_votes: rule.max_votes };
        let (knockout, reduction) = match layout {
            Layout::Knockout { seats, rounds } => (Some((*seats, rounds.iter().map(round).collect())), None),
            Layout::Reduction { sets, .. } => (None, Some((sets.count, sets.size))),
        };
        let ((sample_size, rounds), (sets, set_size)) = (knockout.unzip(), reduction.unzip());
        Self {
            strategy: goal.strategy,
            constants: (goal.strategy != Strategy::Bracket).then_some(goal.constants),
            failure_bound: figures.failure_bound,
            expected_comparisons: figures.expected_comparisons,
            expected_is_upper_estimate: figures.upper_estimate,
            max_comparisons: figures.max_comparisons,
            sample_size,
            rounds,
            sets,
            set_size,
            alternatives: None,
        }
    }
}

impl From<&selection::Plan> for Plan {
    fn from(plan: &selection::Plan) -> Self {
        Self::new(&plan.goal, &plan.layout, plan.figures)
    }
}
