//! What makes a large fit quick changes none of its figures.

use super::super::evidence::Evidence;
use super::super::sampler::{Likelihood, Ratio};
use super::*;

/// Votes between items whose ranks are at most `reach` apart.
fn among_neighbours(qualities: &[f64], reach: u32, count: usize, dice: &mut Dice) -> Vec<Vote> {
    let vote = |_| {
        let left = dice.random_range(0..qualities.len() as u32 - reach);
        let right = left + dice.random_range(1..=reach);
        let [left, right] = if dice.random() { [left, right] } else { [right, left] };
        vote_on([left, right], bradley_terry(qualities, left, right, dice))
    };
    (0..count).map(vote).collect()
}

fn evenly_spaced(n: u32, width: f64) -> Vec<f64> {
    (0..n).map(|item| -width * f64::from(item) / f64::from(n)).collect()
}

#[test]
fn an_items_votes_weigh_the_same_singly_as_by_their_cells() {
    let mut dice = dice(1);
    let votes = among_neighbours(&evenly_spaced(12, 3.0), 6, 50, &mut dice).into_iter().zip(0..);
    let votes = votes.map(|(vote, turn)| Vote { is_tie: turn % 7 == 0, ..vote.by(turn % 3) }).collect();
    let mut chain = Evidence::new(&Input::new(Goal::new(12, Aim::Order), votes, 1)).likeliest();
    chain.run(20, &mut dice);
    let pairs = &chain.state.meetings.pairs;
    let strengths: Vec<f64> = (0..12).map(|_| dice.random_range(0.3..3.0)).collect();
    let offsets: Vec<f32> = pairs.iter().map(|_| dice.random_range(0.5..2.0)).collect();
    for item in 0..12 {
        let mut moved = strengths.clone();
        moved[item] = 1.7;
        let mut by_cells = Ratio::ONE;
        for (pair, items) in pairs.iter().enumerate() {
            let [first, second] = items.map(usize::from);
            let meeting = |strengths: &[f64]| [strengths[first] * f64::from(offsets[pair]), strengths[second]];
            chain.likelihood.weigh(pair, meeting(&strengths), meeting(&moved), &mut by_cells);
        }
        let singly = chain.likelihood.weigh_item(item, [strengths[item], 1.7], &strengths, &offsets).unwrap();
        assert!((singly.ln() - by_cells.ln()).abs() < 1e-6);
    }
}

#[test]
fn win_rates_in_a_large_field_are_near_the_true_ones() {
    let qualities = evenly_spaced(300, 5.0);
    let mut dice = dice(2);
    let random_vote = |_| {
        let left = dice.random_range(0..300);
        let right = (left + dice.random_range(1..300)) % 300;
        vote_on([left, right], bradley_terry(&qualities, left, right, &mut dice))
    };
    let standings = fitted(300, &(0..6000).map(random_vote).collect::<Vec<_>>());
    let square = |row: &Standing| {
        let shares = qualities.iter().map(|other| logistic(qualities[row.item as usize] - other));
        (row.win_rate - shares.sum::<f64>() / 300.0).powi(2)
    };
    // An item's 40 votes give its share to within this.
    let error = 0.5 / 40_f64.sqrt();
    assert!(standings.rows.iter().map(square).sum::<f64>() / 300.0 < error * error);
}

#[test]
fn only_a_small_risk_takes_many_draws() {
    let draws = |votes: Vec<Vote>| {
        let goal = Goal { confidence: 0.999, near_tie: 0.5, ..Goal::new(2, Aim::best(1)) };
        Fit::new(&Input::new(goal, votes, 1)).posterior.len()
    };
    assert!(draws(duel([0, 1], 11, 9, 0)) <= 4000);
    assert!(draws(duel([0, 1], 90, 10, 0)) >= 19_990);
}
