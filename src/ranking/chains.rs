//! Two cold chains side by side, which halves the wait and shows what one chain alone would miss.

use std::cell::LazyCell;

use rand::{RngExt, SeedableRng};

use super::dice::Dice;
use super::posterior::{Keep, Posterior, Sampler};
use super::threads::side_by_side;

/// Chains that lie further apart than this draw more, and beyond the second they are said to disagree.
/// They stand for Gelman and Rubin's R of about 1.03 and 1.1.
const CLOSE: f64 = 0.12;
const FAR: f64 = 0.4;
/// What chance alone adds to the distance, times the draws.
const BY_CHANCE: f64 = 120.0;
/// A risk is known well enough from so many draws that miss.
pub(super) const MISSES: f64 = 20.0;

/// How many sweeps both chains together may keep.
#[derive(Clone, Copy)]
pub(super) struct Draws {
    pub(super) at_first: usize,
    /// For a risk that is too small for those to show.
    pub(super) for_a_small_risk: usize,
    pub(super) at_most: usize,
    /// Whether even the first are fewer than usual, for their cost. Only chains that disagree then draw more.
    pub(super) are_dear: bool,
}

/// What the draws so far make of the goal.
pub(super) struct Outlook {
    /// The largest chance that a pick or a category's winner is wrong.
    pub(super) risk: f64,
    /// Whether the draws are wanted if they say no more than this.
    pub(super) is_worth_more: bool,
}

/// What a chain has drawn. `T` is a running sum over the chain's own unknowns.
pub(super) struct Drawn<T> {
    pub(super) posterior: Posterior,
    pub(super) sums: Vec<T>,
    pub(super) is_settled: bool,
}

struct Runner<S> {
    chain: S,
    dice: Dice,
}

impl<S: Sampler> Runner<S> {
    fn draw<T: Default>(&mut self, draws: usize, note: &impl Fn(&mut T, &S)) -> Drawn<T> {
        let mut sum = T::default();
        let posterior =
            Posterior::draw(&mut self.chain, Keep::ALL, draws, &mut self.dice, |chain| note(&mut sum, chain));
        Drawn { posterior, sums: vec![sum], is_settled: true }
    }
}

/// Compares the chains before it joins them. While they differ they go on for twice as long, and all that they drew
/// before counts as their warm-up. They also go on until they have seen enough misses.
pub(super) fn draw_afresh<S: Sampler, T: Default + Send>(
    likeliest: S,
    draws: Draws,
    dice: &mut Dice,
    note: impl Fn(&mut T, &S) + Sync,
    outlook: impl Fn(&Posterior, &Dice) -> Outlook,
) -> Drawn<T> {
    let mut runners =
        [likeliest.clone(), likeliest].map(|chain| Runner { chain, dice: Dice::seed_from_u64(dice.random()) });
    let mut warm_up = Some((draws.at_first / 10).clamp(30, 400));
    let most_distance = if draws.are_dear { FAR } else { CLOSE };
    let mut count = draws.at_first;
    loop {
        let [mut drawn, other] = side_by_side(&mut runners, |runner| {
            if let Some(sweeps) = warm_up {
                runner.chain.scatter(&mut runner.dice);
                runner.chain.run(sweeps, &mut runner.dice);
            }
            runner.draw(count / 2, &note)
        });
        let distance = distance(&drawn.posterior, &other.posterior) - BY_CHANCE / count as f64;
        drawn.posterior.join(other.posterior);
        let outlook = LazyCell::new(|| outlook(&drawn.posterior, dice));
        count = if count < draws.for_a_small_risk && outlook.risk * (count as f64) < MISSES {
            ((MISSES / outlook.risk) as usize).max(3 * count).min(draws.for_a_small_risk)
        } else if distance > most_distance && 2 * count <= draws.at_most && outlook.is_worth_more {
            2 * count
        } else {
            drawn.sums.extend(other.sums);
            return Drawn { is_settled: distance <= FAR, ..drawn };
        };
        warm_up = None;
    }
}

/// A mean and a variance over the draws.
#[derive(Clone, Copy, Default)]
struct Moments {
    mean: f64,
    square: f64,
}

impl Moments {
    fn add(&mut self, value: f64, weight: f64) {
        self.mean += weight * value;
        self.square += weight * value * value;
    }

    fn variance(self) -> f64 {
        (self.square - self.mean * self.mean).max(1e-12)
    }
}

/// Those of each item's standardised quality, and of the logarithm of how widely the scores spread.
fn moments(posterior: &Posterior) -> (Vec<Moments>, Moments) {
    let weight = 1.0 / posterior.len() as f64;
    let mut items = vec![Moments::default(); posterior.n];
    let mut width = Moments::default();
    for (qualities, link) in posterior.qualities().zip(&posterior.links) {
        let mut field = Moments::default();
        for &quality in qualities {
            field.add(quality, 1.0 / posterior.n as f64);
        }
        let deviation = field.variance().sqrt();
        let unit = 1.0 / deviation;
        for (item, &quality) in items.iter_mut().zip(qualities) {
            item.add((quality - field.mean) * unit, weight);
        }
        width.add((deviation * link.slope()).max(1e-9).ln(), weight);
    }
    (items, width)
}

/// How far two chains lie apart: on all items, on the leaders or on the width, whichever is most.
fn distance(one: &Posterior, other: &Posterior) -> f64 {
    const LEADERS: usize = 20;
    let (items, width) = moments(one);
    let (other_items, other_width) = moments(other);
    let mut items: Vec<Apart> = items.into_iter().zip(other_items).map(Apart::new).collect();
    items.sort_by(|a, b| b.middle.total_cmp(&a.middle));
    let variance = |items: &[Apart]| items.iter().map(|item| item.variance).sum::<f64>() + 1e-9;
    let over = |items: &[Apart]| items.iter().map(|item| item.square).sum::<f64>() / variance(items);
    // The width matters as far as it moves the scores beyond their own doubt.
    let width = Apart::new((width, other_width));
    let on_the_width = width.square / (width.variance + variance(&items) / items.len() as f64);
    over(&items).max(over(&items[..items.len().min(LEADERS)])).max(on_the_width)
}

/// One figure in two chains.
struct Apart {
    middle: f64,
    /// Of the difference between the chains' means.
    square: f64,
    /// Within a chain.
    variance: f64,
}

impl Apart {
    fn new((one, other): (Moments, Moments)) -> Self {
        Self {
            middle: one.mean.midpoint(other.mean),
            square: (one.mean - other.mean).powi(2),
            variance: one.variance().midpoint(other.variance()),
        }
    }
}
