//! Gathers the leaves that lie in one plane, and numbers their courses so that those which meet agree.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::junction::{Junctions, LeafId};
use super::links::Links;
use super::site::{Leaf, Role, Site};
use super::work::{SLACK, Work};
use crate::measure::{Axis, Length};

/// A leaf's place in a plane.
pub struct Member {
    pub id: LeafId,
    /// Where the leaf's own measure starts along the plane.
    pub offset: Length,
    /// Leaves with the same number here have their beds level.
    pub coursing: usize,
    /// The number of the course at the leaf's datum.
    pub first_course: i64,
}

/// Leaves of the same work, end to end or one on another.
pub struct Plane {
    pub work: Arc<Work>,
    pub axis: Axis,
    pub members: Vec<Member>,
}

impl Plane {
    /// How much its head joints may give. Those of a curve or between units on end, and the gaps of a screen, are
    /// always gauged to fit.
    pub fn tolerance(&self) -> Length {
        let work = &self.work;
        let gauged = self.axis.is_arc() || work.bond.position.axes()[0] == 2;
        let gap = if work.bond.gap.is_some() { work.pattern.joint - work.joint } else { Length::ZERO };
        work.tolerance.max(gap / 5).max(if gauged { work.joint / 6 } else { Length::ZERO })
    }
}

pub fn gather(sites: &[Site], junctions: &Junctions) -> Vec<Plane> {
    let ids: Vec<LeafId> = sites
        .iter()
        .enumerate()
        .flat_map(|(site, own)| (0..own.leaves.len()).map(move |leaf| LeafId { site, leaf }))
        .collect();
    let index = |id: LeafId| ids.partition_point(|&other| other < id);
    let leaf = |id: LeafId| -> &Leaf { &sites[id.site].leaves[id.leaf] };

    // An inlay that only projects or recedes keeps the bond of the wall around it.
    let hosts = ids.iter().map(|&id| [LeafId { leaf: leaf(id).ply, ..id }, id]);
    let inlays = hosts.filter(|&[host, id]| leaf(id).role == Role::Inlay && leaf(host).work == leaf(id).work);
    // So do the blocks of a toothed pilaster or the courses of a corbel with each other.
    let siblings = ids.windows(2).map(|pair| [pair[0], pair[1]]).filter(|&[one, other]| {
        one.site == other.site
            && leaf(one).role == leaf(other).role
            && leaf(one).role == Role::Inlay
            && leaf(one).work == leaf(other).work
            && leaf(one).datum == leaf(other).datum
    });
    let (mut planes, mut coursings) = (Links::new(ids.len()), Links::new(ids.len()));
    let mut stacked = Vec::new();
    for [one, other] in junctions.continued.iter().copied().chain(inlays).chain(siblings) {
        planes.tie(index(one), index(other), false);
        if leaf(one).is_coursed_like(leaf(other)) {
            coursings.tie(index(one), index(other), false);
        } else {
            stacked.push(if leaf(one).datum < leaf(other).datum { [one, other] } else { [other, one] });
        }
    }
    junctions.quoins.iter().for_each(|&[one, other]| coursings.tie(index(one), index(other), false));

    // Each coursing counts from a datum: a height, and the number of the course there.
    let mut datums: BTreeMap<usize, (Length, i64)> = BTreeMap::new();
    for (index, &id) in ids.iter().enumerate() {
        let datum = datums.entry(coursings.first(index).0).or_insert((Length::FAR, 0));
        datum.0 = datum.0.min(leaf(id).datum);
    }
    let number = |(height, course): (Length, i64), leaf: &Leaf, work: &Work| {
        course + work.gauge.nearest_courses(leaf.datum - height)
    };
    stacked.sort_by_key(|&[lower, upper]| (leaf(upper).datum, std::cmp::Reverse((upper, lower))));
    for [lower, upper] in
        stacked.into_iter().filter(|&[lower, upper]| (leaf(lower).area.up.to - leaf(upper).datum).abs() <= SLACK)
    {
        // The bond goes on over a ripped course as over any other.
        let Some(work) = &leaf(lower).work else { continue };
        let below = number(datums[&coursings.first(index(lower)).0], leaf(lower), work);
        let next = below + work.courses_to(leaf(upper).datum - leaf(lower).datum);
        datums.insert(coursings.first(index(upper)).0, (leaf(upper).datum, next));
    }

    let mut gathered: BTreeMap<usize, Plane> = BTreeMap::new();
    for (index, &id) in ids.iter().enumerate() {
        let (Some(work), axis) = (&leaf(id).work, leaf(id).band.axis) else { continue };
        let plane = gathered.entry(planes.first(index).0).or_insert_with(|| Plane {
            work: work.clone(),
            axis,
            members: Vec::new(),
        });
        let offset =
            if axis == plane.axis { Length::ZERO } else { Length::from_mm(plane.axis.locate(axis.point(0.0, 0.0)).x) };
        let coursing = coursings.first(index).0;
        plane.members.push(Member { id, offset, coursing, first_course: number(datums[&coursing], leaf(id), work) });
    }
    gathered.into_values().collect()
}
