//! The settings that the form's answers stand for.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::categories;
use super::draft::Draft;
use super::effort::Effort;
use super::mistake::Mistake;
use crate::job::Size;
use crate::selection::MAX_PANEL;
use crate::wire::{AdaptiveSettings, Bin, Settings};

/// Each item is seen at least so often.
const LEAST_TIMES_SEEN: u32 = 2;

impl Draft {
    /// An estimate comes with the effort that its budget stands for.
    pub(super) fn settings(&self, size @ Size { n, .. }: Size) -> Result<(Settings, Option<Effort>), Mistake> {
        if self.wants_baseline(size) {
            return Ok((self.against_baseline(size)?, None));
        }
        if !self.wants_estimate(size) {
            return Ok((self.proof(n)?, None));
        }
        let effort @ Effort { panel, each, .. } = self.effort(size)?;
        let most_times_seen = panel.map_or(u32::MAX, |panel| panel.people).saturating_mul(n.saturating_sub(1));
        let adaptive = AdaptiveSettings {
            budget: panel.map(|panel| panel.budget),
            min_per_item: Some(LEAST_TIMES_SEEN.min(most_times_seen)),
            open_poll: panel.is_none().then_some(true),
            keep_one: self.filled("keep_one").map(|_| true),
            category_field: self.filled(categories::FIELD).map(|_| self.field(categories::FIELD).to_owned()),
            ..AdaptiveSettings::default()
        };
        let panel_size = panel.map(|panel| panel.people);
        Ok((Settings { panel_size, per_judge: Some(each), adaptive, ..self.aim(n)? }, Some(effort)))
    }

    /// The form hides the proof where there are cases.
    pub(super) fn wants_estimate(&self, size: Size) -> bool {
        !self.wants_baseline(size) && (!self.wants_proof() || size.cases > 0)
    }

    pub(super) fn wants_proof(&self) -> bool {
        !self.field("proof").is_empty() && self.field("use_estimate").is_empty()
    }

    fn number<T: FromStr + PartialOrd>(&self, name: &str, range: RangeInclusive<T>) -> Option<T> {
        self.field(name).trim().parse().ok().filter(|number| range.contains(number))
    }

    /// The same for a field that may be left empty.
    pub(super) fn optional<T: FromStr + PartialOrd>(
        &self,
        name: &str,
        range: RangeInclusive<T>,
        otherwise: Mistake,
    ) -> Result<Option<T>, Mistake> {
        self.filled(name).map(|_| self.number(name, range).ok_or(otherwise)).transpose()
    }

    /// A percentage as a share.
    pub(super) fn share(&self, name: &str, percentages: RangeInclusive<f64>) -> Option<f64> {
        self.number(name, percentages).map(|percent| f64::round(percent * 1e10) / 1e12)
    }

    pub(super) fn people(&self) -> Result<u32, Mistake> {
        Ok(self.optional("panel_size", 1..=MAX_PANEL, Mistake::People)?.unwrap_or(1))
    }

    /// What is to be found out about `n` items. Where there are too few for it, the nearest that can be.
    pub(super) fn aim(&self, n: u32) -> Result<Settings, Mistake> {
        let best = |picks: u32| Settings { picks: Some(picks), ..Settings::default() };
        let order = Settings { full_order: Some(true), ..Settings::default() };
        Ok(match self.field("want") {
            "few" => best(self.number("picks", 1..=u32::MAX).ok_or(Mistake::Picks)?.min(n)),
            "groups" => match groups(self.field("groups"))? {
                bins if bins.len() <= n as usize => Settings { bins: Some(bins), ..Settings::default() },
                _ => order,
            },
            "order" => order,
            _ => best(1),
        })
    }

    fn proof(&self, n: u32) -> Result<Settings, Mistake> {
        let picks = self.aim(n)?.picks.ok_or(Mistake::ProofOfGroups)?;
        Ok(Settings {
            picks: Some(picks),
            top_k: self.optional("top_k", u64::from(picks)..=u64::MAX, Mistake::TopK)?,
            confidence: Some(self.share("confidence", 50.0..=99.999_999_999).ok_or(Mistake::Confidence)?),
            error_rate: Some(self.share("error_percent", 0.0..=49.0).ok_or(Mistake::ErrorRate)?),
            panel_size: if self.filled("may_repeat").is_some() { None } else { Some(self.people()?) },
            ..Settings::default()
        })
    }
}

/// Reads "Top 20%, Middle 30%, Rest 50%". Sizes without a percent sign are counts.
fn groups(text: &str) -> Result<Vec<Bin>, Mistake> {
    let group = |part: &str| {
        let is_share = part.ends_with('%');
        let (name, size) = part.trim_end_matches(['%', ' ']).rsplit_once([' ', '=', ':'])?;
        let name = name.trim_end_matches([' ', '=', ':']).to_owned();
        Some(match is_share {
            true => Bin { name, share: Some(size.parse::<f64>().ok()? / 100.0), ..Bin::default() },
            false => Bin { name, count: Some(size.parse().ok()?), ..Bin::default() },
        })
    };
    let parts = text.split([',', ';']).map(str::trim).filter(|part| !part.is_empty());
    let bins: Vec<Bin> =
        parts.map(group).collect::<Option<_>>().filter(|bins: &Vec<Bin>| bins.len() > 1).ok_or(Mistake::Groups)?;
    match bins.iter().map(|bin| bin.share).sum::<Option<f64>>() {
        // Three times 33% is meant as thirds.
        Some(total) if (total - 1.0).abs() < 0.011 => {
            Ok(bins.into_iter().map(|bin| Bin { share: bin.share.map(|share| share / total), ..bin }).collect())
        }
        Some(total) => Err(Mistake::GroupShares(total)),
        None => Ok(bins),
    }
}
