//! The released notes on a judge's own work.

use maud::{Markup, html};

use super::Visitor;
use super::scene::{Scene, Work};
use crate::service::Error;
use crate::wire::ItemNote;

pub(super) async fn load(Visitor { site, job, access, .. }: &Visitor) -> Result<Vec<ItemNote>, Error> {
    let mut notes = Vec::new();
    let mut cursor = None;
    loop {
        let page = site.service().item_notes(*job, *access, cursor.as_deref()).await?;
        notes.extend(page.notes);
        cursor = page.next_cursor;
        if cursor.is_none() {
            return Ok(notes);
        }
    }
}

pub(super) fn render(visitor: &Visitor, scene: &Scene, notes: &[ItemNote]) -> Markup {
    html! {
        section #feedback.card {
            h1 tabindex="-1" { "Notes on your work" }
            @for Work { id, name } in &scene.own {
                @let on_it: Vec<&ItemNote> = notes.iter().filter(|note| note.item == *id).collect();
                h2 dir="auto" { (name) }
                @if on_it.is_empty() {
                    p.hint { "There are no notes on it." }
                } @else {
                    ul { @for note in on_it { li dir="auto" { (note.text) } } }
                }
            }
            @if scene.is_published {
                a #result.button.primary href={ (visitor.site.link(visitor.path())) "?from=1" } { "See the result" }
            }
        }
    }
}
