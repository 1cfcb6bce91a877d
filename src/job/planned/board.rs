//! A plan's matches: which are open, who has had a turn in them, and which want another vote.

use std::collections::BTreeMap;
use std::ops::Index;

use crate::job::eligibility::History;
use crate::job::ledger::{Lease, Ledger, PairId, State};
use crate::job::{JudgeId, LeaseId, Millis, Pairing};
use crate::numbers::ItemNumber;
use crate::selection::{Contender, Match, MatchId, Selection};

/// A match that has begun. It outlives a correction that parts its pair, in case the two meet again.
pub(in crate::job) struct BegunMatch {
    pub(in crate::job) state: Match,
    /// False while a correction has parted the pair.
    pub(super) stands: bool,
}

/// A match that wants more votes.
pub(super) struct OpenMatch {
    pub(super) pair: PairId,
    /// The leases that are out, in order.
    leases: Vec<LeaseId>,
    /// In the order of judges.
    histories: Vec<(JudgeId, History)>,
    /// Its place in the queue, while it wants a vote that nobody holds.
    place: Option<u64>,
}

impl OpenMatch {
    pub(super) fn history(&self, judge: JudgeId) -> History {
        self.place_of(judge).map(|at| self.histories[at].1).unwrap_or_default()
    }

    fn place_of(&self, judge: JudgeId) -> Result<usize, usize> {
        self.histories.binary_search_by_key(&judge, |&(judge, _)| judge)
    }

    fn history_mut(&mut self, judge: JudgeId) -> &mut History {
        let at = self.place_of(judge).unwrap_or_else(|at| {
            self.histories.insert(at, (judge, History::default()));
            at
        });
        &mut self.histories[at].1
    }

    /// Returns whether the lease was out on this match.
    fn drop_lease(&mut self, lease: LeaseId) -> bool {
        self.leases.binary_search(&lease).map(|at| self.leases.remove(at)).is_ok()
    }
}

pub(in crate::job) struct Board {
    pub(super) selection: Selection,
    /// By pair.
    matches: Vec<BegunMatch>,
    open: BTreeMap<MatchId, OpenMatch>,
    /// The open matches that want a vote which nobody holds, by place: longest waiting first.
    queue: BTreeMap<u64, MatchId>,
    last_place: u64,
    /// The one match that is opened ahead of need. Leasing it opens the next.
    opened_ahead: Option<MatchId>,
    /// For a bracket, the latest pair at each node. Two items can only ever meet at one node.
    at_node: Option<Vec<Option<PairId>>>,
    /// The pairs that met at a node before its latest, for earlier picks.
    earlier_at_node: BTreeMap<u32, Vec<PairId>>,
    /// The pairs that corrections have parted, by their items.
    parted: BTreeMap<[u32; 2], PairId>,
    /// The answers that corrections have had replayed so far.
    pub(super) replayed: u64,
}

impl Board {
    pub(super) fn new(selection: Selection, is_correctable: bool, ledger: &mut Ledger) -> Self {
        let knockout = selection.knockout().filter(|_| is_correctable);
        let mut board = Self {
            at_node: knockout.map(|knockout| vec![None; knockout.slots().len() / 2]),
            selection,
            matches: Vec::new(),
            open: BTreeMap::new(),
            queue: BTreeMap::new(),
            last_place: 0,
            opened_ahead: None,
            earlier_at_node: BTreeMap::new(),
            parted: BTreeMap::new(),
            replayed: 0,
        };
        board.top_up(ledger);
        board
    }

    pub(super) fn is_correctable(&self) -> bool {
        self.at_node.is_some()
    }

    pub(in crate::job) fn matches(&self) -> &[BegunMatch] {
        &self.matches
    }

    pub(super) fn open(&self, id: MatchId) -> Option<&OpenMatch> {
        self.open.get(&id)
    }

    /// The votes that a pair's match is sure to need and that nobody holds.
    pub(super) fn spare(&self, pair: PairId) -> usize {
        let state = &self[pair].state;
        let open = self.open(state.id).filter(|open| open.pair == pair);
        open.map_or(0, |open| (state.wanted() as usize).saturating_sub(open.leases.len()))
    }

    /// How far the open matches, or the first thousand of them, have come towards their margins.
    pub(super) fn leads(&self) -> u32 {
        let states = self.open.values().take(1000).map(|open| &self[open.pair].state);
        states.map(|state| state.rule.margin - state.wanted()).sum()
    }

    /// The queue from a place on.
    pub(super) fn queued_from(&self, place: u64) -> impl Iterator<Item = (u64, &OpenMatch)> {
        self.queue.range(place..).map(|(&place, id)| (place, &self.open[id]))
    }

    /// How many matches have joined the queue after this place.
    pub(super) fn queued_after(&self, place: u64) -> u64 {
        self.last_place - place
    }

    /// Opens matches until one is open ahead of need or none can be played. Called after every event.
    pub(super) fn top_up(&mut self, ledger: &mut Ledger) {
        while self.opened_ahead.is_none() {
            let Some(next) = self.selection.next_match() else { return };
            let id = next.id;
            self.begin(next, ledger);
            self.opened_ahead = self.open(id).filter(|open| open.histories.is_empty()).map(|_| id);
        }
    }

    /// Opens a match, and replays the answers that still stand if this pair has met before.
    pub(super) fn begin(&mut self, mut state: Match, ledger: &mut Ledger) {
        let pair = self.parted.remove(&state.items).unwrap_or_else(|| {
            self.matches.push(BegunMatch { state: state.clone(), stands: true });
            ledger.add_pair(Pairing { items: state.items.map(ItemNumber), case: None })
        });
        let mut open = OpenMatch { pair, leases: Vec::new(), histories: Vec::new(), place: None };
        let mut answers: Vec<&Lease> = ledger.answers_on(pair).collect();
        self.replayed += answers.len() as u64;
        for lease in answers.iter().rev() {
            if let State::Voted { better, .. } = lease.state {
                state.vote(better);
            }
        }
        answers.sort_by_key(|lease| lease.judge);
        for lease in answers {
            match lease.state {
                State::Voted { .. } => open.history_mut(lease.judge).turns += 1,
                State::Skipped => open.history_mut(lease.judge).skipped_at = Some(0),
                State::Out | State::Lapsed => {}
            }
        }
        let node = state.id.place();
        if let Some(earlier) = self.at_node.as_mut().and_then(|at_node| at_node[node as usize].replace(pair)) {
            self.earlier_at_node.entry(node).or_default().push(earlier);
        }
        self.open.insert(state.id, open);
        self.matches[pair.0 as usize] = BegunMatch { state, stands: true };
        self.change(pair, |_| {});
    }

    /// Takes the matches at a bracket's node off the board, and returns the leases that were out there.
    pub(super) fn part(&mut self, node: u32) -> Vec<LeaseId> {
        let Some(pair) = self.at_node.as_mut().and_then(|at_node| at_node[node as usize].take()) else {
            return Vec::new();
        };
        for parted in self.earlier_at_node.remove(&node).into_iter().flatten().chain([pair]) {
            self.matches[parted.0 as usize].stands = false;
            self.parted.insert(self[parted].state.items, parted);
        }
        self.close(self[pair].state.id).map(|open| open.leases).unwrap_or_default()
    }

    fn close(&mut self, id: MatchId) -> Option<OpenMatch> {
        self.opened_ahead.take_if(|ahead| *ahead == id);
        let open = self.open.remove(&id)?;
        if let Some(place) = open.place {
            self.queue.remove(&place);
        }
        Some(open)
    }

    /// Changes an open match, then finishes it or gives it its right place in the queue.
    fn change(&mut self, pair: PairId, change: impl FnOnce(&mut OpenMatch)) {
        let state = &self.matches[pair.0 as usize].state;
        let Some(open) = self.open.get_mut(&state.id).filter(|open| open.pair == pair) else { return };
        let held = open.leases.len();
        change(open);
        if state.wanted() == 0 {
            let decided = state.clone();
            self.close(decided.id);
            return self.selection.finish(decided);
        }
        // When a lease ends, the match takes a new place: a panel judge who passed it may now be the one it needs.
        let has_spare = state.wanted() as usize > open.leases.len();
        if let Some(place) = open.place.take_if(|_| !has_spare || open.leases.len() < held) {
            self.queue.remove(&place);
        }
        if has_spare && open.place.is_none() {
            self.last_place += 1;
            open.place = Some(self.last_place);
            self.queue.insert(self.last_place, state.id);
        }
    }

    pub(super) fn lend(&mut self, pair: PairId, lease: LeaseId, judge: JudgeId) {
        let id = self[pair].state.id;
        self.opened_ahead.take_if(|ahead| *ahead == id);
        self.change(pair, |open| {
            open.leases.insert(open.leases.partition_point(|&other| other < lease), lease);
            open.history_mut(judge).turns += 1;
        });
    }

    /// Ends a lease without a vote. Leases that a correction took off the board are passed over.
    pub(super) fn give_back(&mut self, pair: PairId, lease: LeaseId, judge: JudgeId, skipped_at: Option<Millis>) {
        self.change(pair, |open| {
            if open.drop_lease(lease) {
                let history = open.history_mut(judge);
                history.turns -= 1;
                history.skipped_at = skipped_at.or(history.skipped_at);
            }
        });
    }

    pub(super) fn vote(&mut self, pair: PairId, lease: LeaseId, better: Contender) {
        self.matches[pair.0 as usize].state.vote(better);
        self.change(pair, |open| {
            open.drop_lease(lease);
        });
    }

    pub(super) fn weight(&self) -> usize {
        size_of_val(&self.matches[..]) + self.open.len() * 256 + self.selection.weight()
    }
}

impl Index<PairId> for Board {
    type Output = BegunMatch;

    fn index(&self, pair: PairId) -> &BegunMatch {
        &self.matches[pair.0 as usize]
    }
}
