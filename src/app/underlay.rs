//! What is in an underlay's file.

use std::path::Path;

use glam::DVec2;

use super::photo;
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

/// Each pixel is the darkest of those that it stands for, so that thin lines are kept.
fn shrunk(picture: image::RgbImage) -> ([usize; 2], Vec<u8>) {
    let (width, height, pixels) = (picture.width() as usize, picture.height() as usize, picture.into_raw());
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
        let usual = Underlay {
            file: std::path::absolute(path).unwrap_or(path.into()).display().to_string(),
            at: Point::default(),
            width: Length::METRE * 20,
        };
        if ending(path) != "dxf" {
            let (size, pixels) = shrunk(photo::read(path, "an underlay")?);
            return Ok(Self {
                strokes: Vec::new(),
                height: size[1] as f64 / size[0] as f64,
                picture: Some((size, pixels)),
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
