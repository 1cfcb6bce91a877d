//! Two items to choose between, laid out for what they are.

use maud::{Markup, html};

use super::scene::Scene;
use super::values::{self, Mistyped};
use crate::items::Item;
use crate::media::Kind;
use crate::web::card;
use crate::web::layout::hidden;
use crate::wire::{Comparison, Side};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    Cards,
    /// Nothing but pictures, which get the whole screen.
    Pictures,
    /// Long texts, whose buttons stay in reach.
    Reading,
}

/// A side's value, key and arrow, and its name where left and right may stand above each other.
const SIDES: [[&str; 4]; 2] = [["left", "ArrowLeft", "←", "A"], ["right", "ArrowRight", "→", "B"]];

impl Layout {
    pub(super) fn of(Comparison { left, right, .. }: &Comparison, Scene { display, measure, .. }: &Scene) -> Self {
        let is_picture = |item: &&Item| {
            card::media_of(item) == Some(Kind::Picture) && item.text.is_none() && item.fields(&display.show).is_empty()
        };
        match [left, right] {
            items if items.iter().all(is_picture) && measure.is_none() => Self::Pictures,
            items if items.into_iter().any(card::is_long) => Self::Reading,
            _ => Self::Cards,
        }
    }
}

fn button([side, key, arrow, _]: [&str; 4], words: &str, item: &Item) -> Markup {
    html! {
        button.primary name="winner" value=(side) data-key=(key) aria-keyshortcuts=(key) aria-label={ (words) ": " (item.name()) } {
            (words)
            kbd aria-hidden="true" { (arrow) }
        }
    }
}

/// Names a long text, and leads to the other where they stand one above the other.
fn signpost(letter: &str, noun: &str) -> Markup {
    let other = if letter == "A" { "B" } else { "A" };
    html! {
        p.which id={ "text-" (letter) } {
            (noun) " " (letter)
            a href={ "#text-" (other) } { "Go to " (noun.to_lowercase()) " " (other) }
        }
    }
}

/// Whether the two are known only by their places: blind outputs, which judges need no number to find.
fn are_unnamed(Comparison { case, left, right, blind, .. }: &Comparison) -> bool {
    *blind && case.is_some() && [left, right].iter().all(|item| item.text.is_some() || item.media_url.is_some())
}

/// The two items as the page names them, each with its side.
fn sides(comparison: &Comparison) -> impl Iterator<Item = (Item, [&'static str; 4])> {
    let named = |(item, side @ [.., letter]): (&Item, [&'static str; 4])| {
        (if are_unnamed(comparison) { card::unnamed(item.clone(), letter) } else { item.clone() }, side)
    };
    [&comparison.left, &comparison.right].into_iter().zip(SIDES).map(named)
}

/// Each side's value, and what the page calls its item.
pub(super) fn names(comparison: &Comparison, layout: Layout) -> impl Iterator<Item = (&'static str, String)> {
    let is_lettered = layout == Layout::Reading && !are_unnamed(comparison);
    sides(comparison).map(move |(item, [side, .., letter])| {
        (side, if is_lettered { format!("{letter} ({})", item.name()) } else { item.name().to_owned() })
    })
}

/// For a walking judge: whether this side's item is new, or kept from their last pair.
fn is_new(comparison: &Comparison, side: &str) -> Option<bool> {
    comparison.new.map(|new| (new == Side::Left) == (side == "left"))
}

pub(super) fn contenders(
    comparison: &Comparison,
    scene: &Scene,
    layout: Layout,
    mistyped: Option<&Mistyped>,
) -> Markup {
    let display = &scene.display;
    let noun = if comparison.case.is_some() { "Output" } else { "Text" };
    html! {
        (hidden("comparison", &comparison.id))
        p #unloaded.notice.bad hidden { "A picture did not load. Reload the page, or skip this pair." }
        @if let Some(case) = &comparison.case { (card::case(case, display)) }
        div.contenders {
            @for (item, side @ [id, .., letter]) in sides(comparison) {
                @let is_new = is_new(comparison, id);
                section.card.item.contender.bare[card::is_bare(&item, display)].unnamed[are_unnamed(comparison)]
                    aria-labelledby={ @if is_new.is_some() { "step-" (id) " " } (id) }
                {
                    @if let Some(is_new) = is_new {
                        p.step.new[is_new] id={ "step-" (id) } { @if is_new { "New" } @else { "Seen last time" } }
                    }
                    @if layout == Layout::Reading { (signpost(letter, noun)) }
                    (card::content(&item, display, id))
                    @if let Some(measure) = &scene.measure {
                        (values::field(measure, id, mistyped))
                    } @else if layout != Layout::Reading {
                        (button(side, "This one", &item))
                    }
                }
            }
        }
    }
}

/// The buttons for long texts.
pub(super) fn choices(comparison: &Comparison) -> Markup {
    html! {
        div.choices {
            @for (item, side @ [.., letter]) in sides(comparison) {
                (button(side, &format!("Choose {letter}"), &item))
            }
        }
    }
}
