//! Jambs at which the facing turns in across the cavity.

use super::Fitter;
use super::specials::notch;
use crate::layout::aperture::Aperture;
use crate::layout::fittings::Loose;
use crate::layout::outline::Block;
use crate::layout::panel::{Piece, wythes};
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{End, Opening, Position, RegionKey};

/// Between a return and the backup, for a damp-proof course.
const GAP: Length = Length::millimetres(10);
const SHORTEST: Length = Length::millimetres(30);

impl Fitter<'_> {
    /// Where a course ends in a half bat, a header takes its place and bonds the return in.
    pub(super) fn returns(&mut self, opening: &Opening) {
        let (own, owner) = (self.section(), RegionKey::Jambs(opening.name.clone()));
        let (ply, work, facing) = (own.facing.0, own.facing_work(), own.plies[own.facing.0].through);
        let aperture = Aperture::new(opening, own, ply, self.base());
        let back = own.back_of_cavity().map(|face| face - GAP - work.belly(&self.wall.axis) * 4);
        let Some(back) =
            back.filter(|&back| back - facing.to - work.collar >= SHORTEST && !aperture.jambs().is_empty())
        else {
            return self.refuse(&owner, Some(opening.rect()), "returns need upright jambs and a cavity to close");
        };
        let (spots, back) = (self.spots(Rect { up: aperture.jambs(), ..aperture.rect }), back - facing.middle());
        let mut laid_here: Vec<Rect> = self
            .out
            .loose
            .iter()
            .filter(|loose| loose.ply == ply)
            .map(|loose| Rect { along: loose.along, up: loose.piece.body.0[2] })
            .collect();
        for jamb in End::BOTH {
            let (at, end) = (aperture.clear().pick(jamb), jamb.other());
            let beside =
                Rect { along: Interval::new(at, at).grown(work.joint), up: aperture.jambs().shifted(-self.base()) };
            for laid in self.bonded_in(ply, beside) {
                let (piece, Block([along, through, up])) = (&laid.piece, laid.piece.body);
                let is_rearmost = (through.to + facing.middle() - facing.to).abs() <= SLACK;
                if !piece.is_a_box() || !piece.open_ends[end as usize] || !is_rearmost || up.size() > work.unit.height {
                    continue;
                }
                let width = Interval::between(along.pick(end), along.pick(end) - work.unit.width * end.outward());
                let on_wall = Rect { along: width.shifted(laid.along.pick(end) - along.pick(end)), up };
                let cavity = Interval::new(facing.to + work.collar, back + facing.middle());
                if self.openings_at(up).any(|open| open.overlaps(on_wall.along.grown(-SLACK * 4)))
                    || !spots.is_clear(Block([on_wall.along, cavity, up]))
                    || laid_here.iter().any(|other| other.overlaps(on_wall))
                {
                    continue;
                }
                laid_here.push(on_wall);
                let is_a_bat = piece.cut
                    && *piece.unit == *work.unit
                    && (along.size() - work.unit.width).abs() <= SLACK * 2
                    && work.depth < work.unit.length - SLACK;
                if is_a_bat {
                    self.lift(&laid);
                }
                let depth = Interval::new(if is_a_bat { through.from } else { through.to + work.collar }, back);
                for (body, bedded) in wythes(depth, work.unit.length, work.collar) {
                    let in_bond = body.from == through.from;
                    let mut header = Piece {
                        cut: body.size() < work.unit.length - SLACK || up.size() < work.unit.height - SLACK,
                        mortar: Block([
                            width,
                            Interval {
                                from: if body.from == depth.from { depth.from.min(through.to) } else { bedded.from },
                                ..bedded
                            },
                            piece.mortar.0[2],
                        ]),
                        open_ends: [true; 2],
                        open_beds: [false, up.to + work.gauge.top_of(1) > aperture.jambs().to],
                        ..Piece::whole(&work.unit, Position::Header, piece.band, Block([width, body, up]))
                    };
                    if in_bond {
                        (header.mortar.0[0], header.open_ends) = (piece.mortar.0[0], piece.open_ends);
                        let skin =
                            Interval::between(width.pick(jamb), width.pick(jamb) + work.joint * 2 * jamb.outward());
                        notch(
                            &mut header,
                            Block([skin, Interval::new(through.to, back + GAP), up.grown(work.joint * 2)]),
                            3.0,
                        );
                    }
                    let colour = if in_bond { laid.colour } else { own.facing.1.colour };
                    self.out.loose.push(Loose::new(header, &work.unit, ply, colour, &self.wall.axis, self.base()));
                }
            }
        }
    }
}
