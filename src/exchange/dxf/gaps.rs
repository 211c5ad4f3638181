//! Joins walls across the gaps in which a door or a window is drawn.

use glam::DVec2;

use super::read::Stroke;
use crate::measure::{Axis, Length, Point, System};
use crate::scene::{Feature, Opening};

/// In millimetres.
const WIDTHS: std::ops::RangeInclusive<f64> = 400.0..=5000.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Door,
    Window,
}

/// A wall in plan. Its places are millimetres along `line` and to the left of that.
pub struct Stretch {
    pub line: Axis,
    pub along: [f64; 2],
    /// How far its other face is from the line, or zero if that is its centre.
    pub apart: f64,
    pub gaps: Vec<(Symbol, [f64; 2])>,
}

impl Stretch {
    pub fn point(&self, along: f64) -> DVec2 {
        self.line.point(along, self.apart / 2.0)
    }

    /// From its centre line.
    fn locate(&self, point: DVec2) -> DVec2 {
        self.line.locate(point) - DVec2::Y * self.apart / 2.0
    }

    /// A door is the swing of its leaf, and a window is a line in the wall. `strokes` are sorted from west to east.
    fn symbol_in(&self, [from, to]: [f64; 2], half: f64, strokes: &[Stroke]) -> Option<Symbol> {
        let (width, middle) = (to - from, self.point(from.midpoint(to)));
        let [first, last] =
            [-2.0, 2.0].map(|side| strokes.partition_point(|own| own.from.x < middle.x + side * (width + half)));
        let symbol = |own: &Stroke| {
            let ends = [own.from, own.to].map(|at| self.locate(at));
            let is_in_the_gap =
                |at: &DVec2, off: f64| (from - 100.0..to + 100.0).contains(&at.x) && at.y.abs() < half + off;
            let way = (ends[1] - ends[0]).abs();
            match own.through {
                Some(_) => (ends.iter().all(|at| is_in_the_gap(at, width * 1.1))
                    && ends.iter().any(|at| is_in_the_gap(at, 80.0))
                    && way.y > width * 0.2)
                    .then_some(Symbol::Door),
                None => (ends.iter().all(|at| is_in_the_gap(at, 3.0)) && way.x > width * 0.4 && way.y < 3.0)
                    .then_some(Symbol::Window),
            }
        };
        strokes[first..last].iter().filter_map(symbol).min_by_key(|own| *own as u8)
    }

    /// A plan gives no heights, so they are the usual ones.
    pub fn openings(&self, height: Length, system: System) -> Vec<Feature> {
        let [sill, head] = if system == System::Imperial {
            [32, 88].map(Length::inches)
        } else {
            [900, 2100].map(Length::millimetres)
        };
        let opening = |&(symbol, [from, to]): &(Symbol, [f64; 2])| {
            let (name, bottom) =
                if symbol == Symbol::Door { ("Door", Length::ZERO) } else { ("Window", sill.min(height / 2)) };
            let [at, width] = [from - self.along[0], to - from].map(Length::from_mm);
            Feature::Opening(Opening {
                name: name.into(),
                at,
                bottom,
                width,
                height: head.min(height) - bottom,
                ..Opening::default()
            })
        };
        self.gaps.iter().map(opening).collect()
    }

    pub fn centre_line(&self) -> (Point, Point, Option<Point>) {
        let [from, to, middle] = [self.along[0], self.along[1], self.along[0].midpoint(self.along[1])]
            .map(|own| Point::from_mm(self.point(own)));
        (from, to, self.line.is_arc().then_some(middle))
    }
}

/// `strokes` are those of every layer, in millimetres. `thickness` is that of walls on centre lines.
pub fn bridged(all: Vec<Stretch>, mut strokes: Vec<Stroke>, thickness: f64) -> Vec<Stretch> {
    strokes.sort_by(|one, other| one.from.x.total_cmp(&other.from.x));
    let (mut left, mut done) = (std::collections::VecDeque::from(all), Vec::new());
    while let Some(mut own) = left.pop_front() {
        let half = if own.apart == 0.0 { thickness } else { own.apart.abs() } / 2.0;
        for end in [0, 1].into_iter().filter(|_| !own.line.is_arc()).collect::<Vec<_>>() {
            loop {
                let in_line = |(index, other): (usize, &Stretch)| {
                    let [from, to] = other.along.map(|at| own.locate(other.point(at)));
                    let along = [from.x.min(to.x), from.x.max(to.x)];
                    let gap = if end == 0 { [along[1], own.along[0]] } else { [own.along[1], along[0]] };
                    let is_alike = !other.line.is_arc()
                        && from.y.abs().max(to.y.abs()).max((other.apart.abs() - own.apart.abs()).abs()) < 3.0;
                    (is_alike && WIDTHS.contains(&(gap[1] - gap[0]))).then_some((index, along, gap))
                };
                let nearest =
                    left.iter().enumerate().filter_map(in_line).min_by_key(|(.., gap)| (gap[1] - gap[0]) as i64);
                let Some(((index, along, gap), symbol)) =
                    nearest.and_then(|next| Some((next, own.symbol_in(next.2, half, &strokes)?)))
                else {
                    break;
                };
                left.remove(index);
                own.along[end] = along[end];
                own.gaps.push((symbol, gap));
            }
        }
        own.gaps.sort_by(|one, other| one.1[0].total_cmp(&other.1[0]));
        done.push(own);
    }
    done
}
