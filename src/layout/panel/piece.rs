use std::sync::Arc;

use glam::{DQuat, DVec3};

use crate::layout::hole::{Cutout, Planes};
use crate::layout::outline::{Band, Beyond, Block, Cell, Rake};
use crate::layout::work::{SLACK, size};
use crate::measure::{Interval, Length, Plane, Solid};
use crate::mud::Unit;
use crate::scene::{End, Position};

/// Less than this is left to the mortar, in a pocket hardly wider than a joint.
const LEAST_VOLUME_MM3: f64 = 1500.0;
const LEAST_SIZE_MM: f64 = 4.0;
/// The tightest that a joint may be on the inside of a curve.
pub const TIGHTEST_JOINT: Length = Length::millimetres(3);

/// How a unit is turned about its middle, in millionths of a radian.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lean {
    /// Counter-clockwise in the face of the wall.
    tilt: i32,
    /// With its front down.
    fall: i32,
}

impl Lean {
    pub fn tilted(radians: f64) -> Self {
        Self { tilt: (radians * 1e6).round() as i32, fall: 0 }
    }

    pub fn tipped(radians: f64) -> Self {
        Self { tilt: 0, fall: (radians * 1e6).round() as i32 }
    }

    pub fn is_upright(self) -> bool {
        self == Self::default()
    }
}

pub type Piece<'a> = PieceOf<&'a Unit>;

/// One unit as it is laid, in the coordinates of its panel.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct PieceOf<U> {
    pub unit: U,
    pub position: Position,
    pub cut: bool,
    /// False where too little is left of it to lay, so that there is only its mortar.
    pub laid: bool,
    pub band: Band,
    pub body: Block,
    /// The body with its share of the joints.
    pub mortar: Block,
    pub lean: Lean,
    /// Whether the unit is turned end for end, and whether front to back.
    pub reversed: [bool; 2],
    /// The cells that cut it to shape. None where it is just its body.
    pub trims: Vec<Cell>,
    /// On a tight curve, the stretch between the radii that it is cut to.
    pub taper: Option<Interval>,
    /// The planes that a feature cuts one of its own units to.
    pub dressing: Option<Arc<Planes>>,
    /// The holes that reach into it or its mortar.
    pub bites: Vec<Arc<Cutout>>,
    /// Whether each end shows.
    pub open_ends: [bool; 2],
    /// Whether its bottom and its top show.
    pub open_beds: [bool; 2],
    /// Whether its top shows through the cells of the course above.
    pub under_open_cells: bool,
    /// The place, along and up, by which it belongs to a region.
    pub place: (Length, Length),
}

impl<U> PieceOf<U> {
    pub fn with_unit<V>(self, unit: V) -> PieceOf<V> {
        let Self { position, cut, laid, band, body, mortar, lean, trims, taper, dressing, bites, .. } = self;
        let Self { open_ends, open_beds, under_open_cells, place, reversed, .. } = self;
        PieceOf {
            unit,
            position,
            cut,
            laid,
            band,
            body,
            mortar,
            lean,
            reversed,
            trims,
            taper,
            dressing,
            bites,
            open_ends,
            open_beds,
            under_open_cells,
            place,
        }
    }
}

impl<'a> Piece<'a> {
    /// Uncut and upright, with no mortar round it and nothing open.
    pub fn whole(unit: &'a Unit, position: Position, band: Band, body: Block) -> Self {
        Self {
            unit,
            position,
            cut: false,
            laid: true,
            band,
            body,
            mortar: body,
            lean: Lean::default(),
            reversed: [false; 2],
            trims: Vec::new(),
            taper: None,
            dressing: None,
            bites: Vec::new(),
            open_ends: [false; 2],
            open_beds: [false; 2],
            under_open_cells: false,
            place: (body.0[0].middle(), body.0[2].middle()),
        }
    }

    /// Whether planes have cut it or its mortar, which is then more than a box.
    pub fn is_shaped(&self) -> bool {
        !self.trims.is_empty() || self.dressing.is_some() || !self.bites.is_empty()
    }

    pub fn is_a_box(&self) -> bool {
        !self.is_shaped() && self.taper.is_none() && self.lean.is_upright()
    }

    /// Its outer shape, cores ignored, as convex parts.
    pub fn solids(&self) -> Vec<Solid> {
        self.shaped(self.body.solid())
    }

    /// Tilts and cuts a part of the uncut body as the piece itself is.
    pub fn shaped(&self, part: Solid) -> Vec<Solid> {
        let parts =
            within(self.tilted(part).cut_by(&self.taper_planes()), self.trims.iter().map(|cell| self.planes_of(cell)));
        self.dressed_and_bitten(parts, |planes| &planes.unit)
    }

    /// The planes of a cell, for the unit. Only slanting ends near it, and those on a tight curve, need more
    /// than the leaf's own.
    fn planes_of(&self, cell: &Cell) -> Vec<Plane> {
        let (axis, near) = (self.band.axis, self.body.0[0].grown(self.band.through.size()));
        let straight = axis.tangent(self.body.centre().x);
        let slants = self.taper.is_some() || cell.edges.iter().any(|edge| edge.reach().overlaps(near));
        let unbend = |point: DVec3| {
            if slants && near.grown(near.size()).contains(Length::from_mm(point.x)) {
                straight.locate(axis.point(point.x, point.y)).extend(point.z)
            } else {
                point
            }
        };
        if axis.is_arc() { cell.planes_for(self.band.through, unbend) } else { cell.planes(self.band.through) }
    }

    /// Tilts and cuts a part of its mortar, which stands back from every open face by `recess`.
    pub fn shaped_mortar(&self, part: Solid, recess: Length) -> Vec<Solid> {
        let joint = (self.mortar.0[2].size() - self.body.0[2].size()).max(recess);
        let grow = |cell: &Cell| {
            let edges = End::BOTH.map(|end| {
                let edge = cell.edges[end as usize];
                let by = match edge.beyond {
                    Beyond::Air => -recess,
                    Beyond::Butt | Beyond::Key(_) => joint + recess,
                    Beyond::Seam => Length::ZERO,
                };
                edge.shifted(by * end.outward())
            });
            let rake = cell.rake.map(|Rake(ends)| Rake(ends.map(|(along, up)| (along, up - recess))));
            let top = if cell.up.to < self.body.0[2].to { cell.up.to - recess / 4 } else { cell.up.to };
            Cell { edges, up: Interval::new(cell.up.from - joint, top), rake }
        };
        let parts = within(self.tilted(part), self.trims.iter().map(|cell| grow(cell).planes(self.band.through)));
        self.dressed_and_bitten(parts, |planes| &planes.mortar)
    }

    pub fn turn(&self) -> DQuat {
        DQuat::from_rotation_y(-f64::from(self.lean.tilt) / 1e6)
            * DQuat::from_rotation_x(f64::from(self.lean.fall) / 1e6)
    }

    fn tilted(&self, mut solid: Solid) -> Solid {
        let (centre, turn) = (self.body.centre(), self.turn());
        for face in solid.faces.iter_mut().filter(|_| !self.lean.is_upright()) {
            face.normal = turn * face.normal;
            face.corners.iter_mut().for_each(|corner| *corner = centre + turn * (*corner - centre));
        }
        solid
    }

    fn taper_planes(&self) -> Vec<Plane> {
        let Some(slot) = self.taper else { return Vec::new() };
        let (radius, middle) = (self.band.axis.radius_mm(), self.body.centre().x);
        let radial = |end: End| {
            let angle = (slot.pick(end).mm() - middle) / radius;
            let normal = DVec3::new(angle.cos(), angle.sin(), 0.0) * end.outward() as f64;
            Plane::new(DVec3::new(middle, radius, 0.0) - normal * TIGHTEST_JOINT.mm() / 2.0, normal)
        };
        // Its outer corners are dressed back too, or they would reach into the next wythe.
        let outside =
            radius.abs() + self.body.0[1].pick(if radius > 0.0 { End::From } else { End::To }).mm() * -radius.signum();
        let dressed = |end: End| {
            let angle = (slot.pick(end).mm() - middle) / radius * 0.75;
            let normal = DVec3::new(angle.sin(), -angle.cos(), 0.0) * radius.signum();
            Plane::new(DVec3::new(middle, radius, 0.0) + normal * (outside + TIGHTEST_JOINT.mm()), normal)
        };
        [End::BOTH.map(radial), End::BOTH.map(dressed)].concat()
    }

    /// Cuts it to `cells`, and settles whether that leaves it whole, cut or too small to lay.
    pub(super) fn trim_to<'c>(&mut self, cells: impl Iterator<Item = &'c Cell>) {
        let (whole, mut low, mut high) = (self.tilted(self.body.solid()), DVec3::INFINITY, DVec3::NEG_INFINITY);
        let (all, mut volume): (Vec<Cell>, f64) = (cells.copied().collect(), 0.0);
        for cell in &all {
            let part = whole.clone().cut_by(&self.planes_of(cell)).cut_by(&self.taper_planes());
            let bounds = part.bounds();
            if !part.is_empty()
                && (bounds.1 - bounds.0).min_element() >= LEAST_SIZE_MM / 4.0
                && part.volume_mm3() >= LEAST_VOLUME_MM3 / 10.0
            {
                volume += part.volume_mm3();
                (low, high) = (low.min(bounds.0), high.max(bounds.1));
                self.trims.push(*cell);
            }
        }
        if self.trims.is_empty() || volume < LEAST_VOLUME_MM3 || (high - low).min_element() < LEAST_SIZE_MM {
            (self.laid, self.trims) = (false, all);
        } else if volume > whole.volume_mm3() - 1.0 {
            self.trims.clear();
        } else {
            self.cut = true;
        }
    }

    /// The least and the greatest of its coordinates.
    pub fn bounds(&self) -> (DVec3, DVec3) {
        let all = self.solids().into_iter().map(|solid| solid.bounds());
        all.fold((DVec3::INFINITY, DVec3::NEG_INFINITY), |(low, high), own| (low.min(own.0), high.max(own.1)))
    }

    /// What it measures as it was cut, before it was tilted.
    pub fn upright_size(&self) -> DVec3 {
        if self.is_a_box() {
            return self.body.high() - self.body.low();
        }
        let back = self.turn().inverse();
        let corners = self.solids().into_iter().flat_map(|solid| solid.corners()).map(|corner| back * corner);
        let (low, high) =
            corners.fold((DVec3::INFINITY, DVec3::NEG_INFINITY), |(low, high), at| (low.min(at), high.max(at)));
        (high - low).max(DVec3::ZERO)
    }

    /// Whether it is cut other than square.
    pub fn is_slanted(&self) -> bool {
        !self.is_a_box()
            && self.solids().iter().map(Solid::volume_mm3).sum::<f64>() < self.upright_size().element_product() * 0.995
    }

    /// The lowest corner of the unit before it was cut. It is laid with its uncut end showing.
    pub fn stock_corner(&self) -> DVec3 {
        let (low, length) = (self.body.low(), size(self.unit, self.position)[0].mm());
        if self.open_ends == [false, true] { low.with_x(self.body.high().x - length) } else { low }
    }

    /// Where a point of its unit comes to lie, once that is turned end for end or front to back.
    pub fn as_turned(&self, point: DVec3) -> DVec3 {
        DVec3::select(glam::BVec3::new(self.reversed[0], self.reversed[1], false), self.unit.size_mm() - point, point)
    }

    /// Lays another shape of the family in its place, which may have to be cut to that.
    pub fn take_shape(&mut self, unit: &'a Unit) {
        self.cut |= self.body.0[0].size() < size(unit, self.position)[0] - SLACK * 4;
        (self.unit, self.reversed) = (unit, [false; 2]);
    }

    /// The cells of a hollow unit that lies on its bed, from the bed below it to as high as they hold grout. One that
    /// a hole has opened holds none.
    pub fn cells(&self) -> Vec<Block> {
        let (corner, axes) = (self.stock_corner(), self.position.axes());
        let up = Interval {
            from: self.unit.floor().map_or(self.mortar.0[2].from, |floor| self.body.0[2].from + floor),
            ..self.mortar.0[2]
        };
        let cell = |bounds: [glam::DVec2; 2]| {
            let [one, other] = bounds.map(|corner| self.as_turned(corner.extend(0.0)));
            let (low, high) = (one.min(other), one.max(other));
            let [along, through] =
                [0, 1].map(|axis| Interval::from_mm(corner[axis] + low[axes[axis]], corner[axis] + high[axes[axis]]));
            let Some(first) = self.trims.first() else { return Block([along.shared(self.body.0[0]), through, up]) };
            let trim = self.trims.iter().find(|cell| cell.along().contains(along.middle())).unwrap_or(first);
            let along = along.shared(self.body.0[0]).shared(trim.clear());
            Block([along, through, Interval::new(trim.up.from - (self.body.0[2].from - up.from), trim.top_over(along))])
        };
        let is_whole = |cell: &Block| self.bites.iter().all(|bite| !cell.solid().enters(&bite.planes.unit));
        let hollow = self.unit.face_shell().is_some() && axes[2] == 2 && self.lean.is_upright();
        if hollow { self.unit.core_bounds().into_iter().map(cell).filter(is_whole).collect() } else { Vec::new() }
    }

    /// Where a point of the unit is in the world, in millimetres. The unit stays straight on a curved wall.
    pub fn to_world(&self, point: DVec3) -> DVec3 {
        self.band.axis.tangent(self.body.centre().x).in_world(point)
    }

    /// A hollow unit is bedded on its face shells only.
    pub fn mortar_m3(&self) -> f64 {
        let volume = |solids: Vec<Solid>| solids.iter().map(Solid::volume_mm3).sum::<f64>();
        let joints = if !self.is_shaped() {
            (self.mortar.high() - self.mortar.low()).element_product()
                - (self.body.high() - self.body.low()).element_product()
        } else {
            volume(self.all_mortar()) - if self.laid { volume(self.solids()) } else { 0.0 }
        };
        let bedded = self.unit.face_shell().map_or(1.0, |shell| (shell * 2).ratio(self.unit.width));
        joints.max(0.0) * bedded / 1e9
    }
}

/// What is left of a solid in each of some convex spaces; all of it, if there are none.
fn within(solid: Solid, spaces: impl ExactSizeIterator<Item = Vec<Plane>>) -> Vec<Solid> {
    let mut parts =
        if spaces.len() == 0 { vec![solid] } else { spaces.map(|planes| solid.clone().cut_by(&planes)).collect() };
    parts.retain(|part| !part.is_empty());
    parts
}
