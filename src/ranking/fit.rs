//! A thorough fit from a cold start, so that nothing but the votes shows in the standings.

use std::cell::OnceCell;
use std::sync::Arc;

use rand::SeedableRng;

use super::chains::Outlook;
use super::dice::Dice;
use super::few_cases::Coverage;
use super::field::Field;
use super::findings::{Effort, Findings, THOROUGH, USUAL};
use super::goal::MAX_VOTES;
use super::placings::Placings;
use super::posterior::Posterior;
use super::readings::Sheet;
use super::votes::Counts;
use super::{Aim, Error, Goal, Input, Standings, Vote, Warning, categories};

/// Fits the model to votes. The result depends on the goal, the votes and the seed alone, and not on the votes' order.
pub fn standings(goal: &Goal, votes: &[Vote], seed: u64) -> Result<Standings, Error> {
    goal.check()?;
    if votes.len() > MAX_VOTES as usize {
        return Err(Error::VoteCount);
    }
    votes.iter().try_for_each(|vote| goal.check_vote(vote))?;
    Ok(Fit::new(&Input { has_given_pairs: true, ..Input::new(goal.clone(), votes.to_vec(), seed) }).standings())
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Standings,
    /// It is of no use unless it meets the goal.
    Confirmation,
}

pub(crate) struct Fit {
    pub(super) field: Field,
    pub(super) counts: Arc<Counts>,
    /// `None` if there are no readings.
    pub(super) sheet: Option<Arc<Sheet>>,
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
        Self::with_effort(input, &USUAL, Purpose::Standings)
    }

    pub(crate) fn thorough(input: &Input) -> Self {
        Self::with_effort(input, &THOROUGH, Purpose::Standings)
    }

    /// The same as [`Self::new`], unless it turns out to fall short of the goal. It is then given up early.
    pub(super) fn if_sure_enough(input: &Input) -> Option<Self> {
        let fit = Self::with_effort(input, &USUAL, Purpose::Confirmation);
        outlook(&fit.posterior, &fit.field, &fit.dice, &input.goal).is_worth_more.then_some(fit)
    }

    fn with_effort(input: &Input, effort: &Effort, purpose: Purpose) -> Self {
        let mut dice = Dice::seed_from_u64(input.seed ^ (input.votes.len() as u64) << 32);
        let field = input.field();
        let outlook = |posterior: &Posterior, dice: &Dice| {
            let outlook = outlook(posterior, &field, dice, &input.goal);
            Outlook { is_worth_more: outlook.is_worth_more || purpose == Purpose::Standings, ..outlook }
        };
        let sheet = field.unit.map(|unit| Arc::new(Sheet::new(input, unit)));
        let Findings { posterior, counts, reliabilities, warnings } = match &sheet {
            Some(sheet) => Findings::of_readings(input, sheet, effort, &mut dice, outlook),
            None => Findings::of_votes(input, effort, &mut dice, outlook),
        };
        let needed = input.goal.aim.stops_at(input.goal.confidence);
        Self { field, counts, sheet, posterior, placings: OnceCell::new(), reliabilities, warnings, needed, dice }
    }

    pub(super) fn placings(&self) -> &Placings {
        self.placings.get_or_init(|| Placings::new(&self.posterior, &self.field.items))
    }

    /// The score of the item at this place of the field, before any is levelled.
    pub(super) fn score(&self, place: usize) -> f64 {
        if self.sheet.is_some() { self.placings().median_score(place) } else { self.placings().score(place) }
    }

    pub(super) fn coverage(&self, available: impl Fn(u32) -> u32) -> Coverage {
        match self.sheet.as_ref().zip(self.posterior.spreads()) {
            Some((sheet, spreads)) => Coverage::of_readings(sheet, spreads, available),
            None => Coverage::of_votes(&self.counts.meetings, self.posterior.variation(), available),
        }
    }
}

/// Asking does not change the standings. They are worth more draws only if they meet the goal.
fn outlook(posterior: &Posterior, field: &Field, dice: &Dice, goal: &Goal) -> Outlook {
    let mut dice = dice.clone();
    let order = posterior.order(field, posterior.middles(), &mut dice);
    let confidence = posterior.confidence(field, &order, &mut dice, |_| {});
    let winners = categories::winners(posterior, field, &order);
    let of_picks = if let Aim::Picks { .. } = field.aim { confidence } else { 1.0 };
    Outlook {
        risk: 1.0 - of_picks.min(categories::least_confidence(&winners)),
        is_worth_more: goal.is_met_by(confidence, &winners),
    }
}
