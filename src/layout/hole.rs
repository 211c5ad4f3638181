//! Holes that the bond takes no notice of: whatever units lie there are cut round them.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::outline::Block;
use crate::measure::{Interval, Length, Plane, Rect, polygon};

/// How far mortar stands back from the side of an open hole.
const RAKED_MM: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HoleKind {
    /// The curved part of an opening, or a slab, column or beam. Bars stop at it.
    Passage,
    /// Where an arch is laid. Bars stop at it too.
    Ring,
    /// A sleeve or a niche, which bars must go round.
    Service,
    /// Room for steel or a gasket, which is bedded in the mortar.
    Notch,
}

/// What the masonry shows to one side of a hole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    Open,
    /// The units stand so far back, and mortar fills that.
    Jointed(Length),
}

/// A convex hole in the coordinates of a wall, with heights above the ground.
#[derive(Clone, Debug, PartialEq)]
pub struct Hole {
    pub kind: HoleKind,
    /// The ply that it is in; any, if none is named.
    pub ply: Option<usize>,
    /// Counter-clockwise on the wall's face.
    pub sides: Vec<([DVec2; 2], Side)>,
    /// Where it does not go right through.
    pub through: Option<(Interval, Side)>,
}

/// Planes that bound a unit, and those that bound its mortar.
#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub struct Planes {
    pub unit: Vec<Plane>,
    pub mortar: Vec<Plane>,
}

/// A hole in the coordinates of one leaf.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Cutout {
    pub kind: HoleKind,
    pub bounds: Rect,
    /// A notch has none for mortar.
    pub planes: Planes,
}

impl Hole {
    pub fn new(kind: HoleKind, ply: Option<usize>, outline: &[DVec2], side: Side) -> Self {
        Self { kind, ply, sides: polygon::sides(outline).map(|(from, to)| ([from, to], side)).collect(), through: None }
    }

    pub fn of_block(kind: HoleKind, Block([along, through, up]): Block, side: Side) -> Self {
        Self { through: Some((through, side)), ..Self::new(kind, None, &Rect { along, up }.outline(), side) }
    }

    /// For a leaf that is `stretch` times as long as the wall's line, and whose axis lies `middle` behind it.
    pub fn in_leaf(&self, stretch: f64, middle: Length) -> Arc<Cutout> {
        let stretched = |ends: [DVec2; 2]| ends.map(|at| at * DVec2::new(stretch, 1.0));
        let sides = self.sides.iter().map(|&(ends, side)| (stretched(ends), side));
        let corners: Vec<DVec2> = sides.clone().flat_map(|(ends, _)| ends).collect();
        let faces = self.through.into_iter().flat_map(|(through, side)| {
            [(through.from, DVec3::NEG_Y), (through.to, DVec3::Y)]
                .map(|(at, normal)| (Plane::new(DVec3::Y * (at - middle).mm(), normal), side))
        });
        let mut planes = Planes::default();
        for (plane, side) in sides.map(|([from, to], side)| (Plane::of_side(from, to), side)).chain(faces) {
            let (unit, mortar) = if let Side::Jointed(joint) = side { (joint.mm(), 0.0) } else { (0.0, RAKED_MM) };
            planes.unit.push(plane.grown(unit));
            planes.mortar.extend((self.kind != HoleKind::Notch).then(|| plane.grown(mortar)));
        }
        Arc::new(Cutout { kind: self.kind, bounds: Rect::around(&corners).grown(Length::millimetres(50)), planes })
    }
}

/// Mortar may be drawn this far outside its slot.
const SPARE_MM: f64 = 15.0;

impl Cutout {
    /// With only the planes that matter to something within `corners`. A large ring has hundreds.
    pub fn near(&self, corners: &[DVec3]) -> Self {
        let near = |planes: &[Plane]| {
            let heights = |plane: Plane| corners.iter().map(move |&corner| plane.height(corner));
            let clears = planes.iter().find(|&&plane| heights(plane).all(|height| height > SPARE_MM));
            let cuts: Vec<Plane> =
                planes.iter().copied().filter(|&plane| heights(plane).any(|height| height > -SPARE_MM)).collect();
            // One plane is enough for what lies wholly outside the hole, or wholly inside it.
            clears.or(planes.first().filter(|_| cuts.is_empty())).map_or(cuts, |&only| vec![only])
        };
        Self { planes: Planes { unit: near(&self.planes.unit), mortar: near(&self.planes.mortar) }, ..*self }
    }

    pub fn shifted(&self, by: Length) -> Arc<Self> {
        let shifted = |planes: &[Plane]| planes.iter().map(|plane| plane.shifted(DVec3::X * by.mm())).collect();
        Arc::new(Self {
            kind: self.kind,
            bounds: Rect { along: self.bounds.along.shifted(by), ..self.bounds },
            planes: Planes { unit: shifted(&self.planes.unit), mortar: shifted(&self.planes.mortar) },
        })
    }
}
