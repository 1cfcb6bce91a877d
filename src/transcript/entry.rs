//! The lines of a JSON Lines transcript. Every later release must read them.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::completed::Completed;
use super::start::Start;
use crate::items::Item;
use crate::job::{
    Choice, EarlierVote, EarlierVotes, Event, ItemNotes, Job, JudgeId, LeaseId, Misfit, NewItem, NoteId, Raise, Side,
    Values,
};
use crate::json_lines::line_of;
use crate::numbers::{CaseNumber, ItemNumber};
use crate::selection::MatchId;
use crate::wire::ComparisonId;

#[derive(Serialize, Deserialize)]
pub(super) struct Line {
    #[serde(flatten)]
    pub(super) entry: Entry,
    pub(super) at: Timestamp,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(super) enum Entry {
    Job(Box<Start>),
    Item(Listing),
    Case {
        id: String,
        /// The items that it may be asked of, unless it is for all.
        #[serde(skip_serializing_if = "Option::is_none")]
        items: Option<Vec<String>>,
    },
    /// It is spelled as an answer in which the left item won or tied.
    EarlierVote {
        judge: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        case: Option<String>,
        left: String,
        right: String,
        winner: Choice,
        /// The item that really was on the left, if that is known.
        #[serde(skip_serializing_if = "Option::is_none")]
        shown_left: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        values: Option<Values>,
    },
    Joined {
        judge: String,
    },
    Leased {
        comparison: String,
        judge: String,
        /// In a planned job.
        #[serde(skip_serializing_if = "Option::is_none")]
        r#match: Option<MatchId>,
        #[serde(skip_serializing_if = "Option::is_none")]
        case: Option<String>,
        left: String,
        right: String,
    },
    Renewed {
        comparison: String,
        judge: String,
    },
    Expired {
        comparison: String,
        judge: String,
    },
    Released {
        comparison: String,
        judge: String,
    },
    Answered {
        comparison: String,
        judge: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        case: Option<String>,
        left: String,
        right: String,
        winner: Choice,
        #[serde(skip_serializing_if = "Option::is_none")]
        values: Option<Values>,
        /// The side that a tie's coin fell on.
        #[serde(skip_serializing_if = "Option::is_none")]
        coin: Option<Side>,
        /// The item that got the vote.
        vote_for: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        note: Option<Box<str>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        item_notes: Option<Box<ItemNotes>>,
    },
    TakenBack {
        comparison: String,
        judge: String,
        /// The new comparison, of the same pair and sides, that the judge was given.
        asked_again_as: Option<String>,
    },
    Voided {
        judge: String,
    },
    Withdrawn {
        item: String,
        replacement: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        failure_bound: Option<f64>,
    },
    Restored {
        item: String,
    },
    Added {
        items: Vec<Listing>,
    },
    /// An item as it is from here on.
    Edited(Listing),
    Raised(Raise),
    Invited {
        judge: String,
    },
    /// From here on, these are the judge's own work.
    Owns {
        judge: String,
        items: Vec<String>,
    },
    Revoked {
        invite: u32,
    },
    Published,
    Unpublished,
    NotesReleased {
        /// Each is a comparison, and the side of the item that the note is on.
        withheld: Vec<(String, Side)>,
    },
    NotesWithdrawn,
    Gap {
        answers_left_out: u64,
    },
    Paused,
    Resumed,
    Cancelled,
    Completed(Box<Completed>),
}

/// What a transcript has of an item.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Listing {
    pub(super) id: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) label: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) categories: Vec<String>,
}

impl Listing {
    pub(super) fn of(item: Item, categories: Vec<String>) -> Self {
        Self { id: item.id, label: item.label, categories }
    }

    /// For an item that `job` has just taken under this number.
    fn of_new(new: &NewItem, number: ItemNumber, job: &Job) -> Result<Self, Misfit> {
        let item = serde_json::from_str(&new.line).map_err(|_| Misfit("this is not an item"))?;
        Ok(Self::of(item, job.spec().categories.of(number)))
    }

    pub(super) fn new_item(&self) -> NewItem {
        let line = line_of(&Item { label: self.label.clone(), ..Item::named(&self.id) });
        NewItem { line, categories: self.categories.clone() }
    }
}

/// The ids behind a job's numbers.
pub(super) trait Ids {
    fn item(&self, number: ItemNumber) -> String;
    fn case(&self, number: CaseNumber) -> String;
}

impl Entry {
    pub(super) fn earlier_vote(earlier: &EarlierVotes, vote: &EarlierVote, ids: &impl Ids) -> Self {
        let item_id = |item: ItemNumber| ids.item(item);
        Self::EarlierVote {
            case: vote.case.map(|case| ids.case(case)),
            judge: earlier.judge_of(vote).map(str::to_owned),
            left: item_id(vote.winner),
            right: item_id(vote.loser),
            winner: if vote.is_tie { Choice::Tie } else { Choice::Left },
            shown_left: vote.by(0).left().map(ItemNumber).map(item_id),
            values: vote.values,
        }
    }

    /// The entry for an event that `job` has just applied.
    pub(super) fn describe(id: Uuid, job: &Job, event: &Event, ids: &impl Ids) -> Result<Self, Misfit> {
        let item_id = |item: ItemNumber| ids.item(item);
        let case_of = |lease: LeaseId| job.case_of(lease).map(|case| ids.case(case));
        let name = |judge: JudgeId| job.judge_name(judge).to_owned();
        let about = |lease: LeaseId| {
            let (judge, items) = job.comparison(lease).ok_or(Misfit("there is no such comparison"))?;
            Ok((ComparisonId::of(id, job, lease).to_string(), name(judge), items))
        };
        Ok(match *event {
            Event::Created(ref spec) => Self::Job(Box::new(Start::new(id, spec))),
            Event::Joined { ref name } => Self::Joined { judge: name.clone() },
            Event::Tagged => return Err(Misfit("the start of tags has no entry")),
            Event::Leased { .. } | Event::Paired { .. } => {
                let r#match = if let Event::Leased { match_id, .. } = *event { Some(match_id) } else { None };
                let lease = LeaseId(job.next_lease().0 - 1);
                let (comparison, judge, [left, right]) = about(lease)?;
                Self::Leased {
                    comparison,
                    judge,
                    r#match,
                    case: case_of(lease),
                    left: item_id(left),
                    right: item_id(right),
                }
            }
            Event::Renewed(lease) => about(lease).map(|(comparison, judge, _)| Self::Renewed { comparison, judge })?,
            Event::Expired(lease) => about(lease).map(|(comparison, judge, _)| Self::Expired { comparison, judge })?,
            Event::Released(lease) => {
                about(lease).map(|(comparison, judge, _)| Self::Released { comparison, judge })?
            }
            Event::TakenBack(lease) => {
                let asked_again_as = job.asked_again().map(|again| ComparisonId::of(id, job, again).to_string());
                about(lease).map(|(comparison, judge, _)| Self::TakenBack { comparison, judge, asked_again_as })?
            }
            Event::Answered { lease, choice, coin, values, ref note, ref item_notes } => {
                let (comparison, judge, items) = about(lease)?;
                let vote_for = choice.side(coin).map(|side| item_id(items[side as usize]));
                let [left, right] = items.map(item_id);
                Self::Answered {
                    comparison,
                    judge,
                    case: case_of(lease),
                    left,
                    right,
                    winner: choice,
                    values,
                    coin,
                    vote_for,
                    note: note.clone(),
                    item_notes: item_notes.clone(),
                }
            }
            Event::Voided(judge) => Self::Voided { judge: name(judge) },
            Event::Withdrawn { item, replacement, failure_bound } => {
                Self::Withdrawn { item: item_id(item), replacement: replacement.map(item_id), failure_bound }
            }
            Event::Restored(item) => Self::Restored { item: item_id(item) },
            Event::Added(ref items) => {
                let numbers = (job.spec().method.n() - items.len() as u32..).map(ItemNumber);
                let listings = items.iter().zip(numbers).map(|(new, number)| Listing::of_new(new, number, job));
                Self::Added { items: listings.collect::<Result<_, _>>()? }
            }
            Event::Edited { item, ref new } => Self::Edited(Listing::of_new(new, item, job)?),
            Event::Raised(raise) => Self::Raised(raise),
            Event::Invited(judge) => Self::Invited { judge: name(judge) },
            Event::Owns { judge, ref items } => {
                Self::Owns { judge: name(judge), items: items.iter().copied().map(item_id).collect() }
            }
            Event::Revoked { invite } => Self::Revoked { invite },
            Event::Published => Self::Published,
            Event::Unpublished => Self::Unpublished,
            Event::NotesReleased { ref withheld } => {
                let named = |&NoteId(lease, side): &NoteId| (ComparisonId::of(id, job, lease).to_string(), side);
                Self::NotesReleased { withheld: withheld.iter().map(named).collect() }
            }
            Event::NotesWithdrawn => Self::NotesWithdrawn,
            Event::Gap { answers_left_out } => Self::Gap { answers_left_out },
            Event::Paused => Self::Paused,
            Event::Resumed => Self::Resumed,
            Event::Cancelled => Self::Cancelled,
            Event::Completed { .. } | Event::Estimated { .. } | Event::Checked { .. } => {
                Self::Completed(Box::new(Completed::of(job, item_id).ok_or(Misfit("the result has no item"))?))
            }
        })
    }
}
