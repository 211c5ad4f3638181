use bevy_egui::egui::{self, Grid, Key, Modal, TextEdit, Ui};

use crate::app::editor::Editor;
use crate::app::files::{Dialog, Purpose};
use crate::app::transfer;
use crate::words::counted;

const HELP: [(&str, &str); 26] = [
    ("Draw walls", "W, then click corner after corner in the plan"),
    ("Exact length", "Point the way, type 12'-8\" or 3.6m, press Enter"),
    ("Window, door, joint", "N, D or J, then click a wall"),
    ("Bars, ties, flashing, copings", "A, choose the detail, then click a wall"),
    ("Slab, column, beam", "U, then click or drag in the plan"),
    ("Facade region, paint", "R or P, then click or drag in the elevation"),
    ("Pipe or duct", "I, then drag in the plan or click a wall"),
    ("The five views", "V goes from one to the next"),
    ("A zone of your own", "G, then drag in the elevation"),
    ("Gables and steps", "Double-click the top of a wall in the elevation, then drag"),
    ("Curve a wall", "Drag the round handle in its middle, in the plan"),
    ("Find any command", "Ctrl+K"),
    ("Select several", "Ctrl-click, or drag a box"),
    ("Move by a module or a course", "Arrow keys; Page Up and Page Down raise a wall"),
    ("Change a dimension", "Click it and type"),
    ("Standard views", "Ctrl+1 to Ctrl+6; O turns perspective off and on"),
    ("Leave the module", "Hold Shift"),
    ("Level of development", "1 to 5, for whatever is selected"),
    ("Look inside", "C cuts a section, L peels, T sees through, M isolates the selection"),
    ("Layers of the wall type", "Y"),
    ("Orbit", "Drag in the 3D view"),
    ("Pan", "Drag with the right or middle button, or hold Space"),
    ("Zoom", "Scroll; F zooms to the selection and Home to everything"),
    ("Back out", "Esc: the gesture, then the tool, then the selection"),
    ("Bond studio", "B"),
    ("Unit browser", "K"),
];

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    editor.poll_native_dialog();
    editor.poll_transfer();
    if editor.dialog.is_none() {
        return;
    }
    let modal = Modal::new(egui::Id::new("dialog")).frame(egui::Frame::window(ui.style()).inner_margin(18)).show(
        ui.ctx(),
        |ui| {
            ui.set_width(500.0);
            ui.spacing_mut().item_spacing.y = 10.0;
            // So that no button inherits the keyboard from the dialog before.
            ui.push_id(editor.dialog.as_ref().map(std::mem::discriminant), |ui| contents(ui, editor));
        },
    );
    if modal.should_close() && !matches!(editor.dialog, Some(Dialog::Native { .. })) {
        transfer::abandon(editor.dialog.take());
    }
    // Its field would keep the keyboard for a frame more, which on a slow adapter is long enough to swallow a shortcut.
    if editor.dialog.is_none() {
        ui.memory_mut(|memory| memory.stop_text_input());
    }
}

/// A row of buttons, of which Enter presses the first. Tells which was pressed.
fn buttons(ui: &mut Ui, labels: &[&str]) -> Option<usize> {
    let entered = ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
    let row = |ui: &mut Ui| {
        labels
            .iter()
            .enumerate()
            .filter(|&(index, label)| ui.add(egui::Button::new(*label).selected(index == 0)).clicked())
            .last()
    };
    ui.horizontal(row).inner.map(|(index, _)| index).or(entered.then_some(0))
}

fn contents(ui: &mut Ui, editor: &mut Editor) {
    let (name, walls) = (editor.name(), editor.walls_in_hand().len());
    let Some(dialog) = &mut editor.dialog else { return };
    match dialog {
        Dialog::Unsaved(intent) => {
            let intent = intent.clone();
            ui.heading(format!("Save the changes to {name}?"));
            match buttons(ui, &["Save", "Don't save", "Cancel"]) {
                Some(0) => editor.save(Some(intent)),
                Some(1) => editor.proceed(intent),
                Some(_) => editor.dialog = None,
                None => {}
            }
        }
        Dialog::Native { purpose, .. } => {
            let purpose = purpose.clone();
            ui.heading("Choose a file in the desktop's dialog");
            if ui.button("Type a path instead").clicked() {
                editor.ask_in_a_field(purpose);
            }
            ui.ctx().request_repaint();
        }
        Dialog::Path { purpose, text } => {
            let (purpose, (verb, object)) = (purpose.clone(), purpose.words());
            ui.heading(format!("{verb} {object}"));
            ui.weak(format!("The path of a file that ends in .{}", purpose.endings().join(", .")));
            let field = ui.add(TextEdit::singleline(text).desired_width(f32::INFINITY).return_key(None));
            if !field.has_focus() {
                field.request_focus();
                super::form::select_all(ui, &field, text);
            }
            let typed = text.trim().to_owned();
            let from_home = typed.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
            match buttons(ui, &[verb, "Cancel"]) {
                Some(0) if !typed.is_empty() => editor.use_path(from_home.unwrap_or(typed.into()), purpose, false),
                Some(1) => editor.dialog = None,
                _ => {}
            }
        }
        Dialog::Replace { path, purpose } => {
            let (path, purpose) = (path.clone(), purpose.clone());
            ui.heading("Replace this file?");
            ui.label(path.display().to_string());
            match buttons(ui, &["Cancel", "Replace"]) {
                Some(1) => editor.use_path(path, purpose, true),
                Some(_) => editor.dialog = None,
                None => {}
            }
        }
        Dialog::Message { title, message } => {
            ui.heading(*title);
            egui::ScrollArea::vertical()
                .max_height(ui.ctx().viewport_rect().height().min(580.0) - 160.0)
                .show(ui, |ui| ui.add(egui::Label::new(&*message).selectable(true)));
            editor.dialog.take_if(|_| buttons(ui, &["Close"]).is_some());
        }
        Dialog::Export(own) => {
            super::exchange::export(ui, own, &editor.session, walls);
            let purpose = Purpose::Export(*own);
            match buttons(ui, &["Export…", "Cancel"]) {
                Some(0) => editor.ask_for_path(purpose),
                Some(_) => editor.dialog = None,
                None => {}
            }
        }
        Dialog::Import(own) => {
            let is_typing = editor.panes.was_typing;
            super::exchange::import(ui, own, &editor.session);
            let pressed = buttons(ui, &["Import", "Cancel"])
                .filter(|_| !is_typing || ui.input(|input| input.pointer.any_click()));
            if let (Some(0), Some(Dialog::Import(own))) = (pressed, editor.dialog.take_if(|_| pressed.is_some())) {
                editor.import(*own);
            }
        }
        Dialog::Transfer(own) => {
            ui.heading(&own.title);
            ui.add(egui::ProgressBar::new(own.progress.share()));
            transfer::abandon(editor.dialog.take_if(|_| ui.button("Cancel").clicked()));
            ui.ctx().request_repaint();
        }
        Dialog::Changed(then) => {
            let then = then.clone();
            ui.heading(format!("{name} has changed on disk"));
            ui.label("Another program has written to it since it was opened. Overwriting it would lose those changes.");
            match (buttons(ui, &["Save as another file…", "Overwrite", "Cancel"]), editor.path.clone()) {
                (Some(0), _) => editor.ask_for_path(Purpose::Save { then }),
                (Some(1), Some(path)) => editor.save_to(&path, then),
                (Some(_), _) => editor.dialog = None,
                (None, _) => {}
            }
        }
        Dialog::Recover(orphan) => {
            ui.heading(format!("Recover your work on {}?", orphan.origin.name));
            let age = match orphan.age.as_secs() as usize / 60 + 1 {
                minutes @ ..120 => counted(minutes, "minute"),
                minutes @ ..2880 => counted(minutes / 60, "hour"),
                minutes => counted(minutes / 1440, "day"),
            };
            ui.label(format!("Wythe ended before it was saved. The last change was made about {age} ago."));
            let pressed = buttons(ui, &["Recover", "Ask next time", "Discard"]);
            match (pressed, editor.dialog.take_if(|_| pressed.is_some())) {
                (Some(0), Some(Dialog::Recover(orphan))) => editor.recover(&orphan),
                (Some(2), Some(Dialog::Recover(orphan))) if std::fs::remove_file(&orphan.file).is_ok() => {
                    editor.offer_recovery()
                }
                _ => {}
            }
        }
        Dialog::Commands(..) => super::commands::list::show(ui, editor),
        Dialog::Help => {
            ui.heading("Mouse and keys");
            ui.spacing_mut().interact_size.y = 16.0;
            let room = egui::ScrollArea::vertical().max_height(ui.ctx().viewport_rect().height() - 150.0);
            let rows = |ui: &mut Ui| {
                for (what, how) in HELP {
                    ui.weak(what);
                    ui.label(how);
                    ui.end_row();
                }
            };
            room.show(ui, |ui| Grid::new("help").spacing([16.0, 2.0]).show(ui, rows));
            editor.dialog.take_if(|_| buttons(ui, &["Close"]).is_some());
        }
    }
}
