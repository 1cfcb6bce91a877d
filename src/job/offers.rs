//! Which comparisons a judge is given.
//!
//! Only votes that are sure to be needed are offered. A judge gets, in this order: their own unanswered leases,
//! pairs that they have not seen, pairs that they have (never in a panel), and other judges' expired leases.
//! Those come last so that a slow judge's answer counts whenever there was other work to hand out.

use super::board::{BoutId, Open};
use super::roster::Identity;
use super::{Caller, Event, Job, JudgeId, LeaseId, Millis, Offer, Record, Refusal, Side, Status};
use crate::selection::draw::{Draw, Purpose};

/// The most leases that one judge holds.
const MAX_HELD: usize = 1000;
/// The most leases that are out in one job.
const MAX_OUT: usize = 100_000;
/// Skips, lost leases and answers taken back that a job allows, besides four for each answer.
const CHURN_ALLOWANCE: u64 = 100_000;
/// How many seen pairs are passed over in search of an unseen one.
const LOOKAHEAD: usize = 64;
/// A match that so many later ones have been queued behind stops waiting for a judge who has not seen it.
const OVERDUE: u64 = 128;

#[derive(PartialEq)]
enum Fit {
    Unseen,
    Seen,
    Barred,
}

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
            if self.offer(lease).is_some_and(|offer| offer.expires_at <= log.at) && self.require_calm(who).is_ok() {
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

    /// Up to `count` comparisons that the judge does not hold yet.
    pub(super) fn lease_more(
        &mut self,
        who: &mut Identity,
        count: usize,
        log: &mut Record,
    ) -> Result<Vec<Offer>, Refusal> {
        let count = count.min(MAX_HELD.saturating_sub(who.judge.map_or(0, |judge| self.roster[judge].held.len())));
        if self.status != Status::Running || count == 0 {
            return Ok(Vec::new());
        }
        self.require_calm(who)?;
        let mut offers = Vec::new();
        let room = MAX_OUT.saturating_sub(self.leased());
        self.lease_queued(who, count.min(room), &mut offers, log);
        self.lease_expired(who, count, &mut offers, log);
        if offers.is_empty() && room == 0 { Err(Refusal::TooManyLeases) } else { Ok(offers) }
    }

    /// Keeps a judge's token from growing the log, or the time to replay it, without end. The owner's key is trusted.
    pub(super) fn require_calm(&self, who: &Identity) -> Result<(), Refusal> {
        let churn = self.churn + self.board.replayed / 16;
        if who.is_owner || churn < CHURN_ALLOWANCE + 4 * self.answered() { Ok(()) } else { Err(Refusal::TooMuchChurn) }
    }

    fn fit(&self, open: &Open, judge: Option<JudgeId>, now: Millis) -> Fit {
        let Some(sight) = judge.and_then(|judge| open.sight(judge)) else { return Fit::Unseen };
        let cooling = sight.skipped_at.is_some_and(|skipped_at| now < skipped_at + self.spec.lease_millis());
        match (sight.has_seen(), self.spec.goal.panel_size.is_some() || cooling) {
            (false, _) => Fit::Unseen,
            (true, false) => Fit::Seen,
            (true, true) => Fit::Barred,
        }
    }

    fn lease_queued(&mut self, who: &mut Identity, count: usize, offers: &mut Vec<Offer>, log: &mut Record) {
        let is_panel = self.spec.goal.panel_size.is_some();
        let (mut from, mut passed) = (who.judge.map_or(0, |judge| self.roster[judge].seen_before), 0);
        while offers.len() < count && (is_panel || passed < LOOKAHEAD) {
            let Some((ticket, open)) = self.board.queued_from(from).next() else { break };
            let (bout, fit) = (open.bout, self.fit(open, who.judge, log.at));
            if fit == Fit::Unseen || fit == Fit::Seen && self.board.tickets_after(ticket) > OVERDUE {
                self.grant(who, bout, offers, log);
            }
            (from, passed) = (ticket + 1, passed + usize::from(self.board.spare(bout) > 0));
        }
        if is_panel {
            return who.judge.into_iter().for_each(|judge| self.roster[judge].seen_before = from);
        }
        from = 0;
        while offers.len() < count {
            let usable = |(_, open): &(u64, &Open)| self.fit(open, who.judge, log.at) != Fit::Barred;
            let Some((ticket, &Open { bout, .. })) = self.board.queued_from(from).find(usable) else { break };
            self.grant(who, bout, offers, log);
            from = ticket;
        }
    }

    fn lease_expired(&mut self, who: &mut Identity, count: usize, offers: &mut Vec<Offer>, log: &mut Record) {
        if offers.len() == count {
            return;
        }
        let (now, cutoff) = (log.at, log.at - self.spec.lease_millis());
        let usable = |job: &Self, judge: Option<JudgeId>, lease: LeaseId| {
            let open = job.match_of(lease);
            Some(job.ledger[lease].judge) != judge && open.is_some_and(|open| job.fit(open, judge, now) != Fit::Barred)
        };
        let expired =
            self.ledger.out_from(Millis::MIN).take_while(|&(since, _)| since <= cutoff).map(|(_, lease)| lease);
        // A panel judge takes one lease of a match, so more are listed than may be wanted.
        let expired: Vec<LeaseId> = expired.filter(|&lease| usable(self, who.judge, lease)).take(8 * count).collect();
        for lease in expired {
            if offers.len() < count && usable(self, who.judge, lease) {
                self.record(Event::Expired(lease), log);
                self.grant(who, self.ledger[lease].bout, offers, log);
            }
        }
    }

    fn match_of(&self, lease: LeaseId) -> Option<&Open> {
        self.board.open(self.board[self.ledger[lease].bout].game.id)
    }

    fn grant(&mut self, who: &mut Identity, bout: BoutId, offers: &mut Vec<Offer>, log: &mut Record) {
        let (judge, lease) = (self.enrol(who, log), self.ledger.next_id());
        self.record(Event::Leased { judge, game: self.board[bout].game.id, first: self.next_side() }, log);
        offers.extend(self.offer(lease));
    }

    /// Where the next lease shows its match's first contender.
    pub(crate) fn next_side(&self) -> Side {
        Side::left_if(Draw::new(self.spec.seed, Purpose::Side, [self.ledger.next_id().0.into(), 0]).coin())
    }

    /// A lease's judge, and its left and right items.
    pub(crate) fn comparison(&self, lease: LeaseId) -> Option<(JudgeId, [u32; 2])> {
        let lease = self.ledger.get(lease)?;
        let [first, second] = self.board[lease.bout].game.items;
        Some((lease.judge, if lease.first == Side::Left { [first, second] } else { [second, first] }))
    }

    /// The number that the next lease will get.
    pub(crate) fn next_lease(&self) -> LeaseId {
        self.ledger.next_id()
    }

    pub(super) fn offer(&self, lease: LeaseId) -> Option<Offer> {
        let (_, [left, right]) = self.comparison(lease)?;
        Some(Offer { lease, left, right, expires_at: self.ledger.out_since(lease)? + self.spec.lease_millis() })
    }

    /// Whether some vote is wanted that nobody holds.
    pub(crate) fn has_work(&self) -> bool {
        self.status == Status::Running && self.board.queued_from(0).next().is_some()
    }

    /// When time alone may bring this judge work: a lease expires, or a pair that they skipped comes round again.
    pub(crate) fn next_deadline(&self, caller: &Caller, now: Millis) -> Millis {
        let (length, judge) = (self.spec.lease_millis(), self.roster.identify(caller).ok().and_then(|who| who.judge));
        let leases = self.ledger.out_from(now - length + 1).map(|(since, _)| since).take(1);
        let queued = self.board.queued_from(0).map(|(_, open)| open).take(LOOKAHEAD);
        let held = self.ledger.out_from(Millis::MIN).filter_map(|(_, lease)| self.match_of(lease)).take(LOOKAHEAD);
        let skips = queued.chain(held).filter_map(|open| open.sight(judge?)?.skipped_at);
        leases.chain(skips).filter(|&since| since + length > now).min().unwrap_or(now) + length
    }
}
