use image::codecs::jpeg::JpegEncoder;
use image::codecs::png::PngEncoder;
use image::{DynamicImage, GenericImageView, ImageEncoder, Rgb, RgbImage, Rgba, RgbaImage};
use rand::{RngExt, SeedableRng};

use super::*;

fn encoded(pixels: impl Into<DynamicImage>, set: impl FnOnce(&mut JpegEncoder<&mut Vec<u8>>)) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = JpegEncoder::new_with_quality(&mut bytes, 95);
    set(&mut encoder);
    pixels.into().write_with_encoder(encoder).unwrap();
    bytes
}

fn shown(file: &[u8], size: Size) -> DynamicImage {
    let rendition = render(file).unwrap().into_iter().find(|rendition| rendition.size == size).unwrap();
    image::load_from_memory(&rendition.bytes).unwrap()
}

#[track_caller]
fn assert_near(found: Rgba<u8>, expected: [u8; 3]) {
    assert!(found.0.iter().zip(expected).all(|(found, expected)| found.abs_diff(expected) <= 4), "{found:?}");
}

#[test]
fn a_photo_is_turned_upright_and_its_metadata_is_gone() {
    // One tag, "turn it a quarter clockwise", and then what stands for a position.
    let exif = b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0 51N 4E";
    let red_on_the_left = RgbImage::from_fn(64, 32, |x, _| Rgb(if x < 32 { [255, 0, 0] } else { [0, 0, 255] }));
    let file = encoded(red_on_the_left, |encoder| encoder.set_exif_metadata(exif.to_vec()).unwrap());
    let has_metadata = |bytes: &[u8]| bytes.windows(4).any(|four| four == b"Exif" || four == b" 51N");
    assert!(has_metadata(&file) && render(&file).unwrap().iter().all(|rendition| !has_metadata(&rendition.bytes)));
    for size in [Size::Thumbnail, Size::Screen, Size::Zoom] {
        assert_eq!(shown(&file, size).dimensions(), (32, 64));
        assert_near(shown(&file, size).get_pixel(16, 8), [255, 0, 0]);
    }
}

#[test]
fn a_phones_wide_colours_are_converted() {
    let profile = moxcms::ColorProfile::new_display_p3().encode().unwrap();
    // The red of sRGB, as Display P3 writes it.
    let file =
        encoded(RgbImage::from_pixel(16, 16, Rgb([234, 51, 35])), |encoder| encoder.set_icc_profile(profile).unwrap());
    let [red, green, blue, _] = shown(&file, Size::Screen).get_pixel(8, 8).0;
    assert!(red > 250 && green < 15 && blue < 15, "{red} {green} {blue}");
}

#[test]
fn even_pure_noise_fits_the_screens_limit_on_bytes() {
    let mut dice = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let file = encoded(RgbImage::from_fn(1600, 1200, |_, _| Rgb(dice.random())), |_| {});
    let screen = render(&file).unwrap().remove(1);
    assert!(screen.size == Size::Screen && (100_000..=280_000).contains(&screen.bytes.len()));
    assert!((195..=200).contains(&shown(&file, Size::Thumbnail).width()));
}

#[test]
fn a_drawing_keeps_its_transparency_and_an_animation_is_left_as_it_is() {
    let mut file = Vec::new();
    let drawing = DynamicImage::from(RgbaImage::from_pixel(8, 8, Rgba([1, 2, 3, 4])));
    drawing.write_with_encoder(PngEncoder::new(&mut file)).unwrap();
    assert_eq!(shown(&file, Size::Screen), drawing);
    let gif = b"GIF89a\x01\0\x01\0\x80\0\0\xff\x80\0\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;";
    assert_eq!(render(gif).unwrap().iter().map(|rendition| rendition.size).collect::<Vec<_>>(), [Size::Thumbnail]);
}

#[test]
fn the_header_alone_decides_what_is_too_large() {
    let claiming = |marker: u8, width: u16, height: u16| {
        let mut file = encoded(RgbImage::new(8, 8), |_| {});
        let at = file.windows(2).position(|two| two == [0xFF, 0xC0]).unwrap();
        file[at + 1] = marker;
        file[at + 5..at + 9].copy_from_slice([height.to_be_bytes(), width.to_be_bytes()].as_flattened());
        memory_needed(&file)
    };
    assert_eq!(claiming(0xC0, 16_320, 12_240), Ok(3 * 16_320 * 12_240));
    assert_eq!(claiming(0xC0, 20_000, 20_000), Err(Unfit::TooLarge));
    assert!(claiming(0xC2, 16_320, 12_240).is_err() && claiming(0xC2, 8160, 6120).is_ok());
    assert_eq!(render(b"\xFF\xD8\xFF\xE0\0\0").err(), Some(Unfit::Damaged));
}

#[test]
fn a_url_is_a_link_if_it_is_plainly_no_picture() {
    for (url, kind) in [
        ("https://example.org/a.PDF?x=1", Some(Kind::Document)),
        ("https://example.org/", Some(Kind::Document)),
        ("https://example.mov", Some(Kind::Document)),
        ("https://example.org/a.jpeg#b", Some(Kind::Picture)),
        ("https://example.org/photos/7", None),
    ] {
        assert_eq!(Kind::of_url(url), kind, "{url}");
    }
}
