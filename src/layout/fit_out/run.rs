//! Parts of one section that run along a wall and round its corners.

use glam::{DVec2, DVec3};

use super::Fitter;
use super::spots::Spots;
use crate::measure::{Interval, Length, Plane, Rect, Solid, polygon};
use crate::scene::{End, Feature, Wall};

/// An unbroken stretch.
#[derive(Clone)]
pub struct Run {
    /// At a mitre it goes on well past the corner.
    pub along: Interval,
    pub mitres: [Option<Plane>; 2],
    pub metres: f64,
}

impl Run {
    pub fn straight(along: Interval) -> Self {
        Self { along, mitres: [None; 2], metres: along.size().metres() }
    }

    /// A convex section, through and up the wall, over part of the run.
    pub fn extrude(&self, section: &[DVec2], along: Interval) -> Solid {
        Solid::along(section, along.from.mm(), along.to.mm())
            .cut_by(&self.mitres.into_iter().flatten().collect::<Vec<_>>())
    }

    /// The same all along it, wherever no unit is in the way.
    pub fn extrude_clear(&self, section: &[DVec2], spots: &Spots) -> Vec<Solid> {
        let Rect { along: through, up } = Rect::around(section);
        let free = self.along.without(spots.obstacles(through, up));
        free.into_iter().map(|along| self.extrude(section, along)).filter(|solid| !solid.is_empty()).collect()
    }
}

pub fn section(through: Interval, up: Interval) -> Vec<DVec2> {
    polygon::rectangle(DVec2::new(through.from.mm(), up.from.mm()), DVec2::new(through.to.mm(), up.to.mm()))
}

impl Fitter<'_> {
    /// The plane that halves the corner at an end, if the wall round it has a feature that goes on from this one.
    fn mitre(&self, end: End, goes_on: &impl Fn(&Wall, End, &Feature) -> bool) -> Option<Plane> {
        let corner = self.wall.corners[end as usize].filter(|corner| corner.end != end)?;
        let other = self.near.iter().find(|other| other.wall.id == corner.wall)?;
        other.wall.features.iter().find(|feature| goes_on(&other.wall, corner.end, feature))?;
        let at = self.wall.module.face.along.pick(end).mm();
        let (own, theirs) =
            (self.wall.axis.direction_at(at), other.axis.direction_at(other.module.face.along.pick(corner.end).mm()));
        let normal = (DVec2::X + DVec2::new(own.dot(theirs), own.perp_dot(theirs))) * end.outward() as f64;
        Some(Plane::new(DVec3::X * at, normal.extend(0.0)))
    }

    /// Makes runs of stretches, mitring those that reach a corner.
    pub(super) fn runs(&self, stretches: &[Interval], goes_on: impl Fn(&Wall, End, &Feature) -> bool) -> Vec<Run> {
        let (line, thickness) = (self.wall.module.face.along, self.section().through.to);
        let mitres = End::BOTH.map(|end| self.mitre(end, &goes_on));
        let run = |stretch: &Interval| {
            let reaches = |end: End| (line.pick(end) - stretch.pick(end)) * end.outward() <= thickness + Length::INCH;
            let mitres = End::BOTH.map(|end| mitres[end as usize].filter(|_| reaches(end)));
            let [from, to] = End::BOTH.map(|end| match mitres[end as usize] {
                Some(_) => line.pick(end) + (thickness * 3 + Length::METRE) * end.outward(),
                None => stretch.pick(end),
            });
            let along = Interval::new(from, to);
            Run { along, mitres, metres: along.shared(line.joined(*stretch)).size().metres() }
        };
        let extent = self.extent().grown(Length::INCH);
        let own = stretches.iter().map(|stretch| stretch.shared(extent));
        own.filter(|stretch| stretch.size() > Length::INCH).map(|stretch| run(&stretch)).collect()
    }

    /// From the furthest that the wall's body gets at one end to the furthest at the other.
    pub(super) fn extent(&self) -> Interval {
        let body = &self.wall.body;
        let all = body.cells.iter().map(|cell| cell.along()).reduce(Interval::joined).unwrap_or_default();
        self.wall.along_line(all, &body.band.axis)
    }

    /// Whether no other wall meets this one at an end.
    pub(super) fn is_free(&self, end: End) -> bool {
        let (wall, point) = (self.wall, self.wall.wall.point(end));
        let meets = |other: &Wall| {
            other.face().up.shifted(other.base).overlaps(wall.module.face.up.shifted(wall.wall.base))
                && End::BOTH.iter().any(|&theirs| other.point(theirs).distance(point) <= Wall::MEETS_WITHIN)
        };
        !wall.tees[end as usize] && !self.near.iter().any(|other| meets(&other.wall))
    }
}
