//! A job's settings. Its first event holds them, and a few later ones change them. The JSON form of these types is a
//! storage format.

use serde::{Deserialize, Serialize};

use super::stored_goal::StoredGoal;
use super::{CaseItems, Categories, Method, PlannedSpec};
use crate::selection::{self, Figures, Layout};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "StoredSpec")]
pub(crate) struct Spec {
    pub(crate) method: Method,
    #[serde(skip_serializing_if = "CaseItems::is_empty")]
    pub(crate) cases: CaseItems,
    #[serde(skip_serializing_if = "Categories::is_empty")]
    pub(crate) categories: Categories,
    pub(crate) seed: u64,
    pub(crate) lease_seconds: u32,
    /// The most votes that one judge gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) per_judge: Option<u32>,
    /// From 2, for a job that goes on where another ended.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) round: Option<u32>,
    pub(crate) title: Option<String>,
    pub(crate) question: Option<String>,
    /// That of a measure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) unit: Option<String>,
    pub(crate) blind: bool,
    /// A blind job's number for each item, if it keeps those of the job that it continues.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) codes: Option<Vec<u32>>,
    pub(crate) display: Display,
    pub(crate) webhook: Option<Webhook>,
}

impl Spec {
    pub(crate) const DEFAULT_LEASE_SECONDS: u32 = 300;

    pub(crate) fn new(method: Method, seed: u64) -> Self {
        let lease_seconds = Self::DEFAULT_LEASE_SECONDS;
        Self {
            method,
            cases: CaseItems::default(),
            categories: Categories::default(),
            seed,
            lease_seconds,
            per_judge: None,
            round: None,
            title: None,
            question: None,
            unit: None,
            blind: false,
            codes: None,
            display: Display::default(),
            webhook: None,
        }
    }

    pub(crate) fn lease_millis(&self) -> i64 {
        i64::from(self.lease_seconds) * 1000
    }
}

/// How pages show the items.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Display {
    /// The fields of `data` that are shown.
    pub(crate) show: Vec<String>,
    pub(crate) text_format: TextFormat,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum TextFormat {
    #[default]
    Plain,
    Markdown,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Webhook {
    pub(crate) url: String,
    pub(crate) secret: String,
}

/// A spec of any format. Format 1 has no `method`, and the fields of a planned one in its place.
#[derive(Deserialize)]
struct StoredSpec {
    method: Option<Method>,
    goal: Option<GoalOfFormat1>,
    layout: Option<Layout>,
    figures: Option<Figures>,
    seats: Option<Vec<u32>>,
    #[serde(default)]
    cases: CaseItems,
    #[serde(default)]
    categories: Categories,
    seed: u64,
    lease_seconds: u32,
    per_judge: Option<u32>,
    round: Option<u32>,
    title: Option<String>,
    question: Option<String>,
    unit: Option<String>,
    blind: bool,
    codes: Option<Vec<u32>>,
    #[serde(default)]
    display: Display,
    webhook: Option<Webhook>,
}

#[derive(Deserialize)]
struct GoalOfFormat1(#[serde(with = "StoredGoal")] selection::Goal);

impl TryFrom<StoredSpec> for Spec {
    type Error = &'static str;

    fn try_from(stored: StoredSpec) -> Result<Self, Self::Error> {
        let of_format_1 = || {
            Some(Method::Planned(PlannedSpec {
                goal: stored.goal?.0,
                layout: stored.layout?,
                figures: stored.figures?,
                seats: stored.seats?,
            }))
        };
        Ok(Self {
            method: stored.method.or_else(of_format_1).ok_or("the job has neither a method nor a plan")?,
            cases: stored.cases,
            categories: stored.categories,
            seed: stored.seed,
            lease_seconds: stored.lease_seconds,
            per_judge: stored.per_judge,
            round: stored.round,
            title: stored.title,
            question: stored.question,
            unit: stored.unit,
            blind: stored.blind,
            codes: stored.codes,
            display: stored.display,
            webhook: stored.webhook,
        })
    }
}
