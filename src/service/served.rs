//! What came of a judge's command, and how a reply shows it.

use std::sync::Arc;

use super::Result;
use super::request::Turn;
use crate::cases::{Case, CaseList};
use crate::items::{Item, ItemList};
use crate::job::{Access, Command, Offer, Outcome};
use crate::numbers::ItemNumber;
use crate::wire::{self, ComparisonId, Status};

/// The most bytes of items in one reply.
const MAX_REPLY_BYTES: usize = 8 << 20;

/// What a desk hands back. The items are looked up afterwards, so that the desk is free for the next request.
pub(super) struct Served {
    pub(super) status: Status,
    pub(super) answered: u64,
    pub(super) answers_left: Option<u32>,
    pub(super) outcomes: Vec<Outcome>,
    offers: Vec<Offered>,
    items: Arc<ItemList>,
    cases: Arc<CaseList>,
    /// The fields of `data` that even a blind job shows.
    shown: Vec<String>,
    question: Option<String>,
    measure: Option<wire::Measure>,
}

struct Offered {
    offer: Offer,
    id: ComparisonId,
    /// The items' blind codes, if the caller must not see ids.
    left_code: Option<u32>,
    right_code: Option<u32>,
}

impl Served {
    pub(super) fn by(turn: &mut Turn, command: &mut Command, access: Access) -> Result<Self> {
        if let Command::Lease { limit: count, .. } | Command::Answer { next: count, .. } = command {
            let largest = 2 * turn.live.items.largest().max(1) + turn.live.cases.largest();
            *count = (*count).min((MAX_REPLY_BYTES / largest).max(1));
        }
        let reply = turn.decide(command)?;
        let job = &turn.live.job;
        let code = |item: ItemNumber| job.blind_code(item).filter(|_| access != Access::Owner);
        let offered = |offer: Offer| Offered {
            offer,
            id: ComparisonId::of(turn.live.id, job, offer.lease),
            left_code: code(offer.left),
            right_code: code(offer.right),
        };
        Ok(Self {
            status: job.status().into(),
            answered: job.answered(),
            answers_left: reply.votes_left,
            outcomes: reply.outcomes,
            offers: reply.offers.into_iter().map(offered).collect(),
            items: turn.live.items.clone(),
            cases: turn.live.cases.clone(),
            shown: job.spec().display.show.clone(),
            question: job.spec().question.clone(),
            measure: wire::Measure::of(job.spec()),
        })
    }

    pub(super) fn has_offers(&self) -> bool {
        !self.offers.is_empty()
    }

    pub(super) fn comparisons(&self, base: &str) -> Vec<wire::Comparison> {
        self.offers.iter().map(|offered| self.comparison(offered, base)).collect()
    }

    fn comparison(&self, &Offered { offer, id, left_code, right_code }: &Offered, base: &str) -> wire::Comparison {
        let is_blind = left_code.is_some();
        let case = offer.case.map(|number| self.cases.get(number));
        // A case's data may name systems too.
        let reference = |case: &Case| if is_blind { case.shown().showing(&self.shown) } else { case.shown() };
        wire::Comparison {
            id: id.to_string(),
            case: case.as_ref().map(|case| reference(case).served_from(base)),
            left: self.side(offer.left, case.as_ref(), left_code).served_from(base),
            right: self.side(offer.right, case.as_ref(), right_code).served_from(base),
            new: offer.new.map(Into::into),
            expires_at: wire::timestamp(offer.expires_at),
            blind: is_blind,
        }
    }

    /// An item as the judge gets it.
    fn side(&self, number: ItemNumber, case: Option<&Case>, code: Option<u32>) -> Item {
        let mut item = self.items.get(number);
        if let Some(case) = case {
            item = case.output_of(item);
        }
        match code {
            Some(code) => item.blinded(code, &self.shown),
            None => item,
        }
    }

    pub(super) fn leases(&self, base: &str) -> wire::Leases {
        wire::Leases {
            status: self.status,
            question: self.question.clone(),
            measure: self.measure.clone(),
            comparisons: self.comparisons(base),
            answers_left: self.answers_left,
        }
    }
}
