//! From a picture's file to its pixels, within limits on their number and on memory.

use std::io::Cursor;

use image::codecs::png::PngDecoder;
use image::codecs::webp::WebPDecoder;
use image::metadata::Orientation;
use image::{ColorType, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

/// The largest photos of phones have 200 million.
const MAX_PIXELS: u64 = 210_000_000;
/// What those take.
const MAX_MEMORY: u64 = 3 * MAX_PIXELS;

/// Why a picture has no renditions.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unfit {
    #[error("the picture has too many pixels to open; scale it down to 50 megapixels")]
    TooLarge,
    #[error("the picture is damaged; export it again as JPEG or PNG")]
    Damaged,
}

impl From<ImageError> for Unfit {
    fn from(error: ImageError) -> Self {
        if matches!(error, ImageError::Limits(_)) { Self::TooLarge } else { Self::Damaged }
    }
}

pub(super) struct Picture {
    /// Always RGB or RGBA of 8 bits, and not yet turned upright.
    pub(super) pixels: DynamicImage,
    pub(super) orientation: Orientation,
    pub(super) colour_profile: Option<Vec<u8>>,
    pub(super) is_jpeg: bool,
    /// It may move, which a rendition would not, and it has no metadata that could tell a place.
    pub(super) is_best_as_it_is: bool,
}

/// The decoder has read only the header.
fn open(bytes: &[u8]) -> Result<(impl ImageDecoder, ImageFormat, u64), Unfit> {
    let format = image::guess_format(bytes)?;
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_MEMORY);
    reader.limits(limits);
    let decoder = reader.into_decoder()?;

    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    let to_convert = if matches!(decoder.color_type(), ColorType::Rgb8 | ColorType::Rgba8) { 0 } else { 4 };
    let to_decode = match format {
        ImageFormat::Jpeg if is_progressive(bytes) => 8,
        ImageFormat::Gif | ImageFormat::WebP => 4,
        _ => 0,
    };
    let memory = pixels.saturating_mul(u64::from(decoder.color_type().bytes_per_pixel()) + to_convert + to_decode);
    match pixels {
        0 => Err(Unfit::Damaged),
        _ if pixels > MAX_PIXELS || memory > MAX_MEMORY => Err(Unfit::TooLarge),
        _ => Ok((decoder, format, memory)),
    }
}

/// Such a JPEG is held whole as coefficients before any pixel is known.
fn is_progressive(jpeg: &[u8]) -> bool {
    let mut at = 2;
    while let Some(&[0xFF, marker, high, low]) = jpeg.get(at..at + 4) {
        match marker {
            0xC0 | 0xC1 => return false,
            0xC2 => return true,
            0xFF => at += 1,
            _ => at += 2 + usize::from(u16::from_be_bytes([high, low])),
        }
    }
    true
}

/// The decoders are not ours, and a damaged file must not take a request down with it.
pub(super) fn guarded<T>(work: impl FnOnce() -> Result<T, Unfit>) -> Result<T, Unfit> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or(Err(Unfit::Damaged))
}

/// About the bytes that making a picture's renditions takes, from its header alone.
pub(crate) fn memory_needed(bytes: &[u8]) -> Result<u64, Unfit> {
    guarded(|| open(bytes).map(|(.., memory)| memory))
}

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, Unfit> {
    let (mut decoder, format, _) = open(bytes)?;
    let may_move = match format {
        ImageFormat::Gif => true,
        ImageFormat::Png => PngDecoder::new(Cursor::new(bytes))?.is_apng()?,
        ImageFormat::WebP => WebPDecoder::new(Cursor::new(bytes))?.has_animation(),
        _ => false,
    };
    let has_metadata =
        || [&b"eXIf"[..], b"EXIF", b"xmpmeta"].iter().any(|mark| bytes.windows(mark.len()).any(|it| it == *mark));
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let colour_profile = decoder.icc_profile().ok().flatten();
    let pixels = match DynamicImage::from_decoder(decoder)? {
        pixels if pixels.color().has_alpha() => pixels.into_rgba8().into(),
        pixels => pixels.into_rgb8().into(),
    };
    let is_jpeg = format == ImageFormat::Jpeg;
    Ok(Picture { pixels, orientation, colour_profile, is_jpeg, is_best_as_it_is: may_move && !has_metadata() })
}
