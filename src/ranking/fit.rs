//! A thorough fit from a cold start, so that nothing but the votes shows in the standings.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use rand::SeedableRng;

use super::chains::{Drawn, Draws, draw_afresh};
use super::dice::Dice;
use super::evidence::Evidence;
use super::few_cases::{Coverage, FEW, MOST_OF_THE_DOUBT};
use super::goal::MAX_VOTES;
use super::placings::Placings;
use super::posterior::{Field, Posterior, share};
use super::votes::{Counts, Judging, totals};
use super::win_rates::win_rates;
use super::{Aim, Error, Goal, Standing, Standings, Vote, Warning, categories, warnings};

/// What a fit costs where someone waits for it, in the units of a chain's `sweep_cost`, and its most draws.
const USUAL: Effort = Effort { work: 400_000, draws: 2000 };
/// The same where a second does not matter, and another seed should give the same figures.
const THOROUGH: Effort = Effort { work: 8_000_000, draws: 40_000 };
/// What a fit costs at most, but for its fewest draws.
const MOST_WORK: usize = 16_000_000;

struct Effort {
    work: usize,
    draws: usize,
}

/// Fits the model to votes. The result depends on the goal, the votes and the seed alone, and not on the votes' order.
pub fn standings(goal: &Goal, votes: &[Vote], seed: u64) -> Result<Standings, Error> {
    goal.check()?;
    if votes.len() > MAX_VOTES as usize {
        return Err(Error::VoteCount);
    }
    votes.iter().try_for_each(|vote| goal.check_vote(vote))?;
    Ok(Fit::new(&Input { has_given_pairs: true, ..Input::new(goal.clone(), votes.to_vec(), seed) }).standings())
}

/// All that standings depend on.
#[derive(Clone)]
pub(crate) struct Input {
    pub(crate) goal: Goal,
    pub(crate) votes: Vec<Vote>,
    /// Whether some votes are on pairs that someone else chose, perhaps knowing which items are alike.
    pub(crate) has_given_pairs: bool,
    /// Whether its cases, or skips on them, have kept a ranking from many of the pairs.
    pub(crate) has_limited_pairs: bool,
    /// These get no row, but their votes still say something of their opponents.
    pub(crate) withdrawn: BTreeSet<u32>,
    /// Further items that compete, and have no number, no vote and no row.
    pub(crate) unlisted: u32,
    /// The items of each category, whose first place is a part of the aim.
    pub(crate) categories: Vec<Vec<u32>>,
    pub(crate) seed: u64,
}

impl Input {
    pub(crate) fn new(goal: Goal, votes: Vec<Vote>, seed: u64) -> Self {
        Self {
            goal,
            votes,
            has_given_pairs: false,
            has_limited_pairs: false,
            withdrawn: BTreeSet::new(),
            unlisted: 0,
            categories: Vec::new(),
            seed,
        }
    }

    pub(super) fn field(&self) -> Field {
        let items: Vec<u32> = (0..self.goal.n).filter(|item| !self.withdrawn.contains(item)).collect();
        let aim = self.goal.aim.among(items.len() as u32 + self.unlisted);
        let competing = |members: &Vec<u32>| {
            let members = members.iter().copied().filter(|item| items.binary_search(item).is_ok());
            members.collect::<BTreeSet<u32>>().into_iter().collect()
        };
        let categories = self.categories.iter().map(competing).collect();
        Field { aim, items, unlisted: self.unlisted, near_tie: self.goal.near_tie, categories }
    }

    /// As many draws as the effort buys, and for picks enough to see twenty misses at the confidence.
    fn draws(&self, effort: &Effort, sweep_cost: usize) -> Draws {
        let has_picks = matches!(self.goal.aim, Aim::Picks { .. }) || !self.categories.is_empty();
        let for_the_risk = if has_picks { 20.0 / (1.0 - self.goal.confidence) } else { 0.0 };
        let wanted = (effort.work / sweep_cost).clamp(400, effort.draws).max(for_the_risk as usize);
        let affordable = (MOST_WORK / sweep_cost).max(100);
        Draws { at_first: wanted.min(affordable), at_most: (2 * affordable).min(16 * wanted) }
    }
}

pub(crate) struct Fit {
    pub(super) field: Field,
    counts: Arc<Counts>,
    pub(super) posterior: Posterior,
    placings: OnceCell<Placings>,
    /// Each judge's number and mean care.
    reliabilities: Vec<(u32, f64)>,
    warnings: Vec<Warning>,
    /// The confidence that is wanted.
    needed: f64,
    pub(super) dice: Dice,
}

impl Fit {
    pub(crate) fn new(input: &Input) -> Self {
        Self::with_effort(input, &USUAL, |_, _, _| true)
    }

    pub(crate) fn thorough(input: &Input) -> Self {
        Self::with_effort(input, &THOROUGH, |_, _, _| true)
    }

    /// The same as [`Self::new`], unless it turns out to fall short of the goal. It is then given up early.
    pub(super) fn if_sure_enough(input: &Input) -> Option<Self> {
        let reaches = |posterior: &Posterior, field: &Field, dice: &Dice| reaches(posterior, field, dice, &input.goal);
        let fit = Self::with_effort(input, &USUAL, reaches);
        reaches(&fit.posterior, &fit.field, &fit.dice).then_some(fit)
    }

    fn with_effort(input: &Input, effort: &Effort, worth_more: impl Fn(&Posterior, &Field, &Dice) -> bool) -> Self {
        let mut dice = Dice::seed_from_u64(input.seed ^ (input.votes.len() as u64) << 32);
        let field = input.field();
        let evidence = Evidence::new(input);
        let likeliest = evidence.likeliest();
        let mut warnings = warnings::of(&evidence, &likeliest);

        let draws = input.draws(effort, likeliest.sweep_cost());
        let worth_more = |posterior: &Posterior, dice: &Dice| worth_more(posterior, &field, dice);
        let Drawn { posterior, sums, is_settled } = draw_afresh(likeliest, draws, &mut dice, add_cares, worth_more);
        if !is_settled {
            warnings.push(Warning::Unsettled);
        }
        let mean_care = |place: usize| sums.iter().map(|cares| cares[place]).sum::<f64>() / posterior.len() as f64;
        let judges = evidence.counts.judges.iter().enumerate();
        let reliabilities = judges.map(|(place, &judge)| (judge, rounded(mean_care(place)))).collect();
        Self {
            field,
            counts: evidence.counts,
            posterior,
            placings: OnceCell::new(),
            reliabilities,
            warnings,
            needed: input.goal.aim.stops_at(input.goal.confidence),
            dice,
        }
    }

    pub(super) fn placings(&self) -> &Placings {
        self.placings.get_or_init(|| Placings::new(&self.posterior, &self.field.items))
    }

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

    pub(super) fn coverage(&self, available: impl Fn(u32) -> u32) -> Coverage {
        Coverage::new(&self.counts.meetings, self.posterior.variation(), available)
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

/// Whether standings are worth working out for this goal. Asking does not change them.
fn reaches(posterior: &Posterior, field: &Field, dice: &Dice, goal: &Goal) -> bool {
    let mut dice = dice.clone();
    let order = posterior.order(field, &posterior.means(|quality, _| quality), &mut dice);
    let confidence = posterior.confidence(field, &order, &mut dice, |_, _| {});
    goal.is_met_by(confidence, &categories::winners(posterior, field, &order))
}

fn add_cares(sums: &mut Vec<f64>, judging: &Judging) {
    sums.resize(judging.habits.len(), 0.0);
    for (sum, reliability) in sums.iter_mut().zip(judging.reliabilities()) {
        *sum += reliability;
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
fn rounded(estimate: f64) -> f64 {
    (estimate * 1e4).round() / 1e4 + 0.0
}
