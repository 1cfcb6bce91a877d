//! `pairpick plan`

use super::goal::GoalArgs;
use super::say;
use crate::words::{forecast, grouped};
use crate::{service, wire};

#[derive(clap::Args)]
pub(super) struct Args {
    /// The number of items
    #[arg(long, short, visible_alias = "items")]
    n: u32,
    /// Print the quote as `POST /v1/plans` would
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    goal: GoalArgs,
    /// So many people judge, each voting on a pair at most once
    #[arg(long, value_name = "JUDGES")]
    panel_size: Option<u32>,
}

/// "about 42 comparisons, never more than 56".
pub(super) fn cost(plan: &wire::Plan) -> String {
    let about = if plan.expected_is_upper_estimate { "on average at most" } else { "about" };
    format!(
        "{about} {} comparisons, never more than {}",
        grouped(plan.expected_comparisons.round() as u64),
        grouped(plan.max_comparisons)
    )
}

pub(super) fn run(args: &Args) -> anyhow::Result<()> {
    let goal = args.goal.goal(args.n, args.panel_size)?;
    let plan = service::quote(&goal)?;
    if args.json {
        return Ok(say(serde_json::to_string_pretty(&plan)?)?);
    }
    let mut lines = vec![
        forecast(goal.top_k, goal.n, goal.error_rate.get(), &plan).replace(", provided", ",\nprovided") + "\n",
        format!("Cost: {}.", cost(&plan)),
        format!("Judges who never err would need {}.\n", grouped(goal.error_free_floor())),
    ];
    if let (Some(sets), Some(size)) = (plan.sets, plan.set_size) {
        lines.push(format!("The reduction plays {} sets of {} items.\n", grouped(sets), grouped(size)));
    }
    if let (Some(seats), Some(rounds @ [_, ..])) = (plan.sample_size, plan.rounds.as_deref()) {
        lines.push(format!("A knockout of {} items:\n  round    matches  lead to win  most votes", grouped(seats)));
        for ((round, rule), matches) in (1..).zip(rounds).zip(crate::selection::matches_per_round(seats)) {
            lines.push(format!("  {round:>5} {:>10} {:>12} {:>11}", grouped(matches), rule.margin, rule.max_votes));
        }
        lines.push(String::new());
    }
    lines.push(format!("  {:<22}{:>16}{:>18}{:>15}", "strategy", "expected", "most", "failure bound"));
    for plan in [&plan].into_iter().chain(plan.alternatives.iter().flatten()) {
        let expected = format!(
            "{}{}",
            if plan.expected_is_upper_estimate { "<= " } else { "" },
            grouped(plan.expected_comparisons.round() as u64)
        );
        let (name, most) = (plan.strategy.name(), grouped(plan.max_comparisons));
        lines.push(format!("  {name:<22}{expected:>16}{most:>18}{:>15}", rounded_up(plan.failure_bound)));
    }
    Ok(say(lines.join("\n"))?)
}

/// Three digits of a bound that stay a bound.
fn rounded_up(bound: f64) -> String {
    let unit = 10f64.powf(bound.log10().floor() - 2.0);
    let bound = if bound > 0.0 { (bound / unit - 1e-9).ceil() * unit } else { 0.0 };
    if bound >= 0.01 || bound == 0.0 { format!("{bound:.4}") } else { format!("{bound:.2e}") }
}
