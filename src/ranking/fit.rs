//! A thorough fit from a cold start, so that nothing but the votes shows in the standings.

use std::collections::BTreeSet;

use rand::SeedableRng;

use super::evidence::Evidence;
use super::goal::MAX_VOTES;
use super::model::Dice;
use super::posterior::{Field, Posterior, share};
use super::{Aim, Error, Goal, Standing, Standings, Vote};

/// About so many sweeps make one independent draw of what mixes slowest.
const SWEEPS_PER_DRAW: f64 = 25.0;
/// Two fits agree if they are within so many standard errors.
const TOLERANCE: f64 = 5.0;

/// Fits the model to votes. The result depends on the goal, the votes in their order and the seed alone.
pub fn standings(goal: &Goal, votes: &[Vote], seed: u64) -> Result<Standings, Error> {
    goal.check()?;
    if votes.len() > MAX_VOTES as usize {
        return Err(Error::VoteCount);
    }
    votes.iter().try_for_each(|vote| goal.check_vote(vote))?;
    let input = Input { goal: goal.clone(), votes: votes.to_vec(), withdrawn: BTreeSet::new(), unlisted: 0, seed };
    Ok(Fit::new(&input).standings())
}

/// All that standings depend on.
#[derive(Clone)]
pub(crate) struct Input {
    pub(crate) goal: Goal,
    pub(crate) votes: Vec<Vote>,
    /// These get no row, but their votes still say something of their opponents.
    pub(crate) withdrawn: BTreeSet<u32>,
    /// Further items that compete, and have no number, no vote and no row.
    pub(crate) unlisted: u32,
    pub(crate) seed: u64,
}

impl Input {
    pub(super) fn field(&self) -> Field {
        let items: Vec<u32> = (0..self.goal.n).filter(|item| !self.withdrawn.contains(item)).collect();
        let aim = self.goal.aim.among(items.len() as u32 + self.unlisted);
        Field { aim, items, unlisted: self.unlisted, slack: self.goal.slack() }
    }

    /// What one sweep of the chain costs, in units of what a vote adds to it.
    pub(super) fn sweep_cost(&self) -> usize {
        self.votes.len() + 5 * self.goal.n as usize + 20
    }

    /// As many draws as a fixed amount of arithmetic buys, and for picks enough to see twenty misses at the confidence.
    fn draws(&self) -> usize {
        const USUAL_WORK: usize = 400_000;
        const MOST_WORK: usize = 16_000_000;
        let for_the_risk =
            if let Aim::Picks { .. } = self.goal.aim { 20.0 / (1.0 - self.goal.confidence) } else { 0.0 };
        let usual = (USUAL_WORK / self.sweep_cost()).clamp(400, 2000);
        usual.max(for_the_risk as usize).min(MOST_WORK / self.sweep_cost()).max(100)
    }
}

pub(crate) struct Fit<'a> {
    votes: &'a [Vote],
    field: Field,
    judges: Vec<u32>,
    posterior: Posterior,
    dice: Dice,
}

impl<'a> Fit<'a> {
    pub(crate) fn new(input: &'a Input) -> Self {
        let mut dice = Dice::seed_from_u64(input.seed ^ (input.votes.len() as u64) << 32);
        let evidence = Evidence::new(input.goal.n as usize, &input.votes);
        let draws = input.draws();
        let posterior = Posterior::draw_afresh(&evidence, (draws / 10).clamp(30, 400), draws, &mut dice);
        Self { votes: &input.votes, field: input.field(), judges: evidence.judges, posterior, dice }
    }

    pub(crate) fn standings(&mut self) -> Standings {
        let scores = self.posterior.means(|merit, scale| scale.quality(merit));
        let order = self.posterior.order(&self.field, &scores, &mut self.dice);
        let mut in_top = vec![0_u32; self.posterior.n];
        let confidence = self.posterior.confidence(&self.field, &order, &mut self.dice, |truth, _| {
            for (count, &quality) in in_top.iter_mut().zip(truth.qualities) {
                *count += u32::from(quality >= truth.top_line);
            }
        });
        let mean_score = order.iter().map(|&item| scores[item as usize]).sum::<f64>() / order.len() as f64;

        let mut rows = self.bare_rows(&order);
        self.place(&mut rows, self.posterior.ranks(&order), &in_top);
        for row in &mut rows {
            row.score = scores[row.item as usize] - mean_score;
        }
        level_scores(&mut rows, self.field.aim.picks() as usize);
        let cares = self.posterior.cares.iter().map(|&care| rounded(care));
        let mut reliabilities: Vec<(u32, f64)> = self.judges.iter().copied().zip(cares).collect();
        reliabilities.sort_unstable_by_key(|&(judge, _)| judge);
        Standings { rows, picks: self.field.aim.picks(), confidence, reliabilities }
    }

    /// Rows with only their items and counts of votes.
    fn bare_rows(&self, order: &[u32]) -> Vec<Standing> {
        let bare = |item: u32| Standing {
            item,
            score: 0.0,
            rank_low: 0,
            rank_high: 0,
            chance_top_k: 0.0,
            wins: 0,
            losses: 0,
            ties: 0,
        };
        let mut rows: Vec<Standing> = (0..self.posterior.n as u32).map(bare).collect();
        for vote in self.votes {
            rows[vote.winner as usize].wins += u32::from(!vote.is_tie);
            rows[vote.loser as usize].losses += u32::from(!vote.is_tie);
            for item in vote.pair() {
                rows[item as usize].ties += u32::from(vote.is_tie);
            }
        }
        order.iter().map(|&item| rows[item as usize]).collect()
    }

    /// Fills in each row's range from its ranks, and its chance of the top k from the draws that have its item there.
    fn place(&self, rows: &mut [Standing], mut ranks: Vec<Vec<u16>>, in_top: &[u32]) {
        let draws = self.posterior.len();
        let is_all_top = self.field.aim.is_trivial(self.field.size());
        let outside = draws / 20;
        for (place, row) in rows.iter_mut().enumerate() {
            let ranks = &mut ranks[place];
            row.rank_low = u32::from(*ranks.select_nth_unstable(outside).1).min(place as u32 + 1);
            row.rank_high = u32::from(*ranks.select_nth_unstable(draws - 1 - outside).1).max(place as u32 + 1);
            row.chance_top_k = if is_all_top { 1.0 } else { rounded(share(in_top[row.item as usize].into(), draws)) };
        }
    }

    /// Whether standings from elsewhere agree with this fit, within the sampling error of both.
    pub(crate) fn check(&mut self, rows: &[Standing], confidence: f64) -> Result<(), String> {
        let order: Vec<u32> = rows.iter().map(|row| row.item).collect();
        let mut items = order.clone();
        items.sort_unstable();
        if items != self.field.items || !rows.is_sorted_by(|a, b| a.score >= b.score) {
            return Err("the standings do not list each item that competes once, by its score".to_owned());
        }
        let error = TOLERANCE * (2.0 * SWEEPS_PER_DRAW / self.posterior.len() as f64).sqrt();
        let agrees = |given: f64, own: f64| {
            let middle = given.midpoint(own).clamp(0.002, 0.998);
            (given - own).abs() <= error * (middle * (1.0 - middle)).sqrt()
        };
        let mut own = self.standings().rows;
        own.sort_unstable_by_key(|row| row.item);
        let means = self.posterior.means(|merit, scale| scale.quality(merit));
        let squares = self.posterior.means(|merit, scale| scale.quality(merit).powi(2));
        for (rank, given) in (1_u32..).zip(rows) {
            let item = given.item as usize;
            let own = own[own.partition_point(|row| row.item < given.item)];
            let deviation = (squares[item] - means[item].powi(2)).max(0.0).sqrt();
            let width = f64::from(own.rank_high - own.rank_low);
            let is_near = |given: u32, own: u32| f64::from(given.abs_diff(own)) <= 1.0 + error * width;
            let fields = [
                ("count of votes", (given.wins, given.losses, given.ties) == (own.wins, own.losses, own.ties)),
                ("item", is_near(rank, rank.clamp(own.rank_low, own.rank_high))),
                ("score", (given.score - own.score).abs() <= error * deviation + 1e-3),
                ("range of ranks", is_near(given.rank_low, own.rank_low) && is_near(given.rank_high, own.rank_high)),
                ("chance_top_k", agrees(given.chance_top_k, own.chance_top_k)),
            ];
            if let Some((field, _)) = fields.iter().find(|(_, agrees)| !agrees) {
                return Err(format!("the {field} at rank {rank} is not what a fresh fit gives"));
            }
        }
        // A share of many items or pairs varies far less from draw to draw than a yes or no.
        let own = self.posterior.confidence(&self.field, &order, &mut self.dice, |_, _| {});
        let is_near = matches!(self.field.aim, Aim::Picks { .. })
            || (confidence - own).abs() <= error / (order.len() as f64).sqrt() / 2.0;
        if agrees(confidence, own) && is_near {
            Ok(())
        } else {
            Err(format!("confidence is {confidence}, but a fresh fit gives {own}"))
        }
    }
}

/// A pick that is well known can be likelier to be right than a stranger with a higher mean. The two then share a
/// score, so that scores never rise down the table.
fn level_scores(rows: &mut [Standing], picks: usize) {
    let line = rows.get(picks).map_or(f64::NEG_INFINITY, |next| next.score.midpoint(rows[picks - 1].score));
    for (place, row) in rows.iter_mut().enumerate() {
        row.score = rounded(if place < picks { row.score.max(line) } else { row.score.min(line) });
    }
}

/// More digits would be noise.
fn rounded(estimate: f64) -> f64 {
    (estimate * 1e4).round() / 1e4
}
