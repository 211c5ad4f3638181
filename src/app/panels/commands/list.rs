//! Every command in one list, which typing narrows.

use bevy_egui::egui::{Key, Modifiers, TextEdit, Ui};

use super::{Command, MENUS, TOOLS};
use crate::app::EXAMPLES;
use crate::app::editor::Editor;
use crate::app::files::Dialog;
use crate::app::panels::dock::Tab;
use crate::app::panels::menu;
use crate::scene::{Choice, Lod};

const ROWS: usize = 10;

/// Those that have all the words: first by their names, then by what they do.
fn matching(text: &str, editor: &Editor) -> Vec<Command> {
    let in_menus = MENUS.iter().flat_map(|menu| menu.1).flat_map(|group| group.1).copied();
    let others = Lod::ALL.map(Command::Lod).into_iter().chain(Tab::ALL.iter().copied().map(Command::Tab));
    let (text, mut all) = (text.trim().to_lowercase(), Vec::new());
    for command in in_menus.chain(TOOLS).chain(others).chain((0..EXAMPLES.len()).map(Command::Example)) {
        let name = command.name(editor).to_lowercase();
        let has_all = |words: &str| text.split_whitespace().all(|word| words.contains(word));
        if has_all(&format!("{name} {}", command.about().to_lowercase()))
            && all.iter().all(|own: &(_, _)| own.1 != command)
        {
            all.push((
                (!has_all(&name), !command.is_possible(editor), !name.starts_with(&text), name != text),
                command,
            ));
        }
    }
    all.sort_by_key(|own| own.0);
    all.into_iter().map(|own| own.1).collect()
}

pub fn show(ui: &mut Ui, editor: &mut Editor) {
    let Some(Dialog::Commands(mut text, row)) = editor.dialog.take() else { return };
    let [up, down, enter] = [Key::ArrowUp, Key::ArrowDown, Key::Enter]
        .map(|key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key)));
    let field = ui.add(TextEdit::singleline(&mut text).hint_text("Find a command").desired_width(f32::INFINITY));
    if !field.has_focus() {
        field.request_focus();
    }
    let all = matching(&text, editor);
    let row = if field.changed() {
        0
    } else {
        (row + usize::from(down)).saturating_sub(up.into()).min(all.len().saturating_sub(1))
    };
    let mut chosen = all.get(row).copied().filter(|own| enter && own.is_possible(editor));
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.set_min_height(250.0);
    for (index, &command) in all.iter().enumerate().skip(row.saturating_sub(ROWS - 1)).take(ROWS) {
        let button = menu::button(ui, editor, command, index == row).min_size([ui.available_width(), 0.0].into());
        chosen = ui.add_enabled(command.is_possible(editor), button).clicked().then_some(command).or(chosen);
    }
    ui.add_space(6.0);
    ui.weak(all.get(row).map_or("No command has those words.", |own| own.about()));
    match chosen {
        Some(command) => command.run(editor),
        None => editor.dialog = Some(Dialog::Commands(text, row)),
    }
}
