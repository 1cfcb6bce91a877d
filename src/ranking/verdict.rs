//! The order that the draws speak for, and how right it is by them.

use statrs::function::erf::erfc;

use super::dice::{Dice, normal};
use super::field::Field;
use super::posterior::{Posterior, floored_share};
use super::sampler::Scale;
use super::truth::{Cut, Truth};
use super::{Aim, bisection};

impl Posterior {
    /// The items that compete, best first: by these scores, except that the picks are the likeliest to be right.
    pub(super) fn order(&self, field: &Field, scores: &[f64], dice: &mut Dice) -> Vec<u32> {
        let by_score = |a: &u32, b: &u32| scores[*b as usize].total_cmp(&scores[*a as usize]);
        let mut order = field.items.clone();
        order.sort_by(by_score);
        let Aim::Picks { picks, top_k } = field.aim else { return order };
        if top_k < field.size() {
            let mut right = vec![0_u32; self.n];
            self.for_each_truth(field, dice, |truth, _| {
                let lowest = truth.slack.lowest_beside(truth.top_line);
                for (count, &quality) in right.iter_mut().zip(truth.qualities) {
                    *count += u32::from(quality >= lowest);
                }
            });
            order.sort_by_key(|&item| std::cmp::Reverse(right[item as usize]));
            let (picked, others) = order.split_at_mut(picks as usize);
            picked.sort_by(by_score);
            others.sort_by(by_score);
        }
        order
    }

    /// The mean rightness of an order over the draws. `look` is shown each draw too, which saves sorting it again.
    pub(super) fn confidence(
        &self,
        field: &Field,
        order: &[u32],
        dice: &mut Dice,
        mut look: impl FnMut(&Truth),
    ) -> f64 {
        let is_trivial = field.aim.is_trivial(field.size());
        if is_trivial && field.categories.is_empty() {
            return 1.0;
        }
        let mut right = 0.0;
        self.for_each_truth(field, dice, |truth, dice| {
            right += if is_trivial { 1.0 } else { field.aim.rightness(order, truth, dice) };
            look(truth);
        });
        if is_trivial {
            return 1.0;
        }
        // A draw's share of items or of pairs is worth many draws of a plain yes or no.
        let worth = if let Aim::Picks { .. } = field.aim { 1 } else { order.len() };
        floored_share(right * worth as f64, self.len() * worth)
    }

    /// Where the items are cut for each limit, if they are in the order of their middles.
    pub(super) fn cuts(&self, field: &Field) -> Vec<Cut> {
        let above = |line: f64| field.items.iter().filter(|&&item| self.middles()[item as usize] >= line).count();
        field.limits.iter().map(|&line| Cut { line, above: above(line) }).collect()
    }

    /// Shows `look` what each draw takes for the truth.
    fn for_each_truth(&self, field: &Field, dice: &mut Dice, mut look: impl FnMut(&Truth, &mut Dice)) {
        let cuts = self.cuts(field);
        let mut best_first = Vec::with_capacity(self.n);
        for ((qualities, &scale), link) in self.qualities().zip(&self.scales).zip(&self.links) {
            best_first.clear();
            best_first.extend(field.items.iter().map(|&item| qualities[item as usize]));
            field.sort(&mut best_first);
            let top_line = match field.limits.first() {
                Some(&limit) => limit,
                None if field.unlisted == 0 => best_first[field.aim.top_k() as usize - 1],
                None => top_line_among_unlisted(field, &best_first, scale, dice),
            };
            let slack = field.slack(*link);
            look(&Truth { qualities, best_first: &best_first, top_line, slack, cuts: &cuts }, dice);
        }
    }
}

/// The quality that k items reach, when the number of unlisted ones above any line is taken to be normal.
fn top_line_among_unlisted(field: &Field, best_first: &[f64], scale: Scale, dice: &mut Dice) -> f64 {
    let luck = normal(dice);
    let reach = |merit: f64| {
        let share = 0.5 * erfc(merit / std::f64::consts::SQRT_2);
        let mean = f64::from(field.unlisted) * share;
        let unlisted = (mean + luck * (mean * (1.0 - share)).sqrt()).round().max(0.0);
        unlisted + best_first.partition_point(|&quality| quality >= scale.quality(merit)) as f64
    };
    scale.quality(bisection::highest(-9.0..9.0, 32, |merit| reach(merit) >= f64::from(field.aim.top_k())))
}
