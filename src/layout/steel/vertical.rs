//! Vertical bars, each in a grouted cell that lines up through the courses.

use std::collections::HashSet;

use glam::DVec2;

use super::{Placing, SteelFault, Stuff, holds};
use crate::layout::outline::Block;
use crate::layout::wall::Laid;
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length, Rect};

/// The least grout between a bar and the unit.
const CLEARANCE: Length = Length::millimetres(6);
/// How finely a bar is moved along to find a clear cell.
const NUDGE: Length = Length::millimetres(10);

/// Where bars already stand, to the nearest decimetre.
type Taken = HashSet<[i64; 3]>;

impl<'a> Placing<'a> {
    pub(super) fn vertical_bars(&mut self, spacing: Length, taken: &mut Taken) {
        let Some(work) = self.work() else { return };
        let (extent, cell) = (self.extent(), work.pattern.stretcher / 2);
        // A spacing is the most that is allowed, so one that is off the cells is rounded down.
        let pitch = cell * (spacing + SLACK).steps(cell).max(1);
        if (pitch - spacing).abs() > SLACK {
            self.fault(SteelFault::OffTheCells { cell });
        }
        let first = extent.from + (cell - work.joint) / 2;
        for wanted in (0..).map(|bar| first + pitch * bar).take_while(|&at| at < extent.to) {
            let units = self.units_near(self.point(wanted), self.wall.module.face.up.shifted(self.wall.wall.base));
            let nudges = (0..=cell.steps(NUDGE)).flat_map(|step| [NUDGE * step, -NUDGE * step]);
            let mut places = nudges.map(|by| wanted + by).filter(|&at| extent.contains(at));
            match places.find_map(|at| Some((at, self.cells_at(at, &units)?))) {
                Some((at, cells)) => self.stand_bar(at, &cells, taken),
                None => self.fault(SteelFault::NoClearCell { at: wanted }),
            }
        }
    }

    fn point(&self, along: Length) -> DVec2 {
        self.wall.axis.point(along.mm(), self.wall.section.plies[self.ply].through.middle().mm())
    }

    /// The cell round a place in each course that is there, from the bottom up. `None` if a web or a joint is in the way.
    fn cells_at<'u>(&self, along: Length, units: &'u [Laid<'a>]) -> Option<Vec<(&'u Laid<'a>, Block)>> {
        let (point, margin) = (self.point(along), self.size.diameter() / 2 + CLEARANCE);
        let cell = |laid: &'u Laid<'a>| {
            Some((laid, laid.piece.cells().into_iter().find(|&cell| holds(laid, cell, point, margin))?))
        };
        let mut cells: Vec<_> = units
            .iter()
            .filter(|laid| holds(laid, laid.piece.mortar, point, -margin))
            .map(cell)
            .collect::<Option<_>>()?;
        cells.retain(|(_, cell)| !cell.0[2].is_empty());
        cells.sort_by_key(|(_, cell)| cell.0[2]);
        Some(cells)
    }

    fn stand_bar(&mut self, along: Length, cells: &[(&Laid, Block)], taken: &mut Taken) {
        let (point, base) = (self.point(along), self.wall.wall.base);
        let key = |cell: &Block| (point.extend(cell.centre().z) / 100.0 + 0.37).floor().as_i64vec3().to_array();
        let free: Vec<_> = cells.iter().filter(|(_, cell)| taken.insert(key(cell))).collect();
        for run in free.chunk_by(|(_, lower), (_, upper)| upper.0[2].from - lower.0[2].to <= SLACK) {
            let mut laps = self.splices(run.iter().map(|(_, cell)| cell.0[2].size()).sum());
            for &&(laid, block) in run {
                let up = block.0[2];
                let rect =
                    |width: Length| Rect { along: Interval::new(along, along).grown(width / 2), up: up.shifted(-base) };
                self.add_bar(
                    rect(self.size.diameter()),
                    [up.from, up.to].map(|z| point.extend(z.mm())),
                    std::mem::take(&mut laps),
                );
                // A bond beam is grouted already.
                if laid.piece.unit.web_height.is_none() {
                    self.add(rect(block.0[0].size()), Stuff::Grout { band: laid.piece.band, block, webs_mm3: 0 });
                }
            }
        }
    }
}
