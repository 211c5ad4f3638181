//! The selected unit: its picture, its family, its facts, and what it would change in the scene.

use std::sync::Arc;

use bevy_egui::egui::{Grid, Label, RichText, Ui};

use super::super::form::Form;
use super::super::theme;
use super::{Pictures, Request, succeeds};
use crate::app::files::Purpose;
use crate::app::library::{Draft, Library};
use crate::app::session::{Notice, Session};
use crate::measure::System;
use crate::mud::{Field, Group, Origin, Query, Record, Shape, facts};
use crate::words::{Choice, capitalized};

pub(super) fn show(
    form: &mut Form,
    library: &mut Library,
    pictures: &mut Pictures,
    session: &mut Session,
) -> Option<Request> {
    let Some(record) = library.selected.clone() else {
        form.note("Click a unit to see all that is known of it.");
        return None;
    };
    let (origin, mut request) = (library.mud.origin(&record), None);
    let is_generic = !record.has(Field::Generic) && !record.has(Field::Manufacturer);
    form.ui.add(Label::new(RichText::new(capitalized(record.title())).heading()).truncate());
    form.ui.weak(format!("{}, {}", if is_generic { "Generic" } else { "Product" }, origin.word()));
    pictures.turntable(form.ui, &record, true);
    form.ui.horizontal_wrapped(|ui| {
        let mut button =
            |is_offered: bool, label: &str, about: &str| is_offered && ui.button(label).on_hover_text(about).clicked();
        if button(true, "Compare", "Set it beside others") {
            library.toggle_compared(&record);
        }
        if button(is_generic, "Products", "List the products that meet it") {
            library.query = Query { generic: Some(record.name().into()), ..Query::default() };
        }
        if button(is_generic, "Add a product", "Describe a maker's product that meets it") {
            library.draft = Some(Draft::product_of(&record));
        }
        if button(origin == Origin::Own, "Edit", "Change it in your database") {
            library.draft = Some(Draft::of(&record, Some(record.name().into())));
        }
        if button(true, "Copy", "Start a unit of your own from it") {
            library.draft = Some(Draft::copy_of(&record));
        }
        if button(origin == Origin::Scene, "Keep", "Add it to your own units") {
            succeeds(library.keep(Record::clone(&record), None, session), session);
        }
        if button(origin == Origin::Own, "Remove", "Scenes keep their copies of it") {
            succeeds(library.remove(&record), session);
        }
        if button(record.kind().is_masonry(), "Export…", "Write it as glTF, DXF, IFC or OBJ") {
            request = Some(Request::Path(Purpose::ExportUnit));
        }
    });
    if let Some(edit) = library.update(session.scene())
        && form.ui.button("The scene has another version of it: update that").clicked()
    {
        session.apply("Update unit", edit);
    }
    if record.kind().is_masonry() && record.shape() == Shape::Stretcher {
        request = swap(form, library, &record, session).or(request);
    }
    family(form, library, &record);
    list(form, &record, session.system(), |_| true);
    request
}

fn swap(form: &mut Form, library: &mut Library, record: &Record, session: &mut Session) -> Option<Request> {
    let (used, wall) = (session.layout.stretchers(), session.elevated_wall()?);
    form.heading("Use in the scene");
    if !used.iter().any(|unit| unit.name == library.replacing.0) {
        library.replacing.0 = wall.section.facing_work().unit.name.clone();
    }
    form.choice(
        "In place of",
        &mut library.replacing.0,
        used.iter().map(|unit| (unit.name.clone(), capitalized(&unit.title))),
    );
    form.choice(
        "In",
        &mut library.replacing.1,
        [(false, "Every wall".to_owned()), (true, format!("{} only", wall.wall.name))],
    );
    if library.replacing.0 == record.name() {
        form.note("The scene is laid in it. Choose another unit to see what a swap would change.");
        return None;
    }
    match library.try_swap(session)?.clone() {
        Err(cause) => form.note(&capitalized(&cause)),
        Ok((edit, differences)) => {
            let width = form.ui.available_width() / 3.0 - 8.0;
            Grid::new("swap").striped(true).min_row_height(16.0).min_col_width(width).max_col_width(width).show(
                form.ui,
                |ui| {
                    ["", "Now", "After"].into_iter().for_each(|title| _ = ui.weak(title));
                    ui.end_row();
                    for own in differences {
                        let colour = if own.before == own.after { theme::faint() } else { theme::accent() };
                        cell(ui, RichText::new(own.what).color(theme::faint()));
                        cell(ui, own.before.into());
                        cell(ui, RichText::new(own.after).color(colour));
                        ui.end_row();
                    }
                },
            );
            if form.ui.button("Swap").clicked() && session.apply("Swap unit", edit) {
                session.notice =
                    Some(Notice::Done(format!("Laid {} in place of {}", record.name(), library.replacing.0)));
                library.replacing.0 = record.name().into();
                return Some(Request::Close);
            }
        }
    }
    None
}

fn cell(ui: &mut Ui, text: RichText) {
    ui.add(Label::new(text).truncate());
}

fn family(form: &mut Form, library: &mut Library, record: &Arc<Record>) {
    if !library.family.iter().any(|own| Arc::ptr_eq(own, record)) {
        library.family = library.mud.family(record);
    }
    if library.family.len() > 1 {
        form.heading("Family");
        form.ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = [2.0, 1.0].into();
            for own in &library.family {
                if ui
                    .selectable_label(own.name() == record.name(), capitalized(own.shape().word()))
                    .on_hover_text(own.name())
                    .clicked()
                {
                    library.selected = Some(own.clone());
                }
            }
        });
    }
}

pub fn list(form: &mut Form, record: &Arc<Record>, system: System, is_wanted: impl Fn(Group) -> bool) {
    let all = facts(std::slice::from_ref(record), system);
    for group in all.chunk_by(|one, other| one.group == other.group).filter(|own| is_wanted(own[0].group)) {
        form.heading(&capitalized(group[0].group.word()));
        let width = (form.ui.available_width() - 160.0).max(60.0);
        Grid::new(group[0].group).min_row_height(16.0).min_col_width(145.0).max_col_width(width).show(form.ui, |ui| {
            for fact in group {
                ui.weak(&fact.label);
                ui.add(Label::new(&fact.values[0]).wrap().selectable(true));
                ui.end_row();
            }
        });
    }
}
