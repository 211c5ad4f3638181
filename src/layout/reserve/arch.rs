//! Arches and round windows: rings of voussoirs, with the wall cut to them.

use std::f64::consts::PI;

use glam::DVec2;

use super::Reserving;
use super::voussoir::{SHOWN_MM, Slot, Stock};
use crate::layout::aperture::{Curve, Head};
use crate::layout::finding::Severity;
use crate::layout::hole::{Hole, HoleKind, Planes, Side};
use crate::measure::{Interval, Length, Rect, polygon};
use crate::scene::{Arch, ArchKind, End, Opening, Position, RegionKey, RingKind};

/// The narrowest and the widest joints of a ring of uncut units: 1/8 and 3/4 in.
const ROUGH_JOINTS_MM: (f64, f64) = (3.2, 19.0);
/// How far the skewbacks of a flat arch lean from upright.
const SKEW: f64 = 20.0 * PI / 180.0;
const LEAST_RADIUS_MM: f64 = 75.0;

/// One ring, divided.
struct Ring {
    inner: f64,
    outer: f64,
    /// The angle of the first joint's centre, and that from each to the next.
    first: f64,
    pitch: f64,
    count: u32,
    /// What a unit keeps from the centre of a joint.
    gap: f64,
}

impl Ring {
    /// Uncut units if wedge joints can take up the curve, and otherwise an odd number that are cut to a taper.
    fn new(curve: &Curve, inner: f64, stock: &Stock) -> Self {
        let (face, joint, is_round) = (stock.face(), stock.work.joint.mm(), curve.half_angle >= PI);
        let outer = inner + face.y;
        // Each skewback has a whole joint.
        let half = if is_round { PI } else { curve.half_angle - joint / 2.0 / (inner + outer) * 2.0 }.max(0.01);
        let pitch_for = |width: f64, radius: f64| 2.0 * (width / 2.0 / radius).atan();
        let most = (2.0 * half / pitch_for(face.x + ROUGH_JOINTS_MM.0, inner)).floor();
        let is_rough =
            |count: &f64| *count >= 1.0 && 2.0 * outer * (half / count).min(1.0).tan() - face.x <= ROUGH_JOINTS_MM.1;
        let usual = (2.0 * half / pitch_for(face.x + joint, (inner + outer) / 2.0)).round().min(most);
        let odd_first = if usual % 2.0 == 1.0 || is_round { [usual, most] } else { [usual - 1.0, usual + 1.0] };
        let rough = odd_first.into_iter().chain([usual, most]).filter(|count| *count <= most).find(is_rough);
        let tapered = ((2.0 * half / pitch_for(face.x + joint, outer)).ceil() as u32).max(3) | u32::from(!is_round);
        let count = rough.map_or(tapered, |count| count as u32);
        let gap = if rough.is_some() { 0.0 } else { joint / 2.0 };
        Self { inner, outer, first: -half, pitch: 2.0 * half / f64::from(count), count, gap }
    }

    fn joint(&self, index: u32) -> f64 {
        self.first + self.pitch * f64::from(index)
    }

    /// Out to the furthest corner of a unit.
    fn reach(&self) -> f64 {
        self.outer / (self.pitch / 2.0).cos()
    }

    /// The outer side of one unit, which the first and the last carry on to the skewbacks.
    fn back(&self, curve: &Curve, index: u32) -> [DVec2; 2] {
        let middle = self.joint(index) + self.pitch / 2.0;
        let from = if index == 0 { -curve.half_angle } else { self.joint(index) };
        let to = if index + 1 == self.count { curve.half_angle } else { self.joint(index + 1) };
        [from, to].map(|angle| curve.point(angle, self.outer / (angle - middle).cos()))
    }
}

impl Reserving<'_> {
    pub(super) fn arch(&mut self, opening: &Opening, arch: &Arch) {
        let position = if arch.ring == RingKind::Soldier { Position::Soldier } else { Position::Rowlock };
        let wanted = if arch.kind == ArchKind::Semicircular { Some(opening.width / 2) } else { arch.rise };
        if let Head::Arched { rise } = Head::of(opening, opening.rect())
            && wanted.is_some_and(|wanted| wanted > rise)
        {
            let message = format!(
                "The arch of {} rises only {}: no arch rises more than half its span, or than its opening is high",
                opening.name,
                self.show(rise)
            );
            self.out.fittings.remark(
                self.site.wall,
                ("opening-clash", Severity::Warning),
                Some(opening.rect()),
                message,
            );
        }
        for (ply, _) in self.masonry() {
            let has_a_lintel = |layer| opening.lintels.iter().any(|own| self.site.section.layer_of(own) == layer);
            let is_flat = arch.kind == ArchKind::Flat;
            let stock = self.stock(ply, if is_flat { Position::Soldier } else { position }, arch.colour);
            match stock.filter(|_| !has_a_lintel(self.site.section.plies[ply].layer)) {
                Some(stock) if is_flat => self.flat_arch(opening, &stock),
                Some(stock) => self.rings(opening, arch, &stock),
                None => {}
            }
        }
    }

    /// The stretch that an arch may take. The rings of an arcade meet over the middle of each pier.
    fn bay_of(&self, opening: &Opening) -> Interval {
        let own = opening.rect();
        let beside = self.site.wall.openings().filter(|other| other.arch.is_some()).map(Opening::rect);
        beside.filter(|other| other.up.to == own.up.to).fold(Interval::ALL, |bay, other| {
            match (other.along.to <= own.along.from, other.along.from >= own.along.to) {
                (true, _) => Interval { from: bay.from.max((other.along.to + own.along.from) / 2), ..bay },
                (_, true) => Interval { to: bay.to.min((other.along.from + own.along.to) / 2), ..bay },
                _ => bay,
            }
        })
    }

    /// Claims an arch's outline, which is in the coordinates of its ply, and cuts the wall to it. Gives the planes
    /// that keep it within its bay.
    fn make_room(&mut self, opening: &Opening, ply: usize, outline: &[(DVec2, Length)]) -> Option<Planes> {
        let (owner, stretch) = (RegionKey::Lintel(opening.name.clone()), self.stretch(ply));
        let on_wall: Vec<DVec2> = outline.iter().map(|(at, _)| *at / DVec2::new(stretch, 1.0)).collect();
        let mut hole = Hole::new(HoleKind::Ring, Some(ply), &on_wall, Side::Open);
        hole.sides.iter_mut().zip(outline).for_each(|((_, side), (_, joint))| *side = Side::Jointed(*joint));
        let (mut claimed, mut planes, bounds) = (on_wall.clone(), Planes::default(), Rect::around(&on_wall));
        let joint = self.site.leaves[ply].joint();
        for end in End::BOTH {
            let at = self.bay_of(opening).pick(end);
            if bounds.along.grown(joint).contains(at) {
                let (start, way) = (DVec2::new(at.mm(), bounds.up.middle().mm()), DVec2::Y * end.outward() as f64);
                claimed = polygon::left_of(&claimed, start, way);
                hole.sides.push(([start, start + way], Side::Jointed(Length::ZERO)));
                let start = start * DVec2::new(stretch, 1.0);
                planes = planes.side(start, start + way, joint.mm() / 2.0);
            }
        }
        self.take(&owner, &[(ply, claimed.clone())]).then(|| {
            self.warn_of_cut_beams(&owner, ply, &claimed);
            self.out.holes.push(hole);
            if ply == self.site.section.facing.0 {
                self.note_head(opening, Rect::around(&claimed).along, self.bed_over(bounds.up.to));
            }
            planes
        })
    }

    fn rings(&mut self, opening: &Opening, arch: &Arch, stock: &Stock) {
        let (aperture, joint) = (self.aperture(opening, stock.ply), stock.work.joint);
        let Some(curve) = aperture.curve(self.stretch(stock.ply)) else { return };
        if curve.radius < LEAST_RADIUS_MM {
            let why = format!("its radius must be at least {}", self.show(Length::from_mm(LEAST_RADIUS_MM)));
            return self.refuse(&RegionKey::Lintel(opening.name.clone()), aperture.rect, &why);
        }
        let first = Ring::new(&curve, curve.radius + aperture.inset.mm(), stock);
        let next = |ring: &Ring| Some(Ring::new(&curve, (ring.outer + joint.mm()).max(ring.reach() + 3.0), stock));
        let rings: Vec<Ring> = std::iter::successors(Some(first), next).take(arch.rings.into()).collect();
        let (Some(first), Some(last)) = (rings.first(), rings.last()) else { return };

        let mut outline: Vec<_> = (0..last.count).map(|index| (last.back(&curve, index)[0], joint)).collect();
        if aperture.head != Head::Round {
            let springers = [1.0, -1.0].map(|side| curve.point(side * curve.half_angle, first.inner));
            let ends = [last.back(&curve, last.count - 1)[1], springers[0], springers[1]];
            outline.extend(ends.map(|corner| (corner, Length::ZERO)));
        }
        let Some(bay) = self.make_room(opening, stock.ply, &outline) else { return };
        for (number, ring) in rings.iter().enumerate() {
            let under = number.checked_sub(1).map(|before| ring.inner - rings[before].outer);
            for index in 0..ring.count {
                let (middle, [from, to]) = (ring.joint(index) + ring.pitch / 2.0, ring.back(&curve, index));
                let [right, left] = [index, index + 1].map(|joint| curve.point(ring.joint(joint), ring.outer));
                let soffit = curve.point(middle, ring.inner - under.unwrap_or(0.0));
                let mut planes = bay.clone().side(from, to, 0.0).side(
                    soffit,
                    soffit + DVec2::from_angle(middle),
                    under.unwrap_or(SHOWN_MM),
                );
                // The mortar of the first and the last goes on to the skewback.
                let unit = Planes::default().side(curve.centre, right, ring.gap).side(left, curve.centre, ring.gap);
                planes.unit.extend(unit.unit);
                planes
                    .mortar
                    .extend(Planes::default().side(curve.centre, from, 0.0).side(to, curve.centre, 0.0).mortar);
                let (centre, reach) = (curve.point(middle, (ring.inner + ring.outer) / 2.0), stock.face() + 60.0);
                self.lay_in(stock, Slot { centre, tilt: middle, reach, planes });
            }
        }
    }

    /// Its joints radiate from one point. No unit is long enough to reach across on the slant, so each voussoir is a
    /// long and a short piece, which change places from one to the next.
    fn flat_arch(&mut self, opening: &Opening, stock: &Stock) {
        let (aperture, work, face) = (self.aperture(opening, stock.ply), stock.work, stock.face());
        let (stretch, joint, soffit) = (self.stretch(stock.ply), work.joint.mm(), aperture.rect.up.to.mm());
        let depth = work.gauge.top_of(work.gauge.nearest_courses(work.unit.length + work.bed()).max(1)).mm();
        let (middle, half) = (aperture.clear().middle().mm() * stretch, aperture.clear().size().mm() * stretch / 2.0);
        let point = |across: f64, up: f64| DVec2::new(middle + across * (half + up * SKEW.tan()), soffit + up);
        let outline = [(-1.0, 0.0), (1.0, 0.0), (1.0, depth), (-1.0, depth)].map(|(across, up)| point(across, up));
        let joints = [Length::ZERO, work.joint / 2, work.bed(), work.joint / 2];
        let outline: Vec<_> = outline.into_iter().zip(joints).collect();
        let Some(bay) = self.make_room(opening, stock.ply, &outline) else { return };
        let count = (outline[2].0.distance(outline[3].0) / (face.x + joint)).ceil() as u32 | 1;
        for index in 0..count {
            let [left, right] = [index, index + 1].map(|joint| f64::from(joint) * 2.0 / f64::from(count) - 1.0);
            let split = depth * if index % 2 == 0 { 0.64 } else { 0.36 };
            for (low, high, under) in [(0.0, split, SHOWN_MM), (split, depth, joint)] {
                let corners = [point(left, low), point(right, low), point(right, high), point(left, high)];
                let sides = polygon::sides(&corners).zip([under, joint / 2.0, 0.0, joint / 2.0]);
                let planes = sides.fold(bay.clone(), |planes, ((from, to), gap)| planes.side(from, to, gap));
                let [foot, head] = [low, high].map(|up| point(left.midpoint(right), up));
                let tilt = DVec2::Y.angle_to(head - foot);
                self.lay_in(stock, Slot { centre: foot.midpoint(head), tilt, reach: face + 60.0, planes });
            }
        }
    }
}
