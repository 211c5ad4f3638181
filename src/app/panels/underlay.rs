//! The underlay: in the plan, and its fields.

use std::sync::Arc;

use bevy_egui::egui::{Color32, ColorImage, Pos2, Rect, TextureHandle, TextureOptions};
use glam::DVec2;

use super::canvas::Canvas;
use super::form::Form;
use super::inspector::Change;
use super::theme;
use crate::app::session::Session;
use crate::app::tools::{Tool, Toolbox};
use crate::app::underlay::{Backdrop, shrunk};
use crate::measure::{Axis, Length, Point};
use crate::scene::{Edit, Underlay};

/// More lines than this in view would slow the window; zooming in shows the rest.
const MOST_LINES: usize = 40_000;

/// A picture, how many of its pixels each way are drawn as one, and its texture.
pub type Loaded = (Arc<Backdrop>, usize, TextureHandle);

pub fn draw(canvas: &Canvas, session: &Session, texture: &mut Option<Loaded>) {
    let Some((underlay, backdrop)) = session.underlay() else { return };
    let (place, (low, high)) = (|at: DVec2| underlay.at.mm() + at * underlay.width.mm(), canvas.visible());
    if let Some(picture) = &backdrop.picture {
        let [one, other] = backdrop.corners(underlay).map(|at| canvas.view.to_screen(at));
        let step = ((picture.width() as f32 / (other.x - one.x).max(8.0)) as usize).next_power_of_two();
        texture.take_if(|own| !Arc::ptr_eq(&own.0, backdrop) || own.1 != step);
        let load = || {
            let small = shrunk(picture, step as u32);
            let image = ColorImage::from_rgb([small.width(), small.height()].map(|own| own as usize), &small);
            (backdrop.clone(), step, canvas.painter.ctx().load_texture("underlay", image, TextureOptions::LINEAR))
        };
        let whole = Rect::from_min_max(Pos2::ZERO, Pos2::new(1.0, 1.0));
        canvas.painter.image(
            texture.get_or_insert_with(load).2.id(),
            Rect::from_two_pos(one, other),
            whole,
            Color32::WHITE.gamma_multiply(0.55),
        );
    }
    let lines = backdrop.strokes.iter().map(|own| (place(own.from), place(own.to), own.through.map(place)));
    let seen = lines.filter(|(from, to, _)| {
        from.min(*to).cmple(high).all() && from.max(*to).cmpge(low).all() && from.distance(*to) * canvas.scale() > 0.7
    });
    for (from, to, through) in seen.take(MOST_LINES) {
        let axis = Axis::new(Point::from_mm(from), Point::from_mm(to), through.map(Point::from_mm));
        canvas.line(
            axis.stations(0.0, axis.length.mm()).map(|along| axis.point(along, 0.0)),
            (1.0, theme::faint().gamma_multiply(0.7)),
        );
    }
}

/// `measured` has the points that were clicked on it.
pub fn fields(form: &mut Form, before: &Underlay, tools: &mut Toolbox, session: &Session, change: &mut Change) {
    let mut own = before.clone();
    form.note(&before.file);
    if let Some((_, Err(cause))) = &session.backdrop {
        form.ui.colored_label(theme::alarm(), cause);
    }
    if let [first, second] = tools.measured[..] {
        let mut distance = None;
        let now = session.show(Length::from_mm(first.distance(second)).rounded_to(session.system().fine_step()));
        form.focus("True distance", &now);
        form.optional_length("True distance", &mut distance, &now, session.system().bare_unit());
        if let Some(distance) = distance {
            own = own.scaled([first, second], distance);
            tools.measured.clear();
            tools.tool = Tool::Wall;
        }
    }
    form.length("Its width", &mut own.width);
    form.length("Corner east", &mut own.at.x);
    form.length("Corner north", &mut own.at.y);
    if form.button("Remove") {
        *change = Some(("Remove underlay", Edit::SetUnderlay(None)));
    } else if own != *before {
        *change = Some(("Change underlay", Edit::SetUnderlay(Some(own))));
    }
}
