//! The quote beside the form, in plain words.

use maud::{Markup, html};

use super::baseline;
use super::draft::Draft;
use super::effort::{Effort, Panel};
use super::mistake::Mistake;
use crate::job::{Goal, MAX_JUDGES, Size};
use crate::ranking::Aim;
use crate::selection::PlanError;
use crate::service::{Error, Service};
use crate::validation;
use crate::web::layout::sentence;
use crate::wire::{EasyToHard, Plan, Settings};
use crate::words::{QUOTE_WITH_CASES, about, at_least, counted, forecast, grouped, range};

pub(super) struct Quote {
    size: Size,
    settings: Settings,
    goal: Goal,
    plan: Plan,
    /// For an estimate.
    effort: Option<Effort>,
}

impl Quote {
    pub(super) async fn of(draft: &Draft, size: Size, service: &Service) -> Result<Self, Mistake> {
        let (settings, effort) = draft.settings(size)?;
        let goal = validation::goal(&settings, size)?;
        let plan = service.quote(&settings, size).await?;
        Ok(Self { size, settings, goal, plan, effort })
    }
}

pub(super) fn render(draft: &Draft, quote: Option<&Result<Quote, Mistake>>) -> Markup {
    html! {
        @match quote {
            None => p.hint { "Add the entries to see how much judging it takes." },
            Some(Ok(quote)) => @match (&quote.goal, quote.effort) {
                (Goal::Baseline(goal), _) => (baseline::quote(goal, &quote.plan)),
                (_, Some(effort @ Effort { panel: Some(panel), .. })) => (estimate(draft, quote, effort, panel)),
                (_, Some(effort)) => (poll(draft, effort)),
                (_, None) => (proof(quote)),
            },
            Some(Err(error)) => div.notice.bad {
                @if let Mistake::Refused(Error::Plan(PlanError::UnreachableConfidence { best_confidence, panel_size_needed })) = error {
                    (remedies(*best_confidence, *panel_size_needed))
                } @else {
                    p { (sentence(&error.to_string())) }
                }
                @if draft.wants_proof() {
                    button #use-estimate name="use_estimate" value="yes" formnovalidate { "Get an estimate instead" }
                }
            },
        }
    }
}

/// How the comparisons for each came about.
fn reason(draft: &Draft, Effort { each, suggested, .. }: Effort) -> Markup {
    let typed: Option<u32> = draft.field("each").trim().parse().ok();
    html! {
        @match typed {
            None => "That is our suggestion.",
            Some(typed) if typed < each => "With fewer, not every entry would be seen twice.",
            Some(typed) if typed > each => "There are no more pairs than that.",
            Some(_) => { "We would suggest " (grouped(suggested)) "." }
        }
    }
}

fn up_to(each: u32, per: &str) -> Markup {
    html! {
        p.figure { "up to " strong { (grouped(each)) } @if each == 1 { " comparison" } @else { " comparisons" } (per) }
    }
}

/// Nobody knows how many will come, so it has no forecast.
fn poll(draft: &Draft, effort: Effort) -> Markup {
    html! {
        (up_to(effort.each, " a visitor"))
        p.hint { (reason(draft, effort)) }
        p { "The poll is open until you close it, for up to " (grouped(MAX_JUDGES as u64)) " visitors. How sure it gets depends on how many come." }
        p.hint {
            "A visitor is a browser. One person with two browsers, a private window or a script counts as several, "
            "and anyone can pass the link on. Where that matters, give each person a link of their own."
        }
    }
}

fn estimate(draft: &Draft, quote: &Quote, effort: Effort, Panel { people, .. }: Panel) -> Markup {
    let EasyToHard { easy, hard } = quote.plan.estimated_confidence.unwrap_or(EasyToHard { easy: 0.0, hard: 0.0 });
    let sure = range([hard, easy], about);
    html! {
        (up_to(effort.each, if people > 1 { " each" } else { "" }))
        p.hint {
            (reason(draft, effort))
            @if quote.size.cases > 0 {
                " Nobody gets the same two outputs twice."
            } @else if draft.roster.as_ref().is_some_and(|roster| roster.has_own_work()) {
                " Nobody gets their own work, or a pair twice."
            } @else if quote.settings.adaptive.min_per_item == Some(2) && quote.settings.adaptive.keep_one.is_none() { " Every entry is seen at least twice, and nobody gets a pair twice." }
        }
        @if quote.goal.aim().is_trivial(quote.size.n) {
            p.notice { "There are no more entries than winners, so all of them will win." }
        } @else {
            p {
                @match quote.goal.aim() {
                    Aim::Picks { picks: 1, .. } => { "Expect to be about " strong { (sure) } " sure of the winner." }
                    Aim::Picks { picks, .. } => { "Expect to be about " strong { (sure) } " sure that all " (picks) " winners are right." }
                    Aim::Bins(_) | Aim::Limits(_) => { "Expect about " strong { (sure) } " of the entries to land in the right group." }
                    Aim::Order => { "Expect about " strong { (sure) } " of all pairs to be in the right order." }
                }
            }
            p.hint { "That is an estimate: the low end if the entries are hard to tell apart, the high end if it is easy. You get a result either way." }
            @if quote.size.cases > 0 { p.hint { (QUOTE_WITH_CASES) } }
            @if quote.settings.adaptive.category_field.is_some() {
                p.hint { "It leaves out the categories. Their prizes share the same comparisons, so expect to be less sure." }
            }
        }
    }
}

fn proof(Quote { size: Size { n, .. }, settings, goal, plan, .. }: &Quote) -> Markup {
    let expected = plan.expected_comparisons.round() as u64;
    html! {
        p.figure {
            @if plan.expected_is_upper_estimate { "up to " }
            "about " strong { (grouped(expected)) } " comparisons"
        }
        p.hint {
            "Never more than " (grouped(plan.max_comparisons)) "."
            @if let Some(size) = settings.panel_size.filter(|&size| size > 1) {
                " About " (grouped(expected.div_ceil(size.into()))) " for each judge, and all of them are needed."
            }
        }
        p { (forecast(&goal.aim(), *n, settings.error_rate, plan)) }
        @if plan.max_comparisons == 0 {
            p.notice { "Any entries would do, so they would be drawn with no judging. Ask for fewer of the best." }
        } @else if let Some(seats) = plan.sample_size.filter(|seats| seats < n) {
            p.notice { "Only " (grouped(seats)) " of the entries take part, drawn at random. The other " (grouped(n - seats)) " are never seen." }
        }
    }
}

fn remedies(best_confidence: f64, panel_size_needed: Option<u32>) -> Markup {
    let remedy = |text: String, field: &str, value: &str| {
        html! { li { (text) " " button.plain.scripted type="button" data-set=(field) value=(value) { "Use this" } } }
    };
    let sure = at_least(best_confidence);
    html! {
        p { "So few judges cannot prove that much. What would work:" }
        ul {
            @if let Some(size) = panel_size_needed {
                (remedy(format!("{}.", counted(size, "judge")), "panel_size", &size.to_string()))
            }
            @if best_confidence >= 0.5 {
                (remedy(format!("Being {sure} sure."), "confidence", sure.trim_end_matches('%')))
            }
            li { "Accepting more of the best entries." }
        }
    }
}
