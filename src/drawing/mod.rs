//! Plans and elevations as filled convex outlines, in millimetres.

mod section;
pub mod shop;

use glam::{DVec2, DVec3};

use crate::layout::{Colouring, Laid, PartKind, Slab, Stuff, WallLayout, in_mm};
use crate::measure::{Interval, Length, Rect, Solid};
use crate::mesh::{GROUT, STEEL, colour_of_fabric, colour_of_part};
use crate::mud::Material;
use crate::scene::Colour;

pub use section::of_wall_type;

/// Pale between bricks, and dark between blocks, which are pale themselves.
fn mortar(wall: &WallLayout, laid: &Laid) -> Colour {
    let own = wall.section.plies[laid.ply].masonry.as_ref().and_then(|(layer, _)| layer.mortar_colour);
    own.unwrap_or(Colour(if laid.piece.unit.material == Material::Clay {
        [0xd9, 0xd3, 0xc7]
    } else {
        [0x55, 0x53, 0x50]
    }))
}

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub outline: Vec<DVec2>,
    pub fill: Colour,
}

/// Drawn in order: the ground, and on it the units. From far off, the ground alone will do.
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    pub ground: Vec<Figure>,
    pub units: Vec<Figure>,
}

impl Drawing {
    pub fn bounds(&self) -> (DVec2, DVec2) {
        let points = self.ground.iter().chain(&self.units).flat_map(|figure| &figure.outline);
        points.fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(low, high), &at| (low.min(at), high.max(at)))
    }
}

/// The faces of solids that look along `facing`, as `project` puts them on the sheet.
fn seen(
    solids: &[Solid],
    facing: DVec3,
    fill: Colour,
    project: impl Fn(DVec3) -> DVec2,
) -> impl Iterator<Item = Figure> {
    let faces = solids.iter().flat_map(|solid| &solid.faces).filter(move |face| face.normal.dot(facing) > 0.01);
    faces.map(move |face| Figure { outline: face.corners.iter().map(|&corner| project(corner)).collect(), fill })
}

/// A wall from above, with the units of the courses at `height` over its base.
pub fn plan(wall: &WallLayout, height: Length, colouring: Colouring) -> Drawing {
    let mut drawing = Drawing { ground: sheets_in_plan(wall, height), ..Drawing::default() };
    let level = Rect { along: Interval::ALL, up: Interval::new(height, height + Length::MILLIMETRE) };
    let z = height + wall.wall.base;
    wall.pieces(Rect { up: level.up.grown(Length::inches(16)), ..level }, |laid| {
        let piece = &laid.piece;
        if piece.mortar.0[2].contains(z) {
            drawing.ground.extend(seen(&laid.piece.all_mortar(), DVec3::Z, mortar(wall, &laid), |at| {
                piece.band.to_world(at).truncate()
            }));
            drawing
                .units
                .extend(seen(&piece.solids(), DVec3::Z, colouring.of(&laid), |at| piece.to_world(at).truncate()));
        }
    });
    // Grout comes after its bar in a wall's list, and must be drawn under it.
    for member in wall.steel.members.iter().rev().filter(|member| member.rect.up.contains(height)) {
        match member.stuff {
            Stuff::Grout { band, block, .. } => {
                drawing.units.extend(seen(&[block.solid()], DVec3::Z, GROUT, |at| band.to_world(at).truncate()))
            }
            Stuff::Bar { size, ends: [from, to], .. } if from[..2] == to[..2] => {
                let corner = |eighth: u8| {
                    in_mm(from).truncate()
                        + DVec2::from_angle(f64::from(eighth) * std::f64::consts::FRAC_PI_4) * size.diameter().mm()
                };
                drawing.units.push(Figure { outline: (0..8).map(corner).collect(), fill: STEEL });
            }
            Stuff::Bar { .. } => {}
        }
    }
    drawing
}

/// The layers that have no units.
pub fn sheets_in_plan(wall: &WallLayout, height: Length) -> Vec<Figure> {
    let level = Rect { along: Interval::ALL, up: Interval::new(height, height + Length::MILLIMETRE) };
    wall.sheets
        .iter()
        .flat_map(|own| from_above(wall, &own.slab, level, own.through, colour_of_fabric(own.fabric)))
        .collect()
}

/// The ground that a wall's whole body covers.
pub fn footprint(wall: &WallLayout, fill: Colour) -> Vec<Figure> {
    from_above(wall, &wall.body, Rect::ALL, wall.body.band.through, fill)
}

fn from_above(wall: &WallLayout, slab: &Slab, rect: Rect, through: Interval, fill: Colour) -> Vec<Figure> {
    seen(&slab.solids(wall, rect, through), DVec3::Z, fill, |at| slab.band.to_world(at).truncate()).collect()
}

/// One masonry layer from outside, unrolled if it is curved: along the wall's line and up from its base.
pub fn elevation(wall: &WallLayout, layer: usize, area: Rect, colour: impl Fn(&Laid) -> Colour) -> Drawing {
    let mut pieces = Vec::new();
    let front = wall.section.front_ply(layer);
    wall.pieces_and_mortar(area, |laid| pieces.extend((Some(laid.ply) == front && laid.is_facing()).then_some(laid)));
    pieces.sort_by_key(|laid| -laid.piece.band.through.from);
    let mut drawing = Drawing::default();
    drawing.ground.extend(parts(wall, area, |kind, _| matches!(kind, PartKind::Glass | PartKind::DoorLeaf)));
    drawing
        .ground
        .extend(parts(wall, area, |kind, own| kind == PartKind::Frame || (kind == PartKind::Bedding && own == layer)));
    for laid in &pieces {
        let project = on_face(wall, laid);
        // What stands proud hides the wall behind it with its own joints.
        let proud = laid.piece.band.through.from < pieces[0].piece.band.through.from;
        let layer = if proud { &mut drawing.units } else { &mut drawing.ground };
        layer.extend(seen(&laid.piece.all_mortar(), DVec3::NEG_Y, mortar(wall, laid), project));
        if laid.piece.laid {
            drawing.units.extend(face_of(wall, laid, colour(laid)));
        }
    }
    drawing.units.extend(parts(wall, area, |kind, own| match kind {
        PartKind::Coping | PartKind::Foundation | PartKind::Sleeve => true,
        PartKind::Lintel | PartKind::Sill | PartKind::Weep | PartKind::Sealant => own == layer,
        _ => false,
    }));
    drawing
}

/// The parts of some kinds and layers, from outside.
fn parts(wall: &WallLayout, area: Rect, is_wanted: impl Fn(PartKind, usize) -> bool) -> Vec<Figure> {
    let own = wall.fittings.parts.iter().filter(|part| is_wanted(part.kind, part.layer) && part.rect.overlaps(area));
    let project = |at: DVec3| DVec2::new(at.x, at.z - wall.wall.base.mm());
    let figures = |part: &crate::layout::Part| {
        let solids: Vec<Solid> = part.forms.iter().map(|form| form.solid()).collect();
        seen(&solids, DVec3::NEG_Y, colour_of_part(part), project).collect::<Vec<_>>()
    };
    own.flat_map(figures).collect()
}

/// The ends of another wall's units that show in an elevation of `wall`, at a corner or a tee so far `along` it.
pub fn quoins(
    wall: &WallLayout,
    layer: usize,
    other: &WallLayout,
    along: Length,
    colour: impl Fn(&Laid) -> Colour,
) -> Drawing {
    let mut drawing = Drawing::default();
    let Some(front) = wall.section.plies.iter().find(|ply| ply.layer == layer).map(|ply| ply.through) else {
        return drawing;
    };
    let at = Length::from_mm(other.axis.locate(wall.axis.point(along.mm(), 0.0)).x);
    let near = Rect {
        along: Interval::new(at, at).grown(wall.section.through.to + Length::FOOT * 2),
        up: wall.module.face.up.shifted(wall.wall.base - other.wall.base),
    };
    other.pieces(near, |laid| {
        if laid.layer != layer && other.section == wall.section {
            return;
        }
        let place = |at: DVec3| wall.axis.locate(laid.piece.to_world(at).truncate());
        for (solids, fill, figures) in [
            (laid.piece.all_mortar(), mortar(other, &laid), &mut drawing.ground),
            (laid.piece.solids(), colour(&laid), &mut drawing.units),
        ] {
            let faces = solids
                .iter()
                .flat_map(|solid| &solid.faces)
                .filter(|face| (place(face.corners[0] + face.normal) - place(face.corners[0])).y < -0.99);
            let shows = |at: DVec2| {
                (at.y - front.from.mm()).abs() < front.size().mm() * 0.8
                    && (0.0..=wall.axis.length.mm()).contains(&at.x)
            };
            let flush =
                faces.filter(|face| shows(place(face.corners.iter().sum::<DVec3>() / face.corners.len() as f64)));
            figures.extend(flush.map(|face| Figure {
                outline: face.corners.iter().map(|&at| DVec2::new(place(at).x, at.z - wall.wall.base.mm())).collect(),
                fill,
            }));
        }
    });
    drawing
}

/// From a piece's own coordinates to the wall's face, on which a curved wall is unrolled.
fn on_face(wall: &WallLayout, laid: &Laid) -> impl Fn(DVec3) -> DVec2 + Copy + use<> {
    let (body, along, base) = (laid.piece.body.0[0], laid.along, wall.wall.base.mm());
    let (middle, scale) = (body.middle().mm(), along.size().ratio(body.size()));
    move |at| DVec2::new(along.middle().mm() + (at.x - middle) * scale, at.z - base)
}

/// What is seen of a piece in an elevation.
fn face_of(wall: &WallLayout, laid: &Laid, colour: Colour) -> Vec<Figure> {
    seen(&laid.piece.solids(), DVec3::NEG_Y, colour, on_face(wall, laid)).collect()
}
