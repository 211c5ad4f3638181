//! Selects what lies wholly in a box.

use super::snap::walls_in_plan;
use super::{Pane, Pointer, elements_in_plan};
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::layout::WallLayout;
use crate::measure::{Length, Rect};
use crate::scene::Feature;

/// `None` for a click that trembles.
pub fn between(from: &Pointer, to: &Pointer) -> Option<Rect> {
    (from.pane == to.pane && from.at.distance(to.at) > to.reach_mm).then(|| Rect::around(&[from.at, to.at]))
}

pub fn within(area: Rect, pane: Pane, session: &Session) -> Vec<Selection> {
    let holds = |at: glam::DVec2| area.contains(Length::from_mm(at.x), Length::from_mm(at.y));
    let covers = |wall: &WallLayout, Rect { along, up }: Rect| match pane {
        Pane::Plan => wall.axis.stations(along.from.mm(), along.to.mm()).all(|at| holds(wall.axis.point(at, 0.0))),
        Pane::Elevation(..) => area.along.covers(along) && area.up.covers(up),
    };
    let is_shown = |own: &&Feature| {
        pane != Pane::Plan || matches!(own, Feature::Opening(_) | Feature::MovementJoint(_) | Feature::Pilaster(_))
    };
    let walls: Vec<_> = match pane {
        Pane::Plan => walls_in_plan(session).collect(),
        Pane::Elevation(wall, _) => session.layout.wall(wall).into_iter().collect(),
    };
    let mut all = Vec::new();
    for wall in walls {
        let (id, face) = (wall.wall.id, wall.module.face);
        all.extend(covers(wall, face).then(|| Selection::of_wall(id)));
        let features = wall
            .wall
            .features
            .iter()
            .filter(is_shown)
            .filter(|own| own.rect(face).is_some_and(|rect| covers(wall, rect)));
        all.extend(features.map(|own| Selection::of_feature(id, own.name())));
    }
    let elements = elements_in_plan(session).filter(|own| pane == Pane::Plan && own.outline().into_iter().all(holds));
    all.extend(elements.map(|own| Selection::Element(own.name().into())));
    all
}
