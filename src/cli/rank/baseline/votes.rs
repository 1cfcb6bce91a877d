//! The checks of recorded votes.

use std::collections::BTreeMap;

use super::{Checked, Decided};
use crate::baseline::{self, Answer, Goal, Tally, check_recorded};
use crate::cli::note;
use crate::cli::verdict::MOST_LOSSES;
use crate::ranking::Vote;
use crate::votes::{CaseNames, Votes};
use crate::words::counted;

/// One candidate's votes against the baseline.
#[derive(Default)]
struct Met {
    by_case: BTreeMap<u32, Tally>,
    without_case: Vec<Answer>,
}

impl Met {
    fn comparisons(&self) -> impl Iterator<Item = Tally> {
        let alone = |&answer: &Answer| {
            let mut tally = Tally::default();
            tally.add(answer);
            tally
        };
        self.by_case.values().copied().chain(self.without_case.iter().map(alone))
    }

    /// The names of the cases that it lost most clearly.
    fn worst_cases<'a>(&self, names: &'a CaseNames) -> impl Iterator<Item = &'a str> {
        let lost = self.by_case.iter().filter(|(_, tally)| tally.losses > tally.wins);
        let mut lost: Vec<(u32, &str)> =
            lost.filter_map(|(&case, tally)| Some((tally.losses - tally.wins, names.name(case)?))).collect();
        lost.sort_unstable_by_key(|&(lead, name)| (std::cmp::Reverse(lead), name));
        lost.into_iter().take(MOST_LOSSES).map(|(_, name)| name)
    }
}

pub(super) fn decide<'a>(goal: &Goal, read: &'a Votes) -> Result<Decided<'a>, baseline::Error> {
    let mut met: BTreeMap<u32, Met> = goal.candidates().map(|item| (item, Met::default())).collect();
    met.retain(|item, _| !read.withdrawn.contains(item));
    for vote in &read.votes {
        let Some((candidate, answer)) = against(goal.baseline, vote) else { continue };
        let Some(met) = met.get_mut(&candidate) else { continue };
        match vote.case() {
            Some(case) => met.by_case.entry(case).or_default().add(answer),
            None => met.without_case.push(answer),
        }
    }

    let mut checked = Vec::new();
    for (&candidate, met) in &met {
        let check = check_recorded(goal, candidate, met.comparisons())?;
        checked.push(Checked { check, lost_cases: met.worst_cases(&read.cases).collect() });
    }
    let votes: u64 = checked.iter().map(|checked| checked.check.tally.votes()).sum();
    let others = read.votes.len() as u64 - votes;
    if others > 0 {
        note(format_args!("Left out, as not of a candidate against the baseline: {}.", counted(others, "vote")));
    }
    let weighing = if read.cases.count == 0 {
        "Each is taken as independent of the others."
    } else {
        "Those on one case count as one comparison."
    };
    Ok(Decided { checked, cost: format!("It rests on {}. {weighing}", counted(votes, "recorded vote")) })
}

/// The candidate, and how the vote went for it.
fn against(baseline: u32, vote: &Vote) -> Option<(u32, Answer)> {
    let (candidate, answer) = match baseline {
        item if item == vote.loser => (vote.winner, Answer::Win),
        item if item == vote.winner => (vote.loser, Answer::Loss),
        _ => return None,
    };
    Some((candidate, if vote.is_tie { Answer::Tie } else { answer }))
}
