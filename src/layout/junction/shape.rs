//! The plan geometry of two bands that meet.

use glam::DVec2;

use crate::layout::outline::{Beyond, Edge};
use crate::layout::site::Leaf;
use crate::layout::work::SLACK;
use crate::measure::{Axis, Interval, Length, Point};
use crate::scene::End;

/// A squint's inner corner may fall this far short of the face; mortar fills it.
const MOST_NOTCH_MM: f64 = 10.0;
pub const LONGEST_UNIT: Length = Length::millimetres(440);

/// A leaf's band, near a junction.
#[derive(Clone, Copy)]
pub struct Strip {
    axis: Axis,
    through: Interval,
    near: DVec2,
    unit_length: Length,
}

impl Strip {
    pub fn new(leaf: &Leaf, near: DVec2) -> Self {
        let unit_length = leaf.work.as_ref().map_or(LONGEST_UNIT, |work| work.unit.length);
        Self { axis: leaf.band.axis, through: leaf.band.through, near, unit_length }
    }

    pub fn direction(&self) -> DVec2 {
        self.axis.direction_at(self.axis.locate(self.near).x)
    }

    fn crossing(&self, own: Length, other: &Self, theirs: Length) -> Length {
        Length::from_mm(self.axis.crossing_mm(own.mm(), &other.axis, theirs.mm(), self.near))
    }

    /// Where the faces of `other`, each moved out by `gap`, cut this strip, in order along it.
    pub fn cut_by(&self, other: &Self, gap: Length, beyond: Beyond) -> [Edge; 2] {
        let mut faces = other.through.grown(gap);
        if other.axis.is_arc() && !gap.is_zero() {
            // Straight units stand proud of the outside of a curve, and a straight cut falls inside it.
            let (radius, chord) = (
                other.axis.radius_mm(),
                self.through.size().mm() / self.direction().perp_dot(other.direction()).abs().max(0.3),
            );
            let proud = Length::from_mm((other.unit_length.mm().powi(2) + chord * chord) / 8.0 / radius);
            *if radius > 0.0 { &mut faces.from } else { &mut faces.to } -= proud;
        }
        let cut = |face: Length| {
            Edge::slanted(
                self.crossing(self.through.from, other, face),
                self.crossing(self.through.to, other, face),
                beyond,
            )
        };
        let mut edges = [faces.from, faces.to].map(cut);
        edges.sort_by_key(Edge::middle);
        edges
    }
}

/// One of the two leaves at a corner.
#[derive(Clone, Copy)]
pub struct Leg {
    strip: Strip,
    end: End,
    /// Where the walls' lines meet, along this leg.
    node: Length,
    joint: Length,
}

impl Leg {
    pub fn new(leaf: &Leaf, end: End, point: DVec2) -> Self {
        Self {
            strip: Strip::new(leaf, point),
            end,
            node: end.pick(Length::ZERO, leaf.band.axis.length),
            joint: leaf.joint(),
        }
    }

    fn heading(&self) -> DVec2 {
        self.strip.axis.direction_at(self.node.mm()) * self.end.outward() as f64
    }

    /// In degrees.
    fn turn(&self, other: &Self) -> f64 {
        self.heading().angle_to(-other.heading()).abs().to_degrees()
    }

    /// How far a face lies to the left of the walls' lines.
    fn off_the_line(&self, face: Length) -> f64 {
        face.mm() - self.strip.axis.locate(self.strip.near).y
    }

    /// Whether the two are equally thick, and equally far from the walls' lines.
    fn is_in_step(&self, other: &Self) -> bool {
        let offset = |leg: &Self| leg.off_the_line(leg.strip.through.middle()) * leg.end.outward() as f64;
        self.is_as_thick(other) && (offset(self) + offset(other)).abs() <= SLACK.mm()
    }

    fn is_as_thick(&self, other: &Self) -> bool {
        (self.strip.through.size() - other.strip.through.size()).abs() <= SLACK
    }

    fn is_tight(&self) -> bool {
        self.strip.axis.is_arc() && self.strip.axis.radius_mm().abs() < self.strip.through.size().mm() * 6.0
    }

    /// A quarter of a unit: how far a quoin reaches past a flat corner.
    fn quarter(&self, other: &Self) -> Length {
        (self.strip.unit_length.min(other.strip.unit_length) - self.joint) / 4
    }

    /// Whether the other wall leads off on the side of this one's front.
    pub fn is_inside_corner(&self, other: &Self) -> bool {
        (self.heading() * self.end.outward() as f64).perp().dot(-other.heading()) < 0.0
    }

    /// Puts something on the outside and something on the inside of the bend in the order front, back; or the reverse.
    fn sides<T>(&self, other: &Self, one: T, two: T) -> (T, T) {
        if self.is_inside_corner(other) { (two, one) } else { (one, two) }
    }

    /// The face on the outside of the bend, then the other.
    fn faces(&self, other: &Self) -> (Length, Length) {
        self.sides(other, self.strip.through.from, self.strip.through.to)
    }

    /// Where the outer faces and the inner faces meet, unless the legs are so nearly in line that this is far away.
    fn arrises(&self, other: &Self) -> Option<(Length, Length)> {
        let (own, theirs, turn) = (self.faces(other), other.faces(self), self.turn(other));
        let meet = |own, theirs| self.strip.crossing(own, &other.strip, theirs);
        (turn >= 30.0 || (turn >= 2.0 && self.is_in_step(other)))
            .then(|| (meet(own.0, theirs.0), meet(own.1, theirs.1)))
    }

    /// The end of a leaf that meets the other half way.
    pub fn mitre(&self, other: &Self) -> Edge {
        self.arrises(other).map_or_else(|| self.bisected(other), |(outer, inner)| self.butted(other, outer, inner))
    }

    /// The end of a leaf on the line that halves the angle between the walls.
    pub fn bisected(&self, other: &Self) -> Edge {
        let near = self.strip.near;
        let halving = Axis::new(
            Point::from_mm(near),
            Point::from_mm(near + (self.heading() - other.heading()).perp() * 1e3),
            None,
        );
        let at = |face: Length| Length::from_mm(self.strip.axis.crossing_mm(face.mm(), &halving, 0.0, near));
        self.butted(other, at(self.faces(other).0), at(self.faces(other).1))
    }

    /// An edge half a joint short of a line across the leaf.
    fn butted(&self, other: &Self, outer: Length, inner: Length) -> Edge {
        let slant = (outer - inner).ratio(self.strip.through.size()).hypot(1.0);
        let gap = (self.joint / 2).scaled(slant) * self.end.outward();
        let (front, back) = self.sides(other, outer - gap, inner - gap);
        Edge::slanted(front, back, Beyond::Butt)
    }

    /// The end of this leg where it runs through, and where it stops against the other. `None` if it can only be mitred.
    pub fn through_and_short(&self, other: &Self) -> Option<(Edge, Edge)> {
        let turn = self.turn(other);
        if turn < 2.0 {
            let reach = |leg: &Self, other: &Self| {
                leg.bisected(other).middle() + (leg.joint / 2 - leg.quarter(other)) * leg.end.outward()
            };
            let square = other.square_line(reach(other, self));
            let [front, back] = End::BOTH.map(|face| {
                self.strip.axis.crossing_mm(self.strip.through.pick(face).mm(), &square, 0.0, self.strip.near)
            });
            let tooth = Edge::slanted(Length::from_mm(front), Length::from_mm(back), Beyond::Butt);
            return self
                .is_in_step(other)
                .then(|| (tooth, Edge::square(reach(self, other) - self.joint * self.end.outward(), Beyond::Butt)));
        }
        // Near a right angle, a squint's heel runs almost along the leg, and a tight curve would bend it into the return.
        let steepest_squint = if self.is_tight() || other.is_tight() { 60.0 } else { 80.0 };
        if turn < steepest_squint && self.is_as_thick(other) {
            return Some((
                self.squint(other)?,
                Edge::square(self.squint_return(other)? - self.joint * self.end.outward(), Beyond::Butt),
            ));
        }
        (30.0..=140.0).contains(&turn).then(|| (self.flush_with(other), self.clear_of(other)))
    }

    /// Where this leg ends if it runs to the far face of the other.
    pub fn flush_with(&self, other: &Self) -> Edge {
        self.strip.cut_by(&other.strip, Length::ZERO, Beyond::Air)[self.end as usize]
    }

    /// Where this leg must stop to leave a joint before the other.
    pub fn clear_of(&self, other: &Self) -> Edge {
        if self.turn(other) < 29.0 {
            return self.bisected(other);
        }
        self.strip.cut_by(&other.strip, self.joint, Beyond::Butt)[self.end.other() as usize]
    }

    /// The line square across this leg at a place along it.
    fn square_line(&self, along: Length) -> Axis {
        let [one, other] = [0.0, 1e3].map(|through| Point::from_mm(self.strip.axis.point(along.mm(), through)));
        Axis::new(one, other, None)
    }

    /// How far along this leg the other's squint reaches: at least to the inner arris, and a quarter unit if it can.
    fn squint_return(&self, other: &Self) -> Option<Length> {
        let ((outer, inner), sine) = (self.arrises(other)?, self.turn(other).to_radians().sin());
        let least = ((outer - inner) * self.end.outward()).mm();
        let shown = self
            .quarter(other)
            .mm()
            .min(least + MOST_NOTCH_MM / sine)
            .min(self.strip.through.size().mm() / sine * 0.95)
            .max(least);
        Some(outer - Length::from_mm(shown) * self.end.outward())
    }

    /// An obtuse quoin is cut to show a short face on the return, so that the return itself starts square.
    fn squint(&self, other: &Self) -> Option<Edge> {
        let (axis, reach) = (self.strip.axis, other.squint_return(self)?);
        let outside = other.strip.axis.point(reach.mm(), other.faces(self).0.mm());
        let heel = Length::from_mm(axis.crossing_mm(self.faces(other).1.mm(), &other.square_line(reach), 0.0, outside));
        let ((front, back), knee) =
            (self.sides(other, self.arrises(other)?.0, heel), Point::from_mm(axis.locate(outside)));
        let through = self.strip.through;
        Some(Edge::bent(front, back, knee.x, (knee.y - through.from).ratio(through.size()), Beyond::Air))
    }
}
