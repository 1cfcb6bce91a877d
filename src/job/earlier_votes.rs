//! Votes from before a job. The JSON form of these types is a storage format.

use serde::{Deserialize, Serialize};

use super::Values;
use crate::numbers::{CaseNumber, ItemNumber};
use crate::ranking::Vote;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct EarlierVotes {
    pub(crate) judges: Vec<String>,
    pub(crate) votes: Vec<EarlierVote>,
}

impl EarlierVotes {
    pub(crate) fn judge_of(&self, vote: &EarlierVote) -> Option<&str> {
        Some(self.judges.get(vote.judge? as usize)?)
    }
}

/// It is stored as an array, since there may be a million.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "StoredVote", into = "StoredVote")]
pub(crate) struct EarlierVote {
    pub(crate) winner: ItemNumber,
    pub(crate) loser: ItemNumber,
    /// A place in [`EarlierVotes::judges`].
    pub(crate) judge: Option<u32>,
    pub(crate) is_tie: bool,
    /// `None` if the sides are not known.
    pub(crate) winner_was_left: Option<bool>,
    pub(crate) case: Option<CaseNumber>,
    /// In a job with a measure: the readings, with the winner's as the left one.
    pub(crate) values: Option<Values>,
}

impl EarlierVote {
    /// A vote of the model's, with its judge's place in [`EarlierVotes::judges`].
    pub(crate) fn of(vote: Vote, judge: Option<u32>) -> Self {
        Self {
            winner: ItemNumber(vote.winner),
            loser: ItemNumber(vote.loser),
            judge,
            is_tie: vote.is_tie,
            winner_was_left: vote.winner_was_left,
            case: vote.case().map(CaseNumber),
            values: None,
        }
    }

    /// The same with its readings, as they were shown.
    pub(crate) fn with_values(self, shown: Option<Values>) -> Self {
        let swapped = shown.map(|Values { left, right }| Values { left: right, right: left });
        Self { values: if self.winner_was_left == Some(false) { swapped } else { shown }, ..self }
    }

    pub(crate) fn values_as_shown(self) -> Option<Values> {
        // Swapping twice gives them back.
        self.with_values(self.values).values
    }

    /// As the model takes it, with its number for the judge.
    pub(crate) fn by(self, judge: u32) -> Vote {
        let Self { winner, loser, is_tie, winner_was_left, case, .. } = self;
        Vote { is_tie, judge, winner_was_left, ..Vote::win(winner.0, loser.0) }.with_case(case.map(u32::from))
    }
}

/// Format 2 has neither a side, a case nor values. A vote that has one of them has those before it, which may be null.
#[derive(Serialize, Deserialize)]
struct StoredVote(
    ItemNumber,
    ItemNumber,
    Option<u32>,
    bool,
    #[serde(default, skip_serializing_if = "Option::is_none")] Option<Option<bool>>,
    #[serde(default, skip_serializing_if = "Option::is_none")] Option<Option<CaseNumber>>,
    #[serde(default, skip_serializing_if = "Option::is_none")] Option<Values>,
);

impl From<StoredVote> for EarlierVote {
    fn from(StoredVote(winner, loser, judge, is_tie, side, case, values): StoredVote) -> Self {
        Self { winner, loser, judge, is_tie, winner_was_left: side.flatten(), case: case.flatten(), values }
    }
}

impl From<EarlierVote> for StoredVote {
    fn from(EarlierVote { winner, loser, judge, is_tie, winner_was_left, case, values }: EarlierVote) -> Self {
        let case = (case.is_some() || values.is_some()).then_some(case);
        let side = (winner_was_left.is_some() || case.is_some()).then_some(winner_was_left);
        Self(winner, loser, judge, is_tie, side, case, values)
    }
}
