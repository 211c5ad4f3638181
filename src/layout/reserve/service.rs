//! Holes for other trades: sleeves through the wall, and niches in its inner face.

use std::f64::consts::TAU;

use glam::DVec2;

use super::Reserving;
use crate::layout::hole::{Hole, HoleKind, Side};
use crate::layout::outline::Block;
use crate::layout::part::{Amount, Form, PartKind};
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length, Solid, polygon};
use crate::scene::{Niche, RegionKey, Sleeve};

const LINING_MM: f64 = 4.0;
const SIDES: u8 = 20;
/// How far a lining stands out of each face.
const PROUD: Length = Length::millimetres(12);

impl Reserving<'_> {
    pub(super) fn sleeve(&mut self, sleeve: &Sleeve) {
        let (owner, rect) = (RegionKey::Feature(sleeve.name.clone()), sleeve.rect().raised(self.base()));
        let corner = |side: u8| {
            let spoke = DVec2::from_angle(f64::from(side) * TAU / f64::from(SIDES)) * sleeve.width.mm() / 2.0;
            DVec2::new(rect.along.middle().mm(), rect.up.middle().mm()) + spoke
        };
        let outline = if sleeve.height.is_some() { rect.outline() } else { (0..SIDES).map(corner).collect() };
        let places: Vec<_> = self.masonry().map(|(ply, _)| (ply, outline.clone())).collect();
        if !rect.raised(-self.base()).overlaps(self.site.wall.face()) || !self.take(&owner, &places) {
            return;
        }
        self.out.holes.push(Hole::new(HoleKind::Service, None, &outline, Side::Open));
        // Straight units in a curve are not cut quite to the radius.
        let outer = polygon::inset(&outline, if self.site.axis.is_arc() { 6.0 } else { 0.2 });
        let (inner, through) = (polygon::inset(&outer, LINING_MM), self.site.section.through.grown(PROUD));
        if sleeve.unlined || inner.len() != outer.len() {
            return;
        }
        let nearest =
            |to: DVec2| inner.iter().copied().min_by(|one, other| one.distance(to).total_cmp(&other.distance(to)));
        let wall = |(from, to): (DVec2, DVec2)| {
            Some(Form::Solid(Solid::across(
                &[from, to, nearest(to)?, nearest(from)?],
                through.from.mm(),
                through.to.mm(),
            )))
        };
        let size = sleeve.height.map_or(" round".into(), |height| format!(" × {}", self.show(height)));
        let item = format!("{}{size}, {} long", self.show(sleeve.width), self.show(through.size()));
        let maker = self.maker(&owner, self.site.section.reinforced_ply(None));
        let part = maker.part(PartKind::Sleeve, item, Amount::Count(1), polygon::sides(&outer).filter_map(wall));
        self.out.fittings.parts.extend(part);
    }

    pub(super) fn niches(&mut self, niche: &Niche) {
        let (owner, section) = (RegionKey::Feature(niche.name.clone()), &self.site.section);
        let through = Interval::new(section.through.to - niche.depth, section.through.to + Length::METRE);
        for rect in niche.rects().map(|rect| rect.raised(self.site.wall.base)) {
            // One finding is enough for all that lie past the end.
            if rect.along.from - niche.pitch() > self.site.axis.length {
                return;
            }
            let cut = self.masonry().filter(|&(ply, _)| self.through(ply).overlaps(through));
            let places: Vec<_> = cut.map(|(ply, _)| (ply, rect.outline())).collect();
            if niche.depth >= section.through.size() - SLACK {
                return self.refuse(&owner, rect, "it is as deep as the wall; a hole right through is a sleeve");
            } else if places.is_empty() {
                return self.refuse(&owner, rect, "it does not reach any masonry from the inner face");
            } else if self.take(&owner, &places) {
                self.out.holes.push(Hole::of_block(
                    HoleKind::Service,
                    Block([rect.along, through, rect.up]),
                    Side::Open,
                ));
            }
        }
    }
}
