//! Which walls come near each other.

use glam::DVec3;

use super::building::Sectioned;
use super::section::Fabric;
use super::wall::WallLayout;
use super::{Layout, Links};
use crate::measure::Length;
use crate::scene::Feature;

/// Further than any part stands out of its wall, sideways and then up or down.
const MARGIN: (Length, Length) = (Length::METRE, Length::millimetres(2500));

/// For each wall whose features are more than plain masonry, the others that those could touch.
pub fn of(walls: &[WallLayout]) -> Vec<Vec<usize>> {
    let near = |(index, wall): (usize, &WallLayout)| {
        let touches = |&other: &usize| wall.comes_near(&walls[other]) && other != index;
        let is_framed = wall.section.plies.iter().any(|ply| ply.fabric == Fabric::Studs);
        if !is_framed && wall.wall.features.iter().all(Feature::is_plain) {
            Vec::new()
        } else {
            (0..walls.len()).filter(touches).collect()
        }
    };
    walls.iter().enumerate().map(near).collect()
}

/// Walls in groups that cannot affect each other, because they keep well apart in plan.
pub fn buildings(walls: Vec<Sectioned>) -> Vec<Vec<Sectioned>> {
    let ground = |(index, (wall, section)): (usize, &Sectioned)| {
        let (axis, reach) = (wall.axis(), (section.through.to + MARGIN.0 * 2).mm());
        let line: Vec<_> = axis.stations(0.0, axis.length.mm()).map(|at| axis.point(at, 0.0)).collect();
        let (low, high) = crate::measure::polygon::bounds(&line);
        (index, low - reach, high + reach)
    };
    let mut grounds: Vec<_> = walls.iter().enumerate().map(ground).collect();
    grounds.sort_by(|one, other| one.1.x.total_cmp(&other.1.x));
    let mut links = Links::new(walls.len());
    for (rank, &(index, low, high)) in grounds.iter().enumerate() {
        let beside = grounds[rank + 1..].iter().take_while(|other| other.1.x <= high.x);
        beside
            .filter(|other| other.1.y <= high.y && low.y <= other.2.y)
            .for_each(|other| links.tie(index, other.0, false));
    }
    let mut all = vec![Vec::new(); walls.len()];
    walls.into_iter().enumerate().for_each(|(index, wall)| all[links.first(index).0].push(wall));
    all.retain(|building| !building.is_empty());
    all
}

impl WallLayout {
    pub fn comes_near(&self, other: &Self) -> bool {
        self.reach.0.cmple(other.reach.1).all() && other.reach.0.cmple(self.reach.1).all()
    }
}

impl Layout {
    /// Whether or not they have features.
    pub fn around<'a>(&'a self, wall: &'a WallLayout) -> impl Iterator<Item = &'a WallLayout> {
        self.walls.iter().map(|other| &**other).filter(|other| wall.comes_near(other) && other.wall.id != wall.wall.id)
    }
}

pub fn reach(wall: &WallLayout) -> (DVec3, DVec3) {
    let (face, reach) = (wall.module.face, wall.section.through.to + MARGIN.0 / 2);
    let line: Vec<_> = wall.axis.stations(0.0, face.along.to.mm()).map(|at| wall.axis.point(at, 0.0)).collect();
    let ((low, high), up) =
        (crate::measure::polygon::bounds(&line), face.up.shifted(wall.wall.base).grown(MARGIN.1 / 2));
    ((low - reach.mm()).extend(up.from.mm()), (high + reach.mm()).extend(up.to.mm()))
}
