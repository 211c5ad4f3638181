//! A wall made ready to be joined and laid: its line, its section, and a leaf for everything that is laid separately.

use std::cmp::Ordering;
use std::sync::Arc;

use super::aperture::Aperture;
use super::facade;
use super::hole::{Cutout, HoleKind};
use super::outline::{Band, Beyond, Cell, Edge, Patch, Rake, Void};
use super::reserve::{Pocket, Reserved};
use super::section::Section;
use super::work::{SLACK, Work};
use crate::measure::{Axis, Interval, Length, Rect};
use crate::scene::{Catalog, End, Feature, Opening, Scene, Wall};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A ply from end to end.
    Ply,
    /// Part of a facade region, laid in place of the facing ply.
    Inlay,
    /// Part of a pilaster, laid in front of the wall.
    Facing,
    /// The whole thickness, for areas and the mid-plane.
    Body,
}

/// Which courses of a bonded junction a wall gives way in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Turn {
    pub quoin: usize,
    pub leads: bool,
}

/// How a leaf ends over part of its height.
#[derive(Clone, Copy, Debug)]
pub struct Ending {
    pub up: Interval,
    pub edge: Edge,
    /// Where it stops short in the courses that the other wall runs through.
    pub short: Option<(Edge, Turn)>,
}

#[derive(Clone, Debug)]
pub struct Leaf {
    pub role: Role,
    pub ply: usize,
    pub work: Option<Arc<Work>>,
    pub band: Band,
    /// Where it lies on the wall's face, in heights above the ground. It has no bound at an end that it reaches.
    pub area: Rect,
    /// The height from which its courses are counted.
    pub datum: Length,
    pub endings: [Vec<Ending>; 2],
    pub voids: Vec<(Void, Option<Turn>)>,
}

impl Leaf {
    pub fn reaches(&self, end: End) -> bool {
        self.area.along.pick(end) == Interval::ALL.pick(end)
    }

    pub fn joint(&self) -> Length {
        self.work.as_ref().map_or(Length::ZERO, |work| work.joint)
    }

    pub fn end_at(&mut self, end: End, ending: Ending) {
        self.endings[end as usize].push(ending);
    }

    /// Whether the beds of two leaves are level with each other.
    pub fn is_coursed_like(&self, other: &Self) -> bool {
        let (Some(one), Some(two)) = (&self.work, &other.work) else { return false };
        let coursed = one.bond.panel.is_none() && two.bond.panel.is_none();
        coursed && one.gauge == two.gauge && one.gauge.misfit(self.datum - other.datum) <= SLACK / 2
    }
}

pub struct Site<'a> {
    pub wall: &'a Arc<Wall>,
    pub axis: Axis,
    pub section: Arc<Section>,
    /// From its base to its highest point, above the ground.
    pub up: Interval,
    /// One for each ply, then the body, then those of facade regions.
    pub leaves: Vec<Leaf>,
    /// Whether each end stops at the side of another wall.
    pub tees: [bool; 2],
    pub is_crossed: bool,
    pub reserved: Reserved,
}

impl<'a> Site<'a> {
    pub fn new(wall: &'a Arc<Wall>, section: Arc<Section>, scene: &Scene, catalog: &Catalog) -> Self {
        let (axis, up) = (wall.axis(), wall.face().up.shifted(wall.base));
        let leaf = |role, ply, through: Interval, work: Option<&Arc<Work>>| Leaf {
            role,
            ply,
            work: work.cloned(),
            band: Band { axis: axis.offset(through.middle().mm()), through: through.shifted(-through.middle()) },
            area: Rect { along: Interval::ALL, up },
            datum: wall.base,
            endings: Default::default(),
            voids: Vec::new(),
        };
        let plies =
            section.plies.iter().enumerate().map(|(index, ply)| leaf(Role::Ply, index, ply.through, ply.work()));
        let leaves = plies.chain([leaf(Role::Body, section.plies.len(), section.through, None)]).collect();
        let mut site = Self {
            wall,
            axis,
            section,
            up,
            leaves,
            tees: [false; 2],
            is_crossed: false,
            reserved: Reserved::default(),
        };
        let facades = facade::leaves(&site, scene, catalog);
        site.leaves.extend(facades);
        site
    }

    pub fn body(&self) -> &Leaf {
        &self.leaves[self.section.plies.len()]
    }

    /// A place along the wall's line as a leaf measures it, which differs on an arc.
    pub fn along_leaf(&self, leaf: &Leaf, along: Length) -> Length {
        rescaled(along, self.axis.length, leaf.band.axis.length)
    }

    /// How many times as long as the wall's line a leaf is.
    pub fn stretch(&self, leaf: &Leaf) -> f64 {
        leaf.band.axis.length.ratio(self.axis.length)
    }

    fn inset(&self, leaf: &Leaf) -> Length {
        if leaf.role == Role::Body { Length::ZERO } else { self.section.inset(leaf.work.as_ref()) }
    }

    /// The inlays that are laid in place of parts of a leaf.
    pub fn inlays_over(&self, index: usize) -> impl Iterator<Item = &Leaf> {
        let leaf = &self.leaves[index];
        let covers = move |&(other_index, other): &(usize, &Leaf)| match (leaf.role, other.role) {
            // A pilaster gives way to whatever else stands out where it does, whichever came first.
            (Role::Facing, Role::Inlay) => other.band.through.overlaps(leaf.band.through),
            (Role::Facing, Role::Facing) => other_index > index && other.band.through.overlaps(leaf.band.through),
            (_, role) => other_index > index && role == Role::Inlay && other.ply == leaf.ply,
        };
        self.leaves
            .iter()
            .enumerate()
            .filter(covers)
            .map(|(_, other)| other)
            .filter(|other| !other.area.shared(leaf.area).is_empty())
    }

    /// The heights at which a leaf is what stands at an end.
    pub fn heights_at(&self, index: usize, end: End) -> Vec<Interval> {
        let leaf = &self.leaves[index];
        if !leaf.reaches(end) {
            return Vec::new();
        }
        leaf.area.up.without(self.inlays_over(index).filter(|inlay| inlay.reaches(end)).map(|inlay| inlay.area.up))
    }

    /// How a leaf ends at every height: as its junctions say, and elsewhere stopped.
    pub fn endings(&self, leaf: &Leaf, end: End) -> Vec<Ending> {
        let joined = &leaf.endings[end as usize];
        let edge = if leaf.reaches(end) {
            let at = end.pick(Length::ZERO, leaf.band.axis.length);
            Edge::square(at - self.inset(leaf) * end.outward(), Beyond::Air)
        } else {
            let at = self.along_leaf(leaf, leaf.area.along.pick(end)) - leaf.joint() / 2 * end.outward();
            Edge::square(at, joint_beside(leaf, &self.leaves[leaf.ply], Beyond::Air))
        };
        let stopped = leaf.area.up.without(joined.iter().map(|ending| ending.up)).into_iter();
        let mut endings: Vec<Ending> = stopped.map(|up| Ending { up, edge, short: None }).collect();
        // One that is cut back over its whole height by another counts for nothing.
        let outdone = |ending: &Ending| {
            let innermost = ending.short.map_or(ending.edge, |(edge, _)| edge).tip(end.other());
            let inside = |other: &Ending| (innermost - other.edge.tip(end)) * end.outward() > Length::ZERO;
            joined.iter().any(|other| other.up.covers(ending.up) && inside(other))
        };
        endings.extend(joined.iter().filter(|ending| !outdone(ending)));
        endings
    }

    /// The furthest that a leaf gets at each end.
    pub fn extent(&self, leaf: &Leaf) -> Interval {
        let [from, to] = End::BOTH.map(|end| {
            let tips = self.endings(leaf, end).into_iter().map(|ending| ending.edge.tip(end));
            tips.max_by_key(|&tip| tip * end.outward()).unwrap_or_default()
        });
        Interval::new(from, to)
    }

    /// What an opening takes from a leaf. One that reaches an end of the wall takes all that lies beyond.
    pub fn opening_in(&self, leaf: &Leaf, opening: &Opening) -> Void {
        let aperture = Aperture::new(opening, &self.section, leaf.ply, self.wall.base);
        let along = aperture.rect.along;
        let jamb = |end: End| {
            let past_the_end = end.pick(along.from <= Length::ZERO, along.to >= self.axis.length);
            let at = self.along_leaf(leaf, along.pick(end)) + self.inset(leaf) * end.outward();
            if past_the_end { Edge::far(end) } else { Edge::square(at, Beyond::Air) }
        };
        Void::new(End::BOTH.map(jamb), aperture.jambs())
    }

    /// What openings, movement joints and the pockets of other features take from a leaf.
    pub(super) fn voids_of_features(&self, leaf: &Leaf) -> Vec<Void> {
        let line = Interval::new(Length::ZERO, self.axis.length);
        let of_feature = |feature: &Feature| match feature {
            Feature::Opening(opening) if opening.rect().along.overlaps(line) => Some(self.opening_in(leaf, opening)),
            Feature::MovementJoint(joint)
                if leaf.work.is_some()
                    && self.section.is_parted(leaf.ply, joint)
                    && (line.from..=line.to).contains(&joint.at) =>
            {
                let at = self.along_leaf(leaf, joint.at);
                let gap = Interval::new(at, at).grown(joint.width.unwrap_or(leaf.joint()) / 2);
                Some(Void::square(gap, leaf.area.up, Beyond::Air))
            }
            _ => None,
        };
        let pockets = self.reserved.pockets.iter().filter(|pocket| pocket.ply == leaf.ply && leaf.work.is_some());
        let pockets = pockets.map(|&Pocket { rect: Rect { along, up }, .. }| {
            let along = Interval::new(self.along_leaf(leaf, along.from), self.along_leaf(leaf, along.to));
            Void::square(along, up, Beyond::Butt)
        });
        self.wall.features.iter().filter_map(of_feature).chain(pockets).filter(|void| !void.up.is_empty()).collect()
    }

    /// `middle` is how far behind the wall's line the leaf's axis lies.
    pub(super) fn cutouts(&self, leaf: &Leaf, middle: Length) -> Vec<Arc<Cutout>> {
        let own = self.reserved.holes.iter().filter(|hole| hole.ply.is_none_or(|ply| ply == leaf.ply));
        let own = own.filter(|hole| leaf.work.is_some() || !matches!(hole.kind, HoleKind::Ring | HoleKind::Notch));
        own.map(|hole| hole.in_leaf(self.stretch(leaf), middle)).collect()
    }

    /// A leaf's shape. `parity_of` tells in which courses a turn gives way.
    pub fn patch(&self, index: usize, parity_of: impl Fn(Turn) -> i64) -> Patch {
        let leaf = &self.leaves[index];
        let alternate = |void: Void, turn: Option<Turn>| Void { parity: turn.map(&parity_of), ..void };
        let mut voids: Vec<Void> = Vec::new();
        for end in End::BOTH {
            for Ending { up, edge, short } in self.endings(leaf, end) {
                voids.push(Void::past(edge, end, up));
                voids.extend(short.map(|(edge, turn)| alternate(Void::past(edge, end, up), Some(turn))));
            }
        }
        voids.extend(leaf.voids.iter().map(|&(void, turn)| alternate(void, turn)));
        for inlay in self.inlays_over(index) {
            let along =
                Interval::new(self.along_leaf(leaf, inlay.area.along.from), self.along_leaf(leaf, inlay.area.along.to));
            voids.push(Void::square(
                along.grown(leaf.joint() / 2),
                inlay.area.up,
                joint_beside(leaf, inlay, Beyond::Butt),
            ));
        }
        let mut cutouts = Vec::new();
        if let Some(ply) = self.section.plies.get(leaf.ply) {
            voids.extend(self.voids_of_features(leaf));
            cutouts = self.cutouts(leaf, ply.through.middle());
        }
        // Whatever is laid over a void starts with a bed joint.
        let bed = leaf.work.as_ref().map_or(Length::ZERO, |work| work.bed());
        voids.iter_mut().for_each(|void| void.up.to += bed);
        let along = self.extent(leaf);
        Patch { cells: self.cells_under_top(leaf, along.grown(SLACK), bed), voids, cutouts, along, up: leaf.area.up }
    }

    /// A cell under each slope or step of the wall's top.
    fn cells_under_top(&self, leaf: &Leaf, extent: Interval, bed: Length) -> Vec<Cell> {
        let profile: Vec<_> = self
            .wall
            .profile()
            .into_iter()
            .map(|(at, height)| (self.along_leaf(leaf, at), self.wall.base + height))
            .collect();
        let slopes: Vec<[(Length, Length); 2]> =
            profile.windows(2).map(|pair| [pair[0], pair[1]]).filter(|[from, to]| from.0 < to.0).collect();
        // The riser of a step is a stopped end of the higher part.
        let between = |before: &[(Length, Length); 2], after: &[(Length, Length); 2]| {
            let rise = (after[0].1 - before[1].1).ticks().signum();
            Edge::square(after[0].0 + self.inset(leaf) * rise, if rise == 0 { Beyond::Seam } else { Beyond::Air })
        };
        let cell = |(index, slope): (usize, &[(Length, Length); 2])| {
            let [first, last] = [extent.from, extent.to].map(|at| Edge::square(at, Beyond::Air));
            let from = index
                .checked_sub(1)
                .map(|before| between(&slopes[before], slope))
                .filter(|edge| edge.front > first.front);
            let to = slopes.get(index + 1).map(|after| between(slope, after)).filter(|edge| edge.front < last.front);
            let up = Interval::new(leaf.area.up.from + bed, leaf.area.up.to.min(slope[0].1.max(slope[1].1)));
            Cell {
                edges: [from.unwrap_or(first), to.unwrap_or(last)],
                up,
                rake: (slope[0].1 != slope[1].1).then_some(Rake(*slope)),
            }
        };
        slopes.iter().enumerate().map(cell).filter(|cell| !cell.along().is_empty()).collect()
    }
}

/// Of two leaves side by side, the one that stands back has the joint between them, so that the other shows its ends.
fn joint_beside(leaf: &Leaf, other: &Leaf, if_flush: Beyond) -> Beyond {
    match leaf.band.through.from.cmp(&other.band.through.from) {
        Ordering::Less => Beyond::Air,
        Ordering::Equal => if_flush,
        Ordering::Greater => Beyond::Butt,
    }
}

/// A place on a line of one length, moved to the like place on a line of another.
pub fn rescaled(along: Length, from: Length, to: Length) -> Length {
    if from == to || along.abs() >= Length::FAR / 2 { along } else { along.scaled(to.ratio(from)) }
}
