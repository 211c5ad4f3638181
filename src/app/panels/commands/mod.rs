//! Everything that a menu or a key can ask for.

mod keys;
pub mod list;
mod words;

use super::Alone;
use super::dock::Tab;
use crate::app::camera::Side;
use crate::app::editor::Editor;
use crate::app::files::{Dialog, Export, Intent, Purpose};
use crate::app::inside::Facing;
use crate::app::preferences::Theme;
use crate::app::selection::Selection;
use crate::app::session::Notice;
use crate::app::tools::{self, Things, Tool};
use crate::measure::System;
use crate::mesh::Style;
use crate::scene::{Choice, Edit, Lod, View};
pub use keys::listen;
pub use words::{MENUS, TOOLS, VIEWS};

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    New,
    Open,
    Example(usize),
    Quit,
    Start,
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
    ExportOrder,
    Import,
    Trace,
    Export,
    SavePicture,
    Cut,
    Copy,
    SelectAll,
    SelectWall,
    Join,
    CopyUpward,
    /// By modules east and north, and by courses up.
    Nudge([i8; 3]),
    Side(Side),
    Orthographic,
    Lines,
    Tab(Tab),
    System(System),
    Dark,
    ScrollPans,
    List,
    Help,
}

impl Command {
    pub fn is_possible(self, editor: &Editor) -> bool {
        let (session, modelling) = (&editor.session, editor.is_modelling());
        let walls = || session.selection.each().iter().filter_map(Selection::whole_wall).count();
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
            | Self::Side(_)
            | Self::Orthographic
            | Self::Lines
            | Self::Tab(_)
            | Self::SelectAll
            | Self::SavePicture
            | Self::Nudge(_) => modelling,
            Self::Copy | Self::Cut | Self::Tool(Tool::Array | Tool::Mirror) => {
                modelling && Things::selected(session).is_some()
            }
            Self::Tool(Tool::Paste) => modelling && editor.tools.clipboard.is_some(),
            Self::Tool(Tool::Underlay) => session.scene().underlay.is_some(),
            Self::Join => modelling && walls() > 1,
            Self::CopyUpward => modelling && walls() > 0,
            Self::SelectWall => modelling && session.selection.wall().is_some() && walls() == 0,
            _ => true,
        }
    }

    pub fn run(self, editor: &mut Editor) {
        editor.is_starting &=
            matches!(self, Self::Open | Self::Quit | Self::List | Self::Help | Self::Dark | Self::ScrollPans);
        let Editor { session, tools, .. } = editor;
        if self == Self::Undo && tools.chain.step_back(session) {
            return;
        }
        if !matches!(self, Self::ZoomToSelection | Self::ZoomToAll) {
            tools.cancel(session);
            session.notice = None;
        }
        match self {
            Self::New => editor.request(Intent::New),
            Self::Open => editor.request(Intent::Open),
            Self::Example(index) => editor.request(Intent::Example(index)),
            Self::Quit => editor.request(Intent::Quit),
            Self::Save => editor.save(None),
            Self::SaveAs => editor.ask_for_path(Purpose::Save { then: None }),
            Self::Undo => {
                session.notice = session.document.undo_name().map(|step| Notice::Done(format!("Undone: {step}")));
                session.with_document(|document| document.undo());
            }
            Self::Redo => {
                session.notice = session.document.redo_name().map(|step| Notice::Done(format!("Redone: {step}")));
                session.with_document(|document| document.redo());
            }
            Self::Delete => session.deletion().into_iter().for_each(|(step, edit)| _ = session.apply(step, edit)),
            Self::Flip => {
                let walls: std::collections::BTreeSet<_> =
                    session.selection.each().iter().filter_map(Selection::wall).collect();
                session.apply("Flip wall", Edit::All(walls.into_iter().map(Edit::FlipWall).collect()));
            }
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
            Self::ExportOrder => editor.ask_for_path(Purpose::ExportOrder),
            Self::SavePicture => editor.ask_for_path(Purpose::Picture),
            Self::Trace => editor.ask_for_path(Purpose::Underlay),
            Self::Import => editor.ask_for_path(Purpose::Import),
            Self::Export => {
                editor.dialog = Some(Dialog::Export(Export {
                    ending: "pdf",
                    options: Default::default(),
                    is_of_some: editor.inside.mock_up.is_some(),
                }))
            }
            Self::Start => {
                editor.close_studio();
                (editor.is_browsing, editor.is_starting) = (false, true);
            }
            Self::Copy => {
                tools.clipboard = Things::selected(session);
                session.notice = Some(Notice::Done("Copied. Paste it, then click where it is to go.".into()));
            }
            Self::Cut => [Self::Copy, Self::Delete].into_iter().for_each(|own| own.run(editor)),
            Self::SelectAll => {
                let walls = session.scene().walls.iter().map(|wall| Selection::of_wall(wall.id));
                session.selection = Selection::of_all(walls);
            }
            Self::SelectWall => session.select(Selection::of_all(
                session.selection.each().iter().filter_map(Selection::wall).map(Selection::of_wall),
            )),
            Self::Join => tools::join(session),
            Self::CopyUpward => {
                let scene = session.scene().clone();
                let walls = session.selection.each().iter().filter_map(|own| Some(&**scene.wall(own.whole_wall()?)?));
                let edit = scene.copying_upward(walls);
                session.apply("Copy walls upward", edit);
            }
            Self::Nudge(by) => tools::nudge(by, false, session),
            Self::Side(side) => {
                editor.camera.turn_to(side);
                editor.panes.steered = false;
            }
            Self::Orthographic => editor.camera.is_orthographic ^= true,
            Self::Lines => editor.style = if editor.style == Style::Lines { Style::Shaded } else { Style::Lines },
            Self::Tab(tab) => editor.panes.dock = tab,
            Self::System(system) => _ = session.apply("Change units", Edit::SetDisplay(system)),
            Self::Dark => {
                editor.preferences.theme =
                    if editor.preferences.theme == Theme::Dark { Theme::Light } else { Theme::Dark }
            }
            Self::ScrollPans => editor.preferences.scroll_pans ^= true,
            Self::List => editor.dialog = Some(Dialog::Commands(String::new(), 0)),
            Self::Help => editor.dialog = Some(Dialog::Help),
        }
    }
}
