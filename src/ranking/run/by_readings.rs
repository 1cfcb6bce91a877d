//! A ranking whose answers are a rig's readings.

use super::{Ranking, vote_on};
use crate::ranking::{Error, Goal, MAX_VOTES, Reading, Standings};

/// Like [`rank`](super::rank), but `read(left, right)` measures the two items, and gives their values in that order.
/// The goal needs a `measure`.
///
/// ```
/// use pairpick::measure::{Better, Measure};
/// use pairpick::ranking::{Aim, Goal, rank_by_readings};
///
/// // Chips of 3.2 GHz or more go into the first bin, and those of 2.9 or more into the second.
/// let speeds = [3.0, 3.4, 2.7, 3.1];
/// let mut goal = Goal::new(4, Aim::limits([3.2, 2.9]));
/// goal.measure = Some(Measure::new(Better::Higher));
/// let standings = rank_by_readings(&goal, 7, |left, right| [speeds[left as usize], speeds[right as usize]])?;
///
/// assert_eq!(standings.bin_sizes(), [1, 2, 1]);
/// assert_eq!(standings.rows()[0].item, 1);
/// # Ok::<(), pairpick::ranking::Error>(())
/// ```
pub fn rank_by_readings(
    goal: &Goal,
    seed: u64,
    mut read: impl FnMut(u32, u32) -> [f64; 2],
) -> Result<Standings, Error> {
    goal.measure.ok_or(Error::ReadingsWithoutMeasure)?;
    Ranking::new(goal, seed)?.play(|ranking| {
        let [left, right] = ranking.next_pair()?;
        let values = read(left, right);
        Some(ranking.record_readings([Reading::new(left, values[0]), Reading::new(right, values[1])]))
    })
}

impl Ranking {
    /// Counts two readings that were taken together, of any two items on one case or on none. The goal needs a
    /// `measure`. They cost one comparison of the budget.
    pub fn record_readings(&mut self, [left, right]: [Reading; 2]) -> Result<(), Error> {
        let goal = &self.input.goal;
        let measure = goal.measure.ok_or(Error::ReadingsWithoutMeasure)?;
        goal.check_reading(&left)?;
        goal.check_reading(&right)?;
        if left.item == right.item || left.case != right.case {
            return Err(Error::ReadingPair);
        }
        if self.input.votes.len() >= MAX_VOTES as usize {
            return Err(Error::VoteCount);
        }
        let vote = vote_on([left.item, right.item], measure.better.order(left.value, right.value));
        self.count_readings(vote.with_case(left.case), [left.value, right.value]);
        Ok(())
    }
}
