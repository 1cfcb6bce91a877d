//! From a fit to its standings.

use super::few_cases::{Coverage, FEW, MOST_OF_THE_DOUBT};
use super::posterior::share;
use super::truth::bin_sizes;
use super::votes::totals;
use super::win_rates::win_rates;
use super::{Fit, Standing, Standings, Warning, categories, values};

impl Fit {
    pub(crate) fn standings(&mut self) -> Standings {
        let mut scores = vec![0.0; self.posterior.n];
        for (place, &item) in self.field.items.iter().enumerate() {
            scores[item as usize] = self.score(place);
        }
        // Rows must be in the order of their values, by which limits cut them.
        let by = if self.field.measure.is_some() { self.posterior.middles() } else { &scores };
        let order = self.posterior.order(&self.field, by, &mut self.dice);
        let mut in_top = vec![0_u32; self.posterior.n];
        let confidence = self.posterior.confidence(&self.field, &order, &mut self.dice, |truth| {
            for (count, &quality) in in_top.iter_mut().zip(truth.qualities) {
                *count += u32::from(quality >= truth.top_line);
            }
        });
        let picks = self.field.aim.picks();
        level_scores(&mut scores, &order, picks as usize);

        let is_all_top = self.field.aim.is_trivial(self.field.size());
        let win_rates = win_rates(&self.posterior, &self.counts.meetings, &order);
        let records = self.records();
        let row = |(rank, &item): (u32, &u32)| {
            let place = self.field.place_of(item);
            let score = scores[item as usize];
            let [score_low, score_high] = self.placings().score_range(place);
            let [rank_low, rank_high] = self.placings().rank_range(place);
            let [wins, ties, losses] = records[item as usize];
            let chance_top_k = share(in_top[item as usize].into(), self.posterior.len());
            let values = self.values(item as usize);
            Standing {
                item,
                score: rounded(score),
                score_low: rounded(score_low.min(score)),
                score_high: rounded(score_high.max(score)),
                rank_low: rank_low.min(rank),
                rank_high: rank_high.max(rank),
                chance_top_k: if is_all_top { 1.0 } else { rounded(chance_top_k) },
                win_rate: rounded(win_rates[item as usize]),
                wins,
                losses,
                ties,
                value: values.map(|[value, _, _]| value),
                value_low: values.map(|[_, low, _]| low),
                value_high: values.map(|[_, _, high]| high),
                readings: self.field.measure.map(|_| self.readings(item as usize)),
            }
        };
        let rows = (1..).zip(&order).map(row).collect();
        let mut warnings = self.warnings.clone();
        let Coverage { cases, lasting_doubt } = self.coverage(|_| 0);
        if lasting_doubt >= MOST_OF_THE_DOUBT && (cases < FEW || confidence < self.needed) && !is_all_top {
            warnings.push(Warning::FewCases);
        }
        let cuts = self.posterior.cuts(&self.field);
        let bin_sizes = if cuts.is_empty() { Vec::new() } else { bin_sizes(&cuts, order.len()) };
        let categories = categories::winners(&self.posterior, &self.field, &order);
        Standings {
            rows,
            picks,
            confidence,
            reliabilities: self.reliabilities.clone(),
            warnings,
            categories,
            bin_sizes,
        }
    }

    fn readings(&self, item: usize) -> u32 {
        self.sheet.as_ref().map_or(0, |sheet| sheet.count_for(item) as u32)
    }

    /// An item's value and its range, if it has been read.
    fn values(&self, item: usize) -> Option<[f64; 3]> {
        let unit = self.field.unit.filter(|_| self.readings(item) > 0)?;
        Some(values::of(item, self.posterior.middles()[item], &self.posterior, unit, &self.field.limits))
    }

    /// The votes that each item won, tied and lost.
    fn records(&self) -> Vec<[u32; 3]> {
        let mut records = vec![[0; 3]; self.posterior.n];
        for pair in 0..self.counts.meetings.pairs.len() {
            let [first, second] = self.counts.meetings.items_of(pair);
            for (outcome, count) in totals(self.counts.of_pair(pair)).into_iter().enumerate() {
                records[first][outcome] += count;
                records[second][2 - outcome] += count;
            }
        }
        records
    }
}

/// A pick that is well known can be likelier to be right than a stranger with a higher mean. The two then share a
/// score, so that scores never rise down the table. So do two whose values and scores are the other way round.
fn level_scores(scores: &mut [f64], order: &[u32], picks: usize) {
    let line =
        order.get(picks).map_or(f64::MIN, |&next| scores[next as usize].midpoint(scores[order[picks - 1] as usize]));
    let mut above = f64::MAX;
    for (place, &item) in order.iter().enumerate() {
        let score = &mut scores[item as usize];
        *score = if place < picks { score.max(line) } else { score.min(line) }.min(above);
        above = *score;
    }
}

/// More digits would be noise. Adding zero turns a negative zero into a plain one.
pub(super) fn rounded(estimate: f64) -> f64 {
    (estimate * 1e4).round() / 1e4 + 0.0
}
