//! How a mouse or a trackpad pans and zooms a pane.

use bevy_egui::egui::{Event, Key, MouseWheelUnit, PointerButton, Pos2, Response, Ui, Vec2};

/// How far one line of scrolling pans, in points.
const LINE: f32 = 40.0;

#[derive(Default)]
pub struct Steering {
    pub pan: Vec2,
    /// About a place, and by how much.
    pub zoom: Option<(Pos2, f64)>,
}

/// Whether dragging with the first button pans, for those who have no other.
pub fn is_grabbing(ui: &Ui) -> bool {
    ui.input(|input| input.key_down(Key::Space)) && !ui.ctx().text_edit_focused()
}

pub fn asked(ui: &Ui, response: &Response, scroll_pans: bool) -> Steering {
    let (mut pan, mut factor) = (Vec2::ZERO, 1.0);
    for event in ui.input(|input| input.events.clone()).into_iter().filter(|_| response.hover_pos().is_some()) {
        match event {
            Event::Zoom(by) => factor *= f64::from(by),
            Event::MouseWheel { unit, delta, modifiers, .. } => {
                let delta = delta * if unit == MouseWheelUnit::Point { 1.0 } else { LINE };
                match scroll_pans && !modifiers.command && !modifiers.ctrl {
                    true => pan += delta,
                    false => (factor, pan.x) = (factor * (f64::from(delta.y) / 286.0).exp(), pan.x + delta.x),
                }
            }
            _ => {}
        }
    }
    if response.dragged() && (is_grabbing(ui) || !response.dragged_by(PointerButton::Primary)) {
        pan += response.drag_delta();
    }
    Steering { pan, zoom: response.hover_pos().filter(|_| factor != 1.0).map(|place| (place, factor)) }
}
