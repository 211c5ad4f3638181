//! Reads a PNG or a JPEG.

use std::path::Path;

use image::{ImageFormat, RgbImage};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

use crate::scene::file::{self, FileError};

pub const ENDINGS: [&str; 3] = ["jpg", "jpeg", "png"];

/// `what` is what it is wanted as.
pub fn read(path: &Path, what: &str) -> Result<RgbImage, FileError> {
    decoded(&file::read(path, 256 << 20, what)?).map_err(|cause| FileError::new(path, cause))
}

/// On white, where it is transparent.
pub fn decoded(bytes: &[u8]) -> Result<RgbImage, String> {
    if bytes.starts_with(b"\x89PNG") {
        let image =
            image::load_from_memory_with_format(bytes, ImageFormat::Png).map_err(|error| error.to_string())?.to_rgba8();
        let on_white =
            |own: [u8; 4]| [0, 1, 2].map(|part| 255 - (u16::from(255 - own[part]) * u16::from(own[3]) / 255) as u8);
        return Ok(RgbImage::from_fn(image.width(), image.height(), |x, y| on_white(image[(x, y)].0).into()));
    }
    let mut jpeg = JpegDecoder::new(ZCursor::new(bytes));
    let pixels = jpeg.decode().map_err(|_| "it is not a whole PNG or JPEG picture of at most 16,384 pixels a side")?;
    let size = jpeg
        .info()
        .filter(|own| !pixels.is_empty() && usize::from(own.width) * usize::from(own.height) * 3 == pixels.len());
    let image = size.and_then(|own| RgbImage::from_raw(own.width.into(), own.height.into(), pixels));
    image.ok_or("its colours cannot be read; save it as a PNG".into())
}
