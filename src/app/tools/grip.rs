//! What the Select tool finds under the pointer.

use glam::DVec2;

use super::snap::{wall_under, walls_in_plan};
use super::{Pane, Pointer};
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::layout::WallLayout;
use crate::measure::{Interval, Length, Point, Rect};
use crate::scene::{End, Feature, RegionKey, WallId};

/// Something that can be dragged.
#[derive(Clone, Debug, PartialEq)]
pub enum Grip {
    /// A wall's end in the plan, and with it all that meet there.
    Corner(WallId, End),
    Wall(WallId),
    /// The middle of a wall in the plan, which bends it.
    Bulge(WallId),
    /// A wall's end in the elevation, which stretches it along its line.
    Length(WallId, End),
    /// A point of a wall's top, by its number in the profile.
    TopPoint(WallId, usize),
    /// The stretch of a wall's top that starts at that point.
    TopEdge(WallId, usize),
    /// The whole feature, or the sides of it along and up that are named.
    Feature(WallId, String, [Option<End>; 2]),
}

fn mm((along, up): (Length, Length)) -> DVec2 {
    DVec2::new(along.mm(), up.mm())
}

/// The handles that are drawn in a pane, each with its place.
pub fn grips(pane: Pane, session: &Session) -> Vec<(Grip, DVec2)> {
    let Some(wall) = session.selection.wall().and_then(|wall| session.layout.wall(wall)) else { return Vec::new() };
    let (id, face) = (wall.wall.id, wall.module.face);
    let feature = session.selection.feature().and_then(|(_, name)| wall.wall.feature(name));
    let feature =
        feature.and_then(|feature| Some((feature.name(), feature.rect(face).filter(|rect| !rect.is_empty())?)));
    let side = |name: &str, sides| Grip::Feature(id, name.into(), sides);
    let whole_wall = session.selection == Selection::of_wall(id);
    match (pane, feature) {
        (Pane::Plan, Some((name, rect))) => End::BOTH
            .map(|end| {
                (
                    side(name, [Some(end), None]),
                    wall.axis.point(rect.along.pick(end).mm(), wall.section.through.middle().mm()),
                )
            })
            .to_vec(),
        (Pane::Plan, None) if whole_wall => {
            let bulge = (Grip::Bulge(id), wall.axis.point(face.along.middle().mm(), 0.0));
            End::BOTH.map(|end| (Grip::Corner(id, end), wall.wall.point(end).mm())).into_iter().chain([bulge]).collect()
        }
        (Pane::Elevation(..), Some((name, rect))) => {
            let ends = [Some(End::From), None, Some(End::To)];
            let at = |side: Interval, end: Option<End>| end.map_or(side.middle(), |end| side.pick(end));
            let all = ends.into_iter().flat_map(|along| ends.map(|up| [along, up])).filter(|sides| *sides != [None; 2]);
            all.map(|sides| (side(name, sides), mm((at(rect.along, sides[0]), at(rect.up, sides[1]))))).collect()
        }
        (Pane::Elevation(..), None) if whole_wall => {
            let profile = wall.wall.profile();
            let points = profile.iter().enumerate().map(|(index, &point)| (Grip::TopPoint(id, index), mm(point)));
            let slopes = profile.windows(2).enumerate().filter(|(_, pair)| pair[0].0 < pair[1].0);
            let edges = slopes.map(|(index, pair)| (Grip::TopEdge(id, index), mm(pair[0]).midpoint(mm(pair[1]))));
            let ends = End::BOTH.map(|end| {
                (Grip::Length(id, end), mm((face.along.pick(end), wall.wall.heights_over(face.along).from / 2)))
            });
            points.chain(edges).chain(ends).collect()
        }
        _ => Vec::new(),
    }
}

/// The feature at a place on a wall. In the plan there is no height, and only openings, joints and pilasters are shown.
fn feature_at<'a>(wall: &'a WallLayout, along: Length, up: Option<Length>, reach: Length) -> Option<&'a Feature> {
    let hit = |feature: &'a Feature| {
        let rect: Rect = feature.rect(wall.module.face)?;
        let stretch = if rect.along.is_empty() { rect.along.grown(reach / 2) } else { rect.along };
        let heights = if rect.up.is_empty() { rect.up.grown(reach / 2) } else { rect.up };
        let is_facade = matches!(feature, Feature::Facade(_));
        let in_plan = matches!(feature, Feature::Opening(_) | Feature::MovementJoint(_) | Feature::Pilaster(_));
        (stretch.contains(along) && up.map_or(in_plan, |up| heights.contains(up)))
            .then_some(((is_facade, (rect.square_metres() * 1e6) as i64), feature))
    };
    wall.wall.features.iter().filter_map(hit).min_by_key(|&(rank, _)| rank).map(|(_, feature)| feature)
}

/// What a press would select, and what it would take hold of.
pub fn under(pointer: &Pointer, session: &Session) -> (Selection, Option<Grip>) {
    let (reach, distance) = (Length::from_mm(pointer.reach_mm), |at: DVec2| at.distance(pointer.at));
    let handles = grips(pointer.pane, session)
        .into_iter()
        .filter(|(grip, at)| distance(*at) <= pointer.reach_mm && !matches!(grip, Grip::Corner(..)));
    if let Some((grip, _)) = handles.min_by(|one, other| distance(one.1).total_cmp(&distance(other.1))) {
        return (session.selection.clone(), Some(grip));
    }
    let of_feature = |wall: WallId, feature: &Feature| {
        (Selection::of_feature(wall, feature.name()), Some(Grip::Feature(wall, feature.name().into(), [None; 2])))
    };
    let Pane::Elevation(wall, _) = pointer.pane else {
        let ends = walls_in_plan(session).flat_map(|wall| End::BOTH.map(|end| (wall, end)));
        let near = ends.filter(|(wall, end)| wall.wall.point(*end).distance(Point::from_mm(pointer.at)) <= reach);
        let at_end = |wall: &WallLayout, end: End| {
            let key = if wall.corners[end as usize].is_some() { RegionKey::Corner(end) } else { RegionKey::Wall };
            (Selection::Region(wall.wall.id, key), Some(Grip::Corner(wall.wall.id, end)))
        };
        if let Some((wall, end)) = near.min_by_key(|(wall, _)| Some(wall.wall.id) != session.selection.wall()) {
            return at_end(wall, end);
        }
        let Some((wall, along)) = wall_under(pointer, session) else { return (Selection::Scene, None) };
        let in_corner = |end: &End| {
            wall.corners[*end as usize].is_some()
                && (along - wall.module.face.along.pick(*end)).abs() < wall.section.through.to
        };
        return match (feature_at(wall, along, None, reach), End::BOTH.into_iter().find(in_corner)) {
            (Some(feature), _) => of_feature(wall.wall.id, feature),
            (None, Some(end)) => at_end(wall, end),
            (None, None) => (Selection::of_wall(wall.wall.id), Some(Grip::Wall(wall.wall.id))),
        };
    };
    let ((along, up), Some(layout)) = (pointer.lengths(), session.layout.wall(wall)) else {
        return (Selection::Scene, None);
    };
    let beyond = layout.fittings.parts.iter().filter(|_| !layout.module.face.contains(along, up));
    if let Some(part) = beyond.into_iter().find(|part| part.rect.contains(along, up)) {
        return (Selection::Region(wall, part.owner.clone()), None);
    }
    match (
        feature_at(layout, along, Some(up), reach),
        layout.region_at(along, up).filter(|_| layout.module.face.contains(along, up)),
    ) {
        (Some(feature), _) => of_feature(wall, feature),
        (None, Some(region)) => (Selection::Region(wall, region.key.clone()), None),
        (None, None) => (Selection::of_wall(wall), None),
    }
}
