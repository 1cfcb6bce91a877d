//! Which entries of a list are new to a job. An entry cannot be deleted, so the host sees them before they are added.

use std::collections::{BTreeMap, HashSet};

use maud::{Markup, html};
use serde_json::value::{RawValue, to_raw_value};
use sha2::{Digest, Sha256};

use super::Context;
use crate::items::{Builder, Item, ItemList, Place, Unreadable};
use crate::web::layout::{hidden, listed, sentence};
use crate::web::new_job::MoreEntries;
use crate::words::grouped;

const MOST_SHOWN: usize = 20;

pub(super) struct Several {
    /// What the reader says of the list, and the fields that overrule it.
    remarks: Markup,
    /// The names of those that the job has already.
    known: Vec<String>,
    new: Option<ItemList>,
}

/// A reader numbers the entries of a list that has no ids, and those numbers mean nothing in another list.
fn is_numbered(items: &ItemList) -> bool {
    (1u32..).zip(items.iter()).all(|(number, item)| item.id == number.to_string() && has_content(&item))
}

fn has_content(item: &Item) -> bool {
    item.label.is_some() || item.text.is_some() || item.media_url.is_some()
}

/// What tells an entry from others, whatever its id.
fn likeness(item: &Item) -> [Option<String>; 3] {
    [item.label.clone(), item.text.clone(), item.media_url.clone()]
}

/// With the job's spelling of each column whose name differs only in case.
fn with_columns(item: Item, columns: &[String]) -> Item {
    let fields = item.data.as_deref().and_then(|data| serde_json::from_str(data.get()).ok());
    let Some(mut fields): Option<BTreeMap<String, Box<RawValue>>> = fields else { return item };
    for column in columns.iter().filter(|column| item.field(column).is_none()) {
        let alike = fields.keys().find(|name| name.to_lowercase() == column.to_lowercase()).cloned();
        let value = alike.and_then(|name| fields.remove(&name));
        fields.extend(value.map(|value| (column.clone(), value)));
    }
    Item { data: to_raw_value(&fields).ok(), ..item }
}

/// The names of those that `present` has, and a list of the others.
fn sift(
    read: &ItemList,
    present: &ItemList,
    columns: &[String],
) -> Result<(Vec<String>, Option<ItemList>), Unreadable> {
    let is_numbered = is_numbered(read);
    let ids: HashSet<String> = present.iter().map(|item| item.id).collect();
    let names: HashSet<String> = present.iter().map(|item| item.name().to_owned()).collect();
    let likenesses: HashSet<[Option<String>; 3]> = present.iter().map(|item| likeness(&item)).collect();
    let is_known = |item: &Item| match is_numbered {
        true => likenesses.contains(&likeness(item)),
        false => ids.contains(&item.id) || item.label.is_none() && names.contains(&item.id),
    };
    let (known, new): (Vec<Item>, Vec<Item>) = read.iter().partition(is_known);
    let known = known.iter().map(|item| item.name().to_owned()).collect();
    if new.is_empty() {
        return Ok((known, None));
    }
    let mut free_numbers = (present.len() + 1..).map(|number| number.to_string()).filter(|id| !ids.contains(id));
    let mut list = Builder::new(Place::Item);
    for (place, item) in (1..).zip(new) {
        let id = free_numbers.next().filter(|_| is_numbered).unwrap_or_else(|| item.id.clone());
        list.push(place, with_columns(Item { id, ..item }, columns))?;
    }
    Ok((known, Some(list.finish()?)))
}

fn digest(items: &ItemList) -> String {
    Sha256::digest(items.as_stored()).iter().take(16).map(|byte| format!("{byte:02x}")).collect()
}

impl Several {
    pub(super) fn read(form: &MoreEntries, present: &ItemList, columns: &[String]) -> Self {
        let (read, remarks) = form.entries();
        match read.map(|read| sift(&read, present, columns)).transpose() {
            Ok(sifted) => {
                let (known, new) = sifted.unwrap_or_default();
                Self { remarks, known, new }
            }
            Err(why) => {
                let remarks = html! { p.notice.bad { (sentence(&MoreEntries::worded(&why))) } (remarks) };
                Self { remarks, known: Vec::new(), new: None }
            }
        }
    }

    /// The new entries, if they are the ones that the host saw and agreed to.
    pub(super) fn as_confirmed(&self, form: &MoreEntries) -> Option<&ItemList> {
        self.new.as_ref().filter(|new| form.field("action") == "add" && form.field("seen") == digest(new))
    }

    pub(super) fn button(&self) -> Option<Markup> {
        let new = self.new.as_ref()?;
        Some(html! {
            (hidden("seen", digest(new)))
            button #add-all.primary name="action" value="add" {
                @if new.len() == 1 { "Add it" } @else { "Add these " (grouped(new.len())) }
            }
        })
    }

    pub(super) fn preview(&self, context: &Context, form: &MoreEntries) -> Markup {
        html! {
            div #preview {
                @if let Some(new) = &self.new { (new_entries(context, new)) }
                @if !self.known.is_empty() {
                    p #known.notice.calm {
                        "Already in the job, and so left as they are: "
                        (listed(self.known.iter().map(|name| html! { bdi { (name) } }), 5)) "."
                    }
                }
                (self.remarks)
                (form.carried_files())
            }
        }
    }
}

fn new_entries(context: &Context, new: &ItemList) -> Markup {
    let columns = context.columns();
    let is_missing = |column: &&String| new.iter().all(|item| item.field(column).is_none());
    let missing: Vec<Markup> =
        columns.iter().filter(is_missing).map(|column| html! { "“" bdi { (column) } "”" }).collect();
    html! {
        h3 { (grouped(new.len())) @if new.len() == 1 { " new entry" } @else { " new entries" } }
        ul.lines {
            @for item in new.iter().take(MOST_SHOWN) {
                li {
                    div {
                        bdi { (item.name()) }
                        @for (column, cell) in item.fields(&columns) { span.places { bdi { (column) } ": " bdi { (cell) } } }
                    }
                }
            }
            @if new.len() as usize > MOST_SHOWN { li.hint { "and " (grouped(new.len() - MOST_SHOWN as u32)) " more" } }
        }
        @if !missing.is_empty() {
            p #missing.notice {
                "They have nothing for " (listed(missing.into_iter(), 8)) ". Name the columns in a first row, or edit the entries afterwards."
            }
        }
        @if context.invites.iter().any(|invite| !invite.own.is_empty()) {
            p.hint { "Afterwards, edit each to say whose work it is. Until then, anyone can be shown it." }
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn sifted(read: serde_json::Value, present: serde_json::Value) -> (Vec<String>, String) {
        let [read, present] = [read, present].map(|list| serde_json::from_str(&list.to_string()).unwrap());
        let (known, new) = sift(&read, &present, &["Track".to_owned()]).unwrap();
        (known, new.map_or(String::new(), |new| new.as_stored().trim().to_owned()))
    }

    #[test]
    fn a_sheet_that_is_sent_again_adds_only_its_new_rows_under_the_jobs_columns() {
        let read = json!(["Ant", "Bee", {"id": "Cat", "data": {"track": "Pets"}}]);
        let (known, new) = sifted(read, json!(["Ant", {"id": "Bea", "label": "Bee"}]));
        assert_eq!(known, ["Ant", "Bee"]);
        assert_eq!(new, r#"{"id":"Cat","data":{"Track":"Pets"}}"#);
    }

    #[test]
    fn numbered_entries_are_known_by_their_content_and_get_free_numbers() {
        let read = json!([{"id": "1", "text": "new"}, {"id": "2", "text": "old"}]);
        let (known, new) = sifted(read, json!([{"id": "1", "text": "old"}, {"id": "3", "text": "older"}]));
        assert_eq!((known.len(), new.as_str()), (1, r#"{"id":"4","text":"new"}"#));
    }

    #[test]
    fn bare_numbers_are_names() {
        assert_eq!(sifted(json!(["1", "2"]), json!(["1", "7"])), (vec!["1".to_owned()], r#"{"id":"2"}"#.to_owned()));
    }
}
