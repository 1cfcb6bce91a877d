//! All that can happen at an event, in any order.

use super::*;
use crate::measure::{Better, Measure};
use crate::selection::draw::Draw;

const PUPILS: [&str; 4] = ["pupil-a", "pupil-b", "pupil-c", "pupil-d"];

fn any_spec(dice: &mut Draw) -> Spec {
    let bins = [0.3, 0.7].map(|share| Bin { name: share.to_string(), count: 2, share: Some(share), limit: None });
    let aims = [NamedAim::Order, NamedAim::Picks { picks: 2, top_k: 2 }, NamedAim::Bins(bins.into())];
    let goal = AdaptiveGoal {
        aim: aims[dice.below(3) as usize].clone(),
        budget: 25,
        confidence: 0.98,
        min_per_item: dice.below(3),
        panel_size: dice.coin().then_some(3),
        keep_one: dice.coin(),
        category_field: Some("track".into()),
        measure: dice.chance(0.3).then(|| Measure::new(Better::Lower).into()),
        ..endless(4)
    };
    let cases = CaseItems(vec![None; 3 * dice.below(2) as usize]);
    Spec { cases, per_judge: dice.coin().then_some(4), blind: dice.coin(), ..adaptive_spec(goal) }
}

/// Item 1 is mostly away.
fn any_answer(offer: &Offer, job: &Job, dice: &mut Draw) -> Answer {
    if dice.chance(if pair(offer).contains(&1) { 0.8 } else { 0.1 }) {
        return Answer::plain(offer.lease, Choice::Skip);
    }
    let [left, right] = [offer.left, offer.right].map(|item| f64::from(item.0 + dice.below(4)));
    let values = Values { left, right };
    Answer {
        values: job.spec.method.measure().map(|_| values),
        ..Answer::plain(offer.lease, values.choice(Better::Lower))
    }
}

fn any_command(job: &Job, held: &mut Vec<(&'static str, Offer)>, dice: &mut Draw) -> Command {
    let name = PUPILS[dice.below(4) as usize];
    let item = dice.below(job.spec.method.n());
    let new = NewItem { line: String::new(), categories: vec![dice.below(3).to_string()] };
    match dice.below(40) {
        0 => Command::Release(caller(name)),
        1..4 => Command::TakeBack { caller: caller(name), lease: None },
        4 if dice.chance(0.2) => Command::Void { name: name.into() },
        5 => withdraw(item),
        6 | 7 => restore(item),
        8 => Command::Add(vec![new]),
        9 => Command::Edit { item: ItemNumber(item), new },
        10 => invite(name, &[item][..dice.below(2) as usize]),
        11 => Command::Raise(Raise { per_judge: job.spec.per_judge.map(|quota| quota + 1), budget: None }),
        20.. if !held.is_empty() => {
            let (name, offer) = held.swap_remove(dice.below(held.len() as u32) as usize);
            Command::Answer { caller: caller(name), answers: vec![any_answer(&offer, job, dice)], next: 0 }
        }
        _ => Command::Lease { caller: caller(name), limit: 1 + dice.below(2) as usize },
    }
}

fn assert_within_the_rules(job: &Job) {
    for (_, judge) in job.roster.iter() {
        let given = judge.votes + judge.held.len() as u64;
        assert!(job.spec.per_judge.is_none_or(|quota| given <= quota.into()));
        let is_barred = |item: ItemNumber| judge.own.contains(&item) || job.is_withdrawn(item);
        assert!(!judge.held.iter().flat_map(|&lease| job.ledger.items_of(lease)).any(is_barred));
    }
    assert!(job.answered() + job.leased() as u64 <= 25);
}

/// What can be seen of a job.
fn outside(job: &Job) -> String {
    let offers: Vec<_> = job.ledger.out().map(|lease| job.offer(lease)).collect();
    let resting: Vec<_> = job.resting().collect();
    let standings = job.fit_input(job.moment().votes).unwrap().estimate();
    format!("{:?}", (job.spec(), job.blind_codes(), job.judge_stats(), offers, resting, standings, job.ending()))
}

#[test]
fn the_rules_hold_whatever_happens_and_the_log_replays_to_the_same_job() {
    for seed in 0..24 {
        let mut dice = dice(seed);
        let mut table = Table::of(any_spec(&mut dice));
        let mut held = Vec::new();
        for _ in 0..150 {
            table.now += i64::from(dice.chance(0.05)) * LEASE;
            let command = any_command(&table.job, &mut held, &mut dice);
            let offers = table.run(command).unwrap_or_default().offers;
            let holder = |offer: &Offer| table.job.judge_name(table.job.ledger[offer.lease].judge);
            held.extend(
                offers.iter().map(|offer| (PUPILS.into_iter().find(|&name| name == holder(offer)).unwrap(), *offer)),
            );
            assert_within_the_rules(&table.job);
        }
        assert_eq!(outside(&table.replayed()), outside(&table.job), "seed {seed}");
    }
}
