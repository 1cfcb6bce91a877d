//! What the owner's pages call an entry, in their words and in their links.

use std::sync::Arc;

use axum::http::HeaderMap;

use crate::items::ItemList;
use crate::numbers::ItemNumber;
use crate::service::Error;
use crate::web::job_page::is_hidden;
use crate::web::layout::Site;
use crate::wire;

#[derive(Clone)]
pub(in crate::web) struct Naming {
    pub(in crate::web) items: Arc<ItemList>,
    /// A blind job's number for each item.
    codes: Arc<[u32]>,
    /// Whether the owner must not learn which number is which.
    pub(in crate::web) is_masked: bool,
}

impl Naming {
    pub(in crate::web) async fn load(site: &Site, job: &wire::Job, headers: &HeaderMap) -> Result<Self, Error> {
        let is_masked = job.blind && is_hidden(job, headers);
        let naming = move |job: &crate::job::Job, items: &Arc<ItemList>| Self {
            items: items.clone(),
            codes: job.blind_codes(),
            is_masked,
        };
        site.service().inspect(job.id, naming).await
    }

    /// What stands for an entry in a link or a form. In a blind job, its place in the list would give it away.
    pub(in crate::web) fn key(&self, item: ItemNumber) -> u32 {
        self.codes.get(item.index()).copied().unwrap_or(item.0)
    }

    pub(in crate::web) fn find(&self, key: u32) -> Result<ItemNumber, Error> {
        let item = ItemNumber::all(self.items.len()).find(|&item| self.key(item) == key);
        item.ok_or(Error::NotFound("entry"))
    }

    pub(in crate::web) fn name(&self, item: ItemNumber) -> String {
        match self.codes.get(item.index()) {
            Some(code) if self.is_masked => format!("No. {code}"),
            Some(code) => format!("{} (judged as No. {code})", self.items.get(item).name()),
            None => self.items.get(item).name().to_owned(),
        }
    }
}
