//! Picks the shape of its family that a place in the bond calls for.

use super::laid::Laid;
use super::wall::WallLayout;
use super::work::{SLACK, Work};
use crate::measure::{Interval, Length};
use crate::mud::Shape;
use crate::scene::{End, Position};

pub fn choose<'a>(laid: &mut Laid<'a>, work: &'a Work, wall: &WallLayout) {
    let piece = &laid.piece;
    let shown = End::BOTH.into_iter().find(|&end| piece.open_ends[end as usize]);
    let is_plain = piece.position == Position::Stretcher && piece.unit.shape.whole() == Shape::Stretcher;
    if work.specials.is_empty() || !(piece.cut || shown.is_some()) || !is_plain || !piece.is_a_box() {
        return;
    }
    for end in End::BOTH.into_iter().filter(|&end| work.bullnose && piece.open_ends[end as usize]) {
        let Some((shapes, backward)) = bullnose(laid, end, wall) else { continue };
        if let Some(unit) = shapes.iter().find_map(|&shape| work.special(shape, piece.unit)) {
            (laid.piece.unit, laid.piece.reversed) = (unit, [end == End::To, backward]);
            return;
        }
    }
    let [along, through, up] = piece.body.0.map(Interval::size);
    let made = work.specials.iter().find(|unit| {
        (unit.shape == Shape::ThreeQuarter || (unit.shape == Shape::Corner && shown.is_some()))
            && (unit.length - along).abs() <= SLACK
            && through >= work.unit.width - SLACK
            && up >= work.unit.height - SLACK
    });
    if let Some(unit) = made {
        (laid.piece.unit, laid.piece.cut, laid.piece.reversed[0]) = (unit, false, shown == Some(End::To));
    }
}

/// The shapes that can round an end, the best first, and whether the arris to round is at the back of the wall.
fn bullnose(laid: &Laid, end: End, wall: &WallLayout) -> Option<(&'static [Shape], bool)> {
    const BOTH_ARRISES: &[Shape] = &[Shape::DoubleBullnose, Shape::Bullnose];
    let (at, near) = (laid.along.pick(end), laid.piece.unit.width / 2);
    let short_by = (end.pick(Length::ZERO, wall.axis.length) - at) * end.outward();
    let is_a_jamb = wall
        .wall
        .openings()
        .map(|opening| opening.rect())
        .any(|rect| rect.up.contains(laid.place.1) && (rect.along.pick(end.other()) - at).abs() <= near);
    match wall.corners[end as usize] {
        _ if is_a_jamb => Some((BOTH_ARRISES, false)),
        // At an inside corner a leaf runs on past the end of the wall's line.
        Some(_) if short_by <= wall.section.through.to => Some((&[Shape::Bullnose], short_by < -near)),
        None if short_by <= near => Some((BOTH_ARRISES, false)),
        _ => None,
    }
}
