//! The winner of each category, or while the job runs, its leader.

use maud::{Markup, html};

use super::Sheet;
use super::winners::about_a_chance;
use crate::job::CategoryWinner;
use crate::web::card;

impl Sheet {
    /// Each category that has an item left, by its name.
    pub(super) fn category_winners(&self) -> Vec<(String, CategoryWinner)> {
        let Some(table) = &self.table else { return Vec::new() };
        let names = table.category_winners("").into_iter().flatten().map(|winner| winner.name);
        names.zip(table.estimate.categories.iter().flatten().copied()).collect()
    }

    pub(in crate::web) fn categories(&self) -> Markup {
        let has_votes = self.rows().iter().any(|row| row.wins + row.ties > 0);
        let winners = self.category_winners();
        html! {
            @if has_votes && !winners.is_empty() {
                section #categories.card {
                    h2 { @if self.job.result.is_some() { "A prize for each category" } @else { "Leading in each category" } }
                    dl.prizes {
                        @for (name, winner) in &winners { (self.prize(name, *winner)) }
                    }
                    p.hint {
                        "Each is an estimate of the chance that the entry is the best of its category, or almost equal to that."
                    }
                }
            }
        }
    }

    fn prize(&self, category: &str, CategoryWinner { item, confidence }: CategoryWinner) -> Markup {
        html! {
            div {
                dt { bdi { (category) } }
                dd.entry {
                    @if let Some(url) = card::thumbnail(&self.item(item)) { img src=(url) alt="" loading="lazy" width="40" height="40"; }
                    span { (self.name(item)) }
                }
                dd.hint { "A chance of " (about_a_chance(confidence)) @if self.was_never_compared(item) { ", and it was never compared" } }
            }
        }
    }
}
