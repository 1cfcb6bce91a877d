//! What can be wrong with a request. A field is known by its name in the API.

use crate::items::Flaw;
use crate::media::{Unfit, Unshown};
use crate::selection::PlanError;
use crate::wire::Strategy;
use crate::{baseline, cases, ranking};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Invalid {
    // Any field.
    OutOfRange {
        field: &'static str,
        least: u64,
        most: u64,
    },
    TooLong {
        field: &'static str,
        most: usize,
    },

    // The goal.
    Proof(PlanError),
    Estimate(ranking::Error),
    AdaptiveWithErrorRate,
    ErrorRateMissing(Strategy),
    ConstantsWithoutProof,
    NeedsAdaptive(&'static str),
    TwoAims(&'static str, &'static str),
    TopKMissing,
    TopKTwice,
    TopFraction,
    MoreBinsThanItems(u32),
    BinName(usize),
    BinSizesMixed,
    /// With their total.
    BinShares(f64),
    BinLimits,
    Unit,
    MeasureWithProof,
    /// With the field that brings them.
    VotesWithMeasure(&'static str),
    LimitBelowBudget,

    // A baseline.
    Baseline(baseline::Error),
    /// With the field that calls for it.
    BaselineMissing(&'static str),
    NotWithBaseline(&'static str),
    /// With the field that would bring them.
    EarlierVotesWithBaseline(&'static str),
    PanelOnBaselineCases,
    UnknownBaseline(String),
    NoCaseWithBaseline(String),
    NextRoundOfChecks,

    // The rest of a request for a job.
    ItemsMissing,
    LeaseSeconds,
    BlindWithOutsideMedia,
    TooManyShown,
    ShownTwice,
    ShownUnknown(String),
    /// These two have the field.
    NoCategories(String),
    TooManyCategories(String),
    /// With the item's id.
    Category(String),
    UploadMissing(String),
    /// With the case's place, and the id that it lists.
    OutputOfNoItem(usize, String),
    ItemWithoutCase(String),
    /// A case cannot be added to those of the job that is continued.
    AddedCase(cases::Unfit),
    TooManyVotes,
    Vote(usize, VoteFlaw),
    ContinuedWithItems,
    ContinuedMissing,
    ContinuedTooLarge,
    ContinuedTheOtherWay,
    NothingLeftToAsk,
    Webhook(WebhookFlaw),

    // Changes to the items.
    AddedTwice {
        id: String,
        is_withdrawn: bool,
    },
    AddedTooLarge,
    AddedWithoutOutputs,
    NothingToEdit,
    Edited(Flaw),

    // Personal links.
    TooManyInvitees,
    /// With the judge's place.
    InviteeName(usize),
    InvitedTwice(String),
    OwnUnknown {
        judge: String,
        id: String,
    },

    // Other requests.
    JudgeName,
    WaitSeconds,
    TooManyAnswers,
    /// With the answer's place, and the field.
    LongNote(usize, &'static str),
    Answer(usize, AnswerFlaw),
    /// With the field that names it.
    UnknownItem(&'static str),
    UnknownCase,
    UnknownGroup,
    HalfAGroup,
    Cursor,
    CursorOutdated,
    Upload(UploadFlaw),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AnswerFlaw {
    NotFinite,
    WinnerMissing,
    ValuesWanted,
    SkipWithValues,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum VoteFlaw {
    UnknownItem { field: &'static str, id: String },
    UnknownCase(String),
    SameItem,
    JudgeName,
    Left,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum WebhookFlaw {
    SecretAlone,
    Url,
    /// The operator does not allow it, for this reason.
    Target(&'static str),
    Secret,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UploadFlaw {
    NoMedia,
    Unshown(Unshown),
    Unfit(Unfit),
    NoMemory,
    /// A stored picture has no rendition.
    NoRendition,
}

impl From<PlanError> for Invalid {
    fn from(error: PlanError) -> Self {
        Self::Proof(error)
    }
}

impl From<ranking::Error> for Invalid {
    fn from(error: ranking::Error) -> Self {
        Self::Estimate(error)
    }
}

pub(crate) fn require(condition: bool, otherwise: Invalid) -> Result<(), Invalid> {
    if condition { Ok(()) } else { Err(otherwise) }
}
