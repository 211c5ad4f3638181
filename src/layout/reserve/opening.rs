//! Puts the parts of an opening together.

use super::Reserving;
use crate::layout::aperture::Aperture;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{Opening, RegionKey};

impl Reserving<'_> {
    pub(super) fn aperture(&self, opening: &Opening, ply: usize) -> Aperture {
        Aperture::new(opening, &self.site.section, ply, self.base())
    }

    pub(super) fn claim_opening(&mut self, opening: &Opening) {
        for ply in 0..self.site.section.plies.len() {
            let outline = self.aperture(opening, ply).outline(self.stretch(ply));
            self.claim(&RegionKey::Feature(opening.name.clone()), ply, outline);
        }
    }

    pub(super) fn dress_opening(&mut self, opening: &Opening) {
        if !opening.rect().overlaps(self.site.wall.face()) {
            return;
        }
        opening.arch.iter().for_each(|arch| self.arch(opening, arch));
        // After the rings, so that a unit is cut to a ring rather than to the opening inside it.
        for ply in 0..self.site.section.plies.len() {
            self.out.holes.extend(self.aperture(opening, ply).hole(ply, self.stretch(ply)));
        }
        opening.lintels.iter().for_each(|lintel| self.lintel(opening, lintel));
        opening.sill.iter().for_each(|sill| self.sill(opening, sill));
        opening.frame.iter().for_each(|frame| self.frame(opening, frame));

        let (facing, work) = (self.aperture(opening, self.site.section.facing.0), self.site.section.facing_work());
        if (opening.returns || opening.jamb_bar.is_some()) && !facing.jambs().is_empty() {
            let beside =
                facing.rect.along.grown(work.pattern.stretcher.max(Length::inches(12))).without([facing.rect.along]);
            for along in beside {
                self.note_extent(&RegionKey::Jambs(opening.name.clone()), Rect { along, up: facing.jambs() });
            }
        }
        if self.out.fittings.heads.iter().all(|(name, ..)| *name != opening.name) {
            self.note_head(opening, facing.clear(), facing.rect.up.to);
        }
    }

    /// Tells where flashing over an opening is to lie.
    pub(super) fn note_head(&mut self, opening: &Opening, along: Interval, up: Length) {
        if opening.flashing {
            let tray = Rect { along, up: Interval::new(up, up + Length::inches(9)) };
            self.note_extent(&RegionKey::Lintel(opening.name.clone()), tray);
        }
        self.out.fittings.heads.push((opening.name.clone(), along, up - self.site.wall.base));
    }

    /// The first bed of the facing at or over a height.
    pub(super) fn bed_over(&self, up: Length) -> Length {
        let work = self.site.section.facing_work();
        self.base() + work.gauge.top_of(work.gauge.courses_in(up - self.base() - work.bed() / 2) + 1)
    }
}
