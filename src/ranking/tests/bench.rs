//! The sampler of readings against its own model: the truth must be as likely at any rank among the draws.
//!
//! Nothing is assumed of the level and the size of the noise, so that holds exactly whatever they are.

use std::sync::Arc;

use rand::seq::IndexedRandom;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::super::posterior::{Keep, Posterior};
use super::super::readings::spreads::{DRIFT_PRIOR, EFFECTS_PRIOR, ITEMS_PRIOR};
use super::super::readings::tails::{ITEM_TAILS, NOISE_TAILS};
use super::super::readings::{Bench, LIKENESS, Sheet};
use super::*;

const PAIRS: [[u32; 2]; 8] = [[0, 1], [2, 3], [0, 2], [0, 1], [1, 3], [0, 3], [1, 2], [0, 1]];
const DRAWS: usize = 7;

/// Readings of four items from the prior, on so many cases, and the items' true values on a case of the mean level.
fn world(cases: u32, dice: &mut Dice) -> (Input, Vec<f64>) {
    let spread = ITEMS_PRIOR.at(normal(dice));
    let drift = DRIFT_PRIOR.at(normal(dice));
    let variation = if cases > 0 { spread * EFFECTS_PRIOR.at(normal(dice)) } else { 0.0 };
    let tails = NOISE_TAILS.choose_weighted(dice, |&(_, chance)| chance).unwrap().0;
    let values: Vec<f64> = (0..4).map(|_| spread * ITEM_TAILS.sample(dice)).collect();
    let noises = [(); 4].map(|()| (LIKENESS / (0..LIKENESS as u32).map(|_| normal(dice).powi(2)).sum::<f64>()).sqrt());
    let effects = qualities(4 * cases.max(1), variation, dice);

    let mut input = Input::new(measured(4, Aim::Order, Better::Higher), Vec::new(), 0);
    for (turn, pair) in (0..).zip(PAIRS) {
        let case = turn % cases.max(1);
        // So far from 0, no values are taken in logarithms.
        let shared = 1e7 + drift * normal(dice);
        let read = |item: usize| values[item] + effects[4 * case as usize + item] + noises[item] * tails.sample(dice);
        let readings = pair.map(|item| item as usize).map(read).map(|value| value + shared);
        let vote = vote_on(pair, readings[0].total_cmp(&readings[1]));
        input.push_readings(vote.with_case((cases > 0).then_some(case)), readings);
    }
    (input, values.into_iter().map(|value| value + 1e7).collect())
}

fn assert_is_calibrated(cases: u32) {
    const WORLDS: u64 = 500;
    // Of a value, and of the gap between two.
    let mut counts = [[0.0; DRAWS + 1]; 2];
    for seed in 0..WORLDS {
        let mut dice = dice(seed);
        let (input, values) = world(cases, &mut dice);
        let unit = input.field().unit.unwrap();
        let mut bench = Bench::at_medians(Arc::new(Sheet::new(&input, unit)));
        let keep = Keep { sweeps_a_draw: 40, snapshots: false };
        let posterior = Posterior::draw(&mut bench, keep, DRAWS, &mut dice, |_| {});
        let truth: Vec<f64> = values.into_iter().map(|value| unit.quality(value)).collect();
        let figures: [fn(&[f64]) -> f64; 2] = [|all| all[2], |all| all[0] - all[3]];
        for (counts, figure) in counts.iter_mut().zip(figures) {
            counts[posterior.qualities().filter(|drawn| figure(drawn) < figure(&truth)).count()] += 1.0;
        }
    }
    let expected = WORLDS as f64 / (DRAWS + 1) as f64;
    for counts in counts {
        let distance: f64 = counts.iter().map(|count| (count - expected).powi(2) / expected).sum();
        assert!(ChiSquared::new(DRAWS as f64).unwrap().sf(distance) > 1e-4, "{counts:?}");
    }
}

#[test]
fn the_truth_has_any_rank_among_the_draws() {
    assert_is_calibrated(0);
}

#[test]
fn the_same_with_cases() {
    assert_is_calibrated(3);
}
