//! The Select tool's drags. Each previews edits of the scene as it was at the press, and ends as one step.

use std::sync::Arc;

use glam::DVec2;

use super::grip::{self, Grip};
use super::snap::{FaceSnap, PlanSnap};
use super::{Pane, Pointer, Things};
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::layout::WallLayout;
use crate::measure::{Interval, Length, Point, Rect};
use crate::scene::{Edit, End, Feature, GridRule, Wall};

pub struct Drag {
    grip: Grip,
    /// As it was at the press.
    wall: Arc<WallLayout>,
    start: Pointer,
    /// All that move with it, and the one of them that was pressed.
    among: Option<(Things, Selection)>,
    /// A click that trembles moves nothing.
    under_way: bool,
}

impl Drag {
    pub fn begin(pointer: Pointer, session: &mut Session) -> Option<Self> {
        let (selection, grip) = grip::under(&pointer, session);
        let wall = selection.wall().and_then(|id| session.layout.wall(id)).cloned();
        // Any of several is a grip on them all.
        let is_one_of = matches!(&session.selection, Selection::Several(all) if all.contains(&selection));
        let is_whole = matches!(grip, Some(Grip::Wall(_) | Grip::Feature(_, _, [None, None])));
        let among = Things::selected(session).filter(|_| is_one_of && is_whole).map(|all| (all, selection.clone()));
        if among.is_none() {
            session.select(selection);
        }
        Some(Self { grip: grip?, wall: wall?, among, start: pointer, under_way: false })
    }

    pub fn follow(&mut self, pointer: Pointer, session: &mut Session) {
        self.under_way |= pointer.at.distance(self.start.at) > pointer.reach_mm / 2.0;
        if let Some(edit) = self.edit(&pointer, session).filter(|_| self.under_way) {
            session.preview(edit);
        }
    }

    pub fn finish(mut self, pointer: Pointer, session: &mut Session) {
        self.follow(pointer, session);
        if let Some((_, one)) = self.among.take_if(|_| !self.under_way) {
            session.select(one);
        }
        let step = match &self.grip {
            _ if self.among.is_some() => "Move the selection".into(),
            Grip::Corner(..) => "Move corner".into(),
            Grip::Wall(_) => "Move wall".into(),
            Grip::Bulge(_) => "Curve wall".into(),
            Grip::Length(..) => "Stretch wall".into(),
            Grip::TopPoint(..) | Grip::TopEdge(..) => "Change wall top".into(),
            Grip::Feature(_, name, [None, None]) => format!("Move {name}"),
            Grip::Feature(_, name, _) => format!("Resize {name}"),
        };
        session.document.commit(&step);
    }

    fn edit(&self, pointer: &Pointer, session: &Session) -> Option<Edit> {
        let (layout, wall) = (&self.wall, &self.wall.wall);
        let enforced = wall.grid == GridRule::Enforced && !pointer.free;
        let module = if enforced { layout.module.plumb } else { session.system().fine_step() };
        let snap = FaceSnap::new(layout, &layout.module, pointer, session);
        let side = (wall.to.mm() - wall.from.mm()).normalize_or_zero().perp();
        let sideways = |from: DVec2| side * Length::from_mm(side.dot(pointer.at - from)).rounded_to(module).mm();
        if let Some((all, _)) = &self.among {
            let by = match &self.grip {
                Grip::Feature(_, name, _) if !all.features.is_empty() => {
                    let feature = wall.feature(name)?;
                    let (from, to) =
                        (feature.rect(layout.module.face)?, self.feature_rect(feature, [None; 2], pointer, session)?);
                    [to.along.from - from.along.from, Length::ZERO, to.up.from - from.up.from]
                }
                _ => {
                    (pointer.at - self.start.at).extend(0.0).to_array().map(|mm| Length::from_mm(mm).rounded_to(module))
                }
            };
            return all.moving(by);
        }
        Some(match &self.grip {
            Grip::Corner(_, end) => {
                let from = wall.point(*end);
                let held = Pointer { at: from.mm() + pointer.at - self.start.at, ..*pointer };
                Edit::MoveCorner { from, to: PlanSnap { session, module, origin: from, moving: &[from] }.point(&held) }
            }
            Grip::Wall(id) => Edit::MoveWall { wall: *id, by: Point::from_mm(sideways(self.start.at)) },
            Grip::Bulge(_) => {
                let middle = wall.from.mm().midpoint(wall.to.mm());
                let rise = sideways(middle);
                Edit::of_wall(wall, |wall| wall.through = (rise != DVec2::ZERO).then(|| Point::from_mm(middle + rise)))
            }
            Grip::Length(_, end) => {
                let gained = Length::from_mm(pointer.at.x - self.start.at.x) * end.outward();
                Edit::stretch(wall, *end, snap.length(layout.axis.length + gained))
            }
            Grip::TopPoint(_, index) => Edit::of_wall(wall, |wall| {
                let (mut profile, (along, up)) = (wall.profile(), pointer.lengths());
                if let Some([before, _, after]) =
                    profile.get(index.wrapping_sub(1)..).and_then(|rest| rest.first_chunk().copied())
                {
                    profile[*index].0 = snap.plumb(along).min(after.0).max(before.0);
                }
                profile[*index].1 = snap.bed(up).max(Length::ZERO);
                wall.set_profile(&profile);
            }),
            Grip::TopEdge(_, index) => Edit::of_wall(wall, |wall| {
                let mut profile = wall.profile();
                let height = profile[*index].1;
                let by = snap.bed(height + Length::from_mm(pointer.at.y - self.start.at.y)) - height;
                profile[*index..=*index + 1]
                    .iter_mut()
                    .for_each(|(_, height)| *height = (*height + by).max(Length::ZERO));
                wall.set_profile(&profile);
            }),
            Grip::Feature(id, name, sides) => {
                let mut feature = wall.feature(name)?.clone();
                feature.place(self.feature_rect(&feature, *sides, pointer, session)?, layout.module.face);
                Edit::PutFeature { wall: *id, replacing: Some(name.clone()), feature: Box::new(feature) }
            }
        })
    }

    fn feature_rect(
        &self,
        feature: &Feature,
        sides: [Option<End>; 2],
        pointer: &Pointer,
        session: &Session,
    ) -> Option<Rect> {
        let (wall, face) = (&self.wall, self.wall.module.face);
        let grid = if matches!(feature, Feature::Facade(_) | Feature::Flashing(_) | Feature::ReliefAngle(_)) {
            &wall.grids[0]
        } else {
            &wall.module
        };
        let (rect, snap) = (feature.rect(face)?, FaceSnap::new(wall, grid, pointer, session));
        let by = match pointer.pane {
            Pane::Plan => (wall.axis.locate(pointer.at) - wall.axis.locate(self.start.at)).with_y(0.0),
            Pane::Elevation(..) => pointer.at - self.start.at,
        };
        // A niche or a sleeve keeps its place in the cell that it is cut in.
        let is_in_a_cell = matches!(feature, Feature::Niche(_) | Feature::Sleeve(_));
        let off = |at: Length, on_grid: Length| if is_in_a_cell { at - on_grid } else { Length::ZERO };
        let plumb = |at: Length, end: End| match (feature, off(rect.along.pick(end), snap.plumb(rect.along.pick(end))))
        {
            (Feature::Opening(_), _) => snap.jamb(at, end),
            (_, off) => snap.plumb(at - off) + off,
        };
        let bed = |at: Length, end: End| {
            let off = off(rect.up.pick(end), snap.bed(rect.up.pick(end)));
            snap.bed(at - off) + off
        };
        let whole = sides == [None; 2];
        // What is not moved in a direction is not snapped in it either, and a door stays on the floor.
        let stays_level = by.y.abs() < pointer.reach_mm || feature.kind() == "door";
        let along = dragged(rect.along, sides[0], whole, Length::from_mm(by.x), face.along, snap.steps().0, plumb);
        let up = dragged(rect.up, sides[1], whole && !stays_level, Length::from_mm(by.y), face.up, snap.steps().1, bed);
        Some(Rect { along, up })
    }
}

/// A stretch with one `side` moved, or moved `whole`, and kept within `room`.
fn dragged(
    stretch: Interval,
    side: Option<End>,
    whole: bool,
    by: Length,
    room: Interval,
    least: Length,
    snap: impl Fn(Length, End) -> Length,
) -> Interval {
    match side {
        Some(End::From) => {
            Interval::new(snap(stretch.from + by, End::From).max(room.from).min(stretch.to - least), stretch.to)
        }
        Some(End::To) => {
            Interval::new(stretch.from, snap(stretch.to + by, End::To).min(room.to).max(stretch.from + least))
        }
        None if whole => stretch
            .shifted(snap(stretch.from + by, End::From).min(room.to - stretch.size()).max(room.from) - stretch.from),
        None => stretch,
    }
}

/// A double click on a wall's top adds a point to it, or takes away the one that is there.
pub fn bend_top(pointer: Pointer, session: &mut Session) {
    let Pane::Elevation(id, _) = pointer.pane else { return };
    let Some(layout) = session.layout.wall(id).cloned() else { return };
    let (wall, (along, up)): (&Wall, _) = (&layout.wall, pointer.lengths());
    let mut profile = wall.profile();
    let at = FaceSnap::new(&layout, &layout.module, &pointer, session).plumb(along);
    let height = wall.heights_over(Interval::new(at, at)).to;
    let near =
        |&(at, height): &(Length, Length)| DVec2::new(at.mm(), height.mm()).distance(pointer.at) <= pointer.reach_mm;
    match profile.iter().position(near) {
        Some(index) if 0 < index && index + 1 < profile.len() => _ = profile.remove(index),
        None if (height - up).abs().mm() <= pointer.reach_mm * 1.5 && Length::ZERO < at && at < layout.axis.length => {
            profile.insert(profile.partition_point(|&(other, _)| other <= at), (at, height));
        }
        _ => return,
    }
    session.apply("Change wall top", Edit::of_wall(wall, |wall| wall.set_profile(&profile)));
    session.select(Selection::of_wall(id));
}
