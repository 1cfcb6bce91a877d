use super::*;

#[test]
fn nobody_is_shown_their_own_work_under_any_strategy() {
    for spec in of_each_strategy(6) {
        let mut table = Table::of(spec);
        table.run(invite("pupil", &[2, 4])).unwrap();
        table.lease("leaver", 3);
        table.now += LEASE;
        let offers = table.lease("pupil", 40);
        assert!(!offers.is_empty() && offers.iter().flat_map(pair).all(|item| item != 2 && item != 4));
    }
}

#[test]
fn work_that_turns_out_to_be_ones_own_is_taken_away_and_given_back_when_it_is_not() {
    let mut table = Table::of(adaptive_spec(endless(2)));
    table.vote("pupil", truth);
    let held = table.lease("pupil", 1)[0];
    table.run(invite("pupil", &[0])).unwrap();
    assert_eq!(table.answer("pupil", &held, Choice::Left), Outcome::Late);
    let undo = Command::TakeBack { caller: caller("pupil"), lease: None };
    assert_eq!(table.run(undo), Err(Refusal::NothingToTakeBack));

    table.run(invite("pupil", &[])).unwrap();
    assert!(table.vote("pupil", truth));
    assert_eq!(table.replayed().invites().count(), 1);
}

#[test]
fn a_class_that_has_seen_all_but_its_own_work_has_finished() {
    let mut table = Table::of(adaptive_spec(AdaptiveGoal { panel_size: Some(4), ..endless(4) }));
    let pupils = [0, 1, 2, 3].map(|item| format!("pupil-{item}"));
    for (item, name) in (0..).zip(&pupils) {
        table.run(invite(name, &[item])).unwrap();
    }
    for name in &pupils {
        while table.vote(name, |_| Choice::Tie) {}
    }
    assert_eq!((table.job.answered(), table.replayed().ending().unwrap().stopped_by()), (12, StoppedBy::Exhausted));
}

#[test]
fn a_job_whose_judges_have_all_given_their_quota_wants_another() {
    for spec in of_each_strategy(6) {
        let mut table = Table::of(Spec { per_judge: Some(2), ..spec });
        table.vote("a", truth);
        assert_eq!(table.job.matches_needing_a_new_judge(), 0);
        table.vote("a", truth);
        assert!(table.job.matches_needing_a_new_judge() > 0);
    }
}

#[test]
fn a_roster_with_a_voided_judge_gives_nobody_a_link() {
    let mut table = Table::of(adaptive_spec(endless(4)));
    table.vote("vandal", lie);
    table.run(Command::Void { name: "vandal".into() }).unwrap();
    let judges = ["a", "vandal"].map(|name| Invitee { name: name.into(), own: None });
    assert_eq!(table.run(Command::Invite(judges.into())), Err(Refusal::Voided));
    assert_eq!(table.job.invites().count(), 0);
}
