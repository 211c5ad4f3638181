//! The units that were found, as cards, and those that are compared, as a table.

use std::sync::Arc;

use bevy_egui::egui::{self, Color32, FontId, Grid, Label, Rect, RichText, ScrollArea, Sense, Ui, Vec2, vec2};

use super::super::theme;
use super::Pictures;
use crate::app::library::Library;
use crate::measure::System;
use crate::mud::{Field, Origin, Record, facts, sizes_text};
use crate::words::{Choice, capitalized};

const CARD: Vec2 = vec2(176.0, 156.0);
const PICTURE: Vec2 = vec2(150.0, 88.0);

/// `is_new` tells that it is another list than before.
pub fn show(ui: &mut Ui, library: &mut Library, pictures: &mut Pictures, is_new: bool) {
    if library.found.is_empty() {
        ui.weak("Nothing matches. Try fewer words, or clear the filters.");
        return;
    }
    let across = (((ui.available_width() - 8.0) / (CARD.x + ui.spacing().item_spacing.x)) as usize).max(1);
    let area = ScrollArea::vertical().id_salt("cards").auto_shrink(false);
    let (area, mut compared) = (if is_new { area.vertical_scroll_offset(0.0) } else { area }, None);
    area.show_rows(ui, CARD.y, library.found.len().div_ceil(across), |ui, rows| {
        for row in library.found.chunks(across).skip(rows.start).take(rows.len()) {
            ui.horizontal(|ui| {
                for (record, origin) in row {
                    let is_it = |own: &Arc<Record>| own.name() == record.name();
                    let marks = (library.selected.iter().any(is_it), library.compared.iter().any(is_it));
                    match card(ui, record, *origin, marks, pictures).clicked() {
                        true if ui.input(|input| input.modifiers.command || input.modifiers.shift) => {
                            compared = Some(record.clone())
                        }
                        true => library.selected = Some(record.clone()),
                        false => continue,
                    }
                    ui.ctx().request_repaint();
                }
            });
        }
    });
    compared.iter().for_each(|record| library.toggle_compared(record));
}

fn card(
    ui: &mut Ui,
    record: &Arc<Record>,
    origin: Origin,
    (is_selected, is_compared): (bool, bool),
    pictures: &mut Pictures,
) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(CARD, Sense::click());
    let stroke = match (is_selected, response.hovered()) {
        (true, _) => (2.0, theme::accent()),
        (_, true) => (1.0, theme::faint()),
        _ => (1.0, theme::chrome()),
    };
    ui.painter().rect(rect, 6.0, Color32::WHITE, stroke, egui::StrokeKind::Inside);
    pictures.thumbnail(
        ui,
        record,
        Rect::from_center_size(rect.center_top() + vec2(0.0, 8.0 + PICTURE.y / 2.0), PICTURE),
    );
    let whose = record.text(Field::Manufacturer).or(record.has(Field::Title).then(|| record.name()));
    let lines = theme::on_white(|| {
        [
            (capitalized(record.title()), 13.5, theme::ink(), 101.0),
            (
                whose.unwrap_or(origin.word()).into(),
                11.5,
                if origin == Origin::BuiltIn { theme::faint() } else { theme::accent() },
                119.0,
            ),
            (sizes_text(record), 11.5, theme::faint(), 134.0),
            (if is_compared { "Compared" } else { "" }.into(), 11.5, theme::accent(), 5.0),
        ]
    });
    for (text, size, colour, down) in lines {
        let mut job = egui::text::LayoutJob::simple_singleline(text, FontId::proportional(size), colour);
        job.wrap = egui::text::TextWrapping::truncate_at_width(CARD.x - 16.0);
        ui.painter().galley(rect.min + vec2(8.0, down), ui.painter().layout_job(job), colour);
    }
    response.on_hover_text(format!("{}\nCtrl-click to compare", capitalized(record.title())))
}

pub fn compared(ui: &mut Ui, library: &mut Library, pictures: &mut Pictures, system: System) {
    let (records, id) = (library.compared.clone(), ui.id().with("all rows"));
    let mut shows_all = ui.data(|data| data.get_temp(id)).unwrap_or(false);
    ui.horizontal(|ui| {
        ui.strong(if records.len() == 1 { "Choose another unit, and Compare" } else { "Side by side" });
        ui.checkbox(&mut shows_all, "Also what is alike");
        if ui.button("Clear").clicked() {
            library.compared.clear();
        }
    });
    ui.data_mut(|data| data.insert_temp(id, shows_all));
    ui.spacing_mut().interact_size.y = 16.0;
    ScrollArea::both().auto_shrink(false).show(ui, |ui| {
        Grid::new("compared").striped(true).spacing([10.0, 3.0]).max_col_width(PICTURE.x).show(ui, |ui| {
            ui.label("");
            for record in &records {
                let (rect, response) = ui.allocate_exact_size(PICTURE, Sense::click());
                pictures.thumbnail(ui, record, rect);
                if response.on_hover_text("Click to leave it out").clicked() {
                    library.toggle_compared(record);
                }
            }
            ui.end_row();
            for fact in
                facts(&records, system).into_iter().filter(|fact| shows_all || records.len() == 1 || fact.differs())
            {
                ui.weak(&fact.label);
                for value in &fact.values {
                    let text = RichText::new(if value.is_empty() { "–" } else { value });
                    ui.add(
                        Label::new(text.color(if fact.differs() { theme::ink() } else { theme::faint() })).truncate(),
                    );
                }
                ui.end_row();
            }
        });
    });
}
