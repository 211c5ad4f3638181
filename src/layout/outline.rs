//! The shape of a leaf before it is divided into units: cells, less voids. Lengths here run to actual faces.

use std::sync::Arc;

use glam::DVec3;

use super::hole::Cutout;
use super::work::SLACK;
use crate::measure::{Axis, Interval, Length, Plane, Solid};
use crate::scene::End;

/// The strip of ground that a leaf stands on.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub struct Band {
    pub axis: Axis,
    pub through: Interval,
}

impl Band {
    /// Where a point is in the world, in millimetres, if what it belongs to bends with the wall.
    pub fn to_world(self, point: DVec3) -> DVec3 {
        self.axis.in_world(point)
    }
}

/// What lies beyond an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Beyond {
    Air,
    /// A mortar joint, then other masonry.
    Butt,
    /// A mortar joint, then a unit that the courses above and below must lap.
    Key(Quoin),
    /// More of the same leaf.
    Seam,
}

/// The end of the other wall's course, as it shows in this wall's face.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Quoin {
    /// From the arris. Zero where it is one piece, or does not show.
    pub width: Length,
    /// It is the sides of headers, not the ends of stretchers. Then this wall must start with a header too.
    pub headers: bool,
}

/// Where a leaf ends in plan: a line from its front face to its back, perhaps bent once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub front: Length,
    pub back: Length,
    /// Along, and how far from the front face to the back in parts of [`Edge::ACROSS`].
    pub knee: Option<(Length, i64)>,
    pub beyond: Beyond,
}

impl Edge {
    const ACROSS: f64 = 1e8;

    /// An edge that bends at `along`, a `share` of the way from the front face to the back.
    pub fn bent(front: Length, back: Length, along: Length, share: f64, beyond: Beyond) -> Self {
        Self { front, back, knee: Some((along, (share * Self::ACROSS) as i64)), beyond }
    }

    pub fn square(at: Length, beyond: Beyond) -> Self {
        Self { front: at, back: at, knee: None, beyond }
    }

    pub fn far(end: End) -> Self {
        Self::square(Length::FAR * end.outward(), Beyond::Air)
    }

    /// A slant too slight to cut is left to the joint.
    pub fn slanted(front: Length, back: Length, beyond: Beyond) -> Self {
        if (front - back).abs() <= SLACK {
            Self::square((front + back) / 2, beyond)
        } else {
            Self { front, back, knee: None, beyond }
        }
    }

    pub fn facing(self, beyond: Beyond) -> Self {
        Self { beyond, ..self }
    }

    pub fn reach(&self) -> Interval {
        let knee = self.knee.map_or(self.front, |(along, _)| along);
        Interval::between(self.front, self.back).joined(Interval::new(knee, knee))
    }

    /// Its furthest place towards `end`.
    pub fn tip(&self, end: End) -> Length {
        end.pick(self.reach().from, self.reach().to)
    }

    pub fn middle(&self) -> Length {
        (self.front + self.back) / 2
    }

    pub fn shifted(self, by: Length) -> Self {
        let knee = self.knee.map(|(along, share)| (along + by, share));
        Self { front: self.front + by, back: self.back + by, knee, ..self }
    }

    /// Of two edges that bound a leaf at `end`, one that keeps inside both. `self` wins a tie.
    fn inner(self, other: Self, end: End) -> Self {
        let within = |one: &Self, two: &Self| {
            let gaps = [two.front - one.front, two.back - one.back, two.tip(end) - one.tip(end)];
            gaps.iter().all(|&gap| gap * end.outward() >= Length::ZERO)
        };
        if within(&self, &other) {
            self
        } else if within(&other, &self) {
            other
        } else if self.knee.is_none() && other.knee.is_none() {
            let share = (other.front - self.front).ratio((other.front - self.front) - (other.back - self.back));
            let inner = |one: Length, two: Length| Interval::between(one, two).pick(end.other());
            let knee = self.front + (self.back - self.front).scaled(share);
            Self::bent(inner(self.front, other.front), inner(self.back, other.back), knee, share, self.beyond)
        } else {
            Self::square(self.reach().joined(other.reach()).pick(end.other()), self.beyond)
        }
    }

    fn planes(
        &self,
        end: End,
        through: Interval,
        unbend: impl Fn(DVec3) -> DVec3 + Clone,
    ) -> impl Iterator<Item = Plane> {
        let knee =
            self.knee.map(|(along, share)| (along, through.from + through.size().scaled(share as f64 / Self::ACROSS)));
        let corners = [Some((self.front, through.from)), knee, Some((self.back, through.to))];
        let corners = corners.into_iter().flatten().map(|(along, through)| DVec3::new(along.mm(), through.mm(), 0.0));
        let corners = corners.map(unbend);
        let sides = corners.clone().zip(corners.skip(1)).filter(|(from, to)| from.distance(*to) > 0.01);
        sides.map(move |(from, to)| Plane::new(from, (to - from).cross(DVec3::Z) * end.outward() as f64))
    }
}

/// A sloping top, through two places along and up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rake(pub [(Length, Length); 2]);

impl Rake {
    pub fn rises(&self) -> bool {
        self.0[1].1 > self.0[0].1
    }

    pub fn along_at(&self, height: Length) -> Length {
        Self(self.0.map(|(along, up)| (up, along))).height_at(height)
    }

    pub fn height_at(&self, along: Length) -> Length {
        let [(from, low), (to, high)] = self.0;
        low + (high - low).scaled((along - from).ratio(to - from))
    }
}

/// A convex part of a leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub edges: [Edge; 2],
    pub up: Interval,
    pub rake: Option<Rake>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Void {
    /// As the masonry on either side will end.
    pub edges: [Edge; 2],
    pub up: Interval,
    /// Only in even (0) or odd (1) courses.
    pub parity: Option<i64>,
}

impl Void {
    pub fn new(edges: [Edge; 2], up: Interval) -> Self {
        Self { edges, up, parity: None }
    }

    pub fn square(along: Interval, up: Interval, beyond: Beyond) -> Self {
        Self::new([Edge::square(along.from, beyond), Edge::square(along.to, beyond)], up)
    }

    /// Everything past `edge` at an end.
    pub fn past(edge: Edge, end: End, up: Interval) -> Self {
        Self::new(end.pick([Edge::far(end), edge], [edge, Edge::far(end)]), up)
    }

    /// Takes itself out of `cells`. Scraps lower or shorter than `least` go too.
    pub fn cut_from(&self, cells: &mut Vec<Cell>, least: Length) {
        let along = Interval::new(self.edges[0].reach().from, self.edges[1].reach().to).grown(SLACK);
        let mut index = 0;
        for _ in 0..cells.len() {
            if !along.overlaps(cells[index].along()) || cells[index].up.shared(self.up).size() <= SLACK {
                index += 1;
                continue;
            }
            let cell = cells.remove(index);
            let [from, to] = cell.edges;
            let between = [
                from.inner(self.edges[0].facing(Beyond::Seam), End::From),
                to.inner(self.edges[1].facing(Beyond::Seam), End::To),
            ];
            let parts = [
                Cell { edges: [from, self.edges[0].inner(to, End::To)], ..cell },
                Cell { edges: [self.edges[1].inner(from, End::From), to], ..cell },
                Cell { edges: between, up: Interval::new(cell.up.from, self.up.from), ..cell },
                Cell { edges: between, up: Interval::new(self.up.to, cell.up.to), ..cell },
            ];
            cells.extend(parts.into_iter().filter(|part| part.up.size() >= least && part.girth() >= least));
        }
    }
}

impl Cell {
    pub fn along(&self) -> Interval {
        Interval::new(self.edges[0].reach().from, self.edges[1].reach().to)
    }

    /// The stretch that neither edge slants into.
    pub fn clear(&self) -> Interval {
        Interval::new(self.edges[0].reach().to, self.edges[1].reach().from)
    }

    /// Its length where that is greatest.
    pub fn girth(&self) -> Length {
        let [from, to] = self.edges;
        let at_a_knee = (from.knee.is_some() || to.knee.is_some()).then(|| self.along().size());
        at_a_knee.unwrap_or((to.front - from.front).max(to.back - from.back))
    }

    /// The lowest that its top is over a stretch.
    pub fn top_over(&self, along: Interval) -> Length {
        self.rake.map_or(self.up.to, |rake| self.up.to.min(rake.height_at(along.from)).min(rake.height_at(along.to)))
    }

    pub fn shifted(self, by: Length) -> Self {
        let rake = self.rake.map(|Rake(ends)| Rake(ends.map(|(along, up)| (along + by, up))));
        Self { edges: self.edges.map(|edge| edge.shifted(by)), rake, ..self }
    }

    /// The planes that bound it, faces apart, in a leaf so far `through`.
    pub fn planes(&self, through: Interval) -> Vec<Plane> {
        self.planes_for(through, |point| point)
    }

    /// The same for a straight unit in a curved leaf, into whose coordinates `unbend` takes a point.
    pub fn planes_for(&self, through: Interval, unbend: impl Fn(DVec3) -> DVec3 + Copy) -> Vec<Plane> {
        let level = |height: Length, normal| Plane::new(DVec3::Z * height.mm(), normal);
        let mut planes = vec![level(self.up.from, DVec3::NEG_Z), level(self.up.to, DVec3::Z)];
        planes.extend(End::BOTH.into_iter().zip(&self.edges).flat_map(|(end, edge)| edge.planes(end, through, unbend)));
        planes.extend(self.rake.map(|Rake(ends)| {
            let [from, to] = ends.map(|(along, up)| DVec3::new(along.mm(), 0.0, up.mm()));
            Plane::new(from, (to - from).cross(DVec3::Y))
        }));
        planes
    }
}

/// A box along, through and up a leaf.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block(pub [Interval; 3]);

impl Block {
    pub fn low(&self) -> DVec3 {
        DVec3::from(self.0.map(|side| side.from.mm()))
    }

    pub fn high(&self) -> DVec3 {
        DVec3::from(self.0.map(|side| side.to.mm()))
    }

    pub fn centre(&self) -> DVec3 {
        (self.low() + self.high()) / 2.0
    }

    pub fn around((low, high): (DVec3, DVec3)) -> Self {
        Self([0, 1, 2].map(|axis| Interval::from_mm(low[axis], high[axis])))
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.0.iter().zip(other.0).all(|(own, theirs)| own.overlaps(theirs))
    }

    pub fn solid(&self) -> Solid {
        Solid::block(self.low(), self.high())
    }
}

/// One wall's share of a leaf.
#[derive(Clone, Debug, PartialEq)]
pub struct Patch {
    pub cells: Vec<Cell>,
    pub voids: Vec<Void>,
    pub cutouts: Vec<Arc<Cutout>>,
    /// The stretch and the height by which it claims units from its neighbours.
    pub along: Interval,
    pub up: Interval,
}

impl Patch {
    /// What is left within a height, in a course of this `parity`.
    pub fn cells_in(&self, up: Interval, parity: i64, least: Length) -> Vec<Cell> {
        let clipped = self.cells.iter().map(|cell| Cell { up: cell.up.shared(up), ..*cell });
        let mut cells: Vec<Cell> = clipped.filter(|cell| cell.up.size() >= least).collect();
        for void in self.voids.iter().filter(|void| void.up.overlaps(up) && void.parity.is_none_or(|own| own == parity))
        {
            void.cut_from(&mut cells, least);
        }
        cells
    }

    pub fn shifted(mut self, by: Length) -> Self {
        self.cells.iter_mut().for_each(|cell| *cell = cell.shifted(by));
        self.voids.iter_mut().for_each(|void| void.edges = void.edges.map(|edge| edge.shifted(by)));
        self.cutouts.iter_mut().for_each(|cutout| *cutout = cutout.shifted(by));
        Self { along: self.along.shifted(by), ..self }
    }
}
