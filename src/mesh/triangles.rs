//! Triangles, packed as the shaders read them.

use bytemuck::{Pod, Zeroable};
use glam::{DQuat, DVec2, DVec3, Vec3Swizzles};

use crate::layout::Block;
use crate::measure::{Face, Length, Solid};
use crate::scene::Colour;

/// How the shader treats a face. The numbers are those in `common.wgsl`.
#[derive(Clone, Copy, PartialEq)]
pub enum Surface {
    Plain = 0,
    Unit = 1,
    Mortar = 2,
    /// Units with their joints drawn on.
    Pattern = 3,
    /// The same, from too far away to tell one from the next.
    Mean = 4,
    Glass = 5,
    /// Concrete or cast stone.
    Cast = 6,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Paint {
    pub surface: Surface,
    pub colour: Colour,
    /// The unit that a face belongs to, from whose edges the shader draws joints and arrises.
    pub unit: Block,
    /// How far apart the unit repeats along the face, if it does.
    pub pitch: Length,
    /// Gives the unit its own shade and grain. Along a course it grows by the ticks between units.
    pub id: u32,
    /// Its place among the finishes of its mesh.
    pub finish: u16,
    /// Which of the unit's length, width and height lie along, through and up the wall.
    pub axes: [u8; 3],
    /// Turns the unit back upright.
    pub upright: DQuat,
    pub is_sheer: bool,
    /// It lies in the section plane, and is lit evenly so that it reads as a drawing would.
    pub is_cap: bool,
    /// Faces that lie inside its unit are in cores or pockets, where little light gets. On a pattern, the shader
    /// draws cells on its beds.
    pub is_hollow: bool,
    /// How far its cap stands out of the section plane. Mortar holds its unit and grout its bar, so each must be cut
    /// a little behind what it holds.
    pub cap_mm: f64,
}

impl Paint {
    pub fn plain(colour: Colour) -> Self {
        Self {
            surface: Surface::Plain,
            colour,
            unit: Block(Default::default()),
            pitch: Length::ZERO,
            id: 0,
            finish: 0,
            axes: [0, 1, 2],
            upright: DQuat::IDENTITY,
            is_sheer: false,
            is_cap: false,
            is_hollow: false,
            cap_mm: 0.0,
        }
    }

    /// Red, green and blue, then the surface and whether it is a cap.
    pub(super) fn code(&self) -> u32 {
        let [red, green, blue] = self.colour.0;
        u32::from_le_bytes([red, green, blue, self.surface as u8 | u8::from(self.is_cap) << 3])
    }
}

#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct Vertex {
    /// In metres from the origin of its mesh, with z up.
    pub position: [f32; 3],
    /// From the middle of the unit's face, to the right and up.
    pub offset: [f32; 2],
    /// Half the width and half the height of that face, in 11 bits of quarter millimetres each; then its finish.
    pub size: u32,
    /// As [`Paint::code`]; then whether it is in a core, which side of the unit it is, and whether that stands on end.
    pub code: u32,
    /// Folded onto an octahedron, in 10 bits each way.
    pub normal: u32,
    pub id: u32,
    /// The pitch in ticks. It is negative on a face that is seen from behind the wall.
    pub stride: i32,
}

impl Vertex {
    pub const FINISH_SHIFT: u32 = 22;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Triangles {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
}

fn folded(normal: DVec3) -> u32 {
    let flat = normal.xy() / normal.abs().element_sum().max(1e-12);
    let flat = if normal.z < 0.0 { (1.0 - DVec2::new(flat.y, flat.x).abs()) * flat.signum() } else { flat };
    (flat.x * 511.0 + 511.5) as u32 | ((flat.y * 511.0 + 511.5) as u32) << 10
}

/// In each method `place` gives a point in millimetres from the origin of the mesh.
impl Triangles {
    pub(super) fn add_solid(&mut self, solid: &Solid, paint: &Paint, place: impl Fn(DVec3) -> DVec3) {
        for Face { corners, normal, .. } in solid.faces.iter().filter(|face| !face.buried) {
            self.add_face(corners, *normal, paint, &place);
        }
    }

    /// `sides` tells, for each axis, whether its low and its high face are wanted.
    pub(super) fn add_block(
        &mut self,
        block: Block,
        sides: [[bool; 2]; 3],
        paint: &Paint,
        place: impl Fn(DVec3) -> DVec3,
    ) {
        let bounds = [block.low(), block.high()];
        for (axis, side) in (0..3).flat_map(|axis| [(axis, 0), (axis, 1)]).filter(|&(axis, side)| sides[axis][side]) {
            let corners = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(across, up)| {
                let mut corner = bounds[side];
                corner[(axis + 1) % 3] = bounds[across][(axis + 1) % 3];
                corner[(axis + 2) % 3] = bounds[up][(axis + 2) % 3];
                corner
            });
            self.add_face(&corners, DVec3::AXES[axis] * (side as f64 * 2.0 - 1.0), paint, &place);
        }
    }

    /// A convex face, wound either way.
    pub(super) fn add_face(&mut self, corners: &[DVec3], normal: DVec3, paint: &Paint, place: impl Fn(DVec3) -> DVec3) {
        let is_upright = paint.upright == DQuat::IDENTITY;
        let upright = |vector: DVec3| if is_upright { vector } else { paint.upright * vector };
        let (low, high, facing) = (paint.unit.low(), paint.unit.high(), upright(normal));
        let (centre, half, axis) = (low.midpoint(high), (high - low) / 2.0, facing.abs().max_position());
        let ([across, up], is_mirrored) = match axis {
            0 => ([1, 2], facing.x < 0.0),
            1 => ([0, 2], facing.y > 0.0),
            _ => ([0, 1], false),
        };
        let is_inside = || {
            let beyond = corners.iter().sum::<DVec3>() / corners.len() as f64 + normal - centre;
            // A rounded corner lies inside the box too, but in the light.
            beyond.abs().cmplt(half - DVec3::new(9.0, 9.0, 0.0)).all()
        };
        let side = if paint.axes[axis] == 1 && facing[axis] > 0.0 { 3 } else { paint.axes[axis] };
        let code = paint.code()
            | u32::from(
                paint.is_hollow
                    && !paint.is_cap
                    && if paint.surface == Surface::Pattern { axis == 2 } else { is_inside() },
            ) << 28
            | u32::from(side) << 29
            | u32::from(paint.axes[across] > paint.axes[up]) << 31;
        let quarters = |axis: usize| ((half[axis] * 4.0 + 0.5) as u32).min(2047);
        let size = quarters(across) | quarters(up) << 11 | u32::from(paint.finish) << Vertex::FINISH_SHIFT;
        let hand = if is_mirrored { -1.0 } else { 1.0 };
        let stride = if across == 0 { paint.pitch.ticks() as i32 * hand as i32 } else { 0 };
        let (first, packed) = (self.vertices.len() as u32, folded(place(corners[0] + normal) - place(corners[0])));
        self.vertices.extend(corners.iter().map(|&corner| {
            let offset = upright(corner - centre) * 1e-3;
            let (position, offset) = ((place(corner) * 1e-3).as_vec3().into(), [offset[across] * hand, offset[up]]);
            Vertex { position, offset: offset.map(|own| own as f32), size, code, normal: packed, id: paint.id, stride }
        }));
        let area: DVec3 = corners.windows(2).map(|pair| (pair[0] - corners[0]).cross(pair[1] - corners[0])).sum();
        let turn = u32::from(area.dot(normal) >= 0.0);
        for next in first + 1..first + corners.len() as u32 - 1 {
            self.indices.extend([first, next + 1 - turn, next + turn]);
        }
    }
}
