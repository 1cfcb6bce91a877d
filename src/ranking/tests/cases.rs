//! Items that vary from case to case.

use rand::seq::SliceRandom;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::super::evidence::Evidence;
use super::super::link::{Blur, Link};
use super::super::posterior::{Keep, Posterior};
use super::world::World;
use super::*;
use crate::selection::tests::{assert_at_least, assert_at_most};

/// Each item's quality on each case.
fn on_cases(means: &[f64], cases: u32, variation: f64, dice: &mut Dice) -> Vec<Vec<f64>> {
    (0..cases).map(|_| means.iter().map(|mean| mean + variation * normal(dice)).collect()).collect()
}

/// So many votes on each of these pairs on each case, with the sides by chance.
fn votes_on(cases: &[Vec<f64>], pairs: &[[u32; 2]], repeats: usize, dice: &mut Dice) -> Vec<Vote> {
    let mut votes = Vec::new();
    for (case, qualities) in (0..).zip(cases) {
        for &[one, other] in std::iter::repeat_n(pairs, repeats).flatten() {
            let shown = if dice.random() { [one, other] } else { [other, one] };
            votes.push(vote_on(shown, bradley_terry(qualities, shown[0], shown[1], dice)).on(case));
        }
    }
    votes
}

fn without_cases(votes: &[Vote]) -> Vec<Vote> {
    votes.iter().map(|vote| vote.with_case(None)).collect()
}

fn row_of(standings: &Standings, item: u32) -> Standing {
    *standings.rows().iter().find(|row| row.item == item).unwrap()
}

fn width(standings: &Standings) -> f64 {
    row_of(standings, 0).score_high - row_of(standings, 0).score_low
}

const TRIANGLE: [[u32; 2]; 3] = [[0, 1], [0, 2], [1, 2]];

#[test]
fn the_true_gap_and_variation_have_uniform_ranks_among_the_draws() {
    const JOBS: u64 = 320;
    let mut counts = [[0.0; 8]; 2];
    for seed in 0..JOBS {
        let mut dice = dice(seed);
        let world = World::over_cases(4, 4, 2, seed.is_multiple_of(2), &mut dice);
        let vote = |turn: u32| {
            let left = dice.random_range(0..4);
            let shown = [left, (left + dice.random_range(1..4)) % 4];
            world.vote_on(shown, turn / 4 % 2, Some(turn % 4), &mut dice)
        };
        let votes = (0..40).map(vote).collect();
        let mut chain = Evidence::new(&Input::new(Goal::new(4, Aim::Order), votes, seed)).likeliest();
        chain.scatter(&mut dice);
        let posterior = Posterior::draw(&mut chain, Keep { sweeps_a_draw: 60, snapshots: false }, 7, &mut dice, |_| {});
        let gap = world.qualities()[0] - world.qualities()[1];
        counts[0][posterior.qualities().filter(|draw| draw[0] - draw[1] < gap).count()] += 1.0;
        counts[1][posterior.links.iter().filter(|link| link.blur.unwrap().deviation < world.variation).count()] += 1.0;
    }
    let expected = JOBS as f64 / 8.0;
    for counts in counts {
        let misfit: f64 = counts.iter().map(|count: &f64| (count - expected).powi(2) / expected).sum();
        assert!(ChiSquared::new(7.0).unwrap().sf(misfit) > 1e-4, "{counts:?}");
    }
}

#[test]
fn a_share_is_the_mean_over_further_cases() {
    for (variation, tie) in [(0.1, 0.0), (1.0, 0.5), (3.0, 20.0), (16.0, 0.0)] {
        let on_one = Link { tie, ..Link::PLAIN };
        let over_all = Link { blur: Some(Blur::new(variation)), ..on_one };
        for gap in [0.3, 2.0, 7.0] {
            let points = (-3000..=3000).map(|step| f64::from(step) / 500.0);
            let share = |z: f64| (-z * z / 2.0).exp() * on_one.share_at(gap + 2_f64.sqrt() * variation * z);
            let exact = points.map(share).sum::<f64>() / 500.0 / std::f64::consts::TAU.sqrt();
            assert!((over_all.share_at(gap) - exact).abs() < 0.002, "{variation} {tie} {gap}: {exact}");
        }
        assert!((over_all.share_at(over_all.gap_for(0.55)) - 0.55).abs() < 0.001);
    }
}

#[test]
fn cases_that_decide_every_vote_count_once_each() {
    // The first item takes every vote on 14 cases, and the second on 6.
    let on_case =
        |case: u32| duel(if case < 14 { [0, 1] } else { [1, 0] }, 50, 0, 0).into_iter().map(move |vote| vote.on(case));
    let votes: Vec<Vote> = (0..20).flat_map(on_case).collect();
    let by_case = Fit::thorough(&Input::new(Goal::new(2, Aim::best(1)), votes, 1)).standings();
    let once_each = fitted(2, &duel([0, 1], 14, 6, 0));
    let [row, binomial] = [&by_case, &once_each].map(|standings| row_of(standings, 0));
    assert!((row.chance_top_k - binomial.chance_top_k).abs() < 0.08, "{row:?} {binomial:?}");
    assert!((row.win_rate - binomial.win_rate).abs() < 0.05, "{row:?} {binomial:?}");
    assert!((0.75..1.33).contains(&(width(&by_case) / width(&once_each))), "{row:?} {binomial:?}");
    assert!(by_case.warnings().contains(&Warning::FewCases));
}

#[test]
fn many_votes_on_a_few_cases_do_not_make_equal_items_differ() {
    const RUNS: u64 = 60;
    let mut held = [0, 0];
    for mut dice in (0..RUNS).map(dice) {
        let votes = votes_on(&on_cases(&[0.0; 3], 6, 1.5, &mut dice), &TRIANGLE, 60, &mut dice);
        for (count, votes) in held.iter_mut().zip([&votes, &without_cases(&votes)]) {
            let row = row_of(&fitted(3, votes), 0);
            *count += u64::from((row.score_low..row.score_high).contains(&0.0));
        }
    }
    assert_at_least(held[0], RUNS, 0.9);
    assert_at_most(held[1], RUNS, 0.5);
}

#[test]
fn cases_cost_little_where_the_items_do_not_vary_or_each_has_one_vote() {
    let mut dice = dice(1);
    let votes = votes_on(&on_cases(&[0.5, 0.0, -0.5], 40, 0.0, &mut dice), &TRIANGLE, 10, &mut dice);
    let one_each: Vec<Vote> = (0..).zip(&votes).map(|(case, vote)| vote.on(case)).collect();
    let plain = fitted(3, &without_cases(&votes));
    for (votes, most) in [(votes, 1.4), (one_each, 1.1)] {
        let standings = fitted(3, &votes);
        assert!((0.9..most).contains(&(width(&standings) / width(&plain))), "{standings:?} {plain:?}");
        assert!((row_of(&standings, 0).score - row_of(&plain, 0).score).abs() < 0.03);
        assert_eq!(standings.warnings(), []);
    }
}

#[test]
fn neither_the_order_of_the_votes_nor_the_numbers_of_the_cases_matter() {
    let mut dice = dice(2);
    let mut votes = votes_on(&on_cases(&[0.5, 0.0, -0.5], 12, 1.0, &mut dice), &TRIANGLE, 2, &mut dice);
    votes.extend(duel([0, 2], 3, 2, 1));
    let standings = fitted(3, &votes);
    votes.shuffle(&mut dice);
    let renumbered = |vote: &Vote| vote.with_case(vote.case().map(|case| 4_000_000_000 - case * 5 % 12));
    assert_eq!(fitted(3, &votes.iter().map(renumbered).collect::<Vec<Vote>>()), standings);
}

#[test]
fn an_opinion_is_fixed_only_if_it_is_repeated_on_a_case() {
    let is_fixed = |case_of: fn(u32) -> u32| {
        let on_pair = |pair: [u32; 2]| (0..).zip(duel(pair, 40, 0, 0));
        let votes = TRIANGLE.into_iter().flat_map(on_pair).map(|(turn, vote)| vote.on(case_of(turn)));
        fitted(3, &votes.collect::<Vec<Vote>>()).warnings().contains(&Warning::FixedOpinions { judge: 0 })
    };
    assert!(is_fixed(|turn| turn / 10));
    assert!(!is_fixed(|turn| turn));

    let one_each = (0..).zip(TRIANGLE.into_iter().flat_map(|pair| duel(pair, 40, 0, 0)));
    assert_eq!(fitted(3, &one_each.map(|(case, vote)| vote.on(case)).collect::<Vec<Vote>>()).warnings(), []);
}

#[test]
fn a_ranking_stops_early_if_its_cases_are_too_few_and_not_if_others_are_left() {
    // Each item wins two of the four cases.
    let judge = |left: u32, right: u32, case: u32| (left ^ (case % 2)).cmp(&(right ^ (case % 2)));
    let goal = Goal::over_cases(2, Aim::best(1));
    let standings = rank_over_cases(&goal, Cases::new(4), 1, judge).unwrap();
    assert!(comparisons(&standings) < 100 && standings.confidence() < 0.8, "{standings:?}");
    assert!(standings.warnings().contains(&Warning::FewCases));

    for (count, is_stalled) in [(4, true), (40, false)] {
        let mut ranking = Ranking::over_cases(&goal, Cases::new(count), 1).unwrap();
        for case in (0..4).cycle().take(400) {
            ranking.record(vote_on([0, 1], judge(0, 1, case)).on(case)).unwrap();
        }
        assert_eq!(ranking.stalled().is_some(), is_stalled);
    }
}

#[test]
fn the_top_of_a_chain_is_found_where_only_neighbours_can_be_judged() {
    const N: u32 = 10;
    // The chain rises to item 2, dips, and rises far higher. Item 2 beats its neighbours by most.
    const MEANS: [f64; N as usize] = [-3.0, -1.0, 2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0];
    for (seed, is_listed) in [(0, true), (1, false)] {
        let mut dice = dice(seed);
        let qualities = on_cases(&MEANS, 270, 0.5, &mut dice);
        let mut cases = Cases::new(if is_listed { 0 } else { 270 });
        for case in cases.count()..270 {
            cases.push_for([case % (N - 1), case % (N - 1) + 1]);
        }
        let mut ranking = Ranking::over_cases(&Goal::over_cases(N, Aim::best(1)), cases, seed).unwrap();
        let mut skips = 0;
        while ranking.votes().len() < 300 {
            let (shown @ [left, right], case) = ranking.next_on_case().unwrap();
            if left.abs_diff(right) == 1 {
                let verdict = bradley_terry(&qualities[case as usize], left, right, &mut dice);
                ranking.record(vote_on(shown, verdict).on(case)).unwrap();
            } else {
                ranking.stop_awaiting(Vote::win(left, right).on(case).matchup());
                skips += 1;
            }
            if let Some(standings) = ranking.settled() {
                assert_eq!(standings.picks().next(), Some(N - 1), "{seed}");
            }
        }
        assert_eq!(ranking.standings().picks().next(), Some(N - 1), "{seed}");
        assert!(if is_listed { skips == 0 } else { skips < 1000 }, "{skips}");
    }
}
