//! A plan: the sizes and rules that meet a goal, with what they promise and cost.

use serde::{Deserialize, Serialize};

use super::bracket::several;
use super::knockout::Shape;
use super::paper::{find_min, race, reduction, tester, tournament};
use super::{Figures, Goal, PlanError, Rule, Strategy, bracket, knockout, odds};

/// How a [`Goal`] will be met, what that costs, and how likely it is to miss.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    pub(crate) goal: Goal,
    pub(crate) layout: Layout,
    pub(crate) figures: Figures,
}

impl Plan {
    /// Plans the goal. This can take a second of computing when the goal is extreme.
    pub fn new(goal: &Goal) -> Result<Self, PlanError> {
        goal.check()?;
        let layout = Layout::new(goal)?;
        let mut figures = layout.figures(goal);
        let q = goal.confidence.risk();
        if figures.failure_bound <= q * odds::ROUNDING {
            figures.failure_bound = figures.failure_bound.min(q);
        }
        Ok(Self { goal: *goal, layout, figures })
    }

    /// The goal that this plan meets.
    pub fn goal(&self) -> &Goal {
        &self.goal
    }

    /// A proven upper bound on the chance that any pick is outside the top k.
    pub fn failure_bound(&self) -> f64 {
        self.figures.failure_bound
    }

    /// The mean number of comparisons when every answer errs at the goal's error rate. With several picks it
    /// is a close estimate, since errors bear a little on which matches are played again.
    pub fn expected_comparisons(&self) -> f64 {
        self.figures.expected_comparisons
    }

    /// Whether [`Self::expected_comparisons`] is an upper estimate rather than the exact mean.
    pub fn expected_is_upper_estimate(&self) -> bool {
        self.figures.upper_estimate
    }

    /// The number of comparisons that is never passed, whatever judges answer.
    pub fn max_comparisons(&self) -> u64 {
        self.figures.max_comparisons
    }

    /// The rules of a `bracket` or `find_min`, from the first round to the final.
    pub fn rounds(&self) -> Option<&[Rule]> {
        if let Layout::Knockout { rounds, .. } = &self.layout { Some(rounds) } else { None }
    }

    /// The number of items that a `bracket` or `find_min` seats.
    pub fn sample_size(&self) -> Option<u32> {
        if let Layout::Knockout { seats, .. } = self.layout { Some(seats) } else { None }
    }
}

impl Goal {
    /// The comparisons that sampling and scanning needs for this goal when judges never err. Several picks need more
    /// than one scan, which this leaves out.
    pub fn error_free_floor(&self) -> u32 {
        if self.picks > 1 && self.check().is_ok() {
            let goal = Self { top_k: self.top_k.min(self.n), ..*self };
            let seats = several::fewest_seats(&goal, self.confidence.risk());
            return if seats == self.picks { 0 } else { seats - 1 };
        }
        bracket::fewest_seats(self).saturating_sub(1)
    }
}

/// Every size and rule of a plan. A job stores it, so that a better planner never changes a running job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Layout {
    Knockout { seats: u32, rounds: Vec<Rule> },
    Reduction { sets: reduction::Sets, then: SecondStage },
}

/// What picks from the reduction's winners.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum SecondStage {
    Tester(tester::Tests),
    Tournament(tournament::Rounds),
    Race(tester::Tests, tournament::Rounds),
}

impl Layout {
    fn new(goal: &Goal) -> Result<Self, PlanError> {
        if goal.picks == 1 && f64::from(goal.top_k) / f64::from(goal.n) >= goal.confidence.get() {
            return Ok(Self::Knockout { seats: 1, rounds: Vec::new() });
        }
        // Lemma 3: the second stage runs on the winners with half of the risk.
        let p = goal.error_rate.get();
        let q = goal.confidence.risk() / 2.0;
        let tests = || tester::Tests::new(p, q, goal.constants);
        let rounds = |sets: &reduction::Sets| tournament::Rounds::new(sets.count, p, q, goal.constants);
        match goal.strategy {
            Strategy::Bracket => bracket::plan(goal).map(Self::knockout),
            Strategy::FindMin => find_min::plan(goal).map(Self::knockout),
            Strategy::ReductionTester => Self::reduction(goal, |_| SecondStage::Tester(tests())),
            Strategy::ReductionTournament => Self::reduction(goal, |sets| SecondStage::Tournament(rounds(sets))),
            Strategy::ReductionRace => Self::reduction(goal, |sets| SecondStage::Race(tests(), rounds(sets))),
        }
    }

    fn knockout(Shape { seats, rounds }: Shape) -> Self {
        Self::Knockout { seats, rounds }
    }

    fn reduction(goal: &Goal, then: impl FnOnce(&reduction::Sets) -> SecondStage) -> Result<Self, PlanError> {
        let sets = reduction::plan(goal)?;
        Ok(Self::Reduction { then: then(&sets), sets })
    }

    /// Computes the promise and the cost from the sizes and rules alone, whoever chose them.
    pub(crate) fn figures(&self, goal: &Goal) -> Figures {
        let p = goal.error_rate.get();
        match self {
            Self::Knockout { seats, rounds } if goal.picks > 1 => Figures {
                failure_bound: bracket::bound_of(goal, &vec![true; *seats as usize], rounds),
                ..several::cost(goal, *seats, rounds)
            },
            Self::Knockout { seats, rounds } => {
                let k = if goal.strategy == Strategy::FindMin && *seats > 1 { 1 } else { goal.top_k };
                let failure_bound = bracket::failure_bound(goal.n, k, p, &vec![true; *seats as usize], rounds);
                Figures { failure_bound, ..knockout::cost(*seats, rounds, p) }
            }
            Self::Reduction { sets, then } => {
                reduction::figures(sets, goal)
                    + match then {
                        SecondStage::Tester(tests) => tests.figures(p),
                        SecondStage::Tournament(rounds) => rounds.figures(p),
                        SecondStage::Race(tests, rounds) => race::figures(tests, rounds, p),
                    }
            }
        }
    }

    /// Whether a layout from outside, such as a transcript's, can be run and meets what its bound assumes.
    pub(crate) fn is_sound(&self, goal: &Goal) -> bool {
        let p = goal.error_rate.get();
        match self {
            Self::Knockout { seats, rounds } => {
                let most = if goal.picks > 1 { several::most_seats(goal) } else { goal.n };
                (goal.picks..=most).contains(seats) && knockout::is_sound(*seats, rounds)
            }
            Self::Reduction { sets, then } => {
                let second = match then {
                    SecondStage::Tester(tests) => tests.is_sound(p),
                    SecondStage::Tournament(rounds) => rounds.is_sound(),
                    SecondStage::Race(tests, rounds) => tests.is_sound(p) && rounds.is_sound(),
                };
                goal.picks == 1
                    && goal.top_k < goal.n
                    && sets.count >= reduction::FEWEST_SETS
                    && sets.is_sound()
                    && second
            }
        }
    }
}
