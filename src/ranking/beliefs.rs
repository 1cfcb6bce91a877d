//! A normal summary of the latest fit, which follows each further vote at once and says what a pair is worth.

use super::dice::Dice;
use super::field::Field;
use super::lists::Lists;
use super::posterior::Posterior;
use super::sampler::Scale;
use super::{Aim, Vote, categories};

// These shape the choice of pairs, and no confidence rests on them. They were found by simulation.
/// How sharply stakes go to the items that are most in doubt.
const DOUBT: f64 = 1.3;
/// How sharply they go to the leaders, when one pick is wanted of a large top k.
const CONTENTION: f64 = 5.0;
/// What the stakes in an order are multiplied by, to be of a size with those at a line.
const ORDER_WEIGHT: f64 = 0.1;

/// A mean and a variance, in merit.
#[derive(Clone, Copy, Default)]
struct Belief {
    mean: f64,
    variance: f64,
}

impl Belief {
    fn from_moments(mean: f64, mean_square: f64) -> Self {
        Self { mean, variance: (mean_square - mean * mean).max(1e-6) }
    }
}

pub(super) struct Beliefs {
    items: Vec<Belief>,
    /// Where the aim's lines lie, highest first.
    lines: Vec<Belief>,
    /// By item: the line under the first place of each of its categories.
    category_lines: Lists<Belief>,
    /// Whether any order would meet the aim, so that only the categories can matter.
    is_trivial: bool,
    scale: Scale,
    /// The chance of a slip or a coin that goes the wrong way.
    lapse: f64,
    /// The variance that a case adds to a gap.
    by_case: f64,
    contention: Option<Contention>,
    /// The items that compete, best first as of the fit.
    pub(super) order: Vec<u32>,
    /// A rough value, which must be confirmed before it ends anything.
    pub(super) confidence: f64,
    /// The same for the category whose winner is least sure.
    pub(super) category_confidence: f64,
}

/// When fewer picks are wanted than the top k holds, only the items that could become picks matter.
struct Contention {
    /// The weakest pick's chance of the top k.
    bar: f64,
    /// How quickly an item's stake falls with its own chance.
    exponent: f64,
}

impl Contention {
    fn of(&self, chance: f64) -> f64 {
        (chance / self.bar).min(1.0).powf(self.exponent)
    }
}

/// The logistic curve that is nearest to the normal distribution function.
fn chance_below(deviations: f64) -> f64 {
    1.0 / (1.0 + (-1.702 * deviations.max(-100.0)).exp())
}

impl Beliefs {
    pub(super) fn new(posterior: &Posterior, field: &Field, dice: &mut Dice) -> Self {
        let means = posterior.means(|quality, scale| scale.merit(quality));
        let squares = posterior.means(|quality, scale| scale.merit(quality).powi(2));
        let order = posterior.order(field, &posterior.means(|quality, _| quality), dice);
        let draws = posterior.len() as f64;

        let cuts = field.aim.cuts(field.size());
        let contested: Vec<&Vec<u32>> = field.categories.iter().filter(|members| members.len() > 1).collect();
        let mut moments = vec![[0.0; 2]; cuts.len() + contested.len()];
        let confidence = posterior.confidence(field, &order, dice, |truth, scale| {
            let at_cuts =
                cuts.iter().map(|&cut| truth.best_first[cut as usize - 1].midpoint(truth.best_first[cut as usize]));
            let of_categories = contested.iter().map(|members| categories::line(members, truth.qualities));
            for (line, [sum, squares]) in at_cuts.chain(of_categories).zip(&mut moments) {
                let line = scale.merit(line);
                *sum += line / draws;
                *squares += line * line / draws;
            }
        });
        let mut lines: Vec<Belief> =
            moments.into_iter().map(|[mean, square]| Belief::from_moments(mean, square)).collect();
        let of_categories = lines.split_off(cuts.len());
        let of_members = contested
            .iter()
            .zip(&of_categories)
            .flat_map(|(members, &line)| members.iter().map(move |&item| (item as usize, line)));
        let typical =
            |of: fn(&Scale) -> f64| (posterior.scales.iter().map(|scale| of(scale).ln()).sum::<f64>() / draws).exp();
        let mut beliefs = Self {
            items: means.into_iter().zip(squares).map(|(mean, square)| Belief::from_moments(mean, square)).collect(),
            lines,
            category_lines: Lists::gather(posterior.n, of_members),
            is_trivial: field.aim.is_trivial(field.size()),
            scale: Scale { slope: typical(|scale| scale.slope), top_slope: typical(|scale| scale.top_slope) },
            lapse: posterior.links.iter().map(|link| link.lapse).sum::<f64>() / draws,
            by_case: 2.0 * posterior.variation().powi(2),
            contention: None,
            category_confidence: categories::least_confidence(&categories::winners(posterior, field, &order)),
            order,
            confidence,
        };
        if let (Aim::Picks { picks, top_k }, Some(&line)) = (&field.aim, beliefs.lines.first()) {
            let weakest = beliefs.items[beliefs.order[*picks as usize - 1] as usize];
            let exponent = CONTENTION * (1.0 - f64::from(*picks) / f64::from(*top_k));
            beliefs.contention = Some(Contention { bar: chance_below(deviations(weakest, line)), exponent });
        }
        beliefs
    }

    /// How much depends on knowing an item better.
    pub(super) fn stake(&self, item: u32) -> f64 {
        let belief = self.items[item as usize];
        let at_line = |&line: &Belief| doubt(chance_below(deviations(belief, line)));
        let in_categories: f64 = self.category_lines.of(item as usize).iter().map(at_line).sum();
        let is_for_categories_alone = self.is_trivial && !self.category_lines.values().is_empty();
        in_categories + if is_for_categories_alone { 0.0 } else { self.stake_in_the_aim(belief) }
    }

    fn stake_in_the_aim(&self, belief: Belief) -> f64 {
        let below = self.lines.partition_point(|line| line.mean > belief.mean);
        let nearest = &self.lines[below.saturating_sub(1)..self.lines.len().min(below + 1)];
        if nearest.is_empty() {
            // In an order, it grows with the number of items that this one could be confused with.
            return ORDER_WEIGHT * (-0.35 * belief.mean.powi(2)).exp() * belief.variance.powf(0.25);
        }
        let at_line = |&line: &Belief| {
            let above = chance_below(deviations(belief, line));
            let contention = self.contention.as_ref().map_or(1.0, |contention| contention.of(above));
            doubt(above) * contention
        };
        nearest.iter().map(at_line).sum()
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

    /// The share of each item's variance that a vote between them is expected to remove.
    pub(super) fn gains(&self, pair: [u32; 2]) -> [f64; 2] {
        let [one, other] = pair.map(|item| self.items[item as usize]);
        let (chance, growths) = self.outlook(one, other);
        let noise = (chance * (1.0 - chance)).max(1e-9);
        [one.variance * growths[0].powi(2) / noise, other.variance * growths[1].powi(2) / noise]
    }

    /// Moves two beliefs as a Kalman filter would.
    pub(super) fn follow(&mut self, vote: Vote) {
        let pair = [vote.winner, vote.loser];
        let gains = self.gains(pair);
        let (chance, growths) = self.outlook(self.items[vote.winner as usize], self.items[vote.loser as usize]);
        let surprise = (if vote.is_tie { 0.5 } else { 1.0 } - chance) / (chance * (1.0 - chance)).max(1e-9);
        for (side, sign) in [1.0, -1.0].into_iter().enumerate() {
            let belief = &mut self.items[pair[side] as usize];
            belief.mean += sign * belief.variance * growths[side] * surprise;
            belief.variance *= 1.0 - gains[side].min(0.7);
        }
    }
}

/// The stake of an item that has this chance to be above a line.
fn doubt(above: f64) -> f64 {
    (above * (1.0 - above)).powf(DOUBT)
}

/// How far an item is above a line, in standard deviations of the difference.
fn deviations(item: Belief, line: Belief) -> f64 {
    (item.mean - line.mean) / (item.variance + line.variance).sqrt()
}
