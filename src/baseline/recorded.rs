//! The check of votes or readings that were all taken beforehand.

use std::collections::BTreeMap;

use super::bet::Count;
use super::proof::{Proof, Scores};
use super::tally::Counts;
use super::{Check, Error, Goal, Tally};

/// Checks a candidate on recorded votes against the baseline. Their order does not matter, and all of them count.
///
/// Give one tally for each case, or without cases one for each vote. Votes on one case are not independent, so a tally
/// counts as one comparison, whose score is its win rate. The goal's budget and number of cases play no part.
///
/// ```
/// use pairpick::baseline::{Goal, Outcome, Tally, check_recorded};
///
/// let goal = Goal::new(2, 0);
/// let three_to_one = Tally { wins: 3, losses: 1, ties: 0 };
/// assert_eq!(check_recorded(&goal, 1, [three_to_one; 40])?.outcome, Outcome::Pass);
///
/// let all_on_one_case = Tally { wins: 120, losses: 40, ties: 0 };
/// assert_eq!(check_recorded(&goal, 1, [all_on_one_case])?.outcome, Outcome::Undecided);
/// # Ok::<(), pairpick::baseline::Error>(())
/// ```
pub fn check_recorded(goal: &Goal, candidate: u32, cases: impl IntoIterator<Item = Tally>) -> Result<Check, Error> {
    check_candidate(goal, candidate)?;
    if goal.measure.is_some() {
        return Err(Error::NeedsReadings);
    }
    let mut all = Tally::default();
    // Sorted by score, so that not even the rounding depends on the order.
    let mut times: BTreeMap<u64, u32> = BTreeMap::new();
    for case in cases {
        let Some(score) = case.win_rate() else { continue };
        *times.entry(score.to_bits()).or_default() += 1;
        all.wins = all.wins.saturating_add(case.wins);
        all.losses = all.losses.saturating_add(case.losses);
        all.ties = all.ties.saturating_add(case.ties);
    }
    let of_candidate: Vec<Count> = times.into_iter().map(|(bits, times)| (f64::from_bits(bits), times)).collect();
    let of_baseline = of_candidate.iter().rev().map(|&(score, times)| (1.0 - score, times)).collect();
    let win_rate = mean(&of_candidate);
    Ok(Check { win_rate, ..Proof::new(goal).check(candidate, all, &Scores { of_candidate, of_baseline }) })
}

/// The same for a goal with a measure. Each pair is the candidate's reading and then the baseline's.
///
/// The pairs must be independent, so give one for each case.
///
/// ```
/// use pairpick::baseline::{Goal, Outcome, check_recorded_readings};
/// use pairpick::measure::{Better, Measure, Tolerance};
///
/// let mut goal = Goal::new(2, 0);
/// goal.measure = Some(Measure::new(Better::Lower).within(Tolerance::Share(0.05)));
/// let halved = (1..=10).map(|seconds| [f64::from(seconds), f64::from(2 * seconds)]);
///
/// let check = check_recorded_readings(&goal, 1, halved)?;
/// assert_eq!(check.outcome, Outcome::Pass);
/// assert_eq!(check.difference.map(|difference| difference.median), Some(-0.5));
/// # Ok::<(), pairpick::baseline::Error>(())
/// ```
pub fn check_recorded_readings(
    goal: &Goal,
    candidate: u32,
    pairs: impl IntoIterator<Item = [f64; 2]>,
) -> Result<Check, Error> {
    check_candidate(goal, candidate)?;
    let proof = Proof::new(goal);
    let scale = proof.scale.ok_or(Error::NoMeasure)?;
    let mut counts = Counts::default();
    let mut gains = Vec::new();
    for readings in pairs {
        let pair = scale.pair(readings)?;
        counts.add(pair.mark);
        gains.push(pair.gain);
    }
    Ok(proof.check_of(candidate, counts, 0, proof.difference(gains, 0)))
}

fn check_candidate(goal: &Goal, candidate: u32) -> Result<(), Error> {
    goal.check()?;
    if candidate >= goal.n || candidate == goal.baseline { Err(Error::Candidate) } else { Ok(()) }
}

fn mean(scores: &[Count]) -> Option<f64> {
    let count: f64 = scores.iter().map(|&(_, times)| f64::from(times)).sum();
    let sum: f64 = scores.iter().map(|&(score, times)| score * f64::from(times)).sum();
    (count > 0.0).then(|| sum / count)
}
