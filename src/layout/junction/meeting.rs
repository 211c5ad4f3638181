//! Pairs the wall ends that stand at one point.

use glam::DVec2;

use crate::layout::site::Site;
use crate::measure::{Interval, Length};
use crate::scene::{End, Wall};

/// Two ends that form a corner, or run on into each other, over some height.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Meeting {
    pub ends: [(usize, End); 2],
    pub up: Interval,
    /// Radians by which the way turns from one wall into the other.
    pub turn: f64,
}

impl Meeting {
    pub fn is_corner(&self) -> bool {
        self.turn > 2f64.to_radians()
    }
}

/// The direction in which a wall arrives at an end.
pub fn heading(site: &Site, end: End) -> DVec2 {
    site.axis.direction_at(end.pick(0.0, site.axis.length.mm())) * end.outward() as f64
}

/// The lowest and highest that a wall's top is within `reach` of an end, above the ground.
fn top_near(site: &Site, end: End, reach: Length) -> Interval {
    let at = end.pick(Length::ZERO, site.axis.length);
    site.wall.heights_over(Interval::new(at, at).grown(reach)).shifted(site.wall.base).shared(site.up)
}

pub fn find(sites: &[Site]) -> Vec<Meeting> {
    let point = |&(site, end): &(usize, End)| sites[site].wall.point(end);
    let mut ends: Vec<(usize, End)> = (0..sites.len()).flat_map(|site| End::BOTH.map(|end| (site, end))).collect();
    ends.sort_by_key(point);
    let mut taken = vec![false; ends.len()];
    let mut meetings = Vec::new();
    for (first, here) in ends.iter().map(point).enumerate() {
        let near = (first..ends.len()).take_while(|&other| point(&ends[other]).x - here.x <= Wall::MEETS_WITHIN);
        let near = near.filter(|&other| point(&ends[other]).distance(here) <= Wall::MEETS_WITHIN);
        let mut node: Vec<_> =
            near.filter(|&other| !std::mem::replace(&mut taken[other], true)).map(|other| ends[other]).collect();
        node.sort();
        meetings.extend(pair(&node, sites));
    }
    meetings
}

/// In radians. Walls that fold or curl back further than this lie in each other, which is no corner.
fn sharpest_turn(ends: [(usize, End); 2], sites: &[Site]) -> f64 {
    if !ends.iter().any(|&(site, _)| sites[site].axis.is_arc()) {
        return 175f64.to_radians();
    }
    let (mut bend, mut filled) = (0.0, 0.0);
    for [(own, end), (other, their_end)] in [ends, [ends[1], ends[0]]] {
        let (site, onward) = (&sites[own], -heading(&sites[other], their_end));
        // Positive if the inside of the corner is on the wall's left, where its body is.
        let side = heading(site, end).perp_dot(onward).signum() * end.outward() as f64;
        bend += (side / site.axis.radius_mm()).max(0.0);
        filled += (side * site.section.through.to.mm()).max(0.0);
    }
    // The lines part by (1 + cos turn) / bend at most, and both bodies must fit in that with room to spare.
    (filled * 1.1 * bend - 1.0).min(0.0).acos().clamp(100f64.to_radians(), 135f64.to_radians())
}

/// Walls that run straight on pair first, then proper corners; an end that is left over stops against the others.
fn pair(node: &[(usize, End)], sites: &[Site]) -> Vec<Meeting> {
    let reach = node.iter().map(|&(site, _)| sites[site].section.through.to).max().unwrap_or_default();
    let height = |(site, end): (usize, End)| Interval::new(sites[site].up.from, top_near(&sites[site], end, reach).to);
    let mut pairs = Vec::new();
    for (index, &one) in node.iter().enumerate() {
        for &other in &node[index + 1..] {
            let turn = heading(&sites[one.0], one.1).angle_to(-heading(&sites[other.0], other.1)).abs();
            let meeting = Meeting { ends: [one, other], up: height(one).shared(height(other)), turn };
            if one.0 != other.0 && !meeting.up.is_empty() && turn < sharpest_turn(meeting.ends, sites) {
                pairs.push(meeting);
            }
        }
    }
    pairs.sort_by_key(|Meeting { ends: [one, other], turn, .. }| {
        (one.1 == other.1, sites[one.0].section != sites[other.0].section, (turn * 100.0).round() as i64)
    });
    let mut meetings: Vec<Meeting> = Vec::new();
    for pair in pairs {
        let rivals = meetings.iter().filter(|other| other.ends.iter().any(|end| pair.ends.contains(end)));
        let free = pair.up.without(rivals.map(|other| other.up));
        meetings.extend(free.into_iter().map(|up| Meeting { up, ..pair }));
    }
    meetings
}
