//! The studs and plates of a framed backup.

use glam::DVec2;

use super::Fitter;
use crate::layout::outline::{Beyond, Block, Cell};
use crate::layout::part::{Amount, Form, Maker, PartKind};
use crate::layout::slab::Slab;
use crate::measure::{Interval, Length, Plane, Solid};
use crate::scene::{End, Layer, RegionKey};

const FACE: Length = Length::millimetres(38);
const HEADER: Length = Length::millimetres(184);

impl Fitter<'_> {
    pub(super) fn studs(&mut self) {
        for sheet in &self.wall.sheets {
            let Layer::Studs(studs) = &self.section().layers[sheet.layer] else { continue };
            let maker = Maker { owner: RegionKey::Wall, layer: sheet.layer, base: self.base() };
            let item = format!(
                "{} × {}",
                self.show(self.section().facing_work().usual(Length::INCH * 3 / 2, FACE)),
                self.show(studs.thickness)
            );
            for cell in &sheet.slab.cells {
                for (metres, solids) in self.framing(&sheet.slab, cell, studs.spacing) {
                    let part =
                        maker.part(PartKind::Stud, &item, Amount::Metres(metres), solids.into_iter().map(Form::Solid));
                    // Against a curve, the end of a frame is not cut to the straight units that it meets.
                    let by_a_curve = self.near.iter().any(|other| other.axis.is_arc());
                    self.add(part.filter(|part| !by_a_curve || !self.hits_a_unit(part)));
                }
            }
        }
    }

    /// A cell's plates or header, and a stud at its ends and at each spacing from the wall's start.
    fn framing(&self, slab: &Slab, cell: &Cell, spacing: Length) -> Vec<(f64, Vec<Solid>)> {
        let (stretch, through, along) =
            (slab.band.axis.length.ratio(self.wall.axis.length), slab.band.through, cell.along());
        let behind = self.wall.axis.locate(slab.band.axis.point(0.0, 0.0)).y;
        let top = |at: Length| DVec2::new(at.mm(), (cell.top_over(Interval::new(at, at)) - FACE).mm());
        let under_plate = Plane::of_side(top(along.to), top(along.from));
        let is_over_an_opening = cell.up.from > self.base() + FACE;
        let sole = cell.up.from + if is_over_an_opening { HEADER } else { FACE };
        let (pitch, clear) = (spacing.scaled(stretch), cell.clear());
        let grid = (clear.from.steps(pitch)..=clear.to.steps(pitch))
            .map(|stud| Interval::new(-FACE / 2, FACE / 2).shifted(pitch * stud));
        let ends = End::BOTH.into_iter().filter(|&end| cell.edges[end as usize].beyond != Beyond::Seam);
        let ends: Vec<Interval> =
            ends.map(|end| Interval::between(clear.pick(end), clear.pick(end) - FACE * end.outward())).collect();
        let grid: Vec<Interval> =
            grid.filter(|stud| clear.covers(*stud) && !ends.iter().any(|end| end.overlaps(*stud))).collect();
        let stud = |along: &Interval| {
            Block([*along, through, Interval { from: sole, ..cell.up }]).solid().cut_by(&[under_plate])
        };
        let whole = Block([along, through, cell.up]);
        let sole = Block([along, through, Interval::new(cell.up.from, sole)]).solid().cut_by(&[under_plate]);
        let members = ends.iter().chain(&grid).map(stud).chain([sole, whole.solid().cut_by(&[under_plate.flipped()])]);
        let finished = |member: Solid| {
            let mut solids = slab.pierced(vec![member.cut_by(&cell.planes(through))]);
            solids.retain(|solid| !solid.is_empty());
            let metres = solids.iter().map(Solid::volume_mm3).sum::<f64>() / FACE.mm() / through.size().mm() / 1e3;
            (
                metres,
                solids
                    .into_iter()
                    .map(|solid| solid.mapped(|at| at.with_x(at.x / stretch).with_y(at.y + behind)))
                    .collect(),
            )
        };
        members.map(finished).collect()
    }
}
