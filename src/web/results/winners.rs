//! The winners, and how sure it is.

use maud::{Markup, html};

use super::Sheet;
use crate::numbers::ItemNumber;
use crate::ranking::Aim;
use crate::web::card;
use crate::web::layout::listed;
use crate::wire::{Basis, JobResult};
use crate::words::{self, about, counted, grouped, ordinal};

/// The most winners that are shown as cards. The rest are named.
const MOST_CARDS: usize = 12;
/// A full ranking opens with so many.
const PODIUM: usize = 3;
const MOST_RIVALS: usize = 3;

impl Sheet {
    pub(in crate::web) fn winners(&self) -> Markup {
        let Some(result) = &self.job.result else { return html! {} };
        if let Some(checks) = &self.checks {
            return self.verdict(checks, result);
        }
        if result.no_difference {
            return no_difference(result);
        }
        let is_estimate = result.basis == Basis::Estimate;
        let shown: Vec<ItemNumber> = match self.job.aim() {
            Aim::Picks { .. } => self.picks.clone(),
            Aim::Order => self.rows().iter().take(PODIUM).map(|row| row.item).collect(),
            Aim::Bins(_) | Aim::Limits(_) => Vec::new(),
        };
        html! {
            section #result aria-label="The result" {
                ol.winners.one[shown.len() == 1].ranked[is_estimate] {
                    @for (place, &number) in shown.iter().take(MOST_CARDS).enumerate() {
                        li.card.winner { (self.winner(number, is_estimate.then_some(place), place, shown.len())) }
                    }
                }
                div.card {
                    @if shown.len() > MOST_CARDS {
                        h2 { "Also picked" }
                        (self.names(&shown[MOST_CARDS..], 0))
                    }
                    p #promise {
                        @if is_estimate { (self.how_sure(result)) } @else { (words::promise(&self.job).unwrap_or_default()) }
                    }
                    @if is_estimate {
                        p.hint {
                            "This is an estimate from " (counted(result.comparisons, "comparison"))
                            @if self.job.cases.is_some() { ", for further cases like those that were judged" }
                            ". A mix-up between two that are almost equal counts as right. "
                            (words::reason(result.stopped_by))
                        }
                    } @else if shown.len() > 1 {
                        p.hint { "The picks are in no particular order." }
                    }
                }
            }
        }
    }

    /// `rank` counts from 0. A proof has none, since it does not order its picks.
    fn winner(&self, number: ItemNumber, rank: Option<usize>, place: usize, of: usize) -> Markup {
        let item = self.item(number);
        let rivals = rank.map(|rank| self.rivals(rank)).unwrap_or_default();
        let content = card::content(&item, &self.display, &format!("winner-{place}"));
        html! {
            p.place {
                @match rank {
                    Some(_) if of == 1 && rivals.is_empty() => "The winner",
                    Some(_) if of == 1 => "In the lead",
                    Some(rank) => (ordinal(rank + 1)),
                    None => "Picked",
                }
                @if let Some(code) = self.codes.get(number.index()) { " · No. " (code) }
            }
            @if card::is_long(&item) {
                div.item.long tabindex="0" role="group" aria-labelledby={ "winner-" (place) } { (content) }
            } @else {
                div.item { (content) }
            }
            @if !rivals.is_empty() {
                p.close {
                    "Too close to call against "
                    (listed(rivals.iter().map(|&rival| html! { bdi { (self.items.get(rival).name()) } }), MOST_RIVALS))
                    "."
                }
            }
        }
    }

    /// The items that could well hold this place, while its holder could well hold theirs.
    fn rivals(&self, place: usize) -> Vec<ItemNumber> {
        let rows = self.rows();
        let could_hold =
            |row: usize, place: usize| (rows[row].rank_low..=rows[row].rank_high).contains(&(place as u32 + 1));
        let others = (0..rows.len()).filter(|&other| other != place && place < rows.len());
        others
            .filter(|&other| could_hold(other, place) && could_hold(place, other))
            .map(|other| rows[other].item)
            .collect()
    }

    fn how_sure(&self, result: &JobResult) -> String {
        let share = about(result.confidence);
        let share = if share.starts_with('<') { "under 1%".to_owned() } else { format!("about {share}") };
        let n = self.job.items_left();
        match self.job.aim() {
            aim if aim.is_trivial(n) => "There were no more entries than places.".to_owned(),
            Aim::Picks { picks: 1, top_k } => {
                format!("The chance that {} really is {} is {share}.", result.item.name(), words::target(top_k, n))
            }
            Aim::Picks { picks, top_k } if picks == top_k => {
                format!("The chance that these really are the best {} of {} is {share}.", grouped(picks), grouped(n))
            }
            Aim::Picks { picks, top_k } => {
                format!("The chance that these {} are all {} is {share}.", grouped(picks), words::target(top_k, n))
            }
            Aim::Bins(_) | Aim::Limits(_) => format!("We expect {share} of the entries to be in the right group."),
            Aim::Order => format!("Take any two entries: the chance that they are in the right order is {share}."),
        }
    }
}

fn no_difference(result: &JobResult) -> Markup {
    html! {
        section #result.card aria-label="The result" {
            p #promise { "No difference was found." }
            p.hint {
                "Equal entries would get answers like these, so there is no winner. This is an estimate from "
                (counted(result.comparisons, "comparison")) ", and more might still show a difference. "
                (words::reason(result.stopped_by))
            }
        }
    }
}
