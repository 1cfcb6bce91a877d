//! Draws the chart of `docs/estimates.md` from seeded runs: `cargo run --release --example calibration`.

use std::cmp::Ordering;
use std::error::Error;
use std::fmt::Write;

use pairpick::ranking::{Aim, Goal, rank};
use rand::rngs::Xoshiro256PlusPlus as Dice;
use rand::{RngExt, SeedableRng};
use rand_distr::{Exp1, StandardNormal};

const N: u32 = 40;
const TOP_K: u32 = 4;
const RUNS: u64 = 800;
/// The jobs of a world are put in so many equal groups, by the confidence that they ended with.
const GROUPS: usize = 5;

struct World {
    name: &'static str,
    colour: &'static str,
    /// Draws an item's quality, in log-odds.
    quality: fn(&mut Dice) -> f64,
    /// The share of votes that go the wrong way however wide the gap.
    lapse: f64,
}

fn normal(dice: &mut Dice) -> f64 {
    dice.sample(StandardNormal)
}

const WORLDS: [World; 4] = [
    World { name: "clear differences", colour: "#117733", quality: |dice| 2.0 * normal(dice), lapse: 0.0 },
    World { name: "faint differences", colour: "#44aacc", quality: |dice| 0.7 * normal(dice), lapse: 0.0 },
    World { name: "a crowded top", colour: "#999933", quality: |dice| -2.0 * dice.sample::<f64, _>(Exp1), lapse: 0.0 },
    World { name: "always 25% wrong", colour: "#882255", quality: |dice| 1e4 * normal(dice), lapse: 0.25 },
];

/// The confidence that a job ended with, and whether its pick was right.
fn play(world: &World, seed: u64) -> Result<(f64, bool), Box<dyn Error>> {
    let mut dice = Dice::seed_from_u64(seed);
    let qualities: Vec<f64> = (0..N).map(|_| (world.quality)(&mut dice)).collect();
    let mut goal = Goal::new(N, Aim::Picks { picks: 1, top_k: TOP_K });
    goal.budget = 5 << (seed % 7);
    let judge = |left: u32, right: u32| {
        let careful = 1.0 / (1.0 + (qualities[right as usize] - qualities[left as usize]).exp());
        let is_left = dice.random_bool(world.lapse + (1.0 - 2.0 * world.lapse) * careful);
        if is_left { Ordering::Greater } else { Ordering::Less }
    };
    let standings = rank(&goal, seed, judge)?;
    let beyond_a_near_tie = qualities[standings.rows()[0].item as usize] + (goal.near_tie / (1.0 - goal.near_tie)).ln();
    let better = qualities.iter().filter(|&&quality| quality > beyond_a_near_tie).count();
    Ok((standings.confidence(), better < TOP_K as usize))
}

fn main() -> Result<(), Box<dyn Error>> {
    let x = |share: f64| 70.0 + 400.0 * share;
    let y = |share: f64| 450.0 - 400.0 * share;
    let mut svg = String::from(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 510" font-family="sans-serif" font-size="13">
<rect width="660" height="510" fill="#fff"/>
<text x="70" y="28" font-size="15" font-weight="bold">Said against true: one of the best 4 of 40</text>
<text x="270" y="495" text-anchor="middle">the confidence that was said</text>
<text transform="translate(20 250) rotate(-90)" text-anchor="middle">the share of picks that were right</text>
<path d="M70 450L470 50" stroke="#555" stroke-dasharray="5 4"/><text x="380" y="330" fill="#555">too sure</text>
"##,
    );
    for percent in (0..=100).step_by(20) {
        let [x, y] = [x(f64::from(percent) / 100.0), y(f64::from(percent) / 100.0)];
        writeln!(svg, r##"<path d="M70 {y}H470M{x} 50V450" stroke="#0002"/>"##)?;
        writeln!(svg, r#"<text x="62" y="{}" text-anchor="end">{percent}%</text>"#, y + 4.0)?;
        writeln!(svg, r#"<text x="{x}" y="470" text-anchor="middle">{percent}%</text>"#)?;
    }
    for (row, world) in (0..).zip(&WORLDS) {
        let mut jobs = (0..RUNS).map(|seed| play(world, seed)).collect::<Result<Vec<(f64, bool)>, _>>()?;
        jobs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut points = String::new();
        for group in jobs.chunks(jobs.len() / GROUPS) {
            let said = group.iter().map(|(said, _)| said).sum::<f64>() / group.len() as f64;
            let right = group.iter().filter(|(_, is_right)| *is_right).count() as f64 / group.len() as f64;
            println!("{}: said {said:.3}, right {right:.3}", world.name);
            write!(points, "{:.1},{:.1} ", x(said), y(right))?;
            writeln!(svg, r#"<circle cx="{:.1}" cy="{:.1}" r="3.5" fill="{}"/>"#, x(said), y(right), world.colour)?;
        }
        let key = 200 + 26 * row;
        writeln!(svg, r#"<g fill="none" stroke-width="2" stroke="{}">"#, world.colour)?;
        writeln!(svg, r#"<polyline points="{points}"/><path d="M490 {key}h24"/></g>"#)?;
        writeln!(svg, r#"<text x="520" y="{}">{}</text>"#, key + 4, world.name)?;
    }
    Ok(std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/images/said-and-true.svg"), svg + "</svg>\n")?)
}
