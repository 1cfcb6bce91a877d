//! What a user asks for, and why it may be refused.

use std::fmt;

use crate::measure::{Measure, Tolerance};

/// The most items, with the baseline. Their default budget is then the highest.
const MAX_ITEMS: u32 = 501;
const MAX_BUDGET: u32 = 1_000_000;
const MAX_CASES: u32 = 1_000_000;
const BUDGET_PER_CANDIDATE: u32 = 2000;

/// What a candidate must show to pass.
///
/// With a tolerance, the margin is that instead, and the claim is about the median difference of paired readings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Claim {
    /// A pass proves a win rate over 1/2. A fail proves one under `near_tie`: not better by the margin.
    #[default]
    Better,
    /// A pass proves a win rate over 1 - `near_tie`: not worse by the margin. A fail proves one under 1/2.
    NotWorse,
}

/// A [`Claim`] about each of `n` items but the baseline, and when to stop.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    /// The number of items, with the baseline: from 2 to 501.
    pub n: u32,
    /// The item that all the others meet. They are the candidates.
    pub baseline: u32,
    /// What each candidate must show.
    pub claim: Claim,
    /// The margin, as a win rate: from 0.501 to 0.75.
    pub near_tie: f64,
    /// The least chance that no candidate's pass or fail is wrong: from 0.5 to 1 - 1e-12.
    pub confidence: f64,
    /// Stop after so many votes in any case: at most a million.
    pub budget: u32,
    /// The number of cases, each of which a candidate meets once: at most a million. `None` if there are none.
    pub cases: Option<u32>,
    /// If it is given, each comparison is answered with two readings. Its tolerance takes the place of `near_tie`.
    pub measure: Option<Measure>,
}

impl Goal {
    /// The claim [`Claim::Better`], with a `near_tie` of 0.55, a confidence of 0.95, and 2,000 votes a candidate.
    pub fn new(n: u32, baseline: u32) -> Self {
        let budget = n.saturating_sub(1).saturating_mul(BUDGET_PER_CANDIDATE).min(MAX_BUDGET);
        Self {
            n,
            baseline,
            claim: Claim::default(),
            near_tie: 0.55,
            confidence: 0.95,
            budget,
            cases: None,
            measure: None,
        }
    }

    /// A pass proves a win rate over the first, and a fail one under the second. Between them, either may come.
    /// They play no part in a goal with a tolerance.
    pub fn edges(&self) -> [f64; 2] {
        match self.claim {
            Claim::Better => [0.5, self.near_tie],
            Claim::NotWorse => [1.0 - self.near_tie, 0.5],
        }
    }

    /// The margin as a difference of readings, if the measure has one.
    pub fn tolerance(&self) -> Option<Tolerance> {
        self.measure?.tolerance
    }

    pub(crate) fn candidates(&self) -> impl Iterator<Item = u32> + use<> {
        let baseline = self.baseline;
        (0..self.n).filter(move |&item| item != baseline)
    }

    /// Each candidate's share of the chance of a wrong outcome.
    pub(super) fn risk(&self) -> f64 {
        (1.0 - self.confidence) / f64::from(self.n - 1)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let conditions = [
            ((2..=MAX_ITEMS).contains(&self.n), Error::ItemCount),
            (self.baseline < self.n, Error::Baseline),
            ((0.501..=0.75).contains(&self.near_tie), Error::NearTie),
            ((0.5..=1.0 - 1e-12).contains(&self.confidence), Error::Confidence),
            ((1..=MAX_BUDGET).contains(&self.budget), Error::Budget),
            (self.cases.is_none_or(|cases| (1..=MAX_CASES).contains(&cases)), Error::CaseCount),
            (self.tolerance().is_none_or(Tolerance::is_valid), Error::Tolerance),
        ];
        conditions.into_iter().find(|&(holds, _)| !holds).map_or(Ok(()), |(_, error)| Err(error))
    }
}

/// Why a goal or an answer is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// There is no candidate, or there are too many.
    ItemCount,
    /// The baseline is not one of the items.
    Baseline,
    /// `near_tie` is out of range.
    NearTie,
    /// The confidence is out of range.
    Confidence,
    /// The budget is out of range.
    Budget,
    /// There are no cases, or too many.
    CaseCount,
    /// The item is the baseline, or does not exist.
    Candidate,
    /// The comparison was never handed out, was given back, or has its answer.
    NotAwaited,
    /// The tolerance is negative, not finite, or a share of 1 or more.
    Tolerance,
    /// A reading is not a finite number.
    Reading,
    /// The goal has a measure, and was given a winner.
    NeedsReadings,
    /// The goal has no measure, and was given readings.
    NoMeasure,
}

impl Error {
    /// The field and the remedy, with the caller's names for the fields.
    pub(crate) fn worded(self, name: impl Fn(&str) -> String) -> String {
        let [baseline, near_tie, confidence, budget] = ["baseline", "near_tie", "confidence", "budget"].map(&name);
        match self {
            Self::ItemCount => format!("{baseline} takes from 1 to 500 other items, which are its candidates"),
            Self::Baseline => format!("{baseline} must be one of the items"),
            Self::NearTie => {
                format!("{near_tie} must be from 0.501 to 0.75 with a baseline; for 55% of the votes, write 0.55")
            }
            Self::Confidence => format!("{confidence} must be from 0.5 to 0.999999999999; for 95%, write 0.95"),
            Self::Budget => format!("{budget} must be from 1 to 1000000"),
            Self::CaseCount => "there must be from 1 to 1000000 cases, or none".to_owned(),
            Self::Candidate => "a candidate must have a number below n, and not be the baseline".to_owned(),
            Self::NotAwaited => "this comparison is not waiting for an answer".to_owned(),
            Self::Tolerance => format!("{} must be a number of 0 or more, or a share under 100%", name("tolerance")),
            Self::Reading => "a reading must be a finite number".to_owned(),
            Self::NeedsReadings => "a goal with a measure takes two readings, not a winner".to_owned(),
            Self::NoMeasure => "readings need a goal with a measure".to_owned(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.worded(str::to_owned))
    }
}

impl std::error::Error for Error {}
