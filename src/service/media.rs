//! Uploaded images, audio, video and PDFs. An upload's name is random, so it gives nothing away and cannot be guessed.

use uuid::Uuid;

use super::{Error, Result, Service};
use crate::items::UPLOAD_PREFIX;
use crate::media::{self, Sniffed};

pub(crate) const MAX_MEDIA_BYTES: usize = 20 << 20;
const KEPT_UNUSED_MILLIS: i64 = 24 * 3600 * 1000;

impl Service {
    /// Stores a file, and returns its `media_url`. Its bytes decide its type.
    pub(crate) async fn upload(&self, bytes: &[u8]) -> Result<String> {
        let name = match media::sniff(bytes) {
            Sniffed::Shown(ending) => format!("{}.{ending}", Uuid::new_v4().simple()),
            Sniffed::Unshown(why) => return Err(Error::Invalid(why)),
            Sniffed::Other => {
                return Err(Error::Invalid(format!(
                    "the file must be an image, audio or video, or a PDF: {}",
                    media::endings()
                )));
            }
        };
        self.catalog().put_media(&name, self.now(), bytes).await?;
        Ok(format!("{UPLOAD_PREFIX}{name}"))
    }

    /// An upload's length, and up to `length` of its bytes from `start`.
    pub(crate) async fn media(&self, name: &str, start: usize, length: usize) -> Result<(usize, Vec<u8>)> {
        let (start, length) = (start.min(MAX_MEDIA_BYTES) as i32, length.min(MAX_MEDIA_BYTES) as i32);
        let found = if name.contains('\0') { None } else { self.catalog().media(name, start, length).await? };
        found.map(|(total, bytes)| (total as usize, bytes)).ok_or(Error::NotFound("upload"))
    }

    pub(super) async fn purge_media(&self) -> Result<()> {
        Ok(self.catalog().purge_media(self.now() - KEPT_UNUSED_MILLIS).await?)
    }
}
