//! Cuts a piece to the planes of a feature, and round holes.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::Piece;
use crate::layout::hole::{Cutout, Planes};
use crate::layout::outline::Block;
use crate::measure::{Length, Plane, Rect, Solid};

/// What is thinner or smaller than this is left to the mortar.
const LEAST_SIZE_MM: f64 = 10.0;
const LEAST_VOLUME_MM3: f64 = 8000.0;
/// A cut that takes less than this is none.
const DUST_MM3: f64 = 200.0;

/// The holes that reach a piece, whether it is cut and whether it is laid; or `None` if nothing is left of it.
type Outcome = Option<(Vec<Arc<Cutout>>, bool, bool)>;

/// What holes have done to the pieces of a panel. Pieces are asked for again and again, and this is slow to work out.
#[derive(Default)]
pub struct Bitten(Mutex<HashMap<(Block, Block), Outcome>>);

impl Bitten {
    /// A piece cut round those of the holes that reach it. `None` if not even its mortar is left.
    pub fn cut<'a, 'c>(&self, piece: Piece<'a>, cutouts: impl Iterator<Item = &'c Arc<Cutout>>) -> Option<Piece<'a>> {
        let [along, _, up] = piece.mortar.0;
        let swing = if piece.lean.is_upright() { Length::ZERO } else { along.size().max(up.size()) / 2 };
        let mut near = cutouts.filter(|cutout| cutout.bounds.overlaps(Rect { along, up }.grown(swing))).peekable();
        if near.peek().is_none() {
            return Some(piece);
        }
        let (key, known) = ((piece.body, piece.mortar), || self.0.lock().unwrap_or_else(PoisonError::into_inner));
        let outcome = known().get(&key).cloned();
        let outcome = outcome.unwrap_or_else(|| {
            let outcome = piece.clone().bitten(near).map(|own| (own.bites, own.cut, own.laid));
            known().insert(key, outcome.clone());
            outcome
        });
        outcome.map(|(bites, cut, laid)| Piece { bites, cut, laid, ..piece })
    }
}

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

    fn bitten<'c>(mut self, cutouts: impl Iterator<Item = &'c Arc<Cutout>>) -> Option<Self> {
        let mut before = None;
        let corners = self.all_mortar().iter().chain(&self.solids()).flat_map(Solid::corners).collect::<Vec<_>>();
        for cutout in cutouts.map(|cutout| cutout.near(&corners)) {
            let reaches =
                |solids: Vec<Solid>, hole: &[Plane]| !hole.is_empty() && solids.iter().any(|own| own.enters(hole));
            if reaches(self.solids(), &cutout.planes.unit) || reaches(self.all_mortar(), &cutout.planes.mortar) {
                before = before.or_else(|| Some(self.volume_mm3()));
                self.bites.push(Arc::new(cutout));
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

    /// Whether it stands on a level bed joint.
    pub fn is_bedded(&self) -> bool {
        let is_level = self.trims.iter().all(|cell| cell.up.from <= self.body.0[2].from);
        self.laid && self.lean.is_upright() && is_level
    }
}
