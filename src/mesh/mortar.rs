//! The mortar round one piece.

use super::mesher::Mesher;
use super::triangles::Paint;
use crate::layout::{Block, Piece};
use crate::measure::{Interval, Length};

/// How far tooling leaves the mortar behind the face.
pub const RECESS: Length = Length::millimetres(3);
pub const HAIR: Length = Length::MILLIMETRE;

/// The faces of a piece's mortar that can be seen.
pub fn open_sides(piece: &Piece, at_border: bool) -> [[bool; 2]; 3] {
    // On a curve each course is a row of chords, which leave ledges between them and those of the next.
    let beds = piece.open_beds.map(|open| open || piece.band.axis.is_arc());
    [piece.open_ends, [true; 2], beds].map(|sides| sides.map(|open| open || at_border))
}

/// Fills part of a piece's slot. Mortar bends with the wall, so that joints on a curve are closed.
pub fn add_mortar(mesh: &mut Mesher, piece: &Piece, part: Block, recess: Length, sides: [[bool; 2]; 3], paint: &Paint) {
    let to_world = |point| piece.band.to_world(point);
    if part.0.iter().any(|side| side.is_empty()) {
        return;
    }
    if piece.is_a_box() {
        mesh.add_block(part, sides, paint, to_world);
    } else {
        piece.shaped_mortar(part.solid(), recess).iter().for_each(|solid| mesh.add_solid(solid, paint, to_world));
    }
}

/// The block of mortar that a unit sits in.
pub fn bed(piece: &Piece, recess: [Length; 2], is_uncovered: bool) -> Block {
    let ([along, through, up], [body, depth, _]) = (piece.mortar.0, piece.body.0);
    // At a quoin the mortar reaches on to meet that of the other wall, which is recessed too.
    let end = |open: bool, joint: Length| {
        if open {
            -recess[0]
        } else if joint > piece.unit.joint * 3 / 4 && piece.lean.is_upright() {
            RECESS
        } else {
            Length::ZERO
        }
    };
    let along = Interval::new(
        along.from - end(piece.open_ends[0], body.from - along.from),
        along.to + end(piece.open_ends[1], along.to - body.to),
    );
    let back = if through.to >= piece.band.through.to - HAIR || through.to == depth.to { recess[1] } else { -RECESS };
    let through =
        Interval::new(through.from + if through.from < depth.from { -RECESS } else { recess[0] }, through.to - back);
    let up = Interval::new(up.from, up.to - if piece.open_beds[1] || is_uncovered { HAIR } else { Length::ZERO });
    Block([along, through, up])
}

/// That block, or for a cored unit strips of it that keep out of the cores.
pub fn mortar_parts(piece: &Piece, Block([along, through, up]): Block, cored: bool) -> Vec<Block> {
    let [body, depth, height] = piece.body.0;
    let Some(rim) = piece.unit.solid_rim().filter(|_| cored) else { return vec![Block([along, through, up])] };
    let (rim, is_bedded_whole) = (rim - HAIR, piece.unit.face_shell().is_none());
    let [front, heart, back] =
        [(through.from, depth.from + rim), (depth.from + rim, depth.to - rim), (depth.to - rim, through.to)]
            .map(|(from, to)| Interval::new(from, to));
    let mut parts = vec![Block([along, front, up]), Block([along, back, up])];
    let ends = [Interval::new(along.from, body.from + rim), Interval::new(body.to - rim, along.to)];
    let filled = ends
        .into_iter()
        .zip(piece.open_ends)
        .filter(|&(_, open)| open || is_bedded_whole || (piece.open_beds[1] && piece.unit.web_height.is_none()));
    parts.extend(filled.map(|(end, _)| Block([end, heart, up])));
    parts.extend((is_bedded_whole && !piece.open_beds[0]).then_some(Block([
        along,
        heart,
        Interval::new(up.from, height.from),
    ])));
    parts
}

/// What lies outside a unit of some mortar that it sits in, so that its grooves and its rounded corners stay clear.
pub fn joints_only(piece: &Piece, Block([along, mut through, up]): Block) -> Vec<Block> {
    let [body, depth, height] = piece.body.0;
    if let Some((_, _, groove)) = piece.unit.grooves().filter(|&(.., groove)| groove > piece.unit.joint) {
        through.from = through.from.max(depth.from + groove);
    }
    let (bed, corner) =
        (Interval { to: height.from, ..up }, piece.unit.bullnose().map_or(Length::ZERO, |own| own.0 * 3 / 5));
    let rounded = if piece.reversed[0] {
        Interval::new(body.to - corner, Length::FAR)
    } else {
        Interval::new(-Length::FAR, body.from + corner)
    };
    let rounded = Some(rounded).filter(|_| !corner.is_zero());
    let heads =
        along.without([body]).into_iter().map(|head| Block([head, through, Interval { from: height.from, ..up }]));
    let beds = along.without(rounded).into_iter().map(|along| Block([along, through, bed]));
    heads
        .chain(beds)
        .chain(rounded.map(|own| Block([own.shared(along), through.shared(depth.grown(-corner)), bed])))
        .collect()
}
