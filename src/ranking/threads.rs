//! Work on two cores, where someone waits for it.

use std::ops::Range;

/// The results are the same if no second thread can be had.
pub(super) fn side_by_side<A: Send, B: Send>(
    [first, second]: &mut [A; 2],
    work: impl Fn(&mut A) -> B + Sync,
) -> [B; 2] {
    let (one, other) = std::thread::scope(|scope| {
        let beside = std::thread::Builder::new().spawn_scoped(scope, || work(second));
        let one = work(first);
        (one, beside.ok().and_then(|thread| thread.join().ok()))
    });
    [one, other.unwrap_or_else(|| work(second))]
}

/// Does the first and the second half of so many tasks side by side.
pub(super) fn in_halves<B: Send>(count: usize, work: impl Fn(Range<usize>) -> B + Sync) -> [B; 2] {
    side_by_side(&mut [0..count / 2, count / 2..count], |half| work(half.clone()))
}
