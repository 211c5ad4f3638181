//! New, Open, Save and Quit, and the questions that they may have to ask.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use bevy::tasks::{IoTaskPool, Task, block_on, poll_once};

use super::EXAMPLES;
use super::editor::Editor;
use super::session::Notice;
use super::transfer::{Choices, Transfer};
use crate::exchange::tables::save_order;
use crate::exchange::{export, import};
use crate::scene::file::{self, FileError};
use crate::scene::{Document, Edit, Layer, Scene};

/// Nobody cancels a dialog this fast, so one that closes sooner never opened.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

/// Something that would drop the open scene.
#[derive(Clone, Debug, PartialEq)]
pub enum Intent {
    New,
    Open,
    OpenPath(PathBuf),
    Example(usize),
    Quit,
}

/// What a path is wanted for.
#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Open,
    Save {
        then: Option<Intent>,
    },
    ImportUnits,
    UnitMesh,
    ExportUnits,
    ExportUnit,
    ExportOrder,
    Import,
    Underlay,
    Picture,
    /// For a layer of a wall type, by their places in the scene.
    Photo {
        wall_type: usize,
        layer: usize,
    },
    Export(Export),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Export {
    pub ending: &'static str,
    pub options: export::Options,
    /// Drawings are of the walls that are isolated, or else selected.
    pub is_of_some: bool,
}

impl Purpose {
    /// A verb and its object.
    pub fn words(&self) -> (&'static str, &'static str) {
        match self {
            Self::Open => ("Open", "a scene"),
            Self::Save { .. } => ("Save", "a scene"),
            Self::ImportUnits => ("Import", "a sheet of units"),
            Self::UnitMesh => ("Open", "a mesh"),
            Self::ExportUnits => ("Export", "the listed units"),
            Self::ExportUnit => ("Export", "a unit"),
            Self::ExportOrder => ("Export", "the order"),
            Self::Underlay => ("Open", "a plan to trace"),
            Self::Picture => ("Save", "a picture"),
            Self::Photo { .. } => ("Open", "a photo of one unit's face"),
            Self::Import => ("Import", "a model or a plan"),
            Self::Export(_) => ("Export", "the scene"),
        }
    }

    /// The usual one first.
    pub fn endings(&self) -> &'static [&'static str] {
        match self {
            Self::Open | Self::Save { .. } => &["ron"],
            Self::ImportUnits | Self::ExportUnits | Self::ExportOrder => &["xlsx", "csv"],
            Self::Underlay => &["dxf", "png", "jpg", "jpeg"],
            Self::Picture => &["png"],
            Self::Photo { .. } => &super::photo::ENDINGS,
            Self::Import => &import::ENDINGS,
            Self::Export(own) => {
                export::ENDINGS.chunks(1).find(|ending| ending[0] == own.ending).unwrap_or(&export::ENDINGS)
            }
            Self::UnitMesh => &["obj", "stl"],
            Self::ExportUnit => &["glb", "dxf", "ifc", "obj"],
        }
    }

    fn writes(&self) -> bool {
        matches!(self.words().0, "Save" | "Export")
    }
}

pub enum Dialog {
    Unsaved(Intent),
    /// The desktop's own file dialog is open.
    Native {
        purpose: Purpose,
        answer: Task<Option<PathBuf>>,
        since: Instant,
    },
    Path {
        purpose: Purpose,
        text: String,
    },
    Replace {
        path: PathBuf,
        purpose: Purpose,
    },
    Message {
        title: &'static str,
        message: String,
    },
    Export(Export),
    Import(Box<Choices>),
    Transfer(Transfer),
    /// Another program has written to the scene's file.
    Changed(Option<Intent>),
    Recover(super::recovery::Orphan),
    /// What has been typed in the command list, and which of its rows Enter takes.
    Commands(String, usize),
    Help,
}

impl Editor {
    /// Does it, after asking about unsaved work.
    pub fn request(&mut self, intent: Intent) {
        self.tools.cancel(&mut self.session);
        if self.session.document.is_saved() {
            self.proceed(intent)
        } else {
            self.dialog = Some(Dialog::Unsaved(intent))
        }
    }

    pub fn proceed(&mut self, intent: Intent) {
        self.dialog = None;
        match intent {
            Intent::New => {
                self.replace_scene(Ok(Scene::new(self.session.system())), None);
                self.tools.choose(super::tools::Tool::Wall, &mut self.session);
            }
            Intent::Open => self.ask_for_path(Purpose::Open),
            Intent::OpenPath(path) => self.use_path(path, Purpose::Open, false),
            Intent::Example(index) => {
                let (name, text) = EXAMPLES[index];
                self.replace_scene(file::parse(text, name, &self.session.document.catalog), None);
            }
            Intent::Quit => self.has_quit = true,
        }
    }

    /// A scene that cannot be opened leaves the open one alone. Tells whether it was opened.
    pub fn replace_scene(&mut self, scene: Result<Scene, FileError>, path: Option<PathBuf>) -> bool {
        let title = "The scene cannot be opened";
        let Ok(scene) =
            scene.map_err(|error| self.dialog = Some(Dialog::Message { title, message: error.to_string() }))
        else {
            return false;
        };
        let new = Self::new(Document::new(scene, self.session.document.catalog.clone()), path);
        let old = std::mem::replace(self, new);
        (self.preferences, self.remembered, self.autosave) = (old.preferences, old.remembered, old.autosave);
        (self.draws_slowly, self.tools.clipboard) = (old.draws_slowly, old.tools.clipboard);
        self.path.iter().for_each(|path| self.preferences.remember(path));
        true
    }

    /// What is begun on the start screen goes into a scene of its own, and not into the example behind that.
    pub fn leave_example(&mut self) {
        if std::mem::take(&mut self.is_starting) && self.path.is_none() && self.session.document.is_saved() {
            self.proceed(Intent::New);
        }
    }

    /// Does with a file that was dropped on the window what its ending suggests.
    pub fn take_dropped(&mut self, path: PathBuf) {
        let ending = crate::exchange::ending(&path);
        let all = [Purpose::Import, Purpose::Underlay, Purpose::ImportUnits];
        match all.into_iter().find(|own| own.endings().contains(&ending.as_str())) {
            _ if self.dialog.is_some() => {
                self.session.notice = Some(Notice::Refused("Close the dialog, then drop the file again.".into()))
            }
            Some(purpose) => {
                self.leave_example();
                if purpose == Purpose::ImportUnits {
                    self.open_library();
                }
                self.use_path(path, purpose, false);
            }
            None => self.request(Intent::OpenPath(path)),
        }
    }

    pub fn save(&mut self, then: Option<Intent>) {
        match self.path.clone() {
            Some(path) => self.use_path(path, Purpose::Save { then }, false),
            None => self.ask_for_path(Purpose::Save { then }),
        }
    }

    pub fn save_to(&mut self, path: &Path, then: Option<Intent>) {
        self.dialog = None;
        if let Err(error) = file::save(self.session.document.settled(), path) {
            self.dialog = Some(Dialog::Message { title: "The scene was not saved", message: error.to_string() });
            return;
        }
        self.session.document.mark_saved();
        self.session.notice = Some(Notice::Done(format!("Saved {}", path.display())));
        (self.path, self.stamp) = (Some(path.to_owned()), file::stamp(path));
        self.preferences.remember(path);
        then.into_iter().for_each(|intent| self.proceed(intent));
    }

    fn suggested_path(&self, purpose: &Purpose) -> PathBuf {
        let file = |name: &str| {
            let stem = name.replace(|letter: char| !letter.is_alphanumeric(), "-");
            let folder = self.path.as_ref().and_then(|path| path.parent()).map(Path::to_owned);
            folder
                .unwrap_or_else(|| std::env::current_dir().unwrap_or_default())
                .join(stem)
                .with_extension(purpose.endings()[0])
        };
        match purpose {
            Purpose::ExportUnit => {
                file(self.library.as_ref().and_then(|own| own.selected.as_ref()).map_or("unit", |own| own.name()))
            }
            Purpose::ExportUnits => file("units"),
            Purpose::Export(_) | Purpose::Picture => file(&self.name().trim_end_matches(".ron").to_lowercase()),
            Purpose::ExportOrder => file(&format!("{} order", self.name().trim_end_matches(".ron").to_lowercase())),
            _ => self.path.clone().unwrap_or_else(|| file(&self.name().to_lowercase())),
        }
    }

    pub fn ask_for_path(&mut self, purpose: Purpose) {
        let Some(pool) = IoTaskPool::try_get().filter(|_| desktop_may_have_dialogs()) else {
            return self.ask_in_a_field(purpose);
        };
        let path = self.suggested_path(&purpose);
        let dialog = rfd::AsyncFileDialog::new()
            .add_filter(purpose.endings().join(", "), purpose.endings())
            .set_directory(path.parent().unwrap_or(Path::new(".")));
        let writes = purpose.writes();
        let answer = pool.spawn(async move {
            let chosen = match writes {
                false => dialog.pick_file().await,
                true => dialog.set_file_name(path.file_name().unwrap_or_default().to_string_lossy()).save_file().await,
            };
            chosen.map(|file| file.path().to_owned())
        });
        self.dialog = Some(Dialog::Native { purpose, answer, since: Instant::now() });
    }

    pub fn ask_in_a_field(&mut self, purpose: Purpose) {
        let path = self.suggested_path(&purpose);
        let path = if purpose.writes() { path } else { path.with_file_name("") };
        self.dialog = Some(Dialog::Path { purpose, text: path.display().to_string() });
    }

    /// Takes the desktop dialog's answer, once there is one.
    pub fn poll_native_dialog(&mut self) {
        let Some(Dialog::Native { purpose, answer, since }) = &mut self.dialog else { return };
        let (purpose, never_opened) = (purpose.clone(), since.elapsed() < QUICKEST_CANCEL);
        match block_on(poll_once(answer)) {
            Some(Some(path)) => self.use_path(path, purpose, true),
            Some(None) if never_opened => self.ask_in_a_field(purpose),
            Some(None) => self.dialog = None,
            None => {}
        }
    }

    fn add_photo(&mut self, path: &Path, wall_type: usize, layer: usize) -> Result<String, String> {
        super::photo::read(path, "a photo").map_err(|error| error.to_string())?;
        let mut wall_type = self.session.scene().wall_types.get(wall_type).ok_or("the wall type is gone")?.clone();
        if let Some(Layer::Masonry(masonry)) = wall_type.layers.get_mut(layer) {
            masonry.photos.push(std::path::absolute(path).unwrap_or(path.into()).display().to_string());
        }
        self.session.apply("Add photo", Edit::PutWallType { replacing: wall_type.name.clone(), wall_type });
        Ok("Each unit takes one of the layer's photos. The more there are, the less they repeat.".into())
    }

    /// `confirmed` tells that the user has already agreed to replace the file at exactly this path.
    pub fn use_path(&mut self, chosen: PathBuf, purpose: Purpose, confirmed: bool) {
        let is_whole =
            !purpose.writes() || Some(&chosen) == self.path.as_ref() || chosen.extension().is_some() || chosen.is_dir();
        let path = if is_whole { chosen.clone() } else { chosen.with_extension(purpose.endings()[0]) };
        let is_its_own = matches!(purpose, Purpose::Save { .. }) && Some(&path) == self.path.as_ref();
        if purpose.writes() && path.is_file() && !is_its_own && !(confirmed && path == chosen) {
            self.dialog = Some(Dialog::Replace { path, purpose });
            return;
        }
        let outcome = match (purpose.clone(), &mut self.library) {
            (Purpose::Open, _) => {
                self.replace_scene(file::open(&path, &self.session.document.catalog), Some(path));
                return;
            }
            (Purpose::Save { then }, _)
                if is_its_own && file::stamp(&path).is_some_and(|now| Some(now) != self.stamp) =>
            {
                return self.dialog = Some(Dialog::Changed(then));
            }
            (Purpose::Save { then }, _) => return self.save_to(&path, then),
            (Purpose::Underlay, _) => return self.trace(path),
            (Purpose::Picture, _) => return self.save_picture(path),
            (Purpose::Photo { wall_type, layer }, _) => self.add_photo(&path, wall_type, layer),
            (Purpose::Import, _) => return self.read(path),
            (Purpose::Export(own), _) => return self.export(path, own),
            (Purpose::ExportOrder, _) => {
                save_order(&self.answers.order(&self.session, &self.inside), self.session.system(), &path)
                    .map(|()| format!("Wrote {}", path.display()))
                    .map_err(|error| error.to_string())
            }
            (_, None) => return,
            (Purpose::ImportUnits, Some(library)) => library.import(&path).map_err(|error| error.to_string()),
            (Purpose::UnitMesh, Some(library)) => library
                .draft
                .iter_mut()
                .try_for_each(|draft| draft.take_mesh(&path))
                .map(|()| format!("Read {}", path.display())),
            (Purpose::ExportUnit | Purpose::ExportUnits, Some(library)) => {
                library.export(&path, purpose == Purpose::ExportUnit).map_err(|error| error.to_string())
            }
        };
        let title = if purpose.writes() { "The file was not written" } else { "The file cannot be used" };
        self.dialog = outcome.clone().err().map(|message| Dialog::Message { title, message });
        self.session.notice = outcome.ok().map(Notice::Done);
    }
}

/// On Linux and the BSDs a file dialog comes from a portal on the session bus, or from zenity.
fn desktop_may_have_dialogs() -> bool {
    let in_folders = |variable: &str, name: &str| {
        std::env::var_os(variable)
            .is_some_and(|folders| std::env::split_paths(&folders).any(|folder| folder.join(name).exists()))
    };
    cfg!(any(windows, target_os = "macos"))
        || std::env::var_os("DBUS_SESSION_BUS_ADDRESS").is_some()
        || in_folders("XDG_RUNTIME_DIR", "bus")
        || in_folders("PATH", "zenity")
}
