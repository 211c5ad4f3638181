//! Which walls come near each other.

use glam::DVec3;

use super::section::Fabric;
use super::wall::WallLayout;
use crate::measure::Length;
use crate::scene::Feature;

/// Further than any part stands out of its wall, sideways and then up or down.
const MARGIN: (Length, Length) = (Length::METRE, Length::millimetres(2500));

/// For each wall whose features are more than plain masonry, the others that those could touch.
pub fn of(walls: &[WallLayout]) -> Vec<Vec<usize>> {
    let bounds: Vec<(DVec3, DVec3)> = walls.iter().map(bounds).collect();
    let near = |(index, wall): (usize, &WallLayout)| {
        let touches = |&other: &usize| {
            other != index
                && bounds[index].0.cmple(bounds[other].1).all()
                && bounds[other].0.cmple(bounds[index].1).all()
        };
        let is_framed = wall.section.plies.iter().any(|ply| ply.fabric == Fabric::Studs);
        if !is_framed && wall.wall.features.iter().all(Feature::is_plain) {
            Vec::new()
        } else {
            (0..walls.len()).filter(touches).collect()
        }
    };
    walls.iter().enumerate().map(near).collect()
}

fn bounds(wall: &WallLayout) -> (DVec3, DVec3) {
    let (face, reach) = (wall.module.face, wall.section.through.to + MARGIN.0 / 2);
    let line: Vec<_> = wall.axis.stations(0.0, face.along.to.mm()).map(|at| wall.axis.point(at, 0.0)).collect();
    let ((low, high), up) =
        (crate::measure::polygon::bounds(&line), face.up.shifted(wall.wall.base).grown(MARGIN.1 / 2));
    ((low - reach.mm()).extend(up.from.mm()), (high + reach.mm()).extend(up.to.mm()))
}
