//! The votes that go into a fit of any job's standings.

use std::collections::{BTreeMap, BTreeSet};

use super::ledger::Ledger;
use super::{Estimate, Refusal, Warning};
use crate::measure::Measure;
use crate::numbers::{CaseNumber, ItemNumber};
use crate::ranking::{self, Aim, Disagreement, Fit, Input, Standing, Standings, Vote};

/// A copy of all that a fit needs, so that it can run away from the job.
pub(crate) struct FitInput {
    pub(super) input: Input,
    /// The job's number for each of the fit's items, where the fit has only some of them.
    pub(super) items: Option<Vec<ItemNumber>>,
    /// The fit's number for each of the job's judges.
    pub(super) judges: Vec<u32>,
    /// The name of each judge who has one, by the fit's number.
    pub(super) names: BTreeMap<u32, String>,
}

/// What a fresh fit makes of an estimate from outside that it does not contradict.
pub(crate) struct Agreement {
    pub(crate) warnings: Vec<Warning>,
    /// If an earlier model made the estimate, so that only its order was checked: today's confidence in that order.
    pub(crate) confidence_today: Option<f64>,
}

impl FitInput {
    pub(super) fn of(input: Input) -> Self {
        Self { input, items: None, judges: Vec::new(), names: BTreeMap::new() }
    }

    /// The first `count` votes of a job without a model. Past the limit on items, only those compared get a row.
    pub(super) fn of_ledger(
        n: u32,
        aim: Aim,
        seed: u64,
        ledger: &Ledger,
        withdrawn: &BTreeSet<ItemNumber>,
        count: usize,
    ) -> Result<Self, Refusal> {
        if count > ranking::MAX_VOTES as usize {
            return Err(Refusal::TooLargeToEstimate);
        }
        let withdrawn: &BTreeSet<u32> = &withdrawn.iter().map(|item| item.0).collect();
        let mut votes: Vec<Vote> = ledger.standing_votes().take(count).collect();
        if n <= ranking::MAX_ITEMS {
            let input = Input { withdrawn: withdrawn.clone(), ..Input::new(ranking::Goal::new(n, aim), votes, seed) };
            return Ok(Self::of(input));
        }

        let mut listed = BTreeSet::new();
        for vote in &votes {
            listed.extend(vote.pair());
            if listed.len() > ranking::MAX_ITEMS as usize {
                return Err(Refusal::TooLargeToEstimate);
            }
        }
        // There must be rows for the picks, even before any vote.
        let missing = (aim.picks() as usize).saturating_sub(listed.difference(withdrawn).count());
        let unseen = (0..n).filter(|item| !listed.contains(item) && !withdrawn.contains(item));
        listed.extend(unseen.take(missing).collect::<Vec<u32>>());

        let places: BTreeMap<u32, u32> = listed.iter().copied().zip(0..).collect();
        for vote in &mut votes {
            vote.winner = places[&vote.winner];
            vote.loser = places[&vote.loser];
        }
        let input = Input {
            withdrawn: listed.intersection(withdrawn).map(|item| places[item]).collect(),
            unlisted: n - listed.union(withdrawn).count() as u32,
            ..Input::new(ranking::Goal::new(listed.len() as u32, aim), votes, seed)
        };
        Ok(Self { items: Some(listed.into_iter().map(ItemNumber).collect()), ..Self::of(input) })
    }

    /// The same by the readings of which its votes are the signs: two for each, in the order of the votes.
    pub(super) fn with_values(mut self, measure: Measure, values: impl Iterator<Item = [f64; 2]>) -> Self {
        self.input.goal.measure = Some(measure);
        for (vote, values) in std::mem::take(&mut self.input.votes).into_iter().zip(values) {
            self.input.push_readings(vote, values);
        }
        self
    }

    pub(super) fn without_last(mut self, votes: usize) -> Self {
        let kept = self.input.votes.len() - votes;
        self.input.keep_votes(|place, _| place < kept);
        self
    }

    /// The same with only the votes on some cases.
    pub(crate) fn on_cases(mut self, is_kept: impl Fn(CaseNumber) -> bool) -> Self {
        self.input.keep_votes(|_, vote| vote.case().map(CaseNumber).is_some_and(&is_kept));
        self
    }

    /// Fits the model. It may compute for seconds.
    pub(crate) fn estimate(&self) -> Estimate {
        self.frozen(&Fit::new(&self.input).standings())
    }

    pub(super) fn frozen(&self, standings: &Standings) -> Estimate {
        let mut estimate = Estimate::new(standings, |judge| self.names.get(&judge).map(String::as_str));
        let reliability = |&judge: &u32| standings.reliability(judge).unwrap_or(ranking::PRIOR_RELIABILITY);
        estimate.reliabilities = self.judges.iter().map(reliability).collect();
        if let Some(items) = &self.items {
            for row in &mut estimate.rows {
                row.item = items[row.item.index()];
            }
        }
        estimate
    }

    /// Compares an estimate from outside with a fresh fit.
    pub(crate) fn check(&self, estimate: &Estimate) -> Result<Agreement, Disagreement> {
        let mut rows: Vec<Standing> = estimate.rows.iter().map(Standing::from).collect();
        if let Some(items) = &self.items {
            for row in &mut rows {
                row.item = items.binary_search(&ItemNumber(row.item)).map_or(u32::MAX, |place| place as u32);
            }
        }
        let mut fit = Fit::new(&self.input);
        let confidence_today = if estimate.is_of_an_earlier_model() {
            Some(fit.check_order(&rows)?)
        } else {
            fit.check(&rows, estimate.confidence)?;
            let winners: Vec<_> = estimate.categories.iter().map(|winner| winner.map(Into::into)).collect();
            fit.check_categories(&rows, &winners)?;
            fit.check_bins(&rows, &estimate.bin_sizes)?;
            None
        };
        Ok(Agreement { warnings: self.frozen(&fit.standings()).warnings, confidence_today })
    }
}
