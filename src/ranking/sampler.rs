//! A Metropolis chain over the model's unknowns.
//!
//! The scale is moved in two ways. With the merits held, it mixes well while votes are few. With the qualities held,
//! it mixes well once they are many.

use rand::RngExt;

use super::evidence::{Evidence, Term};
use super::model::{self, Dice, Scale, accepts, edge, ln_product, normal};

/// One value of every unknown.
#[derive(Clone)]
pub(super) struct Chain {
    pub(super) merits: Vec<f64>,
    pub(super) scale: Scale,
    pub(super) lapse: f64,
    /// By place in [`Evidence::judges`].
    pub(super) cares: Vec<f64>,
    /// e^quality of each item that has votes.
    strengths: Vec<f64>,
    /// Room for the strengths of a proposal.
    proposed: Vec<f64>,
}

impl Chain {
    /// A start near the bulk of the posterior, which a random walk would take long to find among many votes.
    ///
    /// It is a plain Bradley-Terry fit by damped Newton steps, whose prior's width is learned along the way.
    pub(super) fn start(evidence: &Evidence, dice: &mut Dice) -> Self {
        const STEPS: usize = 24;
        /// The width starts at this, which also counts for so many items.
        const WIDTH: f64 = 1.5;
        const WIDTH_WEIGHT: f64 = 4.0;

        let n = evidence.counts.len();
        let mut qualities = vec![0.0; n];
        let mut strengths = vec![1.0; n];
        let mut precisions = vec![1.0; n];
        let mut variance = WIDTH * WIDTH;
        for _ in 0..STEPS {
            let mut pulls: Vec<f64> = qualities.iter().map(|quality| -quality / variance).collect();
            precisions.fill(1.0 / variance);
            for layer in &evidence.layers {
                for term in &layer.by_judge.all {
                    let [winner, loser] = [term.item, term.other].map(usize::from);
                    let surprise = strengths[loser] / (strengths[winner] + strengths[loser]);
                    let information = layer.weight * surprise * (1.0 - surprise);
                    pulls[winner] += layer.weight * surprise;
                    pulls[loser] -= layer.weight * surprise;
                    precisions[winner] += information;
                    precisions[loser] += information;
                }
            }
            let mut squares = WIDTH_WEIGHT * WIDTH * WIDTH;
            for &item in &evidence.compared {
                qualities[item] += (0.7 * pulls[item] / precisions[item]).clamp(-1.0, 1.0);
                strengths[item] = qualities[item].exp();
                squares += qualities[item].powi(2) + 1.0 / precisions[item];
            }
            variance = squares / (WIDTH_WEIGHT + evidence.compared.len() as f64);
        }
        let slope = variance.sqrt();
        let merit = |(quality, precision): (f64, f64)| (quality + normal(dice) / precision.sqrt()) / slope;
        Self {
            merits: qualities.into_iter().zip(precisions).map(merit).collect(),
            scale: Scale::straight(slope),
            lapse: model::MEAN_LAPSE / 2.0,
            cares: Vec::new(),
            proposed: strengths.clone(),
            strengths,
        }
    }

    /// Must be called whenever the evidence has changed.
    pub(super) fn meet(&mut self, evidence: &Evidence) {
        self.cares.resize(evidence.judges.len(), 1.0);
        for &item in &evidence.compared {
            self.strengths[item] = self.scale.quality(self.merits[item]).exp();
        }
    }

    /// Gives every unknown a chance to move.
    pub(super) fn sweep(&mut self, evidence: &Evidence, dice: &mut Dice) {
        self.move_merits(evidence, dice);
        self.move_cares(evidence, dice);
        self.move_scale_and_lapse(evidence, dice);
        self.move_scale_under_qualities(evidence, dice);
    }

    /// Each proposal keeps the prior, so only the votes decide on it. Its step shrinks as the item's votes grow.
    fn move_merits(&mut self, evidence: &Evidence, dice: &mut Dice) {
        // Roughly what one vote adds to an item's precision. It only sizes the steps.
        let information = 0.12 * self.scale.slope.min(2.5).powi(2);
        for (item, &count) in evidence.counts.iter().enumerate() {
            if count == 0 {
                self.merits[item] = normal(dice);
                continue;
            }
            let fresh = (3.0 / (1.0 + information * f64::from(count))).min(1.0);
            let merit = self.merits[item] * (1.0 - fresh).sqrt() + normal(dice) * fresh.sqrt();
            let strength = self.scale.quality(merit).exp();
            let before = self.strengths[item];
            let ratio = |term: &Term| {
                let other = self.strengths[usize::from(term.other)];
                let care = self.cares[term.judge as usize];
                term.echo.likelihood(edge(strength, other), self.lapse, care)
                    / term.echo.likelihood(edge(before, other), self.lapse, care)
            };
            if accepts(evidence.sum(|layer| ln_product(layer.by_item.of(item), ratio)), dice) {
                self.merits[item] = merit;
                self.strengths[item] = strength;
            }
        }
    }

    /// Proposes full care and a uniform amount equally often, so that a careless judge is found early.
    fn move_cares(&mut self, evidence: &Evidence, dice: &mut Dice) {
        let ln_prior = |care: f64| if care == 1.0 { model::CAREFUL_SHARE } else { 1.0 - model::CAREFUL_SHARE }.ln();
        for judge in 0..self.cares.len() {
            let before = self.cares[judge];
            let care = if dice.random() { 1.0 } else { dice.random() };
            if care == before {
                continue;
            }
            let ratio = |term: &Term| {
                let edge = edge_of(term, &self.strengths);
                term.echo.likelihood(edge, self.lapse, care) / term.echo.likelihood(edge, self.lapse, before)
            };
            let ln_ratio = evidence.sum(|layer| ln_product(layer.by_judge.of(judge), ratio));
            if accepts(ln_ratio + ln_prior(care) - ln_prior(before), dice) {
                self.cares[judge] = care;
            }
        }
    }

    fn ln_likelihood(&self, evidence: &Evidence, strengths: &[f64], lapse: f64) -> f64 {
        let of_term =
            |term: &Term| term.echo.likelihood(edge_of(term, strengths), lapse, self.cares[term.judge as usize]);
        evidence.sum(|layer| ln_product(&layer.by_judge.all, of_term))
    }

    /// Moves the scale with the merits held, and then the lapse.
    fn move_scale_and_lapse(&mut self, evidence: &Evidence, dice: &mut Dice) {
        let step = (8.0 / (1.0 + evidence.votes as f64).sqrt()).min(1.2);
        let mut ln_likelihood = self.ln_likelihood(evidence, &self.strengths, self.lapse);

        let scale = nudged(self.scale, step, dice);
        for &item in &evidence.compared {
            self.proposed[item] = scale.quality(self.merits[item]).exp();
        }
        let proposed = self.ln_likelihood(evidence, &self.proposed, self.lapse);
        if accepts(proposed + scale.ln_prior() - ln_likelihood - self.scale.ln_prior(), dice) {
            self.scale = scale;
            ln_likelihood = proposed;
            std::mem::swap(&mut self.strengths, &mut self.proposed);
        }

        let lapse = (self.lapse + 0.12 * step * normal(dice)).abs();
        let proposed = self.ln_likelihood(evidence, &self.strengths, lapse) + model::ln_lapse_prior(lapse);
        if accepts(proposed - ln_likelihood - model::ln_lapse_prior(self.lapse), dice) {
            self.lapse = lapse;
        }
    }

    /// Shifts all qualities together and moves the scale under them. No gap changes, so only the prior decides.
    fn move_scale_under_qualities(&mut self, evidence: &Evidence, dice: &mut Dice) {
        let step = 1.0 / (1.0 + evidence.compared.len() as f64).sqrt();
        let scale = nudged(self.scale, 1.2 * step, dice);
        let shift = step * normal(dice) * (scale.slope * self.scale.slope).sqrt();

        let mut ln_ratio = scale.ln_prior() - self.scale.ln_prior();
        for chunk in evidence.compared.chunks(32) {
            let mut jacobian = 1.0;
            for &item in chunk {
                let before = self.merits[item];
                let merit = scale.merit(self.scale.quality(before) + shift);
                ln_ratio += 0.5 * (before * before - merit * merit);
                jacobian *= self.scale.slope_at(before) / scale.slope_at(merit);
                self.proposed[item] = merit;
            }
            ln_ratio += jacobian.ln();
        }
        if accepts(ln_ratio, dice) {
            let factor = shift.exp();
            for &item in &evidence.compared {
                self.merits[item] = self.proposed[item];
                self.strengths[item] *= factor;
            }
            self.scale = scale;
        }
    }
}

fn edge_of(term: &Term, strengths: &[f64]) -> f64 {
    edge(strengths[usize::from(term.item)], strengths[usize::from(term.other)])
}

/// A symmetric step in the slopes' logarithms. The prior ties them together, so a part of it is shared.
fn nudged(scale: Scale, step: f64, dice: &mut Dice) -> Scale {
    let shared = 0.7 * normal(dice);
    Scale {
        slope: scale.slope * (step * (shared + 0.3 * normal(dice))).exp(),
        top_slope: scale.top_slope * (step * (shared + 0.5 * normal(dice))).exp(),
    }
}
