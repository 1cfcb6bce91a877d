//! On jobs that are drawn from the model's own prior, what is said must be what happens.

use std::sync::LazyLock;

use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::super::evidence::Evidence;
use super::super::link::Link;
use super::super::posterior::{Keep, Posterior};
use super::world::World;
use super::*;
use crate::selection::tests::{assert_at_least, assert_at_most};

const N: u32 = 8;

struct Played {
    qualities: Vec<f64>,
    /// The gap that is a near-tie.
    slack: f64,
    input: Input,
}

/// Three judges give 40 votes, on the pairs that a ranking asks for. In every other job they may tie.
fn played(seed: u64) -> Played {
    let mut dice = dice(seed);
    let world = World::draw(N as usize, 3, seed.is_multiple_of(2), &mut dice);
    let goal = Goal::new(N, Aim::best(1));
    let mut ranking = Ranking::new(&goal, seed).unwrap();
    for judge in (0..3).cycle().take(40) {
        let pair = ranking.next_pair().unwrap();
        ranking.record(world.vote(pair, judge, &mut dice)).unwrap();
    }
    let slack = Link { tie: world.tie, ..Link::PLAIN }.gap_for(goal.near_tie);
    Played { qualities: world.qualities(), slack, input: ranking.input() }
}

impl Played {
    fn standings(&self, aim: &Aim) -> Standings {
        Fit::new(&Input { goal: Goal::new(N, aim.clone()), ..self.input.clone() }).standings()
    }
}

static JOBS: LazyLock<Vec<Played>> = LazyLock::new(|| (0..600).map(played).collect());

/// What each job's standings say, and how right they are.
fn said_and_true(aim: &Aim) -> Vec<(f64, f64)> {
    let of_job = |job: &Played| {
        let standings = job.standings(aim);
        let mut best_first = job.qualities.clone();
        best_first.sort_by(|a, b| b.total_cmp(a));
        let truth = Truth {
            qualities: &job.qualities,
            best_first: &best_first,
            top_line: best_first[aim.top_k() as usize - 1],
            slack: Slack::Gap(job.slack),
            cuts: &[],
        };
        let order: Vec<u32> = standings.rows().iter().map(|row| row.item).collect();
        (standings.confidence(), aim.exact_rightness(&order, &truth))
    };
    JOBS.iter().map(of_job).collect()
}

#[test]
fn the_truth_has_a_uniform_rank_among_the_draws() {
    let mut counts = [0.0; 10];
    for (seed, job) in (0..).zip(JOBS.iter()) {
        let mut dice = dice(seed + 1000);
        let mut chain = Evidence::new(&job.input).likeliest();
        chain.scatter(&mut dice);
        let posterior = Posterior::draw(&mut chain, Keep { sweeps_a_draw: 60, snapshots: false }, 9, &mut dice, |_| {});
        let truth = job.qualities[0] - job.qualities[1];
        counts[posterior.qualities().filter(|draw| draw[0] - draw[1] < truth).count()] += 1.0;
    }
    let expected = JOBS.len() as f64 / 10.0;
    let misfit: f64 = counts.iter().map(|count: &f64| (count - expected).powi(2) / expected).sum();
    assert!(ChiSquared::new(9.0).unwrap().sf(misfit) > 1e-4, "{counts:?}");
}

#[test]
fn a_pick_is_right_as_often_as_is_said_at_every_level() {
    let jobs = said_and_true(&Aim::best(1));
    for level in [0.0..0.7, 0.7..0.9, 0.9..1.0] {
        let (said, right): (Vec<f64>, Vec<f64>) = jobs.iter().filter(|(said, _)| level.contains(said)).copied().unzip();
        let (rate, _) = mean_and_error(&said);
        assert!(said.len() > 60, "too few jobs say {level:?}");
        assert_at_least(right.iter().sum::<f64>() as u64, said.len() as u64, rate);
        assert_at_most(right.iter().sum::<f64>() as u64, said.len() as u64, rate);
    }
}

#[test]
fn bins_and_orders_are_as_right_as_is_said() {
    for aim in [Aim::Bins(vec![2, 3, 3]), Aim::Order] {
        let excesses: Vec<f64> = said_and_true(&aim).iter().map(|(said, right)| said - right).collect();
        let (excess, error) = mean_and_error(&excesses);
        assert!(excess.abs() < DEVIATIONS * error, "{aim:?}: {excess} ± {error}");
    }
}

#[test]
fn a_range_of_ranks_holds_the_truth_nine_times_in_ten() {
    let holds = |job: &&Played| {
        let standings = job.standings(&Aim::Order);
        let row = standings.rows().iter().find(|row| row.item == 0).unwrap();
        let rank = job.qualities.iter().filter(|&&quality| quality >= job.qualities[0]).count() as u32;
        (row.rank_low..=row.rank_high).contains(&rank)
    };
    assert_at_least(JOBS.iter().take(300).filter(holds).count() as u64, 300, 0.9);
}

#[test]
fn a_range_of_scores_holds_the_log_odds_nine_times_in_ten() {
    let holds = |&seed: &u64| {
        let mut dice = dice(seed);
        let qualities = qualities(N, 1.0, &mut dice);
        let vote = |turn: u32| {
            let pair = [turn % N, (turn + 1 + turn / N % (N - 1)) % N];
            vote_on(pair, bradley_terry(&qualities, pair[0], pair[1], &mut dice))
        };
        let standings = fitted(N, &(0..560).map(vote).collect::<Vec<_>>());
        let row = standings.rows().iter().find(|row| row.item == 0).unwrap();
        (row.score_low..row.score_high).contains(&(qualities[0] - qualities.iter().sum::<f64>() / f64::from(N)))
    };
    let held = (0..200).filter(holds).count() as u64;
    assert_at_least(held, 200, 0.9);
    assert_at_most(held, 200, 0.9);
}

#[test]
fn a_near_tie_and_a_score_are_shares_of_the_votes_with_a_tie_as_half() {
    for tie in [0.0, 0.7, 30.0] {
        let link = Link { tie, ..Link::PLAIN };
        assert!((logistic(link.lead(link.gap_for(0.55))) - 0.55).abs() < 1e-9);
        let distracted = Link { lapse: 0.1, care: 0.8, tilt: 1.5, ..link };
        assert!((distracted.lead(0.149) / 0.149 / (distracted.lead(0.151) / 0.151) - 1.0).abs() < 0.003);
    }
}
