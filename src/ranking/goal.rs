//! What a user asks for.

use super::{Aim, CategoryWinner, Error, Limit, Reading, Vote, categories};
use crate::measure::Measure;

/// The most items in one ranking.
pub(crate) const MAX_ITEMS: u32 = 10_000;
/// The most votes in one ranking, earlier ones included.
pub(crate) const MAX_VOTES: u32 = 1_000_000;
/// The most bins.
pub(crate) const MAX_BINS: usize = 100;
/// The highest confidence that can be asked of an estimate.
pub(crate) const MAX_CONFIDENCE: f64 = 0.999;

/// The most cases that a ranking chooses from.
pub(crate) const MAX_CASES: u32 = 100_000;

const BUDGET_PER_ITEM: u32 = 30;
/// A few close systems need more votes than their number suggests.
const LEAST_BUDGET_WITH_CASES: u32 = 1000;

/// An [`Aim`] for `n` items, and when to stop.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    /// The number of items, from 1 to 10,000.
    pub n: u32,
    /// What is wanted of them.
    pub aim: Aim,
    /// Stop once the estimate is this sure: from 0.5 to 0.999.
    pub confidence: f64,
    /// A difference is no mistake if the better item would win less than this share of votes: from 0.5 to 0.75.
    pub near_tie: f64,
    /// Stop after so many comparisons in any case: at most a million.
    pub budget: u32,
    /// Each item is compared at least so often, before anything else.
    pub min_per_item: u32,
    /// With this, the answers are a rig's [readings](super::Reading) and not votes. Each item is then read once first.
    pub measure: Option<Measure>,
}

impl Goal {
    /// A goal with a confidence of 0.95, a `near_tie` of 0.55, and a budget of 30 comparisons an item.
    pub fn new(n: u32, aim: Aim) -> Self {
        let budget = n.saturating_mul(BUDGET_PER_ITEM).min(MAX_VOTES);
        Self { n, aim, confidence: 0.95, near_tie: 0.55, budget, min_per_item: 0, measure: None }
    }

    /// The same for a ranking over [cases](super::Cases), whose budget is at least 1,000.
    pub fn over_cases(n: u32, aim: Aim) -> Self {
        let goal = Self::new(n, aim);
        Self { budget: goal.budget.max(LEAST_BUDGET_WITH_CASES), ..goal }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        if !(1..=MAX_ITEMS).contains(&self.n) {
            return Err(Error::ItemCount);
        }
        self.check_aim()?;
        if !(0.5..=MAX_CONFIDENCE).contains(&self.confidence) {
            return Err(Error::Confidence);
        }
        if !(0.5..=0.75).contains(&self.near_tie) {
            return Err(Error::NearTie);
        }
        if self.measure.and_then(|measure| measure.tolerance).is_some_and(|tolerance| !tolerance.is_valid()) {
            return Err(Error::Tolerance);
        }
        if !(1..=MAX_VOTES).contains(&self.budget) {
            return Err(Error::Budget);
        }
        if self.fewest_comparisons() > self.budget.into() {
            return Err(Error::BudgetBelowMinimum { needed: self.fewest_comparisons() });
        }
        Ok(())
    }

    fn check_aim(&self) -> Result<(), Error> {
        match &self.aim {
            Aim::Picks { top_k: 0, picks: 1.. } => Err(Error::TopK),
            Aim::Picks { picks, .. } if !(1..=self.n).contains(picks) => Err(Error::Picks { n: self.n }),
            Aim::Picks { picks, top_k } if picks > top_k => Err(Error::PicksAboveTopK { picks: *picks }),
            Aim::Bins(sizes) if !(2..=MAX_BINS).contains(&sizes.len()) => Err(Error::BinCount),
            Aim::Bins(sizes) if sizes.iter().copied().map(u64::from).sum::<u64>() != u64::from(self.n) => {
                Err(Error::BinSizes { n: self.n })
            }
            Aim::Limits(limits) if !(1..MAX_BINS).contains(&limits.len()) => Err(Error::BinCount),
            Aim::Limits(limits) => self.check_limits(limits),
            _ => Ok(()),
        }
    }

    fn check_limits(&self, limits: &[Limit]) -> Result<(), Error> {
        let Measure { better, .. } = self.measure.ok_or(Error::LimitsWithoutMeasure)?;
        let are_finite = limits.iter().all(|limit| limit.0.is_finite());
        if are_finite && limits.is_sorted_by(|a, b| better.order(a.0, b.0).is_gt()) {
            Ok(())
        } else {
            Err(Error::Limits)
        }
    }

    pub(super) fn check_reading(&self, reading: &Reading) -> Result<(), Error> {
        if reading.item < self.n && reading.value.is_finite() { Ok(()) } else { Err(Error::Value) }
    }

    /// How often each item is compared before anything else.
    pub(super) fn least_per_item(&self) -> u32 {
        self.min_per_item.max(self.measure.is_some().into())
    }

    pub(super) fn check_vote(&self, vote: &Vote) -> Result<(), Error> {
        if self.measure.is_some() {
            return Err(Error::VoteWithMeasure);
        }
        if vote.winner != vote.loser && vote.winner.max(vote.loser) < self.n { Ok(()) } else { Err(Error::Vote) }
    }

    /// Whether an estimate is as sure as was asked, of the aim and of each category's winner.
    pub(super) fn is_met_by(&self, confidence: f64, winners: &[Option<CategoryWinner>]) -> bool {
        confidence >= self.aim.stops_at(self.confidence) && categories::least_confidence(winners) >= self.confidence
    }

    /// What `min_per_item` alone costs.
    pub(crate) fn fewest_comparisons(&self) -> u64 {
        if self.n < 2 { 0 } else { (u64::from(self.n) * u64::from(self.min_per_item)).div_ceil(2) }
    }

    /// `near_tie` as a difference in quality, in log-odds.
    pub(crate) fn slack(&self) -> f64 {
        (self.near_tie / (1.0 - self.near_tie)).ln()
    }
}
