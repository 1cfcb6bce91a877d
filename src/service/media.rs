//! Uploaded images, audio and video. An upload's name is random, so it gives nothing away and cannot be guessed.

use uuid::Uuid;

use super::{Error, Result, Service};
use crate::items::UPLOAD_PREFIX;

pub(crate) const MAX_MEDIA_BYTES: usize = 20 << 20;
const KEPT_UNUSED_MILLIS: i64 = 24 * 3600 * 1000;

/// The formats that browsers show or play and that cannot carry a script. SVG can, so it is not here.
const TYPES: [(&str, &str); 16] = [
    ("jpg", "image/jpeg"),
    ("png", "image/png"),
    ("gif", "image/gif"),
    ("webp", "image/webp"),
    ("avif", "image/avif"),
    ("bmp", "image/bmp"),
    ("mp3", "audio/mpeg"),
    ("m4a", "audio/mp4"),
    ("aac", "audio/aac"),
    ("ogg", "audio/ogg"),
    ("opus", "audio/ogg"),
    ("flac", "audio/flac"),
    ("wav", "audio/wav"),
    ("mp4", "video/mp4"),
    ("mov", "video/quicktime"),
    ("webm", "video/webm"),
];

/// The content type that a file name or a URL's ending stands for.
pub(crate) fn media_type(name: &str) -> Option<&'static str> {
    let (_, ending) = name.split(['?', '#']).next()?.rsplit_once('.')?;
    TYPES.iter().find(|(known, _)| known.eq_ignore_ascii_case(ending)).map(|&(_, content_type)| content_type)
}

impl Service {
    /// Stores a file, and returns its `media_url`. Its bytes decide its type.
    pub(crate) async fn upload(&self, bytes: &[u8]) -> Result<String> {
        let name = infer::get(bytes).map(|kind| format!("{}.{}", Uuid::new_v4().simple(), kind.extension()));
        let name = name.filter(|name| media_type(name).is_some()).ok_or_else(|| {
            Error::Invalid(format!(
                "the file must be an image, audio or video: {}",
                TYPES.map(|(ending, _)| ending).join(", ")
            ))
        })?;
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
