//! The form's fields, and the items that they mean.

use std::collections::{BTreeMap, HashMap};
use std::convert::Infallible;
use std::str::FromStr;

use axum::http::{HeaderMap, header};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use uuid::Uuid;

use crate::http::{MAX_LIST_BYTES, Problem};
use crate::items::{self, Builder, Item, ItemList, Overrides, Reading};
use crate::service::{Error, MAX_MEDIA_BYTES, Service};

/// The fields, besides `header`, that say how to read the list.
pub(super) const OVERRIDES: [&str; 5] = ["id_column", "label_column", "separator", "encoding", "sheet"];

/// A file's name and bytes.
pub(super) type File = (String, Vec<u8>);

#[derive(Default)]
pub(super) struct Draft {
    fields: HashMap<String, String>,
    /// A list that came as a file.
    pub(super) list_file: Option<File>,
    /// Each upload's `media_url` and file name.
    pub(super) uploads: Vec<(String, String)>,
    /// The columns that are ticked for the card.
    pub(super) show: Vec<String>,
}

impl Draft {
    pub(super) fn blank() -> Self {
        let once = Uuid::new_v4().to_string();
        let defaults = [
            ("want", "winner"),
            ("picks", "3"),
            ("groups", "Top 20%, Middle 30%, Rest 50%"),
            ("panel_size", "1"),
            ("confidence", "95"),
            ("error_percent", "10"),
            ("once", &once),
        ];
        Self { fields: defaults.map(|(name, value)| (name.to_owned(), value.to_owned())).into(), ..Self::default() }
    }

    /// The draft, and the files that came with it.
    pub(super) async fn read(headers: &HeaderMap, body: Vec<u8>) -> Result<(Self, Vec<File>), Problem> {
        let unreadable = |error: multer::Error| Problem::invalid(format!("the form cannot be read: {error}"));
        let content_type = headers.get(header::CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
        let body = futures_util::stream::iter([Ok::<Vec<u8>, Infallible>(body)]);
        let mut parts = multer::Multipart::new(body, multer::parse_boundary(content_type).map_err(unreadable)?);
        let (mut draft, mut files) = (Self::default(), Vec::new());
        while let Some(part) = parts.next_field().await.map_err(unreadable)? {
            let (name, file_name) = (part.name().unwrap_or_default().to_owned(), part.file_name().map(str::to_owned));
            let bytes = part.bytes().await.map_err(unreadable)?;
            let text = || String::from_utf8_lossy(&bytes).into_owned();
            let halves = || text().split_once(' ').map(|(first, second)| (first.to_owned(), second.to_owned()));
            match (name.as_str(), file_name) {
                (_, Some(file_name)) => files.extend((!file_name.is_empty()).then(|| (file_name, bytes.to_vec()))),
                ("show", None) => draft.show.push(text()),
                ("upload", None) => draft.uploads.extend(halves()),
                ("kept_file", None) => {
                    draft.list_file = halves().and_then(|(bytes, name)| Some((name, BASE64.decode(bytes).ok()?)))
                }
                _ => drop(draft.fields.insert(name, text())),
            }
        }
        if !draft.field("remove_files").is_empty() {
            (draft.list_file, draft.uploads, files) = Default::default();
        }
        Ok((draft, files))
    }

    pub(super) fn field(&self, name: &str) -> &str {
        self.fields.get(name).map_or("", String::as_str)
    }

    pub(super) fn filled(&self, name: &str) -> Option<String> {
        Some(self.field(name).trim()).filter(|text| !text.is_empty()).map(str::to_owned)
    }

    /// The list file as a field's value. A browser forgets a chosen file, so without a script the page carries it.
    pub(super) fn kept_file(&self) -> Option<String> {
        let (name, bytes) = self.list_file.as_ref().filter(|_| self.field("scripted").is_empty())?;
        Some(format!("{} {name}", BASE64.encode(bytes)))
    }

    pub(super) fn key(&self) -> Option<String> {
        self.field("once").parse::<Uuid>().ok().map(|once| format!("form-{once}"))
    }

    /// Uploads a file if it is media, and otherwise takes it for the list.
    pub(super) async fn take_file(&mut self, service: &Service, name: &str, bytes: Vec<u8>) -> Result<(), Error> {
        let is_svg = name.to_lowercase().ends_with(".svg");
        let is_media = self.field("action") == "upload"
            || is_svg
            || infer::is_image(&bytes)
            || infer::is_audio(&bytes)
            || infer::is_video(&bytes);
        let limit = if is_media { MAX_MEDIA_BYTES } else { MAX_LIST_BYTES };
        if bytes.len() > limit {
            return Err(Error::Invalid(format!("it is over {} MiB; choose a smaller file", limit >> 20)));
        }
        if is_media {
            self.uploads.push((service.upload(&bytes).await?, name.to_owned()));
        } else {
            self.list_file = Some((name.to_owned(), bytes));
        }
        Ok(())
    }

    /// The list with the uploads, or `None` if there is neither.
    pub(super) fn items(&self) -> Option<Result<Reading, String>> {
        let [id_column, label_column, separator, encoding, sheet] = OVERRIDES.map(|name| self.filled(name));
        let overrides = Overrides {
            header: self.field("header").parse().ok(),
            id_column,
            label_column,
            separator,
            encoding,
            sheet,
            ..Overrides::default()
        };
        let read = |bytes: &[u8]| items::read(bytes, &overrides).map_err(|why| why.0);
        let listed = match (&self.list_file, self.filled("list")) {
            (Some((name, _)), Some(_)) => {
                Err(format!("there is both a pasted list and the file {name}; remove one of them"))
            }
            (Some((_, bytes)), None) => read(bytes),
            (None, Some(_)) => read(self.field("list").as_bytes()),
            (None, None) if self.uploads.is_empty() => return None,
            (None, None) => Ok(Reading { items: ItemList::default(), notes: Vec::new(), columns: Vec::new() }),
        };
        Some(listed.and_then(|reading| Ok(Reading { items: self.with_uploads(reading.items)?, ..reading })))
    }

    /// Gives each upload to the listed item of its name, with or without the ending. The rest become items.
    fn with_uploads(&self, listed: ItemList) -> Result<ItemList, String> {
        if self.uploads.is_empty() {
            return Ok(listed);
        }
        let (mut unclaimed, mut by_stem) = (BTreeMap::new(), HashMap::new());
        for (url, name) in &self.uploads {
            let mut ids = [name.clone()].into_iter().chain((2..).map(|copy: u32| format!("{name} ({copy})")));
            let id = ids.find(|id| !unclaimed.contains_key(id)).unwrap_or_default();
            by_stem.entry(name.rsplit_once('.').map_or(&name[..], |(stem, _)| stem)).or_insert_with(|| id.clone());
            unclaimed.insert(id, url.clone());
        }
        let mut builder = Builder::new(|place| format!("item {place}"));
        for (place, item) in (1..).zip(listed.iter()) {
            let upload = unclaimed.remove(&item.id).or_else(|| unclaimed.remove(by_stem.get(item.id.as_str())?));
            builder.push(place, Item { media_url: upload.or(item.media_url), ..item })?;
        }
        for (place, (id, url)) in (listed.len() as usize + 1..).zip(unclaimed) {
            builder.push(place, Item { media_url: Some(url), ..Item::named(id) })?;
        }
        builder.finish()
    }

    pub(super) fn number<T: FromStr + PartialOrd>(
        &self,
        name: &str,
        range: std::ops::RangeInclusive<T>,
        complaint: &str,
    ) -> Result<T, String> {
        self.field(name).trim().parse().ok().filter(|number| range.contains(number)).ok_or_else(|| complaint.to_owned())
    }
}
