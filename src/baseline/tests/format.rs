//! What stored jobs and transcripts depend on. None of these figures may ever change.

use super::*;

#[test]
fn the_wealth_is_that_of_the_formula_in_the_docs() {
    let bettors = [(0.002, 1.0 / 16.0), (0.008, 0.25), (0.72, 1.125), (0.17, 2.0), (0.05, 6.0), (0.05, 128.0)];
    let bet = bet::Bet::new(0.45, 0.5, 0.05);
    for [losses, ties, wins] in [[0, 0, 0], [18, 5, 48], [0, 56, 0], [52_000, 3000, 43_000]] {
        let scores = [(0.0, losses), (0.5, ties), (1.0, wins)];
        let of_one = |(share, boldness): (f64, f64)| {
            let stake = boldness * 0.1 / (1.0 + boldness * 0.1);
            let growth = scores.map(|(score, times)| f64::from(times) * (1.0 - stake + stake * score / 0.45).ln());
            share * growth.iter().sum::<f64>().exp()
        };
        let expected: f64 = bettors.map(of_one).iter().sum();
        assert!((bet.wealth(0.45, &scores) / expected - 1.0).abs() < 1e-9, "{scores:?}");
    }
}

#[test]
fn a_seed_gives_the_same_cases_and_sides_for_ever() {
    let mut gate = Gate::new(&Goal { cases: Some(100), ..Goal::new(3, 1) }, 42).unwrap();
    let asked: Vec<[u32; 3]> = hand_out(&mut gate, 6).iter().map(|c| [c.left(), c.right(), c.case.unwrap()]).collect();
    assert_eq!(asked, [[1, 0, 21], [2, 1, 21], [1, 0, 85], [2, 1, 85], [1, 0, 76], [2, 1, 76]]);
}

#[test]
fn answers_give_the_same_checks_for_ever() {
    let summary = |check: &Check| {
        let Tally { wins, losses, ties } = check.tally;
        (check.outcome, [wins, losses, ties], check.win_rate_low, check.win_rate_high)
    };
    let better = play(&Goal::new(3, 0), 1, 0.6, 0.2);
    let not_worse = play(&Goal { claim: Claim::NotWorse, confidence: 0.999, ..Goal::new(2, 0) }, 2, 0.42, 0.1);
    let found: Vec<_> = better.iter().chain(&not_worse).map(summary).collect();
    let expected = [
        (Outcome::Pass, [74, 39, 26], 0.5003817975521088, 0.7287454932928085),
        (Outcome::Pass, [82, 45, 34], 0.501407116651535, 0.7101338595151901),
        (Outcome::Fail, [304, 407, 89], 0.37371282577514653, 0.49982428550720215),
    ];
    assert_eq!(found, expected);
}

#[test]
fn the_wealth_on_signs_is_that_of_the_formula_in_the_docs() {
    let bettors: [(f64, f64); 6] =
        [(0.03, 1.0 / 32.0), (0.07, 0.1), (0.15, 0.25), (0.25, 0.5), (0.25, 0.75), (0.25, 15.0 / 16.0)];
    for [against, over] in [[0, 0], [0, 6], [3, 14], [400, 500]] {
        let of_one = |(share, stake): (f64, f64)| share * (1.0 + stake).powi(over) * (1.0 - stake).powi(against);
        let expected: f64 = bettors.map(of_one).iter().sum();
        let found = bet::Bet::on_signs(0.05).wealth(0.5, &[(0.0, against as u32), (1.0, over as u32)]);
        assert!((found / expected - 1.0).abs() < 1e-9, "{over} to {against}");
    }
}

#[test]
fn readings_give_the_same_checks_for_ever() {
    let found = [Some(Tolerance::Share(0.05)), Some(Tolerance::Amount(2.0)), None].map(|tolerance| {
        let mut dice = dice(3);
        let mut read = |item: u32| f64::from(100 + 3 * item + (dice.word() % 16) as u32);
        let goal = readings::timed(Claim::NotWorse, tolerance);
        let check = check_readings(&goal, 4, |asked| Some([asked.left(), asked.right()].map(&mut read))).unwrap()[0];
        let Difference { median, low, high, .. } = check.difference.unwrap();
        (check.outcome, check.tally.votes(), [low.unwrap(), median, high.unwrap()])
    });
    let expected = [
        (Outcome::Pass, 10, [-0.07017543859649122, 7.832080200501253e-5, 0.036036036036036036]),
        (Outcome::Fail, 223, [1.0, 2.0, 5.0]),
        (Outcome::Fail, 145, [0.0, 2.0, 4.0]),
    ];
    assert_eq!(found, expected);
}
