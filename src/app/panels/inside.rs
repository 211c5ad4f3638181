//! The controls for looking inside the walls.

use std::collections::BTreeSet;

use bevy_egui::egui::{Slider, Ui};

use super::capitalized;
use super::commands::Command;
use super::form::Form;
use crate::app::editor::Editor;
use crate::app::inside::{Facing, Inside};
use crate::app::selection::Selection;
use crate::app::session::Notice;
use crate::measure::Length;
use crate::mesh::Trade;
use crate::scene::{Choice, Layer};

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.horizontal_top(|ui| {
        ui.vertical(|ui| {
            ui.set_width(330.0);
            cuts(ui, editor);
        });
        ui.add_space(14.0);
        let all = editor.session.layout.walls.iter().flat_map(|wall| &wall.section.layers);
        let mut names: Vec<String> = Vec::new();
        for name in all.filter(|layer| !matches!(layer, Layer::Air(_))).map(|layer| layer.name().to_lowercase()) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        ticks(ui, "Layers", &names, &mut editor.inside.look.hidden_layers, |name| capitalized(name));
        ticks(ui, "Parts", Trade::ALL, &mut editor.inside.look.hidden, |trade| capitalized(trade.word()));
    });
}

fn ticks<T: Ord + Clone>(ui: &mut Ui, title: &str, all: &[T], hidden: &mut BTreeSet<T>, label: impl Fn(&T) -> String) {
    for (index, column) in all.chunks(5).enumerate() {
        ui.vertical(|ui| {
            ui.weak(if index == 0 { title } else { "" });
            for own in column {
                if ui.checkbox(&mut !hidden.contains(own), label(own)).changed() && !hidden.remove(own) {
                    hidden.insert(own.clone());
                }
            }
        });
    }
    ui.add_space(10.0);
}

fn cuts(ui: &mut Ui, editor: &mut Editor) {
    let (system, before) = (editor.session.system(), editor.inside.section.map(|section| section.facing));
    let (mut form, mut facing) = (Form::new(ui, system), before);
    let choices = [
        (None, "Off", "No section plane"),
        (Some(Facing::Across), "Across", "Square to the wall that is shown in elevation"),
        (Some(Facing::Along), "Along", "Parallel to that wall"),
        (Some(Facing::Level), "Level", "As a plan"),
    ];
    form.switch("Section", &mut facing, &choices);
    match facing {
        Some(facing) if Some(facing) != before => editor.cut_section(facing),
        Some(_) => {}
        None => editor.inside.section = None,
    }
    let subject = editor.inside.mock_up.clone().unwrap_or(Selection::Scene);
    if let Some(section) = &mut editor.inside.section {
        let (range, mut mm) = (section.range(&subject.extent(&editor.session.layout)), section.at.mm());
        form.row("Move it", |ui| {
            ui.spacing_mut().slider_width = 170.0;
            let slider = Slider::new(&mut mm, range.from.mm()..=range.to.mm()).show_value(false);
            if ui.add(slider.clamping(bevy_egui::egui::SliderClamping::Edits)).changed() {
                section.at = Length::from_mm(mm).rounded_to(system.fine_step());
            }
            section.flipped ^= ui.button("Flip").on_hover_text("Cut away the other side").clicked();
        });
        form.length("At", &mut section.at);
    }
    form.row("Peel back", |ui| {
        ui.spacing_mut().slider_width = 170.0;
        ui.add(Slider::new(&mut editor.inside.look.peel, 0..=100).step_by(5.0).show_value(false))
            .on_hover_text("Cuts each layer a step lower than the one behind it");
    });
    editor.session.notice = form.refusal.map(Notice::Refused).or(editor.session.notice.take());
    ui.horizontal(|ui| {
        ui.checkbox(&mut editor.inside.look.see_through, "See through");
        let mut is_isolated = editor.inside.mock_up.is_some();
        let tick = ui.add_enabled(
            Command::MockUp.is_possible(editor),
            bevy_egui::egui::Checkbox::new(&mut is_isolated, "Isolate as mock-up"),
        );
        if tick.on_disabled_hover_text("Select a region first").changed() {
            editor.toggle_mock_up();
        }
        if editor.inside != Inside::default() && ui.button("Show all").clicked() {
            editor.inside = Inside::default();
        }
    });
}
