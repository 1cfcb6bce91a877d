//! A command line with placeholders, such as `./compare {left} {right}`.

use anyhow::ensure;

use crate::items::Item;

/// The program and its arguments.
pub(crate) struct Line(pub(crate) Vec<String>);

impl Line {
    pub(crate) fn has(&self, placeholder: &str) -> bool {
        self.0.iter().any(|word| word.contains(placeholder))
    }

    pub(crate) fn names_sides(&self) -> bool {
        self.has("{left}") || self.has("{right}")
    }

    /// The words to run. `ids` holds each placeholder with the id that takes its place.
    pub(super) fn filled(&self, ids: &[(&str, &str)], case: Option<&Item>) -> anyhow::Result<Vec<String>> {
        let mut ids = ids.to_vec();
        match case {
            Some(case) => ids.push(("{case}", &case.id)),
            None => ensure!(!self.has("{case}"), "the command has {{case}}, but this job has no cases"),
        }
        Ok(self.0.iter().map(|word| fill(word, &ids)).collect())
    }
}

/// Replaces placeholders in one pass, so that an id which looks like one stays as it is.
fn fill(word: &str, ids: &[(&str, &str)]) -> String {
    let found = ids.iter().filter_map(|&(placeholder, id)| Some((word.find(placeholder)?, placeholder, id)));
    let Some((start, placeholder, id)) = found.min() else { return word.to_owned() };
    format!("{}{id}{}", &word[..start], fill(&word[start + placeholder.len()..], ids))
}
