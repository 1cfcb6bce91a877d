//! The form's fields, and the items that they mean.

use std::collections::HashMap;
use std::convert::Infallible;

use axum::http::{HeaderMap, header};
use uuid::Uuid;

use super::again::Earlier;
use super::categories;
use super::columns::Columns;
use super::files::{File, Files};
use super::mistake::Mistake;
use super::roster::Roster;
use super::ticks::Ticks;
use crate::http::Problem;
use crate::items::{ExtraCells, Overrides, Repeats, Setting};

#[derive(Default)]
pub(super) struct Draft {
    fields: HashMap<String, String>,
    pub(super) files: Files,
    pub(super) ticks: Ticks,
    /// The columns that are ticked as outputs.
    pub(super) output_columns: Vec<String>,
    /// The job that is run again.
    pub(super) earlier: Option<Earlier>,
    /// This and the fields below are filled in once the entries have been read.
    pub(super) columns: Columns,
    /// `None` unless the judges are people on a list.
    pub(super) roster: Option<Roster>,
    /// `None` unless a column of categories is chosen.
    pub(super) categories: Option<Result<categories::Found, Mistake>>,
}

impl Draft {
    pub(super) fn blank() -> Self {
        let once = Uuid::new_v4().to_string();
        let defaults = [
            ("want", "winner"),
            ("picks", "3"),
            ("groups", "Top 20%, Middle 30%, Rest 50%"),
            ("panel_size", "1"),
            ("confidence", "95"),
            ("error_percent", "10"),
            ("once", &once),
        ];
        Self { fields: defaults.map(|(name, value)| (name.to_owned(), value.to_owned())).into(), ..Self::default() }
    }

    /// The draft, and the files that came with it.
    pub(super) async fn read(headers: &HeaderMap, body: Vec<u8>) -> Result<(Self, Vec<File>), Problem> {
        let unreadable = |error: multer::Error| Problem::invalid(format!("the form cannot be read: {error}"));
        let content_type = headers.get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
        let body = futures_util::stream::iter([Ok::<Vec<u8>, Infallible>(body)]);
        let mut parts = multer::Multipart::new(body, multer::parse_boundary(content_type).map_err(unreadable)?);
        let mut draft = Self::default();
        let mut files = Vec::new();
        while let Some(part) = parts.next_field().await.map_err(unreadable)? {
            let field = part.name().unwrap_or_default().to_owned();
            let file_name = part.file_name().map(str::to_owned);
            let bytes = part.bytes().await.map_err(unreadable)?;
            let text = || String::from_utf8_lossy(&bytes).into_owned();
            match file_name {
                Some(name) if name.is_empty() => {}
                Some(name) => files.push(File { name, bytes: bytes.to_vec() }),
                None if Ticks::FIELDS.contains(&field.as_str()) => draft.ticks.restore(&field, text()),
                None if field == Setting::OutputColumn.key() => draft.output_columns.push(text()),
                None if Files::FIELDS.contains(&field.as_str()) => draft.files.restore(&field, &text()),
                None => {
                    draft.fields.insert(field, text());
                }
            }
        }
        if !draft.field("remove_files").is_empty() {
            draft.files = Files::default();
            files.clear();
        }
        Ok((draft, files))
    }

    pub(super) fn field(&self, name: &str) -> &str {
        self.fields.get(name).map_or("", String::as_str)
    }

    pub(super) fn set(&mut self, name: &str, value: &str) {
        self.fields.insert(name.to_owned(), value.to_owned());
    }

    pub(super) fn tick(&mut self, name: &str, is_ticked: bool) {
        self.set(name, if is_ticked { "yes" } else { "" });
    }

    pub(super) fn filled(&self, name: &str) -> Option<String> {
        Some(self.field(name).trim()).filter(|text| !text.is_empty()).map(str::to_owned)
    }

    pub(super) fn key(&self) -> Option<String> {
        self.field("once").parse::<Uuid>().ok().map(|once| format!("form-{once}"))
    }

    pub(super) fn overrides(&self) -> Overrides {
        Overrides {
            header: self.field("header").parse().ok(),
            id_column: self.filled("id_column"),
            label_column: self.filled("label_column"),
            text_column: self.filled("text_column"),
            media_column: self.filled("media_column"),
            separator: self.filled("separator"),
            encoding: self.filled("encoding"),
            sheet: self.filled("sheet"),
            repeats: match self.field("repeats") {
                "first" => Some(Repeats::First),
                "refuse" => Some(Repeats::Refuse),
                _ => None,
            },
            extra_cells: (self.field("extra_cells") == "keep").then_some(ExtraCells::Keep),
        }
    }
}
