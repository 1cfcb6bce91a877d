//! Items that come, go and rest while a ranking is in play. Nothing here runs the model.

use super::Ranking;
use crate::ranking::Goal;

impl Ranking {
    /// Goes on with a goal that has more items. They have no votes, and are asked only on cases that list no items.
    pub(crate) fn grow(&mut self, goal: Goal) {
        self.start_afresh();
        self.asked.grow(goal.n as usize);
        if let Some(deck) = &mut self.deck {
            deck.grow(goal.n);
            self.share_of_strangers = deck.share_of_strangers();
        }
        self.input.goal = goal;
        self.note_limits();
        self.count_matchups();
    }

    pub(crate) fn withdraw(&mut self, item: u32) {
        self.start_afresh();
        self.input.withdrawn.insert(item);
        self.count_matchups();
    }

    /// Brings a withdrawn item back, with its votes.
    pub(crate) fn restore(&mut self, item: u32) {
        self.start_afresh();
        self.input.withdrawn.remove(&item);
        self.count_matchups();
    }

    /// A resting item is in no pair that is suggested. It still competes.
    pub(crate) fn set_resting(&mut self, item: u32, is_resting: bool) {
        self.asked.resting[item as usize] = is_resting;
        self.reweigh(item);
    }

    pub(super) fn reweigh(&mut self, item: u32) {
        if let Some(model) = &mut self.model {
            model.chooser.reweigh(item, &self.asked);
        }
    }

    /// `min_per_item` passes over an item that is excused.
    pub(crate) fn set_excused(&mut self, item: u32, is_excused: bool) {
        self.asked.excused[item as usize] = is_excused;
        self.reweigh(item);
    }

    /// The items of each category. Its first place is then a part of the aim.
    pub(crate) fn set_categories(&mut self, categories: Vec<Vec<u32>>) {
        if categories != self.input.categories {
            self.start_afresh();
            self.input.categories = categories;
        }
    }

    pub(super) fn start_afresh(&mut self) {
        self.model = None;
        self.confirm_from = 0;
        self.stall_from = 0;
    }
}
