//! The JSON of the HTTP API, shared by the server and the client. Doc comments here become the OpenAPI descriptions.

mod cases;
mod checks;
mod comparison_ids;
mod item_changes;
mod job_request;
mod jobs;
mod judging;
mod measure;
mod notes;
mod plans;
mod results;
mod settings;
mod standings;
mod standings_csv;
mod strategy;
mod warnings;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

pub(crate) use cases::*;
pub(crate) use checks::*;
pub(crate) use comparison_ids::ComparisonId;
pub(crate) use item_changes::*;
pub(crate) use job_request::*;
pub(crate) use jobs::*;
pub(crate) use judging::*;
pub(crate) use measure::*;
pub(crate) use notes::*;
pub(crate) use plans::*;
pub(crate) use results::*;
pub(crate) use settings::{AdaptiveSettings, Bin, Settings};
pub(crate) use standings::*;
pub(crate) use standings_csv::standings_csv;
pub(crate) use strategy::Strategy;
pub(crate) use warnings::*;

use crate::items::{Item, ItemList};
use crate::job::Millis;

pub(crate) fn timestamp(at: Millis) -> jiff::Timestamp {
    jiff::Timestamp::from_millisecond(at).unwrap_or(jiff::Timestamp::MAX)
}

/// Whether a text can name a judge or a bin.
pub(crate) fn is_name(name: &str) -> bool {
    !name.trim().is_empty() && name.chars().count() <= 200 && !name.contains(char::is_control)
}

/// An error (RFC 9457). A refused request has changed nothing.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[schema(examples(json!({
    "title": "Unprocessable Entity", "status": 422, "code": "invalid_value",
    "detail": "confidence must be from 0.5 to 0.999999999999; for 95%, write 0.95"
})))]
pub(crate) struct Problem {
    pub(crate) title: String,
    pub(crate) status: u16,
    /// A stable name for programs to match on.
    pub(crate) code: String,
    /// The field and the remedy, for people.
    pub(crate) detail: String,
    /// With `unreachable_confidence`: the most that this panel can promise.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) best_confidence: Option<f64>,
    /// With `unreachable_confidence`: the smallest panel that would do, or null if none would.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) panel_size_needed: Option<Option<u32>>,
    /// With `over_budget` and `plan_too_large`: the quote that was refused.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) plan: Option<Box<Plan>>,
}

/// A list as it was read.
#[derive(Serialize, ToSchema)]
#[schema(examples(json!({
    "items": [{"id": "007", "label": "Porto"}], "notes": ["read as UTF-8", "separated by ';'"], "columns": ["id", "label"]
})))]
pub(crate) struct ParsedItems {
    #[schema(value_type = Vec<Item>)]
    pub(crate) items: ItemList,
    /// What was assumed, which the query parameters override, and each row that was left out.
    pub(crate) notes: Vec<String>,
    /// A table's column names, or the keys of JSON objects.
    pub(crate) columns: Vec<String>,
}

#[derive(Serialize, ToSchema)]
pub(crate) struct Upload {
    /// Use this as an item's `media_url` within a day.
    #[schema(example = "/media/3f0c9a7e5b1d4c28a6e40b9d2f71c853.jpg")]
    pub(crate) media_url: String,
    /// What is wrong with a picture that was kept though it is damaged. Pages show a part of it, or nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) warning: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub(crate) struct Health {
    #[schema(example = "ok")]
    pub(crate) status: &'static str,
}
