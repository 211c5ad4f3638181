//! What the user chooses before an import or an export.

use bevy_egui::egui::{ComboBox, Grid, Label, ScrollArea, Ui};

use super::form::Form;
use super::theme;
use crate::app::files::Export;
use crate::app::session::Session;
use crate::app::transfer::Choices;
use crate::drawing::shop::Paper;
use crate::exchange::dxf::{DrawingUnit, Lines};
use crate::scene::{Choice, Lod};

pub fn export(ui: &mut Ui, own: &mut Export, session: &Session, walls: usize) {
    ui.heading("Export");
    let mut form = Form::new(ui, session.system());
    let formats = [
        ("pdf", "Shop drawings, PDF"),
        ("svg", "Shop drawings, SVG"),
        ("dxf", "Shop drawings, DXF"),
        ("ifc", "Model, IFC4"),
        ("glb", "Model, glTF"),
        ("xml", "Wall definition, XML"),
    ];
    form.choice("Format", &mut own.ending, formats.map(|(ending, name)| (ending, name.into())));
    if ["ifc", "glb"].contains(&own.ending) {
        let levels = [
            (Lod::Pattern, "300: solid walls with openings"),
            (Lod::Units, "400: every unit and bar"),
            (Lod::Accessories, "500: also ties and flashing"),
        ];
        form.choice(
            "LOD",
            &mut own.options.lod,
            [(None, "Each region's own".into())].into_iter().chain(levels.map(|(lod, name)| (Some(lod), name.into()))),
        );
    } else if own.ending != "xml" {
        if walls > 0 {
            let some = format!("The {} in hand", crate::words::counted(walls, "wall"));
            let choices = [
                (false, "Every wall", "The whole set"),
                (true, &*some, "Those of the mock-up, or else of the selection"),
            ];
            form.switch("Of", &mut own.is_of_some, &choices);
        }
        form.choice(
            "Paper",
            own.options.paper.get_or_insert(Paper::usual(session.system())),
            Paper::ALL.iter().map(|&own| (own, own.word().into())),
        );
    }
}

pub fn import(ui: &mut Ui, own: &mut Choices, session: &Session) {
    ui.heading("Import");
    let mut form = Form::new(ui, own.plan.as_ref().map_or(session.system(), |own| own.1.unit.system()));
    form.switch(
        "It goes",
        &mut own.is_added,
        &[
            (false, "In place of this scene", "Undo brings this one back"),
            (true, "Into this scene", "Walls that were imported before are updated, and keep their details"),
        ],
    );
    if !own.is_added && !session.document.is_saved() && !session.scene().walls.is_empty() {
        form.ui.colored_label(theme::alarm(), "This scene has unsaved changes. Only Undo would bring them back.");
    }
    if let Some((plan, tracing)) = &mut own.plan {
        let before = tracing.clone();
        form.choice(
            "Layer",
            &mut tracing.layer,
            plan.layers.iter().map(|(name, all)| (name.clone(), format!("{name} ({})", all.len()))),
        );
        let unit = |&unit: &DrawingUnit| {
            let [width, depth] = plan.size(&before.layer, unit).to_array().map(|own| unit.system().show_run(own / 1e3));
            (
                unit,
                format!(
                    "{}: {width} by {depth}{}",
                    unit.word(),
                    if plan.stated_unit() == Some(unit) { ", as the file says" } else { "" }
                ),
            )
        };
        form.choice("Drawn in", &mut tracing.unit, DrawingUnit::ALL.iter().map(unit));
        form.switch(
            "Its lines are",
            &mut tracing.lines,
            &[(Lines::Pairs, "Faces", "Two lines to a wall"), (Lines::Centres, "Centres", "One line to a wall")],
        );
        form.length("Height", &mut tracing.height);
        if tracing.lines == Lines::Centres {
            form.detail("Thickness", &mut tracing.thickness);
        }
        if *tracing != before {
            own.source = plan.walls(tracing);
        }
    }
    let source = match &own.source {
        Ok(source) => source,
        Err(cause) => return drop(ui.colored_label(theme::alarm(), cause)),
    };
    let of_scene = session.scene().wall_types.iter().filter(|_| own.is_added);
    let ready: Vec<&String> = of_scene.chain(&session.document.catalog.wall_types).map(|own| &own.name).collect();
    ScrollArea::vertical().max_height((ui.ctx().viewport_rect().height() - 380.0).clamp(90.0, 330.0)).show(ui, |ui| {
        Grid::new("types").striped(true).spacing([16.0, 4.0]).max_col_width(240.0).show(ui, |ui| {
            ["Type in the file", "Walls", "Built as"].into_iter().for_each(|title| _ = ui.weak(title));
            ui.end_row();
            for (kind, count) in source.kinds() {
                ui.add(Label::new(kind).truncate());
                ui.label(count.to_string());
                let mut chosen = own.mapping.remove(kind);
                let name = |choice: &Option<Option<String>>| {
                    choice.clone().map_or("Its own layers".into(), |own| own.unwrap_or("Left out".into()))
                };
                ComboBox::from_id_salt(kind).width(190.0).truncate().selected_text(name(&chosen)).show_ui(ui, |ui| {
                    for choice in [None, Some(None)].into_iter().chain(ready.iter().map(|&own| Some(Some(own.clone()))))
                    {
                        ui.selectable_value(&mut chosen, choice.clone(), name(&choice));
                    }
                });
                own.mapping.extend(chosen.map(|own| (kind.into(), own)));
                ui.end_row();
            }
        });
    });
}
