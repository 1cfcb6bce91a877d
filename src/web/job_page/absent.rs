//! The entries that are away: those that judges keep skipping, and those that were withdrawn.

use maud::{Markup, html};
use uuid::Uuid;

use super::extras::Resting;
use super::{Extras, View, action_form};
use crate::numbers::ItemNumber;
use crate::web::entries::Naming;
use crate::web::layout::{hidden, listed};
use crate::web::session::Organiser;
use crate::words::grouped;

/// The list of entries has them all.
const MOST_SHOWN: usize = 8;

/// A button that withdraws or restores the entry with this key and name.
pub(in crate::web) fn entry_button(
    organiser: &Organiser,
    job: Uuid,
    action: &str,
    key: u32,
    name: &str,
    words: &str,
) -> Markup {
    let button = html! {
        (hidden("subject", key))
        button.plain.danger[action == "withdraw"] id={ (action) "-" (key) } aria-label={ (words) ": " (name) } { (words) }
    };
    action_form(organiser, job, action, button)
}

pub(super) fn notices(view: &View, extras: &Extras, naming: &Naming) -> Markup {
    let button = |action: &str, item: ItemNumber, words: &str| {
        entry_button(view.organiser, view.job.id, action, naming.key(item), &naming.name(item), words)
    };
    // The order of the list would give away a blind job's numbers.
    let mut resting: Vec<&Resting> = extras.resting.iter().collect();
    resting.sort_by_key(|resting| naming.key(resting.item));
    let mut restorable = extras.restorable.clone();
    restorable.sort_by_key(|&item| naming.key(item));
    let more = |count: usize| html! { @if count > MOST_SHOWN { li.hint { "and " (grouped((count - MOST_SHOWN) as u64)) " more" } } };
    html! {
        @if !resting.is_empty() {
            section #resting.notice aria-label="Entries that keep being skipped" {
                ul.lines {
                    @for Resting { item, skipped_by, may_withdraw } in resting.iter().take(MOST_SHOWN) {
                        li {
                            div {
                                strong { bdi { (naming.name(*item)) } } " keeps being skipped, by "
                                (listed(skipped_by.iter().map(|judge| html! { bdi { (judge) } }), MOST_SHOWN)) "."
                            }
                            (button("restore", *item, "It is back"))
                            @if *may_withdraw { (button("withdraw", *item, "Withdraw")) }
                        }
                    }
                    (more(resting.len()))
                }
                p.hint { "Such an entry rests: judges get it ever more rarely, until it has a vote or you say that it is back." }
            }
        }
        @if !restorable.is_empty() {
            ul #withdrawn.card.lines aria-label="Withdrawn entries" {
                @for &item in restorable.iter().take(MOST_SHOWN) {
                    li { div { bdi { (naming.name(item)) } " " span.badge { "withdrawn" } } (button("restore", item, "Bring back")) }
                }
                (more(restorable.len()))
            }
        }
    }
}
