//! Streams a job's transcript by replaying its log a page at a time.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::mpsc;
use uuid::Uuid;

use super::error::{NO_SUCH_JOB, damaged};
use super::pages::{Pages, events};
use super::{Error, Result, Service};
use crate::items::ItemList;
use crate::transcript::{Format, Lists, Writer};

/// A reader who takes nothing for this long has gone.
const PATIENCE: Duration = Duration::from_secs(60);
const CHUNK_BYTES: usize = 64 << 10;

type Chunks = mpsc::Sender<Result<Vec<u8>>>;

impl Service {
    /// The transcript in chunks. An error in place of a chunk means that it is cut short.
    pub(crate) async fn transcript(
        self: &Arc<Self>,
        id: Uuid,
        format: Format,
    ) -> Result<mpsc::Receiver<Result<Vec<u8>>>> {
        let permit = self
            .transcripts
            .clone()
            .try_acquire_owned()
            .map_err(|_| Error::TooMany("too many transcripts are being read"))?;
        let items = self.first_items(id).await?;
        let cases = self.case_list(id).await?;
        let has_readings = self.inspect(id, |job, _| job.has_readings()).await?;
        let (sender, receiver) = mpsc::channel(4);
        let service = self.clone();
        let runtime = tokio::runtime::Handle::current();
        tokio::task::spawn_blocking(move || {
            let lists = Lists { items: &items, cases: &cases, has_readings };
            let written = runtime.block_on(service.write_transcript(id, Writer::new(id, lists, format), &sender));
            drop(permit);
            if let Err(error) = written {
                let _ = runtime.block_on(sender.send_timeout(Err(error), PATIENCE));
            }
        });
        Ok(receiver)
    }

    /// The items that a job was created with.
    async fn first_items(&self, id: Uuid) -> Result<Arc<ItemList>> {
        if let Some(items) = self.inspect(id, |job, items| (!job.has_changed_items()).then(|| items.clone())).await? {
            return Ok(items);
        }
        let stored = self.catalog().items(id).await?.ok_or(NO_SUCH_JOB)?;
        self.compute(move || Arc::new(ItemList::from_stored(stored))).await
    }

    async fn write_transcript(&self, id: Uuid, mut writer: Writer<'_>, sender: &Chunks) -> Result<()> {
        let send = async |chunk: &mut Vec<u8>| {
            sender
                .send_timeout(Ok(std::mem::take(chunk)), PATIENCE)
                .await
                .map_err(|_| Error::Overloaded("the reader is too slow"))
        };
        let mut chunk = Vec::new();
        let mut pages = Pages::of(self.catalog(), id).await?;
        while let Some(page) = pages.next().await? {
            for (at, event) in events(id, &page)? {
                for line in writer.lines(at, event).map_err(|misfit| damaged(id, misfit))? {
                    chunk.extend(line);
                    if chunk.len() >= CHUNK_BYTES {
                        send(&mut chunk).await?;
                    }
                }
            }
        }
        send(&mut chunk).await
    }
}
