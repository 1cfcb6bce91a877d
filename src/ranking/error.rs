//! Why a goal or a vote is refused.

use std::fmt;

/// Why a goal or a vote is refused. Each message names the field and the remedy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// There are no items, or too many.
    ItemCount,
    /// `top_k` is zero.
    TopK,
    /// No picks are asked for, or more than there are items.
    #[non_exhaustive]
    Picks {
        /// The number of items.
        n: u32,
    },
    /// The picks cannot all be in the top k.
    #[non_exhaustive]
    PicksAboveTopK {
        /// The number of picks.
        picks: u32,
    },
    /// There are too few bins, or too many.
    BinCount,
    /// The bins do not hold exactly all items.
    #[non_exhaustive]
    BinSizes {
        /// The number of items.
        n: u32,
    },
    /// The confidence is out of range.
    Confidence,
    /// `near_tie` is out of range.
    NearTie,
    /// The budget is out of range.
    Budget,
    /// The budget cannot pay for `min_per_item`.
    #[non_exhaustive]
    BudgetBelowMinimum {
        /// The comparisons that `min_per_item` takes.
        needed: u64,
    },
    /// A vote names an item that does not exist, or one item twice.
    Vote,
    /// There are too many votes.
    VoteCount,
    /// There are no cases or too many, or one lists an item that does not exist.
    Cases,
    /// The bins' limits are not finite, or not each worse than the one before.
    Limits,
    /// Bins have limits, and the goal has no measure.
    LimitsWithoutMeasure,
    /// The measure's tolerance is out of range.
    Tolerance,
    /// A reading's value is not finite, or its item does not exist.
    Value,
    /// Two readings that were taken together are of one item, or on two cases.
    ReadingPair,
    /// There are readings, and the goal has no measure.
    ReadingsWithoutMeasure,
    /// There is a vote, and the goal has a measure.
    VoteWithMeasure,
}

impl Error {
    /// The message, with each field called what `name` calls it.
    pub(crate) fn worded(self, name: impl Fn(&str) -> String) -> String {
        let [picks, top_k, bins, confidence] = ["picks", "top_k", "bins", "confidence"].map(&name);
        let [near_tie, budget, min_per_item, error_rate] =
            ["near_tie", "budget", "min_per_item", "error_rate"].map(&name);
        let [measure, tolerance] = ["measure", "tolerance"].map(name);
        match self {
            Self::ItemCount => {
                format!("an estimate takes from 1 to 10000 items; for more, give an {error_rate} and ask for a proof")
            }
            Self::TopK => format!("{top_k} must be at least 1"),
            Self::Picks { n } => format!("{picks} must be from 1 to the number of items, which is {n}"),
            Self::PicksAboveTopK { picks: least } => {
                format!("{picks} is more than {top_k}: raise {top_k} to {least} or more, or leave it out")
            }
            Self::BinCount => format!("{bins} must hold from 2 to 100 bins"),
            Self::BinSizes { n } => format!("the counts of {bins} must add up to the number of items, which is {n}"),
            Self::Confidence => format!(
                "{confidence} must be from 0.5 to 0.999 for an estimate, such as 0.95 for 95%; to be surer, give an \
                 {error_rate}"
            ),
            Self::NearTie => format!("{near_tie} must be from 0.5 to 0.75; for 55% of the votes, write 0.55"),
            Self::Budget => format!("{budget} must be from 1 to 1000000"),
            Self::BudgetBelowMinimum { needed } => {
                format!("{budget} is too small for {min_per_item}: raise {budget} to {needed}, or lower {min_per_item}")
            }
            Self::Vote => "a vote needs two different items, each with a number below n".to_owned(),
            Self::VoteCount => "an estimate takes at most 1000000 votes: give fewer".to_owned(),
            Self::Cases => "cases must be from 1 to 100000, and list only items with a number below n".to_owned(),
            Self::Limits => format!("the limits of {bins} must be finite numbers, each worse than the one before"),
            Self::LimitsWithoutMeasure => format!("limits are for readings: give {measure}, or give {bins} sizes"),
            Self::Tolerance => format!("{tolerance} must be a finite amount of 0 or more, or a share under 100%"),
            Self::Value => "a reading needs a finite value, and an item with a number below n".to_owned(),
            Self::ReadingPair => {
                "two readings that were taken together need two different items, on one case".to_owned()
            }
            Self::ReadingsWithoutMeasure => format!("readings need {measure}, which says which way is better"),
            Self::VoteWithMeasure => format!("with {measure}, give readings in place of votes"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.worded(str::to_owned))
    }
}

impl std::error::Error for Error {}
