//! What each judge has had of each pair. Where there are cases, a pair on each case counts apart.

use std::collections::HashMap;

use super::eligibility::History;
use super::{JudgeId, Millis};
use crate::ranking::Matchup;

/// One judge's part. A count that falls to nothing has no entry.
#[derive(Default)]
struct OfJudge {
    held: HashMap<Matchup, u32>,
    votes: HashMap<Matchup, u32>,
    skipped_at: HashMap<Matchup, Millis>,
}

impl OfJudge {
    fn has_answered(&self, matchup: Matchup) -> bool {
        self.votes.contains_key(&matchup) || self.skipped_at.contains_key(&matchup)
    }

    /// Each once.
    fn answered(&self) -> impl Iterator<Item = Matchup> {
        let only_skipped = self.skipped_at.keys().filter(|matchup| !self.votes.contains_key(matchup));
        self.votes.keys().chain(only_skipped).copied()
    }

    fn len(&self) -> usize {
        self.held.len() + self.votes.len() + self.skipped_at.len()
    }
}

fn count_down(counts: &mut HashMap<Matchup, u32>, matchup: Matchup) {
    match counts.get_mut(&matchup) {
        Some(count) if *count > 1 => *count -= 1,
        _ => {
            counts.remove(&matchup);
        }
    }
}

pub(super) struct Histories {
    by_judge: Vec<OfJudge>,
    panel: Option<Panel>,
}

/// How far a panel has come, whoever its members were.
struct Panel {
    size: u32,
    /// How many judges have answered or skipped each pair.
    answers: HashMap<Matchup, u32>,
    /// The same for all pairs together, counting at most `size` for each.
    filled: usize,
}

impl Panel {
    fn new(size: u32) -> Self {
        Self { size, answers: HashMap::new(), filled: 0 }
    }

    fn add(&mut self, matchup: Matchup) {
        let answers = self.answers.entry(matchup).or_default();
        *answers += 1;
        self.filled += usize::from(*answers <= self.size);
    }

    fn remove(&mut self, matchup: Matchup) {
        self.filled -= usize::from(self.answers.get(&matchup).is_some_and(|&answers| answers <= self.size));
        count_down(&mut self.answers, matchup);
    }
}

/// Following a job's events.
impl Histories {
    pub(super) fn new(panel_size: Option<u32>) -> Self {
        Self { by_judge: Vec::new(), panel: panel_size.map(Panel::new) }
    }

    pub(super) fn add_judge(&mut self) {
        self.by_judge.push(OfJudge::default());
    }

    /// Without a panel, a pair that a judge holds is no less new to them.
    pub(super) fn lend(&mut self, judge: JudgeId, matchup: Matchup) {
        if self.panel.is_some() {
            *self.by_judge[judge.0 as usize].held.entry(matchup).or_default() += 1;
        }
    }

    pub(super) fn end_lease(&mut self, judge: JudgeId, matchup: Matchup) {
        count_down(&mut self.by_judge[judge.0 as usize].held, matchup);
    }

    pub(super) fn vote(&mut self, judge: JudgeId, matchup: Matchup) {
        self.change(judge, matchup, |own| *own.votes.entry(matchup).or_default() += 1);
    }

    pub(super) fn skip(&mut self, judge: JudgeId, matchup: Matchup, at: Millis) {
        self.change(judge, matchup, |own| {
            own.skipped_at.insert(matchup, at);
        });
    }

    pub(super) fn take_back(&mut self, judge: JudgeId, matchup: Matchup, was_vote: bool) {
        self.change(judge, matchup, |own| {
            own.skipped_at.remove(&matchup);
            if was_vote {
                count_down(&mut own.votes, matchup);
            }
        });
    }

    fn change(&mut self, judge: JudgeId, matchup: Matchup, change: impl FnOnce(&mut OfJudge)) {
        let own = &mut self.by_judge[judge.0 as usize];
        let had_answered = own.has_answered(matchup);
        change(own);
        match (&mut self.panel, had_answered, own.has_answered(matchup)) {
            (Some(panel), false, true) => panel.add(matchup),
            (Some(panel), true, false) => panel.remove(matchup),
            _ => {}
        }
    }

    pub(super) fn forget_judge(&mut self, judge: JudgeId) {
        self.by_judge[judge.0 as usize] = OfJudge::default();
        self.count_panel_afresh();
    }

    /// Leases on it that are out stay known until they end.
    pub(super) fn forget_answers_on(&mut self, item: u32) {
        for own in &mut self.by_judge {
            own.votes.retain(|matchup, _| !matchup.pair.contains(&item));
            own.skipped_at.retain(|matchup, _| !matchup.pair.contains(&item));
        }
        self.count_panel_afresh();
    }

    fn count_panel_afresh(&mut self) {
        let Some(panel) = &mut self.panel else { return };
        *panel = Panel::new(panel.size);
        for matchup in self.by_judge.iter().flat_map(OfJudge::answered) {
            panel.add(matchup);
        }
    }
}

/// Looking at them. `pairs` is how many there are to ask.
impl Histories {
    fn own(&self, judge: JudgeId) -> &OfJudge {
        &self.by_judge[judge.0 as usize]
    }

    pub(super) fn of(&self, judge: JudgeId, matchup: Matchup) -> History {
        let own = self.own(judge);
        let count = |counts: &HashMap<Matchup, u32>| counts.get(&matchup).copied().unwrap_or(0);
        History { turns: count(&own.held) + count(&own.votes), skipped_at: own.skipped_at.get(&matchup).copied() }
    }

    pub(super) fn has_answered(&self, judge: JudgeId, matchup: Matchup) -> bool {
        self.own(judge).has_answered(matchup)
    }

    /// Whether as many judges as the panel has have answered or skipped a pair.
    pub(super) fn has_whole_panel(&self, matchup: Matchup) -> bool {
        self.panel
            .as_ref()
            .is_some_and(|panel| panel.answers.get(&matchup).is_some_and(|&answers| answers >= panel.size))
    }

    /// A quick test that a judge may have seen every pair.
    pub(super) fn may_have_seen(&self, judge: JudgeId, pairs: usize) -> bool {
        self.own(judge).len() >= pairs
    }

    /// Without a panel: when a judge skipped each pair that will come round again.
    pub(super) fn skip_times(&self, judge: JudgeId) -> Vec<Millis> {
        if self.panel.is_some() { Vec::new() } else { self.own(judge).skipped_at.values().copied().collect() }
    }

    pub(super) fn holds_none_in_a_panel(&self, judge: JudgeId) -> bool {
        self.panel.is_some() && self.own(judge).held.is_empty()
    }

    pub(super) fn panel_size(&self) -> Option<u32> {
        self.panel.as_ref().map(|panel| panel.size)
    }

    /// How many more answers it takes until every pair has had a whole panel. `None` without a panel.
    pub(super) fn answers_missing(&self, pairs: usize) -> Option<usize> {
        self.panel.as_ref().map(|panel| pairs * panel.size as usize - panel.filled)
    }

    pub(super) fn weight(&self) -> usize {
        let of_panel = self.panel.as_ref().map_or(0, |panel| panel.answers.len());
        32 * (of_panel + self.by_judge.iter().map(OfJudge::len).sum::<usize>()) + size_of_val(&self.by_judge[..])
    }
}
