//! What the 3D view is asked to leave out, so that the user can see inside.

use glam::DVec3;

use super::selection::Selection;
use crate::layout::{Laid, Layout, Part, WallLayout};
use crate::measure::{Axis, Interval, Length, Plane};
use crate::mesh::{Look, Scope, Trade};
use crate::scene::{Lod, RegionKey, WallId, choice};

choice!(Facing { Across: "across", Along: "along", Level: "level" });

/// A section plane, set out on the line of the wall that it was started on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SectionPlane {
    axis: Axis,
    pub facing: Facing,
    pub at: Length,
    /// What lies before it is cut away, not what lies after.
    pub flipped: bool,
}

impl SectionPlane {
    /// Through the middle of the selection or else of `wall`, cutting away the side that the `eye` is on.
    pub fn new(wall: &WallLayout, selection: &Selection, layout: &Layout, facing: Facing, eye: DVec3) -> Self {
        let regions = selection.regions(layout);
        let bounds = regions
            .iter()
            .filter(|own| own.0.wall.id == wall.wall.id)
            .max_by_key(|own| own.1.key.feature().is_some())
            .map_or(wall.module.face, |(_, region)| region.bounds);
        let (grid, inner) = (&wall.module, &wall.section.plies[wall.section.reinforced_ply(None)]);
        // Through the cells, where there is most to see.
        let at = match facing {
            Facing::Across => grid.nearest_plumb(bounds.along.middle()) + grid.plumb / 2,
            Facing::Along => inner.through.middle(),
            Facing::Level => wall.wall.base + grid.nearest_bed(bounds.up.middle()) + grid.gauge.top_of(1) / 2,
        };
        let own = Self { axis: wall.axis, facing, at: at.rounded_to(Length::MILLIMETRE / 10), flipped: false };
        Self { flipped: own.plane().height(eye) < 0.0, ..own }
    }

    /// A point on it, and the way that `at` counts.
    pub fn frame(&self) -> (DVec3, DVec3) {
        let (at, middle) = (self.at.mm(), self.axis.length.mm() / 2.0);
        match self.facing {
            Facing::Across => (self.axis.point(at, 0.0).extend(0.0), self.axis.direction_at(at).extend(0.0)),
            Facing::Along => {
                (self.axis.point(middle, at).extend(0.0), self.axis.direction_at(middle).perp().extend(0.0))
            }
            Facing::Level => (DVec3::Z * at, DVec3::Z),
        }
    }

    pub fn plane(&self) -> Plane {
        let (point, way) = self.frame();
        Plane::new(point, if self.flipped { -way } else { way })
    }

    /// The values of `at` that cut something within `points`.
    pub fn range(&self, points: &[DVec3]) -> Interval {
        let start = Self { at: Length::ZERO, flipped: false, ..*self }.plane();
        let place = |&point: &DVec3| match self.facing {
            Facing::Across => self.axis.locate(point.truncate()).x,
            _ => start.height(point),
        };
        let places = points.iter().map(place).map(|at| Interval::from_mm(at, at));
        places.reduce(Interval::joined).unwrap_or_default()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inside {
    /// Without its section plane.
    pub look: Look,
    pub section: Option<SectionPlane>,
    /// The regions that are drawn alone, if there are any.
    pub mock_up: Option<Selection>,
}

impl Inside {
    pub fn look(&self, layout: &Layout) -> Look {
        Look { cut: self.section.map(|section| section.plane()), ..self.look.clone() }.spread_over(layout)
    }

    pub fn isolated(&self, layout: &Layout) -> Vec<(WallId, RegionKey)> {
        let regions = self.mock_up.iter().flat_map(|selection| selection.regions(layout));
        regions.map(|(wall, region)| (wall.wall.id, region.key.clone())).collect()
    }

    /// The level that a place in a layer of a wall is drawn at, if it is drawn.
    fn lod_at(&self, layout: &Layout, wall: &WallLayout, layer: usize, (along, up): (Length, Length)) -> Option<Lod> {
        let panels = self.mock_up.as_ref().map(|selection| selection.panels(layout)).unwrap_or_default();
        let (scope, lod) = match panels.iter().find(|own| own.0.wall.id == wall.wall.id) {
            Some(&(_, bounds)) => (Scope::mock_up(wall, bounds), Lod::Accessories),
            None if panels.is_empty() => {
                wall.region_at(along, up).map(|region| (Scope::of(wall, region), region.lod))?
            }
            None => return None,
        };
        let is_there = scope.area.iter().any(|rect| rect.contains(along, up));
        (is_there && self.look(layout).heights(wall, scope.peel_over)[layer].contains(up)).then_some(lod)
    }

    fn is_cut_away(&self, point: DVec3, margin: Length) -> bool {
        self.section.is_some_and(|section| section.plane().height(point) > margin.mm())
    }

    pub fn shows_unit(&self, layout: &Layout, wall: &WallLayout, laid: &Laid) -> bool {
        let is_cut_away = self.is_cut_away(laid.piece.to_world(laid.piece.body.centre()), laid.piece.unit.height / 2);
        self.look.shows(Trade::Masonry) && !is_cut_away && self.lod_at(layout, wall, laid.layer, laid.place).is_some()
    }

    /// At a point in the world.
    pub fn shows_part(&self, layout: &Layout, wall: &WallLayout, part: &Part, point: DVec3) -> bool {
        let place = (Length::from_mm(wall.axis.locate(point.truncate()).x), Length::from_mm(point.z) - wall.wall.base);
        let lod = self.lod_at(layout, wall, part.layer, place).map(|lod| wall.wall.own_lod(&part.owner).unwrap_or(lod));
        Trade::of(part.kind).is_none_or(|trade| self.look.shows(trade))
            && !self.is_cut_away(point, Length::ZERO)
            && lod.is_some_and(|lod| lod >= part.kind.first_lod())
    }
}
