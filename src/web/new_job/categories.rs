//! The form's choice of a prize for each category, and the categories that a column names.

use maud::{Markup, html};

use super::draft::Draft;
use super::mistake::Mistake;
use super::reading;
use crate::items::ItemList;
use crate::names::Names;
use crate::numbers::ItemNumber;
use crate::validation;
use crate::web::layout::sentence;
use crate::words::grouped;

pub(super) const FIELD: &str = "category_field";

pub(super) struct Found {
    /// Each category, and how many entries it has.
    sizes: Vec<(String, u32)>,
    in_none: u32,
}

impl Found {
    pub(super) fn of(column: &str, items: &ItemList) -> Result<Self, Mistake> {
        let categories = validation::categories(Some(column), items)?;
        let mut names = Names::default();
        let mut sizes = vec![0; categories.names().len()];
        let mut in_none = 0;
        for item in ItemNumber::all(items.len()) {
            let own = categories.of(item);
            in_none += u32::from(own.is_empty());
            for name in own {
                sizes[names.place_of(&name) as usize] += 1;
            }
        }
        Ok(Self { sizes: names.names.into_iter().zip(sizes).collect(), in_none })
    }
}

impl Draft {
    /// The chosen column, if the list has it.
    pub(super) fn category_column(&self) -> Option<&String> {
        self.columns.showable.iter().find(|column| *column == self.field(FIELD))
    }

    fn has_categories_in_sight(&self) -> bool {
        self.columns.categories().is_some() || self.category_column().is_some()
    }
}

fn field(draft: &Draft) -> Markup {
    let mut columns: Vec<&String> = draft.columns.showable.iter().collect();
    columns.sort_by_key(|&column| Some(column) != draft.columns.categories());
    let options = columns.into_iter().map(|column| (column.clone(), column.as_str()));
    let none = (String::new(), "No such prizes");
    reading::select(draft, "Also a prize for each category in", FIELD, [none].into_iter().chain(options))
}

/// Where no column looks like categories, the choice is folded away with the other columns' roles.
pub(super) fn folded(draft: &Draft) -> Markup {
    html! {
        @if !draft.has_categories_in_sight() && !draft.columns.showable.is_empty() { div.for-estimate { (field(draft)) } }
    }
}

/// The script swaps it with the preview.
pub(super) fn question(draft: &Draft) -> Markup {
    html! {
        div #prizes.for-estimate {
            @if draft.has_categories_in_sight() { (field(draft)) }
            @match &draft.categories {
                Some(Ok(Found { sizes, in_none })) => {
                    ul.items aria-label="The categories, and how many entries each has" {
                        @for (name, size) in sizes { li { bdi { (name) } " " span.hint { (grouped(*size)) } } }
                    }
                    @if *in_none > 0 { p.hint { "In no category: " (grouped(*in_none)) "." } }
                }
                Some(Err(mistake)) => p.notice.bad { (sentence(&mistake.to_string())) },
                None => {}
            }
        }
    }
}
