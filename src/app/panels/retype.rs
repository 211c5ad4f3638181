//! Typing over a dimension in the plan or the elevation.

use bevy_egui::egui::{CursorIcon, Id, Key, Rect, Sense, TextEdit, Ui, UiBuilder, vec2};

use super::canvas::Canvas;
use super::form::select_all;
use crate::app::editor::Editor;
use crate::app::session::Notice;
use crate::app::tools::{Dimension, Pane, Tool};
use crate::measure::Length;

#[derive(Default)]
pub struct Retyping {
    /// Where they were last drawn in the plan and in the elevation. A press there is not for the tool.
    pub labels: [Vec<Rect>; 2],
    field: Option<(Pane, Dimension, String)>,
}

pub fn show(ui: &mut Ui, canvas: &Canvas, pane: Pane, editor: &mut Editor) {
    let Editor { panes, session, tools, .. } = editor;
    let mut all = canvas.dimensions.take();
    all.retain(|own| tools.tool == Tool::Select && !tools.is_dragging() && canvas.view.rect.intersects(own.0));
    let Retyping { labels, field } = &mut panes.retyping;
    labels[usize::from(pane != Pane::Plan)] = all.iter().map(|own| own.0).collect();
    field.take_if(|own| own.0 == pane && all.iter().all(|other| other.1 != own.1));
    for (rect, dimension, size) in all {
        let (id, shown) = (Id::new(("dimension", pane == Pane::Plan, dimension as u8)), session.show(size));
        let is_open = field.as_ref().is_some_and(|own| (own.0, own.1) == (pane, dimension));
        let label = ui.interact(rect, id.with("label"), Sense::click()).on_hover_cursor(CursorIcon::Text);
        let opens = !is_open && label.on_hover_text("Click to type over it").clicked();
        if opens {
            *field = Some((pane, dimension, shown.clone()));
        }
        let Some((.., text)) = field.as_mut().filter(|_| opens || is_open) else { continue };
        let mut place =
            ui.new_child(UiBuilder::new().max_rect(Rect::from_center_size(rect.center(), vec2(84.0, 20.0))));
        let response = place.add(TextEdit::singleline(text).id(id));
        if opens {
            response.request_focus();
            select_all(ui, &response, text);
        } else if let Some((.., text)) = field.take_if(|_| !response.has_focus()) {
            match Length::parse(&text, Some(session.system().bare_unit())) {
                _ if text == shown || ui.input(|input| input.key_pressed(Key::Escape)) => {}
                Ok(length) => dimension.set(length, session),
                Err(cause) => session.notice = Some(Notice::Refused(format!("The dimension was not changed: {cause}"))),
            }
        }
    }
}
