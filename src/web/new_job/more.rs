//! The form's readers, for the entries that join a job later.

use axum::http::HeaderMap;
use maud::{Markup, html};

use super::columns::with_places;
use super::draft::Draft;
use super::files::File;
use super::reading::{self, Form};
use crate::items::{ItemList, NO_COLUMN, NoteKind, Reading, Setting, Unreadable};
use crate::service::Service;
use crate::web::layout::{OrPage, Outcome, sentence};
use crate::web::session::Organiser;

/// A form that was sent with files, and has shown its token.
pub(in crate::web) struct MoreEntries {
    draft: Draft,
    chosen: Vec<File>,
}

impl MoreEntries {
    pub(in crate::web) async fn read(organiser: &Organiser, headers: &HeaderMap, body: Vec<u8>) -> Outcome<Self> {
        let (draft, chosen) = Draft::read(headers, body).await.or_page(&organiser.site)?;
        organiser.token.check(draft.field("csrf")).or_page(&organiser.site)?;
        Ok(Self { draft, chosen })
    }

    pub(in crate::web) fn field(&self, name: &str) -> &str {
        self.draft.field(name)
    }

    /// The content of the one file that the form asked for.
    pub(in crate::web) fn take_file(&mut self) -> Option<Vec<u8>> {
        self.chosen.pop().map(|file| file.bytes)
    }

    /// Makes all chosen files a part of [`Self::entries`].
    pub(in crate::web) async fn take_files(&mut self, service: &Service) {
        self.draft.files.take(service, std::mem::take(&mut self.chosen)).await;
    }

    /// The entries of the pasted list and the files, if they can be read, and what there is to say of that.
    pub(in crate::web) fn entries(&self) -> (Option<ItemList>, Markup) {
        let draft = &self.draft;
        let pasted = draft.filled("list").map(|_| draft.field("list"));
        let read = draft.files.read(pasted, &draft.overrides()).map(|read| read.map(with_places));
        let remarks = html! {
            (reading::left_out(&draft.files.refused))
            @match &read {
                None => p.notice { "Paste a list, or choose files." },
                Some(Err(why)) => {
                    p.notice.bad { (sentence(&why.to_string())) }
                    (self.overrides(why.columns(), true))
                }
                Some(Ok(Reading { notes, columns, .. })) => {
                    (reading::notes(|kind| notes.of(kind).map(|note| note.worded(&Form)).collect()))
                    @if !columns.is_empty() { (self.overrides(columns, notes.of(NoteKind::Doubt).next().is_some())) }
                }
            }
        };
        (read.and_then(Result::ok).map(|reading| reading.items), remarks)
    }

    fn overrides(&self, columns: &[String], is_in_doubt: bool) -> Markup {
        let named = (1..).zip(columns).map(|(number, name): (u32, &String)| (number.to_string(), name.as_str()));
        let options = reading::fixed(&[(NO_COLUMN, "None")]).into_iter().chain(named);
        let fields = html! {
            div.pair {
                @for role in [Setting::IdColumn, Setting::LabelColumn, Setting::TextColumn, Setting::MediaColumn] {
                    (reading::field(&self.draft, role, options.clone()))
                }
                (reading::field(&self.draft, Setting::Repeats, reading::fixed(&[("first", "Keep the first")])))
                (reading::table_fields(&self.draft))
            }
        };
        reading::folded(&self.draft, is_in_doubt, fields)
    }

    /// The files so far, for the form to send again.
    pub(in crate::web) fn carried_files(&self) -> Markup {
        html! {
            @if !self.draft.files.is_empty() {
                (self.draft.files.as_fields(false))
                p { button #remove-files.plain name="remove_files" value="yes" { "Remove the files" } }
            }
        }
    }

    pub(in crate::web) fn worded(why: &Unreadable) -> String {
        why.worded(&Form)
    }
}
