//! Triangles for a region at a level of development.

mod cores;
mod steel;
mod triangles;
mod units;

use std::hash::{DefaultHasher, Hash, Hasher};

use glam::DVec3;

use crate::layout::{Band, Block, Colouring, Slab, Stuff, WallLayout};
use crate::measure::{Interval, Length, Rect};
use crate::scene::{Colour, Lod};
pub use steel::{GROUT, STEEL};
use triangles::Paint;
pub use triangles::Triangles;

const MID_PLANE: Colour = Colour([0xc9, 0xbc, 0xae]);
pub const INSULATION: Colour = Colour([0xd8, 0xc6, 0x92]);
/// The mid-plane is given a little thickness, so that it casts a shadow and shows from above.
const SHEET: Length = Length::millimetres(3);

/// How regions are drawn, whatever their LOD.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Look {
    pub colouring: Colouring,
    pub hide_masonry: bool,
    pub hide_insulation: bool,
    pub hide_grout: bool,
}

/// Where a wall's meshes have their origin, in millimetres.
fn origin(wall: &WallLayout) -> DVec3 {
    wall.wall.from.mm().extend(wall.wall.base.mm())
}

/// Changes whenever anything does that the mesh of `area` is made from, its LOD apart.
pub fn fingerprint(wall: &WallLayout, area: &[Rect]) -> u64 {
    let mut hasher = DefaultHasher::new();
    (wall.wall.from, wall.wall.base, area).hash(&mut hasher);
    for &rect in area {
        wall.pieces_and_mortar(rect, |laid| laid.hash(&mut hasher));
        wall.steel.within(rect).for_each(|member| member.hash(&mut hasher));
        for slab in wall.insulation.iter().chain([&wall.body]) {
            for (cell, along) in slab.cells_in(wall, rect) {
                let edges = cell.edges.map(|edge| edge.reach().overlaps(along).then_some(edge));
                (slab.band, along, cell.up, cell.rake, edges).hash(&mut hasher);
            }
        }
    }
    hasher.finish()
}

pub fn region(wall: &WallLayout, area: &[Rect], lod: Lod, look: Look) -> Triangles {
    let (mut mesh, colouring) = (Triangles::new(origin(wall)), look.colouring);
    let mut cores = cores::Templates::default();
    for &rect in area {
        if lod == Lod::MidPlane {
            slab(&mut mesh, wall, &wall.body, rect, Interval::default().grown(SHEET), MID_PLANE);
            continue;
        }
        let is_shown =
            |stuff: &Stuff| lod >= Lod::Coordination && !(look.hide_grout && matches!(stuff, Stuff::Grout { .. }));
        wall.steel
            .within(rect)
            .filter(|member| is_shown(&member.stuff))
            .for_each(|member| steel::add(&mut mesh, member, lod));
        wall.insulation
            .iter()
            .filter(|_| !look.hide_insulation)
            .for_each(|own| slab(&mut mesh, wall, own, rect, own.band.through, INSULATION));
        if look.hide_masonry {
            continue;
        }
        if lod == Lod::Layers {
            layers(&mut mesh, wall, rect, colouring);
            continue;
        }
        wall.pieces_and_mortar(rect, |laid| {
            // The next region may be drawn thinner, and then these sides show.
            let [along, _, up] = laid.piece.mortar.0.map(Interval::size);
            let inner = Rect { along: rect.along.grown(-laid.piece.unit.length - along), up: rect.up.grown(-up) };
            let at_border = !inner.contains(laid.place.0, laid.place.1);
            match lod {
                Lod::Units | Lod::Accessories => {
                    units::in_mortar(&mut mesh, wall, &laid, colouring, at_border, &mut cores)
                }
                _ => units::patterned(&mut mesh, &laid, colouring, at_border),
            }
        });
    }
    mesh
}

fn slab(mesh: &mut Triangles, wall: &WallLayout, slab: &Slab, rect: Rect, through: Interval, colour: Colour) {
    for solid in slab.solids(wall, rect, through) {
        mesh.add_solid(&solid, &Paint::plain(colour), |point| slab.band.to_world(point));
    }
}

/// Solid layers. They are built course by course, so that they tooth exactly into a neighbour that shows its units.
fn layers(mesh: &mut Triangles, wall: &WallLayout, rect: Rect, colouring: Colouring) {
    let mut strips: Vec<(Block, Band, Colour)> = Vec::new();
    wall.pieces_and_mortar(rect, |laid| {
        let (piece, colour) = (&laid.piece, colouring.of(&laid));
        if !piece.trims.is_empty() || piece.tilt != 0 || piece.band.axis.is_arc() {
            let solids = piece.shaped_mortar(piece.mortar.solid(), Length::ZERO);
            return solids
                .iter()
                .for_each(|solid| mesh.add_solid(solid, &Paint::plain(colour), |point| piece.band.to_world(point)));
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
        mesh.add_block(block, [[true; 2]; 3], &Paint::plain(colour), |point| band.to_world(point));
    }
}
