//! The sampler against a sum over a grid of all the unknowns.

use super::super::evidence::Evidence;
use super::super::model::{BEND_PRIOR, CAREFUL_SHARE, MEAN_LAPSE, SLOPE_PRIOR, Scale};
use super::super::sampler::Chain;
use super::*;

/// Evenly spaced points of a standard normal, with their weights.
fn normal_grid(points: u32) -> Vec<(f64, f64)> {
    let at = |step: u32| 8.0 * (f64::from(step) + 0.5) / f64::from(points) - 4.0;
    (0..points).map(at).map(|z| (z, (-z * z / 2.0).exp())).collect()
}

/// What is compared: the first and the last item's merit, the slope's logarithm, ten lapses and the care.
type Figures = [f64; 5];

fn integrated(n: u32, votes: &[Vote]) -> Figures {
    let merits = normal_grid(if n == 2 { 32 } else { 16 });
    let lapses: Vec<(f64, f64)> = (0..20)
        .map(|step| (f64::from(step) + 0.5) / 20.0)
        .map(|root: f64| {
            // Even steps in the root put more points where the prior is steep.
            let lapse = root * root / 2.0;
            (lapse, root * (-lapse / MEAN_LAPSE).exp())
        })
        .collect();
    let careless = [0.125, 0.375, 0.625, 0.875].map(|care| (care, (1.0 - CAREFUL_SHARE) / 4.0));
    let mut sums = [0.0; 5];
    let mut total = 0.0;
    for point in 0..merits.len().pow(n) {
        let items: Vec<(f64, f64)> = (0..n).map(|item| merits[point / merits.len().pow(item) % merits.len()]).collect();
        let of_items: f64 = items.iter().map(|(_, weight)| weight).product();
        for (slope, of_slope) in normal_grid(8) {
            for (bend, of_bend) in normal_grid(6) {
                let slope = SLOPE_PRIOR.at(slope);
                let scale = Scale { slope, top_slope: slope * BEND_PRIOR.at(bend) };
                let weight = of_items * of_slope * of_bend;
                if weight < 1e-5 {
                    continue;
                }
                let quality = |item: u32| scale.quality(items[item as usize].0);
                for &(lapse, of_lapse) in &lapses {
                    for (care, of_care) in careless.into_iter().chain([(1.0, CAREFUL_SHARE)]) {
                        let of_vote = |(at, &vote): (usize, &Vote)| {
                            chance_of(vote, &votes[..at], quality(vote.winner) - quality(vote.loser), lapse, care)
                        };
                        let weight =
                            weight * of_lapse * of_care * votes.iter().enumerate().map(of_vote).product::<f64>();
                        let figures = [items[0].0, items[n as usize - 1].0, slope.ln(), 10.0 * lapse, care];
                        sums.iter_mut().zip(figures).for_each(|(sum, figure)| *sum += weight * figure);
                        total += weight;
                    }
                }
            }
        }
    }
    sums.map(|sum| sum / total)
}

/// The means of long stretches of the chain, which are as good as independent.
fn sampled(n: u32, votes: &[Vote]) -> Vec<Figures> {
    let evidence = Evidence::new(n as usize, votes);
    let mut dice = dice(1);
    let mut chain = Chain::start(&evidence, &mut dice);
    chain.meet(&evidence);
    let stretch = |_| {
        let mut means = [0.0; 5];
        for _ in 0..4000 {
            chain.sweep(&evidence, &mut dice);
            let figures = [
                chain.merits[0],
                chain.merits[n as usize - 1],
                chain.scale.slope.ln(),
                10.0 * chain.lapse,
                chain.cares[0],
            ];
            means.iter_mut().zip(figures).for_each(|(mean, figure)| *mean += figure / 4000.0);
        }
        means
    };
    (0..100).map(stretch).collect()
}

fn assert_agrees(n: u32, votes: &[Vote]) {
    /// What the grid's coarseness may cost.
    const GRID_ERROR: f64 = 0.006;
    let stretches = sampled(n, votes);
    for (figure, exact) in integrated(n, votes).into_iter().enumerate() {
        let (mean, error) = mean_and_error(&stretches.iter().map(|means| means[figure]).collect::<Vec<_>>());
        assert!(
            (mean - exact).abs() < DEVIATIONS * error + GRID_ERROR,
            "figure {figure}: {mean} ± {error}, not {exact}"
        );
        assert!(error < 0.012, "figure {figure} is too rough to show anything");
    }
}

#[test]
fn two_items_with_repeats_and_a_tie() {
    let win = Vote::win(0, 1);
    assert_agrees(2, &[win, win, Vote::tie(1, 0), win, Vote::win(1, 0), win, win]);
}

#[test]
fn three_items_with_an_upset() {
    assert_agrees(3, &[Vote::win(0, 1), Vote::win(1, 2), Vote::win(0, 1), Vote::win(2, 0), Vote::win(1, 2)]);
}
