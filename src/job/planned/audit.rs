//! Did the judges disagree more than the declared error rate allows?
//!
//! Nobody knows which votes were wrong, but the votes against each match's winner, its dissent, can be counted.
//! If each pair is judged with some fixed error rate up to p, a match's dissent is at most what p itself would give.

use std::collections::BTreeMap;

use super::Planned;
use crate::job::ledger::{Ledger, State};
use crate::job::{Audit, Choice, Verdict};
use crate::selection::{ErrorRate, Layout, Match, Rule, Tally, odds};

/// The share of jobs in which the dissent of judges who are as good as declared raises an alarm, at most.
const FALSE_ALARMS: f64 = 0.048;
/// The same for their ties. Together they make 5%.
const FALSE_ALARMS_ON_TIES: f64 = 0.002;
/// Up to this much dissent, its chance is computed exactly.
const EXACT_UP_TO: u64 = 600;
/// Longer matches than this many (votes, lead) states are left out of the test.
const MOST_STATES: u64 = 1_000_000;

impl Planned {
    pub(super) fn audit(&self, ledger: &Ledger) -> Audit {
        let p = self.goal.error_rate.get();
        let mut scores = BTreeMap::<Tally, u64>::new();
        let mut counts = BTreeMap::<Rule, u64>::new();
        let mut dissent = 0;
        for begun in self.board.matches().iter().filter(|begun| begun.stands && begun.state.rule.margin > 1) {
            let Match { rule, tally, .. } = begun.state;
            *scores.entry(tally).or_default() += 1;
            if u64::from(rule.margin) * u64::from(rule.max_votes) <= MOST_STATES {
                *counts.entry(rule).or_default() += 1;
                dissent += u64::from(tally.dissent());
            }
        }
        let laws = |p: f64| counts.iter().map(|(&rule, &count)| (dissent_law(rule, p), count)).collect();
        let test =
            Test { laws: laws(p), is_fixed: matches!(self.layout, Layout::Knockout { .. }) && self.goal.picks == 1 };
        let is_tie = |state: State| matches!(state, State::Voted { choice: Choice::Tie, .. });
        let ties = ledger.iter().filter(|(_, lease)| is_tie(lease.state)).count() as u64;
        let verdict = if test.rejects(dissent) || are_too_many_ties(ties, ledger.votes(), p) {
            Verdict::Inconsistent
        } else if test.rejects(mean(laws(0.5)) as u64) {
            Verdict::Consistent
        } else {
            Verdict::TooFewRepeats
        };

        let observed_error_rate = (!scores.is_empty()).then(|| likeliest_error_rate(&scores));
        let worst = observed_error_rate.unwrap_or(0.0).max(p).max(ties as f64 / ledger.votes().max(1) as f64 / 2.0);
        let next_step = (((worst * 20.0).floor() + 1.0) / 20.0).min(ErrorRate::MAX);
        Audit {
            verdict,
            repeated_votes: scores.iter().map(|(tally, count)| u64::from(tally.total()) * count).sum(),
            observed_error_rate,
            suggested_error_rate: (verdict == Verdict::Inconsistent).then_some(next_step),
            ties,
        }
    }
}

/// A tie is half an error, so each answer is one with chance at most 2p. This shows even where no pair is repeated.
fn are_too_many_ties(ties: u64, answers: u64, p: f64) -> bool {
    let allowed = (2.0 * p).max(1e-9);
    let ratios = [0.03, 0.15, 0.5, 0.95].map(|excess: f64| {
        (ties as f64 * (excess * (1.0 - allowed) / allowed).ln_1p() + (answers - ties) as f64 * (-excess).ln_1p()).exp()
    });
    is_surprising(&ratios, FALSE_ALARMS_ON_TIES)
}

/// Each ratio must be a supermartingale that starts at 1, and so their average is one. By Ville's inequality it
/// reaches 1/level with a chance of at most `level`, even if the votes decide how many more are cast.
fn is_surprising(ratios: &[f64], level: f64) -> bool {
    ratios.iter().sum::<f64>() / ratios.len() as f64 >= 1.0 / level
}

/// The chance of each amount of dissent in one match.
type Law = Vec<f64>;

fn dissent_law(rule: Rule, p: f64) -> Law {
    let mut law = vec![0.0; rule.max_votes as usize / 2 + 1];
    odds::endings(rule, p, |tally, chance| law[tally.dissent() as usize] += chance);
    law
}

fn mean(laws: Vec<(Law, u64)>) -> f64 {
    let of_one = |law: &Law| (0..).zip(law).map(|(dissent, chance): (u32, _)| f64::from(dissent) * chance).sum::<f64>();
    laws.iter().map(|(law, count)| of_one(law) * *count as f64).sum()
}

struct Test {
    /// Each rule's law at the declared rate, with its number of matches.
    laws: Vec<(Law, u64)>,
    /// Whether those numbers were fixed before the first vote, as in a knockout for one pick.
    is_fixed: bool,
}

impl Test {
    fn rejects(&self, dissent: u64) -> bool {
        if self.is_fixed && dissent <= EXACT_UP_TO {
            return self.chance_of_at_least(dissent as usize) <= FALSE_ALARMS;
        }
        // exp(t dissent) over its expectation, for a range of t.
        let ratio = |t: f64| {
            let ln_expected = |law: &Law| {
                (0..).zip(law).fold(f64::NEG_INFINITY, |sum, (d, chance): (u32, _)| {
                    odds::ln_add(sum, chance.ln() + t * f64::from(d))
                })
            };
            (t * dissent as f64 - self.laws.iter().map(|(law, count)| ln_expected(law) * *count as f64).sum::<f64>())
                .exp()
        };
        is_surprising(&[3.0, 1.0, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001].map(ratio), FALSE_ALARMS)
    }

    fn chance_of_at_least(&self, dissent: usize) -> f64 {
        let add = |a: &Law, b: &Law| {
            let mut sum = vec![0.0; (a.len() + b.len()).saturating_sub(1).min(dissent)];
            for (i, x) in a.iter().enumerate().take(dissent) {
                sum.iter_mut().skip(i).zip(b).for_each(|(total, y)| *total += x * y);
            }
            sum
        };
        let mut total = vec![1.0];
        for (law, count) in &self.laws {
            let mut doubled = law.clone();
            for bit in 0..=count.ilog2() {
                if count >> bit & 1 == 1 {
                    total = add(&total, &doubled);
                }
                doubled = add(&doubled, &doubled);
            }
        }
        1.0 - total.iter().take(dissent).sum::<f64>()
    }
}

/// The maximum-likelihood rate, to the nearest 0.005, when either item of each match may be the better.
fn likeliest_error_rate(scores: &BTreeMap<Tally, u64>) -> f64 {
    let ln_likelihood = |p: f64| {
        let given = |right: u32, wrong: u32| f64::from(right) * (-p).ln_1p() + f64::from(wrong) * p.max(1e-4).ln();
        scores.iter().map(|(&Tally([a, b]), &count)| count as f64 * odds::ln_add(given(a, b), given(b, a))).sum::<f64>()
    };
    let rates = (0..=100).map(|step: u32| f64::from(step) / 200.0).map(|p| (ln_likelihood(p), p));
    rates.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, p)| p)
}
