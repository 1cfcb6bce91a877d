//! A request for a job.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use utoipa::openapi::schema::{ArrayBuilder, ObjectBuilder, OneOfBuilder, Type};
use uuid::Uuid;

use super::settings::{request, with_settings};
use super::{Bin, Strategy};
use crate::cases::{CaseList, MAX_CASES};
use crate::items::ItemList;
use crate::job;
use crate::selection::Constants;

/// An array of objects, each of which may be given by its id alone.
pub(super) fn ids_or(object: &str) -> ArrayBuilder {
    let id = ObjectBuilder::new().schema_type(Type::String).min_length(Some(1));
    let either = OneOfBuilder::new().item(id).item(utoipa::openapi::Ref::from_schema_name(object));
    ArrayBuilder::new().items(either).min_items(Some(1))
}

fn items_schema() -> ArrayBuilder {
    ids_or("Item").description(Some("Up to 1,000,000 ids or objects, with distinct ids; up to 10,000 for `adaptive`."))
}

fn cases_schema() -> ArrayBuilder {
    ids_or("Case").max_items(Some(MAX_CASES)).description(Some(
        "Test cases, such as prompts. Each comparison is then of two items on one case, and the result is about \
         further cases like these. Not with an `error_rate`.",
    ))
}

with_settings!(request! {
    #[schema(examples(json!({
        "title": "Autumn casks", "question": "Which tastes better?", "picks": 1,
        "items": ["cask-1", "cask-2", {"id": "cask-3", "label": "Sherry butt"}]
    })))]
    struct JobRequest {
        #[serde(default)]
        #[schema(schema_with = items_schema, required = false)]
        pub(crate) items: ItemList,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        #[schema(schema_with = cases_schema, required = false)]
        pub(crate) cases: Option<CaseList>,
        /// Earlier votes on these items. They count in the standings, and not in the budget. For `adaptive`.
        #[schema(max_items = 1000000)]
        pub(crate) votes: Option<Vec<GivenVote>>,
        /// In place of `items` and `votes`: a job whose items, cases and votes that stand this one starts from. Any
        /// `cases` are added to its own.
        pub(crate) continue_from: Option<Uuid>,
        /// A personal link is made for each. `GET /v1/jobs/{id}/invites` has them.
        #[schema(max_items = 10000)]
        pub(crate) judges: Option<Vec<Invitee>>,
        #[schema(max_length = 1000)]
        pub(crate) title: Option<String>,
        /// What judges are asked about each pair.
        #[schema(max_length = 10000)]
        pub(crate) question: Option<String>,
        /// Fixes every random draw. The promise needs it to be chosen without regard to the items.
        pub(crate) seed: Option<u64>,
        /// How long a comparison is kept for the judge who was given it. The default is 300.
        #[schema(minimum = 1, maximum = 2592000)]
        pub(crate) lease_seconds: Option<u32>,
        /// Refuse, with the quote, a plan that could cost more.
        pub(crate) max_comparisons: Option<u64>,
        /// Judges get a code in place of each id, no label, and of `data` only `show`. Media must be uploaded.
        pub(crate) blind: Option<bool>,
        /// The fields of an item's or a case's `data` that a judge's page shows, also in a blind job.
        #[schema(max_items = 50)]
        pub(crate) show: Option<Vec<String>>,
        /// How pages show an item's `text`. The default is `plain`.
        pub(crate) text_format: Option<TextFormat>,
        /// Is sent a signed POST when the job completes or is cancelled.
        pub(crate) webhook_url: Option<String>,
        /// `whsec_` and the base64 of 24 to 64 bytes. One is made if you leave it out.
        pub(crate) webhook_secret: Option<String>,
    }
});

/// The most fields in `show`.
pub(crate) const MAX_SHOWN: usize = 50;

/// Markdown is rendered with no raw HTML and no images.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum TextFormat {
    Plain,
    Markdown,
}

impl From<job::TextFormat> for TextFormat {
    fn from(format: job::TextFormat) -> Self {
        match format {
            job::TextFormat::Plain => Self::Plain,
            job::TextFormat::Markdown => Self::Markdown,
        }
    }
}

impl From<TextFormat> for job::TextFormat {
    fn from(format: TextFormat) -> Self {
        match format {
            TextFormat::Plain => Self::Plain,
            TextFormat::Markdown => Self::Markdown,
        }
    }
}

/// A vote from before the job, by the items' ids.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct GivenVote {
    pub(crate) winner: String,
    pub(crate) loser: String,
    /// Someone who judges the job under this name is taken for the same judge.
    pub(crate) judge: Option<String>,
    /// The judge could not tell the two apart.
    pub(crate) tie: Option<bool>,
    /// The id of the one that was shown on the left, or first. It lets the estimate allow for a favourite side.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) left: Option<String>,
    /// The id of the job's case that it was given on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) case: Option<String>,
}

/// A judge who gets a personal link.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Invitee {
    #[schema(min_length = 1, max_length = 200)]
    pub(crate) name: String,
    /// The ids of the items that are their own work, which they are never shown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) own: Option<Vec<String>>,
}
