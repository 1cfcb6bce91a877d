//! The fold: how each event changes a job.

use std::sync::Arc;

use super::event::{Misfit, require};
use super::ledger::{PairId, State};
use super::roster::MAX_JUDGES;
use super::supply::Wanted;
use super::{Choice, Ending, Event, Gap, Job, JudgeId, LeaseId, Millis, Pairing, Side, Status, StoppedBy, Values};
use crate::selection::Contender;

impl Job {
    pub(crate) fn apply(&mut self, at: Millis, event: &Event) -> Result<(), Misfit> {
        require(at >= self.updated_at, "it is dated before the entry above it")?;
        require(!self.status.is_over() || event.may_follow_the_end(), "the job had already ended")?;
        self.updated_at = at;
        self.has_changed_items |= event.changes_items();
        self.fruitless += u64::from(matches!(
            event,
            Event::Renewed(_)
                | Event::Expired(_)
                | Event::Released(_)
                | Event::TakenBack(_)
                | Event::Answered { choice: Choice::Skip, .. }
        ));
        match *event {
            Event::Created(_) => return Err(Misfit("the job had already been created")),
            Event::Joined { ref name } => {
                require(self.roster.find(name).is_none(), "this judge had already joined")?;
                require(self.roster.len() < MAX_JUDGES, "the job already had all the judges that it takes")?;
                self.roster.add(name);
                self.supply.join(name);
            }
            Event::Tagged => self.first_tagged = self.first_tagged.or(Some(self.ledger.next_id())),
            Event::Leased { judge, match_id, first } => self.apply_lease(judge, Wanted::Match(match_id), first)?,
            Event::Paired { judge, items, case, first } => {
                self.apply_lease(judge, Wanted::Pair(Pairing { items, case }), first)?
            }
            Event::Renewed(lease) => {
                self.require_out(lease)?;
                self.ledger.renew(lease, at);
            }
            Event::Expired(lease) | Event::Released(lease) => {
                self.require_out(lease)?;
                self.end_lease(lease, State::Lapsed);
            }
            Event::Answered { lease, choice, coin, values, ref note, ref item_notes } => {
                self.require_out(lease)?;
                self.apply_values(lease, choice, values)?;
                self.apply_answer(lease, choice, coin)?;
                if let Some(text) = note {
                    self.notes.add(lease, text);
                }
                if let Some(notes) = item_notes {
                    self.feedback.add(lease, notes);
                }
            }
            Event::TakenBack(lease) => self.apply_take_back(lease)?,
            Event::Voided(judge) => self.apply_void(judge)?,
            Event::Withdrawn { item, replacement, failure_bound } => {
                self.apply_withdrawal(item, replacement, failure_bound)?
            }
            Event::Restored(item) => self.apply_restored(item)?,
            Event::Added(ref items) => self.apply_added(items)?,
            Event::Edited { item, ref new } => self.apply_edit(item, new)?,
            Event::Raised(raise) => self.apply_raise(raise)?,
            Event::Invited(judge) => {
                self.require_judge(judge)?;
                self.roster.invite(judge);
            }
            Event::Owns { judge, ref items } => self.apply_own(judge, items)?,
            Event::Revoked { invite } => {
                self.roster.invites.get_mut(invite as usize).ok_or(Misfit("there is no such link"))?.revoked = true;
            }
            Event::Published => {
                require(self.ending.is_some(), "there was no result to publish")?;
                self.publications += 1;
                self.is_published = true;
            }
            Event::Unpublished => self.is_published = false,
            Event::NotesReleased { ref withheld } => self.apply_release(withheld)?,
            Event::NotesWithdrawn => self.feedback.is_released = false,
            Event::Gap { answers_left_out } => {
                let before = self.gap.map_or(0, |gap| gap.answers_left_out);
                self.gap = Some(Gap { found_at: at, answers_left_out: before.saturating_add(answers_left_out) });
            }
            Event::Paused => self.status = Status::Paused,
            Event::Resumed => {
                self.status = Status::Running;
                self.fruitless = 0;
                self.replayed_at_resume = self.supply.replayed();
            }
            Event::Cancelled => self.close(Status::Cancelled),
            Event::Completed { item, ref others, ref audit } => {
                let picks = [&[item], &others[..]].concat();
                let winners = self.supply.planned().and_then(|planned| planned.winners());
                require(winners.as_ref() == Some(&picks), "the answers do not lead to these picks")?;
                self.ending = Some(Ending::Proof { picks, audit: (**audit).clone() });
                self.close(Status::Completed);
            }
            Event::Estimated { stopped_by, ref estimate } => {
                require(self.baseline().is_none(), "a job with a baseline does not end with an estimate")?;
                // Only the model can tell that more votes on a job's cases would add nothing.
                let has_stalled = stopped_by == StoppedBy::Exhausted
                    && !self.spec.cases.is_empty()
                    && estimate.warnings.contains(&super::Warning::FewCases);
                require(
                    has_stalled || self.supply.may_stop(stopped_by, &self.ledger, &self.roster),
                    "the job had no such reason to end",
                )?;
                let is_sure =
                    stopped_by != StoppedBy::Confidence || estimate.confidence >= self.spec.method.confidence();
                require(is_sure, "the estimate does not have the confidence that is said to have ended the job")?;
                self.ending = Some(Ending::Estimate { stopped_by, estimate: Arc::new((**estimate).clone()) });
                self.close(Status::Completed);
            }
            Event::Checked { stopped_by } => {
                require(self.baseline().is_some(), "this job has no baseline")?;
                require(
                    self.supply.may_stop(stopped_by, &self.ledger, &self.roster),
                    "the job had no such reason to end",
                )?;
                self.ending = Some(Ending::Checks { stopped_by });
                self.close(Status::Completed);
            }
        }
        self.supply.top_up(&mut self.ledger);
        Ok(())
    }

    fn close(&mut self, status: Status) {
        self.lapse(self.ledger.out().collect::<Vec<LeaseId>>());
        self.status = status;
    }

    pub(super) fn require_judge(&self, judge: JudgeId) -> Result<(), Misfit> {
        require(self.roster.get(judge).is_some_and(|judge| !judge.voided), "this judge has not joined, or was voided")
    }

    fn require_out(&self, lease: LeaseId) -> Result<(), Misfit> {
        require(
            self.ledger.get(lease).is_some_and(|lease| lease.state == State::Out),
            "this comparison was not out on lease",
        )
    }

    fn apply_lease(&mut self, judge: JudgeId, wanted: Wanted, first: Side) -> Result<(), Misfit> {
        self.require_judge(judge)?;
        require(self.status == Status::Running, "the job was paused")?;
        require(self.room_of(Some(judge)) > 0, "this judge had already been given their quota")?;
        let pair = self.supply.admit(wanted, judge, &mut self.ledger)?;
        let lease = self.lend(pair, judge, first);
        require(!self.shows_own_work(lease), "this is the judge's own work")
    }

    /// Starts a lease: in the ledger, with its judge and in the supply.
    pub(super) fn lend(&mut self, pair: PairId, judge: JudgeId, first: Side) -> LeaseId {
        let lease = self.ledger.grant(pair, judge, first, self.updated_at);
        self.roster[judge].held.push_back(lease);
        self.supply.lend(lease, &self.ledger);
        lease
    }

    fn apply_values(&mut self, lease: LeaseId, choice: Choice, values: Option<Values>) -> Result<(), Misfit> {
        self.has_had_values |= values.is_some();
        let Some(measure) = self.spec.method.measure() else { return Ok(()) };
        let follows = values.map_or(Choice::Skip, |values| values.choice(measure.better));
        require(choice == follows, "the winner is not the side with the better reading")?;
        if let Some(values) = values {
            self.ledger.keep_values(lease, values);
        }
        Ok(())
    }

    fn apply_answer(&mut self, lease: LeaseId, choice: Choice, coin: Option<Side>) -> Result<(), Misfit> {
        let needs_coin = choice == Choice::Tie && self.supply.planned().is_some();
        require(coin.is_some() == needs_coin, "a tie in a match has a coin, and no other answer has")?;
        let is_for_first = choice.side(coin).is_none_or(|side| side == self.ledger[lease].first);
        let state = match choice {
            Choice::Skip => State::Skipped,
            _ => State::Voted { choice, better: Contender::first_if(is_for_first) },
        };
        self.roster[self.ledger[lease].judge].last_answer = Some(lease);
        self.end_lease(lease, state);
        Ok(())
    }

    /// Ends a lease that is out: in the ledger, with its judge and in the supply.
    fn end_lease(&mut self, lease: LeaseId, state: State) {
        self.ledger.end(lease, state, self.updated_at);
        let judge = &mut self.roster[self.ledger[lease].judge];
        if let Some(place) = judge.held.iter().position(|&held| held == lease) {
            judge.held.remove(place);
        }
        judge.votes += u64::from(self.ledger[lease].is_vote());
        self.supply.end(lease, self.updated_at, &self.ledger);
    }

    /// Ends leases that are out, with no answer.
    pub(super) fn lapse(&mut self, leases: impl IntoIterator<Item = LeaseId>) {
        for lease in leases {
            self.end_lease(lease, State::Lapsed);
        }
    }
}
