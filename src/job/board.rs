//! A job's matches: which are open, who has seen them, and which want another vote.

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use super::leases::{Lease, Ledger, State};
use super::{JudgeId, LeaseId, Millis};
use crate::selection::{Contender, Match, MatchId, Selection};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct BoutId(u32);

/// A match with its answers. It outlives a correction that parts the pair, in case the two meet again.
pub(super) struct Bout {
    pub(super) game: Match,
    /// The latest answer, which links to the earlier ones.
    pub(super) last_answer: Option<LeaseId>,
    /// Ties so far, struck ones included, so that no coin is used twice.
    pub(super) ties: u32,
    /// False while a correction has parted the pair.
    pub(super) stands: bool,
}

/// What one judge has had of an open match.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    judge: JudgeId,
    /// Leases that are out, and votes that stand.
    pub(super) turns: u32,
    pub(super) skipped_at: Option<Millis>,
}

impl Sight {
    pub(super) fn has_seen(&self) -> bool {
        self.turns > 0 || self.skipped_at.is_some()
    }
}

pub(super) struct Open {
    pub(super) bout: BoutId,
    /// The leases that are out, in order.
    leases: Vec<LeaseId>,
    /// In the order of judges.
    sights: Vec<Sight>,
    /// Its place in the queue, while it wants a vote that nobody holds.
    ticket: Option<u64>,
}

impl Open {
    pub(super) fn sight(&self, judge: JudgeId) -> Option<Sight> {
        self.sights.binary_search_by_key(&judge, |sight| sight.judge).ok().map(|at| self.sights[at])
    }

    pub(super) fn seen_by(&self) -> impl Iterator<Item = JudgeId> {
        self.sights.iter().filter(|sight| sight.has_seen()).map(|sight| sight.judge)
    }

    fn sight_mut(&mut self, judge: JudgeId) -> &mut Sight {
        let at = self.sights.binary_search_by_key(&judge, |sight| sight.judge).unwrap_or_else(|at| {
            self.sights.insert(at, Sight { judge, turns: 0, skipped_at: None });
            at
        });
        &mut self.sights[at]
    }

    fn drop_lease(&mut self, lease: LeaseId) {
        if let Ok(at) = self.leases.binary_search(&lease) {
            self.leases.remove(at);
        }
    }
}

pub(super) struct Board {
    pub(super) selection: Selection,
    bouts: Vec<Bout>,
    open: BTreeMap<MatchId, Open>,
    /// The open matches that want a vote which nobody holds, longest waiting first.
    queue: BTreeMap<u64, MatchId>,
    tickets: u64,
    /// The one match that is opened ahead of need. Leasing it opens the next.
    on_deck: Option<MatchId>,
    /// For a bracket, the latest bout at each node. Two items can only ever meet at one node.
    at_node: Option<Vec<Option<BoutId>>>,
    /// The bouts that corrections have parted, by pair.
    parted: BTreeMap<[u32; 2], BoutId>,
    /// The answers that corrections have had replayed since the last resume.
    pub(super) replayed: u64,
}

impl Board {
    pub(super) fn new(selection: Selection, correctable: bool) -> Self {
        let at_node =
            selection.knockout().filter(|_| correctable).map(|knockout| vec![None; knockout.slots().len() / 2]);
        let (bouts, open, queue, parted) = Default::default();
        let mut board = Self { selection, bouts, open, queue, tickets: 0, on_deck: None, at_node, parted, replayed: 0 };
        board.top_up(&Ledger::default());
        board
    }

    pub(super) fn is_correctable(&self) -> bool {
        self.at_node.is_some()
    }

    pub(super) fn bouts(&self) -> &[Bout] {
        &self.bouts
    }

    pub(super) fn open(&self, game: MatchId) -> Option<&Open> {
        self.open.get(&game)
    }

    /// The votes that a bout is sure to need and that nobody holds.
    pub(super) fn spare(&self, bout: BoutId) -> usize {
        let game = &self[bout].game;
        let open = self.open(game.id).filter(|open| open.bout == bout);
        open.map_or(0, |open| (game.wanted() as usize).saturating_sub(open.leases.len()))
    }

    /// The queue from a ticket on.
    pub(super) fn queued_from(&self, ticket: u64) -> impl Iterator<Item = (u64, &Open)> {
        self.queue.range(ticket..).map(|(&ticket, game)| (ticket, &self.open[game]))
    }

    pub(super) fn tickets_after(&self, ticket: u64) -> u64 {
        self.tickets - ticket
    }

    /// Opens matches until one is on deck or none can be played. Called after every event.
    pub(super) fn top_up(&mut self, ledger: &Ledger) {
        while self.on_deck.is_none() {
            let Some(game) = self.selection.next_match() else { return };
            let id = game.id;
            self.begin(game, ledger);
            self.on_deck = self.open(id).filter(|open| open.sights.is_empty()).map(|_| id);
        }
    }

    /// Opens a match, and replays the answers that still stand if this pair has met before.
    pub(super) fn begin(&mut self, mut game: Match, ledger: &Ledger) {
        let bout = self.parted.remove(&game.items).unwrap_or_else(|| {
            self.bouts.push(Bout { game: game.clone(), last_answer: None, ties: 0, stands: true });
            BoutId(self.bouts.len() as u32 - 1)
        });
        let mut open = Open { bout, leases: Vec::new(), sights: Vec::new(), ticket: None };
        let mut answers: Vec<&Lease> = ledger.chain(self[bout].last_answer).map(|(_, lease)| lease).collect();
        self.replayed += answers.len() as u64;
        for lease in answers.iter().rev() {
            if let State::Voted { better, .. } = lease.state {
                game.vote(better);
            }
        }
        answers.sort_by_key(|lease| lease.judge);
        for lease in answers {
            match lease.state {
                State::Voted { .. } => open.sight_mut(lease.judge).turns += 1,
                State::Skipped => open.sight_mut(lease.judge).skipped_at = Some(0),
                State::Out | State::Lapsed => {}
            }
        }
        if let Some(at_node) = &mut self.at_node {
            at_node[game.id.place() as usize] = Some(bout);
        }
        self.open.insert(game.id, open);
        (self[bout].game, self[bout].stands) = (game, true);
        self.change(bout, |_| {});
    }

    /// Takes the bout at a bracket's node off the board, and returns the leases that were out on it.
    pub(super) fn part(&mut self, node: u32) -> Vec<LeaseId> {
        let Some(bout) = self.at_node.as_mut().and_then(|at_node| at_node[node as usize].take()) else {
            return Vec::new();
        };
        self[bout].stands = false;
        self.parted.insert(self[bout].game.items, bout);
        self.close(self[bout].game.id).map(|open| open.leases).unwrap_or_default()
    }

    fn close(&mut self, game: MatchId) -> Option<Open> {
        self.on_deck.take_if(|on_deck| *on_deck == game);
        let open = self.open.remove(&game)?;
        open.ticket.and_then(|ticket| self.queue.remove(&ticket));
        Some(open)
    }

    /// Changes an open bout, then finishes it or gives it its right place in the queue.
    fn change(&mut self, bout: BoutId, change: impl FnOnce(&mut Open)) {
        let game = &self.bouts[bout.0 as usize].game;
        let Some(open) = self.open.get_mut(&game.id).filter(|open| open.bout == bout) else { return };
        let held = open.leases.len();
        change(open);
        if game.wanted() == 0 {
            let game = game.clone();
            self.close(game.id);
            return self.selection.finish(game);
        }
        // When a lease ends, the match takes a new ticket: a panel judge who passed it may now be the one it needs.
        let has_spare = game.wanted() as usize > open.leases.len();
        if let Some(ticket) = open.ticket.take_if(|_| !has_spare || open.leases.len() < held) {
            self.queue.remove(&ticket);
        }
        if has_spare && open.ticket.is_none() {
            self.tickets += 1;
            open.ticket = Some(self.tickets);
            self.queue.insert(self.tickets, game.id);
        }
    }

    pub(super) fn lend(&mut self, bout: BoutId, lease: LeaseId, judge: JudgeId) {
        let game = self[bout].game.id;
        self.on_deck.take_if(|on_deck| *on_deck == game);
        self.change(bout, |open| {
            open.leases.insert(open.leases.partition_point(|&other| other < lease), lease);
            open.sight_mut(judge).turns += 1;
        });
    }

    /// Ends a lease without a vote. Leases that a correction took off the board are passed over.
    pub(super) fn give_back(&mut self, bout: BoutId, lease: LeaseId, judge: JudgeId, skipped_at: Option<Millis>) {
        self.change(bout, |open| {
            if open.leases.contains(&lease) {
                open.drop_lease(lease);
                let sight = open.sight_mut(judge);
                (sight.turns, sight.skipped_at) = (sight.turns - 1, skipped_at.or(sight.skipped_at));
            }
        });
    }

    pub(super) fn vote(&mut self, bout: BoutId, lease: LeaseId, better: Contender) {
        self[bout].game.vote(better);
        self.change(bout, |open| open.drop_lease(lease));
    }

    pub(super) fn weight(&self) -> usize {
        self.bouts.len() * size_of::<Bout>() + self.open.len() * 256 + self.selection.weight()
    }
}

impl Index<BoutId> for Board {
    type Output = Bout;

    fn index(&self, bout: BoutId) -> &Bout {
        &self.bouts[bout.0 as usize]
    }
}

impl IndexMut<BoutId> for Board {
    fn index_mut(&mut self, bout: BoutId) -> &mut Bout {
        &mut self.bouts[bout.0 as usize]
    }
}
