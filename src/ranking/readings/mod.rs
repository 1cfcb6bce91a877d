//! The side of the model that says how likely readings are, and a Gibbs sampler for it.
//!
//! A reading is the sum of its item's quality, its case's level, the effect of that case on that item, a drift that it
//! shares with the reading beside it, and noise. The noise has long tails, and each item has its own amount.

mod means;
mod noise;
mod repeats;
mod sheet;
pub(super) mod spreads;
mod start;
pub(super) mod tails;
mod unit;

use std::f64::consts::PI;
use std::sync::Arc;

use super::dice::{Dice, normal};
use super::link::Link;
use super::posterior::{Draw, Sampler};
use super::sampler::Scale;
#[cfg(test)]
pub(super) use noise::LIKENESS;
pub(super) use sheet::Sheet;
pub(super) use spreads::Spreads;
use tails::{ITEM_TAILS, Tails};
pub(super) use unit::Unit;

/// The readings, with one value of every unknown.
#[derive(Clone)]
pub(super) struct Bench {
    sheet: Arc<Sheet>,
    /// By item, around 0.
    qualities: Vec<f64>,
    /// By case. Nothing is assumed of them.
    levels: Vec<f64>,
    /// By output. There are none without cases.
    effects: Vec<f64>,
    pub(super) spreads: Spreads,
    tails: Tails,
    /// By item: the square of its own noise, and its [weight](Tails) among the items.
    variances: Vec<f64>,
    item_weights: Vec<f64>,
    /// By entry: what is left for the drift and the noise to explain, and the weight of its noise.
    residuals: Vec<f64>,
    weights: Vec<f64>,
    /// By entry. They follow from the above.
    holds: Vec<Hold>,
}

/// How tightly a residual is held, whatever the drift was: the precisions of two normal terms.
#[derive(Clone, Copy, Default)]
struct Hold {
    to_zero: f64,
    to_its_partner: f64,
}

impl Sampler for Bench {
    fn item_count(&self) -> usize {
        self.qualities.len()
    }

    /// The first sweep does the rest, since its moves draw afresh.
    fn scatter(&mut self, dice: &mut Dice) {
        self.spreads.items *= (normal(dice) / (self.sheet.read.len() as f64).sqrt()).exp();
    }

    fn run(&mut self, sweeps: usize, dice: &mut Dice) {
        for _ in 0..sweeps {
            self.move_noise(dice);
            self.move_means(dice);
        }
    }

    fn sweep_cost(&self) -> usize {
        2 * self.residuals.len() + self.effects.len() + 5 * self.qualities.len() + 50
    }

    /// The qualities are those on a case of the mean level.
    fn draw(&self, dice: &mut Dice) -> Draw {
        let level = self.levels.iter().sum::<f64>() / self.levels.len() as f64;
        let quality = |item: usize| match self.sheet.count_for(item) {
            0 => level + self.spreads.items * ITEM_TAILS.sample(dice),
            _ => level + self.qualities[item],
        };
        let mut qualities: Vec<f64> = (0..self.qualities.len()).map(quality).collect();
        self.sheet.repeats.settle(&mut qualities, dice);

        // Each item counts by its readings, since a ranking gives most to those that matter.
        let precision = |&item: &usize| self.sheet.count_for(item) as f64 / self.variances[item];
        let variance = self.residuals.len() as f64 / self.sheet.read.iter().map(precision).sum::<f64>();
        let spreads = Spreads { noise: self.tails.width * variance.sqrt(), ..self.spreads };
        // The logistic curve that is as steep at 0 as the chance that a pair of readings is won.
        let steepness = 2.0 / PI.sqrt() / spreads.noise.hypot(spreads.effects);
        Draw {
            qualities,
            scale: Scale::straight(self.spreads.items),
            link: Link { steepness, ..Link::PLAIN },
            spreads: Some(spreads),
        }
    }

    fn times_as_strong(&self) -> impl ExactSizeIterator<Item = f32> {
        std::iter::empty()
    }
}
