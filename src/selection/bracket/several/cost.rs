//! How many matches several picks take, at each depth from the final down.

use std::collections::BTreeMap;

use crate::selection::knockout;

pub(super) struct Matches {
    /// Exact if the picks leave from uniformly random seats, as they do when no match errs.
    pub(super) expected: f64,
    pub(super) most: u32,
}

pub(super) fn matches(seats: u32, picks: u32) -> Vec<Matches> {
    let mut by_depth = Vec::new();
    // The subtrees at one depth: how many there are of each size.
    let mut sizes = BTreeMap::from([(seats, 1)]);
    for _ in 0..knockout::depth(seats) {
        let mut below = BTreeMap::new();
        let mut first_time = 0;
        let mut room = 0;
        let mut replays = 0.0;
        for (&size, &count) in sizes.iter().filter(|&(&size, _)| size > 1) {
            let halves = [size.div_ceil(2), size / 2];
            first_time += count;
            room += count * (size - 2);
            replays += f64::from(count) * expected_replays(seats, picks, halves);
            for half in halves {
                *below.entry(half).or_default() += count;
            }
        }
        by_depth.push(Matches { expected: f64::from(first_time) + replays, most: first_time + room.min(picks - 1) });
        sizes = below;
    }
    by_depth
}

/// A node plays again when a pick leaves from it and both its halves still hold an item.
fn expected_replays(seats: u32, picks: u32, [first, second]: [u32; 2]) -> f64 {
    let after = |earlier: u32| {
        // The chance that so many given seats were all emptied by the earlier picks.
        let gone = |count: u32| {
            let each = |seat: u32| f64::from(earlier - seat) / f64::from(seats - 1 - seat);
            if count > earlier { 0.0 } else { (0..count).map(each).product() }
        };
        let from = |own: u32, other: u32| {
            f64::from(own) / f64::from(seats) * (1.0 - gone(own - 1) - gone(other) + gone(own - 1 + other))
        };
        from(first, second) + from(second, first)
    };
    (0..picks - 1).map(after).sum()
}
