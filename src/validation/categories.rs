//! The categories that a field of the items' `data` names.

use serde_json::Value;

use super::{Invalid, require};
use crate::items::{Item, ItemList, excerpt};
use crate::job::{Categories, TooManyCategories};
use crate::numbers::ItemNumber;
use crate::wire::is_name;

/// What parts several names in one text, as forms and sheets write them.
const SEPARATORS: [char; 4] = [',', ';', '|', '\n'];

/// None without a field. An item that lacks it is in no category, but some item must have it.
pub(crate) fn categories(field: Option<&str>, items: &ItemList) -> Result<Categories, Invalid> {
    let mut categories = Categories::default();
    let Some(field) = field else { return Ok(categories) };
    for (number, item) in ItemNumber::all(items.len()).zip(items.iter()) {
        let names = categories_of(&item, Some(field))?;
        categories.set(number, &names).map_err(|TooManyCategories| Invalid::TooManyCategories(excerpt(field)))?;
    }
    require(!categories.is_empty(), Invalid::NoCategories(excerpt(field)))?;
    Ok(categories)
}

pub(super) fn categories_of(item: &Item, field: Option<&str>) -> Result<Vec<String>, Invalid> {
    let unfit = || Invalid::Category(excerpt(&item.id));
    let single = |value: &Value| match value {
        Value::String(text) => Ok(text.clone()),
        Value::Number(number) => Ok(number.to_string()),
        _ => Err(unfit()),
    };
    let value = field.and_then(|field| item.field(field)).map(|json| serde_json::from_str(json.get()));
    let parts: Vec<String> = match value.transpose().map_err(|_| unfit())? {
        None | Some(Value::Null) => Vec::new(),
        Some(Value::Array(values)) => values.iter().map(single).collect::<Result<_, _>>()?,
        Some(value) => single(&value)?.split(SEPARATORS).map(str::to_owned).collect(),
    };
    let tidied = parts.iter().map(|part| part.split_whitespace().collect::<Vec<&str>>().join(" "));
    let names: Vec<String> = tidied.filter(|name| !name.is_empty()).collect();
    require(names.iter().all(|name| is_name(name)), unfit())?;
    Ok(names)
}
