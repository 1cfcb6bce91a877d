//! Recorded votes as a judge: each comparison gets one of the votes on its pair, drawn afresh, or a coin if none exists.

use std::collections::{BTreeMap, HashMap};

use crate::items;

pub(crate) struct Recorded {
    /// The votes for the first item over the second.
    wins: BTreeMap<(u32, u32), u32>,
    /// From 1. Items of equal truth share the better rank.
    pub(super) ranks: Vec<u32>,
    /// Whether the ranks come from a fit of the votes, for want of a truth.
    pub(crate) is_fitted: bool,
}

/// Two named columns of a table, in any form that an item list may have, with each row's number.
fn columns(bytes: &[u8], names: [&str; 2]) -> Result<Vec<(usize, [String; 2])>, String> {
    let rows = items::rows(bytes).map_err(|why| why.0)?;
    let places = |row: &items::Row| names.map(|name| row.cells.iter().position(|cell| cell.eq_ignore_ascii_case(name)));
    let header = rows
        .iter()
        .enumerate()
        .find_map(|(at, row)| if let [Some(a), Some(b)] = places(row) { Some((at, [a, b])) } else { None });
    let (at, places) = header.ok_or_else(|| format!("no row names the columns {} and {}", names[0], names[1]))?;
    Ok(rows[at + 1..]
        .iter()
        .map(|row| (row.number, places.map(|place| row.cells.get(place).cloned().unwrap_or_default())))
        .collect())
}

impl Recorded {
    /// `votes` has the columns `winner` and `loser`. `truth` has `id` and `truth`, a number where higher is better.
    pub(crate) fn read(votes: &[u8], truth: Option<&[u8]>) -> Result<Self, String> {
        let (mut numbers, mut wins) = (HashMap::<String, u32>::new(), BTreeMap::new());
        for (row, pair) in columns(votes, ["winner", "loser"]).map_err(|why| format!("the votes: {why}"))? {
            if pair.contains(&String::new()) || pair[0] == pair[1] {
                return Err(format!("the votes: row {row}: a vote needs a winner and a different loser"));
            }
            let [winner, loser] = pair.map(|id| {
                let next = numbers.len() as u32;
                *numbers.entry(id).or_insert(next)
            });
            *wins.entry((winner, loser)).or_default() += 1;
        }
        if wins.is_empty() {
            return Err("the votes: there are none".to_owned());
        }
        let truth = truth
            .map(|truth| columns(truth, ["id", "truth"]))
            .transpose()
            .map_err(|why| format!("the truth: {why}"))?;
        let truth = truth.filter(|rows| rows.iter().any(|(_, [_, value])| !value.is_empty()));
        let scores =
            truth.as_ref().map_or_else(|| Ok(fit(numbers.len(), &wins)), |rows| given_scores(rows, &numbers))?;
        let mut sorted = scores.clone();
        sorted.sort_by(|a, b| b.total_cmp(a));
        let ranks = scores.iter().map(|score| sorted.partition_point(|other| other > score) as u32 + 1).collect();
        Ok(Self { wins, ranks, is_fitted: truth.is_none() })
    }

    pub(crate) fn item_count(&self) -> u32 {
        self.ranks.len() as u32
    }

    /// The share of all pairs that nobody voted on.
    pub(crate) fn gaps(&self) -> f64 {
        let voted = self.wins.keys().filter(|&&(a, b)| a < b || !self.wins.contains_key(&(b, a))).count();
        let n = f64::from(self.item_count());
        1.0 - voted as f64 / (n * (n - 1.0) / 2.0)
    }

    /// The share of the votes on a pair that went to `item`.
    pub(super) fn share(&self, item: u32, other: u32) -> f64 {
        let [won, lost] =
            [(item, other), (other, item)].map(|pair| f64::from(self.wins.get(&pair).copied().unwrap_or(0)));
        if won + lost > 0.0 { won / (won + lost) } else { 0.5 }
    }
}

fn given_scores(rows: &[(usize, [String; 2])], numbers: &HashMap<String, u32>) -> Result<Vec<f64>, String> {
    let mut scores = vec![f64::NAN; numbers.len()];
    for (row, [id, value]) in rows {
        let Some(&number) = numbers.get(id) else { continue };
        let score = value.parse().ok().filter(|score: &f64| score.is_finite());
        scores[number as usize] =
            score.ok_or_else(|| format!("the truth: row {row}: {value:?} is not a number such as 1234.5"))?;
    }
    match numbers.iter().filter(|(_, number)| scores[**number as usize].is_nan()).map(|(id, _)| id).min() {
        Some(id) => Err(format!("the truth: it has no row for {id:?}, which has votes")),
        None => Ok(scores),
    }
}

/// Bradley-Terry strengths, by Zermelo's iteration. A tied vote against an average item keeps each one finite.
fn fit(n: usize, wins: &BTreeMap<(u32, u32), u32>) -> Vec<f64> {
    let mut strengths = vec![1.0; n];
    for _ in 0..500 {
        let mut sums: Vec<(f64, f64)> = strengths.iter().map(|strength| (0.5, 1.0 / (strength + 1.0))).collect();
        for (&(winner, loser), &count) in wins {
            let (winner, loser) = (winner as usize, loser as usize);
            let weight = f64::from(count) / (strengths[winner] + strengths[loser]);
            sums[winner] = (sums[winner].0 + f64::from(count), sums[winner].1 + weight);
            sums[loser].1 += weight;
        }
        strengths = sums.iter().map(|(won, weight)| won / weight).collect();
    }
    strengths
}
