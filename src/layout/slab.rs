//! Layers that are not laid in units.

use std::sync::Arc;

use super::hole::Cutout;
use super::outline::{Band, Block, Cell};
use super::section::Fabric;
use super::site::{Leaf, Role, Site, rescaled};
use super::wall::WallLayout;
use crate::measure::{Interval, Length, Rect, Solid, System};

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
        self.pierced(solids)
    }

    /// What its cutouts leave of some solids in its band.
    pub fn pierced(&self, mut solids: Vec<Solid>) -> Vec<Solid> {
        for cutout in &self.cutouts {
            solids = solids.into_iter().flat_map(|solid| solid.without(&cutout.planes.unit)).collect();
        }
        solids
    }
}

impl Site<'_> {
    /// The shape of a leaf that has no units.
    pub fn slab(&self, index: usize) -> Slab {
        let patch = self.patch(index, |_| 0);
        let cells = patch.cells_in(Interval::ALL, 0, Length::MILLIMETRE);
        Slab { band: self.leaves[index].band, cells, cutouts: patch.cutouts }
    }

    /// A film is a slice of the body, so it is mitred as that is, with the openings of the ply that it is spread on.
    pub fn sheets(&self, system: System) -> Vec<Sheet> {
        let (section, mut sheets) = (&self.section, Vec::new());
        for (index, ply) in section.plies.iter().enumerate().filter(|(_, ply)| ply.masonry.is_none()) {
            let films = section.films.iter().map(|film| film.through);
            let through = ply.through.without(films).first().unwrap_or(&ply.through).shifted(-ply.through.middle());
            sheets.push(Sheet {
                layer: ply.layer,
                fabric: ply.fabric,
                item: format!("{} thick", system.show(ply.through.size())),
                slab: self.slab(index),
                through,
            });
        }
        for film in &section.films {
            let (leaf, middle) =
                (Leaf { role: Role::Ply, ply: film.ply, ..self.body().clone() }, section.through.middle());
            let mut slab = Slab { cutouts: self.cutouts(&leaf, middle), ..self.slab(section.plies.len()) };
            self.voids_of_features(&leaf).iter().for_each(|void| void.cut_from(&mut slab.cells, Length::MILLIMETRE));
            sheets.push(Sheet {
                layer: film.layer,
                fabric: film.fabric,
                item: String::new(),
                slab,
                through: film.through.shifted(-middle),
            });
        }
        sheets
    }
}
