//! Puts windows, doors and movement joints in walls.

use super::snap::{FaceSnap, on_face};
use super::{Pointer, Tool, Toolbox};
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::measure::{Interval, Length, Rect};
use crate::scene::{ArchKind, Edit, End, Feature, MovementJoint, Opening, WallId, numbered};

/// Where the tool's feature would go.
pub fn place(tools: &Toolbox, pointer: Pointer, session: &Session) -> Option<(WallId, Rect)> {
    let (wall, along, middle) = on_face(&pointer, session)?;
    let (face, snap) = (wall.module.face, FaceSnap::new(wall, &wall.module, &pointer, session));
    let [sill, width, height] = match tools.tool {
        Tool::Window if arch(tools) == Some(ArchKind::Round) => [tools.window[0], tools.window[1], tools.window[1]],
        Tool::Window => tools.window,
        Tool::Door => [Length::ZERO, tools.door[0], tools.door[1]],
        _ => {
            let at = snap.plumb(along);
            return (Length::ZERO < at && at < face.along.to)
                .then_some((wall.wall.id, Rect { along: Interval::new(at, at), up: face.up }));
        }
    };
    // An opening keeps out of the walls that turn the corners, where there is room for that.
    let corner = |end: End| {
        wall.corners[end as usize]
            .and_then(|corner| session.layout.wall(corner.wall))
            .map_or(Length::ZERO, |other| other.section.through.to)
    };
    let room = Interval::new(corner(End::From), face.along.to - corner(End::To));
    let room = if room.size() >= width { room } else { face.along };
    let from = snap.jamb((along - width / 2).min(room.to - width).max(room.from), End::From);
    let to = snap.jamb(from + width, End::To).max(from + snap.steps().0);
    let sill = middle.filter(|_| tools.tool == Tool::Window).map_or(sill, |middle| middle - height / 2);
    let bottom = snap.bed(sill.min(face.up.to - height).max(Length::ZERO));
    let up = Interval::new(bottom, snap.bed(bottom + height).max(bottom + snap.steps().1));
    let up = if arch(tools) == Some(ArchKind::Round) { Interval::new(bottom, bottom + to - from) } else { up };
    Some((wall.wall.id, Rect { along: Interval::new(from, to), up }))
}

fn arch(tools: &Toolbox) -> Option<ArchKind> {
    tools.arch.filter(|&kind| !tools.bare && (tools.tool == Tool::Window || kind != ArchKind::Round))
}

pub fn click(tools: &Toolbox, pointer: Pointer, session: &mut Session) {
    let Some((wall, rect)) = place(tools, pointer, session) else { return };
    let Some(layout) = session.layout.wall(wall) else { return };
    let opening = if tools.bare { Opening::default() } else { super::opening::dressed(layout, rect, arch(tools)) };
    let sash = layout.section.plies.iter().filter_map(|ply| ply.work()).any(|work| work.takes_bars());
    let (step, stem, feature) = match tools.tool {
        Tool::Window => ("Add window", "W", Feature::Opening(opening)),
        Tool::Door => ("Add door", "D", Feature::Opening(opening)),
        _ => ("Add movement joint", "J", Feature::MovementJoint(MovementJoint { sash, ..MovementJoint::default() })),
    };
    add_feature(step, stem, feature, &[(wall, rect)], session);
}

/// Names a feature so that no other in the scene has its name, puts it in each place, and selects the first.
pub fn add_feature(step: &str, stem: &str, mut feature: Feature, places: &[(WallId, Rect)], session: &mut Session) {
    let name = numbered(stem, |name| session.scene().walls.iter().any(|wall| wall.feature(name).is_some()));
    feature.name_mut().clone_from(&name);
    let put = |&(wall, rect): &(WallId, Rect)| {
        let mut feature = Box::new(feature.clone());
        feature.place(rect, session.scene().wall(wall)?.face());
        Some(Edit::PutFeature { wall, replacing: None, feature })
    };
    if session.apply(step, Edit::All(places.iter().filter_map(put).collect())) {
        session.select(Selection::of_feature(places[0].0, &name));
    }
}
