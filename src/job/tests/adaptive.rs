use std::collections::BTreeSet;

use super::*;

fn table_after(goal: AdaptiveGoal, earlier: EarlierVotes) -> Table {
    Table::of(Spec::new(Method::Adaptive { goal, earlier }, 1))
}

fn table(goal: AdaptiveGoal) -> Table {
    table_after(goal, EarlierVotes::default())
}

fn vote(winner: u32, loser: u32, judge: u32) -> EarlierVote {
    let [winner, loser] = [winner, loser].map(ItemNumber);
    EarlierVote { winner, loser, judge: Some(judge), is_tie: false, winner_was_left: None, case: None, values: None }
}

fn estimate(job: &Job) -> Estimate {
    job.fit_input(job.moment().votes).unwrap().estimate()
}

fn stopped_by(job: &Job) -> Option<StoppedBy> {
    if let Ending::Estimate { stopped_by, .. } = job.ending()? { Some(*stopped_by) } else { None }
}

#[test]
fn no_lease_could_pass_the_budget_and_one_that_is_abandoned_goes_to_another_judge() {
    let mut table = table(AdaptiveGoal { budget: 10, panel_size: Some(2), ..endless(9) });
    let abandoned = table.lease("leaver", 3);
    assert_eq!(table.lease("a", 100).len(), 7);
    while table.vote("a", truth) {}
    assert_eq!((table.job.answered(), stopped_by(&table.job)), (7, None));

    table.now += LEASE;
    table.finish("a", truth);
    assert_eq!((table.job.answered(), stopped_by(&table.job)), (10, Some(StoppedBy::Budget)));
    assert_eq!(table.answer("leaver", &abandoned[0], Choice::Left), Outcome::Late);
}

#[test]
fn a_panel_never_repeats_or_waits_and_anyone_may_fill_in_for_a_member() {
    let mut table = table(AdaptiveGoal { panel_size: Some(2), ..endless(5) });
    (0..4).for_each(|_| assert!(table.vote("leaver", |_| Choice::Tie)));
    let mut seen = BTreeSet::new();
    while table.vote("a", |offer| if seen.insert(pair(offer)) && seen.len() == 1 { Choice::Skip } else { Choice::Tie })
    {
    }
    assert_eq!((seen.len(), table.job.answered(), stopped_by(&table.job)), (10, 13, None));

    table.finish("newcomer", |_| Choice::Tie);
    assert_eq!(stopped_by(&table.job), Some(StoppedBy::Exhausted));
}

#[test]
fn the_job_says_when_its_judges_have_seen_everything_and_it_wants_another() {
    let mut table = table(AdaptiveGoal { panel_size: Some(2), ..endless(3) });
    table.vote("a", truth);
    assert_eq!(table.job.matches_needing_a_new_judge(), 0);
    while table.vote("a", truth) {}
    assert_eq!(table.job.matches_needing_a_new_judge(), 3);
}

#[test]
fn without_a_panel_a_skipped_pair_comes_back_after_a_while() {
    let mut table = table(endless(2));
    table.vote("a", |_| Choice::Skip);
    assert!(table.lease("a", 1).is_empty() && table.vote("b", truth));
    table.now += 5;
    assert_eq!(table.job.next_deadline(&caller("a"), table.now), table.now - 5 + LEASE);
    table.now += LEASE;
    assert_eq!(table.lease("a", 1).len(), 1);
}

#[test]
fn a_voided_judge_leaves_no_trace_in_the_standings() {
    let of_vandal = vote(7, 0, 0);
    let mut table = table_after(endless(8), EarlierVotes { judges: vec!["vandal".into()], votes: vec![of_vandal; 3] });
    for _ in 0..15 {
        table.vote("vandal", lie);
        table.vote("a", truth);
        table.vote("b", truth);
    }
    let spoiled = estimate(&table.job);
    table.run(Command::Void { name: "vandal".into() }).unwrap();

    let honest = table.job.all_votes();
    assert_eq!((honest.votes.len(), &honest.judges[..]), (30, &["a", "b"].map(String::from)[..]));
    let mended = estimate(&table.job);
    let never_there = estimate(&table_after(endless(8), honest).job);
    assert_eq!((&mended.rows, mended.confidence), (&never_there.rows, never_there.confidence));
    assert_ne!(mended.rows, spoiled.rows);
}

#[test]
fn a_judge_of_earlier_votes_gets_none_of_those_pairs_in_a_panel_and_can_be_voided_unseen() {
    let earlier =
        EarlierVotes { judges: vec!["a".into(), "b".into()], votes: vec![vote(0, 1, 0), vote(2, 0, 0), vote(2, 1, 1)] };
    let mut table = table_after(AdaptiveGoal { panel_size: Some(3), ..endless(3) }, earlier);
    assert_eq!(table.lease("a", 9).iter().map(pair).collect::<Vec<_>>(), [[1, 2]]);
    table.run(Command::Void { name: "b".into() }).unwrap();
    assert_eq!(estimate(&table.job).rows.iter().map(|row| row.wins).sum::<u32>(), 2);
}

#[test]
fn an_answer_that_is_taken_back_is_asked_again_and_counts_no_more() {
    let mut table = table(AdaptiveGoal { panel_size: Some(1), ..endless(6) });
    table.vote("a", truth);
    let before = estimate(&table.job);
    let offer = table.lease("a", 1)[0];
    table.answer("a", &offer, lie(&offer));
    let again = table.run(Command::TakeBack { caller: caller("a"), lease: None }).unwrap().offers[0];
    assert_eq!((again.left, again.right, estimate(&table.job)), (offer.left, offer.right, before));
}

#[test]
fn a_withdrawn_item_is_no_longer_asked_about_ranked_or_picked() {
    let mut table = table(AdaptiveGoal { aim: NamedAim::Picks { picks: 2, top_k: 2 }, budget: 60, ..endless(4) });
    (0..8).for_each(|_| assert!(table.vote("a", truth)));
    let held = table.lease("b", 12);
    table.run(withdraw(0)).unwrap();
    let with_it = held.iter().find(|offer| pair(offer)[0] == 0).unwrap();
    assert_eq!(table.answer("b", with_it, Choice::Left), Outcome::Late);

    table.run(Command::Release(caller("b"))).unwrap();
    table.finish("a", |offer| if pair(offer)[0] == 0 { unreachable!() } else { truth(offer) });
    assert_eq!(table.job.picks().into_iter().map(u32::from).collect::<BTreeSet<_>>(), [1, 2].into());
    assert_eq!(table.job.final_estimate().unwrap().rows.len(), 3);
}

#[test]
fn a_log_replays_to_the_same_standings_and_the_same_end() {
    let mut table = table(AdaptiveGoal { budget: 30, panel_size: Some(3), ..endless(8) });
    for name in ["a", "b", "c"].into_iter().cycle().take(20) {
        table.vote(name, |offer| if offer.left == 3 { Choice::Tie } else { truth(offer) });
    }
    table.run(Command::TakeBack { caller: caller("a"), lease: None }).unwrap();
    table.run(withdraw(5)).unwrap();
    assert_eq!(estimate(&table.replayed()), estimate(&table.job));
    table.run(Command::Release(caller("a"))).unwrap();
    table.finish("d", truth);
    assert_eq!(table.replayed().ending(), table.job.ending());
}

#[test]
fn a_planned_job_of_many_items_is_ranked_by_those_that_were_compared() {
    let mut table = Table::new(crate::selection::tests::goal(50_000, 5_000, 0.1, 0.05));
    assert_eq!(estimate(&table.job).rows.len(), 1);
    (0..30).for_each(|_| assert!(table.vote("a", truth)));
    table.run(Command::Finish).unwrap();
    let rows = &table.job.final_estimate().unwrap().rows;
    assert_eq!(rows.iter().map(|row| row.wins).sum::<u32>(), 30);
    // A tenth of all items are in the top k, and so of a sample.
    let share = rows.iter().map(|row| row.chance_top_k).sum::<f64>() / rows.len() as f64;
    assert!((0.07..0.13).contains(&share) && rows.iter().all(|row| row.wins + row.losses > 0), "{share}");
}

#[test]
fn a_planned_job_with_too_many_compared_items_refuses_standings_and_goes_on() {
    let mut table = Table::new(crate::selection::tests::goal(12_000, 1, 0.0, 0.05));
    (0..9000).for_each(|_| assert!(table.vote("a", truth)));
    assert_eq!(table.run(Command::Finish), Err(Refusal::TooLargeToEstimate));
    assert!(table.vote("a", truth));
}

#[test]
fn another_round_is_possible_only_while_the_panel_has_a_pair_to_see() {
    let mut table = table(AdaptiveGoal { panel_size: Some(2), ..endless(3) });
    while table.vote("a", |_| Choice::Tie) {}
    (0..2).for_each(|_| assert!(table.vote("b", |_| Choice::Tie)));
    assert_eq!(table.job.next_confidence(), Some(0.99));
    table.finish("b", |_| Choice::Tie);
    assert_eq!(table.job.next_confidence(), None);

    let next = |goal| table_after(goal, table.job.all_votes()).job;
    assert_eq!(next(AdaptiveGoal { panel_size: Some(2), ..endless(3) }).next_confidence(), None);
    assert_eq!((next(endless(3)).next_confidence(), next(endless(3)).earlier_count()), (Some(0.99), 6));
}
