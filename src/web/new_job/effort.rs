//! How much an estimate asks of each judge, and of all together.

use super::draft::Draft;
use super::mistake::Mistake;
use super::who::Who;
use crate::job::{Goal, Size};
use crate::ranking::MAX_VOTES;
use crate::selection::MAX_PANEL;
use crate::validation;
use crate::wire::{Plan, Settings, is_name};

/// A suggestion asks no more of one person than this, unless the items need it.
const PATIENCE: u32 = 40;
/// The same for someone who only passes by.
const VISITORS_PATIENCE: u32 = 10;
/// What the items need: so many comparisons each.
const LEAST_PER_ITEM: u32 = 3;

#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// `None` in a poll.
    pub(super) panel: Option<Panel>,
    /// The most comparisons for one judge.
    pub(super) each: u32,
    pub(super) suggested: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Panel {
    pub(super) people: u32,
    /// What they can give together.
    pub(super) budget: u32,
}

/// The comparisons that there are for someone who made `own` of the entries.
fn pairs(Size { n, cases }: Size, own: usize) -> u32 {
    let others = u64::from(n).saturating_sub(own as u64);
    (others * others.saturating_sub(1) / 2).saturating_mul(cases.max(1).into()).min(MAX_VOTES.into()) as u32
}

impl Draft {
    pub(super) fn effort(&self, size: Size) -> Result<Effort, Mistake> {
        let given = self.optional("each", 1..=u32::MAX, Mistake::Each)?;
        let all_pairs = pairs(size, 0).max(1);
        let pairs_of_each = match self.who(size) {
            Who::Link => vec![all_pairs; self.people()? as usize],
            Who::Roster => self.pairs_of_roster(size)?,
            Who::Poll => {
                let suggested = VISITORS_PATIENCE.min(all_pairs);
                return Ok(Effort { panel: None, each: given.unwrap_or(suggested).min(all_pairs), suggested });
            }
        };
        let people = pairs_of_each.len() as u32;
        let most = pairs_of_each.iter().copied().max().filter(|&most| most > 0).ok_or(Mistake::OnlyOwnWork)?;
        let least = size.n.div_ceil(people).min(most);
        let needed = match validation::goal(&Settings { panel_size: Some(people), ..self.aim(size.n)? }, size)? {
            Goal::Adaptive(goal) => Plan::adaptive(&goal, size.cases).expected_comparisons as u32,
            Goal::Planned(_) | Goal::Baseline(_) => 0,
        };
        let bearable = (PATIENCE * people).max(LEAST_PER_ITEM * size.n);
        let suggested = needed.min(bearable).div_ceil(people).clamp(least, most);
        let each = given.unwrap_or(suggested).clamp(least, most);
        let together = pairs_of_each.iter().map(|&pairs| pairs.min(each)).fold(0, u32::saturating_add);
        Ok(Effort { panel: Some(Panel { people, budget: together.min(MAX_VOTES) }), each, suggested })
    }

    fn pairs_of_roster(&self, size: Size) -> Result<Vec<u32>, Mistake> {
        let people = self.roster.as_ref().map_or(&[][..], |roster| &roster.people);
        if people.is_empty() {
            return Err(Mistake::NoNames);
        }
        if people.len() > MAX_PANEL as usize {
            return Err(Mistake::ManyNames);
        }
        if let Some(person) = people.iter().find(|person| !is_name(&person.name)) {
            return Err(Mistake::Name(crate::items::excerpt(&person.name)));
        }
        Ok(people.iter().map(|person| pairs(size, person.own.len())).collect())
    }
}
