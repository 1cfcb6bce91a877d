//! A column's name, as words.

use crate::votes::cells::{lists, plain};

/// What is ranked.
pub(in crate::votes) const THINGS: &str = "model item system player team generator condition option candidate choice \
    stimulus object alternative competitor contestant entry variant agent method assistant fighter side bot llm";
/// What an item brought to one comparison.
pub(in crate::votes) const CONTENTS: &str =
    "response output answer text completion conversation summary translation input";
/// With [`THINGS`], the words that are also written as one, as in `hometeam` and `winnerid`.
const JOINED: &str = "a b left right first second home away white black winner loser chosen notchosen id name label \
    rank score wins win goals points";

pub(super) struct Heading {
    pub(super) plain: String,
    pub(super) words: Vec<String>,
}

impl Heading {
    pub(super) fn new(name: &str) -> Self {
        // No name is longer, and any cell may be tried as one.
        let name = &name[..name.floor_char_boundary(100)];
        Self { plain: plain(name), words: words(name) }
    }

    /// Whether the whole name is in a list of [`plain`] names.
    pub(super) fn is_in(&self, list: &str) -> bool {
        lists(list, &self.plain)
    }

    pub(super) fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| lists(list, word))
    }

    /// The other words, if one is in the list.
    pub(super) fn without(&self, list: &str) -> Option<Vec<&str>> {
        let at = self.words.iter().rposition(|word| lists(list, word))?;
        Some(self.words[..at].iter().chain(&self.words[at + 1..]).map(String::as_str).collect())
    }

    /// The word in which it differs from another name, and that name's, if there is just one.
    pub(super) fn difference<'a>(&'a self, other: &'a Self) -> Option<[&'a str; 2]> {
        let mut differing = self.words.iter().zip(&other.words).filter(|(own, other)| own != other);
        let (own, others) = differing.next()?;
        (self.words.len() == other.words.len() && differing.next().is_none()).then_some([own, others])
    }
}

/// In lower case: `system1Id` is system, 1 and id. "Not chosen" stays one word, since it means the opposite.
pub(crate) fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (at, &letter) in letters.iter().enumerate() {
        let before = at.checked_sub(1).map_or(' ', |before| letters[before]);
        let leads_small_letters = letters.get(at + 1).is_some_and(|next| next.is_lowercase());
        let starts_a_word = letter.is_uppercase() && (before.is_lowercase() || leads_small_letters);
        if starts_a_word || letter.is_numeric() != before.is_numeric() {
            spaced.push(' ');
        }
        spaced.extend(if letter.is_alphanumeric() { letter } else { ' ' }.to_lowercase());
    }
    let spaced = format!(" {}", spaced.split_whitespace().collect::<Vec<&str>>().join(" "));
    let spaced = spaced.replace(" not ", " not").replace(" non ", " not");
    spaced.split_whitespace().flat_map(|word| parts(word).unwrap_or_else(|| vec![word])).map(str::to_owned).collect()
}

/// The known words that a word is made of. It is never just letters, as `ab` is.
fn parts(word: &str) -> Option<Vec<&str>> {
    let known = || THINGS.split(' ').chain(JOINED.split(' '));
    if known().any(|known| known == word) {
        return Some(vec![word]);
    }
    let starting_with = |start: &'static str| Some([vec![start], parts(word.strip_prefix(start)?)?].concat());
    known().filter(|start| start.len() > 1).find_map(starting_with)
}
