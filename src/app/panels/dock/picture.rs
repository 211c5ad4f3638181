//! How the 3D view is drawn and lit, and saving it.

use bevy_egui::egui::{Slider, Ui};

use crate::app::editor::Editor;
use crate::app::panels::commands::Command;
use crate::app::panels::form::Form;
use crate::mesh::{PICTURE_SIDES, Quality, Style};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let system = editor.session.system();
    let column = |ui: &mut Ui, fields: &mut dyn FnMut(&mut Form)| {
        ui.vertical(|ui| {
            ui.set_width(262.0);
            ui.spacing_mut().slider_width = 104.0;
            fields(&mut Form::new(ui, system));
        });
    };
    ui.horizontal_top(|ui| {
        column(ui, &mut |form| {
            let styles =
                [(Style::Shaded, "Shaded", "In colour, by sunlight"), (Style::Lines, "Lines", "As a line drawing")];
            form.switch("Style", &mut editor.style, &styles);
            let qualities = [
                (Quality::Low, "Low", "The quickest"),
                (Quality::Medium, "Medium", "Sharper shadows and smoother edges"),
                (Quality::High, "High", "As in a saved picture"),
            ];
            let mut quality = editor.view().quality;
            form.switch("Quality", &mut quality, &qualities);
            if quality != editor.view().quality {
                editor.preferences.quality = Some(quality);
            }
            form.flag("Orthographic", &mut editor.camera.is_orthographic, "Without perspective");
        });
        column(ui, &mut |form| {
            let degrees = |value, range| Slider::new(value, range).suffix("°").integer();
            form.row("Sun bearing", |ui| ui.add(degrees(&mut editor.sun.bearing, -180.0..=180.0)))
                .on_hover_text("From the south towards the east");
            form.row("Sun height", |ui| ui.add(degrees(&mut editor.sun.height, 1.0..=90.0)));
            form.note("A sun that rakes along a wall shows its relief best.");
        });
        column(ui, &mut |form| {
            form.count("Width", &mut editor.picture_size.x, PICTURE_SIDES, " pixels");
            form.count("Height", &mut editor.picture_size.y, PICTURE_SIDES, " pixels");
            if form.button("Save the picture…") {
                Command::SavePicture.run(editor);
            }
            if form.button("Copy as render flags") {
                form.ui.ctx().copy_text(editor.picture_view().flags());
            }
        });
    });
}
