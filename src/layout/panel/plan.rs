use std::sync::Arc;

use crate::layout::course::Setting;
use crate::layout::outline::Patch;
use crate::layout::phase::Phases;
use crate::layout::plane::{Member, Plane};
use crate::layout::site::{Role, Site};
use crate::layout::work::Work;
use crate::measure::{Axis, Interval, Length};
use crate::scene::Position;

/// Patches whose faces are flush and whose beds are level.
#[derive(Clone, Debug, PartialEq)]
pub struct Tier {
    /// Tiers with the same number here have their beds level, and follow each other in the plan.
    pub coursing: usize,
    pub through: Interval,
    pub datum: Length,
    /// The number of the course that starts at the datum.
    pub first_course: i64,
    pub patches: Vec<Patch>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PatchId {
    pub tier: usize,
    pub patch: usize,
}

/// Everything that decides how a panel is laid.
#[derive(Clone, Debug, PartialEq)]
pub struct PanelPlan {
    pub work: Arc<Work>,
    pub axis: Axis,
    pub setting: Setting,
    pub tiers: Vec<Tier>,
}

impl PanelPlan {
    /// The plan of plane number `index`, and where each of its members went.
    pub fn new(plane: &Plane, index: usize, sites: &[Site], phases: &Phases) -> (Self, Vec<PatchId>) {
        let tier_of = |member: &Member| {
            // Numbered within the plane, so that a wall added elsewhere leaves the plan as it was.
            let coursing = plane.members.iter().position(|first| first.coursing == member.coursing).unwrap_or_default();
            let leaf = &sites[member.id.site].leaves[member.id.leaf];
            Tier {
                coursing,
                through: leaf.band.through,
                datum: leaf.datum,
                first_course: member.first_course,
                patches: Vec::new(),
            }
        };
        let key = |tier: &Tier| (tier.coursing, tier.through);
        let mut tiers: Vec<Tier> = plane.members.iter().map(tier_of).collect();
        tiers.sort_by_key(key);
        tiers.dedup_by_key(|tier| key(tier));
        let (mut ids, mut extent, mut openings) = (Vec::new(), Interval::new(Length::FAR, -Length::FAR), Vec::new());
        for member in &plane.members {
            let site = &sites[member.id.site];
            let leaf = &site.leaves[member.id.leaf];
            let tier = tiers.partition_point(|tier| key(tier) < key(&tier_of(member)));
            let patch = site.patch(member.id.leaf, |turn| phases.gives_way_in(turn)).shifted(member.offset);
            extent = extent.joined(patch.along);
            ids.push(PatchId { tier, patch: tiers[tier].patches.len() });
            tiers[tier].patches.push(patch);
            let along = |at: Length| site.along_leaf(leaf, at) + member.offset;
            // Jambs are reckoned to the centres of their joints, as the anchors are.
            let widen = site.section.inset(leaf.work.as_ref()) - leaf.joint() / 2;
            let own = site.wall.openings().filter(|_| leaf.role == Role::Ply);
            openings.extend(
                own.map(|opening| Interval::new(along(opening.at), along(opening.at + opening.width)).grown(widen)),
            );
        }
        let (work, (anchors, ends_at_quoin)) = (plane.work.clone(), phases.anchors[index]);
        // Stack bond takes its odd width in the last stack, or beside the quoin's.
        let from_end = work.pattern.stretcher * if ends_at_quoin { 5 } else { 1 } / 4;
        let closure = (work.bond.stacked && work.bond.position == Position::Stretcher)
            .then(|| (anchors[1].at - from_end).max(anchors[0].at));
        let setting = Setting { anchors, extent, openings, tolerance: plane.tolerance(), closure };
        (Self { work, axis: plane.axis, setting, tiers }, ids)
    }
}
