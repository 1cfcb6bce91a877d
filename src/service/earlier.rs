//! What a job takes over from the one that it continues.

use std::collections::HashSet;
use std::sync::Arc;

use uuid::Uuid;

use super::{Error, Result, Service};
use crate::cases::{self, CaseList};
use crate::items::ItemList;
use crate::job::{EarlierVote, EarlierVotes, Invitee};
use crate::numbers::ItemNumber;
use crate::ranking;
use crate::validation::Invalid;

/// What it takes over besides the items.
pub(super) struct Inherited {
    pub(super) votes: EarlierVotes,
    /// Its blind numbers, which may already be on the glasses.
    pub(super) codes: Option<Vec<u32>>,
    /// Those who have personal links.
    pub(super) judges: Vec<Invitee>,
    /// That of the job which takes over.
    pub(super) round: u32,
}

/// The cases with only these items' outputs, and then the `added` ones. All keep their numbers.
fn carried_over(cases: &CaseList, items: &ItemList, added: Option<CaseList>) -> Result<CaseList> {
    if cases.len() == 0 {
        return Ok(added.unwrap_or_default());
    }
    let ids: HashSet<String> = items.iter().map(|item| item.id).collect();
    let kept = cases.iter().map(|mut case| {
        if let Some(outputs) = &mut case.outputs {
            outputs.retain(|id, _| ids.contains(id));
        }
        case
    });
    let mut list = cases::Builder::default();
    for case in kept.chain(added.iter().flat_map(CaseList::iter)) {
        list.push(case).map_err(Invalid::AddedCase)?;
    }
    Ok(list.finish().map_err(Invalid::AddedCase)?)
}

impl Service {
    /// Another job's items that were not withdrawn, the votes on them that stand, and its cases with any `added`.
    pub(super) async fn inheritance(
        &self,
        from: Uuid,
        added: Option<CaseList>,
    ) -> Result<(ItemList, Arc<CaseList>, Inherited)> {
        let inherited = self.inspect(from, |job, items| {
            let votes = job.answered() + job.spec().method.earlier_votes().votes.len() as u64;
            if job.items_left() > ranking::MAX_ITEMS || votes > ranking::MAX_VOTES.into() {
                return Err(Invalid::ContinuedTooLarge);
            }
            let kept: Vec<ItemNumber> = job.competing().collect();
            let codes = kept.iter().map(|&item| job.blind_code(item)).collect();
            let round = job.spec().round.unwrap_or(1).saturating_add(1);
            Ok((items.clone(), kept, Inherited { votes: job.all_votes(), codes, judges: job.invitees(), round }))
        });
        let (items, kept, mut taken) = match inherited.await {
            Err(Error::NotFound(_)) => return Err(Invalid::ContinuedMissing.into()),
            found => found??,
        };
        let cases = self.case_list(from).await?;
        self.compute(move || {
            let number = |item: ItemNumber| kept.binary_search(&item).ok().map(|place| ItemNumber(place as u32));
            for own in taken.judges.iter_mut().flat_map(|invitee| &mut invitee.own) {
                *own = own.iter().copied().filter_map(number).collect();
            }
            let renumbered = |vote: &EarlierVote| {
                Some(EarlierVote { winner: number(vote.winner)?, loser: number(vote.loser)?, ..*vote })
            };
            taken.votes.votes = taken.votes.votes.iter().filter_map(renumbered).collect();
            let is_unchanged = kept.len() == items.len() as usize && added.is_none();
            let items = items.only(&kept);
            let cases = if is_unchanged { cases } else { Arc::new(carried_over(&cases, &items, added)?) };
            Ok((items, cases, taken))
        })
        .await?
    }
}
