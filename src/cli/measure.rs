//! The flags that say what a rig's readings mean.

use anyhow::ensure;

use crate::measure::{Better, Tolerance};
use crate::wire;

#[derive(clap::Args)]
pub(super) struct Direction {
    /// The items are measured, and a higher reading is better
    #[arg(long, conflicts_with = "lower_is_better", help_heading = "Readings")]
    higher_is_better: bool,
    /// The same, and a lower one is
    #[arg(long, help_heading = "Readings")]
    lower_is_better: bool,
}

impl Direction {
    pub(super) fn better(&self) -> Option<Better> {
        self.higher_is_better.then_some(Better::Higher).or(self.lower_is_better.then_some(Better::Lower))
    }
}

#[derive(clap::Args)]
pub(super) struct Scale {
    /// The readings' unit, such as GHz or ms
    #[arg(long, value_parser = unit, help_heading = "Readings")]
    pub(super) unit: Option<String>,
    /// A difference that does not matter: a number in the unit, or a percentage such as 5%
    #[arg(long, value_parser = tolerance, conflicts_with = "near_tie", help_heading = "Readings")]
    pub(super) tolerance: Option<Tolerance>,
}

impl Scale {
    pub(super) fn is_given(&self) -> bool {
        self.unit.is_some() || self.tolerance.is_some()
    }

    /// `None` without a direction.
    pub(super) fn measure(&self, better: Option<Better>) -> anyhow::Result<Option<wire::Measure>> {
        ensure!(
            better.is_some() || !self.is_given(),
            "--unit and --tolerance are for readings: give --higher-is-better or --lower-is-better"
        );
        let tolerance = self.tolerance.map(wire::Tolerance);
        Ok(better.map(|better| wire::Measure { better: better.into(), unit: self.unit.clone(), tolerance }))
    }
}

fn unit(text: &str) -> Result<String, &'static str> {
    let is_unit = wire::is_name(text) && text.chars().count() <= 40;
    is_unit.then(|| text.to_owned()).ok_or("give 1 to 40 characters, on one line")
}

fn tolerance(text: &str) -> Result<Tolerance, &'static str> {
    let tolerance = text.parse().ok().map(|wire::Tolerance(tolerance)| tolerance).filter(|given| given.is_valid());
    tolerance.ok_or("give a number of 0 or more in the readings' unit, or a percentage under 100%, such as 5%")
}
