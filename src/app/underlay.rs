//! What is in an underlay's file.

use std::path::Path;

use bevy::asset::RenderAssetUsages;
use bevy::image::{CompressedImageFormats, Image, ImageSampler, ImageType};
use glam::DVec2;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

use crate::exchange::dxf::{Plan, Stroke};
use crate::exchange::{Progress, ending};
use crate::measure::{Length, Point, polygon};
use crate::scene::Underlay;
use crate::scene::file::{self, FileError};

/// Every graphics adapter takes a picture with sides this long.
const MOST_PIXELS: usize = 2048;

/// In shares of its width, from its lower left corner.
pub struct Backdrop {
    pub strokes: Vec<Stroke>,
    /// Its size, and its pixels in red, green and blue.
    pub picture: Option<([usize; 2], Vec<u8>)>,
    pub height: f64,
    /// Where it lies until it is moved or scaled.
    pub usual: Underlay,
}

fn decoded(bytes: &[u8]) -> Result<([usize; 2], Vec<u8>), String> {
    if bytes.starts_with(b"\x89PNG") {
        let image = Image::from_buffer(
            bytes,
            ImageType::Extension("png"),
            CompressedImageFormats::NONE,
            true,
            ImageSampler::Default,
            RenderAssetUsages::default(),
        );
        let image =
            image.map_err(|error| error.to_string())?.try_into_dynamic().map_err(|error| error.to_string())?.to_rgba8();
        let on_white =
            |own: &[u8]| [0, 1, 2].map(|part| 255 - (u16::from(255 - own[part]) * u16::from(own[3]) / 255) as u8);
        return Ok((
            [image.width(), image.height()].map(|own| own as usize),
            image.chunks_exact(4).flat_map(on_white).collect(),
        ));
    }
    let mut jpeg = JpegDecoder::new(ZCursor::new(bytes));
    let pixels = jpeg.decode().map_err(|_| "it is not a whole PNG or JPEG picture of at most 16,384 pixels a side")?;
    let size = jpeg
        .info()
        .map(|own| [own.width, own.height].map(usize::from))
        .filter(|own| own[0] * own[1] * 3 == pixels.len());
    Ok((size.ok_or("its colours cannot be read; save it as a PNG")?, pixels))
}

/// Each pixel is the darkest of those that it stands for, so that thin lines are kept.
fn shrunk(([width, height], pixels): ([usize; 2], Vec<u8>)) -> ([usize; 2], Vec<u8>) {
    let step = width.max(height).div_ceil(MOST_PIXELS).max(1);
    let size = [width, height].map(|own| own.div_ceil(step));
    let mut small = vec![u8::MAX; size[0] * size[1] * 3];
    for (index, part) in pixels.into_iter().enumerate() {
        let own = &mut small[(index / 3 / width / step * size[0] + index / 3 % width / step) * 3 + index % 3];
        *own = part.min(*own);
    }
    (size, small)
}

impl Backdrop {
    pub fn read(path: &Path, progress: &Progress) -> Result<Self, FileError> {
        let (bytes, refusal) = (file::read(path, 256 << 20, "an underlay")?, |cause| FileError::new(path, cause));
        let usual = Underlay {
            file: std::path::absolute(path).unwrap_or(path.into()).display().to_string(),
            at: Point::default(),
            width: Length::METRE * 20,
        };
        if ending(path) != "dxf" {
            let (size, pixels) = shrunk(decoded(&bytes).map_err(refusal)?);
            return Ok(Self {
                strokes: Vec::new(),
                height: size[1] as f64 / size[0] as f64,
                picture: Some((size, pixels)),
                usual,
            });
        }
        let plan = Plan::read(&bytes, "", progress).map_err(refusal)?;
        let (low, high) =
            polygon::bounds(&plan.layers.values().flatten().flat_map(|own| [own.from, own.to]).collect::<Vec<_>>());
        let (width, unit) = ((high.x - low.x).max(1e-9), plan.guess(None, None).unit.mm());
        let share = |at: DVec2| (at - low) / width;
        let strokes = plan.layers.values().flatten().map(|own| Stroke {
            from: share(own.from),
            to: share(own.to),
            through: own.through.map(share),
        });
        let at = Point::from_mm(Some(low * unit).filter(|own| own.length() < 5e7).unwrap_or_default());
        let usual = Underlay { at, width: Length::from_mm((width * unit).clamp(20.0, 1e8)), ..usual };
        Ok(Self { strokes: strokes.collect(), picture: None, height: (high.y - low.y) / width, usual })
    }

    /// The end of a line that is nearest to a point in the plan, if one is within reach.
    pub fn end_near(&self, underlay: &Underlay, point: DVec2, reach_mm: f64) -> Option<Point> {
        let ends = self
            .strokes
            .iter()
            .flat_map(|own| [own.from, own.to])
            .map(|at| underlay.at.mm() + at * underlay.width.mm());
        let nearest = ends
            .filter(|at| at.distance(point) <= reach_mm)
            .min_by(|one, other| one.distance(point).total_cmp(&other.distance(point)));
        nearest.map(|at| Point::from_mm((at * 10.0).round() / 10.0))
    }
}
