//! What is in an underlay's file.

use std::path::Path;

use glam::DVec2;
use image::{Pixel, RgbImage};

use super::photo;
use crate::exchange::dxf::{Plan, Stroke};
use crate::exchange::{Progress, ending};
use crate::measure::{Length, Point, polygon};
use crate::scene::Underlay;
use crate::scene::file::{self, FileError};

/// Every graphics adapter takes a picture with sides this long.
const MOST_PIXELS: u32 = 2048;

/// In shares of its width, from its lower left corner.
pub struct Backdrop {
    pub strokes: Vec<Stroke>,
    pub picture: Option<RgbImage>,
    pub height: f64,
    /// Where it lies until it is moved or scaled.
    pub usual: Underlay,
}

/// Each pixel is the darkest of those that it stands for, so that thin lines are kept.
pub fn shrunk(picture: &RgbImage, step: u32) -> RgbImage {
    let mut small =
        RgbImage::from_pixel(picture.width().div_ceil(step), picture.height().div_ceil(step), [u8::MAX; 3].into());
    for (x, y, pixel) in picture.enumerate_pixels() {
        small[(x / step, y / step)].apply2(pixel, u8::min);
    }
    small
}

impl Backdrop {
    pub fn read(path: &Path, progress: &Progress) -> Result<Self, FileError> {
        let usual = Underlay {
            file: std::path::absolute(path).unwrap_or(path.into()).display().to_string(),
            at: Point::default(),
            width: Length::METRE * 20,
        };
        if ending(path) != "dxf" {
            let whole = photo::read(path, "an underlay")?;
            let picture = shrunk(&whole, whole.width().max(whole.height()).div_ceil(MOST_PIXELS).max(1));
            return Ok(Self {
                strokes: Vec::new(),
                height: f64::from(whole.height()) / f64::from(whole.width()),
                picture: Some(picture),
                usual,
            });
        }
        let bytes = file::read(path, 256 << 20, "an underlay")?;
        let plan = Plan::read(&bytes, "", progress).map_err(|cause| FileError::new(path, cause))?;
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

    pub fn corners(&self, underlay: &Underlay) -> [DVec2; 2] {
        [underlay.at.mm(), underlay.at.mm() + DVec2::new(1.0, self.height) * underlay.width.mm()]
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
