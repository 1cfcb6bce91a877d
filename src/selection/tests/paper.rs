use std::f64::consts::LN_2;
use std::sync::Arc;

use super::*;
use crate::selection::matches::Part;
use crate::selection::odds::Odds;
use crate::selection::paper::oracle::{self, Oracle};
use crate::selection::paper::reduction::{self, Heats, Pool};
use crate::selection::paper::tester::{Tester, Tests};
use crate::selection::paper::tournament::Rounds;
use crate::selection::paper::{boost, find_min};

const PAPER: [Strategy; 4] =
    [Strategy::FindMin, Strategy::ReductionTester, Strategy::ReductionTournament, Strategy::ReductionRace];

fn sets_of(plan: &Plan) -> &reduction::Sets {
    let Layout::Reduction { sets, .. } = &plan.layout else { panic!("not a reduction") };
    sets
}

#[test]
fn the_published_constants_are_as_printed() {
    assert_eq!([0.0, 0.1, 0.25, 0.4, 0.45].map(boost::c_p), [4, 6, 12, 60, 220]);
    assert_eq!(
        [Constants::Published, Constants::Exact].map(|constants| reduction::set_count(0.05, constants)),
        [886, 72]
    );

    let plan = plan(goal(1000, 70, 0.1, 0.05), Strategy::ReductionTester, Constants::Published);
    assert_eq!(sets_of(&plan).size, 43);
    // ceil(ln(2 / 0.1)) = 3 in the first round of each set.
    assert_eq!(sets_of(&plan).rounds[0], Rule::majority(2 * 6 * 3 + 1));

    let tests = Tests::new(0.1, 0.025, Constants::Published);
    assert_eq!((tests.comparison, tests.phases.len()), (Rule::majority(6 * 6 + 1), 32));
    assert_eq!(tests.phases[0], Rule::majority(2 * 60 * 5 + 1));
    assert_eq!(Tests::new(0.0625, 0.025, Constants::Published).comparison, Rule::SINGLE_VOTE);

    let rounds = Rounds::new(886, 0.1, 0.025, Constants::Published);
    assert_eq!((rounds.qualifiers.count, rounds.qualifiers.size), (1024, 2));
    assert_eq!([rounds.rounds[0], rounds.rounds[9]], [2, 710].map(|t| Rule::majority(2 * 6 * t + 3)));
}

#[test]
fn lemma_1_majorities_err_at_most_e_to_the_minus_t() {
    for p in [0.01, 0.1, 0.25, 0.4, 0.45] {
        for t in [1, 2, 5, 30, 800] {
            assert!(Odds::of(boost::majority(p, t), p).ln_error <= -f64::from(t), "p={p} t={t}");
        }
    }
}

#[test]
fn find_min_halves_its_error_each_round() {
    for &constants in Constants::ALL {
        let rounds = find_min::rounds(1000, 0.2, 0.05, constants);
        assert_eq!(rounds.len(), 10);
        for (round, &rule) in (1..).zip(&rounds) {
            assert!(Odds::of(rule, 0.2).error() <= 0.05 / 2f64.powi(round));
        }
    }
}

#[test]
fn lemma_2_three_quarters_of_the_winners_are_small() {
    let plan = plan(goal(200, 20, 0.2, 0.05), Strategy::ReductionTester, Constants::Exact);
    let (runs, sets) = (150, sets_of(&plan));
    let large_winners: Vec<u64> = (0..runs)
        .map(|seed| {
            let (mut heats, mut judge) = (Heats::new(sets, Pool::Items(200), seed), noisy(0.2, seed));
            while let Some(playing) = heats.next_match() {
                heats.finish(&decide(playing, &mut judge));
            }
            heats.winners().unwrap().iter().filter(|&&item| item >= 20).count() as u64
        })
        .collect();
    let (large, all) = (large_winners.iter().sum(), runs * u64::from(sets.count));
    assert!(sets.failure(0.9, 0.2) < 1.0 / 6.0);
    assert_at_most(large, all, sets.failure(0.9, 0.2));
    assert_at_least(large, all, 0.9f64.powi(30));
    let short = large_winners.iter().filter(|&&large| 4 * large > u64::from(sets.count)).count();
    assert_at_most(short as u64, runs, reduction::figures(sets, &plan.goal).failure_bound);
}

#[test]
fn sets_open_only_as_work_is_asked_for() {
    let plan = plan(goal(1000, 100, 0.1, 0.05), Strategy::ReductionTester, Constants::Published);
    let mut selection = Selection::new(&plan, 1);
    let sets: Vec<u32> =
        std::iter::from_fn(|| selection.next_match()).take(100).map(|playing| playing.id.group()).collect();
    // A set of 30 has 15 matches that can be played at once.
    assert!(sets.len() == 100 && sets.iter().all(|&set| set < 8), "{sets:?}");
}

#[test]
fn the_oracle_errs_under_two_fifths_at_both_edges() {
    let (pool, queries): (Arc<[u32]>, u64) = ((0..120).collect(), 40_000);
    for p in [0.0625, 0.3] {
        let rule = oracle::comparison_rule(p, Constants::Exact);
        let flip = Odds::of(rule, p).error();
        // The last of the best third, and the first of the worst quarter.
        for (subject, is_small, misleading) in [(39, true, 39.0 / 119.0), (90, false, 29.0 / 119.0)] {
            let (mut oracle, mut judge) = (Oracle::new(pool.clone(), subject, dice(1)), noisy(p, 2));
            let wrong = (0..queries).filter(|&query| {
                let playing = oracle.query(MatchId::new(Part::Tester, 0, query as u32), rule);
                oracle.reports_small(&decide(playing, &mut judge)) != is_small
            });
            let (wrong, rate) = (wrong.count() as u64, misleading * (1.0 - flip) + (1.0 - misleading) * flip);
            assert!(rate < oracle::ERROR);
            assert_at_most(wrong, queries, rate);
            assert_at_least(wrong, queries, rate);
        }
    }
}

#[test]
fn a_test_rejects_the_worst_quarter_and_accepts_the_best_third() {
    let (pool, tests): (Arc<[u32]>, _) = ((0..60).collect(), Tests::new(0.1, 0.05, Constants::Exact));
    let (mut best, mut worst) = ([0; 2], [0; 2]);
    for seed in 0..3000 {
        let subject = Draw::new(seed, Purpose::TesterPhase, [0, 0]).below(60);
        let (mut tester, mut judge) = (Tester::new(&tests, pool.clone(), seed), noisy(0.1, seed));
        while let Some(playing) = tester.next_match().filter(|playing| playing.id.group() == 0) {
            tester.finish(&decide(playing, &mut judge));
        }
        assert!(tester.winner().is_none_or(|winner| winner == subject));
        match subject {
            0..20 => best[usize::from(tester.winner().is_some())] += 1,
            45.. => worst[usize::from(tester.winner().is_some())] += 1,
            _ => {}
        }
    }
    assert_at_most(best[0], best[0] + best[1], 0.025);
    assert_at_most(worst[1], worst[0] + worst[1], 0.025);
}

#[test]
fn the_tester_stops_at_its_cap_when_every_test_fails() {
    let tests = Tests::new(0.05, 0.25, Constants::Exact);
    let mut tester = Tester::new(&tests, (0..60).collect(), 1);
    while let Some(playing) = tester.next_match() {
        let subject = Draw::new(1, Purpose::TesterPhase, [playing.id.group().into(), 0]).below(60);
        tester.finish(&decide(playing, &mut |left, _| left != subject));
    }
    assert_eq!((tester.phase(), tester.passed()), (12, None));
    assert!(tester.winner().is_some());
}

#[test]
fn lemma_6_the_tournament_fails_at_most_rho_to_the_seats_plus_one() {
    for (m, p) in [(4, 0.0), (72, 0.1), (72, 0.25), (886, 0.1), (886, 0.45), (6000, 0.3)] {
        for &constants in Constants::ALL {
            let rounds = Rounds::new(m, p, 0.25, constants);
            let promised = -f64::from(rounds.qualifiers.count + 1) * LN_2;
            assert!(rounds.ln_failure(p).is_finite() && rounds.ln_failure(p) <= promised, "m={m} p={p} {constants:?}");
        }
    }
}

#[test]
fn every_strategy_keeps_its_bound_and_its_costs_in_the_corners() {
    // n, k, p, q, runs
    let cells = [
        (60, 6, 0.1, 0.3, 300),
        (12, 1, 0.2, 0.3, 300),
        (5, 4, 0.2, 0.1, 300),
        (2, 1, 0.3, 0.3, 300),
        (30, 3, 0.0, 0.3, 300),
        (9, 3, 0.45, 0.4, 60),
    ];
    for (n, k, p, q, runs) in cells {
        for strategy in PAPER {
            for (constants, runs) in [(Constants::Exact, runs), (Constants::Published, if p < 0.4 { 2 } else { 0 })] {
                let plan = plan(goal(n, k, p, q), strategy, constants);
                let picks: Vec<Pick> = (0..runs).map(|seed| select(&plan, seed, noisy(p, seed))).collect();
                assert!(plan.failure_bound() <= q + 1e-12);
                assert_at_most(picks.iter().filter(|pick| pick.item >= k).count() as u64, runs, plan.failure_bound());
                assert!(picks.iter().all(|pick| pick.comparisons <= plan.max_comparisons()), "{plan:?}");
                let excess = picks.iter().map(|pick| pick.comparisons as f64 - plan.expected_comparisons());
                let (sum, squares) = excess.fold((0.0, 0.0), |(sum, squares), x| (sum + x, squares + x * x));
                assert!(sum <= 4.0 * f64::sqrt(squares), "{plan:?} is dearer than quoted");
            }
        }
    }
}

#[test]
fn the_testers_cost_grows_as_n_over_k_times_log_one_over_q() {
    let cost_per_unit = |ratio: u32, q: f64| {
        let plan = plan(goal(1000 * ratio, 1000, 0.1, q), Strategy::ReductionTester, Constants::Exact);
        let total: u64 = (0..5).map(|seed| select(&plan, seed, noisy(0.1, seed)).comparisons).sum();
        total as f64 / (f64::from(ratio) * -q.ln())
    };
    // n/k spans a factor of 16 and log(1/q) a factor of 4.
    let costs =
        [(10, 1e-3), (160, 1e-3), (10, 1e-12), (40, 1e-6), (160, 1e-12)].map(|(ratio, q)| cost_per_unit(ratio, q));
    assert!(costs.iter().all(|cost| (0.75..1.33).contains(&(cost / costs[3]))), "{costs:?}");
}

#[test]
fn a_panel_is_honoured_or_refused_with_the_reason() {
    let with_panel = |strategy, size| Plan::new(&Goal { strategy, panel_size: Some(size), ..goal(100, 10, 0.1, 0.05) });
    for strategy in PAPER {
        assert!(matches!(with_panel(strategy, 5), Err(PlanError::PanelUnsupported(_))));
    }
    assert!(with_panel(Strategy::FindMin, 25).unwrap().rounds().unwrap().iter().all(|rule| rule.max_votes <= 25));
}
