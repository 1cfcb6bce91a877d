//! Many seeded runs of a plan against made-up or recorded judges.

mod judges;
mod recorded;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use serde::Serialize;

pub(crate) use judges::Judges;
pub(crate) use recorded::Recorded;

use crate::selection::draw::{Draw, Purpose};
use crate::selection::{Plan, select};

#[derive(Debug, PartialEq, Serialize)]
pub(crate) struct Report {
    pub(crate) runs: u64,
    /// Runs whose pick was in the top k.
    pub(crate) successes: u64,
    pub(crate) success_rate: f64,
    /// The Wilson score interval, at 95%.
    pub(crate) success_interval: [f64; 2],
    pub(crate) comparisons: Spread,
    /// The pick's true rank, where 1 is the best.
    pub(crate) rank: Spread,
}

#[derive(Debug, PartialEq, Serialize)]
pub(crate) struct Spread {
    pub(crate) mean: f64,
    pub(crate) min: u64,
    pub(crate) p5: u64,
    pub(crate) median: u64,
    pub(crate) p95: u64,
    pub(crate) max: u64,
}

impl Spread {
    fn of(mut values: Vec<u64>) -> Self {
        values.sort_unstable();
        let [min, p5, median, p95, max] =
            [0, 5, 50, 95, 100].map(|percent: usize| values[((values.len() - 1) * percent + 50) / 100]);
        Self { mean: values.iter().sum::<u64>() as f64 / values.len() as f64, min, p5, median, p95, max }
    }
}

/// Plays at least one run. The report depends on the seed, and not on the number of threads.
pub(crate) fn simulate(
    plan: &Plan,
    judges: &Judges,
    runs: u64,
    seed: u64,
    threads: usize,
    on_run: impl Fn() + Sync,
) -> Report {
    let next = AtomicU64::new(0);
    let play = |run: u64| {
        let mut dice = Draw::new(seed, Purpose::Simulation, [run, 0]);
        let pick = select(plan, dice.word(), |left, right| judges.prefer_left(left, right, &mut dice));
        on_run();
        (pick.comparisons, u64::from(judges.rank(pick.item)))
    };
    let work = || {
        std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
            .take_while(|&run| run < runs)
            .map(play)
            .collect::<Vec<_>>()
    };
    let (costs, ranks): (Vec<u64>, Vec<u64>) = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("a run does not panic")).unzip()
    });
    let successes = ranks.iter().filter(|&&rank| rank <= plan.goal().top_k.into()).count() as u64;
    let success_rate = successes as f64 / runs as f64;
    Report {
        runs,
        successes,
        success_rate,
        success_interval: wilson(success_rate, runs as f64),
        comparisons: Spread::of(costs),
        rank: Spread::of(ranks),
    }
}

fn wilson(rate: f64, trials: f64) -> [f64; 2] {
    let pull = 1.959_964_f64.powi(2) / trials;
    let half_width = (pull * rate * (1.0 - rate) + pull * pull / 4.0).sqrt();
    [-half_width, half_width].map(|offset| ((rate + pull / 2.0 + offset) / (1.0 + pull)).clamp(0.0, 1.0))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::selection::tests::{assert_at_least, assert_at_most, dice, goal};

    #[test]
    fn the_report_is_the_same_on_any_number_of_threads_and_matches_the_bound() {
        let (plan, judges) = (Plan::new(&goal(100, 10, 0.1, 0.05)).unwrap(), Judges::Constant(0.1));
        let report = simulate(&plan, &judges, 20_000, 1, 1, || {});
        assert_eq!(report, simulate(&plan, &judges, 20_000, 1, 3, || {}));
        assert_at_most(report.runs - report.successes, report.runs, plan.failure_bound());
        assert_at_least(report.runs - report.successes, report.runs, plan.failure_bound());
    }

    #[test]
    fn the_interval_is_wilsons() {
        let [low, high] = wilson(0.9, 10.0);
        assert!((low - 0.5958).abs() < 1e-4 && (high - 0.9821).abs() < 1e-4);
    }

    #[test]
    fn close_items_are_confused_more_often() {
        let (judges, mut dice) = (Judges::by_closeness(1000, 1.0), dice(1));
        // Ranks 159 and 501 are one standard deviation apart.
        for (better, worse, rate) in [(499, 500, 0.4994), (158, 500, 0.2689)] {
            let wrong = (0..20_000).filter(|_| judges.prefer_left(worse, better, &mut dice)).count() as u64;
            assert_at_most(wrong, 20_000, rate);
            assert_at_least(wrong, 20_000, rate);
        }
    }

    #[test]
    fn recorded_votes_are_replayed_and_ranked_by_the_truth_or_by_a_fit() {
        let votes = b"judge,winner,loser\nj,b,a\nj,b,a\nj,b,a\nk,a,b\nj,c,b\nk,c,b\n";
        let fitted = Judges::Recorded(Recorded::read(votes, None).unwrap());
        let told = Judges::Recorded(Recorded::read(votes, Some(b"id;truth\na;9\nb;9\nc;1.5\n")).unwrap());
        // Items are numbered as they first appear: b, a, c.
        assert_eq!([0, 1, 2].map(|item| (fitted.rank(item), told.rank(item))), [(2, 1), (3, 1), (1, 3)]);

        let mut dice = dice(1);
        for (left, right, rate) in [(0, 1, 0.75), (1, 2, 0.5)] {
            let wins = (0..4000).filter(|_| fitted.prefer_left(left, right, &mut dice)).count() as u64;
            assert_at_most(wins, 4000, rate);
            assert_at_least(wins, 4000, rate);
        }
        assert!(Recorded::read(votes, Some(b"id,truth\na,1\nb,2\n")).err().unwrap().contains("\"c\""));
        assert!(Recorded::read(b"judge,a,b\nj,x,y\n", None).err().unwrap().contains("winner"));
    }
}
