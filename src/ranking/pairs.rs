//! The choice of the next pair: the best of a few candidates that are drawn by their stakes.
//!
//! Chance in this choice is what keeps many judges busy, and it makes a choice cost the same at any number of items.

use rand::RngExt;
use rand_distr::weighted::WeightedTreeIndex;

use super::asked::Asked;
use super::beliefs::Beliefs;
use super::dice::Dice;
use super::vote::{Pair, pair};

/// So many items are drawn by their stakes, and each is tried against twice so many opponents.
const CANDIDATES: usize = 10;
const OPPONENTS: usize = 6;
/// Each time that this judge has had a pair adds so much to its cost, since they may only repeat themselves.
const OWN_REPEAT_COST: f64 = 0.3;
/// The same for each other judge who holds the item that a walking judge would be sent to.
const CROWDING_COST: f64 = 1.0;
/// So many of the items that lack most of `min_per_item` are tried, since a judge may be barred from some.
const SHORT_TRIES: usize = 4;

pub(super) struct Chooser {
    pub(super) beliefs: Beliefs,
    /// Each item's place in the beliefs' order. A withdrawn item has none.
    places: Vec<Option<u32>>,
    /// By place: the stake, less what the awaited answers will settle.
    stakes: Vec<f64>,
    /// The same as weights to draw by. They are whole numbers, so that updates cannot drift.
    weights: WeightedTreeIndex<u64>,
    /// The largest stake at the fit.
    unit: f64,
    min_per_item: u32,
    /// By place: the comparisons that an item lacks of `min_per_item`, when the awaited ones have come.
    shortfalls: Vec<u32>,
    /// How many of those are not 0.
    short_count: usize,
}

impl Chooser {
    pub(super) fn new(beliefs: Beliefs, asked: &Asked, min_per_item: u32) -> Self {
        let mut places = vec![None; asked.votes.len()];
        for (place, &item) in (0..).zip(&beliefs.order) {
            places[item as usize] = Some(place);
        }
        let count = beliefs.order.len();
        let mut chooser = Self {
            unit: beliefs.order.iter().map(|&item| beliefs.stake(item)).fold(f64::MIN_POSITIVE, f64::max),
            weights: WeightedTreeIndex::new(vec![1; count]).expect("the weights are small and positive"),
            stakes: vec![0.0; count],
            beliefs,
            places,
            min_per_item,
            shortfalls: vec![0; count],
            short_count: 0,
        };
        for place in 0..count {
            chooser.reweigh(chooser.beliefs.order[place], asked);
        }
        chooser
    }

    fn shortfall(&self, item: u32, asked: &Asked) -> u32 {
        let item = item as usize;
        if asked.resting[item] || asked.excused[item] {
            return 0;
        }
        self.min_per_item.saturating_sub(asked.votes[item] + asked.awaited[item])
    }

    /// Must be called when an item's belief or counts have changed.
    pub(super) fn reweigh(&mut self, item: u32, asked: &Asked) {
        let Some(place) = self.places[item as usize] else { return };
        let shortfall = self.shortfall(item, asked);
        let before = std::mem::replace(&mut self.shortfalls[place as usize], shortfall);
        self.short_count = self.short_count + usize::from(shortfall > 0) - usize::from(before > 0);

        let awaited = f64::from(asked.awaited[item as usize]);
        let settling = 2.0 * self.beliefs.gains([item, item])[0];
        let stake = self.beliefs.stake(item) / self.unit / (1.0 + settling * awaited).powi(2);
        self.stakes[place as usize] = stake;
        let weight = if asked.resting[item as usize] { 1 } else { 1 + (1e9 * stake.min(10.0).powi(3).sqrt()) as u64 };
        self.weights.update(place as usize, weight).expect("the weights add up to far less than a u64 holds");
    }

    /// `None` only if `times_seen` allows no pair at all, among those that have the item to `keep` if there is one.
    pub(super) fn choose(
        &self,
        asked: &Asked,
        keep: Option<u32>,
        times_seen: impl FnMut(Pair) -> Option<u32>,
        dice: &mut Dice,
    ) -> Option<Pair> {
        let count = self.stakes.len();
        if count < 2 {
            return None;
        }
        let mut best = Best { chooser: self, asked, times_seen, is_walking: keep.is_some(), found: None };
        if let Some(item) = keep {
            return self.choose_partner(self.places[item as usize]? as usize, &mut best);
        }
        if let Some(pair) = self.choose_short(&mut best, dice) {
            return Some(pair);
        }
        for _ in 0..CANDIDATES {
            let first = dice.sample(&self.weights);
            for _ in 0..OPPONENTS {
                best.consider(first, dice.sample(&self.weights));
                best.consider(first, self.neighbour(first, dice));
            }
        }
        // A judge who has seen most pairs needs a search.
        let start = dice.sample(&self.weights);
        for first in (start..count).chain(0..start) {
            if best.found.is_some() {
                break;
            }
            if !self.is_resting(first, asked) {
                (0..count).for_each(|second| best.consider(first, second));
            }
        }
        best.found.map(|(pair, _)| pair)
    }

    fn is_resting(&self, place: usize, asked: &Asked) -> bool {
        asked.resting[self.beliefs.order[place] as usize]
    }

    /// The best opponent for one item, among those that are furthest from `min_per_item` if possible.
    fn choose_partner<F: FnMut(Pair) -> Option<u32>>(&self, first: usize, best: &mut Best<F>) -> Option<Pair> {
        let others = self.shortfalls.iter().enumerate().filter(|&(place, _)| place != first);
        let most = others.map(|(_, &shortfall)| shortfall).max()?;
        for least in [most, most.min(1), 0] {
            if best.found.is_none() {
                self.short_by(least).for_each(|second| best.consider(first, second));
            }
        }
        best.found.map(|(pair, _)| pair)
    }

    /// The places whose shortfall is at least so large.
    fn short_by(&self, least: u32) -> impl Iterator<Item = usize> {
        self.shortfalls.iter().enumerate().filter(move |&(_, &shortfall)| shortfall >= least).map(|(place, _)| place)
    }

    /// A pair for an item that is furthest from `min_per_item`, with another such item if possible.
    fn choose_short<F: FnMut(Pair) -> Option<u32>>(&self, best: &mut Best<F>, dice: &mut Dice) -> Option<Pair> {
        if self.short_count == 0 {
            return None;
        }
        let most = self.shortfalls.iter().copied().max()?;
        let shortest: Vec<usize> = self.short_by(most).collect();
        let start = dice.random_range(0..shortest.len());
        (start..shortest.len()).chain(0..start).take(SHORT_TRIES).find_map(|at| {
            for &second in &shortest[at.saturating_sub(8)..shortest.len().min(at + 9)] {
                best.consider(shortest[at], second);
            }
            best.found.map(|(pair, _)| pair).or_else(|| self.choose_partner(shortest[at], best))
        })
    }

    /// A place near this one, at any distance from next door to across the field.
    fn neighbour(&self, place: usize, dice: &mut Dice) -> usize {
        let count = self.stakes.len();
        let distance = (count as f64).powf(dice.random::<f64>() * 0.8) as usize;
        if dice.random() { place.saturating_sub(distance) } else { (place + distance).min(count - 1) }
    }
}

/// The best pair so far, with its worth.
struct Best<'a, F> {
    chooser: &'a Chooser,
    asked: &'a Asked,
    times_seen: F,
    /// Whether the judge keeps the first item of each pair that is considered, and walks to the second.
    is_walking: bool,
    found: Option<(Pair, f64)>,
}

impl<F: FnMut(Pair) -> Option<u32>> Best<'_, F> {
    fn consider(&mut self, first: usize, second: usize) {
        if first == second {
            return;
        }
        let Chooser { beliefs, stakes, .. } = self.chooser;
        let items = [first, second].map(|place| beliefs.order[place]);
        if items.iter().any(|&item| self.asked.resting[item as usize]) {
            return;
        }
        let gains = beliefs.gains(items);
        let crowd = if self.is_walking { self.asked.awaited[items[1] as usize] } else { 0 };
        let worth_if_new =
            (gains[0] * stakes[first] + gains[1] * stakes[second]) / (1.0 + CROWDING_COST * f64::from(crowd));
        let beats = |worth: f64| self.found.is_none_or(|(_, best)| worth > best);
        if !beats(worth_if_new) {
            return;
        }
        let pair = pair(items[0], items[1]);
        let repeat_cost = self.asked.cost_of(pair);
        if !beats(worth_if_new / repeat_cost) {
            return;
        }
        let Some(own_repeats) = (self.times_seen)(pair) else { return };
        let worth = worth_if_new / (repeat_cost + OWN_REPEAT_COST * f64::from(own_repeats));
        if beats(worth) {
            self.found = Some((pair, worth));
        }
    }
}
