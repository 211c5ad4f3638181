//! The meshes of one wall on the graphics adapter. They share buffers, so neighbours are drawn with one call.

use std::ops::Range;

use glam::{DMat4, DVec2, DVec3};
use wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu::{BindGroup, BindGroupLayout, Buffer, BufferUsages, Device, IndexFormat, RenderPass};

use super::palette::Palette;
use super::pipelines::bound;
use crate::mesh::{Instance, Meshes, Vertex};

/// A face and four sides, of two triangles each.
pub const UNIT_INDICES: u32 = 30;

/// The least and the greatest corner of a box in the world, in metres.
pub type Bounds = [DVec3; 2];

struct Chunk {
    bounds: Bounds,
    /// Of the solid triangles, and of the sheer ones.
    indices: [Range<u32>; 2],
    instances: [Range<u32>; 3],
    outward: DVec2,
}

pub struct Batch {
    pub bounds: Bounds,
    origin: BindGroup,
    vertices: Buffer,
    indices: Buffer,
    instances: Buffer,
    chunks: Vec<Chunk>,
}

pub fn joined([low, high]: Bounds, other: Bounds) -> Bounds {
    [low.min(other[0]), high.max(other[1])]
}

/// Whether some of a box may lie between the sides of a view.
pub fn is_within([low, high]: Bounds, clip_from_world: &DMat4) -> bool {
    let [x, y, _, w] = [0, 1, 2, 3].map(|row| clip_from_world.row(row));
    let (middle, half) = (low.midpoint(high).extend(1.0), (high - low) / 2.0);
    [w + x, w - x, w + y, w - y].iter().all(|side| side.dot(middle) + side.truncate().abs().dot(half) > 0.0)
}

impl Batch {
    /// The meshes have one origin. `None` if there are none.
    pub fn new(device: &Device, layout: &BindGroupLayout, palette: &mut Palette, all: &[&Meshes]) -> Option<Self> {
        let origin = all.first()?.origin;
        let count = |of: fn(&Meshes) -> usize| all.iter().map(|own| of(own)).sum();
        let mut vertices = Vec::with_capacity(count(|own| own.solid.vertices.len() + own.sheer.vertices.len()));
        let mut indices =
            [Vec::with_capacity(count(|own| own.solid.indices.len() + own.sheer.indices.len())), Vec::new()];
        let mut instances = Vec::with_capacity(count(|own| own.instances.iter().map(Vec::len).sum()));
        let mut chunk = |meshes: &&Meshes| {
            let places: Vec<u32> = meshes.finishes.iter().map(|finish| palette.place(finish)).collect();
            let own = [0, 1].map(|list| {
                let (triangles, indices) = ([&meshes.solid, &meshes.sheer][list], &mut indices[list]);
                let (base, from) = (vertices.len() as u32, indices.len() as u32);
                vertices.extend(triangles.vertices.iter().map(|vertex| {
                    let own = vertex.size >> Vertex::FINISH_SHIFT;
                    Vertex { size: vertex.size ^ (own ^ places[own as usize]) << Vertex::FINISH_SHIFT, ..*vertex }
                }));
                indices.extend(triangles.indices.iter().map(|index| index + base));
                from..indices.len() as u32
            });
            let units = meshes.instances.each_ref().map(|list| {
                let from = instances.len() as u32;
                instances.extend(list.iter().map(|own| Instance { finish: places[own.finish as usize], ..*own }));
                from..instances.len() as u32
            });
            let bounds = meshes.bounds.map(|corner| origin + corner.as_dvec3());
            Chunk { bounds, indices: own, instances: units, outward: meshes.outward }
        };
        let mut chunks: Vec<Chunk> = all.iter().map(&mut chunk).collect();
        let [mut indices, sheer] = indices;
        let solid = indices.len() as u32;
        indices.extend(sheer);
        chunks.iter_mut().for_each(|own| own.indices[1] = own.indices[1].start + solid..own.indices[1].end + solid);
        let buffer =
            |contents: &[u8], usage| device.create_buffer_init(&BufferInitDescriptor { label: None, contents, usage });
        let uniform = buffer(bytemuck::bytes_of(&origin.as_vec3().extend(0.0).to_array()), BufferUsages::UNIFORM);
        Some(Self {
            bounds: chunks.iter().map(|own| own.bounds).reduce(joined)?,
            origin: bound(device, layout, 0, [uniform.as_entire_binding()]),
            vertices: buffer(bytemuck::cast_slice(&vertices), BufferUsages::VERTEX),
            indices: buffer(bytemuck::cast_slice(&indices), BufferUsages::INDEX),
            instances: buffer(bytemuck::cast_slice(&instances), BufferUsages::VERTEX),
            chunks,
        })
    }

    fn within<'a>(&'a self, view: &'a DMat4) -> impl Iterator<Item = &'a Chunk> {
        self.chunks.iter().filter(|chunk| is_within(chunk.bounds, view))
    }

    pub fn has_sheer(&self) -> bool {
        self.chunks.iter().any(|chunk| !chunk.indices[1].is_empty())
    }

    pub fn draw_triangles(&self, pass: &mut RenderPass, view: &DMat4, is_sheer: bool) {
        let ranges = merged(self.within(view).map(|chunk| chunk.indices[usize::from(is_sheer)].clone()));
        if !ranges.is_empty() {
            pass.set_bind_group(1, &self.origin, &[]);
            pass.set_vertex_buffer(0, self.vertices.slice(..));
            pass.set_index_buffer(self.indices.slice(..), IndexFormat::Uint32);
            ranges.into_iter().for_each(|range| pass.draw_indexed(range, 0, 0..1));
        }
    }

    /// Those that face away from the `eye` are left out.
    pub fn draw_units(&self, pass: &mut RenderPass, view: &DMat4, eye: DVec3) {
        let facing = |chunk: &Chunk| {
            let before = (eye - chunk.bounds[0].midpoint(chunk.bounds[1])).truncate().dot(chunk.outward);
            chunk.instances.clone().into_iter().zip([before > -1.0, before < 1.0, true]).filter(|own| own.1)
        };
        let ranges = merged(self.within(view).flat_map(facing).map(|own| own.0));
        if !ranges.is_empty() {
            pass.set_bind_group(1, &self.origin, &[]);
            pass.set_vertex_buffer(0, self.instances.slice(..));
            ranges.into_iter().for_each(|range| pass.draw_indexed(0..UNIT_INDICES, 0, range));
        }
    }
}

fn merged(ranges: impl Iterator<Item = Range<u32>>) -> Vec<Range<u32>> {
    let mut all: Vec<Range<u32>> = Vec::new();
    for range in ranges.filter(|range| !range.is_empty()) {
        let from = all.pop_if(|last| last.end == range.start).map_or(range.start, |last| last.start);
        all.push(from..range.end);
    }
    all
}
