use std::f64::consts::TAU;
use std::hash::{Hash, Hasher};

use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

use super::Length;

/// A place in plan: east, north.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "(Length, Length)", into = "(Length, Length)")]
pub struct Point {
    pub x: Length,
    pub y: Length,
}

impl Point {
    pub fn mm(self) -> DVec2 {
        DVec2::new(self.x.mm(), self.y.mm())
    }

    pub fn from_mm(mm: DVec2) -> Self {
        Self { x: Length::from_mm(mm.x), y: Length::from_mm(mm.y) }
    }

    pub fn distance(self, other: Self) -> Length {
        Length::from_mm(self.mm().distance(other.mm()))
    }
}

impl From<(Length, Length)> for Point {
    fn from((x, y): (Length, Length)) -> Self {
        Self { x, y }
    }
}

impl From<Point> for (Length, Length) {
    fn from(point: Point) -> Self {
        (point.x, point.y)
    }
}

/// A line or an arc in plan, which maps wall coordinates (along, and through to the left) to world millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    origin: DVec2,
    direction: DVec2,
    /// Radians turned to the left per millimetre.
    curvature: f64,
    pub length: Length,
}

impl Axis {
    /// An arc that rises less than this over its chord is a line.
    const LEAST_RISE_MM: f64 = 0.5;
    /// How far a chord may fall inside the curve that it stands for.
    const MOST_SAG_MM: f64 = 1.0;

    pub fn new(from: Point, to: Point, through: Option<Point>) -> Self {
        let (origin, end) = (from.mm(), to.mm());
        let direction = (end - origin).normalize_or(DVec2::X);
        let line = Self { origin, direction, curvature: 0.0, length: from.distance(to) };
        let Some(through) = through.map(Point::mm) else { return line };
        if direction.perp_dot(through - origin).abs() < Self::LEAST_RISE_MM || line.length.is_zero() {
            return line;
        }
        let half_turn = (through - origin).angle_to(end - through);
        let curvature = 2.0 * half_turn.sin() / origin.distance(end);
        let direction = DVec2::from_angle(-half_turn).rotate(direction);
        Self { origin, direction, curvature, length: Length::from_mm(2.0 * half_turn / curvature) }
    }

    pub fn is_arc(&self) -> bool {
        self.curvature != 0.0
    }

    /// Positive where the centre lies to the left; infinite for a line.
    pub fn radius_mm(&self) -> f64 {
        1.0 / self.curvature
    }

    pub fn direction_at(&self, along_mm: f64) -> DVec2 {
        if self.is_arc() { DVec2::from_angle(along_mm * self.curvature).rotate(self.direction) } else { self.direction }
    }

    fn centre(&self) -> DVec2 {
        self.origin + self.direction.perp() * self.radius_mm()
    }

    /// From millimetres along it, through it and up.
    pub(crate) fn in_world(&self, at: DVec3) -> DVec3 {
        self.point(at.x, at.y).extend(at.z)
    }

    pub fn point(&self, along_mm: f64, through_mm: f64) -> DVec2 {
        if self.is_arc() {
            self.centre() + self.direction_at(along_mm).perp() * (through_mm - self.radius_mm())
        } else {
            self.origin + self.direction * along_mm + self.direction.perp() * through_mm
        }
    }

    /// The inverse of [`Self::point`]: `x` is along and `y` is through.
    pub fn locate(&self, point: DVec2) -> DVec2 {
        if !self.is_arc() {
            let offset = point - self.origin;
            return DVec2::new(self.direction.dot(offset), self.direction.perp_dot(offset));
        }
        let (radius, middle) = (self.radius_mm(), self.length.mm() / 2.0);
        let spoke = point - self.centre();
        let turn = (self.point(middle, 0.0) - self.centre()).angle_to(spoke.normalize_or(DVec2::X));
        DVec2::new(middle + turn * radius, radius - radius.signum() * spoke.length())
    }

    /// The line that touches at `along_mm`, and measures the same there.
    pub fn tangent(&self, along_mm: f64) -> Self {
        if !self.is_arc() {
            return *self;
        }
        let direction = self.direction_at(along_mm);
        Self { origin: self.point(along_mm, 0.0) - direction * along_mm, direction, curvature: 0.0, ..*self }
    }

    /// The parallel axis so far to the left.
    pub fn offset(&self, through_mm: f64) -> Self {
        let stretch = 1.0 - through_mm * self.curvature;
        let (curvature, length) = (self.curvature / stretch, self.length.scaled(stretch));
        Self { origin: self.origin + self.direction.perp() * through_mm, curvature, length, ..*self }
    }

    /// Where the parallel `through_mm` to the left of this axis crosses that of `other`, measured along this one.
    /// Of two crossings it finds the one `near` a point; where curves miss each other, that of their tangents there.
    pub fn crossing_mm(&self, through_mm: f64, other: &Self, other_through_mm: f64, near: DVec2) -> f64 {
        let of_tangents = |near: DVec2| {
            let [one, two] = [self, other].map(|axis| axis.tangent(axis.locate(near).x));
            let offset = two.point(0.0, other_through_mm) - one.point(0.0, through_mm);
            let along = offset.perp_dot(two.direction) / one.direction.perp_dot(two.direction);
            (along, one.point(along, through_mm))
        };
        let first = of_tangents(near);
        if !self.is_arc() && !other.is_arc() {
            return first.0;
        }
        let (along, point) = (0..8).fold(first, |(_, point), _| of_tangents(point));
        let settled =
            of_tangents(point).1.distance(point) < 0.01 && point.distance(first.1) <= first.1.distance(near) + 100.0;
        if settled { along } else { first.0 }
    }

    /// Places from `from_mm` to `to_mm`, close enough that chords between them pass for the curve.
    pub fn stations(&self, from_mm: f64, to_mm: f64) -> impl Iterator<Item = f64> + Clone + use<> {
        let bend = self.curvature.abs();
        let per_mm = (bend / (TAU / 128.0)).max((bend / 8.0 / Self::MOST_SAG_MM).sqrt());
        let chords = ((to_mm - from_mm).abs() * per_mm).ceil().clamp(1.0, 256.0) as u32;
        (0..=chords).map(move |chord| from_mm + (to_mm - from_mm) * f64::from(chord) / f64::from(chords))
    }
}

impl Hash for Axis {
    fn hash<H: Hasher>(&self, state: &mut H) {
        [self.origin.x, self.origin.y, self.direction.x, self.direction.y, self.curvature]
            .map(f64::to_bits)
            .hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn point(x: i64, y: i64) -> Point {
        Point { x: Length::millimetres(x), y: Length::millimetres(y) }
    }

    #[test]
    fn an_arc_passes_through_its_three_points_on_either_hand() {
        for side in [-1, 1] {
            let arc = Axis::new(point(-3000, 0), point(3000, 0), Some(point(0, side * 3000)));
            assert!((arc.length.mm() - 3000.0 * std::f64::consts::PI).abs() < 1e-3);
            assert!(arc.point(arc.length.mm() / 2.0, 0.0).distance(point(0, side * 3000).mm()) < 1e-3);
            assert!(arc.point(arc.length.mm(), 0.0).distance(point(3000, 0).mm()) < 1e-3);
            assert!(arc.locate(arc.point(500.0, 80.0)).distance(DVec2::new(500.0, 80.0)) < 1e-6);
        }
    }

    #[test]
    fn the_body_lies_to_the_left() {
        let north = Axis::new(point(0, 0), point(0, 1000), None);
        assert_eq!(north.point(100.0, 50.0), DVec2::new(-50.0, 100.0));
    }
}
