//! Which comparisons a judge is given.
//!
//! A judge gets, in this order: their own unanswered leases, what the supply wants of them, and other judges' expired
//! leases. Those come last so that a slow judge's answer counts whenever there was other work to hand out. But
//! against a baseline they come before new work, since a missing answer counts against the verdict.

use super::eligibility::{Eligibility, Rules};
use super::roster::Identity;
use super::supply::{Search, Wanted};
use super::{Caller, Event, Job, JudgeId, LeaseId, Millis, Offer, Pairing, Record, Refusal, Side, Status};
use crate::numbers::{CaseNumber, ItemNumber};
use crate::selection::draw::{Draw, Purpose};

/// The most leases that one judge holds.
const MAX_HELD: usize = 1000;
/// The most leases that are out in one job.
const MAX_OUT: usize = 100_000;
/// Skips, lost leases and answers taken back that a job allows, besides four for each answer.
const FRUITLESS_ALLOWANCE: u64 = 100_000;

impl Job {
    /// Up to `limit` comparisons, starting with those that the judge holds.
    pub(super) fn lease(&mut self, who: &mut Identity, limit: usize, log: &mut Record) -> Result<Vec<Offer>, Refusal> {
        if self.status != Status::Running {
            return Ok(Vec::new());
        }
        let held: Vec<LeaseId> =
            who.judge.iter().flat_map(|&judge| self.roster[judge].held.iter().copied().take(limit)).collect();
        let mut offers = Vec::with_capacity(held.len());
        for lease in held {
            if self.offer(lease).is_some_and(|offer| offer.expires_at <= log.at) && self.require_progress(who).is_ok() {
                self.record(Event::Renewed(lease), log);
            }
            offers.extend(self.offer(lease));
        }
        match self.lease_more(who, limit - offers.len(), log) {
            Err(refusal) if offers.is_empty() => return Err(refusal),
            more => offers.extend(more.unwrap_or_default()),
        }
        Ok(offers)
    }

    /// Renews those of a judge's leases that are a quarter gone, so that asking often does not grow the log.
    pub(super) fn keep(&mut self, who: &Identity, log: &mut Record) -> Result<(), Refusal> {
        self.require_progress(who)?;
        let cutoff = log.at - self.spec.lease_millis() / 4;
        for lease in who.judge.map(|judge| self.roster[judge].held.clone()).unwrap_or_default() {
            if self.ledger.out_since(lease).is_some_and(|since| since <= cutoff) {
                self.record(Event::Renewed(lease), log);
            }
        }
        Ok(())
    }

    /// Up to `count` comparisons that the judge does not hold yet.
    pub(super) fn lease_more(
        &mut self,
        who: &mut Identity,
        count: usize,
        log: &mut Record,
    ) -> Result<Vec<Offer>, Refusal> {
        let held = who.judge.map_or(0, |judge| self.roster[judge].held.len());
        let count = count.min(MAX_HELD.saturating_sub(held)).min(self.room_of(who.judge));
        if self.status != Status::Running || count == 0 {
            return Ok(Vec::new());
        }
        self.require_progress(who)?;
        // What a judge has seen before this job is known by number, so that comes first.
        if self.supply.has_earlier_votes_of(&who.name) {
            self.enrol(who, log);
        }
        let mut offers = Vec::new();
        let room = MAX_OUT.saturating_sub(self.leased());
        if self.baseline().is_some() {
            self.lease_expired(who, count, &mut offers, log);
        }
        let rules = Rules::of(&self.spec);
        let mut search = Search::default();
        while offers.len() < count.min(room)
            && let Some(wanted) =
                self.supply.next_wanted(&mut search, rules.for_judge(who.judge, &self.roster, log.at), &self.ledger)
        {
            offers.extend(self.grant(who, wanted, log));
        }
        self.lease_expired(who, count, &mut offers, log);
        if offers.is_empty() && room == 0 && log.events.is_empty() { Err(Refusal::TooManyLeases) } else { Ok(offers) }
    }

    pub(super) fn eligibility(&self, judge: Option<JudgeId>, now: Millis) -> Eligibility<'_> {
        Rules::of(&self.spec).for_judge(judge, &self.roster, now)
    }

    /// Keeps a judge's token from growing the log, or the time to replay it, without end. The owner's key is trusted.
    pub(super) fn require_progress(&self, who: &Identity) -> Result<(), Refusal> {
        let fruitless = self.fruitless + (self.supply.replayed() - self.replayed_at_resume) / 16;
        let allowance = FRUITLESS_ALLOWANCE + 4 * self.answered();
        if who.is_owner || fruitless < allowance { Ok(()) } else { Err(Refusal::TooLittleProgress) }
    }

    fn lease_expired(&mut self, who: &mut Identity, count: usize, offers: &mut Vec<Offer>, log: &mut Record) {
        if offers.len() == count {
            return;
        }
        let cutoff = log.at - self.spec.lease_millis();
        let expired = self.ledger.out_from(Millis::MIN).take_while(|&(since, _)| since <= cutoff);
        let others = expired.map(|(_, lease)| lease).filter(|&lease| Some(self.ledger[lease].judge) != who.judge);
        let usable =
            others.filter(|&lease| self.supply.may_take_over(lease, self.eligibility(who.judge, log.at), &self.ledger));
        // A panel judge takes one lease of a match, so more are listed than may be wanted.
        for lease in usable.take(8 * count).collect::<Vec<LeaseId>>() {
            let eligibility = Rules::of(&self.spec).for_judge(who.judge, &self.roster, log.at);
            if offers.len() < count
                && let Some(wanted) = self.supply.take_over(lease, eligibility, &self.ledger)
            {
                self.record(Event::Expired(lease), log);
                offers.extend(self.grant(who, wanted, log));
            }
        }
    }

    fn grant(&mut self, who: &mut Identity, wanted: Wanted, log: &mut Record) -> Option<Offer> {
        let judge = self.enrol(who, log);
        let lease = self.ledger.next_id();
        self.begin_tags(log);
        self.record(wanted.leased_to(judge, self.supply.next_side(wanted).unwrap_or_else(|| self.drawn_side())), log);
        self.offer(lease)
    }

    /// Where the next lease would show this pair's lower item. An adaptive job's sides take turns, from a drawn start.
    pub(crate) fn next_side_of(&self, pairing: Pairing) -> Side {
        self.supply.next_side(Wanted::Pair(pairing)).unwrap_or_else(|| self.drawn_side())
    }

    /// The side that the seed draws for the first contender of the next lease.
    pub(crate) fn drawn_side(&self) -> Side {
        Side::left_if(Draw::new(self.spec.seed, Purpose::Side, [self.ledger.next_id().0.into(), 0]).coin())
    }

    /// A lease's judge, and its left and right items.
    pub(crate) fn comparison(&self, lease: LeaseId) -> Option<(JudgeId, [ItemNumber; 2])> {
        Some((self.ledger.get(lease)?.judge, self.ledger.as_shown(lease)))
    }

    /// The case that a lease is on.
    pub(crate) fn case_of(&self, lease: LeaseId) -> Option<CaseNumber> {
        self.ledger[self.ledger.get(lease)?.pair].pairing().case
    }

    /// The number that the next lease will get.
    pub(crate) fn next_lease(&self) -> LeaseId {
        self.ledger.next_id()
    }

    pub(super) fn offer(&self, lease: LeaseId) -> Option<Offer> {
        let (_, [left, right]) = self.comparison(lease)?;
        let expires_at = self.ledger.out_since(lease)? + self.spec.lease_millis();
        let new = self.supply.adaptive().and_then(|adaptive| adaptive.new_side(lease));
        Some(Offer { lease, left, right, case: self.case_of(lease), new, expires_at })
    }

    /// Whether some vote is wanted that nobody holds.
    pub(crate) fn has_work(&self) -> bool {
        self.status == Status::Running && self.supply.has_work(&self.ledger)
    }

    /// When time alone may bring this judge work: a lease expires, or a pair that they skipped comes round again.
    pub(crate) fn next_deadline(&self, caller: &Caller, now: Millis) -> Millis {
        let length = self.spec.lease_millis();
        let judge = self.roster.identify(caller).ok().and_then(|who| who.judge);
        let leases = self.ledger.out_from(now - length + 1).map(|(since, _)| since).take(1);
        let skips = judge.map(|judge| self.supply.skip_times(judge, &self.ledger)).unwrap_or_default();
        leases.chain(skips).filter(|&since| since + length > now).min().unwrap_or(now) + length
    }
}
