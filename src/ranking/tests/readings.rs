//! Standings from readings: where the answer is known, at the extremes, and under what must not matter.

use super::*;
use crate::selection::tests::{assert_at_least, assert_at_most};

/// So many readings of each value, with normal noise.
fn sample(values: &[f64], times: usize, noise: f64, dice: &mut Dice) -> Vec<Reading> {
    let each = (0..).zip(values).flat_map(|item_and_value| std::iter::repeat_n(item_and_value, times));
    each.map(|(item, value)| Reading::new(item, value + noise * normal(dice))).collect()
}

fn rows_of(n: usize, better: Better, readings: &[Reading]) -> Vec<Standing> {
    standings_of_readings(&measured(n, Aim::best(1), better), readings, 1).unwrap().rows
}

fn range(row: &Standing) -> [f64; 3] {
    [row.value_low, row.value, row.value_high].map(Option::unwrap)
}

#[test]
fn many_normal_readings_give_the_mean_and_its_standard_error() {
    let readings = sample(&[100.0, 101.0], 200, 1.0, &mut dice(1));
    let rows = rows_of(2, Better::Higher, &readings);
    for row in &rows {
        let own = readings.iter().filter(|reading| reading.item == row.item).map(|reading| reading.value);
        let (mean, error) = mean_and_error(&own.collect::<Vec<_>>());
        let [low, value, high] = range(row);
        assert!((value - mean).abs() < 0.5 * error, "{value}, not {mean} ± {error}");
        assert!(((high - low) / (2.0 * 1.645 * error) - 1.0).abs() < 0.2, "{low} to {high}, not ± {error}");
        assert_eq!(row.readings, Some(200));
    }
    // A lead of one deviation wins 76% of paired readings.
    assert!((rows[0].win_rate - 0.76).abs() < 0.06 && rows[0].item == 1, "{rows:?}");
}

#[test]
fn a_stall_moves_no_value() {
    let mut readings = sample(&[-3.0, -2.0, 3.0], 8, 0.1, &mut dice(2));
    readings[0].value = 1e12;
    let rows = rows_of(3, Better::Lower, &readings);
    assert!(rows[0].item == 0 && (range(&rows[0])[1] + 3.0).abs() < 0.15, "{rows:?}");
}

#[test]
fn ranges_hold_nine_values_in_ten_on_a_rig_that_stalls() {
    let mut dice = dice(4);
    let values = qualities(3000, 1.0, &mut dice);
    let mut readings = sample(&values, 3, 0.5, &mut dice);
    readings.iter_mut().step_by(20).for_each(|reading| reading.value -= 40.0);
    let holds = |row: &&Standing| (range(row)[0]..=range(row)[2]).contains(&values[row.item as usize]);
    assert_at_least(rows_of(3000, Better::Higher, &readings).iter().filter(holds).count() as u64, 3000, 0.9);
}

#[test]
fn the_order_of_readings_changes_nothing_and_their_unit_next_to_nothing() {
    let readings = sample(&[0.0, 0.4, 1.0, -1.0], 5, 0.5, &mut dice(3));
    let goal = measured(4, Aim::best(1), Better::Higher);
    let plain = standings_of_readings(&goal, &readings, 1).unwrap();
    assert_eq!(plain.rows, rows_of(4, Better::Higher, &readings.iter().rev().copied().collect::<Vec<_>>()));

    for (seed, (scale, offset)) in (2..).zip([(1e-9, 3.2), (1e300, 0.0), (1e-300, 0.0), (-7.0, -1e6)]) {
        // The names change too.
        let moved = |reading: &Reading| Reading::new(3 - reading.item, scale * reading.value + offset);
        let goal = measured(4, Aim::best(1), if scale > 0.0 { Better::Higher } else { Better::Lower });
        let mut fit = Fit::new(&Input::of_readings(goal, readings.iter().map(moved).collect(), seed));
        let moved = |row: &Standing| {
            let [low, value, high] = range(row).map(|value| Some(scale * value + offset));
            let [value_low, value_high] = if scale > 0.0 { [low, high] } else { [high, low] };
            Standing { item: 3 - row.item, value, value_low, value_high, ..*row }
        };
        let mut rows: Vec<Standing> = plain.rows.iter().map(moved).collect();
        assert_eq!(fit.check(&rows, plain.confidence), Ok(()), "times {scale}");
        rows[1].value = rows[3].value;
        assert_eq!(fit.check(&rows, plain.confidence), Err(Disagreement::Row { field: "value", rank: 2 }));
    }
}

#[test]
fn no_values_give_a_figure_that_is_not_finite() {
    let extremes = [0.0, -0.0, 5e-324, 1e-300, 1.0, 1.0 + f64::EPSILON, -1.0, 1e300, f64::MAX, f64::MIN];
    let mut dice = dice(4);
    for seed in 0..60 {
        let values = [(); 3].map(|()| extremes[dice.random_range(0..extremes.len())]);
        let aims = [Aim::best(1), Aim::Order, Aim::Bins(vec![1, 2]), Aim::limits([values[0]])];
        let tolerance = [None, Some(Tolerance::Share(0.1)), Some(Tolerance::Amount(1e300))][seed % 3];
        let measure = Some(Measure { better: Better::Higher, tolerance });
        let goal = Goal { measure, confidence: 0.6, ..Goal::new(3, aims[seed % 4].clone()) };
        let mut ranking = Ranking::new(&goal, 1).unwrap();
        for turn in 0..seed as u32 % 7 {
            let case = Some(turn / 2).filter(|_| seed % 5 == 0);
            let read = |item: u32| Reading { item, value: values[dice.random_range(0..3)], case };
            let readings = ranking.next_pair().unwrap().map(read);
            ranking.record_readings(readings).unwrap();
        }
        let standings = ranking.standings();
        assert!((0.0..=1.0).contains(&standings.confidence) && standings.rows.is_sorted_by(|a, b| a.score >= b.score));
        for row in &standings.rows {
            let figures = [row.score_low, row.score_high, row.win_rate, row.chance_top_k];
            let mut figures =
                figures.into_iter().chain([row.value, row.value_low, row.value_high].into_iter().flatten());
            assert!(
                figures.all(f64::is_finite) && row.value.is_some() == (row.readings > Some(0)),
                "{values:?}: {row:?}"
            );
        }
    }
}

#[test]
fn ranges_hold_nine_values_in_ten_under_a_drift() {
    let held = |seed: u64| {
        let mut dice = dice(seed);
        let values = qualities(20, 1.0, &mut dice);
        let mut ranking = Ranking::new(&measured(20, Aim::Order, Better::Higher), seed).unwrap();
        for turn in 0..60 {
            let drift = normal(&mut dice);
            let read = |item: u32| Reading::new(item, values[item as usize] + drift + 0.4 * normal(&mut dice));
            ranking.record_readings([turn % 20, (turn + 1 + turn / 20 * 3) % 20].map(read)).unwrap();
        }
        // The rows of one job share their errors, so only one counts.
        let [low, _, high] = range(ranking.standings().rows.iter().find(|row| row.item == 0).unwrap());
        (low..high).contains(&values[0])
    };
    let held = (0..100).filter(|&seed| held(seed)).count() as u64;
    assert_at_least(held, 100, 0.9);
    assert_at_most(held, 100, 0.9);
}

#[test]
fn cases_may_differ_by_orders_of_magnitude() {
    let mut dice = dice(5);
    // The faster item has missed the quickest case, so its plain mean and median are the worse.
    let times = [(0, 0, 1.0), (0, 1, 1e3), (0, 2, 1e6), (0, 3, 2e6), (1, 1, 0.8e3), (1, 2, 0.8e6), (1, 3, 1.6e6)];
    let read =
        |(item, case, time): (u32, u32, f64)| Reading::new(item, time * (0.01 * normal(&mut dice)).exp()).on(case);
    let rows = rows_of(2, Better::Lower, &times.repeat(5).into_iter().map(read).collect::<Vec<_>>());
    let ratio = range(&rows[0])[1] / range(&rows[1])[1];
    assert!(rows[0].item == 1 && (ratio - 0.8).abs() < 0.02, "{rows:?}");
}

#[test]
fn many_readings_on_few_cases_do_not_pass_for_many_cases() {
    let mut dice = dice(6);
    let on_case = |(case, values): (u32, [f64; 2])| {
        sample(&values, 30, 0.01, &mut dice).into_iter().map(move |reading| reading.on(case))
    };
    let readings: Vec<Reading> = (0..).zip([[11.0, 10.0], [11.0, 10.0], [10.0, 11.0]]).flat_map(on_case).collect();
    let standings = standings_of_readings(&measured(2, Aim::best(1), Better::Higher), &readings, 1).unwrap();
    assert!(standings.confidence < 0.9, "{standings:?}");
    assert_eq!(standings.warnings, [Warning::FewCases]);
}

#[test]
fn items_that_share_no_case_draw_a_warning() {
    let readings = sample(&[1.0, 2.0, 3.0, 4.0], 3, 0.1, &mut dice(7));
    let apart: Vec<Reading> = readings.iter().map(|reading| reading.on(reading.item / 2)).collect();
    let warnings =
        |readings| standings_of_readings(&measured(4, Aim::Order, Better::Higher), readings, 1).unwrap().warnings;
    assert_eq!(warnings(&readings), []);
    assert!(warnings(&apart).contains(&Warning::Disconnected { groups: 2 }));
}

#[test]
fn what_does_not_fit_a_measure_is_refused() {
    let by_limits = |limits: &[f64]| measured(2, Aim::limits(limits.to_vec()), Better::Lower).check();
    assert_eq!(by_limits(&[1.0, 2.0]), Ok(()));
    for limits in [[2.0, 1.0], [0.0, -0.0], [1.0, f64::INFINITY], [f64::NAN, 1.0]] {
        assert_eq!(by_limits(&limits), Err(Error::Limits));
    }
    assert_eq!(by_limits(&[]), Err(Error::BinCount));
    assert_eq!(Goal::new(2, Aim::limits([1.0])).check(), Err(Error::LimitsWithoutMeasure));
    let measure = Some(Measure::new(Better::Lower).within(Tolerance::Share(1.0)));
    assert_eq!(Goal { measure, ..Goal::new(2, Aim::Order) }.check(), Err(Error::Tolerance));

    let mut ranking = Ranking::new(&measured(2, Aim::Order, Better::Lower), 1).unwrap();
    let sound = Reading::new(0, 1.0);
    let others = [Reading::new(1, f64::NAN), Reading::new(2, 1.0), sound, Reading::new(1, 1.0).on(0)];
    let errors = others.map(|other| ranking.record_readings([sound, other]).unwrap_err());
    assert_eq!(errors, [Error::Value, Error::Value, Error::ReadingPair, Error::ReadingPair]);
    assert_eq!(ranking.record(Vote::win(0, 1)), Err(Error::VoteWithMeasure));
    assert_eq!(ranking.votes(), []);
    assert_eq!(standings_of_readings(&Goal::new(2, Aim::Order), &[sound], 1), Err(Error::ReadingsWithoutMeasure));
}
