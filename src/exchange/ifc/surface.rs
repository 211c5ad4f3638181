//! The plane faces that stand for swept and curved surfaces.

use glam::{DAffine3, DVec2, DVec3};

use super::shape::Faces;
use crate::measure::polygon;

/// Of the facets of a curved surface, in radians.
const STEP: f64 = std::f64::consts::TAU / 64.0;

/// The solid that a profile makes as it goes through some places.
pub fn lofted(profile: &[Vec<DVec3>], places: &[DAffine3]) -> Faces {
    let cap = |place: &DAffine3| {
        profile.iter().map(|own| own.iter().map(|&at| place.transform_point3(at)).collect()).collect()
    };
    let sides = profile.iter().flat_map(|own| own.iter().zip(own.iter().cycle().skip(1)));
    let walls = sides.flat_map(|(&one, &other)| {
        let corners = [(0, one), (0, other), (1, other), (1, one)];
        places.windows(2).map(move |pair| vec![corners.map(|(end, at)| pair[end].transform_point3(at)).to_vec()])
    });
    walls.chain(places.first().into_iter().chain(places.last()).map(cap)).collect()
}

pub fn extruded(profile: &[Vec<DVec3>], from: DVec3, to: DVec3) -> Faces {
    lofted(profile, &[from, to].map(DAffine3::from_translation))
}

pub fn revolved(profile: &[Vec<DVec3>], centre: DVec3, axis: DVec3, turn: f64) -> Faces {
    let steps = (turn.abs() / STEP).ceil().clamp(4.0, 64.0);
    let place = |step: u32| {
        DAffine3::from_translation(centre)
            * DAffine3::from_axis_angle(axis.normalize_or(DVec3::Z), turn * f64::from(step) / steps)
            * DAffine3::from_translation(-centre)
    };
    lofted(profile, &(0..=steps as u32).map(place).collect::<Vec<_>>())
}

/// The places of a profile along a line, mitred at its bends, with their x towards `reference`.
pub fn along(line: &[DVec3], reference: DVec3) -> Vec<DAffine3> {
    let mut line = line.to_vec();
    line.dedup_by(|one, other| one.distance(*other) < 1e-6);
    let ways: Vec<DVec3> = line.windows(2).map(|pair| (pair[1] - pair[0]).normalize()).collect();
    let place = |(index, &at): (usize, &DVec3)| {
        let (before, after) = (*ways.get(index.saturating_sub(1))?, *ways.get(index).or(ways.last())?);
        let (x, mitre) = (reference.reject_from(before).try_normalize()?, (before + after).try_normalize()?);
        let onto = |own: DVec3| own - before * own.dot(mitre) / before.dot(mitre);
        Some(DAffine3::from_cols(onto(x), onto(before.cross(x)), mitre, at))
    };
    line.iter().enumerate().filter_map(place).collect()
}

/// A face on a cylinder round the z of `place`, cut into staves.
pub fn staves(face: &[Vec<DVec3>], place: DAffine3, radius: f64) -> Faces {
    let (inverse, mut last) = (place.inverse(), None);
    let mut unrolled = |at: &DVec3| {
        let own = inverse.transform_point3(*at);
        let from = last.unwrap_or(own.truncate().to_angle());
        DVec2::new(*last.insert(from + DVec2::from_angle(from).angle_to(own.truncate())) * radius, own.z)
    };
    let mut loops: Vec<Vec<DVec2>> = face.iter().map(|own| own.iter().map(&mut unrolled).collect()).collect();
    loops.retain(|own| own.len() > 2 && own.iter().all(|at| at.is_finite()));
    let (low, high) = polygon::bounds(&loops.concat());
    let count = ((high.x - low.x) / radius / STEP).ceil().clamp(4.0, 64.0);
    let stave = |index: u32| {
        let [from, to] = [index, index + 1].map(|index| low.x + (high.x - low.x) * f64::from(index) / count);
        let [start, end] = [from, to].map(|own| DVec2::from_angle(own / radius) * radius);
        let rolled = |at: DVec2| place.transform_point3(start.lerp(end, (at.x - from) / (to - from)).extend(at.y));
        let within = |own: &Vec<DVec2>| {
            polygon::left_of(&polygon::left_of(own, DVec2::X * from, -DVec2::Y), DVec2::X * to, DVec2::Y)
        };
        loops.iter().map(within).filter(|own| own.len() > 2).map(|own| own.into_iter().map(rolled).collect()).collect()
    };
    (0..count as u32).map(stave).collect()
}
