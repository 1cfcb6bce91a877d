//! What a job needs of a ranking besides its public methods. The job has checked its items and votes.

use std::collections::HashMap;

use super::Ranking;
use crate::ranking::cases::Search;
use crate::ranking::vote::pair;
use crate::ranking::{Input, Matchup, Vote};

impl Ranking {
    /// To a ranking with a measure, a vote without its readings says nothing.
    pub(crate) fn count_vote(&mut self, vote: Vote) {
        if self.input.goal.measure.is_none() {
            self.input.votes.push(vote);
            self.note_answer(vote);
        }
    }

    /// Counts two finite values, in either order, and the vote that is their sign.
    pub(crate) fn count_readings(&mut self, vote: Vote, values: [f64; 2]) {
        self.input.push_readings(vote, values);
        self.note_answer(vote);
    }

    /// For the last of the input's votes.
    fn note_answer(&mut self, vote: Vote) {
        self.input.has_given_pairs |= self.was_lower_left.is_empty();
        self.remove_awaited(vote.matchup());
        if let Some(model) = &mut self.model {
            model.chooser.beliefs.follow(vote, self.input.readings.last_chunk());
            model.changes += 1;
        }
        self.count(vote.matchup(), Count::Votes, 1);
        self.never_judged.remove(&vote.pair());
        self.note_limits();

        // An answer that is long overdue may never come, and must not keep its items from being asked.
        let patience = 3 * self.awaited.len() + 10;
        while let Some((overdue, _)) =
            self.awaited.pop_front_if(|(_, since)| *since + patience < self.input.votes.len())
        {
            self.count(overdue, Count::Awaited, -1);
        }
    }

    /// Goes on without the latest vote that is like this one.
    pub(crate) fn retract(&mut self, vote: Vote) {
        let Some(place) = self.input.votes.iter().rposition(|&other| other == vote) else { return };
        self.input.remove_vote(place);
        self.count(vote.matchup(), Count::Votes, -1);
        self.confirm_from = self.confirm_from.saturating_sub(1);
        if let Some(model) = &mut self.model {
            model.changes += 1;
        }
    }

    pub(crate) fn forget_judge(&mut self, judge: u32) {
        self.start_afresh();
        for vote in self.input.keep_votes(|_, vote| vote.judge != judge) {
            self.count(vote.matchup(), Count::Votes, -1);
        }
    }

    pub(crate) fn votes(&self) -> &[Vote] {
        &self.input.votes
    }

    pub(crate) fn input(&self) -> Input {
        self.input.clone()
    }

    pub(crate) fn competes(&self, item: u32) -> bool {
        item < self.input.goal.n && !self.input.withdrawn.contains(&item)
    }

    pub(crate) fn competing(&self) -> impl Iterator<Item = u32> {
        (0..self.input.goal.n).filter(|&item| self.competes(item))
    }

    /// Whether these are two items that compete, on a case that they share if there are cases, and else on none.
    pub(crate) fn can_ask(&self, Matchup { pair, case }: Matchup) -> bool {
        let has_its_case = match (&self.deck, case) {
            (Some(deck), Some(case)) => deck.cases.is_shared(case, pair),
            (None, None) => true,
            _ => false,
        };
        has_its_case && pair[0] < pair[1] && pair.iter().all(|&item| self.competes(item))
    }

    /// All that can be asked.
    pub(crate) fn matchups(&self) -> impl Iterator<Item = Matchup> {
        let pairs_of = |one: u32| self.competing().filter(move |&other| other > one).map(move |other| [one, other]);
        self.competing().flat_map(pairs_of).flat_map(|pair| {
            let cases = self.deck.iter().flat_map(move |deck| deck.cases_of(pair)).map(Some);
            cases.chain(self.deck.is_none().then_some(None)).map(move |case| Matchup { pair, case })
        })
    }

    /// How many those are.
    pub(crate) fn matchup_count(&self) -> usize {
        self.matchup_count
    }

    pub(super) fn count_matchups(&mut self) {
        let n = self.input.goal.n as usize - self.input.withdrawn.len();
        self.matchup_count = match &self.deck {
            Some(deck) => deck.cases.matchup_count(n, |item| self.competes(item)),
            None => n * n.saturating_sub(1) / 2,
        };
    }

    /// Roughly the bytes held in memory.
    pub(crate) fn weight(&self) -> usize {
        128 * self.input.goal.n as usize
            + 2 * size_of_val(self.votes())
            + 2 * size_of_val(&self.input.readings[..])
            + 12 * self.input.categories.iter().map(Vec::len).sum::<usize>()
            + 70 * self.asked.pairs.len()
            + 24 * self.awaited.len()
            + self.deck.as_ref().map_or(0, |deck| deck.weight() + 36 * self.was_lower_left.len())
    }

    /// Something worth asking, which does not count as asked until [`Self::await_answer`].
    ///
    /// `times_seen` says how often the judge has had it, or `None` if they may not be given it.
    pub(crate) fn suggest(&mut self, times_seen: impl Fn(Matchup) -> Option<u32>) -> Option<Matchup> {
        self.choose(None, times_seen)
    }

    /// The same among the pairs that have this item, for a judge who walks on to one new table.
    pub(crate) fn suggest_keeping(
        &mut self,
        keep: u32,
        times_seen: impl Fn(Matchup) -> Option<u32>,
    ) -> Option<Matchup> {
        self.choose(Some(keep), times_seen)
    }

    fn choose(&mut self, keep: Option<u32>, times_seen: impl Fn(Matchup) -> Option<u32>) -> Option<Matchup> {
        self.refresh();
        let chooser = &self.model.as_ref()?.chooser;
        let Some(deck) = &self.deck else {
            return chooser
                .choose(&self.asked, keep, |pair| times_seen(pair.into()), &mut self.dice)
                .map(Matchup::from);
        };
        [Search::Nearby, Search::Everywhere].into_iter().find_map(|search| {
            // Among few items, each pair is a candidate many times.
            let mut known = HashMap::new();
            let fewest_times =
                |pair| *known.entry(pair).or_insert_with(|| deck.fewest_times(pair, search, &times_seen));
            let pair = chooser.choose(&self.asked, keep, fewest_times, &mut self.dice)?;
            Some(Matchup { pair, case: Some(deck.choose(pair, search, &times_seen)?) })
        })
    }

    /// Whether it is the turn of a pair's lower item to be on the left. `None` if the pair has not been handed out.
    ///
    /// A pair that comes up again on a case changes sides there, whatever it did on other cases.
    pub(crate) fn is_lower_left_next(&self, matchup: Matchup) -> Option<bool> {
        let last = self.was_lower_left.get(&matchup).or_else(|| self.was_lower_left.get(&matchup.pair.into()));
        last.map(|was_left| !was_left)
    }

    pub(crate) fn await_answer(&mut self, [left, right]: [u32; 2], case: Option<u32>) {
        let matchup = Matchup { pair: pair(left, right), case };
        self.was_lower_left.insert(matchup, left < right);
        if let Some((deck, case)) = self.deck.as_mut().zip(case) {
            self.was_lower_left.insert(matchup.pair.into(), left < right);
            deck.move_past(case);
        }
        self.awaited.push_back((matchup, self.input.votes.len()));
        self.count(matchup, Count::Awaited, 1);
    }

    /// For an answer that will not come, or was a skip.
    pub(crate) fn stop_awaiting(&mut self, matchup: Matchup) {
        self.remove_awaited(matchup);
        if matchup.case.is_some() {
            self.count_in_vain(matchup.pair);
        }
    }

    fn remove_awaited(&mut self, matchup: Matchup) {
        // Where the case was left to the caller, any answers it.
        let is_answered = |&(awaited, _): &(Matchup, usize)| awaited == matchup || awaited == matchup.pair.into();
        if let Some((awaited, _)) = self.awaited.iter().position(is_answered).and_then(|at| self.awaited.remove(at)) {
            self.count(awaited, Count::Awaited, -1);
        }
    }

    pub(crate) fn has_minimum(&self) -> bool {
        let least = self.input.goal.least_per_item();
        let has_enough = |item: u32| self.asked.votes[item as usize] >= least || self.asked.excused[item as usize];
        least == 0 || self.matchup_count == 0 || self.competing().all(has_enough)
    }

    fn count(&mut self, Matchup { pair, case }: Matchup, count: Count, change: i32) {
        if let Some((deck, case)) = self.deck.as_mut().zip(case) {
            deck.count(pair, case, change);
        }
        let times = self.asked.pairs.entry(pair).or_default();
        *times = times.saturating_add_signed(change);
        for item in pair {
            let counts = match count {
                Count::Votes => &mut self.asked.votes,
                Count::Awaited => &mut self.asked.awaited,
            };
            counts[item as usize] = counts[item as usize].saturating_add_signed(change);
            self.reweigh(item);
        }
    }
}

#[derive(Clone, Copy)]
enum Count {
    Votes,
    Awaited,
}
