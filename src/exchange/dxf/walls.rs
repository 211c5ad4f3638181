//! Walls from one layer of a plan.

use glam::DVec2;

use super::gaps::{Stretch, bridged};
use super::read::{Plan, Stroke};
use crate::exchange::import::{Found, Source, SourceWall};
use crate::measure::{Axis, Length, Point, System, polygon};
use crate::scene::{Choice, Wall, choice, same_name, unknown};
use crate::words::global_id;

choice!(DrawingUnit { Metre: "m", Millimetre: "mm", Centimetre: "cm", Inch: "in", Foot: "ft" });
choice!(
    /// What a layer's lines are.
    Lines { Pairs: "pairs", Centres: "centres" }
);

/// How far apart a wall's faces can be, in millimetres.
const THICKNESSES: std::ops::RangeInclusive<f64> = 40.0..=750.0;
const MOST_LINES: usize = 20_000;

#[derive(Clone, PartialEq)]
pub struct Tracing {
    pub layer: String,
    pub unit: DrawingUnit,
    pub lines: Lines,
    pub height: Length,
    /// Of walls on centre lines.
    pub thickness: Length,
}

impl DrawingUnit {
    pub fn mm(self) -> f64 {
        [1000.0, 1.0, 10.0, 25.4, 304.8][self as usize]
    }

    pub fn system(self) -> System {
        if matches!(self, Self::Inch | Self::Foot) { System::Imperial } else { System::Metric }
    }
}

/// The centre line and the thickness of what lies between each line and the nearest one beside it.
fn pairs(lines: &[Axis]) -> Vec<(Axis, [f64; 2], f64)> {
    let mut all = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let beside = |other: &Axis| {
            let [from, middle, to] =
                [0.0, 0.5, 1.0].map(|share| line.locate(other.point(other.length.mm() * share, 0.0)));
            let shared = [from.x.min(to.x).max(0.0), from.x.max(to.x).min(line.length.mm())];
            let is_beside =
                (from.y - middle.y).abs().max((to.y - middle.y).abs()) < 3.0 && THICKNESSES.contains(&middle.y.abs());
            (is_beside
                && (from.x.min(to.x)..=from.x.max(to.x)).contains(&middle.x)
                && shared[1] - shared[0] > middle.y.abs() * 1.2)
                .then_some((*line, shared, middle.y))
        };
        all.extend(lines[index + 1..].iter().filter_map(beside));
    }
    all.sort_by_key(|own| (own.2.abs().round() as i64, (own.1[0] - own.1[1]) as i64));
    let mut kept: Vec<(Axis, [f64; 2], f64)> = Vec::new();
    for (line, along, apart) in all {
        let ends = along.map(|own| line.point(own, apart / 2.0));
        let middle = line.point(along[0].midpoint(along[1]), apart / 2.0);
        let mut is_new = true;
        for (other, run, thickness) in &mut kept {
            let ([from, to], off) =
                (ends.map(|at| other.locate(at)), (other.locate(middle).y - *thickness / 2.0).abs());
            let (shared, is_parallel) =
                (from.x.max(to.x).min(run[1]) - from.x.min(to.x).max(run[0]), (from.y - to.y).abs() < 3.0);
            // The halves of a ring have the same ends.
            if other.is_arc() && !(from.x.min(to.x)..=from.x.max(to.x)).contains(&other.locate(middle).x) {
                continue;
            }
            // The gap that a partition leaves in one face is bridged; and a room between two walls is no wall.
            if is_parallel
                && off < 3.0
                && (thickness.abs() - apart.abs()).abs() < 3.0
                && shared > if other.is_arc() { 3.0 } else { -450.0 }
            {
                (*run, is_new) = ([run[0].min(from.x.min(to.x)), run[1].max(from.x.max(to.x))], false);
            } else if is_parallel && off < (thickness.abs() + apart.abs()) / 2.0 + 3.0 && shared > 3.0 {
                is_new = false;
            }
        }
        kept.extend(is_new.then_some((line, along, apart)));
    }
    kept
}

impl Plan {
    fn strokes(&self, layer: &str) -> Result<&[Stroke], String> {
        let found = self.layers.iter().find(|own| same_name(own.0, layer));
        Ok(found.ok_or_else(|| unknown("layer", layer, self.layers.keys().map(String::as_str)))?.1)
    }

    /// Of one layer, from west to east and from south to north, in millimetres.
    pub fn size(&self, layer: &str, unit: DrawingUnit) -> DVec2 {
        let (low, high) = polygon::bounds(
            &self.strokes(layer).unwrap_or_default().iter().flat_map(|own| [own.from, own.to]).collect::<Vec<_>>(),
        );
        (high - low).max(DVec2::ZERO) * unit.mm()
    }

    pub fn stated_unit(&self) -> Option<DrawingUnit> {
        DrawingUnit::ALL.iter().zip([6, 4, 5, 1, 2]).find(|own| own.1 == self.stated_unit).map(|own| *own.0)
    }

    /// What is likeliest, where it is not given. The stated unit is doubted if no building would have that size.
    pub fn guess(&self, layer: Option<String>, unit: Option<DrawingUnit>) -> Tracing {
        let rank = |(name, all): &(&String, &Vec<Stroke>)| {
            (["wall", "wand", "mauer", "mur", "muur"].iter().any(|word| name.to_lowercase().contains(word)), all.len())
        };
        let layer = layer.or(self.layers.iter().max_by_key(rank).map(|own| own.0.clone())).unwrap_or_default();
        let is_likely = |unit: &DrawingUnit| (4e3..5e5).contains(&self.size(&layer, *unit).max_element());
        // How much of the drawing is pairs of lines as far apart as the faces of masonry.
        let likeness = |unit: DrawingUnit| {
            pairs(&self.axes(&layer, unit).unwrap_or_default())
                .iter()
                .filter(|own| own.2.abs() >= 75.0)
                .map(|own| own.1[1] - own.1[0])
                .sum::<f64>()
                / unit.mm()
        };
        let others = self.stated_unit().into_iter().chain(DrawingUnit::ALL.iter().copied().filter(is_likely));
        let likeliest = || {
            others.map(|own| (own, likeness(own))).reduce(|best, own| {
                if own.1 > best.1 * 1.5 || (best.1 == 0.0 && self.size(&layer, best.0).max_element() < 2e3) {
                    own
                } else {
                    best
                }
            })
        };
        let unit = unit
            .or(self.stated_unit().filter(is_likely))
            .or_else(|| likeliest().map(|own| own.0))
            .unwrap_or(DrawingUnit::Millimetre);
        let lines = self.axes(&layer, unit).unwrap_or_default();
        let is_paired = pairs(&lines).iter().map(|own| own.1[1] - own.1[0]).sum::<f64>() * 5.0
            > lines.iter().map(|own| own.length.mm()).sum();
        let [height, thickness] = if unit.system() == System::Imperial {
            [Length::inches(112), Length::INCH * 61 / 8]
        } else {
            [2800, 190].map(Length::millimetres)
        };
        Tracing { layer, unit, lines: if is_paired { Lines::Pairs } else { Lines::Centres }, height, thickness }
    }

    /// In millimetres. A plan whose `first` stroke is on a map's grid is brought back near the origin.
    fn scaled(own: &Stroke, first: &Stroke, unit: DrawingUnit) -> Stroke {
        let far = Some(first.from * unit.mm())
            .filter(|own| own.length() > 5e7)
            .map_or(DVec2::ZERO, |own| (own / 1e6).round() * 1e6);
        own.mapped(|at| at * unit.mm() - far)
    }

    fn axes(&self, layer: &str, unit: DrawingUnit) -> Result<Vec<Axis>, String> {
        let strokes = self.strokes(layer)?;
        if strokes.len() > MOST_LINES || self.size(layer, unit).max_element() > 1e8 {
            return Err(format!(
                "layer \"{layer}\" has more than {MOST_LINES} lines, or is over 100 km wide; choose another layer or unit"
            ));
        }
        let long = strokes
            .iter()
            .map(|own| Self::scaled(own, &strokes[0], unit))
            .filter(|own| own.from.distance(own.to) >= 20.0);
        Ok(long
            .map(|own| Axis::new(Point::from_mm(own.from), Point::from_mm(own.to), own.through.map(Point::from_mm)))
            .collect())
    }

    pub fn walls(&self, tracing: &Tracing) -> Result<Source, String> {
        let (lines, system) = (self.axes(&tracing.layer, tracing.unit)?, tracing.unit.system());
        let mut source = Source { is_a_plan: true, ..Source::new(&self.name, system) };
        let strips = match tracing.lines {
            Lines::Pairs => pairs(&lines),
            Lines::Centres => lines.iter().map(|own| (*own, [0.0, own.length.mm()], 0.0)).collect(),
        };
        let stretches = strips.into_iter().map(|(line, along, apart)| Stretch { line, along, apart, gaps: Vec::new() });
        let first = &self.strokes(&tracing.layer)?[0];
        let strokes = self.layers.values().flatten().map(|own| Self::scaled(own, first, tracing.unit));
        let stretches = bridged(stretches.collect(), strokes.collect(), tracing.thickness.mm());
        for (own, number) in stretches.iter().zip(1..) {
            let ((from, to, through), features, apart) =
                (own.centre_line(), own.openings(tracing.height, system), own.apart);
            let wall = Wall { from, to, through, height: tracing.height, features, ..Wall::default() };
            let thickness = if apart == 0.0 {
                tracing.thickness
            } else {
                Length::from_mm(apart.abs()).rounded_to(system.fine_step() / 4)
            };
            let guid = global_id(&self.name, &format!("{:.0} {:.0}", wall.from.mm(), wall.to.mm()));
            let found = Ok(Found::Measured {
                lengths: vec![(wall, thickness)],
                layers: Vec::new(),
                is_outside_right: None,
                volume_m3: None,
                notes: Vec::new(),
            });
            source.walls.push(SourceWall {
                name: format!("Wall {number}"),
                guid,
                kind: format!("{} wall", system.show(thickness)),
                found,
            });
        }
        let [width, depth] = self.size(&tracing.layer, tracing.unit).to_array().map(|own| system.show_run(own / 1e3));
        let stated = self
            .stated_unit()
            .filter(|own| *own != tracing.unit)
            .map(|own| format!(", though the file says {}", own.word()))
            .unwrap_or_default();
        source.report.note(
            "The plan",
            format!(
                "layer \"{}\" is read as {} in {}{stated}, which makes it {width} by {depth}",
                tracing.layer,
                tracing.lines.word(),
                tracing.unit.word()
            ),
        );
        let gaps: usize = stretches.iter().map(|own| own.gaps.len()).sum();
        if gaps > 0 {
            source.report.note(
                "Doors and windows",
                format!("{gaps} found, and given the usual heights, which a plan does not show"),
            );
        }
        Ok(source)
    }
}
