//! Notes on one item of a pair.

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use crate::job::{LeaseId, NoteId, Side};

/// A note on each item by itself. The owner may release it to the judge whose own work that is, without its author.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct ItemNotes {
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(max_length = 4000)]
    pub(crate) left: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(max_length = 4000)]
    pub(crate) right: Option<String>,
}

/// A personal link gets only `item` and `text`.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub(crate) struct ItemNote {
    /// Opaque.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) id: Option<String>,
    /// The id of the item that it is on.
    pub(crate) item: String,
    pub(crate) text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) judge: Option<String>,
    /// Whether the latest release left it out.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) withheld: Option<bool>,
}

#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct NoteList {
    pub(crate) released: bool,
    pub(crate) notes: Vec<ItemNote>,
    /// Null on the last page.
    pub(crate) next_cursor: Option<String>,
}

#[derive(Debug, Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub(crate) struct NoteQuery {
    /// The `next_cursor` of the page before.
    pub(crate) cursor: Option<String>,
}

#[derive(Debug, Default, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"withhold": []})))]
pub(crate) struct ReleaseRequest {
    /// The ids of the notes that nobody but the owner is to read. It replaces the list of an earlier release.
    #[serde(default)]
    pub(crate) withhold: Vec<String>,
}

pub(crate) fn note_id(NoteId(lease, side): NoteId) -> String {
    format!("{}{}", lease.0, if side == Side::Left { 'l' } else { 'r' })
}

pub(crate) fn read_note_id(text: &str) -> Option<NoteId> {
    let lease = LeaseId(text.strip_suffix(['l', 'r'])?.parse().ok()?);
    Some(NoteId(lease, Side::left_if(text.ends_with('l'))))
}
