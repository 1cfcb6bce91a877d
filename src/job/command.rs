//! What can be asked of a job, and what it says back.

use super::{Choice, Invitee, ItemNotes, LeaseId, Millis, NewItem, NoteId, Raise, Side, Status, Values};
use crate::numbers::{CaseNumber, ItemNumber};

/// The token that a request came with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Owner,
    /// The job's judge token, under which anyone may give a name.
    Shared,
    /// A personal link, by its number.
    Invite(u32),
}

/// Who is judging. A personal link needs no name.
#[derive(Clone, Debug)]
pub(crate) struct Caller {
    pub(crate) access: Access,
    pub(crate) name: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Answer {
    /// `None` if the comparison's id could not be read.
    pub(crate) lease: Option<LeaseId>,
    pub(crate) choice: Choice,
    /// With a measure, every answer but a skip has them, and `choice` follows from them.
    pub(crate) values: Option<Values>,
    pub(crate) note: Option<Box<str>>,
    pub(crate) item_notes: Option<Box<ItemNotes>>,
}

impl Answer {
    pub(crate) fn plain(lease: LeaseId, choice: Choice) -> Self {
        Self { lease: Some(lease), choice, values: None, note: None, item_notes: None }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Command {
    /// Claims a name that nobody in the job has yet.
    Join(Caller),
    Lease {
        caller: Caller,
        limit: usize,
    },
    Answer {
        caller: Caller,
        answers: Vec<Answer>,
        next: usize,
    },
    /// Renews the caller's leases, since they are still at them.
    Keep(Caller),
    Release(Caller),
    /// Naming the lease makes a repeated request harmless.
    TakeBack {
        caller: Caller,
        lease: Option<LeaseId>,
    },
    Void {
        name: String,
    },
    Withdraw {
        item: ItemNumber,
    },
    Restore {
        item: ItemNumber,
    },
    Add(Vec<NewItem>),
    Edit {
        item: ItemNumber,
        new: NewItem,
    },
    Raise(Raise),
    Invite(Vec<Invitee>),
    Revoke {
        invite: u32,
    },
    Pause,
    Resume,
    Cancel,
    /// Ends the job with an estimate from the votes so far, or with its checks as they stand.
    Finish,
    Publish,
    Unpublish,
    ReleaseNotes {
        withheld: Vec<NoteId>,
    },
    WithdrawNotes,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Reply {
    pub(crate) outcomes: Vec<Outcome>,
    pub(crate) offers: Vec<Offer>,
    /// With a quota: the votes that the caller may still give.
    pub(crate) votes_left: Option<u32>,
}

/// A comparison that is out on lease.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offer {
    pub(crate) lease: LeaseId,
    pub(crate) left: ItemNumber,
    pub(crate) right: ItemNumber,
    pub(crate) case: Option<CaseNumber>,
    /// The side of the new item, if the other is kept from the judge's last comparison.
    pub(crate) new: Option<Side>,
    pub(crate) expires_at: Millis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Accepted,
    Duplicate,
    Conflict,
    Late,
    Unknown,
}

/// Why a command changed nothing.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("the job is {}, so this can no longer be done", .0.name())]
    Over(Status),
    #[error("there is no result to publish until the job has finished")]
    NoResult,
    #[error("judge is required: give the name of the person or rig")]
    NameMissing,
    #[error("someone is already judging as {0}")]
    NameTaken(String),
    #[error("judge names someone with a personal link: use that link, or another name")]
    NameReserved,
    #[error("judge must be left out, or be the name that this personal link was made for")]
    NotYourName,
    #[error("this personal link was revoked: ask the organiser for a new one")]
    Revoked,
    #[error("the organiser has left out this judge's answers, so no more are taken")]
    Voided,
    #[error("judge names nobody who has joined this job")]
    NoSuchJudge,
    #[error("this job has no personal link with that number")]
    NoSuchInvite,
    #[error("only a personal link has work of its own to read notes on")]
    NoPersonalLink,
    #[error("the organiser has not released the notes")]
    NotesNotReleased,
    #[error("notes can be released once the job has ended")]
    NotesTooEarly,
    #[error("withhold has an id that is no note's: take them from the list of notes")]
    NoSuchNote,
    #[error("there is no answer to take back: only a judge's last one can be, once")]
    NothingToTakeBack,
    #[error("only the bracket, adaptive and baseline strategies take corrections")]
    NotCorrectable,
    #[error("only the adaptive strategy takes {0}: start a new job")]
    OnlyAdaptive(&'static str),
    #[error("an estimate takes at most 10000 items, withdrawn ones included: add fewer")]
    TooManyItems,
    #[error("a job has at most 100 categories: use those that it has")]
    TooManyCategories,
    #[error("this job has no per_judge, so its judges already have no limit: leave it out")]
    NoQuota,
    #[error("{0} can only be raised: give from {1} to 1000000")]
    NotRaised(&'static str, u32),
    #[error("item is the last one left for the picks: finish or cancel the job instead")]
    LastItem,
    #[error("item is the baseline, or its last candidate: finish or cancel the job instead")]
    NeededForChecks,
    #[error(
        "standings take at most 10000 compared items and a million votes, and this job has more: read its transcript"
    )]
    TooLargeToEstimate,
    #[error("the job has its limit of 10000 judges or personal links: use a name that has already joined")]
    TooManyJudges,
    #[error("the job has its limit of 100000 comparisons out on lease: answer some, or wait until they expire")]
    TooManyLeases,
    #[error("too many comparisons were skipped, abandoned or taken back: ask the owner to pause and resume the job")]
    TooLittleProgress,
}
