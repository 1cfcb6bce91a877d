//! What two readings tell of their items. Beliefs are in deviations of one reading.

use super::Belief;
use crate::ranking::field::Field;
use crate::ranking::posterior::Posterior;
use crate::ranking::readings::{Spreads, Unit};
use crate::ranking::{Reading, Slack};

/// A reading that is further than so many deviations from what was expected may be a stall. The next fit decides.
const MOST_SURPRISE: f64 = 3.0;

pub(super) struct Rig {
    unit: Unit,
    /// Of one reading on a further case, in quality.
    deviation: f64,
    /// The variance that two readings share. With cases, nothing is known of their level.
    drift: f64,
    slack: Slack,
    /// By draw: how far all the items lie above their middles together. It matters only against limits.
    levels: Vec<f64>,
}

impl Rig {
    /// `None` if the draws are not of readings.
    pub(super) fn new(posterior: &Posterior, field: &Field) -> Option<Self> {
        let Spreads { noise, drift, effects, .. } = posterior.spreads()?;
        let deviation = noise.hypot(effects);
        Some(Self {
            unit: field.unit?,
            deviation,
            drift: if effects > 0.0 { f64::INFINITY } else { (drift / deviation).powi(2) },
            slack: field.slack(posterior.links[posterior.len() - 1]),
            levels: if field.limits.is_empty() { levels(posterior) } else { vec![0.0; posterior.len()] },
        })
    }

    pub(super) fn merit(&self, draw: usize, quality: f64) -> f64 {
        (quality - self.levels[draw]) / self.deviation
    }

    /// How far from this mean an item may be without being a mistake.
    pub(super) fn slack_at(&self, mean: f64) -> f64 {
        let quality = mean * self.deviation;
        (quality - self.slack.lowest_beside(quality)) / self.deviation
    }

    /// The share of the other reading's surprise that is put down to the drift, and the variance that is then left
    /// in this one.
    fn beside(&self, other: Belief) -> (f64, f64) {
        let share = 1.0 / (1.0 + (other.variance + 1.0) / self.drift);
        (share, 1.0 + share * (other.variance + 1.0))
    }

    pub(super) fn gains(&self, [one, other]: [Belief; 2]) -> [f64; 2] {
        [[one, other], [other, one]].map(|[own, other]| own.variance / (own.variance + self.beside(other).1))
    }

    /// How far two readings move their items' means.
    pub(super) fn moves(&self, pair: [Belief; 2], readings: &[Reading; 2]) -> [f64; 2] {
        let surprises = [0, 1].map(|side| self.unit.quality(readings[side].value) / self.deviation - pair[side].mean);
        [0, 1].map(|side| {
            let (share, noise) = self.beside(pair[1 - side]);
            let variance = pair[side].variance + noise;
            let surprise = surprises[side] - share * surprises[1 - side];
            let most = MOST_SURPRISE * variance.sqrt();
            if surprise.is_finite() { surprise.clamp(-most, most) * pair[side].variance / variance } else { 0.0 }
        })
    }
}

/// The items that are known best count most.
fn levels(posterior: &Posterior) -> Vec<f64> {
    let middles = posterior.middles();
    let mut squares = vec![1e-200; posterior.n];
    for qualities in posterior.qualities() {
        for ((sum, quality), middle) in squares.iter_mut().zip(qualities).zip(middles) {
            *sum += (quality - middle).powi(2);
        }
    }
    let total: f64 = squares.iter().map(|square| 1.0 / square).sum();
    let level = |qualities: &[f64]| {
        let terms = qualities.iter().zip(middles).zip(&squares);
        terms.map(|((quality, middle), square)| (quality - middle) / square).sum::<f64>() / total
    };
    posterior.qualities().map(level).collect()
}
