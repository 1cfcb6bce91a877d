//! Winners, bins and orders from judges whose error rate nobody knows, with no server, clock or I/O.
//!
//! State a [`Goal`], and [`rank`] asks about the pairs that matter most until it is sure enough:
//!
//! ```
//! use pairpick::ranking::{Aim, Goal, rank};
//!
//! // Items are numbered from 0. This judge finds lower numbers better.
//! let goal = Goal::new(20, Aim::best(3));
//! let standings = rank(&goal, 7, |left, right| right.cmp(&left))?;
//!
//! let mut picks: Vec<u32> = standings.picks().collect();
//! picks.sort();
//! assert_eq!(picks, [0, 1, 2]);
//! assert!(standings.confidence() >= 0.95);
//! # Ok::<(), pairpick::ranking::Error>(())
//! ```
//!
//! To keep several judges busy, drive a [`Ranking`] yourself. For votes that you already have, call [`standings`].
//! To compare a few systems on many test cases, see [`rank_over_cases`] and [`Vote::on`]. If a rig gives
//! numbers, and not only which item is better, see [`rank_by_readings`] and [`standings_of_readings`].
//!
//! All of it is a Bayesian estimate, which is as good as its model of the judges. For a proof, see
//! [`selection`](crate::selection). Within one release, the same seed and answers in the same order give the same
//! pairs; a later release may choose better ones.

mod agreement;
mod aim;
mod asked;
mod beliefs;
mod bins;
mod bisection;
mod cases;
mod categories;
mod chains;
mod dice;
mod error;
mod evidence;
mod few_cases;
mod field;
mod findings;
mod fit;
mod forecast;
mod goal;
mod head_to_head;
mod input;
mod link;
mod lists;
mod pairs;
mod placings;
mod posterior;
mod reading;
mod readings;
mod rows;
mod run;
mod sampler;
mod table;
#[cfg(test)]
mod tests;
mod threads;
mod truth;
mod values;
mod verdict;
mod vote;
mod votes;
mod warnings;
mod win_rates;

pub(crate) use agreement::Disagreement;
pub use aim::{Aim, Limit};
pub use cases::Cases;
pub(crate) use categories::CategoryWinner;
pub use error::Error;
pub(crate) use fit::Fit;
pub use fit::standings;
pub(crate) use forecast::{Forecast, forecast};
pub use goal::Goal;
pub(crate) use goal::{MAX_BINS, MAX_ITEMS, MAX_VOTES};
pub(crate) use head_to_head::{HeadToHead, MOST_IN_A_TABLE, Record};
pub(crate) use input::Input;
pub use reading::{Reading, standings_of_readings};
pub use run::{Ranking, rank, rank_by_readings, rank_over_cases};
pub use table::{Standing, Standings};
pub(crate) use truth::{Slack, Truth};
pub use vote::Vote;
pub(crate) use vote::{Matchup, Pair};
pub(crate) use votes::manner::PRIOR_RELIABILITY;
pub use warnings::Warning;
