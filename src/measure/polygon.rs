//! Polygons in millimetres. Unless it is said otherwise they are convex and run counter-clockwise.

use glam::DVec2;

pub fn rectangle(low: DVec2, high: DVec2) -> Vec<DVec2> {
    vec![low, low.with_x(high.x), high, low.with_y(high.y)]
}

pub fn sides(polygon: &[DVec2]) -> impl Iterator<Item = (DVec2, DVec2)> + Clone {
    polygon.iter().copied().zip(polygon.iter().copied().cycle().skip(1))
}

/// Of any simple polygon; negative if it runs clockwise.
pub fn area(polygon: &[DVec2]) -> f64 {
    sides(polygon).map(|(from, to)| (from - polygon[0]).perp_dot(to - polygon[0])).sum::<f64>() / 2.0
}

/// The least and the greatest corner.
pub fn bounds(points: &[DVec2]) -> (DVec2, DVec2) {
    points.iter().fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(low, high), &at| (low.min(at), high.max(at)))
}

/// What lies to the left of a line.
pub fn left_of(polygon: &[DVec2], start: DVec2, way: DVec2) -> Vec<DVec2> {
    let depth = |point: DVec2| way.perp_dot(point - start);
    let kept = sides(polygon).flat_map(|(from, to)| {
        let crosses = (depth(from) < 0.0) != (depth(to) < 0.0);
        [(depth(from) >= 0.0).then_some(from), crosses.then(|| from.lerp(to, depth(from) / (depth(from) - depth(to))))]
    });
    tidied(kept.flatten().collect())
}

/// Without corners that repeat.
pub fn tidied(mut polygon: Vec<DVec2>) -> Vec<DVec2> {
    polygon.dedup_by(|one, other| one.distance(*other) < 1e-3);
    if polygon.len() > 1 && polygon[0].distance(polygon[polygon.len() - 1]) < 1e-3 {
        polygon.pop();
    }
    polygon
}

pub fn shared(one: &[DVec2], other: &[DVec2]) -> Vec<DVec2> {
    sides(other).fold(one.to_vec(), |left, (from, to)| left_of(&left, from, to - from))
}

/// With every side moved inward.
pub fn inset(polygon: &[DVec2], by: f64) -> Vec<DVec2> {
    sides(polygon).fold(polygon.to_vec(), |left, (from, to)| {
        left_of(&left, from + (to - from).normalize_or_zero().perp() * by, to - from)
    })
}

/// Of any polygon, by the even-odd rule.
pub fn contains(polygon: &[DVec2], point: DVec2) -> bool {
    let crosses = |&(from, to): &(DVec2, DVec2)| {
        (from.y > point.y) != (to.y > point.y) && from.lerp(to, (point.y - from.y) / (to.y - from.y)).x > point.x
    };
    sides(polygon).filter(crosses).count() % 2 == 1
}

/// Whether two sides of any polygon cross.
pub fn crosses_itself(polygon: &[DVec2]) -> bool {
    let parts = |(from, to): (DVec2, DVec2), (one, other): (DVec2, DVec2)| {
        (to - from).perp_dot(one - from) * (to - from).perp_dot(other - from) < -1e-6
    };
    sides(polygon).any(|one| sides(polygon).any(|other| parts(one, other) && parts(other, one)))
}

/// Any simple polygon as convex strips from west to east.
pub fn strips(polygon: &[DVec2]) -> Vec<Vec<DVec2>> {
    let mut cuts: Vec<f64> = polygon.iter().map(|corner| corner.x).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup_by(|one, other| (*one - *other).abs() < 1e-3);
    let mut strips = Vec::new();
    for pair in cuts.windows(2) {
        let middle = pair[0].midpoint(pair[1]);
        let at = |(from, to): (DVec2, DVec2), x: f64| from.lerp(to, (x - from.x) / (to.x - from.x));
        let mut across: Vec<_> = sides(polygon).filter(|(from, to)| (from.x < middle) != (to.x < middle)).collect();
        across.sort_by(|&one, &other| at(one, middle).y.total_cmp(&at(other, middle).y));
        for two in across.chunks_exact(2) {
            strips.push(tidied(vec![
                at(two[0], pair[0]),
                at(two[0], pair[1]),
                at(two[1], pair[1]),
                at(two[1], pair[0]),
            ]));
        }
    }
    strips.retain(|strip| strip.len() >= 3);
    strips
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_strips_of_a_courtyard_plan_cover_it_exactly() {
        let plan = [(0, 0), (9, 0), (9, 3), (3, 3), (3, 6), (8, 7), (9, 9), (0, 9)]
            .map(|(x, y)| DVec2::new(x.into(), y.into()));
        assert!((strips(&plan).iter().map(|strip| area(strip)).sum::<f64>() - area(&plan)).abs() < 1e-9);
        assert!(contains(&plan, DVec2::new(1.0, 5.0)) && !contains(&plan, DVec2::new(5.0, 5.0)));
        assert!(!crosses_itself(&plan) && crosses_itself(&[plan[0], plan[1], plan[7], plan[6]]));
    }
}
