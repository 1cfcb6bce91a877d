//! The share of votes that each item would win against the others.

use super::posterior::{Posterior, Snapshot};
use super::sampler::Meetings;
use super::threads::in_halves;

/// In a larger field, so many evenly spaced opponents stand for all.
const OPPONENTS: usize = 48;

/// In a larger field, the shares of so many items are worked out, and the others are read from between them.
const KNOTS: usize = 128;

/// Straight lines through some points, from left to right.
struct Curve(Vec<[f64; 2]>);

impl Curve {
    /// Through a function at evenly spaced ones of these places, the first and the last among them.
    fn through(mut places: Vec<f64>, function: impl Fn(f64) -> f64) -> Self {
        places.sort_unstable_by(f64::total_cmp);
        let knots = places.len().min(KNOTS);
        let place = |knot: usize| places[knot * (places.len() - 1) / (knots - 1)];
        Self((0..knots).map(place).map(|place| [place, function(place)]).collect())
    }

    fn at(&self, place: f64) -> f64 {
        let next = self.0.partition_point(|&[other, _]| other < place);
        let [right, height] = self.0[next];
        let Some(&[left, before]) = self.0[..next].last() else { return height };
        height + (before - height) * (right - place) / (right - left)
    }
}

/// By item number. `order` has the items that compete, best first.
pub(super) fn win_rates(posterior: &Posterior, meetings: &Meetings, order: &[u32]) -> Vec<f64> {
    let n = order.len();
    if n < 2 {
        return vec![0.5; posterior.n];
    }
    let snapshots = &posterior.snapshots;
    let [first, second] =
        in_halves(snapshots.len(), |half| summed_shares(posterior, &snapshots[half], meetings, order));
    let count = (snapshots.len() * (n - 1)) as f64;
    first.iter().zip(second).map(|(first, second)| ((first + second) / count).clamp(0.0, 1.0)).collect()
}

/// Each item's shares against all the others, in each of these snapshots.
fn summed_shares(posterior: &Posterior, snapshots: &[Snapshot], meetings: &Meetings, order: &[u32]) -> Vec<f64> {
    let n = order.len();
    let mut competes = vec![false; posterior.n];
    for &item in order {
        competes[item as usize] = true;
    }
    let opponents = n.min(OPPONENTS);
    let opponent = |turn: usize| order[(2 * turn + 1) * n / (2 * opponents)] as usize;

    let mut sums = vec![0.0; posterior.n];
    for snapshot in snapshots {
        let link = posterior.links[snapshot.draw];
        let qualities = posterior.draw_at(snapshot.draw);
        let share = |item: usize, other: usize| link.share_at(qualities[item] - qualities[other]);
        let against_some =
            |quality: f64| (0..opponents).map(|turn| link.share_at(quality - qualities[opponent(turn)])).sum();
        let curve = Curve::through(order.iter().map(|&item| qualities[item as usize]).collect(), against_some);
        for item in order.iter().map(|&item| item as usize) {
            // The field holds the item itself, from which it would win half.
            sums[item] += curve.at(qualities[item]) * n as f64 / opponents as f64 - 0.5;
        }
        // A pair that has met goes by its own gap.
        for (pair, &times) in snapshot.times_as_strong.iter().enumerate() {
            let [first, second] = meetings.items_of(pair);
            if competes[first] && competes[second] {
                let surplus = link.share(times.into()) - share(first, second);
                sums[first] += surplus;
                sums[second] -= surplus;
            }
        }
    }
    sums
}
