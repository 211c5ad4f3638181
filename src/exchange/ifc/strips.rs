//! Finds the straight or curved strips that a wall's body covers in plan.

use glam::{DVec2, DVec3};

use super::arcs;
use super::shape::{Shape, Spans, bounds, common, merged};
use crate::measure::{Axis, Length, Point};

const MOST_STRIPS: usize = 200;
const IN_PLAN: DVec3 = DVec3::new(1.0, 1.0, 0.0);
/// Leaves that are further apart are two walls, in millimetres.
const MOST_CAVITY: f64 = 200.0;
/// Odd shares, so that no probe runs along an edge.
const SHARES: [f64; 7] = [0.503, 0.257, 0.759, 0.071, 0.931, 0.383, 0.617];

#[derive(Clone, Copy)]
pub struct Strip {
    pub axis: Axis,
    /// In millimetres along the axis and to its left.
    pub low: DVec2,
    pub high: DVec2,
    /// How far its body may stray from it, as facets do from an arc.
    pub slack: f64,
}

fn straight(start: DVec2, way: DVec2) -> Axis {
    Axis::new(Point::from_mm(start), Point::from_mm(start + way.normalize_or(DVec2::X) * 1e5), None)
}

/// The line or the arc that some points lie on.
pub fn axis_of(line: &[DVec3]) -> Option<Axis> {
    let [from, between, to] =
        [line.first()?, &line[line.len() / 2], line.last()?].map(|at| Point::from_mm(at.truncate()));
    let lies_on = |axis: &Axis| line.iter().all(|at| axis.locate(at.truncate()).y.abs() < 3.0);
    let both =
        [None, Some(between).filter(|_| line.len() > 4)].into_iter().filter(|_| from.distance(to) > Length::MILLIMETRE);
    both.map(|through| Axis::new(from, to, through)).find(lies_on)
}

impl Strip {
    pub fn thickness(&self) -> f64 {
        self.high.y - self.low.y
    }

    /// The least that holds a body.
    pub fn around(corners: &[DVec3], axis: Axis) -> Self {
        let (low, high) = bounds(corners.iter().map(|at| axis.locate(at.truncate()).extend(0.0))).unwrap_or_default();
        Self { axis, low: low.truncate(), high: high.truncate(), slack: if axis.is_arc() { 25.0 } else { 2.0 } }
    }

    fn holds(&self, point: DVec2) -> bool {
        let at = self.axis.locate(point);
        let slack = DVec2::new(2.0, self.slack);
        at.cmpge(self.low - slack).all() && at.cmple(self.high + slack).all()
    }

    /// Where a body is solid across it, at a share of its length. A cavity counts as solid.
    fn across(&self, shape: &Shape, share: f64, z: f64) -> Spans {
        let along = self.low.x + (self.high.x - self.low.x) * share;
        let spans =
            shape.spans(self.axis.point(along, 0.0).extend(z), self.axis.direction_at(along).perp().extend(0.0));
        merged(common(&spans, &vec![[self.low.y, self.high.y]]), MOST_CAVITY)
    }

    /// As thick as most of the body is, without its plinths, cornices and piers.
    fn narrowed(mut self, shape: &Shape, levels: &[f64]) -> Self {
        let probes = SHARES.iter().flat_map(|&share| levels[..SHARES.len()].iter().map(move |&z| (share, z)));
        let faces = probes
            .map(|(share, z)| self.across(shape, share, z))
            .filter_map(|own| Some([own.first()?[0], own.last()?[1]]));
        let faces: Vec<_> = faces.collect();
        if let Some(usual) = usual(&faces).filter(|own| faces.len() > 10 && own[1] - own[0] > self.thickness() * 0.3) {
            for (face, usual) in [&mut self.low.y, &mut self.high.y].into_iter().zip(usual) {
                *face = if (*face - usual).abs() > self.slack { usual } else { *face };
            }
        }
        self
    }
}

/// The median of each of two faces.
fn usual(faces: &[[f64; 2]]) -> Option<[f64; 2]> {
    let median = |side: usize| {
        let mut all: Vec<f64> = faces.iter().map(|own| own[side]).collect();
        all.sort_by(f64::total_cmp);
        all.get(all.len() / 2).copied()
    };
    Some([median(0)?, median(1)?])
}

/// The narrowest that holds the whole body. Of two that are square to each other, that is the one along it.
pub fn narrowest(shape: &Shape) -> Option<Strip> {
    let corners = shape.corners();
    let all = shape
        .edges(IN_PLAN)
        .into_iter()
        .take(60)
        .map(|[from, to]| Strip::around(&corners, straight(from.truncate(), (to - from).truncate())));
    all.min_by_key(|own| own.thickness() as i64)
}

pub fn of(shape: &Shape, axis: Option<Axis>) -> Vec<Strip> {
    let corners = shape.corners();
    let (Some((low, high)), Some(whole)) =
        (bounds(corners.iter().copied()), axis.map(|axis| Strip::around(&corners, axis)).or_else(|| narrowest(shape)))
    else {
        return Vec::new();
    };
    // A frame or a screen may be solid only along its top and its bottom.
    let levels = [&SHARES.map(|share| low.z + (high.z - low.z) * share)[..], &[low.z + 5.3, high.z - 5.3]].concat();
    let fills = |share: &&f64| {
        let solid = |&z: &f64| whole.across(shape, **share, z).iter().map(|own| own[1] - own[0]).sum::<f64>();
        levels.iter().map(solid).any(|own| own > whole.thickness() * 0.6)
    };
    let curved = if whole.axis.is_arc() { Vec::new() } else { arcs::strips(shape) };
    let is_curved = curved.iter().map(|own| own.high.x).sum::<f64>() * 2.0 > whole.high.x - whole.low.x;
    if !is_curved && SHARES.iter().filter(fills).count() >= 4 {
        return vec![whole.narrowed(shape, &levels)];
    }
    let mut strips: Vec<Strip> = curved.into_iter().map(|own| own.narrowed(shape, &levels)).collect();
    for edge in shape.edges(IN_PLAN).into_iter().take(MOST_STRIPS * 10) {
        let middle = edge[0].lerp(edge[1], SHARES[0]).truncate();
        if strips.len() < MOST_STRIPS && !strips.iter().any(|own| own.holds(middle)) {
            strips.extend(behind(edge.map(DVec3::truncate), shape, &levels, &strips));
        }
    }
    if strips.is_empty() { vec![whole] } else { strips }
}

/// The straight strip that has an edge in its face, less what the `known` ones have.
fn behind([from, to]: [DVec2; 2], shape: &Shape, levels: &[f64], known: &[Strip]) -> Option<Strip> {
    let (middle, length, way) = (from.lerp(to, SHARES[0]), from.distance(to), (to - from).normalize());
    let faces = |share: f64| {
        let spans = levels.iter().flat_map(|&z| shape.spans(from.lerp(to, share).extend(z), way.perp().extend(0.0)));
        spans.into_iter().find(|own| own[0].abs().min(own[1].abs()) < 1.0)
    };
    let [mut front, mut back] = usual(&SHARES.into_iter().filter_map(faces).collect::<Vec<_>>())?;
    let axis = straight(middle, way);
    // A pier is only what stands out of its wall.
    for wall in known.iter().filter(|own| !own.axis.is_arc() && own.axis.direction_at(0.0).perp_dot(way).abs() < 0.01) {
        let [one, other] = [wall.low, wall.high].map(|at| axis.locate(wall.axis.point(at.x, at.y)));
        let (low, high) = (one.min(other), one.max(other));
        if low.x < 0.0 && 0.0 < high.x && low.y < back && front < high.y {
            (front, back) = if low.y > 0.0 { (front, low.y) } else { (high.y, back) };
        }
    }
    let centre =
        Some(axis.point(0.0, front.midpoint(back))).filter(|_| (5.0..length * 1.5).contains(&(back - front)))?;
    let runs = merged(levels.iter().flat_map(|&z| shape.spans(centre.extend(z), way.extend(0.0))).collect(), 1.0);
    let mut run = runs.into_iter().find(|own| own[0] < 0.0 && 0.0 < own[1])?;
    // It stops where an arc takes over.
    for arc in known.iter().filter(|own| own.axis.is_arc()) {
        for end in
            [arc.low.x, arc.high.x].map(|along| axis.locate(arc.axis.point(along, arc.low.y.midpoint(arc.high.y))))
        {
            if (front..back).contains(&end.y) && (run[0]..run[1]).contains(&end.x) {
                run[usize::from(end.x > 0.0)] = end.x;
            }
        }
    }
    Some(Strip { axis, low: DVec2::new(run[0], front), high: DVec2::new(run[1], back), slack: 2.0 })
}

/// Of a body less its voids, in m³, from plumb lines spread over a strip.
pub fn volume(shape: &Shape, voids: &[&Shape], strip: &Strip) -> f64 {
    let (size, count) = (strip.high - strip.low, 600);
    let height = |index: u32| {
        let at = strip.low
            + size
                * DVec2::new((f64::from(index) + 0.5) / f64::from(count), (f64::from(index) * 0.618_034 + 0.3).fract());
        let spans = |own: &Shape| own.spans(strip.axis.point(at.x, at.y).extend(0.0), DVec3::Z);
        let (open, solid) = (merged(voids.iter().flat_map(|own| spans(own)).collect(), 0.0), spans(shape));
        let length = |all: &[[f64; 2]]| all.iter().map(|own| own[1] - own[0]).sum::<f64>();
        (length(&solid) - length(&common(&solid, &open))) * (1.0 - at.y / strip.axis.radius_mm())
    };
    (0..count).map(height).sum::<f64>() / f64::from(count) * size.element_product() / 1e9
}
