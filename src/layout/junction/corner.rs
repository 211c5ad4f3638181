//! Ends the leaves of two walls that meet end to end.

use super::shape::Leg;
use super::{Junctions, LeafId, Meeting, Remark};
use crate::layout::outline::{Beyond, Edge, Quoin, Void};
use crate::layout::site::{Ending, Leaf, Role, Site, Turn};
use crate::layout::work::SLACK;
use crate::measure::{Interval, Length};
use crate::scene::{End, Join};

/// What happens where two leaves share a corner.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    Alternate,
    /// The first leg (0) or the second runs through.
    Through(usize),
    Mitre,
}

struct Corner<'a, 'b> {
    sites: &'a mut [Site<'b>],
    meeting: &'a Meeting,
    junctions: &'a mut Junctions,
}

pub fn join(sites: &mut [Site], meeting: &Meeting, junctions: &mut Junctions) {
    let mut corner = Corner { sites, meeting, junctions };
    let kinds =
        [0, 1].map(|leg| corner.site(leg).section.plies.iter().map(|ply| ply.work().is_some()).collect::<Vec<_>>());
    // Where one wall is drawn the other way about, its inside meets the other's outside.
    let reversed = meeting.ends[0].1 == meeting.ends[1].1;
    let count = kinds[0].len();
    let partner = |ply: usize| if reversed { count - 1 - ply } else { ply };
    if kinds[1].len() == count && (0..count).all(|ply| kinds[0][ply] == kinds[1][partner(ply)]) {
        (0..count).for_each(|ply| corner.join_plies([ply, partner(ply)]));
        corner.end_leaves([count, count], meeting.up, Way::Mitre);
    } else {
        corner.butt_walls();
    }
}

/// Whether one leaf simply goes on as the other.
pub fn in_one_plane(one: &Leaf, other: &Leaf) -> bool {
    let (axis, theirs) = (one.band.axis, other.band.axis);
    let alike = one.work.is_some() && one.work == other.work && one.band.through == other.band.through;
    let on_line = |along: Length| axis.locate(theirs.point(along.mm(), 0.0)).y.abs() <= SLACK.mm() / 2.0;
    let straight = || !axis.is_arc() && !theirs.is_arc() && axis.direction_at(0.0).dot(theirs.direction_at(0.0)) > 0.0;
    alike && (axis == theirs || (straight() && on_line(Length::ZERO) && on_line(theirs.length)))
}

impl<'b> Corner<'_, 'b> {
    fn site(&self, leg: usize) -> &Site<'b> {
        &self.sites[self.meeting.ends[leg].0]
    }

    fn end(&self, leg: usize) -> End {
        self.meeting.ends[leg].1
    }

    fn leaf_mut(&mut self, leg: usize, leaf: usize) -> &mut Leaf {
        &mut self.sites[self.meeting.ends[leg].0].leaves[leaf]
    }

    fn leg(&self, leg: usize, leaf: usize) -> Leg {
        Leg::new(&self.site(leg).leaves[leaf], self.end(leg), self.site(0).wall.point(self.end(0)).mm())
    }

    fn is_butted(&self, leg: usize) -> bool {
        self.site(leg).wall.end(self.end(leg)).join == Some(Join::Butted)
    }

    /// The leg that runs through where the corner is not bonded: the thicker, unless the user has butted it.
    fn stronger(&self) -> usize {
        let strength =
            |leg: usize| (!self.is_butted(leg), self.site(leg).section.through.size(), self.site(leg).axis.length);
        usize::from(strength(1) > strength(0))
    }

    fn remark(&mut self, why: &'static str) {
        let [(site, end), (other, _)] = self.meeting.ends;
        let remark = (site, other, Remark::Unbonded { end, why });
        if !self.is_butted(0) && !self.is_butted(1) && !self.junctions.remarks.contains(&remark) {
            self.junctions.remarks.push(remark);
        }
    }

    fn join_plies(&mut self, plies: [usize; 2]) {
        let leaves = [0, 1].map(|leg| {
            let leaves = self.site(leg).leaves.iter().enumerate().filter(|(_, leaf)| leaf.ply == plies[leg]);
            let turns = |index: usize, leaf: &Leaf| {
                if leaf.role == Role::Facing { Vec::new() } else { self.site(leg).heights_at(index, self.end(leg)) }
            };
            leaves.map(|(index, leaf)| (index, turns(index, leaf))).collect::<Vec<_>>()
        });
        for ((one, own), (other, theirs)) in
            leaves[0].iter().flat_map(|one| leaves[1].iter().map(move |other| (one, other)))
        {
            for up in own.iter().flat_map(|own| theirs.iter().map(|theirs| own.shared(*theirs))) {
                self.join_leaves([*one, *other], up.shared(self.meeting.up));
            }
            for (leg, pair, heights) in [(0, [*one, *other], own), (1, [*other, *one], theirs)] {
                for up in self.site(leg).leaves[pair[0]].area.up.without(heights.iter().copied()) {
                    self.keep_clear(leg, pair, up);
                }
            }
        }
    }

    /// Stops a leaf that takes no part in the corner at some height short of one of the other wall's.
    fn keep_clear(&mut self, leg: usize, [own, theirs]: [usize; 2], up: Interval) {
        let (leaf, other) = (&self.site(leg).leaves[own], &self.site(1 - leg).leaves[theirs]);
        let legs = (self.leg(leg, own), self.leg(1 - leg, theirs));
        let in_front = leaf.role == Role::Facing || other.role == Role::Facing;
        let from_end = (other.area.along.pick(self.end(1 - leg))
            - self.end(1 - leg).pick(Length::ZERO, self.site(1 - leg).axis.length))
        .abs();
        let is_there = other.reaches(self.end(1 - leg)) || from_end < leaf.band.through.from.abs();
        if self.meeting.is_corner() && is_there && (!in_front || legs.0.is_inside_corner(&legs.1)) {
            let void =
                Void::past(legs.0.clear_of(&legs.1), self.end(leg), up.shared(other.area.up).shared(self.meeting.up));
            self.leaf_mut(leg, own).voids.push((void, None));
        }
    }

    fn join_leaves(&mut self, pair: [usize; 2], up: Interval) {
        let [one, other] = [0, 1].map(|leg| &self.site(leg).leaves[pair[leg]]);
        let ids = [0, 1].map(|leg| LeafId { site: self.meeting.ends[leg].0, leaf: pair[leg] });
        let butted = self.is_butted(0) || self.is_butted(1);
        let stacked = [one, other]
            .iter()
            .any(|leaf| leaf.work.as_ref().is_some_and(|work| work.bond.stacked && work.rise() > work.unit.height));
        if up.is_empty() {
            return;
        }
        if one.work.is_none() || (butted && !self.meeting.is_corner()) {
            self.end_leaves(pair, up, Way::Mitre);
        } else if !self.meeting.is_corner() && in_one_plane(one, other) {
            self.junctions.continued.push(ids);
            self.end_leaves(pair, up, Way::Mitre);
        } else if butted || stacked || !one.is_coursed_like(other) {
            if !stacked && one.role == Role::Ply && other.role == Role::Ply {
                self.remark("their courses are not level with each other");
            }
            self.end_leaves(
                pair,
                up,
                if self.meeting.is_corner() { Way::Through(self.stronger()) } else { Way::Mitre },
            );
        } else {
            self.bond_leaves(pair, up);
        }
    }

    /// Courses alternate, except where an opening or a sloping top leaves one leg unable to take its turn.
    fn bond_leaves(&mut self, pair: [usize; 2], up: Interval) {
        let leaf = &self.site(0).leaves[pair[0]];
        let Some(gauge) = leaf.work.as_ref().map(|work| work.gauge) else { return };
        let bed_under = |height: Length| leaf.datum + gauge.top_of(gauge.courses_in(height - leaf.datum));
        let in_courses = |up: Interval| Interval::new(bed_under(up.from), bed_under(up.to + gauge.top_of(1) - SLACK));
        // Only the top over the quoin itself decides which leg can reach into it.
        let tops = [0, 1].map(|leg| {
            let (site, end) = (self.site(leg), self.end(leg));
            let shapes = self.leg(leg, pair[leg]).through_and_short(&self.leg(1 - leg, pair[1 - leg]));
            let quoin = shapes.map(|(through, short)| through.reach().joined(short.reach()));
            let stretch = site.stretch(&site.leaves[pair[leg]]);
            let on_wall = quoin.map(|own| Interval::new(own.from.scaled(1.0 / stretch), own.to.scaled(1.0 / stretch)));
            let at = site.wall.face().along.pick(end);
            site.wall.heights_over(on_wall.unwrap_or(Interval::new(at, at))).shifted(site.wall.base).shared(site.up)
        });
        let mut forced: Vec<(Interval, usize)> = Vec::new();
        for leg in [0, 1] {
            let site = self.site(leg);
            let Some((through, short)) = self.leg(leg, pair[leg]).through_and_short(&self.leg(1 - leg, pair[1 - leg]))
            else {
                break;
            };
            let square = through.reach().joined(short.reach());
            for opening in site.wall.openings() {
                let void = site.opening_in(&site.leaves[pair[leg]], opening);
                let taken = Interval::new(void.edges[0].front, void.edges[1].front).shared(square);
                if taken.size() > leaf.joint() + SLACK && opening.rect().along.overlaps(site.wall.face().along) {
                    let takes_all = opening.rect().along.grown(leaf.joint()).covers(square);
                    forced.push(if takes_all { (void.up, leg) } else { (in_courses(void.up), 1 - leg) });
                }
            }
            if !tops[leg].is_empty() && (tops[leg].from, leg) < (tops[1 - leg].from, 1 - leg) {
                forced.push((Interval::new(bed_under(tops[leg].from), up.to), 1 - leg));
            }
        }
        let mut settled = Vec::new();
        for (height, way) in
            forced.into_iter().map(|(height, leg)| (height, Way::Through(leg))).chain([(up, Way::Alternate)])
        {
            for part in height.shared(up).without(settled.iter().copied()).into_iter().filter(|part| !part.is_empty()) {
                self.end_leaves(pair, part, way);
            }
            settled.push(height);
        }
    }

    fn end_leaves(&mut self, pair: [usize; 2], up: Interval, way: Way) {
        let legs = [0, 1].map(|leg| self.leg(leg, pair[leg]));
        let shapes = legs[0].through_and_short(&legs[1]).zip(legs[1].through_and_short(&legs[0]));
        let leaves = [0, 1].map(|leg| LeafId { site: self.meeting.ends[leg].0, leaf: pair[leg] });
        let quoin = self.junctions.quoins.len();
        match (way, shapes) {
            (Way::Alternate, Some(_)) => self.junctions.quoins.push(leaves),
            (Way::Alternate, None) if self.meeting.is_corner() => {
                self.remark("the angle is too sharp or too flat for a quoin, so it is mitred")
            }
            _ => {}
        }
        for leg in [0, 1] {
            let (edge, short) = match (way, shapes.map(|shapes| if leg == 0 { shapes.0 } else { shapes.1 })) {
                (Way::Mitre, _) | (_, None) => (legs[leg].mitre(&legs[1 - leg]), None),
                (Way::Through(winner), Some((through, short))) => (if winner == leg { through } else { short }, None),
                (Way::Alternate, Some((through, short))) => (
                    through,
                    Some((
                        short.facing(Beyond::Key(self.quoin(pair, leg, through, short))),
                        Turn { quoin, leads: leg == 0 },
                    )),
                ),
            };
            let end = self.end(leg);
            self.leaf_mut(leg, pair[leg]).end_at(end, Ending { up, edge, short });
        }
    }

    /// What the other leg of a square corner shows on the face of `leg`.
    fn quoin(&self, pair: [usize; 2], leg: usize, through: Edge, short: Edge) -> Quoin {
        let [own, other] = [leg, 1 - leg].map(|leg| &self.site(leg).leaves[pair[leg]].work);
        let (Some(own), Some(other)) = (own, other) else { return Quoin::default() };
        let width = (through.middle() - short.middle()).abs();
        if !through.reach().is_empty() || !self.meeting.is_corner() || other.depth < other.unit.width * 2 {
            return Quoin::default();
        }
        Quoin { width, headers: own == other && own.pattern.turns_on_headers(width) }
    }

    /// Walls of different make-up cannot turn leaf by leaf, so the whole of one stops against the other.
    fn butt_walls(&mut self) {
        self.remark("their layers differ");
        let (through, up) = (self.stronger(), self.meeting.up);
        let square_enough = (30.0..=140.0).contains(&self.meeting.turn.to_degrees());
        for leg in [0, 1] {
            let (end, body) = (self.end(leg), self.leg(1 - leg, self.site(1 - leg).section.plies.len()));
            for index in 0..self.site(leg).leaves.len() {
                let (own, leaf) = (self.leg(leg, index), &self.site(leg).leaves[index]);
                let in_the_way = own.is_inside_corner(&body)
                    && leaf.band.through.from < self.site(leg).leaves[leaf.ply].band.through.from;
                let edge = match square_enough {
                    false => own.bisected(&body),
                    true if leg == through && !in_the_way => own.flush_with(&body),
                    true => own.clear_of(&body),
                };
                if leaf.reaches(end) {
                    let up = up.shared(leaf.area.up);
                    self.leaf_mut(leg, index).endings[end as usize].extend((!up.is_empty()).then_some(Ending {
                        up,
                        edge,
                        short: None,
                    }));
                } else {
                    self.leaf_mut(leg, index).voids.push((Void::past(edge, end, up), None));
                }
            }
        }
    }
}
