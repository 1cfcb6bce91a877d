//! Seeded tests of the model and of the choice of pairs.

mod bench;
mod calibration;
mod cases;
mod changes;
mod dealing;
mod forecasts;
mod integration;
mod play;
mod readings;
mod rigs;
mod shapes;
mod shortcuts;
mod warnings;
mod world;

use std::cmp::Ordering;

use rand::{RngExt, SeedableRng};

use super::dice::{Dice, normal};
use super::posterior::Sampler;
use super::*;
use crate::measure::{Better, Measure, Tolerance};

fn dice(seed: u64) -> Dice {
    Dice::seed_from_u64(seed.wrapping_mul(0x9e37_79b9) + 1)
}

fn logistic(gap: f64) -> f64 {
    1.0 / (1.0 + (-gap).exp())
}

/// Qualities that are normal with this deviation, in log-odds.
fn qualities(n: u32, spread: f64, dice: &mut Dice) -> Vec<f64> {
    (0..n).map(|_| spread * normal(dice)).collect()
}

fn bradley_terry(qualities: &[f64], left: u32, right: u32, dice: &mut Dice) -> Ordering {
    let is_left = dice.random_bool(logistic(qualities[left as usize] - qualities[right as usize]));
    if is_left { Ordering::Greater } else { Ordering::Less }
}

fn vote_on([left, right]: [u32; 2], verdict: Ordering) -> Vote {
    if verdict == Ordering::Greater { Vote::win(left, right) } else { Vote::win(right, left) }.with_left(left)
}

/// One item's wins, losses and ties against another, in that order, with the sides taken in turn.
fn duel([one, other]: [u32; 2], wins: u32, losses: u32, ties: u32) -> Vec<Vote> {
    let kinds = [(Vote::win(one, other), wins), (Vote::win(other, one), losses), (Vote::tie(one, other), ties)];
    let votes = kinds.into_iter().flat_map(|(vote, count)| std::iter::repeat_n(vote, count as usize));
    votes.zip([one, other].into_iter().cycle()).map(|(vote, left)| vote.with_left(left)).collect()
}

fn measured(n: usize, aim: Aim, better: Better) -> Goal {
    Goal { measure: Some(Measure::new(better)), ..Goal::new(n as u32, aim) }
}

fn fitted(n: u32, votes: &[Vote]) -> Standings {
    standings(&Goal::new(n, Aim::best(1)), votes, 1).unwrap()
}

fn comparisons(standings: &Standings) -> u32 {
    standings.rows().iter().map(|row| row.wins + row.losses + row.ties).sum::<u32>() / 2
}

/// A mean and its standard error.
fn mean_and_error(values: &[f64]) -> (f64, f64) {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    (mean, (values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (count - 1.0) / count).sqrt())
}

/// A normal value passes this once in 10,000 times.
const DEVIATIONS: f64 = 3.9;
