//! When two spellings are one person, and when an entry is called after them.

use unicode_normalization::UnicodeNormalization;

use crate::items::Item;

/// What two spellings of a name share: "Silva, Ana", "ana_silva" and "Ana Silva" are one person.
pub(in crate::web) fn likeness(name: &str) -> String {
    let lower = name.to_lowercase().nfc().collect::<String>();
    let (last, first) = lower.split_once(',').unwrap_or(("", &lower));
    let is_gap = |letter: char| letter.is_whitespace() || letter.is_ascii_punctuation();
    let words: Vec<&str> = first.split(is_gap).chain(last.split(is_gap)).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { lower.clone() } else { words.join(" ") }
}

/// The names of people that an id or a label could be, as "Ana Silva - essay.txt" could be Ana Silva.
pub(in crate::web) fn namesakes(name: &str) -> impl Iterator<Item = String> {
    let is_ending = |ending: &str| ending.len() <= 4 && ending.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let stem = name.rsplit_once('.').filter(|(_, ending)| is_ending(ending)).map(|(stem, _)| stem);
    let parts = stem.into_iter().flat_map(|stem| stem.split(" - ").chain([stem]));
    parts.chain([name]).map(likeness)
}

/// The likenesses of those whom the entry could be called after.
pub(in crate::web) fn called_after(item: &Item) -> impl Iterator<Item = String> {
    [&item.id].into_iter().chain(&item.label).flat_map(|name| namesakes(name))
}
