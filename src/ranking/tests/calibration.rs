//! On jobs that are drawn from the model's own prior, what is said must be what happens.

use std::sync::LazyLock;

use rand_distr::Exp1;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::super::evidence::Evidence;
use super::super::model::{BEND_PRIOR, CAREFUL_SHARE, MEAN_LAPSE, SLOPE_PRIOR, Scale};
use super::super::posterior::Posterior;
use super::super::sampler::Chain;
use super::*;
use crate::selection::tests::{assert_at_least, assert_at_most};

const N: u32 = 8;

struct Played {
    merits: Vec<f64>,
    qualities: Vec<f64>,
    votes: Vec<Vote>,
}

/// Three judges give 40 votes, on the pairs that a ranking asks for.
fn played(seed: u64) -> Played {
    let mut dice = dice(seed);
    let slope = SLOPE_PRIOR.at(normal(&mut dice));
    let scale = Scale { slope, top_slope: slope * BEND_PRIOR.at(normal(&mut dice)) };
    let lapse = (MEAN_LAPSE * dice.sample::<f64, _>(Exp1)) % 0.5;
    let cares = [(); 3].map(|()| if dice.random_bool(CAREFUL_SHARE) { 1.0 } else { dice.random() });
    let merits = qualities(N, 1.0, &mut dice);
    let qualities: Vec<f64> = merits.iter().map(|&merit| scale.quality(merit)).collect();

    let mut ranking = Ranking::new(&Goal::new(N, Aim::best(1)), seed).unwrap();
    for judge in (0..3).cycle().take(40) {
        let [left, right] = ranking.next_pair().unwrap();
        let gap = qualities[left as usize] - qualities[right as usize];
        let chance = chance_of(Vote::win(left, right), ranking.votes(), gap, lapse, cares[judge as usize]);
        let vote = if dice.random_bool(chance) { Vote::win(left, right) } else { Vote::win(right, left) };
        ranking.record(vote.by(judge)).unwrap();
    }
    Played { merits, qualities, votes: ranking.votes().to_vec() }
}

static JOBS: LazyLock<Vec<Played>> = LazyLock::new(|| (0..600).map(played).collect());

/// What each job's standings say, and how right they are.
fn said_and_true(aim: &Aim) -> Vec<(f64, f64)> {
    let goal = Goal::new(N, aim.clone());
    let of_job = |job: &Played| {
        let standings = standings(&goal, &job.votes, 1).unwrap();
        let mut best_first = job.qualities.clone();
        best_first.sort_by(|a, b| b.total_cmp(a));
        let truth = Truth {
            qualities: &job.qualities,
            best_first: &best_first,
            top_line: best_first[aim.top_k() as usize - 1],
        };
        let order: Vec<u32> = standings.rows().iter().map(|row| row.item).collect();
        (standings.confidence(), aim.exact_rightness(&order, &truth, goal.slack()))
    };
    JOBS.iter().map(of_job).collect()
}

#[test]
fn the_truth_has_a_uniform_rank_among_the_draws() {
    let mut counts = [0.0; 10];
    for (seed, job) in (0..).zip(JOBS.iter()) {
        let evidence = Evidence::new(N as usize, &job.votes);
        let mut dice = dice(seed + 1000);
        let mut chain = Chain::start(&evidence, &mut dice);
        let posterior = Posterior::draw(&mut chain, &evidence, 100, 9 * 50, &mut dice);
        counts[posterior.merits().step_by(50).filter(|draw| f64::from(draw[0]) < job.merits[0]).count()] += 1.0;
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
        let standings = standings(&Goal::new(N, Aim::Order), &job.votes, 1).unwrap();
        let row = standings.rows().iter().find(|row| row.item == 0).unwrap();
        let rank = job.merits.iter().filter(|&&merit| merit >= job.merits[0]).count() as u32;
        (row.rank_low..=row.rank_high).contains(&rank)
    };
    assert_at_least(JOBS.iter().take(300).filter(holds).count() as u64, 300, 0.9);
}
