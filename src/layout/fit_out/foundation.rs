//! A concrete stem wall on a strip footing.

use super::Fitter;
use super::run::section;
use crate::layout::outline::Block;
use crate::layout::part::PartKind;
use crate::layout::work::Work;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{End, Feature, Foundation, RegionKey};

/// The heights of the footing, from the wall's base.
pub fn footing(foundation: &Foundation, work: &Work) -> Interval {
    let thickness = foundation.thickness.unwrap_or(work.usual(Length::FOOT, Length::millimetres(300)));
    Interval::new(-foundation.depth - thickness, -foundation.depth)
}

impl Fitter<'_> {
    fn built_pilaster(&self, feature: &Feature) -> Option<Rect> {
        let is_refused = self.wall.fittings.is_refused(feature.name());
        feature.rect(self.wall.module.face).filter(|_| matches!(feature, Feature::Pilaster(_)) && !is_refused)
    }

    pub(super) fn foundation(&mut self, owner: &RegionKey, foundation: &Foundation) {
        let (own, work, base) = (self.section().through, self.section().facing_work(), self.base());
        let up = footing(foundation, work).shifted(base);
        let ledge = foundation
            .width
            .map_or(work.usual(Length::inches(6), Length::millimetres(150)), |width| (width - own.size()) / 2);
        if ledge < Length::ZERO {
            return self.refuse(
                owner,
                None,
                &format!("its footing is narrower than the wall, which is {} thick", self.show(own.size())),
            );
        }
        let (spots, extent) = (self.spots_at(Interval::new(up.from, base)), self.extent());
        let is_founded = |features: &[Feature]| features.iter().any(|own| matches!(own, Feature::Foundation(_)));
        let host_is_founded = self.near.iter().any(|other| {
            other.abutting.iter().any(|&(id, _)| id == self.wall.wall.id) && is_founded(&other.wall.features)
        });
        let [from, to] = End::BOTH.map(|end| {
            let stops_at_host = self.wall.tees[end as usize] && host_is_founded;
            let by = if self.is_free(end) {
                ledge
            } else if stops_at_host {
                -ledge
            } else {
                Length::ZERO
            };
            extent.pick(end) + by * end.outward()
        });
        let (maker, parts_before) = (self.on_backup(owner), self.out.parts.len());
        for run in
            self.runs(&[extent], |wall, _, feature| wall.base == base && matches!(feature, Feature::Foundation(_)))
        {
            let stem = run.extrude_clear(&section(own, Interval::new(up.to, base)), &spots);
            let [from, to] = End::BOTH
                .map(|end| if run.mitres[end as usize].is_some() { run.along.pick(end) } else { end.pick(from, to) });
            let wide = super::run::Run { along: Interval::new(from, to), ..run };
            let is_carried = !stem.is_empty() || foundation.depth.is_zero();
            let strip =
                if is_carried { wide.extrude_clear(&section(own.grown(ledge), up), &spots) } else { Vec::new() };
            self.add(
                [("stem wall", stem), ("footing", strip)]
                    .into_iter()
                    .filter_map(|(item, solids)| maker.poured(PartKind::Foundation, item, solids)),
            );
        }
        let pilasters: Vec<Rect> = self.wall.wall.features.iter().filter_map(|own| self.built_pilaster(own)).collect();
        for rect in pilasters {
            let depth = self
                .section()
                .plies
                .last()
                .and_then(|ply| ply.work())
                .map_or(Length::ZERO, |work| work.unit.width + work.collar);
            let stem = Block([rect.along, Interval::new(own.to, own.to + depth), Interval::new(up.to, base)]);
            let pad = Block([rect.along.grown(ledge), Interval::new(own.to, own.to + depth).shifted(ledge), up]);
            for (item, block) in
                [("stem wall", stem), ("footing", pad)].into_iter().filter(|(_, block)| spots.is_clear(*block))
            {
                self.add(maker.poured(PartKind::Foundation, item, [block.solid()]).filter(|_| !block.0[2].is_empty()));
            }
        }
        let under = spots
            .obstacles(own, Interval::new(up.from, base))
            .into_iter()
            .map(|own| own.shared(extent).size().max(Length::ZERO));
        if under.sum::<Length>() > extent.size() - own.size() * 2 - Length::INCH && extent.size() > own.size() * 3 {
            self.out.parts.truncate(parts_before);
            self.refuse(owner, None, "the wall stands on another wall");
        }
    }
}
