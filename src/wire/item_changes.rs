//! Requests that change a job's items.

use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;
use utoipa::ToSchema;
use utoipa::openapi::schema::ArrayBuilder;

use super::job_request::ids_or;
use crate::items::{Item, ItemList};

fn added_schema() -> ArrayBuilder {
    ids_or("Item").description(Some("Ids or objects. No id may be in the job already."))
}

#[derive(Debug, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"items": [{"id": "cask-4", "label": "Port pipe"}]})))]
pub(crate) struct AddRequest {
    #[schema(schema_with = added_schema)]
    pub(crate) items: ItemList,
}

#[derive(Clone, Debug, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"item": "cask-2"})))]
pub(crate) struct RestoreRequest {
    /// The item's id.
    pub(crate) item: String,
}

/// A field that is left out stays as it is, and one that is null is removed.
#[derive(Clone, Debug, Default, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(examples(json!({"item": "cask-2", "label": "Bourbon barrel"})))]
pub(crate) struct EditRequest {
    /// The item's id, which never changes.
    pub(crate) item: String,
    #[serde(default, deserialize_with = "given")]
    #[schema(value_type = Option<String>)]
    pub(crate) label: Option<Option<String>>,
    #[serde(default, deserialize_with = "given")]
    #[schema(value_type = Option<String>)]
    pub(crate) text: Option<Option<String>>,
    #[serde(default, deserialize_with = "given")]
    #[schema(value_type = Option<String>)]
    pub(crate) media_url: Option<Option<String>>,
    /// It replaces the item's `data` as a whole.
    #[serde(default, deserialize_with = "given")]
    #[schema(value_type = Value, required = false)]
    pub(crate) data: Option<Option<Box<RawValue>>>,
}

/// Tells a null from a field that is left out.
fn given<'de, T: Deserialize<'de>, D: Deserializer<'de>>(deserializer: D) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

impl EditRequest {
    pub(crate) fn is_empty(&self) -> bool {
        self.label.is_none() && self.text.is_none() && self.media_url.is_none() && self.data.is_none()
    }

    pub(crate) fn laid_over(self, item: Item) -> Item {
        Item {
            id: item.id,
            label: self.label.unwrap_or(item.label),
            text: self.text.unwrap_or(item.text),
            media_url: self.media_url.unwrap_or(item.media_url),
            data: self.data.unwrap_or(item.data),
        }
    }
}
