//! What is asked for: the fields that a quote and a job share, and the goal that they mean.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa::openapi::schema::{ObjectBuilder, Type};

use crate::job::{self, AdaptiveGoal, Goal, NamedAim};
use crate::ranking;
use crate::selection::{self, Confidence, Constants, ErrorRate, PlanError};

/// How far shares may be from adding up to 1, so that three thirds can be written as 0.333.
const SHARE_TOLERANCE: f64 = 0.001_000_1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "&'static str", try_from = "String")]
pub(crate) enum Strategy {
    Planned(selection::Strategy),
    Adaptive,
}

impl Strategy {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        selection::Strategy::ALL.iter().copied().map(Self::Planned).chain([Self::Adaptive])
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Planned(strategy) => strategy.name(),
            Self::Adaptive => "adaptive",
        }
    }
}

impl From<Strategy> for &'static str {
    fn from(strategy: Strategy) -> Self {
        strategy.name()
    }
}

impl TryFrom<String> for Strategy {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::all().find(|strategy| strategy.name() == name).ok_or_else(|| {
            let names: Vec<String> = Self::all().map(|strategy| format!("`{}`", strategy.name())).collect();
            format!("unknown variant `{name}`, expected one of {}", names.join(", "))
        })
    }
}

/// A group of items. Give every bin a `share`, or every bin a `count`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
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
}

impl From<&job::Bin> for Bin {
    fn from(bin: &job::Bin) -> Self {
        Self { name: bin.name.clone(), share: None, count: Some(bin.count) }
    }
}

pub(super) fn strategy_schema() -> ObjectBuilder {
    ObjectBuilder::new()
        .schema_type(Type::String)
        .enum_values(Some(Strategy::all().map(Strategy::name)))
        .description(Some("The default is `bracket` with an `error_rate`, and `adaptive` without."))
}

pub(super) fn constants_schema() -> ObjectBuilder {
    ObjectBuilder::new()
        .schema_type(Type::String)
        .enum_values(Some(Constants::ALL.iter().map(|constants| constants.name())))
        .description(Some("For the paper's strategies. The default is `exact`."))
}

/// Declares a request with the shared fields. Serde cannot flatten a struct and still refuse unknown fields.
macro_rules! request_with_ask {
    ($(#[$meta:meta])* struct $name:ident { $($fields:tt)* }) => {
        $crate::wire::ask::request_with_ask! { @join $(#[$meta])* $name { $($fields)* }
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
            /// The chance that all picks are in the top k; for bins, the share of items in their right bin; for an
            /// order, the share of pairs in the right order. The default is 0.95, and an estimate takes at most 0.999.
            #[schema(minimum = 0.5, maximum = 0.999999999999)]
            confidence: Option<f64>,
            /// The most that one answer is wrong. With it, the result is a proof; without it, an estimate.
            #[schema(minimum = 0, maximum = 0.49)]
            error_rate: Option<f64>,
            #[schema(schema_with = super::ask::strategy_schema, required = false)]
            strategy: Option<Strategy>,
            #[schema(schema_with = super::ask::constants_schema, required = false)]
            constants: Option<Constants>,
            /// So many people judge, each voting on a pair at most once. Leave it out if a judge may repeat a pair.
            #[schema(minimum = 1, maximum = 10000)]
            panel_size: Option<u32>,
            /// A difference is no mistake if the better item would win less than this share of votes. For
            /// `adaptive`; the default is 0.55.
            #[schema(minimum = 0.5, maximum = 0.75)]
            near_tie: Option<f64>,
            /// The job ends after so many answers. For `adaptive`; the default is 30 an item.
            #[schema(minimum = 1, maximum = 1000000)]
            budget: Option<u32>,
            /// Each item is compared at least so often, before anything else. For `adaptive`; the default is 0.
            min_per_item: Option<u32>,
        }
    };
    (@join $(#[$meta:meta])* $name:ident { $($fields:tt)* } $($(#[$($about:tt)*])* $field:ident: $type:ty,)*) => {
        #[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
        #[serde(deny_unknown_fields)]
        $(#[$meta])*
        pub(crate) struct $name {
            $($fields)*
            $($(#[$($about)*])* pub(crate) $field: $type,)*
        }

        impl $name {
            pub(crate) fn ask(&self) -> Ask {
                Ask { $($field: self.$field.clone(),)* }
            }
        }

        impl From<Ask> for $name {
            fn from(ask: Ask) -> Self {
                Self { $($field: ask.$field,)* ..Self::default() }
            }
        }
    };
}
pub(super) use request_with_ask;

/// The shared fields alone.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ask {
    pub(crate) top_k: Option<u64>,
    pub(crate) top_fraction: Option<f64>,
    pub(crate) picks: Option<u32>,
    pub(crate) bins: Option<Vec<Bin>>,
    pub(crate) full_order: Option<bool>,
    pub(crate) confidence: Option<f64>,
    pub(crate) error_rate: Option<f64>,
    pub(crate) strategy: Option<Strategy>,
    pub(crate) constants: Option<Constants>,
    pub(crate) panel_size: Option<u32>,
    pub(crate) near_tie: Option<f64>,
    pub(crate) budget: Option<u32>,
    pub(crate) min_per_item: Option<u32>,
}

/// The names of the fields that are given.
fn given<const N: usize>(fields: [(&'static str, bool); N]) -> impl Iterator<Item = &'static str> {
    fields.into_iter().filter(|&(_, is_given)| is_given).map(|(name, _)| name)
}

/// The refusal of a field that only `adaptive` honours.
pub(crate) fn needs_adaptive(field: &str) -> String {
    format!("{field} needs the adaptive strategy: leave out error_rate and strategy, or leave out {field}")
}

impl Ask {
    /// Checks every field. The error names the field and the remedy.
    pub(crate) fn goal(&self, n: u32) -> Result<Goal, String> {
        match (self.strategy, self.error_rate) {
            (None | Some(Strategy::Adaptive), None) => self.adaptive(n).map(Goal::Adaptive),
            (None, Some(rate)) => self.planned(n, selection::Strategy::default(), rate).map(Goal::Planned),
            (Some(Strategy::Planned(strategy)), Some(rate)) => self.planned(n, strategy, rate).map(Goal::Planned),
            (Some(Strategy::Adaptive), Some(_)) => {
                Err("adaptive learns how often judges err: leave out error_rate, or leave out strategy".to_owned())
            }
            (Some(strategy), None) => Err(format!(
                "error_rate is required for {}: say how often one answer is wrong, or leave out strategy for an estimate",
                strategy.name()
            )),
        }
    }

    fn top_k(&self, n: u32) -> Result<Option<u32>, String> {
        match (self.top_k, self.top_fraction) {
            (None, None) => Ok(None),
            (Some(k), None) => Ok(Some(k.min(n.into()) as u32)),
            // The nudge keeps 0.29 of 100 at 29.
            (None, Some(share)) if share > 0.0 && share <= 1.0 => {
                Ok(Some(((share * f64::from(n) * (1.0 + 1e-12)) as u32).max(1)))
            }
            (None, Some(_)) => Err("top_fraction must be above 0 and at most 1; for 10%, write 0.1".to_owned()),
            (Some(_), Some(_)) => Err("top_k and top_fraction say the same thing: give only one".to_owned()),
        }
    }

    fn planned(&self, n: u32, strategy: selection::Strategy, error_rate: f64) -> Result<selection::Goal, String> {
        let mut for_adaptive = given([
            ("bins", self.bins.is_some()),
            ("full_order", self.full_order == Some(true)),
            ("near_tie", self.near_tie.is_some()),
            ("budget", self.budget.is_some()),
            ("min_per_item", self.min_per_item.is_some()),
        ]);
        if let Some(field) = for_adaptive.next() {
            return Err(needs_adaptive(field));
        }
        let top_k = self.top_k(n)?.or(self.picks);
        let top_k = top_k.ok_or("top_k or top_fraction is required: among how many best items must the pick be?")?;
        let checked = || -> Result<selection::Goal, PlanError> {
            let goal = selection::Goal {
                confidence: self.confidence.map_or(Ok(Confidence::default()), Confidence::new)?,
                picks: self.picks.unwrap_or(1),
                strategy,
                constants: self.constants.unwrap_or_default(),
                panel_size: self.panel_size,
                ..selection::Goal::new(n, top_k, ErrorRate::new(error_rate)?)
            };
            goal.check().map(|()| goal)
        };
        checked().map_err(|error| error.to_string())
    }

    fn adaptive(&self, n: u32) -> Result<AdaptiveGoal, String> {
        if self.constants.is_some() {
            return Err("constants is for the paper's strategies: leave it out, or give an error_rate".to_owned());
        }
        selection::check_panel(self.panel_size).map_err(|error| error.to_string())?;
        let defaults = ranking::Goal::new(n, ranking::Aim::Order);
        let goal = AdaptiveGoal {
            n,
            aim: self.aim(n)?,
            confidence: self.confidence.unwrap_or(defaults.confidence),
            near_tie: self.near_tie.unwrap_or(defaults.near_tie),
            budget: self.budget.unwrap_or(defaults.budget),
            min_per_item: self.min_per_item.unwrap_or(defaults.min_per_item),
            panel_size: self.panel_size,
        };
        goal.for_ranking().check().map_err(|error| error.to_string())?;
        Ok(goal)
    }

    fn aim(&self, n: u32) -> Result<NamedAim, String> {
        let is_order = self.full_order == Some(true);
        let mut for_picks = given([
            ("top_k", self.top_k.is_some()),
            ("top_fraction", self.top_fraction.is_some()),
            ("picks", self.picks.is_some()),
        ]);
        let mut aims = given([("bins", self.bins.is_some()), ("full_order", is_order)]).chain(for_picks.next());
        if let (Some(one), Some(other)) = (aims.next(), aims.next()) {
            return Err(format!("{one} and {other} ask for different things: give only one"));
        }
        if let Some(bins) = &self.bins {
            return sized(bins, n).map(NamedAim::Bins);
        }
        let picks = self.picks.unwrap_or(1);
        Ok(if is_order { NamedAim::Order } else { NamedAim::Picks { picks, top_k: self.top_k(n)?.unwrap_or(picks) } })
    }
}

/// Each bin with its number of items.
fn sized(bins: &[Bin], n: u32) -> Result<Vec<job::Bin>, String> {
    if !(2..=ranking::MAX_BINS).contains(&bins.len()) {
        return Err(ranking::Error::BinCount.to_string());
    }
    if bins.len() > n as usize {
        return Err(format!("bins has more bins than there are items: give at most {n}"));
    }
    let mut names = BTreeSet::new();
    for (place, Bin { name, .. }) in bins.iter().enumerate() {
        if !super::is_name(name) || !names.insert(name) {
            return Err(format!("bins[{place}].name must be 1 to 200 characters on one line, and unlike the others"));
        }
    }
    let count = |bin: &Bin| bin.count.filter(|&count| count > 0 && bin.share.is_none());
    let share = |bin: &Bin| bin.share.filter(|&share| share > 0.0 && bin.count.is_none());
    let counts = match (bins.iter().map(count).collect(), bins.iter().map(share).collect::<Option<Vec<f64>>>()) {
        (Some(counts), _) => counts,
        (_, Some(shares)) => counts_of(&shares, n)?,
        (None, None) => return Err("bins: give every bin a share above 0, or every bin a count above 0".to_owned()),
    };
    Ok(bins.iter().zip(counts).map(|(bin, count)| job::Bin { name: bin.name.clone(), count }).collect())
}

/// Rounds each line between two bins to the nearest item that leaves no bin empty.
fn counts_of(shares: &[f64], n: u32) -> Result<Vec<u32>, String> {
    let total: f64 = shares.iter().sum();
    if (total - 1.0).abs() > SHARE_TOLERANCE {
        let total = (total * 1e6).round() / 1e6;
        return Err(format!("the shares of bins add up to {total}: make them add up to 1, and write 10% as 0.1"));
    }
    let mut counts = Vec::new();
    let mut share_above = 0.0;
    let mut above = 0;
    for (bins_below, share) in (0..shares.len() as u32).rev().zip(shares) {
        share_above += share / total;
        let line = ((share_above * f64::from(n)).round() as u32).clamp(above + 1, n - bins_below);
        counts.push(line - above);
        above = line;
    }
    Ok(counts)
}
