//! `pairpick rank` on saved readings: what the fit is given.

use super::ByName;
use crate::ranking::{self, Goal, Input, Vote};
use crate::readings::{Reading, Readings, Source};

pub(super) fn input(read: &Readings, goal: Goal, items: &ByName, seed: u64) -> Input {
    let goal = Goal { measure: Some(read.measure), ..goal };
    let cases = ByName::of(&read.cases);
    let renumbered = |reading: &Reading| ranking::Reading {
        item: items.new[reading.item as usize],
        value: reading.value,
        case: reading.case.map(|case| cases.new[case as usize]),
    };
    let all: Vec<ranking::Reading> = read.all.iter().map(renumbered).collect();
    if read.source != Source::Transcript {
        return Input::of_readings(goal, all, seed);
    }
    let mut input = Input { has_given_pairs: true, ..Input::new(goal, Vec::new(), seed) };
    for [better, worse] in all.as_chunks().0 {
        let vote = if better.value == worse.value { Vote::tie } else { Vote::win };
        input.push_readings(vote(better.item, worse.item).with_case(better.case), [better.value, worse.value]);
    }
    input
}
