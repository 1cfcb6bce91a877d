//! What a transcript's later rows take back.

use std::collections::{BTreeSet, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::report::Note;
use super::tally::Tally;
use crate::ranking::Vote;

/// The hash of a comparison's id. Millions of ids would take too much room as text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Comparison(u64);

impl Comparison {
    pub(super) fn new(id: &str) -> Self {
        Self(BuildHasherDefault::<DefaultHasher>::new().hash_one(id))
    }
}

#[derive(Default)]
pub(super) struct Corrections {
    /// The comparison that each vote answered.
    pub(super) answered: Vec<Comparison>,
    pub(super) taken_back: HashSet<Comparison>,
    /// Judges.
    pub(super) voided: BTreeSet<u32>,
}

impl Corrections {
    /// Removes the votes that do not stand.
    pub(super) fn apply(self, Tally { votes, kept, .. }: &mut Tally) -> Option<Note> {
        if !kept.values.is_empty() {
            kept.values.resize(votes.len(), None);
        }
        if self.taken_back.is_empty() && self.voided.is_empty() {
            return None;
        }
        let before = votes.len();
        let mut answered = self.answered.iter();
        let stands = |vote: &Vote| {
            let is_taken_back = answered.next().is_some_and(|comparison| self.taken_back.contains(comparison));
            !is_taken_back && !self.voided.contains(&vote.judge)
        };
        let standing: Vec<bool> = votes.iter().map(stands).collect();
        keep(votes, &standing);
        keep(&mut kept.values, &standing);
        (votes.len() < before).then_some(Note::Corrected(before - votes.len()))
    }
}

fn keep<T>(all: &mut Vec<T>, is_kept: &[bool]) {
    let mut is_kept = is_kept.iter();
    all.retain(|_| is_kept.next() == Some(&true));
}
