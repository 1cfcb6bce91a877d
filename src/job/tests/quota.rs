use super::*;

fn with_quota(per_judge: u32, spec: Spec) -> Table {
    Table::of(Spec { per_judge: Some(per_judge), ..spec })
}

fn raise(per_judge: Option<u32>, budget: Option<u32>) -> Command {
    Command::Raise(Raise { per_judge, budget })
}

#[test]
fn a_keen_judge_gets_their_quota_and_no_more_whatever_they_skip() {
    for spec in of_each_strategy(12) {
        let mut table = with_quota(5, spec);
        assert!(table.vote("keen", |_| Choice::Skip) && table.vote("keen", truth));
        assert_eq!(table.lease("keen", 100).len(), 4);
        while table.vote("keen", truth) {}
        assert_eq!(table.job.answered(), 5);
        assert_eq!(table.job.participation(&caller("keen")).unwrap().votes_left, Some(0));

        assert!(!table.lease("other", 1).is_empty());
        table.now += LEASE;
        assert!(table.lease("keen", 1).is_empty(), "not even a lease that has expired");
    }
}

#[test]
fn a_skip_that_is_taken_back_cannot_pass_the_quota() {
    let mut table = with_quota(1, adaptive_spec(endless(6)));
    table.vote("a", |_| Choice::Skip);
    let next = table.lease("a", 1)[0];
    let again = table.run(Command::TakeBack { caller: caller("a"), lease: None }).unwrap().offers[0];
    assert_eq!(table.answer("a", &again, Choice::Left), Outcome::Accepted);
    assert_eq!(table.answer("a", &next, Choice::Left), Outcome::Late);
}

#[test]
fn the_quota_and_the_budget_can_be_raised_and_never_lowered() {
    let mut table = with_quota(2, adaptive_spec(AdaptiveGoal { budget: 3, ..endless(9) }));
    while table.vote("a", truth) {}
    assert_eq!(table.run(raise(Some(1), None)), Err(Refusal::NotRaised("per_judge", 2)));
    assert_eq!(table.run(raise(Some(9), Some(2))), Err(Refusal::NotRaised("budget", 3)));
    table.run(raise(Some(9), Some(6))).unwrap();
    table.finish("a", truth);
    assert_eq!((table.job.answered(), table.replayed().spec().per_judge), (6, Some(9)));

    assert_eq!(Table::single().run(raise(Some(9), None)), Err(Refusal::NoQuota));
    assert!(matches!(Table::single().run(raise(None, Some(9))), Err(Refusal::OnlyAdaptive(_))));
}
