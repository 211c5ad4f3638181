//! What the plan and the elevation share: a sheet in millimetres that is panned, zoomed, drawn on and pointed at.

use std::cell::RefCell;

use bevy_egui::egui::{
    self, Align2, Color32, CursorIcon, Event, FontId, Painter, PointerButton, Pos2, Rect, Sense, Shape, Stroke, Ui,
};
use glam::DVec2;

use super::{menu, steer, theme};
use crate::app::editor::Editor;
use crate::app::session::Session;
use crate::app::tools::{self, Dimension, Gesture, Grip, Pane, Pointer, Tool};
use crate::drawing::{Drawing, Figure};
use crate::measure::Length;

const REACH_POINTS: f64 = 8.0;
/// Points per millimetre.
const SCALES: (f64, f64) = (2e-4, 5.0);
/// Below this a brick is too small to draw.
const LEAST_SCALE_FOR_UNITS: f64 = 0.02;

#[derive(Clone, Copy)]
pub struct Viewpoint {
    centre: DVec2,
    scale: f64,
    /// What is kept in view, until the user pans or zooms.
    fitted: Option<(DVec2, DVec2)>,
    /// The primary button went down here and is still held.
    captured: bool,
    /// Where it was last drawn.
    pub rect: Rect,
}

impl Default for Viewpoint {
    fn default() -> Self {
        Self {
            centre: DVec2::ZERO,
            scale: 0.03,
            fitted: Some((DVec2::ZERO, DVec2::new(10_000.0, 7000.0))),
            captured: false,
            rect: Rect::NOTHING,
        }
    }
}

impl Viewpoint {
    pub fn fit(&mut self, points: impl Iterator<Item = DVec2>) {
        let bounds =
            points.map(|point| (point, point)).reduce(|(low, high), (point, _)| (low.min(point), high.max(point)));
        self.fitted = bounds.or(Self::default().fitted);
    }

    pub fn is_fitted(&self) -> bool {
        self.fitted.is_some()
    }

    pub fn to_screen(self, point: DVec2) -> Pos2 {
        let offset = (point - self.centre) * self.scale;
        self.rect.center() + egui::vec2(offset.x as f32, -offset.y as f32)
    }

    fn to_sheet(self, place: Pos2) -> DVec2 {
        let offset = place - self.rect.center();
        self.centre + DVec2::new(offset.x.into(), (-offset.y).into()) / self.scale
    }

    fn settle(&mut self, rect: Rect, margin: f32) {
        self.rect = rect;
        if let Some((low, high)) = self.fitted {
            let room = DVec2::new((rect.width() - margin * 2.0).into(), (rect.height() - margin * 2.0).into())
                .max(DVec2::splat(20.0));
            self.centre = low.midpoint(high);
            self.scale = (room / (high - low).max(DVec2::splat(300.0))).min_element().clamp(SCALES.0, SCALES.1);
        }
    }
}

pub struct Canvas {
    pub view: Viewpoint,
    pub painter: Painter,
    /// The dimensions that have been drawn and can be typed over.
    pub dimensions: RefCell<Vec<(Rect, Dimension, Length)>>,
}

impl Canvas {
    /// A picture of `bounds` that cannot be moved.
    pub fn still(ui: &Ui, rect: Rect, bounds: (DVec2, DVec2), margin: f32) -> Self {
        let mut view = Viewpoint { fitted: Some(bounds), ..Viewpoint::default() };
        view.settle(rect, margin);
        Self { view, painter: ui.painter_at(rect), dimensions: RefCell::default() }
    }

    /// Fills the rest of `ui` with a pane, and hands what the pointer does in it to the tools.
    pub fn pane(ui: &mut Ui, editor: &mut Editor, pane: Pane) -> Self {
        let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
        let (steering, is_grabbing) =
            (steer::asked(ui, &response, editor.preferences.scroll_pans), steer::is_grabbing(ui));
        let offers_menu = editor.tools.tool == Tool::Select && !editor.tools.is_dragging();
        let Editor { panes, tools, session, .. } = editor;
        let view = if pane == Pane::Plan { &mut panes.plan } else { &mut panes.elevation };
        view.settle(response.rect, (response.rect.height() / 6.0).clamp(26.0, 38.0));
        if let Some((place, factor)) = steering.zoom {
            let (fixed, scale) = (view.to_sheet(place), (view.scale * factor).clamp(SCALES.0, SCALES.1));
            *view =
                Viewpoint { centre: fixed + (view.centre - fixed) * view.scale / scale, scale, fitted: None, ..*view };
        }
        if steering.pan != egui::Vec2::ZERO {
            *view = Viewpoint { centre: view.to_sheet(response.rect.center() - steering.pan), fitted: None, ..*view };
        }
        if response.secondary_clicked() && !tools.cancel(session) {
            tools.choose(Tool::Select, session);
        }
        // Every event is taken in turn, since a slow frame can hold a whole click or drag.
        let (events, free, adds, resting) = ui.input(|input| {
            (input.events.clone(), input.modifiers.shift, input.modifiers.command, input.pointer.latest_pos())
        });
        let is_on_label = |place: Pos2| {
            panes.retyping.labels[usize::from(pane != Pane::Plan)].iter().any(|rect| rect.contains(place))
        };
        let (still, inside) = (*view, |place: Pos2| {
            !panes.blocked && !is_grabbing && response.rect.shrink(4.0).contains(place) && !is_on_label(place)
        });
        let pointer =
            |place: Pos2| Pointer { pane, at: still.to_sheet(place), reach_mm: REACH_POINTS / still.scale, free, adds };
        let mut moved = None;
        for event in events {
            match event {
                Event::PointerMoved(place) if view.captured && tools.tool == Tool::Paint => {
                    tools.handle(Gesture::Move(pointer(place)), session)
                }
                Event::PointerMoved(place) => moved = Some(place),
                Event::PointerButton { pos, button: PointerButton::Primary, pressed, .. }
                    if if pressed { inside(pos) } else { view.captured } =>
                {
                    (view.captured, moved) = (pressed, None);
                    tools.handle(
                        if pressed { Gesture::Press(pointer(pos)) } else { Gesture::Release(pointer(pos)) },
                        session,
                    );
                }
                _ => {}
            }
        }
        if let Some(place) = moved
            .or(resting.filter(|_| !tools.is_dragging()))
            .filter(|&place| view.captured || (inside(place) && !tools.is_dragging()))
        {
            tools.handle(Gesture::Move(pointer(place)), session);
        }
        if let Some(place) = resting.filter(|&place| inside(place)) {
            let hit = (offers_menu && response.secondary_clicked()).then(|| tools::under(&pointer(place), session).0);
            hit.filter(|hit| !session.selection.each().contains(hit)).into_iter().for_each(|hit| session.select(hit));
            if response.double_clicked() {
                tools.handle(Gesture::DoubleClick(pointer(place)), session);
            }
            let grip = (tools.tool == Tool::Select).then(|| tools::under(&pointer(place), session).1);
            response.clone().on_hover_cursor(grip.map_or(CursorIcon::Crosshair, cursor));
        }
        painter.rect_filled(response.rect, 0.0, theme::paper());
        let view = *view;
        if offers_menu {
            menu::context(&response, editor);
        }
        Self { view, painter, dimensions: RefCell::default() }
    }

    pub fn scale(&self) -> f64 {
        self.view.scale
    }

    pub fn shows_units(&self) -> bool {
        self.view.scale >= LEAST_SCALE_FOR_UNITS
    }

    /// The least and the greatest corner of what is in view.
    pub fn visible(&self) -> (DVec2, DVec2) {
        (self.view.to_sheet(self.view.rect.left_bottom()), self.view.to_sheet(self.view.rect.right_top()))
    }

    fn points(&self, outline: impl IntoIterator<Item = DVec2>) -> Vec<Pos2> {
        outline.into_iter().map(|point| self.view.to_screen(point)).collect()
    }

    pub fn drawing(&self, drawing: &Drawing) {
        self.flat(&drawing.ground);
        self.figures(&drawing.units);
    }

    /// Without smoothed edges, which would show as seams between figures that abut.
    pub fn flat(&self, figures: &[Figure]) {
        let mut mesh = egui::Mesh::default();
        for (points, fill) in self.in_view(figures) {
            let first = mesh.vertices.len() as u32;
            points.iter().for_each(|&point| mesh.colored_vertex(point, fill));
            (first + 2..first + points.len() as u32).for_each(|last| mesh.add_triangle(first, last - 1, last));
        }
        self.painter.add(mesh);
    }

    pub fn figures(&self, figures: &[Figure]) {
        self.painter.extend(self.in_view(figures).map(|(points, fill)| convex(points, fill)));
    }

    fn in_view(&self, figures: &[Figure]) -> impl Iterator<Item = (Vec<Pos2>, Color32)> {
        let figures =
            figures.iter().map(|figure| (self.points(figure.outline.iter().copied()), theme::of(figure.fill)));
        figures.filter(|(points, _)| Rect::from_points(points).intersects(self.view.rect))
    }

    pub fn fill(&self, outline: impl IntoIterator<Item = DVec2>, fill: Color32) {
        self.painter.add(convex(self.points(outline), fill));
    }

    pub fn outline(&self, outline: impl IntoIterator<Item = DVec2>, stroke: impl Into<Stroke>) {
        self.painter.add(Shape::closed_line(self.points(outline), stroke.into()));
    }

    pub fn line(&self, points: impl IntoIterator<Item = DVec2>, stroke: impl Into<Stroke>) {
        self.painter.line(self.points(points), stroke.into());
    }

    /// Text on a patch of paper, so that it can be read over masonry.
    pub fn label(&self, at: DVec2, nudge: egui::Vec2, text: impl ToString, colour: Color32) -> Rect {
        let galley = self.painter.layout_no_wrap(text.to_string(), FontId::proportional(12.0), colour);
        let mut rect = Align2::CENTER_CENTER.anchor_size(self.view.to_screen(at) + nudge, galley.size());
        if self.view.rect.intersects(rect) {
            rect = rect.translate(egui::vec2(
                (self.view.rect.right() - 4.0 - rect.right()).min(0.0)
                    + (self.view.rect.left() + 4.0 - rect.left()).max(0.0),
                0.0,
            ));
        }
        self.painter.rect_filled(rect.expand2(egui::vec2(3.0, 0.5)), 3.0, theme::paper().gamma_multiply(0.88));
        self.painter.galley(rect.min, galley, colour);
        rect
    }

    /// A faint one, unless it would lie on one that is `taken`.
    pub fn label_if_free(&self, at: DVec2, text: &str, taken: &mut Vec<Rect>) {
        let size = self.painter.layout_no_wrap(text.into(), FontId::proportional(12.0), theme::faint()).size();
        let rect = Rect::from_center_size(self.view.to_screen(at), size + egui::vec2(8.0, 0.0));
        if taken.iter().all(|own| !own.intersects(rect)) {
            taken.push(self.label(at, egui::Vec2::ZERO, text, theme::faint()));
        }
    }

    /// A dimension line so many points to the left of the way from `from` to `to`.
    pub fn dimension(&self, from: DVec2, to: DVec2, offset: f64, text: impl ToString, colour: Color32) -> Option<Rect> {
        let way = (to - from).try_normalize()?;
        let (side, tick) = (way.perp() * offset / self.view.scale, (way + way.perp()) * 3.0 / self.view.scale);
        self.line([from + side, to + side], (1.0, colour));
        [from + side, to + side].into_iter().for_each(|end| self.line([end - tick, end + tick], (1.3, colour)));
        Some(self.label(from.midpoint(to) + side, egui::Vec2::ZERO, text, colour))
    }

    /// One of the selection's, which can be typed over if it is `what`.
    pub fn size(
        &self,
        [from, to]: [DVec2; 2],
        offset: f64,
        (size, what): (Length, Option<Dimension>),
        session: &Session,
    ) {
        let label = self.dimension(from, to, offset, session.show(size), theme::accent());
        self.dimensions.borrow_mut().extend(label.zip(what).map(|(rect, what)| (rect.expand(3.0), what, size)));
    }

    pub fn grips(&self, editor: &Editor, pane: Pane) {
        for (grip, at) in tools::grips(pane, &editor.session).into_iter().filter(|_| editor.tools.tool == Tool::Select)
        {
            let (centre, stroke) = (self.view.to_screen(at), Stroke::new(1.5, theme::accent()));
            if matches!(grip, Grip::Bulge(_) | Grip::TopPoint(..)) {
                self.painter.circle(centre, 4.0, theme::paper(), stroke);
            } else {
                self.painter.rect(
                    Rect::from_center_size(centre, egui::Vec2::splat(7.0)),
                    1.0,
                    theme::paper(),
                    stroke,
                    egui::StrokeKind::Middle,
                );
            }
        }
    }
}

fn convex(mut points: Vec<Pos2>, fill: Color32) -> Shape {
    // egui smooths the edges of clockwise outlines only.
    let turn: f32 = points.windows(2).map(|pair| (pair[0] - points[0]).rot90().dot(pair[1] - points[0])).sum();
    if turn > 0.0 {
        points.reverse();
    }
    Shape::convex_polygon(points, fill, Stroke::NONE)
}

fn cursor(grip: Option<Grip>) -> CursorIcon {
    match grip {
        None => CursorIcon::Default,
        Some(Grip::Length(..) | Grip::Feature(_, _, [Some(_), None])) => CursorIcon::ResizeHorizontal,
        Some(Grip::TopEdge(..) | Grip::Feature(_, _, [None, Some(_)])) => CursorIcon::ResizeVertical,
        Some(_) => CursorIcon::Move,
    }
}
