//! A job's cases with their votes and notes.

use std::collections::HashMap;
use std::sync::Arc;

use uuid::Uuid;

use super::{Result, Service};
use crate::cases::CaseList;
use crate::items::ItemList;
use crate::job::{Job, LeaseId};
use crate::numbers::{CaseNumber, ItemNumber};
use crate::validation::{Invalid, page_size, require};
use crate::wire::{self, CaseFilter};

/// A page of very large cases ends early.
const MAX_PAGE_BYTES: usize = 16 << 20;
const MOST_VOTES_A_CASE: usize = 200;

/// The cases whose `data` has a value in a field.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Group {
    pub(crate) field: String,
    pub(crate) value: String,
}

impl Group {
    /// From a request's two parameters.
    pub(crate) fn named(field: Option<String>, value: Option<String>) -> Result<Option<Self>> {
        require(field.is_some() == value.is_some(), Invalid::HalfAGroup)?;
        Ok(field.zip(value).map(|(field, value)| Self { field, value }))
    }

    /// In the order of the list. It may read every case.
    pub(super) fn members(&self, cases: &CaseList) -> Result<Vec<CaseNumber>> {
        Ok(cases.groups().members(&self.field, &self.value).ok_or(Invalid::UnknownGroup)?.to_vec())
    }
}

/// A filter in the job's numbers.
struct Wanted {
    among: Vec<CaseNumber>,
    lost_by: Option<ItemNumber>,
    voted: Option<bool>,
}

/// What the votes on one case add up to.
#[derive(Clone, Copy, Default)]
struct Tally {
    votes: usize,
    /// The wins of `lost_by`, less its losses.
    points: i32,
}

impl Wanted {
    fn of(filter: CaseFilter, items: &ItemList, cases: &CaseList) -> Result<Self> {
        let mut among = match Group::named(filter.field, filter.value)? {
            Some(group) => group.members(cases)?,
            None => CaseNumber::all(cases.len()).collect(),
        };
        if let Some(id) = &filter.case {
            let named = cases.find(id).ok_or(Invalid::UnknownCase)?;
            among.retain(|&case| case == named);
        }
        let lost_by = filter.lost_by.map(|id| items.find(&id).ok_or(Invalid::UnknownItem("lost_by"))).transpose()?;
        Ok(Self { among, lost_by, voted: filter.voted })
    }

    /// The cases that it lets through, each with its number of votes.
    fn matches(&self, job: &Job) -> Vec<(CaseNumber, usize)> {
        let mut tallies = vec![Tally::default(); job.spec().cases.len() as usize];
        for vote in job.votes_on_cases() {
            let tally = &mut tallies[vote.case.index()];
            tally.votes += 1;
            tally.points += self.lost_by.map_or(0, |item| vote.points_of(item));
        }
        let mut found: Vec<(CaseNumber, Tally)> =
            self.among.iter().map(|&case| (case, tallies[case.index()])).collect();
        found.retain(|(_, tally)| self.voted.is_none_or(|voted| voted == (tally.votes > 0)));
        found.retain(|(_, tally)| self.lost_by.is_none() || tally.points < 0);
        found.sort_by_key(|(_, tally)| tally.points);
        found.into_iter().map(|(case, tally)| (case, tally.votes)).collect()
    }
}

/// One page's cases, before their outputs and notes are read.
struct Found {
    total: usize,
    cases: Vec<(CaseNumber, usize)>,
    votes: HashMap<CaseNumber, Vec<(Option<LeaseId>, wire::CaseVote)>>,
}

fn find(job: &Job, items: &ItemList, list: &CaseList, wanted: &Wanted, start: usize, limit: usize) -> Found {
    let matches = wanted.matches(job);
    let mut bytes = 0;
    let has_room = |&(case, _): &(CaseNumber, usize)| {
        let had_room = bytes < MAX_PAGE_BYTES;
        bytes += list.stored_len(case);
        had_room
    };
    let cases: Vec<(CaseNumber, usize)> =
        matches.iter().copied().skip(start).take(limit).take_while(has_room).collect();
    let mut votes: HashMap<CaseNumber, Vec<_>> = cases.iter().map(|&(case, _)| (case, Vec::new())).collect();
    for vote in job.votes_on_cases() {
        let Some(listed) = votes.get_mut(&vote.case).filter(|listed| listed.len() < MOST_VOTES_A_CASE) else {
            continue;
        };
        let [left, right] = vote.shown.map(|item| items.get(item).id);
        let judge = vote.judge.map(str::to_owned);
        listed.push((
            vote.lease,
            wire::CaseVote {
                judge,
                left,
                right,
                winner: vote.choice.into(),
                values: vote.values.map(Into::into),
                note: None,
            },
        ));
    }
    Found { total: matches.len(), cases, votes }
}

impl Service {
    pub(crate) async fn cases(self: &Arc<Self>, id: Uuid, filter: CaseFilter, base: &str) -> Result<wire::CasePage> {
        let limit = page_size(filter.limit)?;
        let start: usize = filter.cursor.as_deref().map_or(Ok(0), str::parse).map_err(|_| Invalid::Cursor)?;
        let items = self.inspect(id, |_, items| items.clone()).await?;
        let list = self.case_list(id).await?;

        let cases = list.clone();
        let wanted = self.compute(move || Wanted::of(filter, &items, &cases)).await??;
        let cases = list.clone();
        let mut found = self.inspect(id, move |job, items| find(job, items, &cases, &wanted, start, limit)).await?;
        let mut notes =
            self.notes(id, found.votes.values().flatten().filter_map(|&(lease, _)| lease).collect()).await?;

        let base = base.to_owned();
        self.compute(move || {
            let mut judged = |&(number, vote_count): &(CaseNumber, usize)| {
                let votes = found.votes.remove(&number).unwrap_or_default().into_iter();
                let votes =
                    votes.map(|(lease, vote)| wire::CaseVote { note: lease.and_then(|it| notes.remove(&it)), ..vote });
                wire::JudgedCase { case: list.get(number).served_from(&base), votes: votes.collect(), vote_count }
            };
            let group = |(field, value, cases): (&str, &str, usize)| wire::CaseGroup {
                field: field.to_owned(),
                value: value.to_owned(),
                cases,
            };
            let end = start.saturating_add(found.cases.len());
            wire::CasePage {
                cases: found.cases.iter().map(&mut judged).collect(),
                total: found.total,
                next_cursor: (end < found.total).then(|| end.to_string()),
                groups: list.groups().iter().map(group).collect(),
            }
        })
        .await
    }
}
