//! Fills the slots of a course with pieces, through the whole thickness.

use super::plan::Tier;
use super::row::Row;
use super::{Detail, Panel, Piece, Repeat};
use crate::layout::course::{Line, Pattern};
use crate::layout::work::{SLACK, Work, size};
use crate::measure::{Interval, Length};
use crate::scene::Position;

/// Less depth than this behind a unit is filled with mortar.
const LEAST_BACKING: Length = Length::millimetres(40);

type Visit<'v, 'a> = &'v mut dyn FnMut(Piece<'a>, Repeat);

/// A row, and what is needed to fill it.
pub struct Course<'a> {
    pub panel: &'a Panel,
    pub tier: &'a Tier,
    pub row: &'a Row,
    /// The row below, and the two above.
    pub beside: [Option<&'a Row>; 3],
    pub height: Length,
    pub detail: Detail,
}

/// One slot, or several alike, and the depth from the face that they take.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    pub along: Interval,
    depth: Interval,
    /// The span that it is in, and whether it is the first and the last there.
    pub line: &'a Line,
    pub ends: [bool; 2],
    pub place: Length,
    /// Alternates along the course and up the wall.
    odd: bool,
    repeat: Repeat,
}

/// Divides a depth among units of `size`, the last cut to fit. Each comes with the depth that its mortar fills.
pub fn wythes(depth: Interval, size: Length, collar: Length) -> impl Iterator<Item = (Interval, Interval)> {
    let starts = (0..).map(move |wythe| depth.from + (size + collar) * wythe);
    starts.take_while(move |&from| from == depth.from || depth.to - from >= LEAST_BACKING.min(size)).map(move |from| {
        let to = if from + size > depth.to + SLACK { depth.to } else { from + size };
        let last = depth.to - to - collar < LEAST_BACKING.min(size);
        (Interval::new(from, to), Interval::new(from, if last { depth.to.max(to) } else { to + collar }))
    })
}

impl<'a> Course<'a> {
    pub(super) fn work(&self) -> &'a Work {
        &self.panel.plan.work
    }

    pub(super) fn pattern(&self) -> &'a Pattern {
        &self.panel.set_out.pattern
    }

    /// Whether the course so many above this one shows nothing but headers.
    fn is_headers(&self, above: i64) -> bool {
        let set_out = &self.panel.set_out;
        let course = self.pattern().course(set_out.anchor.hand, set_out.class_of(self.row.course + above));
        self.work().bond.wild.is_none() && !course.repeat.contains(&self.pattern().stretcher)
    }

    /// Whether courses of headers and of stretchers take turns, as in English bond.
    fn is_sectional(&self) -> bool {
        self.is_headers(-1) == self.is_headers(1)
            && self.is_headers(0) != self.is_headers(1)
            && self.is_headers(2) == self.is_headers(0)
            && self.is_headers(-2) == self.is_headers(0)
    }

    /// Whether a further joint at `place` would lap those of the courses above and below.
    fn laps_at(&self, place: Length) -> bool {
        let near = Interval::new(place, place).grown(self.pattern().lap - self.pattern().slack);
        let mut lines = self.beside[..2].iter().flatten().flat_map(|row| row.lines.iter());
        lines.all(|line| line.slots(near).all(|slot| slot.covers(near)))
    }

    /// How many unit widths thick the work is, if its headers tie them.
    fn tied_wythes(&self) -> i64 {
        let work = self.work();
        let tied =
            work.bond.position == Position::Stretcher && self.pattern().header == Some(self.pattern().stretcher / 2);
        if tied { (work.depth + work.collar + SLACK).steps(work.unit.width + work.collar) } else { 1 }
    }

    pub fn visit(&self, stretch: Interval, visit: Visit<'_, 'a>) {
        let (work, wythes) = (self.work(), self.tied_wythes());
        // With an odd wythe over, a course of headers is backed by stretchers.
        let backed = wythes > 1 && wythes % 2 == 1 && self.is_headers(0) && self.is_sectional();
        let backing = Interval::new(work.depth - work.unit.width, work.depth);
        let depth = Interval::new(Length::ZERO, if backed { backing.from - work.collar } else { work.depth });
        let stretches = self.row.under_rakes(stretch, self.pattern().stretcher);
        for (line, &stretch) in
            self.row.lines.iter().flat_map(|line| stretches.iter().map(move |stretch| (line, stretch)))
        {
            self.visit_line(line, depth, stretch, visit);
            if backed {
                self.visit_line(&line.paired(self.pattern().stretcher + self.pattern().slack), backing, stretch, visit);
            }
        }
    }

    fn visit_line(&self, line: &Line, depth: Interval, stretch: Interval, visit: Visit<'_, 'a>) {
        let looks_beside =
            self.tied_wythes() > 1 && self.tied_wythes() % 2 == 1 && self.is_sectional() && !self.is_headers(0);
        for (number, run) in line.0.iter().enumerate() {
            let slots = run.centred_in(stretch);
            if slots.is_empty() {
                continue;
            }
            let ends = |index: i64| [number == 0 && index == 0, number + 1 == line.0.len() && index + 1 == run.count];
            // Thick work may fill its slots in two ways by turns.
            let period = run.widths().len() as i64 * if self.tied_wythes() > 2 { 2 } else { 1 };
            let inner = slots.start + i64::from(ends(slots.start)[0])..slots.end - i64::from(ends(slots.end - 1)[1]);
            let alike = self.detail != Detail::Each
                && !looks_beside
                && inner.end - inner.start > period
                && self.is_even(Interval::new(run.joint(inner.start), run.joint(inner.end)));
            let repeated = if alike { inner.start + period..inner.end } else { slots.end..slots.end };
            for index in (slots.start..repeated.start).chain(repeated.end..slots.end) {
                let repeat = match alike && inner.contains(&index) {
                    true => Repeat {
                        times: (inner.end - index + period - 1) / period,
                        step: run.joint(index + period) - run.joint(index),
                    },
                    false => Repeat::ONCE,
                };
                let (along, odd) = (run.slot(index), (index + self.row.course) % 2 != 0);
                self.fill(Slot { along, depth, line, ends: ends(index), place: along.middle(), odd, repeat }, visit);
            }
        }
    }

    /// Whether nothing changes along a stretch, in this course or, for drawing, in those that hide it.
    fn is_even(&self, along: Interval) -> bool {
        let units = along.grown(-self.pattern().joint / 2);
        let is_even = |row: &&Row| row.is_full(units, self.pattern().slack) || row.cells_at(units).next().is_none();
        self.row.is_full(along, Length::ZERO)
            && (self.detail == Detail::Counted || self.beside.iter().flatten().all(is_even))
    }

    fn fill(&self, slot: Slot, visit: Visit<'_, 'a>) {
        let (work, pattern, depth) = (self.work(), self.pattern(), slot.depth);
        let (position, wythes) = (work.bond.position, self.tied_wythes());
        let thickness = size(&work.unit, position)[1];
        let mut lay = |slot: Slot, position: Position, depth: Interval| self.lay(&slot, position, depth, visit);
        let (front, back) =
            (Interval::new(depth.from, depth.from + thickness), Interval::new(depth.to - thickness, depth.to));
        let behind = |front: Interval, to: Length| Interval::new(front.to + work.collar, to);
        if pattern.header.is_some_and(|header| slot.along.size() <= header + pattern.slack) {
            // A bat in front, in every second slot or course, makes the headers overlap inside a thick wall.
            let staggered = wythes > 2
                && depth.size() == work.depth
                && (wythes % 2 == 1 || (self.is_headers(0) && self.is_headers(1)));
            let its_turn = if wythes % 2 == 1 && self.is_headers(0) { slot.odd } else { self.row.course % 2 != 0 };
            if staggered && its_turn {
                lay(slot, position.turned(), front);
                lay(slot, position.turned(), behind(front, depth.to));
            } else {
                lay(slot, position.turned(), depth);
            }
        } else if work.bond.hollow && slot.ends == [false; 2] && front.to + work.collar <= back.from {
            lay(slot, position, front);
            lay(slot, position, back);
        } else if wythes > 2
            && depth.size() == work.depth
            && pattern.fills(slot.along.size(), pattern.stretcher)
            && (wythes % 2 == 0 || (self.is_sectional() && self.laps_at(slot.place)))
        {
            // The heart of a thick wall is headers, which tie it to the course below.
            let heart = behind(front, if wythes % 2 == 0 { back.from - work.collar } else { depth.to });
            lay(slot, position, front);
            for (half, ends) in [(slot.along.from, [slot.ends[0], false]), (slot.along.middle(), [false, slot.ends[1]])]
            {
                lay(
                    Slot { along: Interval::new(half, half + slot.along.size() / 2), ends, ..slot },
                    position.turned(),
                    heart,
                );
            }
            if wythes % 2 == 0 {
                lay(slot, position, back);
            }
        } else {
            lay(slot, position, depth);
        }
    }

    /// Lays units in one position, one behind another, through a depth of a slot.
    fn lay(&self, slot: &Slot, position: Position, depth: Interval, visit: Visit<'_, 'a>) {
        let work = self.work();
        for (body, mut bedded) in wythes(depth, size(&work.unit, position)[1], work.collar) {
            if bedded.to == depth.to && depth.to < work.depth && !work.bond.hollow {
                bedded.to += work.collar;
            }
            self.piece(slot, position, (body, bedded)).into_iter().for_each(|piece| visit(piece, slot.repeat));
        }
    }
}
