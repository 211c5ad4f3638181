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
mod menu;
mod outline;
mod overlay;
mod per_wall;
mod plan;
mod status;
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
    gallery: Gallery,
    underlay: Option<(std::sync::Arc<super::underlay::Backdrop>, egui::TextureHandle)>,
    portraits: library::Pictures,
    /// Whether the 3D view has been fitted to the scene.
    framed: bool,
    /// Whether the user has moved the camera since.
    steered: bool,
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
    editor.panes.blocked = egui::Popup::is_any_open(ui.ctx()) || editor.dialog.is_some();
    let before =
        (editor.session.scene().clone(), editor.session.selection.clone(), editor.dialog.is_some(), editor.is_browsing);
    editor.inside.mock_up.take_if(|own| own.regions(&editor.session.layout).is_empty());
    commands::listen(ui, editor);
    if editor.answers.refresh(&mut editor.session) {
        ui.ctx().request_repaint();
    }
    let chrome = Frame::side_top_panel(ui.style());
    Panel::top("menu").frame(chrome.inner_margin(egui::Margin::symmetric(8, 5))).show(ui, |ui| menu::show(ui, editor));
    Panel::bottom("status").exact_size(26.0).show(ui, |ui| status::show(ui, editor));
    if editor.studio.is_some() {
        studio::show(ui, editor, picture);
    } else if editor.is_browsing {
        library::show(ui, editor);
    } else {
        let side = |panel: Panel, width: f32| {
            panel.resizable(true).default_size(width).size_range(150.0..=480.0).frame(chrome.inner_margin(8))
        };
        side(Panel::right("inspector"), 290.0).min_size(250.0).show(ui, |ui| inspector::show(ui, editor));
        side(Panel::left("outline"), 190.0).show(ui, |ui| outline::show(ui, editor));
        Panel::bottom("dock")
            .resizable(true)
            .default_size(196.0)
            .size_range(34.0..=520.0)
            .frame(chrome.inner_margin(6))
            .show(ui, |ui| dock::show(ui, editor));
        CentralPanel::no_frame().show(ui, |ui| panes(ui, editor, picture));
    }
    editor.panes.postponed.take().into_iter().for_each(|command| command.run(editor));
    dialogs::show(ui, editor);
    editor.panes.was_typing = ui.ctx().text_edit_focused();
    if before.0.system() != editor.session.system() {
        editor.tools = editor.tools.in_other_units(&editor.session);
    }
    // Panels that were drawn before a change must be drawn again.
    if !std::sync::Arc::ptr_eq(&before.0, editor.session.scene())
        || (&before.1, before.2, before.3) != (&editor.session.selection, editor.dialog.is_some(), editor.is_browsing)
    {
        ui.ctx().request_repaint();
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
            Panel::left("drawings")
                .resizable(true)
                .default_size(size.x * 0.48)
                .size_range(160.0..=(size.x - 160.0).max(160.0))
                .frame(Frame::NONE)
                .show(ui, |ui| {
                    let lower = Panel::bottom("elevation")
                        .resizable(true)
                        .default_size(size.y * 0.42)
                        .size_range(90.0..=(size.y - 90.0).max(90.0));
                    lower.frame(Frame::NONE).show(ui, |ui| elevation::show(ui, editor));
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
    ui.painter().rect_filled(strip, 0.0, theme::CHROME);
    ui.add_space(-ui.spacing().item_spacing.y);
    let row = egui::UiBuilder::new()
        .max_rect(strip.shrink2(egui::vec2(7.0, 0.0)))
        .layout(egui::Layout::right_to_left(egui::Align::Center));
    let mut row = ui.new_child(row);
    row.shrink_clip_rect(strip);
    row.spacing_mut().button_padding.y = 1.0;
    let alone = editor.panes.alone == Some(pane);
    if row
        .selectable_label(
            alone,
            if pane == Alone::WallType {
                "Close"
            } else if alone {
                "Restore"
            } else {
                "Enlarge"
            },
        )
        .on_hover_text("Show this pane alone, or all three")
        .clicked()
    {
        editor.panes.alone = (!alone).then_some(pane);
    }
    let fit = pane != Alone::WallType && row.selectable_label(false, "Fit").on_hover_text("Show everything").clicked();
    controls(&mut row, editor);
    row.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
        ui.add(egui::Label::new(egui::RichText::new(title).strong()).truncate())
    });
    fit
}

fn mm(along: Length, up: Length) -> DVec2 {
    DVec2::new(along.mm(), up.mm())
}
