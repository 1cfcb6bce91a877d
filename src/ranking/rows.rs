//! From a fit to its standings.

use super::few_cases::{Coverage, FEW, MOST_OF_THE_DOUBT};
use super::posterior::share;
use super::votes::totals;
use super::win_rates::win_rates;
use super::{Fit, Standing, Standings, Warning, categories};

impl Fit {
    pub(crate) fn standings(&mut self) -> Standings {
        let mut scores = vec![0.0; self.posterior.n];
        for (place, &item) in self.field.items.iter().enumerate() {
            scores[item as usize] = self.placings().score(place);
        }
        let order = self.posterior.order(&self.field, &scores, &mut self.dice);
        let mut in_top = vec![0_u32; self.posterior.n];
        let confidence = self.posterior.confidence(&self.field, &order, &mut self.dice, |truth, _| {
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
            }
        };
        let rows = (1..).zip(&order).map(row).collect();
        let mut warnings = self.warnings.clone();
        let Coverage { cases, lasting_doubt } = self.coverage(|_| 0);
        if lasting_doubt >= MOST_OF_THE_DOUBT && (cases < FEW || confidence < self.needed) && !is_all_top {
            warnings.push(Warning::FewCases);
        }
        let categories = categories::winners(&self.posterior, &self.field, &order);
        Standings { rows, picks, confidence, reliabilities: self.reliabilities.clone(), warnings, categories }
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
/// score, so that scores never rise down the table.
fn level_scores(scores: &mut [f64], order: &[u32], picks: usize) {
    let Some(&next) = order.get(picks) else { return };
    let line = scores[next as usize].midpoint(scores[order[picks - 1] as usize]);
    for (place, &item) in order.iter().enumerate() {
        let score = &mut scores[item as usize];
        *score = if place < picks { score.max(line) } else { score.min(line) };
    }
}

/// More digits would be noise. Adding zero turns a negative zero into a plain one.
pub(super) fn rounded(estimate: f64) -> f64 {
    (estimate * 1e4).round() / 1e4 + 0.0
}
