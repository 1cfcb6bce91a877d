//! The items that compete, and what is wanted of them.

use super::link::Link;
use super::readings::Unit;
use super::{Aim, Slack};
use crate::measure::Measure;

pub(super) struct Field {
    /// By number.
    pub(super) items: Vec<u32>,
    /// Items that compete too, but have no number, no vote and no row.
    pub(super) unlisted: u32,
    pub(super) aim: Aim,
    pub(super) near_tie: f64,
    /// The items of each category that compete, each once.
    pub(super) categories: Vec<Vec<u32>>,
    pub(super) measure: Option<Measure>,
    /// `None` if there are no readings. Qualities are then in log-odds.
    pub(super) unit: Option<Unit>,
    /// Those of the aim, as qualities.
    pub(super) limits: Vec<f64>,
}

impl Field {
    pub(super) fn size(&self) -> u32 {
        self.items.len() as u32 + self.unlisted
    }

    /// What is no mistake, in a draw with this link.
    pub(super) fn slack(&self, link: Link) -> Slack {
        match self.measure.and_then(|measure| measure.tolerance).zip(self.unit) {
            Some((tolerance, unit)) => Slack::Within(tolerance, unit),
            None => Slack::Gap(link.gap_for(self.near_tie)),
        }
    }

    /// The place of an item that competes.
    pub(super) fn place_of(&self, item: u32) -> usize {
        self.items.partition_point(|&other| other < item)
    }

    /// Puts a draw's qualities so far in order that the places on either side of the aim's cuts are right.
    pub(super) fn sort(&self, qualities: &mut [f64]) {
        let best_first = |a: &f64, b: &f64| b.total_cmp(a);
        match &self.aim {
            Aim::Picks { .. } | Aim::Order | Aim::Limits(_) if self.unlisted == 0 => {
                let (.., rest) = qualities.select_nth_unstable_by(self.aim.top_k() as usize - 1, best_first);
                if !rest.is_empty() {
                    rest.select_nth_unstable_by(0, best_first);
                }
            }
            _ => qualities.sort_unstable_by(best_first),
        }
    }
}
