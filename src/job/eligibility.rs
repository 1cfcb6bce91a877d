//! The one place that says whether a judge may be given a comparison.
//!
//! A supply knows which comparisons are wanted, and what each judge has had of them. It asks here before it offers one.
//! How many a judge is given is up to their [quota](super::quota).

use super::roster::Roster;
use super::{JudgeId, Millis, Spec};
use crate::numbers::ItemNumber;

/// What one judge has had of one comparison.
#[derive(Clone, Copy, Default)]
pub(super) struct History {
    /// Their leases that are out, and their votes that stand.
    pub(super) turns: u32,
    pub(super) skipped_at: Option<Millis>,
}

impl History {
    pub(super) fn has_seen(self) -> bool {
        self.turns > 0 || self.skipped_at.is_some()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Allowed {
    AsNew,
    /// They have seen it, so another judge's vote, or their own on another pair, is worth more.
    AsRepeat,
    No,
}

/// What a job's settings say about who gets what.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// Nobody in a panel or a poll gets a comparison twice.
    has_panel: bool,
    /// How long a skipped comparison stays away from its judge, without a panel.
    rest: Millis,
}

impl Rules {
    pub(super) fn of(spec: &Spec) -> Self {
        Self { has_panel: spec.method.forbids_repeats(), rest: spec.lease_millis() }
    }

    pub(super) fn for_judge(self, judge: Option<JudgeId>, roster: &Roster, now: Millis) -> Eligibility<'_> {
        Eligibility { rules: self, judge, own: judge.map_or(&[], |judge| &roster[judge].own), now }
    }

    /// The part that time does not change. A log or a transcript that breaks it is refused.
    pub(super) fn bar_for_good(self, history: History) -> bool {
        self.has_panel && history.has_seen()
    }
}

/// The rules for one judge at one moment.
#[derive(Clone, Copy)]
pub(super) struct Eligibility<'a> {
    rules: Rules,
    /// `None` for someone who has had no lease yet.
    pub(super) judge: Option<JudgeId>,
    /// The judge's own work, in order.
    own: &'a [ItemNumber],
    now: Millis,
}

impl Eligibility<'_> {
    /// Whether they may be given these two items, of which they have had `history`.
    pub(super) fn of(self, items: [u32; 2], history: History) -> Allowed {
        let is_resting = history.skipped_at.is_some_and(|skipped_at| self.now < skipped_at + self.rules.rest);
        if self.bars_for_good(items, history) || is_resting {
            Allowed::No
        } else if history.has_seen() {
            Allowed::AsRepeat
        } else {
            Allowed::AsNew
        }
    }

    /// The part of that which time does not change.
    pub(super) fn bars_for_good(self, items: [u32; 2], history: History) -> bool {
        items.into_iter().any(|item| self.owns(ItemNumber(item))) || self.rules.bar_for_good(history)
    }

    pub(super) fn owns(self, item: ItemNumber) -> bool {
        self.own.binary_search(&item).is_ok()
    }

    pub(super) fn has_own_work(self) -> bool {
        !self.own.is_empty()
    }
}
