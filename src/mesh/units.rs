//! One piece, as a patterned face or as a solid in mortar.

use super::finish::Finish;
use super::form::{add_cored, add_custom};
use super::look::{Look, Trade};
use super::mesher::Mesher;
use super::mortar::{HAIR, RECESS, add_mortar, bed, joints_only, mortar_parts, open_sides};
use super::sight::Sight;
use super::strip::Strip;
use super::tooling;
use super::triangles::{Paint, Surface};
use crate::layout::{Block, Colouring, HoleKind, Laid, Piece, Repeat, WallLayout, chance};
use crate::measure::Length;
use crate::scene::{End, Lod};

/// Cells this near the section plane can be seen into.
const SIGHT_MM: f64 = 450.0;

pub fn paint(mesh: &mut Mesher, wall: &WallLayout, laid: &Laid, look: &Look, surface: Surface) -> Paint {
    let (piece, unit) = (&laid.piece, laid.piece.unit);
    let layer = wall.section.plies[laid.ply].masonry.as_ref().map_or(&wall.section.facing.1, |own| &own.0);
    // A unit that was painted, or belongs to a facade region, is not the one in the layer's photos.
    let is_the_layers = laid.colour == layer.colour;
    let finish = mesh.finish((std::ptr::from_ref(unit).addr(), laid.ply * 2 + usize::from(is_the_layers)), || {
        match (look.colouring == Colouring::Material && look.tint.is_none(), is_the_layers) {
            (true, true) => Finish::of(unit, layer),
            (true, false) => Finish { second: None, photos: Vec::new(), ..Finish::of(unit, layer) },
            (false, _) => Finish::plain(unit, layer),
        }
    });
    let ([along, through, up], start) = (piece.body.0, piece.band.axis.point(0.0, 0.0).as_i64vec2());
    let course = chance([start.x, start.y, through.from.ticks(), up.from.ticks()]) * f64::from(u32::MAX);
    Paint {
        surface,
        unit: piece.body,
        id: (course as u32).wrapping_add(along.from.ticks() as u32),
        finish,
        axes: piece.position.axes().map(|axis| axis as u8),
        upright: if piece.lean.is_upright() { glam::DQuat::IDENTITY } else { piece.turn().inverse() },
        is_sheer: look.see_through,
        ..Paint::plain(look.colour(laid))
    }
}

/// Whether a piece reaches the front of its leaf, and the back.
fn flush(piece: &Piece) -> [bool; 2] {
    End::BOTH.map(|face| (piece.body.0[1].pick(face) - piece.band.through.pick(face)) * face.outward() >= -HAIR)
}

/// How a piece lies to what is drawn round it, and to the camera.
#[derive(Clone, Copy)]
pub struct Setting {
    pub lod: Lod,
    pub sight: Sight,
    /// The next region may be drawn thinner, and then its sides show.
    pub at_border: bool,
    /// What lies on it is not drawn.
    pub is_uncovered: bool,
}

/// Draws a piece and its joints on the faces of `block`.
fn patterned(mesh: &mut Mesher, piece: &Piece, block: Block, repeat: Repeat, setting: Setting, paint: Paint) {
    let paint = Paint { surface: if piece.laid { Surface::Pattern } else { Surface::Mortar }, ..paint };
    let at_border = setting.at_border && !paint.is_sheer;
    let mut sides = open_sides(piece, at_border);
    if paint.is_sheer {
        sides[2] = piece.open_beds;
    }
    if !piece.is_a_box() {
        let recess = (block.0[1].from - piece.mortar.0[1].from).clamp(Length::ZERO, RECESS);
        // The pattern has only square joints, so those of an arch need faces of their own.
        let is_in_an_arch = !piece.lean.is_upright() || (!piece.bites.is_empty() && setting.sight <= Sight::Cores);
        if paint.is_sheer || !(piece.laid && is_in_an_arch) {
            return add_mortar(mesh, piece, block, recess, sides, &paint);
        }
        piece.solids().iter().for_each(|solid| mesh.add_solid(solid, &paint, |point| piece.to_world(point)));
        let (block, recess) =
            if recess.is_zero() { (bed(piece, [HAIR / 2; 2], false), HAIR / 2) } else { (block, recess) };
        return add_mortar(
            mesh,
            piece,
            block,
            recess,
            sides,
            &Paint { surface: Surface::Mortar, cap_mm: -0.6, ..paint },
        );
    }
    if !paint.is_sheer && !at_border && piece.open_ends == [false; 2] {
        sides[1] = End::BOTH
            .map(|face| (piece.mortar.0[1].pick(face) - piece.band.through.pick(face)) * face.outward() >= -HAIR);
    }
    Strip { block, band: piece.band, sides, paint, count: 1 }.repeated(repeat).for_each(|strip| mesh.add_strip(strip));
}

pub fn add(mesh: &mut Mesher, wall: &WallLayout, (laid, repeat): (&Laid, Repeat), look: &Look, setting: Setting) {
    let (piece, sight) = (&laid.piece, setting.sight);
    let paint = paint(mesh, wall, laid, look, Surface::Unit);
    if setting.lod < Lod::Units || look.see_through {
        return patterned(mesh, piece, piece.mortar, repeat, setting, paint);
    }
    let is_hollow = piece.unit.face_shell().is_some();
    let reach = if is_hollow { SIGHT_MM } else { piece.unit.length.mm() * 0.6 };
    let in_section = look.cut.is_some() && mesh.past_the_cut(piece.to_world(piece.body.centre())) > -reach;
    let is_upright = piece.laid && piece.lean.is_upright();
    let has_cores = is_upright && piece.position.axes()[2] == 2 && piece.unit.solid_rim().is_some();
    let is_open = has_cores
        && (sight <= Sight::Cores || (is_hollow && in_section))
        && (in_section || setting.is_uncovered || shows_cores(wall, laid));
    let is_custom = || piece.unit.record.mesh().is_some();
    let is_profiled = is_upright
        && sight <= Sight::Cores
        && piece.unit.is_profiled()
        && (!is_custom() || (setting.lod == Lod::Accessories && piece.is_a_box()));
    let tooling = wall.section.plies[laid.ply].masonry.as_ref().map(|own| own.0.tooling).unwrap_or_default();
    let (is_outermost, flush) =
        ([laid.ply == wall.section.facing.0, laid.ply + 1 == wall.section.plies.len()], flush(piece));
    let is_tooled =
        [0, 1].map(|face| setting.lod == Lod::Accessories && !is_profiled && is_outermost[face] && flush[face]);
    let recess = is_tooled.map(|is_tooled| if is_tooled { tooling::depth(tooling) } else { RECESS });
    let has_mortar = look.shows(Trade::Mortar);
    let is_plain = has_mortar
        && !(is_open || is_profiled || in_section)
        && (sight > Sight::Relief || (piece.laid && piece.is_a_box()));
    if is_plain {
        let face = Paint { is_hollow: is_hollow && has_cores && sight > Sight::Cores, ..paint };
        patterned(mesh, piece, bed(piece, recess, setting.is_uncovered), repeat, setting, face);
        let stands_free = setting.at_border || piece.open_ends.contains(&true) || piece.open_beds.contains(&true);
        let shows = |face: usize| stands_free || (flush[face] && (is_outermost[face] || !look.is_whole()));
        for face in End::BOTH.into_iter().filter(|&face| sight == Sight::Relief && shows(face as usize)) {
            mesh.add_instances(piece, face, stands_free, repeat, &paint);
        }
    }
    let is_struck = is_tooled.map(|own| own && has_mortar && sight == Sight::Relief && piece.is_a_box());
    if is_plain && is_struck == [false; 2] {
        return;
    }
    mesh.add_repeated(piece, repeat, |mesh| {
        let joints = Paint { surface: Surface::Mortar, cap_mm: -0.6, ..paint };
        for face in End::BOTH.into_iter().filter(|&face| is_struck[face as usize]) {
            tooling::add(mesh, piece, tooling, face, &joints);
        }
        if is_plain {
            return;
        }
        let (paint, to_world) = (Paint { is_hollow: is_open, ..paint }, |point| piece.to_world(point));
        let cored = (is_open || is_profiled) && !is_custom();
        if cored {
            add_cored(mesh, piece, &paint, in_section);
        } else if is_profiled {
            add_custom(mesh, piece, &paint);
        } else if piece.laid && piece.is_a_box() {
            mesh.add_block(piece.body, [[true; 2]; 3], &paint, to_world);
        } else if piece.laid {
            piece.solids().iter().for_each(|solid| mesh.add_solid(solid, &paint, to_world));
        }
        let whole = bed(piece, recess, setting.is_uncovered);
        let parts = mortar_parts(piece, whole, is_open && cored);
        let parts =
            if is_profiled { parts.into_iter().flat_map(|part| joints_only(piece, part)).collect() } else { parts };
        // The strips round the cores of a brick meet each other inside it, where they are not seen.
        let is_closed =
            !(setting.at_border || setting.is_uncovered || is_profiled || is_hollow || in_section) && piece.is_a_box();
        for part in parts.into_iter().filter(|_| has_mortar) {
            let mut sides = open_sides(piece, setting.at_border || cored || is_profiled);
            for (axis, end) in (0..3).flat_map(|axis| End::BOTH.map(|end| (axis, end))).filter(|_| is_closed) {
                let is_outer = part.0[axis].pick(end) == whole.0[axis].pick(end);
                let is_a_floor = (axis, end) == (2, End::To) && !is_outer;
                sides[axis][end as usize] = is_a_floor || (is_outer && open_sides(piece, false)[axis][end as usize]);
            }
            add_mortar(mesh, piece, part, RECESS, sides, &joints);
        }
    });
}

/// Cores are many triangles, so they are left out where other masonry or the ground hides them.
fn shows_cores(wall: &WallLayout, laid: &Laid) -> bool {
    let piece = &laid.piece;
    let (up, flush) =
        (piece.mortar.0[2].shifted(-wall.wall.base), piece.band.through.middle().abs() < piece.unit.width / 4);
    // A facade region is laid apart from the wall around it, so each takes the other for open air.
    let is_open = |bed: usize, height: Length| piece.open_beds[bed] && !(flush && wall.is_solid(laid.along, height));
    let sawn_open = piece.cut && piece.unit.face_shell().is_some() && piece.open_ends.contains(&true);
    is_open(1, up.to + RECESS)
        || (laid.course > 0 && is_open(0, up.from - RECESS))
        || piece.under_open_cells
        || sawn_open
        || (piece.unit.web_height.is_some() && piece.open_ends.contains(&true))
        || piece.unit.floor().is_some()
        || piece.bites.iter().any(|bite| bite.kind == HoleKind::Service)
}
