//! The window's panels. Each is a plain function of an `egui::Ui`, so they run without a window too.

mod canvas;
mod commands;
mod dialogs;
mod dock;
mod elevation;
mod exchange;
mod form;
mod inside;
mod inspector;
mod legend;
mod library;
mod marks;
mod menu;
mod outline;
mod overlay;
mod per_wall;
mod plan;
mod retype;
mod start;
mod status;
mod steer;
mod studio;
#[cfg(test)]
mod tests;
pub mod theme;
mod underlay;
mod view;
mod wall_type;

use bevy_egui::egui::{self, CentralPanel, Frame, Panel, TextureId, Ui};
use glam::{DVec2, DVec3};

use super::editor::Editor;
use super::studio::Gallery;
use crate::drawing::Drawing;
use crate::measure::Length;
use crate::scene::WallId;
use crate::words::{capitalized, grouped};
use canvas::Viewpoint;
use per_wall::PerWall;

/// What the panels remember between frames.
#[derive(Default)]
pub struct Panes {
    plan: Viewpoint,
    elevation: Viewpoint,
    /// The wall that the elevation was last fitted to.
    fitted_to: Option<WallId>,
    /// Which of the wall's masonry layers the elevation shows.
    leaf: usize,
    hide_grid: bool,
    /// Which pane, if one, fills the middle of the window.
    alone: Option<Alone>,
    dock: dock::Tab,
    plans: PerWall<Length, Drawing>,
    elevations: PerWall<elevation::Key, Vec<Drawing>>,
    quantities: dock::Quantities,
    order: dock::Ordering,
    fit: dock::Fitting,
    /// The underlay's corners, when the plan was last drawn.
    traced: Option<[DVec2; 2]>,
    gallery: Gallery,
    examples: Vec<egui::TextureHandle>,
    retyping: retype::Retyping,
    underlay: Option<underlay::Loaded>,
    portraits: library::Pictures,
    /// Whether the 3D view has been fitted to the scene.
    framed: bool,
    /// Whether the user has moved the camera since.
    pub steered: bool,
    /// A menu or dialog had the pointer when this frame began.
    blocked: bool,
    /// A field had the keyboard when the last frame ended.
    was_typing: bool,
    /// Waits for a field to hand in its text.
    postponed: Option<commands::Command>,
    /// The name of a change that is being dragged in the inspector.
    adjusting: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Alone {
    Plan,
    Elevation,
    View,
    WallType,
}

impl Panes {
    pub fn fit(&mut self, points: &[DVec3], of_a_part: bool) {
        self.plan.fit(points.iter().map(|point| point.truncate()));
        (self.fitted_to, self.steered) = (None, of_a_part);
    }
}

pub fn show(ui: &mut Ui, editor: &mut Editor, picture: TextureId) {
    theme::choose(ui, editor.preferences.theme);
    editor.panes.blocked = egui::Popup::is_any_open(ui.ctx()) || editor.dialog.is_some();
    let mode = |editor: &Editor| (editor.is_browsing, editor.is_starting, editor.preferences.theme, editor.tools.tool);
    let before =
        (editor.session.scene().clone(), editor.session.selection.clone(), editor.dialog.is_some(), mode(editor));
    editor.inside.mock_up.take_if(|own| own.regions(&editor.session.layout).is_empty());
    commands::listen(ui, editor);
    if editor.answers.refresh(&mut editor.session) {
        ui.ctx().request_repaint();
    }
    let chrome = Frame::side_top_panel(ui.style());
    Panel::top("menu").frame(chrome.inner_margin(egui::Margin::symmetric(8, 5))).show(ui, |ui| menu::show(ui, editor));
    Panel::bottom("status").exact_size(26.0).show(ui, |ui| status::show(ui, editor));
    if editor.is_starting {
        start::show(ui, editor);
    } else if editor.studio.is_some() {
        studio::show(ui, editor, picture);
    } else if editor.is_browsing {
        library::show(ui, editor);
    } else {
        let (size, padded) = (ui.available_size(), |panel: Panel, margin: i8| panel.frame(chrome.inner_margin(margin)));
        let right = padded(Panel::right("inspector"), 8).size_range(270.0..=(size.x * 0.4).max(270.0));
        resizable(ui, editor, (right, "inspector", 0, 290.0 / size.x), inspector::show);
        let bottom = padded(Panel::bottom("dock"), 6).size_range(34.0..=(size.y * 0.7).max(34.0));
        resizable(ui, editor, (bottom, "dock", 1, (196.0 / size.y).min(0.26)), dock::show);
        let left = padded(Panel::left("outline"), 8).size_range(110.0..=(size.x * 0.3).max(110.0));
        resizable(ui, editor, (left, "outline", 0, (230.0 / size.x).min(0.17)), outline::show);
        CentralPanel::no_frame().show(ui, |ui| panes(ui, editor, picture));
    }
    if let Some(command) = editor.panes.postponed.take().filter(|command| command.is_possible(editor)) {
        command.run(editor);
    }
    dialogs::show(ui, editor);
    editor.keep_house(ui.input(|input| input.pointer.any_down()));
    editor.panes.was_typing = ui.ctx().text_edit_focused();
    if before.0.system() != editor.session.system() {
        editor.tools = editor.tools.in_other_units(&editor.session);
    }
    // Panels that were drawn before a change must be drawn again.
    if !std::sync::Arc::ptr_eq(&before.0, editor.session.scene())
        || (&before.1, before.2, before.3) != (&editor.session.selection, editor.dialog.is_some(), mode(editor))
    {
        ui.ctx().request_repaint();
    }
}

/// A panel with its name, the axis that it is dragged along, and its share of the room until the user has dragged it.
fn resizable(
    ui: &mut Ui,
    editor: &mut Editor,
    (panel, name, axis, usual): (Panel, &str, usize, f32),
    contents: impl FnOnce(&mut Ui, &mut Editor),
) {
    let (room, id) = (ui.available_size()[axis].max(1.0), egui::Id::new(name));
    let is_dragging = ui.input(|input| input.pointer.primary_down() || input.pointer.primary_released());
    // egui would keep its size in points, which crushes the other panes when the window shrinks.
    if !is_dragging {
        ui.data_mut(|data| data.remove::<egui::PanelState>(id));
    }
    let wanted = editor.preferences.panes.get(name).map_or(usual, |&own| f32::from(own) / 1e4) * room;
    let size =
        panel.resizable(true).default_size(wanted).show(ui, |ui| contents(ui, editor)).response.rect.size()[axis];
    let before = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or(id.with("size"), size), size));
    if size != before && is_dragging {
        editor.preferences.panes.insert(name.into(), (size / room * 1e4) as u16);
    }
}

fn panes(ui: &mut Ui, editor: &mut Editor, picture: TextureId) {
    if !editor.tools.is_dragging()
        && ui.input(|input| {
            input.events.iter().any(|event| matches!(event, egui::Event::PointerMoved(_) | egui::Event::PointerGone))
        })
    {
        editor.tools.pointer = editor.tools.pointer.filter(|_| editor.tools.chain.is_started());
    }
    match editor.panes.alone {
        Some(Alone::Plan) => plan::show(ui, editor),
        Some(Alone::Elevation) => elevation::show(ui, editor),
        Some(Alone::WallType) => wall_type::show(ui, editor),
        Some(Alone::View) => view::show(ui, editor, picture),
        None => {
            let size = ui.available_size();
            let left = Panel::left("drawings").size_range(160.0..=(size.x - 160.0).max(160.0)).frame(Frame::NONE);
            resizable(ui, editor, (left, "drawings", 0, 0.48), |ui, editor| {
                let lower = Panel::bottom("elevation").size_range(90.0..=(size.y - 90.0).max(90.0)).frame(Frame::NONE);
                resizable(ui, editor, (lower, "elevation", 1, 0.44), elevation::show);
                CentralPanel::no_frame().show(ui, |ui| plan::show(ui, editor));
            });
            CentralPanel::no_frame().show(ui, |ui| view::show(ui, editor, picture));
        }
    }
}

/// The strip above a pane. Tells whether Fit was clicked.
fn header(
    ui: &mut Ui,
    editor: &mut Editor,
    pane: Alone,
    title: &str,
    controls: impl FnOnce(&mut Ui, &mut Editor),
) -> bool {
    let strip = ui.allocate_space(egui::vec2(ui.available_width(), 25.0)).1;
    ui.painter().rect_filled(strip, 0.0, theme::chrome());
    ui.add_space(-ui.spacing().item_spacing.y);
    let row = egui::UiBuilder::new()
        .max_rect(strip.shrink2(egui::vec2(7.0, 0.0)))
        .layout(egui::Layout::right_to_left(egui::Align::Center));
    let mut row = ui.new_child(row);
    row.shrink_clip_rect(strip);
    row.spacing_mut().button_padding = egui::vec2(if strip.width() > 340.0 { 7.0 } else { 4.0 }, 1.0);
    let alone = editor.panes.alone == Some(pane);
    let is_wide = strip.width() > 340.0;
    let mut button = |is_on, icon: &str, name: &str, about: &str| {
        row.selectable_label(is_on, if is_wide { name } else { icon }).on_hover_text(about).clicked()
    };
    let name = match (pane, alone) {
        (Alone::WallType, _) => "Close",
        (_, true) => "Restore",
        (_, false) => "Enlarge",
    };
    if button(alone, egui_phosphor::regular::ARROWS_OUT, name, "Show this pane alone, or all three") {
        editor.panes.alone = (!alone).then_some(pane);
    }
    let fit = pane != Alone::WallType && button(false, egui_phosphor::regular::CORNERS_OUT, "Fit", "Show everything");
    controls(&mut row, editor);
    row.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
        ui.add(egui::Label::new(egui::RichText::new(title).strong()).truncate())
    });
    fit
}

fn mm(along: Length, up: Length) -> DVec2 {
    DVec2::new(along.mm(), up.mm())
}
