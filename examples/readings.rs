//! Sorts 60 simulated chips by their readings in four ways, and prints how many each way places rightly.
//!
//!     cargo run --release --example readings

use pairpick::measure::{Better, Measure};
use pairpick::ranking::{Aim, Error, Goal, Standings, rank, rank_by_readings};
use rand::rngs::Xoshiro256PlusPlus as Dice;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

const CHIPS: u32 = 60;
const BATCHES: u64 = 300;
const BEST_3: &[u32] = &[3, 57];
const BINS: &[u32] = &[6, 18, 36];

/// The chips' true values have a deviation of 1.
#[derive(Clone, Copy)]
struct Task {
    name: &'static str,
    /// Best first. Of two groups, only the first is wanted.
    groups: &'static [u32],
    readings: u32,
    noise: f64,
    /// The deviation of what two readings share that are taken together.
    drift: f64,
    /// The share of readings that are far too low.
    stalls: f64,
}

const STEADY: Task =
    Task { name: "bins of 6, 18 and 36, noise 0.5", groups: BINS, readings: 240, noise: 0.5, drift: 0.0, stalls: 0.0 };
const TASKS: [Task; 5] = [
    Task { name: "best 3, noise 1", groups: BEST_3, noise: 1.0, ..STEADY },
    Task { name: "best 3, noise 0.5", groups: BEST_3, readings: 120, ..STEADY },
    STEADY,
    Task { name: "the same, with a drift of 2", drift: 2.0, ..STEADY },
    Task { name: "the same, with one stall in 20", stalls: 0.05, ..STEADY },
];

struct Rig {
    task: Task,
    values: Vec<f64>,
    dice: Dice,
}

impl Rig {
    fn new(task: Task, seed: u64) -> Self {
        let mut dice = Dice::seed_from_u64(seed);
        let values = (0..CHIPS).map(|_| 100.0 + dice.sample::<f64, _>(StandardNormal)).collect();
        Self { task, values, dice }
    }

    fn read(&mut self, pair: [u32; 2]) -> [f64; 2] {
        let Self { task, values, dice } = self;
        let drift = task.drift * dice.sample::<f64, _>(StandardNormal);
        pair.map(|chip| {
            let stall = if dice.random_bool(task.stalls) { dice.random_range(10.0..60.0) } else { 0.0 };
            values[chip as usize] + drift + task.noise * dice.sample::<f64, _>(StandardNormal) - stall
        })
    }

    /// Reads these chips in turn, two at a time, in a new order each time round.
    fn read_evenly(&mut self, chips: &[u32], count: u32, readings: &mut [Vec<f64>]) {
        let mut turns = Vec::new();
        while turns.len() < count as usize {
            let start = turns.len();
            turns.extend(chips);
            turns[start..].shuffle(&mut self.dice);
        }
        for &pair in turns[..count as usize].as_chunks::<2>().0 {
            for (chip, value) in pair.into_iter().zip(self.read(pair)) {
                readings[chip as usize].push(value);
            }
        }
    }

    /// The mean of each chip's readings. Someone who knows that their rig stalls takes the median.
    fn summaries(&self, readings: &[Vec<f64>]) -> Vec<f64> {
        let summary = |mut own: Vec<f64>| {
            own.sort_by(f64::total_cmp);
            let median = own[(own.len() - 1) / 2].midpoint(own[own.len() / 2]);
            if self.task.stalls > 0.0 { median } else { own.iter().sum::<f64>() / own.len() as f64 }
        };
        readings.iter().cloned().map(summary).collect()
    }

    /// The share of the wanted places that have a chip of the right group.
    fn score(&self, order: &[u32]) -> f64 {
        let groups = self.task.groups.iter().enumerate();
        let by_place: Vec<usize> = groups.flat_map(|(group, &size)| vec![group; size as usize]).collect();
        let mut by_chip = by_place.clone();
        for (chip, &group) in best_first(&self.values).into_iter().zip(&by_place) {
            by_chip[chip as usize] = group;
        }
        let wanted = if let [picks, _] = self.task.groups { *picks } else { CHIPS };
        let places = order.iter().zip(by_place).take(wanted as usize);
        places.filter(|&(&chip, group)| by_chip[chip as usize] == group).count() as f64 / f64::from(wanted)
    }
}

fn best_first(values: &[f64]) -> Vec<u32> {
    let mut chips: Vec<u32> = (0..CHIPS).collect();
    chips.sort_by(|&a, &b| values[b as usize].total_cmp(&values[a as usize]));
    chips
}

/// It forgives no near-tie, and so as good as always uses its whole budget.
fn goal(task: Task) -> Goal {
    let aim = if let [picks, _] = task.groups { Aim::best(*picks) } else { Aim::Bins(task.groups.to_vec()) };
    let mut goal = Goal::new(CHIPS, aim);
    goal.budget = task.readings / 2;
    goal.confidence = 0.999;
    goal.near_tie = 0.5;
    goal
}

fn order_of(standings: Standings) -> Vec<u32> {
    standings.rows().iter().map(|row| row.item).collect()
}

fn by_votes(rig: &mut Rig, seed: u64) -> Result<Vec<u32>, Error> {
    let goal = goal(rig.task);
    let compare = |left, right| {
        let [left, right] = rig.read([left, right]);
        left.total_cmp(&right)
    };
    rank(&goal, seed, compare).map(order_of)
}

fn by_values(rig: &mut Rig, seed: u64) -> Result<Vec<u32>, Error> {
    let mut goal = goal(rig.task);
    goal.measure = Some(Measure::new(Better::Higher));
    rank_by_readings(&goal, seed, |left, right| rig.read([left, right])).map(order_of)
}

/// Each round has an equal part of the readings, and drops half of the chips: the worse half for picks, and for bins
/// those that are furthest from a cut. With one round it is an even split.
fn by_halving(rig: &mut Rig, rounds: u32) -> Vec<u32> {
    let mut readings = vec![Vec::new(); CHIPS as usize];
    let mut chips: Vec<u32> = (0..CHIPS).collect();
    let mut left = rig.task.readings;
    for round in 0..rounds {
        let count = (left / (rounds - round)).max(chips.len() as u32).min(left) / 2 * 2;
        rig.read_evenly(&chips, count, &mut readings);
        left -= count;

        let values = rig.summaries(&readings);
        let order = best_first(&values);
        let line =
            |above: u32| values[order[above as usize - 1] as usize].midpoint(values[order[above as usize] as usize]);
        let distance = |chip: u32| match *rig.task.groups {
            [first, second, _] => [first, first + second]
                .map(|above| (values[chip as usize] - line(above)).abs())
                .into_iter()
                .fold(f64::MAX, f64::min),
            _ => -values[chip as usize],
        };
        chips.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        chips.truncate(chips.len().div_ceil(2));
    }
    best_first(&rig.summaries(&readings))
}

fn main() -> Result<(), Error> {
    println!("| right | readings | votes only | an even split | successive halving | pairpick |");
    println!("|---|---|---|---|---|---|");
    for task in TASKS {
        let mut shares = [0.0; 4];
        for seed in 0..BATCHES {
            let rig = &mut Rig::new(task, seed);
            let rounds = if task.groups == BINS { 2 } else { 4 };
            let orders = [by_votes(rig, seed)?, by_halving(rig, 1), by_halving(rig, rounds), by_values(rig, seed)?];
            for (share, order) in shares.iter_mut().zip(orders) {
                *share += rig.score(&order) / BATCHES as f64;
            }
        }
        let shares = shares.map(|share| format!("{:.0}%", 100.0 * share));
        println!("| {} | {} | {} |", task.name, task.readings, shares.join(" | "));
    }
    Ok(())
}
