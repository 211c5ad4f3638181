//! Finds the curved strips of a body that has no axis, from the facets that stand for its arcs.

use std::f64::consts::TAU;

use glam::DVec2;

use super::shape::{Shape, normal};
use super::strips::Strip;
use crate::measure::{Axis, Point, polygon};

const MOST_FACETS: usize = 1500;
/// Between neighbouring facets, in radians. A few that turn by over half of this are a canted bay, and no arc.
const MOST_TURN: f64 = 0.55;
/// How far a corner may be off its circle, in millimetres.
const OFF: f64 = 1.0;

/// An upright face, as it is seen from above.
type Facet = [DVec2; 2];

#[derive(Clone, Copy)]
struct Circle {
    centre: DVec2,
    radius: f64,
}

/// Anticlockwise, in radians.
struct Arc {
    circle: Circle,
    from: f64,
    turn: f64,
    facets: usize,
    /// Of its longest facet.
    step: f64,
}

fn facets(shape: &Shape) -> Vec<Facet> {
    let seen_from_above = |outline: &Vec<glam::DVec3>| {
        let way = normal(outline).try_normalize().filter(|own| own.z.abs() < 0.01)?.truncate().perp();
        let way = if way.x + way.y * 0.618 < 0.0 { -way } else { way };
        let (corners, order) = (outline.iter().map(|at| at.truncate()), |one: &DVec2, other: &DVec2| {
            one.dot(way).total_cmp(&other.dot(way))
        });
        Some([corners.clone().min_by(order)?, corners.max_by(order)?]).filter(|own| own[0].distance(own[1]) > 5.0)
    };
    let mut all: Vec<Facet> = shape.loops().into_iter().filter_map(seen_from_above).collect();
    let key = |own: &Facet| (-own[0].distance(own[1]) as i64, own.map(|at| at.round().as_i64vec2().to_array()));
    all.sort_by_key(key);
    all.dedup_by_key(|own| key(own));
    all.truncate(MOST_FACETS);
    all
}

impl Circle {
    fn through([from, between, to]: [DVec2; 3]) -> Option<Self> {
        let (one, other) = (between - from, to - from);
        let spoke = (one * other.length_squared() - other * one.length_squared()).perp() / (2.0 * one.perp_dot(other));
        spoke.is_finite().then(|| Self { centre: from + spoke, radius: spoke.length() })
    }

    fn at(&self, angle: f64) -> DVec2 {
        self.centre + DVec2::from_angle(angle) * self.radius
    }

    fn has(&self, facet: &Facet) -> bool {
        facet.iter().all(|at| (at.distance(self.centre) - self.radius).abs() < OFF)
            && facet[0].distance(facet[1]) < self.radius * MOST_TURN
    }

    /// The part that facets cover, on the circle through its ends and its middle, which is truer than this one.
    fn arc(&self, facets: &[Facet]) -> Option<Arc> {
        let own: Vec<&Facet> = facets.iter().filter(|own| self.has(own)).collect();
        let step = own.iter().map(|own| own[0].distance(own[1]) / self.radius).reduce(f64::max)?;
        let mut corners: Vec<(f64, DVec2)> =
            own.iter().copied().flatten().map(|&at| ((at - self.centre).to_angle(), at)).collect();
        corners.sort_by(|one, other| one.0.total_cmp(&other.0));
        corners.dedup_by(|one, other| one.1.distance(other.1) < OFF);
        let count = corners.len();
        let gap = |index: usize| (corners[index].0 - corners[(index + count - 1) % count].0).rem_euclid(TAU);
        let first = (0..count).max_by(|&one, &other| gap(one).total_cmp(&gap(other)))?;
        let is_closed = gap(first) < step * 1.1 && count as f64 * step > TAU * 0.9;
        let three = [0, count / 2, if is_closed { count * 3 / 4 } else { count - 1 }]
            .map(|index| corners[(first + index) % count].1);
        let circle = Self::through(three)?;
        let [from, _, to] = three.map(|at| (at - circle.centre).to_angle());
        Some(Arc {
            circle,
            from,
            turn: if is_closed { TAU } else { (to - from).rem_euclid(TAU) },
            facets: count - 1,
            step,
        })
    }
}

fn arcs(facets: &[Facet]) -> Vec<Arc> {
    let mut all: Vec<Arc> = Vec::new();
    let both_ways = |&[from, to]: &Facet| [[from, to], [to, from]];
    for (next, facet) in (1..).zip(facets) {
        let pairs =
            facets[next..].iter().flat_map(both_ways).flat_map(|other| both_ways(facet).map(|own| (own, other)));
        let bends = pairs.filter(|(own, other)| {
            own[1].distance(other[0]) < OFF
                && (0.002..MOST_TURN).contains(&(own[1] - own[0]).angle_to(other[1] - other[0]).abs())
        });
        let grown = |(own, other): (Facet, Facet)| {
            let first = Circle::through([own[0], own[1], other[1]])?.arc(facets)?;
            (0..3)
                .try_fold(first, |arc, _| arc.circle.arc(facets))
                .filter(|arc| arc.facets >= if arc.step > MOST_TURN / 2.0 { 5 } else { 3 })
        };
        if !all.iter().any(|arc| arc.circle.has(facet)) {
            all.extend(bends.take(4).filter_map(grown).max_by_key(|arc| arc.facets));
        }
    }
    all.sort_by_key(|own| -(own.circle.radius * own.turn) as i64);
    all
}

/// One for each arc that has another parallel to it. A ring gives two halves, since a wall has two ends.
pub fn strips(shape: &Shape) -> Vec<Strip> {
    let (mut left, mut all) = (arcs(&facets(shape)), Vec::new());
    while !left.is_empty() {
        let arc = left.remove(0);
        let axis = |from: f64, turn: f64| {
            let [from, between, to] = [0.0, 0.5, 1.0].map(|share| Point::from_mm(arc.circle.at(from + turn * share)));
            Axis::new(from, to, Some(between))
        };
        let mut through = vec![DVec2::ZERO];
        left.retain(|other| {
            let spokes =
                [0.0, 0.5, 1.0].map(|share| other.circle.at(other.from + other.turn * share) - arc.circle.centre);
            let inward = spokes.map(|own| arc.circle.radius - own.length());
            let is_beside = (spokes[1].to_angle() - arc.from).rem_euclid(TAU) < arc.turn
                && inward.iter().all(|own| (own - inward[1]).abs() < 5.0 && own.abs() < 1500.0);
            through.extend(is_beside.then_some(DVec2::Y * inward[1]));
            !is_beside
        });
        let ((low, high), count) = (polygon::bounds(&through), if arc.turn > TAU * 0.8 { 2 } else { 1 });
        let (turn, slack) = (arc.turn / f64::from(count), arc.circle.radius * (1.0 - (arc.step / 2.0).cos()) + 2.0);
        for axis in
            (0..count).map(|half| axis(arc.from + turn * f64::from(half), turn)).filter(|_| high.y - low.y > 20.0)
        {
            all.push(Strip { axis, low, high: high.with_x(axis.length.mm()), slack });
        }
    }
    all
}
