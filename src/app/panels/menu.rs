//! The menus and the toolbar.

use bevy_egui::egui::{self, Button, RichText, Ui};

use super::commands::Command;
use super::theme;
use crate::app::EXAMPLES;
use crate::app::editor::Editor;
use crate::app::files::Intent;
use crate::app::selection::Selection;
use crate::app::tools::Tool;
use crate::measure::System;
use crate::scene::{Edit, Lod, View};

pub const TOOLS: [(Tool, &str, &str); 11] = [
    (Tool::Select, "Select", "Select, move and resize"),
    (Tool::Wall, "Wall", "Draw a chain of walls in the plan"),
    (Tool::Window, "Window", "Put a window in a wall"),
    (Tool::Door, "Door", "Put a door in a wall"),
    (Tool::Joint, "Joint", "Put a movement joint in a wall"),
    (Tool::Detail, "Detail", "Add reinforcement, flashing, ties, copings, sleeves and more"),
    (Tool::Structure, "Structure", "Draw slabs, columns and beams for walls to stop against"),
    (Tool::Region, "Region", "Give part of a facade its own bond, colour or projection"),
    (Tool::Paint, "Paint", "Colour single units"),
    (Tool::Service, "Pipe", "Draw a pipe or a duct"),
    (Tool::Zone, "Zone", "Draw and name a region of your own in the view that is on"),
];

pub const VIEWS: [(Option<View>, &str, &str); 6] = [
    (None, "Model", "The masonry in its own colours"),
    (Some(View::Facade), "Facade", "Regions of pattern, unit and colour"),
    (Some(View::Structure), "Structure", "Piers, spandrels and panels, with their weight and section"),
    (Some(View::Services), "Services", "Where pipes and ducts can pass"),
    (Some(View::Takeoff), "Take-off", "Regions of like work, with the slow ones set apart"),
    (Some(View::Construction), "Construction", "Lifts, bays, days and weeks"),
];

fn item(ui: &mut Ui, editor: &mut Editor, label: &str, command: Command) {
    if ui.add_enabled(command.is_possible(editor), Button::new(label).shortcut_text(command.shortcut(ui))).clicked() {
        command.run(editor);
    }
}

pub fn toggle(ui: &mut Ui, editor: &mut Editor, label: &str, about: &str, command: Command, on: bool) {
    let button = ui.add_enabled(command.is_possible(editor), Button::selectable(on, label));
    let keys = command.shortcut(ui);
    if button.on_hover_text(if keys.is_empty() { about.to_owned() } else { format!("{about} ({keys})") }).clicked() {
        command.run(editor);
    }
}

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding = egui::vec2(5.0, 3.0);
        ui.spacing_mut().item_spacing.x = 1.0;
        ui.menu_button("File", |ui| file(ui, editor));
        ui.menu_button("Edit", |ui| edit(ui, editor));
        ui.menu_button("View", |ui| view(ui, editor));
        ui.menu_button("Insert", |ui| {
            TOOLS[1..].iter().for_each(|&(tool, name, _)| item(ui, editor, name, Command::Tool(tool)))
        });
        ui.menu_button("Help", |ui| item(ui, editor, "Mouse and keys", Command::Help));
        ui.add(egui::Separator::default().spacing(12.0));
        for (tool, name, about) in TOOLS {
            toggle(ui, editor, name, about, Command::Tool(tool), editor.tools.tool == tool && editor.is_modelling());
        }
        ui.add(egui::Separator::default().spacing(12.0));
        toggle(
            ui,
            editor,
            "Wall type",
            "Edit the layers beside their section",
            Command::WallType,
            editor.panes.alone == Some(super::Alone::WallType),
        );
        toggle(ui, editor, "Bond studio", "Study, compare and invent bonds", Command::Studio, editor.studio.is_some());
        toggle(
            ui,
            editor,
            "Find units",
            "Find, compare and add bricks and blocks",
            Command::Library,
            editor.is_browsing,
        );
        ui.add(egui::Separator::default().spacing(12.0));
        for lod in Lod::ALL {
            let on = editor.session.selected_lod() == lod && editor.is_modelling();
            toggle(ui, editor, &lod.to_string(), &format!("Show {}", lod.shows()), Command::Lod(lod), on);
        }
        ui.add_space(4.0);
        if editor.is_modelling() {
            lod_subject(ui, editor);
        }
    });
}

/// Says what the LOD buttons act on, and offers the whole scene instead.
fn lod_subject(ui: &mut Ui, editor: &mut Editor) {
    ui.scope(|ui| {
        let button = if editor.session.selection == Selection::Scene { 0.0 } else { 95.0 };
        ui.set_max_width((ui.available_width() - button).max(60.0));
        ui.add(egui::Label::new(RichText::new(format!("LOD of {}", subject(editor))).color(theme::FAINT)).truncate());
    });
    if editor.session.selection != Selection::Scene
        && ui.button("Whole scene").on_hover_text("Select the scene, to set the LOD of everything").clicked()
    {
        editor.session.select(Selection::Scene);
    }
}

fn subject(editor: &Editor) -> String {
    let session = &editor.session;
    match (&session.selection, session.selection.regions(&session.layout).first()) {
        (Selection::Scene, _) | (_, None) => "the scene".into(),
        (_, Some((wall, region))) if region.parent.is_none() => wall.wall.name.clone(),
        (_, Some((wall, region))) => format!("{}, {}", region.name(), wall.wall.name),
    }
}

fn file(ui: &mut Ui, editor: &mut Editor) {
    item(ui, editor, "New", Command::File(Intent::New));
    item(ui, editor, "Open…", Command::File(Intent::Open));
    ui.menu_button("Examples", |ui| {
        EXAMPLES
            .iter()
            .enumerate()
            .for_each(|(index, (name, _))| item(ui, editor, name, Command::File(Intent::Example(index))))
    });
    ui.separator();
    item(ui, editor, "Save", Command::Save);
    item(ui, editor, "Save As…", Command::SaveAs);
    ui.separator();
    item(ui, editor, "Import…", Command::Import);
    item(ui, editor, "Trace a plan…", Command::Trace);
    item(ui, editor, "Export…", Command::Export);
    item(ui, editor, "Export the order…", Command::ExportOrder);
    item(ui, editor, "Save a picture…", Command::SavePicture);
    ui.separator();
    item(ui, editor, "Quit", Command::File(Intent::Quit));
}

fn edit(ui: &mut Ui, editor: &mut Editor) {
    let document = &editor.session.document;
    let named = |verb: &str, step: Option<&str>| step.map_or(verb.to_owned(), |step| format!("{verb}: {step}"));
    for (label, command) in
        [(named("Undo", document.undo_name()), Command::Undo), (named("Redo", document.redo_name()), Command::Redo)]
    {
        item(ui, editor, &label, command);
    }
    ui.separator();
    item(ui, editor, "Fit to module…", Command::Fit);
    item(ui, editor, "Scale the underlay", Command::Tool(Tool::Underlay));
    item(ui, editor, "Flip wall", Command::Flip);
    item(ui, editor, "Delete", Command::Delete);
}

/// Each with what it does, and whether it is on.
pub fn ways_inside(editor: &Editor) -> [(&'static str, &'static str, Command, bool); 4] {
    let inside = &editor.inside;
    [
        ("Section", "Cut the building open with a plane", Command::Section, inside.section.is_some()),
        ("Peel", "Cut the layers back in steps", Command::Peel, inside.look.peel > 0),
        ("See through", "Make the units see-through", Command::SeeThrough, inside.look.see_through),
        ("Mock-up", "Isolate the selected region, in full detail", Command::MockUp, inside.mock_up.is_some()),
    ]
}

pub fn views(ui: &mut Ui, editor: &mut Editor) {
    for (view, name, about) in VIEWS {
        toggle(ui, editor, name, about, Command::View(view), editor.session.view == view);
    }
}

fn view(ui: &mut Ui, editor: &mut Editor) {
    item(ui, editor, "Zoom to selection", Command::ZoomToSelection);
    item(ui, editor, "Zoom to everything", Command::ZoomToAll);
    item(ui, editor, "Bond studio", Command::Studio);
    item(ui, editor, "Unit browser", Command::Library);
    ui.separator();
    views(ui, editor);
    ui.separator();
    for (name, about, command, is_on) in ways_inside(editor) {
        let button = Button::selectable(is_on, name).shortcut_text(command.shortcut(ui));
        if ui.add_enabled(command.is_possible(editor), button).on_hover_text(about).clicked() {
            command.run(editor);
        }
    }
    if ui.button("Layers and parts…").clicked() {
        editor.panes.dock = super::dock::Tab::Inside;
    }
    ui.separator();
    for (system, name) in [(System::Imperial, "Feet and inches"), (System::Metric, "Metric")] {
        if ui.radio(editor.session.system() == system, name).clicked() {
            editor.session.apply("Change units", Edit::SetDisplay(system));
        }
    }
}
