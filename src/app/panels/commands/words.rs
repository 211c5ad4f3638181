//! What each command is called, and where it is in the menus.

use egui_phosphor::regular as icon;

use super::Command::{self, *};
use crate::app::EXAMPLES;
use crate::app::camera::Side as From;
use crate::app::editor::Editor;
use crate::app::panels::Alone;
use crate::app::panels::dock::Tab as Page;
use crate::app::preferences::Theme;
use crate::app::tools::Tool as With;
use crate::measure::System as Units;
use crate::mesh::Style;
use crate::scene::{Choice, View as Of};

/// Those of the toolbar.
pub const TOOLS: [Command; 13] = [
    Tool(With::Select),
    Tool(With::Wall),
    Tool(With::Window),
    Tool(With::Door),
    Tool(With::Joint),
    Tool(With::Detail),
    Tool(With::Structure),
    Tool(With::Region),
    Tool(With::Paint),
    Tool(With::Service),
    Tool(With::Zone),
    Tool(With::Split),
    Tool(With::Measure),
];

pub const VIEWS: [(Option<Of>, &str, &str); 6] = [
    (None, "Model", "The masonry in its own colours"),
    (Some(Of::Facade), "Facade", "Regions of pattern, unit and colour"),
    (Some(Of::Structure), "Structure", "Piers, spandrels and panels, with their weight and section"),
    (Some(Of::Services), "Services", "Where pipes and ducts can pass"),
    (Some(Of::Takeoff), "Take-off", "Regions of like work, with the slow ones set apart"),
    (Some(Of::Construction), "Construction", "Lifts, bays, days and weeks"),
];

/// Each menu's groups. A group with a name is a menu of its own.
type Groups = &'static [(&'static str, &'static [Command])];

pub const MENUS: [(&str, Groups); 5] = [
    (
        "File",
        &[
            ("", &[New, Open, Start]),
            ("", &[Save, SaveAs]),
            ("", &[Import, Trace, Export, ExportOrder, SavePicture]),
            ("", &[Quit]),
        ],
    ),
    (
        "Edit",
        &[
            ("", &[Undo, Redo]),
            ("", &[Cut, Copy, Tool(With::Paste), Delete, SelectAll, SelectWall]),
            ("", &[Tool(With::Array), Tool(With::Mirror), CopyUpward]),
            ("", &[Tool(With::Split), Join, Flip]),
            ("", &[Tab(Page::Fit), Tool(With::Underlay), WallType]),
        ],
    ),
    (
        "View",
        &[
            ("", &[ZoomToSelection, ZoomToAll]),
            (
                "Standard views",
                &[
                    Side(From::Corner),
                    Side(From::South),
                    Side(From::East),
                    Side(From::North),
                    Side(From::West),
                    Side(From::Top),
                ],
            ),
            (
                "Colour by",
                &[
                    View(None),
                    View(Some(Of::Facade)),
                    View(Some(Of::Structure)),
                    View(Some(Of::Services)),
                    View(Some(Of::Takeoff)),
                    View(Some(Of::Construction)),
                    NextView,
                ],
            ),
            ("", &[Orthographic, Lines, Tab(Page::Picture)]),
            ("", &[Section, Peel, SeeThrough, MockUp, Tab(Page::Inside)]),
            ("", &[Studio, Library]),
            ("Preferences", &[System(Units::Imperial), System(Units::Metric), Dark, ScrollPans]),
        ],
    ),
    ("Insert", &[("", TOOLS.split_at(1).1.split_at(10).0)]),
    ("Help", &[("", &[List, Help])]),
];

impl Command {
    /// Its icon, its name, and what it does where the name does not say.
    fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            New => (icon::FILE_PLUS, "New", "Start an empty scene"),
            Open => (icon::FOLDER_OPEN, "Open…", ""),
            Example(index) => (icon::HOUSE, EXAMPLES[index].0, "Open this example"),
            Start => (icon::SQUARES_FOUR, "Examples and recent files", "Show the start screen"),
            Quit => (icon::SIGN_OUT, "Quit", ""),
            Save => (icon::FLOPPY_DISK, "Save", ""),
            SaveAs => (icon::FLOPPY_DISK_BACK, "Save As…", ""),
            Import => (icon::DOWNLOAD_SIMPLE, "Import…", "Make walls from an IFC model or a DXF plan"),
            Trace => (icon::BLUEPRINT, "Trace a plan…", "Lay a DXF, PNG or JPEG under the plan"),
            Export => (icon::EXPORT, "Export…", "Shop drawings as PDF, SVG or DXF; the model as IFC, glTF or XML"),
            ExportOrder => (icon::TABLE, "Export the order…", "As xlsx or CSV"),
            SavePicture => (icon::CAMERA, "Save a picture…", "Render the 3D view as a PNG"),
            Undo => (icon::ARROW_U_UP_LEFT, "Undo", ""),
            Redo => (icon::ARROW_U_UP_RIGHT, "Redo", ""),
            Cut => (icon::SCISSORS, "Cut", ""),
            Copy => (icon::COPY, "Copy", ""),
            Delete => (icon::TRASH, "Delete", ""),
            SelectAll => (icon::SELECTION_ALL, "Select all walls", ""),
            SelectWall => (icon::SELECTION, "Select its wall", ""),
            CopyUpward => (
                icon::STACK_PLUS,
                "Copy upward",
                "Repeat the selected walls in the storeys above, or on top of themselves",
            ),
            Join => {
                (icon::ARROWS_IN_LINE_HORIZONTAL, "Join walls", "Make one of the selected walls, which are end to end")
            }
            Flip => (icon::SWAP, "Flip wall", "Put its outside on the other side of its line"),
            Nudge(_) => (icon::ARROWS_OUT_CARDINAL, "Move", "By a module or a course"),
            ZoomToSelection => (icon::MAGNIFYING_GLASS_PLUS, "Zoom to selection", ""),
            ZoomToAll => (icon::CORNERS_OUT, "Zoom to everything", ""),
            Studio => (icon::GRADUATION_CAP, "Bond studio", "Study, compare and invent bonds"),
            Library => (icon::BOOKS, "Find units", "Find, compare and add bricks and blocks"),
            WallType => (icon::COLUMNS, "Wall type", "Edit the layers beside their section"),
            Section => (icon::KNIFE, "Section", "Cut the building open with a plane"),
            Peel => (icon::STEPS, "Peel", "Cut the layers back in steps"),
            SeeThrough => (icon::CUBE_TRANSPARENT, "See through", "Make the units see-through"),
            MockUp => (icon::CUBE_FOCUS, "Mock-up", "Isolate the selected regions, in full detail"),
            Side(side) => {
                let about = match side {
                    From::Corner => "The standard view of two sides at once",
                    From::South => "The standard front view",
                    From::East => "The standard view of the right side",
                    From::North => "The standard back view",
                    From::West => "The standard view of the left side",
                    From::Top => "The standard top view",
                };
                (icon::CUBE, side.word(), about)
            }
            Orthographic => (icon::PERSPECTIVE, "Orthographic", "Draw without perspective"),
            Lines => (icon::PENCIL_LINE, "Line drawing", "Draw the 3D view in lines alone"),
            Tab(Page::Fit) => (icon::MAGNET, "Fit to module…", "Small moves of walls and openings that save cuts"),
            Tab(Page::Picture) => (icon::SUN, "Sun and quality…", ""),
            Tab(Page::Inside) => (icon::EYE, "Layers and parts…", "Show or hide each"),
            Tab(tab) => (icon::LIST, tab.word(), "Show this tab"),
            System(Units::Imperial) => (icon::RULER, "Feet and inches", "The units that this scene is shown in"),
            System(Units::Metric) => (icon::RULER, "Metric", "The units that this scene is shown in"),
            Dark => (icon::MOON, "Dark theme", ""),
            ScrollPans => (icon::HAND, "Trackpad", "Scrolling pans; pinch, or scroll with Ctrl, to zoom"),
            List => (icon::MAGNIFYING_GLASS, "Find a command…", ""),
            Help => (icon::QUESTION, "Mouse and keys", ""),
            Lod(lod) => (icon::STACK, "LOD", lod.shows()),
            NextView => (icon::ARROW_RIGHT, "Next view", "Go through the five views in turn"),
            View(view) => {
                VIEWS.iter().find(|own| own.0 == view).map(|own| (icon::PALETTE, own.1, own.2)).unwrap_or_default()
            }
            Tool(With::Select) => (icon::CURSOR, "Select", "Select, move and resize"),
            Tool(With::Wall) => (icon::WALL, "Wall", "Draw a chain of walls in the plan"),
            Tool(With::Window) => (icon::GRID_FOUR, "Window", "Put a square, arched or round window in a wall"),
            Tool(With::Door) => (icon::DOOR, "Door", "Put a door in a wall"),
            Tool(With::Joint) => (icon::SQUARE_SPLIT_HORIZONTAL, "Joint", "Put a movement joint in a wall"),
            Tool(With::Detail) => {
                (icon::WRENCH, "Detail", "Add reinforcement, flashing, ties, copings, sleeves and more")
            }
            Tool(With::Structure) => {
                (icon::BANK, "Structure", "Draw slabs, columns and beams for walls to stop against")
            }
            Tool(With::Region) => (
                icon::SELECTION_PLUS,
                "Region",
                "Add a soldier or rowlock band, herringbone, basketweave, diaper, colour, corbel or quoins",
            ),
            Tool(With::Paint) => (icon::PAINT_BRUSH, "Paint", "Colour single units"),
            Tool(With::Service) => (icon::PIPE, "Pipe", "Draw a pipe or a duct"),
            Tool(With::Zone) => {
                (icon::BOUNDING_BOX, "Zone", "Draw and name a region of your own in the view that is on")
            }
            Tool(With::Underlay) => (icon::ARROWS_OUT_SIMPLE, "Scale the underlay", ""),
            Tool(With::Measure) => (icon::RULER, "Measure", "Measure between two points"),
            Tool(With::Split) => (icon::SPLIT_HORIZONTAL, "Split", "Split a wall in two"),
            Tool(With::Paste) => (icon::CLIPBOARD, "Paste", ""),
            Tool(With::Array) => (icon::DOTS_SIX, "Array", "Make a row of copies of the selection"),
            Tool(With::Mirror) => (icon::FLIP_HORIZONTAL, "Mirror", "Make a mirrored copy of the selection"),
        }
    }

    pub fn icon(self) -> &'static str {
        self.words().0
    }

    pub fn about(self) -> &'static str {
        self.words().2
    }

    pub fn name(self, editor: &Editor) -> String {
        let (name, document) = (crate::words::capitalized(self.words().1), &editor.session.document);
        match self {
            Undo if let Some(step) = document.undo_name() => format!("{name}: {step}"),
            Redo if let Some(step) = document.redo_name() => format!("{name}: {step}"),
            Lod(lod) => format!("{name} {lod}"),
            _ => name,
        }
    }

    pub fn is_on(self, editor: &Editor) -> bool {
        let Editor { session, inside, preferences, .. } = editor;
        match self {
            Tool(tool) => editor.tools.tool == tool && editor.is_modelling(),
            Lod(lod) => session.selected_lod() == lod && editor.is_modelling(),
            View(view) => session.view == view,
            System(system) => session.system() == system,
            Studio => editor.studio.is_some(),
            Library => editor.is_browsing,
            WallType => editor.panes.alone == Some(Alone::WallType),
            Section => inside.section.is_some(),
            Peel => inside.look.peel > 0,
            SeeThrough => inside.look.see_through,
            MockUp => inside.mock_up.is_some(),
            Orthographic => editor.camera.is_orthographic,
            Lines => editor.style == Style::Lines,
            Dark => preferences.theme == Theme::Dark,
            ScrollPans => preferences.scroll_pans,
            _ => false,
        }
    }
}
