//! Which match a judge is given. Only votes that are sure to be needed are offered: first in matches that the judge
//! has not seen, then, unless there is a panel, in those that they have.

use super::Planned;
use super::board::OpenMatch;
use crate::job::eligibility::{Allowed, Eligibility};
use crate::job::ledger::{Ledger, PairId};
use crate::job::{JudgeId, LeaseId, Millis};
use crate::selection::MatchId;

/// How many seen pairs are passed over in search of an unseen one.
const LOOKAHEAD: usize = 64;
/// A match that so many later ones have been queued behind stops waiting for a judge who has not seen it.
const OVERDUE: u64 = 128;

/// How far one request has looked through the queue.
#[derive(Default)]
pub(in crate::job) struct Search {
    from: u64,
    /// The matches that were passed over, and still want a vote.
    passed: usize,
    /// Whether it has gone back to the start, for pairs that the judge has seen.
    takes_seen: bool,
}

impl Planned {
    fn allowed(&self, open: &OpenMatch, eligibility: Eligibility) -> Allowed {
        let history = eligibility.judge.map(|judge| open.history(judge)).unwrap_or_default();
        eligibility.of(self.board[open.pair].state.items, history)
    }

    pub(in crate::job) fn forget_searches(&mut self, judge: JudgeId) {
        self.seen_before.remove(&judge);
    }

    /// The next match for this judge. The caller leases it before asking again.
    pub(in crate::job) fn next_match(&mut self, search: &mut Search, eligibility: Eligibility) -> Option<MatchId> {
        let pair = if self.goal.panel_size.is_some() {
            self.next_for_panel(search, eligibility)
        } else {
            self.next_unseen(search, eligibility).or_else(|| self.next_seen(search, eligibility))
        };
        Some(self.board[pair?].state.id)
    }

    fn next_for_panel(&mut self, search: &mut Search, eligibility: Eligibility) -> Option<PairId> {
        let seen_before = eligibility.judge.and_then(|judge| self.seen_before.get(&judge)).copied().unwrap_or(0);
        search.from = search.from.max(seen_before);
        let found = self.board.queued_from(search.from).find(|&(place, open)| {
            search.from = place + 1;
            self.allowed(open, eligibility) == Allowed::AsNew
        });
        let found = found.map(|(_, open)| open.pair);
        if let Some(judge) = eligibility.judge {
            self.seen_before.insert(judge, search.from);
        }
        found
    }

    fn next_unseen(&self, search: &mut Search, eligibility: Eligibility) -> Option<PairId> {
        while !search.takes_seen && search.passed < LOOKAHEAD {
            let (place, open) = self.board.queued_from(search.from).next()?;
            let allowed = self.allowed(open, eligibility);
            let is_taken =
                allowed == Allowed::AsNew || allowed == Allowed::AsRepeat && self.board.queued_after(place) > OVERDUE;
            search.from = place + 1;
            search.passed += usize::from(!is_taken || self.board.spare(open.pair) > 1);
            if is_taken {
                return Some(open.pair);
            }
        }
        None
    }

    fn next_seen(&self, search: &mut Search, eligibility: Eligibility) -> Option<PairId> {
        if !search.takes_seen {
            *search = Search { takes_seen: true, ..Search::default() };
        }
        let mut queue = self.board.queued_from(search.from);
        let (place, open) = queue.find(|(_, open)| self.allowed(open, eligibility) != Allowed::No)?;
        search.from = place;
        Some(open.pair)
    }

    fn match_of(&self, lease: LeaseId, ledger: &Ledger) -> Option<&OpenMatch> {
        self.board.open(self.board[ledger[lease].pair].state.id)
    }

    /// The match of another judge's expired lease, if this judge may vote in it.
    pub(in crate::job) fn take_over(
        &self,
        lease: LeaseId,
        eligibility: Eligibility,
        ledger: &Ledger,
    ) -> Option<MatchId> {
        let open = self.match_of(lease, ledger).filter(|open| self.allowed(open, eligibility) != Allowed::No)?;
        Some(self.board[open.pair].state.id)
    }

    pub(in crate::job) fn has_work(&self) -> bool {
        self.board.queued_from(0).next().is_some()
    }

    /// When this judge skipped the matches that are nearest to being offered.
    pub(in crate::job) fn skip_times(&self, judge: JudgeId, ledger: &Ledger) -> Vec<Millis> {
        let queued = self.board.queued_from(0).map(|(_, open)| open).take(LOOKAHEAD);
        let held = ledger.out().filter_map(|lease| self.match_of(lease, ledger)).take(LOOKAHEAD);
        queued.chain(held).filter_map(|open| open.history(judge).skipped_at).collect()
    }

    /// Whether a member of a panel has had a turn in each of the thousand matches that have waited longest.
    pub(in crate::job) fn has_seen_all(&self, eligibility: Eligibility) -> bool {
        let has_seen = |(_, open): (u64, &OpenMatch)| self.allowed(open, eligibility) == Allowed::No;
        self.goal.panel_size.is_some() && self.board.queued_from(0).take(1000).all(has_seen)
    }

    /// The matches, of the thousand that have waited longest, that none of these judges can ever be given.
    pub(in crate::job) fn needing_a_new_judge(&self, judges: &[Eligibility]) -> usize {
        let is_barred = |open: &OpenMatch, eligibility: &Eligibility| {
            let history = eligibility.judge.map(|judge| open.history(judge)).unwrap_or_default();
            eligibility.bars_for_good(self.board[open.pair].state.items, history)
        };
        let queued = self.board.queued_from(0).take(1000);
        queued.filter(|(_, open)| judges.iter().all(|judge| is_barred(open, judge))).count()
    }
}
