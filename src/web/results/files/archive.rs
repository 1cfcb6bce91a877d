//! A zip of uploads, which is sent as it is made. It holds a few pieces in memory, however many files it has.

use std::io::{self, Write};
use std::sync::Arc;

use axum::body::Body;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use parking_lot::Mutex;
use tokio::sync::mpsc;
use zip::write::SimpleFileOptions;
use zip::{DateTime, ZipWriter};

use crate::items::{Item, ItemList};
use crate::media;
use crate::numbers::ItemNumber;
use crate::service::{Service, Version};

/// File systems take 255 bytes, and a character has up to four.
const MOST_NAME_CHARS: usize = 55;
const LEFT_OUT: &str = "left-out.txt";

/// What has been written, and not sent yet.
#[derive(Clone, Default)]
struct Unsent(Arc<Mutex<Vec<u8>>>);

impl Write for Unsent {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Its place comes first, so it is distinct, and no name that a system keeps for itself. The upload gives the ending.
fn file_name(place: usize, of: usize, item: &Item, upload: &str) -> String {
    let name = item.name();
    let stem = name.rsplit_once('.').filter(|_| media::content_type(name).is_some());
    let is_safe = |sign: char| sign.is_alphanumeric() || " -_.,()'&+#".contains(sign);
    let letters = stem.map_or(name, |(stem, _)| stem).chars().take(MOST_NAME_CHARS);
    let stem: String = letters.map(|sign| if is_safe(sign) { sign } else { '_' }).collect();
    let ending = upload.rsplit('.').next().unwrap_or_default();
    format!("{place:0width$} {}.{ending}", stem.trim_matches([' ', '.']), width = of.to_string().len())
}

fn options(at: Timestamp) -> SimpleFileOptions {
    let at = TimeZone::UTC.to_datetime(at);
    let [month, day, hour, minute] = [at.month(), at.day(), at.hour(), at.minute()].map(|part| part as u8);
    let time = DateTime::from_date_and_time(at.year() as u16, month, day, hour, minute, 0).unwrap_or_default();
    // Media hardly shrink, but some readers can tell where a streamed file ends only if it is deflated.
    SimpleFileOptions::default().compression_level(Some(1)).last_modified_time(time)
}

/// These items' uploads, byte for byte as they came, and dated `at`.
pub(super) fn stream(service: Arc<Service>, items: Arc<ItemList>, numbers: Vec<ItemNumber>, at: Timestamp) -> Body {
    let (sender, mut pieces) = mpsc::channel(1);
    tokio::spawn(async move {
        // An error cuts the reply short, so that a browser does not take it for whole.
        if let Err(error) = write(&service, &items, &numbers, options(at), &sender).await {
            let _ = sender.send(Err(io::Error::other(error))).await;
        }
    });
    Body::from_stream(futures_util::stream::poll_fn(move |context| pieces.poll_recv(context)))
}

async fn write(
    service: &Service,
    items: &ItemList,
    numbers: &[ItemNumber],
    options: SimpleFileOptions,
    sender: &mpsc::Sender<io::Result<Vec<u8>>>,
) -> anyhow::Result<()> {
    let unsent = Unsent::default();
    let take = || Ok(std::mem::take(&mut *unsent.0.lock()));
    let mut zip = ZipWriter::new_stream(unsent.clone());
    let mut left_out = String::new();
    for (place, &number) in (1..).zip(numbers) {
        let item = items.get(number);
        let Some(upload) = item.upload() else {
            left_out += &format!("{place} {:?} has no uploaded file.\r\n", item.name());
            continue;
        };
        zip.start_file(file_name(place, numbers.len(), &item, upload), options)?;
        let length = service.media_length(upload).await?;
        let mut written = 0;
        while written < length {
            let piece = service.media_from(upload, Version::Original, written).await?;
            written += piece.len();
            zip.write_all(&piece)?;
            sender.send(take()).await?;
        }
    }
    if !left_out.is_empty() {
        zip.start_file(LEFT_OUT, options)?;
        zip.write_all(left_out.as_bytes())?;
    }
    zip.finish()?;
    Ok(sender.send(take()).await?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_name_keeps_its_letters_and_stays_in_its_folder() {
        let named = |name: &str| file_name(3, 12, &Item::named(name), "3f0c.jpg");
        let names = ["IMG_07.JPG", "Café v1.2", "../../etc/passwd", "C:\\con", "a\u{202e}gpj.exe\n"].map(named);
        let expected =
            ["03 IMG_07.jpg", "03 Café v1.2.jpg", "03 _.._etc_passwd.jpg", "03 C__con.jpg", "03 a_gpj.exe_.jpg"];
        assert_eq!(names, expected);
        assert!(named(&"𠀀".repeat(4000)).len() < 255);
    }
}
