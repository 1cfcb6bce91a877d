//! Answers, and their counts.

use std::cmp::Ordering;

/// How one comparison went for the candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The candidate was preferred.
    Win,
    /// The baseline was preferred.
    Loss,
    /// The judge could not tell.
    Tie,
    /// The judge gave no vote. It counts for nothing.
    Skip,
}

/// From how the candidate compares with the baseline, where greater is better.
impl From<Ordering> for Answer {
    fn from(order: Ordering) -> Self {
        match order {
            Ordering::Greater => Self::Win,
            Ordering::Less => Self::Loss,
            Ordering::Equal => Self::Tie,
        }
    }
}

/// A candidate's votes against the baseline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Those for the candidate.
    pub wins: u32,
    /// Those for the baseline.
    pub losses: u32,
    /// Those for neither.
    pub ties: u32,
}

impl Tally {
    /// How many votes there are.
    pub fn votes(self) -> u64 {
        u64::from(self.wins) + u64::from(self.losses) + u64::from(self.ties)
    }

    /// The share that the candidate won, with a tie as half. `None` without votes.
    pub fn win_rate(self) -> Option<f64> {
        (self.votes() > 0).then(|| (f64::from(self.wins) + f64::from(self.ties) / 2.0) / self.votes() as f64)
    }

    /// Counts one more answer.
    pub fn add(&mut self, answer: Answer) {
        if let Some(count) = self.count_of(answer) {
            *count += 1;
        }
    }

    fn remove(&mut self, answer: Answer) {
        if let Some(count) = self.count_of(answer) {
            *count -= 1;
        }
    }

    fn count_of(&mut self, answer: Answer) -> Option<&mut u32> {
        match answer {
            Answer::Win => Some(&mut self.wins),
            Answer::Loss => Some(&mut self.losses),
            Answer::Tie => Some(&mut self.ties),
            Answer::Skip => None,
        }
    }
}

/// All that the bets need of one answer.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Mark {
    pub(super) answer: Answer,
    /// With a tolerance: the difference of the readings was better than the worse edge.
    pub(super) is_for_a_pass: bool,
    /// With a tolerance: it was worse than the better edge. Between the edges, both hold.
    pub(super) is_for_a_fail: bool,
}

impl From<Answer> for Mark {
    fn from(answer: Answer) -> Self {
        Self { answer, is_for_a_pass: false, is_for_a_fail: false }
    }
}

/// The sum of some [`Mark`]s.
#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub(super) tally: Tally,
    pub(super) for_a_pass: u32,
    pub(super) for_a_fail: u32,
}

impl Counts {
    pub(super) fn add(&mut self, mark: Mark) {
        self.tally.add(mark.answer);
        self.for_a_pass += u32::from(mark.is_for_a_pass);
        self.for_a_fail += u32::from(mark.is_for_a_fail);
    }

    pub(super) fn remove(&mut self, mark: Mark) {
        self.tally.remove(mark.answer);
        self.for_a_pass -= u32::from(mark.is_for_a_pass);
        self.for_a_fail -= u32::from(mark.is_for_a_fail);
    }
}
