//! The quote beside the form, in plain words.

use maud::{Markup, html};

use crate::ranking::Aim;
use crate::selection::{Goal, PlanError};
use crate::service::Error;
use crate::web::layout::sentence;
use crate::wire::Plan;
use crate::words::{at_least, counted, forecast, grouped};

pub(super) fn render(quote: Option<&Result<(Goal, Plan), Error>>) -> Markup {
    match quote {
        None => html! { p.hint { "Add the items to see how many comparisons it takes." } },
        Some(Ok((goal, plan))) => cost(goal, plan),
        Some(Err(Error::Plan(PlanError::UnreachableConfidence { best_confidence, panel_size_needed }))) => {
            remedies(*best_confidence, *panel_size_needed)
        }
        Some(Err(error)) => html! { p.notice.bad { (sentence(&error.to_string())) } },
    }
}

fn cost(goal: &Goal, plan: &Plan) -> Markup {
    let expected = plan.expected_comparisons.round() as u64;
    html! {
        p.figure {
            @if plan.expected_is_upper_estimate { "up to " }
            "about " strong { (grouped(expected)) } " comparisons"
        }
        p.hint {
            "Never more than " (grouped(plan.max_comparisons)) "."
            @if let Some(size) = goal.panel_size {
                " About " (grouped(expected.div_ceil(size.into()))) " for each judge."
            }
            @if let Some(seats) = plan.sample_size.filter(|&seats| seats < goal.n) {
                " A random " (grouped(seats)) " of the items take part, which is enough for this promise."
            }
        }
        p { (forecast(&Aim::Picks { picks: 1, top_k: goal.top_k }, goal.n, Some(goal.error_rate.get()), plan)) }
        @if plan.max_comparisons == 0 {
            p.notice { "Any item would do, so one would be drawn with no judging. Ask for fewer of the best." }
        } @else if goal.panel_size.is_none() {
            p.notice { "A person who is asked twice repeats the same mistake. If people judge, say how many." }
        }
    }
}

fn remedies(best_confidence: f64, panel_size_needed: Option<u32>) -> Markup {
    let remedy = |text: String, field: &str, value: &str| {
        html! { li { (text) " " button.plain.scripted type="button" data-set=(field) value=(value) { "Use this" } } }
    };
    let sure = at_least(best_confidence);
    html! {
        div.notice.bad {
            p { "So few judges cannot make it that sure. What would work:" }
            ul {
                @if let Some(size) = panel_size_needed {
                    (remedy(format!("{}.", counted(size, "judge")), "panel_size", &size.to_string()))
                }
                @if best_confidence >= 0.5 {
                    (remedy(format!("Being {sure} sure."), "confidence", sure.trim_end_matches('%')))
                }
                li { "Accepting more of the best items." }
            }
        }
    }
}
