//! Uploaded images, audio, video and PDFs. An upload's name is random, so it gives nothing away and cannot be guessed.

use std::sync::Arc;

use uuid::Uuid;

use super::{Error, Result, Service};
use crate::items::UPLOAD_PREFIX;
use crate::media::{self, Rendition, Size, Sniffed, Unfit};
use crate::store::PIECE_BYTES;

pub(crate) const MAX_MEDIA_BYTES: usize = 20 << 20;
/// For all pictures that are open at once. One that needs more is opened alone.
pub(super) const PICTURE_MIB: u32 = 160;
const NO_SUCH_UPLOAD: Error = Error::NotFound("upload");

/// What to do with a picture that cannot be decoded.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum IfDamaged {
    Refuse,
    /// A rig may still make sense of it.
    Keep,
}

/// What stands for a picture at some size.
pub(crate) enum Shown {
    Rendition { length: usize },
    Original,
}

/// As the store takes them. An empty thumbnail records that none can be made, so that it is not tried again.
fn stored(rendered: &std::result::Result<Vec<Rendition>, Unfit>) -> Vec<(&str, &[u8])> {
    match rendered {
        Ok(renditions) => renditions.iter().map(|Rendition { size, bytes }| (size.name(), &bytes[..])).collect(),
        Err(_) => vec![(Size::Thumbnail.name(), &[])],
    }
}

impl Service {
    /// Stores a file, and returns its `media_url`. Its bytes decide its type.
    pub(crate) async fn upload(&self, bytes: Vec<u8>, if_damaged: IfDamaged) -> Result<String> {
        let name = match media::sniff(&bytes) {
            Sniffed::Shown(ending) => format!("{}.{ending}", Uuid::new_v4().simple()),
            Sniffed::Unshown(why) => return Err(Error::Invalid(why)),
            Sniffed::Other => {
                return Err(Error::Invalid(format!(
                    "the file must be an image, audio or video, or a PDF: {}",
                    media::endings()
                )));
            }
        };
        let bytes = Arc::new(bytes);
        let rendered = if media::has_renditions(&name) { self.render(bytes.clone()).await? } else { Ok(Vec::new()) };
        match &rendered {
            Err(Unfit::Damaged) if if_damaged == IfDamaged::Keep => {}
            Err(unfit) => return Err(Error::Invalid(unfit.to_string())),
            Ok(_) => {}
        }
        self.catalog().put_media(&name, self.now(), &bytes, &stored(&rendered)).await?;
        Ok(format!("{UPLOAD_PREFIX}{name}"))
    }

    async fn render(&self, bytes: Arc<Vec<u8>>) -> Result<std::result::Result<Vec<Rendition>, Unfit>> {
        let header = bytes.clone();
        let mib = match self.compute(move || media::memory_needed(&header)).await? {
            Ok(memory) => ((memory >> 20) as u32).min(PICTURE_MIB),
            Err(unfit) => return Ok(Err(unfit)),
        };
        let memory = self.picture_memory.clone().acquire_many_owned(mib).await;
        self.compute(move || (media::render(&bytes), memory).0).await
    }

    pub(crate) async fn media_length(&self, name: &str) -> Result<usize> {
        let length = if name.contains('\0') { None } else { self.catalog().media_length(name).await? };
        length.ok_or(NO_SUCH_UPLOAD)
    }

    /// An upload's bytes from `start` on: at least one, and at most [`PIECE_BYTES`].
    pub(crate) async fn media_from(&self, name: &str, start: usize) -> Result<Vec<u8>> {
        let piece = self.catalog().media_piece(name, start / PIECE_BYTES).await?;
        let mut piece = piece.filter(|piece| piece.len() > start % PIECE_BYTES).ok_or(NO_SUCH_UPLOAD)?;
        piece.drain(..start % PIECE_BYTES);
        Ok(piece)
    }

    /// Finds a picture's rendition, and makes those of an upload from before there were any.
    pub(crate) async fn find_rendition(&self, name: &str, size: Size) -> Result<Shown> {
        if name.contains('\0') || !media::has_renditions(name) {
            return Ok(Shown::Original);
        }
        let mut found = self.catalog().renditions(name).await?;
        if found.is_empty() {
            found = self.render_late(name).await?;
        }
        match found.iter().find(|(own, _)| own == size.name()) {
            _ if found.iter().all(|&(_, length)| length == 0) => {
                Err(Error::Invalid("the picture is damaged or too large to show; upload it again as a JPEG".to_owned()))
            }
            Some(&(_, length)) => Ok(Shown::Rendition { length: length as usize }),
            None => Ok(Shown::Original),
        }
    }

    async fn render_late(&self, name: &str) -> Result<Vec<(String, i32)>> {
        let length = self.media_length(name).await?;
        // All judges of a job ask for the same pictures at once.
        let _turn = self.rendering_late.lock().await;
        if self.catalog().renditions(name).await?.is_empty() {
            let mut bytes = Vec::with_capacity(length);
            while bytes.len() < length {
                bytes.extend(self.media_from(name, bytes.len()).await?);
            }
            self.catalog().put_renditions(name, &stored(&self.render(Arc::new(bytes)).await?)).await?;
        }
        Ok(self.catalog().renditions(name).await?)
    }

    pub(crate) async fn rendition(&self, name: &str, size: Size, length: usize) -> Result<Vec<u8>> {
        self.catalog().rendition(name, size.name(), length).await?.ok_or(NO_SUCH_UPLOAD)
    }
}
