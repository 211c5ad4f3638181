//! Walls that touch anywhere but end to end: tees, crossings, overlaps, and one on top of another.

use glam::DVec2;

use super::corner::in_one_plane;
use super::footprint::{Contact, Footprint, REACH, proud};
use super::shape::Strip;
use super::{Junctions, LeafId, Remark};
use crate::layout::outline::{Beyond, Edge, Quoin, Void};
use crate::layout::site::{Ending, Role, Site, Turn, rescaled};
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{End, Feature, Join};

/// Where a curve cuts off less than this of a wall, that is not laid.
const LEAST_STUB: Length = Length::millimetres(100);
/// Below this sine of the angle between them, walls run alongside rather than across each other.
const ACROSS: f64 = 0.3;

const POCKET: Beyond = Beyond::Key(Quoin { width: Length::ZERO, headers: false });

pub fn join(sites: &mut [Site], junctions: &mut Junctions) {
    let prints: Vec<Footprint> = sites.iter().map(Footprint::new).collect();
    let mut order: Vec<usize> = (0..sites.len()).collect();
    order.sort_by(|&one, &other| prints[one].bounds.0.x.total_cmp(&prints[other].bounds.0.x));
    let mut met = vec![Vec::new(); sites.len()];
    for meeting in &junctions.meetings {
        let [one, other] = meeting.ends;
        met[one.0].push((one.1, other.0, meeting.up));
        met[other.0].push((other.1, one.0, meeting.up));
    }
    for (rank, &first) in order.iter().enumerate() {
        let (low, high) = prints[first].bounds;
        let near = order[rank + 1..].iter().take_while(|&&other| prints[other].bounds.0.x <= high.x);
        for &second in near.filter(|&&other| prints[other].bounds.0.y <= high.y && prints[other].bounds.1.y >= low.y) {
            let pair = [first.min(second), first.max(second)];
            let up = sites[first].up.shared(sites[second].up);
            if up.size().abs() <= SLACK {
                continue_upward(sites, pair, &prints, junctions);
            } else if !up.is_empty() {
                let cornered: Vec<_> = met[first].iter().filter(|&&(_, other, _)| other == second).collect();
                if cornered.is_empty() {
                    continue_upward(sites, pair, &prints, junctions);
                }
                for up in up.without(cornered.iter().map(|&&(_, _, up)| up)) {
                    settle(sites, pair, (up, &[]), &prints, &met, junctions);
                }
                // A curve can come round and touch a wall that it has already turned a corner with.
                let corners: Vec<DVec2> =
                    cornered.iter().map(|&&(end, ..)| sites[first].wall.point(end).mm()).collect();
                if !corners.is_empty() && pair.iter().any(|&site| sites[site].axis.is_arc()) {
                    settle(sites, pair, (up, &corners), &prints, &met, junctions);
                }
            }
        }
    }
}

/// Joins the plies that lie in one plane, where one wall stands on the other or in it.
fn continue_upward(sites: &[Site], pair: [usize; 2], prints: &[Footprint], junctions: &mut Junctions) {
    for (one, lower) in sites[pair[0]].leaves.iter().enumerate().filter(|(_, leaf)| leaf.role == Role::Ply) {
        let upper =
            sites[pair[1]].leaves.iter().position(|upper| upper.role == Role::Ply && in_one_plane(lower, upper));
        if let Some(other) =
            upper.filter(|_| !Contact::between(&prints[pair[0]].reaching, &prints[pair[1]].parts).is_empty())
        {
            junctions.continued.push([LeafId { site: pair[0], leaf: one }, LeafId { site: pair[1], leaf: other }]);
        }
    }
}

/// Decides which wall gives way at each contact: the one that ends there, or else the lesser.
/// Contacts at `corners` are settled already.
fn settle(
    sites: &mut [Site],
    pair: [usize; 2],
    (up, corners): (Interval, &[DVec2]),
    prints: &[Footprint],
    met: &[Vec<(End, usize, Interval)>],
    junctions: &mut Junctions,
) {
    let is_joined = |site: usize, end: End| met[site].iter().any(|&(own, _, height)| own == end && height.overlaps(up));
    let end_in = |sites: &[Site], site: usize, contact: &Contact, within: Length| {
        let along = contact.on(&sites[site])[0].grown(within);
        End::BOTH.into_iter().find(|&end| {
            !is_joined(site, end) && (along.pick(end) - prints[site].extent.pick(end)) * end.outward() >= Length::ZERO
        })
    };
    let mut found: Vec<(usize, Contact)> = Vec::new();
    for contact in prints[pair[0]].contacts(&prints[pair[1]]) {
        let standing = |site: usize| {
            let ([along, through], thickness) = (contact.on(&sites[site]), sites[site].section.through.size());
            let at_a_corner = End::BOTH
                .into_iter()
                .any(|end| is_joined(site, end) && along.grown(thickness * 2).contains(prints[site].extent.pick(end)));
            let stops = end_in(sites, site, &contact, REACH).is_some();
            let fills_the_height = sites[site].wall.base
                + sites[site].wall.heights_over(along.shared(sites[site].wall.face().along)).from
                >= up.to - SLACK;
            (
                !stops,
                fills_the_height,
                at_a_corner,
                through.size() < thickness - SLACK,
                thickness,
                sites[site].axis.length,
            )
        };
        found.push((usize::from(standing(pair[1]) <= standing(pair[0])), contact));
    }
    for stem in [0, 1] {
        for contact in Contact::between(&prints[pair[stem]].reaching, &prints[pair[1 - stem]].parts) {
            let along = contact.on(&sites[pair[stem]])[0];
            let free = end_in(sites, pair[stem], &contact, REACH).is_some();
            let known = found.iter().any(|(_, other)| other.on(&sites[pair[stem]])[0].grown(SLACK).overlaps(along));
            let wide = contact.on(&sites[pair[stem]])[1].size() > REACH;
            found.extend((free && wide && !known).then_some((stem, contact)));
        }
    }
    let reach = pair.iter().map(|&site| sites[site].section.through.to.mm()).sum::<f64>();
    found.retain(|(_, contact)| {
        !contact.points.iter().any(|point| corners.iter().any(|corner| corner.distance(*point) < reach))
    });
    for (stem, contact) in found {
        let (stem, host) = (pair[stem], pair[1 - stem]);
        let place = contact.on(&sites[host])[0];
        let top = sites[host].wall.base + sites[host].wall.heights_over(place).to;
        let stub = if pair.iter().any(|&site| sites[site].axis.is_arc()) { LEAST_STUB } else { REACH };
        let end = end_in(sites, stem, &contact, REACH).or_else(|| end_in(sites, stem, &contact, stub));
        let tee = Tee { stem, host, end, up: Interval::new(up.from, up.to.min(top)), contact };
        if !tee.up.is_empty() {
            tee.cut(sites, junctions);
        }
    }
}

/// A stem that gives way to a host, at one of its ends or where it crosses.
struct Tee {
    stem: usize,
    host: usize,
    end: Option<End>,
    up: Interval,
    contact: Contact,
}

impl Tee {
    fn strip(&self, sites: &[Site], site: usize, leaf: usize) -> Strip {
        Strip::new(&sites[site].leaves[leaf], self.contact.centre())
    }

    fn cut(&self, sites: &mut [Site], junctions: &mut Junctions) {
        let [own_body, body] =
            [self.stem, self.host].map(|site| self.strip(sites, site, sites[site].section.plies.len()));
        let sine = own_body.direction().perp_dot(body.direction());
        let [along, through] = self.contact.on(&sites[self.stem]);
        if sine.abs() < ACROSS && along.size() > REACH * 2 {
            junctions.remarks.push((self.stem, self.host, Remark::Overlap { length: along.size() }));
        }
        match self.end {
            _ if sine.abs() < ACROSS => {}
            Some(end) => sites[self.stem].tees[end as usize] = true,
            None => [self.stem, self.host].into_iter().for_each(|site| sites[site].is_crossed = true),
        }
        if sine.abs() >= ACROSS {
            let (host, along) = (&sites[self.host], self.contact.on(&sites[self.host])[0]);
            let at = |end: End| rescaled(along.pick(end), host.body().band.axis.length, host.axis.length);
            let rect = Rect { along: Interval::new(at(End::From), at(End::To)), up: self.up.shifted(-host.wall.base) };
            junctions.remarks.push((self.host, self.stem, Remark::Abutted(rect)));
        }
        let bonded_into = self.bonded_ply(sites, sine);
        // A curve can come in across a wall and leave along it, where no one slanting cut would clear it.
        let grazes = sine.abs() < ACROSS
            || self.contact.points.iter().any(|&point| {
                let [stem, host] = [self.stem, self.host].map(|site| Strip::new(sites[site].body(), point).direction());
                stem.perp_dot(host) * sine.signum() < ACROSS
            });
        for index in 0..sites[self.stem].leaves.len() {
            let (site, own) = (&sites[self.stem], self.strip(sites, self.stem, index));
            let leaf = &site.leaves[index];
            let ply = site.section.plies.get(leaf.ply).map_or(site.section.through, |ply| ply.through);
            if ply.grown(proud(site)).shifted(-site.section.through.middle()).shared(through).size() < SLACK / 2 {
                continue;
            }
            let at = |end: End| {
                rescaled(along.pick(end), site.body().band.axis.length, leaf.band.axis.length)
                    + leaf.joint() * end.outward()
            };
            let slanted = own.cut_by(&body, leaf.joint(), Beyond::Butt);
            // Where the host ends inside the stem, the lines of its faces run on past what they share.
            let runs_past = |end: End| (slanted[end as usize].tip(end.other()) - at(end)) * end.outward() > SLACK;
            let alongside = grazes || (self.end.is_none() && End::BOTH.into_iter().any(runs_past));
            let edges = if alongside { End::BOTH.map(|end| Edge::square(at(end), Beyond::Butt)) } else { slanted };
            let partner = bonded_into
                .filter(|&ply| leaf.role == Role::Ply && leaf.is_coursed_like(&sites[self.host].leaves[ply]));
            let turn = partner.map(|ply| self.key_into(sites, index, ply, junctions));
            let far = partner.map(|ply| own.cut_by(&self.strip(sites, self.host, ply), Length::ZERO, Beyond::Air));
            let leaf = &mut sites[self.stem].leaves[index];
            let up = self.up.shared(leaf.area.up);
            match self.end {
                _ if up.is_empty() => {}
                Some(end) if leaf.reaches(end) => {
                    let near = edges[end.other() as usize];
                    let short = turn.map(|turn| (near.facing(POCKET), turn));
                    leaf.end_at(end, Ending { up, edge: far.map_or(near, |far| far[end as usize]), short });
                }
                _ if turn.is_some() => leaf.voids.push((Void::new(edges.map(|edge| edge.facing(POCKET)), up), turn)),
                _ => leaf.voids.push((Void::new(edges, up), None)),
            }
        }
        if sine.abs() >= ACROSS && self.end.is_none_or(|end| sine * (end.outward() as f64) < 0.0) {
            self.clear_projections(sites, own_body);
        }
    }

    /// The ply of the host that the stem is to be bonded into.
    fn bonded_ply(&self, sites: &[Site], sine: f64) -> Option<usize> {
        let (stem, host) = (sites[self.stem].wall, &sites[self.host]);
        let plies = host.section.plies.len();
        let along = self.contact.on(host)[0];
        let clear_of_ends = host.extent(host.body()).grown(-host.section.through.size()).covers(along);
        let wanted = match self.end {
            Some(end) => stem.end(end).join == Some(Join::Bonded),
            None => plies == 1 && [stem.crossings, host.wall.crossings].contains(&Some(Join::Bonded)),
        };
        let from_the_back = self.end.is_some_and(|end| sine * end.outward() as f64 > 0.0);
        let is_blind = host.wall.openings().all(|opening| !opening.rect().along.overlaps(along));
        // Teeth across a movement joint would tie together what it is there to part.
        let is_parted = host.wall.features.iter().any(|feature| {
            let rect = feature.rect(host.wall.face()).filter(|_| matches!(feature, Feature::MovementJoint(_)));
            rect.is_some_and(|rect| rect.along.grown(REACH).overlaps(along))
        });
        (wanted && is_blind && !is_parted && clear_of_ends && sine.abs() > 0.7).then_some(if from_the_back {
            plies - 1
        } else {
            0
        })
    }

    /// Leaves a pocket for a leaf of the stem in every second course of the host.
    fn key_into(&self, sites: &mut [Site], leaf: usize, ply: usize, junctions: &mut Junctions) -> Turn {
        let quoin = junctions.quoins.len();
        junctions.quoins.push([LeafId { site: self.stem, leaf }, LeafId { site: self.host, leaf: ply }]);
        let tooth = self.strip(sites, self.stem, leaf);
        for index in (0..sites[self.host].leaves.len()).rev() {
            let edges =
                self.strip(sites, self.host, index).cut_by(&tooth, sites[self.host].leaves[index].joint(), POCKET);
            let host = &mut sites[self.host].leaves[index];
            if host.ply == ply && host.role != Role::Facing {
                host.voids.push((Void::new(edges, self.up), (index == ply).then_some(Turn { quoin, leads: false })));
            }
        }
        Turn { quoin, leads: true }
    }

    /// What stands proud of the host's face stops at the stem.
    fn clear_projections(&self, sites: &mut [Site], stem: Strip) {
        for index in 0..sites[self.host].leaves.len() {
            let leaves = &sites[self.host].leaves;
            if leaves[index].band.through.from < leaves[leaves[index].ply].band.through.from {
                let edges = self.strip(sites, self.host, index).cut_by(&stem, leaves[index].joint(), Beyond::Butt);
                sites[self.host].leaves[index].voids.push((Void::new(edges, self.up), None));
            }
        }
    }
}
