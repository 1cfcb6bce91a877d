//! Adding an item to a running job, editing one, and bringing back one that was withdrawn or rests.

use serde::{Deserialize, Serialize};

use super::event::{Misfit, require};
use super::{Categories, Correction, Event, Job, Method, NamedAim, Record, Refusal, bins};
use crate::numbers::ItemNumber;
use crate::ranking::MAX_ITEMS;
use crate::selection::draw::{Draw, Purpose};

/// An item as an event has it. This JSON is a storage format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct NewItem {
    /// The whole item, as a line of its list. The job does not read it.
    pub(crate) line: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) categories: Vec<String>,
}

impl Job {
    /// Whether items can be added and restored now.
    pub(crate) fn check_open_to_items(&self) -> Result<(), Refusal> {
        self.require_not_over()?;
        self.supply.adaptive().map(drop).ok_or(Refusal::OnlyAdaptive("items that are added or restored"))
    }

    /// The categories as they would be with these items, the first of which has the number `first`.
    fn categories_with(&self, first: u32, items: &[NewItem]) -> Result<Categories, Refusal> {
        let mut categories = self.spec.categories.clone();
        if self.spec.method.category_field().is_some() && !self.status.is_over() {
            for (number, item) in (first..).map(ItemNumber).zip(items) {
                categories.set(number, &item.categories).map_err(|_| Refusal::TooManyCategories)?;
            }
        }
        Ok(categories)
    }

    fn take_categories(&mut self, categories: Categories) -> Result<(), Misfit> {
        if categories != self.spec.categories {
            self.supply.adaptive_mut()?.set_categories(&categories);
            self.spec.categories = categories;
            self.changes += 1;
        }
        Ok(())
    }

    pub(super) fn edit(&mut self, item: ItemNumber, new: &NewItem, log: &mut Record) -> Result<(), Refusal> {
        self.categories_with(item.0, std::slice::from_ref(new))?;
        self.record(Event::Edited { item, new: new.clone() }, log);
        Ok(())
    }

    /// After the end, its categories stay as they were.
    pub(super) fn apply_edit(&mut self, item: ItemNumber, new: &NewItem) -> Result<(), Misfit> {
        require(item.0 < self.spec.method.n(), "there is no such item")?;
        let categories = self.categories_with(item.0, std::slice::from_ref(new));
        self.take_categories(categories.map_err(|_| Misfit("this makes too many categories"))?)
    }

    /// Gives the categories with them.
    fn check_added(&self, items: &[NewItem]) -> Result<Categories, Refusal> {
        self.check_open_to_items()?;
        let n = self.spec.method.n();
        let has_room = (1..=(MAX_ITEMS - n) as usize).contains(&items.len());
        if has_room { self.categories_with(n, items) } else { Err(Refusal::TooManyItems) }
    }

    pub(super) fn add_items(&mut self, items: &[NewItem], log: &mut Record) -> Result<(), Refusal> {
        self.check_added(items)?;
        self.record(Event::Added(items.to_vec()), log);
        Ok(())
    }

    pub(super) fn apply_added(&mut self, items: &[NewItem]) -> Result<(), Misfit> {
        let categories = self.check_added(items).map_err(|_| Misfit("this job could not take these items"))?;
        let count = items.len() as u32;
        self.draw_codes(count);
        if let Method::Adaptive { goal, .. } = &mut self.spec.method {
            goal.n += count;
            if let NamedAim::Bins(bins) = &mut goal.aim {
                bins::grow(bins, goal.n);
            }
            self.supply.adaptive_mut()?.grow(goal);
        }
        self.changes += 1;
        self.take_categories(categories)
    }

    /// In a blind job, new items get the next numbers, in a drawn order. Those on the glasses stay.
    fn draw_codes(&mut self, count: u32) {
        let Some(&highest) = self.codes.iter().max() else { return };
        let drawn = Draw::new(self.spec.seed, Purpose::Code, [self.spec.method.n().into(), 0]).sample(count, count);
        self.codes = self.codes.iter().copied().chain(drawn.into_iter().map(|code| highest + 1 + code)).collect();
    }

    /// The items that have had to rest since their last vote, each with the names of those who skipped it.
    pub(crate) fn resting(&self) -> impl Iterator<Item = (ItemNumber, Vec<&str>)> {
        let absent = self.supply.adaptive().into_iter().flat_map(|adaptive| adaptive.absent());
        absent.map(|(item, judges)| (item, judges.into_iter().map(|judge| self.judge_name(judge)).collect()))
    }

    fn is_away(&self, item: ItemNumber) -> bool {
        self.is_withdrawn(item) || self.supply.adaptive().is_some_and(|adaptive| adaptive.is_absent(item))
    }

    pub(super) fn restore(&mut self, item: ItemNumber, log: &mut Record) -> Result<(), Refusal> {
        self.check_open_to_items()?;
        if self.is_away(item) {
            self.record(Event::Restored(item), log);
        }
        Ok(())
    }

    pub(super) fn apply_restored(&mut self, item: ItemNumber) -> Result<(), Misfit> {
        require(self.is_away(item), "this item was not away")?;
        self.supply.adaptive_mut()?.restore(item);
        if self.withdrawn.remove(&item) {
            self.corrections.push((self.updated_at, Correction::Restored(item)));
        }
        Ok(())
    }
}
