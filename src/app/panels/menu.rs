//! The menus and the toolbar.

use bevy_egui::egui::{self, Button, Response, RichText, Ui};

use super::commands::{Command, MENUS, TOOLS};
use super::theme;
use crate::app::editor::Editor;
use crate::app::selection::Selection;
use crate::app::tools::Tool;
use crate::scene::Lod;

/// A toolbar that is narrower has icons alone.
const ROOM_FOR_NAMES: f32 = 1120.0;

/// As in a menu: with its icon, its name and its keys.
pub fn button(ui: &Ui, editor: &Editor, command: Command, is_on: bool) -> Button<'static> {
    Button::selectable(is_on, (command.icon(), command.name(editor))).shortcut_text(command.shortcut(ui))
}

pub fn item(ui: &mut Ui, editor: &mut Editor, command: Command) {
    let mut response = ui.add_enabled(command.is_possible(editor), button(ui, editor, command, command.is_on(editor)));
    if !command.about().is_empty() {
        response = response.on_hover_text(command.about());
    }
    response.clicked().then(|| command.run(editor));
}

/// As in a toolbar. Its tooltip says what there is no room for.
pub fn toggle(ui: &mut Ui, editor: &mut Editor, command: Command, is_named: bool) {
    let (name, is_on, keys) = (command.name(editor), command.is_on(editor), command.shortcut(ui));
    let button = match command {
        Command::Lod(lod) => Button::selectable(is_on, lod.to_string()),
        _ if is_named => Button::selectable(is_on, (RichText::new(command.icon()).size(15.0), name.clone())),
        _ => Button::selectable(is_on, RichText::new(command.icon()).size(15.0)),
    };
    let tip = |ui: &mut Ui| {
        ui.strong(if keys.is_empty() { name.clone() } else { format!("{name} ({keys})") });
        (!command.about().is_empty()).then(|| ui.label(super::capitalized(command.about())));
    };
    let response = ui.add_enabled(command.is_possible(editor), button).on_hover_ui(tip).on_disabled_hover_ui(tip);
    response.clicked().then(|| command.run(editor));
}

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let is_wide = ui.available_width() >= ROOM_FOR_NAMES;
    let divide = |ui: &mut Ui| ui.add(egui::Separator::default().spacing(12.0));
    let tighten =
        |ui: &mut Ui| (ui.spacing_mut().button_padding, ui.spacing_mut().item_spacing.x) = (egui::vec2(6.0, 3.0), 1.0);
    egui::MenuBar::new().ui(ui, |ui| {
        tighten(ui);
        for (name, groups) in MENUS {
            ui.menu_button(name, |ui| {
                for (index, &(name, commands)) in groups.iter().enumerate() {
                    let mut items = |ui: &mut Ui| commands.iter().for_each(|&command| item(ui, editor, command));
                    if name.is_empty() {
                        (index > 0).then(|| ui.separator());
                        items(ui);
                    } else {
                        ui.menu_button(name, items);
                    }
                }
            });
        }
        divide(ui);
        [Command::Undo, Command::Redo, Command::List].into_iter().for_each(|own| toggle(ui, editor, own, false));
        divide(ui);
        [Command::WallType, Command::Studio, Command::Library]
            .into_iter()
            .for_each(|own| toggle(ui, editor, own, is_wide));
        divide(ui);
        Lod::ALL.into_iter().for_each(|lod| toggle(ui, editor, Command::Lod(lod), true));
        ui.add_space(4.0);
        if editor.is_modelling() {
            lod_subject(ui, editor);
        }
    });
    if editor.is_modelling() {
        ui.horizontal(|ui| {
            tighten(ui);
            TOOLS.into_iter().for_each(|own| toggle(ui, editor, own, is_wide));
        });
    }
}

/// Offers what can be done with the selection, on a right click.
pub fn context(response: &Response, editor: &mut Editor) {
    use Command::*;
    let all = [
        Cut,
        Copy,
        Tool(self::Tool::Paste),
        Delete,
        Tool(self::Tool::Array),
        Tool(self::Tool::Mirror),
        CopyUpward,
        Join,
        Flip,
        SelectWall,
        SelectAll,
        MockUp,
        Section,
        ZoomToSelection,
        ZoomToAll,
    ];
    response.context_menu(|ui| {
        let possible: Vec<_> = all.into_iter().filter(|own| own.is_possible(editor)).collect();
        possible.into_iter().for_each(|own| item(ui, editor, own));
    });
}

/// Says what the LOD buttons act on, and offers the whole scene instead.
fn lod_subject(ui: &mut Ui, editor: &mut Editor) {
    ui.scope(|ui| {
        let button = if editor.session.selection == Selection::Scene { 0.0 } else { 95.0 };
        ui.set_max_width((ui.available_width() - button).max(60.0));
        ui.add(egui::Label::new(RichText::new(format!("LOD of {}", subject(editor))).color(theme::faint())).truncate());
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
        (Selection::Several(all), _) => format!("the {} selected", all.len()),
        (Selection::Scene, _) | (_, None) => "the scene".into(),
        (_, Some((wall, region))) if region.parent.is_none() => wall.wall.name.clone(),
        (_, Some((wall, region))) => format!("{}, {}", region.name(), wall.wall.name),
    }
}
