//! Sealant on a backer rod, in movement joints and under relief angles.

use glam::{DVec2, DVec3};

use super::Fitter;
use super::run::{Run, section};
use super::spots::{LEVEL, Spots};
use crate::layout::outline::Block;
use crate::layout::part::{Amount, Form, PartKind};
use crate::measure::{Interval, Length, Rect};
use crate::scene::{MovementJoint, RegionKey};

/// From the face to the back of the sealant.
pub const DEPTH: Length = Length::millimetres(11);
const SET_BACK: Length = Length::MILLIMETRE;

impl Fitter<'_> {
    /// Each parted ply is sealed on its front, and the innermost on its back too.
    pub(super) fn seal(&mut self, owner: &RegionKey, joint: &MovementJoint) {
        let (own, here) = (self.section(), Interval::new(joint.at, joint.at));
        let wall = Interval::new(Length::ZERO, self.wall.wall.heights_over(here).from).shifted(self.base());
        let spots = self.spots(Rect { along: here, up: wall });
        for (index, ply) in own.plies.iter().enumerate().filter(|&(index, _)| own.is_parted(index, joint)) {
            let Some(work) = ply.work() else { continue };
            let width = joint.width.unwrap_or(work.joint);
            // The joints of a curve close up on its inner face.
            let play = if self.wall.axis.is_arc() { width / 3 } else { Length::MILLIMETRE / 20 };
            let (gap, maker) = (here.grown(width / 2 - play), self.maker(owner, index));
            let is_first = index.checked_sub(1).is_none_or(|before| own.plies[before].layer != ply.layer);
            let faces = [(ply.through.from, 1, is_first), (ply.through.to, -1, index + 1 == own.plies.len())];
            for (face, inward, _) in faces.into_iter().filter(|&(.., is_sealed)| is_sealed) {
                let sealant = Interval::between(face + SET_BACK * inward, face + DEPTH * inward);
                let rod = face + (DEPTH + gap.size() / 2) * inward;
                let zone = sealant.joined(Interval::new(rod, rod).grown(gap.size() / 2));
                let sides = [-1, 1].map(|side| {
                    let beside = joint.at + (width / 2 + LEVEL * 6) * side;
                    let units = spots
                        .0
                        .iter()
                        .filter(|spot| spot.body.0[0].contains(beside) && spot.body.0[1].overlaps(ply.through));
                    Interval::merged(units.map(|spot| spot.mortar.0[2].shared(wall)), LEVEL * 20)
                });
                let across = spots
                    .0
                    .iter()
                    .filter(|spot| spot.body.overlaps(&Block([gap, zone, wall])))
                    .map(|spot| spot.body.0[2]);
                let across: Vec<Interval> = across.collect();
                for up in
                    Interval::common(&sides[0], &sides[1]).into_iter().flat_map(|up| up.without(across.iter().copied()))
                {
                    let (item, length) = (format!("{} joint", self.show(width)), Amount::Metres(up.size().metres()));
                    let ends = [up.from, up.to].map(|z| DVec3::new(joint.at.mm(), rod.mm(), z.mm()));
                    self.add(maker.part(PartKind::Sealant, &item, length, [Form::Block(Block([gap, sealant, up]))]));
                    self.add(maker.part(PartKind::BackerRod, item, length, [Form::rod(ends, gap.size())]));
                }
            }
        }
    }

    /// The sealant covers the toe of the angle too.
    pub(super) fn seal_under(&mut self, owner: &RegionKey, run: &Run, soft: Interval, steel: Length, spots: &Spots) {
        let facing = self.section().facing.0;
        let (face, maker) = (self.section().plies[facing].through.from, self.maker(owner, facing));
        let sealant = section(Interval::new(face + SET_BACK, face + DEPTH), Interval { to: soft.to + steel, ..soft });
        let centre = DVec2::new((face + DEPTH + soft.size() / 2).mm(), soft.middle().mm());
        let spoke = |eighth: u8| {
            centre + DVec2::from_angle(f64::from(eighth) * std::f64::consts::FRAC_PI_4) * soft.size().mm() / 2.0
        };
        let item = format!("{} joint", self.show(soft.size()));
        for (kind, section) in [(PartKind::Sealant, sealant), (PartKind::BackerRod, (0..8).map(spoke).collect())] {
            let solids = run.extrude_clear(&section, spots).into_iter().map(Form::Solid);
            self.add(maker.part(kind, &item, Amount::Metres(run.metres), solids));
        }
    }
}
