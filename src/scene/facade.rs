use serde::{Deserialize, Serialize};

use super::{Colour, Lod, is_default};
use crate::measure::{Interval, Length, Rect};

/// A rectangle or band of the outermost masonry with its own bond, unit, colour or projection.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Facade {
    pub name: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub at: Length,
    pub bottom: Length,
    /// To the end of the wall unless given.
    #[serde(default, skip_serializing_if = "is_default")]
    pub width: Option<Length>,
    pub height: Length,
    #[serde(default, skip_serializing_if = "is_default")]
    pub bond: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub unit: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub colour: Option<Colour>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub blend: Vec<Share>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub diaper: Option<Diaper>,
    /// Out from the face; a recess if negative.
    #[serde(default, skip_serializing_if = "is_default")]
    pub projection: Length,
    /// How much further out each course stands than the one below.
    #[serde(default, skip_serializing_if = "is_default")]
    pub corbel: Length,
    #[serde(default, skip_serializing_if = "is_default")]
    pub toothing: Option<Toothing>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub lod: Option<Lod>,
}

/// One colour of a blend. The percentages that are left keep the colour beneath.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Share {
    pub colour: Colour,
    pub percent: u8,
}

/// A lattice of diamonds, each so many courses high.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Diaper {
    pub colour: Colour,
    pub courses: u8,
}

/// Makes quoins of a strip: every second block of `courses` is shorter by `step`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Toothing {
    pub courses: u8,
    pub step: Length,
}

/// A colour for the facing unit at one place.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PaintedUnit {
    pub at: Length,
    pub up: Length,
    pub colour: Colour,
}

impl Facade {
    pub fn rect(&self, wall_length: Length) -> Rect {
        Rect {
            along: Interval::new(self.at, self.width.map_or(wall_length, |width| self.at + width)),
            up: Interval::new(self.bottom, self.bottom + self.height),
        }
    }
}
