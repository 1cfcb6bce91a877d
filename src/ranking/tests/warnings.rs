use super::super::chains::{Draws, Outlook, draw_afresh};
use super::super::evidence::Evidence;
use super::*;
use crate::selection::tests::assert_at_most;

/// 600 votes on random pairs of 8 items, by three judges in turn. `habit` may give a judge's verdict in place of a sound one.
fn votes(seed: u64, mut habit: impl FnMut([u32; 2], u32, &mut Dice) -> Option<Ordering>) -> Vec<Vote> {
    let mut dice = dice(seed);
    let qualities = qualities(8, 1.0, &mut dice);
    let vote = |turn: u32| {
        let left = dice.random_range(0..8);
        let pair = [left, (left + dice.random_range(1..8)) % 8];
        let sound = bradley_terry(&qualities, pair[0], pair[1], &mut dice);
        vote_on(pair, habit(pair, turn % 3, &mut dice).unwrap_or(sound)).by(turn % 3)
    };
    (0..600).map(vote).collect()
}

#[test]
fn sound_votes_draw_none() {
    let warned = (0..100).filter(|&seed| !fitted(8, &votes(seed, |_, _, _| None)).warnings().is_empty());
    assert_at_most(warned.count() as u64, 100, 0.001);
}

#[test]
fn a_favourite_side_is_laid_to_one_judge_or_to_all() {
    let one = votes(1, |_, judge, _| (judge == 2).then_some(Ordering::Less));
    assert_eq!(fitted(8, &one).warnings(), [Warning::SideBias { judge: Some(2), is_left: false }]);
    let all = votes(1, |_, _, dice| dice.random_bool(0.5).then_some(Ordering::Greater));
    assert_eq!(fitted(8, &all).warnings(), [Warning::SideBias { judge: None, is_left: true }]);
}

#[test]
fn a_judge_who_never_differs_is_named() {
    let opinion =
        |[left, right]: [u32; 2]| if (left * right).is_multiple_of(3) { left.cmp(&right) } else { right.cmp(&left) };
    let votes = votes(1, |pair, judge, _| (judge == 1).then(|| opinion(pair)));
    assert_eq!(fitted(8, &votes).warnings(), [Warning::FixedOpinions { judge: 1 }]);
}

#[test]
fn islands_are_no_news_while_the_ranking_chooses_its_own_pairs() {
    let mut ranking = Ranking::new(&Goal { min_per_item: 1, ..Goal::new(8, Aim::best(1)) }, 1).unwrap();
    for _ in 0..4 {
        let pair = ranking.next_pair().unwrap();
        ranking.record(vote_on(pair, Ordering::Greater)).unwrap();
    }
    assert_eq!(ranking.standings().warnings(), []);
    assert_eq!(fitted(8, ranking.votes()).warnings(), [Warning::Disconnected { groups: 4 }]);
}

#[test]
fn chains_that_disagree_draw_more_and_say_so_if_they_may_not() {
    // One vote in 20,000 shows the other order, so the side and the gap can only creep along a ridge.
    let one_way = duel([0, 1], 12_000, 8000, 0).into_iter().map(|vote| vote.with_left(0));
    let votes: Vec<Vote> = one_way.chain([Vote::win(1, 0).with_left(1)]).collect();
    let likeliest = Evidence::new(&Input::new(Goal::new(2, Aim::Order), votes, 0)).likeliest();
    let draw = |seed: u64, at_most: usize| {
        draw_afresh(
            likeliest.clone(),
            Draws { at_first: 400, for_a_small_risk: 0, at_most, are_dear: false },
            &mut dice(seed),
            |_: &mut (), _| {},
            |_, _| Outlook { risk: 1.0, is_worth_more: true },
        )
    };
    let unsettled = (0..20).find(|&seed| !draw(seed, 400).is_settled).unwrap();
    assert!(draw(unsettled, 6400).posterior.len() > 400);
}
