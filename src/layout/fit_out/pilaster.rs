//! Piers on the inner face of a wall.

use std::sync::Arc;

use super::Fitter;
use super::specials::notch;
use crate::layout::finding::Severity;
use crate::layout::fittings::Loose;
use crate::layout::laid::Laid;
use crate::layout::outline::{Band, Block};
use crate::layout::panel::Piece;
use crate::layout::work::{SLACK, Work};
use crate::measure::{Interval, Length, Rect};
use crate::mud::Unit;
use crate::scene::{End, Pilaster, Position, RegionKey};

const SHORTEST: Length = Length::millimetres(50);

/// A pilaster that can be built, in the coordinates of its ply.
struct Pier<'a> {
    ply: usize,
    work: &'a Work,
    band: Band,
    /// To the centres of the joints that its sides would have.
    slot: Interval,
    /// What stands out of the wall.
    behind: Interval,
}

impl Fitter<'_> {
    /// Where whole units of a course lie within it, they are turned across both wythes as headers. That bonds every
    /// second course, and the cells of block still line up.
    pub(super) fn pilaster(&mut self, pilaster: &Pilaster) {
        let (own, owner) = (self.section(), RegionKey::Feature(pilaster.name.clone()));
        let (index, ply) = (own.reinforced_ply(None), &own.plies[own.reinforced_ply(None)]);
        let Some((layer, work)) = &ply.masonry else { return };
        let slot =
            Interval::new(pilaster.at, pilaster.at + pilaster.width).grown(work.joint / 2 - own.inset(Some(work)));
        let courses = work
            .gauge
            .courses_in(self.wall.wall.heights_over(slot).from.min(pilaster.height.unwrap_or(Length::FAR)) + SLACK);
        let rect =
            Rect { along: slot.grown(-work.joint / 2), up: Interval::new(Length::ZERO, work.gauge.top_of(courses)) };
        let behind = Interval::new(ply.through.to + work.collar, ply.through.to + work.collar + work.unit.width);
        if let Some(why) = self.against_pilaster(pilaster, index, rect, behind) {
            return self.refuse(&owner, Some(rect), &why);
        }
        let middle = ply.through.middle();
        let band =
            Band { axis: self.wall.axis.offset(middle.mm()), through: ply.through.joined(behind).shifted(-middle) };
        let pier = Pier { ply: index, work, band, slot, behind: behind.shifted(-middle) };
        let headers_fit = (band.through.size() - work.unit.length).abs() <= SLACK * 2 && work.is_flat_stretchers();
        let (mut below, mut bonded_courses) = (Vec::new(), 0);
        for course in 0..courses {
            let up = work.gauge.course(course);
            let mut turned = self.bonded_in(index, Rect { up, ..rect });
            turned.retain(|laid| {
                let is_plain = laid.piece.is_a_box()
                    && laid.piece.unit.web_height.is_none()
                    && laid.piece.position == Position::Stretcher
                    && laid.piece.unit.family == work.unit.family
                    && laid.piece.mortar.0[2] == up.shifted(self.base())
                    && laid.piece.body.0[1].from == band.through.from;
                let widths = (laid.along.size() + work.joint).ratio(work.unit.width + work.joint);
                headers_fit
                    && is_plain
                    && slot.grown(SLACK).covers(laid.along)
                    && (widths - widths.round()).abs() < 0.03
            });
            let mut slots: Vec<Interval> = turned.iter().map(|laid| laid.along.grown(work.joint / 2)).collect();
            let leaves_a_sliver =
                slot.without(slots.iter().copied()).iter().any(|left| (SLACK * 2..SHORTEST).contains(&left.size()));
            if leaves_a_sliver || slots.iter().any(|own| below.contains(own)) {
                (turned, slots) = (Vec::new(), Vec::new());
            }
            let (up, is_top) = (up.shifted(self.base()), course + 1 == courses);
            turned.iter().for_each(|laid| self.turn_across(&pier, laid, is_top));
            for left in slot.without(slots.iter().copied()).into_iter().filter(|left| left.size() > SLACK * 2) {
                // A course that is not bonded breaks joint with the last by starting on a half.
                let starts_short =
                    slots.is_empty() && below.is_empty() && course % 2 == 1 && left.size() > work.pattern.stretcher;
                for (piece, unit) in pier.stretchers(left, up, starts_short, is_top) {
                    self.out.loose.push(Loose::new(piece, unit, index, layer.colour, &self.wall.axis, self.base()));
                }
            }
            bonded_courses += usize::from(!slots.is_empty());
            below = slots;
        }
        if bonded_courses == 0 {
            let message = format!(
                "{} is not bonded in and needs ties: no unit of the wall can be turned across it",
                pilaster.name
            );
            self.out.remark(&self.wall.wall, ("unbonded-junction", Severity::Note), Some(rect), message);
        }
    }

    /// Why it cannot stand there, if it cannot.
    fn against_pilaster(&self, pilaster: &Pilaster, ply: usize, rect: Rect, behind: Interval) -> Option<String> {
        let (wall, up) = (&self.wall.wall, rect.up.shifted(self.base()));
        let earlier = wall
            .features
            .iter()
            .take_while(|other| other.name() != pilaster.name)
            .map(|other| other.name())
            .collect::<Vec<_>>();
        let is_in_the_way = |other: &&crate::scene::Feature| {
            use crate::scene::Feature::{MovementJoint, Niche, Opening, Pilaster, Sleeve};
            match other {
                Opening(_) | Sleeve(_) => other.rect(self.wall.module.face).is_some_and(|theirs| theirs.overlaps(rect)),
                Pilaster(_) => {
                    earlier.contains(&other.name())
                        && other.rect(self.wall.module.face).is_some_and(|theirs| theirs.overlaps(rect))
                }
                Niche(niche) => niche.rects().any(|theirs| theirs.overlaps(rect)),
                MovementJoint(joint) => self.section().is_parted(ply, joint) && rect.along.contains(joint.at),
                _ => false,
            }
        };
        if ply + 1 < self.section().plies.len() {
            Some("the wall's inner face is not masonry".into())
        } else if self.wall.axis.is_arc() {
            Some("the wall is curved".into())
        } else if rect.is_empty() || !self.extent().grown(SLACK).covers(rect.along) {
            Some("it runs past the end of the wall".into())
        } else if let Some(other) = wall.features.iter().find(is_in_the_way) {
            Some(format!("it claims the same place as {}", other.name()))
        } else {
            let is_clear = self.spots(Rect { up, ..rect }).is_clear(Block([rect.along, behind, up]));
            (!is_clear).then(|| "another wall stands in that place".into())
        }
    }

    fn turn_across(&mut self, pier: &Pier, laid: &Laid, is_top: bool) {
        let (work, slot, up) = (pier.work, laid.along.grown(pier.work.joint / 2), laid.piece.body.0[2]);
        let count = slot.size().ratio(work.unit.width + work.joint).round() as i64;
        self.lift(laid);
        for index in 0..count {
            let own =
                Interval::new(slot.from + slot.size() * index / count, slot.from + slot.size() * (index + 1) / count);
            let along = own.grown((work.unit.width - own.size()) / 2);
            let mut header = Piece {
                mortar: Block([own, pier.band.through, laid.piece.mortar.0[2]]),
                open_beds: [false, is_top],
                ..Piece::whole(&work.unit, Position::Header, pier.band, Block([along, pier.band.through, up]))
            };
            for end in End::BOTH.into_iter().filter(|&end| (own.pick(end) - pier.slot.pick(end)).abs() <= SLACK * 2) {
                let skin = Interval::between(along.pick(end), along.pick(end) + work.joint * 2 * end.outward());
                notch(&mut header, Block([skin, pier.behind.grown(work.collar), up.grown(work.joint * 2)]), 3.0);
            }
            self.out.loose.push(Loose::new(header, &work.unit, pier.ply, laid.colour, &self.wall.axis, self.base()));
        }
    }
}

impl<'a> Pier<'a> {
    /// The units that fill part of a course behind the wall. `up` includes the bed joint.
    fn stretchers(
        &self,
        left: Interval,
        up: Interval,
        starts_short: bool,
        is_top: bool,
    ) -> Vec<(Piece<'a>, &'a Arc<Unit>)> {
        let (work, whole) = (self.work, self.work.unit.length + self.work.joint);
        let first = left.from + if starts_short { whole / 2 } else { whole };
        let mut joints: Vec<Length> =
            (0..).map(|unit| first + whole * unit).take_while(|&at| at < left.to - SLACK * 2).collect();
        if let Some(last) = joints.last_mut().filter(|last| left.to - **last < SHORTEST) {
            *last -= whole / 4;
        }
        let joints = [vec![left.from], joints, vec![left.to]].concat();
        let piece = |pair: &[Length]| {
            let slot = Interval::new(pair[0], pair[1]);
            let along = slot.grown(-work.joint / 2);
            let unit =
                work.half.as_ref().filter(|half| (half.length - along.size()).abs() <= SLACK).unwrap_or(&work.unit);
            let open_ends = End::BOTH.map(|end| slot.pick(end) == self.slot.pick(end));
            let [from, to] = End::BOTH.map(|end| if open_ends[end as usize] { along } else { slot }.pick(end));
            let body = Block([along, self.behind, Interval { from: up.to - work.unit.height, ..up }]);
            let piece = Piece {
                cut: along.size() < unit.length - SLACK,
                mortar: Block([
                    Interval::new(from, to),
                    Interval { from: self.behind.from - work.collar, ..self.behind },
                    up,
                ]),
                open_ends,
                open_beds: [false, is_top],
                ..Piece::whole(unit, Position::Stretcher, self.band, body)
            };
            (piece, unit)
        };
        joints.windows(2).map(piece).collect()
    }
}
