//! Gestures in the plan and the elevation. Each tool is a small state machine that turns them into edits.

mod arrange;
mod context;
mod detail;
mod dimension;
mod drag;
mod facade;
mod grip;
mod insert;
mod lasso;
mod opening;
mod service;
mod snap;
mod split;
mod tape;
#[cfg(test)]
mod tests;
mod wall;
mod zone;

use glam::DVec2;

use super::selection::Selection;
use super::session::Session;
use crate::measure::{Length, Rect, System};
use crate::scene::{ArchKind, Colour, Element, WallId};
pub use arrange::{Array, Things, nudge};
use context::ElementDrag;
pub use context::{ElementKind, elements_in_plan};
pub use detail::{Detail, joined};
pub use dimension::Dimension;
use drag::Drag;
pub use facade::{FacadeStyle, unit_at};
pub use grip::{Grip, grips, under};
use service::{ServiceDrag, ServiceSettings};
pub use split::join;
use tape::Tape;
pub use wall::{Chain, WallSettings};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Select,
    Wall,
    Window,
    Door,
    Joint,
    Detail,
    Structure,
    Region,
    Paint,
    Service,
    Zone,
    Underlay,
    Measure,
    Split,
    Paste,
    Array,
    Mirror,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Plan,
    /// Of a wall, showing one of its layers.
    Elevation(WallId, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pointer {
    pub pane: Pane,
    /// East and north in the plan; along and up in an elevation. Millimetres.
    pub at: DVec2,
    /// How near counts as on something.
    pub reach_mm: f64,
    /// Snapping is off.
    pub free: bool,
    /// What it selects is added to the selection.
    pub adds: bool,
}

impl Pointer {
    fn lengths(&self) -> (Length, Length) {
        (Length::from_mm(self.at.x), Length::from_mm(self.at.y))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture {
    Move(Pointer),
    Press(Pointer),
    Release(Pointer),
    DoubleClick(Pointer),
}

/// What the next click would make.
#[derive(Clone, Debug, PartialEq)]
pub enum Ghost {
    /// Where a chain of walls would start.
    Start(DVec2),
    Wall(Box<crate::scene::Wall>),
    Feature(WallId, Rect),
    Element(Element),
    Service(crate::scene::Service),
}

pub struct Toolbox {
    pub tool: Tool,
    pub wall: WallSettings,
    /// Sill height, width and height.
    pub window: [Length; 3],
    /// Width and height.
    pub door: [Length; 2],
    pub arch: Option<ArchKind>,
    /// New openings get no lintel, sill, jambs or frame.
    pub bare: bool,
    pub detail: Detail,
    /// A detail or a band that runs along a wall goes on round its corners.
    pub all_round: bool,
    pub element: ElementKind,
    pub facade: FacadeStyle,
    pub service: ServiceSettings,
    /// `None` takes paint off.
    pub paint: Option<Colour>,
    pub chain: Chain,
    /// The points that were clicked to scale the underlay by.
    pub measured: Vec<DVec2>,
    /// The last place of the pointer, while it is over a pane.
    pub pointer: Option<Pointer>,
    pub clipboard: Option<Things>,
    pub array: Array,
    tape: Tape,
    /// Where a box began, and what was selected then.
    lasso: Option<(Pointer, Selection)>,
    drag: Option<Drag>,
    element_drag: Option<ElementDrag>,
    service_drag: Option<ServiceDrag>,
    /// Where a region or a stroke of paint began, and everywhere the stroke has been since.
    stroke: Vec<Pointer>,
}

impl Toolbox {
    pub fn new(session: &Session) -> Self {
        let sizes = |inches: i64, mm: i64| {
            if session.system() == System::Imperial { Length::inches(inches) } else { Length::millimetres(mm) }
        };
        Self {
            tool: Tool::Select,
            wall: WallSettings::new(session, sizes(112, 2700)),
            window: [sizes(32, 900), sizes(48, 1125), sizes(48, 1125)],
            door: [sizes(40, 900), sizes(80, 2025)],
            facade: FacadeStyle::SoldierBand,
            paint: Some(Colour::BLUE),
            chain: Chain::default(),
            measured: Vec::new(),
            pointer: None,
            clipboard: None,
            array: Array::default(),
            tape: Tape::default(),
            lasso: None,
            drag: None,
            element_drag: None,
            service_drag: None,
            service: ServiceSettings::new(session.system()),
            arch: None,
            bare: false,
            detail: Detail::default(),
            all_round: true,
            element: ElementKind::default(),
            stroke: Vec::new(),
        }
    }

    /// With the sizes that are usual in the units now shown.
    pub fn in_other_units(&self, session: &Session) -> Self {
        let Self { tool, arch, bare, detail, all_round, element, facade, paint, .. } = *self;
        Self {
            tool,
            arch,
            bare,
            detail,
            all_round,
            element,
            facade,
            paint,
            clipboard: self.clipboard.clone(),
            ..Self::new(session)
        }
    }

    pub fn choose(&mut self, tool: Tool, session: &mut Session) {
        self.cancel(session);
        self.tool = tool;
        self.measured.clear();
        if let Some(things) = Things::selected(session).filter(|_| tool == Tool::Array) {
            self.array = things.usual_array(session);
        }
    }

    fn mirrors_features(&self, session: &Session) -> bool {
        self.tool == Tool::Mirror && Things::selected(session).is_some_and(|own| !own.features.is_empty())
    }

    fn module(&self, session: &Session) -> Length {
        self.wall.module(session).map_or(session.system().fine_step(), |grid| grid.plumb)
    }

    /// The line that is being measured or mirrored in.
    pub fn line(&self, session: &Session) -> Option<(Pane, [DVec2; 2])> {
        let wanted = matches!(self.tool, Tool::Measure | Tool::Mirror) && !self.mirrors_features(session);
        wanted.then(|| self.tape.line(self.pointer, self.module(session), session)).flatten()
    }

    pub fn lasso(&self) -> Option<(Pane, Rect)> {
        let (from, _) = self.lasso.as_ref()?;
        Some((from.pane, lasso::between(from, &self.pointer?)?))
    }

    /// The copies that the tool is about to make.
    pub fn copies(&self, session: &Session) -> Option<Things> {
        match self.tool {
            Tool::Paste => self.clipboard.as_ref()?.under(&self.pointer?, self.module(session), session),
            Tool::Array => Some(Things::selected(session)?.arrayed(self.array)),
            _ if self.mirrors_features(session) => Things::selected(session)?.mirrored_at(&self.pointer?, session),
            Tool::Mirror => {
                let line = self.line(session).filter(|(pane, line)| *pane == Pane::Plan && line[0] != line[1])?;
                Some(Things::selected(session)?.mirrored(line.1))
            }
            _ => None,
        }
    }

    /// Pasting goes on until it is ended.
    pub fn make_copies(&mut self, session: &mut Session) {
        let step = match self.tool {
            Tool::Paste => "Paste",
            Tool::Array => "Array",
            _ => "Mirror",
        };
        if self.copies(session).is_some_and(|things| things.add(step, session)) && self.tool != Tool::Paste {
            self.choose(Tool::Select, session);
        }
    }

    /// Abandons the gesture that is under way. Tells whether there was one.
    pub fn cancel(&mut self, session: &mut Session) -> bool {
        let busy = self.is_dragging() || self.chain.is_started() || self.tape.is_started();
        (self.tape, self.lasso) = (Tape::default(), None);
        (self.drag, self.element_drag, self.service_drag, self.chain) = (None, None, None, Chain::default());
        self.stroke.clear();
        session.with_document(|document| document.abandon());
        busy
    }

    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
            || self.element_drag.is_some()
            || self.service_drag.is_some()
            || !self.stroke.is_empty()
            || self.lasso.is_some()
    }

    pub fn handle(&mut self, gesture: Gesture, session: &mut Session) {
        let (Gesture::Move(pointer)
        | Gesture::Press(pointer)
        | Gesture::Release(pointer)
        | Gesture::DoubleClick(pointer)) = gesture;
        if pointer.pane != Pane::Plan && self.chain.is_started() {
            return;
        }
        self.pointer = Some(pointer);
        match (self.tool, gesture) {
            (Tool::Select, Gesture::Press(_)) if pointer.adds => {
                let before = session.selection.clone();
                let element =
                    (pointer.pane == Pane::Plan).then(|| ElementDrag::begin(pointer, None, session)).flatten();
                let hit = element.map_or_else(|| under(&pointer, session).0, |_| session.selection.clone());
                session.select(before.toggled(hit));
                self.lasso = Some((pointer, before));
            }
            (Tool::Select, Gesture::Release(_)) if let Some((from, before)) = self.lasso.take() => {
                if let Some(area) = lasso::between(&from, &pointer) {
                    let all = before.each().iter().cloned().chain(lasso::within(area, from.pane, session));
                    session.select(Selection::of_all(all));
                }
            }
            (Tool::Measure, Gesture::Press(_)) => _ = self.tape.click(&pointer, self.module(session), session),
            (_, Gesture::Press(_)) if self.mirrors_features(session) => self.make_copies(session),
            (Tool::Mirror, Gesture::Press(_)) if pointer.pane == Pane::Plan => {
                self.tape.click(&pointer, self.module(session), session).inspect(|_| self.make_copies(session));
            }
            (Tool::Paste, Gesture::Press(_)) => self.make_copies(session),
            (Tool::Split, Gesture::Press(_)) if let Some((wall, rect)) = insert::place(self, pointer, session) => {
                split::split(wall, rect.along.from, session)
            }
            (Tool::Select, Gesture::Press(_)) if let Some(drag) = ServiceDrag::begin(pointer, session) => {
                self.service_drag = Some(drag)
            }
            (Tool::Select, Gesture::Move(_)) if let Some(drag) = &self.service_drag => drag.follow(pointer, session),
            (Tool::Select, Gesture::Release(_)) if let Some(drag) = self.service_drag.take() => {
                drag.finish(pointer, session)
            }
            (Tool::Underlay, Gesture::Press(_)) if pointer.pane == Pane::Plan => {
                let end =
                    session.underlay().and_then(|(own, backdrop)| backdrop.end_near(own, pointer.at, pointer.reach_mm));
                self.measured.truncate(self.measured.len() % 2);
                self.measured.push(end.map_or(pointer.at, |own| own.mm()));
            }
            (Tool::Service, Gesture::Press(_)) => self.extend_stroke(pointer, session),
            (Tool::Service, Gesture::Release(_)) if !self.stroke.is_empty() => {
                self.extend_stroke(pointer, session);
                self.service
                    .drawn(&std::mem::take(&mut self.stroke), session)
                    .into_iter()
                    .for_each(|own| service::add(own, session));
            }
            (Tool::Zone, Gesture::Release(_)) if !self.stroke.is_empty() => {
                self.extend_stroke(pointer, session);
                zone::add(&std::mem::take(&mut self.stroke), session);
                self.tool = Tool::Select;
            }
            (Tool::Select, Gesture::Press(_)) => {
                let module = self.wall.module(session).map(|grid| grid.plumb);
                self.element_drag =
                    (pointer.pane == Pane::Plan).then(|| ElementDrag::begin(pointer, module, session)).flatten();
                self.drag = if self.element_drag.is_some() { None } else { Drag::begin(pointer, session) };
                self.lasso = (!self.is_dragging()).then_some((pointer, Selection::Scene));
            }
            (Tool::Select, Gesture::Move(_)) if let Some(drag) = &self.element_drag => drag.follow(pointer, session),
            (Tool::Select, Gesture::Release(_)) if let Some(drag) = self.element_drag.take() => {
                drag.finish(pointer, session)
            }
            (Tool::Detail, Gesture::Press(_)) => detail::click(self.detail, self.all_round, pointer, session),
            (Tool::Structure, Gesture::Press(_)) if pointer.pane == Pane::Plan => self.extend_stroke(pointer, session),
            (Tool::Structure, Gesture::Release(_)) if !self.stroke.is_empty() => {
                self.extend_stroke(pointer, session);
                let stroke = std::mem::take(&mut self.stroke);
                context::drawn(self, &stroke, session).into_iter().for_each(|element| context::add(element, session));
            }
            (Tool::Select, Gesture::Move(_)) => self.drag.iter_mut().for_each(|drag| drag.follow(pointer, session)),
            (Tool::Select, Gesture::Release(_)) => {
                self.drag.take().into_iter().for_each(|drag| drag.finish(pointer, session))
            }
            (Tool::Select, Gesture::DoubleClick(_)) => drag::bend_top(pointer, session),
            (Tool::Wall, Gesture::Press(_)) if pointer.pane == Pane::Plan => {
                self.chain.click(pointer, &self.wall, session)
            }
            (Tool::Window | Tool::Door | Tool::Joint, Gesture::Press(_)) => insert::click(self, pointer, session),
            (Tool::Region | Tool::Paint | Tool::Zone, Gesture::Press(_)) if pointer.pane != Pane::Plan => {
                self.extend_stroke(pointer, session)
            }
            (_, Gesture::Move(_)) if !self.stroke.is_empty() => self.extend_stroke(pointer, session),
            (Tool::Region, Gesture::Release(_)) if !self.stroke.is_empty() => {
                self.extend_stroke(pointer, session);
                facade::add(self.facade, self.all_round, &std::mem::take(&mut self.stroke), session);
            }
            (Tool::Paint, Gesture::Release(_)) if !self.stroke.is_empty() => {
                self.extend_stroke(pointer, session);
                self.stroke.clear();
                session.document.commit("Paint units");
            }
            _ => {}
        }
    }

    /// Takes the length that was typed, or ends the chain if none was.
    pub fn enter(&mut self, session: &mut Session) {
        if let Some(pointer) = self.pointer.filter(|pointer| pointer.pane == Pane::Plan) {
            self.chain.enter(pointer, &self.wall, session);
        }
    }

    fn extend_stroke(&mut self, pointer: Pointer, session: &mut Session) {
        if self.stroke.last() != Some(&pointer) {
            self.stroke.push(pointer);
            if self.tool == Tool::Paint {
                facade::paint(self.paint, &self.stroke, session);
            }
        }
    }

    pub fn ghost(&self, session: &Session) -> Option<Ghost> {
        let pointer = self.pointer?;
        let stroke = if self.stroke.is_empty() { std::slice::from_ref(&pointer) } else { &self.stroke };
        match self.tool {
            Tool::Wall if pointer.pane == Pane::Plan => self.chain.ghost(pointer, &self.wall, session),
            Tool::Window | Tool::Door | Tool::Joint | Tool::Split => {
                insert::place(self, pointer, session).map(|(wall, rect)| Ghost::Feature(wall, rect))
            }
            Tool::Detail => detail::place(self.detail, pointer, session).map(|(wall, rect)| Ghost::Feature(wall, rect)),
            Tool::Structure if pointer.pane == Pane::Plan => context::drawn(self, stroke, session).map(Ghost::Element),
            Tool::Service => self.service.drawn(stroke, session).map(Ghost::Service),
            Tool::Zone => zone::place(stroke, session).map(|(wall, rect)| Ghost::Feature(wall, rect)),
            Tool::Region => facade::place(self.facade, stroke, session).map(|(wall, rect)| Ghost::Feature(wall, rect)),
            _ => None,
        }
    }

    /// What the tool expects next.
    pub fn prompt(&self) -> &'static str {
        match self.tool {
            Tool::Select if self.drag.is_some() => "Release to keep it; Esc abandons. Hold Shift to leave the module.",
            Tool::Select => {
                "Click to select, Ctrl-click for more, or drag a box. Drag things, use the arrow keys, or click a dimension."
            }
            Tool::Wall => self.chain.prompt(),
            Tool::Measure if self.tape.is_started() => "Click where to measure to. Hold Shift to leave the module.",
            Tool::Measure => "Click where to measure from, in the plan or the elevation.",
            Tool::Split => "Click a wall where it is to be split. Its openings stay where they are.",
            Tool::Paste => "Click where the copy is to go, as often as you like. Esc ends it.",
            Tool::Array => "Set the copies and their step in the inspector, then press Enter.",
            Tool::Mirror => {
                "For walls, click two points of a line in the plan. For features, click their wall where the axis is."
            }
            Tool::Window => "Click a wall in any pane to put a window there.",
            Tool::Door => "Click a wall in any pane to put a door there.",
            Tool::Joint => "Click a wall in any pane to put a movement joint there.",
            Tool::Detail => "Choose a detail in the inspector, then click a wall in the plan or the elevation.",
            Tool::Structure => match self.element {
                ElementKind::Slab => "In the plan, click inside a ring of walls, or drag a rectangle.",
                ElementKind::Column => "Click in the plan to stand a column there.",
                ElementKind::Beam => "In the plan, drag from one end of the beam to the other.",
            },
            Tool::Underlay => {
                "To scale it, click two points in the plan, and type their true distance in the inspector."
            }
            Tool::Service => "Drag a run in the plan, or click a wall to pass straight through it.",
            Tool::Region | Tool::Zone => {
                "In the elevation, drag a rectangle, or click for a band along the whole wall."
            }
            Tool::Paint => "In the elevation, click or drag over units to paint them.",
        }
    }
}
