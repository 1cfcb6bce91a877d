use super::*;

fn without(absent: u32) -> impl Fn(&Offer) -> Choice {
    move |offer| if pair(offer).contains(&absent) { Choice::Skip } else { truth(offer) }
}

fn contest(n: u32, budget: u32) -> Table {
    let aim = NamedAim::Picks { picks: 3, top_k: 3 };
    Table::of(adaptive_spec(AdaptiveGoal { aim, budget, min_per_item: 2, panel_size: Some(2), ..endless(n) }))
}

fn resting(job: &Job) -> Vec<(u32, Vec<&str>)> {
    job.resting().map(|(item, judges)| (item.0, judges)).collect()
}

#[test]
fn an_absent_item_rests_for_longer_each_time_and_the_job_ends_without_it() {
    let mut table = contest(20, 100);
    let mut votes_at_skips = Vec::new();
    while let Some(offer) = table.lease("a", 1).pop() {
        votes_at_skips.extend(pair(&offer).contains(&7).then(|| table.job.answered()));
        table.answer("a", &offer, without(7)(&offer));
    }
    let rests: Vec<u64> = votes_at_skips[2..].windows(2).map(|skips| skips[1] - skips[0]).collect();
    assert!(rests.len() >= 2 && (0..).zip(&rests).all(|(nth, &rest)| rest >= 10 << nth), "{votes_at_skips:?}");
    assert_eq!((table.job.status(), resting(&table.replayed())), (Status::Completed, vec![(7, vec!["a"])]));
}

#[test]
fn an_item_is_back_once_it_gets_a_vote_or_the_owner_says_so() {
    for is_restored in [false, true] {
        let mut table = contest(12, 100);
        while resting(&table.job).is_empty() {
            assert!(table.vote("a", without(0)));
        }
        if is_restored {
            table.run(restore(0)).unwrap();
            assert!(resting(&table.job).is_empty() && table.job.corrections().is_empty());
        }
        while table.vote("a", truth) && table.vote("b", truth) {}
        assert!(resting(&table.job).is_empty() && table.job.picks().contains(&ItemNumber(0)));
    }
}

#[test]
fn the_skip_that_began_a_rest_can_be_taken_back() {
    let mut table = contest(12, 100);
    while resting(&table.job).is_empty() {
        table.vote("a", without(0));
    }
    table.run(Command::TakeBack { caller: caller("a"), lease: None }).unwrap();
    assert!(resting(&table.job).is_empty());
}

#[test]
fn a_judge_who_skips_everything_neither_empties_the_field_nor_stalls_the_job() {
    let mut table = contest(8, 100);
    let mut skips = 0;
    while table.vote("lazy", |_| Choice::Skip) {
        skips += 1;
    }
    assert!(skips == 28 && resting(&table.job).len() <= 4, "{skips}");
    table.finish("a", truth);
    assert!(resting(&table.job).is_empty());
}
