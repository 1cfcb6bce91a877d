//! What the list and the files stand for: items, or systems with their outputs on cases.

use super::again::Earlier;
use super::categories::Found;
use super::columns::{Columns, with_places};
use super::draft::Draft;
use super::refused::Refused;
use super::roster::Roster;
use super::who::{NAMES, Who};
use crate::cases::{self, CaseList, Lookalike};
use crate::items::{self, ItemList, Setting};
use crate::job::Size;

/// The field that says which, and its values. Left empty, the files decide.
pub(super) const KIND: &str = "entries";
pub(super) const ITEMS: &str = "items";
pub(super) const OUTPUTS: &str = "outputs";

/// The field that says that the form has ticked "Blind" once, after which the tick is the organiser's.
pub(super) const BLIND_OFFERED: &str = "blind_offered";

pub(super) enum Entries {
    /// With a note if they were said to be items, and look like outputs.
    Items(items::Reading, Option<Lookalike>),
    Outputs(cases::Reading),
}

impl Entries {
    pub(super) fn items(&self) -> &ItemList {
        match self {
            Self::Items(reading, _) => &reading.items,
            Self::Outputs(reading) => &reading.items,
        }
    }

    pub(super) fn cases(&self) -> Option<&CaseList> {
        if let Self::Outputs(reading) = self { Some(&reading.cases) } else { None }
    }

    pub(super) fn size(&self) -> Size {
        Size { n: self.items().len(), cases: self.cases().map_or(0, CaseList::len) }
    }
}

impl Draft {
    /// The job that is run again, while nothing takes the place of its entries.
    pub(super) fn reused(&self) -> Option<&Earlier> {
        self.earlier.as_ref().filter(|_| self.filled("list").is_none() && self.files.count() == 0)
    }

    /// `None` if there is neither a list nor a file.
    pub(super) fn entries(&self) -> Option<Result<Entries, Refused>> {
        if let Some(earlier) = self.reused() {
            return Some(Ok(earlier.entries()));
        }
        let pasted = self.filled("list").map(|_| self.field("list"));
        let files = self.files.for_outputs(pasted);
        let options = self.options();
        let has_chosen_columns = [&options.case_column, &options.prompt_column].iter().any(|column| column.is_some())
            || !options.system_columns.is_empty()
            || !options.output_columns.is_empty();
        let outputs = match self.field(KIND) {
            _ if files.is_empty() => return None,
            ITEMS => None,
            kind if kind == OUTPUTS || has_chosen_columns => Some(cases::read_outputs(&files, &[], &options)),
            _ => cases::recognise(&files, &options),
        };
        if let Some(read) = outputs {
            return Some(read.map(Entries::Outputs).map_err(Refused::Outputs));
        }
        let lookalike = || (self.field(KIND) == ITEMS).then(|| Lookalike::find(&files, &options.table)).flatten();
        Some(self.files.read(pasted, &options.table)?.map(|reading| Entries::Items(with_places(reading), lookalike())))
    }

    fn options(&self) -> cases::Options {
        cases::Options {
            table: self.overrides(),
            case_column: self.filled(Setting::CaseColumn.key()),
            prompt_column: self.filled(Setting::PromptColumn.key()),
            system_columns: self.filled(Setting::SystemColumn.key()).into_iter().collect(),
            output_columns: self.output_columns.clone(),
        }
    }

    /// Finds what the answers mean for these entries, and ticks what they call for.
    pub(super) fn suit(&mut self, entries: &Entries) {
        let items = entries.items();
        if let Entries::Items(reading, _) = entries {
            self.columns = Columns::of(reading);
        }
        if self.who(entries.size()) == Who::Roster {
            let mut roster = Roster::new(self.field(NAMES), items, &self.columns, self.author_column());
            roster.inherit(self.reused().map_or(&[], |earlier| &earlier.people));
            self.roster = Some(roster);
        }
        self.categories = self.category_column().map(|column| Found::of(column, items));
        if self.category_column().is_none() {
            self.set(super::categories::FIELD, "");
        }
        if self.filled(BLIND_OFFERED).is_none() && self.calls_for_blind(entries) {
            self.tick("blind", true);
            self.tick(BLIND_OFFERED, true);
        }
        let is_blind = self.filled("blind").is_some();
        self.ticks.suit(&self.columns, is_blind);
    }

    /// Systems do, and so does the work of the judges' own peers, unless they must find it by its name.
    fn calls_for_blind(&self, entries: &Entries) -> bool {
        let Some(roster) = self.roster.as_ref().filter(|roster| roster.has_own_work() && entries.cases().is_none())
        else {
            return entries.cases().is_some();
        };
        let items = entries.items();
        let is_on_the_screen = items.iter().all(|item| item.text.is_some() || item.media_url.is_some());
        let can_be_blind = items.with_media().all(|item| item.upload().is_some());
        can_be_blind && (roster.has_telling_names || is_on_the_screen && self.columns.place().is_none())
    }

    /// The size that the last preview found.
    pub(super) fn previewed_size(&self) -> Option<Size> {
        Some(Size { n: self.field("n").parse().ok()?, cases: self.field("cases").parse().unwrap_or(0) })
    }
}
