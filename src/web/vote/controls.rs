//! What stands below a pair: the other answers, and the notes.

use maud::{Markup, html};

use super::pair::{self, Layout};
use super::scene::Scene;
use crate::wire::{Comparison, ItemNotes, MAX_NOTE_CHARS};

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

pub(super) fn other_answers(scene: &Scene, has_pair: bool) -> Markup {
    let button = |name: &str, value: &str, key: &str, words: &str| {
        html! {
            button name=(name) value=(value) data-key=(key) aria-keyshortcuts=(key) formnovalidate {
                (words)
                kbd aria-hidden="true" { (key) }
            }
        }
    };
    html! {
        div.others {
            @if has_pair {
                @if scene.measure.is_none() { (button("winner", "tie", "T", "Can't tell")) }
                (button("winner", "skip", "S", "Skip"))
            }
            @if let Some(comparison) = scene.undoable { (button("undo", &comparison.to_string(), "U", "Undo")) }
        }
    }
}

/// A judge's notes on one pair.
#[derive(Default)]
pub(super) struct Remarks {
    pub(super) for_host: Option<String>,
    pub(super) on_items: ItemNotes,
}

fn note_field(name: &str, label: Markup, typed: &Option<String>) -> Markup {
    html! {
        label.field {
            span { (label) }
            textarea name=(name) rows="2" maxlength=(MAX_NOTE_CHARS) dir="auto" { @if let Some(typed) = typed { (typed) } }
        }
    }
}

pub(super) fn notes(
    scene: &Scene,
    comparison: &Comparison,
    layout: Layout,
    Remarks { for_host, on_items }: &Remarks,
) -> Markup {
    html! {
        details.remark {
            @if scene.takes_item_notes {
                summary { "Add a note on either" }
                p.hint {
                    "Notes are sent with your choice. The host sees them with your name, and may pass a note on an "
                    "entry to whoever made it, without your name."
                }
                @for ((side, name), typed) in pair::names(comparison, layout).zip([&on_items.left, &on_items.right]) {
                    (note_field(&format!("note_{side}"), html! { "On " bdi { (name) } }, typed))
                }
                (note_field("note", html! { "For the host only" }, for_host))
            } @else {
                summary { "Add a note" }
                (note_field("note", html! { "For the host only. It is sent with your choice." }, for_host))
            }
        }
    }
}
