//! Where a chain over readings starts: at medians, which no stall can lead astray.

use std::sync::Arc;

use super::spreads::{EFFECTS_PRIOR, ITEMS_PRIOR};
use super::tails::NOISE_TAILS;
use super::{Bench, Hold, Sheet, Spreads};
use crate::measure::median;
use crate::ranking::lists::Lists;

/// The rounds of Tukey's median polish.
const ROUNDS: usize = 4;

impl Bench {
    pub(in crate::ranking) fn at_medians(sheet: Arc<Sheet>) -> Self {
        let n = sheet.item_count();
        let mut residuals: Vec<f64> = sheet.entries.iter().map(|entry| entry.quality).collect();
        let mut levels = vec![0.0; sheet.by_case.count()];
        let mut qualities = vec![0.0; n];
        for _ in 0..if sheet.has_cases { ROUNDS } else { 1 } {
            polish(&sheet.by_case, &mut levels, &mut residuals);
            polish(&sheet.by_item, &mut qualities, &mut residuals);
        }

        let least_noise = sheet.least_noise();
        let items = usual_size(&qualities).unwrap_or(0.0).max(least_noise);
        let noise = usual_size(&residuals).unwrap_or(items / ITEMS_PRIOR.median).max(least_noise);
        let spreads = Spreads {
            noise,
            drift: if sheet.is_paired { noise / 2.0 } else { 0.0 },
            items,
            effects: if sheet.has_cases { noise.min(items * EFFECTS_PRIOR.median) } else { 0.0 },
        };
        let tails = NOISE_TAILS[2].0;
        Self {
            qualities,
            levels,
            effects: vec![0.0; if sheet.has_cases { sheet.outputs.len() } else { 0 }],
            spreads,
            tails,
            variances: vec![noise * noise; n],
            item_weights: vec![1.0; n],
            weights: residuals.iter().map(|residual| 1.0 / tails.fall((residual / noise).powi(2))).collect(),
            holds: vec![Hold::default(); residuals.len()],
            residuals,
            sheet,
        }
    }
}

impl Sheet {
    pub(super) fn least_noise(&self) -> f64 {
        self.read.iter().map(|&item| self.repeats.least_noises[item]).fold(f64::MAX, f64::min)
    }
}

/// Moves the median of each list's residuals into its term.
fn polish(lists: &Lists<u32>, terms: &mut [f64], residuals: &mut [f64]) {
    let mut own = Vec::new();
    for (entries, term) in lists.iter().zip(terms).filter(|(entries, _)| !entries.is_empty()) {
        own.clear();
        own.extend(entries.iter().map(|&entry| residuals[entry as usize]));
        let middle = median(&mut own);
        *term += middle;
        entries.iter().for_each(|&entry| residuals[entry as usize] -= middle);
    }
}

/// Roughly the deviation of values around 0. Those that are exactly 0 were their own median, and say nothing.
fn usual_size(values: &[f64]) -> Option<f64> {
    let mut sizes: Vec<f64> = values.iter().map(|value| value.abs()).filter(|&size| size > 0.0).collect();
    (!sizes.is_empty()).then(|| 1.5 * median(&mut sizes))
}
