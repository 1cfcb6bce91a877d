//! The score and the rank of each item that competes, in each draw.

use std::ops::Range;

use super::posterior::Posterior;
use super::threads::in_halves;
use crate::measure::median;

/// Items are known here by their places in the list that was given.
pub(super) struct Placings {
    scores: Vec<Vec<f32>>,
    /// From 1.
    ranks: Vec<Vec<u16>>,
}

/// The ends of the middle nine tenths of some values.
pub(super) fn nine_in_ten<T: Copy>(values: &[T], order: impl Fn(&T, &T) -> std::cmp::Ordering) -> [T; 2] {
    let mut values = values.to_vec();
    let outside = values.len() / 20;
    [outside, values.len() - 1 - outside].map(|place| *values.select_nth_unstable_by(place, &order).1)
}

/// Whole numbers sort several times faster than floats. A key holds a quality, to eleven digits, above its item's
/// place, and the best has the lowest.
fn key(quality: f64, place: usize) -> i64 {
    !in_order(quality.to_bits().cast_signed()) & !0xffff | place as i64
}

fn quality_in(key: i64) -> f64 {
    f64::from_bits(in_order(!key | 0xffff).cast_unsigned())
}

/// Turns a float's bits into a number that sorts as the float does, and back.
fn in_order(bits: i64) -> i64 {
    bits ^ ((bits >> 63).cast_unsigned() >> 1).cast_signed()
}

fn room<T>(lists: usize, length: usize) -> Vec<Vec<T>> {
    (0..lists).map(|_| Vec::with_capacity(length)).collect()
}

fn joined<T: Copy>(starts: Vec<Vec<T>>, ends: Vec<Vec<T>>) -> Vec<Vec<T>> {
    starts.into_iter().zip(ends).map(|(start, end)| [start, end].concat()).collect()
}

impl Placings {
    pub(super) fn new(posterior: &Posterior, items: &[u32]) -> Self {
        let [first, second] = in_halves(posterior.len(), |draws| Self::in_draws(posterior, draws, items));
        Self { scores: joined(first.scores, second.scores), ranks: joined(first.ranks, second.ranks) }
    }

    /// Each item's score lies above that of the next by the log-odds of the votes that it would win from it.
    fn in_draws(posterior: &Posterior, draws: Range<usize>, items: &[u32]) -> Self {
        let mut placings = Self { scores: room(items.len(), draws.len()), ranks: room(items.len(), draws.len()) };
        let mut keys = Vec::with_capacity(items.len());
        let mut scores = Vec::with_capacity(items.len());
        for draw in draws {
            let qualities = posterior.draw_at(draw);
            let link = posterior.links[draw];
            keys.clear();
            keys.extend(items.iter().enumerate().map(|(place, &item)| key(qualities[item as usize], place)));
            keys.sort_unstable();

            let mut score = 0.0;
            scores.clear();
            scores.push(score);
            for next in keys.windows(2) {
                score -= link.lead(quality_in(next[0]) - quality_in(next[1]));
                scores.push(score);
            }
            let mean = scores.iter().sum::<f64>() / scores.len() as f64;
            let mut rank = 1;
            for ((place, &key), score) in (1..).zip(&keys).zip(&scores) {
                // Items that are exactly equal share the best of their ranks.
                if key >> 16 != keys[usize::from(rank - 1)] >> 16 {
                    rank = place;
                }
                placings.ranks[usize::from(key as u16)].push(rank);
                placings.scores[usize::from(key as u16)].push((score - mean) as f32);
            }
        }
        placings
    }

    pub(super) fn score(&self, place: usize) -> f64 {
        self.scores[place].iter().copied().map(f64::from).sum::<f64>() / self.scores[place].len() as f64
    }

    pub(super) fn median_score(&self, place: usize) -> f64 {
        median(&mut self.scores[place].iter().copied().map(f64::from).collect::<Vec<f64>>())
    }

    pub(super) fn score_variance(&self, place: usize) -> f64 {
        let mean = self.score(place);
        let squares: f64 = self.scores[place].iter().map(|&score| (f64::from(score) - mean).powi(2)).sum();
        squares / self.scores[place].len() as f64
    }

    pub(super) fn score_range(&self, place: usize) -> [f64; 2] {
        nine_in_ten(&self.scores[place], f32::total_cmp).map(f64::from)
    }

    pub(super) fn rank_range(&self, place: usize) -> [u32; 2] {
        nine_in_ten(&self.ranks[place], u16::cmp).map(u32::from)
    }
}
