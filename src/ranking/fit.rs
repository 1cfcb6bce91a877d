//! A thorough fit from a cold start, so that nothing but the votes shows in the standings.

use std::cell::OnceCell;
use std::sync::Arc;

use rand::SeedableRng;

use super::chains::{Drawn, Draws, draw_afresh};
use super::dice::Dice;
use super::evidence::Evidence;
use super::few_cases::Coverage;
use super::field::Field;
use super::goal::MAX_VOTES;
use super::placings::Placings;
use super::posterior::{Posterior, Sampler};
use super::rows::rounded;
use super::sampler::Chain;
use super::votes::{Counts, Judging};
use super::{Aim, Error, Goal, Input, Standings, Vote, Warning, categories, warnings};

/// What a fit costs where someone waits for it, in the units of a chain's `sweep_cost`, and its most draws.
const USUAL: Effort = Effort { work: 400_000, draws: 2000 };
/// The same where a second does not matter, and another seed should give the same figures.
const THOROUGH: Effort = Effort { work: 8_000_000, draws: 40_000 };
/// What a fit costs at most, but for its fewest draws.
const MOST_WORK: usize = 16_000_000;

struct Effort {
    work: usize,
    draws: usize,
}

/// Fits the model to votes. The result depends on the goal, the votes and the seed alone, and not on the votes' order.
pub fn standings(goal: &Goal, votes: &[Vote], seed: u64) -> Result<Standings, Error> {
    goal.check()?;
    if votes.len() > MAX_VOTES as usize {
        return Err(Error::VoteCount);
    }
    votes.iter().try_for_each(|vote| goal.check_vote(vote))?;
    Ok(Fit::new(&Input { has_given_pairs: true, ..Input::new(goal.clone(), votes.to_vec(), seed) }).standings())
}

impl Input {
    /// As many draws as the effort buys, and for picks enough to see twenty misses at the confidence.
    fn draws(&self, effort: &Effort, sweep_cost: usize) -> Draws {
        let has_picks = matches!(self.goal.aim, Aim::Picks { .. }) || !self.categories.is_empty();
        let for_the_risk = if has_picks { 20.0 / (1.0 - self.goal.confidence) } else { 0.0 };
        let wanted = (effort.work / sweep_cost).clamp(400, effort.draws).max(for_the_risk as usize);
        let affordable = (MOST_WORK / sweep_cost).max(100);
        Draws { at_first: wanted.min(affordable), at_most: (2 * affordable).min(16 * wanted) }
    }
}

pub(crate) struct Fit {
    pub(super) field: Field,
    pub(super) counts: Arc<Counts>,
    pub(super) posterior: Posterior,
    placings: OnceCell<Placings>,
    /// Each judge's number and mean care.
    pub(super) reliabilities: Vec<(u32, f64)>,
    pub(super) warnings: Vec<Warning>,
    /// The confidence that is wanted.
    pub(super) needed: f64,
    pub(super) dice: Dice,
}

impl Fit {
    pub(crate) fn new(input: &Input) -> Self {
        Self::with_effort(input, &USUAL, |_, _, _| true)
    }

    pub(crate) fn thorough(input: &Input) -> Self {
        Self::with_effort(input, &THOROUGH, |_, _, _| true)
    }

    /// The same as [`Self::new`], unless it turns out to fall short of the goal. It is then given up early.
    pub(super) fn if_sure_enough(input: &Input) -> Option<Self> {
        let reaches = |posterior: &Posterior, field: &Field, dice: &Dice| reaches(posterior, field, dice, &input.goal);
        let fit = Self::with_effort(input, &USUAL, reaches);
        reaches(&fit.posterior, &fit.field, &fit.dice).then_some(fit)
    }

    fn with_effort(input: &Input, effort: &Effort, worth_more: impl Fn(&Posterior, &Field, &Dice) -> bool) -> Self {
        let mut dice = Dice::seed_from_u64(input.seed ^ (input.votes.len() as u64) << 32);
        let field = input.field();
        let evidence = Evidence::new(input);
        let likeliest = evidence.likeliest();
        let mut warnings = warnings::of(&evidence, &likeliest);

        let draws = input.draws(effort, likeliest.sweep_cost());
        let worth_more = |posterior: &Posterior, dice: &Dice| worth_more(posterior, &field, dice);
        let Drawn { posterior, sums, is_settled } = draw_afresh(likeliest, draws, &mut dice, add_cares, worth_more);
        if !is_settled {
            warnings.push(Warning::Unsettled);
        }
        let mean_care = |place: usize| sums.iter().map(|cares| cares[place]).sum::<f64>() / posterior.len() as f64;
        let judges = evidence.counts.judges.iter().enumerate();
        let reliabilities = judges.map(|(place, &judge)| (judge, rounded(mean_care(place)))).collect();
        Self {
            field,
            counts: evidence.counts,
            posterior,
            placings: OnceCell::new(),
            reliabilities,
            warnings,
            needed: input.goal.aim.stops_at(input.goal.confidence),
            dice,
        }
    }

    pub(super) fn placings(&self) -> &Placings {
        self.placings.get_or_init(|| Placings::new(&self.posterior, &self.field.items))
    }

    pub(super) fn coverage(&self, available: impl Fn(u32) -> u32) -> Coverage {
        Coverage::new(&self.counts.meetings, self.posterior.variation(), available)
    }
}

/// Whether standings are worth working out for this goal. Asking does not change them.
fn reaches(posterior: &Posterior, field: &Field, dice: &Dice, goal: &Goal) -> bool {
    let mut dice = dice.clone();
    let order = posterior.order(field, &posterior.means(|quality, _| quality), &mut dice);
    let confidence = posterior.confidence(field, &order, &mut dice, |_, _| {});
    goal.is_met_by(confidence, &categories::winners(posterior, field, &order))
}

fn add_cares(sums: &mut Vec<f64>, chain: &Chain<Judging>) {
    let judging = &chain.likelihood;
    sums.resize(judging.habits.len(), 0.0);
    for (sum, reliability) in sums.iter_mut().zip(judging.reliabilities()) {
        *sum += reliability;
    }
}
