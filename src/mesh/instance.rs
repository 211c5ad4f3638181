//! A plain unit as an instance: one face of it, with so much of its sides as can show.

use bytemuck::{Pod, Zeroable};
use glam::DVec3;

use super::triangles::Paint;
use crate::layout::{Piece, Repeat};
use crate::scene::End;

/// Deeper than any joint is raked, in metres.
const IN_MORTAR: f32 = 0.013;

#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct Instance {
    /// In metres from the origin of its mesh.
    pub centre: [f32; 3],
    /// To the right, for one who looks at the face.
    pub right: [f32; 2],
    /// Half its size along, through and up the wall.
    pub half: [f32; 3],
    /// How far back from the face its sides are drawn.
    pub reach: f32,
    pub finish: u32,
    /// As a vertex's, but the highest four bits hold its axis along, and its axis through or 3 for its back.
    pub code: u32,
    pub id: u32,
}

/// One face of a piece and of its repeats. The two faces of one that `stands_free` make the whole of it.
pub fn of(
    piece: &Piece,
    (face, stands_free): (End, bool),
    repeat: Repeat,
    paint: &Paint,
    origin_mm: DVec3,
) -> impl Iterator<Item = Instance> {
    let (middle, half) = (piece.body.centre(), ((piece.body.high() - piece.body.low()) * 5e-4).as_vec3());
    let (centre, way) = ((piece.to_world(middle) - origin_mm) * 1e-3, piece.band.axis.direction_at(middle.x));
    let through = if paint.axes[1] == 1 && face == End::To { 3 } else { paint.axes[1] };
    let first = Instance {
        centre: [0.0; 3],
        right: face.pick(way, -way).as_vec2().into(),
        half: half.into(),
        reach: if stands_free { half.y } else { IN_MORTAR.min(half.y) },
        finish: paint.finish.into(),
        code: paint.code() | u32::from(paint.axes[0]) << 28 | u32::from(through) << 30,
        id: paint.id,
    };
    let step = (way * repeat.step.metres()).extend(0.0);
    (0..repeat.times).map(move |index| Instance {
        centre: (centre + step * index as f64).as_vec3().into(),
        id: first.id.wrapping_add((repeat.step * index).ticks() as u32),
        ..first
    })
}
