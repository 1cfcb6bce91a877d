//! The moves of the items' merits and of their scale.

use std::hint::select_unpredictable;

use super::{Chain, Likelihood, Ratio, Scale, State};
use crate::ranking::dice::{Dice, accepts, normal};
use crate::ranking::link::strength;

/// A step from a standard normal value that keeps its prior, so that only the evidence decides on it.
/// It shrinks as the posterior's `precision` grows.
pub(super) fn stepped(value: f64, precision: f64, dice: &mut Dice) -> f64 {
    let fresh = (4.0 / precision).min(1.0);
    value * (1.0 - fresh).sqrt() + normal(dice) * fresh.sqrt()
}

impl<L: Likelihood> Chain<L> {
    pub(super) fn move_merits<const VARIES: bool>(&mut self, dice: &mut Dice) {
        let state = &mut self.state;
        // On a steeper scale, most votes are too one-sided to hold an item any tighter.
        let steepness = state.scale.slope.min(2.5).powi(2);
        // Long steps cross the prior, and short ones move an item that is far out in it.
        let shortness = if self.sweeps.is_multiple_of(3) { 2.5 } else { 1.0 };
        let propose = |&item: &usize| {
            let merit = stepped(
                state.merits[item],
                shortness * (1.0 + steepness * state.meetings.item_information[item]),
                dice,
            );
            (item, merit, strength(state.scale.quality(merit)))
        };
        // Made beforehand, the proposals do not wait for each other's verdicts.
        let proposals: Vec<(usize, f64, f64)> = state.meetings.compared.iter().map(propose).collect();
        for (item, merit, proposed) in proposals {
            let own = [state.strengths[item], proposed];
            let quickly = self.likelihood.weigh_item(item, own, &state.strengths, &state.offset_strengths);
            let ratio = quickly.unwrap_or_else(|| state.weigh_pairs_of::<VARIES>(&self.likelihood, item, own));
            let is_accepted = ratio.is_accepted(dice);
            state.merits[item] = select_unpredictable(is_accepted, merit, state.merits[item]);
            state.strengths[item] = select_unpredictable(is_accepted, proposed, state.strengths[item]);
        }
    }

    /// Moves the scale with the merits held.
    pub(super) fn move_scale<const VARIES: bool>(&mut self, dice: &mut Dice) {
        let state = &mut self.state;
        let step = (8.0 / (1.0 + state.meetings.size() as f64).sqrt()).min(1.2);
        let scale = nudged(state.scale, step, dice);
        let mut strengths = state.strengths.clone();
        for &item in &state.meetings.compared {
            strengths[item] = strength(scale.quality(state.merits[item]));
        }
        let mut ratio = Ratio::ONE;
        for pair in 0..state.offsets.len() {
            state.weigh::<VARIES>(
                &self.likelihood,
                pair,
                state.strengths_of(pair),
                state.meeting(pair, &strengths),
                &mut ratio,
            );
        }
        if accepts(ratio.ln() + state.ln_prior_ratio(scale, state.spread), dice) {
            state.scale = scale;
            state.strengths = strengths;
        }
    }
}

impl State {
    /// How much likelier an item's evidence is if its `own` strength goes from the one to the other.
    #[inline]
    fn weigh_pairs_of<const VARIES: bool>(&self, likelihood: &impl Likelihood, item: usize, own: [f64; 2]) -> Ratio {
        let mut ratio = Ratio::ONE;
        for meeting in self.meetings.of(item) {
            let offset = f64::from(self.offset_strengths[meeting.pair()]);
            let other = self.strengths[meeting.other()];
            let with = |strength: f64| {
                let [first, second] = select_unpredictable(meeting.is_first, [strength, other], [other, strength]);
                [first * offset, second]
            };
            self.weigh::<VARIES>(likelihood, meeting.pair(), with(own[0]), with(own[1]), &mut ratio);
        }
        ratio
    }

    pub(super) fn ln_prior_ratio(&self, scale: Scale, spread: f64) -> f64 {
        self.prior.ln_density(scale, spread) - self.prior.ln_density(self.scale, self.spread)
    }

    /// Shifts all qualities together, and moves the scale under them.
    pub(super) fn move_scale_under_gaps(&mut self, dice: &mut Dice) {
        let compared = &self.meetings.compared;
        let step = 1.0 / (1.0 + compared.len() as f64).sqrt();
        let scale = nudged(self.scale, 1.2 * step, dice);
        let shift = step * normal(dice) * (scale.slope * self.scale.slope).sqrt();
        let moved = |merit: f64| scale.merit(self.scale.quality(merit) + shift);

        let mut ln_ratio = self.ln_prior_ratio(scale, self.spread);
        let mut jacobian = Ratio::ONE;
        for &item in compared {
            let before = self.merits[item];
            let merit = moved(before);
            ln_ratio += 0.5 * (before * before - merit * merit);
            jacobian.multiply(self.scale.slope_at(before) / scale.slope_at(merit), 1);
        }
        if accepts(ln_ratio + jacobian.ln(), dice) {
            let factor = strength(shift);
            for &item in compared {
                self.merits[item] = moved(self.merits[item]);
                self.strengths[item] *= factor;
            }
            self.scale = scale;
        }
    }
}

/// A symmetric step in the slopes' logarithms. The prior ties them together, so a part of it is shared.
fn nudged(scale: Scale, step: f64, dice: &mut Dice) -> Scale {
    let shared = 0.7 * normal(dice);
    Scale {
        slope: scale.slope * (step * (shared + 0.3 * normal(dice))).exp(),
        top_slope: scale.top_slope * (step * (shared + 0.5 * normal(dice))).exp(),
    }
}
