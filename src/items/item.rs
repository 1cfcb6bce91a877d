//! One item.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;

use super::{Flaw, data};
use crate::json_lines::Short;

/// How the `media_url` of an upload starts. It is stored without the server's address, which may change.
pub(crate) const UPLOAD_PREFIX: &str = "/media/";

/// Something to be compared.
#[derive(Clone, Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Item {
    /// Distinct within its job, and at most 4,096 characters.
    #[schema(example = "cask-17", min_length = 1, max_length = 4096)]
    pub(crate) id: String,
    /// The name that judges see in place of the id.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) label: Option<String>,
    /// A longer text to judge.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) text: Option<String>,
    /// An image, audio, video, PDF or web page: an http(s) URL, or what `POST /v1/media` returned.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) media_url: Option<String>,
    /// Any JSON up to 100 levels deep, handed to rigs untouched.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "keep_null")]
    #[schema(value_type = Value, required = false)]
    pub(crate) data: Option<Box<RawValue>>,
}

/// As much of an id or a field's name as a message quotes.
pub(crate) fn excerpt(name: &str) -> String {
    name.chars().take(80).collect()
}

/// Whether a text is an http or https URL.
pub(crate) fn is_web_address(url: &str) -> bool {
    let starts = |scheme: &str| url.get(..scheme.len()).is_some_and(|start| start.eq_ignore_ascii_case(scheme));
    (starts("http://") || starts("https://")) && url::Url::parse(url).is_ok()
}

pub(super) fn is_upload_url(url: &str) -> bool {
    url.strip_prefix(UPLOAD_PREFIX)
        .is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.'))
}

/// The name of the upload that a `media_url` stands for, if it stands for one.
pub(crate) fn upload_of(url: &str) -> Option<&str> {
    url.strip_prefix(UPLOAD_PREFIX).filter(|_| is_upload_url(url))
}

fn keep_null<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Box<RawValue>>, D::Error> {
    Deserialize::deserialize(deserializer).map(Some)
}

impl Item {
    pub(crate) fn named(id: impl Into<String>) -> Self {
        Self { id: id.into(), ..Self::default() }
    }

    /// What to call it.
    pub(crate) fn name(&self) -> &str {
        self.label.as_deref().filter(|label| !label.is_empty()).unwrap_or(&self.id)
    }

    /// Its `data`, if that is an object.
    fn object(&self) -> BTreeMap<String, &RawValue> {
        self.data.as_ref().and_then(|data| serde_json::from_str(data.get()).ok()).unwrap_or_default()
    }

    /// The JSON of one field of its `data`.
    pub(crate) fn field(&self, name: &str) -> Option<&RawValue> {
        self.object().remove(name)
    }

    pub(crate) fn field_names(&self) -> Vec<String> {
        self.object().into_keys().collect()
    }

    /// Some fields of its `data` as text. Those that it lacks, or that are empty, are left out.
    pub(crate) fn fields<'a>(&self, names: &'a [String]) -> Vec<(&'a str, String)> {
        let object = if names.is_empty() { BTreeMap::new() } else { self.object() };
        let text = |value: &RawValue| {
            serde_json::from_str::<Option<String>>(value.get()).unwrap_or_else(|_| Some(value.get().to_owned()))
        };
        let fields = names.iter().filter_map(|name| Some((name.as_str(), text(object.get(name)?)?)));
        fields.filter(|(_, text)| !text.trim().is_empty()).collect()
    }

    /// What a judge gets in a blind job: a number for a name, and only the fields of `data` that are shown.
    pub(crate) fn blinded(self, code: u32, shown: &[String]) -> Self {
        Self { id: format!("No. {code}"), label: None, ..self.showing(shown) }
    }

    /// The same item with only these fields of its `data`.
    pub(crate) fn showing(self, shown: &[String]) -> Self {
        let mut object = if shown.is_empty() { BTreeMap::new() } else { self.object() };
        object.retain(|name, _| shown.contains(name));
        let data = (!object.is_empty()).then(|| serde_json::value::to_raw_value(&object).ok()).flatten();
        Self { data, ..self }
    }

    /// The name of its upload, if its media is one.
    pub(crate) fn upload(&self) -> Option<&str> {
        upload_of(self.media_url.as_deref()?)
    }

    /// Gives an upload's URL the server's address.
    pub(crate) fn served_from(mut self, base: &str) -> Self {
        if let Some(url) = self.media_url.as_mut().filter(|url| is_upload_url(url)) {
            url.insert_str(0, base);
        }
        self
    }

    pub(crate) fn check(&self) -> Result<(), Flaw> {
        let is_long = |text: &str| text.len() > 4096 && text.chars().count() > 4096;
        if self.id.trim().is_empty() {
            return Err(Flaw::EmptyId);
        }
        if self.id.contains('\0') {
            return Err(Flaw::NulInId);
        }
        if is_long(&self.id) || self.label.as_deref().is_some_and(is_long) {
            return Err(Flaw::LongName);
        }
        if self.data.as_deref().is_some_and(|json| data::depth(json) > data::MAX_DEPTH) {
            return Err(Flaw::DeepData);
        }
        if self.upload().is_none() && self.media_url.as_deref().is_some_and(|url| !is_web_address(url)) {
            return Err(Flaw::MediaUrl);
        }
        Ok(())
    }
}

impl Short for Item {
    fn from_text(id: &str) -> Self {
        Self::named(id)
    }
}
