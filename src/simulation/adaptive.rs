//! One run of an adaptive job, played through the job's own state machine.

use super::judges::Session;
use super::{Judges, Run};
use crate::job::{Access, AdaptiveGoal, Answer, Caller, Choice, Command, EarlierVotes, Job, Method, Offer, Spec};
use crate::ranking::{Aim, Slack, Truth};

/// The judges' truth, in the form that an order is scored against.
pub(super) struct Key {
    qualities: Vec<f64>,
    best_first: Vec<f64>,
}

impl Key {
    pub(super) fn new(judges: &Judges, n: u32) -> Self {
        let qualities: Vec<f64> = (0..n).map(|item| judges.quality(item)).collect();
        let mut best_first = qualities.clone();
        best_first.sort_by(|a, b| b.total_cmp(a));
        Self { qualities, best_first }
    }

    fn truth(&self, aim: &Aim, slack: f64) -> Truth<'_> {
        let top_line = self.best_first[aim.top_k() as usize - 1];
        Truth {
            qualities: &self.qualities,
            best_first: &self.best_first,
            top_line,
            slack: Slack::Gap(slack),
            cuts: &[],
        }
    }
}

/// The panel takes turns, and each member holds one comparison while the others answer.
pub(super) fn play(goal: &AdaptiveGoal, seed: u64, judges: &Judges, mut session: Session, key: &Key) -> Run {
    let method = Method::Adaptive { goal: goal.clone(), earlier: EarlierVotes::default() };
    let (mut job, _) = Job::create(Spec::new(method, seed), 0);
    let mut held: Vec<Option<Offer>> = vec![None; goal.panel_size.unwrap_or(1) as usize];
    for member in (0..held.len()).cycle() {
        if job.status().is_over() {
            break;
        }
        let answer = |offer: Offer| {
            let choice = if session.prefer_left(offer.left.0, offer.right.0) { Choice::Left } else { Choice::Right };
            Answer::plain(offer.lease, choice)
        };
        let answers = held[member].map(answer).into_iter().collect();
        let caller = Caller { access: Access::Owner, name: Some(member.to_string()) };
        let (mut reply, _) = job.decide(&Command::Answer { caller, answers, next: 1 }, 0).expect("the panel is known");
        held[member] = reply.offers.pop();
    }

    let estimate = job.final_estimate().expect("an adaptive job that nobody cancels ends with an estimate");
    let order: Vec<u32> = estimate.rows.iter().map(|row| row.item.0).collect();
    let aim = goal.aim();
    Run {
        comparisons: job.answered(),
        rank: order[..aim.picks() as usize].iter().map(|&pick| judges.rank(pick)).max().unwrap_or(0).into(),
        said: estimate.confidence,
        right: aim.exact_rightness(&order, &key.truth(&aim, goal.for_ranking().slack())),
    }
}
