//! Holds points to walls, to right angles and to the masonry module.

use std::f64::consts::FRAC_PI_4;
use std::sync::Arc;

use glam::DVec2;

use super::{Pane, Pointer};
use crate::app::session::Session;
use crate::layout::{SmartGrid, WallLayout};
use crate::measure::{Length, Point};
use crate::scene::{End, GridRule};

/// A direction this close to a right angle is taken for one.
const SQUARE_WITHIN: f64 = 0.09;

pub fn walls_in_plan(session: &Session) -> impl Iterator<Item = &Arc<WallLayout>> {
    session.layout.walls.iter().filter(|wall| session.is_in_plan(wall))
}

/// The wall whose body the pointer is on or nearest to in the plan, and how far along it the pointer is.
pub fn wall_under<'a>(pointer: &Pointer, session: &'a Session) -> Option<(&'a Arc<WallLayout>, Length)> {
    let distance = |wall: &'a Arc<WallLayout>| {
        let at = wall.axis.locate(pointer.at);
        let nearest = at.clamp(DVec2::ZERO, DVec2::new(wall.axis.length.mm(), wall.section.through.to.mm()));
        let outside = at.distance(nearest);
        // Where two bodies meet at a corner, the nearer outer face wins.
        (outside <= pointer.reach_mm).then_some((outside + at.y.abs() / 1e3, wall, Length::from_mm(nearest.x)))
    };
    walls_in_plan(session)
        .filter_map(distance)
        .min_by(|one, other| one.0.total_cmp(&other.0))
        .map(|(_, wall, along)| (wall, along))
}

/// The wall that the pointer is on in either pane, how far along it, and in an elevation how far up.
pub fn on_face<'a>(pointer: &Pointer, session: &'a Session) -> Option<(&'a Arc<WallLayout>, Length, Option<Length>)> {
    match pointer.pane {
        Pane::Plan => wall_under(pointer, session).map(|(wall, along)| (wall, along, None)),
        Pane::Elevation(wall, _) => {
            let (wall, (along, up)) = (session.layout.wall(wall)?, pointer.lengths());
            wall.module.face.contains(along, up).then_some((wall, along, Some(up)))
        }
    }
}

/// Holds places on a wall's face to one of its grids, if that is enforced.
pub struct FaceSnap<'a> {
    grid: Option<&'a SmartGrid>,
    step: Length,
}

impl<'a> FaceSnap<'a> {
    pub fn new(wall: &WallLayout, grid: &'a SmartGrid, pointer: &Pointer, session: &Session) -> Self {
        Self {
            grid: (wall.wall.grid == GridRule::Enforced && !pointer.free).then_some(grid),
            step: session.system().fine_step(),
        }
    }

    /// The centre of a head joint.
    pub fn plumb(&self, along: Length) -> Length {
        self.grid.map_or(along.rounded_to(self.step), |grid| grid.nearest_plumb(along))
    }

    /// The jamb at one end of an opening, which is half a joint off the plumb where the wall is measured to faces.
    pub fn jamb(&self, along: Length, end: End) -> Length {
        let inset = self.grid.map_or(Length::ZERO, |grid| -grid.origin * end.outward());
        self.plumb(along - inset) + inset
    }

    pub fn bed(&self, up: Length) -> Length {
        self.grid.map_or(up.rounded_to(self.step), |grid| grid.nearest_bed(up))
    }

    pub fn length(&self, length: Length) -> Length {
        self.grid.map_or(length.rounded_to(self.step).max(self.step * 4), |grid| grid.nearest_length(length))
    }

    /// The least step along and up.
    pub fn steps(&self) -> (Length, Length) {
        self.grid.map_or((self.step * 4, self.step * 4), |grid| (grid.plumb, grid.gauge.top_of(1)))
    }
}

/// Places a wall's end in the plan.
pub struct PlanSnap<'a> {
    pub session: &'a Session,
    pub module: Length,
    /// A point of the module's grid.
    pub origin: Point,
    /// Ends that are being moved, which must not attract themselves.
    pub moving: &'a [Point],
}

impl PlanSnap<'_> {
    /// The ends of all walls, on any level, as they were before the gesture.
    fn ends(&self) -> impl Iterator<Item = Point> {
        self.session
            .document
            .settled()
            .walls
            .iter()
            .flat_map(|wall| [wall.from, wall.to])
            .filter(|end| !self.moving.contains(end))
    }

    fn end_near(&self, pointer: &Pointer) -> Option<Point> {
        let distance = |end: &Point| end.mm().distance(pointer.at);
        self.ends()
            .filter(|end| distance(end) <= pointer.reach_mm * 1.5)
            .min_by(|one, other| distance(one).total_cmp(&distance(other)))
            .or_else(|| {
                self.session
                    .underlay()
                    .filter(|_| !pointer.free)
                    .and_then(|(own, backdrop)| backdrop.end_near(own, pointer.at, pointer.reach_mm))
            })
    }

    fn host(&self, pointer: &Pointer) -> Option<(&Arc<WallLayout>, Length)> {
        wall_under(pointer, self.session).filter(|_| self.moving.is_empty())
    }

    /// A point that no direction leads to: on an end, on a wall, in line with an end, or on the module.
    pub fn point(&self, pointer: &Pointer) -> Point {
        let on_wall = || {
            let (wall, along) = self.host(pointer)?;
            Some(Point::from_mm(
                wall.axis.point(FaceSnap::new(wall, &wall.module, pointer, self.session).plumb(along).mm(), 0.0),
            ))
        };
        self.end_near(pointer).or_else(on_wall).unwrap_or_else(|| {
            let coordinate = |of: fn(Point) -> Length| {
                let own = of(Point::from_mm(pointer.at));
                let near = self
                    .ends()
                    .map(of)
                    .filter(|other| !pointer.free && (*other - own).abs().mm() <= pointer.reach_mm / 2.0);
                near.min_by_key(|&other| (other - own).abs())
                    .unwrap_or(of(self.origin) + (own - of(self.origin)).rounded_to(self.module))
            };
            Point { x: coordinate(|point| point.x), y: coordinate(|point| point.y) }
        })
    }

    /// The way from `from` to the pointer, if that is nearly square or diagonal to north or to the wall `before`.
    pub fn square_direction(from: Point, before: Option<DVec2>, pointer: &Pointer) -> Option<DVec2> {
        let way = (pointer.at - from.mm()).try_normalize().filter(|_| !pointer.free)?;
        [Some(DVec2::X), before].into_iter().flatten().find_map(|base| {
            let eighths = (base.angle_to(way) / FRAC_PI_4).round();
            let within = if eighths % 2.0 == 0.0 { SQUARE_WITHIN } else { SQUARE_WITHIN / 3.0 };
            let turn = DVec2::from_angle(eighths * FRAC_PI_4);
            let direction = if eighths % 2.0 == 0.0 { turn.round() } else { turn }.rotate(base);
            (direction.angle_to(way).abs() <= within).then_some(direction)
        })
    }

    /// The far end of a wall that starts at `from`.
    pub fn next_point(&self, from: Point, before: Option<DVec2>, pointer: &Pointer) -> Point {
        let Some(direction) =
            Self::square_direction(from, before, pointer).filter(|_| self.end_near(pointer).is_none())
        else {
            return self.point(pointer);
        };
        let length = direction.dot(pointer.at - from.mm());
        let to_wall = self.host(pointer).and_then(|(wall, along)| {
            let face = wall.axis.tangent(along.mm());
            let across = face.direction_at(0.0).perp_dot(direction);
            (across.abs() > 0.5).then(|| -face.locate(from.mm()).y / across)
        });
        let off = |other: &f64| (other - length).abs();
        let in_line = self
            .ends()
            .map(|end| direction.dot(end.mm() - from.mm()))
            .filter(|other| off(other) <= pointer.reach_mm / 2.0);
        let in_line = in_line.min_by(|one, other| off(one).total_cmp(&off(other)));
        let length = to_wall.or(in_line).unwrap_or(Length::from_mm(length).rounded_to(self.module).mm());
        Point::from_mm(from.mm() + direction * length)
    }
}
