//! Standings, as JSON.

use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};

use super::{Basis, CategoryWinner, Warning};
use crate::items::Item;
use crate::job::{Bin, Estimate, Row, are_by_limits};

/// One item's row. All but the counts of votes is an estimate.
#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Standing {
    /// From 1, by `score`.
    pub(crate) rank: u32,
    pub(crate) item: Item,
    /// The mean item has 0. A lead over the next item is the log-odds of the votes that it would win from it, with a
    /// tie as half: a lead of 1 wins 73%.
    pub(crate) score: f64,
    /// `score_low` to `score_high` holds the true score nine times in ten. Both, and `win_rate`, are null in a job that
    /// ended under a release without them.
    #[schema(required = true)]
    pub(crate) score_low: Option<f64>,
    #[schema(required = true)]
    pub(crate) score_high: Option<f64>,
    /// `rank_low` to `rank_high` holds the true rank nine times in ten.
    pub(crate) rank_low: u32,
    pub(crate) rank_high: u32,
    /// The chance of being among the job's `top_k`.
    pub(crate) chance_top_k: f64,
    /// The share of votes that it would win against the other items, with a tie as half.
    #[schema(required = true)]
    pub(crate) win_rate: Option<f64>,
    /// The name of its bin, if bins were asked for.
    pub(crate) bin: Option<String>,
    pub(crate) wins: u32,
    pub(crate) losses: u32,
    pub(crate) ties: u32,
    /// These five come with a `measure`. This is its true value, or with cases that on a typical one. Null for an item
    /// that was never read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<f64>)]
    pub(crate) value: Option<Option<f64>>,
    /// `value_low` to `value_high` holds the true value nine times in ten.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<f64>)]
    pub(crate) value_low: Option<Option<f64>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<f64>)]
    pub(crate) value_high: Option<Option<f64>>,
    /// If the measure names one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) unit: Option<String>,
    /// How often it was read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) readings: Option<u32>,
}

impl Standing {
    /// The row at a place, from 0. After a withdrawal, bins keep their sizes from the best down.
    pub(crate) fn new(place: usize, row: &Row, item: Item, bins: &[Bin]) -> Self {
        let mut above = 0;
        let bin = bins.iter().find(|bin| {
            above += bin.count as usize;
            place < above
        });
        // Limits say nothing of an item that was never read.
        let bin = bin.filter(|_| row.value.is_some() || !are_by_limits(bins));
        let if_measured = |figure: Option<f64>| row.readings.map(|_| figure);
        Self {
            rank: place as u32 + 1,
            item,
            score: row.score,
            score_low: row.score_low,
            score_high: row.score_high,
            rank_low: row.rank_low,
            rank_high: row.rank_high,
            chance_top_k: row.chance_top_k,
            win_rate: row.win_rate,
            bin: bin.map(|bin| bin.name.clone()),
            wins: row.wins,
            losses: row.losses,
            ties: row.ties,
            value: if_measured(row.value),
            value_low: if_measured(row.value_low),
            value_high: if_measured(row.value_high),
            unit: None,
            readings: row.readings,
        }
    }

    /// Its value, and the two ends of its range.
    pub(crate) fn value_in_range(&self) -> Option<[f64; 3]> {
        Some([self.value??, self.value_low??, self.value_high??])
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, ToSchema)]
pub(crate) struct Standings {
    /// Always `estimate`.
    pub(crate) basis: Basis,
    /// How right these standings are for what the job asks, in the sense of its `confidence`.
    pub(crate) estimated_confidence: f64,
    /// The votes would be nothing unusual among equal items, so the first row is no winner.
    #[serde(default)]
    #[schema(required = true)]
    pub(crate) no_difference: bool,
    /// What makes the estimate doubtful. Sound votes draw none.
    #[serde(default)]
    #[schema(required = true)]
    pub(crate) warnings: Vec<Warning>,
    /// For a full order: the scale separation reliability of comparative judgement, which is the share of the scores'
    /// variance that is not error. It is an estimate, and pairs that are chosen adaptively inflate it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) scale_reliability: Option<f64>,
    /// With a `category_field`: who leads each category.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) categories: Option<Vec<CategoryWinner>>,
    /// Best first. Withdrawn items have no row.
    pub(crate) standings: Vec<Standing>,
    /// In a job of over 10,000 items: those that have no row, since they were never compared. Ranks leave them out.
    pub(crate) not_listed: u32,
    /// Null on the last page.
    pub(crate) next_cursor: Option<String>,
}

impl Standings {
    /// A last page with these rows.
    pub(crate) fn new(estimate: &Estimate, standings: Vec<Standing>) -> Self {
        Self {
            basis: Basis::Estimate,
            estimated_confidence: estimate.confidence,
            no_difference: estimate.shows_no_difference(),
            warnings: estimate.warnings.iter().map(Warning::from).collect(),
            scale_reliability: None,
            categories: None,
            standings,
            not_listed: 0,
            next_cursor: None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum StandingsFormat {
    #[default]
    Json,
    Csv,
}

#[derive(Debug, Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub(crate) struct StandingsQuery {
    /// The `next_cursor` of the page before. Later pages show the same moment as the first.
    pub(crate) cursor: Option<String>,
    /// With `value`: count only the votes on the cases whose `data` has that value in this field.
    pub(crate) field: Option<String>,
    pub(crate) value: Option<String>,
    /// `csv` gives all rows at once. The default is `json`.
    #[param(inline)]
    pub(crate) format: Option<StandingsFormat>,
}
