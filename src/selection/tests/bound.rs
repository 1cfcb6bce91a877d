use super::*;
use crate::selection::odds::Odds;

/// A match's error and expected votes, by trying every sequence of votes.
fn enumerate_match(rule: Rule, p: f64, right: u32, wrong: u32) -> (f64, f64) {
    let lead = right.abs_diff(wrong);
    if lead >= rule.margin || lead > rule.max_votes - right - wrong {
        return (f64::from(wrong > right), f64::from(right + wrong));
    }
    let (good, bad) = (enumerate_match(rule, p, right + 1, wrong), enumerate_match(rule, p, right, wrong + 1));
    ((1.0 - p) * good.0 + p * bad.0, (1.0 - p) * good.1 + p * bad.1)
}

/// Each item's chance to win these seats, with every pair erring at its match's rate.
fn winners(seats: &[Option<u32>], errors: &[f64]) -> Vec<(u32, f64)> {
    if let [seat] = seats {
        return seat.iter().map(|&item| (item, 1.0)).collect();
    }
    let (error, below) = errors.split_last().unwrap();
    let (first, second) = seats.split_at(seats.len().div_ceil(2));
    let (first, second) = (winners(first, below), winners(second, below));
    if first.is_empty() || second.is_empty() {
        return [first, second].concat();
    }
    let meetings = first.iter().flat_map(|a| second.iter().map(move |b| (a.0, b.0, a.1 * b.1)));
    meetings.flat_map(|(a, b, chance)| [(a.min(b), chance * (1.0 - error)), (a.max(b), chance * error)]).collect()
}

/// The miss rate over every way to seat distinct items.
fn enumerate_seatings(n: u32, k: u32, taken: &[bool], errors: &[f64], seats: &mut Vec<Option<u32>>) -> f64 {
    let Some(&is_taken) = taken.get(seats.len()) else {
        return winners(seats, errors).iter().filter(|(item, _)| *item >= k).map(|(_, chance)| chance).sum();
    };
    let free: Vec<_> =
        if is_taken { (0..n).map(Some).filter(|item| !seats.contains(item)).collect() } else { vec![None] };
    let mut total = 0.0;
    for &item in &free {
        seats.push(item);
        total += enumerate_seatings(n, k, taken, errors, seats);
        seats.pop();
    }
    total / free.len() as f64
}

#[test]
fn match_odds_agree_with_enumeration() {
    for p in [0.0, 0.1, 0.3, 0.49] {
        for max_votes in (1..=15).step_by(2) {
            for margin in 1..=max_votes / 2 + 1 {
                let rule = Rule { margin, max_votes };
                let (odds, (error, votes)) = (Odds::of(rule, p), enumerate_match(rule, p, 0, 0));
                assert!((odds.error() - error).abs() < 1e-12 && (odds.votes - votes).abs() < 1e-10, "{rule:?} at {p}");
            }
        }
    }
}

#[test]
fn long_matches_are_bounded_from_above_and_closely() {
    for (p, margin, max_votes) in [(0.45, 60, 4301), (0.4, 400, 799), (0.49, 80, 30_001), (0.3, 250, 1501)] {
        let rule = Rule { margin, max_votes };
        let (mut error, mut votes) = (0.0, 0.0);
        odds::endings(rule, p, |tally, chance| {
            error += chance * f64::from(tally.leader() == Contender::Second);
            votes += chance * f64::from(tally.total());
        });
        let odds = Odds::of(rule, p);
        assert!(!odds.exact);
        assert!((0.999_999..1.5).contains(&(odds.ln_error.exp() / error)), "{rule:?}: {odds:?} against {error}");
        assert!((0.999_999..1.02).contains(&(odds.votes / votes)), "{rule:?}: {odds:?} against {votes}");
    }
}

#[test]
fn the_cheapest_rule_meets_its_budget_and_no_shorter_one_does() {
    for p in [0.01, 0.1, 0.4, 0.45] {
        for ln_budget in [-5.0, -12.0, -40.0, -1024.0 * std::f64::consts::LN_2, -3000.0] {
            let rule = odds::cheapest_rule(p, ln_budget);
            assert!(rule.is_sound() && Odds::of(rule, p).ln_error <= ln_budget + 1e-9, "{rule:?}");
            assert!(odds::ln_ruin(rule.margin - 1, p) > ln_budget - 1e-5);
            let shorter = Rule { max_votes: rule.max_votes - 2, ..rule };
            assert!(!shorter.is_sound() || Odds::of(shorter, p).ln_error > ln_budget, "{rule:?} at {p}");
        }
    }
}

#[test]
fn the_bound_agrees_with_enumeration_with_and_without_empty_seats() {
    let all = [Rule::SINGLE_VOTE, Rule::majority(3), Rule { margin: 2, max_votes: 7 }];
    for pattern in ["x", "xx", "xxx", "xxxx", "xxxxx", "xxxxxx", "x-x", "--xx", "xx-x-x", "-xxxx-x", "---x---"] {
        let taken: Vec<bool> = pattern.chars().map(|seat| seat == 'x').collect();
        let rounds = &all[..knockout::depth(taken.len() as u32)];
        let drawn = pattern.matches('x').count() as u32;
        for (n, p) in [(drawn.max(2), 0.1), (7, 0.3), (7, 0.0)] {
            for k in 1..=n {
                let errors: Vec<f64> = rounds.iter().map(|&rule| enumerate_match(rule, p, 0, 0).0).collect();
                let truth = enumerate_seatings(n, k, &taken, &errors, &mut Vec::new());
                let bound = bracket::failure_bound(n, k, p, &taken, rounds);
                assert!((bound - truth).abs() < 1e-12, "{pattern} n={n} k={k} p={p}: {bound} against {truth}");
            }
        }
    }
}

#[test]
fn simulated_miss_rates_and_costs_agree_with_the_plan_from_both_sides() {
    for (n, k, p, q, panel) in [(100, 10, 0.1, 0.05, None), (30, 1, 0.3, 0.2, None), (100, 10, 0.2, 0.05, Some(5))] {
        let plan = Plan::new(&Goal { panel_size: panel, ..goal(n, k, p, q) }).unwrap();
        let runs = 30_000;
        let picks: Vec<Pick> = (0..runs).map(|seed| select(&plan, seed, noisy(p, seed))).collect();
        let misses = picks.iter().filter(|pick| pick.item >= k).count() as u64;
        assert_at_most(misses, runs, plan.failure_bound());
        assert_at_least(misses, runs, plan.failure_bound());

        let deviations = picks.iter().map(|pick| pick.comparisons as f64 - plan.expected_comparisons());
        let (sum, squares) = deviations.fold((0.0, 0.0), |(sum, squares), x| (sum + x, squares + x * x));
        assert!(sum.abs() < 4.0 * f64::sqrt(squares), "the mean cost is off by {}", sum / runs as f64);
        assert!(picks.iter().all(|pick| pick.comparisons <= plan.max_comparisons()));
    }
}

#[test]
fn the_bound_holds_when_only_good_against_bad_is_answered_well() {
    let (plan, runs) = (Plan::new(&goal(100, 10, 0.1, 0.05)).unwrap(), 20_000);
    let misses = (0..runs).filter(|&seed| {
        let mut honest = noisy(0.1, seed);
        select(&plan, seed, |a, b| if (a < 10) == (b < 10) { a > b } else { honest(a, b) }).item >= 10
    });
    assert_at_most(misses.count() as u64, runs, plan.failure_bound());
}

#[test]
fn a_sample_too_rich_to_count_still_gets_a_true_bound() {
    let plan = Plan::new(&Goal { panel_size: Some(1), ..goal(100_000, 50_000, 0.4, 0.1) }).unwrap();
    assert!(plan.sample_size().unwrap() > 300);
    let runs = 4000;
    let misses = (0..runs).filter(|&seed| select(&plan, seed, noisy(0.4, seed)).item >= 50_000).count() as u64;
    assert_at_most(misses, runs, plan.failure_bound());
    assert_at_least(misses, runs, plan.failure_bound() * 0.9);
}
