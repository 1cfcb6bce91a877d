//! Items that keep being skipped, as a team is that has left its table.
//!
//! A skip says nothing of quality, so the model would ask about such an item for ever. It therefore rests, for a number
//! of the job's votes that doubles each time. A vote on it clears its record.

use std::collections::{BTreeMap, BTreeSet};

use crate::job::{JudgeId, LeaseId};
use crate::numbers::ItemNumber;
use crate::ranking::Ranking;

/// An item first rests when it has been skipped beside so many others. With fewer, the fault may well be theirs.
const PARTNERS_BEFORE_A_REST: usize = 3;
/// A first rest lasts a vote for every two items, and at least so many.
const SHORTEST_REST: u64 = 10;
const MOST_DOUBLINGS: u32 = 16;

/// One item's skips since its last vote.
#[derive(Default)]
struct Absence {
    /// How often it was skipped beside each item, and by each judge.
    partners: BTreeMap<ItemNumber, u32>,
    judges: BTreeMap<JudgeId, u32>,
    rests: u32,
    rest: Option<Rest>,
}

#[derive(Clone, Copy)]
struct Rest {
    /// The skip that began it.
    cause: LeaseId,
    /// The count of votes at which it ends.
    until: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Skip {
    pub(super) lease: LeaseId,
    pub(super) judge: JudgeId,
    pub(super) items: [ItemNumber; 2],
}

impl Skip {
    /// Each item with its partner.
    fn both_ways(self) -> [[ItemNumber; 2]; 2] {
        let [one, other] = self.items;
        [[one, other], [other, one]]
    }
}

fn count_down<K: Ord>(counts: &mut BTreeMap<K, u32>, key: K) {
    if let Some(count) = counts.remove(&key).filter(|&count| count > 1) {
        counts.insert(key, count - 1);
    }
}

#[derive(Default)]
pub(super) struct Absences {
    by_item: BTreeMap<ItemNumber, Absence>,
    /// The items that rest, by when that ends.
    resting: BTreeSet<(u64, ItemNumber)>,
    votes: u64,
}

/// Following a job's events. The ranking is told of each change.
impl Absences {
    pub(super) fn skip(&mut self, skip: Skip, ranking: &mut Ranking) {
        let is_explained = |&[item, partner]: &[ItemNumber; 2]| self.is_absent(partner) && !self.is_absent(item);
        let blamed: Vec<[ItemNumber; 2]> = skip.both_ways().into_iter().filter(|pair| !is_explained(pair)).collect();
        let competing = ranking.competing().count();
        for [item, partner] in blamed {
            // Someone who skips everything must not empty the field.
            let may_rest = self.resting.len() < competing / 2 && competing - self.resting.len() > 2;
            let absence = self.by_item.entry(item).or_default();
            *absence.partners.entry(partner).or_default() += 1;
            *absence.judges.entry(skip.judge).or_default() += 1;
            if may_rest && absence.rest.is_none() && absence.partners.len() >= PARTNERS_BEFORE_A_REST.min(competing - 1)
            {
                let length = (competing as u64 / 2).max(SHORTEST_REST) << absence.rests.min(MOST_DOUBLINGS);
                let until = self.votes + length;
                absence.rests += 1;
                absence.rest = Some(Rest { cause: skip.lease, until });
                self.resting.insert((until, item));
                ranking.set_resting(item.0, true);
                ranking.set_excused(item.0, true);
            }
        }
    }

    pub(super) fn take_back(&mut self, skip: Skip, ranking: &mut Ranking) {
        for [item, partner] in skip.both_ways() {
            let Some(absence) = self.by_item.get_mut(&item) else { continue };
            count_down(&mut absence.partners, partner);
            count_down(&mut absence.judges, skip.judge);
            if absence.rest.is_some_and(|rest| rest.cause == skip.lease) {
                absence.rests -= 1;
                ranking.set_excused(item.0, absence.rests > 0);
                self.wake(item, ranking);
            }
        }
    }

    pub(super) fn vote(&mut self, items: [ItemNumber; 2], ranking: &mut Ranking) {
        self.votes += 1;
        for item in items {
            self.clear(item, ranking);
        }
        while let Some(&(_, item)) = self.resting.first().filter(|&&(until, _)| until <= self.votes) {
            self.wake(item, ranking);
        }
    }

    pub(super) fn clear(&mut self, item: ItemNumber, ranking: &mut Ranking) {
        self.wake(item, ranking);
        if self.by_item.remove(&item).is_some_and(|absence| absence.rests > 0) {
            ranking.set_excused(item.0, false);
        }
    }

    fn wake(&mut self, item: ItemNumber, ranking: &mut Ranking) {
        let Some(rest) = self.by_item.get_mut(&item).and_then(|absence| absence.rest.take()) else { return };
        self.resting.remove(&(rest.until, item));
        ranking.set_resting(item.0, false);
    }
}

/// Looking at them.
impl Absences {
    /// Whether it has had to rest since its last vote. Between two rests it is tried again.
    pub(super) fn is_absent(&self, item: ItemNumber) -> bool {
        self.by_item.get(&item).is_some_and(|absence| absence.rests > 0)
    }

    /// Each such item, with those who skipped it.
    pub(super) fn absent(&self) -> impl Iterator<Item = (ItemNumber, Vec<JudgeId>)> {
        let absent = self.by_item.iter().filter(|(_, absence)| absence.rests > 0);
        absent.map(|(&item, absence)| (item, absence.judges.keys().copied().collect()))
    }

    /// What `ask` gives if no item rests. `None` if none does anyway.
    pub(super) fn despite_rests<T>(
        &self,
        ranking: &mut Ranking,
        ask: impl FnOnce(&mut Ranking) -> Option<T>,
    ) -> Option<T> {
        self.resting.first()?;
        let set_all = |ranking: &mut Ranking, rests: bool| {
            for &(_, item) in &self.resting {
                ranking.set_resting(item.0, rests);
            }
        };
        set_all(ranking, false);
        let found = ask(ranking);
        set_all(ranking, true);
        found
    }

    pub(super) fn weight(&self) -> usize {
        self.by_item.values().map(|absence| 256 + 16 * (absence.partners.len() + absence.judges.len())).sum()
    }
}
