//! Which pair a judge is given next, and when the job ends.

use super::Adaptive;
use crate::job::eligibility::{Allowed, Eligibility};
use crate::job::ledger::Ledger;
use crate::job::roster::Roster;
use crate::job::{Event, JudgeId, LeaseId, Millis, Pairing, Side, StoppedBy};
use crate::ranking::Matchup;

impl Adaptive {
    pub(in crate::job) fn next_pair(&mut self, eligibility: Eligibility, ledger: &Ledger) -> Option<Pairing> {
        if self.has_room(ledger) { self.pair_for(eligibility) } else { None }
    }

    /// The best pair that this judge may be given, whatever the budget says.
    pub(in crate::job) fn pair_for(&mut self, eligibility: Eligibility) -> Option<Pairing> {
        if self.has_seen_all(eligibility) {
            return None;
        }
        let times_seen = |matchup: Matchup| {
            let history = eligibility.judge.map(|judge| self.histories.of(judge, matchup)).unwrap_or_default();
            (eligibility.of(matchup.pair, history) != Allowed::No).then_some(history.turns)
        };
        let step = self.walks.as_ref().zip(eligibility.judge).and_then(|(walks, judge)| walks.next(judge));
        let keeping = step.and_then(|[keep, beside]| {
            let if_new = |matchup: Matchup| times_seen(matchup).filter(|_| !matchup.pair.contains(&beside.0));
            self.ranking.suggest_keeping(keep.0, if_new)
        });
        let found = keeping.or_else(|| self.ranking.suggest(times_seen));
        // A judge who has seen all else tries an item that rests, or the job could wait for ever.
        let despite_rests = || self.absences.despite_rests(&mut self.ranking, |ranking| ranking.suggest(times_seen));
        found.or_else(despite_rests).map(Pairing::from)
    }

    /// Where a lease shows its new item, if the other is kept from the judge's last.
    pub(in crate::job) fn new_side(&self, lease: LeaseId) -> Option<Side> {
        self.walks.as_ref()?.new_side(lease)
    }

    /// Whose turn it is on the left, as the side of the pair's lower item. `None` for a pair that has not been shown.
    pub(in crate::job) fn next_side(&self, pairing: Pairing) -> Option<Side> {
        self.ranking.is_lower_left_next(pairing.into()).map(Side::left_if)
    }

    /// Whether there is nothing left that this judge may be given.
    pub(in crate::job) fn has_seen_all(&self, eligibility: Eligibility) -> bool {
        let Some(judge) = eligibility.judge else { return false };
        let is_barred =
            |matchup: Matchup| eligibility.of(matchup.pair, self.histories.of(judge, matchup)) == Allowed::No;
        let may_have = eligibility.has_own_work() || self.histories.may_have_seen(judge, self.ranking.matchup_count());
        may_have && self.ranking.matchups().all(is_barred)
    }

    /// Whether a member of a panel has answered or skipped every pair that they may be given.
    pub(in crate::job) fn is_done(&self, eligibility: Eligibility) -> bool {
        let holds_none = eligibility.judge.is_some_and(|judge| self.histories.holds_none_in_a_panel(judge));
        holds_none && self.has_seen_all(eligibility)
    }

    /// Where judges may not see their own work, some pairs never get the whole panel's answers.
    pub(in crate::job) fn has_a_panel_that_is_done(&self, roster: &Roster) -> bool {
        let is_done = |(judge, _)| self.is_done(self.rules.for_judge(Some(judge), roster, Millis::MIN));
        let is_whole = |size: u32| roster.active().count() >= size as usize;
        roster.has_own_work() && roster.active().all(is_done) && self.histories.panel_size().is_some_and(is_whole)
    }

    pub(in crate::job) fn skip_times(&self, judge: JudgeId) -> Vec<Millis> {
        self.histories.skip_times(judge)
    }

    /// All pairs, once these judges have seen all that they may, and otherwise none.
    pub(in crate::job) fn needing_a_new_judge(&self, judges: &[Eligibility]) -> usize {
        if judges.iter().all(|&judge| self.is_done(judge)) { self.ranking.matchup_count() } else { 0 }
    }

    /// Whether the job may end for this reason, as far as that can be told without the model.
    pub(in crate::job) fn may_stop(&self, reason: StoppedBy, ledger: &Ledger, roster: &Roster) -> bool {
        match reason {
            StoppedBy::Confidence => !self.is_open_poll && self.ranking.has_minimum(),
            StoppedBy::Budget => ledger.votes() >= self.budget,
            StoppedBy::Exhausted => {
                // A withdrawal may leave items that share no case.
                let pairs = self.ranking.matchup_count();
                pairs == 0 || self.histories.answers_missing(pairs) == Some(0) || self.has_a_panel_that_is_done(roster)
            }
            StoppedBy::Owner => true,
        }
    }

    /// Whether the next answer would use up the budget, or the panel's pairs.
    pub(in crate::job) fn is_at_its_last_answer(&self, ledger: &Ledger) -> bool {
        ledger.votes() + 1 >= self.budget || self.histories.answers_missing(self.ranking.matchup_count()) == Some(1)
    }

    /// The event that ends the job, once it has a result.
    pub(in crate::job) fn ending(&mut self, now: Millis, ledger: &Ledger, roster: &Roster) -> Option<Event> {
        // Someone who joined a full panel may finish their pairs, but is not waited for past their lease.
        let is_idle = ledger.out_from(now - self.lease_millis + 1).next().is_none();
        let (stopped_by, standings) = if self.may_stop(StoppedBy::Budget, ledger, roster) {
            (StoppedBy::Budget, self.ranking.standings())
        } else if !self.is_open_poll
            && let Some(standings) = self.ranking.settled()
        {
            (StoppedBy::Confidence, standings)
        } else if !self.is_open_poll
            && let Some(standings) = self.ranking.stalled()
        {
            (StoppedBy::Exhausted, standings)
        } else if is_idle && self.may_stop(StoppedBy::Exhausted, ledger, roster) {
            (StoppedBy::Exhausted, self.ranking.standings())
        } else {
            return None;
        };
        Some(Event::Estimated { stopped_by, estimate: Box::new(self.fit_input(roster).frozen(&standings)) })
    }
}
