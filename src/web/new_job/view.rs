//! The new-job form's markup.

use maud::{Markup, html};

use super::Findings;
use super::draft::Draft;
use super::preview::preview;
use super::questions;
use crate::web::layout::{hidden, sentence};
use crate::web::session::Organiser;

pub(super) fn form(organiser: &Organiser, draft: &Draft, findings: &Findings) -> Markup {
    let site = &organiser.site;
    let value = |name: &str| draft.field(name);
    html! {
        h1 { "New job" }
        div #complaints role="alert" {
            @for complaint in &findings.complaints {
                p.notice.bad { (sentence(complaint)) }
            }
        }
        form #new-job.columns method="post" action=(site.link("/jobs/new")) enctype="multipart/form-data" {
            (organiser.token.field())
            (hidden("once", value("once")))
            // Enter presses a form's first button, and should only preview.
            button hidden name="action" value="preview" {}
            div {
                section.card {
                    h2 { "What is being judged?" }
                    @if let Some(earlier) = &draft.earlier { (earlier.notice()) }
                    label.field {
                        "Title"
                        input
                            name="title"
                            value=(value("title"))
                            maxlength="1000"
                            placeholder="Autumn cider tasting"
                            dir="auto";
                    }
                    label.field {
                        "The question that judges see"
                        input
                            name="question"
                            value=(value("question"))
                            maxlength="10000"
                            placeholder="Which is better?"
                            dir="auto";
                    }
                    // A browser drops one line break after the opening tag, and row numbers must not shift.
                    label.field {
                        "Paste the entries, one a line or from a spreadsheet"
                        textarea name="list" rows="6" dir="auto" { "\n" (value("list")) }
                    }
                    div #drop.drop {
                        label for="picker" {
                            strong { "Or add files" }
                            span.hint {
                                "A spreadsheet (xlsx, CSV, JSON), systems' outputs, or a file for each entry: texts, pictures, sound, video or PDFs of up to 20 MiB."
                                span.scripted { " You can drop them here." }
                            }
                        }
                        div.row {
                            input #picker type="file" name="files" multiple;
                            label.folder.scripted { "or a folder" input type="file" name="folder" webkitdirectory; }
                        }
                    }
                    div #files { (draft.files.as_fields(!value("scripted").is_empty())) }
                    div #preview { (preview(site, draft, findings.reading.as_ref())) }
                }
                (questions::aim(draft, findings.reading.as_ref().and_then(|reading| reading.as_ref().ok())))
                (questions::judges(draft))
            }
            aside.card.sticky {
                h2 { "What it will take" }
                div #quote aria-live="polite" { (super::quote::render(draft, findings.quote.as_ref())) }
                div.row {
                    button.unscripted name="action" value="preview" { "Preview" }
                    button.primary name="action" value="create" { "Start the job" }
                }
            }
        }
    }
}
