//! The card with the rarer things: downloads and deletion.

use maud::{Markup, html};

use super::View;

pub(super) fn card(view: &View) -> Markup {
    let transcript = |format: &str| format!("{}/transcript?format={format}", view.path());
    html! {
        section.card {
            h2 { "More" }
            @if view.job.status.is_over() {
                p { a #change-entries href={ (view.path()) "/entries" } { "Edit the entries" } ", to mend a name or a text." }
            }
            p {
                "Download all answers "
                a href=(transcript("csv")) download { "for a spreadsheet" }
                ", or "
                a href=(transcript("jsonl")) download { "in full" }
                " for "
                code { "pairpick verify" }
                "."
            }
            (view.form("delete", html! { button #delete.plain.danger { "Delete this job" } }))
        }
    }
}
