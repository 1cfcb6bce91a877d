//! `pairpick plan`

use super::goal::{GoalArgs, in_flags};
use super::measure::Direction;
use super::say;
use crate::job::{AdaptiveGoal, Goal, Size, aim_of};
use crate::wire::{Basis, EasyToHard};
use crate::words::baseline::Terms;
use crate::words::{self, QUOTE_WITH_CASES, forecast, grouped, pledge, range};
use crate::{selection, service, wire};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The number of items
    #[arg(long, short, visible_alias = "items")]
    n: u32,
    /// The number of test cases, if the items are compared on cases
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    cases: Option<u32>,
    /// Print the quote as `POST /v1/plans` would
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    direction: Direction,
}

/// "about 42 comparisons, never more than 56".
pub(super) fn cost(plan: &wire::Plan) -> String {
    let whole = |comparisons: f64| grouped(comparisons.round() as u64);
    if plan.basis == Basis::Estimate && plan.estimated_comparisons.is_none() {
        return format!("at most {} comparisons", grouped(plan.max_comparisons));
    }
    let about = match plan.estimated_comparisons {
        Some(EasyToHard { easy, hard }) => format!("an estimated {}", range([easy, hard], whole)),
        None if plan.expected_is_upper_estimate => format!("on average at most {}", whole(plan.expected_comparisons)),
        None => format!("about {}", whole(plan.expected_comparisons)),
    };
    format!("{about} comparisons, never more than {}", grouped(plan.max_comparisons))
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    let size = Size { n: args.n, cases: args.cases.unwrap_or(0) };
    let goal = args.goal.goal(size, args.goal.measure(args.direction.better())?)?;
    let plan = service::quote(&goal, size.cases).map_err(in_flags)?;
    Ok(say(match &goal {
        _ if args.json => serde_json::to_string_pretty(&plan)?,
        Goal::Planned(goal) => proof(goal, &plan),
        Goal::Adaptive(goal) => estimate(goal, size.cases, &plan),
        Goal::Baseline(goal) => checks(Terms { goal: goal.for_gate(0), unit: args.goal.scale.unit.clone() }, &plan),
    })?)
}

fn estimate(goal: &AdaptiveGoal, cases: u32, plan: &wire::Plan) -> String {
    if goal.measure.is_some() {
        return format!(
            "{}\n\nCost: {}, each of two readings.\nHow many it takes depends on the \
            rig's noise, which only the readings can show.",
            forecast(&goal.aim(), goal.n, None, plan),
            cost(plan)
        );
    }
    let caveat = if cases > 0 { format!("\n{QUOTE_WITH_CASES}") } else { String::new() };
    format!(
        "{}\n\nCost: {}.\nThe ranges run between judges who find the items easy to tell apart, and judges who find it hard.{caveat}",
        forecast(&goal.aim(), goal.n, None, plan),
        cost(plan)
    )
}

fn checks(terms: Terms, plan: &wire::Plan) -> String {
    let goal = terms.goal;
    let range = match goal.tolerance() {
        Some(_) => "The range is for a rig whose noise is from half the tolerance to three times it.",
        None => "The range runs from clear differences to narrow ones. Ties make it cheaper.",
    };
    let mut lines = vec![words::baseline::terms(terms) + "\n", format!("Cost: {}.", cost(plan)), range.to_owned()];
    lines.extend(plan.too_few.map(|too_few| format!("\n{}", words::baseline::too_few_for(&goal, &too_few))));
    lines.join("\n")
}

fn proof(goal: &selection::Goal, plan: &wire::Plan) -> String {
    let aim = aim_of(goal);
    let more = if goal.picks > 1 { "at least " } else { "" };
    let mut lines = vec![
        pledge(&aim, goal.n, plan.confidence().unwrap_or_default(), goal.error_rate.get()).join("\n") + "\n",
        format!("Cost: {}.", cost(plan)),
        format!("Judges who never err would need {more}{}.\n", grouped(goal.error_free_floor())),
    ];
    if let (Some(sets), Some(size)) = (plan.sets, plan.set_size) {
        lines.push(format!("The reduction plays {} sets of {} items.\n", grouped(sets), grouped(size)));
    }
    if let (Some(seats), Some(rounds @ [_, ..])) = (plan.sample_size, plan.rounds.as_deref()) {
        lines.push(format!("A knockout of {} items:\n  round    matches  lead to win  most votes", grouped(seats)));
        for ((round, rule), matches) in (1..).zip(rounds).zip(selection::matches_per_round(seats)) {
            lines.push(format!("  {round:>5} {:>10} {:>12} {:>11}", grouped(matches), rule.margin, rule.max_votes));
        }
        if goal.picks > 1 {
            lines.push("After each pick, the matches on its way are played again without it.".to_owned());
        }
        lines.push(String::new());
    }
    lines.push(format!("  {:<22}{:>16}{:>18}{:>15}", "strategy", "expected", "most", "failure bound"));
    for plan in [plan].into_iter().chain(plan.alternatives.iter().flatten()) {
        let expected = format!(
            "{}{}",
            if plan.expected_is_upper_estimate { "<= " } else { "" },
            grouped(plan.expected_comparisons.round() as u64)
        );
        let name = plan.strategy.name();
        let most = grouped(plan.max_comparisons);
        lines.push(format!(
            "  {name:<22}{expected:>16}{most:>18}{:>15}",
            plan.failure_bound.map(rounded_up).unwrap_or_default()
        ));
    }
    lines.join("\n")
}

/// Three digits of a bound that stay a bound.
fn rounded_up(bound: f64) -> String {
    let unit = 10f64.powf(bound.log10().floor() - 2.0);
    let bound = if bound > 0.0 { (bound / unit - 1e-9).ceil() * unit } else { 0.0 };
    if bound >= 0.01 || bound == 0.0 { format!("{bound:.4}") } else { format!("{bound:.2e}") }
}
