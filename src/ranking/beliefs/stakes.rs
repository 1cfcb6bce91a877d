//! How much depends on knowing an item better.

use super::{Belief, Beliefs, Source};

// These shape the choice of pairs, and no confidence rests on them. They were found by simulation.
/// How sharply stakes go to the items that are most in doubt.
const DOUBT: f64 = 1.3;
/// How sharply they go to the leaders, when one pick is wanted of a large top k.
const CONTENTION: f64 = 5.0;
/// What the stakes in an order are multiplied by, to be of a size with those at a line.
const ORDER_WEIGHT: f64 = 0.1;
/// In an order by readings, an item is held against so many others on each side.
const NEIGHBOURS: usize = 4;

/// When fewer picks are wanted than the top k holds, only the items that could become picks matter.
pub(super) struct Contention {
    /// The weakest pick's chance of the top k.
    bar: f64,
    /// How quickly an item's stake falls with its own chance.
    exponent: f64,
}

impl Contention {
    pub(super) fn new(picks: u32, top_k: u32, weakest: Belief, line: Belief) -> Self {
        let exponent = CONTENTION * (1.0 - f64::from(picks) / f64::from(top_k));
        Self { bar: chance_below(deviations(weakest, line)), exponent }
    }

    fn of(&self, chance: f64) -> f64 {
        (chance / self.bar).min(1.0).powf(self.exponent)
    }
}

/// The logistic curve that is nearest to the normal distribution function.
fn chance_below(deviations: f64) -> f64 {
    1.0 / (1.0 + (-1.702 * deviations.max(-100.0)).exp())
}

impl Beliefs {
    pub(in crate::ranking) fn stake(&self, item: u32) -> f64 {
        let belief = self.items[item as usize];
        let in_categories: f64 =
            self.category_lines.of(item as usize).iter().map(|&line| self.doubt(belief, line)).sum();
        let is_for_categories_alone = self.is_trivial && !self.category_lines.values().is_empty();
        in_categories + if is_for_categories_alone { 0.0 } else { self.stake_in_the_aim(item, belief) }
    }

    fn stake_in_the_aim(&self, item: u32, belief: Belief) -> f64 {
        let below = self.lines.partition_point(|line| line.mean > belief.mean);
        let nearest = &self.lines[below.saturating_sub(1)..self.lines.len().min(below + 1)];
        if nearest.is_empty() {
            return self.stake_in_an_order(item, belief);
        }
        let at_line = |&line: &Belief| {
            let contention =
                self.contention.as_ref().map(|contention| contention.of(chance_below(deviations(belief, line))));
            self.doubt(belief, line) * contention.unwrap_or(1.0)
        };
        nearest.iter().map(at_line).sum()
    }

    /// It grows with the number of items that this one could be confused with. Unlike merits, values may cluster.
    fn stake_in_an_order(&self, item: u32, belief: Belief) -> f64 {
        if let Source::Judges(_) = self.source {
            return ORDER_WEIGHT * (-0.35 * belief.mean.powi(2)).exp() * belief.variance.powf(0.25);
        }
        let place = self.order.partition_point(|&other| self.items[other as usize].mean > belief.mean);
        let near = &self.order[place.saturating_sub(NEIGHBOURS)..self.order.len().min(place + NEIGHBOURS + 1)];
        near.iter().filter(|&&other| other != item).map(|&other| self.doubt(belief, self.items[other as usize])).sum()
    }

    /// The stake in which side of a line an item is on. A rig's tolerance can be wide, and so is allowed for.
    fn doubt(&self, belief: Belief, line: Belief) -> f64 {
        let slack = if let Source::Rig(rig) = &self.source { rig.slack_at(line.mean) } else { 0.0 };
        let apart = Belief { mean: line.mean + (belief.mean - line.mean).abs() + slack, ..belief };
        let wrong = chance_below(-deviations(apart, line));
        (wrong * (1.0 - wrong)).powf(DOUBT)
    }
}

/// How far an item is above a line, in standard deviations of the difference.
fn deviations(item: Belief, line: Belief) -> f64 {
    (item.mean - line.mean) / (item.variance + line.variance).sqrt()
}
