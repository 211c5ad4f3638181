//! Fills the slots of a course with pieces, through the whole thickness.

use super::piece::TIGHTEST_JOINT;
use super::plan::Tier;
use super::row::Row;
use super::{Detail, Panel, Piece};
use crate::layout::course::{Line, Pattern};
use crate::layout::outline::{Band, Beyond, Block};
use crate::layout::work::{SLACK, Work, size};
use crate::measure::{Interval, Length};
use crate::scene::{End, Position};

/// Less depth than this behind a unit is filled with mortar.
const LEAST_BACKING: Length = Length::millimetres(40);

type Visit<'v, 'a> = &'v mut dyn FnMut(Piece<'a>, i64);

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
struct Slot {
    along: Interval,
    depth: Interval,
    /// Whether it is the first, and the last, of its span.
    ends: [bool; 2],
    place: Length,
    times: i64,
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
    fn work(&self) -> &'a Work {
        &self.panel.plan.work
    }

    fn pattern(&self) -> &'a Pattern {
        &self.panel.set_out.pattern
    }

    /// Whether the course so many above this one shows nothing but headers.
    fn is_headers(&self, above: i64) -> bool {
        let set_out = &self.panel.set_out;
        let course = self.pattern().course(set_out.anchor.hand, set_out.class_of(self.row.course + above));
        self.work().bond.wild.is_none() && !course.repeat.contains(&self.pattern().stretcher)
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
        let backed = wythes > 1 && wythes % 2 == 1 && self.is_headers(0) && !self.is_headers(1);
        let backing = Interval::new(work.depth - work.unit.width, work.depth);
        let depth = Interval::new(Length::ZERO, if backed { backing.from - work.collar } else { work.depth });
        for line in self.row.lines.iter() {
            self.visit_line(line, depth, stretch, visit);
            if backed {
                self.visit_line(&line.paired(self.pattern().stretcher + self.pattern().slack), backing, stretch, visit);
            }
        }
    }

    fn visit_line(&self, line: &Line, depth: Interval, stretch: Interval, visit: Visit<'_, 'a>) {
        for (number, run) in line.0.iter().enumerate() {
            let slots = run.centred_in(stretch);
            let ends = |index: i64| [number == 0 && index == 0, number + 1 == line.0.len() && index + 1 == run.count];
            let repeat = run.widths().len() as i64;
            let alike = self.detail == Detail::Counted
                && slots.end - slots.start > repeat
                && ends(slots.start) == [false; 2]
                && ends(slots.end - 1) == [false; 2]
                && self.row.is_full(Interval::new(run.joint(slots.start), run.joint(slots.end)), Length::ZERO);
            for index in slots.start..if alike { slots.start + repeat } else { slots.end } {
                let (along, times) =
                    (run.slot(index), if alike { (slots.end - index + repeat - 1) / repeat } else { 1 });
                self.fill(Slot { along, depth, ends: ends(index), place: along.middle(), times }, visit);
            }
        }
    }

    fn fill(&self, slot: Slot, visit: Visit<'_, 'a>) {
        let (work, pattern, depth) = (self.work(), self.pattern(), slot.depth);
        let (position, wythes) = (work.bond.position, self.tied_wythes());
        let [thickness, length] = [position, position.turned()].map(|position| size(&work.unit, position)[1]);
        let mut lay = |slot: Slot, position: Position, depth: Interval| {
            let size = if position == work.bond.position { thickness } else { length };
            wythes_in(self, slot, position, depth, size, visit);
        };
        let (front, back) =
            (Interval::new(depth.from, depth.from + thickness), Interval::new(depth.to - thickness, depth.to));
        let behind = |front: Interval, to: Length| Interval::new(front.to + work.collar, to);
        if pattern.header.is_some_and(|header| slot.along.size() <= header + pattern.slack) {
            // A bat in front, in every second course, makes the headers overlap inside a thick wall.
            let staggered = wythes > 2
                && depth.size() == work.depth
                && (wythes % 2 == 1 || (self.is_headers(0) && self.is_headers(1)));
            if staggered && self.row.course.rem_euclid(2) == 1 {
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
            && (wythes % 2 == 0 || self.is_headers(-1))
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

    /// The unit for a slot, its stretch along the wall, and whether it is cut to that.
    fn stock(&self, slot: &Slot, position: Position) -> (&'a crate::mud::Unit, Interval, bool) {
        let (work, pattern, width) = (self.work(), self.pattern(), slot.along.size());
        let nominal =
            if position == work.bond.position { pattern.stretcher } else { pattern.header.unwrap_or_default() };
        let half = work.half.as_ref().filter(|_| {
            pattern.fills(width, pattern.stretcher / 2)
                && (position == Position::Stretcher || work.depth < work.unit.length - SLACK)
        });
        match half.or(pattern.fills(width, nominal).then_some(&work.unit)) {
            Some(unit) => {
                let length = size(unit, position)[0];
                (unit, Interval::new(Length::ZERO, length).shifted(slot.along.middle() - length / 2), false)
            }
            None => {
                let mut along = slot.along.grown(-pattern.joint / 2);
                // A screen is solid at its ends: the bat there closes the gap beside it.
                let gap = (pattern.joint - work.joint).min(size(&work.unit, position)[0] - along.size());
                match slot.ends {
                    [true, false] if work.bond.gap.is_some() => along.to += gap,
                    [false, true]
                        if work.bond.gap.is_some()
                            && self.row.is_full(along.shifted(-pattern.stretcher * 3 / 2), SLACK) =>
                    {
                        along.from -= gap
                    }
                    _ => {}
                }
                (&work.unit, along, true)
            }
        }
    }

    fn piece(&self, slot: &Slot, position: Position, (depth, bedded): (Interval, Interval)) -> Option<Piece<'a>> {
        let (work, row, slack) = (self.work(), self.row, self.pattern().slack);
        let (unit, mut along, cut) = self.stock(slot, position);
        let mut joints = if work.bond.gap.is_some() { along } else { slot.along };
        let mut open_ends = [work.bond.gap.is_some() || work.bond.hollow; 2];
        for end in End::BOTH.into_iter().filter(|&end| slot.ends[end as usize]) {
            let edges = row.cells_at(slot.along.grown(-self.pattern().joint / 2)).map(|cell| cell.edges[end as usize]);
            let edge = edges.max_by_key(|edge| edge.tip(end) * end.outward())?;
            open_ends[end as usize] = edge.beyond == Beyond::Air;
            if edge.beyond == Beyond::Air && slot.ends != [true; 2] {
                along = along.shifted(edge.tip(end) - along.pick(end));
            }
            let joint = if edge.beyond == Beyond::Air { Length::ZERO } else { work.joint };
            *end.pick(&mut joints.from, &mut joints.to) = edge.tip(end) + joint * end.outward();
        }
        let [through, bedded] =
            [depth, bedded].map(|depth| depth.shifted(self.tier.through.from).shared(self.tier.through.grown(SLACK)));
        let bed = |up: Interval| Interval::new(up.from - work.bed(), up.to);
        let is_open = |other: Option<&Row>| work.bond.gap.is_some() || !other.is_some_and(|other| other.is_full(along, slack));
        let [below, above, next_but_one] = self.beside.map(|other| self.detail == Detail::Each && is_open(other));
        let mut piece = Piece {
            unit,
            position,
            cut: cut || through.size() < size(unit, position)[1] - SLACK,
            laid: true,
            band: Band { axis: self.panel.plan.axis, through: self.tier.through },
            body: Block([along, through, row.up]),
            mortar: Block([joints.joined(along), bedded, bed(row.up)]),
            tilt: 0,
            trims: Vec::new(),
            taper: None,
            open_ends,
            open_beds: [below, above],
            under_open_cells: next_but_one && unit.face_shell().is_some(),
            place: (slot.place, self.height),
        };
        if along.size() < work.least_rip() || through.size() < work.least_rip() {
            return None;
        }
        self.taper(&mut piece, slot.along);
        if !row.is_full(along, slack) {
            match row.cells_at(along).collect::<Vec<_>>()[..] {
                [] => return None,
                [cell] if cell.clear().grown(slack).covers(along) && cell.top_over(along) == cell.up.to => {
                    (piece.body.0[2], piece.mortar.0[2], piece.cut) = (cell.up, bed(cell.up), true);
                }
                _ => piece.trim_to(row.cells_at(along)),
            }
            piece.open_beds = [true; 2];
        }
        Some(piece)
    }

    /// Cuts a piece to the radii where its joints would close on the inside of a curve.
    fn taper(&self, piece: &mut Piece, slot: Interval) {
        let axis = piece.band.axis;
        let [along, through, _] = piece.body.0;
        let room = |face: Length| slot.size().scaled(1.0 - face.mm() / axis.radius_mm());
        if axis.is_arc() && room(through.from).min(room(through.to)) - along.size() < TIGHTEST_JOINT {
            (piece.taper, piece.cut) = (Some(slot), true);
        }
    }
}

fn wythes_in<'a>(
    course: &Course<'a>,
    slot: Slot,
    position: Position,
    depth: Interval,
    size: Length,
    visit: Visit<'_, 'a>,
) {
    let (work, count) = (course.work(), slot.times);
    for (body, mut bedded) in wythes(depth, size, work.collar) {
        if bedded.to == depth.to && depth.to < work.depth && !work.bond.hollow {
            bedded.to += work.collar;
        }
        if let Some(piece) = course.piece(&slot, position, (body, bedded)) {
            visit(piece, count);
        }
    }
}
