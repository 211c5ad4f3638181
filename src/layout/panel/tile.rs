//! Patterns without courses, which are cut to their frame.

use glam::DVec2;

use super::fill::wythes;
use super::plan::Tier;
use super::{Lean, Panel, Piece};
use crate::layout::outline::{Band, Block, Patch};
use crate::layout::work::{SLACK, Work, size};
use crate::measure::{Interval, Length, Rect};
use crate::scene::{PanelPattern, Position};

/// The middle of a unit on the face, how it lies, and the size of its slot before any tilt.
struct Tile {
    centre: DVec2,
    position: Position,
    tilt: i16,
    slot: DVec2,
}

pub fn pieces<'a>(
    pattern: PanelPattern,
    panel: &'a Panel,
    tier: &Tier,
    patch: &Patch,
    area: Rect,
    visit: &mut dyn FnMut(Piece<'a>, super::Repeat),
) {
    let work = &panel.plan.work;
    let cells = patch.cells_in(Interval::ALL, 0, work.least_rip());
    let frame = Rect { along: patch.along.grown(work.joint / 2), up: patch.up.shifted(work.bed() / 2) };
    let tiles = match pattern {
        PanelPattern::Herringbone => herringbone(work, frame),
        PanelPattern::Basketweave => basketweave(work, frame),
    };
    for Tile { centre, position, tilt, slot } in tiles {
        let within = |at: f64, side: Interval| Length::from_mm(at).min(side.to - SLACK).max(side.from + SLACK);
        let place = (within(centre.x, patch.along), within(centre.y, patch.up));
        let around =
            |centre: f64, size: Length| Interval::new(Length::ZERO, size).shifted(Length::from_mm(centre) - size / 2);
        let reach = Length::from_mm(slot.length());
        let near = cells
            .iter()
            .filter(|cell| cell.along().overlaps(around(centre.x, reach)) && cell.up.overlaps(around(centre.y, reach)));
        if !area.contains(place.0, place.1) || near.clone().next().is_none() {
            continue;
        }
        let [along, depth, up] = size(&work.unit, position);
        for (through, bedded) in wythes(tier.through, depth, work.collar) {
            let band = Band { axis: panel.plan.axis, through: tier.through };
            let body = Block([around(centre.x, along), through, around(centre.y, up)]);
            let mut piece = Piece {
                cut: through.size() < depth,
                mortar: Block([
                    around(centre.x, Length::from_mm(slot.x)),
                    bedded,
                    around(centre.y, Length::from_mm(slot.y)),
                ]),
                lean: Lean::tilted(f64::from(tilt).to_radians()),
                place,
                ..Piece::whole(&work.unit, position, band, body)
            };
            // The lowest units have the whole bed joint under them.
            if tilt == 0 && piece.mortar.0[2].from <= frame.up.from + SLACK {
                piece.mortar.0[2].from = patch.up.from;
            }
            piece.trim_to(near.clone());
            visit(piece, super::Repeat::ONCE);
        }
    }
}

/// Stairs of units, each butting the side of the next, turned so that the spine stands upright in the middle.
fn herringbone(work: &Work, frame: Rect) -> Vec<Tile> {
    let slot = DVec2::new((work.unit.length + work.joint).mm(), (work.unit.height + work.joint).mm());
    let (rise, pitch) = (slot.y * 2f64.sqrt(), slot.x * 2f64.sqrt());
    let columns = (frame.along.size().mm() / pitch / 2.0).ceil() as i64 + 1;
    let rows = -(slot.x / slot.y).ceil() as i64..=((frame.up.size().mm() + slot.x) / rise).ceil() as i64;
    let places = rows
        .flat_map(|row| (-columns..=columns).map(move |column| DVec2::new(column as f64 * pitch, row as f64 * rise)));
    let origin = DVec2::new(frame.along.middle().mm(), frame.up.from.mm());
    let pair = |place: DVec2| {
        [(-1.0, 45, 0.0), (1.0, -45, rise / 2.0)].map(|(side, tilt, lift)| Tile {
            centre: origin + place + DVec2::new(side * pitch / 4.0, lift),
            position: Position::Stretcher,
            tilt,
            slot,
        })
    };
    places.flat_map(pair).collect()
}

/// Squares one unit long, of stretchers and of soldiers in turn.
fn basketweave(work: &Work, frame: Rect) -> Vec<Tile> {
    let side = work.unit.length + work.joint;
    let units = side.steps(work.unit.height + work.joint / 2).max(1);
    let squares = |length: Length| 0..=length.steps(side);
    let places = squares(frame.up.size()).flat_map(|row| squares(frame.along.size()).map(move |column| (column, row)));
    let square = |(column, row): (i64, i64)| {
        let corner = DVec2::new((frame.along.from + side * column).mm(), (frame.up.from + side * row).mm());
        (0..units).map(move |unit| {
            let slot = DVec2::new(side.mm(), side.mm() / units as f64);
            let middle = slot * DVec2::new(0.5, unit as f64 + 0.5);
            match (column + row) % 2 {
                0 => Tile { centre: corner + middle, position: Position::Stretcher, tilt: 0, slot },
                _ => Tile {
                    centre: corner + DVec2::new(middle.y, middle.x),
                    position: Position::Soldier,
                    tilt: 0,
                    slot: DVec2::new(slot.y, slot.x),
                },
            }
        })
    };
    places.flat_map(square).collect()
}
