//! A ranking in play: which pair to ask next, and whether the votes are enough.

mod by_readings;
mod changes;
mod for_jobs;
mod model;
mod over_cases;

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet, VecDeque};

use rand::{RngExt, SeedableRng};

use super::asked::Asked;
use super::beliefs::Beliefs;
use super::cases::Deck;
use super::dice::Dice;
use super::goal::MAX_VOTES;
use super::{Aim, Error, Fit, Goal, Input, Matchup, Pair, Standings, Vote};
pub use by_readings::rank_by_readings;
use model::Model;
pub use over_cases::rank_over_cases;

/// A confirmation is tried once the running risk is within this factor of what is allowed.
const PICKS_LEEWAY: f64 = 1.2;
/// A share of many items or pairs is known more closely than a yes or no.
const SHARE_LEEWAY: f64 = 1.04;

/// Asks `compare` about pairs until the goal's confidence or its budget is reached.
///
/// `compare(left, right)` says `Greater` if the left item is better, and `Equal` if it cannot tell.
/// The same goal, seed and answers give the same pairs and standings.
pub fn rank(goal: &Goal, seed: u64, mut compare: impl FnMut(u32, u32) -> Ordering) -> Result<Standings, Error> {
    Ranking::new(goal, seed)?.play(|ranking| {
        let [left, right] = ranking.next_pair()?;
        Some(ranking.record(vote_on([left, right], compare(left, right))))
    })
}

fn vote_on([left, right]: [u32; 2], verdict: Ordering) -> Vote {
    let vote = match verdict {
        Ordering::Greater => Vote::win(left, right),
        Ordering::Less => Vote::win(right, left),
        Ordering::Equal => Vote::tie(left, right),
    };
    vote.with_left(left)
}

/// A ranking in play, for several judges at once or for earlier votes. Keeping to the budget is up to you.
pub struct Ranking {
    input: Input,
    dice: Dice,
    asked: Asked,
    /// `None` if there are no cases.
    deck: Option<Deck>,
    /// The share of the pairs that have no case in common.
    share_of_strangers: f64,
    /// The pairs that were handed out on a case, and have had no vote.
    never_judged: HashSet<Pair>,
    /// How many things can be asked of the items that compete.
    matchup_count: usize,
    /// The pairs that are out, oldest first, each with the number of votes at the time.
    awaited: VecDeque<(Matchup, usize)>,
    /// `None` until a pair or a verdict is wanted, so that recording votes alone runs no model.
    model: Option<Model>,
    /// No confirmation is tried before there are so many votes.
    confirm_from: usize,
    /// The same for a confirmation that the cases are too few.
    stall_from: usize,
    /// For each pair that was handed out, also on each of its cases: whether its lower item was last on the left.
    was_lower_left: HashMap<Matchup, bool>,
}

impl Ranking {
    /// Starts with no votes. The seed fixes every random draw.
    pub fn new(goal: &Goal, seed: u64) -> Result<Self, Error> {
        goal.check()?;
        Ok(Self::unchecked(goal.clone(), seed))
    }

    pub(crate) fn unchecked(goal: Goal, seed: u64) -> Self {
        let n = goal.n as usize;
        Self {
            input: Input::new(goal, Vec::new(), seed),
            dice: Dice::seed_from_u64(!seed),
            asked: Asked::new(n),
            deck: None,
            share_of_strangers: 0.0,
            never_judged: HashSet::new(),
            matchup_count: n * n.saturating_sub(1) / 2,
            awaited: VecDeque::new(),
            model: None,
            confirm_from: 0,
            stall_from: 0,
            was_lower_left: HashMap::new(),
        }
    }

    /// The pair that is most worth asking. Its sides take turns, from a random start. `None` if there is only one item.
    ///
    /// You may take several before the first is answered, and need not answer them all.
    pub fn next_pair(&mut self) -> Option<[u32; 2]> {
        self.next_pair_where(|_, _| true)
    }

    /// The same among the pairs that `is_allowed` accepts, such as those that a judge has not seen.
    /// It is given the lower number first. `None` if it accepts none.
    pub fn next_pair_where(&mut self, is_allowed: impl Fn(u32, u32) -> bool) -> Option<[u32; 2]> {
        let matchup = self.suggest(|Matchup { pair: [one, other], .. }| is_allowed(one, other).then_some(0))?;
        Some(self.hand_out(matchup.pair.into()))
    }

    /// Gives the pair as it is to be shown.
    fn hand_out(&mut self, matchup: Matchup) -> [u32; 2] {
        let [lower, higher] = matchup.pair;
        let is_lower_left = self.is_lower_left_next(matchup).unwrap_or_else(|| self.dice.random());
        let shown = if is_lower_left { [lower, higher] } else { [higher, lower] };
        self.await_answer(shown, matchup.case);
        shown
    }

    /// Counts a vote, on any pair.
    pub fn record(&mut self, vote: Vote) -> Result<(), Error> {
        self.input.goal.check_vote(&vote)?;
        if self.input.votes.len() >= MAX_VOTES as usize {
            return Err(Error::VoteCount);
        }
        self.count_vote(vote);
        Ok(())
    }

    /// The standings, once `min_per_item` is met and they have the goal's confidence. It is cheap to ask often.
    pub fn settled(&mut self) -> Option<Standings> {
        if self.input.votes.len() < self.confirm_from || !self.has_minimum() {
            return None;
        }
        let needed = self.input.goal.aim.stops_at(self.input.goal.confidence);
        let is_picks = matches!(self.input.goal.aim, Aim::Picks { .. });
        let leeway = if is_picks { PICKS_LEEWAY } else { SHARE_LEEWAY };
        let &Model { draws, ref chooser, .. } = self.refresh();
        let Beliefs { confidence, category_confidence, .. } = chooser.beliefs;
        let is_near = |confidence: f64, needed: f64, leeway: f64, least_risk: f64| {
            1.0 - confidence <= leeway * (1.0 - needed) + least_risk
        };
        let least_risk = self.least_risk(draws);
        if !is_near(confidence, needed, leeway, if is_picks { least_risk } else { 0.0 })
            || !is_near(category_confidence, self.input.goal.confidence, PICKS_LEEWAY, least_risk)
        {
            return None;
        }
        // The running value is rough, and has luck on its side when it comes near. Only fresh draws decide.
        let votes = self.input.votes.len();
        self.confirm_from = votes + 1 + (self.patience() * votes as f64 / 50.0) as usize;
        let mut fit = Fit::if_sure_enough(&self.input)?;
        Some(fit.standings()).filter(|standings| self.input.goal.is_met_by(standings.confidence, &standings.categories))
    }

    /// The standings by the votes so far. Asking changes no later pair.
    pub fn standings(&self) -> Standings {
        Fit::new(&self.input).standings()
    }

    /// Has `ask` record an answer until the goal's confidence or its budget is reached, or no vote would help.
    fn play(mut self, mut ask: impl FnMut(&mut Self) -> Option<Result<(), Error>>) -> Result<Standings, Error> {
        loop {
            if let Some(standings) = self.settled().or_else(|| self.stalled()) {
                return Ok(standings);
            }
            let has_budget = self.input.votes.len() < self.input.goal.budget as usize;
            let recorded = if has_budget { ask(&mut self) } else { None };
            let Some(recorded) = recorded else { return Ok(self.standings()) };
            recorded?;
        }
    }
}
