//! Rankings that ask a rig.

use super::*;
use crate::selection::tests::assert_at_least;

fn play(goal: &Goal, seed: u64, values: &[f64], noise: f64) -> Standings {
    let mut dice = dice(seed);
    rank_by_readings(goal, seed, |left, right| {
        [left, right].map(|item| values[item as usize] + noise * normal(&mut dice))
    })
    .unwrap()
}

#[test]
fn each_item_is_read_once_before_any_twice() {
    let goal = Goal { budget: 5, ..measured(10, Aim::best(1), Better::Higher) };
    let standings = play(&goal, 1, &qualities(10, 1.0, &mut dice(1)), 0.1);
    assert!(standings.rows.iter().all(|row| row.readings == Some(1)));
}

#[test]
fn a_ranking_of_few_items_that_stops_at_95_percent_is_about_that_right() {
    let is_right = |&seed: &u64| {
        let values = qualities(2 + seed as u32 % 4, 1.5, &mut dice(!seed >> 40));
        let pick = play(&measured(values.len(), Aim::best(1), Better::Higher), seed, &values, 1.0).rows[0].item;
        // Such a lead wins 55% of paired readings.
        values.iter().all(|&other| other - 0.178 <= values[pick as usize])
    };
    assert_at_least((0..80).filter(is_right).count() as u64, 80, 0.95);
}

#[test]
fn the_fastest_of_nine_takes_few_runs() {
    let times = [1.0, 1.1, 1.3, 1.4, 1.8, 2.7, 3.3, 4.6, 5.0];
    let jobs = (0..10).map(|seed| play(&measured(9, Aim::best(1), Better::Lower), seed, &times, 0.02));
    let costs =
        jobs.inspect(|standings| assert_eq!(standings.rows[0].item, 0)).map(|standings| comparisons(&standings));
    assert!(costs.sum::<u32>() <= 100);
}

#[test]
fn equal_readings_end_a_ranking_that_forgives_nothing() {
    for values in [&[0.0, 0.0][..], &[3.2, 3.2, 3.1], &[1.0, 1.0, 7.0, 7.0, 900.0, 900.0]] {
        for aim in [Aim::best(1), Aim::Order] {
            let goal = Goal { near_tie: 0.5, ..measured(values.len(), aim, Better::Higher) };
            let standings = play(&goal, 1, values, 0.0);
            assert!(standings.confidence >= 0.95 && comparisons(&standings) < goal.budget / 3, "{standings:?}");
            let best = values.iter().copied().reduce(f64::max);
            assert!((standings.rows[0].value_low..=standings.rows[0].value_high).contains(&best));
        }
    }
}

#[test]
fn two_systems_that_are_the_same_on_every_case_end_a_ranking() {
    let mut ranking = Ranking::over_cases(&measured(3, Aim::best(1), Better::Lower), Cases::new(200), 1).unwrap();
    let standings = (0..40).find_map(|_| {
        let (pair, case) = ranking.next_on_case().unwrap();
        let size = |item: u32| f64::from(100 + 7 * case + if item == 0 { 60 + case % 50 } else { 0 });
        ranking.record_readings(pair.map(|item| Reading::new(item, size(item)).on(case))).unwrap();
        ranking.settled()
    });
    assert_eq!(standings.unwrap().rows[2].item, 0);
}

#[test]
fn a_tolerance_forgives_what_is_within_it() {
    for tolerance in [Tolerance::Amount(2.0), Tolerance::Share(0.02)] {
        let measure = Some(Measure::new(Better::Lower).within(tolerance));
        let goal = Goal { measure, near_tie: 0.5, ..Goal::new(4, Aim::best(1)) };
        let standings = play(&goal, 1, &[100.0, 100.0, 106.0, 900.0], 0.5);
        assert!(
            standings.confidence >= 0.95 && comparisons(&standings) < 15 && standings.rows[0].item < 2,
            "{standings:?}"
        );
    }
}

#[test]
fn a_limit_is_the_worst_value_that_its_bin_takes() {
    let goal = Goal { near_tie: 0.5, ..measured(5, Aim::limits([-1.0, 2.0, 3.0]), Better::Lower) };
    let values = [2.0, 3.0, 1.0, 8.0, 2.5];
    let standings = play(&goal, 1, &values, 0.0);
    assert!(standings.confidence >= 0.95 && standings.bin_sizes == [0, 2, 2, 1], "{standings:?}");

    let readings = (0..).zip(values).map(|(item, value)| Reading::new(item, value)).collect();
    let fit = Fit::new(&Input::of_readings(goal, readings, 1));
    assert_eq!(fit.check_bins(&standings.rows, &standings.bin_sizes), Ok(()));
    for forged in [&[1, 1, 2, 1][..], &[0, 3, 1, 1], &[0, 2, 2], &[0, 2, 2, 2], &[]] {
        assert_eq!(fit.check_bins(&standings.rows, forged), Err(Disagreement::Bins));
    }
}

#[test]
fn readings_go_with_their_votes() {
    let answers = [
        (Vote::win(0, 1), [1.0, 2.0]),
        (Vote::win(2, 1).by(1), [5.0, 3.0]),
        (Vote::tie(0, 2), [4.0; 2]),
        (Vote::win(1, 2), [7.0, 6.0]),
    ];
    let counted = |places: &[usize]| {
        let mut ranking = Ranking::new(&measured(3, Aim::Order, Better::Higher), 1).unwrap();
        places.iter().for_each(|&place| ranking.count_readings(answers[place].0, answers[place].1));
        ranking
    };
    let mut ranking = counted(&[0, 1, 2, 3]);
    ranking.forget_judge(1);
    ranking.retract(answers[2].0);
    let values: Vec<_> = ranking.input().readings.iter().map(|reading| (reading.item, reading.value)).collect();
    assert_eq!(values, [(0, 2.0), (1, 1.0), (1, 7.0), (2, 6.0)]);
    assert_eq!(ranking.standings(), counted(&[3, 0]).standings());
}
