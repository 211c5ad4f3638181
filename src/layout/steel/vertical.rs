//! Vertical bars, each in a grouted cell that lines up through the courses.

use glam::{DVec2, DVec3};

use super::{Foot, Placing, SteelFault, Stuff, holds};
use crate::layout::aperture::Aperture;
use crate::layout::hole::HoleKind;
use crate::layout::laid::Laid;
use crate::layout::outline::Block;
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{End, Feature, Opening, Pilaster, VerticalBars};

/// The least grout between a bar and the unit.
pub(super) const CLEARANCE: Length = Length::millimetres(6);
/// How finely a bar is moved along to find a clear cell.
const NUDGE: Length = Length::millimetres(10);

/// Tells one cell from all others in the scene.
fn key(laid: &Laid, cell: &Block) -> [i64; 3] {
    laid.piece.to_world(cell.centre()).round().as_i64vec3().to_array()
}

/// The same for a unit that is grouted whole, as part of a beam. No cell is centred on its arris.
pub(super) fn beam_key(laid: &Laid) -> [i64; 3] {
    laid.piece.to_world(laid.piece.body.low()).round().as_i64vec3().to_array()
}

impl<'a> Placing<'a> {
    fn cell(&self) -> Length {
        self.work.pattern.stretcher / 2
    }

    pub(super) fn vertical_bars(&mut self, bars: &VerticalBars) {
        let (extent, cell) = (self.extent(), self.cell());
        self.open_ends = bars.open_ends;
        // A spacing is the most that is allowed, so one that is off the cells is rounded down.
        let pitch = cell * (bars.spacing + SLACK).steps(cell).max(1);
        if (pitch - bars.spacing).abs() > SLACK {
            self.fault(SteelFault::OffTheCells { cell });
        }
        for end in End::BOTH {
            if if self.wall.corners[end as usize].is_some() { bars.corners } else { bars.ends } {
                self.bar_beside(extent.pick(end), end.other());
            }
        }
        for feature in &self.wall.wall.features {
            match feature {
                Feature::Opening(opening) if bars.jambs && opening.jamb_bar.is_none() => self.jamb_bars(opening),
                Feature::MovementJoint(joint) if bars.joints && self.wall.section.is_parted(self.ply, joint) => {
                    let gap = Interval::new(joint.at, joint.at).grown(joint.width.unwrap_or(self.work.joint) / 2);
                    End::BOTH.into_iter().for_each(|side| self.bar_beside(gap.pick(side), side));
                }
                _ => {}
            }
        }
        let first = extent.from + (cell - self.work.joint) / 2;
        for wanted in (0..).map(|bar| first + pitch * bar).take_while(|&at| at < extent.to) {
            self.bar_within(Interval::new(wanted, wanted).grown(cell), wanted, Length::ZERO);
        }
    }

    pub(super) fn jamb_bars(&mut self, opening: &Opening) {
        let clear = Aperture::new(opening, &self.wall.section, self.ply, Length::ZERO).clear();
        End::BOTH.into_iter().for_each(|side| self.bar_beside(clear.pick(side), side));
    }

    /// One in each cell, of the wall and of what stands out of it.
    pub(super) fn pilaster_bars(&mut self, pilaster: &Pilaster) {
        let (cell, behind) = (self.cell(), self.work.unit.width + self.work.collar);
        self.top = pilaster.height.unwrap_or(self.top);
        let slot = Interval::new(pilaster.at, pilaster.at + pilaster.width);
        for wanted in
            (0..(slot.size() + self.work.joint * 2).steps(cell)).map(|index| slot.from + cell * index + cell / 2)
        {
            for back in [Length::ZERO, behind] {
                self.bar_within(Interval::new(wanted, wanted).grown(cell / 2).shared(slot), wanted, back);
            }
        }
    }

    /// In the first clear cell on one `side` of a face.
    fn bar_beside(&mut self, face: Length, side: End) {
        let wanted = face + (self.cell() - self.work.joint) / 2 * side.outward();
        if self.extent().contains(wanted) {
            self.bar_within(
                Interval::between(face + NUDGE * 4 * side.outward(), face + self.cell() * 2 * side.outward()),
                wanted,
                Length::ZERO,
            );
        }
    }

    /// As near to where it is `wanted` as a clear cell is, so far `back` from the middle of the ply.
    fn bar_within(&mut self, room: Interval, wanted: Length, back: Length) {
        let (wall, extent) = (self.wall, self.extent());
        let point =
            |along: Length| wall.axis.point(along.mm(), (wall.section.plies[self.ply].through.middle() + back).mm());
        let units = self.units_near(point(wanted), Interval::new(Length::ZERO, self.top).shifted(wall.wall.base));
        let nudges = (0..=room.size().steps(NUDGE)).flat_map(|step| [NUDGE * step, -NUDGE * step]);
        let mut places =
            nudges.map(|by| wanted + by).filter(|&at| extent.contains(at) && (room.from..=room.to).contains(&at));
        match places.find_map(|at| Some((at, point(at), self.cells_at(point(at), &units)?))) {
            Some((at, point, cells)) => self.stand_bar(at, point, &cells),
            None => self.fault(SteelFault::NoClearCell { at: wanted }),
        }
    }

    /// The cell round a point in each course that is there, from the bottom up. `None` if a web, a joint or a sleeve is
    /// in the way. An arch, or what was cut to it, stops a bar as an opening does.
    fn cells_at<'u>(&self, point: DVec2, units: &'u [Laid<'a>]) -> Option<Vec<(&'u Laid<'a>, Block)>> {
        let (margin, mut cells) = (self.size.diameter() / 2 + CLEARANCE, Vec::new());
        for laid in units.iter().filter(|laid| holds(laid, laid.piece.mortar, point, -margin)) {
            let piece = &laid.piece;
            let stops = piece.dressing.is_some()
                || piece.bites.iter().any(|bite| matches!(bite.kind, HoleKind::Passage | HoleKind::Ring));
            match piece.cells().into_iter().find(|&cell| holds(laid, cell, point, margin)) {
                Some(cell) => cells.extend((!cell.0[2].is_empty()).then_some((laid, cell))),
                None if stops => {}
                None => return None,
            }
        }
        let is_a_service = |feature: &Feature| match feature {
            Feature::Sleeve(sleeve) => {
                sleeve.rect().along.grown(margin).contains(Length::from_mm(self.wall.axis.locate(point).x))
            }
            _ => false,
        };
        // A wide sleeve leaves no unit at all to be in the way.
        let is_bitten = units.iter().flat_map(|laid| &laid.piece.bites).any(|bite| bite.kind == HoleKind::Service);
        cells.sort_by_key(|(_, cell)| cell.0[2]);
        (!is_bitten || !self.wall.wall.features.iter().any(is_a_service)).then_some(cells)
    }

    fn stand_bar(&mut self, along: Length, point: DVec2, cells: &[(&Laid, Block)]) {
        let base = self.wall.wall.base;
        let free: Vec<_> = cells.iter().filter(|(laid, cell)| !self.filled.contains(&key(laid, cell))).collect();
        // One cell between those of another bar is no place for a second.
        let runs = free.chunk_by(|(_, lower), (_, upper)| upper.0[2].from - lower.0[2].to <= SLACK);
        for run in runs.filter(|run| run.len() > 1 || free.len() == cells.len()) {
            let height: Length = run.iter().map(|(_, cell)| cell.0[2].size()).sum();
            let mut laps = self.splices(height);
            for &&(laid, block) in run {
                let up = block.0[2];
                let rect =
                    Rect { along: Interval::new(along, along).grown(self.size.diameter() / 2), up: up.shifted(-base) };
                self.add_bar(rect, [up.from, up.to].map(|z| point.extend(z.mm())), std::mem::take(&mut laps));
                self.grout_cell(laid, block, along);
            }
            if (run[0].1.0[2].from - base).abs() <= SLACK {
                let room =
                    run.iter().flat_map(|(_, cell)| [cell.0[0].size(), cell.0[1].size()]).min().unwrap_or_default();
                let aside = self.size.diameter().min((room - self.size.diameter()) / 2 - SLACK).max(Length::ZERO);
                let beside = point + self.wall.axis.direction_at(along.mm()).perp() * aside.mm();
                let (owner, ply, size) = (self.owner.clone(), self.ply, self.size);
                self.feet.push(Foot { owner, ply, size, along, point: DVec3::from((beside, base.mm())), height });
            }
        }
    }

    fn grout_cell(&mut self, laid: &Laid, block: Block, along: Length) {
        if self.filled.insert(key(laid, &block)) && !self.filled.contains(&beam_key(laid)) {
            let block = if self.open_ends { self.open_end(laid, block) } else { block };
            let along = Interval::new(along, along).grown(block.0[0].size() / 2);
            let rect = Rect { along, up: block.0[2].shifted(-self.wall.wall.base) };
            self.add(rect, Stuff::Grout { band: laid.piece.band, block, webs_mm3: 0 });
        }
    }

    /// Every cell that is still empty, between two heights over the wall's base.
    pub(super) fn grout_solid(&mut self, up: Interval) {
        let (wall, mut units) = (self.wall, Vec::new());
        wall.pieces(Rect { along: Interval::ALL, up }, |laid| units.extend((laid.ply == self.ply).then_some(laid)));
        for laid in &units {
            for cell in laid.piece.cells().into_iter().filter(|cell| !cell.0.iter().any(|side| side.is_empty())) {
                self.grout_cell(laid, cell, laid.along.middle() + cell.0[0].middle() - laid.piece.body.0[0].middle());
            }
        }
    }
}
