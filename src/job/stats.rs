//! Figures about a job's judges, computed when asked for.

use std::collections::BTreeMap;

use super::ledger::State;
use super::{Caller, Choice, Job, JudgeId, LeaseId, Millis, Refusal};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct JudgeStats {
    pub(crate) name: String,
    pub(crate) voided: bool,
    pub(crate) answers: u64,
    /// With a quota: the votes that they may still give.
    pub(crate) votes_left: Option<u32>,
    /// See [`Participation::is_done`].
    pub(crate) is_done: bool,
    pub(crate) ties: u64,
    pub(crate) skips: u64,
    pub(crate) lefts: u64,
    pub(crate) median_millis: Option<u32>,
    /// Other judges' votes on the same matches, and how many of them went the same way. Ties are left out.
    pub(crate) overlaps: u64,
    pub(crate) agreements: u64,
    pub(crate) held: usize,
    /// When the oldest unanswered lease was granted.
    pub(crate) holding_since: Option<Millis>,
}

/// What a judge may know of their own part.
pub(crate) struct Participation {
    pub(crate) name: String,
    pub(crate) answers: u64,
    /// With a quota: the votes that they may still give.
    pub(crate) votes_left: Option<u32>,
    /// Whether nothing more will come for them as the job stands: they have given their quota, or seen all they may.
    pub(crate) is_done: bool,
    /// The answer that they can take back.
    pub(crate) last_answer: Option<LeaseId>,
}

impl Job {
    pub(crate) fn participation(&self, caller: &Caller) -> Result<Participation, Refusal> {
        let who = self.roster.identify(caller)?;
        let judge = who.judge.map(|judge| &self.roster[judge]);
        let last_answer =
            judge.and_then(|judge| judge.last_answer).filter(|_| self.is_correctable() && !self.status.is_over());
        let answers = judge.map_or(0, |judge| judge.votes);
        Ok(Participation {
            votes_left: self.votes_left(who.judge),
            is_done: self.is_done(who.judge),
            name: who.name,
            answers,
            last_answer,
        })
    }

    fn is_done(&self, judge: Option<JudgeId>) -> bool {
        self.votes_left(judge) == Some(0) || self.supply.is_done(self.eligibility(judge, self.updated_at))
    }

    pub(crate) fn judge_stats(&self) -> Vec<JudgeStats> {
        let begin = |(id, judge): (JudgeId, &super::roster::Judge)| JudgeStats {
            name: judge.name.clone(),
            voided: judge.voided,
            answers: judge.votes,
            votes_left: self.votes_left(Some(id)),
            is_done: self.is_done(Some(id)),
            held: judge.held.len(),
            holding_since: judge.held.iter().filter_map(|&lease| self.ledger.out_since(lease)).min(),
            ..JudgeStats::default()
        };
        let mut all: Vec<JudgeStats> = self.roster.iter().map(begin).collect();
        let mut times = vec![Vec::new(); all.len()];
        for pair in self.ledger.pairs() {
            let mut by_judge = BTreeMap::<usize, [u64; 2]>::new();
            let mut total = [0; 2];
            for lease in self.ledger.answers_on(pair) {
                let judge = lease.judge.0 as usize;
                all[judge].skips += u64::from(lease.state == State::Skipped);
                let State::Voted { choice, better } = lease.state else { continue };
                times[judge].push(lease.millis);
                all[judge].lefts += u64::from(choice == Choice::Left);
                if choice == Choice::Tie {
                    all[judge].ties += 1;
                } else {
                    by_judge.entry(judge).or_default()[better as usize] += 1;
                    total[better as usize] += 1;
                }
            }
            for (judge, own) in by_judge {
                let others = [total[0] - own[0], total[1] - own[1]];
                all[judge].agreements += own[0] * others[0] + own[1] * others[1];
                all[judge].overlaps += (own[0] + own[1]) * (others[0] + others[1]);
            }
        }
        for (stats, mut times) in all.iter_mut().zip(times) {
            let middle = times.len() / 2;
            stats.median_millis = (!times.is_empty()).then(|| *times.select_nth_unstable(middle).1);
        }
        all
    }

    /// The judges that the job cannot go on without, because all the others have nothing left that they may be given.
    pub(crate) fn awaited(&self, now: Millis) -> Vec<JudgeId> {
        if !self.has_work() || self.spec.method.is_open_poll() {
            return Vec::new();
        }
        let judges = self.roster.active().take(1000);
        let (idle, busy): (Vec<_>, Vec<_>) = judges.partition(|&(id, judge)| {
            let has_seen_all = || self.supply.has_seen_all(self.eligibility(Some(id), now));
            judge.held.is_empty() && (self.room_of(Some(id)) == 0 || has_seen_all())
        });
        // While most are still at it, a judge who is ahead of them is no sign that anyone has left.
        if idle.len() >= busy.len() { busy.into_iter().map(|(id, _)| id).collect() } else { Vec::new() }
    }

    /// The wanted pairs that no judge so far can be given: they have seen them in a panel, or have given their quota.
    pub(crate) fn matches_needing_a_new_judge(&self) -> usize {
        let mut judges = self.roster.active().map(|(judge, _)| Some(judge)).peekable();
        if self.status.is_over() || self.spec.method.is_open_poll() || judges.peek().is_none() {
            return 0;
        }
        let able = judges.filter(|&judge| self.votes_left(judge) != Some(0));
        self.supply.needing_a_new_judge(&able.map(|judge| self.eligibility(judge, self.updated_at)).collect::<Vec<_>>())
    }
}
