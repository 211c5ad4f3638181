//! Gathers a region's triangles, and cuts whatever crosses the section plane to a capped solid.

use glam::{DVec2, DVec3, Vec3, Vec3A};

use super::finish::Finish;
use super::instance::{self, Instance};
use super::strip::Strip;
use super::triangles::{Paint, Triangles, Vertex};
use crate::layout::{Block, Piece, Repeat};
use crate::measure::{Plane, Solid};
use crate::scene::End;

/// More courses or wythes than this are never laid by turns.
const OPEN_STRIPS: usize = 4;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Meshes {
    /// In whole metres, which single precision holds exactly.
    pub origin: DVec3,
    pub solid: Triangles,
    /// What can be seen through is drawn apart, after the rest.
    pub sheer: Triangles,
    /// Those that show only from in front of the wall, those that show only from behind, and the others.
    pub instances: [Vec<Instance>; 3],
    /// The way that the wall's front faces.
    pub outward: DVec2,
    pub finishes: Vec<Finish>,
    /// Its least and its greatest corner, from its origin.
    pub bounds: [Vec3; 2],
}

pub struct Mesher {
    meshes: Meshes,
    cut: Option<Plane>,
    /// Those that may still grow.
    strips: Vec<Strip>,
    /// The vertices of repeats that lie between a first and a last, and so add nothing to the bounds.
    between: Vec<std::ops::Range<usize>>,
    /// What each finish but the first was made for.
    finished: Vec<(usize, usize)>,
}

impl Mesher {
    pub fn new(near_mm: DVec3, cut: Option<Plane>) -> Self {
        let meshes = Meshes { origin: (near_mm / 1e3).round(), finishes: vec![Finish::default()], ..Meshes::default() };
        Self { meshes, cut, strips: Vec::new(), between: Vec::new(), finished: Vec::new() }
    }

    /// `None` if nothing was added.
    pub fn done(mut self) -> Option<Meshes> {
        std::mem::take(&mut self.strips).into_iter().for_each(|strip| self.close(strip));
        let (solid, starts) =
            (&self.meshes.solid.vertices, [0].into_iter().chain(self.between.iter().map(|own| own.end)));
        let outer = starts.zip(self.between.iter().map(|own| own.start).chain([solid.len()]));
        let all = outer.flat_map(|(from, to)| &solid[from..to]).chain(&self.meshes.sheer.vertices);
        let all = all.map(|vertex| [Vec3A::from(vertex.position); 2]);
        let [low, high] = all.reduce(|[low, high], [at, _]| [low.min(at), high.max(at)])?;
        // Instances stand a little out of their mortar.
        Some(Meshes { bounds: [low - 0.02, high + 0.02].map(Vec3::from), ..self.meshes })
    }

    /// The place of a finish, which is made only the first time that its `key` is met.
    pub fn finish(&mut self, key: (usize, usize), make: impl FnOnce() -> Finish) -> u16 {
        let known = self.finished.iter().position(|&own| own == key);
        1 + known.unwrap_or_else(|| {
            self.meshes.finishes.push(make());
            self.finished.push(key);
            self.finished.len() - 1
        }) as u16
    }

    pub fn add_strip(&mut self, strip: Strip) {
        if strip.sides != [[false; 2]; 3] && !self.strips.iter_mut().rev().any(|open| open.take(&strip)) {
            self.strips.push(strip);
            if self.strips.len() > OPEN_STRIPS {
                let oldest = self.strips.remove(0);
                self.close(oldest);
            }
        }
    }

    fn close(&mut self, Strip { block, band, sides, paint, .. }: Strip) {
        self.add_block(block, sides, &paint, |point| band.to_world(point));
    }

    pub fn add_instances(&mut self, piece: &Piece, face: End, stands_free: bool, repeat: Repeat, paint: &Paint) {
        let list = if stands_free || piece.band.axis.is_arc() { 2 } else { face as usize };
        let all = instance::of(piece, (face, stands_free), repeat, paint, self.meshes.origin * 1e3);
        let own = &mut self.meshes.instances[list];
        if own.is_empty() && repeat.times > 8 {
            // A long run is one course of a tile, and there will be dozens more.
            own.reserve(repeat.times as usize * 56);
        }
        own.extend(all);
        self.meshes.outward = -piece.band.axis.direction_at(0.0).perp();
    }

    /// Copies the solid triangles that `add` makes for a piece to each of its repeats.
    pub fn add_repeated(&mut self, piece: &Piece, Repeat { times, step }: Repeat, add: impl FnOnce(&mut Self)) {
        let (first, from) = (self.meshes.solid.vertices.len(), self.meshes.solid.indices.len());
        add(self);
        let Triangles { vertices, indices } = &mut self.meshes.solid;
        let (own, own_indices) = (vertices[first..].to_vec(), indices[from..].to_vec());
        vertices.reserve(own.len() * (times as usize - 1));
        indices.reserve(own_indices.len() * (times as usize - 1));
        for by in (1..times).map(|index| step * index) {
            let (shift, later) =
                ((piece.band.axis.direction_at(0.0) * by.metres()).as_vec2(), (vertices.len() - first) as u32);
            vertices.extend(own.iter().map(|vertex| {
                let [east, north, up] = vertex.position;
                Vertex {
                    position: [east + shift.x, north + shift.y, up],
                    id: vertex.id.wrapping_add(by.ticks() as u32),
                    ..*vertex
                }
            }));
            indices.extend(own_indices.iter().map(|index| index + later));
        }
        if times > 2 {
            self.between.push(first + own.len()..vertices.len() - own.len());
        }
    }

    fn placing<F: Fn(DVec3) -> DVec3>(&self, to_world: F) -> impl Fn(DVec3) -> DVec3 + use<F> {
        let origin_mm = self.meshes.origin * 1e3;
        move |point| to_world(point) - origin_mm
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
        let (middle, place) = (|| Block::around(solid.bounds()).centre(), self.placing(&to_world));
        match self.cut.and_then(|_| self.local_cut(middle(), paint, &to_world)) {
            Some(cut) => self.add_capped(solid.clone(), cut, paint, place),
            None => self.target(paint).add_solid(solid, paint, place),
        }
    }

    fn add_capped(&mut self, solid: Solid, cut: Plane, paint: &Paint, place: impl Fn(DVec3) -> DVec3) {
        for face in solid.cut_by(&[cut]).faces.iter().filter(|face| !face.buried) {
            let is_cap = face.corners.iter().all(|&corner| cut.height(corner) > -1e-3);
            self.target(paint).add_face(&face.corners, face.normal, &Paint { is_cap, ..*paint }, &place);
        }
    }

    /// `sides` tells, for each axis, whether its low and its high face are wanted.
    pub fn add_block(&mut self, block: Block, sides: [[bool; 2]; 3], paint: &Paint, to_world: impl Fn(DVec3) -> DVec3) {
        let place = self.placing(&to_world);
        if let Some(cut) = self.cut.and_then(|_| self.local_cut(block.centre(), paint, &to_world)) {
            let reach = ((block.high() - block.low()) / 2.0).dot(cut.normal().abs());
            if cut.height(block.centre()) > -reach {
                return self.add_capped(block.solid(), cut, paint, place);
            }
        }
        self.target(paint).add_block(block, sides, paint, place);
    }

    /// A convex face, wound either way.
    pub fn add_face(&mut self, corners: &[DVec3], normal: DVec3, paint: &Paint, to_world: impl Fn(DVec3) -> DVec3) {
        let place = self.placing(&to_world);
        match self.local_cut(corners[0], paint, &to_world).map(|cut| cut.trimmed(corners)) {
            Some(left) if left.len() < 3 => {}
            Some(left) => self.target(paint).add_face(&left, normal, paint, place),
            None => self.target(paint).add_face(corners, normal, paint, place),
        }
    }
}
