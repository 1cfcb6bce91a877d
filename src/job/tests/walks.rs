use super::*;

fn walking() -> Table {
    Table::of(adaptive_spec(AdaptiveGoal { keep_one: true, ..endless(20) }))
}

/// The kept item, and the new one.
fn step(offer: &Offer) -> [ItemNumber; 2] {
    match offer.new.expect("an item is kept") {
        Side::Left => [offer.right, offer.left],
        Side::Right => [offer.left, offer.right],
    }
}

#[test]
fn each_pair_keeps_the_newer_item_of_the_last_also_after_a_restart() {
    let mut table = walking();
    let mut last = table.lease("a", 1)[0];
    assert_eq!(last.new, None);
    let mut at = last.right;
    for _ in 0..15 {
        table.answer("a", &last, truth(&last));
        table.vote("b", truth);
        table.job = table.replayed();
        let next = table.lease("a", 1)[0];
        let [kept, new] = step(&next);
        assert!(kept == at && !pair(&last).contains(&new.0));
        (last, at) = (next, new);
    }
}

#[test]
fn a_skip_sends_the_judge_to_another_table_and_a_second_starts_afresh() {
    let mut table = walking();
    table.vote("a", truth);
    let mut skipped = || {
        let offer = table.lease("a", 1)[0];
        table.answer("a", &offer, Choice::Skip);
        offer
    };
    let [first, second, third] = [skipped(), skipped(), skipped()];
    assert!(step(&first)[0] == step(&second)[0] && step(&first)[1] != step(&second)[1]);
    assert_eq!(third.new, None);
}

#[test]
fn taking_an_answer_back_is_no_step() {
    let mut table = walking();
    table.vote("a", truth);
    let answered = table.lease("a", 1)[0];
    table.answer("a", &answered, Choice::Left);
    let held = table.lease("a", 1)[0];
    let again = table.run(Command::TakeBack { caller: caller("a"), lease: None }).unwrap().offers[0];
    assert_eq!(step(&again), step(&answered));
    assert!(table.vote("a", truth) && table.vote("a", truth));
    assert_eq!(step(&table.lease("a", 1)[0])[0], step(&held)[1]);
}
