//! Convex solids, which are only ever cut by planes.

use glam::{DVec2, DVec3};

/// Corners closer than this are one.
const SAME_MM: f64 = 1e-4;

/// A cut that keeps what lies behind its normal.
#[derive(Clone, Copy, Debug)]
pub struct Plane {
    normal: DVec3,
    offset: f64,
}

impl Plane {
    pub fn new(point: DVec3, normal: DVec3) -> Self {
        let normal = normal.normalize();
        Self { normal, offset: normal.dot(point) }
    }

    fn height(&self, point: DVec3) -> f64 {
        self.normal.dot(point) - self.offset
    }
}

#[derive(Clone, Debug)]
pub struct Face {
    /// Counter-clockwise, seen from outside.
    pub corners: Vec<DVec3>,
    pub normal: DVec3,
    /// It lies against another part of the same thing.
    pub buried: bool,
}

#[derive(Clone, Debug, Default)]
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
        let mut faces: Vec<Face> = self.faces.iter().filter_map(|face| cut_face(face, plane)).collect();
        let all = faces.iter().flat_map(|face| face.corners.iter().copied());
        let mut corners = distinct(all.filter(|&corner| plane.height(corner) >= -SAME_MM));
        if corners.len() >= 3 {
            let centre = corners.iter().sum::<DVec3>() / corners.len() as f64;
            let right = plane.normal.any_orthonormal_vector();
            let angle =
                |corner: &DVec3| (corner - centre).dot(plane.normal.cross(right)).atan2((corner - centre).dot(right));
            corners.sort_by(|one, other| angle(one).total_cmp(&angle(other)));
            faces.push(Face { corners, normal: plane.normal, buried: false });
        }
        Self { faces }
    }
}

fn cut_face(face: &Face, plane: &Plane) -> Option<Face> {
    let mut corners = Vec::with_capacity(face.corners.len() + 1);
    for (&from, &to) in face.corners.iter().zip(face.corners.iter().cycle().skip(1)) {
        let (start, end) = (plane.height(from), plane.height(to));
        if start <= SAME_MM {
            corners.push(from);
        }
        if start.min(end) < -SAME_MM && start.max(end) > SAME_MM {
            corners.push(from.lerp(to, start / (start - end)));
        }
    }
    (corners.len() >= 3).then_some(Face { corners, ..*face })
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
}
