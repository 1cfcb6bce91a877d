//! Seeded tests of the strategies. Item numbers are ranks: 0 is the best.

mod bound;
mod paper;
mod planner;
mod play;
mod several;

use statrs::distribution::{Binomial, DiscreteCDF};

use super::draw::{Draw, Purpose};
use super::*;

pub(crate) fn goal(n: u32, k: u32, p: f64, q: f64) -> Goal {
    Goal { confidence: Confidence::new(1.0 - q).unwrap(), ..Goal::new(n, k, ErrorRate::new(p).unwrap()) }
}

fn plan(goal: Goal, strategy: Strategy, constants: Constants) -> Plan {
    Plan::new(&Goal { strategy, constants, ..goal }).unwrap()
}

pub(crate) fn dice(seed: u64) -> Draw {
    Draw::new(seed, Purpose::Simulation, [u64::MAX, 0])
}

/// A judge who errs with chance `p`.
fn noisy(p: f64, seed: u64) -> impl FnMut(u32, u32) -> bool {
    let mut dice = dice(seed);
    move |left, right| (left < right) != dice.chance(p)
}

/// Votes until the match is decided. Of two copies, the first wins unasked.
fn decide(mut playing: Match, judge: &mut impl FnMut(u32, u32) -> bool) -> Match {
    while playing.wanted() > 0 && playing.items[0] != playing.items[1] {
        playing.vote(Contender::first_if(judge(playing.items[0], playing.items[1])));
    }
    playing
}

/// Fails if a true rate of `rate` or less would give so many events under once in 10,000 runs.
#[track_caller]
pub(crate) fn assert_at_most(events: u64, trials: u64, rate: f64) {
    let surprise = if events == 0 { 1.0 } else { Binomial::new(rate, trials).unwrap().sf(events - 1) };
    assert!(surprise > 1e-4, "{events} of {trials} is too many for a rate of {rate}");
}

#[track_caller]
pub(crate) fn assert_at_least(events: u64, trials: u64, rate: f64) {
    assert!(
        Binomial::new(rate, trials).unwrap().cdf(events) > 1e-4,
        "{events} of {trials} is too few for a rate of {rate}"
    );
}
