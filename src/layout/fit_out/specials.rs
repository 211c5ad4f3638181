//! Blocks of a special shape, in place of those that the bond laid.

use std::sync::Arc;

use super::Fitter;
use crate::layout::fittings::{BlockLintel, Loose};
use crate::layout::hole::{Cutout, HoleKind, Planes};
use crate::layout::laid::Laid;
use crate::layout::outline::Block;
use crate::layout::panel::Piece;
use crate::layout::part::{Amount, Form, PartKind};
use crate::measure::{Interval, Length, Plane, Rect};
use crate::mud::{SASH, Shape, Unit};
use crate::scene::{End, MovementJoint, Position, RegionKey};

/// Further than a unit reaches from its middle.
pub const NEAR: Length = Length::millimetres(330);

/// Takes a block out of a piece, and its mortar from a little further round that.
pub fn notch(piece: &mut Piece, block: Block, raked_mm: f64) {
    let unit = Plane::of_box(block.low(), block.high());
    let planes = Planes { mortar: unit.iter().map(|plane| plane.grown(raked_mm)).collect(), unit };
    let bounds = Rect { along: block.0[0], up: block.0[2] };
    piece.bites.push(Arc::new(Cutout { kind: HoleKind::Notch, bounds, planes }));
}

impl<'a> Fitter<'a> {
    /// The pieces of the bond in a ply that reach into a rectangle of the wall's face, and are still there.
    pub(super) fn bonded_in(&self, ply: usize, rect: Rect) -> Vec<Laid<'a>> {
        let mut found = Vec::new();
        self.wall.pieces(Rect { along: rect.along.grown(NEAR), ..rect }, |laid| {
            let is_there = laid.ply == ply && laid.piece.dressing.is_none() && !self.out.lifted.contains(&laid.key());
            found.extend((is_there && laid.piece.lean.is_upright() && laid.along.overlaps(rect.along)).then_some(laid));
        });
        found
    }

    pub(super) fn lift(&mut self, laid: &Laid) {
        self.out.lifted.insert(laid.key());
    }

    fn swap(&mut self, mut laid: Laid<'a>, unit: &'a Arc<Unit>, reversed: bool) {
        self.lift(&laid);
        laid.piece.take_shape(unit);
        laid.piece.reversed[0] = reversed;
        self.out.loose.push(Loose::in_place_of(laid, unit));
    }

    /// Those that bear on the jambs are open below, so that jamb bars can pass.
    pub(super) fn lintel_blocks(&mut self, lintel: &BlockLintel) {
        let Some(work) = self.section().plies[lintel.ply].work() else { return };
        for laid in self.bonded_in(lintel.ply, Rect { along: lintel.rect.along.grown(-work.joint), ..lintel.rect }) {
            let shape = if lintel.closed.covers(laid.along) { Shape::Lintel } else { Shape::BondBeam };
            if let Some(unit) = work.special(shape, laid.piece.unit).filter(|unit| unit.shape != laid.piece.unit.shape)
            {
                self.swap(laid, unit, false);
            }
        }
    }

    /// A gasket in the grooves keeps the two sides in line.
    pub(super) fn sash_blocks(&mut self, joint: &MovementJoint) {
        let (own, owner) = (self.section(), RegionKey::Feature(joint.name.clone()));
        for (index, ply) in own.plies.iter().enumerate().filter(|&(index, _)| own.is_parted(index, joint)) {
            let Some(work) = ply.work().filter(|work| work.takes_bars()) else { continue };
            let gap = Interval::new(joint.at, joint.at).grown(joint.width.unwrap_or(work.joint) / 2);
            let depth = work.unit.sash_depth();
            let mut grooved = [Vec::new(), Vec::new()];
            for mut laid in self.bonded_in(index, Rect { along: gap.grown(depth), up: Interval::ALL }) {
                let end = if laid.along.middle() < joint.at { End::To } else { End::From };
                let is_plain = laid.piece.is_a_box()
                    && laid.piece.position == Position::Stretcher
                    && laid.piece.unit.web_height.is_none()
                    && laid.piece.body.0[1].middle().abs() <= Length::MILLIMETRE;
                let Some(unit) = work
                    .special(Shape::Sash, laid.piece.unit)
                    .filter(|_| is_plain && laid.piece.open_ends[end as usize])
                else {
                    continue;
                };
                let Block([along, through, _]) = laid.piece.body;
                let (middle, up) = (Interval::new(through.middle(), through.middle()), laid.piece.mortar.0[2]);
                notch(
                    &mut laid.piece,
                    Block([
                        Interval::new(along.pick(end), along.pick(end)).grown(depth),
                        middle.grown(SASH / 2),
                        up.grown(depth),
                    ]),
                    1.5,
                );
                grooved[end as usize].push(up);
                self.swap(laid, unit, end == End::To);
            }
            let [one, other] = grooved.map(|courses| Interval::merged(courses, Length::MILLIMETRE));
            let play = Length::MILLIMETRE * 2 + work.belly(&self.wall.axis);
            let through = Interval::new(ply.through.middle(), ply.through.middle()).grown(SASH / 2 - play);
            for up in Interval::common(&one, &other) {
                let key = [Form::Block(Block([gap.grown(depth - play), through, up]))];
                self.add(self.maker(&owner, index).part(PartKind::Gasket, "", Amount::Metres(up.size().metres()), key));
            }
        }
    }
}
