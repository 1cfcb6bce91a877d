//! The form's choice of who judges: whoever has the link, people on a list, or anyone in a poll.

use maud::{Markup, html};

use super::draft::Draft;
use super::questions::choice;
use super::reading;
use super::roster::{Person, Roster};
use crate::items::NO_COLUMN;
use crate::job::Size;
use crate::web::layout::listed;
use crate::words::grouped;

pub(super) const WHO: &str = "who";
pub(super) const NAMES: &str = "names";
const AUTHOR_COLUMN: &str = "author_column";
/// From so many people on, the choice is unfolded.
const CROWD: u32 = 12;
const MOST_NAMED: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Who {
    Link,
    Roster,
    Poll,
}

impl Who {
    pub(super) fn value(self) -> &'static str {
        match self {
            Self::Link => "link",
            Self::Roster => "roster",
            Self::Poll => "poll",
        }
    }
}

impl Draft {
    fn chosen(&self) -> Who {
        [Who::Roster, Who::Poll].into_iter().find(|who| who.value() == self.field(WHO)).unwrap_or(Who::Link)
    }

    /// The form offers the choice only for an estimate.
    pub(super) fn who(&self, size: Size) -> Who {
        if self.wants_estimate(size) { self.chosen() } else { Who::Link }
    }

    pub(super) fn author_column(&self) -> Option<&String> {
        match self.field(AUTHOR_COLUMN) {
            NO_COLUMN => None,
            chosen => self.columns.all().find(|column| *column == chosen).or(self.columns.authors()),
        }
    }
}

/// The script swaps the parts that have an id with the preview.
pub(super) fn question(draft: &Draft) -> Markup {
    let option = |who: Who, words: [&str; 2]| choice("radio", WHO, who.value(), draft.chosen() == who, words);
    let is_crowd = draft.people().is_ok_and(|people| people >= CROWD);
    let is_called_for = draft.chosen() != Who::Link || draft.columns.authors().is_some() || is_crowd;
    html! {
        details #who.for-estimate open[is_called_for] {
            summary { "A list of names, or an open poll" }
            (option(Who::Link, ["Whoever has the link", "Each gives a name."]))
            (option(Who::Roster, ["People on a list", "Each gets a link, and is never shown their own work."]))
            div.follow-up.for-roster {
                div #authors { (authors(draft)) }
                label.field {
                    "Their names, one a line"
                    textarea name=(NAMES) rows="3" dir="auto" { "\n" (draft.field(NAMES)) }
                }
                div #roster aria-live="polite" { @if let Some(roster) = &draft.roster { (found(draft, roster)) } }
            }
            (option(Who::Poll, ["Anyone, in an open poll", "One link, and no name is asked. It runs until you close it."]))
        }
    }
}

fn authors(draft: &Draft) -> Markup {
    let columns = draft.columns.all().map(|column| (column.clone(), column.as_str()));
    let guess = draft.columns.authors().map(|column| format!("Work it out: {column}"));
    let guessed = guess.iter().map(|words| (String::new(), words.as_str()));
    // Left empty, the field takes up the guess of a list that is added later.
    let none = if guess.is_some() { NO_COLUMN } else { "" };
    let options = guessed.chain([(none.to_owned(), "No column")]).chain(columns);
    html! {
        @if draft.columns.all().next().is_some() {
            (reading::select(draft, "Who made each entry is in", AUTHOR_COLUMN, options))
            p.hint { "Everyone in that column judges, unless you give names below." }
        }
    }
}

fn names<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> Markup {
    listed(names.map(|name| html! { bdi { (name) } }), MOST_NAMED)
}

fn found(draft: &Draft, roster: &Roster) -> Markup {
    let those = |is_one: fn(&Person) -> bool| -> Vec<&String> {
        roster.people.iter().filter(|person| is_one(person)).map(|person| &person.name).collect()
    };
    let count = roster.people.len();
    let without = those(|person| person.own.is_empty());
    let with_several = those(|person| person.own.len() > 1);
    html! {
        @if count > 0 {
            p {
                strong { (grouped(count as u64)) @if count == 1 { " person" } @else { " people" } } ": "
                (names(roster.people.iter().map(|person| &person.name))) "."
            }
            p.hint {
                @if without.len() == count {
                    "No name matches an entry or its author, so anyone may be shown any entry."
                } @else {
                    "Own work was found for " (grouped((count - without.len()) as u64)) " of " (grouped(count as u64)) "."
                }
                @if !with_several.is_empty() { " More than one entry: " (names(with_several.into_iter())) "." }
            }
            @if (1..count).contains(&without.len()) {
                p.notice { "No entry matches " (names(without.into_iter())) ". They may be shown any entry." }
            }
            @if !roster.repeated.is_empty() {
                p.notice { "Given twice, and counted once: " (names(roster.repeated.iter())) ". Add an initial if they are two people." }
            }
            @if roster.has_telling_names && draft.filled("blind").is_none() {
                p.notice { "The entries' names tell judges who made them. Tick “Blind” to show numbers." }
            }
        }
    }
}

/// Offered where the sheet says where each entry stands.
pub(super) fn walking(draft: &Draft) -> Markup {
    let is_ticked = draft.filled("keep_one").is_some();
    let words =
        ["Judges walk from table to table", "Each pair keeps one entry of their last, so it takes one new visit."];
    html! {
        div #walking.for-estimate {
            @if is_ticked || draft.columns.place().is_some() { (choice("checkbox", "keep_one", "yes", is_ticked, words)) }
        }
    }
}
