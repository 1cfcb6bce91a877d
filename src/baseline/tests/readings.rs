//! The proof from paired readings. Lower is better.

use super::*;

const FIVE_PERCENT: Option<Tolerance> = Some(Tolerance::Share(0.05));

pub(super) fn timed(claim: Claim, tolerance: Option<Tolerance>) -> Goal {
    Goal { claim, measure: Some(Measure { better: Better::Lower, tolerance }), ..Goal::new(2, 0) }
}

fn in_sides(comparison: Comparison, [candidate, baseline]: [f64; 2]) -> [f64; 2] {
    if comparison.is_candidate_left { [candidate, baseline] } else { [baseline, candidate] }
}

/// The rig gives the candidate's reading, and then the baseline's.
fn read(goal: &Goal, seed: u64, mut rig: impl FnMut(&mut Draw) -> [f64; 2]) -> Check {
    let mut dice = dice(seed);
    check_readings(goal, seed, |comparison| Some(in_sides(comparison, rig(&mut dice)))).unwrap()[0]
}

/// Times under a load that both share, with 3% of noise, and one stall in twenty.
fn timings(dice: &mut Draw, ratio: f64) -> [f64; 2] {
    let mut noise = |spread: f64| (0..12).map(|_| (dice.word() % 1001) as f64 / 1000.0 - 0.5).sum::<f64>() * spread;
    let load = noise(0.2);
    let times = [ratio, 1.0].map(|time| time * (load + noise(0.03)).exp());
    times.map(|time| if dice.chance(0.05) { 3.0 * time } else { time })
}

fn holds(difference: Difference, median: f64) -> [bool; 2] {
    [difference.low.is_none_or(|low| low <= median), difference.high.is_none_or(|high| median <= high)]
}

#[test]
fn timings_at_each_edge_keep_the_risk_and_the_range_agrees_with_the_outcome() {
    const RUNS: u64 = 400;
    for (claim, [better, worse]) in [(Claim::NotWorse, [0.0, 0.05]), (Claim::Better, [-0.05, 0.0])] {
        for (truth, right) in [(better, Outcome::Pass), (worse, Outcome::Fail)] {
            let run = |seed| read(&timed(claim, FIVE_PERCENT), seed, |dice| timings(dice, 1.0 + truth));
            let checks: Vec<Check> = (0..RUNS).map(run).collect();
            assert_at_most(checks.iter().filter(|check| check.outcome != right).count() as u64, RUNS, 0.05);
            for end in 0..2 {
                let misses = checks.iter().filter(|check| !holds(check.difference.unwrap(), truth)[end]);
                assert_at_most(misses.count() as u64, RUNS, 0.05);
            }
            for check in &checks {
                let Difference { low, high, .. } = check.difference.unwrap();
                let is_pass = high.is_some_and(|high| high < worse);
                assert_eq!(check.outcome == Outcome::Pass, is_pass, "{check:?}");
                assert_eq!(check.outcome == Outcome::Fail, !is_pass && low.is_some_and(|low| low > better));
            }
            let pairs = checks.iter().map(|check| check.tally.votes()).sum::<u64>() / RUNS;
            assert!(pairs <= 18, "{pairs}");
        }
    }
}

#[test]
fn a_rig_without_noise_is_decided_by_six_pairs() {
    use Outcome::{Fail, Pass};
    let none = Tolerance::Amount(0.0);
    let share = Tolerance::Share(0.05);
    // The readings, and the outcomes of `NotWorse` and of `Better`.
    let rigs = [
        (share, [100.0, 100.0], [Pass, Fail]),
        (share, [104.0, 100.0], [Pass, Fail]),
        (share, [105.0, 100.0], [Fail, Fail]),
        (share, [95.0, 100.0], [Pass, Pass]),
        (share, [-96.0, -100.0], [Pass, Fail]),
        (share, [-94.0, -100.0], [Fail, Fail]),
        (share, [0.0, -0.0], [Pass, Fail]),
        (share, [1e-300, 0.0], [Fail, Fail]),
        (share, [-1.0, 0.0], [Pass, Pass]),
        (share, [f64::MIN, f64::MAX], [Pass, Pass]),
        (Tolerance::Amount(f64::MAX), [f64::MAX, f64::MIN], [Fail, Fail]),
        (none, [7.0, 7.0], [Pass, Fail]),
        (none, [7.1, 7.0], [Fail, Fail]),
        (none, [6.9, 7.0], [Pass, Pass]),
    ];
    for (tolerance, readings, outcomes) in rigs {
        for (claim, outcome) in [Claim::NotWorse, Claim::Better].into_iter().zip(outcomes) {
            let check = read(&timed(claim, Some(tolerance)), 0, |_| readings);
            assert_eq!((check.outcome, check.tally.votes()), (outcome, 6), "{readings:?} for {claim:?}");
            let Difference { median, low, high, .. } = check.difference.unwrap();
            assert!(median.is_finite() && [low, high] == [Some(median); 2], "{check:?}");
        }
    }
    let widest = read(&timed(Claim::Better, Some(share)), 0, |_| [f64::MIN, f64::MAX]);
    assert_eq!(widest.difference.map(|difference| difference.median), Some(-2.0));
}

#[test]
fn readings_that_fall_on_the_edge_do_not_help_a_pass() {
    // The median is 5% slower. If such a pair counted as half a win, this would nearly always pass.
    let rig = |dice: &mut Draw| [if dice.chance(0.51) { 105.0 } else { 100.0 }, 100.0];
    let goal = Goal { budget: 200, ..timed(Claim::NotWorse, FIVE_PERCENT) };
    let passes = (0..400).filter(|&seed| read(&goal, seed, rig).outcome == Outcome::Pass);
    assert_at_most(passes.count() as u64, 400, 0.05);
}

#[test]
fn without_a_tolerance_the_signs_are_votes() {
    for seed in 0..20 {
        let check = read(&timed(Claim::Better, None), seed, |dice| timings(dice, 0.97));
        let of_votes = check_recorded(&Goal::new(2, 0), 1, one_by_one(check.tally)).unwrap();
        assert_eq!(Check { difference: None, ..check }, of_votes);
        assert_eq!(check.outcome == Outcome::Pass, check.difference.unwrap().high.is_some_and(|high| high < 0.0));
    }
}

#[test]
fn higher_is_better_mirrors_lower() {
    let lower = timed(Claim::NotWorse, FIVE_PERCENT);
    let higher = Goal { measure: Some(Measure { better: Better::Higher, tolerance: FIVE_PERCENT }), ..lower };
    let one = read(&lower, 1, |dice| timings(dice, 1.02));
    let other = read(&higher, 1, |dice| timings(dice, 1.02).map(|time| -time));
    let Difference { median, low, high, is_share } = other.difference.unwrap();
    let mirrored = Difference { median: -median, low: high.map(|end| -end), high: low.map(|end| -end), is_share };
    assert_eq!(one, Check { difference: Some(mirrored), ..other });
}

#[test]
fn struck_readings_leave_no_trace_and_recorded_ones_give_the_same_check() {
    let goal = Goal { cases: Some(200), ..timed(Claim::NotWorse, FIVE_PERCENT) };
    for seed in 0..20 {
        let mut dice = dice(seed);
        let truth: Vec<[f64; 2]> = (0..200).map(|_| timings(&mut dice, 1.04)).collect();
        let mut gate = Gate::new(&goal, seed).unwrap();
        let early = hand_out(&mut gate, 12);
        for &comparison in &early {
            gate.answer_readings(comparison, in_sides(comparison, [1.0, 9.0])).unwrap();
        }
        gate.strike(early);
        let skipped = gate.next_comparison().unwrap();
        gate.answer(skipped, Answer::Skip).unwrap();
        let mut pairs = Vec::new();
        while let Some(comparison) = gate.next_comparison() {
            let pair = truth[comparison.case.unwrap() as usize];
            gate.answer_readings(comparison, in_sides(comparison, pair)).unwrap();
            pairs.push(pair);
        }
        assert_eq!(check_recorded_readings(&goal, 1, pairs.into_iter().rev()), Ok(gate.checks()[0]));
    }
}

#[test]
fn a_missing_pair_counts_against_the_range_and_changes_nothing_when_it_comes() {
    let mut gate = Gate::new(&timed(Claim::NotWorse, FIVE_PERCENT), 0).unwrap();
    let late = gate.next_comparison().unwrap();
    while let Some(comparison) = gate.next_comparison() {
        gate.answer_readings(comparison, [1.0, 1.0]).unwrap();
    }
    let decided = gate.checks()[0];
    assert_eq!((decided.outcome, decided.tally.ties), (Outcome::Pass, 9));
    gate.answer_readings(late, [1.0, 50.0]).unwrap();
    assert_eq!(gate.checks()[0], decided);
}

#[test]
fn what_does_not_suit_the_goal_is_refused_and_the_comparison_stays_out() {
    let goal = timed(Claim::Better, None);
    let mut gate = Gate::new(&goal, 0).unwrap();
    let comparison = gate.next_comparison().unwrap();
    assert_eq!(gate.answer(comparison, Answer::Win), Err(Error::NeedsReadings));
    assert_eq!(gate.answer_readings(comparison, [f64::NAN, 1.0]), Err(Error::Reading));
    assert_eq!(gate.answer_readings(comparison, [1.0, f64::INFINITY]), Err(Error::Reading));
    assert_eq!(gate.answer_readings(comparison, [1.0, 2.0]), Ok(()));

    assert_eq!(check_readings(&Goal::new(2, 0), 0, |_| Some([1.0, 2.0])), Err(Error::NoMeasure));
    assert_eq!(check_recorded(&goal, 1, []), Err(Error::NeedsReadings));
    assert_eq!(Gate::new(&timed(Claim::Better, Some(Tolerance::Share(1.0))), 0).err(), Some(Error::Tolerance));
}

#[test]
fn the_quote_for_a_tolerance_is_near_the_mean_cost() {
    let goal = timed(Claim::NotWorse, FIVE_PERCENT);
    let quote = Quote::new(&goal).unwrap();
    for (quoted, share) in [(quote.clear, 0.9), (quote.narrow, 0.6)] {
        let rig = |dice: &mut Draw| [if dice.chance(share) { 1.0 } else { 2.0 }, 1.0];
        let mean = (0..200).map(|seed| read(&goal, seed, rig).tally.votes()).sum::<u64>() as f64 / 200.0;
        assert!((0.75..1.33).contains(&(f64::from(quoted) / mean)), "{quoted} for {mean}");
    }
}
