//! Gestures in the plan and the elevation. Each tool is a small state machine that turns them into edits.

mod drag;
mod facade;
mod grip;
mod insert;
mod snap;
#[cfg(test)]
mod tests;
mod wall;

use glam::DVec2;

use super::session::Session;
use crate::measure::{Length, Rect, System};
use crate::scene::{Colour, WallId};
use drag::Drag;
pub use facade::{FacadeStyle, unit_at};
pub use grip::{Grip, grips, under};
pub use wall::{Chain, WallSettings};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Select,
    Wall,
    Window,
    Door,
    Joint,
    Region,
    Paint,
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
}

pub struct Toolbox {
    pub tool: Tool,
    pub wall: WallSettings,
    /// Sill height, width and height.
    pub window: [Length; 3],
    /// Width and height.
    pub door: [Length; 2],
    pub facade: FacadeStyle,
    /// `None` takes paint off.
    pub paint: Option<Colour>,
    pub chain: Chain,
    /// The last place of the pointer, while it is over a pane.
    pub pointer: Option<Pointer>,
    drag: Option<Drag>,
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
            pointer: None,
            drag: None,
            stroke: Vec::new(),
        }
    }

    /// With the sizes that are usual in the units now shown.
    pub fn in_other_units(&self, session: &Session) -> Self {
        Self { tool: self.tool, facade: self.facade, paint: self.paint, ..Self::new(session) }
    }

    pub fn choose(&mut self, tool: Tool, session: &mut Session) {
        self.cancel(session);
        self.tool = tool;
    }

    /// Abandons the gesture that is under way. Tells whether there was one.
    pub fn cancel(&mut self, session: &mut Session) -> bool {
        let busy = self.is_dragging() || self.chain.is_started();
        (self.drag, self.chain) = (None, Chain::default());
        self.stroke.clear();
        session.with_document(|document| document.abandon());
        busy
    }

    pub fn is_dragging(&self) -> bool {
        self.drag.is_some() || !self.stroke.is_empty()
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
            (Tool::Select, Gesture::Press(_)) => self.drag = Drag::begin(pointer, session),
            (Tool::Select, Gesture::Move(_)) => self.drag.iter_mut().for_each(|drag| drag.follow(pointer, session)),
            (Tool::Select, Gesture::Release(_)) => {
                self.drag.take().into_iter().for_each(|drag| drag.finish(pointer, session))
            }
            (Tool::Select, Gesture::DoubleClick(_)) => drag::bend_top(pointer, session),
            (Tool::Wall, Gesture::Press(_)) if pointer.pane == Pane::Plan => {
                self.chain.click(pointer, &self.wall, session)
            }
            (Tool::Window | Tool::Door | Tool::Joint, Gesture::Press(_)) => insert::click(self, pointer, session),
            (Tool::Region | Tool::Paint, Gesture::Press(_)) if pointer.pane != Pane::Plan => {
                self.extend_stroke(pointer, session)
            }
            (Tool::Region | Tool::Paint, Gesture::Move(_)) if !self.stroke.is_empty() => {
                self.extend_stroke(pointer, session)
            }
            (Tool::Region, Gesture::Release(_)) if !self.stroke.is_empty() => {
                self.extend_stroke(pointer, session);
                facade::add(self.facade, &std::mem::take(&mut self.stroke), session);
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
        match self.tool {
            Tool::Wall if pointer.pane == Pane::Plan => self.chain.ghost(pointer, &self.wall, session),
            Tool::Window | Tool::Door | Tool::Joint => {
                insert::place(self, pointer, session).map(|(wall, rect)| Ghost::Feature(wall, rect))
            }
            Tool::Region => {
                let stroke = if self.stroke.is_empty() { std::slice::from_ref(&pointer) } else { &self.stroke };
                facade::place(self.facade, stroke, session).map(|(wall, rect)| Ghost::Feature(wall, rect))
            }
            _ => None,
        }
    }

    /// What the tool expects next.
    pub fn prompt(&self) -> &'static str {
        match self.tool {
            Tool::Select if self.drag.is_some() => "Release to keep it; Esc abandons. Hold Shift to leave the module.",
            Tool::Select => "Click to select. Drag corners, walls and openings in the plan or the elevation.",
            Tool::Wall => self.chain.prompt(),
            Tool::Window => "Click a wall in the plan or the elevation to put a window there.",
            Tool::Door => "Click a wall in the plan or the elevation to put a door there.",
            Tool::Joint => "Click a wall in the plan or the elevation to put a movement joint there.",
            Tool::Region => "In the elevation, drag a rectangle, or click for a band along the whole wall.",
            Tool::Paint => "In the elevation, click or drag over units to paint them.",
        }
    }
}
