//! What a vote tells of two items. Beliefs are in merit.

use super::Belief;
use crate::ranking::posterior::Posterior;
use crate::ranking::sampler::Scale;

pub(super) struct Judges {
    scale: Scale,
    /// The chance of a slip or a coin that goes the wrong way.
    lapse: f64,
    /// The variance that a case adds to a gap.
    by_case: f64,
}

impl Judges {
    pub(super) fn new(posterior: &Posterior) -> Self {
        let draws = posterior.len() as f64;
        let typical =
            |of: fn(&Scale) -> f64| (posterior.scales.iter().map(|scale| of(scale).ln()).sum::<f64>() / draws).exp();
        Self {
            scale: Scale { slope: typical(|scale| scale.slope), top_slope: typical(|scale| scale.top_slope) },
            lapse: posterior.links.iter().map(|link| link.lapse).sum::<f64>() / draws,
            by_case: 2.0 * posterior.variation().powi(2),
        }
    }

    /// The chance that `one` wins, and how quickly that grows with each item's merit.
    fn outlook(&self, one: Belief, other: Belief) -> (f64, [f64; 2]) {
        let slopes = [one, other].map(|belief| self.slope_about(belief));
        let spread = slopes[0].powi(2) * one.variance + slopes[1].powi(2) * other.variance + self.by_case;
        // Uncertainty flattens the logistic curve by about this factor.
        let flatness = 1.0 / (1.0 + std::f64::consts::FRAC_PI_8 * spread).sqrt();
        let gap = self.scale.quality(one.mean) - self.scale.quality(other.mean);
        let careful = 1.0 / (1.0 + (-flatness * gap).exp());
        let sharpness = 1.0 - 2.0 * self.lapse;
        let growth = sharpness * careful * (1.0 - careful) * flatness;
        (self.lapse + sharpness * careful, slopes.map(|slope| slope * growth))
    }

    /// The scale's slope across a belief's width.
    fn slope_about(&self, belief: Belief) -> f64 {
        let width = belief.variance.sqrt();
        (self.scale.quality(belief.mean + width) - self.scale.quality(belief.mean - width)) / (2.0 * width)
    }

    pub(super) fn gains(&self, [one, other]: [Belief; 2]) -> [f64; 2] {
        let (chance, growths) = self.outlook(one, other);
        let noise = (chance * (1.0 - chance)).max(1e-9);
        [one.variance * growths[0].powi(2) / noise, other.variance * growths[1].powi(2) / noise]
    }

    /// How far a vote moves its winner's mean and its loser's.
    pub(super) fn moves(&self, [winner, loser]: [Belief; 2], is_tie: bool) -> [f64; 2] {
        let (chance, growths) = self.outlook(winner, loser);
        let surprise = (if is_tie { 0.5 } else { 1.0 } - chance) / (chance * (1.0 - chance)).max(1e-9);
        [winner.variance * growths[0] * surprise, -loser.variance * growths[1] * surprise]
    }
}
