//! The chance that any of a bracket's m picks is outside the top k.
//!
//! Each node merges the streams of its halves, by matches between their heads. Call the top k good, and a subtree's
//! *run* the number of good items that it gives out before its first bad one, up to m. Take halves with runs x <= y.
//! While both heads are good a match may go any way, and the worst is that the shorter run is used up first. Each of
//! the y others must then beat a bad head, so the node's run is x plus their successes in a row.
//!
//! A half with no bad item has no bad head: its stream just ends. There the worst is that the other half goes first.
//!
//! The law of the run is carried up the tree for each number of good items, over their hypergeometric split. A longer
//! run never shortens the one above it, so counting an unlikely case as a run of 0 only raises the bound.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::Range;

use super::super::bound::hypergeometric;
use crate::selection::Goal;

/// Numbers of good items are not followed if they are rarer than this share of the risk, times the picks squared.
/// Many picks thus trade a little tightness for time.
const UNLIKELY: f64 = 1e-7;

/// The largest sample whose good items are few enough to follow one by one.
pub(in crate::selection) fn most_seats(goal: &Goal) -> u32 {
    (u64::from(150 + goal.picks) * u64::from(goal.n) / u64::from(goal.top_k)).min(goal.n.into()) as u32
}

/// The chance of each number of good items among so many seats.
fn good_counts(goal: &Goal, seats: u32) -> Vec<f64> {
    let mean = f64::from(seats) * f64::from(goal.top_k) / f64::from(goal.n);
    let most = seats.min(goal.top_k).min((mean + 12.0 * mean.sqrt()) as u32 + 60);
    hypergeometric(goal.n, goal.top_k, seats, most as usize + 1)
}

/// The chance that a sample holds fewer good items than there are picks.
pub(in crate::selection) fn shortage(goal: &Goal, seats: u32) -> f64 {
    good_counts(goal, seats).iter().take(goal.picks as usize).sum()
}

/// A subtree. Equal subtrees share one node.
struct Node {
    /// 0 for the final.
    depth: usize,
    halves: [usize; 2],
    /// The seats that are taken.
    size: usize,
    /// The numbers of good items that are followed.
    goods: Range<usize>,
    /// How each of those is shared between the halves.
    splits: Vec<Split>,
}

struct Split {
    /// The numbers of good items in the first half that are followed, with their chances.
    likely: Vec<(usize, f64)>,
    /// The chance of all the others.
    unlikely: f64,
}

impl Split {
    /// `chances` are by the number in the first half. Halves that are alike need only one of two mirrored cases.
    fn new(chances: &[f64], least: f64, are_alike: bool) -> Self {
        let mut split = Self { likely: Vec::new(), unlikely: 0.0 };
        for (in_first, &chance) in chances.iter().enumerate() {
            let in_second = chances.len() - 1 - in_first;
            let chance = match in_first.cmp(&in_second) {
                Ordering::Less if are_alike => chance + chances[in_second],
                Ordering::Greater if are_alike => 0.0,
                _ => chance,
            };
            if chance > least { split.likely.push((in_first, chance)) } else { split.unlikely += chance }
        }
        split
    }
}

/// The bound of one sample size as a function of each depth's match error.
pub(super) struct Tree {
    /// One seat first, the final last, halves before their match.
    nodes: Vec<Node>,
    picks: usize,
    /// The chance of each number of good items in the sample.
    counts: Vec<f64>,
    /// Each node's law of the run for each number of good items, and the errors that they were last computed for.
    laws: Vec<Vec<Vec<f64>>>,
    errors: Vec<f64>,
    /// The arithmetic done so far, for the search's budget.
    pub(super) work: u64,
}

impl Tree {
    /// `empty` lists the seats that withdrawals have left so, in order.
    pub(super) fn new(goal: &Goal, seats: u32, empty: &[u32]) -> Self {
        let seat = Node { depth: usize::MAX, halves: [0, 0], size: 1, goods: 0..2, splits: Vec::new() };
        let mut grower = Grower { goal, seats, nodes: vec![seat], known: HashMap::new() };
        grower.grow(0..seats, 0, empty);
        let mut laws = vec![Vec::new(); grower.nodes.len()];
        laws[0] = vec![vec![1.0], vec![0.0, 1.0]];
        Self {
            work: grower
                .nodes
                .iter()
                .flat_map(|node| &node.splits)
                .map(|split| 400 + 60 * split.likely.len() as u64)
                .sum(),
            nodes: grower.nodes,
            picks: goal.picks as usize,
            counts: good_counts(goal, seats - empty.len() as u32),
            laws,
            errors: Vec::new(),
        }
    }

    /// The bound, given the match error at each depth from the final down.
    pub(super) fn bound(&mut self, errors: &[f64]) -> f64 {
        let changed = (0..errors.len()).rposition(|depth| self.errors.get(depth) != Some(&errors[depth]));
        for at in 1..self.nodes.len() {
            if changed.is_some_and(|deepest| self.nodes[at].depth <= deepest) {
                self.laws[at] = self.merged(at, errors[self.nodes[at].depth]);
            }
        }
        self.errors = errors.to_vec();
        let root = self.nodes.len() - 1;
        let fails = |good: usize| {
            let law = good.checked_sub(self.nodes[root].goods.start).and_then(|place| self.laws[root].get(place));
            law.map_or(1.0, |law| law.iter().take(self.picks).sum())
        };
        self.counts.iter().enumerate().map(|(good, chance)| chance * fails(good)).sum::<f64>().min(1.0)
    }

    fn merged(&mut self, at: usize, error: f64) -> Vec<Vec<f64>> {
        let node = &self.nodes[at];
        let merge = Merge::new(self.picks, error, at == self.nodes.len() - 1);
        let [first, second] = node.halves.map(|half| {
            let Node { goods, size, .. } = &self.nodes[half];
            let streams = goods.clone().zip(&self.laws[half]).map(|(good, law)| merge.stream(law, good == *size));
            (goods.start, streams.collect::<Vec<Stream>>())
        });
        let mut laws = Vec::with_capacity(node.goods.len());
        for (good, split) in node.goods.clone().zip(&node.splits) {
            let mut law = vec![0.0; good.min(self.picks) + 1];
            law[0] = split.unlikely;
            for &(in_first, chance) in &split.likely {
                let one = in_first.checked_sub(first.0).and_then(|place| first.1.get(place));
                let other = (good - in_first).checked_sub(second.0).and_then(|place| second.1.get(place));
                match one.zip(other) {
                    Some((one, other)) => self.work += merge.add(&mut law, chance, one, other),
                    None => law[0] += chance,
                }
            }
            if good >= self.picks {
                law[self.picks] = (1.0 - law[..self.picks].iter().sum::<f64>()).max(0.0);
            }
            self.work += 300 + 20 * law.len() as u64;
            laws.push(law);
        }
        laws
    }
}

struct Grower<'a> {
    goal: &'a Goal,
    seats: u32,
    nodes: Vec<Node>,
    /// The subtrees without an empty seat, by size and depth.
    known: HashMap<(usize, usize), usize>,
}

impl Grower<'_> {
    /// Adds the subtree over some seats. `None` if all of them are empty.
    fn grow(&mut self, seats: Range<u32>, depth: usize, empty: &[u32]) -> Option<usize> {
        if seats.len() == 1 {
            return empty.is_empty().then_some(0);
        }
        if let Some(&node) = self.known.get(&(seats.len(), depth)).filter(|_| empty.is_empty()) {
            return Some(node);
        }
        let middle = seats.start + (seats.len() as u32).div_ceil(2);
        let (before, after) = empty.split_at(empty.partition_point(|&seat| seat < middle));
        let first = self.grow(seats.start..middle, depth + 1, before);
        let second = self.grow(middle..seats.end, depth + 1, after);
        let (Some(first), Some(second)) = (first, second) else { return first.or(second) };

        let size = seats.len() - empty.len();
        let unlikely = UNLIKELY * f64::from(self.goal.picks).powi(2) * self.goal.confidence.risk();
        let least = unlikely * size as f64 / f64::from(self.seats);
        let counts = good_counts(self.goal, size as u32);
        let is_likely = |chance: &f64| *chance > least;
        let goods = counts.iter().position(is_likely)?..counts.iter().rposition(is_likely)? + 1;
        let split = |good: usize| {
            let chances = hypergeometric(size as u32, good as u32, self.nodes[first].size as u32, good + 1);
            Split::new(&chances, 0.02 * least / counts[good], first == second)
        };
        self.nodes.push(Node {
            depth,
            halves: [first, second],
            size,
            splits: goods.clone().map(split).collect(),
            goods,
        });
        if empty.is_empty() {
            self.known.insert((size, depth), self.nodes.len() - 1);
        }
        Some(self.nodes.len() - 1)
    }
}

/// A half with a known number of good items.
struct Stream<'a> {
    /// The chance of each run.
    law: &'a [f64],
    /// The chance of at least that run.
    at_least: Vec<f64>,
    /// The chance that it gives out so many against a bad head, and no more. Then the same, summed below each number.
    gives: Vec<f64>,
    gives_fewer: Vec<f64>,
    is_all_good: bool,
}

/// The merging of two streams by matches of one error.
struct Merge {
    picks: usize,
    /// The chance of so many successes in a row and then an error. Then the same, summed below each number.
    errs_after: Vec<f64>,
    errs_before: Vec<f64>,
    /// The chance of so many successes in a row.
    streaks: Vec<f64>,
    /// At the final, all runs that fall short are alike, and are counted as 0.
    is_final: bool,
}

/// The sums of none, one, and up to all of the values.
fn running_sums(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut sums = vec![0.0];
    for value in values {
        sums.push(sums[sums.len() - 1] + value);
    }
    sums
}

impl Merge {
    fn new(picks: usize, error: f64, is_final: bool) -> Self {
        let streaks: Vec<f64> =
            std::iter::successors(Some(1.0), |streak| Some(streak * (1.0 - error))).take(picks + 1).collect();
        let errs_after: Vec<f64> = streaks.iter().map(|streak| streak * error).collect();
        Self { picks, errs_before: running_sums(errs_after.iter().copied()), errs_after, streaks, is_final }
    }

    fn stream<'a>(&self, law: &'a [f64], is_all_good: bool) -> Stream<'a> {
        let mut at_least = running_sums(law.iter().rev().copied());
        at_least.reverse();
        let gives: Vec<f64> =
            (0..law.len()).map(|run| self.errs_after[run] * at_least[run + 1] + self.streaks[run] * law[run]).collect();
        Stream { law, at_least, gives_fewer: running_sums(gives.iter().copied()), gives, is_all_good }
    }

    /// Adds the runs that fall short of the picks to `law`, and returns the work.
    fn add(&self, law: &mut [f64], chance: f64, one: &Stream, other: &Stream) -> u64 {
        match (one.is_all_good, other.is_all_good) {
            (true, true) => {
                law[law.len() - 1] += chance;
                1
            }
            (true, false) => self.add_after(law, chance, other, one, |_| 0),
            (false, true) => self.add_after(law, chance, one, other, |_| 0),
            (false, false) => {
                self.add_after(law, chance, one, other, |run| run)
                    + self.add_after(law, chance, other, one, |run| run + 1)
            }
        }
    }

    /// The cases in which `first` is used up first: those where `second` has at least the run that `needed` says.
    fn add_after(
        &self,
        law: &mut [f64],
        chance: f64,
        first: &Stream,
        second: &Stream,
        needed: impl Fn(usize) -> usize,
    ) -> u64 {
        let mut work = 20;
        for (run, &of_run) in first.law.iter().enumerate().take(self.picks) {
            let needed = needed(run);
            if needed >= second.law.len() {
                break;
            }
            let end = second.law.len().min(self.picks - run);
            let sure = needed.min(end);
            let weight = chance * of_run;
            let weight_if_long = weight * second.at_least[needed];
            if self.is_final {
                law[0] += weight_if_long * self.errs_before[sure]
                    + weight * (second.gives_fewer[end] - second.gives_fewer[sure]);
                work += 8;
            } else {
                add_scaled(&mut law[run..], weight_if_long, &self.errs_after[..sure]);
                add_scaled(&mut law[run + sure..], weight, &second.gives[sure..end]);
                work += 20 + end as u64;
            }
        }
        work
    }
}

fn add_scaled(sums: &mut [f64], factor: f64, terms: &[f64]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        *sum += factor * term;
    }
}
