//! The choices of how a picture is drawn.

use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

use crate::scene::choice;

/// In pixels. Every graphics adapter takes the greatest.
pub const PICTURE_SIDES: std::ops::RangeInclusive<u32> = 16..=8192;

choice!(Style { Shaded: "shaded", Lines: "lines" });

choice!(Quality { High: "high", Medium: "medium", Low: "low" });

impl Quality {
    /// How many passes are averaged once the view is at rest.
    pub fn passes(self) -> u32 {
        [16, 8, 4][self as usize]
    }

    /// Along each side of a shadow map.
    pub fn shadow_texels(self) -> u32 {
        [4096, 2048, 1024][self as usize]
    }

    /// How much further off than usual detail is kept.
    pub fn reach(self) -> f64 {
        [1.5, 1.2, 1.0][self as usize]
    }
}

/// In degrees: from the south towards the east, and above the ground.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sun {
    pub bearing: f64,
    pub height: f64,
}

impl Default for Sun {
    /// From the south-west and fairly low, which rakes across the faces that the first view shows.
    fn default() -> Self {
        Self { bearing: -35.0, height: 38.0 }
    }
}

impl Sun {
    /// Towards it.
    pub fn way(self) -> DVec3 {
        let (up, level) = self.height.to_radians().sin_cos();
        (-DVec2::from_angle(self.bearing.to_radians()).perp() * level).extend(up)
    }
}
