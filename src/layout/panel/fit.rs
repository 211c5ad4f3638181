//! Fits one unit into its slot: whole if it can be, and otherwise cut to length, height and shape.

use super::Detail;
use super::fill::{Course, Slot};
use super::piece::{Piece, TIGHTEST_JOINT};
use super::row::Row;
use crate::layout::outline::{Band, Beyond, Block};
use crate::layout::work::{SLACK, size};
use crate::measure::{Interval, Length};
use crate::mud::Unit;
use crate::scene::{End, Position};

impl<'a> Course<'a> {
    /// The unit for a slot, its stretch along the wall, and whether it is cut to that.
    fn stock(&self, slot: &Slot, position: Position) -> (&'a Unit, Interval, bool) {
        let (work, pattern, width) = (self.work(), self.pattern(), slot.along.size());
        let nominal =
            if position == work.bond.position { pattern.stretcher } else { pattern.header.unwrap_or_default() };
        let is_half = pattern.fills(width, pattern.stretcher / 2)
            && (position == Position::Stretcher || work.depth < work.unit.length - SLACK);
        let Some(unit) = work.half.as_ref().filter(|_| is_half).or(pattern.fills(width, nominal).then_some(&work.unit))
        else {
            let along = slot.along.grown(-pattern.joint / 2);
            return (&work.unit, if work.bond.gap.is_some() { self.closing_gaps(slot, along) } else { along }, true);
        };
        let length = size(unit, position)[0];
        (unit, Interval::new(Length::ZERO, length).shifted(slot.along.middle() - length / 2), false)
    }

    /// A cut piece in a screen reaches into the gaps beside it, so that ends are solid and the next course has a bearing.
    fn closing_gaps(&self, slot: &Slot, along: Interval) -> Interval {
        let (work, pattern) = (self.work(), self.pattern());
        let [before, after] = End::BOTH.map(|end| {
            let beside = slot.line.slot_at(slot.along.pick(end) + SLACK * end.outward()).size();
            let shared = if pattern.fills(beside, pattern.stretcher) { 1 } else { 2 };
            if slot.ends[end as usize] { Length::ZERO } else { (pattern.joint - work.joint) / shared }
        });
        let spare = size(&work.unit, work.bond.position)[0] - along.size();
        let share = spare.ratio((before + after).max(spare).max(SLACK));
        Interval::new(along.from - before.scaled(share), along.to + after.scaled(share))
    }

    /// `depth` is the unit's from the face, and `bedded` that of its mortar.
    pub(super) fn piece(
        &self,
        slot: &Slot,
        position: Position,
        (depth, bedded): (Interval, Interval),
    ) -> Option<Piece<'a>> {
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
        let is_open =
            |other: Option<&Row>| work.bond.gap.is_some() || !other.is_some_and(|other| other.is_full(along, slack));
        let [below, above, next_but_one] = self.beside.map(|other| self.detail != Detail::Counted && is_open(other));
        let mut piece = Piece {
            cut: cut || through.size() < size(unit, position)[1] - SLACK,
            mortar: Block([joints.joined(along), bedded, bed(row.up)]),
            open_ends,
            open_beds: [below, above],
            under_open_cells: next_but_one && unit.face_shell().is_some(),
            place: (slot.place, self.height),
            ..Piece::whole(
                unit,
                position,
                Band { axis: self.panel.plan.axis, through: self.tier.through },
                Block([along, through, row.up]),
            )
        };
        if along.size() < work.least_rip() || through.size() < work.least_rip() {
            return None;
        }
        self.taper(&mut piece, slot);
        if !row.is_full(along, slack) {
            match row.cells_at(along).collect::<Vec<_>>()[..] {
                [] => return None,
                [cell] if cell.clear().grown(slack).covers(along) && cell.top_over(along) == cell.up.to => {
                    (piece.body.0[2], piece.mortar.0[2], piece.cut) = (cell.up, bed(cell.up), true);
                }
                _ => piece.trim_to(row.cells_at(along)),
            }
            for cell in row.cells_at(along) {
                piece.open_beds[0] |= cell.up.from > row.up.from;
                piece.open_beds[1] |= cell.top_over(along) < row.up.to;
            }
        }
        Some(piece)
    }

    /// Cuts a piece to the radii where its joints would close on the inside of a curve.
    fn taper(&self, piece: &mut Piece, &Slot { along: slot, ends, .. }: &Slot) {
        let axis = piece.band.axis;
        let [along, through, _] = piece.body.0;
        let room = |face: Length| slot.size().scaled(1.0 - face.mm() / axis.radius_mm());
        if axis.is_arc() && room(through.from).min(room(through.to)) - along.size() < TIGHTEST_JOINT {
            // At an end there is no neighbour's half of the joint to count on.
            let [from, to] =
                End::BOTH.map(|end| if ends[end as usize] { along.grown(TIGHTEST_JOINT / 2) } else { slot }.pick(end));
            (piece.taper, piece.cut) = (Some(Interval::new(from, to)), true);
        }
    }
}
