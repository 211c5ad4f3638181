//! Cuts a piece to the planes of a feature, and round holes.

use std::sync::Arc;

use super::Piece;
use crate::layout::hole::{Cutout, HoleKind, Planes};
use crate::measure::{Length, Plane, Rect, Solid};

/// What is thinner or smaller than this is left to the mortar.
const LEAST_SIZE_MM: f64 = 10.0;
const LEAST_VOLUME_MM3: f64 = 8000.0;
/// A cut that takes less than this is none.
const DUST_MM3: f64 = 200.0;

impl Piece<'_> {
    pub(super) fn dressed_and_bitten(&self, mut parts: Vec<Solid>, of: fn(&Planes) -> &Vec<Plane>) -> Vec<Solid> {
        if let Some(planes) = &self.dressing {
            parts = parts.into_iter().map(|part| part.cut_by(of(planes))).filter(|part| !part.is_empty()).collect();
        }
        for hole in self.bites.iter().map(|bite| of(&bite.planes)).filter(|hole| !hole.is_empty()) {
            parts = parts.into_iter().flat_map(|part| part.without(hole)).collect();
        }
        parts
    }

    /// `None` if not even its mortar is left.
    pub fn dressed(self, planes: Arc<Planes>) -> Option<Self> {
        let before = self.volume_mm3();
        Self { dressing: Some(planes), ..self }.settled(before)
    }

    /// Cut round those of the holes that reach it. `None` if not even its mortar is left.
    pub fn bitten<'c>(mut self, cutouts: impl Iterator<Item = &'c Arc<Cutout>>) -> Option<Self> {
        let [along, _, up] = self.mortar.0;
        let swing = if self.lean.is_upright() { Length::ZERO } else { along.size().max(up.size()) / 2 };
        let mut before = None;
        for cutout in cutouts.filter(|cutout| cutout.bounds.overlaps(Rect { along, up }.grown(swing))) {
            let reaches =
                |solids: Vec<Solid>, hole: &[Plane]| !hole.is_empty() && solids.iter().any(|own| own.enters(hole));
            if reaches(self.solids(), &cutout.planes.unit) || reaches(self.all_mortar(), &cutout.planes.mortar) {
                before = before.or_else(|| Some(self.volume_mm3()));
                self.bites.push(cutout.clone());
            }
        }
        match before {
            Some(before) => self.settled(before),
            None => Some(self),
        }
    }

    /// The unit with its joints.
    pub fn all_mortar(&self) -> Vec<Solid> {
        self.shaped_mortar(self.mortar.solid(), Length::ZERO)
    }

    fn volume_mm3(&self) -> f64 {
        self.solids().iter().map(Solid::volume_mm3).sum()
    }

    fn settled(mut self, volume_before: f64) -> Option<Self> {
        let (volume, (low, high)) = (self.volume_mm3(), self.bounds());
        if volume < volume_before - DUST_MM3 {
            self.cut = true;
            self.laid &= volume >= LEAST_VOLUME_MM3 && (high - low).min_element() >= LEAST_SIZE_MM;
        }
        self.laid &= volume > 0.0;
        (self.laid || !self.all_mortar().is_empty()).then_some(self)
    }

    /// Whether it stands on a whole, level bed joint.
    pub fn is_bedded(&self) -> bool {
        let is_level = self.trims.iter().all(|cell| cell.up.from <= self.body.0[2].from);
        self.laid && self.lean.is_upright() && is_level && self.bites.iter().all(|bite| bite.kind == HoleKind::Notch)
    }
}
