//! A job's items.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::item::{Item, excerpt};
use super::{Cause, Flaw, Place, Unreadable, data};
use crate::json_lines::{Given, JsonLines, line_of};
use crate::numbers::ItemNumber;
use crate::selection::MAX_ITEMS;

const MAX_ITEM_BYTES: usize = 1 << 20;
const MAX_LIST_BYTES: usize = 192 << 20;

/// From 1 to 1,000,000 valid items with distinct ids, numbered from 0.
#[derive(Clone, Debug, Default)]
pub(crate) struct ItemList {
    lines: JsonLines,
}

impl ItemList {
    /// Indexes what [`Self::as_stored`] gave.
    pub(crate) fn from_stored(lines: String) -> Self {
        Self { lines: JsonLines::new(lines) }
    }

    pub(crate) fn as_stored(&self) -> &str {
        self.lines.text()
    }

    pub(crate) fn len(&self) -> u32 {
        self.lines.len()
    }

    fn line(&self, number: ItemNumber) -> &str {
        self.lines.line(number.index())
    }

    pub(crate) fn get(&self, number: ItemNumber) -> Item {
        serde_json::from_str(self.line(number)).expect("a list holds valid items")
    }

    /// An item as a line that may take this number's place.
    pub(crate) fn line_for(&self, number: ItemNumber, item: &Item) -> Result<String, Flaw> {
        let line = checked_line(item)?;
        let has_room = self.as_stored().len() - self.stored_len(number) <= MAX_LIST_BYTES;
        if has_room { Ok(line) } else { Err(Flaw::Large) }
    }

    /// Takes what [`Self::line_for`] gave.
    pub(crate) fn replace(&mut self, number: ItemNumber, line: &str) {
        self.lines.replace(number.index(), line);
    }

    /// Whether a list could hold the items of both.
    pub(crate) fn has_room_for(&self, other: &Self) -> bool {
        self.as_stored().len() + other.as_stored().len() <= MAX_LIST_BYTES
    }

    pub(crate) fn lines(&self) -> impl Iterator<Item = &str> {
        self.lines.iter()
    }

    /// Takes the [lines](Self::lines) of a list whose ids are all new.
    pub(crate) fn extend<'a>(&mut self, lines: impl Iterator<Item = &'a str>) {
        for line in lines {
            self.lines.push(line);
        }
    }

    /// A list of these items alone, numbered afresh.
    pub(crate) fn only(&self, kept: &[ItemNumber]) -> Self {
        Self::from_stored(kept.iter().map(|&number| self.line(number)).collect())
    }

    /// The bytes of one item.
    pub(crate) fn stored_len(&self, number: ItemNumber) -> usize {
        self.line(number).len()
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Item> {
        ItemNumber::all(self.len()).map(|number| self.get(number))
    }

    /// The stored lines, in a form that does not depend on how any `data` was laid out.
    pub(crate) fn canonical_lines(&self) -> impl Iterator<Item = Cow<'_, str>> {
        ItemNumber::all(self.len()).map(|number| {
            let line = self.line(number);
            if !line.contains("\"data\":") {
                return line.into();
            }
            let item = self.get(number);
            line_of(&Item { data: item.data.as_deref().map(data::canonical), ..item }).into()
        })
    }

    pub(crate) fn find(&self, id: &str) -> Option<ItemNumber> {
        self.lines.find(id).map(ItemNumber)
    }

    /// The items that have a `media_url`.
    pub(crate) fn with_media(&self) -> impl Iterator<Item = Item> {
        let likely = ItemNumber::all(self.len()).zip(self.lines()).filter(|(_, line)| line.contains("\"media_url\""));
        likely.map(|(number, _)| self.get(number)).filter(|item| item.media_url.is_some())
    }

    /// The bytes of the largest item.
    pub(crate) fn largest(&self) -> usize {
        self.lines.largest()
    }

    /// The bytes held in memory.
    pub(crate) fn weight(&self) -> usize {
        self.lines.weight()
    }
}

fn checked_line(item: &Item) -> Result<String, Flaw> {
    item.check()?;
    let line = line_of(item);
    if line.trim_end().len() > MAX_ITEM_BYTES { Err(Flaw::Large) } else { Ok(line) }
}

/// Checks items one by one, so that an overlong list is refused before it is all in memory.
pub(crate) struct Builder {
    lines: String,
    /// Each id's place.
    places: HashMap<String, usize>,
    /// What the source's places are, such as rows.
    kind_of_place: fn(usize) -> Place,
}

impl Builder {
    pub(crate) fn new(kind_of_place: fn(usize) -> Place) -> Self {
        Self { lines: String::new(), places: HashMap::new(), kind_of_place }
    }

    /// The place of the item that has this id.
    pub(crate) fn place_of(&self, id: &str) -> Option<usize> {
        self.places.get(id).copied()
    }

    pub(crate) fn push(&mut self, place: usize, item: Item) -> Result<(), Unreadable> {
        let refuse = |cause: Cause| cause.at((self.kind_of_place)(place));
        let line = checked_line(&item).map_err(Cause::Flaw).map_err(refuse)?;
        if self.places.len() == MAX_ITEMS as usize || self.lines.len() > MAX_LIST_BYTES {
            return Err(refuse(Cause::LongList));
        }
        if let Some(earlier) = self.place_of(&item.id).map(self.kind_of_place) {
            return Err(refuse(Cause::RepeatedId { id: excerpt(&item.id), earlier, others: None }));
        }
        self.places.insert(item.id, place);
        self.lines.push_str(&line);
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<ItemList, Unreadable> {
        if self.places.is_empty() {
            return Err(Cause::NoItems.into());
        }
        self.lines.shrink_to_fit();
        Ok(ItemList::from_stored(self.lines))
    }
}

impl Serialize for ItemList {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for ItemList {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Items;

        impl<'de> Visitor<'de> for Items {
            type Value = ItemList;

            fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str("an array of items")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<ItemList, A::Error> {
                let mut builder = Builder::new(Place::Index);
                while let Some(Given(item)) = items.next_element()? {
                    builder.push(builder.places.len(), item).map_err(A::Error::custom)?;
                }
                builder.finish().map_err(A::Error::custom)
            }
        }

        deserializer.deserialize_seq(Items)
    }
}
