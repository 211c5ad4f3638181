//! Where the units near part of a wall really are, and so where its joints are.

use glam::{DVec2, DVec3};

use super::Fitter;
use crate::layout::hole::HoleKind;
use crate::layout::laid::Laid;
use crate::layout::outline::Block;
use crate::layout::part::SLICE_MM;
use crate::layout::wall::WallLayout;
use crate::measure::{Axis, Interval, Length, Rect, Solid};
use crate::scene::{Feature, Wall};

/// Heights this close are one bed.
pub const LEVEL: Length = Length::from_ticks(Length::MILLIMETRE.ticks() * 3 / 2);
/// What reaches less than this into a unit only touches it.
const TOUCH: Length = Length::from_ticks(Length::MILLIMETRE.ticks() / 8);
/// A course that is ripped thinner than this holds nothing.
const THINNEST: Length = Length::millimetres(15);
/// No unit reaches further from its middle, along and up.
const REACH: (Length, Length) = (Length::millimetres(330), Length::millimetres(230));

/// The box round one convex part of a unit.
pub struct Spot {
    pub body: Block,
    pub mortar: Block,
    is_square: bool,
    is_bedded: bool,
    /// It belongs to the wall itself.
    pub is_own: bool,
}

pub struct Spots(pub Vec<Spot>);

fn box_around(points: impl Iterator<Item = DVec3>, axis: &Axis) -> Block {
    let places = points.map(|at| axis.locate(at.truncate()).extend(at.z));
    Block::around(places.fold((DVec3::INFINITY, DVec3::NEG_INFINITY), |(low, high), at| (low.min(at), high.max(at))))
}

/// The corners of a block in plan, and the middles of its faces, which stand out on a curve.
fn outposts(block: Block) -> impl Iterator<Item = DVec3> {
    let (low, high) = (block.low(), block.high());
    [low.x, low.x.midpoint(high.x), high.x].into_iter().flat_map(move |x| [low.with_x(x), high.with_x(x)])
}

impl Spots {
    fn add(&mut self, laid: &Laid, axis: &Axis, is_own: bool) {
        let piece = &laid.piece;
        let is_in_line =
            !axis.is_arc() && !piece.band.axis.is_arc() && piece.band.axis.direction_at(0.0) == axis.direction_at(0.0);
        // Most are plain boxes in line with the wall, which need only be shifted.
        if is_in_line && piece.is_a_box() && piece.body.0[2].size() >= THINNEST {
            let [on, back] = axis.locate(piece.band.axis.point(0.0, 0.0)).to_array().map(Length::from_mm);
            let [body, mortar] = [piece.body, piece.mortar]
                .map(|Block([along, through, up])| Block([along.shifted(on), through.shifted(back), up]));
            return self.0.push(Spot { body, mortar, is_square: true, is_bedded: piece.is_bedded(), is_own });
        }
        // A box takes in more than there is of a unit that is cut or lies on a slant, so no bed is counted on there.
        let (mut slot, centre) = (piece.mortar, piece.to_world(piece.body.centre()).truncate());
        for cell in piece.trims.iter().filter(|cell| cell.clear() != cell.along()) {
            slot.0[0] = slot.0[0].shared(cell.clear());
        }
        let turn = piece
            .band
            .axis
            .direction_at(piece.body.centre().x)
            .rotate(axis.direction_at(axis.locate(centre).x) * DVec2::new(1.0, -1.0));
        let is_whole =
            piece.bites.iter().all(|bite| bite.kind == HoleKind::Notch) && piece.body.0[2].size() >= THINNEST;
        let is_square = turn.abs().min_element() < 0.02 && piece.lean.is_upright() && !slot.0[0].is_empty() && is_whole;
        let mortar = box_around(outposts(slot).map(|at| piece.band.to_world(at)), axis);
        let mut add = |points: &mut dyn Iterator<Item = DVec3>| {
            let mut body = box_around(points.map(|at| piece.to_world(at)), axis);
            body.0[1] = body.0[1].grown(Length::from_mm(SLICE_MM.powi(2) / 6.0 / axis.radius_mm().abs()));
            self.0.push(Spot { body, mortar, is_square, is_bedded: is_square && piece.is_bedded(), is_own });
        };
        if piece.is_a_box() {
            return add(&mut outposts(piece.body));
        }
        let middles = |solid: &Solid| -> Vec<DVec3> {
            solid.faces.iter().map(|face| face.corners.iter().sum::<DVec3>() / face.corners.len() as f64).collect()
        };
        piece.solids().iter().for_each(|solid| add(&mut solid.corners().into_iter().chain(middles(solid))));
    }

    /// The stretches over which units reach into a section, which is through and up the wall.
    pub fn obstacles(&self, through: Interval, up: Interval) -> Vec<Interval> {
        let zone = Block([Interval::ALL, through.grown(-TOUCH), up.grown(-TOUCH)]);
        let inside = self.0.iter().filter(|spot| spot.body.overlaps(&zone));
        Interval::merged(inside.map(|spot| spot.body.0[0]), Length::millimetres(25))
    }

    pub fn is_clear(&self, block: Block) -> bool {
        let block = Block(block.0.map(|side| side.grown(-TOUCH)));
        self.0.iter().all(|spot| !spot.body.overlaps(&block))
    }

    /// The units that stand on a bed joint which starts at `height`, so far `through` the wall.
    pub fn standing_on(&self, height: Length, through: Length) -> impl Iterator<Item = &Spot> {
        let stands = move |spot: &&Spot| spot.is_bedded && (spot.mortar.0[2].from - height).abs() <= LEVEL;
        self.0.iter().filter(stands).filter(move |spot| spot.body.0[1].contains(through))
    }

    /// The stretches of that joint.
    pub fn bed(&self, height: Length, through: Length) -> Vec<Interval> {
        Interval::merged(self.standing_on(height, through).map(|spot| spot.mortar.0[0]), LEVEL * 3)
    }

    /// Those of them that have units under them too.
    pub fn bed_between_units(&self, height: Length, through: Length) -> Vec<Interval> {
        let carries = |spot: &&Spot| {
            spot.is_square && (spot.body.0[2].to - height).abs() <= LEVEL && spot.body.0[1].contains(through)
        };
        let under = self.0.iter().filter(carries).map(|spot| spot.mortar.0[0].shared(spot.body.0[0].grown(LEVEL * 12)));
        Interval::common(&self.bed(height, through), &Interval::merged(under, LEVEL * 3))
    }
}

impl Fitter<'_> {
    /// The units of any wall that may reach into a rectangle.
    pub(super) fn spots(&self, rect: Rect) -> Spots {
        let mut spots = Spots(Vec::new());
        self.units_near(rect, |laid, is_own| spots.add(&laid, &self.wall.axis, is_own));
        spots
    }

    /// Visits each, and tells whether it is the wall's own.
    pub(super) fn units_near(&self, rect: Rect, mut visit: impl FnMut(Laid, bool)) {
        let area = Rect { along: rect.along.grown(REACH.0), up: rect.up.grown(REACH.1) };
        self.wall.pieces(area.raised(-self.base()), |laid| visit(laid, true));
        for other in self.near {
            beside(self.wall, rect, other).into_iter().for_each(|area| other.pieces(area, |laid| visit(laid, false)));
        }
    }

    /// The same from end to end.
    pub(super) fn spots_at(&self, up: Interval) -> Spots {
        self.spots(Rect { along: Interval::ALL, up })
    }

    /// Only those of them that come within `margin` of a height.
    pub(super) fn spots_by(&self, height: Length, margin: Length) -> Spots {
        let (up, mut spots) = (Interval::new(height, height), Spots(Vec::new()));
        self.units_near(Rect { along: Interval::ALL, up }, |laid, is_own| {
            if !laid.piece.lean.is_upright() || laid.piece.mortar.0[2].overlaps(up.grown(margin)) {
                spots.add(&laid, &self.wall.axis, is_own);
            }
        });
        spots
    }
}

/// Where on the face of another wall those units are that may reach into a rectangle of this one.
fn beside(wall: &WallLayout, rect: Rect, other: &WallLayout) -> Option<Rect> {
    let beyond = wall.section.through.to * 2 + Length::METRE;
    let (along, through) =
        (rect.along.shared(wall.module.face.along.grown(beyond)), wall.section.through.grown(Length::METRE / 2));
    let zone = wall.axis.stations(along.from.mm(), along.to.mm());
    let zone =
        zone.flat_map(|at| [through.from, through.to].map(|side| other.axis.locate(wall.axis.point(at, side.mm()))));
    let theirs = Rect::around(&zone.collect::<Vec<_>>());
    let along = if other.axis.is_arc() { Interval::ALL } else { theirs.along.grown(REACH.0) };
    let is_near = other.axis.is_arc() || theirs.up.overlaps(other.section.through.grown(Length::METRE));
    is_near.then(|| Rect { along, up: rect.up.grown(REACH.1) }.raised(-other.wall.base))
}

/// Whether a neighbour has changed only in openings that leave its units near `wall` as they were.
pub fn is_alike_beside(wall: &WallLayout, old: &WallLayout, new: &WallLayout) -> bool {
    let closed = |own: &WallLayout| {
        let features = own.wall.features.iter().filter(|own| !matches!(own, Feature::Opening(_))).cloned().collect();
        Wall { features, ..Wall::clone(&own.wall) }
    };
    let units = |own| {
        let mut all = Vec::new();
        beside(wall, Rect::ALL, own)
            .into_iter()
            .for_each(|area| own.repeats(area, |laid, repeat| all.push((laid, repeat))));
        all
    };
    (&old.section, &old.abutting) == (&new.section, &new.abutting)
        && closed(old) == closed(new)
        && units(old) == units(new)
}
