//! Takes a list's items one by one, and deals with those whose ids repeat.

use super::{Builder, Item, ItemList, Notes, Overrides, Repeats, Unreadable, excerpt};

pub(super) struct Gathering {
    builder: Builder,
    /// What the source calls a place, such as "row".
    noun: &'static str,
    keeps_first: bool,
    /// How else the ids could be had.
    advice: String,
    repeats: Vec<usize>,
}

impl Gathering {
    pub(super) fn of_rows(overrides: &Overrides, advice: String) -> Self {
        let builder = Builder::new(|number| format!("row {number}"));
        Self {
            builder,
            noun: "row",
            keeps_first: overrides.repeats == Some(Repeats::First),
            advice,
            repeats: Vec::new(),
        }
    }

    /// For an array, which may be all on one row.
    pub(super) fn of_items(overrides: &Overrides, advice: String) -> Self {
        Self {
            builder: Builder::new(|number| format!("item {number}")),
            noun: "item",
            ..Self::of_rows(overrides, advice)
        }
    }

    pub(super) fn push(&mut self, place: usize, item: Item) -> Result<(), Unreadable> {
        let Self { noun, advice, .. } = self;
        if item.id.trim().is_empty() {
            return Err(Unreadable(format!("{noun} {place}: the id is empty; fill it in, or {advice}")));
        }
        match self.builder.place_of(&item.id) {
            None => self.builder.push(place, item).map_err(Unreadable),
            Some(_) if self.keeps_first => {
                self.repeats.push(place);
                Ok(())
            }
            Some(earlier) => {
                let id = excerpt(&item.id);
                let remedy = format!("set repeats=first to keep the first of each, or {advice}");
                Err(Unreadable(format!("{noun} {place}: the id {id:?} repeats that of {noun} {earlier}; {remedy}")))
            }
        }
    }

    pub(super) fn finish(self, notes: &mut Notes) -> Result<ItemList, Unreadable> {
        notes.leave_out_all(self.noun, &self.repeats, "the id repeats an earlier one");
        self.builder.finish().map_err(|why| Unreadable(format!("row 1: {why}")))
    }
}
