//! Draws afresh from the side of the model that the evidence calls for.

use std::sync::Arc;

use super::chains::{Drawn, Draws, MISSES, Outlook, draw_afresh};
use super::dice::Dice;
use super::evidence::Evidence;
use super::posterior::{Posterior, Sampler};
use super::readings::{Bench, Sheet};
use super::rows::rounded;
use super::sampler::Chain;
use super::votes::{Counts, Judging};
use super::{Aim, Input, Warning, warnings};

/// What a fit costs where someone waits for it, in the units of a chain's `sweep_cost`, and its most draws.
pub(super) const USUAL: Effort = Effort { work: 400_000, draws: 2000 };
/// The same where a second does not matter, and another seed should give the same figures.
pub(super) const THOROUGH: Effort = Effort { work: 8_000_000, draws: 40_000 };
/// What a fit costs at most, but for its fewest draws.
const MOST_WORK: usize = 16_000_000;

pub(super) struct Effort {
    work: usize,
    draws: usize,
}

impl Input {
    /// As many draws as the effort buys, and for picks up to as many as show the risk that is allowed.
    fn draws(&self, effort: &Effort, sweep_cost: usize) -> Draws {
        let has_picks = matches!(self.goal.aim, Aim::Picks { .. }) || !self.categories.is_empty();
        let for_the_risk = if has_picks { (MISSES / (1.0 - self.goal.confidence)) as usize } else { 0 };
        let usual = (effort.work / sweep_cost).clamp(400, effort.draws);
        let affordable = (MOST_WORK / sweep_cost).max(100);
        let for_a_small_risk = for_the_risk.min(affordable);
        // Drawing twice pays only if the first time is far cheaper.
        let at_first = if for_a_small_risk < 2 * usual { usual.max(for_a_small_risk) } else { usual };
        Draws {
            at_first: at_first.min(affordable),
            for_a_small_risk,
            are_dear: affordable < usual,
            at_most: (2 * affordable).min(16 * usual.max(for_the_risk)),
        }
    }
}

pub(super) struct Findings {
    pub(super) posterior: Posterior,
    pub(super) counts: Arc<Counts>,
    /// Each judge's number and mean care.
    pub(super) reliabilities: Vec<(u32, f64)>,
    pub(super) warnings: Vec<Warning>,
}

impl Findings {
    pub(super) fn of_votes(
        input: &Input,
        effort: &Effort,
        dice: &mut Dice,
        outlook: impl Fn(&Posterior, &Dice) -> Outlook,
    ) -> Self {
        let evidence = Evidence::new(input);
        let likeliest = evidence.likeliest();
        let mut warnings = warnings::of(&evidence, &likeliest);
        let draws = input.draws(effort, likeliest.sweep_cost());
        let Drawn { posterior, sums, is_settled } = draw_afresh(likeliest, draws, dice, add_cares, outlook);
        warnings.extend((!is_settled).then_some(Warning::Unsettled));
        let mean_care = |place: usize| sums.iter().map(|cares| cares[place]).sum::<f64>() / posterior.len() as f64;
        let judges = evidence.counts.judges.iter().enumerate();
        let reliabilities = judges.map(|(place, &judge)| (judge, rounded(mean_care(place)))).collect();
        Self { posterior, counts: evidence.counts, reliabilities, warnings }
    }

    /// A rig has no habits, and so no reliability and none of a judge's warnings.
    pub(super) fn of_readings(
        input: &Input,
        sheet: &Arc<Sheet>,
        effort: &Effort,
        dice: &mut Dice,
        outlook: impl Fn(&Posterior, &Dice) -> Outlook,
    ) -> Self {
        let start = Bench::at_medians(sheet.clone());
        let draws = input.draws(effort, start.sweep_cost());
        let Drawn { posterior, is_settled, .. } = draw_afresh(start, draws, dice, |(): &mut (), _| {}, outlook);
        let groups = if input.has_given_pairs { sheet.group_count() } else { 1 };
        let warnings =
            [(groups > 1).then_some(Warning::Disconnected { groups }), (!is_settled).then_some(Warning::Unsettled)];
        let counts = Arc::new(Counts::new(sheet.item_count(), &input.votes));
        Self { posterior, counts, reliabilities: Vec::new(), warnings: warnings.into_iter().flatten().collect() }
    }
}

fn add_cares(sums: &mut Vec<f64>, chain: &Chain<Judging>) {
    let judging = &chain.likelihood;
    sums.resize(judging.habits.len(), 0.0);
    for (sum, reliability) in sums.iter_mut().zip(judging.reliabilities()) {
        *sum += reliability;
    }
}
