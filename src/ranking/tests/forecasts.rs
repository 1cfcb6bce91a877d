//! The quote against simulated jobs.

use super::super::forecast::SPREADS;
use super::*;

/// A quote is a fitted curve, and is allowed to be off by this factor besides the error of the simulation.
const COST_FACTOR: f64 = 1.5;
/// The same for the confidence that a budget buys.
const CONFIDENCE_MARGIN: f64 = 0.08;

fn assert_matches(goal: &Goal, runs: u64) {
    for (spread, quoted) in SPREADS.into_iter().zip(forecast(goal, None)) {
        let play = |seed: u64| {
            let mut dice = dice(seed);
            let qualities = qualities(goal.n, spread, &mut dice);
            let standings = rank(goal, seed, |left, right| bradley_terry(&qualities, left, right, &mut dice)).unwrap();
            (f64::from(comparisons(&standings)), standings.confidence())
        };
        let (costs, confidences): (Vec<f64>, Vec<f64>) = (0..runs).map(play).unzip();
        let (cost, error) = mean_and_error(&costs);
        let allowed = quoted.comparisons / COST_FACTOR - DEVIATIONS * error
            ..=quoted.comparisons * COST_FACTOR + DEVIATIONS * error;
        assert!(allowed.contains(&cost), "{goal:?} at {spread}: {cost} ± {error}, quoted {quoted:?}");
        let (confidence, error) = mean_and_error(&confidences);
        let off = (confidence - quoted.confidence).abs();
        assert!(
            off <= CONFIDENCE_MARGIN + DEVIATIONS * error,
            "{goal:?} at {spread}: {confidence} ± {error}, quoted {quoted:?}"
        );
    }
}

#[test]
fn picks_cost_what_is_quoted() {
    assert_matches(&Goal::new(50, Aim::Picks { picks: 1, top_k: 8 }), 25);
    assert_matches(&Goal { confidence: 0.8, ..Goal::new(12, Aim::best(2)) }, 25);
}

#[test]
fn a_budget_buys_the_confidence_that_is_quoted() {
    assert_matches(&Goal { budget: 100, ..Goal::new(25, Aim::best(3)) }, 25);
    assert_matches(&Goal { budget: 90, ..Goal::new(30, Aim::Order) }, 8);
}

#[test]
fn bins_and_orders_cost_what_is_quoted() {
    assert_matches(&Goal { confidence: 0.9, ..Goal::new(40, Aim::Bins(vec![8, 32])) }, 8);
    assert_matches(&Goal { confidence: 0.9, ..Goal::new(20, Aim::Order) }, 8);
}

#[test]
fn a_quote_keeps_to_the_budget_the_panel_and_the_minimum() {
    let costs = |goal: Goal, panel_size: Option<u32>| forecast(&goal, panel_size).map(|quoted| quoted.comparisons);
    assert!(costs(Goal { budget: 10, ..Goal::new(10_000, Aim::Order) }, None).iter().all(|&cost| cost == 10.0));
    assert!(costs(Goal::new(4, Aim::Order), Some(1)).iter().all(|&cost| cost <= 6.0));
    let any_half = Aim::Picks { picks: 1, top_k: 50 };
    assert!(costs(Goal { min_per_item: 4, ..Goal::new(100, any_half) }, None).iter().all(|&cost| cost >= 200.0));
    assert_eq!(costs(Goal::new(3, Aim::best(3)), None), [0.0; 3]);
}
