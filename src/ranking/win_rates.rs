//! The share of votes that each item would win against the others.

use super::posterior::Posterior;
use super::sampler::Meetings;

/// In a larger field, so many evenly spaced opponents stand for all.
const OPPONENTS: usize = 48;

/// By item number. `order` has the items that compete, best first.
pub(super) fn win_rates(posterior: &Posterior, meetings: &Meetings, order: &[u32]) -> Vec<f64> {
    let n = order.len();
    if n < 2 {
        return vec![0.5; posterior.n];
    }
    let mut competes = vec![false; posterior.n];
    for &item in order {
        competes[item as usize] = true;
    }
    let opponents = n.min(OPPONENTS);
    let opponent = |turn: usize| order[(2 * turn + 1) * n / (2 * opponents)] as usize;

    let mut sums = vec![0.0; posterior.n];
    for snapshot in &posterior.snapshots {
        let link = posterior.links[snapshot.draw];
        let qualities = posterior.draw_at(snapshot.draw);
        let share = |item: usize, other: usize| link.share_at(qualities[item] - qualities[other]);
        for item in order.iter().map(|&item| item as usize) {
            let against_some: f64 = (0..opponents).map(|turn| share(item, opponent(turn))).sum();
            // The field holds the item itself, from which it would win half.
            sums[item] += against_some * n as f64 / opponents as f64 - 0.5;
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
    sums.iter().map(|sum| (sum / (posterior.snapshots.len() * (n - 1)) as f64).clamp(0.0, 1.0)).collect()
}
