//! One JSON object, read no further than a row needs.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

/// Under such a key, an array holds the rows even if the object has other keys too.
const WRAPPERS: [&str; 13] = [
    "votes",
    "comparisons",
    "judgments",
    "battles",
    "matches",
    "rows",
    "records",
    "data",
    "results",
    "cases",
    "examples",
    "samples",
    "benchmarks",
];

/// Under such a key, an array is one row's cell even if the object has no other key.
const CONVERSATIONS: [&str; 3] = ["messages", "conversation", "turns"];

/// A string's text, and any other value as JSON.
pub(super) fn cell(json: &str) -> String {
    let is_spread_out = || json.len() < 400 && json.contains('\n');
    let read = match json.bytes().next() {
        Some(b'n') => Some(String::new()),
        Some(b'"') if json.contains('\\') => serde_json::from_str(json).ok(),
        Some(b'"') => Some(json[1..json.len() - 1].to_owned()),
        // A judge may be a short array, and a name must be on one line.
        _ if is_spread_out() => serde_json::from_str(json).ok().map(|value: serde_json::Value| value.to_string()),
        _ => None,
    };
    read.unwrap_or_else(|| json.to_owned())
}

#[derive(Deserialize)]
pub(super) struct Key<'a>(#[serde(borrow)] pub(super) Cow<'a, str>);

/// An object's fields in their order, with the values unread.
#[derive(Default)]
pub(super) struct Fields<'a>(pub(super) Vec<(Key<'a>, &'a RawValue)>);

impl Fields<'_> {
    /// The key and the array of rows, if the object only wraps those.
    pub(super) fn wrapped(&self, is_whole_file: bool) -> Option<(&str, &str)> {
        let holds_rows =
            |key: &str| self.0.len() == 1 && !CONVERSATIONS.contains(&key) || is_whole_file && WRAPPERS.contains(&key);
        let is_a_vote = || self.0.iter().any(|(Key(key), _)| key == "winner");
        let mut fields = self.0.iter().map(|(Key(key), value)| (&**key, value.get()));
        fields.find(|(key, value)| holds_rows(key) && value.starts_with('[') && !is_a_vote())
    }
}

impl<'de> Deserialize<'de> for Fields<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Fields(Vec::with_capacity(16)))
    }
}

impl<'de> Visitor<'de> for Fields<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some(entry) = entries.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
