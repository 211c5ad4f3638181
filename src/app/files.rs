//! New, Open, Save and Quit, and the questions that they may have to ask.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use bevy::tasks::{IoTaskPool, Task, block_on, poll_once};

use super::EXAMPLES;
use super::editor::Editor;
use super::session::Notice;
use crate::scene::file::{self, FileError};
use crate::scene::{Document, Scene};

/// Nobody cancels a dialog this fast, so one that closes sooner never opened.
const QUICKEST_CANCEL: Duration = Duration::from_millis(700);

/// Something that would drop the open scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intent {
    New,
    Open,
    Example(usize),
    Quit,
}

/// What a path is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Purpose {
    Open,
    Save { then: Option<Intent> },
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
        then: Option<Intent>,
    },
    Failed {
        title: &'static str,
        message: String,
    },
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
            Intent::Example(index) => {
                let (name, text) = EXAMPLES[index];
                self.replace_scene(file::parse(text, name, &self.session.document.catalog), None);
            }
            Intent::Quit => self.has_quit = true,
        }
    }

    /// A scene that cannot be opened leaves the open one alone.
    fn replace_scene(&mut self, scene: Result<Scene, FileError>, path: Option<PathBuf>) {
        match scene {
            Ok(scene) => *self = Self::new(Document::new(scene, self.session.document.catalog.clone()), path),
            Err(error) => {
                self.dialog = Some(Dialog::Failed { title: "The scene cannot be opened", message: error.to_string() })
            }
        }
    }

    pub fn save(&mut self, then: Option<Intent>) {
        match self.path.clone() {
            Some(path) => self.save_to(&path, then),
            None => self.ask_for_path(Purpose::Save { then }),
        }
    }

    pub fn save_to(&mut self, path: &Path, then: Option<Intent>) {
        self.dialog = None;
        if let Err(error) = file::save(self.session.document.settled(), path) {
            self.dialog = Some(Dialog::Failed { title: "The scene was not saved", message: error.to_string() });
            return;
        }
        self.session.document.mark_saved();
        self.session.notice = Some(Notice::Done(format!("Saved {}", path.display())));
        self.path = Some(path.to_owned());
        then.into_iter().for_each(|intent| self.proceed(intent));
    }

    fn suggested_path(&self) -> PathBuf {
        let name =
            || format!("{}.ron", self.name().to_lowercase().replace(|letter: char| !letter.is_alphanumeric(), "-"));
        self.path.clone().unwrap_or_else(|| std::env::current_dir().unwrap_or_default().join(name()))
    }

    pub fn ask_for_path(&mut self, purpose: Purpose) {
        let Some(pool) = IoTaskPool::try_get().filter(|_| desktop_may_have_dialogs()) else {
            return self.ask_in_a_field(purpose);
        };
        let path = self.suggested_path();
        let dialog = rfd::AsyncFileDialog::new()
            .add_filter("Wythe scene", &["ron"])
            .set_directory(path.parent().unwrap_or(Path::new(".")));
        let answer = pool.spawn(async move {
            let chosen = match purpose {
                Purpose::Open => dialog.pick_file().await,
                Purpose::Save { .. } => {
                    dialog.set_file_name(path.file_name().unwrap_or_default().to_string_lossy()).save_file().await
                }
            };
            chosen.map(|file| file.path().to_owned())
        });
        self.dialog = Some(Dialog::Native { purpose, answer, since: Instant::now() });
    }

    pub fn ask_in_a_field(&mut self, purpose: Purpose) {
        let path = self.suggested_path();
        let path = if purpose == Purpose::Open { path.with_file_name("") } else { path };
        self.dialog = Some(Dialog::Path { purpose, text: path.display().to_string() });
    }

    /// Takes the desktop dialog's answer, once there is one.
    pub fn poll_native_dialog(&mut self) {
        let Some(Dialog::Native { purpose, answer, since }) = &mut self.dialog else { return };
        let (purpose, never_opened) = (*purpose, since.elapsed() < QUICKEST_CANCEL);
        match block_on(poll_once(answer)) {
            Some(Some(path)) => self.use_path(path, purpose, true),
            Some(None) if never_opened => self.ask_in_a_field(purpose),
            Some(None) => self.dialog = None,
            None => {}
        }
    }

    /// `confirmed` tells that the user has already agreed to replace the file at exactly this path.
    pub fn use_path(&mut self, chosen: PathBuf, purpose: Purpose, confirmed: bool) {
        let Purpose::Save { then } = purpose else {
            return self.replace_scene(file::open(&chosen, &self.session.document.catalog), Some(chosen));
        };
        let path =
            if chosen.extension().is_some() || chosen.is_dir() { chosen.clone() } else { chosen.with_extension("ron") };
        if path.is_file() && Some(&path) != self.path.as_ref() && !(confirmed && path == chosen) {
            self.dialog = Some(Dialog::Replace { path, then });
        } else {
            self.save_to(&path, then);
        }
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
