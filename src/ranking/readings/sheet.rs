//! Readings as qualities, sorted. Their order is gone, so it cannot matter.

use std::collections::BTreeSet;

use super::Unit;
use super::repeats::Repeats;
use crate::ranking::lists::Lists;
use crate::ranking::{Input, Reading};

/// One reading. An *output* is an item on a case. Without cases, all readings are on one.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) item: usize,
    /// Places among those that have readings.
    pub(super) case: usize,
    pub(super) output: usize,
    pub(super) quality: f64,
}

pub(in crate::ranking) struct Sheet {
    pub(super) entries: Vec<Entry>,
    /// Whether the first two entries were read together, and the next two, and so on.
    pub(super) is_paired: bool,
    pub(in crate::ranking) has_cases: bool,
    /// The items that have readings.
    pub(super) read: Vec<usize>,
    /// The item and the case of each output.
    pub(super) outputs: Vec<[usize; 2]>,
    /// The places of the entries of each.
    pub(super) by_item: Lists<u32>,
    pub(super) by_case: Lists<u32>,
    pub(super) by_output: Lists<u32>,
    pub(super) repeats: Repeats,
}

impl Sheet {
    pub(in crate::ranking) fn new(input: &Input, unit: Unit) -> Self {
        let n = input.goal.n as usize;
        let is_paired = !input.votes.is_empty();
        let readings = sorted(input.readings.clone(), is_paired);
        let cases = distinct(readings.iter().map(|reading| reading.case));
        let output_of = |reading: &Reading| [reading.item as usize, cases.partition_point(|&case| case < reading.case)];
        let outputs = distinct(readings.iter().map(output_of));
        let entry = |reading: &Reading| {
            let [item, case] = output_of(reading);
            let output = outputs.partition_point(|&other| other < [item, case]);
            Entry { item, case, output, quality: unit.quality(reading.value) }
        };
        let entries: Vec<Entry> = readings.iter().map(entry).collect();
        let by = |lists: usize, list: fn(&Entry) -> usize| Lists::gather(lists, entries.iter().map(list).zip(0..));
        let mut sheet = Self {
            is_paired,
            has_cases: cases != [None],
            read: distinct(outputs.iter().map(|&[item, _]| item)),
            by_item: by(n, |entry| entry.item),
            by_case: by(cases.len(), |entry| entry.case),
            by_output: by(outputs.len(), |entry| entry.output),
            outputs,
            entries,
            repeats: Repeats::default(),
        };
        sheet.repeats = Repeats::of(&sheet, &readings, unit);
        sheet
    }

    /// The entry that was read together with this one. One that was read alone is its own.
    #[inline]
    pub(super) fn partner(&self, entry: usize) -> usize {
        entry ^ usize::from(self.is_paired)
    }

    pub(in crate::ranking) fn item_count(&self) -> usize {
        self.by_item.count()
    }

    /// How many readings an item has.
    pub(in crate::ranking) fn count_for(&self, item: usize) -> usize {
        self.by_item.of(item).len()
    }

    /// The same for each of its cases.
    pub(in crate::ranking) fn counts_by_case(&self, item: usize) -> impl Iterator<Item = u32> {
        let [first, end] = [item, item + 1].map(|item| self.outputs.partition_point(|&[other, _]| other < item));
        (first..end).map(|output| self.by_output.of(output).len() as u32)
    }

    /// How many groups the items that were read fall into, when those that share a case are in one.
    pub(in crate::ranking) fn group_count(&self) -> u32 {
        let mut unreached: BTreeSet<usize> = self.read.iter().copied().collect();
        let mut is_visited = vec![false; self.by_case.count()];
        let mut groups = 0;
        while let Some(first) = unreached.pop_first() {
            groups += 1;
            let mut reached = vec![first];
            while let Some(item) = reached.pop() {
                for case in self.by_item.of(item).iter().map(|&entry| self.entries[entry as usize].case) {
                    if !std::mem::replace(&mut is_visited[case], true) {
                        let items = self.by_case.of(case).iter().map(|&entry| self.entries[entry as usize].item);
                        reached.extend(items.filter(|item| unreached.remove(item)));
                    }
                }
            }
        }
        groups
    }
}

fn sorted(mut readings: Vec<Reading>, is_paired: bool) -> Vec<Reading> {
    // Adding zero makes the two zeros one.
    let key = |reading: &Reading| (reading.item, reading.case, (reading.value + 0.0).to_bits());
    if is_paired {
        let (pairs, _) = readings.as_chunks_mut::<2>();
        pairs.iter_mut().for_each(|pair| pair.sort_unstable_by_key(key));
        pairs.sort_unstable_by_key(|pair| (pair.map(|reading| reading.item), pair.each_ref().map(key)));
    } else {
        readings.sort_unstable_by_key(key);
    }
    readings
}

/// In order.
fn distinct<T: Ord>(values: impl Iterator<Item = T>) -> Vec<T> {
    let mut values: Vec<T> = values.collect();
    values.sort_unstable();
    values.dedup();
    values
}
