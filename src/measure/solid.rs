//! Convex solids, which are only ever cut by planes.

use std::hash::{Hash, Hasher};

use glam::{DVec2, DVec3};

use super::polygon;

/// Corners closer than this are one.
const SAME_MM: f64 = 1e-4;
/// What a hole leaves thinner than this is nothing.
const SHAVING_MM: f64 = 0.05;

/// A cut that keeps what lies behind its normal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    normal: DVec3,
    offset: f64,
}

impl Plane {
    pub fn new(point: DVec3, normal: DVec3) -> Self {
        let normal = normal.normalize();
        Self { normal, offset: normal.dot(point) }
    }

    /// Along a side of a counter-clockwise outline in a wall's face, keeping its inside.
    pub fn of_side(from: DVec2, to: DVec2) -> Self {
        Self::new(DVec3::new(from.x, 0.0, from.y), DVec3::new(to.y - from.y, 0.0, from.x - to.x))
    }

    /// The six that keep what is between two corners.
    pub fn of_box(low: DVec3, high: DVec3) -> Vec<Self> {
        DVec3::AXES.iter().flat_map(|&axis| [Self::new(low, -axis), Self::new(high, axis)]).collect()
    }

    pub fn normal(&self) -> DVec3 {
        self.normal
    }

    /// How far a point is on the side that is cut away.
    pub fn height(&self, point: DVec3) -> f64 {
        self.normal.dot(point) - self.offset
    }

    /// Keeping so much more.
    pub fn grown(self, by_mm: f64) -> Self {
        Self { offset: self.offset + by_mm, ..self }
    }

    pub fn shifted(self, by: DVec3) -> Self {
        self.grown(self.normal.dot(by))
    }

    /// What it keeps of a convex outline.
    pub fn trimmed(&self, outline: &[DVec3]) -> Vec<DVec3> {
        let mut corners = Vec::with_capacity(outline.len() + 1);
        for (&from, &to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
            let (start, end) = (self.height(from), self.height(to));
            if start <= SAME_MM {
                corners.push(from);
            }
            if start.min(end) < -SAME_MM && start.max(end) > SAME_MM {
                corners.push(from.lerp(to, start / (start - end)));
            }
        }
        corners
    }

    pub fn flipped(self) -> Self {
        Self { normal: -self.normal, offset: -self.offset }
    }
}

impl Hash for Plane {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.normal.extend(self.offset).to_array().map(f64::to_bits).hash(state);
    }
}

impl Hash for Solid {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.faces.iter().flat_map(|face| &face.corners).for_each(|at| at.to_array().map(f64::to_bits).hash(state));
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Face {
    /// Counter-clockwise, seen from outside.
    pub corners: Vec<DVec3>,
    pub normal: DVec3,
    /// It lies against another part of the same thing.
    pub buried: bool,
}

impl Face {
    /// Along its normal.
    fn area(&self) -> DVec3 {
        let first = self.corners[0];
        self.corners.windows(2).map(|pair| (pair[0] - first).cross(pair[1] - first)).sum::<DVec3>() / 2.0
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Solid {
    pub faces: Vec<Face>,
}

impl Solid {
    pub fn block(low: DVec3, high: DVec3) -> Self {
        let plan = [low.truncate(), DVec2::new(high.x, low.y), high.truncate(), DVec2::new(low.x, high.y)];
        Self::prism(&plan, low.z, high.z)
    }

    /// A counter-clockwise convex plan, extruded.
    pub fn prism(plan: &[DVec2], bottom: f64, top: f64) -> Self {
        let mut faces = vec![
            Face {
                corners: plan.iter().rev().map(|corner| corner.extend(bottom)).collect(),
                normal: DVec3::NEG_Z,
                buried: false,
            },
            Face { corners: plan.iter().map(|corner| corner.extend(top)).collect(), normal: DVec3::Z, buried: false },
        ];
        for (&from, &to) in plan.iter().zip(plan.iter().cycle().skip(1)) {
            let corners = vec![from.extend(bottom), to.extend(bottom), to.extend(top), from.extend(top)];
            faces.push(Face { corners, normal: -(to - from).normalize_or_zero().perp().extend(0.0), buried: false });
        }
        Self { faces }
    }

    /// A convex outline along and up a wall, extruded through it.
    pub fn across(outline: &[DVec2], front: f64, back: f64) -> Self {
        Self::extruded(outline, front, back, |at| DVec3::new(at.x, at.z, at.y))
    }

    /// A convex section through and up a wall, extruded along it.
    pub fn along(section: &[DVec2], from: f64, to: f64) -> Self {
        Self::extruded(section, from, to, |at| DVec3::new(at.z, at.x, at.y))
    }

    /// A prism of so many `sides` between two points.
    pub fn rod([from, to]: [DVec3; 2], radius: f64, sides: u8) -> Self {
        let Some(way) = (to - from).try_normalize() else { return Self::default() };
        let (across, up) = way.any_orthonormal_pair();
        let spoke = |side: u8| DVec2::from_angle(f64::from(side) * std::f64::consts::TAU / f64::from(sides)) * radius;
        let section: Vec<DVec2> = (0..sides).map(spoke).collect();
        Self::extruded(&section, 0.0, from.distance(to), |at| from + across * at.x + up * at.y + way * at.z)
    }

    fn extruded(outline: &[DVec2], from: f64, to: f64, place: impl Fn(DVec3) -> DVec3) -> Self {
        let is_flat = outline.len() < 3 || polygon::area(outline).abs() < SAME_MM || to - from < SAME_MM;
        if is_flat { Self::default() } else { Self::prism(outline, from, to).mapped(place) }
    }

    /// Moved, turned, mirrored or sheared.
    pub fn mapped(mut self, place: impl Fn(DVec3) -> DVec3) -> Self {
        self.faces.iter_mut().flat_map(|face| &mut face.corners).for_each(|corner| *corner = place(*corner));
        let is_inside_out = self.volume_mm3() < 0.0;
        for face in &mut self.faces {
            if is_inside_out {
                face.corners.reverse();
            }
            face.normal = face.area().normalize_or(DVec3::Z);
        }
        self
    }

    /// What is left outside a convex hole, as convex parts.
    pub fn without(self, hole: &[Plane]) -> Vec<Self> {
        if !self.enters(hole) {
            return vec![self];
        }
        // Taking the largest part first leaves the fewest.
        let (low, high) = self.bounds();
        let mut hole: Vec<&Plane> = hole.iter().collect();
        hole.sort_by(|one, other| other.height(low.midpoint(high)).total_cmp(&one.height(low.midpoint(high))));
        let (mut rest, mut parts) = (self, Vec::new());
        for plane in hole {
            if rest.faces.iter().flat_map(|face| &face.corners).all(|&corner| plane.height(corner) <= SAME_MM) {
                continue;
            }
            parts.extend(Some(rest.clone().cut(&plane.flipped())).filter(|part| !part.is_a_shaving()));
            rest = rest.cut(plane);
        }
        parts
    }

    /// Whether it reaches into a convex space.
    pub fn enters(&self, space: &[Plane]) -> bool {
        let corners = || self.faces.iter().flat_map(|face| &face.corners);
        !space.iter().any(|plane| corners().all(|&corner| plane.height(corner) >= -SHAVING_MM))
            && !self.clone().cut_by(space).is_a_shaving()
    }

    fn is_a_shaving(&self) -> bool {
        let largest = self.faces.iter().map(|face| face.area().length()).fold(0.0, f64::max);
        self.is_empty() || self.volume_mm3() < (largest * SHAVING_MM).max(0.5)
    }

    pub fn is_empty(&self) -> bool {
        self.faces.len() < 4
    }

    /// Each corner once.
    pub fn corners(&self) -> Vec<DVec3> {
        distinct(self.faces.iter().flat_map(|face| face.corners.iter().copied()))
    }

    /// The least and the greatest of each coordinate.
    pub fn bounds(&self) -> (DVec3, DVec3) {
        let corners = self.faces.iter().flat_map(|face| &face.corners);
        corners.fold((DVec3::INFINITY, DVec3::NEG_INFINITY), |(low, high), &at| (low.min(at), high.max(at)))
    }

    pub fn volume_mm3(&self) -> f64 {
        let Some(apex) = self.faces.first().map(|face| face.corners[0]) else { return 0.0 };
        let cone = |face: &Face| {
            let first = face.corners[0] - apex;
            face.corners.windows(2).map(|pair| first.dot((pair[0] - apex).cross(pair[1] - apex))).sum::<f64>()
        };
        self.faces.iter().map(cone).sum::<f64>() / 6.0
    }

    pub fn cut_by(self, planes: &[Plane]) -> Self {
        planes.iter().fold(self, Self::cut)
    }

    fn cut(self, plane: &Plane) -> Self {
        let heights = || self.faces.iter().flat_map(|face| &face.corners).map(|&corner| plane.height(corner));
        if heights().all(|height| height <= SAME_MM) {
            return self;
        }
        if heights().all(|height| height >= -SAME_MM) {
            return Self::default();
        }
        let mut faces: Vec<Face> = self.faces.into_iter().filter_map(|face| cut_face(face, plane)).collect();
        let all = faces.iter().flat_map(|face| face.corners.iter().copied());
        let mut corners = distinct(all.filter(|&corner| plane.height(corner) >= -SAME_MM));
        if corners.len() >= 3 {
            let centre = corners.iter().sum::<DVec3>() / corners.len() as f64;
            let right = plane.normal.any_orthonormal_vector();
            let up = plane.normal.cross(right);
            // It grows as the angle does, at a fraction of the cost.
            let angle = |corner: &DVec3| {
                let [x, y] = [right, up].map(|axis| axis.dot(corner - centre));
                (1.0 - x / (x.abs() + y.abs())).copysign(y)
            };
            corners.sort_by(|one, other| angle(one).total_cmp(&angle(other)));
            faces.push(Face { corners, normal: plane.normal, buried: false });
        }
        Self { faces }
    }
}

fn cut_face(face: Face, plane: &Plane) -> Option<Face> {
    if face.corners.iter().all(|&corner| plane.height(corner) < -SAME_MM) {
        return Some(face);
    }
    let corners = plane.trimmed(&face.corners);
    (corners.len() >= 3).then_some(Face { corners, ..face })
}

fn distinct(points: impl Iterator<Item = DVec3>) -> Vec<DVec3> {
    let mut kept: Vec<DVec3> = Vec::with_capacity(8);
    for point in points {
        if !kept.iter().any(|other| other.abs_diff_eq(point, SAME_MM)) {
            kept.push(point);
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_diagonal_cut_leaves_a_closed_half() {
        let cube = Solid::block(DVec3::ZERO, DVec3::splat(10.0));
        let wedge = cube.cut_by(&[Plane::new(DVec3::splat(5.0), DVec3::new(1.0, 0.0, 1.0))]);
        assert_eq!((wedge.faces.len(), wedge.corners().len()), (5, 6));
        assert!((wedge.volume_mm3() - 500.0).abs() < 1e-9);
        assert!(wedge.cut_by(&[Plane::new(DVec3::ZERO, DVec3::X)]).is_empty());
    }

    #[test]
    fn a_hole_takes_exactly_its_own_volume() {
        let (cube, rod) =
            (Solid::block(DVec3::ZERO, DVec3::splat(100.0)), [0.0, 100.0].map(|y| DVec3::new(40.0, y, 50.0)));
        let rod = Solid::rod(rod, 20.0, 12);
        let hole: Vec<Plane> = rod.faces.iter().map(|face| Plane::new(face.corners[0], face.normal)).collect();
        let left: f64 = cube.without(&hole).iter().map(Solid::volume_mm3).sum();
        assert!((left + rod.volume_mm3() - 1e6).abs() < 1e-3 && (rod.volume_mm3() - 120_000.0).abs() < 1e-3);
    }
}
