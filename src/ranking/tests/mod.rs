//! Seeded tests of the model and of the choice of pairs.

mod calibration;
mod forecasts;
mod integration;
mod play;

use std::cmp::Ordering;

use rand::{RngExt, SeedableRng};

use super::model::{Dice, normal};
use super::*;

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
    if verdict == Ordering::Greater { Vote::win(left, right) } else { Vote::win(right, left) }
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

/// The chance that `vote` goes as it did, or for a tie the geometric mean of both ways, written from the model's
/// description and not from its code.
fn chance_of(vote: Vote, earlier: &[Vote], gap: f64, lapse: f64, care: f64) -> f64 {
    let on_pair = || earlier.iter().filter(|other| other.pair() == vote.pair());
    let wins: f64 =
        on_pair().map(|other| if other.is_tie { 0.5 } else { f64::from(other.winner == vote.winner) }).sum();
    let fresh = lapse + (1.0 - 2.0 * lapse) * logistic(gap);
    let careful = (model::FRESH_VOTES * fresh + wins) / (model::FRESH_VOTES + on_pair().count() as f64);
    let chance = care * careful + (1.0 - care) / 2.0;
    if vote.is_tie { (chance * (1.0 - chance)).sqrt() } else { chance }
}
