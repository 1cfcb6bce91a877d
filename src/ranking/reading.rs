//! One number that a rig gave for one item.

use super::{Error, Fit, Goal, Input, MAX_VOTES, Standings};

/// What a rig read of an item, which is numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The item that was measured.
    pub item: u32,
    /// In any unit, as long as it is the same for all.
    pub value: f64,
    /// The test case that it was taken on, such as a benchmark's input.
    pub case: Option<u32>,
}

impl Reading {
    /// On no case.
    pub fn new(item: u32, value: f64) -> Self {
        Self { item, value, case: None }
    }

    /// The same reading, taken on a test case: any number below `u32::MAX` that tells this case from the others.
    #[must_use]
    pub fn on(self, case: u32) -> Self {
        Self { case: Some(case), ..self }
    }
}

/// Fits the model to readings that were taken one at a time. The goal needs a `measure`.
///
/// The result depends on the goal, the readings and the seed alone, and not on the readings' order. For readings that
/// were taken two at a time, and may share a drift, see [`Ranking::record_readings`](super::Ranking::record_readings).
///
/// ```
/// use pairpick::measure::{Better, Measure};
/// use pairpick::ranking::{Aim, Goal, Reading, standings_of_readings};
///
/// let mut goal = Goal::new(2, Aim::best(1));
/// goal.measure = Some(Measure::new(Better::Lower));
/// let times = [(0, 12.1), (0, 12.3), (0, 12.2), (1, 11.0), (1, 11.2), (1, 10.9)];
/// let standings = standings_of_readings(&goal, &times.map(|(item, time)| Reading::new(item, time)), 7)?;
///
/// assert_eq!(standings.picks().next(), Some(1));
/// # Ok::<(), pairpick::ranking::Error>(())
/// ```
pub fn standings_of_readings(goal: &Goal, readings: &[Reading], seed: u64) -> Result<Standings, Error> {
    goal.check()?;
    goal.measure.ok_or(Error::ReadingsWithoutMeasure)?;
    if readings.len() > 2 * MAX_VOTES as usize {
        return Err(Error::VoteCount);
    }
    readings.iter().try_for_each(|reading| goal.check_reading(reading))?;
    Ok(Fit::new(&Input::of_readings(goal.clone(), readings.to_vec(), seed)).standings())
}
