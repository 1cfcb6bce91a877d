//! The state machine under a clock that tests set. Item numbers are ranks: 0 is the best.

mod absences;
mod adaptive;
mod audit;
mod baseline;
mod cases;
mod corrections;
mod item_changes;
mod leases;
mod live_events;
mod own_work;
mod properties;
mod quota;
mod separation;
mod walks;

use super::*;
use crate::numbers::ItemNumber;
use crate::selection::tests::{dice, goal};
use crate::selection::{Goal, Plan};

const LEASE: Millis = 300_000;

/// A job with its log and its clock.
struct Table {
    job: Job,
    log: Vec<Record>,
    now: Millis,
}

fn withdraw(item: u32) -> Command {
    Command::Withdraw { item: ItemNumber(item) }
}

/// A full order that takes long to be sure of.
fn endless(n: u32) -> AdaptiveGoal {
    AdaptiveGoal { confidence: 0.999, near_tie: 0.5, budget: 1000, ..AdaptiveGoal::new(n.into(), NamedAim::Order) }
}

fn adaptive_spec(goal: AdaptiveGoal) -> Spec {
    Spec::new(Method::Adaptive { goal, earlier: EarlierVotes::default() }, 1)
}

/// An estimate, a proof and a check, none of which ends soon.
fn of_each_strategy(n: u32) -> [Spec; 3] {
    let plan = Plan::new(&goal(n, 1, 0.3, 0.01)).unwrap();
    [
        adaptive_spec(endless(n)),
        Spec::new(Method::planned(plan, 1), 1),
        Spec::new(Method::Baseline(BaselineGoal::new(n)), 1),
    ]
}

fn restore(item: u32) -> Command {
    Command::Restore { item: ItemNumber(item) }
}

fn invite(name: &str, own: &[u32]) -> Command {
    Command::Invite(vec![Invitee { name: name.into(), own: Some(own.iter().copied().map(ItemNumber).collect()) }])
}

fn caller(name: &str) -> Caller {
    // A name that has a personal link is not the shared token's to use.
    let access = if name.starts_with("pupil") { Access::Owner } else { Access::Shared };
    Caller { access, name: Some(name.to_owned()) }
}

fn truth(offer: &Offer) -> Choice {
    if offer.left < offer.right { Choice::Left } else { Choice::Right }
}

fn lie(offer: &Offer) -> Choice {
    if offer.left < offer.right { Choice::Right } else { Choice::Left }
}

fn pair(offer: &Offer) -> [u32; 2] {
    [offer.left.min(offer.right).0, offer.left.max(offer.right).0]
}

impl Table {
    fn new(goal: Goal) -> Self {
        Self::seeded(&Plan::new(&goal).unwrap(), 1)
    }

    fn seeded(plan: &Plan, seed: u64) -> Self {
        Self::of(Spec::new(Method::planned(plan.clone(), seed), seed))
    }

    fn of(spec: Spec) -> Self {
        let (job, record) = Job::create(spec, 1000);
        Self { job, log: vec![record], now: 1000 }
    }

    /// Two items and one vote.
    fn single() -> Self {
        Self::new(goal(2, 1, 0.0, 0.05))
    }

    fn run(&mut self, command: Command) -> Result<Reply, Refusal> {
        let (reply, record) = self.job.decide(&command, self.now)?;
        self.log.push(record);
        Ok(reply)
    }

    fn lease(&mut self, name: &str, limit: usize) -> Vec<Offer> {
        self.run(Command::Lease { caller: caller(name), limit }).unwrap().offers
    }

    fn answer(&mut self, name: &str, offer: &Offer, choice: Choice) -> Outcome {
        let answers = vec![Answer::plain(offer.lease, choice)];
        self.run(Command::Answer { caller: caller(name), answers, next: 0 }).unwrap().outcomes[0]
    }

    /// Leases one comparison and answers it. False if there was none.
    fn vote(&mut self, name: &str, judge: impl FnOnce(&Offer) -> Choice) -> bool {
        let Some(offer) = self.lease(name, 1).pop() else { return false };
        assert_eq!(self.answer(name, &offer, judge(&offer)), Outcome::Accepted);
        true
    }

    fn finish(&mut self, name: &str, mut judge: impl FnMut(&Offer) -> Choice) -> u32 {
        while self.vote(name, &mut judge) {}
        self.job.picks().first().expect("no work is offered, yet the job is not complete").0
    }

    /// The job as its stored log rebuilds it.
    fn replayed(&self) -> Job {
        let log: Vec<Record> = serde_json::from_str(&serde_json::to_string(&self.log).unwrap()).unwrap();
        let mut events = log.iter().flat_map(|record| record.events.iter().map(|event| (record.at, event)));
        let Some((at, Event::Created(spec))) = events.next() else { panic!("no first event") };
        let mut job = Job::from_spec((**spec).clone(), at);
        events.for_each(|(at, event)| job.apply(at, event).unwrap());
        job
    }
}
