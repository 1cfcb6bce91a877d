//! Which columns are ticked for the card. The form ticks those that judges need, and never overrules the organiser.

use maud::{Markup, html};

use super::columns::Columns;
use crate::web::layout::hidden;

const SHOW: &str = "show";
const SUGGESTED: &str = "show_suggested";
const DECIDED: &str = "show_decided";

#[derive(Default)]
pub(super) struct Ticks {
    pub(super) ticked: Vec<String>,
    /// Those that the form ticked by itself.
    suggested: Vec<String>,
    /// Those that the organiser has ticked or unticked.
    decided: Vec<String>,
}

impl Ticks {
    pub(super) const FIELDS: [&str; 3] = [SHOW, SUGGESTED, DECIDED];

    /// As an earlier job had them.
    pub(super) fn settled(ticked: Vec<String>, columns: Columns) -> Self {
        Self { ticked, suggested: Vec::new(), decided: columns.showable }
    }

    /// Takes back a tick, or one of [`Self::as_fields`].
    pub(super) fn restore(&mut self, field: &str, column: String) {
        match field {
            SHOW => self.ticked.push(column),
            SUGGESTED => self.suggested.push(column),
            _ => self.decided.push(column),
        }
    }

    /// Leaves only ticks on these columns. A blind job gets no suggestion, since a link or a table tells who it is.
    pub(super) fn suit(&mut self, columns: &Columns, is_blind: bool) {
        let is_changed = |column: &&String| self.ticked.contains(column) != self.suggested.contains(column);
        let is_decided = |column: &&String| self.decided.contains(column) || is_changed(column);
        self.decided = columns.showable.iter().filter(is_decided).cloned().collect();
        self.suggested = if is_blind { Vec::new() } else { columns.for_judges() };
        self.suggested.retain(|column| !self.decided.contains(column));
        let is_ticked = |column: &&String| {
            if self.decided.contains(column) { self.ticked.contains(column) } else { self.suggested.contains(column) }
        };
        self.ticked = columns.showable.iter().filter(is_ticked).cloned().collect();
    }

    /// They outlast a list that cannot be read for a moment.
    pub(super) fn as_fields(&self) -> Markup {
        html! { @for column in &self.decided { (hidden(DECIDED, column)) } }
    }

    pub(super) fn boxes(&self, columns: &Columns) -> Markup {
        html! {
            @if !columns.showable.is_empty() {
                fieldset {
                    legend { "Also show on the card" }
                    @for column in &self.suggested { (hidden(SUGGESTED, column)) }
                    @for (place, column) in columns.showable.iter().enumerate() {
                        label.choice {
                            input id={ "show-" (place) } type="checkbox" name=(SHOW) value=(column) checked[self.ticked.contains(column)];
                            bdi { (column) }
                        }
                    }
                }
            }
        }
    }
}
