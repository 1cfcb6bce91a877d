use std::collections::BTreeSet;

use super::*;

#[test]
fn asking_again_gives_the_same_pair_sides_and_lease() {
    let mut table = Table::new(goal(100, 10, 0.1, 0.05));
    let first = table.lease("a", 2);
    table.now += 5000;
    assert_eq!(table.lease("a", 3)[..2], first);

    table.now += LEASE;
    assert_eq!(table.lease("a", 1), [Offer { expires_at: table.now + LEASE, ..first[0] }]);
}

#[test]
fn each_outcome_has_its_case() {
    let mut table = Table::new(goal(100, 10, 0.1, 0.05));
    let offer = table.lease("a", 1)[0];
    table.lease("b", 1);
    let said = [("b", Choice::Left), ("z", Choice::Left), ("a", Choice::Left), ("a", Choice::Left), ("a", Choice::Tie)];
    let outcomes = said.map(|(name, choice)| table.answer(name, &offer, choice));
    assert_eq!(
        outcomes,
        [Outcome::Unknown, Outcome::Unknown, Outcome::Accepted, Outcome::Duplicate, Outcome::Conflict]
    );
    assert_eq!(table.job.answered(), 1);
}

#[test]
fn an_expired_lease_counts_until_someone_else_takes_it() {
    let mut table = Table::single();
    let offer = table.lease("slow", 1)[0];
    table.now += 10 * LEASE;
    assert_eq!(table.answer("slow", &offer, Choice::Left), Outcome::Accepted);
    assert_eq!(table.job.status(), Status::Completed);
    assert_eq!(table.answer("slow", &offer, Choice::Left), Outcome::Duplicate);
}

#[test]
fn the_last_comparison_goes_to_a_waiting_judge_when_its_lease_ends() {
    let mut table = Table::single();
    let abandoned = table.lease("gone", 1)[0];
    table.now += LEASE - 1;
    assert_eq!((table.lease("b", 1), table.job.status()), (vec![], Status::Running));
    assert_eq!(table.job.next_deadline(&caller("b"), table.now), abandoned.expires_at);

    table.now += 1;
    assert_eq!(pair(&table.lease("b", 1)[0]), pair(&abandoned));
    assert_eq!(table.answer("gone", &abandoned, Choice::Left), Outcome::Late);
}

#[test]
fn a_skip_goes_to_another_judge_and_comes_back_only_later() {
    let mut table = Table::single();
    assert!(table.vote("a", |_| Choice::Skip));
    table.now += 1000;
    assert_eq!((table.lease("a", 1), table.job.answered()), (vec![], 0));
    assert_eq!(table.job.next_deadline(&caller("a"), table.now), table.now + LEASE - 1000);
    assert!(table.vote("b", |_| Choice::Skip));
    table.now += LEASE;
    assert_eq!(table.finish("a", truth), 0);
}

#[test]
fn a_waiter_is_woken_when_a_skip_stops_barring_an_expired_lease() {
    let mut table = Table::new(goal(2, 1, 0.1, 0.02));
    table.lease("gone", 1);
    table.now += 500;
    assert!(table.vote("w", |_| Choice::Skip) && table.vote("y", truth));
    table.now += LEASE - 500;
    assert_eq!((table.lease("w", 1), table.job.next_deadline(&caller("w"), table.now)), (vec![], table.now + 500));
}

#[test]
fn only_votes_that_are_sure_to_be_needed_are_offered() {
    let mut table = Table::new(goal(2, 1, 0.1, 0.002));
    let offers = table.lease("a", 1000);
    assert_eq!((offers.len(), table.lease("b", 1000)), (3, vec![]));
    table.answer("a", &offers[0], truth(&offers[0]));
    assert_eq!(table.lease("b", 1000), []);
    table.answer("a", &offers[1], lie(&offers[1]));
    assert_eq!(table.lease("b", 1000).len(), 2);
}

#[test]
fn next_leases_more_and_a_retry_gets_them_back() {
    let mut table = Table::new(goal(100, 1, 0.1, 0.05));
    let offers = table.lease("a", 1);
    let command =
        Command::Answer { caller: caller("a"), answers: vec![Answer::plain(offers[0].lease, Choice::Left)], next: 4 };
    let (first, retry) = (table.run(command.clone()).unwrap(), table.run(command).unwrap());
    assert_eq!((first.offers.len(), &retry.outcomes[..]), (4, &[Outcome::Duplicate][..]));
    assert_eq!(first.offers, retry.offers);
}

#[test]
fn a_judge_is_given_unseen_pairs_first() {
    let mut table = Table::new(goal(64, 1, 0.2, 0.01));
    let mut seen = BTreeSet::new();
    for _ in 0..32 {
        table.vote("a", |offer| {
            assert!(seen.insert(pair(offer)));
            truth(offer)
        });
    }
}

#[test]
fn a_match_that_every_judge_has_seen_is_not_left_behind() {
    let (mut table, mut dice) = (Table::new(goal(1000, 1, 0.1, 0.05)), dice(1));
    for name in ["a", "b"].into_iter().cycle().take(2000) {
        table.vote(name, |offer| if dice.chance(0.1) { lie(offer) } else { truth(offer) });
    }
    assert!(table.job.planned().unwrap().position().round.unwrap().0 > 1);
}

#[test]
fn a_panel_judge_never_sees_a_pair_twice_and_the_owner_sees_the_wait() {
    let mut table = Table::new(Goal { panel_size: Some(5), ..goal(2, 1, 0.1, 0.02) });
    assert!(table.vote("a", truth) && table.vote("b", |_| Choice::Skip));
    table.now += 10 * LEASE;
    assert_eq!((table.lease("a", 9), table.lease("b", 9)), (vec![], vec![]));
    assert_eq!(table.job.matches_needing_a_new_judge(), 1);
    assert_eq!(table.finish("c", truth), 0);
}

#[test]
fn a_panel_judge_who_lost_a_lease_can_still_cast_the_deciding_vote() {
    let mut table = Table::new(Goal { panel_size: Some(3), ..goal(2, 1, 0.1, 0.03) });
    table.lease("a", 1);
    table.vote("b", truth);
    table.now += LEASE;
    table.vote("c", lie);
    assert_eq!(table.finish("a", truth), 0);
}

#[test]
fn pausing_stops_new_work_but_loses_no_answer() {
    let mut table = Table::new(goal(100, 10, 0.1, 0.05));
    let offers = table.lease("a", 2);
    table.run(Command::Pause).unwrap();
    assert_eq!(table.lease("b", 1), []);
    assert_eq!(table.answer("a", &offers[0], Choice::Left), Outcome::Accepted);
    table.run(Command::Resume).unwrap();
    assert_eq!(table.lease("b", 1).len(), 1);

    table.run(Command::Cancel).unwrap();
    assert_eq!(table.answer("a", &offers[1], Choice::Left), Outcome::Late);
    assert_eq!(table.run(Command::Resume), Err(Refusal::Over(Status::Cancelled)));
    assert_eq!((table.run(Command::Cancel), table.job.leased()), (Ok(Reply::default()), 0));
}

#[test]
fn released_leases_are_free_at_once() {
    let mut table = Table::single();
    table.lease("a", 1);
    table.run(Command::Release(caller("a"))).unwrap();
    assert_eq!(table.lease("b", 1).len(), 1);
}

#[test]
fn a_personal_link_owns_its_name_until_it_is_revoked() {
    let mut table = Table::new(goal(100, 10, 0.1, 0.05));
    table.run(invite("ana", &[])).unwrap();
    let by_link = |name: Option<&str>| Command::Lease {
        caller: Caller { access: Access::Invite(0), name: name.map(Into::into) },
        limit: 1,
    };
    assert_eq!(table.run(by_link(None)).unwrap().offers.len(), 1);
    assert_eq!(table.run(by_link(Some("ben"))), Err(Refusal::NotYourName));
    assert_eq!(table.run(Command::Lease { caller: caller("Ana"), limit: 1 }), Err(Refusal::NameReserved));
    table.run(Command::Revoke { invite: 0 }).unwrap();
    assert_eq!((table.run(by_link(None)), table.job.leased()), (Err(Refusal::Revoked), 0));
}

#[test]
fn a_judges_token_cannot_grow_the_log_without_end() {
    let mut table = Table::new(goal(5000, 1, 0.1, 0.05));
    let grab = Command::Lease { caller: caller("a"), limit: 1000 };
    for _ in 0..100 {
        assert_eq!(table.run(grab.clone()).unwrap().offers.len(), 1000);
        table.run(Command::Release(caller("a"))).unwrap();
    }
    assert_eq!(table.run(grab.clone()), Err(Refusal::TooLittleProgress));
    table.run(Command::Pause).and_then(|_| table.run(Command::Resume)).unwrap();
    assert!(table.run(grab).is_ok());

    let joined = (0..).take_while(|i| table.run(Command::Join(caller(&format!("judge-{i}")))).is_ok()).count();
    assert_eq!(joined + 1, roster::MAX_JUDGES);
}

#[test]
fn the_leases_that_are_out_are_limited() {
    let mut table = Table::new(goal(150_000, 1, 0.1, 0.05));
    (0..100).for_each(|judge| assert_eq!(table.lease(&judge.to_string(), 1000).len(), 1000));
    assert_eq!(table.run(Command::Lease { caller: caller("more"), limit: 1 }), Err(Refusal::TooManyLeases));
    table.now += LEASE;
    assert_eq!(table.lease("more", 10).len(), 10);
}

#[test]
fn a_clock_that_steps_back_does_not_reorder_the_log() {
    let mut table = Table::single();
    let offer = table.lease("a", 1)[0];
    table.now -= 900;
    assert_eq!(table.answer("a", &offer, Choice::Left), Outcome::Accepted);
    assert_eq!(table.replayed().updated_at(), 1000);
}

#[test]
fn the_table_of_judges_shows_pace_side_and_agreement() {
    let mut table = Table::new(goal(2, 1, 0.3, 0.001));
    let mut lefts = 0;
    for (name, judge, millis) in [
        ("a", truth as fn(&Offer) -> Choice, 1000),
        ("b", truth, 10),
        ("c", lie, 10),
        ("a", truth, 9000),
        ("a", truth, 2000),
    ] {
        let offer = table.lease(name, 1)[0];
        table.now += millis;
        lefts += u64::from(name == "a" && judge(&offer) == Choice::Left);
        table.answer(name, &offer, judge(&offer));
    }
    let stats = table.job.judge_stats();
    assert_eq!((stats[0].answers, stats[0].median_millis, stats[0].lefts), (3, Some(2000), lefts));
    assert_eq!(
        stats.iter().map(|judge| (judge.agreements, judge.overlaps)).collect::<Vec<_>>(),
        [(3, 6), (3, 4), (0, 4)]
    );
}

#[test]
fn blind_codes_are_a_shuffle() {
    let plan = Plan::new(&goal(4, 1, 0.1, 0.05)).unwrap();
    let codes = |seed| {
        let (job, _) = Job::create(Spec { blind: true, ..Spec::new(Method::planned(plan.clone(), seed), seed) }, 0);
        [0, 1, 2, 3].map(|item| job.blind_code(ItemNumber(item)).unwrap())
    };
    let orders: BTreeSet<_> = (0..1000).map(codes).collect();
    assert!(orders.len() == 24 && orders.iter().all(|order| (1..=4).all(|code| order.contains(&code))));
}

#[test]
fn a_judge_who_keeps_a_lease_does_not_lose_it_and_keeping_often_writes_nothing() {
    let mut table = Table::single();
    let held = table.lease("reader", 1)[0];
    for _ in 0..5 {
        table.now += LEASE / 2;
        table.run(Command::Keep(caller("reader"))).unwrap();
        table.run(Command::Keep(caller("reader"))).unwrap();
        assert!(table.log.last().unwrap().events.is_empty() && table.lease("other", 1).is_empty());
    }
    assert_eq!(table.answer("reader", &held, Choice::Left), Outcome::Accepted);
}

#[test]
fn progress_moves_evenly_for_a_judge_who_never_errs() {
    for picks in [1, 3] {
        let mut table = Table::new(Goal { picks, ..goal(40, 3, 0.3, 0.05) });
        let foreseen = table.job.outlook().comparisons_left as f64;
        let mut before = 0.0;
        while table.vote("a", truth) {
            let now = table.job.outlook().fraction;
            assert!((0.0..0.04).contains(&(now - before + 1e-9)), "{before} to {now}");
            before = now;
        }
        assert!((table.job.answered() as f64 / foreseen - 1.0).abs() < 0.04);
    }
}

#[test]
fn a_bracket_that_stalls_names_the_member_who_left() {
    let mut table = Table::new(Goal { panel_size: Some(3), ..goal(8, 1, 0.1, 0.1) });
    table.vote("leaver", truth);
    table.vote("a", truth);
    assert_eq!(table.job.awaited(table.now), []);
    while table.vote("a", truth) | table.vote("b", lie) {}
    assert_eq!(table.job.awaited(table.now), [JudgeId(0)]);
}
