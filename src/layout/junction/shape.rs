//! The plan geometry of two bands that meet.

use glam::DVec2;

use crate::layout::outline::{Band, Beyond, Edge};
use crate::layout::site::Leaf;
use crate::layout::work::SLACK;
use crate::measure::{Axis, Interval, Length};
use crate::scene::End;

/// A squint's inner corner may fall this far short of the face; mortar fills it.
const MOST_NOTCH_MM: f64 = 10.0;

/// A band near a junction, taken as straight.
#[derive(Clone, Copy)]
pub struct Strip {
    line: Axis,
    through: Interval,
}

impl Strip {
    pub fn near(band: &Band, point: DVec2) -> Self {
        Self { line: band.axis.tangent(band.axis.locate(point).x), through: band.through }
    }

    pub fn direction(&self) -> DVec2 {
        self.line.direction_at(0.0)
    }

    fn crossing(&self, own: Length, other: &Self, theirs: Length) -> Length {
        Length::from_mm(self.line.crossing_mm(own.mm(), &other.line, theirs.mm()))
    }

    /// Where the faces of `other`, each moved out by `gap`, cut this strip, in order along it.
    pub fn cut_by(&self, other: &Self, gap: Length, beyond: Beyond) -> [Edge; 2] {
        let faces = other.through.grown(gap);
        let mut edges = [faces.from, faces.to].map(|face| {
            Edge::slanted(
                self.crossing(self.through.from, other, face),
                self.crossing(self.through.to, other, face),
                beyond,
            )
        });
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
    point: DVec2,
    joint: Length,
    /// A quarter of a unit: how far a squint returns, if it can.
    quarter: Length,
}

impl Leg {
    pub fn new(leaf: &Leaf, end: End, point: DVec2) -> Self {
        let node = end.pick(Length::ZERO, leaf.band.axis.length);
        let strip = Strip { line: leaf.band.axis.tangent(node.mm()), through: leaf.band.through };
        let quarter = leaf.work.as_ref().map_or(Length::ZERO, |work| work.unit.length / 4 - work.joint / 4);
        Self { strip, end, node, point, joint: leaf.joint(), quarter }
    }

    fn heading(&self) -> DVec2 {
        self.strip.direction() * self.end.outward() as f64
    }

    fn turn(&self, other: &Self) -> f64 {
        self.heading().angle_to(-other.heading()).abs()
    }

    /// Whether the other wall leads off on the side of this one's front.
    pub fn is_inside_corner(&self, other: &Self) -> bool {
        self.strip.direction().perp().dot(-other.heading()) < 0.0
    }

    /// The face on the outside of the bend, then the other.
    fn faces(&self, other: &Self) -> (Length, Length) {
        let Interval { from, to } = self.strip.through;
        if self.is_inside_corner(other) { (to, from) } else { (from, to) }
    }

    /// An edge from its places on the outside and the inside of the bend.
    fn edge(&self, other: &Self, outer: Length, inner: Length, beyond: Beyond) -> Edge {
        if self.is_inside_corner(other) {
            Edge::slanted(inner, outer, beyond)
        } else {
            Edge::slanted(outer, inner, beyond)
        }
    }

    /// Where the outer faces and the inner faces meet, unless the legs are so nearly in line that this is far away.
    fn arrises(&self, other: &Self) -> Option<(Length, Length)> {
        let (own, theirs) = (self.faces(other), other.faces(self));
        let arrises =
            (self.strip.crossing(own.0, &other.strip, theirs.0), self.strip.crossing(own.1, &other.strip, theirs.1));
        let alike = (self.strip.through.size() - other.strip.through.size()).abs() <= SLACK;
        let offset = |leg: &Self| {
            (leg.strip.through.middle().mm() - leg.strip.line.locate(leg.point).y) * leg.end.outward() as f64
        };
        let in_step = alike && (offset(self) + offset(other)).abs() <= SLACK.mm();
        (self.turn(other) >= 2f64.to_radians() && (in_step || self.turn(other) >= 30f64.to_radians()))
            .then_some(arrises)
    }

    /// The end of a leaf that meets the other half way.
    pub fn mitre(&self, other: &Self) -> Edge {
        self.arrises(other).map_or_else(|| self.bisected(other), |(outer, inner)| self.butted(other, outer, inner))
    }

    /// The end of a leaf on the line that halves the angle between the walls.
    pub fn bisected(&self, other: &Self) -> Edge {
        let lean = (self.turn(other) / 2.0).tan() * if self.is_inside_corner(other) { 1.0 } else { -1.0 };
        let at = |face: Length| {
            let from_line = face.mm() - self.strip.line.locate(self.point).y;
            self.node + Length::from_mm(from_line * lean) * self.end.outward()
        };
        self.butted(other, at(self.faces(other).0), at(self.faces(other).1))
    }

    /// An edge half a joint short of a line across the leaf.
    fn butted(&self, other: &Self, outer: Length, inner: Length) -> Edge {
        let slant = (outer - inner).mm().hypot(self.strip.through.size().mm()) / self.strip.through.size().mm();
        let gap = (self.joint / 2).scaled(slant) * self.end.outward();
        self.edge(other, outer - gap, inner - gap, Beyond::Butt)
    }

    /// The end of this leg where it runs through, and where it stops against the other. `None` if it can only be mitred.
    pub fn through_and_short(&self, other: &Self) -> Option<(Edge, Edge)> {
        let turn = self.turn(other).to_degrees();
        let alike = (self.strip.through.size() - other.strip.through.size()).abs() <= SLACK;
        if turn < 2.0 {
            let centre = |leg: &Self| leg.strip.line.point(leg.node.mm(), leg.strip.through.middle().mm());
            let in_line =
                alike && centre(self).distance(centre(other)) <= 5.0 + 0.04 * centre(self).distance(self.point);
            let tooth = |by: Length| Edge::square(self.node + by * self.end.outward(), Beyond::Butt);
            let reach = self.quarter.min(other.quarter);
            return in_line.then(|| (tooth(reach), tooth(-reach - self.joint)));
        }
        let arrises = self.arrises(other)?;
        if turn < 80.0 && alike {
            return Some(self.squint(other, arrises));
        }
        (turn <= 140.0).then(|| (self.flush_with(other), self.clear_of(other)))
    }

    /// Where this leg ends if it runs to the far face of the other.
    pub fn flush_with(&self, other: &Self) -> Edge {
        self.strip.cut_by(&other.strip, Length::ZERO, Beyond::Air)[self.end as usize]
    }

    /// Where this leg must stop to leave a joint before the other.
    pub fn clear_of(&self, other: &Self) -> Edge {
        if self.turn(other) < 29f64.to_radians() {
            return self.bisected(other);
        }
        self.strip.cut_by(&other.strip, self.joint, Beyond::Butt)[self.end.other() as usize]
    }

    /// An obtuse quoin is cut to show a short face on the return, so that the return itself starts square.
    fn squint(&self, other: &Self, (outer, inner): (Length, Length)) -> (Edge, Edge) {
        let (sine, cosine) = self.turn(other).sin_cos();
        let (depth, outward) = (self.strip.through.size().mm(), self.end.outward());
        let least = (outer - inner).abs().mm();
        let shown =
            self.quarter.min(other.quarter).mm().min(least + MOST_NOTCH_MM / sine).min(depth / sine * 0.95).max(least);
        let (outer_face, inner_face) = self.faces(other);
        let knee = outer + Length::from_mm(shown * cosine) * outward;
        let heel = knee - Length::from_mm((depth - shown * sine) * sine / cosine) * outward;
        let across = outer_face + (inner_face - outer_face).scaled(shown * sine / depth);
        let (front, back) = if self.is_inside_corner(other) { (heel, outer) } else { (outer, heel) };
        let through = Edge { front, back, knee: Some((knee, across)), beyond: Beyond::Air };
        (through, Edge::square(outer - (Length::from_mm(shown) + self.joint) * outward, Beyond::Butt))
    }
}
