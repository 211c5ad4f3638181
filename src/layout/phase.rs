//! Chooses the hand of every end and quoin, so that the bond carries round the whole connected plan.
//!
//! The two legs of a quoin take opposite hands, and a plane's length says whether its ends suit like or opposite ones.
//! Where a ring of walls cannot have all that, the plane that minds least gives way and gets a broken bond.

use std::cmp::Reverse;

use super::course::{Anchor, Hand};
use super::links::Links;
use super::plane::Plane;
use super::site::{Role, Site, Turn};
use crate::measure::Length;
use crate::scene::End;

/// Outranks any choice between cuts.
const BINDING: Length = Length::millimetres(1_000_000);

pub struct Phases {
    /// For each plane: where its bond starts at both ends, and whether the far one is a quoin.
    pub anchors: Vec<([Anchor; 2], bool)>,
    /// For each quoin: whether its leading leg runs through in odd courses.
    leads_in_odd: Vec<bool>,
}

impl Phases {
    /// The parity of the courses in which a leg stops short.
    pub fn gives_way_in(&self, turn: Turn) -> i64 {
        i64::from(self.leads_in_odd[turn.quoin] != turn.leads)
    }
}

/// A place where a plane's bond could start.
#[derive(Clone, Copy)]
struct Start {
    tip: Length,
    at: Length,
    end: End,
    in_the_wall_face: bool,
    /// Where the wall's line ends, if this end is on a slant. It is cut anyway, so the bond need not start from it.
    loose: Option<Length>,
    /// The quoin, and whether this leg's hand is the opposite of the quoin's.
    quoin: Option<(usize, bool)>,
}

impl Start {
    fn anchor(&self, hand: bool) -> Anchor {
        Anchor { at: self.at, end: self.end, hand: Hand(hand) }
    }
}

pub fn settle(planes: &[Plane], sites: &[Site], quoins: usize) -> Phases {
    let quoin_node = |quoin: usize| planes.len() * 2 + quoin;
    let mut ties: Vec<(Length, usize, usize, bool)> = Vec::new();
    let mut outermost = Vec::new();
    for (index, plane) in planes.iter().enumerate() {
        let starts = starts(plane, sites);
        let ends = End::BOTH.map(|end| {
            let rank = |start: &&Start| (start.in_the_wall_face, start.tip * end.outward(), start.quoin.is_some());
            let best = starts.iter().filter(|start| start.end == end).max_by_key(rank).copied();
            best.unwrap_or(Start {
                tip: Length::ZERO,
                at: Length::ZERO,
                end,
                in_the_wall_face: true,
                loose: None,
                quoin: None,
            })
        });
        let ends = drawn_in(plane, ends);
        let (margin, opposite) = preference(plane, &ends[0], &ends[1], true);
        ties.push((margin, index * 2, index * 2 + 1, opposite));
        for start in &starts {
            let Some((quoin, turned)) = start.quoin else { continue };
            let own = &ends[start.end as usize];
            let (margin, opposite) = if plane.work.pattern.fills(start.at, own.at) {
                (BINDING, false)
            } else {
                preference(plane, own, start, false)
            };
            ties.push((margin, index * 2 + start.end as usize, quoin_node(quoin), opposite ^ turned));
        }
        outermost.push(ends);
    }
    ties.sort_by_key(|&(margin, ..)| Reverse(margin));
    let mut links = Links::new(quoin_node(quoins));
    ties.into_iter().for_each(|(_, one, other, opposite)| links.tie(one, other, opposite));
    let mut anchor = |index: usize, ends: &[Start; 2]| {
        ([0, 1].map(|end| ends[end].anchor(links.first(index * 2 + end).1)), ends[1].quoin.is_some())
    };
    let anchors = outermost.iter().enumerate().map(|(index, ends)| anchor(index, ends)).collect();
    Phases { anchors, leads_in_odd: (0..quoins).map(|quoin| links.first(quoin_node(quoin)).1).collect() }
}

fn starts(plane: &Plane, sites: &[Site]) -> Vec<Start> {
    let pattern = &plane.work.pattern;
    let mut starts = Vec::new();
    for member in &plane.members {
        let site = &sites[member.id.site];
        let leaf = &site.leaves[member.id.leaf];
        for (end, ending) in
            End::BOTH.into_iter().flat_map(|end| site.endings(leaf, end).into_iter().map(move |ending| (end, ending)))
        {
            let tip = ending.edge.tip(end);
            let quoin = ending.short.map(|(short, turn)| (pattern.at_quoin((tip - short.tip(end)).abs()), turn));
            let beyond = pattern.joint / 2 + quoin.map_or(Length::ZERO, |((shift, _), _)| shift);
            starts.push(Start {
                tip: tip + member.offset,
                at: tip + member.offset + beyond * end.outward(),
                end,
                in_the_wall_face: leaf.role == Role::Ply,
                loose: (!ending.edge.reach().is_empty())
                    .then(|| member.offset + end.pick(Length::ZERO, leaf.band.axis.length)),
                quoin: quoin.map(|((_, odd_through), turn)| (turn.quoin, odd_through == turn.leads)),
            });
        }
    }
    starts
}

/// Moves loose ends to the nearest places that suit the bond, so that it runs on unbroken and is made up at the cut.
fn drawn_in(plane: &Plane, mut ends: [Start; 2]) -> [Start; 2] {
    let pattern = &plane.work.pattern;
    if let [Some(line), Some(_)] = ends.map(|end| end.loose) {
        ends[0].at = line + (ends[0].at - line).rounded_to(pattern.stretcher / 2);
    }
    let misfits =
        [false, true].into_iter().filter_map(|hand| pattern.misfit(ends[0].anchor(false), ends[1].anchor(hand)));
    let change = misfits.flat_map(|(lose, gain)| [lose, -gain]).min_by_key(|change| change.abs());
    if let Some((change, loose)) =
        change.zip(ends.iter_mut().rev().find(|end| end.loose.is_some())).filter(|_| !pattern.directional)
    {
        loose.at += change * loose.end.outward();
    }
    ends
}

/// How much it matters, and whether two starts go better with opposite hands.
fn preference(plane: &Plane, first: &Start, second: &Start, set_out_between: bool) -> (Length, bool) {
    let pattern = &plane.work.pattern;
    let [alike, opposite] = [false, true].map(|hand| {
        let (first, second) = (first.anchor(false), second.anchor(hand));
        match pattern.misfit(first, second) {
            None => BINDING * 3,
            Some((lose, _)) if lose.is_zero() => Length::ZERO,
            Some((lose, gain)) if !set_out_between => lose.min(gain),
            Some((lose, _)) => {
                pattern.stretch_to_fit(first, second, plane.tolerance()).map_or(pattern.stretcher + lose, Length::abs)
            }
        }
    });
    ((alike - opposite).abs(), opposite < alike)
}
