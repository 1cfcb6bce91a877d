//! A rig's readings as a job keeps them. The JSON form of these types is a storage format.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::Choice;
use crate::measure::{Better, Measure, Tolerance};

/// The two readings of one comparison.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Values {
    pub(crate) left: f64,
    pub(crate) right: f64,
}

impl Values {
    pub(crate) fn both(self) -> [f64; 2] {
        [self.left, self.right]
    }

    /// The side with the better reading.
    pub(crate) fn choice(self, better: Better) -> Choice {
        match better.order(self.left, self.right) {
            Ordering::Greater => Choice::Left,
            Ordering::Less => Choice::Right,
            Ordering::Equal => Choice::Tie,
        }
    }
}

/// A [`Measure`], whose own type has no JSON so that either can change alone.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct StoredMeasure {
    #[serde(with = "StoredBetter")]
    better: Better,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    tolerance: Option<StoredTolerance>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Better", rename_all = "snake_case")]
enum StoredBetter {
    Higher,
    Lower,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct StoredTolerance(#[serde(with = "ToleranceNames")] Tolerance);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Tolerance", rename_all = "snake_case")]
enum ToleranceNames {
    Amount(f64),
    Share(f64),
}

impl From<Measure> for StoredMeasure {
    fn from(Measure { better, tolerance }: Measure) -> Self {
        Self { better, tolerance: tolerance.map(StoredTolerance) }
    }
}

impl From<StoredMeasure> for Measure {
    fn from(StoredMeasure { better, tolerance }: StoredMeasure) -> Self {
        Self { better, tolerance: tolerance.map(|StoredTolerance(tolerance)| tolerance) }
    }
}
