//! The sampler against the exact posterior: draws from the prior, each weighed by the chance of the votes.

use super::super::evidence::Evidence;
use super::world::World;
use super::*;

const FIGURES: [&str; 7] = ["gap", "slope", "spread", "lapse", "tie", "edge", "care"];
type Figures = [f64; FIGURES.len()];

/// Each is bounded or in logarithms, so that no rare draw rules its mean.
fn figures(qualities: &[f64], [slope, spread, lapse, tie, edge, care]: [f64; 6]) -> Figures {
    let gap = qualities[0] - qualities[qualities.len() - 1];
    [gap.tanh(), slope.ln() / 2.0, spread.ln() / 2.0, 10.0 * lapse, tie.ln_1p(), edge.tanh(), care]
}

fn weighted_mean(draws: impl Iterator<Item = (f64, Figures)>) -> Figures {
    let mut sums = Figures::default();
    let mut total = 0.0;
    for (weight, figures) in draws {
        sums.iter_mut().zip(figures).for_each(|(sum, figure)| *sum += weight * figure);
        total += weight;
    }
    sums.map(|sum| sum / total)
}

/// The means of 40 batches.
fn exact(n: usize, votes: &[Vote]) -> Vec<Figures> {
    let judges = votes.iter().map(|vote| vote.judge as usize + 1).max().unwrap();
    let has_ties = votes.iter().any(|vote| vote.is_tie);
    let mut dice = dice(2);
    let mut draw = |_| {
        let world = World::draw(n, judges, has_ties, &mut dice);
        let World { slope, spread, lapse, tie, edge, .. } = world;
        let weight = votes.iter().map(|&vote| world.chance_of(vote)).product();
        (weight, figures(&world.qualities(), [slope, spread, lapse, tie, edge, world.habits[0][0]]))
    };
    (0..40).map(|_| weighted_mean((0..15_000).map(&mut draw))).collect()
}

/// The means of 40 long stretches of the chain, which are as good as independent.
fn sampled(n: usize, votes: &[Vote]) -> Vec<Figures> {
    let mut dice = dice(1);
    let mut chain = Evidence::new(&Input::new(Goal::new(n as u32, Aim::Order), votes.to_vec(), 0)).likeliest();
    chain.scatter(&mut dice);
    let mut draw = |_| {
        chain.sweep(&mut dice);
        let state = &chain.state;
        let judging = &chain.likelihood;
        let manner = judging.manner;
        let own = [state.scale.slope, state.spread, manner.lapse, manner.tie, manner.edge, judging.habits[0].care];
        (1.0, figures(&state.against_the_field(&mut dice).0, own))
    };
    (0..40).map(|_| weighted_mean((0..15_000).map(&mut draw))).collect()
}

fn assert_agrees(n: usize, votes: &[Vote]) {
    let both = [exact(n, votes), sampled(n, votes)];
    for (figure, name) in FIGURES.iter().enumerate() {
        let of =
            |batches: &Vec<Figures>| mean_and_error(&batches.iter().map(|means| means[figure]).collect::<Vec<_>>());
        let [(exact, exact_error), (sampled, sampled_error)] = both.each_ref().map(of);
        let error = exact_error.hypot(sampled_error);
        assert!((sampled - exact).abs() <= DEVIATIONS * error + 1e-9, "{name}: {sampled} ± {error}, not {exact}");
        assert!(error < 0.02, "{name} is too rough to show anything: ± {error}");
    }
}

#[test]
fn two_items_with_repeats_and_ties() {
    assert_agrees(2, &duel([0, 1], 7, 2, 2));
}

#[test]
fn three_items_in_a_circle() {
    assert_agrees(3, &[duel([0, 1], 3, 0, 0), duel([1, 2], 2, 0, 0), duel([2, 0], 2, 0, 0)].concat());
}

#[test]
fn five_items_of_which_some_never_met_and_a_judge_who_keeps_to_the_left() {
    let of_the_left =
        [[4, 0], [3, 1], [0, 4], [2, 0], [1, 0]].map(|[left, right]| Vote::win(left, right).with_left(left));
    let careful = [duel([0, 4], 4, 0, 0), duel([1, 3], 2, 0, 0), duel([0, 2], 2, 0, 0)].concat();
    assert_agrees(5, &of_the_left.into_iter().chain(careful.iter().map(|vote| vote.by(1))).collect::<Vec<_>>());
}
