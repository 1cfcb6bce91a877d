//! The earlier votes that a request brings.

use std::collections::HashMap;

use super::cases::item_numbers;
use super::{Invalid, VoteFlaw, require};
use crate::cases::CaseList;
use crate::items::{ItemList, excerpt};
use crate::job::{Choice, EarlierVote, EarlierVotes};
use crate::measure::Measure;
use crate::names::Names;
use crate::numbers::{CaseNumber, ItemNumber};
use crate::ranking::MAX_VOTES;
use crate::wire::{GivenVote, is_name};

pub(crate) fn earlier_votes(given: &[GivenVote], items: &ItemList, cases: &CaseList) -> Result<EarlierVotes, Invalid> {
    require(given.len() <= MAX_VOTES as usize, Invalid::TooManyVotes)?;
    let cases = CaseNumber::all(cases.len()).map(|number| (cases.id(number), number)).collect();
    let mut numbers = Numbers { items: item_numbers(items), cases, judges: Names::default() };
    let numbered = |(place, vote)| numbers.of(vote).map_err(|flaw| Invalid::Vote(place, flaw));
    let votes = given.iter().enumerate().map(numbered).collect::<Result<_, _>>()?;
    Ok(EarlierVotes { judges: numbers.judges.names, votes })
}

/// The job's numbers for what a vote names.
struct Numbers {
    items: HashMap<String, ItemNumber>,
    cases: HashMap<String, CaseNumber>,
    judges: Names,
}

impl Numbers {
    fn of(&mut self, GivenVote { winner, loser, judge, tie, left, case }: &GivenVote) -> Result<EarlierVote, VoteFlaw> {
        if winner == loser {
            return Err(VoteFlaw::SameItem);
        }
        if judge.as_deref().is_some_and(|name| !is_name(name)) {
            return Err(VoteFlaw::JudgeName);
        }
        if left.as_ref().is_some_and(|left| left != winner && left != loser) {
            return Err(VoteFlaw::Left);
        }
        Ok(EarlierVote {
            winner: self.item("winner", winner)?,
            loser: self.item("loser", loser)?,
            judge: judge.as_deref().map(|name| self.judges.place_of(name)),
            is_tie: tie.unwrap_or(false),
            winner_was_left: left.as_ref().map(|left| left == winner),
            case: case.as_deref().map(|id| self.case(id)).transpose()?,
            values: None,
        })
    }

    fn case(&self, id: &str) -> Result<CaseNumber, VoteFlaw> {
        self.cases.get(id).copied().ok_or_else(|| VoteFlaw::UnknownCase(excerpt(id)))
    }

    fn item(&self, field: &'static str, id: &str) -> Result<ItemNumber, VoteFlaw> {
        self.items.get(id).copied().ok_or_else(|| VoteFlaw::UnknownItem { field, id: excerpt(id) })
    }
}

/// The votes of a job that is continued, for a job with this measure or with none.
pub(crate) fn for_measure(mut earlier: EarlierVotes, measure: Option<Measure>) -> Result<EarlierVotes, Invalid> {
    for vote in &mut earlier.votes {
        let Some(measure) = measure else {
            vote.values = None;
            continue;
        };
        let values = vote.values.ok_or(Invalid::VotesWithMeasure("continue_from"))?;
        require(values.choice(measure.better) != Choice::Right, Invalid::ContinuedTheOtherWay)?;
    }
    Ok(earlier)
}
