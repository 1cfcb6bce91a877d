//! One case.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;
use utoipa::openapi::{ObjectBuilder, OneOfBuilder, Ref, Type};

use crate::items::{Item, upload_of};
use crate::json_lines::{Given, Short};

/// Something that the items are tried on, such as a prompt or a recording.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Case {
    /// Distinct within its job, and at most 4,096 characters.
    #[schema(example = "q1", min_length = 1, max_length = 4096)]
    pub(crate) id: String,
    /// What judges read above the two outputs.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) text: Option<String>,
    /// A reference to judge the outputs by: an http(s) URL, or what `POST /v1/media` returned.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) media_url: Option<String>,
    /// Any JSON up to 100 levels deep, handed to rigs untouched. Its fields sort the cases into groups.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Value, required = false)]
    pub(crate) data: Option<Box<RawValue>>,
    /// By the items' ids.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "texts_or_objects")]
    #[schema(schema_with = outputs_schema)]
    pub(crate) outputs: Option<BTreeMap<String, Output>>,
}

/// What one item made of one case.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Output {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) text: Option<String>,
    /// An http(s) URL, or what `POST /v1/media` returned.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) media_url: Option<String>,
}

fn outputs_schema() -> ObjectBuilder {
    let text = ObjectBuilder::new().schema_type(Type::String);
    let either = OneOfBuilder::new().item(text).item(Ref::from_schema_name("Output"));
    ObjectBuilder::new().additional_properties(Some(utoipa::openapi::Schema::OneOf(either.build()))).description(Some(
        "A text or an object for each item, by its id. The case is then asked only of the items that it lists.",
    ))
}

impl Case {
    /// The case without its outputs, as a comparison has it and a card shows it.
    pub(crate) fn shown(&self) -> Item {
        Item {
            id: self.id.clone(),
            label: None,
            text: self.text.clone(),
            media_url: self.media_url.clone(),
            data: self.data.clone(),
        }
    }

    /// Gives the URLs of its uploads the server's address.
    pub(crate) fn served_from(mut self, base: &str) -> Self {
        let of_outputs = self.outputs.iter_mut().flat_map(BTreeMap::values_mut).map(|output| &mut output.media_url);
        for url in of_outputs.chain([&mut self.media_url]).flatten().filter(|url| upload_of(url).is_some()) {
            url.insert_str(0, base);
        }
        self
    }

    /// An item as it is judged on this case: with its output, if it has one, for its text and its media.
    pub(crate) fn output_of(&self, item: Item) -> Item {
        match self.outputs.as_ref().and_then(|outputs| outputs.get(&item.id)) {
            Some(output) => Item { text: output.text.clone(), media_url: output.media_url.clone(), ..item },
            None => item,
        }
    }
}

impl Short for Case {
    fn from_text(id: &str) -> Self {
        Self { id: id.to_owned(), ..Self::default() }
    }
}

impl Short for Output {
    const EXPECTED: &str = "a string, or an object with `text` or `media_url`";

    fn from_text(text: &str) -> Self {
        Self { text: Some(text.to_owned()), media_url: None }
    }
}

fn texts_or_objects<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<BTreeMap<String, Output>>, D::Error> {
    let given = Option::<BTreeMap<String, Given<Output>>>::deserialize(deserializer)?;
    Ok(given.map(|outputs| outputs.into_iter().map(|(item, Given(output))| (item, output)).collect()))
}
