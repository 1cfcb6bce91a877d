//! A job's standings. The fit runs away from the job's desk, and is kept until the votes change.

use std::sync::Arc;

use uuid::Uuid;

use super::live::KeptFit;
use super::request::Intent;
use super::{Group, Result, Service};
use crate::items::ItemList;
use crate::job::{Bin, Estimate, Job, Moment, filled};
use crate::ranking::Aim;
use crate::validation::{Invalid, require};
use crate::wire::{self, Warning};

const PAGE_ROWS: usize = 1000;
/// A page of very large items ends early.
const MAX_PAGE_BYTES: usize = 32 << 20;

/// A job's standings at one moment, with what it takes to show them.
pub(crate) struct Table {
    pub(crate) estimate: Arc<Estimate>,
    moment: Moment,
    items: Arc<ItemList>,
    /// Each with its count, also where they are set by limits.
    pub(crate) bins: Vec<Bin>,
    is_full_order: bool,
    categories: Vec<String>,
    unit: Option<String>,
    pub(crate) not_listed: u32,
}

impl Table {
    /// Only a full order has one.
    pub(crate) fn scale_reliability(&self) -> Option<f64> {
        self.is_full_order.then(|| self.estimate.scale_reliability()).flatten()
    }

    pub(crate) fn category_winners(&self, base: &str) -> Option<Vec<wire::CategoryWinner>> {
        wire::CategoryWinner::served_from(
            wire::CategoryWinner::all(&self.estimate, &self.categories, &self.items),
            base,
        )
    }

    pub(crate) fn rows_from(&self, start: usize, base: &str) -> impl Iterator<Item = wire::Standing> + Clone {
        let rows = self.estimate.rows.iter().enumerate().skip(start);
        rows.map(move |(place, row)| {
            let item = self.items.get(row.item).served_from(base);
            wire::Standing { unit: self.unit.clone(), ..wire::Standing::new(place, row, item, &self.bins) }
        })
    }

    fn page(&self, start: usize, base: &str) -> wire::Standings {
        let mut bytes = 0;
        let fitting = self.estimate.rows.iter().skip(start).take(PAGE_ROWS).take_while(|row| {
            bytes += self.items.stored_len(row.item);
            bytes <= MAX_PAGE_BYTES
        });
        let end = start + fitting.count();
        let Moment { changes, votes } = self.moment;
        wire::Standings {
            not_listed: self.not_listed,
            scale_reliability: self.scale_reliability(),
            categories: self.category_winners(base),
            next_cursor: (end < self.estimate.rows.len()).then(|| format!("{changes}-{votes}-{end}")),
            ..wire::Standings::new(&self.estimate, self.rows_from(start, base).take(end - start).collect())
        }
    }
}

/// A cursor names its moment, so any replica can fit the same votes again, and no row is missed or repeated.
fn read_cursor(cursor: &str) -> Option<(Moment, usize)> {
    let numbers: Vec<u32> = cursor.split('-').map(str::parse).collect::<std::result::Result<_, _>>().ok()?;
    let [changes, votes, start] = <[u32; 3]>::try_from(numbers).ok()?.map(|number| number as usize);
    Some((Moment { changes, votes }, start))
}

/// What a desk knows of the standings without fitting.
struct Snapshot {
    moment: Moment,
    frozen: Option<Arc<Estimate>>,
    kept: KeptFit,
    items: Arc<ItemList>,
    bins: Vec<Bin>,
    is_full_order: bool,
    categories: Vec<String>,
    unit: Option<String>,
    items_left: u32,
}

impl Service {
    pub(crate) async fn standings(
        &self,
        id: Uuid,
        group: Option<Group>,
        cursor: Option<&str>,
        base: &str,
    ) -> Result<wire::Standings> {
        let (moment, start) = cursor.map(|cursor| read_cursor(cursor).ok_or(Invalid::Cursor)).transpose()?.unzip();
        let table = self.table_at(id, group, moment).await?;
        let base = base.to_owned();
        Ok(tokio::task::spawn_blocking(move || table.page(start.unwrap_or(0), &base)).await?)
    }

    pub(crate) async fn standings_csv(&self, id: Uuid, group: Option<Group>) -> Result<Vec<u8>> {
        let table = self.table_of(id, group).await?;
        let warnings: Vec<Warning> = table.estimate.warnings.iter().map(Warning::from).collect();
        self.compute(move || wire::standings_csv(table.rows_from(0, ""), &warnings)).await
    }

    pub(crate) async fn table(&self, id: Uuid) -> Result<Table> {
        self.table_of(id, None).await
    }

    /// With a group, by the votes on its cases alone.
    pub(crate) async fn table_of(&self, id: Uuid, group: Option<Group>) -> Result<Table> {
        self.table_at(id, group, None).await
    }

    async fn table_at(&self, id: Uuid, group: Option<Group>, wanted: Option<Moment>) -> Result<Table> {
        let snapshot = self.desks.submit(id, Intent::Read, |turn| {
            let job = &turn.live.job;
            Ok(Snapshot {
                moment: job.moment(),
                frozen: job.final_estimate().cloned(),
                kept: turn.live.kept_fit.clone(),
                items: turn.live.items.clone(),
                bins: job.spec().method.bins().to_vec(),
                is_full_order: job.spec().method.aim() == Aim::Order,
                categories: job.spec().categories.names(),
                unit: job.spec().unit.clone(),
                items_left: job.items_left(),
            })
        });
        let Snapshot { moment: now, frozen, kept, items, bins, is_full_order, categories, unit, items_left } =
            snapshot.await?;
        let moment = wanted.unwrap_or(now);
        let can_be_seen = moment.changes == now.changes && moment.votes <= now.votes;
        require(can_be_seen, Invalid::CursorOutdated)?;

        let (moment, estimate) = match (group, frozen.filter(|_| moment == now)) {
            (Some(group), _) => (moment, self.fit_group(id, group, moment).await?),
            (None, Some(estimate)) => (moment, estimate),
            (None, None) => self.fit(id, &kept, moment, wanted.is_some()).await?,
        };
        if moment.changes != now.changes {
            // The fit may have items that this snapshot has not.
            require(wanted.is_none(), Invalid::CursorOutdated)?;
            return Box::pin(self.table_at(id, None, None)).await;
        }
        let not_listed = items_left.saturating_sub(estimate.rows.len() as u32);
        let bins = filled(bins, &estimate);
        Ok(Table { estimate, moment, items, bins, is_full_order, categories, unit, not_listed })
    }

    async fn fit_group(&self, id: Uuid, group: Group, moment: Moment) -> Result<Arc<Estimate>> {
        let cases = self.case_list(id).await?;
        let as_it_was = move |job: &Job, _: &Arc<ItemList>| {
            require(job.moment().changes == moment.changes, Invalid::CursorOutdated)?;
            Result::Ok(job.fit_input(moment.votes)?)
        };
        let votes = self.inspect(id, as_it_was).await??;
        let fit = move || {
            let members = group.members(&cases)?;
            Ok(Arc::new(votes.on_cases(|case| members.binary_search(&case).is_ok()).estimate()))
        };
        self.compute(fit).await?
    }

    /// A fit of the votes at `moment`, or unless it must be exact, of any since. Callers wait for one fit together.
    async fn fit(&self, id: Uuid, kept: &KeptFit, moment: Moment, is_exact: bool) -> Result<(Moment, Arc<Estimate>)> {
        let mut kept = kept.clone().lock_owned().await;
        if let Some(fit) = kept.clone().filter(|(at, _)| *at == moment || !is_exact && *at > moment) {
            return Ok(fit);
        }
        let fit_input = self.inspect(id, move |job, _| {
            let at = if is_exact { Moment { votes: moment.votes, ..job.moment() } } else { job.moment() };
            job.fit_input(at.votes).map(|fit_input| (at, fit_input))
        });
        let (at, fit_input) = fit_input.await??;
        // The lock goes along, so that a caller who hangs up neither wastes the fit nor lets a second one start.
        self.compute(move || kept.insert((at, Arc::new(fit_input.estimate()))).clone()).await
    }
}
