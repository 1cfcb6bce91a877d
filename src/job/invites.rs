//! Personal links, and whose work each item is.

use std::collections::BTreeSet;

use super::event::{Misfit, require};
use super::roster::{Identity, Invite, MAX_JUDGES};
use super::{Event, Job, JudgeId, LeaseId, Record, Refusal};
use crate::numbers::ItemNumber;

/// Someone who is to have a personal link.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Invitee {
    pub(crate) name: String,
    /// Their own work, in order. `None` leaves that as it is.
    pub(crate) own: Option<Vec<ItemNumber>>,
}

/// A personal link. Its number is its place among the job's.
pub(crate) struct Link<'a> {
    pub(crate) judge: &'a str,
    pub(crate) own: &'a [ItemNumber],
    pub(crate) revoked: bool,
}

impl Job {
    pub(crate) fn invites(&self) -> impl Iterator<Item = Link<'_>> {
        self.roster.invites.iter().map(|&Invite { judge, revoked }| Link {
            judge: self.judge_name(judge),
            own: &self.roster[judge].own,
            revoked,
        })
    }

    /// Those who have a link that works and were not voided, as another job would invite them.
    pub(crate) fn invitees(&self) -> Vec<Invitee> {
        let invited =
            self.roster.invites.iter().filter(|invite| !invite.revoked).map(|invite| &self.roster[invite.judge]);
        let active = invited.filter(|judge| !judge.voided);
        active.map(|judge| Invitee { name: judge.name.clone(), own: Some(judge.own.clone()) }).collect()
    }

    fn has_link(&self, name: &str) -> bool {
        let Some(judge) = self.roster.find(name).filter(|&judge| self.roster[judge].invited) else { return false };
        self.roster.invites.iter().any(|invite| invite.judge == judge && !invite.revoked)
    }

    /// Gives all of them a personal link, or none.
    pub(super) fn invite(&mut self, judges: &[Invitee], log: &mut Record) -> Result<(), Refusal> {
        self.require_not_over()?;
        let names: BTreeSet<&str> = judges.iter().map(|invitee| invitee.name.as_str()).collect();
        let known: Vec<JudgeId> = names.iter().filter_map(|name| self.roster.find(name)).collect();
        if known.iter().any(|&judge| self.roster[judge].voided) {
            return Err(Refusal::Voided);
        }
        let links = self.roster.invites.len() + names.iter().filter(|name| !self.has_link(name)).count();
        if links.max(self.roster.len() + names.len() - known.len()) > MAX_JUDGES {
            return Err(Refusal::TooManyJudges);
        }
        for invitee in judges {
            self.give_link(invitee, log);
        }
        Ok(())
    }

    /// A judge who has a link that works keeps it.
    pub(super) fn give_link(&mut self, Invitee { name, own }: &Invitee, log: &mut Record) {
        let mut who = Identity { name: name.clone(), judge: self.roster.find(name), is_owner: true };
        let judge = self.enrol(&mut who, log);
        if !self.has_link(name) {
            self.record(Event::Invited(judge), log);
        }
        if let Some(items) = own.clone().filter(|items| *items != self.roster[judge].own) {
            self.record(Event::Owns { judge, items }, log);
        }
    }

    pub(super) fn revoke(&mut self, invite: u32, log: &mut Record) -> Result<(), Refusal> {
        let &Invite { judge, revoked } = self.roster.invites.get(invite as usize).ok_or(Refusal::NoSuchInvite)?;
        if !revoked {
            self.record(Event::Revoked { invite }, log);
            self.release(Some(judge), log);
        }
        Ok(())
    }

    /// Votes that the judge has already given stand, and can no longer be taken back to be asked again.
    pub(super) fn apply_own(&mut self, judge: JudgeId, items: &[ItemNumber]) -> Result<(), Misfit> {
        self.require_judge(judge)?;
        let are_items =
            items.is_sorted_by(|one, next| one < next) && items.iter().all(|item| item.0 < self.spec.method.n());
        require(are_items, "these are not distinct items of the job, in their order")?;
        self.roster.set_own(judge, items.to_vec());
        self.supply.forget_searches(judge);

        let is_own = |lease: &LeaseId| self.shows_own_work(*lease);
        let held: Vec<LeaseId> = self.roster[judge].held.iter().copied().filter(is_own).collect();
        self.roster[judge].last_answer = self.roster[judge].last_answer.filter(|lease| !is_own(lease));
        self.lapse(held);
        Ok(())
    }

    pub(super) fn shows_own_work(&self, lease: LeaseId) -> bool {
        let eligibility = self.eligibility(Some(self.ledger[lease].judge), self.updated_at);
        self.ledger.items_of(lease).into_iter().any(|item| eligibility.owns(item))
    }
}
