//! The votes, arranged for the sampler: by judge and by item.

use std::collections::HashMap;

use super::Vote;
use super::model::Echo;
use super::vote::Pair;

/// A vote, or one half of a tie, as seen from one of its items.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) item: u16,
    pub(super) other: u16,
    /// A place in [`Evidence::judges`].
    pub(super) judge: u32,
    pub(super) echo: Echo,
}

/// Terms in groups, which lie one after another in memory.
pub(super) struct Groups {
    pub(super) all: Vec<Term>,
    /// Where each group starts, and where the last one ends.
    starts: Vec<u32>,
}

impl Groups {
    fn new(count: usize, terms: impl Iterator<Item = Term> + Clone, group: impl Fn(&Term) -> usize) -> Self {
        let mut starts = vec![0; count + 1];
        for term in terms.clone() {
            starts[group(&term) + 1] += 1;
        }
        for at in 1..=count {
            starts[at] += starts[at - 1];
        }
        let mut all = terms.clone().next().map_or(Vec::new(), |any| vec![any; starts[count] as usize]);
        let mut free = starts.clone();
        for term in terms {
            all[free[group(&term)] as usize] = term;
            free[group(&term)] += 1;
        }
        Self { all, starts }
    }

    pub(super) fn of(&self, group: usize) -> &[Term] {
        &self.all[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}

/// Votes that all count the same.
pub(super) struct Layer {
    pub(super) weight: f64,
    /// Each vote once, from its winner's side.
    pub(super) by_judge: Groups,
    /// Each vote twice, once from each side.
    pub(super) by_item: Groups,
}

impl Layer {
    fn new(weight: f64, terms: &[Term], n: usize, judges: usize) -> Self {
        let both_sides =
            |&term: &Term| [term, Term { item: term.other, other: term.item, echo: term.echo.reversed(), ..term }];
        Self {
            weight,
            by_judge: Groups::new(judges, terms.iter().copied(), |term| term.judge as usize),
            by_item: Groups::new(n, terms.iter().flat_map(both_sides), |term| term.item.into()),
        }
    }
}

pub(super) struct Evidence {
    /// The decided votes and the halves of ties. A layer that would be empty is left out.
    pub(super) layers: Vec<Layer>,
    /// The judges' numbers, in the order of their first votes, so that the numbers themselves change nothing.
    pub(super) judges: Vec<u32>,
    /// The votes on each item.
    pub(super) counts: Vec<u32>,
    /// The items that have any.
    pub(super) compared: Vec<usize>,
    pub(super) votes: usize,
}

impl Evidence {
    pub(super) fn new(n: usize, votes: &[Vote]) -> Self {
        let mut judges = Vec::new();
        let mut places = HashMap::new();
        let mut counts = vec![0; n];
        let mut scores = HashMap::<Pair, [f32; 2]>::with_capacity(votes.len().min(n * n / 2));
        let mut decided = Vec::with_capacity(votes.len());
        let mut halves = Vec::new();
        for vote in votes {
            let judge = *places.entry(vote.judge).or_insert_with(|| {
                judges.push(vote.judge);
                judges.len() as u32 - 1
            });
            counts[vote.winner as usize] += 1;
            counts[vote.loser as usize] += 1;
            let score = scores.entry(vote.pair()).or_default();
            let term = |winner: u32, loser: u32| {
                let side = usize::from(winner > loser);
                let echo = Echo::after(score[side].into(), score[1 - side].into());
                Term { item: winner as u16, other: loser as u16, judge, echo }
            };
            if vote.is_tie {
                halves.extend([term(vote.winner, vote.loser), term(vote.loser, vote.winner)]);
                *score = score.map(|votes| votes + 0.5);
            } else {
                decided.push(term(vote.winner, vote.loser));
                score[usize::from(vote.winner > vote.loser)] += 1.0;
            }
        }
        drop(scores);
        let layers = [(1.0, decided), (0.5, halves)].into_iter().filter(|(_, terms)| !terms.is_empty());
        Self {
            layers: layers.map(|(weight, terms)| Layer::new(weight, &terms, n, judges.len())).collect(),
            compared: (0..n).filter(|&item| counts[item] > 0).collect(),
            votes: votes.len(),
            judges,
            counts,
        }
    }

    /// A weighted sum over the layers.
    pub(super) fn sum(&self, of: impl Fn(&Layer) -> f64) -> f64 {
        self.layers.iter().map(|layer| layer.weight * of(layer)).sum()
    }
}
