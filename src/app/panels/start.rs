//! The start screen.

use bevy_egui::egui::{
    self, Align2, Button, CentralPanel, Color32, ColorImage, FontId, Pos2, Rect, RichText, ScrollArea, Sense,
    TextureHandle, Ui, vec2,
};

use super::commands::Command;
use super::{menu, theme};
use crate::app::EXAMPLES;
use crate::app::editor::Editor;
use crate::app::files::Intent;

/// In the order of the examples.
const PICTURES: [&[u8]; EXAMPLES.len()] = [
    include_bytes!("../../../assets/examples/garden-house.jpg"),
    include_bytes!("../../../assets/examples/corner-mock-up.jpg"),
    include_bytes!("../../../assets/examples/fzk-haus.jpg"),
    include_bytes!("../../../assets/examples/patterned-facade.jpg"),
    include_bytes!("../../../assets/examples/bond-sampler.jpg"),
    include_bytes!("../../../assets/examples/cavity-wall.jpg"),
    include_bytes!("../../../assets/examples/arches.jpg"),
];

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    CentralPanel::no_frame().frame(egui::Frame::NONE.fill(theme::paper()).inner_margin(24)).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| {
                    ui.set_width(250.0);
                    beginnings(ui, editor);
                });
                ui.add_space(26.0);
                ui.vertical(|ui| examples(ui, editor));
            });
        });
    });
}

fn beginnings(ui: &mut Ui, editor: &mut Editor) {
    ui.label(RichText::new("Wythe").size(34.0));
    ui.weak("Draw walls, and every brick and block is laid as a mason would.");
    ui.add_space(14.0);
    ui.spacing_mut().button_padding.y = 6.0;
    ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| {
        for command in [Command::New, Command::Open, Command::Import, Command::Trace, Command::Studio] {
            if ui.add(menu::button(ui, editor, command, false)).on_hover_text(command.about()).clicked() {
                if matches!(command, Command::Import | Command::Trace) {
                    editor.leave_example();
                }
                command.run(editor);
            }
        }
        ui.add_space(14.0);
        ui.heading("Recent");
        ui.spacing_mut().button_padding.y = 3.0;
        if editor.preferences.recent.is_empty() {
            ui.weak("None yet.");
        }
        for path in editor.preferences.recent.clone() {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let button = ui.add(Button::selectable(false, (egui_phosphor::regular::FILE, name)).truncate());
            if button.on_hover_text(path.display().to_string()).clicked() {
                editor.request(Intent::OpenPath(path.clone()));
            }
        }
    });
}

fn texture(ui: &Ui, bytes: &[u8]) -> TextureHandle {
    let picture = crate::app::photo::decoded(bytes).unwrap_or(image::RgbImage::new(1, 1));
    let size = [picture.width(), picture.height()].map(|side| side as usize);
    ui.ctx().load_texture("example", ColorImage::from_rgb(size, &picture), Default::default())
}

fn examples(ui: &mut Ui, editor: &mut Editor) {
    if editor.panes.examples.is_empty() {
        editor.panes.examples = PICTURES.map(|bytes| texture(ui, bytes)).into();
    }
    ui.add_space(14.0);
    ui.heading("Examples");
    ui.spacing_mut().item_spacing = vec2(16.0, 12.0);
    let across = (ui.available_width() / 250.0).round().clamp(2.0, 4.0);
    let width = ((ui.available_width() - 14.0) / across - 16.0).clamp(60.0, 400.0);
    ui.horizontal_wrapped(|ui| {
        for (index, picture) in editor.panes.examples.clone().iter().enumerate() {
            let (rect, response) = ui.allocate_exact_size(vec2(width, width * 0.625 + 26.0), Sense::click());
            let (frame, painter) = (rect.with_max_y(rect.bottom() - 26.0), ui.painter());
            painter.image(picture.id(), frame, Rect::from_min_max(Pos2::ZERO, Pos2::new(1.0, 1.0)), Color32::WHITE);
            let (stroke, ink) = if response.hovered() {
                ((2.0, theme::accent()), theme::accent())
            } else {
                ((1.0, theme::chrome()), theme::ink())
            };
            painter.rect_stroke(frame, 0.0, stroke, egui::StrokeKind::Inside);
            painter.text(
                rect.left_bottom() - vec2(0.0, 4.0),
                Align2::LEFT_BOTTOM,
                EXAMPLES[index].0,
                FontId::proportional(14.5),
                ink,
            );
            response
                .on_hover_cursor(egui::CursorIcon::PointingHand)
                .clicked()
                .then(|| Command::Example(index).run(editor));
        }
    });
}
