use std::collections::HashMap;

use proptest::{prop_assert, prop_assert_eq, proptest};

use super::*;

/// Plays with many matches open and votes arriving in an order drawn from `order`.
/// A match's answers depend only on its place, so every order meets the same judges.
fn play_shuffled(plan: &Plan, seed: u64, order: u64) -> (u32, u64) {
    let (mut selection, mut order) = (Selection::new(plan, seed), dice(order));
    let (mut open, mut judges, mut votes) = (Vec::new(), HashMap::new(), 0);
    loop {
        open.extend(std::iter::from_fn(|| selection.next_match()).take(1 + order.below(9) as usize));
        if let Some(winner) = selection.winner() {
            assert!(open.is_empty(), "a match was begun and then not needed");
            return (winner, votes);
        }
        let at = order.below(open.len() as u32) as usize;
        let playing = &mut open[at];
        assert_ne!(playing.items[0], playing.items[1]);
        let judge = judges.entry(playing.id).or_insert_with(|| noisy(0.3, seed ^ playing.id.0));
        for _ in 0..playing.wanted() {
            assert!(playing.wanted() > 0, "an offered vote was not needed");
            playing.vote(Contender::first_if(judge(playing.items[0], playing.items[1])));
            votes += 1;
        }
        if playing.wanted() == 0 {
            selection.finish(open.swap_remove(at));
        }
    }
}

proptest! {
    #![proptest_config(proptest::test_runner::Config {
        cases: 60,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..Default::default()
    })]

    #[test]
    fn the_order_of_answers_changes_neither_winner_nor_cost(n in 2..40u32, k in 1..9u32, strategy in 0..5usize, seed: u64) {
        let plan = plan(goal(n, k, 0.15, 0.2), Strategy::ALL[strategy], Constants::Exact);
        let first = play_shuffled(&plan, seed, 1);
        prop_assert!(first.1 <= plan.max_comparisons());
        prop_assert_eq!(first, play_shuffled(&plan, seed, 2));
    }
}

#[test]
fn a_judge_who_always_says_left_is_a_coin() {
    let (plan, runs) = (Plan::new(&goal(2, 1, 0.1, 0.01)).unwrap(), 4000);
    let first_seat_wins = (0..runs)
        .filter(|&seed| select(&plan, seed, |_, _| true).item == Selection::draw_seats(&plan.layout, 2, seed)[0])
        .count() as u64;
    assert_at_most(first_seat_wins, runs, 0.5);
    assert_at_least(first_seat_wins, runs, 0.5);
}

#[test]
fn samples_are_distinct_and_uniform() {
    let (runs, mut counts) = (24_000, HashMap::new());
    for seed in 0..runs {
        *counts.entry(dice(seed).sample(4, 3)).or_insert(0) += 1;
    }
    assert_eq!(counts.len(), 4 * 3 * 2);
    for (sample, count) in counts {
        assert!(sample[0] != sample[1] && sample[1] != sample[2] && sample[0] != sample[2]);
        assert_at_most(count, runs, 1.0 / 24.0);
    }
}

/// Stored jobs replay these draws. If this fails, they no longer open as they were left.
#[test]
fn draws_never_change() {
    let mut draw = Draw::new(42, Purpose::ReductionSet, [3, 4]);
    let drawn = [draw.below(10), draw.below(1_000_000), draw.below(u32::MAX / 3 * 2), draw.coin().into()];
    assert_eq!(
        (drawn, Draw::new(42, Purpose::Sample, [0, 0]).sample(100, 5)),
        ([2, 745_437, 2_096_963_942, 1], vec![61, 52, 77, 17, 92])
    );
}
