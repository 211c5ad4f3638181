//! A whole wall from so far away that its units are smaller than a pixel.

use super::look::{Look, Trade};
use super::mesher::{Mesher, Meshes};
use super::triangles::{Paint, Surface};
use super::{MID_PLANE, SHEET, colour_of_fabric, origin, parts, units};
use crate::layout::{Laid, PartKind, Ply, Tint, WallLayout, drawn_outline};
use crate::measure::{Interval, Length, Rect, polygon};
use crate::scene::{Colour, Lod};

/// How much of an area is looked at to find its colour.
const SAMPLE: Length = Length::millimetres(450);

/// So much of its body as is `standing`, and its larger parts.
pub fn mass(wall: &WallLayout, standing: &[Rect], look: &Look) -> Option<Meshes> {
    let (mut mesh, heights) = (Mesher::new(origin(wall), look.cut), look.heights(wall, None));
    let (lod, section, body) = (wall.regions.iter().map(|own| own.lod).max()?, &wall.section, &wall.body);
    let is_shown = |ply: &Ply| !heights[ply.layer].is_empty() && (ply.masonry.is_none() || look.shows(Trade::Masonry));
    let shown: Vec<_> = section.plies.iter().enumerate().filter(|own| is_shown(own.1)).collect();
    let tint = look.tint.as_deref().cloned().unwrap_or_default();
    let facades = wall.wall.facades().map(|own| (own.rect(wall.axis.length).unbounded(wall.module.face), None));
    let tints = tint.areas.into_iter().chain(tint.marks).map(|(rect, colour)| (rect, Some(colour)));
    let areas = Tint::flattened([(Rect::ALL, None)].into_iter().chain(facades).chain(tints));
    let mut solid = standing.to_vec();
    for opening in wall.wall.openings() {
        // An arch leaves out as much as a rectangle that is lower by its spandrels.
        let (rect, area) = (opening.rect(), polygon::area(&drawn_outline(opening)).abs());
        let up = Interval::new(rect.up.from, rect.up.from + Length::from_mm(area / rect.along.size().mm()));
        Rect { up: if opening.arch.is_some() { up } else { rect.up }, ..rect }.cut_from(&mut solid);
    }
    // Unless it is peeled, one slab does for all its layers.
    for layers in shown.chunk_by(|one, next| heights[one.1.layer] == heights[next.1.layer]) {
        let ends = [layers[0], layers[layers.len() - 1]];
        let through = match lod {
            Lod::MidPlane => Interval::default().grown(SHEET),
            _ => Interval::new(ends[0].1.through.from, ends[1].1.through.to).shifted(-section.through.middle()),
        };
        for &(area, colour) in &areas {
            let paints = ends.map(|(index, ply)| {
                let own = match lod {
                    Lod::MidPlane => Paint::plain(MID_PLANE),
                    _ => mean(&mut mesh, wall, index, area, look).unwrap_or(Paint::plain(colour_of_fabric(ply.fabric))),
                };
                let surface = if lod < Lod::Pattern { Surface::Plain } else { own.surface };
                Paint { surface, colour: colour.unwrap_or(own.colour), is_sheer: look.see_through, ..own }
            });
            let area = Rect { up: area.up.shared(heights[ends[0].1.layer]), ..area };
            for mut solid in solid.iter().flat_map(|rect| body.solids(wall, rect.shared(area), through)) {
                if look.cut.is_none() {
                    for back in solid.faces.extract_if(.., |face| face.normal.y > 0.9) {
                        mesh.add_face(&back.corners, back.normal, &paints[1], |at| body.band.to_world(at));
                    }
                }
                mesh.add_solid(&solid, &paints[0], |at| body.band.to_world(at));
            }
        }
    }
    use PartKind::*;
    let large = wall
        .fittings
        .parts
        .iter()
        .filter(|part| matches!(part.kind, Glass | DoorLeaf | Frame | Lintel | Sill | Coping | Foundation));
    for part in large.filter(|part| Trade::of(part.kind).is_none_or(|trade| look.shows(trade))) {
        for &rect in standing.iter().filter(|rect| rect.overlaps(part.rect)) {
            parts::add(&mut mesh, wall, part, Some(rect), lod);
        }
    }
    mesh.done()
}

/// The paint of a ply's units in an area, in their mean colour.
fn mean(mesh: &mut Mesher, wall: &WallLayout, ply: usize, area: Rect, look: &Look) -> Option<Paint> {
    wall.section.plies[ply].masonry.as_ref()?;
    let mut solid = vec![area.shared(wall.module.face)];
    wall.wall.openings().for_each(|opening| opening.rect().cut_from(&mut solid));
    let rect = solid.into_iter().max_by_key(|rect| rect.along.size().min(rect.up.size()))?;
    let middle = Interval::new(rect.along.middle(), rect.along.middle()).grown(SAMPLE);
    let lowest = Interval::new(rect.up.from, rect.up.from + SAMPLE);
    let mut sample: Vec<Laid> = Vec::new();
    wall.pieces(rect.shared(Rect { along: middle, up: lowest }).grown(Length::INCH), |laid| {
        sample.extend((laid.ply == ply).then_some(laid))
    });
    let typical = sample.iter().min_by_key(|laid| (laid.piece.cut, !laid.is_facing()))?;
    let squares = |part: usize| sample.iter().map(|laid| f64::from(look.colour(laid).0[part]).powi(2)).sum::<f64>();
    let colour = Colour([0, 1, 2].map(|part| (squares(part) / sample.len() as f64).sqrt().round() as u8));
    Some(Paint { colour, ..units::paint(mesh, wall, typical, look, Surface::Mean) })
}
