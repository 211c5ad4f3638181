//! Draws and drags slabs, columns and beams in the plan.

use glam::DVec2;

use super::snap::PlanSnap;
use super::{Pointer, Toolbox};
use crate::app::selection::Selection;
use crate::app::session::Session;
use crate::layout::WallLayout;
use crate::measure::{Length, Point, System, polygon};
use crate::scene::{Beam, BondBeam, Choice, Column, Edit, Element, End, Feature, Floor, choice, numbered};

choice!(ElementKind { Slab: "Slab", Column: "Column", Beam: "Beam" });

/// The slab that the plan's level stands on, and the columns and beams of the storey above that.
pub fn elements_in_plan(session: &Session) -> impl Iterator<Item = &Element> {
    let is_here = |element: &&Element| match element {
        Element::Slab(slab) => (slab.top - session.level).abs() < Length::METRE,
        other => other.up().to > session.level && other.up().from < session.level + Length::METRE * 4,
    };
    session.scene().context.iter().filter(is_here)
}

/// The smallest under the pointer. A slab is taken only by its edge, so that a click beside a wall selects nothing.
pub fn element_under<'a>(pointer: &Pointer, session: &'a Session) -> Option<&'a Element> {
    let is_hit = |element: &&Element| {
        let outline = element.outline();
        let to_side = |(from, to): (DVec2, DVec2)| {
            from.lerp(to, ((pointer.at - from).dot(to - from) / from.distance_squared(to).max(1.0)).clamp(0.0, 1.0))
                .distance(pointer.at)
        };
        let is_solid =
            !matches!(element, Element::Slab(_)) || session.selection == Selection::Element(element.name().into());
        polygon::sides(&outline).any(|side| to_side(side) <= pointer.reach_mm / 2.0)
            || (is_solid && polygon::contains(&outline, pointer.at))
    };
    elements_in_plan(session).filter(is_hit).min_by_key(|element| polygon::area(&element.outline()).abs() as i64)
}

fn snapped(pointer: &Pointer, tools: &Toolbox, session: &Session) -> Point {
    let module =
        tools.wall.module(session).filter(|_| !pointer.free).map_or(session.system().fine_step(), |grid| grid.plumb);
    PlanSnap { session, module, origin: Point::default(), moving: &[] }.point(pointer)
}

/// How far behind a wall's line what rests on it reaches: to the face of its backup, so that the facing runs past.
fn bearing(wall: &WallLayout) -> f64 {
    let section = &wall.section;
    section.backup_of(section.facing.0).map_or(section.through.from, |ply| section.plies[ply].through.from).mm()
}

/// The end of a beam, which stops behind the facing of a wall that it is drawn to.
fn beam_end(pointer: &Pointer, snapped: Point, session: &Session) -> Point {
    let on_wall =
        |(wall, _): (&std::sync::Arc<WallLayout>, _)| wall.axis.point(wall.axis.locate(snapped.mm()).x, bearing(wall));
    super::snap::wall_under(pointer, session).map_or(snapped, |own| Point::from_mm(on_wall(own)))
}

/// The smallest ring of walls at the plan's level that is round a point.
fn room_around(point: DVec2, session: &Session) -> Option<Vec<Point>> {
    let ring_from = |first: &WallLayout| {
        let (mut outline, mut wall) = (Vec::new(), first);
        for _ in 0..session.layout.walls.len() {
            let next =
                session.layout.wall(wall.corners[End::To as usize].filter(|corner| corner.end == End::From)?.wall)?;
            let end = wall.axis.crossing_mm(bearing(wall), &next.axis, bearing(next), wall.wall.to.mm());
            let stations: Vec<f64> = wall.axis.stations(0.0, wall.axis.length.mm()).collect();
            let margin = wall.section.through.to.mm() * 2.0;
            let between = stations.into_iter().filter(|&at| margin < at && at < end - margin);
            outline.extend(between.chain([end]).map(|at| wall.axis.point(at, bearing(wall))));
            wall = next;
            if wall.wall.id == first.wall.id {
                return Some(outline);
            }
        }
        None
    };
    let at_level = |wall: &&std::sync::Arc<WallLayout>| {
        (wall.wall.base..=wall.wall.base + wall.module.face.up.to).contains(&session.level)
    };
    let rings = session.layout.walls.iter().filter(at_level).filter_map(|wall| ring_from(wall));
    let ring =
        rings.filter(|ring| polygon::contains(ring, point)).min_by_key(|ring| polygon::area(ring).abs() as i64)?;
    let step = if session.system() == System::Imperial { Length::INCH / 64 } else { Length::MILLIMETRE / 4 };
    Some(
        ring.into_iter()
            .map(Point::from_mm)
            .map(|at| Point { x: at.x.rounded_to(step), y: at.y.rounded_to(step) })
            .collect(),
    )
}

/// What a stroke would make.
pub fn drawn(tools: &Toolbox, stroke: &[Pointer], session: &Session) -> Option<Element> {
    let (first, last) = (stroke.first()?, stroke.last()?);
    let (from, to) = (snapped(first, tools, session), snapped(last, tools, session));
    let is_dragged = first.at.distance(last.at) > first.reach_mm && from != to;
    let name = numbered(&format!("{} ", tools.element.word()), |name| session.scene().element(name).is_some());
    let eight = if session.system() == System::Imperial { Length::inches(8) } else { Length::millimetres(200) };
    let (level, height) = (session.level, tools.wall.height);
    Some(match tools.element {
        ElementKind::Slab => {
            let rectangle = vec![from, Point { x: to.x, ..from }, to, Point { y: to.y, ..from }];
            let outline = if is_dragged { rectangle } else { room_around(last.at, session)? };
            Element::Slab(Floor { name, outline, top: level, thickness: eight })
        }
        ElementKind::Column => {
            Element::Column(Column { name, at: to, width: eight * 2, depth: eight * 2, base: level, height })
        }
        ElementKind::Beam if is_dragged => {
            let (from, to) = (beam_end(first, from, session), beam_end(last, to, session));
            Element::Beam(Beam { name, from, to, width: eight * 3 / 2, depth: eight * 2, top: level + height })
        }
        ElementKind::Beam => return None,
    })
}

/// A bond beam whose course a new slab takes goes down to the course that carries the slab.
fn beams_under(element: &Element, session: &Session) -> Vec<Edit> {
    let (outline, mut edits) = (element.outline(), Vec::new());
    for wall in session.layout.walls.iter().filter(|_| matches!(element, Element::Slab(_))) {
        for feature in &wall.wall.features {
            let Feature::BondBeam(beam) = feature else { continue };
            let ply = &wall.section.plies[wall.section.reinforced_ply(beam.layer.as_deref())];
            let (gauge, up) = (wall.grid(ply.layer).gauge, element.up().shifted(-wall.wall.base));
            let is_taken = gauge.course(beam.course.into()).overlaps(up)
                && polygon::contains(&outline, wall.axis.point(wall.axis.length.mm() / 2.0, ply.through.middle().mm()));
            if let Some(course) = u32::try_from(gauge.courses_in(up.from) - 1).ok().filter(|_| is_taken) {
                let feature = Box::new(Feature::BondBeam(BondBeam { course, ..beam.clone() }));
                edits.push(Edit::PutFeature { wall: wall.wall.id, replacing: Some(beam.name.clone()), feature });
            }
        }
    }
    edits
}

pub fn add(element: Element, session: &mut Session) {
    let (name, step) = (element.name().to_owned(), format!("Add {}", element.kind()));
    let lowered = beams_under(&element, session).into_iter();
    if session.apply(&step, Edit::All(lowered.chain([Edit::PutElement { replacing: None, element }]).collect())) {
        session.select(Selection::Element(name));
    }
}

/// A drag of a whole element, or of one of its points.
pub struct ElementDrag {
    /// As it was at the press.
    element: Element,
    point: Option<usize>,
    start: Pointer,
    step: Length,
}

impl ElementDrag {
    pub fn begin(pointer: Pointer, module: Option<Length>, session: &mut Session) -> Option<Self> {
        let near = |element: &Element| {
            element.clone().points_mut().iter().position(|at| at.mm().distance(pointer.at) <= pointer.reach_mm)
        };
        let selected = session.selection.element(&session.layout).filter(|element| near(element).is_some());
        let is_on_a_wall = super::snap::wall_under(&pointer, session).is_some();
        let under =
            element_under(&pointer, session).filter(|element| !is_on_a_wall || matches!(element, Element::Column(_)));
        let (point, element) = (selected.and_then(near), selected.or(under)?.clone());
        session.select(Selection::Element(element.name().into()));
        let step = module.filter(|_| !pointer.free).unwrap_or(session.system().fine_step());
        Some(Self { element, point, start: pointer, step })
    }

    pub fn follow(&self, pointer: Pointer, session: &mut Session) {
        let (mut element, by) = (self.element.clone(), Point::from_mm(pointer.at - self.start.at));
        let is_moved = pointer.at.distance(self.start.at) > pointer.reach_mm / 2.0;
        for (_, at) in element
            .points_mut()
            .into_iter()
            .enumerate()
            .filter(|(index, _)| is_moved && self.point.is_none_or(|own| own == *index))
        {
            *at = Point { x: at.x + by.x.rounded_to(self.step), y: at.y + by.y.rounded_to(self.step) };
        }
        session.preview(Edit::PutElement { replacing: Some(element.name().into()), element });
    }

    pub fn finish(self, pointer: Pointer, session: &mut Session) {
        self.follow(pointer, session);
        session.document.commit(&format!("Move {}", self.element.name()));
    }
}
