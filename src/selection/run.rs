//! A plan in play: which matches can be played now, and who won.

use super::draw::{Draw, Purpose};
use super::knockout::Knockout;
use super::matches::Part;
use super::paper::race::Race;
use super::paper::reduction::{Heats, Pool};
use super::paper::tester::Tester;
use super::paper::tournament::Tournament;
use super::plan::SecondStage;
use super::{Contender, Goal, Layout, Match, Plan};

/// The end of a selection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pick {
    /// The item's number.
    pub item: u32,
    /// How often the judge was asked.
    pub comparisons: u64,
}

/// The end of a selection with any number of picks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picks {
    /// The items' numbers, in the order that they were found. That order is no part of the promise.
    pub items: Vec<u32>,
    /// How often the judge was asked.
    pub comparisons: u64,
}

/// Runs a plan to its end. `left_is_better` is given two different item numbers, on random sides.
///
/// The same plan, seed and answers give the same pick. Of several picks, this gives the first.
pub fn select(plan: &Plan, seed: u64, left_is_better: impl FnMut(u32, u32) -> bool) -> Pick {
    let Picks { items, comparisons } = select_several(plan, seed, left_is_better);
    Pick { item: items[0], comparisons }
}

/// The same as [`select`], with all the picks that the goal asks for.
///
/// ```
/// use pairpick::selection::{ErrorRate, Goal, Plan, select_several};
///
/// let mut goal = Goal::new(100, 10, ErrorRate::new(0.1)?);
/// goal.picks = 3;
/// let picks = select_several(&Plan::new(&goal)?, 7, |left, right| left < right);
/// assert!(picks.items.len() == 3 && picks.items.iter().all(|&item| item < 10));
/// # Ok::<(), pairpick::selection::PlanError>(())
/// ```
pub fn select_several(plan: &Plan, seed: u64, mut left_is_better: impl FnMut(u32, u32) -> bool) -> Picks {
    let mut selection = Selection::new(plan, seed);
    let mut sides = Draw::new(seed, Purpose::Side, [0, 1]);
    let mut comparisons = 0;
    while let Some(mut playing) = selection.next_match() {
        let [first, second] = playing.items();
        while playing.wanted() > 0 {
            let first_wins = if sides.coin() { left_is_better(first, second) } else { !left_is_better(second, first) };
            playing.vote(Contender::first_if(first_wins));
            comparisons += 1;
        }
        selection.finish(playing);
    }
    Picks { items: selection.winners().expect("with no match left to play, there are winners"), comparisons }
}

/// A plan in play. Matches may be played side by side and finished in any order: the winner stays the same.
///
/// ```
/// use pairpick::selection::{Contender, ErrorRate, Goal, Plan, Selection};
///
/// let plan = Plan::new(&Goal::new(16, 1, ErrorRate::new(0.0)?))?;
/// let mut selection = Selection::new(&plan, 1);
/// while selection.winner().is_none() {
///     let playable: Vec<_> = std::iter::from_fn(|| selection.next_match()).collect();
///     for mut playing in playable {
///         let [first, second] = playing.items();
///         while playing.wanted() > 0 {
///             playing.vote(if first < second { Contender::First } else { Contender::Second });
///         }
///         selection.finish(playing);
///     }
/// }
/// assert_eq!(selection.winner(), Some(0));
/// # Ok::<(), pairpick::selection::PlanError>(())
/// ```
pub struct Selection {
    seed: u64,
    stage: Stage,
}

enum Stage {
    Knockout(Knockout),
    Reduction(Heats, SecondStage),
    Tester(Box<Tester>),
    Tournament(Tournament),
    Race(Box<Race>),
}

impl Selection {
    /// Starts a plan. The seed fixes every random draw.
    pub fn new(plan: &Plan, seed: u64) -> Self {
        Self::seated(&plan.layout, &plan.goal, &Self::draw_seats(&plan.layout, plan.goal.n, seed), seed)
    }

    /// The sample of a knockout; nothing for a reduction, which draws its sets as they open.
    pub(crate) fn draw_seats(layout: &Layout, n: u32, seed: u64) -> Vec<u32> {
        match layout {
            Layout::Knockout { seats, .. } => Draw::new(seed, Purpose::Sample, [0, 0]).sample(n, *seats),
            Layout::Reduction { .. } => Vec::new(),
        }
    }

    pub(crate) fn seated(layout: &Layout, goal: &Goal, seats: &[u32], seed: u64) -> Self {
        let stage = match layout {
            Layout::Knockout { rounds, .. } => {
                Stage::Knockout(Knockout::new(Part::Bracket, 0, seats, rounds[..].into()).picking(goal.picks, seats))
            }
            Layout::Reduction { sets, then } => {
                Stage::Reduction(Heats::new(sets, Pool::Items(goal.n), seed), then.clone())
            }
        };
        Self { seed, stage }
    }

    /// Begins another match. `None` means that a begun match must finish first, or that there is a winner.
    pub fn next_match(&mut self) -> Option<Match> {
        loop {
            let next = match &mut self.stage {
                Stage::Knockout(knockout) => knockout.next_match(),
                Stage::Reduction(heats, _) => heats.next_match(),
                Stage::Tester(tester) => tester.next_match(),
                Stage::Tournament(tournament) => tournament.next_match(),
                Stage::Race(race) => race.next_match(),
            }?;
            if next.items[0] != next.items[1] {
                return Some(next);
            }
            // Two copies of one item never go to a judge: the earlier wins (section 2).
            self.record(&next);
        }
    }

    /// Takes back a decided match.
    ///
    /// # Panics
    /// If the match is undecided. It may also panic on a match that it did not begin, or has taken back before.
    pub fn finish(&mut self, decided: Match) {
        assert_eq!(decided.wanted(), 0, "the match still wants votes");
        self.record(&decided);
    }

    fn record(&mut self, decided: &Match) {
        match &mut self.stage {
            Stage::Knockout(knockout) => knockout.finish(decided),
            Stage::Tester(tester) => tester.finish(decided),
            Stage::Tournament(tournament) => tournament.finish(decided),
            Stage::Race(race) => race.finish(decided),
            Stage::Reduction(heats, then) => {
                heats.finish(decided);
                let Some(winners) = heats.winners() else { return };
                self.stage = match then {
                    SecondStage::Tester(tests) => Stage::Tester(Box::new(Tester::new(tests, winners, self.seed))),
                    SecondStage::Tournament(rounds) => Stage::Tournament(Tournament::new(rounds, winners, self.seed)),
                    SecondStage::Race(tests, rounds) => {
                        Stage::Race(Box::new(Race::new(tests, rounds, winners, self.seed)))
                    }
                };
            }
        }
    }

    /// All picks, once they are known.
    pub fn winners(&self) -> Option<Vec<u32>> {
        let first = self.winner()?;
        Some(self.knockout().map_or_else(|| vec![first], |knockout| knockout.winners_so_far().collect()))
    }

    /// The pick, once there is one. Of several it is the first, once all are known.
    pub fn winner(&self) -> Option<u32> {
        match &self.stage {
            Stage::Knockout(knockout) => knockout.winner().and_then(|_| knockout.winners_so_far().next()),
            Stage::Reduction(..) => None,
            Stage::Tester(tester) => tester.winner(),
            Stage::Tournament(tournament) => tournament.winner(),
            Stage::Race(race) => race.winner(),
        }
    }

    pub(crate) fn position(&self) -> Position {
        let at = |phase: Phase| Position { phase, sets: None, tester_phase: None, round: None };
        match &self.stage {
            Stage::Knockout(knockout) => Position { round: Some(knockout.round()), ..at(Phase::Knockout) },
            Stage::Reduction(heats, _) => Position { sets: Some(heats.progress()), ..at(Phase::Reduction) },
            Stage::Tester(tester) => Position { tester_phase: Some(tester.phase()), ..at(Phase::Tester) },
            Stage::Tournament(tournament) => Position { round: Some(tournament.round()), ..at(Phase::Tournament) },
            Stage::Race(race) => Position {
                tester_phase: Some(race.tester.phase()),
                round: Some(race.tournament.round()),
                ..at(Phase::Race)
            },
        }
    }

    /// Roughly the bytes held in memory. The second stages are small.
    pub(crate) fn weight(&self) -> usize {
        match &self.stage {
            Stage::Knockout(knockout) => size_of_val(knockout.slots()),
            Stage::Reduction(heats, _) => heats.weight(),
            Stage::Tester(_) | Stage::Tournament(_) | Stage::Race(_) => 1 << 14,
        }
    }

    pub(crate) fn knockout(&self) -> Option<&Knockout> {
        if let Stage::Knockout(knockout) = &self.stage { Some(knockout) } else { None }
    }

    pub(crate) fn knockout_mut(&mut self) -> Option<&mut Knockout> {
        if let Stage::Knockout(knockout) = &mut self.stage { Some(knockout) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Knockout,
    Reduction,
    Tester,
    Tournament,
    Race,
}

/// Where a selection stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) phase: Phase,
    /// The sets that are done, and all sets.
    pub(crate) sets: Option<(u32, u32)>,
    pub(crate) tester_phase: Option<u32>,
    /// The round in play, and all rounds. A tournament's qualifiers are round 0.
    pub(crate) round: Option<(u32, u32)>,
}
