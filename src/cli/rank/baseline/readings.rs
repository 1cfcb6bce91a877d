//! The checks of saved readings, where they can be paired.

use std::collections::BTreeMap;

use anyhow::bail;

use super::{Checked, Decided};
use crate::baseline::{Goal, check_recorded_readings};
use crate::cli::note;
use crate::cli::verdict::MOST_LOSSES;
use crate::measure::median;
use crate::readings::{Readings, Source};
use crate::words::counted;

pub(super) fn decide<'a>(goal: &Goal, read: &'a Readings) -> anyhow::Result<Decided<'a>> {
    let pairing = pairing(read)?;
    let Pairs { mut by_candidate, unpaired } = pairs(read, goal.baseline);
    let mut checked = Vec::new();
    for candidate in goal.candidates().filter(|item| !read.withdrawn.contains(item)) {
        let pairs = by_candidate.remove(&candidate).unwrap_or_default();
        let check = check_recorded_readings(goal, candidate, pairs.iter().map(|pair| pair.readings))?;
        let lost = pairs.iter().filter(|pair| read.measure.better.order(pair.readings[0], pair.readings[1]).is_lt());
        let lost_cases = lost.filter_map(|pair| Some(read.cases[pair.case? as usize].as_str()));
        checked.push(Checked { check, lost_cases: lost_cases.take(MOST_LOSSES).collect() });
    }
    if unpaired > 0 {
        note(format_args!("Left out, as in no pair with the baseline: {}.", counted(unpaired as u64, "reading")));
    }
    let pairs: u64 = checked.iter().map(|checked| checked.check.tally.votes()).sum();
    Ok(Decided { checked, cost: format!("It rests on {} of readings. {pairing}", counted(pairs, "pair")) })
}

/// A candidate's reading and the baseline's, under the same conditions.
struct Pair {
    readings: [f64; 2],
    case: Option<u32>,
}

struct Pairs {
    by_candidate: BTreeMap<u32, Vec<Pair>>,
    /// The readings that are in no pair.
    unpaired: usize,
}

/// How the readings are paired, in one sentence, or why they cannot be.
fn pairing(read: &Readings) -> anyhow::Result<&'static str> {
    Ok(match read.source {
        _ if !read.cases.is_empty() => "A pair is the two medians on one case.",
        Source::SideBySide => "The readings of one row are taken to be from the same conditions.",
        Source::Transcript => "Each is taken as independent of the others.",
        Source::Tool => bail!(
            "--baseline needs readings that were taken in pairs. This tool timed each item apart, so a drift of the \
             machine could pass for a difference. Time them side by side with `pairpick run --time --baseline`"
        ),
        Source::Table => bail!(
            "--baseline needs readings in pairs, and the file does not say which were taken together. Name a column \
             of cases or rounds with --case-column, or give each item a column"
        ),
    })
}

/// What some readings have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Occasion {
    case: Option<u32>,
    row: Option<usize>,
}

/// Readings on one case are not independent, so a case gives a candidate one pair.
fn pairs(read: &Readings, baseline: u32) -> Pairs {
    // A transcript's readings are paired as they were taken, and then brought together by case.
    let is_by_row = read.source == Source::Transcript || read.cases.is_empty();
    let mut occasions: BTreeMap<Occasion, BTreeMap<u32, Vec<f64>>> = BTreeMap::new();
    for reading in &read.all {
        let occasion = Occasion { case: reading.case, row: is_by_row.then_some(reading.row) };
        occasions.entry(occasion).or_default().entry(reading.item).or_default().push(reading.value);
    }
    let mut unpaired = 0;
    let mut met: BTreeMap<(u32, Occasion), [Vec<f64>; 2]> = BTreeMap::new();
    for (Occasion { case, row }, mut by_item) in occasions {
        if by_item.len() < 2 || !by_item.contains_key(&baseline) {
            unpaired += by_item.values().map(Vec::len).sum::<usize>();
            continue;
        }
        let of_baseline = by_item.remove(&baseline).map(|mut values| median(&mut values));
        let comparison = Occasion { case, row: row.filter(|_| case.is_none()) };
        for (candidate, mut values) in by_item {
            let [own, other] = met.entry((candidate, comparison)).or_default();
            own.push(median(&mut values));
            other.extend(of_baseline);
        }
    }
    let mut by_candidate: BTreeMap<u32, Vec<Pair>> = BTreeMap::new();
    for ((candidate, Occasion { case, .. }), values) in met {
        let readings = values.map(|mut values| median(&mut values));
        by_candidate.entry(candidate).or_default().push(Pair { readings, case });
    }
    Pairs { by_candidate, unpaired }
}
