//! Commands become events. A refusal always comes before the first event, so it changes nothing.

use super::ledger::State;
use super::roster::Identity;
use super::{
    Access, Answer, Caller, Choice, Command, Event, Job, JudgeId, LeaseId, Millis, Outcome, Record, Refusal, Reply,
    Side, Status, StoppedBy,
};

impl Job {
    /// Carries out a command. The record holds the events that were applied, and is empty if nothing changed.
    pub(crate) fn decide(&mut self, command: &Command, now: Millis) -> Result<(Reply, Record), Refusal> {
        let mut record = Record { at: now.max(self.updated_at), events: Vec::new() };
        let log = &mut record;
        let mut reply = Reply::default();
        match command {
            Command::Join(caller) => self.join(caller, log)?,
            Command::Lease { caller, limit } => {
                reply.offers = self.lease(&mut self.roster.identify(caller)?, *limit, log)?
            }
            Command::Answer { caller, answers, next } => {
                let mut who = self.roster.identify(caller)?;
                reply.outcomes = answers.iter().map(|answer| self.answer(who.judge, answer, log)).collect();
                self.complete_if_done(log);
                // If nothing was new, this may be a retry whose first reply was lost, so held leases come back first.
                let is_news = reply.outcomes.contains(&Outcome::Accepted);
                let offers =
                    if is_news { self.lease_more(&mut who, *next, log) } else { self.lease(&mut who, *next, log) };
                reply.offers = offers.unwrap_or_default();
            }
            Command::Keep(caller) => self.keep(&self.roster.identify(caller)?, log)?,
            Command::Release(caller) => self.release(self.roster.identify(caller)?.judge, log),
            Command::TakeBack { caller, lease } => reply = self.take_back(caller, *lease, log)?,
            Command::Void { name } => {
                self.require_correctable()?;
                if self.supply.has_earlier_votes_of(name) && self.roster.find(name).is_none() {
                    let owner = Caller { access: Access::Owner, name: Some(name.clone()) };
                    self.enrol(&mut self.roster.identify(&owner)?, log);
                }
                let judge = self.roster.find(name).ok_or(Refusal::NoSuchJudge)?;
                if !self.roster[judge].voided {
                    self.record(Event::Voided(judge), log);
                }
            }
            Command::Withdraw { item } => {
                self.require_correctable()?;
                if self.can_withdraw(*item) {
                    self.record(self.withdrawal(*item), log);
                } else if !self.is_withdrawn(*item) {
                    return Err(if self.baseline().is_some() { Refusal::NeededForChecks } else { Refusal::LastItem });
                }
            }
            Command::Restore { item } => self.restore(*item, log)?,
            Command::Add(items) => self.add_items(items, log)?,
            Command::Edit { item, new } => self.edit(*item, new, log)?,
            Command::Raise(raise) => self.raise(*raise, log)?,
            Command::Invite(judges) => self.invite(judges, log)?,
            Command::Revoke { invite } => self.revoke(*invite, log)?,
            Command::Pause => self.move_to(Status::Paused, Event::Paused, log)?,
            Command::Resume => self.move_to(Status::Running, Event::Resumed, log)?,
            Command::Cancel => self.move_to(Status::Cancelled, Event::Cancelled, log)?,
            Command::Finish => self.finish(log)?,
            Command::Publish if self.ending.is_none() => return Err(Refusal::NoResult),
            Command::Publish if !self.is_published => self.record(Event::Published, log),
            Command::Unpublish if self.is_published => self.record(Event::Unpublished, log),
            Command::ReleaseNotes { withheld } => self.release_notes(withheld, log)?,
            Command::WithdrawNotes if self.has_released_notes() => self.record(Event::NotesWithdrawn, log),
            Command::Publish | Command::Unpublish | Command::WithdrawNotes => {}
        }
        self.complete_if_done(log);
        if let Command::Lease { caller, .. } | Command::Answer { caller, .. } | Command::TakeBack { caller, .. } =
            command
            && self.spec.per_judge.is_some()
        {
            reply.votes_left = self.roster.identify(caller).ok().and_then(|who| self.votes_left(who.judge));
        }
        Ok((reply, record))
    }

    pub(super) fn record(&mut self, event: Event, log: &mut Record) {
        self.apply(log.at, &event).expect("a job's own events fit it");
        log.events.push(event);
    }

    /// The event that ends the job, once it has a result.
    pub(crate) fn completion(&mut self, now: Millis) -> Option<Event> {
        if self.status.is_over() { None } else { self.supply.ending(now, &self.ledger, &self.roster) }
    }

    pub(super) fn complete_if_done(&mut self, log: &mut Record) {
        if let Some(event) = self.completion(log.at) {
            self.record(event, log);
        }
    }

    fn finish(&mut self, log: &mut Record) -> Result<(), Refusal> {
        if self.status == Status::Completed {
            return Ok(());
        }
        self.require_not_over()?;
        let stopped_by = StoppedBy::Owner;
        let event = match self.baseline() {
            Some(_) => Event::Checked { stopped_by },
            None => {
                Event::Estimated { stopped_by, estimate: Box::new(self.fit_input(self.moment().votes)?.estimate()) }
            }
        };
        self.record(event, log);
        Ok(())
    }

    pub(super) fn require_not_over(&self) -> Result<(), Refusal> {
        if self.status.is_over() { Err(Refusal::Over(self.status)) } else { Ok(()) }
    }

    fn require_correctable(&self) -> Result<(), Refusal> {
        self.require_not_over()?;
        if self.is_correctable() { Ok(()) } else { Err(Refusal::NotCorrectable) }
    }

    fn move_to(&mut self, status: Status, event: Event, log: &mut Record) -> Result<(), Refusal> {
        if self.status != status {
            self.require_not_over()?;
            self.record(event, log);
        }
        Ok(())
    }

    /// The caller's number, given now if this is their first event.
    pub(super) fn enrol(&mut self, who: &mut Identity, log: &mut Record) -> JudgeId {
        *who.judge.get_or_insert_with(|| {
            self.record(Event::Joined { name: who.name.clone() }, log);
            JudgeId(self.roster.len() as u32 - 1)
        })
    }

    pub(super) fn release(&mut self, judge: Option<JudgeId>, log: &mut Record) {
        while let Some(&lease) = judge.and_then(|judge| self.roster[judge].held.front()) {
            self.record(Event::Released(lease), log);
        }
    }

    fn join(&mut self, caller: &Caller, log: &mut Record) -> Result<(), Refusal> {
        self.require_not_over()?;
        let mut who = self.roster.identify(caller)?;
        if let Some(judge) = self.roster.lookalike(&who.name) {
            return Err(Refusal::NameTaken(self.roster[judge].name.clone()));
        }
        self.enrol(&mut who, log);
        Ok(())
    }

    fn answer(&mut self, judge: Option<JudgeId>, answer: &Answer, log: &mut Record) -> Outcome {
        let &Answer { lease, choice, values, .. } = answer;
        let found =
            lease.and_then(|lease| Some((lease, self.ledger.get(lease).filter(|found| Some(found.judge) == judge)?)));
        let Some((lease, found)) = found else { return Outcome::Unknown };
        let has_its_values = self.ledger.values_of(lease).is_none_or(|before| Some(before) == values);
        let repeated =
            |before: Choice| if before == choice && has_its_values { Outcome::Duplicate } else { Outcome::Conflict };
        match found.state {
            State::Lapsed => Outcome::Late,
            State::Skipped => repeated(Choice::Skip),
            State::Voted { choice: before, .. } => repeated(before),
            State::Out => {
                let coin = if choice == Choice::Tie { self.coin(lease) } else { None };
                let Answer { note, item_notes, .. } = answer.clone();
                self.record(Event::Answered { lease, choice, coin, values, note, item_notes }, log);
                Outcome::Accepted
            }
        }
    }

    /// The side that a tie on this lease would go to.
    pub(crate) fn coin(&self, lease: LeaseId) -> Option<Side> {
        self.ledger.get(lease).and_then(|_| self.supply.coin(lease, &self.ledger))
    }

    fn take_back(&mut self, caller: &Caller, named: Option<LeaseId>, log: &mut Record) -> Result<Reply, Refusal> {
        let who = self.roster.identify(caller)?;
        self.require_correctable()?;
        let last = who.judge.and_then(|judge| self.roster[judge].last_answer);
        let lease = last.filter(|&last| named.is_none_or(|named| named == last)).ok_or(Refusal::NothingToTakeBack)?;
        self.require_progress(&who)?;
        self.begin_tags(log);
        self.record(Event::TakenBack(lease), log);
        Ok(Reply {
            offers: self.asked_again().and_then(|again| self.offer(again)).into_iter().collect(),
            ..Reply::default()
        })
    }
}
