//! The winners, and how sure it is.

use maud::{Markup, html};

use super::{Sheet, values};
use crate::numbers::ItemNumber;
use crate::ranking::Aim;
use crate::web::card;
use crate::web::layout::listed;
use crate::wire::{Basis, JobResult, StoppedBy};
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
            return self.no_difference(result);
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
                            "This is an estimate from " (evidence(result))
                            @if self.job.cases.is_some() { ", for further cases like those that were judged" }
                            ". "
                            @match self.measure() {
                                Some(measure) => (values::slack(measure)),
                                None => "A mix-up between two that are almost equal counts as right.",
                            }
                            " "
                            (self.ending(result))
                        }
                    } @else if shown.len() > 1 {
                        p.hint { "The picks are in no particular order." }
                    }
                }
                (self.categories())
            }
        }
    }

    /// `rank` counts from 0. A proof has none, since it does not order its picks.
    fn winner(&self, number: ItemNumber, rank: Option<usize>, place: usize, of: usize) -> Markup {
        let item = self.item(number);
        let rivals = rank.zip(self.table.as_ref()).map(|(rank, table)| table.estimate.rivals(rank)).unwrap_or_default();
        let content = card::content(&item, &self.display, &format!("winner-{place}"));
        html! {
            p.place {
                @match rank {
                    Some(_) if of == 1 && rivals.is_empty() => "The winner",
                    Some(_) if of == 1 => "In the lead",
                    Some(rank) => (ordinal(rank + 1)),
                    None => "Picked",
                }
            }
            @if card::is_long(&item) {
                div.item.long tabindex="0" role="group" aria-labelledby={ "winner-" (place) } { (content) }
            } @else {
                div.item { (content) }
            }
            (self.value_of(number))
            @if let Some(code) = self.codes.get(number.index()) { p.code { "The judges knew it as No. " (code) "." } }
            @if rank.is_some() && self.job.n > 1 && self.was_never_compared(number) {
                p.close { "It was never compared, so this place is a guess." }
            } @else if !rivals.is_empty() {
                p.close {
                    "Too close to call against "
                    (listed(rivals.iter().map(|&rival| html! { bdi { (self.items.get(rival).name()) } }), MOST_RIVALS))
                    "."
                }
            }
        }
    }

    fn how_sure(&self, result: &JobResult) -> String {
        let share = about_a_chance(result.confidence);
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

    fn no_difference(&self, result: &JobResult) -> Markup {
        html! {
            section #result.card aria-label="The result" {
                p #promise { "No difference was found." }
                p.hint {
                    "Equal entries would get answers like these, so there is no winner. This is an estimate from "
                    (evidence(result)) ", and more might still show a difference. " (self.ending(result))
                }
            }
        }
    }

    fn ending(&self, result: &JobResult) -> Markup {
        html! {
            @if self.job.adaptive.open_poll == Some(true) {
                @if result.stopped_by == StoppedBy::Owner { "The host closed the poll." } @else { (words::reason(result.stopped_by)) }
                " Anyone with its link could vote, and one person with two browsers counts as two."
            } @else {
                (words::reason(result.stopped_by))
            }
        }
    }
}

pub(super) fn about_a_chance(chance: f64) -> String {
    let share = about(chance);
    if share.starts_with('<') { "under 1%".to_owned() } else { format!("about {share}") }
}

/// All the comparisons that an estimate rests on.
fn evidence(result: &JobResult) -> String {
    match result.earlier_votes {
        None => counted(result.comparisons, "comparison"),
        Some(earlier) => format!(
            "{} ({} of them from before)",
            counted(result.comparisons + earlier, "comparison"),
            grouped(earlier)
        ),
    }
}
