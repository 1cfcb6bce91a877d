//! A ranking that chooses a case for each pair.

use std::cmp::Ordering;

use super::{Ranking, vote_on};
use crate::ranking::cases::Deck;
use crate::ranking::few_cases::NEARLY_ALL_THE_DOUBT;
use crate::ranking::{Cases, Error, Fit, Goal, Matchup, Pair, Standings};

/// Pairs are limited if this share of them cannot be had. On a ladder of four items it is a half.
const LIMITED: f64 = 0.35;

/// Like [`rank`](super::rank), but `compare(left, right, case)` judges the two items' outputs for one test case.
///
/// The standings are about further cases like these. If the cases are too few for the confidence, it stops early, and
/// the standings have [`Warning::FewCases`](crate::ranking::Warning::FewCases).
///
/// ```
/// use pairpick::ranking::{Aim, Cases, Goal, rank_over_cases};
///
/// // Three systems on 200 cases. Lower numbers are better, except on every fifth case.
/// let goal = Goal::over_cases(3, Aim::best(1));
/// let judge = |left: u32, right: u32, case: u32| if case % 5 == 0 { left.cmp(&right) } else { right.cmp(&left) };
/// let standings = rank_over_cases(&goal, Cases::new(200), 7, judge)?;
///
/// assert_eq!(standings.picks().next(), Some(0));
/// # Ok::<(), pairpick::ranking::Error>(())
/// ```
pub fn rank_over_cases(
    goal: &Goal,
    cases: Cases,
    seed: u64,
    mut compare: impl FnMut(u32, u32, u32) -> Ordering,
) -> Result<Standings, Error> {
    Ranking::over_cases(goal, cases, seed)?.play(|ranking| {
        let ([left, right], case) = ranking.next_on_case()?;
        Some(ranking.record(vote_on([left, right], compare(left, right, case)).on(case)))
    })
}

impl Ranking {
    /// Like [`Self::new`], for items that are compared on test cases.
    ///
    /// ```
    /// use pairpick::ranking::{Aim, Cases, Goal, Ranking, Vote};
    ///
    /// let mut ranking = Ranking::over_cases(&Goal::over_cases(3, Aim::best(1)), Cases::new(50), 7)?;
    /// while ranking.settled().is_none() {
    ///     let Some(([left, right], case)) = ranking.next_on_case() else { break };
    ///     ranking.record(Vote::win(left.min(right), left.max(right)).with_left(left).on(case))?;
    /// }
    /// assert_eq!(ranking.standings().picks().next(), Some(0));
    /// # Ok::<(), pairpick::ranking::Error>(())
    /// ```
    pub fn over_cases(goal: &Goal, cases: Cases, seed: u64) -> Result<Self, Error> {
        let ranking = Self::new(goal, seed)?;
        cases.check(goal.n)?;
        Ok(ranking.with_cases(cases))
    }

    /// For a ranking that has no votes yet. The cases have been checked.
    pub(crate) fn with_cases(mut self, cases: Cases) -> Self {
        self.asked.spread_over(cases.count());
        let deck = Deck::new(cases, self.input.goal.n, self.input.seed);
        self.share_of_strangers = deck.share_of_strangers();
        self.deck = Some(deck);
        self.note_limits();
        self.count_matchups();
        self
    }

    /// The pair that is most worth asking, as [`Self::next_pair`] gives it, and a case on which it has been seen least.
    /// `None` if no two items share a case, as in a ranking without cases.
    pub fn next_on_case(&mut self) -> Option<([u32; 2], u32)> {
        self.next_on_case_where(|_, _, _| true)
    }

    /// The same among those that `is_allowed` accepts. It is given the lower item, the higher one and the case.
    pub fn next_on_case_where(&mut self, is_allowed: impl Fn(u32, u32, u32) -> bool) -> Option<([u32; 2], u32)> {
        let matchup =
            self.suggest(|Matchup { pair: [one, other], case }| is_allowed(one, other, case?).then_some(0))?;
        Some((self.hand_out(matchup), matchup.case?))
    }

    /// The standings, once `min_per_item` is met and further votes could add next to nothing, because the cases are too
    /// few for the goal's confidence. It is cheap to ask often.
    pub fn stalled(&mut self) -> Option<Standings> {
        let votes = self.input.votes.len();
        if self.deck.is_none() || votes < self.stall_from || !self.has_minimum() {
            return None;
        }
        if self.refresh().lasting_doubt < NEARLY_ALL_THE_DOUBT {
            return None;
        }
        self.stall_from = votes + 1 + votes / 20;
        let mut fit = Fit::new(&self.input);
        if fit.coverage(|item| self.case_count(item)).lasting_doubt < NEARLY_ALL_THE_DOUBT {
            return None;
        }
        Some(fit.standings())
            .filter(|standings| !self.input.goal.is_met_by(standings.confidence, &standings.categories))
    }

    /// For a pair that was handed out on a case, and got no vote.
    pub(super) fn count_in_vain(&mut self, pair: Pair) {
        *self.asked.in_vain.entry(pair).or_default() += 1;
        if self.asked.pairs.get(&pair) == Some(&0) {
            self.never_judged.insert(pair);
        }
        self.note_limits();
    }

    pub(super) fn note_limits(&mut self) {
        let share_never_judged = self.never_judged.len() as f64 / self.asked.pairs.len().max(1) as f64;
        self.input.has_limited_pairs = self.share_of_strangers.max(share_never_judged) > LIMITED;
    }

    /// How many cases an item may be asked on.
    pub(super) fn case_count(&self, item: u32) -> u32 {
        self.deck.as_ref().map_or(0, |deck| deck.count_for(item))
    }
}
