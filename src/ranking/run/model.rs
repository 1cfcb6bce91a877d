//! The short fits that keep the choice of pairs up with the votes.

use std::sync::Arc;

use super::Ranking;
use crate::ranking::beliefs::Beliefs;
use crate::ranking::dice::Dice;
use crate::ranking::evidence::Evidence;
use crate::ranking::few_cases::Coverage;
use crate::ranking::pairs::Chooser;
use crate::ranking::posterior::{Keep, Posterior, Sampler};
use crate::ranking::readings::{Bench, Sheet, Unit};
use crate::ranking::sampler::Chain;
use crate::ranking::votes::Judging;

/// The model is fitted again when the votes have changed by this share, so that the work for a vote stays flat.
const REFIT_SHARE: f64 = 0.06;
/// The same when the confidence is nearly reached, where looking late would waste comparisons.
const REFIT_SHARE_NEAR_THE_END: f64 = 0.02;
/// What one such fit may cost, in the units of [`Sampler::sweep_cost`].
const REFIT_WORK: usize = 64_000;

pub(super) struct Model {
    /// `None` for readings.
    chain: Option<Chain<Judging>>,
    pub(super) chooser: Chooser,
    /// How many draws the fit had.
    pub(super) draws: usize,
    /// The votes that have come or gone since the fit.
    pub(super) changes: usize,
    /// The share of the doubt that no vote on the ranking's cases can remove.
    pub(super) lasting_doubt: f64,
}

impl Model {
    fn risk(&self) -> f64 {
        1.0 - self.chooser.beliefs.confidence.min(self.chooser.beliefs.category_confidence)
    }
}

impl Ranking {
    /// What a rough fit of picks says when no draw is wrong. A very high confidence could otherwise never be tried.
    pub(super) fn least_risk(&self, draws: usize) -> f64 {
        let least = 0.5 / draws as f64 + 1e-4;
        if least > 1.0 - self.input.goal.confidence { least } else { 0.0 }
    }

    /// How much longer than their shares the fits wait. Each costs more as the votes grow, and changes less.
    pub(super) fn patience(&self) -> f64 {
        (self.input.votes.len() as f64 / 200.0).clamp(1.0, 2.0)
    }

    /// The model, fitted again if it is stale.
    pub(super) fn refresh(&mut self) -> &Model {
        let patience = self.patience();
        let is_fresh = |model: &Model| {
            let is_close = model.risk() < 2.5 * (1.0 - self.input.goal.confidence);
            let share = if is_close { REFIT_SHARE_NEAR_THE_END } else { REFIT_SHARE };
            model.changes as f64
                <= share * patience * self.input.votes.len().max(self.input.goal.n as usize / 10) as f64
        };
        let model = match self.model.take() {
            Some(model) if is_fresh(&model) => model,
            stale => self.fit(stale.and_then(|model| model.chain)),
        };
        self.model.insert(model)
    }

    fn fit(&mut self, chain: Option<Chain<Judging>>) -> Model {
        let field = self.input.field();
        let (chain, posterior, coverage) = match field.unit {
            Some(unit) => self.draw_for_readings(unit),
            None => self.draw_for_votes(chain),
        };
        let beliefs = Beliefs::new(&posterior, &field, &mut self.dice);
        Model {
            chain,
            lasting_doubt: coverage.lasting_doubt,
            chooser: Chooser::new(beliefs, &self.asked, self.input.goal.least_per_item()),
            draws: posterior.len(),
            changes: 0,
        }
    }

    fn draw_for_votes(&mut self, chain: Option<Chain<Judging>>) -> (Option<Chain<Judging>>, Posterior, Coverage) {
        let evidence = Evidence::new(&self.input);
        let mut chain = if let Some(mut chain) = chain.filter(|chain| evidence.suits(chain)) {
            evidence.show_to(&mut chain, &mut self.dice);
            chain.run((sweeps_for(&chain) / 8).min(8), &mut self.dice);
            chain
        } else {
            warmed_up(evidence.likeliest(), &mut self.dice)
        };
        let posterior = draw_a_little(&mut chain, &mut self.dice);
        let coverage =
            Coverage::of_votes(&evidence.counts.meetings, posterior.variation(), |item| self.case_count(item));
        (Some(chain), posterior, coverage)
    }

    /// One reading can change the unit of all, so no chain goes on. Medians are as good a start.
    fn draw_for_readings(&mut self, unit: Unit) -> (Option<Chain<Judging>>, Posterior, Coverage) {
        let sheet = Arc::new(Sheet::new(&self.input, unit));
        let mut bench = warmed_up(Bench::at_medians(sheet.clone()), &mut self.dice);
        let posterior = draw_a_little(&mut bench, &mut self.dice);
        let coverage =
            posterior.spreads().map(|spreads| Coverage::of_readings(&sheet, spreads, |item| self.case_count(item)));
        (None, posterior, coverage.unwrap_or_default())
    }
}

fn warmed_up<S: Sampler>(mut chain: S, dice: &mut Dice) -> S {
    chain.scatter(dice);
    chain.run(24, dice);
    chain
}

fn sweeps_for(chain: &impl Sampler) -> usize {
    (REFIT_WORK / chain.sweep_cost()).clamp(32, 128)
}

fn draw_a_little(chain: &mut impl Sampler, dice: &mut Dice) -> Posterior {
    // Looking at a draw costs about as much as a sweep, and the next sweep's would be much the same.
    let keep = Keep { sweeps_a_draw: 2, snapshots: false };
    let draws = sweeps_for(chain) / keep.sweeps_a_draw;
    Posterior::draw(chain, keep, draws, dice, |_| {})
}
