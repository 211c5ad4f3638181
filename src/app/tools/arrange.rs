//! Copy, paste, array, mirror and move, for whatever is selected.

use std::sync::Arc;

use glam::DVec2;

use super::snap::{PlanSnap, on_face};
use super::{Pane, Pointer};
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::measure::{Length, Point, Rect};
use crate::scene::{Edit, Element, Feature, RegionKey, Scene, Wall, WallId, reflected};

/// Walls and elements, or else features.
#[derive(Clone)]
pub struct Things {
    /// It has their types, and may have been closed since.
    source: Arc<Scene>,
    pub walls: Vec<Wall>,
    pub elements: Vec<Element>,
    pub features: Vec<(WallId, Feature)>,
}

/// East, north and up; or for features along, nothing and up.
pub type Offset = [Length; 3];

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Array {
    pub copies: u8,
    pub step: Offset,
}

impl Things {
    /// As they were before the gesture that is under way.
    pub fn selected(session: &Session) -> Option<Self> {
        let (source, each) = (session.document.settled().clone(), || session.selection.each().iter());
        let walls: Vec<_> = each().filter_map(|own| Some(Wall::clone(source.wall(own.whole_wall()?)?))).collect();
        let element = |own: &Selection| source.element(own.element(&session.layout)?.name()).cloned();
        let elements: Vec<_> = each().filter_map(element).collect();
        let feature = |(wall, name)| Some((wall, source.wall(wall)?.feature(name)?.clone()));
        let is_loose = walls.is_empty() && elements.is_empty();
        let features: Vec<_> = each().filter_map(Selection::feature).filter_map(feature).filter(|_| is_loose).collect();
        (!is_loose || !features.is_empty()).then_some(Self { source, walls, elements, features })
    }

    fn face(&self, wall: WallId) -> Rect {
        self.source.wall(wall).map(|wall| wall.face()).unwrap_or_default()
    }

    fn bounds(&self) -> Option<Rect> {
        self.features.iter().filter_map(|(wall, own)| own.rect(self.face(*wall))).reduce(Rect::joined)
    }

    /// With each feature put on a face by `place`, which is given its own face and its place there.
    fn placed(&self, place: impl Fn(Rect, Rect) -> (Rect, Rect)) -> Self {
        let mut all = self.clone();
        for (wall, feature) in &mut all.features {
            let face = self.face(*wall);
            feature
                .rect(face)
                .map(|rect| place(face, rect))
                .into_iter()
                .for_each(|(face, rect)| feature.place(rect, face));
        }
        all
    }

    /// A band that runs the whole way along only rises.
    fn moved(&self, [east, north, up]: Offset, onto: Option<Rect>) -> Self {
        let shift = |at: Point| Point { x: at.x + east, y: at.y + north };
        Self {
            walls: self.walls.iter().map(|wall| Wall { base: wall.base + up, ..wall.mapped(shift) }).collect(),
            elements: self.elements.iter().map(|own| own.mapped(shift, up)).collect(),
            ..self.placed(|face, rect| {
                let to = onto.unwrap_or(face);
                let along = if rect.along == face.along { to.along } else { rect.along.shifted(east) };
                (to, Rect { along, up: if rect.up == face.up { to.up } else { rect.up.shifted(up) } })
            })
        }
    }

    /// Features, in the plumb or half plumb of their wall that is nearest to the pointer.
    pub fn mirrored_at(&self, pointer: &Pointer, session: &Session) -> Option<Self> {
        let (wall, along, _) =
            on_face(pointer, session).filter(|own| self.features.iter().all(|(id, _)| *id == own.0.wall.id))?;
        let mut all = self.clone();
        all.features.iter_mut().for_each(|(_, own)| own.mirror(wall.module.face));
        let by = wall.module.nearest_plumb(along * 2) + wall.module.origin - wall.axis.length;
        Some(all.moved([by, Length::ZERO, Length::ZERO], None))
    }

    /// Walls and elements, in a line in plan.
    pub fn mirrored(&self, line: [DVec2; 2]) -> Self {
        let mut all = self.clone();
        all.elements = self.elements.iter().map(|own| own.mapped(|at| reflected(at, line), Length::ZERO)).collect();
        all.walls = self.walls.iter().map(|wall| wall.mapped(|at| reflected(at, line))).collect();
        all.walls.iter_mut().for_each(Wall::flip);
        all
    }

    pub fn arrayed(&self, Array { copies, step }: Array) -> Self {
        let mut all =
            Self { walls: Vec::new(), elements: Vec::new(), features: Vec::new(), source: self.source.clone() };
        for copy in (1..=i64::from(copies)).map(|index| self.moved(step.map(|by| by * index), None)) {
            all.walls.extend(copy.walls);
            all.elements.extend(copy.elements);
            all.features.extend(copy.features);
        }
        all
    }

    /// Features go on along their wall with piers as wide as they are, as far as there is room. Others go east.
    pub fn usual_array(&self, session: &Session) -> Array {
        let plumb = session.elevated_wall().map_or(Length::METRE, |wall| wall.module.plumb);
        let zero = Length::ZERO;
        match self.bounds().zip(self.features.first().map(|own| self.face(own.0))) {
            Some((bounds, face)) if bounds.along == face.along => {
                Array { copies: 1, step: [zero, zero, (bounds.up.size() * 2).max(plumb * 2)] }
            }
            Some((bounds, face)) => {
                let step = (bounds.along.size() * 2).rounded_to(plumb).max(plumb * 4);
                let corner = session.elevated_wall().map(|wall| wall.section.through.to).unwrap_or_default();
                let room = face.along.to - bounds.along.to - corner - plumb * 2;
                Array { copies: room.steps(step).clamp(1, 200) as u8, step: [step, zero, zero] }
            }
            None => {
                let all = session.selection.extent(&session.layout);
                let (low, high) =
                    crate::measure::polygon::bounds(&all.iter().map(|at| at.truncate()).collect::<Vec<_>>());
                Array {
                    copies: 1,
                    step: [(Length::from_mm(high.x - low.x) + Length::METRE * 2).rounded_to(plumb), zero, zero],
                }
            }
        }
    }

    /// As they would be pasted. They move by whole modules, so what suited the bond still does.
    pub fn under(&self, pointer: &Pointer, module: Length, session: &Session) -> Option<Self> {
        if self.features.is_empty() {
            let first = self.walls.first().map(|wall| wall.from);
            let origin =
                first.or(self.elements.first().cloned().and_then(|mut own| own.points_mut().first().map(|at| **at)))?;
            let to = (pointer.pane == Pane::Plan)
                .then(|| PlanSnap { session, module, origin, moving: &[] }.point(pointer))?;
            let rise = self.walls.iter().map(|wall| session.level - wall.base).max().unwrap_or_default();
            return Some(self.moved([to.x - origin.x, to.y - origin.y, rise], None));
        }
        let (wall, along, up) = on_face(pointer, session)?;
        let (grid, bounds) = (&wall.module, self.bounds().unwrap_or_default());
        let room = (grid.face.along.to - bounds.along.to).steps(grid.plumb);
        let by = (along - bounds.along.middle())
            .rounded_to(grid.plumb)
            .min(grid.plumb * room)
            .max(-grid.plumb * bounds.along.from.steps(grid.plumb));
        // They keep their height unless the pointer is clear of it.
        let is_level = |up: &Length| bounds.up.grown(Length::FOOT).contains(*up) || bounds.up.from.is_zero();
        let rise = up
            .filter(|up| !is_level(up))
            .map(|up| grid.nearest_bed(up - bounds.up.size() / 2) - grid.nearest_bed(bounds.up.from));
        let mut all = self.moved([by, Length::ZERO, rise.unwrap_or_default()], Some(grid.face));
        all.features.iter_mut().for_each(|own| own.0 = wall.wall.id);
        Some(all)
    }

    /// Adds them as copies, and selects those. Tells whether that could be done.
    pub fn add(&self, step: &str, session: &mut Session) -> bool {
        let scene = session.scene();
        let own = if self.features.is_empty() {
            scene.adding_walls(&self.walls, &self.source)
        } else {
            scene.adding_features(&self.features, &self.source)
        };
        let edits = [own, scene.adding_elements(&self.elements)].concat();
        let added = Selection::of_all(edits.iter().filter_map(Selection::of_edit));
        session.apply(step, Edit::All(edits)).then(|| session.select(added)).is_some()
    }

    /// The edit that moves them themselves. Walls that meet them follow, and features stay in their walls.
    pub fn moving(&self, by: Offset) -> Option<Edit> {
        let (moved, walls) = (self.moved(by, None), self.walls.iter().map(|wall| wall.id).collect());
        let fits = |(wall, own): &(WallId, Feature)| {
            let face = self.face(*wall);
            own.rect(face).is_none_or(|rect| {
                (by[0].is_zero() || face.along.covers(rect.along)) && (by[2].is_zero() || face.up.covers(rect.up))
            })
        };
        moved.features.iter().all(fits).then_some(())?;
        let raised = self.walls.iter().map(|wall| Edit::of_wall(wall, |own| own.base += by[2]));
        let elements = moved
            .elements
            .into_iter()
            .map(|element| Edit::PutElement { replacing: Some(element.name().into()), element });
        let features = moved.features.into_iter().map(|(wall, own)| Edit::PutFeature {
            wall,
            replacing: Some(own.name().into()),
            feature: Box::new(own),
        });
        Some(Edit::All(
            raised
                .chain([Edit::MoveWalls { walls, by: Point { x: by[0], y: by[1] } }])
                .chain(elements)
                .chain(features)
                .collect(),
        ))
    }
}

/// Moves the selection by so many modules east and north and so many courses up. For features, north is up too.
pub fn nudge([east, north, up]: [i8; 3], is_fine: bool, session: &mut Session) {
    let (fine, wall) = (session.system().fine_step(), session.elevated_wall());
    let things = Things::selected(session);
    let on_facing = things
        .iter()
        .flat_map(|own| &own.features)
        .any(|own| matches!(own.1, Feature::Facade(_) | Feature::Flashing(_) | Feature::ReliefAngle(_)));
    let grid = wall.as_ref().filter(|_| !is_fine).map(|wall| if on_facing { &wall.grids[0] } else { &wall.module });
    let [plumb, course] = grid.map_or([fine; 2], |grid| [grid.plumb, grid.gauge.top_of(1)]);
    let by = [plumb * east.into(), plumb * north.into(), course * up.into()];
    let edit = match (&session.selection, things) {
        (_, Some(things)) if things.features.is_empty() => things.moving(by),
        (_, Some(things)) => {
            // Courses need not all be a whole number of ticks high, so it goes from bed to bed.
            let (from, rise) = (things.bounds().unwrap_or_default().up.from, course * (north + up).into());
            things.moving([
                by[0],
                Length::ZERO,
                grid.map_or(rise, |grid| grid.nearest_bed(from + rise) - grid.nearest_bed(from)),
            ])
        }
        (&Selection::Region(_, RegionKey::Corner(end)), _) => wall
            .map(|wall| wall.wall.point(end))
            .map(|from| Edit::MoveCorner { from, to: Point { x: from.x + by[0], y: from.y + by[1] } }),
        (own, _) => own
            .service(&session.layout)
            .map(|own| Edit::PutService { replacing: Some(own.name.clone()), service: own.moved(by) }),
    };
    edit.into_iter().for_each(|edit| _ = session.apply("Move", edit));
}
