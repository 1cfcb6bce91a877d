//! The side of the seam that asks a [`Ranking`] for pairs, and ends with an estimate.
//!
//! Following events only counts votes. The model runs when a pair or an ending is wanted, and is never stored.

use std::collections::{BTreeMap, HashMap};

use super::eligibility::{Allowed, Eligibility, Rules};
use super::event::{Misfit, require};
use super::fit_input::FitInput;
use super::histories::Histories;
use super::ledger::{Ledger, PairId, State};
use super::roster::{MAX_JUDGES, Roster};
use super::{AdaptiveGoal, EarlierVotes, Event, JudgeId, LeaseId, Millis, Pairing, Side, Spec, StoppedBy};
use crate::numbers::ItemNumber;
use crate::ranking::{Matchup, Ranking, Vote};

/// The model's number for earlier votes that name no judge. Those of named judges follow it.
const ANONYMOUS: u32 = MAX_JUDGES as u32;

pub(super) struct Adaptive {
    budget: u64,
    /// A poll does not end for being sure.
    is_open_poll: bool,
    lease_millis: Millis,
    ranking: Ranking,
    pairs: HashMap<Matchup, PairId>,
    rules: Rules,
    histories: Histories,
    /// The model's number for each judge of earlier votes.
    earlier_judges: HashMap<String, u32>,
    /// The same for each judge of this job. A name that is in both is one judge.
    numbers: Vec<u32>,
}

impl Adaptive {
    pub(super) fn new(spec: &Spec, goal: &AdaptiveGoal, earlier: &EarlierVotes) -> Self {
        let mut ranking = Ranking::unchecked(goal.for_ranking(), spec.seed);
        if let Some(cases) = spec.cases.for_ranking() {
            ranking = ranking.with_cases(cases);
        }
        for vote in &earlier.votes {
            let judge = vote.judge.map_or(ANONYMOUS, |place| ANONYMOUS + 1 + place);
            ranking.count_vote(vote.by(judge));
        }
        Self {
            budget: goal.budget.into(),
            is_open_poll: goal.open_poll,
            lease_millis: spec.lease_millis(),
            ranking,
            pairs: HashMap::new(),
            rules: Rules::of(spec),
            histories: Histories::new(goal.turns_of_a_pair()),
            earlier_judges: earlier.judges.iter().cloned().zip(ANONYMOUS + 1..).collect(),
            numbers: Vec::new(),
        }
    }

    pub(super) fn has_earlier_votes_of(&self, name: &str) -> bool {
        self.earlier_judges.contains_key(name)
    }

    pub(super) fn join(&mut self, name: &str) {
        let judge = JudgeId(self.numbers.len() as u32);
        self.histories.add_judge();
        let earlier = self.earlier_judges.get(name).copied();
        self.numbers.push(earlier.unwrap_or(judge.0));
        let Some(number) = earlier else { return };
        for vote in self.ranking.votes().iter().filter(|vote| vote.judge == number) {
            if self.ranking.can_ask(vote.matchup()) {
                self.histories.vote(judge, vote.matchup());
            }
        }
    }

    pub(super) fn raise_budget(&mut self, budget: u32) {
        self.budget = budget.into();
    }

    /// Whether another lease can be given that could not pass the budget.
    fn has_room(&self, ledger: &Ledger) -> bool {
        ledger.votes() + (ledger.out_count() as u64) < self.budget
    }

    pub(super) fn has_work(&self, ledger: &Ledger) -> bool {
        self.has_room(ledger) && self.ranking.matchup_count() > 0
    }

    pub(super) fn wants(&self, pairing: Pairing, ledger: &Ledger) -> bool {
        self.has_room(ledger) && self.ranking.can_ask(pairing.into())
    }

    pub(super) fn admit(&mut self, pairing: Pairing, judge: JudgeId, ledger: &mut Ledger) -> Result<PairId, Misfit> {
        require(self.has_room(ledger), "this comparison could have passed the budget")?;
        require(self.wants(pairing, ledger), "these are not two items that compete")?;
        require(
            !self.rules.bar_for_good(self.histories.of(judge, pairing.into())),
            "this member of the panel had already been given this pair",
        )?;
        Ok(*self.pairs.entry(pairing.into()).or_insert_with(|| ledger.add_pair(pairing)))
    }

    pub(super) fn lend(&mut self, lease: LeaseId, ledger: &Ledger) {
        let matchup = Matchup::from(ledger.pairing_of(lease));
        self.ranking.await_answer(ledger.as_shown(lease).map(u32::from), matchup.case);
        self.histories.lend(ledger[lease].judge, matchup);
    }

    pub(super) fn end(&mut self, lease: LeaseId, at: Millis, ledger: &Ledger) {
        let matchup = ledger.pairing_of(lease).into();
        let judge = ledger[lease].judge;
        self.histories.end_lease(judge, matchup);
        if let Some(vote) = ledger.vote_of(lease) {
            self.ranking.count_vote(vote.by(self.numbers[judge.0 as usize]));
            self.histories.vote(judge, matchup);
            return;
        }
        self.ranking.stop_awaiting(matchup);
        if ledger[lease].state == State::Skipped {
            self.histories.skip(judge, matchup, at);
        }
    }

    /// Goes on without a judge's last answer, which cast `vote` unless it was a skip.
    pub(super) fn take_back(&mut self, lease: LeaseId, vote: Option<Vote>, ledger: &Ledger) {
        let judge = ledger[lease].judge;
        self.histories.take_back(judge, ledger.pairing_of(lease).into(), vote.is_some());
        if let Some(vote) = vote {
            self.ranking.retract(vote.by(self.numbers[judge.0 as usize]));
        }
    }

    pub(super) fn void(&mut self, judge: JudgeId) {
        self.histories.forget_judge(judge);
        self.ranking.forget_judge(self.numbers[judge.0 as usize]);
    }

    /// Returns the leases that are no longer needed.
    pub(super) fn withdraw(&mut self, item: ItemNumber, ledger: &Ledger) -> Vec<LeaseId> {
        self.ranking.withdraw(item.0);
        self.histories.forget_item(item.0);
        ledger.out().filter(|&lease| ledger.items_of(lease).contains(&item)).collect()
    }

    pub(super) fn next_pair(&mut self, eligibility: Eligibility, ledger: &Ledger) -> Option<Pairing> {
        if self.has_room(ledger) { self.pair_for(eligibility) } else { None }
    }

    /// The best pair that this judge may be given, whatever the budget says.
    pub(super) fn pair_for(&mut self, eligibility: Eligibility) -> Option<Pairing> {
        if self.has_seen_all(eligibility) {
            return None;
        }
        let times_seen = |matchup: Matchup| {
            let history = eligibility.judge.map(|judge| self.histories.of(judge, matchup)).unwrap_or_default();
            (eligibility.of(matchup.pair, history) != Allowed::No).then_some(history.turns)
        };
        self.ranking.suggest(times_seen).map(Pairing::from)
    }

    /// Whose turn it is on the left, as the side of the pair's lower item. `None` for a pair that has not been shown.
    pub(super) fn next_side(&self, pairing: Pairing) -> Option<Side> {
        self.ranking.is_lower_left_next(pairing.into()).map(Side::left_if)
    }

    /// Whether there is nothing left that this judge may be given.
    pub(super) fn has_seen_all(&self, eligibility: Eligibility) -> bool {
        let Some(judge) = eligibility.judge else { return false };
        let is_barred =
            |matchup: Matchup| eligibility.of(matchup.pair, self.histories.of(judge, matchup)) == Allowed::No;
        let may_have = eligibility.has_own_work() || self.histories.may_have_seen(judge, self.ranking.matchup_count());
        may_have && self.ranking.matchups().all(is_barred)
    }

    /// Whether a member of a panel has answered or skipped every pair that they may be given.
    pub(super) fn is_done(&self, eligibility: Eligibility) -> bool {
        let holds_none = eligibility.judge.is_some_and(|judge| self.histories.holds_none_in_a_panel(judge));
        holds_none && self.has_seen_all(eligibility)
    }

    /// Where judges may not see their own work, some pairs never get the whole panel's answers.
    pub(super) fn has_a_panel_that_is_done(&self, roster: &Roster) -> bool {
        let is_done = |(judge, _)| self.is_done(self.rules.for_judge(Some(judge), roster, Millis::MIN));
        let is_whole = |size: u32| roster.active().count() >= size as usize;
        roster.has_own_work() && roster.active().all(is_done) && self.histories.panel_size().is_some_and(is_whole)
    }

    pub(super) fn skip_times(&self, judge: JudgeId) -> Vec<Millis> {
        self.histories.skip_times(judge)
    }

    /// All pairs, once these judges have seen all that they may, and otherwise none.
    pub(super) fn needing_a_new_judge(&self, judges: &[Eligibility]) -> usize {
        if judges.iter().all(|&judge| self.is_done(judge)) { self.ranking.matchup_count() } else { 0 }
    }

    /// Whether the job may end for this reason, as far as that can be told without the model.
    pub(super) fn may_stop(&self, reason: StoppedBy, ledger: &Ledger, roster: &Roster) -> bool {
        match reason {
            StoppedBy::Confidence => !self.is_open_poll && self.ranking.has_minimum(),
            StoppedBy::Budget => ledger.votes() >= self.budget,
            StoppedBy::Exhausted => {
                // A withdrawal may leave items that share no case.
                let pairs = self.ranking.matchup_count();
                pairs == 0 || self.histories.answers_missing(pairs) == Some(0) || self.has_a_panel_that_is_done(roster)
            }
            StoppedBy::Owner => true,
        }
    }

    /// Whether the next answer would use up the budget, or the panel's pairs.
    pub(super) fn is_at_its_last_answer(&self, ledger: &Ledger) -> bool {
        ledger.votes() + 1 >= self.budget || self.histories.answers_missing(self.ranking.matchup_count()) == Some(1)
    }

    /// The event that ends the job, once it has a result.
    pub(super) fn ending(&mut self, now: Millis, ledger: &Ledger, roster: &Roster) -> Option<Event> {
        // Someone who joined a full panel may finish their pairs, but is not waited for past their lease.
        let is_idle = ledger.out_from(now - self.lease_millis + 1).next().is_none();
        let (stopped_by, standings) = if self.may_stop(StoppedBy::Budget, ledger, roster) {
            (StoppedBy::Budget, self.ranking.standings())
        } else if !self.is_open_poll
            && let Some(standings) = self.ranking.settled()
        {
            (StoppedBy::Confidence, standings)
        } else if !self.is_open_poll
            && let Some(standings) = self.ranking.stalled()
        {
            (StoppedBy::Exhausted, standings)
        } else if is_idle && self.may_stop(StoppedBy::Exhausted, ledger, roster) {
            (StoppedBy::Exhausted, self.ranking.standings())
        } else {
            return None;
        };
        Some(Event::Estimated { stopped_by, estimate: Box::new(self.fit_input(roster).frozen(&standings)) })
    }

    pub(super) fn fit_input(&self, roster: &Roster) -> FitInput {
        let own = roster.iter().map(|(_, judge)| &judge.name).zip(&self.numbers);
        let names: BTreeMap<u32, String> =
            self.earlier_judges.iter().chain(own).map(|(name, &number)| (number, name.clone())).collect();
        FitInput { judges: self.numbers.clone(), names, ..FitInput::of(self.ranking.input()) }
    }

    /// The votes that stand, earlier ones included.
    pub(super) fn votes(&self) -> &[Vote] {
        self.ranking.votes()
    }

    /// How many pairs there are to ask, each case counting apart.
    pub(super) fn matchup_count(&self) -> usize {
        self.ranking.matchup_count()
    }

    pub(super) fn weight(&self) -> usize {
        self.ranking.weight() + self.histories.weight() + 24 * self.pairs.len() + 96 * self.earlier_judges.len()
    }
}
