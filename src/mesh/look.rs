//! The ways to look inside a wall.

use std::collections::BTreeSet;
use std::sync::Arc;

use glam::DVec3;

use crate::layout::{Colouring, Laid, Layout, PartKind, Tint, WallLayout};
use crate::measure::{Interval, Length, Plane};
use crate::scene::{Colour, Layer, choice};

choice!(
    /// What is shown or hidden together.
    Trade {
        Masonry: "masonry",
        Mortar: "mortar",
        Grout: "grout",
        Bars: "bars",
        Wire: "ties and ladders",
        Dressings: "lintels, sills and copings",
        Angles: "steel angles",
        Frames: "frames and glass",
        Flashing: "flashing and weeps",
        Sealant: "sealant",
        Services: "sleeves and services",
        Foundations: "foundations",
        Context: "slabs, columns and beams",
    }
);

impl Trade {
    /// `None` for studs, which go with their layer.
    pub fn of(kind: PartKind) -> Option<Self> {
        use PartKind::*;
        Some(match kind {
            Lintel | Sill | Coping => Self::Dressings,
            Angle => Self::Angles,
            Foundation => Self::Foundations,
            Bedding => Self::Mortar,
            Frame | Glass | DoorLeaf => Self::Frames,
            Sleeve => Self::Services,
            JointReinforcement | Tie => Self::Wire,
            Flashing | EndDam | TerminationBar | Weep => Self::Flashing,
            Sealant | BackerRod | Gasket => Self::Sealant,
            Stud => return None,
        })
    }
}

/// How regions are drawn, whatever their LOD.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    pub colouring: Colouring,
    /// A view's colours, which take the place of those.
    pub tint: Option<Arc<Tint>>,
    pub hidden: BTreeSet<Trade>,
    /// By name, in lower case.
    pub hidden_layers: BTreeSet<String>,
    pub see_through: bool,
    /// How far the layers are cut back in steps, from 0 to 100.
    pub peel: u8,
    /// The heights above the ground that the steps are spread over. Without them, each wall has its own steps.
    pub peel_over: Option<Interval>,
    /// The section plane, in the world. What lies in front of it is gone.
    pub cut: Option<Plane>,
}

impl Look {
    /// With its steps spread over the whole height of a scene.
    pub fn spread_over(self, layout: &Layout) -> Self {
        let heights = layout.walls.iter().map(|wall| wall.module.face.up.shifted(wall.wall.base));
        Self { peel_over: heights.reduce(Interval::joined).filter(|_| self.peel > 0), ..self }
    }

    pub fn colour(&self, laid: &Laid) -> Colour {
        self.tint.as_ref().map_or_else(|| self.colouring.of(laid), |tint| tint.of(laid))
    }

    /// Whether nothing is taken away, so that what lies inside a wall is hidden.
    pub fn is_whole(&self) -> bool {
        self.hidden.is_empty()
            && self.hidden_layers.is_empty()
            && !self.see_through
            && self.peel == 0
            && self.cut.is_none()
    }

    pub fn shows(&self, trade: Trade) -> bool {
        !self.hidden.contains(&trade)
    }

    /// The heights over a wall's base at which each of its layers is drawn. Peeling leaves the innermost whole, and
    /// each other a step lower than the one behind it, within the heights that a mock-up is `over`.
    pub fn heights(&self, wall: &WallLayout, over: Option<Interval>) -> Vec<Interval> {
        let over = over.or(self.peel_over.map(|up| up.shifted(-wall.wall.base))).unwrap_or(wall.module.face.up);
        let layers = &wall.section.layers;
        let is_shown = |layer: &Layer| {
            !matches!(layer, Layer::Air(_)) && !self.hidden_layers.contains(&layer.name().to_lowercase())
        };
        let shown = layers.iter().filter(|layer| is_shown(layer)).count() as i64;
        let height = |(index, layer): (usize, &Layer)| {
            let steps = layers[index + 1..].iter().filter(|layer| is_shown(layer)).count() as i64;
            match steps * i64::from(self.peel) {
                _ if !is_shown(layer) => Interval::default(),
                0 => Interval::ALL,
                back => Interval { to: over.to - over.size() * back / shown / 100, ..Interval::ALL },
            }
        };
        layers.iter().enumerate().map(height).collect()
    }

    /// The same for something within `points`: without the plane if that is far from it, and `None` if it is all gone.
    pub fn for_extent(&self, points: impl FnOnce() -> Vec<DVec3>) -> Option<Self> {
        let Some(cut) = self.cut else { return Some(self.clone()) };
        let points = points();
        let (margin, mut heights) = (Length::METRE.mm(), points.iter().map(|&point| cut.height(point)));
        if heights.clone().all(|height| height > margin) {
            return None;
        }
        Some(Self { cut: heights.any(|height| height > -margin).then_some(cut), ..self.clone() })
    }
}
