use super::*;
use crate::selection::odds::Odds;

/// The yardstick: for about 50 sample sizes, raise the margin with the best gain per vote, then trade margins.
fn plain_search(goal: &Goal) -> Option<f64> {
    let (p, q) = (goal.error_rate.get(), goal.confidence.risk());
    let most = goal.panel_size.map_or(u32::MAX, |panel| (panel - 1) | 1);
    let rules: Vec<Rule> = (1..=(most / 2 + 1).min(40))
        .map(|margin| odds::least_cap(margin, p, odds::ln_ruin(margin, p) + 1.02f64.ln()))
        .map(|rule| Rule { max_votes: rule.max_votes.min(most), ..rule })
        .collect();
    let votes: Vec<f64> = rules.iter().map(|&rule| Odds::of(rule, p).votes).collect();
    let fewest = (goal.error_free_floor() + 1).max(2);
    let mut sizes: Vec<u32> = (0..50).map(|i| ((f64::from(fewest) * 1.035f64.powi(i)) as u32).min(goal.n)).collect();
    sizes.dedup();
    let cheapest = |seats: u32| {
        let taken = vec![true; seats as usize];
        let bound = |at: &[usize]| {
            bracket::failure_bound(goal.n, goal.top_k, p, &taken, &at.iter().map(|&i| rules[i]).collect::<Vec<_>>())
        };
        let cost = |at: &[usize]| {
            knockout::matches_per_round(seats).zip(at).map(|(m, &i)| f64::from(m) * votes[i]).sum::<f64>()
        };
        let moved = |at: &[usize], round: usize, by: isize| {
            let mut next = at.to_vec();
            next[round] = at[round].checked_add_signed(by).filter(|&i| i < rules.len())?;
            Some(next)
        };
        let mut at = vec![0; knockout::depth(seats)];
        let rounds = 0..at.len();
        if bound(&vec![rules.len() - 1; at.len()]) > q {
            return None;
        }
        while bound(&at) > q {
            let (now, spent) = (bound(&at), cost(&at));
            let gains = rounds
                .clone()
                .filter_map(|round| moved(&at, round, 1))
                .map(|to| ((now - bound(&to)) / (cost(&to) - spent), to));
            at = gains.max_by(|a, b| a.0.total_cmp(&b.0))?.1;
        }
        loop {
            let lowered = rounds.clone().filter_map(|round| moved(&at, round, -1));
            let trades = lowered.flat_map(|to| {
                rounds.clone().filter_map(|round| moved(&to, round, 1)).chain([to.clone()]).collect::<Vec<_>>()
            });
            match trades
                .filter(|to| cost(to) < cost(&at) - 1e-9 && bound(to) <= q)
                .min_by(|a, b| cost(a).total_cmp(&cost(b)))
            {
                Some(better) => at = better,
                None => return Some(cost(&at)),
            }
        }
    };
    sizes.into_iter().filter_map(cheapest).min_by(f64::total_cmp)
}

#[test]
fn plans_meet_the_goal_and_are_no_dearer_than_a_plain_search() {
    let mut dice = dice(1);
    for _ in 0..25 {
        let n = 5 + dice.below(600);
        let k = 1 + dice.below(n / 4);
        let p = f64::from(1 + dice.below(33)) / 100.0;
        let q = [0.2, 0.1, 0.05, 0.01, 0.001][dice.below(5) as usize];
        let goal = Goal { panel_size: dice.chance(0.3).then(|| 3 + dice.below(12)), ..goal(n, k, p, q) };
        let (plan, yardstick) = (Plan::new(&goal), plain_search(&goal));
        if let Ok(plan) = &plan {
            assert!(plan.failure_bound() <= goal.confidence.risk() && plan.layout.is_sound(&goal), "{goal:?}");
            assert!(plan.rounds().unwrap().iter().all(|rule| rule.max_votes <= goal.panel_size.unwrap_or(u32::MAX)));
        }
        if let Some(cost) = yardstick {
            assert!(plan.unwrap().expected_comparisons() <= cost * 1.005, "{goal:?} is dearer than {cost}");
        }
    }
}

#[test]
fn every_corner_of_the_input_space_gets_a_plan_that_keeps_its_promise() {
    for (n, k) in [(2, 1), (3, 2), (1000, 1), (1000, 999), (1_000_000, 1), (1_000_000, 500_000), (1_000_000, 999_999)] {
        for (p, q) in [(0.0, 1e-12), (1e-300, 0.5), (1e-9, 1e-12), (0.49, 0.5), (0.2, 1e-12)] {
            for (&strategy, &constants) in Strategy::ALL.iter().zip(Constants::ALL.iter().cycle().skip(k as usize)) {
                let plan = plan(goal(n, k, p, q), strategy, constants);
                assert!((0.0..=plan.goal.confidence.risk()).contains(&plan.failure_bound()), "{plan:?}");
                assert!(plan.expected_comparisons() <= plan.max_comparisons() as f64 * 1.000_001, "{plan:?}");
                assert!(plan.layout.is_sound(&plan.goal), "{plan:?}");
            }
        }
    }
}

#[test]
fn a_goal_that_any_item_meets_needs_no_comparison() {
    for (n, k, q) in [(1, 1, 0.05), (10, 10, 1e-9), (10, 50, 0.05), (100, 95, 0.05), (10, 9, 0.1)] {
        for &strategy in Strategy::ALL {
            let plan = plan(goal(n, k, 0.3, q), strategy, Constants::Exact);
            assert_eq!((plan.max_comparisons(), select(&plan, 1, |_, _| unreachable!()).comparisons), (0, 0));
            assert!((plan.failure_bound() - f64::from(n.saturating_sub(k)) / f64::from(n)).abs() < 1e-12);
        }
    }
}

#[test]
fn judges_who_never_err_cost_the_floor() {
    for (n, k, q) in [(100, 10, 0.05), (20, 1, 0.05), (50_000, 7, 0.001)] {
        let goal = goal(n, k, 0.0, q);
        assert_eq!(Plan::new(&goal).unwrap().max_comparisons(), u64::from(goal.error_free_floor()));
    }
}

#[test]
fn a_small_panel_is_told_exactly_what_would_work() {
    for (n, k, p, q, panel) in [(100, 10, 0.2, 0.05, 1), (40, 1, 0.3, 0.01, 4), (5000, 600, 0.35, 1e-6, 3)] {
        let goal = Goal { panel_size: Some(panel), ..goal(n, k, p, q) };
        let Err(PlanError::UnreachableConfidence { best_confidence, panel_size_needed: Some(needed) }) =
            Plan::new(&goal)
        else {
            panic!("{goal:?} should be out of reach");
        };
        assert!(Plan::new(&Goal { panel_size: Some(needed), ..goal }).is_ok());
        assert!(Plan::new(&Goal { panel_size: Some(needed - 1), ..goal }).is_err());
        if let Ok(confidence) = Confidence::new(best_confidence) {
            assert!(Plan::new(&Goal { confidence, ..goal }).is_ok());
        }
    }
}

#[test]
fn percentages_are_answered_with_the_fraction() {
    assert!(Confidence::new(95.0).unwrap_err().to_string().ends_with("for 95%, write 0.95"));
    assert!(Confidence::new(99.9).unwrap_err().to_string().ends_with("write 0.999"));
    assert!(ErrorRate::new(7.0).unwrap_err().to_string().ends_with("write 0.07"));
    assert!(ErrorRate::new(f64::NAN).is_err() && Confidence::new(1.0).is_err());
}
