//! Whole jobs against a closure, one comparison at a time.

use std::cmp::Ordering;

use super::{Answer, Check, Comparison, Error, Gate, Goal};

/// Checks every candidate against a judge, who says how the left item compares with the right one (greater is better),
/// or gives `None` to skip. A judge who has skipped as often as the budget is not asked again.
pub fn check(goal: &Goal, seed: u64, judge: impl FnMut(Comparison) -> Option<Ordering>) -> Result<Vec<Check>, Error> {
    drive(goal, seed, judge, |gate, comparison, order| {
        let of_candidate = if comparison.is_candidate_left { order } else { order.reverse() };
        gate.answer(comparison, of_candidate.into())
    })
}

/// The same for a goal with a measure, against a rig that reads the left item and then the right one.
///
/// ```
/// use pairpick::baseline::{Claim, Goal, Outcome, check_readings};
/// use pairpick::measure::{Better, Measure, Tolerance};
///
/// // No more than 5% slower than item 0.
/// let mut goal = Goal::new(3, 0);
/// goal.claim = Claim::NotWorse;
/// goal.measure = Some(Measure::new(Better::Lower).within(Tolerance::Share(0.05)));
///
/// let seconds = [2.0, 2.02, 2.5];
/// let checks = check_readings(&goal, 7, |asked| Some([asked.left(), asked.right()].map(|i| seconds[i as usize])))?;
/// assert_eq!([checks[0].outcome, checks[1].outcome], [Outcome::Pass, Outcome::Fail]);
/// # Ok::<(), pairpick::baseline::Error>(())
/// ```
pub fn check_readings(
    goal: &Goal,
    seed: u64,
    rig: impl FnMut(Comparison) -> Option<[f64; 2]>,
) -> Result<Vec<Check>, Error> {
    drive(goal, seed, rig, Gate::answer_readings)
}

fn drive<Said>(
    goal: &Goal,
    seed: u64,
    mut ask: impl FnMut(Comparison) -> Option<Said>,
    answer: impl Fn(&mut Gate, Comparison, Said) -> Result<(), Error>,
) -> Result<Vec<Check>, Error> {
    let mut gate = Gate::new(goal, seed)?;
    let mut skips = 0;
    while skips < goal.budget
        && let Some(comparison) = gate.next_comparison()
    {
        if let Some(said) = ask(comparison) {
            answer(&mut gate, comparison, said)?;
        } else {
            skips += 1;
            gate.answer(comparison, Answer::Skip)?;
        }
    }
    Ok(gate.checks())
}
