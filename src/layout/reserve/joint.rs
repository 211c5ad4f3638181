//! What lies in the way of other features from end to end or from top to bottom of a ply.

use super::{Claim, Pocket, Reserving};
use crate::layout::finding::Severity;
use crate::measure::{Interval, Rect};
use crate::scene::{BondBeam, MovementJoint, RegionKey, ReliefAngle};

impl Reserving<'_> {
    pub(super) fn movement_joint(&mut self, joint: &MovementJoint) {
        for (ply, work) in self.masonry().filter(|&(ply, _)| self.site.section.is_parted(ply, joint)) {
            let along = Interval::new(joint.at, joint.at).grown(joint.width.unwrap_or(work.joint) / 2);
            self.claim(&RegionKey::Feature(joint.name.clone()), ply, Rect { along, up: self.site.up }.outline());
        }
    }

    pub(super) fn claim_bond_beam(&mut self, beam: &BondBeam) {
        let ply = self.site.section.reinforced_ply(beam.layer.as_deref());
        let Some(work) = self.site.section.plies[ply].work().filter(|work| work.takes_bars()) else { return };
        let up = work.gauge.course(beam.course.into()).shifted(self.base());
        let outline = Rect { along: self.site.wall.face().along, up }.outline();
        let is_in_the_way = |claim: &&Claim| claim.ply == ply && super::overlap(&claim.outline, &outline);
        let elements = self.claims[..self.elements]
            .iter()
            .filter(is_in_the_way)
            .map(|claim| (claim.owner.title(), Rect::around(&claim.outline)));
        for (name, rect) in elements.collect::<Vec<_>>() {
            let (message, place) = (format!("{name} cuts through {}", beam.name), Some(rect.raised(-self.base())));
            self.out.fittings.remark(self.site.wall, ("feature-clash", Severity::Warning), place, message);
        }
        self.claims.push(Claim { owner: RegionKey::Feature(beam.name.clone()), ply, outline, is_a_beam: true });
    }

    /// The course under a relief angle is ripped to leave room for it.
    pub(super) fn soft_joint(&mut self, angle: &ReliefAngle) {
        if let Ok(up) = self.site.section.soft_joint(angle, self.site.wall) {
            let rect = Rect { along: Interval::ALL, up: up.shifted(self.base()) };
            self.out.pockets.push(Pocket { ply: self.site.section.facing.0, rect });
        }
    }
}
