//! The readings that a transcript keeps with its votes.

use crate::measure::Measure;

#[derive(Default)]
pub(crate) struct Kept {
    /// That of the job. A CSV has neither this nor the unit.
    pub(crate) measure: Option<Measure>,
    pub(crate) unit: Option<String>,
    /// For each vote, the winner's reading and the loser's. Empty if no vote has any.
    pub(crate) values: Vec<Option<[f64; 2]>>,
    pub(super) is_table: bool,
}

impl Kept {
    /// Whether its job went by readings, as far as the transcript tells.
    pub(crate) fn is_measured(&self) -> bool {
        self.measure.is_some() || self.is_table && !self.values.is_empty() && !self.values.contains(&None)
    }
}
