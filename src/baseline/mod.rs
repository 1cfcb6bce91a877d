//! Proves that a candidate is better than a baseline, or no worse, with no server, clock or I/O.
//!
//! State a [`Goal`], and [`check`] compares each candidate with the baseline until it has passed or failed:
//!
//! ```
//! use pairpick::baseline::{Goal, Outcome, check};
//!
//! // Items are numbered from 0, and item 1 is the baseline. This judge finds lower numbers better.
//! let goal = Goal::new(3, 1);
//! let checks = check(&goal, 7, |comparison| Some(comparison.right().cmp(&comparison.left())))?;
//!
//! let outcomes: Vec<(u32, Outcome)> = checks.iter().map(|check| (check.item, check.outcome)).collect();
//! assert_eq!(outcomes, [(0, Outcome::Pass), (2, Outcome::Fail)]);
//! assert!(checks[0].win_rate_low > 0.5);
//! # Ok::<(), pairpick::baseline::Error>(())
//! ```
//!
//! To keep several judges busy, drive a [`Gate`] yourself. For votes that you already have, call [`check_recorded`].
//! For a rig that gives numbers, such as "no more than 5% slower", see [`check_readings`].
//!
//! A candidate's *win rate* is the share of votes that it would win from the baseline, with a tie as half. The
//! [`Claim`] is about that rate, so the proof needs no error rate of the judges. It needs independent comparisons, and
//! skips that have nothing to do with who would have won. `docs/baseline.md` has the proof.
//!
//! The same seed and answers give the same comparisons and the same checks, in every release and on every platform.

mod bet;
mod closures;
mod gate;
mod goal;
mod proof;
mod quote;
mod readings;
mod recorded;
mod series;
mod tally;
#[cfg(test)]
mod tests;
mod wealth;

pub use closures::{check, check_readings};
pub use gate::{Comparison, Gate};
pub use goal::{Claim, Error, Goal};
pub use proof::{Check, Outcome};
pub use quote::Quote;
pub use readings::Difference;
pub use recorded::{check_recorded, check_recorded_readings};
pub use tally::{Answer, Tally};
