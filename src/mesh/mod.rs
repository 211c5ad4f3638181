//! Triangles for a region at a level of development.

mod finish;
mod form;
mod instance;
mod item;
mod look;
mod manner;
mod mass;
mod mesher;
mod mortar;
mod parts;
mod portrait;
mod scope;
mod sight;
mod sketch;
mod steel;
mod strip;
#[cfg(test)]
mod tests;
mod tooling;
mod triangles;
mod units;

use glam::DVec3;
use rayon::prelude::*;

use crate::layout::{Band, Block, Fabric, Laid, PartKind, Repeat, Slab, Stuff, Tint, WallLayout};
use crate::measure::{Interval, Length, Rect};
use crate::scene::{Colour, Lod};
pub use finish::Finish;
pub use instance::Instance;
pub use item::{Item, Thing, items, slab_solids};
pub use look::{Look, Trade};
pub use manner::{PICTURE_SIDES, Quality, Style, Sun};
pub use mass::mass;
use mesher::Mesher;
pub use mesher::Meshes;
pub use parts::{CONCRETE, PIPE, colour_of_fabric, colour_of_part, context};
pub use portrait::{Portrait, Pose};
pub use scope::Scope;
pub use sight::{Sight, tiles};
pub use steel::{GROUT, STEEL};
use triangles::Paint;
pub use triangles::Vertex;
use units::Setting;

const MID_PLANE: Colour = Colour([0xc9, 0xbc, 0xae]);
/// The mid-plane is given a little thickness, so that it casts a shadow and shows from above.
const SHEET: Length = Length::millimetres(3);

/// Near where a wall's meshes have their origin, in millimetres.
fn origin(wall: &WallLayout) -> DVec3 {
    wall.wall.from.mm().extend(wall.wall.base.mm())
}

/// A mesh for the masonry of each tile, and one for all else.
pub fn region(wall: &WallLayout, scope: &Scope, lod: Lod, look: &Look, tiles: &[(Rect, Sight)]) -> Vec<Meshes> {
    let nearest = tiles.iter().map(|own| own.1).min().unwrap_or(Sight::Relief);
    let laid = tiles.par_iter().filter(|_| lod > Lod::MidPlane && look.shows(Trade::Masonry));
    let mut all: Vec<_> = laid.filter_map(|&tile| masonry(wall, scope, lod, look, tile)).collect();
    all.extend(fittings(wall, scope, lod, look, nearest));
    all
}

fn masonry(wall: &WallLayout, scope: &Scope, lod: Lod, look: &Look, (tile, sight): (Rect, Sight)) -> Option<Meshes> {
    let (mut mesh, heights) = (Mesher::new(origin(wall), look.cut), look.heights(wall, scope.peel_over));
    // A patterned face is as thick as its units, so it stands a little out of the mortar of a neighbour.
    let has_borders = scope.stands_apart || look.peel > 0 || (lod < Lod::Units && sight < Sight::Face);
    for &rect in scope.area.iter().filter(|rect| rect.overlaps(tile)) {
        let mut add = |laid: Laid, repeat| {
            let (piece, rect) = (&laid.piece, Rect { up: rect.up.shared(heights[laid.layer]), ..rect });
            let [along, _, up] = piece.mortar.0.map(Interval::size);
            let is_gone =
                look.cut.is_some() && mesh.past_the_cut(piece.to_world(piece.body.centre())) > piece.unit.length.mm();
            if is_gone || !rect.up.contains(laid.place.1) {
                return;
            }
            let inner = Rect { along: rect.along.grown(-piece.unit.length - along), up: rect.up.grown(-up) };
            let at_border = has_borders && !inner.contains(laid.place.0, laid.place.1);
            let top = if scope.is_mock_up { rect.up.to } else { heights[laid.layer].to };
            let is_uncovered = top - laid.place.1 <= up * if piece.unit.face_shell().is_some() { 3 } else { 2 };
            units::add(&mut mesh, wall, (&laid, repeat), look, Setting { lod, sight, at_border, is_uncovered });
        };
        if lod == Lod::Layers {
            layers(&mut mesh, wall, rect.shared(tile), look, &heights);
        } else if has_borders || look.cut.is_some() || look.tint.is_some() {
            wall.pieces_and_mortar(rect.shared(tile), |laid| add(laid, Repeat::ONCE));
        } else {
            wall.repeats(rect.shared(tile), add);
        }
    }
    mesh.done()
}

fn fittings(wall: &WallLayout, scope: &Scope, lod: Lod, look: &Look, sight: Sight) -> Option<Meshes> {
    // What lies inside a wall shows only down a cavity or a cell, from close by.
    let is_buried = sight > Sight::Cores && look.is_whole() && !scope.stands_apart;
    let shows = |trade| look.shows(trade) && !(is_buried && matches!(trade, Trade::Wire | Trade::Bars));
    let (mut mesh, heights) = (Mesher::new(origin(wall), look.cut), look.heights(wall, scope.peel_over));
    if lod == Lod::MidPlane {
        let tint = look.tint.as_deref().cloned().unwrap_or_default();
        for (area, colour) in Tint::flattened([(Rect::ALL, MID_PLANE)].into_iter().chain(tint.areas).chain(tint.marks))
        {
            scope.within(area).for_each(|rect| {
                slab(&mut mesh, wall, &wall.body, rect, Interval::default().grown(SHEET), &Paint::plain(colour))
            });
        }
        return mesh.done();
    }
    for (mark, colour) in Tint::flattened(look.tint.iter().flat_map(|tint| tint.marks.iter().copied())) {
        let Interval { from, to } = wall.body.band.through;
        for (rect, face) in scope.within(mark).flat_map(|rect| [(rect, from), (rect, to)]) {
            slab(&mut mesh, wall, &wall.body, rect, Interval::new(face, face).grown(SHEET), &Paint::plain(colour));
        }
    }
    let within = |rect: Rect, layer: usize| Rect { up: rect.up.shared(heights[layer]), ..rect };
    for member in scope.members(wall).filter(|_| lod >= Lod::Coordination) {
        let trade = if matches!(member.stuff, Stuff::Grout { .. }) { Trade::Grout } else { Trade::Bars };
        if shows(trade) && heights[wall.section.plies[member.ply].layer].contains(member.rect.up.middle()) {
            steel::add(&mut mesh, member, lod, look.see_through);
        }
    }
    for (part, area) in scope.parts(wall).filter(|(part, _)| Trade::of(part.kind).is_none_or(shows)) {
        // An angle stays when the facing goes, or the flashing on it would hang in the air.
        if part.kind == PartKind::Angle && part.is_counted() {
            parts::add(&mut mesh, wall, part, area, lod);
        } else if heights[part.layer].contains(if part.is_counted() {
            part.rect.up.middle()
        } else {
            part.rect.up.from
        }) {
            let area = area.or((!part.is_counted()).then_some(Rect::ALL)).map(|area| within(area, part.layer));
            parts::add(&mut mesh, wall, part, area, lod);
        }
    }
    for &rect in &scope.area {
        for sheet in wall.sheets.iter().filter(|sheet| sheet.fabric != Fabric::Studs || lod < Lod::Coordination) {
            let paint = Paint { is_sheer: look.see_through, ..Paint::plain(colour_of_fabric(sheet.fabric)) };
            slab(&mut mesh, wall, &sheet.slab, within(rect, sheet.layer), sheet.through, &paint);
        }
    }
    mesh.done()
}

fn slab(mesh: &mut Mesher, wall: &WallLayout, slab: &Slab, rect: Rect, through: Interval, paint: &Paint) {
    for solid in slab.solids(wall, rect, through) {
        mesh.add_solid(&solid, paint, |point| slab.band.to_world(point));
    }
}

/// Solid layers. They are built course by course, so that they tooth exactly into a neighbour that shows its units.
fn layers(mesh: &mut Mesher, wall: &WallLayout, rect: Rect, look: &Look, heights: &[Interval]) {
    let paint = |colour| Paint { is_sheer: look.see_through, ..Paint::plain(colour) };
    let mut strips: Vec<(Block, Band, Colour)> = Vec::new();
    wall.pieces_and_mortar(rect, |laid| {
        let (piece, colour) = (&laid.piece, look.colour(&laid));
        if !heights[laid.layer].contains(laid.place.1) {
            return;
        } else if !piece.is_a_box() || piece.band.axis.is_arc() {
            let solids = piece.all_mortar();
            return solids
                .iter()
                .for_each(|solid| mesh.add_solid(solid, &paint(colour), |point| piece.band.to_world(point)));
        }
        let [along, through, up] = piece.mortar.0;
        let goes_on = |(Block(last), band, own): &&mut (Block, _, Colour)| {
            (last[0].to, last[1], last[2], *band, *own) == (along.from, through, up, piece.band, colour)
        };
        match strips.iter_mut().rev().take(8).find(goes_on) {
            Some((Block(last), ..)) => last[0].to = along.to,
            None => strips.push((piece.mortar, piece.band, colour)),
        }
    });
    for (block, band, colour) in strips {
        mesh.add_block(block, [[true; 2]; 3], &paint(colour), |point| band.to_world(point));
    }
}
