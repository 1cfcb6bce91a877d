//! Whether standings from elsewhere agree with a fresh fit, within the sampling error of both.

use super::{Aim, CategoryWinner, Fit, Standing, categories};

/// About so many sweeps make one independent draw of what mixes slowest.
const SWEEPS_PER_DRAW: f64 = 25.0;
/// Two fits agree if they are within so many standard errors.
const TOLERANCE: f64 = 5.0;
/// No two fits differ by more than this factor in how widely their scores spread.
const MOST_STRETCH: f64 = 2.5;

/// The first thing in which standings differ from a fresh fit.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Disagreement {
    #[error("the standings do not list each item that competes once, by its score")]
    Items,
    #[error("the {field} at rank {rank} is not what a fresh fit gives")]
    Row { field: &'static str, rank: u32 },
    #[error("confidence is {given}, but a fresh fit gives {own}")]
    Confidence { given: f64, own: f64 },
    #[error("the winners of the categories are not what a fresh fit gives")]
    Categories,
    #[error("the bins do not hold the items whose values are within their limits")]
    Bins,
}

/// `error` is in deviations, of which a range holds a little over three.
fn values_agree(given: &Standing, own: &Standing, error: f64) -> bool {
    let width = own.value_high.zip(own.value_low).map_or(0.0, |(high, low)| high - low);
    let agrees = |given: Option<f64>, own: Option<f64>, error: f64| match given.zip(own) {
        Some((given, own)) => (given - own).abs() <= error * width + 1e-11 * own.abs(),
        None => given == own,
    };
    agrees(given.value, own.value, error / 3.0)
        && agrees(given.value_low, own.value_low, error)
        && agrees(given.value_high, own.value_high, error)
}

impl Fit {
    /// The sampling error that is allowed, in units of a figure's own deviation.
    fn allowed_error(&self) -> f64 {
        TOLERANCE * (2.0 * SWEEPS_PER_DRAW / self.posterior.len() as f64).sqrt()
    }

    fn chances_agree(&self, given: f64, own: f64) -> bool {
        let middle = given.midpoint(own).clamp(0.002, 0.998);
        (given - own).abs() <= self.allowed_error() * (middle * (1.0 - middle)).sqrt()
    }

    /// Checks what no model decides: the items and their counts of votes. Returns this fit's row for each that is given.
    fn own_rows(&mut self, rows: &[Standing]) -> Result<Vec<Standing>, Disagreement> {
        let mut items: Vec<u32> = rows.iter().map(|row| row.item).collect();
        items.sort_unstable();
        if items != self.field.items || !rows.is_sorted_by(|a, b| a.score >= b.score) {
            return Err(Disagreement::Items);
        }
        let mut own = self.standings().rows;
        own.sort_unstable_by_key(|row| row.item);
        let own_row = |(rank, given): (u32, &Standing)| {
            let own = own[self.field.place_of(given.item)];
            let has_the_votes = (given.wins, given.losses, given.ties, given.readings)
                == (own.wins, own.losses, own.ties, own.readings);
            has_the_votes.then_some(own).ok_or(Disagreement::Row { field: "count of votes", rank })
        };
        (1..).zip(rows).map(own_row).collect()
    }

    /// This fit's confidence in the order of these rows.
    fn confidence_in(&mut self, rows: &[Standing]) -> f64 {
        let order: Vec<u32> = rows.iter().map(|row| row.item).collect();
        self.posterior.confidence(&self.field, &order, &mut self.dice, |_| {})
    }

    /// What this fit's scores are to be multiplied by, to spread as widely as these as far as chance allows.
    ///
    /// Few votes say little of how widely the scores spread, and that mixes far more slowly than where each one lies.
    fn stretch_towards(&self, rows: &[Standing]) -> f64 {
        let length =
            |square: &dyn Fn(usize) -> f64| (0..self.field.items.len()).map(square).sum::<f64>().sqrt().max(1e-9);
        let own = length(&|place| self.score(place).powi(2));
        let doubt = length(&|place| self.placings().score_variance(place));
        let given = rows.iter().map(|row| row.score.powi(2)).sum::<f64>().sqrt();
        let most = (1.0 + 2.0 * self.allowed_error() * doubt / own).min(MOST_STRETCH);
        (given / own).clamp(1.0 / most, most)
    }

    /// Checks every figure of standings that this model made.
    pub(crate) fn check(&mut self, rows: &[Standing], confidence: f64) -> Result<(), Disagreement> {
        let error = self.allowed_error();
        let stretch = self.stretch_towards(rows);
        for ((rank, given), own) in (1_u32..).zip(rows).zip(self.own_rows(rows)?) {
            let place = self.field.place_of(given.item);
            let deviation = self.placings().score_variance(place).sqrt();
            // A pick and a stranger may have been given one score, which is then neither's own.
            let is_shared = [rank.wrapping_sub(2), rank]
                .iter()
                .any(|&at| rows.get(at as usize).is_some_and(|row| row.score == given.score));
            let score_error = if is_shared { error.max(1.5) } else { error };
            let is_near = |given: f64, own: f64, error: f64| {
                [1.0, stretch].iter().any(|factor| (given / factor - own).abs() <= error * deviation + 1e-3)
            };
            // The ends of a range rest on fewer draws than its middle.
            let is_near_end = |given: f64, own: f64| is_near(given, own, 2.5 * error);
            let width = f64::from(own.rank_high - own.rank_low);
            let is_near_rank = |given: u32, own: u32| f64::from(given.abs_diff(own)) <= 1.0 + error * width;
            let fields = [
                ("item", is_near_rank(rank, rank.clamp(own.rank_low, own.rank_high))),
                ("score", is_near(given.score, self.score(place), score_error)),
                (
                    "range of scores",
                    is_near_end(given.score_low, own.score_low) && is_near_end(given.score_high, own.score_high),
                ),
                (
                    "range of ranks",
                    is_near_rank(given.rank_low, own.rank_low) && is_near_rank(given.rank_high, own.rank_high),
                ),
                ("value", values_agree(given, &own, error)),
                ("chance_top_k", self.chances_agree(given.chance_top_k, own.chance_top_k)),
                ("win_rate", (given.win_rate - own.win_rate).abs() <= 0.5 * deviation + 0.01),
            ];
            if let Some(&(field, _)) = fields.iter().find(|(_, agrees)| !agrees) {
                return Err(Disagreement::Row { field, rank });
            }
        }
        // A share of many items or pairs varies far less from draw to draw than a yes or no.
        let own = self.confidence_in(rows);
        let is_near = matches!(self.field.aim, Aim::Picks { .. })
            || (confidence - own).abs() <= error / (rows.len() as f64).sqrt() / 2.0;
        if self.chances_agree(confidence, own) && is_near {
            Ok(())
        } else {
            Err(Disagreement::Confidence { given: confidence, own })
        }
    }

    /// Checks the winners that go with rows which have passed [`Self::check`].
    pub(crate) fn check_categories(
        &self,
        rows: &[Standing],
        winners: &[Option<CategoryWinner>],
    ) -> Result<(), Disagreement> {
        let order: Vec<u32> = rows.iter().map(|row| row.item).collect();
        let own = categories::winners(&self.posterior, &self.field, &order);
        let agrees = |both: (&Option<CategoryWinner>, &Option<CategoryWinner>)| match both {
            (Some(given), Some(own)) => given.item == own.item && self.chances_agree(given.confidence, own.confidence),
            (given, own) => given == own,
        };
        if winners.len() == own.len() && winners.iter().zip(&own).all(agrees) {
            Ok(())
        } else {
            Err(Disagreement::Categories)
        }
    }

    /// Checks the sizes of bins that are set by limits, against rows which have passed [`Self::check`].
    pub(crate) fn check_bins(&self, rows: &[Standing], sizes: &[u32]) -> Result<(), Disagreement> {
        const ROUNDING: f64 = 1e-9;
        let limits = &self.field.limits;
        if limits.is_empty() && sizes.is_empty() {
            return Ok(());
        }
        let bins = sizes.iter().enumerate().flat_map(|(bin, &size)| std::iter::repeat_n(bin, size as usize));
        let is_within = |(row, bin): (&Standing, usize)| {
            let Some(quality) = row.value.zip(self.field.unit).map(|(value, unit)| unit.quality(value)) else {
                return true;
            };
            let (upper, lower) = limits.split_at(bin);
            upper.last().is_none_or(|limit| quality <= limit + ROUNDING)
                && lower.first().is_none_or(|limit| quality >= limit - ROUNDING)
        };
        let holds_all =
            sizes.len() == limits.len() + 1 && sizes.iter().map(|&size| size as usize).sum::<usize>() == rows.len();
        if holds_all && rows.iter().zip(bins).all(is_within) { Ok(()) } else { Err(Disagreement::Bins) }
    }

    /// Checks standings that an earlier model made, whose figures this one cannot repeat: the items, their counts of
    /// votes, and that no item is far from where it may belong. Returns this model's confidence in their order.
    pub(crate) fn check_order(&mut self, rows: &[Standing]) -> Result<f64, Disagreement> {
        for (rank, own) in (1_u32..).zip(self.own_rows(rows)?) {
            let leeway = 1 + (own.rank_high - own.rank_low) + rows.len() as u32 / 10;
            if rank.abs_diff(rank.clamp(own.rank_low, own.rank_high)) > leeway {
                return Err(Disagreement::Row { field: "item", rank });
            }
        }
        Ok(self.confidence_in(rows))
    }
}
