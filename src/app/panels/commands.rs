//! Everything that a menu or a key can ask for.

use bevy_egui::egui::{Event, Key, KeyboardShortcut, Modifiers, Ui};

use super::Alone;
use super::dock::Tab;
use crate::app::editor::Editor;
use crate::app::files::{Dialog, Export, Intent, Purpose};
use crate::app::inside::Facing;
use crate::app::selection::Selection;
use crate::app::tools::Tool;
use crate::scene::{Choice, Edit, Lod, View};

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    File(Intent),
    Save,
    SaveAs,
    Undo,
    Redo,
    Delete,
    Flip,
    ZoomToSelection,
    ZoomToAll,
    Studio,
    Library,
    WallType,
    Section,
    Peel,
    SeeThrough,
    MockUp,
    Tool(Tool),
    Lod(Lod),
    View(Option<View>),
    NextView,
    Fit,
    ExportOrder,
    Import,
    Trace,
    Export,
    SavePicture,
    Help,
}

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// Those with Shift come before those without, which would match too.
const KEYS: [(Command, Modifiers, Key); 40] = [
    (Command::SaveAs, SHIFTED, Key::S),
    (Command::Redo, SHIFTED, Key::Z),
    (Command::Redo, Modifiers::COMMAND, Key::Y),
    (Command::Undo, Modifiers::COMMAND, Key::Z),
    (Command::Save, Modifiers::COMMAND, Key::S),
    (Command::File(Intent::New), Modifiers::COMMAND, Key::N),
    (Command::File(Intent::Open), Modifiers::COMMAND, Key::O),
    (Command::File(Intent::Quit), Modifiers::COMMAND, Key::Q),
    (Command::Import, Modifiers::COMMAND, Key::I),
    (Command::Export, Modifiers::COMMAND, Key::E),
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

    pub fn is_possible(self, editor: &Editor) -> bool {
        let (session, modelling) = (&editor.session, editor.is_modelling());
        match self {
            Self::Undo => session.document.undo_name().is_some(),
            Self::Redo => session.document.redo_name().is_some(),
            Self::Delete => modelling && session.deletion().is_some(),
            Self::Flip => modelling && session.selection.wall().is_some(),
            Self::MockUp => {
                modelling && (editor.inside.mock_up.is_some() || !session.selection.regions(&session.layout).is_empty())
            }
            Self::Lod(_) => {
                modelling
                    && !matches!(
                        session.selection,
                        Selection::Element(_) | Selection::Service(_) | Selection::Area { .. }
                    )
            }
            Self::WallType | Self::Section => modelling && !session.layout.walls.is_empty(),
            Self::ZoomToSelection
            | Self::ZoomToAll
            | Self::Peel
            | Self::SeeThrough
            | Self::View(_)
            | Self::NextView
            | Self::Fit => modelling,
            _ => true,
        }
    }

    pub fn run(self, editor: &mut Editor) {
        let Editor { session, tools, .. } = editor;
        if self == Self::Undo && tools.chain.step_back(session) {
            return;
        }
        if !matches!(self, Self::ZoomToSelection | Self::ZoomToAll) {
            tools.cancel(session);
            session.notice = None;
        }
        match self {
            Self::File(intent) => editor.request(intent),
            Self::Save => editor.save(None),
            Self::SaveAs => editor.ask_for_path(Purpose::Save { then: None }),
            Self::Undo => session.with_document(|document| document.undo()),
            Self::Redo => session.with_document(|document| document.redo()),
            Self::Delete => session.deletion().into_iter().for_each(|(step, edit)| _ = session.apply(step, edit)),
            Self::Flip => session
                .selection
                .wall()
                .into_iter()
                .for_each(|wall| _ = session.apply("Flip wall", Edit::FlipWall(wall))),
            Self::ZoomToSelection => editor.zoom_to(&editor.session.selection.clone()),
            Self::ZoomToAll => editor.zoom_to(&Selection::Scene),
            Self::Studio if editor.studio.is_some() => _ = editor.close_studio(),
            Self::Studio => editor.open_studio(),
            Self::Library if editor.is_browsing => editor.is_browsing = false,
            Self::Library => _ = editor.open_library(),
            Self::WallType => editor.panes.alone = Some(Alone::WallType).filter(|&own| editor.panes.alone != Some(own)),
            Self::Section if editor.inside.section.is_some() => editor.inside.section = None,
            Self::Section => {
                editor.cut_section(Facing::Across);
                editor.panes.dock = Tab::Inside;
            }
            Self::Peel => editor.inside.look.peel = if editor.inside.look.peel == 0 { 100 } else { 0 },
            Self::SeeThrough => editor.inside.look.see_through ^= true,
            Self::MockUp => editor.toggle_mock_up(),
            Self::Tool(tool) => {
                editor.panes.alone.take_if(|pane| *pane == Alone::WallType);
                tools.choose(tool, session);
                editor.close_studio();
                editor.is_browsing = false;
            }
            Self::Lod(lod) => session.set_selected_lod(Some(lod)),
            Self::View(view) => {
                session.view = view;
                editor.panes.dock = if view.is_some() { Tab::Regions } else { editor.panes.dock };
                editor.answers.refresh(session);
            }
            Self::NextView => {
                Self::View(View::ALL.get(session.view.map_or(0, |view| view as usize + 1)).copied()).run(editor)
            }
            Self::Fit => editor.panes.dock = Tab::Fit,
            Self::ExportOrder => editor.ask_for_path(Purpose::ExportOrder),
            Self::SavePicture => editor.ask_for_path(Purpose::Picture),
            Self::Trace => editor.ask_for_path(Purpose::Underlay),
            Self::Import => editor.ask_for_path(Purpose::Import),
            Self::Export => editor.dialog = Some(Dialog::Export(Export { ending: "pdf", options: Default::default() })),
            Self::Help => editor.dialog = Some(Dialog::Help),
        }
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
            Event::Key { key: Key::Escape, pressed: true, .. } if measuring => tools.chain.typed.clear(),
            Event::Key { key: Key::Escape, pressed: true, .. } if !typing && !editor.panes.was_typing => escape(editor),
            Event::Key { key, pressed: true, modifiers, .. } => {
                let found = KEYS.iter().find(|&&(_, own, own_key)| own_key == key && modifiers.matches_logically(own));
                let Some(&(command, ..)) = found else { continue };
                let is_text = match command {
                    Command::File(_) | Command::Save | Command::SaveAs => false,
                    Command::Lod(_) => typing || drawing,
                    _ => typing || (measuring && !modifiers.command),
                };
                if typing && !is_text {
                    // The field hands in its text first.
                    ui.memory_mut(|memory| memory.stop_text_input());
                    editor.panes.postponed = Some(command);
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
    if editor.close_studio()
        || std::mem::take(&mut editor.is_browsing)
        || editor.panes.alone.take_if(|pane| *pane == Alone::WallType).is_some()
        || editor.tools.cancel(&mut editor.session)
    {
        return;
    }
    let Editor { session, tools, .. } = editor;
    if tools.tool == Tool::Select { session.select(Selection::Scene) } else { tools.choose(Tool::Select, session) }
}
