//! Walls that take the same room in a model, as masonry cannot.

use std::collections::BTreeMap;

use super::join::Placed;
use super::{Report, source_of};
use crate::analysis::WallRow;
use crate::layout::Layout;
use crate::measure::{Interval, Length, Point, System};
use crate::scene::{Catalog, Scene};

/// A wall whose volume differs from its source's by more than this is reported.
const MOST_CHANGE: f64 = 0.08;

/// Between walls that touch, in millimetres, since units may be a little thicker than what they stand for.
const CLEARANCE: f64 = 3.0;

/// Of two straight walls side by side: how far and which way the first must go to clear the second, and how much of
/// its face lies against that.
fn intrusion(own: &Placed, other: &Placed) -> Option<(glam::DVec2, f64)> {
    let (face, up) = (own.wall.face(), other.wall.face().up.shifted(other.wall.base - own.wall.base));
    let axis =
        Some(other.wall.axis()).filter(|axis| !axis.is_arc() && own.wall.through.is_none() && up.overlaps(face.up))?;
    let [from, to] = [own.wall.from, own.wall.to].map(|end| axis.locate(end.mm()));
    let (depth, shared) = (
        own.half() + other.half() + CLEARANCE - from.y.abs().min(to.y.abs()),
        Interval::from_mm(from.x.min(to.x), from.x.max(to.x)).shared(other.wall.face().along).size(),
    );
    let share = shared.ratio(face.along.size()) * up.shared(face.up).size().ratio(face.up.size());
    let is_beside = (from.y - to.y).abs() < 5.0
        && depth > 0.5
        && shared.mm() > own.half() * 2.0 + 50.0
        && up.shared(face.up).size() > Length::INCH;
    is_beside.then(|| (axis.direction_at(0.0).perp() * depth * from.y.signum(), share))
}

/// The lesser of two goes aside if that is less than its thickness, and is left out if it lies inside the other.
pub fn part(all: &mut Vec<Placed>, system: System, report: &mut Report) {
    let size = |own: &Placed| (own.thickness, own.wall.length());
    let reach = |own: &Placed| {
        (
            own.wall.from.mm().midpoint(own.wall.to.mm()),
            own.wall.from.mm().distance(own.wall.to.mm()) / 2.0 + own.half() * 3.0,
        )
    };
    let reaches: Vec<_> = all.iter().map(reach).collect();
    let mut is_kept = vec![true; all.len()];
    for (index, other) in (0..reaches.len()).flat_map(|index| (0..reaches.len()).map(move |other| (index, other))) {
        let is_near = reaches[index].0.distance(reaches[other].0) < reaches[index].1 + reaches[other].1;
        if !(is_near && is_kept[index] && is_kept[other] && all[index].thickness.is_some() && index != other) {
            continue;
        }
        let Some((by, share)) = intrusion(&all[index], &all[other]) else { continue };
        // A band that lies all along a thinner wall gives way too.
        let is_a_band = share > 0.8 && all[index].wall.face().up.to * 2 < all[other].wall.face().up.to;
        if !is_a_band && (size(&all[index]), other) > (size(&all[other]), index) {
            continue;
        }
        let (name, own) = (all[other].wall.name.clone(), &mut all[index]);
        if by.length() < own.half() * 2.0 + CLEARANCE - 1.0 {
            [&mut own.wall.from, &mut own.wall.to].into_iter().for_each(|end| *end = Point::from_mm(end.mm() + by));
            if by.length() > CLEARANCE * 2.0 {
                report.approximate(
                    &own.wall.name,
                    source_of(&own.wall),
                    format!(
                        "it is moved {} aside, out of \"{name}\"",
                        system.show(Length::from_mm(by.length()).rounded_to(super::step(system)))
                    ),
                );
            }
        } else if share > 0.8 {
            is_kept[index] = false;
            report.skip(&own.wall.name, source_of(&own.wall), format!("it lies inside \"{name}\""));
        }
    }
    let mut is_kept = is_kept.into_iter();
    all.retain(|_| is_kept.next() == Some(true));
}

/// Lays the walls, and reports those that came out otherwise than in the file. `volumes` are by GlobalId.
pub fn compare(scene: &Scene, volumes: &BTreeMap<String, f64>, catalog: &Catalog, report: &mut Report) {
    for wall in Layout::new(scene, catalog).walls {
        let (own, id) = (&wall.wall, source_of(&wall.wall));
        for finding in wall.findings.iter().filter(|own| own.rule == "walls-overlap") {
            report.approximate(&own.name, id, finding.message.replacen("It", "it", 1));
        }
        let change = volumes.get(id).map(|source| WallRow::of(&wall, "").net_volume_m3 / source - 1.0);
        if let Some(change) = change.filter(|own| own.is_finite() && own.abs() > MOST_CHANGE) {
            let cause = if change > 0.0 {
                "more, as it is not equally thick all over or now runs into a corner"
            } else {
                "less, as it is not equally thick all over or other walls take some of its room"
            };
            report.approximate(&own.name, id, format!("its volume is {:.0} % {cause}", change.abs() * 100.0));
        }
    }
}
