//! What pages show of a picture: smaller, upright, in sRGB, and made from its pixels alone, so with no metadata.

use fast_image_resize::images::{Image, ImageRef};
use fast_image_resize::{FilterType, PixelType, ResizeAlg, ResizeOptions, Resizer};
use image::codecs::png::PngEncoder;
use image::{DynamicImage, RgbImage, RgbaImage};
use jpeg_encoder::{ColorType, Encoder};
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};
use serde::Deserialize;
use utoipa::ToSchema;

use super::decode::{Unfit, decode, guarded};

/// Browsers draw no longer side.
const MAX_SIDE: f64 = 16_000.0;
/// Each is tried in turn until a JPEG is small enough.
const QUALITIES: [u8; 3] = [84, 72, 60];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Size {
    Thumbnail,
    Screen,
    Zoom,
}

impl Size {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Thumbnail => "thumbnail",
            Self::Screen => "screen",
            Self::Zoom => "zoom",
        }
    }

    /// An area and not a side, so that a panorama or a long screenshot stays legible.
    fn max_pixels(self) -> f64 {
        match self {
            Self::Thumbnail => 30e3,
            Self::Screen => 1.5e6,
            Self::Zoom => 6e6,
        }
    }

    fn max_bytes(self) -> usize {
        match self {
            Self::Thumbnail => 25_000,
            Self::Screen => 280_000,
            Self::Zoom => 3_000_000,
        }
    }
}

pub(crate) struct Rendition {
    pub(crate) size: Size,
    /// A JPEG or a PNG.
    pub(crate) bytes: Vec<u8>,
}

/// All sizes, or only the thumbnail of a picture that is best shown as it is.
pub(crate) fn render(bytes: &[u8]) -> Result<Vec<Rendition>, Unfit> {
    guarded(|| {
        let picture = decode(bytes)?;
        let mut pixels = shrunk(picture.pixels, Size::Zoom.max_pixels())?;
        if let Some(profile) = &picture.colour_profile {
            pixels = in_srgb(&pixels, profile).unwrap_or(pixels);
        }
        pixels.apply_orientation(picture.orientation);

        let sizes: &[Size] =
            if picture.is_best_as_it_is { &[Size::Thumbnail] } else { &[Size::Zoom, Size::Screen, Size::Thumbnail] };
        let mut renditions = Vec::new();
        for &size in sizes {
            pixels = shrunk(pixels, size.max_pixels())?;
            // Drawings and screenshots keep their sharp edges and their transparency, where that is affordable.
            let lossless =
                (!picture.is_jpeg).then(|| png(&pixels)).transpose()?.filter(|png| png.len() <= size.max_bytes());
            renditions.push(Rendition { size, bytes: lossless.map_or_else(|| jpeg(&pixels, size.max_bytes()), Ok)? });
        }
        Ok(renditions)
    })
}

fn with_bytes(like: &DynamicImage, width: u32, height: u32, bytes: Vec<u8>) -> Option<DynamicImage> {
    match like.color().has_alpha() {
        true => RgbaImage::from_raw(width, height, bytes).map(Into::into),
        false => RgbImage::from_raw(width, height, bytes).map(Into::into),
    }
}

fn area(pixels: &DynamicImage) -> f64 {
    f64::from(pixels.width()) * f64::from(pixels.height())
}

fn shrunk(pixels: DynamicImage, max_pixels: f64) -> Result<DynamicImage, Unfit> {
    let longest = f64::from(pixels.width().max(pixels.height()));
    let scale = (max_pixels / area(&pixels)).sqrt().min(MAX_SIDE / longest);
    if scale >= 1.0 {
        return Ok(pixels);
    }
    let [width, height] = [pixels.width(), pixels.height()].map(|side| ((f64::from(side) * scale) as u32).max(1));
    let layout = if pixels.color().has_alpha() { PixelType::U8x4 } else { PixelType::U8x3 };
    let source =
        ImageRef::new(pixels.width(), pixels.height(), pixels.as_bytes(), layout).map_err(|_| Unfit::Damaged)?;
    let mut target = Image::new(width, height, layout);
    let options = ResizeOptions::new().resize_alg(ResizeAlg::Convolution(FilterType::CatmullRom));
    Resizer::new().resize(&source, &mut target, &options).map_err(|_| Unfit::Damaged)?;
    with_bytes(&pixels, width, height, target.into_vec()).ok_or(Unfit::Damaged)
}

/// `None` if the profile cannot be read, or is not for RGB.
fn in_srgb(pixels: &DynamicImage, profile: &[u8]) -> Option<DynamicImage> {
    let profile =
        ColorProfile::new_from_slice(profile).ok().filter(|profile| profile.color_space == DataColorSpace::Rgb)?;
    let layout = if pixels.color().has_alpha() { Layout::Rgba } else { Layout::Rgb };
    let transform =
        profile.create_transform_8bit(layout, &ColorProfile::new_srgb(), layout, TransformOptions::default()).ok()?;
    let mut converted = vec![0; pixels.as_bytes().len()];
    transform.transform(pixels.as_bytes(), &mut converted).ok()?;
    with_bytes(pixels, pixels.width(), pixels.height(), converted)
}

fn png(pixels: &DynamicImage) -> Result<Vec<u8>, Unfit> {
    let mut bytes = Vec::new();
    pixels.write_with_encoder(PngEncoder::new(&mut bytes))?;
    Ok(bytes)
}

/// Gives up quality first, and then pixels, until it fits.
fn jpeg(pixels: &DynamicImage, max_bytes: usize) -> Result<Vec<u8>, Unfit> {
    let opaque = pixels.as_rgba8().map(on_white);
    let rgb = opaque.as_ref().unwrap_or(pixels).as_bytes();
    let mut bytes = Vec::new();
    for quality in QUALITIES {
        bytes.clear();
        // The encoder of `image` takes several times as long, and cannot halve the resolution of the colours.
        let encoder = Encoder::new(&mut bytes, quality);
        encoder
            .encode(rgb, pixels.width() as u16, pixels.height() as u16, ColorType::Rgb)
            .map_err(|_| Unfit::Damaged)?;
        if bytes.len() <= max_bytes {
            return Ok(bytes);
        }
    }
    let affordable = 0.9 * area(pixels) * max_bytes as f64 / bytes.len() as f64;
    jpeg(&shrunk(pixels.clone(), affordable)?, max_bytes)
}

fn on_white(pixels: &RgbaImage) -> DynamicImage {
    let blend = |x: u32, y: u32| {
        let [red, green, blue, alpha] = pixels[(x, y)].0.map(u16::from);
        image::Rgb([red, green, blue].map(|colour| ((colour * alpha) / 255 + 255 - alpha) as u8))
    };
    RgbImage::from_fn(pixels.width(), pixels.height(), blend).into()
}
