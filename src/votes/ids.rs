//! Numbers the items. An accent may be encoded in two ways, and is the same letter in both.

use std::collections::{BTreeMap, HashMap};

use foldhash::fast::RandomState;
use unicode_normalization::UnicodeNormalization;

use super::layout::Named;
use super::report::Note;
use crate::names::Names;

/// An id without its case, its spaces, a full stop at its end, and the way in which its letters are encoded.
pub(super) fn folded(id: &str) -> String {
    id.trim_end_matches('.').nfkc().filter(|c| !c.is_whitespace()).flat_map(char::to_lowercase).collect()
}

#[derive(Default)]
pub(crate) struct Ids {
    /// A job's ids are what they are, byte for byte.
    pub(super) are_exact: bool,
    spellings: HashMap<String, u32, RandomState>,
    composed: Names,
    pub(super) labels: HashMap<u32, String>,
}

impl Ids {
    pub(crate) fn len(&self) -> usize {
        self.composed.names.len()
    }

    /// An item's number, which it is given now if it is new. Its first label stays.
    pub(crate) fn number(&mut self, Named { id, label }: Named) -> u32 {
        let number = self.spellings.get(id).copied().unwrap_or_else(|| {
            let composed = if self.are_exact { id.to_owned() } else { id.nfc().collect() };
            let number = self.composed.place_of(&composed);
            self.spellings.insert(id.to_owned(), number);
            number
        });
        if !label.is_empty() {
            self.labels.entry(number).or_insert_with(|| label.to_owned());
        }
        number
    }

    /// The ids and the labels. An id that has one spelling keeps it, since a list of items may spell it so too.
    pub(crate) fn finish(self, notes: &mut Vec<Note>) -> (Names, HashMap<u32, String>) {
        let mut spellings = vec![Vec::new(); self.len()];
        for (spelling, &number) in &self.spellings {
            spellings[number as usize].push(spelling);
        }
        let mut ids = Names::default();
        let mut joined = Vec::new();
        for (composed, spellings) in self.composed.names.iter().zip(spellings) {
            if let [only] = spellings[..] {
                ids.place_of(only);
            } else {
                ids.place_of(composed);
                joined.push(composed.clone());
            }
        }
        if !joined.is_empty() {
            notes.push(Note::Joined(joined));
        }
        let alike = if self.are_exact { Vec::new() } else { alike(&ids.names) };
        if !alike.is_empty() {
            notes.push(Note::Alike(alike));
        }
        (ids, self.labels)
    }
}

/// The groups of ids that differ only in case or spaces. They stay apart, as `aB` and `Ab` may be two keys.
fn alike(ids: &[String]) -> Vec<Vec<String>> {
    let mut groups: BTreeMap<String, Vec<&String>> = BTreeMap::new();
    for id in ids {
        groups.entry(folded(id)).or_default().push(id);
    }
    groups.into_values().filter(|group| group.len() > 1).map(|group| group.into_iter().cloned().collect()).collect()
}
