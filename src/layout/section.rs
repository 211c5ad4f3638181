//! A wall type, measured through.

use std::sync::Arc;

use super::work::Work;
use crate::measure::{Interval, Length};
use crate::scene::{Catalog, Layer, Masonry, Measured, Scene, WallType, same_name};

/// A thickness that turns corners as one. Wythes that no header ties are plies of their own.
#[derive(Clone, Debug, PartialEq)]
pub struct Ply {
    /// Which layer of the wall type it belongs to.
    pub layer: usize,
    /// From the wall's line.
    pub through: Interval,
    /// `None` for insulation.
    pub masonry: Option<(Masonry, Arc<Work>)>,
}

impl Ply {
    pub fn work(&self) -> Option<&Arc<Work>> {
        self.masonry.as_ref().map(|(_, work)| work)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub plies: Vec<Ply>,
    /// From face to face.
    pub through: Interval,
    /// The outermost masonry ply, its layer and its work.
    pub facing: (usize, Masonry, Arc<Work>),
    pub measured: Measured,
}

impl Section {
    /// `None` only for a wall type that would not pass validation.
    pub fn new(wall_type: &WallType, measured: Measured, scene: &Scene, catalog: &Catalog) -> Option<Self> {
        let mut plies: Vec<Ply> = Vec::new();
        let (mut at, mut start, mut after_masonry) = (Length::ZERO, Length::ZERO, false);
        for (index, layer) in wall_type.layers.iter().enumerate() {
            match layer {
                Layer::Masonry(masonry) => {
                    let (unit, bond) = (catalog.unit(&masonry.unit)?, catalog.bond(scene, &masonry.bond)?);
                    let work = Arc::new(Work::new(masonry, unit, bond, catalog, None));
                    if index == 0 && measured == Measured::Nominal {
                        (at, start) = (work.joint / 2, work.joint / 2);
                    }
                    for _ in 0..if bond.has_headers() { 1 } else { masonry.wythes } {
                        at += if std::mem::replace(&mut after_masonry, true) { work.collar } else { Length::ZERO };
                        let through = Interval::new(at, at + work.depth);
                        plies.push(Ply { layer: index, through, masonry: Some((masonry.clone(), work.clone())) });
                        at = through.to;
                    }
                }
                Layer::Air(sheet) | Layer::Insulation(sheet) => {
                    let through = Interval::new(at, at + sheet.thickness);
                    if matches!(layer, Layer::Insulation(_)) && !through.is_empty() {
                        plies.push(Ply { layer: index, through, masonry: None });
                    }
                    (at, after_masonry) = (through.to, false);
                }
            }
        }
        let facing = plies
            .iter()
            .enumerate()
            .find_map(|(index, ply)| ply.masonry.clone().map(|(layer, work)| (index, layer, work)))?;
        Some(Self { plies, through: Interval::new(start, at), facing, measured })
    }

    /// The innermost ply of the masonry layer with this name, or of all.
    pub fn reinforced_ply(&self, layer: Option<&str>) -> usize {
        let is_named = |ply: &Ply| {
            ply.masonry.as_ref().is_some_and(|(own, _)| layer.is_none_or(|name| same_name(name, &own.name)))
        };
        self.plies.iter().rposition(is_named).unwrap_or(self.facing.0)
    }

    pub fn facing_work(&self) -> &Arc<Work> {
        &self.facing.2
    }

    /// How far inside a length in plan the face of `work` lies.
    pub fn inset(&self, work: Option<&Arc<Work>>) -> Length {
        match self.measured {
            Measured::Nominal => work.unwrap_or(self.facing_work()).joint / 2,
            Measured::Actual => Length::ZERO,
        }
    }
}
