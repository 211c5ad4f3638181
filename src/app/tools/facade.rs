//! Draws facade regions and paints units, in the elevation.

use super::insert::add_feature;
use super::snap::FaceSnap;
use super::{Pane, Pointer};
use crate::app::session::Session;
use crate::layout::{Laid, WallLayout};
use crate::measure::{Interval, Length, Rect};
use crate::scene::{Colour, Diaper, Edit, End, Facade, Feature, PaintedUnit, Share, Toothing, WallId};

/// What a new region starts as. Everything about it can be changed afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FacadeStyle {
    Colour,
    Blend,
    Diaper,
    SoldierBand,
    RowlockBand,
    Herringbone,
    Basketweave,
    Recess,
    Corbel,
    Quoins,
    Pilaster,
}

impl FacadeStyle {
    /// Whether it is a band that may run round a building.
    pub fn is_a_course(self) -> bool {
        matches!(self, Self::SoldierBand | Self::RowlockBand | Self::Corbel)
    }

    pub const ALL: [(Self, &str); 11] = [
        (Self::SoldierBand, "Soldier band"),
        (Self::RowlockBand, "Rowlock band"),
        (Self::Herringbone, "Herringbone"),
        (Self::Basketweave, "Basketweave"),
        (Self::Colour, "Colour"),
        (Self::Blend, "Blend"),
        (Self::Diaper, "Diaper"),
        (Self::Recess, "Recess"),
        (Self::Corbel, "Corbel"),
        (Self::Quoins, "Quoins"),
        (Self::Pilaster, "Pilaster"),
    ];

    pub fn title(self) -> &'static str {
        Self::ALL.iter().find(|(style, _)| *style == self).map_or("", |(_, title)| title)
    }

    fn facade(self, wall: &WallLayout, session: &Session) -> Facade {
        let (work, plain) = (wall.section.facing_work(), Facade::default());
        let in_bond = |bond: &str| Facade { bond: Some(bond.into()), ..Facade::default() };
        let relief = session.system().fine_step() * if work.unit.joint.is_round_in_inches() { 1 } else { 2 };
        match self {
            Self::Colour => Facade { colour: Some(Colour::BUFF), ..plain },
            Self::Blend => Facade {
                blend: vec![Share { colour: Colour::BROWN, percent: 20 }, Share { colour: Colour::BUFF, percent: 10 }],
                ..plain
            },
            Self::Diaper => Facade { diaper: Some(Diaper { colour: Colour::BLUE, courses: 8 }), ..plain },
            Self::SoldierBand => in_bond("soldier"),
            Self::RowlockBand => in_bond("rowlock"),
            Self::Herringbone => in_bond("herringbone"),
            Self::Basketweave => in_bond("basketweave"),
            Self::Recess => Facade { projection: -relief, ..plain },
            Self::Corbel => Facade { corbel: relief.min(work.depth / 6), ..plain },
            Self::Quoins => Facade {
                colour: Some(Colour::BUFF),
                toothing: Some(Toothing { courses: 3, step: wall.grids[0].plumb }),
                ..plain
            },
            Self::Pilaster => Facade { projection: work.unit.width + work.collar, ..plain },
        }
    }
}

fn elevated<'a>(stroke: &[Pointer], session: &'a Session) -> Option<&'a WallLayout> {
    let Pane::Elevation(wall, _) = stroke.first()?.pane else { return None };
    session.layout.wall(wall).map(|wall| &**wall)
}

/// The rectangle that a stroke spans. A click makes a band, or for quoins and pilasters an upright strip.
pub fn place(style: FacadeStyle, stroke: &[Pointer], session: &Session) -> Option<(WallId, Rect)> {
    let (wall, first, last) = (elevated(stroke, session)?, stroke.first()?, stroke.last()?);
    let (grid, work) = (&wall.grids[0], wall.section.facing_work());
    let (face, snap) = (grid.face, FaceSnap::new(wall, grid, last, session));
    let ((along, up), (other_along, other_up)) = (first.lengths(), last.lengths());
    let dragged = Rect {
        along: Interval::between(snap.plumb(along), snap.plumb(other_along)),
        up: Interval::between(snap.bed(up), snap.bed(other_up)),
    };
    // Units on end or on edge make up their own courses.
    let course = match style {
        FacadeStyle::SoldierBand | FacadeStyle::Basketweave => Some(work.unit.length + work.joint),
        FacadeStyle::RowlockBand => Some(work.unit.width + work.joint),
        _ => None,
    };
    let rect = if first.at.distance(last.at) > first.reach_mm && !dragged.along.is_empty() {
        let height = course.map_or(dragged.up.size().max(grid.gauge.top_of(1)), |course| {
            dragged.up.size().rounded_to(course).max(course)
        });
        Rect { up: Interval::new(dragged.up.from, dragged.up.from + height), ..dragged }
    } else if !face.contains(along, up) {
        return None;
    } else if matches!(style, FacadeStyle::Quoins | FacadeStyle::Pilaster) {
        let width = grid.plumb * 4;
        let middle =
            if style == FacadeStyle::Pilaster { along } else { face.along.to * i64::from(along > face.along.middle()) };
        let from = snap.plumb(middle - width / 2).min(face.along.to - width).max(Length::ZERO);
        Rect { along: Interval::new(from, from + width), ..face }
    } else {
        let height = course.unwrap_or(grid.gauge.top_of(3));
        let bottom = snap.bed(up - height / 2).min(face.up.to - height).max(Length::ZERO);
        Rect { up: Interval::new(bottom, bottom + height), ..face }
    };
    Some((wall.wall.id, rect.shared(face))).filter(|(_, rect)| !rect.is_empty())
}

pub fn add(style: FacadeStyle, all_round: bool, stroke: &[Pointer], session: &mut Session) {
    let (Some((wall, rect)), Some(layout)) = (place(style, stroke, session), elevated(stroke, session)) else { return };
    let mut places = vec![(wall, rect)];
    if all_round && style.is_a_course() && rect.along == layout.module.face.along {
        for other in super::joined(layout, session).into_iter().skip(1) {
            let up = rect.up.shifted(layout.wall.base - other.wall.base);
            places.extend(other.module.face.up.covers(up).then_some((other.wall.id, Rect { up, ..other.module.face })));
        }
    }
    // Quoins go round the corner, since every second one belongs to the other wall.
    for end in End::BOTH
        .into_iter()
        .filter(|&end| style == FacadeStyle::Quoins && rect.along.pick(end) == layout.module.face.along.pick(end))
    {
        let Some((corner, other)) =
            layout.corners[end as usize].and_then(|corner| Some((corner, session.layout.wall(corner.wall)?)))
        else {
            continue;
        };
        let at = other.module.face.along.pick(corner.end);
        let along = Interval::between(at, at - rect.along.size() * corner.end.outward());
        places.push((corner.wall, Rect { along, up: rect.up.shifted(layout.wall.base - other.wall.base) }));
    }
    let facade = Feature::Facade(style.facade(layout, session));
    add_feature("Add facade region", &format!("{} ", style.title()), facade, &places, session);
}

/// The unit of a ply that shows at a place in the elevation.
pub fn unit_at(wall: &WallLayout, ply: usize, (along, up): (Length, Length)) -> Option<Laid<'_>> {
    let near = |at: Length| Interval::new(at, at).grown(Length::inches(16));
    let mut found = Vec::new();
    wall.pieces(Rect { along: near(along), up: near(up) }, |laid| {
        found.extend((laid.ply == ply && laid.is_facing() && wall.shows_at(&laid, along, up)).then_some(laid));
    });
    found.into_iter().min_by_key(|laid| laid.piece.band.through.from)
}

/// Previews the paint of a whole stroke.
pub fn paint(colour: Option<Colour>, stroke: &[Pointer], session: &mut Session) {
    let (Some(wall), [.., last]) = (elevated(stroke, session), stroke) else { return };
    let before = &stroke[stroke.len().saturating_sub(2)];
    let steps = (before.at.distance(last.at) / 25.0).ceil().min(400.0) as u32;
    let edit = Edit::of_wall(&wall.wall, |own| {
        for step in 0..=steps {
            let at = Pointer { at: last.at.lerp(before.at, f64::from(step) / f64::from(steps.max(1))), ..*last };
            let Some(laid) = unit_at(wall, wall.section.facing.0, at.lengths()) else { continue };
            own.painted.retain(|paint| !wall.shows_at(&laid, paint.at, paint.up));
            let [at, up] = [laid.along.middle(), laid.piece.body.0[2].middle() - own.base]
                .map(|at| at.rounded_to(Length::MILLIMETRE));
            own.painted.extend(colour.map(|colour| PaintedUnit { at, up, colour }));
        }
        own.painted.sort_by_key(|paint| (paint.up, paint.at));
    });
    session.preview(edit);
}
