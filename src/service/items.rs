//! Changing a job's items.

use uuid::Uuid;

use super::creation::uploads;
use super::request::Intent;
use super::{Result, Service, views};
use crate::cases::CaseList;
use crate::items::{ItemList, upload_of};
use crate::job::Command;
use crate::numbers::ItemNumber;
use crate::validation::{self, Invalid, require};
use crate::wire::{self, EditRequest};

/// In all of these, `base` is the server's address as the caller knows it.
impl Service {
    pub(crate) async fn withdraw(&self, id: Uuid, item: String, base: &str) -> Result<wire::Job> {
        let item = self.number_of(id, item).await?;
        self.command(id, Command::Withdraw { item }, base).await
    }

    pub(crate) async fn restore(&self, id: Uuid, item: String, base: &str) -> Result<wire::Job> {
        let item = self.number_of(id, item).await?;
        self.command(id, Command::Restore { item }, base).await
    }

    /// Adds all of these items, or none.
    pub(crate) async fn add_items(&self, id: Uuid, added: ItemList, base: &str) -> Result<wire::Job> {
        self.inspect(id, |job, _| job.check_open_to_items()).await??;
        let cases = self.case_list(id).await?;
        let has_outputs = self.compute(move || cases.iter().any(|case| case.outputs.is_some())).await?;
        require(!has_outputs, Invalid::AddedWithoutOutputs)?;
        self.keep_uploads(id, uploads(&added, &CaseList::default())).await?;
        let view = self.desks.submit(id, Intent::Write, move |turn| {
            turn.decide(&validation::addition(&added, &turn.live.job, &turn.live.items)?)?;
            Ok(views::job(turn.live))
        });
        self.complete_view(view.await?, base).await
    }

    /// Changes what is shown of an item, also after the job's end.
    pub(crate) async fn edit_item(&self, id: Uuid, request: EditRequest, base: &str) -> Result<wire::Job> {
        require(!request.is_empty(), Invalid::NothingToEdit)?;
        let number = self.number_of(id, request.item.clone()).await?;
        let upload = request.media_url.iter().flatten().filter_map(|url| upload_of(url));
        self.keep_uploads(id, upload.map(str::to_owned).collect()).await?;
        let view = self.desks.submit(id, Intent::Write, move |turn| {
            if let Some(command) = validation::edit(&request, number, &turn.live.job, &turn.live.items)? {
                turn.decide(&command)?;
            }
            Ok(views::job(turn.live))
        });
        self.complete_view(view.await?, base).await
    }

    async fn number_of(&self, id: Uuid, item: String) -> Result<ItemNumber> {
        let items = self.inspect(id, |_, items| items.clone()).await?;
        Ok(self.compute(move || items.find(&item)).await?.ok_or(Invalid::UnknownItem("item"))?)
    }

    /// It comes before the change that needs them. If that fails, they are only kept for longer.
    async fn keep_uploads(&self, id: Uuid, names: Vec<String>) -> Result<()> {
        if !self.stores_media || names.is_empty() {
            return Ok(());
        }
        self.catalog().link_media(id, &names).await?.map_or(Ok(()), |name| Err(Invalid::UploadMissing(name).into()))
    }
}
