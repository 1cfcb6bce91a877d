//! The goal of a job with a baseline.

use super::goal::{given, stored_measure};
use super::{Invalid, require};
use crate::items::{ItemList, excerpt};
use crate::job::{BaselineGoal, CaseItems, Size};
use crate::selection::check_panel;
use crate::wire::{Settings, Strategy};

/// Which item the baseline is makes no difference to a quote, so that is left to [`with_its_item`].
pub(super) fn goal(settings: &Settings, Size { n, cases }: Size) -> Result<BaselineGoal, Invalid> {
    let foreign = [
        ("strategy", settings.strategy.is_some_and(|strategy| strategy != Strategy::Baseline)),
        ("error_rate", settings.error_rate.is_some()),
        ("constants", settings.constants.is_some()),
        ("top_k", settings.top_k.is_some()),
        ("top_fraction", settings.top_fraction.is_some()),
        ("picks", settings.picks.is_some()),
        ("bins", settings.bins.is_some()),
        ("full_order", settings.full_order == Some(true)),
    ];
    let only_adaptive = settings.adaptive.given().filter(|field| !["near_tie", "budget", "measure"].contains(field));
    if let Some(field) = given(foreign).chain(only_adaptive).next() {
        return Err(Invalid::NotWithBaseline(field));
    }
    check_panel(settings.panel_size)?;
    require(cases == 0 || settings.panel_size.is_none_or(|size| size == 1), Invalid::PanelOnBaselineCases)?;
    let defaults = BaselineGoal::new(n);
    let goal = BaselineGoal {
        claim: settings.claim.map_or(defaults.claim, Into::into),
        near_tie: settings.adaptive.near_tie.unwrap_or(defaults.near_tie),
        confidence: settings.confidence.unwrap_or(defaults.confidence),
        budget: settings.adaptive.budget.unwrap_or(defaults.budget),
        panel_size: settings.panel_size,
        measure: settings.adaptive.measure.as_ref().map(stored_measure).transpose()?,
        ..defaults
    };
    goal.for_gate(cases).check().map_err(Invalid::Baseline)?;
    Ok(goal)
}

/// The goal with the item of this id as its baseline.
pub(crate) fn with_its_item(
    goal: BaselineGoal,
    id: &str,
    items: &ItemList,
    cases: &CaseItems,
) -> Result<BaselineGoal, Invalid> {
    let goal = BaselineGoal { item: items.find(id).ok_or_else(|| Invalid::UnknownBaseline(excerpt(id)))?, ..goal };
    match goal.fewest_shared(cases) {
        Some((candidate, 0)) => Err(Invalid::NoCaseWithBaseline(excerpt(&items.get(candidate).id))),
        _ => Ok(goal),
    }
}
