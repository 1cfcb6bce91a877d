//! Seeded tests of the proof. Item 0 is the baseline.

mod format;
mod order;
mod rates;
mod readings;

use super::*;
use crate::measure::{Better, Measure, Tolerance};
use crate::selection::draw::Draw;
use crate::selection::tests::{assert_at_least, assert_at_most, dice};

/// A wide margin, which makes a job nine times as short as the default one.
fn wide(n: u32, claim: Claim) -> Goal {
    Goal { claim, near_tie: 0.65, ..Goal::new(n, 0) }
}

/// An answer for a candidate with this win rate and this share of ties.
fn roll(dice: &mut Draw, win_rate: f64, ties: f64) -> Answer {
    if dice.chance(ties) {
        Answer::Tie
    } else if dice.chance((win_rate - ties / 2.0) / (1.0 - ties)) {
        Answer::Win
    } else {
        Answer::Loss
    }
}

/// A whole job, one comparison at a time.
fn play(goal: &Goal, seed: u64, win_rate: f64, ties: f64) -> Vec<Check> {
    let mut dice = dice(seed);
    let mut gate = Gate::new(goal, seed).unwrap();
    while let Some(comparison) = gate.next_comparison() {
        gate.answer(comparison, roll(&mut dice, win_rate, ties)).unwrap();
    }
    assert!(gate.is_over());
    gate.checks()
}

fn hand_out(gate: &mut Gate, count: usize) -> Vec<Comparison> {
    std::iter::from_fn(|| gate.next_comparison()).take(count).collect()
}

fn one_by_one(Tally { wins, losses, ties }: Tally) -> impl Iterator<Item = Tally> {
    let none = Tally::default();
    let kinds =
        [(Tally { wins: 1, ..none }, wins), (Tally { losses: 1, ..none }, losses), (Tally { ties: 1, ..none }, ties)];
    kinds.into_iter().flat_map(|(vote, times)| std::iter::repeat_n(vote, times as usize))
}

#[test]
fn a_goal_out_of_range_is_refused() {
    let goal = Goal::new(3, 0);
    let refused = [
        (Goal::new(1, 0), Error::ItemCount),
        (Goal::new(502, 0), Error::ItemCount),
        (Goal::new(3, 3), Error::Baseline),
        (Goal { near_tie: 0.5, ..goal }, Error::NearTie),
        (Goal { near_tie: f64::NAN, ..goal }, Error::NearTie),
        (Goal { confidence: 1.0, ..goal }, Error::Confidence),
        (Goal { budget: 0, ..goal }, Error::Budget),
        (Goal { cases: Some(0), ..goal }, Error::CaseCount),
    ];
    for (goal, error) in refused {
        assert_eq!(Gate::new(&goal, 0).err(), Some(error));
    }
    assert_eq!(check_recorded(&goal, 0, []), Err(Error::Candidate));
}

#[test]
fn a_judge_who_only_skips_ends_the_job() {
    let checks = check(&Goal { budget: 50, ..Goal::new(2, 0) }, 0, |_| None).unwrap();
    let Check { outcome, win_rate, win_rate_low, win_rate_high, .. } = checks[0];
    assert_eq!((outcome, win_rate, win_rate_low, win_rate_high), (Outcome::Undecided, None, 0.0, 1.0));
}

#[test]
fn the_quote_is_near_the_mean_cost() {
    let goal = wide(3, Claim::NotWorse);
    let quote = Quote::new(&goal).unwrap();
    for (quoted, win_rate) in [(quote.clear, 0.6), (quote.narrow, 0.5), (quote.narrow, 0.35)] {
        let checks = (0..200).flat_map(|seed| play(&goal, seed, win_rate, 0.0));
        let mean = checks.map(|check| check.tally.votes()).sum::<u64>() as f64 / 400.0;
        assert!((0.8..1.25).contains(&(f64::from(quoted) / mean)), "{quoted} for {mean}");
    }
}

#[test]
fn the_quote_says_what_few_cases_can_show() {
    let with = |cases: u32| Goal { cases: Some(cases), ..Goal::new(2, 0) };
    assert_eq!(Quote::new(&with(7)).unwrap().win_rate_needed, None);

    let wins = (Quote::new(&with(50)).unwrap().win_rate_needed.unwrap() * 50.0).round() as u32;
    let outcome = |wins: u32| check_recorded(&with(50), 1, one_by_one(Tally { wins, losses: 50 - wins, ties: 0 }));
    assert_eq!([wins - 1, wins].map(|wins| outcome(wins).unwrap().outcome), [Outcome::Undecided, Outcome::Pass]);

    let dearest = Quote::new(&Goal { near_tie: 0.501, confidence: 1.0 - 1e-12, ..Goal::new(501, 0) }).unwrap();
    assert!((10_000_000..30_000_000).contains(&dearest.narrow), "{dearest:?}");
}
