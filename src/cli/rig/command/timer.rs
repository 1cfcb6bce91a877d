//! What `--time` needs beyond a clock: the unit, and which items are warm.

use std::collections::HashSet;
use std::time::Duration;

use anyhow::Context;
use parking_lot::Mutex;

use crate::items::Item;
use crate::readings::converted;

/// The unit of times, unless another is asked for.
pub(crate) const SECONDS: &str = "s";

pub(crate) struct Timer {
    warmup: u32,
    /// The size of the unit.
    nanoseconds: f64,
    /// The ids of an item and a case. What a run leaves in the caches depends on both.
    warm: Mutex<HashSet<(String, Option<String>)>>,
}

impl Timer {
    pub(crate) fn new(warmup: u32, unit: Option<&str>) -> anyhow::Result<Self> {
        let unit = unit.unwrap_or(SECONDS);
        let nanoseconds = converted(1.0, unit, "ns")
            .with_context(|| format!("--time gives ns, us, ms, s, min or h, and {unit:?} is not a unit of time"))?;
        Ok(Self { warmup, nanoseconds, warm: Mutex::default() })
    }

    /// The runs that an item still needs before it is timed.
    pub(super) fn warmups_left(&self, item: &Item, case: Option<&Item>) -> u32 {
        if self.warm.lock().contains(&key(item, case)) { 0 } else { self.warmup }
    }

    pub(super) fn set_warm(&self, item: &Item, case: Option<&Item>) {
        self.warm.lock().insert(key(item, case));
    }

    pub(super) fn reading(&self, took: Duration) -> f64 {
        took.as_nanos() as f64 / self.nanoseconds
    }
}

fn key(item: &Item, case: Option<&Item>) -> (String, Option<String>) {
    (item.id.clone(), case.map(|case| case.id.clone()))
}
