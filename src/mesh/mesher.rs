//! Gathers a region's triangles, and cuts whatever crosses the section plane to a capped solid.

use glam::DVec3;

use super::triangles::{Paint, Triangles};
use crate::layout::Block;
use crate::measure::{Plane, Solid};

/// What can be seen through is drawn apart, after the rest.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Meshes {
    pub solid: Triangles,
    pub sheer: Triangles,
}

pub struct Mesher {
    pub meshes: Meshes,
    cut: Option<Plane>,
}

impl Mesher {
    pub fn new(origin_mm: DVec3, cut: Option<Plane>) -> Self {
        Self { meshes: Meshes { solid: Triangles::new(origin_mm), sheer: Triangles::new(origin_mm) }, cut }
    }

    /// How far a point in the world is in front of the section plane.
    pub fn past_the_cut(&self, point: DVec3) -> f64 {
        self.cut.map_or(f64::NEG_INFINITY, |cut| cut.height(point))
    }

    fn target(&mut self, paint: &Paint) -> &mut Triangles {
        if paint.is_sheer { &mut self.meshes.sheer } else { &mut self.meshes.solid }
    }

    /// The plane in the coordinates of something near a point.
    fn local_cut(&self, near: DVec3, paint: &Paint, to_world: &impl Fn(DVec3) -> DVec3) -> Option<Plane> {
        let cut = self.cut?;
        let height = cut.height(to_world(near));
        let slope = DVec3::from(DVec3::AXES.map(|axis| cut.height(to_world(near + axis)) - height));
        Some(Plane::new(near - slope * height / slope.length_squared(), slope).grown(paint.cap_mm))
    }

    pub fn add_solid(&mut self, solid: &Solid, paint: &Paint, to_world: impl Fn(DVec3) -> DVec3) {
        let middle = || Block::around(solid.bounds()).centre();
        match self.cut.and_then(|_| self.local_cut(middle(), paint, &to_world)) {
            Some(cut) => self.add_capped(solid.clone(), cut, paint, to_world),
            None => self.target(paint).add_solid(solid, paint, to_world),
        }
    }

    fn add_capped(&mut self, solid: Solid, cut: Plane, paint: &Paint, to_world: impl Fn(DVec3) -> DVec3) {
        for face in solid.cut_by(&[cut]).faces.iter().filter(|face| !face.buried) {
            let is_cap = face.corners.iter().all(|&corner| cut.height(corner) > -1e-3);
            self.target(paint).add_face(&face.corners, face.normal, &Paint { is_cap, ..*paint }, &to_world);
        }
    }

    /// `sides` tells, for each axis, whether its low and its high face are wanted.
    pub fn add_block(&mut self, block: Block, sides: [[bool; 2]; 3], paint: &Paint, to_world: impl Fn(DVec3) -> DVec3) {
        if let Some(cut) = self.local_cut(block.centre(), paint, &to_world) {
            let reach = ((block.high() - block.low()) / 2.0).dot(cut.normal().abs());
            if cut.height(block.centre()) > -reach {
                return self.add_capped(block.solid(), cut, paint, to_world);
            }
        }
        self.target(paint).add_block(block, sides, paint, to_world);
    }

    /// A convex face, wound either way.
    pub fn add_face(&mut self, corners: &[DVec3], normal: DVec3, paint: &Paint, to_world: impl Fn(DVec3) -> DVec3) {
        match self.local_cut(corners[0], paint, &to_world) {
            Some(cut) => {
                let left = cut.trimmed(corners);
                if left.len() >= 3 {
                    self.target(paint).add_face(&left, normal, paint, to_world);
                }
            }
            None => self.target(paint).add_face(corners, normal, paint, to_world),
        }
    }
}
