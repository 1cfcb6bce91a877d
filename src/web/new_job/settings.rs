//! The settings that the form's answers stand for.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::draft::Draft;
use super::mistake::Mistake;
use crate::job::{Goal, Size};
use crate::ranking::MAX_VOTES;
use crate::selection::MAX_PANEL;
use crate::validation;
use crate::wire::{AdaptiveSettings, Bin, Plan, Settings};

/// Each item is seen at least so often.
const LEAST_TIMES_SEEN: u32 = 2;
/// A suggestion asks no more of one person than this, unless the items need it.
const PATIENCE: u32 = 40;
/// What the items need: so many comparisons each.
const LEAST_PER_ITEM: u32 = 3;

/// How much work an estimate is given.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub(super) people: u32,
    /// Comparisons for each of them.
    pub(super) each: u32,
    pub(super) suggested: u32,
}

impl Draft {
    /// An estimate comes with the effort that its budget stands for.
    pub(super) fn settings(&self, size @ Size { n, cases }: Size) -> Result<(Settings, Option<Effort>), Mistake> {
        if self.wants_baseline(size) {
            return Ok((self.against_baseline(size)?, None));
        }
        // The form hides the proof where there are cases.
        if self.wants_proof() && cases == 0 {
            return Ok((self.proof(n)?, None));
        }
        let effort = self.effort(size)?;
        let adaptive = AdaptiveSettings {
            budget: Some(effort.people.saturating_mul(effort.each).min(MAX_VOTES)),
            min_per_item: Some(LEAST_TIMES_SEEN.min(effort.people.saturating_mul(n.saturating_sub(1)))),
            ..AdaptiveSettings::default()
        };
        Ok((Settings { panel_size: Some(effort.people), adaptive, ..self.aim(n)? }, Some(effort)))
    }

    pub(super) fn wants_proof(&self) -> bool {
        !self.field("proof").is_empty() && self.field("use_estimate").is_empty()
    }

    fn number<T: FromStr + PartialOrd>(&self, name: &str, range: RangeInclusive<T>) -> Option<T> {
        self.field(name).trim().parse().ok().filter(|number| range.contains(number))
    }

    /// The same for a field that may be left empty.
    fn optional<T: FromStr + PartialOrd>(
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
    fn aim(&self, n: u32) -> Result<Settings, Mistake> {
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

    fn effort(&self, size @ Size { n, cases }: Size) -> Result<Effort, Mistake> {
        let people = self.people()?;
        let pairs = u64::from(n) * u64::from(n.saturating_sub(1)) / 2;
        let pairs = pairs.saturating_mul(cases.max(1).into()).clamp(1, MAX_VOTES.into()) as u32;
        let least = n.div_ceil(people).min(pairs);
        let needed = match validation::goal(&Settings { panel_size: Some(people), ..self.aim(n)? }, size)? {
            Goal::Adaptive(goal) => Plan::adaptive(&goal, cases).expected_comparisons as u32,
            Goal::Planned(_) | Goal::Baseline(_) => 0,
        };
        let suggested = needed.min((PATIENCE * people).max(LEAST_PER_ITEM * n)).div_ceil(people).clamp(least, pairs);
        let given = self.optional("each", 1..=u32::MAX, Mistake::Each)?;
        Ok(Effort { people, each: given.unwrap_or(suggested).clamp(least, pairs), suggested })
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
