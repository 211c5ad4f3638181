//! Before a wall is laid: the room that its features need, and the units and parts that they put there.
//!
//! Places are along and through the wall's own line, and heights are above the ground.

mod arch;
mod context;
mod frame;
mod joint;
mod lintel;
mod opening;
mod service;
mod sill;
mod voussoir;

use std::sync::Arc;

use glam::DVec2;

use super::finding::Severity;
use super::fittings::Fittings;
use super::hole::Hole;
use super::part::Maker;
use super::site::{Site, rescaled};
use super::work::{SLACK, Work};
use crate::measure::{Interval, Length, Rect, System, polygon};
use crate::scene::{End, Feature, RegionKey};
pub use context::Obstacle;

/// Claims that share less than this only touch.
const TOUCH_MM2: f64 = 200.0;

/// A rectangle that the bond of one ply stops at, with a joint to each side.
#[derive(Clone, Copy, Debug)]
pub struct Pocket {
    pub ply: usize,
    pub rect: Rect,
}

#[derive(Default)]
pub struct Reserved {
    pub pockets: Vec<Pocket>,
    pub holes: Vec<Hole>,
    pub fittings: Fittings,
}

/// Part of a ply that a feature has taken.
struct Claim {
    owner: RegionKey,
    ply: usize,
    outline: Vec<DVec2>,
    /// A bond beam gives way to the parts of an opening, but not to a mere hole.
    is_a_beam: bool,
}

struct Reserving<'a> {
    site: &'a Site<'a>,
    system: System,
    claims: Vec<Claim>,
    /// How many of the first claims are those of slabs, columns and beams.
    elements: usize,
    /// Where other walls stop against this one, on its face.
    abutted: Vec<Rect>,
    out: Reserved,
}

pub fn reserve(site: &Site, abutted: Vec<Rect>, context: &[Obstacle], system: System) -> Reserved {
    let mut own = Reserving { site, system, claims: Vec::new(), elements: 0, abutted, out: Reserved::default() };
    context.iter().for_each(|obstacle| own.stop_against(obstacle));
    own.elements = own.claims.len();
    site.wall.openings().for_each(|opening| own.claim_opening(opening));
    for feature in &site.wall.features {
        match feature {
            Feature::MovementJoint(joint) => own.movement_joint(joint),
            Feature::BondBeam(beam) => own.claim_bond_beam(beam),
            Feature::ReliefAngle(angle) => own.soft_joint(angle),
            _ => {}
        }
    }
    site.wall.openings().for_each(|opening| own.dress_opening(opening));
    for feature in &site.wall.features {
        match feature {
            Feature::Niche(niche) => own.niches(niche),
            Feature::Sleeve(sleeve) => own.sleeve(sleeve),
            _ => {}
        }
    }
    own.out
}

impl<'a> Reserving<'a> {
    fn show(&self, length: Length) -> String {
        self.system.show(length)
    }

    fn base(&self) -> Length {
        self.site.wall.base
    }

    /// Each masonry ply, with its work.
    fn masonry(&self) -> impl Iterator<Item = (usize, &'a Arc<Work>)> + use<'a> {
        self.site.section.plies.iter().enumerate().filter_map(|(index, ply)| Some((index, ply.work()?)))
    }

    fn through(&self, ply: usize) -> Interval {
        self.site.section.plies[ply].through
    }

    fn stretch(&self, ply: usize) -> f64 {
        self.site.stretch(&self.site.leaves[ply])
    }

    fn maker(&self, owner: &RegionKey, ply: usize) -> Maker {
        Maker { owner: owner.clone(), layer: self.site.section.plies[ply].layer, base: self.base() }
    }

    /// The stretch of a ply that no other wall's units come into, at some heights.
    fn room(&self, ply: usize, up: Interval) -> Interval {
        let leaf = &self.site.leaves[ply];
        let [from, to] = End::BOTH.map(|end| {
            let endings = self.site.endings(leaf, end).into_iter().filter(|ending| ending.up.overlaps(up));
            let edges = endings.flat_map(|ending| [Some(ending.edge), ending.short.map(|(edge, _)| edge)]).flatten();
            let innermost = edges.map(|edge| edge.tip(end.other())).min_by_key(|&tip| tip * end.outward());
            rescaled(
                innermost.unwrap_or(self.site.extent(leaf).pick(end)),
                leaf.band.axis.length,
                self.site.axis.length,
            )
        });
        Interval::new(from, to)
    }

    /// Why an outline does not fit in a ply, if it does not.
    fn lack_of_room(&self, owner: &RegionKey, ply: usize, outline: &[DVec2]) -> Option<String> {
        let (rect, wall) = (Rect::around(outline), self.site.wall);
        let room = self.room(ply, rect.up);
        let past = (room.from - rect.along.from).max(rect.along.to - room.to);
        let top_at = |at: Length| wall.base + wall.heights_over(Interval::new(at, at)).from;
        let over_top = |corner: &DVec2| Length::from_mm(corner.y) - top_at(Length::from_mm(corner.x));
        let in_a_dip = wall
            .profile()
            .into_iter()
            .any(|(at, height)| polygon::contains(outline, DVec2::new(at.mm(), (wall.base + height + SLACK).mm())));
        let over = outline.iter().map(over_top).max().unwrap_or_default();
        let leaf = &self.site.leaves[ply];
        let crossed = leaf.voids.iter().any(|(void, _)| {
            let [from, to] = [void.edges[0].reach().from, void.edges[1].reach().to]
                .map(|at| rescaled(at, leaf.band.axis.length, self.site.axis.length));
            Rect { along: Interval::new(from, to), up: void.up }.overlaps(rect.grown(-SLACK))
        });
        // Another wall would block a hole, and leaves no room behind the innermost ply for the leg of an angle.
        let needs_the_back =
            !owner.is_inner() || (matches!(owner, RegionKey::Lintel(_)) && self.site.section.plies.len() == 1);
        let crossed =
            crossed || (needs_the_back && self.abutted.iter().any(|other| other.raised(wall.base).overlaps(rect)));
        let is_in_the_way = |claim: &&Claim| {
            (claim.ply == ply && !(claim.is_a_beam && owner.is_inner()))
                && (claim.owner.feature() != owner.feature()
                    || (claim.owner.is_inner() && !matches!(owner, RegionKey::Frame(_))))
                && overlap(&claim.outline, outline)
        };
        if past > SLACK {
            Some(format!("it runs {} past the end of the wall, or into its corner", self.show(past)))
        } else if over > SLACK || in_a_dip {
            Some("it runs over the top of the wall".into())
        } else if rect.up.from < wall.base - SLACK {
            Some(format!("it runs {} under the base of the wall", self.show(wall.base - rect.up.from)))
        } else if crossed {
            Some("another wall meets this one there".into())
        } else {
            let other = self.claims.iter().find(is_in_the_way)?;
            Some(format!("it claims the same place as {}", other.owner.subject()))
        }
    }

    /// Takes an outline in each of some plies, or refuses the feature and tells so.
    fn take(&mut self, owner: &RegionKey, places: &[(usize, Vec<DVec2>)]) -> bool {
        let Some(rect) = places.iter().map(|(_, outline)| Rect::around(outline)).reduce(Rect::joined) else {
            return false;
        };
        if let Some(why) = places.iter().find_map(|(ply, outline)| self.lack_of_room(owner, *ply, outline)) {
            self.refuse(owner, rect, &why);
            return false;
        }
        for (ply, outline) in places {
            self.claim(owner, *ply, outline.clone());
        }
        self.note_extent(owner, rect);
        true
    }

    fn claim(&mut self, owner: &RegionKey, ply: usize, outline: Vec<DVec2>) {
        self.claims.push(Claim { owner: owner.clone(), ply, outline, is_a_beam: false });
    }

    fn note_extent(&mut self, owner: &RegionKey, rect: Rect) {
        let rect = rect.raised(-self.base());
        self.out.fittings.extents.extend(owner.is_inner().then(|| (owner.clone(), rect)));
    }

    fn refuse(&mut self, owner: &RegionKey, rect: Rect, why: &str) {
        self.out.fittings.refuse(self.site.wall, owner, Some(rect.raised(-self.base())), why);
    }

    /// Says so where something solid takes the place of part of a bond beam.
    fn warn_of_cut_beams(&mut self, owner: &RegionKey, ply: usize, outline: &[DVec2]) {
        let place = Some(Rect::around(outline).raised(-self.base()));
        for beam in self.claims.iter().filter(|own| own.is_a_beam && own.ply == ply && overlap(&own.outline, outline)) {
            let message = format!("{} cuts through {}", owner.leading_subject(), beam.owner.subject());
            self.out.fittings.remark(self.site.wall, ("feature-clash", Severity::Warning), place, message);
        }
    }
}

fn overlap(one: &[DVec2], other: &[DVec2]) -> bool {
    Rect::around(one).overlaps(Rect::around(other)) && polygon::area(&polygon::shared(one, other)) > TOUCH_MM2
}
