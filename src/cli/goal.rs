//! The flags that say what is asked for.

use anyhow::ensure;
use clap::ArgGroup;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::measure::Scale;
use super::refuse;
use crate::items::Flags;
use crate::job::{Goal, Size};
use crate::measure::Better;
use crate::selection::{self, Confidence, Constants, ErrorRate, PlanError};
use crate::wire::{AdaptiveSettings, Bin, Claim, Measure, Settings, Strategy};
use crate::{service, validation};

const BINS: &str = "write each bin as NAME=SHARE or NAME=COUNT, such as A=0.1,B=0.9; or by limits, as in A:3.2,B:2.9,C";

#[derive(clap::Args)]
#[command(next_help_heading = "What to ask for", group = ArgGroup::new("aim").multiple(true))]
pub(super) struct GoalArgs {
    /// So many distinct items are wanted [default: 1]
    #[arg(long, value_name = "M", group = "aim")]
    picks: Option<u32>,
    /// Each pick must be among so many best items [default: the number of picks]
    #[arg(long, short = 'k', value_name = "K", group = "aim", conflicts_with = "top_fraction")]
    top_k: Option<u64>,
    /// The same as a share of the items
    #[arg(long, value_name = "SHARE", group = "aim")]
    top_fraction: Option<f64>,
    /// Sort all items into bins, best first, by shares or by counts: A=0.1,B=0.9 or A=10,B=90. With readings also by
    /// limits, each the worst value that its bin takes: A:3.2,B:2.9,C
    #[arg(long, value_name = "NAME=SIZE,...", value_delimiter = ',', value_parser = bin, group = "aim")]
    #[arg(conflicts_with_all = ["picks", "top_k", "top_fraction", "full_order"])]
    bins: Option<Vec<Bin>>,
    /// Rank all items
    #[arg(long, group = "aim", conflicts_with_all = ["picks", "top_k", "top_fraction"])]
    full_order: bool,
    /// Compare every other item with this one, and prove that each passes or fails. For a quote, any name will do
    #[arg(long, value_name = "ID", group = "aim")]
    baseline: Option<String>,
    /// What each must show to pass against the baseline [default: better]
    #[arg(long, requires = "baseline")]
    claim: Option<Claim>,
    /// The most that one answer is wrong, from 0 to 0.49. With it, the result is a proof; without it, an estimate
    #[arg(long, short = 'p', value_name = "P", value_parser = checked(ErrorRate::new), requires = "aim")]
    pub(super) error_rate: Option<f64>,
    /// How sure the result must be
    #[arg(long, short, value_name = "C", default_value_t = 0.95, value_parser = checked(Confidence::new))]
    confidence: f64,
    /// How the result is found [default: baseline with --baseline, bracket with --error-rate, and else adaptive]
    #[arg(long, value_parser = one_of(Strategy::all().collect(), Strategy::name))]
    strategy: Option<Strategy>,
    /// The numbers that the paper's strategies use [default: exact]
    #[arg(long, value_parser = one_of(Constants::ALL.to_vec(), Constants::name))]
    constants: Option<Constants>,
    /// So many judges vote, each on a pair at most once
    #[arg(long, value_name = "JUDGES")]
    pub(super) panel_size: Option<u32>,
    /// No judge is given more comparisons than this
    #[arg(long, value_name = "N")]
    pub(super) per_judge: Option<u32>,
    /// A difference is no mistake if the better item would win less than this share: for an estimate, or as the margin
    /// against a baseline [default: 0.55]
    #[arg(long, value_name = "SHARE")]
    near_tie: Option<f64>,
    /// End after so many comparisons [default: for an estimate 30 an item, and with cases at least 1,000; with a baseline
    /// 2,000 a candidate]
    #[arg(long, value_name = "N")]
    budget: Option<u32>,
    /// For an estimate: compare each item at least so often, before anything else
    #[arg(long, value_name = "N")]
    min_per_item: Option<u32>,
    /// For an estimate: a judge's next pair keeps one item of their last
    #[arg(long)]
    keep_one: bool,
    /// For an estimate: the column or field that lists each item's categories. Each category gets a winner too
    #[arg(long, value_name = "FIELD")]
    pub(super) category_field: Option<String>,
    #[command(flatten)]
    pub(super) scale: Scale,
}

/// A number out of range is a mistake in the flags, and is reported with its flag.
fn checked<T: 'static>(check: fn(f64) -> Result<T, PlanError>) -> impl TypedValueParser<Value = f64> {
    str::parse::<f64>.try_map(move |number: f64| check(number).map(|_| number))
}

fn one_of<T: Copy + Send + Sync + 'static>(
    all: Vec<T>,
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(all.iter().map(|&value| name(value)));
    names.try_map(move |given: String| all.iter().copied().find(|&value| name(value) == given).ok_or("unknown name"))
}

/// After `=`, a whole number is a count, and any other a share. After `:` comes a limit.
fn bin(text: &str) -> Result<Bin, &'static str> {
    let named = |name: &str| Bin { name: name.trim().to_owned(), ..Bin::default() };
    if let Some((name, size)) = text.rsplit_once('=') {
        let count = size.trim().parse().ok();
        let share = if count.is_some() { None } else { Some(size.trim().parse().map_err(|_| BINS)?) };
        // As in `A>=3.2`, which means a limit.
        return if name.ends_with(['<', '>']) { Err(BINS) } else { Ok(Bin { share, count, ..named(name) }) };
    }
    let Some((name, limit)) = text.rsplit_once(':') else { return Ok(named(text)) };
    let limit = limit.trim().parse().ok().filter(|limit: &f64| limit.is_finite()).ok_or(BINS)?;
    Ok(Bin { limit: Some(limit), ..named(name) })
}

/// A refusal that calls the settings by their flags.
pub(super) fn in_flags(error: service::Error) -> anyhow::Error {
    let flag = |field: &str| match field {
        "measure" => "--higher-is-better or --lower-is-better".to_owned(),
        field => Flags::of(field),
    };
    anyhow::Error::msg(error.worded(flag))
}

impl GoalArgs {
    /// That of a job whose readings are better this way. A proof has none, since it counts only who won.
    pub(super) fn measure(&self, better: Option<Better>) -> anyhow::Result<Option<Measure>> {
        let is_proof = self.error_rate.is_some();
        ensure!(
            !is_proof || self.scale.tolerance.is_none(),
            "--error-rate counts only who won, so it takes no --tolerance"
        );
        Ok(self.scale.measure(better)?.filter(|_| !is_proof))
    }

    pub(super) fn settings(&self, measure: Option<Measure>) -> Settings {
        // A state file knows its run by the request, and a proof's has always spelled these defaults out.
        let is_proof = self.error_rate.is_some() && self.baseline.is_none();
        let bracket = Strategy::Planned(selection::Strategy::default());
        Settings {
            top_k: self.top_k,
            top_fraction: self.top_fraction,
            picks: self.picks,
            bins: self.bins.clone(),
            full_order: self.full_order.then_some(true),
            baseline: self.baseline.clone(),
            claim: self.claim,
            confidence: Some(self.confidence),
            error_rate: self.error_rate,
            strategy: self.strategy.or(is_proof.then_some(bracket)),
            constants: self.constants.or(is_proof.then(Constants::default)),
            panel_size: self.panel_size,
            per_judge: self.per_judge,
            adaptive: AdaptiveSettings {
                near_tie: self.near_tie,
                budget: self.budget,
                min_per_item: self.min_per_item,
                keep_one: self.keep_one.then_some(true),
                category_field: self.category_field.clone(),
                measure,
                ..AdaptiveSettings::default()
            },
        }
    }

    pub(super) fn goal(&self, size: impl Into<Size>, measure: Option<Measure>) -> anyhow::Result<Goal> {
        let bins = self.bins.as_deref().unwrap_or_default();
        let lacks_a_size = bins.iter().any(|bin| bin.share.is_none() && bin.count.is_none());
        if lacks_a_size && bins.iter().all(|bin| bin.limit.is_none()) {
            refuse(&format!("--bins: {BINS}"));
        }
        validation::goal(&self.settings(measure), size.into()).map_err(|invalid| in_flags(invalid.into()))
    }
}
