//! The one match that every strategy is built from.

use serde::{Deserialize, Serialize};

/// When a match ends: one item leads by `margin`, or cannot be caught within `max_votes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rule {
    /// The lead that ends the match.
    pub margin: u32,
    /// The most votes in the match. Always odd.
    pub max_votes: u32,
}

impl Rule {
    pub(crate) const SINGLE_VOTE: Self = Self { margin: 1, max_votes: 1 };

    /// Plain majority of an odd number of votes.
    pub(crate) fn majority(votes: u32) -> Self {
        Self { margin: votes / 2 + 1, max_votes: votes }
    }

    pub(crate) fn is_sound(self) -> bool {
        self.max_votes % 2 == 1 && self.max_votes < 1 << 28 && (1..=self.max_votes / 2 + 1).contains(&self.margin)
    }

    /// The fewest further votes that could end the match; 0 once it has ended.
    pub(crate) fn wanted(self, Tally([first, second]): Tally) -> u32 {
        let to_margin = self.margin.saturating_sub(first.abs_diff(second));
        let to_majority = (self.max_votes / 2 + 1).saturating_sub(first.max(second));
        to_margin.min(to_majority)
    }
}

/// One of the two items in a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contender {
    /// The first of [`Match::items`].
    First,
    /// The second of [`Match::items`].
    Second,
}

impl Contender {
    pub(crate) fn first_if(condition: bool) -> Self {
        if condition { Self::First } else { Self::Second }
    }
}

/// The votes for the first and the second contender.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tally(pub(crate) [u32; 2]);

impl Tally {
    pub(crate) fn add(&mut self, contender: Contender) {
        self.0[contender as usize] += 1;
    }

    /// Who is ahead. The first contender takes a level score, which is how the earlier of two copies wins.
    pub(crate) fn leader(self) -> Contender {
        Contender::first_if(self.0[0] >= self.0[1])
    }

    pub(crate) fn total(self) -> u32 {
        self.0[0] + self.0[1]
    }

    /// The votes for whoever is behind.
    pub(crate) fn dissent(self) -> u32 {
        self.0[0].min(self.0[1])
    }
}

/// The part of a strategy that a match belongs to. The numbers are part of the storage format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Bracket = 0,
    Reduction = 1,
    Tester = 2,
    Qualifiers = 3,
    Tournament = 4,
}

/// A match's place in its strategy, whatever the order of play. It fits the 53 bits of a JSON number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct MatchId(pub(crate) u64);

impl MatchId {
    /// `group` is a set, a seat, a phase or a pick; `place` is a knockout's node or a test's query.
    pub(crate) fn new(part: Part, group: u32, place: u32) -> Self {
        Self((part as u64) << 48 | u64::from(group) << 28 | u64::from(place))
    }

    pub(crate) fn is_in(self, part: Part) -> bool {
        self.0 >> 48 == part as u64
    }

    pub(crate) fn group(self) -> u32 {
        (self.0 >> 28 & 0xF_FFFF) as u32
    }

    pub(crate) fn place(self) -> u32 {
        (self.0 & 0xFFF_FFFF) as u32
    }
}

/// Two items and the votes on them so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Match {
    pub(crate) id: MatchId,
    pub(crate) items: [u32; 2],
    pub(crate) rule: Rule,
    pub(crate) tally: Tally,
}

impl Match {
    pub(crate) fn new(id: MatchId, items: [u32; 2], rule: Rule) -> Self {
        Self { id, items, rule, tally: Tally::default() }
    }

    /// The two items, always different. Show them to a judge on random sides.
    pub fn items(&self) -> [u32; 2] {
        self.items
    }

    /// The votes that are sure to be needed, and so can be asked for at once; 0 when the match is decided.
    pub fn wanted(&self) -> u32 {
        self.rule.wanted(self.tally)
    }

    /// Counts a vote for the better item. A decided match ignores it.
    pub fn vote(&mut self, better: Contender) {
        if self.wanted() > 0 {
            self.tally.add(better);
        }
    }

    pub(crate) fn leading_item(&self) -> u32 {
        self.items[self.tally.leader() as usize]
    }
}
