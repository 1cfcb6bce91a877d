//! From a job's settings to its goal: which go together, their defaults and their ranges.

use super::{Invalid, baseline, bins, require};
use crate::cases::MAX_CASES;
use crate::job::{AdaptiveGoal, Goal, NamedAim, Size, StoredMeasure};
use crate::measure::Measure;
use crate::ranking::MAX_VOTES;
use crate::selection::{self, Confidence, ErrorRate};
use crate::wire::{self, AdaptiveSettings, Settings, Strategy, is_name};

/// What the settings mean for so many items and cases.
pub(crate) fn goal(settings: &Settings, size: Size) -> Result<Goal, Invalid> {
    let most = MAX_CASES as u64;
    require(u64::from(size.cases) <= most, Invalid::OutOfRange { field: "cases", least: 1, most })?;
    let is_quota = |per_judge: u32| (1..=MAX_VOTES).contains(&per_judge);
    let quota_range = Invalid::OutOfRange { field: "per_judge", least: 1, most: MAX_VOTES.into() };
    require(settings.per_judge.is_none_or(is_quota), quota_range)?;
    if settings.baseline.is_some() {
        return baseline::goal(settings, size).map(Goal::Baseline);
    }
    require(settings.claim.is_none(), Invalid::BaselineMissing("claim"))?;
    match (settings.strategy, settings.error_rate) {
        (Some(Strategy::Baseline), _) => Err(Invalid::BaselineMissing("strategy")),
        (None | Some(Strategy::Adaptive), None) => adaptive(settings, size).map(Goal::Adaptive),
        (None, Some(rate)) => planned(settings, size, selection::Strategy::default(), rate).map(Goal::Planned),
        (Some(Strategy::Planned(strategy)), Some(rate)) => planned(settings, size, strategy, rate).map(Goal::Planned),
        (Some(Strategy::Adaptive), Some(_)) => Err(Invalid::AdaptiveWithErrorRate),
        (Some(strategy), None) => Err(Invalid::ErrorRateMissing(strategy)),
    }
}

fn planned(
    settings: &Settings,
    Size { n, cases }: Size,
    strategy: selection::Strategy,
    error_rate: f64,
) -> Result<selection::Goal, Invalid> {
    require(settings.adaptive.measure.is_none(), Invalid::MeasureWithProof)?;
    if let Some(field) = aims_beyond_picks(settings).chain(settings.adaptive.given()).next() {
        return Err(Invalid::NeedsAdaptive(field));
    }
    require(cases == 0, Invalid::NeedsAdaptive("cases"))?;
    let top_k = top_k(settings, n)?.or(settings.picks).ok_or(Invalid::TopKMissing)?;
    let goal = selection::Goal {
        confidence: settings.confidence.map_or(Ok(Confidence::default()), Confidence::new)?,
        picks: settings.picks.unwrap_or(1),
        strategy,
        constants: settings.constants.unwrap_or_default(),
        panel_size: settings.panel_size,
        ..selection::Goal::new(n, top_k, ErrorRate::new(error_rate)?)
    };
    goal.check()?;
    Ok(goal)
}

fn adaptive(settings: &Settings, size: Size) -> Result<AdaptiveGoal, Invalid> {
    require(settings.constants.is_none(), Invalid::ConstantsWithoutProof)?;
    selection::check_panel(settings.panel_size)?;
    let defaults = AdaptiveGoal::new(size, aim(settings, size.n)?);
    let AdaptiveSettings { near_tie, budget, min_per_item, open_poll, keep_one, category_field, measure } =
        settings.adaptive.clone();
    let open_poll = open_poll.unwrap_or(false);
    require(!open_poll || settings.panel_size.is_none(), Invalid::TwoAims("open_poll", "panel_size"))?;
    let goal = AdaptiveGoal {
        confidence: settings.confidence.unwrap_or(defaults.confidence),
        near_tie: near_tie.unwrap_or(defaults.near_tie),
        budget: budget.unwrap_or(if open_poll { MAX_VOTES } else { defaults.budget }),
        min_per_item: min_per_item.unwrap_or(defaults.min_per_item),
        panel_size: settings.panel_size,
        open_poll,
        keep_one: keep_one.unwrap_or(false),
        category_field,
        measure: measure.as_ref().map(stored_measure).transpose()?,
        ..defaults
    };
    goal.for_ranking().check()?;
    Ok(goal)
}

/// Its tolerance is checked with the goal.
pub(super) fn stored_measure(given: &wire::Measure) -> Result<StoredMeasure, Invalid> {
    require(given.unit.as_deref().is_none_or(|unit| is_name(unit) && unit.chars().count() <= 40), Invalid::Unit)?;
    Ok(Measure::from(given).into())
}

/// The names of the fields that are given.
pub(super) fn given<const N: usize>(fields: [(&'static str, bool); N]) -> impl Iterator<Item = &'static str> {
    fields.into_iter().filter(|&(_, is_given)| is_given).map(|(name, _)| name)
}

fn aims_beyond_picks(settings: &Settings) -> impl Iterator<Item = &'static str> {
    given([("bins", settings.bins.is_some()), ("full_order", settings.full_order == Some(true))])
}

fn aim(settings: &Settings, n: u32) -> Result<NamedAim, Invalid> {
    let mut for_picks = given([
        ("top_k", settings.top_k.is_some()),
        ("top_fraction", settings.top_fraction.is_some()),
        ("picks", settings.picks.is_some()),
    ]);
    let aims: Vec<&str> = aims_beyond_picks(settings).chain(for_picks.next()).collect();
    if let [one, other, ..] = aims[..] {
        return Err(Invalid::TwoAims(one, other));
    }
    if let Some(bins) = &settings.bins {
        return bins::sized(bins, n).map(NamedAim::Bins);
    }
    if settings.full_order == Some(true) {
        return Ok(NamedAim::Order);
    }
    let picks = settings.picks.unwrap_or(1);
    Ok(NamedAim::Picks { picks, top_k: top_k(settings, n)?.unwrap_or(picks) })
}

fn top_k(settings: &Settings, n: u32) -> Result<Option<u32>, Invalid> {
    match (settings.top_k, settings.top_fraction) {
        (None, None) => Ok(None),
        (Some(k), None) => Ok(Some(k.min(n.into()) as u32)),
        // The nudge keeps 0.29 of 100 at 29.
        (None, Some(share)) if share > 0.0 && share <= 1.0 => {
            Ok(Some(((share * f64::from(n) * (1.0 + 1e-12)) as u32).max(1)))
        }
        (None, Some(_)) => Err(Invalid::TopFraction),
        (Some(_), Some(_)) => Err(Invalid::TopKTwice),
    }
}
