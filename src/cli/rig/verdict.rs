//! What a judge makes of a comparison.

use std::cmp::Ordering;

use crate::measure::Better;
use crate::wire::{Answer, MAX_NOTE_CHARS, Values, Winner};

/// A judge's answer to one comparison.
#[derive(Debug, PartialEq)]
pub(crate) struct Verdict {
    pub(crate) winner: Winner,
    pub(crate) note: Option<String>,
    /// The left item's and the right one's, if they were measured.
    pub(crate) readings: Option<[f64; 2]>,
}

impl From<Winner> for Verdict {
    fn from(winner: Winner) -> Self {
        Self { winner, note: None, readings: None }
    }
}

impl Verdict {
    /// A long note is no reason to lose a clear vote, so it is cut short.
    pub(super) fn new(winner: Winner, note: Option<String>) -> Self {
        Self { note: note.map(|note| shortened(note, MAX_NOTE_CHARS)), ..winner.into() }
    }

    pub(super) fn of_readings([left, right]: [f64; 2], better: Better) -> Self {
        let winner = match better.order(left, right) {
            Ordering::Greater => Winner::Left,
            Ordering::Less => Winner::Right,
            Ordering::Equal => Winner::Tie,
        };
        Self { readings: Some([left, right]), ..winner.into() }
    }

    /// A job that `takes_values` decides who won. Any other keeps the readings beside the winner.
    pub(super) fn answer(self, comparison: String, takes_values: bool) -> Answer {
        match self.readings.map(|[left, right]| Values { left, right }) {
            Some(values) if takes_values => Answer::of_values(comparison, values),
            values => Answer { values, note: self.note, ..Answer::new(comparison, self.winner) },
        }
    }
}

/// At most so many characters, with a mark if some were left out.
pub(super) fn shortened(text: String, most: usize) -> String {
    const MARK: &str = " [cut short]";
    if text.chars().count() <= most {
        return text;
    }
    text.chars().take(most - MARK.len()).chain(MARK.chars()).collect()
}
