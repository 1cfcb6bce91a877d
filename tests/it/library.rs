//! What the library has offered in a release, it goes on offering. Most of this fails by not compiling.

use std::error::Error;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use pairpick::{ranking, selection};
use serde::Serialize;
use serde::de::DeserializeOwned;

fn is_plain<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_data<T: Clone + Debug + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_copy<T: Copy>() {}
fn is_eq<T: Eq>() {}
fn is_ordered<T: Ord>() {}
fn is_error<T: Error>() {}
fn is_saved<T: Serialize + DeserializeOwned>() {}

#[test]
fn ranking_keeps_its_traits_fields_and_functions() {
    use ranking::{Aim, Goal, Ranking, Standing, Standings, Vote};
    is_plain::<Ranking>();
    is_data::<(Aim, Goal, Vote, Standing, Standings, ranking::Error)>();
    is_copy::<(Vote, Standing, ranking::Error)>();
    is_eq::<(Aim, Vote, ranking::Error)>();
    is_error::<ranking::Error>();
    is_saved::<Standing>();

    let Vote { winner, loser, is_tie, judge, .. } = Vote::tie(2, 1).by(7);
    assert_eq!((winner, loser, is_tie, judge), (2_u32, 1_u32, true, 7_u32));
    let goal = Goal::new(3, Aim::Picks { picks: 1, top_k: 1 });
    let Goal { n, confidence, near_tie, budget, min_per_item, .. } = goal;
    assert_eq!((n, confidence, near_tie, budget, min_per_item), (3_u32, 0.95_f64, 0.55_f64, 90_u32, 0_u32));

    let mut ranking = Ranking::new(&goal, 1).unwrap();
    let mut pair = ranking.next_pair_where(|one, other| [one, other] == [0, 2]).unwrap();
    pair.sort_unstable();
    assert_eq!(pair, [0, 2]);
    let votes = [Vote::win(0, 2), Vote::win(0, 1)];
    assert_eq!(votes.map(|vote| ranking.record(vote)), [Ok(()); 2]);
    assert_eq!(ranking.settled(), None);
    for standings in [ranking.standings(), ranking::standings(&goal, &votes, 1).unwrap()] {
        let Standing { item, rank_low, wins, losses, ties, .. } = standings.rows()[0];
        assert_eq!([item, rank_low, wins, losses, ties], [0_u32, 1, 2, 0, 0]);
        assert_eq!(standings.picks().collect::<Vec<u32>>(), [0]);
        assert!(standings.confidence() > 0.5 && standings.reliability(0) > Some(0.5));
    }
}

#[test]
fn ranking_takes_readings_and_saves_their_values() {
    use pairpick::measure::{Better, Measure};
    use ranking::{Aim, Goal, Limit, Ranking, Reading, Standing};
    is_data::<(Limit, Reading, Measure)>();
    is_copy::<(Limit, Reading, Measure)>();

    let mut goal = Goal::new(3, Aim::Limits(vec![Limit(2.5e-9)]));
    goal.measure = Some(Measure::new(Better::Lower));
    let mut ranking = Ranking::new(&goal, 1).unwrap();
    for _ in 0..4 {
        ranking.record_readings([Reading::new(0, 3e-9), Reading::new(1, 2e-9)]).unwrap();
    }
    let standings = ranking.standings();
    for (item, value, readings) in [(0, Some(3e-9), 4), (1, Some(2e-9), 4), (2, None, 0)] {
        let row = standings.rows().iter().find(|row| row.item == item).unwrap();
        assert_eq!((row.value, row.readings), (value, Some(readings)));
        let saved: Standing = serde_json::from_str(&serde_json::to_string(row).unwrap()).unwrap();
        assert_eq!((saved.value, saved.readings), (row.value, row.readings));
    }
    assert_eq!(standings.bin_sizes().iter().sum::<u32>(), 3);
}

#[test]
fn a_standing_that_was_saved_without_ranges_opens_and_claims_none() {
    let saved = r#"{"item":4,"score":1.5,"rank_low":1,"rank_high":3,"chance_top_k":0.7,"wins":5,"losses":1,"ties":2}"#;
    let row: ranking::Standing = serde_json::from_str(saved).unwrap();
    assert_eq!((row.item, row.score, row.rank_high, row.chance_top_k, row.ties), (4, 1.5, 3, 0.7, 2));
    assert!(row.score_low < -1e300 && row.score_high > 1e300);
    assert_eq!(serde_json::from_str::<ranking::Standing>(&serde_json::to_string(&row).unwrap()).unwrap(), row);
}

#[test]
fn selection_keeps_its_traits() {
    use selection::*;
    is_plain::<Selection>();
    is_data::<(Rule, Contender, Match, ErrorRate, Confidence, Strategy, Constants, Goal, PlanError, Plan, Pick, Picks)>(
    );
    is_copy::<(Rule, Contender, ErrorRate, Confidence, Strategy, Constants, Goal, Pick)>();
    is_eq::<(Rule, Contender, Match, Strategy, Constants, Pick, Picks)>();
    is_ordered::<Rule>();
    is_error::<PlanError>();
    is_saved::<(Rule, ErrorRate, Confidence, Strategy, Constants, Goal)>();
    assert_eq!(<(Strategy, Constants)>::default().0, Strategy::Bracket);
    assert_eq!(Confidence::try_from(0.95), Ok(Confidence::default()));
    assert!(ErrorRate::try_from(0.1).is_ok() && ErrorRate::try_from(0.5).is_err());
}
