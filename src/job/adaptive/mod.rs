//! The side of the seam that asks a [`Ranking`] for pairs, and ends with an estimate.
//!
//! Following events only counts votes. The model runs when a pair or an ending is wanted, and is never stored.

mod absences;
mod offers;
mod walks;

use std::collections::{BTreeMap, HashMap};

use super::eligibility::Rules;
use super::event::{Misfit, require};
use super::fit_input::FitInput;
use super::histories::Histories;
use super::ledger::{Ledger, PairId, State};
use super::roster::{MAX_JUDGES, Roster};
use super::{AdaptiveGoal, Categories, EarlierVotes, JudgeId, LeaseId, Millis, Pairing, Spec, Values};
use crate::numbers::ItemNumber;
use crate::ranking::{Matchup, Ranking, Vote};
use absences::{Absences, Skip};
use walks::Walks;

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
    absences: Absences,
    /// `None` unless the judges keep one item.
    walks: Option<Walks>,
    /// The model's number for each judge of earlier votes.
    earlier_judges: HashMap<String, u32>,
    /// The same for each judge of this job. A name that is in both is one judge.
    numbers: Vec<u32>,
}

/// Only the votes of a job with a measure have values.
fn count(ranking: &mut Ranking, vote: Vote, values: Option<Values>) {
    match values {
        Some(values) => ranking.count_readings(vote, values.both()),
        None => ranking.count_vote(vote),
    }
}

impl Adaptive {
    pub(super) fn new(spec: &Spec, goal: &AdaptiveGoal, earlier: &EarlierVotes) -> Self {
        let mut ranking = Ranking::unchecked(goal.for_ranking(), spec.seed);
        if let Some(cases) = spec.cases.for_ranking() {
            ranking = ranking.with_cases(cases);
        }
        ranking.set_categories(spec.categories.for_ranking());
        for vote in &earlier.votes {
            let judge = vote.judge.map_or(ANONYMOUS, |place| ANONYMOUS + 1 + place);
            count(&mut ranking, vote.by(judge), vote.values);
        }
        Self {
            budget: goal.budget.into(),
            is_open_poll: goal.open_poll,
            lease_millis: spec.lease_millis(),
            ranking,
            pairs: HashMap::new(),
            rules: Rules::of(spec),
            histories: Histories::new(goal.turns_of_a_pair()),
            absences: Absences::default(),
            walks: goal.keep_one.then(Walks::default),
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
        if let Some(walks) = &mut self.walks {
            walks.add_judge();
        }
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
        if let Some(walks) = &mut self.walks {
            walks.lend(lease, ledger[lease].judge, ledger.as_shown(lease));
        }
    }

    pub(super) fn end(&mut self, lease: LeaseId, at: Millis, ledger: &Ledger) {
        let matchup = ledger.pairing_of(lease).into();
        let judge = ledger[lease].judge;
        self.histories.end_lease(judge, matchup);
        if let Some(walks) = &mut self.walks {
            walks.end(lease, judge, ledger[lease].state);
        }
        if let Some(vote) = ledger.vote_of(lease) {
            count(&mut self.ranking, vote.by(self.numbers[judge.0 as usize]), ledger.values_of(lease));
            self.histories.vote(judge, matchup);
            self.absences.vote(ledger.items_of(lease), &mut self.ranking);
            return;
        }
        self.ranking.stop_awaiting(matchup);
        if ledger[lease].state == State::Skipped {
            self.histories.skip(judge, matchup, at);
            self.absences.skip(Skip { lease, judge, items: ledger.items_of(lease) }, &mut self.ranking);
        }
    }

    /// Goes on without a judge's last answer, which cast `vote` unless it was a skip.
    pub(super) fn take_back(&mut self, lease: LeaseId, vote: Option<Vote>, ledger: &Ledger) {
        let judge = ledger[lease].judge;
        self.histories.take_back(judge, ledger.pairing_of(lease).into(), vote.is_some());
        match vote {
            Some(vote) => self.ranking.retract(vote.by(self.numbers[judge.0 as usize])),
            None => self.absences.take_back(Skip { lease, judge, items: ledger.items_of(lease) }, &mut self.ranking),
        }
        let is_asked_again = self.wants(ledger.pairing_of(lease), ledger);
        if let Some(walks) = self.walks.as_mut().filter(|_| is_asked_again) {
            walks.ask_again(lease);
        }
    }

    pub(super) fn void(&mut self, judge: JudgeId) {
        self.histories.forget_judge(judge);
        self.ranking.forget_judge(self.numbers[judge.0 as usize]);
    }

    /// Returns the leases that are no longer needed.
    pub(super) fn withdraw(&mut self, item: ItemNumber, ledger: &Ledger) -> Vec<LeaseId> {
        self.absences.clear(item, &mut self.ranking);
        self.ranking.withdraw(item.0);
        self.histories.forget_answers_on(item.0);
        ledger.out().filter(|&lease| ledger.items_of(lease).contains(&item)).collect()
    }

    pub(super) fn grow(&mut self, goal: &AdaptiveGoal) {
        self.ranking.grow(goal.for_ranking());
    }

    pub(super) fn set_categories(&mut self, categories: &Categories) {
        self.ranking.set_categories(categories.for_ranking());
    }

    /// Its votes count again as seen by their judges. Its skips are forgotten, since it may have been away.
    pub(super) fn restore(&mut self, item: ItemNumber) {
        self.ranking.restore(item.0);
        self.absences.clear(item, &mut self.ranking);
        self.histories.forget_answers_on(item.0);
        let judges: HashMap<u32, JudgeId> = self.numbers.iter().copied().zip((0..).map(JudgeId)).collect();
        for vote in self.ranking.votes().iter().filter(|vote| vote.pair().contains(&item.0)) {
            if let Some(&judge) = judges.get(&vote.judge).filter(|_| self.ranking.can_ask(vote.matchup())) {
                self.histories.vote(judge, vote.matchup());
            }
        }
    }

    pub(super) fn is_absent(&self, item: ItemNumber) -> bool {
        self.absences.is_absent(item)
    }

    pub(super) fn absent(&self) -> impl Iterator<Item = (ItemNumber, Vec<JudgeId>)> {
        self.absences.absent()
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
        self.ranking.weight()
            + self.histories.weight()
            + self.absences.weight()
            + self.walks.as_ref().map_or(0, Walks::weight)
            + 24 * self.pairs.len()
            + 96 * self.earlier_judges.len()
    }
}
