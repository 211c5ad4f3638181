//! Lintels, sills, frames and accessories; and what stands round the walls.

use glam::DVec3;

use super::look::{Look, Trade};
use super::mesher::{Mesher, Meshes};
use super::triangles::{Paint, Surface};
use crate::layout::{Block, Fabric, Layout, Part, PartKind, WallLayout};
use crate::measure::{Length, Plane, Rect};
use crate::scene::{Colour, Layer, Lod};

const STONE: Colour = Colour([0xdc, 0xd4, 0xc2]);
pub const CONCRETE: Colour = Colour([0xb4, 0xb2, 0xac]);
const GALVANISED: Colour = Colour([0x5f, 0x6b, 0x76]);
pub const PIPE: Colour = Colour([0x3d, 0x8f, 0x86]);
/// What marks a movement joint before its sealant is drawn.
const JOINT_MARK: Colour = Colour([0x2b, 0x2f, 0x38]);

pub fn colour_of_part(part: &Part) -> Colour {
    use PartKind::*;
    part.colour.unwrap_or(match part.kind {
        Lintel | Sill => STONE,
        Coping if part.is_counted() => STONE,
        Coping | Tie | JointReinforcement => GALVANISED,
        Foundation => CONCRETE,
        Bedding => Colour([0xc5, 0xbe, 0xb2]),
        Angle => Colour([0x3f, 0x46, 0x4f]),
        Frame => Colour([0xf0, 0xee, 0xe8]),
        DoorLeaf => Colour([0x35, 0x52, 0x4a]),
        Glass => Colour([0x4b, 0x66, 0x7d]),
        Stud => Colour([0xd9, 0xb6, 0x80]),
        Sleeve => Colour([0x59, 0x7c, 0x9c]),
        Flashing | EndDam => Colour([0xc8, 0x7b, 0x3c]),
        TerminationBar => Colour([0xdd, 0xe1, 0xe4]),
        Weep | Gasket => Colour([0x26, 0x26, 0x28]),
        Sealant => Colour([0x74, 0x68, 0x5e]),
        BackerRod => Colour([0xe9, 0xe6, 0xda]),
    })
}

pub fn colour_of_fabric(fabric: Fabric) -> Colour {
    match fabric {
        Fabric::Insulation => Colour([0xd8, 0xc6, 0x92]),
        Fabric::Sheathing => Colour([0xa9, 0xbd, 0x8c]),
        Fabric::Studs => Colour([0xd9, 0xb6, 0x80]),
        Fabric::VapourBarrier => Colour([0x4f, 0x86, 0xc0]),
        Fabric::Primer => Colour([0x3a, 0x3a, 0x3e]),
        Fabric::Concrete | Fabric::Masonry => CONCRETE,
    }
}

/// The part of it that lies in `area`, or with `None` all of it.
pub fn add(mesh: &mut Mesher, wall: &WallLayout, part: &Part, area: Option<Rect>, lod: Lod) {
    let is_a_mark = part.kind == PartKind::Sealant && (Lod::Coordination..Lod::Accessories).contains(&lod);
    if lod < part.kind.first_lod() && !is_a_mark {
        return;
    }
    let clip = area.filter(|area| area.shared(part.rect) != part.rect).map(|area| {
        let area = area.shared(part.rect.grown(Length::INCH)).raised(wall.wall.base);
        let block = Block([area.along, wall.section.through.grown(Length::METRE * 20), area.up]);
        Plane::of_box(block.low(), block.high())
    });
    let mut paint = Paint::plain(if is_a_mark { JOINT_MARK } else { colour_of_part(part) });
    let is_cast = matches!(part.kind, PartKind::Lintel | PartKind::Sill | PartKind::Foundation)
        || (part.kind == PartKind::Coping && part.is_counted());
    match (part.kind, wall.section.layers.get(part.layer)) {
        (PartKind::Bedding, layer) => {
            let mortar = if let Some(Layer::Masonry(own)) = layer { own.mortar_colour } else { None };
            paint = Paint { surface: Surface::Cast, cap_mm: -0.6, ..mortar.map_or(paint, Paint::plain) };
        }
        (PartKind::Glass, _) => (paint.surface, paint.is_sheer) = (Surface::Glass, true),
        _ if is_cast && lod >= Lod::Units => paint.surface = Surface::Cast,
        _ if !is_cast => paint.cap_mm = 0.5,
        _ => {}
    }
    for solid in part.solids(&wall.axis, &clip.unwrap_or_default()) {
        mesh.add_solid(&solid, &paint, |at| wall.axis.in_world(at));
    }
}

/// Slabs, columns, beams and services.
pub fn context(layout: &Layout, look: &Look) -> Option<Meshes> {
    let origin = layout.walls.first().map_or(DVec3::ZERO, |wall| super::origin(wall));
    let mut mesh = Mesher::new(origin, look.cut);
    let concrete = Paint { surface: Surface::Cast, cap_mm: -0.9, ..Paint::plain(CONCRETE) };
    for obstacle in layout.context.iter().filter(|_| look.shows(Trade::Context)) {
        obstacle.solids().iter().for_each(|solid| mesh.add_solid(solid, &concrete, |at| at));
    }
    for service in layout.services.iter().filter(|_| look.shows(Trade::Services)) {
        for run in service.runs() {
            mesh.add_solid(&service.solid(run), &Paint { cap_mm: 0.9, ..Paint::plain(PIPE) }, |at| at);
        }
    }
    mesh.done()
}
