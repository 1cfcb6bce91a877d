//! The moves of the qualities, the levels and the effects, with every drift summed out.
//!
//! As with votes, most are moved in two ways: as the readings would have them, and against each other, so that every
//! residual stays as it is and only the prior decides.

use rand::RngExt;

use super::sheet::Entry;
use super::spreads::Squares;
use super::tails::ITEM_TAILS;
use super::{Bench, Spreads};
use crate::ranking::dice::{Dice, accepts, normal};
use crate::ranking::sampler::Pull;

impl Pull {
    /// A change that is drawn from the normal distribution with this pull.
    fn drawn(self, dice: &mut Dice) -> f64 {
        self.slope / self.information + normal(dice) / self.information.sqrt()
    }
}

impl Bench {
    pub(super) fn move_means(&mut self, dice: &mut Dice) {
        let sheet = self.sheet.clone();
        for &item in &sheet.read {
            self.item_weights[item] = ITEM_TAILS.weight((self.qualities[item] / self.spreads.items).powi(2), dice);
            self.qualities[item] += self.shift(&[sheet.by_item.of(item)], |_| false, self.prior_of(item), dice);
        }
        if sheet.is_paired {
            self.move_a_pair(dice);
        }
        for (case, entries) in sheet.by_case.iter().enumerate() {
            self.levels[case] += self.shift(&[entries], |_| true, Pull::default(), dice);
        }
        self.move_levels_under_qualities(dice);
        self.move_spread_of_items(dice);
        if sheet.has_cases {
            self.move_effects(dice);
            self.move_spread_of_effects(dice);
        }
    }

    fn prior_of(&self, item: usize) -> Pull {
        Pull::to_zero(self.qualities[item], self.spreads.items.powi(2) / self.item_weights[item])
    }

    /// Draws a change of a term that these entries have, and takes it out of their residuals. `has_it` says whether a
    /// partner of theirs has the term too.
    #[inline]
    fn shift(&mut self, entries: &[&[u32]], has_it: impl Fn(usize) -> bool, mut pull: Pull, dice: &mut Dice) -> f64 {
        let entries = || entries.iter().copied().flatten().map(|&entry| entry as usize);
        for entry in entries() {
            let hold = self.holds[entry];
            let partner = self.sheet.partner(entry);
            pull.add(hold.to_zero * self.residuals[entry], hold.to_zero);
            if !has_it(partner) {
                pull.add(hold.to_its_partner * (self.residuals[entry] - self.residuals[partner]), hold.to_its_partner);
            }
        }
        let change = pull.drawn(dice);
        entries().for_each(|entry| self.residuals[entry] -= change);
        change
    }

    /// Under a drift, two items that are often read together hold each other, and can only move as one.
    fn move_a_pair(&mut self, dice: &mut Dice) {
        let sheet = self.sheet.clone();
        let entry = dice.random_range(0..sheet.entries.len());
        let pair = [entry, sheet.partner(entry)].map(|entry| sheet.entries[entry].item);
        let [mut pull, other] = pair.map(|item| self.prior_of(item));
        pull.add(other.slope, other.information);
        let has_it = |partner: usize| pair.contains(&sheet.entries[partner].item);
        let change = self.shift(&pair.map(|item| sheet.by_item.of(item)), has_it, pull, dice);
        pair.into_iter().for_each(|item| self.qualities[item] += change);
    }

    fn move_levels_under_qualities(&mut self, dice: &mut Dice) {
        let mut pull = Pull::default();
        for Pull { slope, information } in self.sheet.read.iter().map(|&item| self.prior_of(item)) {
            pull.add(slope, information);
        }
        let change = pull.drawn(dice);
        self.sheet.read.iter().for_each(|&item| self.qualities[item] += change);
        self.levels.iter_mut().for_each(|level| *level -= change);
    }

    /// Draws each effect, and then each quality and each level against its effects.
    fn move_effects(&mut self, dice: &mut Dice) {
        let sheet = self.sheet.clone();
        let variance = self.spreads.effects.powi(2);
        for (output, entries) in sheet.by_output.iter().enumerate() {
            self.effects[output] +=
                self.shift(&[entries], |_| false, Pull::to_zero(self.effects[output], variance), dice);
        }
        let mut under = |terms: &mut [f64], mut pulls: Vec<Pull>, side: usize| {
            for (output, effect) in sheet.outputs.iter().zip(&self.effects) {
                pulls[output[side]].add(effect / variance, 1.0 / variance);
            }
            let changes: Vec<f64> = pulls.into_iter().map(|pull| pull.drawn(dice)).collect();
            terms.iter_mut().zip(&changes).for_each(|(term, change)| *term += change);
            self.effects.iter_mut().zip(&sheet.outputs).for_each(|(effect, output)| *effect -= changes[output[side]]);
        };
        let spread = self.spreads.items.powi(2);
        let priors = self.qualities.iter().zip(&self.item_weights);
        let priors = priors.map(|(&quality, weight)| Pull::to_zero(quality, spread / weight)).collect();
        under(&mut self.qualities, priors, 0);
        under(&mut self.levels, vec![Pull::default(); sheet.by_case.count()], 1);
    }

    fn move_spread_of_items(&mut self, dice: &mut Dice) {
        let spreads = self.spreads;
        let ln_prior = |items: f64| Spreads { items, ..spreads }.ln_prior();
        let squares = self.sheet.read.iter().map(|&item| self.item_weights[item] * self.qualities[item].powi(2));
        let spread = Squares::of(squares).moved(spreads.items, ln_prior, dice);
        let factor = self.stretch(|bench, entry| bench.qualities[entry.item], |factor| ln_prior(factor * spread), dice);
        self.qualities.iter_mut().for_each(|quality| *quality *= factor);
        self.spreads.items = factor * spread;
    }

    fn move_spread_of_effects(&mut self, dice: &mut Dice) {
        let spreads = self.spreads;
        let ln_prior = |effects: f64| Spreads { effects, ..spreads }.ln_prior();
        let spread =
            Squares::of(self.effects.iter().map(|effect| effect * effect)).moved(spreads.effects, ln_prior, dice);
        let factor = self.stretch(|bench, entry| bench.effects[entry.output], |factor| ln_prior(factor * spread), dice);
        self.effects.iter_mut().for_each(|effect| *effect *= factor);
        self.spreads.effects = factor * spread;
    }

    /// Draws a factor for all terms of one kind together with their spread, and takes the change out of the residuals.
    fn stretch(&mut self, term: impl Fn(&Self, &Entry) -> f64, ln_prior: impl Fn(f64) -> f64, dice: &mut Dice) -> f64 {
        let terms: Vec<f64> = self.sheet.entries.iter().map(|entry| term(self, entry)).collect();
        let mut pull = Pull::default();
        for (entry, hold) in self.holds.iter().enumerate() {
            let partner = self.sheet.partner(entry);
            let own = hold.to_zero * terms[entry];
            let apart = hold.to_its_partner * (terms[entry] - terms[partner]);
            pull.add((own + apart) * self.residuals[entry], (own + apart) * terms[entry]);
        }
        let ln_density =
            |factor: f64| ln_prior(factor) + (factor - 1.0) * (pull.slope - 0.5 * pull.information * (factor - 1.0));
        let mut factor = 1.0;
        for step in [1.5, 0.4, 0.1] {
            let proposed = factor * (step * normal(dice)).exp();
            if accepts(ln_density(proposed) - ln_density(factor), dice) {
                factor = proposed;
            }
        }
        self.residuals.iter_mut().zip(terms).for_each(|(residual, term)| *residual -= (factor - 1.0) * term);
        factor
    }
}
