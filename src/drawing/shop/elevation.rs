//! One leaf of a wall from outside, with every unit.

use std::collections::{BTreeMap, BTreeSet};

use glam::DVec2;

use super::font::width_of;
use super::sheet::{Anchor, Paper, Pen, Sheet, scale_for};
use super::{Pending, pale};
use crate::analysis::{Cut, Job};
use crate::drawing;
use crate::layout::{Laid, SmartGrid, WallLayout, drawn_outline};
use crate::measure::{Interval, Length, Rect, polygon};
use crate::scene::{Colour, Feature};

const CUT: Colour = Colour([0xff, 0xdf, 0x70]);
const GROUTED: Colour = Colour([0xc4, 0xcc, 0xd6]);
/// Left of, under, right of and over the wall.
const BESIDE: [f64; 4] = [16.0, 30.0, 34.0, 10.0];
/// A course is drawn at least this high, if need be on several sheets, so that the marks of cuts can be read.
const LEAST_COURSE: f64 = 2.6;
const MARK_SIZES: [f64; 5] = [3.0, 2.5, 2.1, 1.8, 1.5];

struct View<'a> {
    job: &'a Job,
    wall: &'a WallLayout,
    grid: &'a SmartGrid,
    sheet: Sheet,
    /// What of the wall's face is on this sheet.
    along: Interval,
    /// Where the wall's own origin is on the paper, and how many times smaller it is drawn.
    origin: DVec2,
    ratio: f64,
}

/// Each is drawn only when it is called for.
pub fn sheets<'a>(
    job: &'a Job,
    (number, wall): (usize, &'a WallLayout),
    grid: &'a SmartGrid,
    cuts: &'a BTreeMap<&Cut, usize>,
    paper: Paper,
) -> Vec<Pending<'a>> {
    let ((low, high), key_width) = (paper.room(), (paper.size().x * 0.2).min(125.0));
    // At an inside corner, quoins reach past the wall's line.
    let past = wall.corners.map(|own| {
        own.and_then(|own| job.layout.wall(own.wall)).map_or(Length::ZERO, |other| other.section.through.to)
    });
    let all = wall
        .fittings
        .parts
        .iter()
        .map(|part| part.rect)
        .fold(Rect { along: Interval::new(-past[0], grid.face.along.to + past[1]), ..grid.face }, Rect::joined);
    let (extent, room) = (
        DVec2::new(all.along.size().mm() + 500.0, all.up.size().mm()),
        high - low - DVec2::new(BESIDE[0] + BESIDE[2] + key_width, BESIDE[1] + BESIDE[3]),
    );
    let (ratio, scale) = scale_for(
        extent.with_x(extent.x.min(room.x * (grid.gauge.top_of(1).mm() / LEAST_COURSE / 1.34).max(extent.y / room.y))),
        room,
        job.system,
    );
    let count = ((extent.x - 500.0) / (room.x * ratio - 500.0).max(room.x)).ceil().max(1.0) as i64;
    let sheet = move |part: i64| {
        let [from, to] = [part, part + 1].map(|own| all.along.from + all.along.size() * own / count);
        let of = if count > 1 { format!(", part {} of {count}", part + 1) } else { String::new() };
        let sheet = Sheet::new(
            paper,
            format!("Wall {number}, {}: {} from outside{of}", wall.wall.name, grid.layer_name),
            &scale,
        );
        let origin = low + DVec2::new(BESIDE[0], BESIDE[1]) + room / 2.0
            - DVec2::new((from + to).mm() / 2.0, all.up.middle().mm()) / ratio;
        let mut view = View { job, wall, grid, sheet, along: Interval::new(from, to), origin, ratio };
        let area = Rect { along: view.along, ..all }.unbounded(all);
        view.masonry(area);
        view.steel_and_openings();
        view.dimensions(all.up.from);
        let used = view.mark_cuts(area, cuts);
        view.key(DVec2::new(high.x - key_width + 4.0, high.y - 2.0), (key_width - 4.0, low.y), &used);
        view.sheet
    };
    (0..count).zip(std::iter::repeat(sheet)).map(|(part, sheet)| -> Pending { Box::new(move || sheet(part)) }).collect()
}

impl View<'_> {
    fn at(&self, along: Length, up: Length) -> DVec2 {
        self.origin + DVec2::new(along.mm(), up.mm()) / self.ratio
    }

    /// Cut off a unit's length past the edges of this sheet's stretch.
    fn shape(&mut self, outline: &[DVec2], fill: Option<Colour>, pen: Pen) {
        let Interval { from, to } = self.along.grown(Length::millimetres(250));
        let outline = polygon::left_of(
            &polygon::left_of(outline, DVec2::X * from.mm(), DVec2::NEG_Y),
            DVec2::X * to.mm(),
            DVec2::Y,
        );
        self.sheet.shape(outline.into_iter().map(|at| self.origin + at / self.ratio), fill, pen);
    }

    fn masonry(&mut self, area: Rect) {
        let (wall, layer) = (self.wall, self.grid.layer);
        let ends = [self.grid.face.along.from, self.grid.face.along.to]
            .into_iter()
            .zip(wall.corners)
            .filter_map(|(along, own)| Some((own?.wall, along)));
        for (other, along) in ends.chain(wall.abutting.iter().copied()).filter(|own| area.along.contains(own.1)) {
            let quoins = self
                .job
                .layout
                .wall(other)
                .map(|other| drawing::quoins(wall, layer, other, along, |_| Colour([0xff; 3])))
                .unwrap_or_default();
            quoins.units.iter().for_each(|own| self.shape(&own.outline, None, Pen::Units));
        }
        let grout: Vec<Rect> = wall
            .steel
            .members
            .iter()
            .filter(|own| own.bar().is_none() && wall.section.plies[own.ply].layer == layer)
            .map(|own| own.rect)
            .collect();
        let colour = |laid: &Laid| if laid.piece.cut { CUT } else { pale(laid.shown_colour()) };
        let (units, grout) = (drawing::elevation(wall, layer, area, colour).units, Rect::merged(grout));
        for own in units {
            self.shape(&own.outline, Some(own.fill), if own.fill == CUT { Pen::Cuts } else { Pen::Units });
            // Grout is shown unit by unit, so that the joints and the yellow of cuts still show.
            let inner = polygon::inset(&own.outline, 0.6 * self.ratio);
            for cell in grout.iter().map(|rect| polygon::shared(&inner, &rect.outline())) {
                if polygon::area(&cell).abs() > self.ratio.powi(2) {
                    self.shape(&cell, Some(GROUTED), Pen::Grout);
                }
            }
        }
    }

    /// Gives the cuts that it shows, each with its mark and its number. A mark that its piece has no room for is flagged.
    fn mark_cuts(&mut self, area: Rect, cuts: &BTreeMap<&Cut, usize>) -> BTreeMap<usize, (Cut, i64)> {
        let (wall, mut used) = (self.wall, BTreeMap::new());
        let (front, mut crowded, mut boxes) = (wall.section.front_ply(self.grid.layer), Vec::new(), Vec::new());
        wall.pieces(area, |laid| {
            let cut = (laid.piece.cut && Some(laid.ply) == front && laid.is_facing())
                .then(|| Cut::of(&laid.piece, laid.colour));
            let Some((mark, cut)) = cut.and_then(|cut| Some((*cuts.get(&cut)?, cut))) else { return };
            used.entry(mark).or_insert((cut, 0)).1 += 1;
            let faces = drawing::face_of(wall, &laid, CUT).into_iter().map(|own| own.outline);
            let Some(face) = faces.max_by(|one, other| polygon::area(one).abs().total_cmp(&polygon::area(other).abs()))
            else {
                return;
            };
            let face: Vec<_> = face.into_iter().map(|at| self.origin + at / self.ratio).collect();
            let (at, text) = (face.iter().sum::<DVec2>() / face.len() as f64, mark.to_string());
            let fits = |size: &f64| {
                let half = DVec2::new(width_of(&text, *size) / 2.0 + 0.1, size * 0.36);
                let corners = polygon::rectangle(at - half, at + half);
                corners.iter().all(|&corner| polygon::contains(&face, corner)) && self.sheet.is_free(at, half)
            };
            match MARK_SIZES.into_iter().find(fits) {
                Some(size) => self.sheet.text(at, size, Anchor::Middle, &text),
                None => crowded.push((at, text)),
            }
            boxes.push(polygon::bounds(&face));
        });
        let (left, right) = (self.at(self.along.from, Length::ZERO).x, self.at(self.along.to, Length::ZERO).x);
        for (point, text) in crowded {
            self.sheet.flag(point, MARK_SIZES[2], &text, |at, half| {
                (left - 8.0..right + 8.0).contains(&at.x)
                    && boxes.iter().all(|own| (at - half).cmpge(own.1).any() || (at + half).cmple(own.0).any())
            });
        }
        used
    }

    fn steel_and_openings(&mut self) {
        let (wall, mut bars) = (self.wall, BTreeMap::<_, Vec<Interval>>::new());
        for Rect { along, up } in wall
            .steel
            .members
            .iter()
            .filter(|own| own.bar().is_some() && wall.section.plies[own.ply].layer == self.grid.layer)
            .map(|own| own.rect)
        {
            let is_upright = up.size() > along.size();
            let (across, run) = if is_upright { (along, up) } else { (up, along.shared(self.along)) };
            bars.entry((is_upright, across.middle())).or_default().extend((along.overlaps(self.along)).then_some(run));
        }
        for ((is_upright, at), runs) in bars {
            for run in Interval::merged(runs, Length::INCH) {
                self.sheet.line(
                    [run.from, run.to].map(|end| if is_upright { self.at(at, end) } else { self.at(end, at) }),
                    Pen::Steel,
                );
            }
        }
        let ply = wall.section.front_ply(self.grid.layer).unwrap_or_default();
        for feature in &wall.wall.features {
            let Some(rect) = feature.rect(self.grid.face).filter(|rect| self.along.contains(rect.along.middle()))
            else {
                continue;
            };
            let (middle, room) =
                (self.at(rect.along.middle(), rect.up.middle()), rect.along.size().mm() / self.ratio * 0.8);
            match feature {
                Feature::Opening(opening) => {
                    self.shape(&drawn_outline(opening), None, Pen::Parts);
                    self.sheet.fitted_text(middle + DVec2::Y * 2.4, (3.6, room), Anchor::Middle, &opening.name);
                    self.sheet.fitted_text(
                        middle - DVec2::Y * 2.2,
                        (2.8, room),
                        Anchor::Middle,
                        &format!("{} × {}", self.job.show(opening.width), self.job.show(opening.height)),
                    );
                }
                Feature::MovementJoint(joint) if wall.section.is_parted(ply, joint) => {
                    let top = self.at(joint.at, wall.wall.heights_over(rect.along).to);
                    self.sheet.line([self.at(joint.at, Length::ZERO), top + DVec2::Y * 5.0], Pen::Joints);
                }
                _ => {}
            }
        }
    }

    /// `foot` is the bottom of whatever is under the wall.
    fn dimensions(&mut self, foot: Length) {
        let (face, gauge) = (self.grid.face, self.grid.gauge);
        let (shown, step) =
            (face.along.shared(self.along), (2.7 * self.ratio / gauge.top_of(1).mm()).ceil().max(1.0) as usize);
        for course in (0..=gauge.courses_in(face.up.to - Length::INCH)).step_by(step) {
            self.sheet.text(
                self.at(self.along.from - Length::millimetres(250), gauge.course(course).middle()) - DVec2::X * 2.0,
                2.4,
                Anchor::End,
                &course.to_string(),
            );
        }
        let is_dimensioned = |own: &&Feature| {
            matches!(own, Feature::Opening(_) | Feature::MovementJoint(_) | Feature::Pilaster(_) | Feature::Sleeve(_))
        };
        let rects: Vec<Rect> = self
            .wall
            .wall
            .features
            .iter()
            .filter(is_dimensioned)
            .filter_map(|own| own.rect(face))
            .filter(|own| own.along.grown(Length::INCH).overlaps(shown))
            .collect();
        let stops = |side: fn(&Rect) -> Interval, within: Interval| {
            let all: BTreeSet<Length> = rects
                .iter()
                .map(side)
                .chain([within])
                .flat_map(|own| [own.from, own.to])
                .filter(|own| (within.from..=within.to).contains(own))
                .collect();
            Vec::from_iter(all)
        };
        let tops = self.wall.wall.profile().into_iter().map(|own| own.1);
        let heights = Vec::from_iter(BTreeSet::from_iter(stops(|own| own.up, face.up).into_iter().chain(tops)));
        let chains =
            [(stops(|own| own.along, shown), Some(10.0)), (vec![shown.from, shown.to], Some(24.0)), (heights, None)];
        for (stops, under) in chains.into_iter().filter(|own| own.0.len() > 2 || own.1 != Some(10.0)) {
            let place = |&own: &Length| {
                under.map_or(self.at(self.along.to + Length::millimetres(250), own) + DVec2::X * 5.0, |by| {
                    self.at(own, foot) - DVec2::Y * by
                })
            };
            let figures: Vec<_> = stops.windows(2).map(|pair| self.job.show(pair[1] - pair[0])).collect();
            self.sheet.dimensions(&stops.iter().map(place).collect::<Vec<_>>(), &figures);
        }
    }

    /// Down from `corner`, within a width and over a floor.
    fn key(&mut self, corner: DVec2, (width, floor): (f64, f64), used: &BTreeMap<usize, (Cut, i64)>) {
        let (wall, mut at) = (self.wall, corner);
        let layer =
            wall.section.plies.iter().find(|ply| ply.layer == self.grid.layer).and_then(|ply| ply.masonry.as_ref());
        let mut lines: Vec<(f64, String)> = vec![(4.0, "Notes".into())];
        lines.extend(layer.map(|(own, work)| {
            (2.8, format!("{} in {} bond, with {} joints", work.unit.name, own.bond, self.job.show(work.joint)))
        }));
        lines.push((
            2.8,
            format!(
                "{} in {}, numbered from 0; base at {}",
                crate::words::counted(self.grid.gauge.courses as usize, "course"),
                self.job.show(self.grid.gauge.height),
                self.job.show(wall.wall.base)
            ),
        ));
        let to = if wall.wall.measured == crate::scene::Measured::Nominal {
            "the centres of joints"
        } else {
            "the faces of units"
        };
        lines.push((2.8, format!("Lengths run on the wall's outer face, to {to}")));
        lines.extend(
            ["Yellow: cut, with its mark. White: another wall's unit", "Grey: grout. Red: bars. Blue: movement joint"]
                .map(|own| (2.8, own.into())),
        );
        let bars = wall
            .steel
            .members
            .iter()
            .filter(|own| wall.section.plies[own.ply].layer == self.grid.layer)
            .filter_map(|own| Some((own.owner.title(), own.bar()?.0)));
        lines.extend(
            BTreeSet::from_iter(bars)
                .into_iter()
                .map(|(owner, size)| (2.8, format!("{owner}: {size} bars, lapped {}", self.job.show(size.lap())))),
        );
        lines.extend((!used.is_empty()).then(|| (4.0, "Cuts: mark, pieces, unit, length × height".into())));
        let cut = |(mark, (own, count)): (&usize, &(Cut, i64))| {
            (
                2.6,
                format!(
                    "C{mark}:  {count} of {},  {} × {}{}",
                    own.unit,
                    self.job.show(own.size[0]),
                    self.job.show(own.size[2]),
                    if own.is_shaped { ", shaped" } else { "" }
                ),
            )
        };
        for (size, text) in lines.into_iter().chain(used.iter().map(cut)) {
            at.y -= if size > 3.0 { 7.0 } else { size * 1.45 };
            let is_last = at.y < floor + 8.0;
            self.sheet.fitted_text(
                at,
                (size, width),
                Anchor::Start,
                if is_last { "The rest are in the cut list" } else { &text },
            );
            if is_last {
                return;
            }
            at.y -= if size > 3.0 { 1.5 } else { 0.0 };
        }
    }
}
