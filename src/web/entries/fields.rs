//! The fields of one entry, which the forms that add and edit it share.

use std::collections::BTreeMap;

use maud::{Markup, html};
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

use super::Context;
use crate::http::Problem;
use crate::items::Item;
use crate::service::{IfDamaged, MAX_MEDIA_BYTES};
use crate::web::layout::listed;
use crate::web::new_job::MoreEntries;

/// What the fields hold.
#[derive(Default)]
pub(super) struct Typed {
    pub(super) name: String,
    pub(super) text: String,
    /// One for each of the job's columns.
    pub(super) cells: Vec<String>,
    /// One name a line.
    pub(super) makers: String,
}

/// A browser sends every line break as two characters.
fn with_plain_breaks(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn list_in(item: &Item, column: &str) -> Option<Vec<Value>> {
    serde_json::from_str(item.field(column)?.get()).ok()
}

impl Context<'_> {
    /// The fields of `data` that the job shows, and the one that holds its categories.
    pub(super) fn columns(&self) -> Vec<String> {
        let category = self.job.adaptive.category_field.iter().filter(|field| !self.job.show.contains(field));
        self.job.show.iter().chain(category).cloned().collect()
    }

    fn is_category(&self, column: &str) -> bool {
        self.job.adaptive.category_field.as_deref() == Some(column)
    }

    pub(super) fn typed_for(&self, item: &Item) -> Typed {
        let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let cell = |column: &String| match list_in(item, column).filter(|_| self.is_category(column)) {
            Some(names) => names.iter().map(plain).collect::<Vec<String>>().join("; "),
            None => item.fields(std::slice::from_ref(column)).pop().map(|(_, text)| text).unwrap_or_default(),
        };
        Typed {
            name: with_plain_breaks(item.name()),
            text: with_plain_breaks(item.text.as_deref().unwrap_or_default()),
            cells: self.columns().iter().map(|column| with_plain_breaks(&cell(column))).collect(),
            makers: self.makers().get(item.id.as_str()).map(|names| names.join("\n")).unwrap_or_default(),
        }
    }

    pub(super) fn typed_in(&self, form: &MoreEntries) -> Typed {
        let field = |name: &str| with_plain_breaks(form.field(name));
        Typed {
            name: field("name"),
            text: field("text"),
            cells: (0..self.columns().len()).map(|place| field(&format!("cell-{place}"))).collect(),
            makers: field("makers"),
        }
    }

    /// An item's `data` with the cells that were changed. All else in it stays as it is, digit for digit.
    pub(super) fn data_with(&self, item: &Item, cells: &[String]) -> Result<Option<Box<RawValue>>, Problem> {
        let is_no_object = |_| Problem::invalid("this entry's data has no fields, so only the API can change it");
        let json = item.data.as_deref().map_or("null", RawValue::get);
        let fields: Option<BTreeMap<String, Box<RawValue>>> = serde_json::from_str(json).map_err(is_no_object)?;
        let mut fields = fields.unwrap_or_default();
        for ((column, cell), before) in self.columns().into_iter().zip(cells).zip(self.typed_for(item).cells) {
            if *cell == before {
                continue;
            }
            let is_list = self.is_category(&column) && list_in(item, &column).is_some();
            let value = if is_list { cell.split(';').map(str::trim).collect() } else { Value::from(cell.trim()) };
            fields.remove(&column);
            fields.extend(to_raw_value(&value).ok().filter(|_| !cell.trim().is_empty()).map(|value| (column, value)));
        }
        Ok(to_raw_value(&fields).ok().filter(|_| !fields.is_empty()))
    }

    /// Stores the file that was chosen, if one was, and gives its `media_url`.
    pub(super) async fn upload(&self, form: &mut MoreEntries) -> Result<Option<String>, Problem> {
        let Some(bytes) = form.take_file() else { return Ok(None) };
        if bytes.len() > MAX_MEDIA_BYTES {
            return Err(Problem::invalid("the file is over 20 MiB; choose a smaller one"));
        }
        Ok(Some(self.organiser.site.service().upload(bytes, IfDamaged::Refuse).await?.media_url))
    }

    pub(super) fn fields(&self, typed: &Typed) -> Markup {
        html! {
            label.field { "Name" (line("name", &typed.name)) }
            div.pair {
                @for (place, column) in self.columns().iter().enumerate() {
                    label.field {
                        bdi { (column) }
                        (line(&format!("cell-{place}"), typed.cells.get(place).map_or("", String::as_str)))
                        @if self.is_category(column) { span.hint { (self.category_hint()) } }
                    }
                }
            }
            label.field { "Text, if it has one" (lines("text", &typed.text, 3)) }
            label.field { "A picture, sound, video or PDF" input #file type="file" name="file"; }
            @if self.asks_for_makers() {
                label.field {
                    "Whose work it is"
                    (lines("makers", &typed.makers, 2))
                    span.hint { "One name a line. Their personal links never show it, and a new name gets a link." }
                }
            }
        }
    }

    /// It names those there are, since another spelling would make another prize.
    fn category_hint(&self) -> Markup {
        html! {
            @if self.job.status.is_over() {
                "The prizes stay as they are, since the job has ended."
            } @else {
                "There are prizes for " (listed(self.categories.iter().map(|name| html! { bdi { (name) } }), 12))
                ". A new name makes a new one. Part several with semicolons."
            }
        }
    }
}

/// An `input` would drop the line breaks of a value.
fn line(name: &str, value: &str) -> Markup {
    html! {
        @if value.contains('\n') { (lines(name, value, 3)) } @else { input id=(name) name=(name) value=(value) dir="auto" autocomplete="off"; }
    }
}

/// A browser drops the first line break of a `textarea`, so it gets one to drop.
pub(super) fn lines(name: &str, value: &str, least_rows: usize) -> Markup {
    let rows = (value.lines().count() + value.len() / 80).clamp(least_rows, 12);
    html! { textarea id=(name) name=(name) rows=(rows) dir="auto" { "\n" (value) } }
}
