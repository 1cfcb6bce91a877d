//! A job's settings, which a quote and a job both take. Each is declared here, once.
//!
//! Serde cannot flatten a struct into a request and still name an unknown or a mistyped field, so macros copy the list.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Strategy;
use crate::job;
use crate::selection::Constants;

/// The list of settings. It hands itself to one of the two macros below.
macro_rules! with_settings {
    ($declare:ident! { $($own:tt)* }) => {
        $declare! {
            { $($own)* }
            general {
                /// Each pick must be among so many best items. The default is `picks`.
                #[schema(minimum = 1)]
                top_k: Option<u64>,
                /// The same as a share: k = max(1, floor(fraction x n)).
                #[schema(exclusive_minimum = 0, maximum = 1)]
                top_fraction: Option<f64>,
                /// So many distinct items are wanted: with an `error_rate`, at most 100. The default is 1.
                #[schema(minimum = 1)]
                picks: Option<u32>,
                /// In place of `top_k`: sort all items into these groups, best first. For `adaptive`.
                #[schema(min_items = 2, max_items = 100)]
                bins: Option<Vec<Bin>>,
                /// In place of `top_k`: rank all items. For `adaptive`.
                full_order: Option<bool>,
                /// In place of `top_k`: the id of the item that all others are compared with. Each of those is a
                /// candidate, and passes or fails with a proof. A quote takes any id.
                baseline: Option<String>,
                /// With a `baseline`. The default is `better`.
                claim: Option<super::Claim>,
                /// The chance that all picks are in the top k; for bins, the share of items in their right bin; for an
                /// order, the share of pairs in the right order; with a `baseline`, the chance that no pass or fail is
                /// wrong. The default is 0.95, and an estimate takes at most 0.999.
                #[schema(minimum = 0.5, maximum = 0.999999999999)]
                confidence: Option<f64>,
                /// The most that one answer is wrong. With it, the result is a proof; without it, an estimate.
                #[schema(minimum = 0, maximum = 0.49)]
                error_rate: Option<f64>,
                #[schema(schema_with = super::strategy::strategy_schema, required = false)]
                strategy: Option<Strategy>,
                #[schema(schema_with = super::strategy::constants_schema, required = false)]
                constants: Option<Constants>,
                /// So many people judge, each voting on a pair at most once. Leave it out if a judge may repeat a pair.
                #[schema(minimum = 1, maximum = 10000)]
                panel_size: Option<u32>,
                /// Nobody is given more comparisons than this. Skips do not count.
                #[schema(minimum = 1, maximum = 1000000)]
                per_judge: Option<u32>,
            }
            adaptive {
                /// A difference is no mistake if the better item would win less than this share of votes. For
                /// `adaptive`, and for `baseline`, where it is the margin and at least 0.501. The default is 0.55.
                #[schema(minimum = 0.5, maximum = 0.75)]
                near_tie: Option<f64>,
                /// The job ends after so many answers. The default for `adaptive` is 30 an item, and with cases at least
                /// 1,000; for `baseline` it is 2,000 a candidate.
                #[schema(minimum = 1, maximum = 1000000)]
                budget: Option<u32>,
                /// Each item is compared at least so often, before anything else. For `adaptive`; the default is 0.
                min_per_item: Option<u32>,
                /// Anyone may come and vote, on a pair at most once, until the owner finishes the job: no confidence ends
                /// it, and its default budget is the highest. Its page asks for no name. For `adaptive`.
                #[serde(default, skip_serializing_if = "Option::is_none")]
                open_poll: Option<bool>,
                /// For judges who walk from item to item: their next pair keeps one of their last. For `adaptive`.
                #[serde(default, skip_serializing_if = "Option::is_none")]
                keep_one: Option<bool>,
                /// A field of the items' `data` that names each one's categories: an array, or a text in which commas
                /// or semicolons part them. Each of up to 100 categories gets a winner too. For `adaptive`.
                #[serde(default, skip_serializing_if = "Option::is_none")]
                category_field: Option<String>,
                /// For `adaptive` and `baseline`.
                #[serde(default, skip_serializing_if = "Option::is_none")]
                measure: Option<super::Measure>,
            }
        }
    };
}

/// Declares a request that has the settings after its own fields.
macro_rules! request {
    (
        { $(#[$about:meta])* struct $name:ident { $($own:tt)* } }
        general { $($(#[$($general_about:tt)*])* $general:ident: $general_type:ty,)* }
        adaptive { $($(#[$($adaptive_about:tt)*])* $adaptive:ident: $adaptive_type:ty,)* }
    ) => {
        #[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
        #[serde(deny_unknown_fields)]
        $(#[$about])*
        pub(crate) struct $name {
            $($own)*
            $($(#[$($general_about)*])* pub(crate) $general: $general_type,)*
            $($(#[$($adaptive_about)*])* pub(crate) $adaptive: $adaptive_type,)*
        }

        impl $name {
            pub(crate) fn settings(&self) -> super::Settings {
                let adaptive = super::AdaptiveSettings { $($adaptive: self.$adaptive.clone(),)* };
                super::Settings { $($general: self.$general.clone(),)* adaptive }
            }
        }

        impl From<super::Settings> for $name {
            fn from(settings: super::Settings) -> Self {
                Self { $($general: settings.$general,)* $($adaptive: settings.adaptive.$adaptive,)* ..Self::default() }
            }
        }
    };
}

/// Declares the settings as a whole.
macro_rules! whole {
    (
        {}
        general { $($(#[$($general_about:tt)*])* $general:ident: $general_type:ty,)* }
        adaptive { $($(#[$($adaptive_about:tt)*])* $adaptive:ident: $adaptive_type:ty,)* }
    ) => {
        #[derive(Clone, Debug, Default)]
        pub(crate) struct Settings {
            $(pub(crate) $general: $general_type,)*
            pub(crate) adaptive: AdaptiveSettings,
        }

        /// Those that a planned job does not take. A job reports them too, with the defaults filled in.
        #[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
        pub(crate) struct AdaptiveSettings {
            $($(#[$($adaptive_about)*])* pub(crate) $adaptive: $adaptive_type,)*
        }

        impl AdaptiveSettings {
            /// The names of those that are given. A switch that is off is not.
            pub(crate) fn given(&self) -> impl Iterator<Item = &'static str> {
                let is_given = |value: serde_json::Value| !value.is_null() && value != false;
                [$(is_given(serde_json::json!(self.$adaptive)).then_some(stringify!($adaptive)),)*].into_iter().flatten()
            }
        }
    };
}

with_settings!(whole! {});
pub(super) use {request, with_settings};

impl From<&job::AdaptiveGoal> for AdaptiveSettings {
    fn from(goal: &job::AdaptiveGoal) -> Self {
        Self {
            near_tie: Some(goal.near_tie),
            budget: Some(goal.budget),
            min_per_item: Some(goal.min_per_item),
            open_poll: goal.open_poll.then_some(true),
            keep_one: goal.keep_one.then_some(true),
            category_field: goal.category_field.clone(),
            measure: goal.measure.map(|measure| crate::measure::Measure::from(measure).into()),
        }
    }
}

impl From<&job::Spec> for AdaptiveSettings {
    fn from(spec: &job::Spec) -> Self {
        let of_goal = match &spec.method {
            job::Method::Planned(_) => Self::default(),
            job::Method::Adaptive { goal, .. } => goal.into(),
            job::Method::Baseline(goal) => {
                Self { near_tie: Some(goal.near_tie), budget: Some(goal.budget), ..Self::default() }
            }
        };
        Self { measure: super::Measure::of(spec), ..of_goal }
    }
}

/// A group of items. Give every bin a `share`, or every bin a `count`, or every bin but the last a `limit`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Bin {
    #[schema(min_length = 1, max_length = 200, example = "A")]
    pub(crate) name: String,
    /// Shares add up to 1. Each bin gets at least one item.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(exclusive_minimum = 0, maximum = 1)]
    pub(crate) share: Option<f64>,
    /// Counts add up to the number of items.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 1)]
    pub(crate) count: Option<u32>,
    /// With a `measure`: the worst value that it takes. Such a bin may stay empty.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) limit: Option<f64>,
}

impl From<&job::Bin> for Bin {
    fn from(bin: &job::Bin) -> Self {
        Self {
            name: bin.name.clone(),
            share: None,
            count: Some(bin.count).filter(|&count| count > 0),
            limit: bin.limit,
        }
    }
}
