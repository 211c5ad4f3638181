//! The editor and the renderer. Only this module knows of Bevy, egui and rfd.

mod answers;
mod camera;
mod editor;
mod files;
mod home;
mod input;
mod inside;
mod later;
mod library;
mod painter;
mod panels;
mod photo;
mod preferences;
pub mod probe;
mod recovery;
mod selection;
mod session;
mod studio;
mod tools;
mod transfer;
mod underlay;
mod view;
mod viewport;
mod window;
mod world;

use std::panic;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::scene::{Catalog, Document, Scene};

pub use viewport::shot::Shot;

const NO_ADAPTER: &str =
    "no graphics adapter was found; install a Vulkan driver (on Debian or Ubuntu, mesa-vulkan-drivers)";

/// The first is open behind the start screen.
pub const EXAMPLES: [(&str, &str); 7] = [
    ("Garden house", include_str!("../../scenes/garden-house.ron")),
    ("Corner mock-up", include_str!("../../scenes/corner-mock-up.ron")),
    ("FZK-Haus", include_str!("../../scenes/fzk-haus.ron")),
    ("Patterned facade", include_str!("../../scenes/patterned-facade.ron")),
    ("Bond sampler", include_str!("../../scenes/bond-sampler.ron")),
    ("Cavity wall mock-up", include_str!("../../scenes/cavity-wall.ron")),
    ("Arches and lintels", include_str!("../../scenes/arches.ron")),
];

pub fn edit(scene: Scene, catalog: Arc<Catalog>, path: Option<PathBuf>) -> Result<(), String> {
    let mut editor = editor::Editor::new(Document::new(scene, catalog), path);
    editor.is_starting = editor.path.is_none();
    if let Some(folders) = directories::BaseDirs::new() {
        editor.settle_in(&folders.config_dir().join("wythe"), &folders.data_local_dir().join("wythe"));
    }
    explaining_failure(|| window::run(editor))
}

/// Tells which photos could not be shown. `path` is the scene's.
pub fn render(document: Document, path: &Path, shot: &Shot, output: &Path) -> Result<Vec<String>, String> {
    let (shown, view) = shot.stage(document, path.with_file_name(""))?;
    viewport::picture::save(shown, view, output, &Default::default())
}

/// Bevy reports a missing display or adapter only by panicking.
fn explaining_failure<T>(run: impl FnOnce() -> T) -> Result<T, String> {
    let advice = |message: &str| {
        if message.contains("Unable to find a GPU") {
            Some(NO_ADAPTER)
        } else if message.contains("Failed to build event loop") {
            Some("the editor needs an X11 or XWayland display, with libXcursor and libXi; the other commands need none")
        } else if message.contains("libxkbcommon") {
            Some("the editor needs libxkbcommon-x11 (on Debian or Ubuntu, libxkbcommon-x11-0)")
        } else {
            None
        }
    };
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if info.payload_as_str().and_then(advice).is_none() {
            usual(info);
        }
    }));
    panic::catch_unwind(panic::AssertUnwindSafe(run)).map_err(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        message.and_then(advice).map_or_else(|| panic::resume_unwind(payload), String::from)
    })
}
