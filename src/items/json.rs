//! Items from a JSON array or from JSON Lines. More forgiving than the API: an id may be a number, and fields
//! that are not an item's go into `data`.

use std::collections::BTreeMap;

use serde_json::value::{RawValue, to_raw_value};

use super::columns::Roles;
use super::{Builder, Item, ItemList, Overrides, Unreadable};

type Object<'a> = BTreeMap<String, &'a RawValue>;

/// Tells JSON, even broken JSON, from a line such as "[draft] Tide clock".
pub(super) fn looks_like(text: &str) -> bool {
    // JSON below a comment is still JSON, to be refused as such rather than read as lines.
    let lines =
        text.lines().skip_while(|line| line.trim().is_empty() || line.starts_with("//") || line.starts_with('#'));
    let mut marks = lines.flat_map(str::chars).filter(|c| !c.is_whitespace());
    match (marks.next(), marks.next()) {
        (Some('{'), Some('"' | '\'' | '}')) | (Some('['), Some('"' | '\'' | '{' | '[' | ']' | '/')) => true,
        (Some('['), _) => serde_json::from_str::<&RawValue>(text).is_ok(),
        _ => false,
    }
}

pub(super) fn items(text: &str, overrides: &Overrides, notes: &mut Vec<String>) -> Result<ItemList, Unreadable> {
    let broken =
        |error: serde_json::Error| Unreadable(format!("row {}: this is not valid JSON: {error}", error.line()));
    let mut values: Vec<&RawValue> =
        serde_json::Deserializer::from_str(text).into_iter().collect::<Result<_, _>>().map_err(broken)?;
    let array = if let [only] = values[..] { array_in(only) } else { None };
    notes.push(if array.is_some() { "a JSON array" } else { "JSON Lines" }.to_owned());
    if let Some(array) = array {
        values = serde_json::from_str(array.get()).map_err(broken)?;
    }

    let mut builder = Builder::new(|line| format!("row {line}"));
    if array.is_some() {
        builder = Builder::new(|index| format!("item {index}"));
    }
    let (mut line, mut counted) = (1, 0);
    for (index, value) in values.into_iter().enumerate() {
        let offset = value.get().as_ptr().addr() - text.as_ptr().addr();
        (line, counted) = (line + text[counted..offset].matches('\n').count(), offset);
        let item =
            item(value, overrides).map_err(|why| Unreadable(format!("row {line}, item {}: {why}", index + 1)))?;
        builder.push(if array.is_some() { index + 1 } else { line }, item).map_err(Unreadable)?;
    }
    builder.finish().map_err(|why| Unreadable(format!("row 1: {why}")))
}

/// The value if it is an array, or the array that an object such as `{"items": [...]}` wraps.
fn array_in(value: &RawValue) -> Option<&RawValue> {
    let is_array = |value: &&RawValue| value.get().starts_with('[');
    let Ok(object) = serde_json::from_str::<Object>(value.get()) else { return Some(value).filter(is_array) };
    let arrays: Vec<&RawValue> = object.values().copied().filter(is_array).collect();
    let only = if let ([only], false) = (&arrays[..], object.contains_key("id")) { Some(*only) } else { None };
    object.get("items").copied().filter(is_array).or(only)
}

/// A string's text, or a number as it was written.
fn scalar(value: &RawValue) -> Option<String> {
    let is_number = value.get().starts_with(|c: char| c == '-' || c.is_ascii_digit());
    if is_number { Some(value.get().to_owned()) } else { serde_json::from_str(value.get()).ok() }
}

fn item(value: &RawValue, overrides: &Overrides) -> Result<Item, String> {
    if let Some(id) = scalar(value) {
        return Ok(Item::named(id));
    }
    let object: Object =
        serde_json::from_str(value.get()).map_err(|_| "an item must be a string or an object".to_owned())?;
    let (names, values): (Vec<String>, Vec<&RawValue>) = object.into_iter().unzip();
    // Only the id must be in every object.
    let present = |column: &Option<String>| column.clone().filter(|name| names.contains(name));
    let overrides = Overrides {
        id_column: overrides.id_column.clone(),
        label_column: present(&overrides.label_column),
        text_column: present(&overrides.text_column),
        media_column: present(&overrides.media_column),
        ..Overrides::default()
    };
    let roles = Roles::new(&names, None, &overrides)?;
    let is_rest = |column: &usize| roles.is_unused(*column) || values[*column].get().starts_with(['{', '[']);
    let rest: BTreeMap<&String, &RawValue> =
        (0..names.len()).filter(is_rest).map(|column| (&names[column], values[column])).collect();
    let data = match rest.first_key_value() {
        None => None,
        Some((name, data)) if *name == "data" && rest.len() == 1 => Some((*data).to_owned()),
        Some(_) => to_raw_value(&rest).ok(),
    };
    Ok(Item { data, ..roles.item(|column| scalar(values[column])) })
}

/// Objects as a table: a header of all their keys, and then a row for each, numbered from 1.
pub(super) fn rows(text: &str) -> Result<Vec<super::Row>, Unreadable> {
    use serde_json::Value;

    let mut keys = crate::names::Names::default();
    let mut rows = vec![super::Row { number: 0, cells: Vec::new() }];
    for value in serde_json::Deserializer::from_str(text).into_iter::<Value>() {
        let records = match value.map_err(|error| Unreadable(format!("this is not valid JSON: {error}")))? {
            Value::Array(records) => records,
            // A wrapper such as {"votes": [...]}.
            Value::Object(mut wrapper) if wrapper.len() == 1 && wrapper.values().all(Value::is_array) => {
                wrapper.values_mut().filter_map(Value::as_array_mut).flat_map(std::mem::take).collect()
            }
            record => vec![record],
        };
        for record in records {
            let number = rows.len();
            let Value::Object(fields) = record else {
                return Err(Unreadable(format!("row {number}: this is not a JSON object; give each row named fields")));
            };
            let mut cells = Vec::new();
            for (key, value) in fields.into_iter().filter(|(_, value)| !value.is_null()) {
                let place = keys.place_of(&key) as usize;
                if place >= 200 {
                    return Err(Unreadable(format!(
                        "row {number}: the objects have over 200 keys; remove those not needed"
                    )));
                }
                cells.resize(cells.len().max(place + 1), String::new());
                cells[place] = if let Value::String(text) = value { text } else { value.to_string() };
            }
            rows.push(super::Row { number, cells });
        }
    }
    rows[0].cells = keys.names;
    Ok(rows)
}
