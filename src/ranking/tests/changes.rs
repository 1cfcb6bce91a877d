//! Items that come, go and rest, judges who walk, and categories.

use super::*;

fn any(_: Matchup) -> Option<u32> {
    Some(0)
}

/// So many pairs, in each of which the lower number wins.
fn play(ranking: &mut Ranking, turns: usize) -> Vec<[u32; 2]> {
    let turn = |_| {
        let pair = ranking.suggest(any).unwrap().pair;
        ranking.record(Vote::win(pair[0], pair[1])).unwrap();
        pair
    };
    (0..turns).map(turn).collect()
}

#[test]
fn a_late_item_that_beats_all_others_wins() {
    let mut ranking = Ranking::new(&Goal::new(8, Aim::best(1)), 1).unwrap();
    play(&mut ranking, 30);
    ranking.grow(Goal::new(9, Aim::best(1)));
    assert_eq!(ranking.matchup_count(), 36);
    for _ in 0..25 {
        let [lower, higher] = ranking.suggest(any).unwrap().pair;
        ranking.record(if higher == 8 { Vote::win(8, lower) } else { Vote::win(lower, higher) }).unwrap();
    }
    assert_eq!(ranking.standings().picks().next(), Some(8));
}

#[test]
fn a_late_item_is_asked_only_on_cases_that_list_no_items() {
    let mut cases = Cases::new(1);
    cases.push_for([0, 1]);
    let mut ranking = Ranking::over_cases(&Goal::new(2, Aim::Order), cases, 1).unwrap();
    ranking.grow(Goal::new(3, Aim::Order));
    assert_eq!((ranking.matchup_count(), ranking.matchups().count()), (4, 4));
    for _ in 0..5 {
        assert_eq!(ranking.next_on_case_where(|_, higher, _| higher == 2).unwrap().1, 0);
    }
}

#[test]
fn a_restored_item_has_the_standing_that_it_had() {
    let mut ranking = Ranking::new(&Goal::new(5, Aim::best(1)), 1).unwrap();
    play(&mut ranking, 12);
    let before = ranking.standings();
    ranking.withdraw(0);
    assert_eq!(ranking.standings().rows().len(), 4);
    ranking.restore(0);
    assert_eq!((ranking.standings(), ranking.matchup_count()), (before, 10));
}

#[test]
fn a_resting_item_is_not_offered_and_an_excused_one_holds_nothing_up() {
    let mut ranking = Ranking::new(&Goal { min_per_item: 2, ..Goal::new(5, Aim::best(1)) }, 1).unwrap();
    ranking.set_resting(3, true);
    assert!(!play(&mut ranking, 20).concat().contains(&3));
    assert_eq!(ranking.suggest_keeping(3, any), None);
    assert!(!ranking.has_minimum());
    ranking.set_excused(3, true);
    assert!(ranking.has_minimum());

    ranking.set_excused(3, false);
    ranking.set_resting(3, false);
    assert!(play(&mut ranking, 2).iter().all(|pair| pair.contains(&3)));
    (1..5).for_each(|item| ranking.set_resting(item, true));
    assert_eq!(ranking.suggest(any), None);
}

#[test]
fn a_walking_judge_keeps_an_item_and_visits_every_table_before_any_twice() {
    let mut ranking = Ranking::new(&Goal { min_per_item: 1, ..Goal::new(12, Aim::best(1)) }, 1).unwrap();
    let mut visited = vec![5];
    while !ranking.has_minimum() {
        let keep = visited[visited.len() - 1];
        let [lower, higher] = ranking.suggest_keeping(keep, any).unwrap().pair;
        assert!([lower, higher].contains(&keep));
        visited.push(lower + higher - keep);
        ranking.record(Vote::win(lower, higher)).unwrap();
    }
    assert_eq!(visited.len(), 12);
}

#[test]
fn a_judge_who_is_barred_from_one_short_item_is_given_another() {
    let mut ranking = Ranking::new(&Goal { min_per_item: 1, ..Goal::new(12, Aim::best(1)) }, 1).unwrap();
    (0..5).for_each(|item| ranking.record(Vote::win(item, item + 5)).unwrap());
    for _ in 0..10 {
        let matchup = ranking.suggest(|matchup| (!matchup.pair.contains(&11)).then_some(0));
        assert!(matchup.unwrap().pair.contains(&10));
    }
}

#[test]
fn a_ranking_goes_on_until_it_is_sure_of_each_category() {
    let mut ranking = Ranking::new(&Goal::new(10, Aim::best(1)), 1).unwrap();
    ranking.set_categories(vec![vec![7, 8, 9], vec![0, 7], vec![4, 4], vec![5]]);
    ranking.withdraw(5);
    let standings = (0..300).find_map(|_| {
        play(&mut ranking, 1);
        ranking.settled()
    });
    let Standings { rows, categories, .. } = standings.unwrap();
    let winners: Vec<_> = categories.iter().map(|winner| winner.map(|winner| winner.item)).collect();
    assert_eq!(winners, [Some(7), Some(0), Some(4), None]);
    assert!(categories.iter().flatten().all(|winner| winner.confidence >= 0.95));

    let fit = Fit::new(&Input { seed: 2, ..ranking.input() });
    assert_eq!(fit.check_categories(&rows, &categories), Ok(()));
    for forged in [CategoryWinner { item: 8, confidence: 0.96 }, CategoryWinner { item: 7, confidence: 0.4 }] {
        let forged = [&[Some(forged)], &categories[1..]].concat();
        assert_eq!(fit.check_categories(&rows, &forged), Err(Disagreement::Categories));
    }
}

#[test]
fn a_category_of_all_items_is_as_sure_as_the_first_place() {
    let votes = [duel([0, 1], 6, 4, 0), duel([1, 2], 6, 4, 0)].concat();
    let input = Input { categories: vec![vec![0, 1, 2]], ..Input::new(Goal::new(3, Aim::best(1)), votes, 1) };
    let standings = Fit::new(&input).standings();
    let winner = CategoryWinner { item: standings.rows[0].item, confidence: standings.confidence };
    assert_eq!(standings.categories, [Some(winner)]);
}
