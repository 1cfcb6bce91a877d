//! The two bets on a candidate, and what they have shown.

use super::bet::{Bet, Count};
use super::readings::Scale;
use super::tally::Counts;
use super::{Difference, Goal, Tally};

/// What has been proved of a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Its win rate is over the lower of [`Goal::edges`]. With a tolerance, its median difference is better than the
    /// worse edge.
    Pass,
    /// Its win rate is under the higher one. With a tolerance, its median difference is worse than the better edge.
    Fail,
    /// Neither, so far.
    Undecided,
}

impl Outcome {
    /// A pass if all pass, and a fail if any fails.
    pub fn of_all(outcomes: impl IntoIterator<Item = Self>) -> Self {
        outcomes.into_iter().fold(Self::Pass, |all, one| if all == Self::Fail || one == Self::Pass { all } else { one })
    }
}

/// One candidate's outcome, and what that rests on.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// The candidate.
    pub item: u32,
    /// What has been proved of it.
    pub outcome: Outcome,
    /// The share that it won, with a tie as half: an estimate. `None` without votes. Of two readings, the better wins.
    pub win_rate: Option<f64>,
    /// The true win rate is over this. The chance that it is not, at any time and for any candidate, is at most
    /// 1 - confidence. Without a tolerance, it is at the lower edge or over it just if the candidate has passed.
    pub win_rate_low: f64,
    /// The true win rate is under this, in the same sense. Without a tolerance, a fail has it at the higher edge or
    /// under it.
    pub win_rate_high: f64,
    /// The votes that count. Those that were asked after the deciding one do not.
    pub tally: Tally,
    /// How its readings differ from the baseline's. `None` without readings.
    pub difference: Option<Difference>,
}

/// The scores that each bet is settled on. They mirror each other, but where something is not known.
pub(super) struct Scores<C> {
    pub(super) of_candidate: C,
    pub(super) of_baseline: C,
}

impl Scores<[Count; 3]> {
    /// An answer that is `missing` goes against each bet, so whatever it turns out to be, a bet that is won stays won.
    pub(super) fn new(Tally { wins, losses, ties }: Tally, missing: u32) -> Self {
        Self {
            of_candidate: [(0.0, losses + missing), (0.5, ties), (1.0, wins)],
            of_baseline: [(0.0, wins + missing), (0.5, ties), (1.0, losses)],
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Proof {
    edges: [f64; 2],
    on_candidate: Bet,
    on_baseline: Bet,
    pub(super) scale: Option<Scale>,
}

impl Proof {
    pub(super) fn new(goal: &Goal) -> Self {
        let [low, high] = goal.edges();
        let risk = goal.risk();
        let [on_candidate, on_baseline] = match goal.tolerance() {
            Some(_) => [Bet::on_signs(risk); 2],
            None => [Bet::new(low, high, risk), Bet::new(1.0 - high, 1.0 - low, risk)],
        };
        let scale = goal.measure.map(|measure| Scale::new(measure, goal.claim));
        Self { edges: [low, high], on_candidate, on_baseline, scale }
    }

    fn has_tolerance(&self) -> bool {
        self.scale.is_some_and(Scale::has_tolerance)
    }

    /// What the answers prove, whatever the `missing` ones turn out to be.
    pub(super) fn outcome_of(&self, counts: Counts, missing: u32) -> Outcome {
        if !self.has_tolerance() {
            return self.outcome(&Scores::new(counts.tally, missing));
        }
        let pairs = counts.tally.votes() as u32 + missing;
        let signs = |ones: u32| [(0.0, pairs - ones), (1.0, ones)];
        self.outcome(&Scores { of_candidate: signs(counts.for_a_pass), of_baseline: signs(counts.for_a_fail) })
    }

    /// The median of these gains, with a range from the same bets as the outcome.
    pub(super) fn difference(&self, gains: Vec<f64>, missing: u32) -> Option<Difference> {
        let scale = self.scale?;
        let pairs = gains.len() as u32 + missing;
        scale.difference(gains, [self.on_candidate, self.on_baseline].map(|bet| bet.majority(pairs)))
    }

    pub(super) fn check_of(&self, item: u32, counts: Counts, missing: u32, difference: Option<Difference>) -> Check {
        let of_votes = self.check(item, counts.tally, &Scores::new(counts.tally, missing));
        Check { outcome: self.outcome_of(counts, missing), difference, ..of_votes }
    }

    /// Many votes can win both bets, with a rate between the edges. The claim is then true, so it is a pass.
    pub(super) fn outcome(&self, scores: &Scores<impl AsRef<[Count]>>) -> Outcome {
        if self.on_candidate.is_won(scores.of_candidate.as_ref()) {
            Outcome::Pass
        } else if self.on_baseline.is_won(scores.of_baseline.as_ref()) {
            Outcome::Fail
        } else {
            Outcome::Undecided
        }
    }

    pub(super) fn check(&self, item: u32, tally: Tally, scores: &Scores<impl AsRef<[Count]>>) -> Check {
        let outcome = self.outcome(scores);
        let high = 1.0 - self.on_baseline.highest_refuted(scores.of_baseline.as_ref());
        // 1 - (1 - edge) may be rounded up.
        let ceiling = if outcome == Outcome::Fail && !self.has_tolerance() { self.edges[1] } else { 1.0 };
        Check {
            item,
            outcome,
            win_rate: tally.win_rate(),
            win_rate_low: self.on_candidate.highest_refuted(scores.of_candidate.as_ref()),
            win_rate_high: high.min(ceiling),
            tally,
            difference: None,
        }
    }
}
