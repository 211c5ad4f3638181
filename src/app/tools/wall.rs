//! Draws a chain of walls in the plan.

use glam::DVec2;

use super::snap::{PlanSnap, wall_under};
use super::{Ghost, Pointer};
use crate::app::selection::Selection;
use crate::app::session::{Notice, Session};
use crate::layout::{Section, SmartGrid};
use crate::measure::{Length, Point, Rect, System};
use crate::scene::{Document, Edit, GridRule, Measured, Wall, WallId, WallType, numbered};

const STEP: &str = "Draw wall";

/// What the next wall will be.
#[derive(Clone, Debug, PartialEq)]
pub struct WallSettings {
    /// It joins the scene with the first wall that uses it.
    pub wall_type: WallType,
    pub height: Length,
    pub grid: GridRule,
    pub curved: bool,
}

impl WallSettings {
    pub fn new(session: &Session, height: Length) -> Self {
        let (scene, ready) = (session.scene(), &session.document.catalog.wall_types);
        let local = ready
            .iter()
            .find(|own| session.system() == System::Metric && own.name.starts_with("UK"))
            .unwrap_or(&ready[0]);
        let last = scene.walls.last();
        let wall_type = last.and_then(|wall| scene.wall_type(&wall.wall_type)).unwrap_or(local).clone();
        Self {
            wall_type,
            height: last.map_or(height, |wall| wall.face().up.to),
            grid: GridRule::Enforced,
            curved: false,
        }
    }

    /// The scene's own type of that name, which the user may have changed since.
    pub fn current_type<'a>(&'a self, session: &'a Session) -> &'a WallType {
        session.scene().wall_type(&self.wall_type.name).unwrap_or(&self.wall_type)
    }

    pub fn section(&self, session: &Session) -> Option<Section> {
        Section::new(self.current_type(session), Measured::Nominal, session.scene(), &session.document.catalog)
    }

    pub fn module(&self, session: &Session) -> Option<SmartGrid> {
        SmartGrid::governing(&SmartGrid::of_layers(&self.section(session)?, Rect::default())).cloned()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chain {
    /// Where it started, and the end of each wall since.
    points: Vec<Point>,
    walls: Vec<WallId>,
    /// The far end of a curved wall whose bulge is yet to be set.
    chord: Option<Point>,
    /// A length that is being typed.
    pub typed: String,
}

impl Chain {
    pub fn is_started(&self) -> bool {
        !self.points.is_empty()
    }

    pub fn prompt(&self) -> &'static str {
        match (self.is_started(), self.chord) {
            (false, _) => "Click in the plan to start a wall. The line that you draw is its outer face.",
            (true, None) => {
                "Click the next corner, or type a length and press Enter. Esc or a right click ends the chain."
            }
            (true, Some(_)) => "Click a point for the curve to pass through.",
        }
    }

    fn before(&self) -> Option<DVec2> {
        self.points.last_chunk().and_then(|[from, to]| (to.mm() - from.mm()).try_normalize())
    }

    fn snapped(&self, pointer: &Pointer, settings: &WallSettings, session: &Session) -> Point {
        let module = settings.module(session).filter(|_| settings.grid == GridRule::Enforced && !pointer.free);
        let module = module.map_or(session.system().fine_step(), |grid| grid.plumb);
        let snap = PlanSnap { session, module, origin: self.points.first().copied().unwrap_or_default(), moving: &[] };
        match (self.points.last(), self.chord) {
            (Some(&from), Some(to)) => {
                let (middle, side) = (from.mm().midpoint(to.mm()), (to.mm() - from.mm()).normalize_or_zero().perp());
                Point::from_mm(middle + side * Length::from_mm(side.dot(pointer.at - middle)).rounded_to(module).mm())
            }
            (Some(&from), None) => self
                .typed_end(pointer, session)
                .and_then(Result::ok)
                .unwrap_or_else(|| snap.next_point(from, self.before(), pointer)),
            (None, _) => snap.point(pointer),
        }
    }

    /// The typed length, laid off towards the pointer.
    fn typed_end(&self, pointer: &Pointer, session: &Session) -> Option<Result<Point, String>> {
        let from = *self.points.last().filter(|_| !self.typed.trim().is_empty() && self.chord.is_none())?;
        let direction = PlanSnap::square_direction(from, self.before(), pointer)
            .unwrap_or((pointer.at - from.mm()).normalize_or(DVec2::X));
        let length = Length::parse(&self.typed, Some(session.system().bare_unit()));
        Some(
            length.map(|length| Point::from_mm(from.mm() + direction * length.mm())).map_err(|error| error.to_string()),
        )
    }

    fn wall_to(&self, point: Point, settings: &WallSettings, session: &Session) -> Option<Wall> {
        let (scene, from) = (session.scene(), *self.points.last()?);
        let on_gauge = settings
            .module(session)
            .filter(|_| settings.grid == GridRule::Enforced)
            .map(|grid| grid.nearest_bed(settings.height));
        let wall = Wall {
            id: scene.next_wall_id(),
            name: numbered("Wall ", |name| scene.walls.iter().any(|wall| wall.name == name)),
            wall_type: settings.wall_type.name.clone(),
            from,
            to: self.chord.unwrap_or(point),
            through: self.chord.map(|_| point),
            height: on_gauge.filter(|height| !height.is_zero()).unwrap_or(settings.height),
            base: session.level,
            grid: settings.grid,
            ..Wall::default()
        };
        (wall.to != from).then(|| Wall { through: wall.through.filter(|_| wall.axis().is_arc()), ..wall })
    }

    pub fn ghost(&self, pointer: Pointer, settings: &WallSettings, session: &Session) -> Option<Ghost> {
        let point = self.snapped(&pointer, settings, session);
        Some(
            self.wall_to(point, settings, session).map_or(Ghost::Start(point.mm()), |wall| Ghost::Wall(Box::new(wall))),
        )
    }

    /// Undoes the chain's last wall, and goes on from its start. Tells whether there was one.
    pub fn step_back(&mut self, session: &mut Session) -> bool {
        let undone = session.document.undo_name() == Some(STEP) && self.walls.pop().is_some();
        if undone {
            self.points.pop();
            (self.chord, self.typed) = (None, String::new());
            session.with_document(Document::undo);
        }
        undone
    }

    /// Takes the typed length as if its end had been clicked.
    pub fn enter(&mut self, pointer: Pointer, settings: &WallSettings, session: &mut Session) {
        match self.typed_end(&pointer, session) {
            Some(Ok(_)) => self.click(pointer, settings, session),
            Some(Err(cause)) => session.notice = Some(Notice::Refused(cause)),
            None => *self = Self::default(),
        }
        self.typed.clear();
    }

    pub fn click(&mut self, pointer: Pointer, settings: &WallSettings, session: &mut Session) {
        let point = self.snapped(&pointer, settings, session);
        self.typed.clear();
        let Some(wall) = self.wall_to(point, settings, session) else {
            // A second click on the same point ends the chain.
            *self = Self { points: if self.is_started() { Vec::new() } else { vec![point] }, ..Self::default() };
            return;
        };
        if settings.curved && self.chord.is_none() {
            self.chord = Some(point);
            return;
        }
        let (id, end, closes) = (wall.id, wall.to, wall.to == self.points[0]);
        let on_the_end = Pointer { at: end.mm(), reach_mm: Wall::MEETS_WITHIN.mm(), ..pointer };
        let arrives = wall_under(&on_the_end, session).is_some();
        let mut edits = Vec::new();
        if session.scene().wall_type(&wall.wall_type).is_none() {
            edits.push(Edit::PutWallType { replacing: wall.wall_type.clone(), wall_type: settings.wall_type.clone() });
        }
        let turned_round = closes && self.is_clockwise(&wall);
        edits.push(Edit::PutWall(Box::new(wall)));
        edits.extend(self.walls.iter().chain([&id]).filter(|_| turned_round).map(|&wall| Edit::FlipWall(wall)));
        if !session.apply(STEP, Edit::All(edits)) {
            return;
        }
        (session.selection, session.elevated) = (Selection::Scene, Some(id));
        session.notice =
            turned_round.then(|| Notice::Done("The walls were turned so that their outer faces are outside.".into()));
        self.points.push(end);
        self.walls.push(id);
        self.chord = None;
        if closes || arrives {
            *self = Self::default();
        }
    }

    /// Whether the ring that `last` closes runs clockwise, which would leave the outer faces inside.
    fn is_clockwise(&self, last: &Wall) -> bool {
        let ring: Vec<DVec2> = self.points.iter().chain(&last.through).map(|point| point.mm() - last.to.mm()).collect();
        ring.windows(2).map(|pair| pair[0].perp_dot(pair[1])).sum::<f64>() < 0.0
    }
}
