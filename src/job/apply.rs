//! The fold: how each event changes a job.

use super::board::BoutId;
use super::leases::State;
use super::{Choice, Event, Job, JudgeId, LeaseId, Millis, Side, Status};
use crate::selection::{Contender, MatchId};

/// Why an event cannot follow those before it. A job's own events always fit; a transcript's may not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Misfit(pub(crate) &'static str);

pub(super) fn require(condition: bool, otherwise: &'static str) -> Result<(), Misfit> {
    if condition { Ok(()) } else { Err(Misfit(otherwise)) }
}

impl Job {
    pub(crate) fn apply(&mut self, at: Millis, event: &Event) -> Result<(), Misfit> {
        require(at >= self.updated_at, "it is dated before the entry above it")?;
        require(!self.status.is_over() || matches!(event, Event::Revoked { .. }), "the job had already ended")?;
        self.updated_at = at;
        self.churn += u64::from(matches!(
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
                self.roster.add(name);
            }
            Event::Leased { judge, game, first } => self.apply_lease(judge, game, first)?,
            Event::Renewed(lease) => {
                self.require_out(lease)?;
                self.ledger.start(lease, at);
            }
            Event::Expired(lease) | Event::Released(lease) => {
                self.require_out(lease)?;
                self.end_lease(lease, State::Lapsed);
            }
            Event::Answered { lease, choice, coin } => self.apply_answer(lease, choice, coin)?,
            Event::TakenBack(lease) => self.apply_take_back(lease)?,
            Event::Voided(judge) => self.apply_void(judge)?,
            Event::Withdrawn { item, replacement, failure_bound } => {
                self.apply_withdrawal(item, replacement, failure_bound)?
            }
            Event::Invited(judge) => {
                self.require_judge(judge)?;
                self.roster.invite(judge);
            }
            Event::Revoked { invite } => {
                self.roster.invites.get_mut(invite as usize).ok_or(Misfit("there is no such link"))?.revoked = true;
            }
            Event::Paused => self.status = Status::Paused,
            Event::Resumed => (self.status, self.churn, self.board.replayed) = (Status::Running, 0, 0),
            Event::Cancelled => {
                let out: Vec<LeaseId> = self.ledger.out_from(Millis::MIN).map(|(_, lease)| lease).collect();
                out.into_iter().for_each(|lease| self.end_lease(lease, State::Lapsed));
                self.status = Status::Cancelled;
            }
            Event::Completed { item, ref audit } => {
                require(self.board.selection.winner() == Some(item), "the answers do not lead to this pick")?;
                (self.status, self.result) = (Status::Completed, Some((item, (**audit).clone())));
            }
        }
        self.board.top_up(&self.ledger);
        Ok(())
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

    fn apply_lease(&mut self, judge: JudgeId, game: MatchId, first: Side) -> Result<(), Misfit> {
        self.require_judge(judge)?;
        require(self.status == Status::Running, "the job was paused")?;
        let open = self.board.open(game).ok_or(Misfit("the answers so far do not lead to this match"))?;
        let bout = open.bout;
        require(self.board.spare(bout) > 0, "this match did not need another vote")?;
        let repeats = self.spec.goal.panel_size.is_some() && open.sight(judge).is_some_and(|sight| sight.turns > 0);
        require(!repeats, "this member of the panel had already been given this pair")?;
        self.lend(bout, judge, first);
        Ok(())
    }

    /// Starts a lease: in the ledger, with its judge and on the board.
    pub(super) fn lend(&mut self, bout: BoutId, judge: JudgeId, first: Side) -> LeaseId {
        let lease = self.ledger.add(bout, judge, first);
        self.ledger.start(lease, self.updated_at);
        self.board.lend(bout, lease, judge);
        self.roster[judge].held.push_back(lease);
        lease
    }

    fn apply_answer(&mut self, lease: LeaseId, choice: Choice, coin: Option<Side>) -> Result<(), Misfit> {
        self.require_out(lease)?;
        require(coin.is_some() == (choice == Choice::Tie), "a tie has a coin, and no other answer has")?;
        let (bout, judge, first) = (self.ledger[lease].bout, self.ledger[lease].judge, self.ledger[lease].first);
        self.ledger[lease].earlier = self.board[bout].last_answer.replace(lease);
        self.board[bout].ties += u32::from(choice == Choice::Tie);
        self.roster[judge].last_answer = Some(lease);
        let voted = choice.side(coin).map(|side| State::Voted { choice, better: Contender::first_if(side == first) });
        self.end_lease(lease, voted.unwrap_or(State::Skipped));
        Ok(())
    }

    /// Ends a lease that is out: in the ledger, with its judge and on the board.
    pub(super) fn end_lease(&mut self, lease: LeaseId, state: State) {
        let (bout, judge, at) = (self.ledger[lease].bout, self.ledger[lease].judge, self.updated_at);
        self.ledger.end(lease, state, at);
        let held = &mut self.roster[judge].held;
        held.iter().position(|&other| other == lease).and_then(|place| held.remove(place));
        if let State::Voted { better, .. } = state {
            self.ledger.votes += 1;
            self.roster[judge].votes += 1;
            self.board.vote(bout, lease, better);
        } else {
            self.board.give_back(bout, lease, judge, (state == State::Skipped).then_some(at));
        }
    }
}
