//! What stands below a pair: the other answers, and the notes.

use maud::{Markup, html};

use super::pair::{self, Layout};
use super::scene::Scene;
use crate::wire::{Comparison, ComparisonId, MAX_NOTE_CHARS};

/// An answer that ends the job cannot be taken back. So the script holds it for a moment, and shows the second part.
pub(super) fn last_answer() -> Markup {
    html! {
        p #last.hint { "This answer may end the job, and then it is final." }
        div #held.notice hidden {
            span role="status" {}
            button #change type="button" aria-keyshortcuts="U" { "Think again" }
        }
    }
}

pub(super) fn other_answers(has_pair: bool, undoable: Option<ComparisonId>) -> Markup {
    let button = |name: &str, value: &str, key: &str, words: &str| {
        html! {
            button name=(name) value=(value) data-key=(key) aria-keyshortcuts=(key) {
                (words)
                kbd aria-hidden="true" { (key) }
            }
        }
    };
    html! {
        div.others {
            @if has_pair {
                (button("winner", "tie", "T", "Can't tell"))
                (button("winner", "skip", "S", "Skip"))
            }
            @if let Some(comparison) = undoable { (button("undo", &comparison.to_string(), "U", "Undo")) }
        }
    }
}

fn note_field(name: &str, label: Markup) -> Markup {
    html! {
        label.field {
            span { (label) }
            textarea name=(name) rows="2" maxlength=(MAX_NOTE_CHARS) dir="auto" {}
        }
    }
}

pub(super) fn notes(scene: &Scene, comparison: &Comparison, layout: Layout) -> Markup {
    html! {
        details.remark {
            @if scene.takes_item_notes {
                summary { "Add a note on either" }
                p.hint {
                    "Notes are sent with your choice. The host sees them with your name, and may pass a note on an "
                    "entry to whoever made it, without your name."
                }
                @for (side, name) in pair::names(comparison, layout) {
                    (note_field(&format!("note_{side}"), html! { "On " bdi { (name) } }))
                }
                (note_field("note", html! { "For the host only" }))
            } @else {
                summary { "Add a note" }
                (note_field("note", html! { "For the host only. It is sent with your choice." }))
            }
        }
    }
}
