//! Draws the charts of `docs/performance.md` from seeded runs: `cargo run --release --example charts`.

use std::error::Error;
use std::fmt::Write;

use pairpick::selection::{Confidence, Constants, ErrorRate, Goal, Plan, Strategy, select};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const N: u32 = 10_000;
const ERROR_RATE: f64 = 0.1;
/// Each point is the mean of as many runs as fit this many votes, and of three at least.
const VOTES_A_POINT: f64 = 2e6;

const LINES: [(Strategy, Constants, &str); 6] = [
    (Strategy::ReductionTester, Constants::Published, "#999933"),
    (Strategy::FindMin, Constants::Exact, "#882255"),
    (Strategy::ReductionTournament, Constants::Exact, "#cc6677"),
    (Strategy::ReductionRace, Constants::Exact, "#44aacc"),
    (Strategy::ReductionTester, Constants::Exact, "#332288"),
    (Strategy::Bracket, Constants::Exact, "#117733"),
];

fn mean_cost(goal: &Goal) -> Result<f64, Box<dyn Error>> {
    let (plan, mut dice) = (Plan::new(goal)?, ChaCha8Rng::seed_from_u64(1));
    let runs = (VOTES_A_POINT / plan.expected_comparisons()).max(3.0) as u64;
    let mut judge = |left: u32, right: u32| (left < right) != (f64::from(dice.next_u32()) < ERROR_RATE * 2f64.powi(32));
    Ok((0..runs).map(|seed| select(&plan, seed, &mut judge).comparisons).sum::<u64>() as f64 / runs as f64)
}

/// Both axes are logarithmic. A point is its place on the x axis, that place's label, k and q.
fn chart(title: &str, axis: &str, points: &[(f64, String, u32, f64)]) -> Result<String, Box<dyn Error>> {
    let (first, last) = (points[0].0, points[points.len() - 1].0);
    let x = |value: f64| 70.0 + 470.0 * (value / first).ln() / (last / first).ln();
    let y = |cost: f64| 370.0 - 40.0 * cost.log10();
    let mut svg = String::from(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 780 430" font-family="sans-serif" font-size="13">"#,
    );
    writeln!(
        svg,
        r##"<rect width="780" height="430" fill="#fff"/><text x="70" y="28" font-size="15" font-weight="bold">{title}</text>"##
    )?;
    for (power, label) in (0..).zip(["1", "10", "100", "1,000", "10,000", "100,000", "1M", "10M", "100M"]) {
        let y = y(10f64.powi(power));
        writeln!(
            svg,
            r##"<path d="M70 {y}H540" stroke="#e4e4e4"/><text x="62" y="{}" text-anchor="end">{label}</text>"##,
            y + 4.0
        )?;
    }
    for (place, label, ..) in points {
        writeln!(svg, r#"<text x="{:.1}" y="390" text-anchor="middle">{label}</text>"#, x(*place))?;
    }
    writeln!(svg, r#"<text x="305" y="415" text-anchor="middle">{axis}</text>"#)?;

    for (row, line) in (0..).zip(LINES.map(Some).into_iter().chain([None])) {
        let mut path = String::new();
        for &(place, _, k, q) in points {
            let mut goal = Goal::new(N, k, ErrorRate::new(ERROR_RATE)?);
            goal.confidence = Confidence::new(1.0 - q)?;
            let mut cost = f64::from(goal.error_free_floor());
            if let Some((strategy, constants, _)) = line {
                (goal.strategy, goal.constants) = (strategy, constants);
                cost = mean_cost(&goal)?;
            }
            write!(path, "{:.1},{:.1} ", x(place), y(cost))?;
        }
        let (name, style) = match line {
            Some((strategy, Constants::Published, colour)) => {
                (format!("{}, published", strategy.name()), format!(r#"stroke="{colour}""#))
            }
            Some((strategy, _, colour)) => (strategy.name().to_owned(), format!(r#"stroke="{colour}""#)),
            None => ("error-free floor".to_owned(), r##"stroke="#555" stroke-dasharray="5 4""##.to_owned()),
        };
        let key = 110 + 26 * row;
        writeln!(
            svg,
            r#"<g fill="none" stroke-width="2" {style}><polyline points="{path}"/><path d="M556 {key}h24"/></g>"#
        )?;
        writeln!(svg, r#"<text x="586" y="{}">{name}</text>"#, key + 4)?;
    }
    Ok(svg + "</svg>\n")
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/images");
    let ratios = [2, 5, 10, 20, 50, 100, 200, 500, 1000]
        .map(|ratio: u32| (f64::from(ratio), ratio.to_string(), N / ratio, 0.05));
    std::fs::write(
        format!("{folder}/cost-by-ratio.svg"),
        chart("Mean comparisons: n = 10,000, p = 0.1, q = 0.05", "n / k", &ratios)?,
    )?;
    let risks = [1, 2, 3, 4, 6, 8, 12]
        .map(|digits: i32| (f64::from(digits), digits.to_string(), N / 10, 0.1f64.powi(digits).max(1e-12)));
    std::fs::write(
        format!("{folder}/cost-by-risk.svg"),
        chart("Mean comparisons: n = 10,000, k = 1,000, p = 0.1", "log₁₀(1 / q)", &risks)?,
    )?;
    Ok(())
}
