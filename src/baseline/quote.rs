//! What a goal will cost, and whether it can be reached at all.

use super::bet::least;
use super::proof::{Proof, Scores};
use super::{Error, Goal, Outcome, Tally};

/// More votes than the narrowest margin takes at the highest confidence.
const FAR_TOO_MANY: u32 = 100_000_000;

/// With a tolerance, the shares of the pairs that fall on the right side of an edge, in a clear and in a narrow case.
const SHARES_OF_PAIRS: [f64; 2] = [0.9, 0.6];

/// What one candidate takes. The figures are for judges who never call a tie, and ties make a proof cheaper.
///
/// With a tolerance, the cost depends on the rig's noise. A win is then a pair of readings on the right side of the
/// edge: nine pairs in ten for `clear`, and six in ten for `narrow`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quote {
    /// An estimate of the votes for a clear difference: a win rate 20 points over the lower edge, or more if the margin
    /// is wide.
    pub clear: u32,
    /// An estimate of the votes for a narrow one, with a win rate at an edge. One between the edges takes longer.
    pub narrow: u32,
    /// The votes that it can get: its share of the budget, or the cases if they are fewer.
    pub available: u32,
    /// The least share of those that it must win for them to prove a pass. `None` if all of them would not do.
    pub win_rate_needed: Option<f64>,
}

impl Quote {
    /// Quotes a goal.
    pub fn new(goal: &Goal) -> Result<Self, Error> {
        goal.check()?;
        Ok(Self::unchecked(goal, None))
    }

    /// `most` is a further limit on a candidate's votes.
    pub(crate) fn unchecked(goal: &Goal, most: Option<u32>) -> Self {
        let proof = Proof::new(goal);
        let passes = |wins: u32, votes: u32| {
            proof.outcome(&Scores::new(Tally { wins, losses: votes - wins, ties: 0 }, 0)) == Outcome::Pass
        };
        let cost = |win_rate: f64| {
            let is_enough = |votes: u32| passes((win_rate * f64::from(votes)).round() as u32, votes);
            least(FAR_TOO_MANY, is_enough).unwrap_or(FAR_TOO_MANY)
        };
        let [low, high] = goal.edges();
        let [clear, narrow] =
            if goal.tolerance().is_some() { SHARES_OF_PAIRS } else { [(low + 0.2).max(high + 0.1), high] };
        let available = goal.cases.into_iter().chain(most).fold(goal.budget / (goal.n - 1), u32::min);
        let wins_needed = least(available, |wins| passes(wins, available));
        Self {
            clear: cost(clear),
            narrow: cost(narrow),
            available,
            win_rate_needed: wins_needed.map(|wins| f64::from(wins) / f64::from(available)),
        }
    }
}
