//! The search for the cheapest bracket with several picks. Every plan that it keeps was checked by the bound.
//!
//! That bound is dear, so it is asked as seldom as can be. Its slopes at one plan rank all the plans nearby, and a
//! bisection finds the cheapest of those that holds. The sample size moves in ever smaller steps, and what is left of
//! the budget goes to other sizes and to trades between rounds. The budget counts operations rather than time, so a
//! goal gets the same plan on every machine.

use std::collections::BTreeSet;

use super::super::ladder::{Candidate, Rung, errors_at};
use super::bound::{Tree, most_seats};
use super::{cost, fewest_seats};
use crate::selection::knockout::{self, Shape};
use crate::selection::{Goal, odds};

/// About half a second.
pub(super) const BUDGET: u64 = 450_000_000;
/// Once the sample size has been found roughly, so much more may go into the last percent.
const POLISH: u64 = 80_000_000;
/// A goal of more than twice so many picks starts from the plan of a model with this many, whose bound is cheap.
const MODEL_PICKS: u32 = 8;
/// How far from its present rung a round is tried, each way.
const MOVES: [usize; 9] = [1, 2, 3, 4, 6, 9, 14, 22, 36];

/// A sample that leaves half of the risk to the matches, and the largest one, which a small panel may need.
pub(super) fn first_sizes(goal: &Goal) -> [u32; 2] {
    [fewest_seats(goal, goal.confidence.risk() / 2.0), most_seats(goal)]
}

pub(super) fn cheapest(goal: &Goal, ladder: &[Rung]) -> Option<Shape> {
    Some(best_within(goal, ladder, BUDGET)?.shape(ladder))
}

/// A guess from the same goal at a smaller scale. It may not hold.
fn scaled_up(goal: &Goal, ladder: &[Rung]) -> Option<Candidate> {
    let scale = f64::from(goal.picks) / f64::from(MODEL_PICKS);
    let [n, top_k] =
        [goal.n, goal.top_k].map(|count| (f64::from(count) / scale).round().max(MODEL_PICKS.into()) as u32);
    let model = Goal { n, top_k, picks: MODEL_PICKS, ..*goal };
    let is_useful = scale > 2.0 && fewest_seats(&model, goal.confidence.risk()) > MODEL_PICKS;
    let mut guess = is_useful.then(|| best_within(&model, ladder, BUDGET / 5)).flatten()?;
    // Luck evens out over more picks, so a sample that is not all items can be a little leaner.
    let lean = if guess.seats < n { 0.8 } else { 1.0 };
    guess.seats = ((f64::from(guess.seats) * scale * lean) as u32)
        .clamp(fewest_seats(goal, goal.confidence.risk() / 2.0), most_seats(goal));
    let safer = (guess.levels[0] + 4).min(ladder.len() - 1);
    guess.levels.splice(..0, vec![safer; knockout::depth(guess.seats).saturating_sub(guess.levels.len())]);
    Some(guess)
}

fn best_within(goal: &Goal, ladder: &[Rung], budget: u64) -> Option<Candidate> {
    let fewest = fewest_seats(goal, goal.confidence.risk());
    let mut search = Search { goal, ladder, sizes: fewest..=most_seats(goal), tried: BTreeSet::new(), left: budget };
    let mut best = first_sizes(goal).into_iter().find_map(|seats| search.safe(seats))?;
    if let Some(guess) = scaled_up(goal, ladder).and_then(|guess| search.mend(guess)) {
        best = cheaper(best, guess);
    }
    if let Some(improved) = search.resize(&best, best.seats) {
        best = cheaper(best, improved);
    }
    for step in [1.3, 1.12, 1.05, 1.02] {
        while let Some(better) = search.step(&best, step) {
            best = better;
        }
    }
    search.left = search.left.min(POLISH);
    best = search.shrink(best);
    for seats in search.others(best.seats) {
        if let Some(other) = search.resize(&best, seats).filter(|other| other.cost < 1.06 * best.cost) {
            best = cheaper(best, search.shrink(other));
        }
    }
    while let Some(better) = search.trade(&best) {
        best = better;
    }
    Some(best)
}

fn cheaper(one: Candidate, other: Candidate) -> Candidate {
    if other.cost < one.cost { other } else { one }
}

struct Search<'a> {
    goal: &'a Goal,
    ladder: &'a [Rung],
    sizes: std::ops::RangeInclusive<u32>,
    tried: BTreeSet<u32>,
    /// What is left of the budget.
    left: u64,
}

impl Search<'_> {
    /// Works on one sample size, and charges for it.
    fn on<T>(&mut self, seats: u32, work: impl FnOnce(&mut Trial) -> T) -> T {
        let mut trial = Trial {
            ladder: self.ladder,
            seats,
            tree: Tree::new(self.goal, seats, &[]),
            matches: cost::matches(seats, self.goal.picks).iter().map(|matches| matches.expected).collect(),
            risk: self.goal.confidence.risk(),
            budget: self.left,
        };
        let outcome = work(&mut trial);
        self.left = self.left.saturating_sub(trial.tree.work);
        outcome
    }

    /// This plan with its cost, if its bound holds.
    fn checked(&mut self, seats: u32, levels: &[usize]) -> Option<Candidate> {
        self.on(seats, |trial| trial.holds(levels).then(|| trial.candidate(levels.to_vec())))
    }

    /// The size that is allowed and nearest to a multiple of another.
    fn size_times(&self, seats: u32, factor: f64) -> u32 {
        ((f64::from(seats) * factor).round() as u32).clamp(*self.sizes.start(), *self.sizes.end())
    }

    /// The rounds that the union bound vouches for, or else the safest.
    fn safe(&mut self, seats: u32) -> Option<Candidate> {
        let depth = knockout::depth(seats);
        let allowed = self.goal.confidence.risk() / 2.01 / (f64::from(self.goal.picks) * depth as f64);
        let level = self.ladder.iter().position(|rung| rung.error <= allowed).unwrap_or(self.ladder.len() - 1);
        self.checked(seats, &vec![level; depth])
    }

    /// Adds seats to a guess until it holds, or where there are no more, tightens its rounds.
    fn mend(&mut self, mut guess: Candidate) -> Option<Candidate> {
        for attempt in 1..=8 {
            if self.left == 0 {
                break;
            }
            guess.levels.resize(knockout::depth(guess.seats), guess.levels[guess.levels.len() - 1]);
            if let Some(sound) = self.checked(guess.seats, &guess.levels) {
                return Some(sound);
            }
            if guess.seats == *self.sizes.end() {
                guess.levels = guess.levels.iter().map(|level| (level + attempt).min(self.ladder.len() - 1)).collect();
            }
            guess.seats = (guess.seats + guess.seats * attempt as u32 / 12).min(*self.sizes.end());
        }
        None
    }

    /// Rounds for a size that has not been tried, starting from those of another.
    fn resize(&mut self, from: &Candidate, seats: u32) -> Option<Candidate> {
        if self.left == 0 || !self.tried.insert(seats) {
            return None;
        }
        let mut levels = from.levels.clone();
        levels.resize(knockout::depth(seats), levels[levels.len() - 1]);
        self.on(seats, |trial| trial.improve(levels, None))
    }

    fn step(&mut self, best: &Candidate, step: f64) -> Option<Candidate> {
        [step, 1.0 / step].into_iter().find_map(|factor| {
            let seats = self.size_times(best.seats, factor);
            self.resize(best, seats).filter(|other| other.cost < best.cost)
        })
    }

    /// Sizes around one, the nearest first. Rungs are coarse, so the cost is jagged in the size.
    fn others(&self, seats: u32) -> Vec<u32> {
        let factors = (1..=16).flat_map(|step: i32| [step, -step]).map(|step| 1.03_f64.powi(step));
        factors.map(|factor| self.size_times(seats, factor)).collect()
    }

    /// Spends the slack that is left in the bound on fewer seats.
    fn shrink(&mut self, mut best: Candidate) -> Candidate {
        let smallest = (best.seats.next_power_of_two() / 2 + 1).max(*self.sizes.start());
        let largest = best.seats;
        odds::least(smallest, |seats| {
            if seats >= largest || self.left == 0 {
                return true;
            }
            self.checked(seats, &best.levels).map(|smaller| best = smaller).is_some()
        });
        best
    }

    /// Moves one round to a nearby rung, lets the others and the size make up for it, and keeps that if it is cheaper.
    fn trade(&mut self, best: &Candidate) -> Option<Candidate> {
        let moves =
            [-1, 1, -2, 2, -4, 4].into_iter().flat_map(|by| (0..best.levels.len()).rev().map(move |depth| (depth, by)));
        moves.into_iter().find_map(|(depth, by): (usize, isize)| {
            let mut levels = best.levels.clone();
            levels[depth] =
                levels[depth].checked_add_signed(by).filter(|&level| level < self.ladder.len() && self.left > 0)?;
            let traded = self.on(best.seats, |trial| trial.improve(levels, Some(depth)))?;
            Some(self.shrink(traded)).filter(|traded| traded.cost < 0.9995 * best.cost)
        })
    }
}

/// One sample size under search.
struct Trial<'a> {
    ladder: &'a [Rung],
    seats: u32,
    tree: Tree,
    /// The expected matches at each depth, from the final down.
    matches: Vec<f64>,
    risk: f64,
    budget: u64,
}

/// Rungs for some depths, with their cost and what they add to the bound by its slopes.
struct Sketch {
    levels: [u16; 20],
    cost: f64,
    risk: f64,
}

impl Trial<'_> {
    fn holds(&mut self, levels: &[usize]) -> bool {
        self.tree.bound(&errors_at(self.ladder, levels)) <= self.risk * odds::ROUNDING.sqrt()
    }

    fn candidate(&self, levels: Vec<usize>) -> Candidate {
        let cost = levels.iter().zip(&self.matches).map(|(&level, matches)| matches * self.ladder[level].votes).sum();
        Candidate { seats: self.seats, levels, cost }
    }

    fn has_budget(&self) -> bool {
        self.tree.work < self.budget
    }

    /// The cheapest rounds that hold, as far as going from plan to nearby plan finds them.
    fn improve(&mut self, mut levels: Vec<usize>, fixed: Option<usize>) -> Option<Candidate> {
        let mut best: Option<Candidate> = None;
        while let Some(next) = self.cheapest_near(&levels, fixed) {
            let is_settled = best.as_ref().is_some_and(|best| next.cost > 0.99 * best.cost) || next.levels == levels;
            levels.clone_from(&next.levels);
            best = best.into_iter().chain([next]).reduce(cheaper);
            if is_settled {
                break;
            }
        }
        best
    }

    fn cheapest_near(&mut self, levels: &[usize], fixed: Option<usize>) -> Option<Candidate> {
        let slopes = self.slopes(levels)?;
        let sketches = self.sketches(levels, &slopes, fixed);
        // Each sketch is dearer and safer than the one before.
        let mut found = None;
        let mut range = 0..sketches.len();
        while !range.is_empty() && self.has_budget() {
            let middle = range.start.midpoint(range.end);
            let levels: Vec<usize> =
                sketches[middle].levels[..levels.len()].iter().map(|&level| level.into()).collect();
            if self.holds(&levels) {
                found = Some(self.candidate(levels));
                range.end = middle;
            } else {
                range.start = middle + 1;
            }
        }
        found
    }

    /// How much the bound grows with each depth's error. `None` if the budget runs out.
    fn slopes(&mut self, levels: &[usize]) -> Option<Vec<f64>> {
        let mut errors = errors_at(self.ladder, levels);
        let mut before = self.has_budget().then(|| self.tree.bound(&errors))?;
        let mut slopes = Vec::with_capacity(errors.len());
        // Each nudge is left in place, so that the tree need not compute the depths below it again.
        for depth in 0..errors.len() {
            let nudge = (0.01 * errors[depth]).max(1e-7 * self.risk);
            errors[depth] += nudge;
            let after = self.has_budget().then(|| self.tree.bound(&errors))?;
            slopes.push(((after - before) / nudge).max(1e-9));
            before = after;
        }
        Some(slopes)
    }

    /// The plans near `levels` that no other beats in both cost and risk, by the slopes. The cheapest come first.
    fn sketches(&mut self, levels: &[usize], slopes: &[f64], fixed: Option<usize>) -> Vec<Sketch> {
        let cost = self.candidate(levels.to_vec()).cost;
        let grain = 0.002 * cost;
        let mut sketches = vec![Sketch { levels: [0; 20], cost: 0.0, risk: 0.0 }];
        let mut cost_so_far = 0.0;
        for (depth, &now) in levels.iter().enumerate() {
            let moves = MOVES.iter().filter(|_| fixed != Some(depth));
            let nearby = moves.flat_map(|&by| [now.saturating_sub(by), (now + by).min(self.ladder.len() - 1)]);
            let nearby: BTreeSet<usize> = nearby.chain([now]).collect();
            cost_so_far += self.matches[depth] * self.ladder[now].votes;

            // Of the sketches that cost about the same, only the safest is kept.
            let mut by_cost: Vec<Option<Sketch>> = Vec::new();
            by_cost.resize_with(((cost_so_far + 0.3 * cost) / grain) as usize + 1, || None);
            for sketch in &sketches {
                for &level in &nearby {
                    let cost = sketch.cost + self.matches[depth] * self.ladder[level].votes;
                    let risk = sketch.risk + slopes[depth] * self.ladder[level].error;
                    let Some(kept) = by_cost.get_mut((cost / grain) as usize) else { break };
                    if kept.as_ref().is_none_or(|kept| risk < kept.risk) {
                        let mut levels = sketch.levels;
                        levels[depth] = level as u16;
                        *kept = Some(Sketch { levels, cost, risk });
                    }
                }
            }
            self.tree.work += 12 * (sketches.len() * nearby.len() + by_cost.len()) as u64;
            sketches = by_cost.into_iter().flatten().collect();
            sketches.dedup_by(|dearer, kept| dearer.risk >= kept.risk);
        }
        sketches
    }
}
