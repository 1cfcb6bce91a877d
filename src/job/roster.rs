//! A job's judges and personal links.

use std::collections::{BTreeMap, VecDeque};
use std::ops::{Index, IndexMut};

use super::{Access, Caller, JudgeId, LeaseId, Refusal};
use crate::numbers::ItemNumber;

/// The most judges, and the most personal links, in one job.
pub(crate) const MAX_JUDGES: usize = 10_000;

#[derive(Default)]
pub(super) struct Judge {
    pub(super) name: String,
    /// Unanswered leases, in the order that they are shown.
    pub(super) held: VecDeque<LeaseId>,
    /// The answer that can still be taken back.
    pub(super) last_answer: Option<LeaseId>,
    pub(super) votes: u64,
    pub(super) voided: bool,
    /// Has a personal link, so the shared token cannot speak in this name.
    pub(super) invited: bool,
    /// Their own work, which they are never shown. It is in order.
    pub(super) own: Vec<ItemNumber>,
}

pub(super) struct Invite {
    pub(super) judge: JudgeId,
    pub(super) revoked: bool,
}

#[derive(Default)]
pub(super) struct Roster {
    judges: Vec<Judge>,
    by_name: BTreeMap<String, JudgeId>,
    /// By name in lower case: the judge with a personal link, or else the first.
    by_likeness: BTreeMap<String, JudgeId>,
    pub(super) invites: Vec<Invite>,
    /// How many items all judges own together.
    owned: usize,
}

/// A caller whose right to a name has been checked. A judge has no number until the first lease.
pub(super) struct Identity {
    pub(super) name: String,
    pub(super) judge: Option<JudgeId>,
    pub(super) is_owner: bool,
}

impl Roster {
    pub(super) fn len(&self) -> usize {
        self.judges.len()
    }

    /// Roughly its bytes in memory.
    pub(super) fn weight(&self) -> usize {
        256 * self.judges.len() + size_of::<ItemNumber>() * self.owned
    }

    pub(super) fn has_own_work(&self) -> bool {
        self.owned > 0
    }

    pub(super) fn set_own(&mut self, judge: JudgeId, items: Vec<ItemNumber>) {
        self.owned = self.owned - self[judge].own.len() + items.len();
        self[judge].own = items;
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (JudgeId, &Judge)> {
        (0..).map(JudgeId).zip(&self.judges)
    }

    /// The judges who were not voided.
    pub(super) fn active(&self) -> impl Iterator<Item = (JudgeId, &Judge)> {
        self.iter().filter(|(_, judge)| !judge.voided)
    }

    pub(super) fn get(&self, judge: JudgeId) -> Option<&Judge> {
        self.judges.get(judge.0 as usize)
    }

    pub(super) fn find(&self, name: &str) -> Option<JudgeId> {
        self.by_name.get(name).copied()
    }

    /// The judge of this name, or of one that differs only in case. A person does not mean those to be different.
    pub(super) fn lookalike(&self, name: &str) -> Option<JudgeId> {
        self.find(name).or_else(|| self.by_likeness.get(&name.to_lowercase()).copied())
    }

    pub(super) fn add(&mut self, name: &str) {
        let judge = JudgeId(self.judges.len() as u32);
        self.by_name.insert(name.to_owned(), judge);
        self.by_likeness.entry(name.to_lowercase()).or_insert(judge);
        self.judges.push(Judge { name: name.to_owned(), ..Judge::default() });
    }

    pub(super) fn invite(&mut self, judge: JudgeId) {
        self[judge].invited = true;
        self.by_likeness.insert(self[judge].name.to_lowercase(), judge);
        self.invites.push(Invite { judge, revoked: false });
    }

    /// The judge of a personal link that works.
    pub(super) fn invited(&self, number: u32) -> Result<JudgeId, Refusal> {
        let invite = self.invites.get(number as usize).filter(|invite| !invite.revoked);
        invite.map(|invite| invite.judge).ok_or(Refusal::Revoked)
    }

    pub(super) fn identify(&self, caller: &Caller) -> Result<Identity, Refusal> {
        let name = match caller.access {
            Access::Invite(number) => {
                let name = &self[self.invited(number)?].name;
                if caller.name.as_ref().is_some_and(|given| given != name) {
                    return Err(Refusal::NotYourName);
                }
                name
            }
            Access::Owner | Access::Shared => caller.name.as_ref().ok_or(Refusal::NameMissing)?,
        };
        let judge = self.find(name);
        if caller.access == Access::Shared && self.lookalike(name).is_some_and(|other| self[other].invited) {
            return Err(Refusal::NameReserved);
        }
        match judge.map(|judge| &self[judge]) {
            Some(known) if known.voided => Err(Refusal::Voided),
            None if self.len() >= MAX_JUDGES => Err(Refusal::TooManyJudges),
            _ => Ok(Identity { name: name.clone(), judge, is_owner: caller.access == Access::Owner }),
        }
    }
}

impl Index<JudgeId> for Roster {
    type Output = Judge;

    fn index(&self, judge: JudgeId) -> &Judge {
        &self.judges[judge.0 as usize]
    }
}

impl IndexMut<JudgeId> for Roster {
    fn index_mut(&mut self, judge: JudgeId) -> &mut Judge {
        &mut self.judges[judge.0 as usize]
    }
}
