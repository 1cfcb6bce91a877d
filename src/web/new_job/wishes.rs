//! What the form's answers ask for. Mistakes are described in the form's words, not the API's.

use super::draft::Draft;
use crate::items::ItemList;
use crate::job::Goal;
use crate::ranking::MAX_VOTES;
use crate::selection::MAX_PANEL;
use crate::web::markdown;
use crate::wire::{Ask, Bin, JobRequest, Plan, TextFormat};

/// Each item is seen at least so often.
const SIGHTINGS: u32 = 2;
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
    pub(super) fn wants_proof(&self) -> bool {
        !self.field("proof").is_empty() && self.field("use_estimate").is_empty()
    }

    fn people(&self) -> Result<u32, String> {
        let given = |_| self.number("panel_size", 1..=MAX_PANEL, "say how many people judge: from 1 to 10,000");
        self.filled("panel_size").map_or(Ok(1), given)
    }

    /// What is to be found out about `n` items. Where there are too few for it, the nearest that can be.
    fn aim(&self, n: u32) -> Result<Ask, String> {
        let order = Ask { full_order: Some(true), ..Ask::default() };
        Ok(match self.field("want") {
            "few" => Ask {
                picks: Some(self.number("picks", 1..=u32::MAX, "say how many winners there are")?.min(n)),
                ..Ask::default()
            },
            "groups" => match groups(self.field("groups"))? {
                bins if bins.len() <= n as usize => Ask { bins: Some(bins), ..Ask::default() },
                _ => order,
            },
            "order" => order,
            _ => Ask { picks: Some(1), ..Ask::default() },
        })
    }

    fn effort(&self, n: u32) -> Result<Effort, String> {
        let people = self.people()?;
        let pairs = (u64::from(n) * u64::from(n.saturating_sub(1)) / 2).clamp(1, MAX_VOTES.into()) as u32;
        let least = n.div_ceil(people).min(pairs);
        let needed = match (Ask { panel_size: Some(people), ..self.aim(n)? }).goal(n)? {
            Goal::Adaptive(goal) => Plan::from(&goal).expected_comparisons as u32,
            Goal::Planned(_) => 0,
        };
        let suggested = needed.min((PATIENCE * people).max(LEAST_PER_ITEM * n)).div_ceil(people).clamp(least, pairs);
        let given = self.filled("each").map(|_| {
            self.number(
                "each",
                1..=u32::MAX,
                "give the comparisons for each person as a whole number, or leave it empty",
            )
        });
        Ok(Effort { people, each: given.transpose()?.unwrap_or(suggested).clamp(least, pairs), suggested })
    }

    /// An estimate comes with the effort that its budget stands for.
    pub(super) fn ask(&self, n: u32) -> Result<(Ask, Option<Effort>), String> {
        if self.wants_proof() {
            return Ok((self.proof(n)?, None));
        }
        let effort = self.effort(n)?;
        let ask = Ask {
            panel_size: Some(effort.people),
            budget: Some(effort.people.saturating_mul(effort.each).min(MAX_VOTES)),
            min_per_item: Some(SIGHTINGS.min(effort.people.saturating_mul(n.saturating_sub(1)))),
            ..self.aim(n)?
        };
        Ok((ask, Some(effort)))
    }

    fn proof(&self, n: u32) -> Result<Ask, String> {
        let picks = self.aim(n)?.picks.ok_or("a proof finds winners, and no groups or ranking")?;
        let percent = |name: &str, range: std::ops::RangeInclusive<f64>, complaint: &str| {
            self.number(name, range, complaint).map(|percent| f64::round(percent * 1e10) / 1e12)
        };
        let among = |_| {
            self.number(
                "top_k",
                u64::from(picks)..=u64::MAX,
                "the winners cannot be among fewer of the best than there are winners",
            )
        };
        Ok(Ask {
            picks: Some(picks),
            top_k: self.filled("top_k").map(among).transpose()?,
            confidence: Some(percent(
                "confidence",
                50.0..=99.999_999_999,
                "how sure it must be is a percentage from 50 to just under 100",
            )?),
            error_rate: Some(percent(
                "error_percent",
                0.0..=49.0,
                "how often an answer is wrong is a percentage from 0 to 49",
            )?),
            panel_size: if self.filled("may_repeat").is_some() { None } else { Some(self.people()?) },
            ..Ask::default()
        })
    }

    pub(super) fn text_format(&self, items: &ItemList) -> TextFormat {
        let is_markdown = match self.field("text_format") {
            "" => items.iter().take(50).any(|item| item.text.as_deref().is_some_and(markdown::looks_like)),
            chosen => chosen == "markdown",
        };
        if is_markdown { TextFormat::Markdown } else { TextFormat::Plain }
    }

    /// The ticked columns that the list still has.
    pub(super) fn shown(&self, columns: &[String]) -> Vec<String> {
        self.show.iter().filter(|ticked| columns.contains(ticked)).cloned().collect()
    }

    pub(super) fn request(&self, items: &ItemList) -> Result<JobRequest, String> {
        let (ask, _) = self.ask(items.len())?;
        Ok(JobRequest {
            items: items.clone(),
            title: self.filled("title"),
            question: self.filled("question"),
            blind: Some(self.filled("blind").is_some()),
            show: Some(self.shown(&columns(items))),
            text_format: Some(self.text_format(items)),
            ..ask.into()
        })
    }
}

/// The columns that could be put on a card, as the first items have them.
pub(super) fn columns(items: &ItemList) -> Vec<String> {
    let mut names = crate::names::Names::default();
    for item in items.iter().take(200) {
        let is_on_the_card =
            |value: &String| [&item.text, &item.media_url].into_iter().flatten().any(|shown| shown == value);
        for (column, _) in item.fields(&item.field_names()).iter().filter(|(_, value)| !is_on_the_card(value)) {
            names.place_of(column);
        }
    }
    names.names.truncate(crate::wire::MAX_SHOWN);
    names.names
}

/// Reads "Top 20%, Middle 30%, Rest 50%". Sizes without a percent sign are counts.
fn groups(text: &str) -> Result<Vec<Bin>, String> {
    let remedy = "write the groups best first, each with its share, as in Gold 10%, Silver 30%, Bronze 60%";
    let group = |part: &str| {
        let is_share = part.ends_with('%');
        let (name, size) = part.trim_end_matches(['%', ' ']).rsplit_once([' ', '=', ':'])?;
        let name = name.trim_end_matches([' ', '=', ':']).to_owned();
        Some(match is_share {
            true => Bin { name, share: Some(size.parse::<f64>().ok()? / 100.0), count: None },
            false => Bin { name, share: None, count: Some(size.parse().ok()?) },
        })
    };
    let parts = text.split([',', ';']).map(str::trim).filter(|part| !part.is_empty());
    let bins: Vec<Bin> =
        parts.map(group).collect::<Option<_>>().filter(|bins: &Vec<Bin>| bins.len() > 1).ok_or(remedy)?;
    match bins.iter().map(|bin| bin.share).sum::<Option<f64>>() {
        // Three times 33% is meant as thirds.
        Some(total) if (total - 1.0).abs() < 0.011 => {
            Ok(bins.into_iter().map(|bin| Bin { share: bin.share.map(|share| share / total), ..bin }).collect())
        }
        Some(total) => Err(format!("the groups add up to {:.0}%; make that 100%", 100.0 * total)),
        None => Ok(bins),
    }
}
