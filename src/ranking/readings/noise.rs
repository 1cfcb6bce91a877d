//! The moves of the drift and the noise, and of what depends on which readings are taken for stalls.

use rand::RngExt;

use super::spreads::{Squares, gamma};
use super::tails::{ITEM_TAILS, NOISE_TAILS};
use super::{Bench, Hold, Spreads};
use crate::ranking::dice::{Dice, accepts, normal};
use crate::ranking::sampler::Ratio;

/// The usual noise counts as so many readings of each item's own.
pub(in crate::ranking) const LIKENESS: f64 = 10.0;
/// With more readings than this, there is no doubt which of them are the stalls.
const MOST_FOR_A_JUMP: usize = 6;

impl Bench {
    pub(super) fn move_noise(&mut self, dice: &mut Dice) {
        let mut noises = self.without_drifts(dice);
        self.jump(&mut noises, dice);
        let standard = |(entry, noise): (usize, &f64)| noise * noise / self.variances[self.sheet.entries[entry].item];
        let squares: Vec<f64> = noises.iter().enumerate().map(standard).collect();
        self.move_tails(&squares, dice);
        for (weight, square) in self.weights.iter_mut().zip(squares) {
            *weight = self.tails.weight(square, dice);
        }
        self.move_variances(&noises, dice);

        let variances: Vec<f64> = (0..noises.len()).map(|entry| self.variance_of(entry)).collect();
        if self.sheet.is_paired {
            self.move_drift(&variances, dice);
        }
        let drift = self.spreads.drift.powi(2);
        for (entry, hold) in self.holds.iter_mut().enumerate() {
            let other = variances[self.sheet.partner(entry)];
            let unit = 1.0 / (variances[entry] * other + drift * (variances[entry] + other));
            *hold = Hold { to_zero: other * unit, to_its_partner: drift * unit };
        }
    }

    #[inline]
    fn variance_of(&self, entry: usize) -> f64 {
        self.variances[self.sheet.entries[entry].item] / self.weights[entry]
    }

    /// Draws each pair's drift, and then their spread. Returns what is left of the residuals.
    fn without_drifts(&mut self, dice: &mut Dice) -> Vec<f64> {
        let mut noises = self.residuals.clone();
        if !self.sheet.is_paired {
            return noises;
        }
        let Spreads { drift, .. } = self.spreads;
        let drifts = noises.as_chunks_mut::<2>().0.iter_mut().enumerate().map(|(pair, noises)| {
            let precisions = [0, 1].map(|side| 1.0 / self.variance_of(2 * pair + side));
            let variance = 1.0 / (precisions[0] + precisions[1] + drift.powi(-2));
            let shared =
                (noises[0] * precisions[0] + noises[1] * precisions[1]) * variance + variance.sqrt() * normal(dice);
            *noises = noises.map(|noise| noise - shared);
            shared * shared
        });
        self.spreads.drift =
            Squares::of(drifts).moved(drift, |drift| Spreads { drift, ..self.spreads }.ln_prior(), dice);
        noises
    }

    /// Offers an item a place among the others, or at one of its readings. A reading that is far out may be a stall or
    /// the truth, and no small step leads from the one to the other.
    fn jump(&mut self, noises: &mut [f64], dice: &mut Dice) {
        for &item in &self.sheet.read {
            let entries = self.sheet.by_item.of(item);
            if entries.len() > MOST_FOR_A_JUMP || dice.random_ratio(2, 3) {
                continue;
            }
            let noise = self.variances[item].sqrt();
            let change = if dice.random() {
                self.spreads.items * ITEM_TAILS.sample(dice) - self.qualities[item]
            } else {
                noises[entries[dice.random_range(0..entries.len())] as usize] + noise * self.tails.sample(dice)
            };
            // The posterior's density over that of the offer.
            let merit_of = |change: f64| {
                let prior = ITEM_TAILS.density(self.qualities[item] + change, self.spreads.items);
                let densities = entries.iter().map(|&entry| self.tails.density(noises[entry as usize] - change, noise));
                let (product, sum) =
                    densities.fold((1.0, 0.0), |(product, sum), own| (product * own * noise, sum + own));
                prior * product / (prior + sum / entries.len() as f64)
            };
            if dice.random::<f64>() * merit_of(0.0) < merit_of(change) {
                self.qualities[item] += change;
                for &entry in entries {
                    noises[entry as usize] -= change;
                    self.residuals[entry as usize] -= change;
                }
            }
        }
    }

    /// Draws the tails, whatever the weights are. `squares` are those of the noises, each over its item's variance.
    fn move_tails(&mut self, squares: &[f64], dice: &mut Dice) {
        let with_luck = NOISE_TAILS.map(|(tails, chance)| {
            let mut density = Ratio::ONE;
            squares.iter().for_each(|&square| density.multiply(tails.density_of_square(square), 1));
            // The largest after Gumbel noise is drawn by its chance.
            (tails, chance.ln() + density.ln() - gamma(1.0, dice).ln())
        });
        self.tails = with_luck.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(self.tails, |(tails, _)| tails);
    }

    /// Draws each item's variance, then the usual noise under them, and then stretches them all with it.
    fn move_variances(&mut self, noises: &[f64], dice: &mut Dice) {
        let Self { sheet, spreads, .. } = self;
        let least = |item: usize| sheet.repeats.least_noises[item].powi(2);
        let mut precisions = 0.0;
        let mut standard = 0.0;
        for &item in &sheet.read {
            let entries = sheet.by_item.of(item);
            let own: f64 =
                entries.iter().map(|&entry| self.weights[entry as usize] * noises[entry as usize].powi(2)).sum();
            let shape = LIKENESS.midpoint(entries.len() as f64);
            let variance = ((LIKENESS * spreads.noise.powi(2)).midpoint(own) / gamma(shape, dice)).max(least(item));
            self.variances[item] = variance;
            precisions += 1.0 / variance;
            standard += own / variance;
        }
        let ln_prior = |noise: f64| Spreads { noise, ..*spreads }.ln_prior();
        let under = Squares { count: LIKENESS * sheet.read.len() as f64, sum: LIKENESS * precisions };
        let noise = 1.0 / under.moved(1.0 / spreads.noise, |inverse| ln_prior(1.0 / inverse), dice);
        let all = Squares { count: noises.len() as f64, sum: standard * noise * noise };
        spreads.noise = all.moved(noise, ln_prior, dice).max(sheet.least_noise());
        for &item in &sheet.read {
            self.variances[item] = (self.variances[item] * (spreads.noise / noise).powi(2)).max(least(item));
        }
    }

    /// A step of the drift's spread, whatever the drifts are. This mixes where they are small beside the noise.
    fn move_drift(&mut self, variances: &[f64], dice: &mut Dice) {
        let step = 1.5 * (variances.len() as f64).powf(-0.5 * dice.random::<f64>());
        let proposed = Spreads { drift: self.spreads.drift * (step * normal(dice)).exp(), ..self.spreads };
        let mut widenings = Ratio::ONE;
        let mut squares = 0.0;
        for (residuals, &[one, other]) in self.residuals.as_chunks::<2>().0.iter().zip(variances.as_chunks::<2>().0) {
            let unit = 1.0 / (one + other);
            let mean = (residuals[0] * other + residuals[1] * one) * unit;
            let [before, after] = [self.spreads, proposed].map(|spreads| one * other * unit + spreads.drift.powi(2));
            widenings.multiply(after / before, 1);
            squares += mean * mean * (before - after) / (before * after);
        }
        if accepts(proposed.ln_prior() - self.spreads.ln_prior() - widenings.ln().midpoint(squares), dice) {
            self.spreads = proposed;
        }
    }
}
