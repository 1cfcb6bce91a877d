//! What a rig reads, and its readings.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa::openapi::schema::{ObjectBuilder, OneOfBuilder, Type};

use crate::{job, measure};

/// The judges are rigs that read numbers, and an answer has `values` in place of `winner`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Measure {
    pub(crate) better: Better,
    /// What results call the values.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(min_length = 1, max_length = 40, example = "GHz")]
    pub(crate) unit: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(schema_with = tolerance_schema, required = false)]
    pub(crate) tolerance: Option<Tolerance>,
}

impl Measure {
    /// That of a job, if it has one.
    pub(crate) fn of(spec: &job::Spec) -> Option<Self> {
        spec.method.measure().map(|measure| Self { unit: spec.unit.clone(), ..measure.into() })
    }
}

impl From<&Measure> for measure::Measure {
    fn from(given: &Measure) -> Self {
        Self { better: given.better.into(), tolerance: given.tolerance.map(|Tolerance(tolerance)| tolerance) }
    }
}

impl From<measure::Measure> for Measure {
    fn from(measure: measure::Measure) -> Self {
        Self { better: measure.better.into(), unit: None, tolerance: measure.tolerance.map(Tolerance) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Better {
    Higher,
    Lower,
}

impl From<Better> for measure::Better {
    fn from(better: Better) -> Self {
        match better {
            Better::Higher => Self::Higher,
            Better::Lower => Self::Lower,
        }
    }
}

impl From<measure::Better> for Better {
    fn from(better: measure::Better) -> Self {
        match better {
            measure::Better::Higher => Self::Higher,
            measure::Better::Lower => Self::Lower,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Spelled", into = "Spelled")]
pub(crate) struct Tolerance(pub(crate) measure::Tolerance);

fn tolerance_schema() -> OneOfBuilder {
    let amount = ObjectBuilder::new().schema_type(Type::Number).minimum(Some(0));
    let share = ObjectBuilder::new().schema_type(Type::String).examples(["2%"]);
    OneOfBuilder::new().item(amount).item(share).description(Some(
        "A difference that is too small to matter: a number in the unit, or a percentage. It takes the place of \
         `near_tie`.",
    ))
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "a number in the unit, or a percentage such as \"2%\"")]
enum Spelled {
    Number(f64),
    Text(String),
}

#[derive(Debug, thiserror::Error)]
#[error("give a number in the unit, or a percentage such as 2%")]
pub(crate) struct NoTolerance;

impl FromStr for Tolerance {
    type Err = NoTolerance;

    fn from_str(text: &str) -> Result<Self, NoTolerance> {
        let number =
            |text: &str| text.trim().parse::<f64>().ok().filter(|number| number.is_finite()).ok_or(NoTolerance);
        Ok(Self(match text.trim_end().strip_suffix('%') {
            Some(percent) => measure::Tolerance::Share(number(percent)? / 100.0),
            None => measure::Tolerance::Amount(number(text)?),
        }))
    }
}

impl fmt::Display for Tolerance {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            measure::Tolerance::Amount(amount) => write!(formatter, "{amount}"),
            // The rounding keeps 7% from coming back as 7.000000000000001%.
            measure::Tolerance::Share(share) => write!(formatter, "{}%", (share * 1e14).round() / 1e12),
        }
    }
}

impl TryFrom<Spelled> for Tolerance {
    type Error = NoTolerance;

    fn try_from(spelled: Spelled) -> Result<Self, NoTolerance> {
        match spelled {
            Spelled::Number(amount) => Ok(Self(measure::Tolerance::Amount(amount))),
            Spelled::Text(text) => text.parse(),
        }
    }
}

impl From<Tolerance> for Spelled {
    fn from(tolerance: Tolerance) -> Self {
        match tolerance.0 {
            measure::Tolerance::Amount(amount) => Self::Number(amount),
            measure::Tolerance::Share(_) => Self::Text(tolerance.to_string()),
        }
    }
}

/// The two readings of one comparison. Take them close together, so that they share any drift.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Values {
    pub(crate) left: f64,
    pub(crate) right: f64,
}

impl From<Values> for job::Values {
    fn from(Values { left, right }: Values) -> Self {
        Self { left, right }
    }
}

impl From<job::Values> for Values {
    fn from(job::Values { left, right }: job::Values) -> Self {
        Self { left, right }
    }
}
