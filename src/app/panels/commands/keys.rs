//! The keyboard.

use bevy_egui::egui::{Event, Key, KeyboardShortcut, Modifiers, Ui};

use super::Command;
use crate::app::camera::Side;
use crate::app::editor::Editor;
use crate::app::panels::Alone;
use crate::app::selection::Selection;
use crate::app::tools::Tool;
use crate::scene::Lod;

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Those with Shift come before those without, which would match too.
const KEYS: &[(Command, Modifiers, Key)] = &[
    (Command::SaveAs, SHIFTED, Key::S),
    (Command::Redo, SHIFTED, Key::Z),
    (Command::Redo, Modifiers::COMMAND, Key::Y),
    (Command::Undo, Modifiers::COMMAND, Key::Z),
    (Command::Save, Modifiers::COMMAND, Key::S),
    (Command::New, Modifiers::COMMAND, Key::N),
    (Command::Open, Modifiers::COMMAND, Key::O),
    (Command::Quit, Modifiers::COMMAND, Key::Q),
    (Command::Import, Modifiers::COMMAND, Key::I),
    (Command::Export, Modifiers::COMMAND, Key::E),
    (Command::SavePicture, Modifiers::COMMAND, Key::P),
    (Command::Cut, Modifiers::COMMAND, Key::X),
    (Command::Copy, Modifiers::COMMAND, Key::C),
    (Command::Tool(Tool::Paste), Modifiers::COMMAND, Key::V),
    (Command::Tool(Tool::Array), Modifiers::COMMAND, Key::D),
    (Command::Tool(Tool::Mirror), Modifiers::COMMAND, Key::M),
    (Command::Tool(Tool::Split), Modifiers::COMMAND, Key::T),
    (Command::Join, Modifiers::COMMAND, Key::J),
    (Command::CopyUpward, Modifiers::COMMAND, Key::U),
    (Command::SelectAll, Modifiers::COMMAND, Key::A),
    (Command::List, Modifiers::COMMAND, Key::K),
    (Command::Side(Side::Corner), Modifiers::COMMAND, Key::Num1),
    (Command::Side(Side::South), Modifiers::COMMAND, Key::Num2),
    (Command::Side(Side::East), Modifiers::COMMAND, Key::Num3),
    (Command::Side(Side::North), Modifiers::COMMAND, Key::Num4),
    (Command::Side(Side::West), Modifiers::COMMAND, Key::Num5),
    (Command::Side(Side::Top), Modifiers::COMMAND, Key::Num6),
    (Command::Orthographic, PLAIN, Key::O),
    (Command::Tool(Tool::Measure), PLAIN, Key::E),
    (Command::Nudge([-1, 0, 0]), PLAIN, Key::ArrowLeft),
    (Command::Nudge([1, 0, 0]), PLAIN, Key::ArrowRight),
    (Command::Nudge([0, -1, 0]), PLAIN, Key::ArrowDown),
    (Command::Nudge([0, 1, 0]), PLAIN, Key::ArrowUp),
    (Command::Nudge([0, 0, -1]), PLAIN, Key::PageDown),
    (Command::Nudge([0, 0, 1]), PLAIN, Key::PageUp),
    (Command::Delete, PLAIN, Key::Delete),
    (Command::Delete, PLAIN, Key::Backspace),
    (Command::Flip, PLAIN, Key::X),
    (Command::ZoomToSelection, PLAIN, Key::F),
    (Command::ZoomToAll, PLAIN, Key::Home),
    (Command::Studio, PLAIN, Key::B),
    (Command::Library, PLAIN, Key::K),
    (Command::Help, PLAIN, Key::F1),
    (Command::Tool(Tool::Select), PLAIN, Key::S),
    (Command::Tool(Tool::Wall), PLAIN, Key::W),
    (Command::Tool(Tool::Window), PLAIN, Key::N),
    (Command::Tool(Tool::Door), PLAIN, Key::D),
    (Command::Tool(Tool::Joint), PLAIN, Key::J),
    (Command::Tool(Tool::Region), PLAIN, Key::R),
    (Command::Tool(Tool::Paint), PLAIN, Key::P),
    (Command::Tool(Tool::Detail), PLAIN, Key::A),
    (Command::Tool(Tool::Structure), PLAIN, Key::U),
    (Command::Tool(Tool::Service), PLAIN, Key::I),
    (Command::Tool(Tool::Zone), PLAIN, Key::G),
    (Command::NextView, PLAIN, Key::V),
    (Command::WallType, PLAIN, Key::Y),
    (Command::Section, PLAIN, Key::C),
    (Command::Peel, PLAIN, Key::L),
    (Command::SeeThrough, PLAIN, Key::T),
    (Command::MockUp, PLAIN, Key::M),
    (Command::Lod(Lod::Accessories), PLAIN, Key::Num5),
    (Command::Lod(Lod::MidPlane), PLAIN, Key::Num1),
    (Command::Lod(Lod::Layers), PLAIN, Key::Num2),
    (Command::Lod(Lod::Pattern), PLAIN, Key::Num3),
    (Command::Lod(Lod::Units), PLAIN, Key::Num4),
];

impl Command {
    pub fn shortcut(self, ui: &Ui) -> String {
        let keys = KEYS.iter().find(|(command, ..)| *command == self);
        keys.map(|&(_, modifiers, key)| ui.ctx().format_shortcut(&KeyboardShortcut::new(modifiers, key)))
            .unwrap_or_default()
    }
}

/// Takes keys in the order that they were pressed, since a slow frame can hold a tool's key and then a length.
pub fn listen(ui: &Ui, editor: &mut Editor) {
    let typing = ui.ctx().text_edit_focused();
    for event in ui.input(|input| input.events.clone()) {
        if editor.panes.blocked || editor.dialog.is_some() {
            return;
        }
        let Editor { session, tools, .. } = editor;
        let drawing = tools.chain.is_started() && !typing;
        let measuring = drawing && !tools.chain.typed.is_empty();
        match event {
            Event::Text(text)
                if measuring
                    || (drawing && text.starts_with(|letter: char| letter.is_ascii_digit() || letter == '.')) =>
            {
                tools.chain.typed += &text
            }
            Event::Key { key: Key::Backspace, pressed: true, .. } if drawing => _ = tools.chain.typed.pop(),
            Event::Key { key: Key::Enter, pressed: true, .. } if drawing => tools.enter(session),
            Event::Key { key: Key::Enter, pressed: true, .. } if tools.tool == Tool::Array && !typing => {
                tools.make_copies(session)
            }
            Event::Key { key: Key::Escape, pressed: true, .. } if measuring => tools.chain.typed.clear(),
            Event::Key { key: Key::Escape, pressed: true, .. } if !typing && !editor.panes.was_typing => escape(editor),
            Event::Key { key, pressed: true, modifiers, .. } => {
                let found = KEYS.iter().find(|&&(_, own, own_key)| own_key == key && modifiers.matches_logically(own));
                let Some(&(command, ..)) = found else { continue };
                let is_text = match command {
                    Command::New | Command::Open | Command::Quit | Command::List | Command::Save | Command::SaveAs => {
                        false
                    }
                    Command::Import | Command::Export | Command::SavePicture => false,
                    Command::Lod(_) => typing || drawing,
                    _ => typing || (measuring && !modifiers.command),
                };
                if typing && !is_text {
                    // The field hands in its text first.
                    ui.memory_mut(|memory| memory.stop_text_input());
                    editor.panes.postponed = Some(command);
                } else if let (Command::Nudge(by), true) =
                    (command, modifiers.shift && !is_text && command.is_possible(editor))
                {
                    crate::app::tools::nudge(by, true, &mut editor.session);
                } else if !is_text && command.is_possible(editor) {
                    command.run(editor);
                    // The key's letter must not land in a field that the command brings up.
                    if command == Command::Library {
                        ui.input_mut(|input| input.events.retain(|event| !matches!(event, Event::Text(_))));
                        return;
                    }
                }
            }
            _ => {}
        }
    }
}

/// Backs out one step at a time: the gesture, the tool, the selection.
fn escape(editor: &mut Editor) {
    if std::mem::take(&mut editor.is_starting)
        || editor.close_studio()
        || std::mem::take(&mut editor.is_browsing)
        || editor.panes.alone.take_if(|pane| *pane == Alone::WallType).is_some()
        || editor.tools.cancel(&mut editor.session)
    {
        return;
    }
    let Editor { session, tools, .. } = editor;
    if tools.tool == Tool::Select { session.select(Selection::Scene) } else { tools.choose(Tool::Select, session) }
}
