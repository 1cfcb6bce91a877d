//! The side of the seam that compares candidates with a baseline, and ends with a verdict on each.
//!
//! The checks are never stored: replaying the answers gives the same ones in every release.

mod goal;
mod offers;

use std::collections::HashMap;

pub(crate) use goal::{BaselineGoal, StoredOutcome};

use super::eligibility::Rules;
use super::event::{Misfit, require};
use super::histories::Histories;
use super::ledger::{Ledger, PairId, State};
use super::{JudgeId, LeaseId, Millis, Pairing, Spec};
use crate::baseline::{Answer, Check, Comparison, Gate, Outcome, Quote};
use crate::measure::Measure;
use crate::numbers::{CaseNumber, ItemNumber};
use crate::ranking::{Matchup, Vote};

/// Without a panel, a candidate rests from a judge who skips it so often in a row. One skip must not stall a rig.
const SKIPS_BEFORE_A_REST: u32 = 10;

pub(crate) struct Baseline {
    goal: BaselineGoal,
    gate: Gate,
    /// What the candidate with the fewest cases has of them, or 0 in a job without any.
    fewest_cases: u32,
    quote: Quote,
    lease_millis: Millis,
    /// What each lease was on.
    lent: Vec<Comparison>,
    /// Between taking an answer back and asking for it again.
    taken_back: Option<Comparison>,
    pairs: HashMap<Matchup, PairId>,
    rules: Rules,
    histories: Histories,
    skips_in_a_row: HashMap<(JudgeId, Matchup), u32>,
}

fn pairing(comparison: &Comparison) -> Pairing {
    let &Comparison { candidate, baseline, case, .. } = comparison;
    Pairing { items: [candidate.min(baseline), candidate.max(baseline)].map(ItemNumber), case: case.map(CaseNumber) }
}

fn answer_of(vote: Vote, candidate: u32) -> Answer {
    match vote {
        Vote { is_tie: true, .. } => Answer::Tie,
        Vote { winner, .. } if winner == candidate => Answer::Win,
        _ => Answer::Loss,
    }
}

/// Following a job's events.
impl Baseline {
    pub(super) fn new(spec: &Spec, goal: BaselineGoal) -> Self {
        let cases = spec.cases.for_ranking();
        let meets = move |candidate: u32, case: u32| {
            cases.as_ref().is_some_and(|cases| cases.has_output(case, candidate) && cases.has_output(case, goal.item.0))
        };
        let fewest_cases = goal.fewest_shared(&spec.cases).map_or(0, |(_, count)| count);
        Self {
            goal,
            gate: Gate::unchecked(goal.for_gate(spec.cases.len()), spec.seed, meets),
            fewest_cases,
            quote: goal.quote(fewest_cases),
            lease_millis: spec.lease_millis(),
            lent: Vec::new(),
            taken_back: None,
            pairs: HashMap::new(),
            rules: Rules::of(spec),
            histories: Histories::new(goal.panel_size),
            skips_in_a_row: HashMap::new(),
        }
    }

    pub(super) fn join(&mut self) {
        self.histories.add_judge();
    }

    /// The comparison that the gate would hand out next of this pair.
    fn upcoming(&self, Pairing { items, .. }: Pairing) -> Option<Comparison> {
        self.gate.upcoming(items.into_iter().find(|&item| item != self.goal.item)?.0)
    }

    pub(super) fn admit(&mut self, given: Pairing, judge: JudgeId, ledger: &mut Ledger) -> Result<PairId, Misfit> {
        require(self.gate.has_room(), "this comparison could have passed the budget")?;
        let is_next = self.upcoming(given).is_some_and(|next| pairing(&next) == given);
        require(is_next, "this is not the next comparison of an undecided candidate")?;
        let has_had_it = self.rules.bar_for_good(self.histories.of(judge, given.into()));
        require(!has_had_it, "this member of the panel had already been given this pair")?;
        Ok(*self.pairs.entry(given.into()).or_insert_with(|| ledger.add_pair(given)))
    }

    pub(super) fn lend(&mut self, lease: LeaseId, ledger: &Ledger) {
        let given = ledger.pairing_of(lease);
        let comparison = self.taken_back.take().or_else(|| self.upcoming(given)).expect("the lease was admitted");
        self.gate.lend(comparison);
        self.lent.push(comparison);
        self.histories.lend(ledger[lease].judge, given.into());
    }

    pub(super) fn end(&mut self, lease: LeaseId, at: Millis, ledger: &Ledger) {
        let comparison = self.lent[lease.0 as usize];
        let matchup = pairing(&comparison).into();
        let judge = ledger[lease].judge;
        self.histories.end_lease(judge, matchup);
        let taken = if let Some(vote) = ledger.vote_of(lease) {
            self.histories.vote(judge, matchup);
            self.skips_in_a_row.remove(&(judge, matchup));
            match ledger.values_of(lease) {
                Some(values) => self.gate.answer_readings(comparison, values.both()),
                None => self.gate.answer(comparison, answer_of(vote, comparison.candidate)),
            }
        } else if ledger[lease].state == State::Skipped {
            self.count_skip(judge, matchup, at);
            self.gate.answer(comparison, Answer::Skip)
        } else {
            self.gate.give_back(comparison)
        };
        taken.expect("a lease that was out is awaited");
    }

    fn count_skip(&mut self, judge: JudgeId, matchup: Matchup, at: Millis) {
        let skips = self.skips_in_a_row.entry((judge, matchup)).or_default();
        *skips += 1;
        if self.goal.panel_size.is_some() || *skips >= SKIPS_BEFORE_A_REST {
            self.histories.skip(judge, matchup, at);
        }
    }

    pub(super) fn take_back(&mut self, lease: LeaseId, was_vote: bool, ledger: &Ledger) {
        let comparison = self.lent[lease.0 as usize];
        self.histories.take_back(ledger[lease].judge, pairing(&comparison).into(), was_vote);
        self.gate.strike([comparison]);
        let is_wanted = self.gate.has_room() && self.gate.upcoming(comparison.candidate).is_some();
        self.taken_back = is_wanted.then_some(comparison);
    }

    /// Whether the answer that was just taken back is to be asked again.
    pub(super) fn wants_it_again(&self) -> bool {
        self.taken_back.is_some()
    }

    /// The cases that the judge skipped are asked again too.
    pub(super) fn void(&mut self, judge: JudgeId, votes: &[LeaseId], ledger: &Ledger) {
        let skips = ledger.iter().filter(|(_, lease)| lease.judge == judge && lease.state == State::Skipped);
        let struck = votes.iter().copied().chain(skips.map(|(lease, _)| lease));
        self.gate.strike(struck.map(|lease| self.lent[lease.0 as usize]));
        self.histories.forget_judge(judge);
    }

    /// Returns the leases that are no longer needed.
    pub(super) fn withdraw(&mut self, item: ItemNumber, ledger: &Ledger) -> Vec<LeaseId> {
        self.gate.withdraw(item.0);
        self.histories.forget_answers_on(item.0);
        ledger.out().filter(|&lease| ledger.items_of(lease).contains(&item)).collect()
    }

    pub(super) fn weight(&self) -> usize {
        let tables = self.pairs.len() + self.skips_in_a_row.len();
        self.gate.weight() + size_of_val(&self.lent[..]) + self.histories.weight() + 32 * tables
    }
}

/// Looking at a job.
impl Baseline {
    pub(crate) fn goal(&self) -> &BaselineGoal {
        &self.goal
    }

    pub(crate) fn fewest_cases(&self) -> u32 {
        self.fewest_cases
    }

    /// Those of the candidates that were not withdrawn, in their order.
    pub(crate) fn checks(&self) -> Vec<Check> {
        self.gate.checks()
    }

    /// The candidates that passed, best first, or else the baseline.
    pub(super) fn picks(&self) -> Vec<ItemNumber> {
        let mut passed: Vec<Check> = self.checks().into_iter().filter(|check| check.outcome == Outcome::Pass).collect();
        let merit = |check: &Check| match self.goal.measure.map(Measure::from).zip(check.difference) {
            Some((measure, difference)) => measure.better.upright(difference.median),
            None => check.win_rate.unwrap_or(0.0),
        };
        passed.sort_by(|one, other| merit(other).total_cmp(&merit(one)));
        if passed.is_empty() {
            vec![self.goal.item]
        } else {
            passed.iter().map(|check| ItemNumber(check.item)).collect()
        }
    }
}
