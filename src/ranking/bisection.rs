//! Finds where a condition stops holding.

use std::ops::Range;

/// The highest value that `holds`, from below, after halving the range so often. Its start if none does.
pub(super) fn highest(mut range: Range<f64>, halvings: u32, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..halvings {
        let middle = range.start.midpoint(range.end);
        if holds(middle) { range.start = middle } else { range.end = middle }
    }
    range.start
}
