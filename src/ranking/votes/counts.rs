//! Votes as counts for each pair, case, side, outcome and judge. Their order is gone, so it cannot matter.

use std::sync::Arc;

use super::key::Key;
use super::manner::LapsePrior;
use super::singles::Single;
use crate::ranking::Vote;
use crate::ranking::lists::Lists;
use crate::ranking::sampler::{Meetings, Outputs};

/// What a vote says of its pair's first item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub(in crate::ranking) enum Outcome {
    Won,
    #[default]
    Tied,
    Lost,
}

/// Where the pair's first item was shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub(in crate::ranking) enum Side {
    Left,
    Right,
    #[default]
    Unknown,
}

impl Outcome {
    pub(super) const ALL: [Self; 3] = [Self::Won, Self::Tied, Self::Lost];

    /// The first item's share of the vote.
    pub(in crate::ranking) fn share(self) -> f64 {
        [1.0, 0.5, 0.0][self as usize]
    }
}

impl Side {
    pub(super) const ALL: [Self; 3] = [Self::Left, Self::Right, Self::Unknown];

    /// 1 for left and -1 for right.
    pub(in crate::ranking) fn sign(self) -> f64 {
        [1.0, -1.0, 0.0][self as usize]
    }
}

/// So many votes on a bout that are all alike.
#[derive(Clone, Copy)]
pub(in crate::ranking) struct Cell {
    pub(in crate::ranking) side: Side,
    pub(in crate::ranking) outcome: Outcome,
    /// A place in [`Counts::judges`].
    pub(in crate::ranking) judge: u32,
    pub(in crate::ranking) count: u32,
}

pub(in crate::ranking) struct Counts {
    pub(in crate::ranking) meetings: Arc<Meetings>,
    /// Each bout's cells, by side, then outcome, then judge. A bout is a pair, on a case if cases are allowed for.
    pub(in crate::ranking) cells: Lists<Cell>,
    /// The same votes by item, where that is quicker.
    pub(super) singles: Option<Lists<Single>>,
    /// The judges' numbers, in order.
    pub(in crate::ranking) judges: Vec<u32>,
    /// The votes of each, and of all.
    pub(in crate::ranking) judge_votes: Vec<u32>,
    pub(super) votes: usize,
    pub(super) has_ties: bool,
    pub(super) has_sides: bool,
}

/// The votes, bout by bout.
pub(super) struct Sorted {
    pub(super) pairs: Vec<[u16; 2]>,
    /// Their judges are still numbers, and not places.
    pub(super) cells: Lists<Cell>,
    pub(super) outputs: Option<Outputs>,
}

impl Sorted {
    fn by_pair(votes: &[Vote], with_sides: bool) -> Self {
        let mut keys: Vec<Key> = votes.iter().map(|vote| Key::new(vote, with_sides)).collect();
        keys.sort_unstable();
        let mut pairs = Vec::new();
        let mut cells = Lists::new();
        for on_pair in keys.chunk_by(|a, b| a.items() == b.items()) {
            pairs.push(on_pair[0].items());
            cells.push(on_pair.chunk_by(Key::eq).map(|alike| alike[0].cell(alike.len())));
        }
        Self { pairs, cells, outputs: None }
    }
}

impl Counts {
    pub(in crate::ranking) fn new(n: usize, votes: &[Vote]) -> Self {
        let counts = Self::count(n, votes, true);
        if !(counts.has_sides && counts.never_changes_sides()) {
            return counts;
        }
        // Ten million votes leave no room for two counts at once.
        drop(counts);
        Self::count(n, votes, false)
    }

    fn count(n: usize, votes: &[Vote], with_sides: bool) -> Self {
        let has_cases = votes.iter().any(|vote| vote.case().is_some());
        let by_case = has_cases.then(|| Sorted::by_case(n, votes, with_sides)).flatten();
        let Sorted { pairs, mut cells, outputs } = by_case.unwrap_or_else(|| Sorted::by_pair(votes, with_sides));
        let mut sizes = vec![0; n];
        let mut informations = Vec::with_capacity(pairs.len());
        for (pair, items) in pairs.iter().enumerate() {
            let totals = totals(cells.joined(outputs.as_ref().map_or(pair..pair + 1, |own| own.bout_numbers(pair))));
            informations.push(information(totals));
            for &item in items {
                sizes[usize::from(item)] += totals.iter().sum::<u32>();
            }
        }

        let mut judges: Vec<u32> = cells.values().iter().map(|cell| cell.judge).collect();
        judges.sort_unstable();
        judges.dedup();
        judges.shrink_to_fit();
        let mut judge_votes = vec![0; judges.len()];
        for cell in cells.values_mut() {
            cell.judge = judges.partition_point(|&judge| judge < cell.judge) as u32;
            judge_votes[cell.judge as usize] += cell.count;
        }
        let meetings = Meetings::new(pairs, informations, sizes);
        let counts = Self {
            singles: None,
            meetings: Arc::new(if has_cases { meetings.on_cases(outputs) } else { meetings }),
            has_ties: cells.values().iter().any(|cell| cell.outcome == Outcome::Tied),
            has_sides: cells.values().iter().any(|cell| cell.side != Side::Unknown),
            votes: votes.len(),
            cells,
            judges,
            judge_votes,
        };
        Self { singles: counts.singles_by_item(), ..counts }
    }

    /// The cells of all of a pair's bouts.
    pub(in crate::ranking) fn of_pair(&self, pair: usize) -> &[Cell] {
        self.cells.joined(self.meetings.bouts_of(pair))
    }

    pub(super) fn lapse_prior(&self) -> LapsePrior {
        LapsePrior::new(self.meetings.item_count(), self.judges.len())
    }

    /// Whether pairs came up often, and always the same way round. The sides are then a file's layout as likely as a
    /// screen's, and a favourite side could not be told from a better item.
    fn never_changes_sides(&self) -> bool {
        let has_both =
            |cells: &[Cell]| [Side::Left, Side::Right].iter().all(|&side| cells.iter().any(|cell| cell.side == side));
        let pairs = self.meetings.pairs.len();
        self.votes >= 8 * pairs && !(0..pairs).any(|pair| has_both(self.of_pair(pair)))
    }
}

/// The votes that a pair's first item won, tied and lost.
pub(in crate::ranking) fn totals(cells: &[Cell]) -> [u32; 3] {
    let mut totals = [0; 3];
    for cell in cells {
        totals[cell.outcome as usize] += cell.count;
    }
    totals
}

/// A usual vote's worth for each vote, and less if they are one-sided.
fn information(totals: [u32; 3]) -> f32 {
    let [won, tied, lost] = totals.map(|count| count as f32);
    let votes = won + tied + lost;
    let variance = (won + 1.0) * (lost + 1.0) + tied * (won + lost + 2.0) / 4.0;
    (variance / (votes + 2.0)).min(0.16 * votes)
}
