//! What equal readings say. Noise never gives the same number twice, but a rig that rounds or counts does.
//!
//! Left to the noise alone, two equal items could never be told to be equal: it would shrink, and a near-tie with it.

use rand::RngExt;

use super::{Sheet, Unit};
use crate::measure::median;
use crate::ranking::Reading;
use crate::ranking::dice::Dice;

/// How often a reading is taken to repeat by luck, when what is read does vary.
const LUCKY_REPEAT: f64 = 0.8;
/// The least noise, in steps between two values. A rig that flickers between them has at least the first.
const FLICKER: f64 = 0.35;
const NEXT_TO_NONE: f64 = 1e-4;
/// Products of several variances must not underflow.
const LEAST_OF_ALL: f64 = 1e-30;

#[derive(Default)]
pub(super) struct Repeats {
    /// By item.
    pub(super) least_noises: Vec<f64>,
    /// The items that have always read the same, with that quality and the chance that they always will.
    steady: Vec<(usize, f64, f64)>,
    /// The pairs that have always tied, in order, with the chance that they always will.
    twins: Vec<([usize; 2], f64)>,
}

/// The chance that what came out the same so many times always will, if so many like it did and did not.
fn chance_to_stay(times: usize, stayed: usize, varied: usize) -> f64 {
    let for_it = stayed as f64 + 0.5;
    for_it / (for_it + (varied as f64 + 0.5) * LUCKY_REPEAT.powf(times as f64 - 1.0))
}

impl Repeats {
    /// `readings` are those of the sheet's entries.
    pub(super) fn of(sheet: &Sheet, readings: &[Reading], unit: Unit) -> Self {
        let quality = |entry: &u32| sheet.entries[*entry as usize].quality;
        let repeated = sheet.by_output.iter().filter(|entries| entries.len() > 1);
        let (stayed, varied): (Vec<&[u32]>, Vec<&[u32]>) =
            repeated.partition(|entries| entries.iter().all(|entry| quality(entry) == quality(&entries[0])));
        let steady = |entries: &&[u32]| {
            let first = sheet.entries[entries[0] as usize];
            (first.item, first.quality, chance_to_stay(entries.len(), stayed.len(), varied.len()))
        };
        let steady: Vec<_> = if sheet.has_cases { Vec::new() } else { stayed.iter().map(steady).collect() };
        let mut twins = twins(sheet);
        twins.retain(|(pair, _)| pair.iter().all(|item| steady.binary_search_by_key(item, |steady| steady.0).is_err()));
        Self { least_noises: least_noises(sheet, readings, unit, !varied.is_empty()), steady, twins }
    }

    /// In one draw, puts steady items at their readings and twins level, each by its chance.
    pub(super) fn settle(&self, qualities: &mut [f64], dice: &mut Dice) {
        for &(item, quality, chance) in &self.steady {
            if dice.random_bool(chance) {
                qualities[item] = quality;
            }
        }
        for &([first, second], chance) in &self.twins {
            if dice.random_bool(chance) {
                qualities[second] = qualities[first];
            }
        }
    }
}

fn twins(sheet: &Sheet) -> Vec<([usize; 2], f64)> {
    let (pairs, _) = if sheet.is_paired { sheet.entries.as_chunks::<2>() } else { Default::default() };
    let mut tied = Vec::new();
    let mut varied = 0;
    for on_pair in pairs.chunk_by(|a, b| a.map(|entry| entry.item) == b.map(|entry| entry.item)) {
        match on_pair.iter().filter(|[one, other]| one.quality == other.quality).count() {
            ties if ties > 1 && ties == on_pair.len() => tied.push((on_pair[0].map(|entry| entry.item), ties)),
            ties => varied += usize::from((1..on_pair.len()).contains(&ties)),
        }
    }
    tied.iter().map(|&(pair, ties)| (pair, chance_to_stay(ties, tied.len(), varied))).collect()
}

/// A step is the least difference between two values. In logarithms it is larger for some items than for others.
fn least_noises(sheet: &Sheet, readings: &[Reading], unit: Unit, has_varied: bool) -> Vec<f64> {
    let mut values: Vec<f64> = readings.iter().map(|reading| reading.value).collect();
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    let step = values.windows(2).map(|next| next[1] - next[0]).reduce(f64::min);
    let steps = if has_varied && values.len() < readings.len() { FLICKER } else { NEXT_TO_NONE };
    let least_noise = |entries: &[u32]| {
        let Some(step) = step.filter(|_| !entries.is_empty()) else { return NEXT_TO_NONE.powi(3) };
        values.clear();
        values.extend(entries.iter().map(|&entry| readings[entry as usize].value));
        let usual = median(&mut values);
        let in_quality = (unit.quality(usual + step.copysign(usual)) - unit.quality(usual)).abs();
        (steps * in_quality.min(2.0)).max(LEAST_OF_ALL)
    };
    sheet.by_item.iter().map(least_noise).collect()
}
