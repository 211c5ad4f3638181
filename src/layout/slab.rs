//! Layers that are not laid in units.

use std::sync::Arc;

use super::hole::Cutout;
use super::outline::{Band, Block, Cell};
use super::section::Fabric;
use super::site::rescaled;
use super::wall::WallLayout;
use crate::measure::{Interval, Length, Rect, Solid};

/// A layer without units, or the whole body.
#[derive(Clone, Debug, PartialEq)]
pub struct Slab {
    pub band: Band,
    pub cells: Vec<Cell>,
    pub cutouts: Vec<Arc<Cutout>>,
}

/// A layer of the wall type that has no units.
#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub layer: usize,
    pub fabric: Fabric,
    /// Its thickness, as an order gives it.
    pub item: String,
    pub slab: Slab,
    /// How far through the slab's band it is drawn.
    pub through: Interval,
}

impl Sheet {
    pub fn volume_m3(&self, wall: &WallLayout, rect: Rect) -> f64 {
        self.slab.solids(wall, rect, self.through).iter().map(Solid::volume_mm3).sum::<f64>() / 1e9
    }
}

impl Slab {
    /// Its cells, each with the stretch that lies behind a rectangle of `wall`'s face and cut to that height.
    pub fn cells_in<'a>(&'a self, wall: &'a WallLayout, rect: Rect) -> impl Iterator<Item = (Cell, Interval)> {
        let along = |at: Length| rescaled(at, wall.axis.length, self.band.axis.length);
        let (along, up) =
            (Interval::new(along(rect.along.from), along(rect.along.to)), rect.up.shifted(wall.wall.base));
        let cells =
            self.cells.iter().map(move |cell| (Cell { up: cell.up.shared(up), ..*cell }, along.shared(cell.along())));
        cells.filter(|(cell, along)| !cell.up.is_empty() && !along.is_empty())
    }

    /// The parts of it that lie behind a rectangle and `through` its band, short enough to be bent along an arc.
    pub fn solids(&self, wall: &WallLayout, rect: Rect, through: Interval) -> Vec<Solid> {
        let mut solids = Vec::new();
        for (cell, along) in self.cells_in(wall, rect) {
            let stations = self.band.axis.stations(along.from.mm(), along.to.mm()).map(Length::from_mm);
            let blocks = stations
                .clone()
                .zip(stations.skip(1))
                .map(|(from, to)| Block([Interval::new(from, to), through, cell.up]));
            solids.extend(blocks.map(|block| block.solid().cut_by(&cell.planes(self.band.through))));
        }
        for cutout in self.cutouts.iter().filter(|cutout| !cutout.planes.mortar.is_empty()) {
            solids = solids.into_iter().flat_map(|solid| solid.without(&cutout.planes.unit)).collect();
        }
        solids
    }
}
