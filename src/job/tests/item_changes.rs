use std::collections::BTreeSet;

use super::*;

fn add(count: usize) -> Command {
    Command::Add(vec![NewItem { line: String::new(), categories: Vec::new() }; count])
}

fn sizes_after_growing(shares: [Option<f64>; 2]) -> Vec<u32> {
    let bins =
        [2, 8].into_iter().zip(shares).map(|(count, share)| Bin { name: count.to_string(), count, share, limit: None });
    let mut table = Table::of(adaptive_spec(AdaptiveGoal { aim: NamedAim::Bins(bins.collect()), ..endless(10) }));
    table.run(add(5)).unwrap();
    table.replayed().spec().method.bins().iter().map(|bin| bin.count).collect()
}

#[test]
fn bins_keep_their_shares_or_the_last_one_grows() {
    assert_eq!(sizes_after_growing([Some(0.2), Some(0.8)]), [3, 12]);
    assert_eq!(sizes_after_growing([None, None]), [2, 13]);
}

#[test]
fn a_late_item_is_asked_about_first_and_gets_a_number_that_no_glass_has() {
    let goal = AdaptiveGoal { min_per_item: 2, ..endless(5) };
    let mut table = Table::of(Spec { blind: true, ..adaptive_spec(goal) });
    (0..10).for_each(|_| assert!(table.vote("a", truth)));
    let before = table.job.blind_codes();
    table.run(add(2)).unwrap();
    assert!(pair(&table.lease("a", 1)[0])[1] >= 5);

    let after = table.replayed().blind_codes();
    assert_eq!((&after[..5], after[5..].iter().copied().collect()), (&before[..], BTreeSet::from([6, 7])));
}

#[test]
fn a_restored_item_has_its_votes_and_a_panel_is_asked_only_what_it_has_not_voted_on() {
    let mut table = Table::of(adaptive_spec(AdaptiveGoal { panel_size: Some(2), ..endless(4) }));
    while table.vote("a", |offer| if pair(offer) == [0, 3] { Choice::Skip } else { truth(offer) }) {}
    let standings = |job: &Job| job.fit_input(job.moment().votes).unwrap().estimate();
    let before = standings(&table.job);
    table.run(withdraw(0)).unwrap();
    table.run(restore(0)).unwrap();
    assert_eq!(standings(&table.replayed()), before);
    assert_eq!(table.lease("a", 9).iter().map(pair).collect::<Vec<_>>(), [[0, 3]]);
}

#[test]
fn only_a_running_estimate_with_room_takes_items() {
    let [_, planned, baseline] = of_each_strategy(4);
    for spec in [planned, baseline] {
        let mut table = Table::of(spec);
        assert!(
            [add(1), restore(1)].into_iter().all(|command| matches!(table.run(command), Err(Refusal::OnlyAdaptive(_))))
        );
    }
    let mut table = Table::of(adaptive_spec(endless(4)));
    assert_eq!(table.run(add(9997)), Err(Refusal::TooManyItems));
    table.run(Command::Cancel).unwrap();
    assert_eq!(table.run(add(1)), Err(Refusal::Over(Status::Cancelled)));
}
