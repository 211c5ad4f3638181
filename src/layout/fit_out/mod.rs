//! After a wall is laid: the units that its features change, and the parts that go in its joints and its cavity.
//!
//! Everything is placed by the pieces that are really there, those of other walls too. Places are along and through
//! the wall's own line, and heights are above the ground.

mod clash;
mod coping;
mod flashing;
mod foundation;
mod ladder;
mod pilaster;
mod relief;
mod returns;
mod run;
mod sealant;
mod specials;
mod spots;
mod studs;
mod ties;
mod weeps;

pub use foundation::footing;

use rayon::prelude::*;

use super::fittings::Fittings;
use super::near;
use super::part::{Maker, Part};
use super::section::Section;
use super::wall::WallLayout;
use crate::measure::{Interval, Length, Rect, System};
use crate::scene::{Feature, RegionKey, WallId};

struct Fitter<'a> {
    wall: &'a WallLayout,
    /// The other walls that come near it.
    near: &'a [&'a WallLayout],
    system: System,
    out: Fittings,
}

/// Fits out every wall. One that is as it was `before`, among neighbours that are too where they come
/// near it, keeps the parts that it had.
pub fn all<'a>(walls: &mut [WallLayout], system: System, before: impl Fn(WallId) -> Option<&'a WallLayout> + Sync) {
    let near = near::of(walls);
    let around =
        |walls: &'_ [WallLayout], index: usize| near[index].iter().map(|&other| walls[other].wall.id).collect();
    let stage = |walls: &[WallLayout], index: usize, stage: fn(&WallLayout, &[&WallLayout], System) -> Fittings| {
        stage(&walls[index], &near[index].iter().map(|&other| &walls[other]).collect::<Vec<_>>(), system)
    };
    let relaid: Vec<_> =
        (0..walls.len()).into_par_iter().map(|index| (around(walls, index), stage(walls, index, relay))).collect();
    for (wall, (near, added)) in walls.iter_mut().zip(relaid) {
        wall.near = near;
        wall.fittings.append(added);
    }
    let same: Vec<_> = walls.iter().map(|wall| before(wall.wall.id).filter(|old| old.is_laid_like(wall))).collect();
    let is_as_before = |index: usize, other: usize| {
        let (wall, new) = (&walls[index], &walls[other]);
        same[other].is_some() || before(new.wall.id).is_some_and(|old| spots::is_alike_beside(wall, old, new))
    };
    let fitted =
        |index: usize| match same[index].filter(|_| near[index].iter().all(|&other| is_as_before(index, other))) {
            Some(old) => old.fittings.clone(),
            None => {
                let mut own = walls[index].fittings.clone();
                own.append(stage(walls, index, accessories));
                own
            }
        };
    let fitted: Vec<Fittings> = (0..walls.len()).into_par_iter().map(fitted).collect();
    walls.iter_mut().zip(fitted).for_each(|(wall, fittings)| wall.fittings = fittings);
}

/// The pieces that are lifted from the bond, and those that are laid in their place.
fn relay(wall: &WallLayout, near: &[&WallLayout], system: System) -> Fittings {
    let mut fitter = Fitter { wall, near, system, out: Fittings::default() };
    wall.fittings.block_lintels.iter().for_each(|lintel| fitter.lintel_blocks(lintel));
    for feature in &wall.wall.features {
        match feature {
            Feature::Pilaster(pilaster) => fitter.pilaster(pilaster),
            Feature::MovementJoint(joint) if joint.sash => fitter.sash_blocks(joint),
            Feature::Opening(opening) if opening.returns => fitter.returns(opening),
            _ => {}
        }
    }
    fitter.out
}

/// The parts. Flashing comes before ties, which must not pierce it.
fn accessories(wall: &WallLayout, near: &[&WallLayout], system: System) -> Fittings {
    let mut fitter = Fitter { wall, near, system, out: Fittings::default() };
    fitter.withdraw_clashes();
    fitter.studs();
    let (features, is_wire) = (wall.wall.features.iter(), |own: &&Feature| matches!(own, Feature::Ties(_)));
    for feature in features.clone().filter(|own| !is_wire(own)).chain(features.filter(is_wire)) {
        let owner = RegionKey::Feature(feature.name().into());
        let same_kind = |other: &&Feature| other.kind() == feature.kind();
        let is_single =
            matches!(feature, Feature::Ties(_) | Feature::Coping(_) | Feature::Foundation(_) | Feature::Parapet(_));
        match (
            wall.wall.features.iter().find(same_kind).filter(|first| is_single && first.name() != feature.name()),
            feature,
        ) {
            (Some(first), _) => fitter.refuse(&owner, None, &format!("it claims the same place as {}", first.name())),
            (_, Feature::Opening(opening)) => {
                if opening.flashing {
                    fitter.head_flashing(opening);
                }
                if opening.sill.as_ref().is_some_and(|sill| sill.flashing) {
                    fitter.sill_flashing(opening);
                }
            }
            (_, Feature::MovementJoint(joint)) => fitter.seal(&owner, joint),
            (_, Feature::Flashing(flashing)) => fitter.wall_flashing(&owner, flashing),
            (_, Feature::ReliefAngle(angle)) => fitter.relief_angle(&owner, angle),
            (_, Feature::Foundation(foundation)) => fitter.foundation(&owner, foundation),
            (_, Feature::Parapet(parapet)) => fitter.roof_flashing(&owner, parapet),
            (_, Feature::Coping(coping)) => fitter.coping(&owner, coping),
            (_, Feature::JointReinforcement(wire)) => fitter.ladders(&owner, wire),
            (_, Feature::Ties(ties)) => fitter.ties(&owner, ties),
            _ => {}
        }
    }
    fitter.out
}

impl<'a> Fitter<'a> {
    fn show(&self, length: Length) -> String {
        self.system.show(length)
    }

    fn section(&self) -> &'a Section {
        &self.wall.section
    }

    fn base(&self) -> Length {
        self.wall.wall.base
    }

    fn maker(&self, owner: &RegionKey, ply: usize) -> Maker {
        Maker { owner: owner.clone(), layer: self.section().plies[ply].layer, base: self.base() }
    }

    /// What is fixed to the backup stays when the facing is peeled away.
    fn on_backup(&self, owner: &RegionKey) -> Maker {
        let facing = self.section().facing.0;
        self.maker(owner, self.section().backup_of(facing).unwrap_or(facing))
    }

    fn add(&mut self, parts: impl IntoIterator<Item = Part>) {
        self.out.parts.extend(parts);
    }

    /// Those placed so far.
    fn parts(&self) -> impl Iterator<Item = &Part> {
        self.wall.fittings.parts.iter().chain(&self.out.parts)
    }

    /// `rect` is on the wall's face.
    fn refuse(&mut self, owner: &RegionKey, rect: Option<Rect>, why: &str) {
        self.out.refuse(&self.wall.wall, owner, rect, why);
    }

    /// The stretches that openings take at some heights.
    fn openings_at(&self, up: Interval) -> impl Iterator<Item = Interval> + use<'a> {
        let (base, inset) = (self.base(), self.section().inset(None));
        let rects = self.wall.wall.openings().map(move |opening| opening.rect().raised(base));
        rects.filter(move |rect| rect.up.overlaps(up)).map(move |rect| rect.along.grown(inset))
    }
}
