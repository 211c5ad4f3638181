//! A wall type as a list of layers, beside its section.

use bevy_egui::egui::{self, Align2, FontId, Frame, Panel, ScrollArea, Sense, Ui};
use glam::DVec2;

use super::canvas::Canvas;
use super::form::Form;
use super::{Alone, capitalized, header, inspector, theme};
use crate::analysis::{Cell, Properties};
use crate::app::editor::Editor;
use crate::drawing;
use crate::layout::Section;
use crate::measure::{Interval, Length, System};
use crate::scene::{Edit, Layer, Rate};

const HEIGHT: Length = Length::millimetres(610);

/// The type is that of the wall which was last selected.
pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let wall = editor.session.elevated_wall();
    let before = wall.as_ref().and_then(|wall| editor.session.scene().wall_type(&wall.wall.wall_type)).cloned();
    let title = before.as_ref().map_or("Wall type".into(), |own| format!("Wall type: {}", own.name));
    header(ui, editor, Alone::WallType, &title, |_, _| {});
    let (Some(wall), Some(before)) = (wall, before) else {
        ui.weak("Draw a wall, and its layers show here.");
        return;
    };
    let list = Panel::left("layers").resizable(true).default_size(310.0).size_range(250.0..=480.0);
    list.frame(Frame::side_top_panel(ui.style()).inner_margin(8)).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.set_width(ui.available_width() - 6.0);
            let (mut form, mut wall_type) = (Form::new(ui, editor.session.system()), before.clone());
            inspector::wall_type::layers(&mut form, &mut wall_type, &editor.session);
            form.heading("Properties");
            let insulation = editor.session.job().rate(Rate::Insulation).number();
            for (_, label, value, method) in Properties::of(&wall.section, insulation).lines() {
                if value != Cell::Empty {
                    form.fact(label, value.show(editor.session.system()));
                    form.note(method);
                }
            }
            let is_changed = wall_type != before;
            let change =
                is_changed.then_some(("Change wall type", Edit::PutWallType { replacing: before.name, wall_type }));
            inspector::settle(form, editor, change);
        });
    });
    let section = editor.session.layout.wall(wall.wall.id).map_or(&wall.section, |now| &now.section);
    draw(ui, section, editor.session.system());
}

fn draw(ui: &mut Ui, section: &Section, system: System) {
    let rect = ui.allocate_exact_size(ui.available_size(), Sense::hover()).0;
    ui.painter().rect_filled(rect, 0.0, theme::paper());
    let (through, top) = (section.through, HEIGHT.mm());
    let room = egui::Rect { max: rect.max - egui::vec2((rect.width() * 0.4).min(220.0), 0.0), ..rect };
    let mut canvas = Canvas::still(ui, room, (DVec2::ZERO, DVec2::new(through.to.mm(), top)), 40.0);
    canvas.painter = ui.painter_at(rect);
    canvas.drawing(&drawing::of_wall_type(section, HEIGHT));
    canvas.dimension(
        DVec2::X * through.from.mm(),
        DVec2::X * through.to.mm(),
        -20.0,
        system.show(through.size()),
        theme::ink(),
    );
    canvas.label(DVec2::new(through.from.mm(), top), egui::vec2(0.0, -14.0), "Outside", theme::faint());
    let mut reached = through.from;
    for (index, layer) in section.layers.iter().enumerate() {
        let plies = section.plies.iter().filter(|ply| ply.layer == index).map(|ply| ply.through);
        let film = section.films.iter().find(|film| film.layer == index).map(|film| film.through);
        let own =
            plies.reduce(Interval::joined).or(film).unwrap_or(Interval::new(reached, reached + layer.thickness()));
        reached = if layer.is_film() { reached } else { own.to };
        let up = top * (1.0 - (index as f64 + 0.5) / section.layers.len() as f64);
        let (start, end) = (DVec2::new(own.middle().mm(), up), DVec2::new(through.to.mm() + 14.0 / canvas.scale(), up));
        canvas.line([start, end], (1.0, theme::ink()));
        canvas.painter.circle_filled(canvas.view.to_screen(start), 2.5, theme::ink());
        let size = if layer.is_film() { String::new() } else { format!(", {}", system.show(own.size())) };
        let unit = section
            .plies
            .iter()
            .filter(|ply| ply.layer == index)
            .find_map(|ply| ply.work())
            .map(|work| &work.unit.title);
        let unit = unit
            .filter(|_| matches!(layer, Layer::Masonry(_)))
            .map(|title| format!("\n{}", capitalized(title)))
            .unwrap_or_default();
        let (place, text) =
            (canvas.view.to_screen(end) + egui::vec2(4.0, 0.0), format!("{}{size}{unit}", capitalized(layer.name())));
        canvas.painter.text(place, Align2::LEFT_CENTER, text, FontId::proportional(13.0), theme::ink());
    }
}
