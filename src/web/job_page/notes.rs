//! What the judges wrote.

use maud::{Markup, html};

use super::{Extras, View};
use crate::web::case_pages::case_link;

/// A judge's note, with the pair that it is about.
pub(super) struct Note {
    pub(super) judge: String,
    /// The preferred item first.
    pub(super) names: [String; 2],
    /// The id of the case that they were compared on.
    pub(super) case: Option<String>,
    pub(super) is_decided: bool,
    pub(super) text: String,
}

/// The way to the notes on single entries, if there are any.
pub(super) fn on_entries(view: &View, extras: &Extras) -> Markup {
    let is_due = extras.has_own_work && view.job.status.is_over() && !extras.has_released_notes;
    html! {
        @if extras.has_item_notes {
            section.card {
                h2 { "Notes on the entries" }
                p {
                    @if extras.has_released_notes {
                        "They are released: each personal link shows those on its own work."
                    } @else {
                        "Only you can read them" @if extras.has_own_work { ", until you release them after the end" } "."
                    }
                }
                a #read-notes.button.primary[is_due] href={ (view.path()) "/notes" } {
                    @if is_due { "Read and release them" } @else { "Read them" }
                }
            }
        }
    }
}

pub(super) fn on_pairs(view: &View, notes: &[Note], are_all: bool) -> Markup {
    html! {
        @if !notes.is_empty() {
            section.card {
                h2 { "What the judges wrote" }
                ul.notes {
                    @for Note { judge, names: [first, second], case, is_decided, text } in notes {
                        li {
                            p.hint {
                                bdi { (judge) }
                                @if *is_decided { @if view.job.adaptive.measure.is_some() { " read " } @else { " preferred " } } @else { " did not choose between " }
                                strong { bdi { (first) } }
                                @if *is_decided { @if view.job.adaptive.measure.is_some() { " as better than " } @else { " to " } } @else { " and " }
                                bdi { (second) }
                                @if let Some(case) = case {
                                    " on " a href=(case_link(&view.path(), case)) { "case " bdi { (case) } }
                                }
                            }
                            p dir="auto" { (text) }
                        }
                    }
                }
                @if !are_all {
                    p.hint { "These are the latest. The list of all answers, below, has every note." }
                }
            }
        }
    }
}
