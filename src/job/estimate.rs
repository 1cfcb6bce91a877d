//! Standings as a job keeps them. One that ends with an estimate stores it, so this JSON is a storage format.

use serde::{Deserialize, Serialize};

use super::{JudgeId, Side};
use crate::numbers::ItemNumber;
use crate::ranking::{self, Standing, Standings};

/// Standings by the job's own item numbers and judges.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Estimate {
    pub(crate) confidence: f64,
    /// Best first.
    pub(crate) rows: Vec<Row>,
    /// By judge.
    pub(crate) reliabilities: Vec<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) warnings: Vec<Warning>,
    /// By category. One whose items are all withdrawn has none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) categories: Vec<Option<CategoryWinner>>,
    /// How many of the rows each bin takes, if the bins are set by limits.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) bin_sizes: Vec<u32>,
}

/// See [`ranking::CategoryWinner`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CategoryWinner {
    pub(crate) item: ItemNumber,
    pub(crate) confidence: f64,
}

/// See [`Standing`]. Format 2 has neither a range of scores nor a win rate.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Row {
    pub(crate) item: ItemNumber,
    pub(crate) score: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) score_low: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) score_high: Option<f64>,
    pub(crate) rank_low: u32,
    pub(crate) rank_high: u32,
    pub(crate) chance_top_k: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) win_rate: Option<f64>,
    pub(crate) wins: u32,
    pub(crate) losses: u32,
    pub(crate) ties: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) value: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) value_low: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) value_high: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) readings: Option<u32>,
}

/// See [`ranking::Warning`]. It has the judge's name, since those of earlier votes have no number in the job.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Warning {
    SideBias { judge: Option<String>, side: Side },
    FixedOpinions { judge: Option<String> },
    Disconnected { groups: u32 },
    Unsettled,
    FewCases,
}

impl Estimate {
    /// It has no reliabilities yet. `name_of` gives the name of each judge who has one, by the fit's number.
    pub(crate) fn new<'a>(standings: &Standings, name_of: impl Fn(u32) -> Option<&'a str>) -> Self {
        let name = |judge: u32| name_of(judge).map(str::to_owned);
        let warning = |warning: &ranking::Warning| match *warning {
            ranking::Warning::SideBias { judge, is_left } => {
                Warning::SideBias { judge: judge.and_then(name), side: Side::left_if(is_left) }
            }
            ranking::Warning::FixedOpinions { judge } => Warning::FixedOpinions { judge: name(judge) },
            ranking::Warning::Disconnected { groups } => Warning::Disconnected { groups },
            ranking::Warning::Unsettled => Warning::Unsettled,
            ranking::Warning::FewCases => Warning::FewCases,
        };
        Self {
            confidence: standings.confidence(),
            rows: standings.rows().iter().map(Row::from).collect(),
            reliabilities: Vec::new(),
            warnings: standings.warnings().iter().map(warning).collect(),
            categories: standings.categories.iter().map(|winner| winner.map(CategoryWinner::from)).collect(),
            bin_sizes: standings.bin_sizes().to_vec(),
        }
    }

    pub(crate) fn reliability(&self, judge: JudgeId) -> f64 {
        self.reliabilities.get(judge.0 as usize).copied().unwrap_or(ranking::PRIOR_RELIABILITY)
    }

    /// Whether format 2's model made it, whose figures today's cannot repeat.
    pub(crate) fn is_of_an_earlier_model(&self) -> bool {
        self.rows.iter().all(|row| row.score_range().is_none() && row.win_rate.is_none())
    }

    /// Whether there are votes, and they would be nothing unusual among equal items: every range of scores holds the
    /// mean, and the leader has won no more than the luckiest of so many would. An unbeaten leader is a difference.
    pub(crate) fn shows_no_difference(&self) -> bool {
        let [leader, _, ..] = self.rows[..] else { return false };
        let could_be_average =
            |row: &Row| row.score_range().map_or(row.wins == row.losses, |[low, high]| (low..=high).contains(&0.0));
        let [wins, losses] = [leader.wins, leader.losses].map(f64::from);
        let luck = 1.0 + (2.0 * (self.rows.len() as f64 - 1.0).ln()).sqrt();
        let is_lucky = wins == 0.0 || losses > 0.0 && wins - losses < luck * (wins + losses).sqrt();
        let has_votes = self.rows.iter().any(|row| row.wins + row.ties > 0 || row.value.is_some());
        // Limits place each item, whatever the others are.
        has_votes && self.bin_sizes.is_empty() && is_lucky && self.rows.iter().all(could_be_average)
    }
}

impl Row {
    pub(crate) fn score_range(&self) -> Option<[f64; 2]> {
        Some([self.score_low?, self.score_high?])
    }
}

impl From<ranking::CategoryWinner> for CategoryWinner {
    fn from(winner: ranking::CategoryWinner) -> Self {
        Self { item: ItemNumber(winner.item), confidence: winner.confidence }
    }
}

impl From<CategoryWinner> for ranking::CategoryWinner {
    fn from(winner: CategoryWinner) -> Self {
        Self { item: winner.item.0, confidence: winner.confidence }
    }
}

impl From<&Standing> for Row {
    fn from(row: &Standing) -> Self {
        Self {
            item: ItemNumber(row.item),
            score: row.score,
            score_low: Some(row.score_low),
            score_high: Some(row.score_high),
            rank_low: row.rank_low,
            rank_high: row.rank_high,
            chance_top_k: row.chance_top_k,
            win_rate: Some(row.win_rate),
            wins: row.wins,
            losses: row.losses,
            ties: row.ties,
            value: row.value,
            value_low: row.value_low,
            value_high: row.value_high,
            readings: row.readings,
        }
    }
}

/// A figure that the row lacks agrees with nothing.
impl From<&Row> for Standing {
    fn from(row: &Row) -> Self {
        Self {
            item: row.item.0,
            score: row.score,
            score_low: row.score_low.unwrap_or(f64::NAN),
            score_high: row.score_high.unwrap_or(f64::NAN),
            rank_low: row.rank_low,
            rank_high: row.rank_high,
            chance_top_k: row.chance_top_k,
            win_rate: row.win_rate.unwrap_or(f64::NAN),
            wins: row.wins,
            losses: row.losses,
            ties: row.ties,
            value: row.value,
            value_low: row.value_low,
            value_high: row.value_high,
            readings: row.readings,
        }
    }
}
