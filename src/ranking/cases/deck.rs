//! The choice of a pair's case: the one on which it has been seen least, in an order that is drawn from the seed.
//!
//! No vote's outcome is known here. Cases that were chosen by their votes would not stand for further cases.

use std::collections::HashMap;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use super::Cases;
use super::places::{Places, shared};
use crate::ranking::dice::Dice;
use crate::ranking::{Matchup, Pair};

/// So many of a pair's cases are looked at, which makes a choice cost the same at any number of cases.
const NEARBY: usize = 256;

/// How far to look for a case.
#[derive(Clone, Copy)]
pub(in crate::ranking) enum Search {
    Nearby,
    /// For a judge who may be given nothing nearby, of any pair.
    Everywhere,
}

/// The cases, shuffled, and dealt round and round.
pub(in crate::ranking) struct Deck {
    pub(in crate::ranking) cases: Cases,
    /// The case at each place, and the place of each case.
    order: Vec<u32>,
    places: Vec<u32>,
    /// The places of the cases that are for every item, and by item those of the cases that list it.
    open: Places,
    listing: Vec<Places>,
    /// The place after that of the case which was handed out last.
    next: u32,
    /// The votes and the awaited answers, by pair and case, and by item and case.
    of_pairs: HashMap<(Pair, u32), u32>,
    of_items: HashMap<(u32, u32), u32>,
}

impl Deck {
    pub(in crate::ranking) fn new(cases: Cases, n: u32, seed: u64) -> Self {
        let mut order: Vec<u32> = (0..cases.count()).collect();
        order.shuffle(&mut Dice::seed_from_u64(seed.rotate_left(32) ^ 0xca5e));
        let mut places = vec![0; order.len()];
        let mut open = Places::default();
        let mut listing = vec![Places::default(); n as usize];
        for (place, &case) in (0..).zip(&order) {
            places[case as usize] = place;
            let Some(items) = cases.listed(case) else {
                open.push(place);
                continue;
            };
            for &item in items {
                listing[item as usize].push(place);
            }
        }
        Self { cases, order, places, open, listing, next: 0, of_pairs: HashMap::new(), of_items: HashMap::new() }
    }

    /// No case lists the further items.
    pub(in crate::ranking) fn grow(&mut self, n: u32) {
        self.listing.resize(n as usize, Places::default());
    }

    /// Roughly the share of the pairs that have no case in common.
    pub(in crate::ranking) fn share_of_strangers(&self) -> f64 {
        const TRIES: usize = 400;
        let n = self.listing.len() as u32;
        let mut dice = Dice::seed_from_u64(0);
        let are_strangers = |_: &usize| {
            let one = dice.random_range(0..n);
            let other = (one + dice.random_range(1..n.max(2))) % n;
            self.cases_of([one, other]).next().is_none()
        };
        (0..TRIES).filter(are_strangers).count() as f64 / TRIES as f64
    }

    /// How many cases may be asked of an item.
    pub(in crate::ranking) fn count_for(&self, item: u32) -> u32 {
        self.open.count() + self.listing[item as usize].count()
    }

    /// A pair's cases, once round from the next place.
    pub(in crate::ranking) fn cases_of(&self, pair: Pair) -> impl Iterator<Item = u32> {
        let from = |start: u32| shared(&self.open, pair.map(|item| &self.listing[item as usize]), start);
        let places = from(self.next).chain(from(0).take_while(|&place| place < self.next));
        places.map(|place| self.order[place as usize])
    }

    /// The cases of a pair that a judge may be given, each with how often they have had it.
    fn allowed(
        &self,
        pair: Pair,
        search: Search,
        times_seen: impl Fn(Matchup) -> Option<u32>,
    ) -> impl Iterator<Item = (u32, u32)> {
        let reach = match search {
            Search::Nearby => NEARBY,
            Search::Everywhere => usize::MAX,
        };
        let with_times = move |case: u32| Some((case, times_seen(Matchup { pair, case: Some(case) })?));
        self.cases_of(pair).take(reach).filter_map(with_times)
    }

    /// How often the judge has had the case that [`Self::choose`] would give them.
    pub(in crate::ranking) fn fewest_times(
        &self,
        pair: Pair,
        search: Search,
        times_seen: impl Fn(Matchup) -> Option<u32>,
    ) -> Option<u32> {
        first_least(self.allowed(pair, search, times_seen), |&(_, times)| times).map(|(_, times)| times)
    }

    /// The case that is newest to the judge, then to the pair, and then to its two items.
    pub(in crate::ranking) fn choose(
        &self,
        pair: Pair,
        search: Search,
        times_seen: impl Fn(Matchup) -> Option<u32>,
    ) -> Option<u32> {
        let wear = |&(case, times): &(u32, u32)| {
            let of_pair = self.of_pairs.get(&(pair, case)).copied().unwrap_or(0);
            let of_items: u32 = pair.iter().filter_map(|&item| self.of_items.get(&(item, case))).sum();
            [times, of_pair, of_items]
        };
        first_least(self.allowed(pair, search, times_seen), wear).map(|(case, _)| case)
    }

    pub(in crate::ranking) fn move_past(&mut self, case: u32) {
        self.next = self.places[case as usize] + 1;
    }

    pub(in crate::ranking) fn count(&mut self, pair: Pair, case: u32, change: i32) {
        let add = |times: &mut u32| *times = times.saturating_add_signed(change);
        add(self.of_pairs.entry((pair, case)).or_default());
        for item in pair {
            add(self.of_items.entry((item, case)).or_default());
        }
    }

    /// Roughly the bytes held in memory.
    pub(in crate::ranking) fn weight(&self) -> usize {
        let of_cases = 16 * self.order.len() + size_of_val(self.cases.items.values());
        let of_listing: usize = self.listing.iter().map(Places::weight).sum();
        of_cases + of_listing + 30 * self.of_pairs.len() + 24 * self.of_items.len()
    }
}

/// Like `min_by_key`, but it looks no further once a key is zero.
fn first_least<T, K: Ord + Default>(values: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Option<T> {
    let mut least: Option<(K, T)> = None;
    for value in values {
        let own = key(&value);
        if own == K::default() {
            return Some(value);
        }
        if least.as_ref().is_none_or(|(least, _)| own < *least) {
            least = Some((own, value));
        }
    }
    least.map(|(_, value)| value)
}
