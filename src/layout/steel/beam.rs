//! Bond beams: a course of units with low webs, grouted round horizontal bars.

use glam::DVec3;

use super::vertical::{CLEARANCE, beam_key};
use super::{Placing, SteelFault, Stuff, holds};
use crate::layout::laid::Laid;
use crate::layout::outline::Block;
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length, Rect};
use crate::scene::End;

/// How far a bar stops short of an end.
const COVER: Length = Length::inches(2);

impl Placing<'_> {
    /// From end to end, or as a lintel over a `stretch`. A lintel leaves to a bond beam the units that they share.
    pub(super) fn bond_beam(&mut self, course: i64, bars: i64, stretch: Option<Interval>) {
        let (work, up) = (self.work, self.work.gauge.course(course));
        let mut units = Vec::new();
        self.wall.pieces(Rect { along: Interval::ALL, up }, |laid| {
            units.extend((laid.ply == self.ply && laid.piece.unit.web_height.is_some()).then_some(laid))
        });
        // A unit that is cut to a slope or ripped has no room for the bars.
        units.retain(|laid| {
            laid.piece.body.0[2].size() == work.rise()
                && laid.piece.trims.iter().all(|cell| {
                    cell.top_over(laid.piece.body.0[0]) >= laid.piece.body.0[2].to
                        && cell.up.from <= laid.piece.body.0[2].from
                })
        });
        units.retain(|laid| laid.piece.cells().len() as i64 == laid.piece.unit.cores.map_or(0, |cores| cores.count));
        units.retain(|laid| stretch.is_none_or(|stretch| stretch.grown(-work.joint).overlaps(laid.along)));
        let is_grouted = |laid: &Laid| self.filled.contains(&beam_key(laid));
        match stretch {
            Some(_) => units.retain(|laid| !is_grouted(laid)),
            None if units.is_empty() && up.to <= self.wall.module.face.up.to => {
                return self.fault(SteelFault::NoWholeUnits);
            }
            None if units.is_empty() => {
                return self
                    .fault(SteelFault::NoSuchCourse { courses: work.gauge.courses_in(self.wall.module.face.up.to) });
            }
            None if units.iter().any(is_grouted) => return self.fault(SteelFault::CourseTaken),
            None => {}
        }
        let room = work.unit.width - work.unit.face_shell().unwrap_or_default() * 2;
        if (self.size.diameter() + CLEARANCE * 2) * bars > room {
            self.fault(SteelFault::Crowded { bars, room });
        }
        units.sort_by_key(|laid| laid.along);
        for span in units.chunk_by(|one, next| {
            !one.piece.open_ends[1] && next.piece.mortar.0[0].from - one.piece.mortar.0[0].to <= SLACK
        }) {
            let ends = [self.bar_end(&span[0], End::From), self.bar_end(&span[span.len() - 1], End::To)];
            let run = Interval::new(ends[0].0, ends[1].0);
            let mut laps = self.splices(run.size()) + ends[0].1 + ends[1].1;
            for (index, laid) in span.iter().enumerate() {
                let slot = laid.piece.mortar.0[0];
                let along = Interval::new(
                    if index == 0 { run.from } else { slot.from },
                    if index + 1 == span.len() { run.to } else { slot.to },
                );
                self.fill_unit(laid, Rect { along: laid.along, up }, along, bars, std::mem::take(&mut laps));
            }
        }
    }

    /// Where the bars end along the leaf, and the laps of a corner bar if they turn into another wall's beam there.
    fn bar_end(&self, laid: &Laid, end: End) -> (Length, Length) {
        let (piece, outward) = (&laid.piece, end.outward());
        let slant = piece.trims.iter().map(|cell| cell.edges[end as usize].reach().size()).max().unwrap_or_default();
        let middle = piece.body.0[0].pick(end) + (piece.unit.joint + piece.unit.width / 2) * outward;
        let beyond = piece.band.axis.point(middle.mm(), piece.band.through.middle().mm());
        let is_a_beam = |other: &&Laid| {
            other.piece.unit.web_height.is_some() && holds(other, other.piece.body, beyond, Length::ZERO)
        };
        match self.units_near(beyond, piece.body.0[2]).iter().find(is_a_beam).filter(|_| !piece.open_ends[end as usize])
        {
            Some(other) if other.piece.band.axis == piece.band.axis => (piece.mortar.0[0].pick(end), Length::ZERO),
            Some(_) => (middle, self.size.lap() * 2),
            None => (piece.body.0[0].pick(end) - (COVER + slant) * outward, Length::ZERO),
        }
    }

    fn fill_unit(&mut self, laid: &Laid, rect: Rect, bar_along: Interval, bars: i64, laps: Length) {
        let (piece, cells) = (&laid.piece, laid.piece.cells());
        let (Some(cores), Some(web_height)) = (piece.unit.cores, piece.unit.web_height) else { return };
        let ([slot, _, up], through) = (piece.mortar.0, piece.body.0[1].grown(-cores.shell));
        let stop = |end: End| {
            let clear = piece
                .trims
                .iter()
                .map(|cell| {
                    let edge = cell.edges[end as usize];
                    if edge.knee.is_some() {
                        // The channel of a squint turns the corner, so it is filled to the outer arris.
                        Interval::between(edge.front, edge.back).pick(end)
                    } else if piece.open_ends[end as usize] {
                        cell.clear().pick(end)
                    } else {
                        edge.middle()
                    }
                })
                .next()
                .filter(|&at| piece.body.0[0].contains(at));
            clear.unwrap_or(slot.pick(end))
                - if piece.open_ends[end as usize] { cores.web * end.outward() } else { Length::ZERO }
        };
        let floor = piece.unit.floor().map_or(up.from, |floor| piece.body.0[2].from + floor);
        // However a squint is cut, the grout holds its bars and fills its cells.
        let held = cells.iter().map(|cell| cell.0[0]).chain([bar_along.shared(slot)]).filter(|own| !own.is_empty());
        let block = Block([
            held.fold(Interval::new(stop(End::From), stop(End::To)), Interval::joined),
            through,
            Interval { from: floor, ..up },
        ]);
        let webs = block.0[0]
            .shared(piece.body.0[0])
            .without(cells.iter().map(|cell| cell.0[0]))
            .into_iter()
            .map(Interval::size)
            .sum::<Length>();
        if !block.0[0].is_empty() {
            self.filled.insert(beam_key(laid));
            let webs = if piece.unit.floor().is_some() { Length::ZERO } else { webs };
            let webs_mm3 = (webs.mm() * through.size().mm() * web_height.mm()) as i64;
            self.add(rect, Stuff::Grout { band: piece.band, block, webs_mm3 });
        }
        let height = (piece.body.0[2].from + web_height + up.to) / 2;
        for bar in (0..bars).filter(|_| !bar_along.is_empty()) {
            let across = through.from + through.size() * (bar * 2 + 1) / (bars * 2);
            let ends = [bar_along.from, bar_along.to]
                .map(|at| piece.band.to_world(DVec3::new(at.mm(), across.mm(), height.mm())));
            let up = Interval::new(height, height).grown(self.size.diameter() / 2).shifted(-self.wall.wall.base);
            self.add_bar(Rect { up, ..rect }, ends, laps);
        }
    }
}
