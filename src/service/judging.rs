//! What judges do, and what the owner knows of them.

use std::time::Duration;

use tokio::time::Instant;
use uuid::Uuid;

use super::request::Intent;
use super::served::Served;
use super::{Error, Result, Service};
use crate::job::{Access, Answer, Caller, Command, Job, JudgeId, JudgeStats, Refusal};
use crate::validation::{self, Invalid, require};
use crate::wire::{self, AnswerRequest, ComparisonId, JudgeRequest, LeaseRequest, Status, UndoRequest};

/// The most answers or leases in one request.
const MAX_BATCH: usize = 1000;
const MAX_WAIT_SECONDS: f64 = 60.0;
/// Long polls on one job, so that its judges cannot take all of the server's.
const MAX_POLLS_PER_JOB: usize = 2500;

fn checked_name(name: Option<String>) -> Result<Option<String>> {
    require(name.as_deref().is_none_or(wire::is_name), Invalid::JudgeName)?;
    Ok(name)
}

pub(super) fn required_name(name: Option<String>) -> Result<String> {
    Ok(checked_name(name)?.ok_or(Refusal::NameMissing)?)
}

impl Service {
    async fn serve(&self, id: Uuid, access: Access, mut command: Command) -> Result<Served> {
        self.desks.submit(id, Intent::Write, move |turn| Served::by(turn, &mut command, access)).await
    }

    /// Leases work, waiting for some if the request allows. A paused job is waited on like a busy one.
    pub(crate) async fn lease(
        &self,
        id: Uuid,
        access: Access,
        request: LeaseRequest,
        base: &str,
    ) -> Result<wire::Leases> {
        let limit = request.limit.unwrap_or(1) as usize;
        let wait = request.wait_seconds.unwrap_or(0.0);
        require(
            (1..=MAX_BATCH).contains(&limit),
            Invalid::OutOfRange { field: "limit", least: 1, most: MAX_BATCH as u64 },
        )?;
        require((0.0..=MAX_WAIT_SECONDS).contains(&wait), Invalid::WaitSeconds)?;
        let caller = Caller { access, name: checked_name(request.judge)? };

        let desk = self.desks.cache.desk(id);
        let until = Instant::now() + Duration::from_secs_f64(wait);
        let is_waiting = wait > 0.0;
        let mut work = desk.work.subscribe();
        let mut place = None;
        loop {
            let caller = caller.clone();
            let mut command = Command::Lease { caller: caller.clone(), limit };
            let ask = self.desks.submit(id, Intent::MayWrite, move |turn| {
                let served = Served::by(turn, &mut command, access)?;
                let deadline = is_waiting.then(|| turn.live.job.next_deadline(&caller, turn.now) - turn.now);
                Ok((served, Duration::from_millis(deadline.unwrap_or(0).max(1) as u64)))
            });
            let (served, to_deadline) = ask.await?;
            if served.has_offers() || served.status.is_over() || Instant::now() >= until || self.stopping.is_cancelled()
            {
                return Ok(served.leases(base));
            }
            // It holds the item list, which the cache must be free to drop during the wait.
            drop(served);
            if place.is_none() {
                let free = self.polls.try_acquire().ok().filter(|_| desk.work.receiver_count() <= MAX_POLLS_PER_JOB);
                place = Some(free.ok_or(Error::TooMany("too many judges are waiting for work"))?);
            }
            let woken = tokio::time::timeout_at(until.min(Instant::now() + to_deadline), work.changed());
            self.stopping.run_until_cancelled(woken).await;
        }
    }

    pub(crate) async fn answer(
        &self,
        id: Uuid,
        access: Access,
        request: AnswerRequest,
        base: &str,
    ) -> Result<wire::Answers> {
        let next = request.next.unwrap_or(0) as usize;
        require(request.answers.len() <= MAX_BATCH, Invalid::TooManyAnswers)?;
        require(next <= MAX_BATCH, Invalid::OutOfRange { field: "next", least: 0, most: MAX_BATCH as u64 })?;
        let caller = Caller { access, name: checked_name(request.judge)? };
        let checked = request.answers.iter().enumerate().map(|(place, given)| validation::answer(place, given));
        let answers: Vec<Answer> = checked.collect::<std::result::Result<_, _>>()?;
        let as_given = |answer: &wire::Answer| (ComparisonId::parse(&answer.comparison), answer.winner);
        let given: Vec<_> = request.answers.iter().map(as_given).collect();
        let mut command = Command::Answer { caller, answers, next };

        let served = self.desks.submit(id, Intent::Write, move |turn| {
            // Only the job as it is at this turn can say which lease an id means.
            if let Command::Answer { answers, .. } = &mut command {
                let job = &turn.live.job;
                for (place, (answer, &(comparison, winner))) in answers.iter_mut().zip(&given).enumerate() {
                    answer.lease = comparison.and_then(|comparison| comparison.lease_in(id, job));
                    answer.choice = validation::choice(winner, answer.values, job.spec().method.measure())
                        .map_err(|flaw| Invalid::Answer(place, flaw))?;
                }
            }
            Served::by(turn, &mut command, access)
        });
        let served = served.await?;
        let outcomes = request.answers.into_iter().zip(&served.outcomes);
        Ok(wire::Answers {
            status: served.status,
            outcomes: outcomes
                .map(|(answer, &outcome)| wire::AnswerOutcome {
                    comparison: answer.comparison,
                    outcome: outcome.into(),
                })
                .collect(),
            comparisons: served.comparisons(base),
            answered: served.answered,
            answers_left: served.answers_left,
        })
    }

    /// Renews the leases of a judge who is still at them, and says how the job stands.
    pub(crate) async fn keep(&self, id: Uuid, access: Access, name: Option<String>) -> Result<Status> {
        Ok(self.serve(id, access, Command::Keep(Caller { access, name: checked_name(name)? })).await?.status)
    }

    pub(crate) async fn release(&self, id: Uuid, access: Access, request: JudgeRequest) -> Result<()> {
        self.serve(id, access, Command::Release(Caller { access, name: checked_name(request.judge)? })).await.map(drop)
    }

    /// Takes back a judge's last answer, and offers its comparison again if it is still needed.
    pub(crate) async fn undo(
        &self,
        id: Uuid,
        access: Access,
        request: UndoRequest,
        base: &str,
    ) -> Result<wire::Leases> {
        let caller = Caller { access, name: checked_name(request.judge)? };
        let served = self.desks.submit(id, Intent::Write, move |turn| {
            let lease_of = |given: &str| ComparisonId::parse(given)?.lease_in(id, &turn.live.job);
            let named = request.comparison.as_deref().map(|given| lease_of(given).ok_or(Refusal::NothingToTakeBack));
            let lease = named.transpose()?;
            Served::by(turn, &mut Command::TakeBack { caller: caller.clone(), lease }, access)
        });
        Ok(served.await?.leases(base))
    }

    /// Claims a name that nobody in the job has yet.
    pub(crate) async fn join(&self, id: Uuid, name: String) -> Result<()> {
        let caller = Caller { access: Access::Shared, name: checked_name(Some(name))? };
        self.serve(id, Access::Shared, Command::Join(caller)).await.map(drop)
    }

    pub(crate) async fn void(&self, id: Uuid, request: JudgeRequest, base: &str) -> Result<wire::Job> {
        self.command(id, Command::Void { name: required_name(request.judge)? }, base).await
    }

    pub(crate) async fn judges(&self, id: Uuid) -> Result<Vec<wire::Judge>> {
        let has_model_of_judges = |job: &Job| job.planned().is_none() && job.spec().method.measure().is_none();
        let (stats, is_modelled) =
            self.inspect(id, move |job, _| (job.judge_stats(), has_model_of_judges(job))).await?;
        let estimate = if is_modelled && !stats.is_empty() { Some(self.table(id).await?.estimate) } else { None };
        let judge = |(number, stats): (u32, JudgeStats)| {
            let estimate = estimate.as_ref().filter(|_| !stats.voided);
            wire::Judge { reliability: estimate.map(|estimate| estimate.reliability(JudgeId(number))), ..stats.into() }
        };
        Ok((0..).zip(stats).map(judge).collect())
    }
}
