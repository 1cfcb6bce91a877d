//! The categories that items compete in beside the whole field. Their JSON is a storage format.

use serde::{Deserialize, Serialize};

use crate::numbers::ItemNumber;

pub(crate) const MAX_CATEGORIES: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Category {
    name: String,
    /// In order, and never empty.
    items: Vec<ItemNumber>,
}

/// In the order in which they were first named. Names that differ only in case are one category.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Categories(Vec<Category>);

#[derive(Debug)]
pub(crate) struct TooManyCategories;

impl Categories {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        self.0.iter().map(|category| category.name.clone()).collect()
    }

    /// Those that an item is in.
    pub(crate) fn of(&self, item: ItemNumber) -> Vec<String> {
        let having = self.0.iter().filter(|category| category.items.binary_search(&item).is_ok());
        having.map(|category| category.name.clone()).collect()
    }

    /// Puts an item into these and no others. After an error they are of no further use.
    pub(crate) fn set(&mut self, item: ItemNumber, names: &[String]) -> Result<(), TooManyCategories> {
        for category in &mut self.0 {
            if let Ok(place) = category.items.binary_search(&item) {
                category.items.remove(place);
            }
        }
        // One that only this item was in goes first, so that mending its spelling renames it.
        self.0.retain(|category| !category.items.is_empty() || names.contains(&category.name));
        for name in names {
            let items = self.named(name)?;
            if let Err(place) = items.binary_search(&item) {
                items.insert(place, item);
            }
        }
        Ok(())
    }

    fn named(&mut self, name: &str) -> Result<&mut Vec<ItemNumber>, TooManyCategories> {
        let likeness = name.to_lowercase();
        let place = self.0.iter().position(|category| category.name.to_lowercase() == likeness);
        if place.is_none() {
            self.0.push(Category { name: name.to_owned(), items: Vec::new() });
        }
        let count = self.0.len();
        if count > MAX_CATEGORIES { Err(TooManyCategories) } else { Ok(&mut self.0[place.unwrap_or(count - 1)].items) }
    }

    pub(super) fn for_ranking(&self) -> Vec<Vec<u32>> {
        self.0.iter().map(|category| category.items.iter().map(|item| item.0).collect()).collect()
    }

    pub(super) fn weight(&self) -> usize {
        self.0.iter().map(|category| 256 + 2 * size_of_val(&category.items[..])).sum()
    }
}
