//! Gathers the readings in one unit, within the limits, and counts the rows that gave none.

use std::collections::{BTreeMap, BTreeSet};

use super::report::{Cause, Limited, Note, Notes, Reason};
use super::{Options, Reading, Readings, Source, unit};
use crate::cases::MAX_CASES;
use crate::items;
use crate::measure::{Better, Measure};
use crate::names::Names;
use crate::ranking::{MAX_ITEMS, MAX_VOTES};
use crate::votes::{self, Ids, LeftOut, Named};

/// A reading as a row gives it.
#[derive(Clone, Copy)]
pub(super) struct Taken<'a> {
    pub(super) item: &'a str,
    pub(super) value: f64,
    pub(super) case: Option<&'a str>,
    pub(super) unit: Option<&'a str>,
}

#[derive(Default)]
pub(super) struct Gatherer {
    ids: Ids,
    cases: Names,
    all: Vec<Reading>,
    /// The one that was asked for, or else the first reading's.
    unit: Option<String>,
    is_unit_given: bool,
    converted: BTreeSet<String>,
    /// The items that were read, and those that had a row which was left out.
    was_read: BTreeMap<String, bool>,
    left_out: BTreeMap<Reason, LeftOut<Reason>>,
    notes: Vec<Note>,
}

impl Gatherer {
    /// `of_table` is what the table's reader has to say.
    pub(super) fn new(options: &Options, of_table: items::Notes) -> Self {
        let is_context =
            |note: &items::Note| matches!(note, items::Note::LeftOut(items::Part::Key(key), _) if key == "context");
        let notes = of_table.0.into_iter().filter(|note| !is_context(note));
        Self {
            unit: options.unit.clone(),
            is_unit_given: options.unit.is_some(),
            notes: notes.map(|note| Note::Shared(votes::Note::Table(note))).collect(),
            ..Self::default()
        }
    }

    pub(super) fn note(&mut self, note: Note) {
        self.notes.push(note);
    }

    pub(super) fn leave_out(&mut self, row: usize, reason: Reason) {
        self.left_out.entry(reason).or_insert_with(|| LeftOut::new(reason)).add(row);
    }

    /// If this item gets no reading at all, the user is told.
    pub(super) fn expect(&mut self, item: Option<&str>) {
        if let Some(item) = item {
            self.was_read.entry(item.to_owned()).or_default();
        }
    }

    pub(super) fn add(&mut self, row: usize, Taken { item: id, value, case, unit }: Taken) -> Result<(), Cause> {
        let value = self.in_one_unit(value, unit)?;
        let item = self.ids.number(Named { id, label: "" });
        let case = case.map(|name| self.cases.place_of(name));
        let limits = [
            (self.all.len() >= MAX_VOTES as usize, Limited::Readings),
            (self.ids.len() > MAX_ITEMS as usize, Limited::Items),
            (self.cases.names.len() > MAX_CASES, Limited::Cases),
        ];
        if let Some((_, what)) = limits.into_iter().find(|&(is_passed, _)| is_passed) {
            return Err(Cause::TooMany(what));
        }
        if self.was_read.get(id) != Some(&true) {
            self.was_read.insert(id.to_owned(), true);
        }
        self.all.push(Reading { item, value, case, row });
        Ok(())
    }

    fn in_one_unit(&mut self, value: f64, unit: Option<&str>) -> Result<f64, Cause> {
        if self.all.is_empty() && !self.is_unit_given {
            self.unit = unit.map(str::to_owned);
        }
        let mixed = || Cause::Units { found: unit.map(str::to_owned), wanted: self.unit.clone() };
        match (unit, self.unit.as_deref()) {
            (found, wanted) if found == wanted => Ok(value),
            (None, _) if self.is_unit_given => Ok(value),
            (Some(found), Some(wanted)) => {
                let value =
                    unit::converted(value, found, wanted).filter(|value| value.is_finite()).ok_or_else(mixed)?;
                self.converted.insert(found.to_owned());
                Ok(value)
            }
            _ => Err(mixed()),
        }
    }

    pub(super) fn finish(self, source: Source, better: Better) -> Result<Readings, Cause> {
        let Self { ids, mut cases, mut all, unit, converted, was_read, left_out, mut notes, .. } = self;
        let left_out: Vec<LeftOut<Reason>> = left_out.into_values().collect();
        if all.is_empty() {
            let has_only_means = left_out.iter().any(|rows| rows.reason == Reason::Aggregate);
            return Err(if has_only_means { Cause::OnlyAggregates } else { Cause::NoReadings(left_out) });
        }
        if ids.len() < 2 {
            return Err(Cause::OneItem(left_out));
        }
        if all.len() == ids.len() {
            return Err(Cause::OneEach(source));
        }
        if cases.names.len() == 1 {
            cases.names.clear();
            all.iter_mut().for_each(|reading| reading.case = None);
        }
        if let Some(to) = unit.clone().filter(|_| !converted.is_empty()) {
            notes.push(Note::Converted { from: converted.into_iter().collect(), to });
        }
        let mut of_ids = Vec::new();
        let (ids, labels) = ids.finish(&mut of_ids);
        notes.extend(of_ids.into_iter().map(Note::Shared));
        notes.extend(left_out.into_iter().map(Note::LeftOut));
        let unread: Vec<String> = was_read.into_iter().filter(|&(_, was_read)| !was_read).map(|(id, _)| id).collect();
        notes.extend((!unread.is_empty()).then_some(Note::Unread(unread)));
        let notes = Notes(notes);
        let withdrawn = BTreeSet::new();
        Ok(Readings {
            ids,
            labels,
            cases: cases.names,
            all,
            source,
            measure: Measure::new(better),
            unit,
            withdrawn,
            notes,
        })
    }
}
