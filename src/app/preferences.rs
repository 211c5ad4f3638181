//! What the editor remembers from one run to the next, whatever the scene.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::mesh::Quality;
use crate::scene::{choice, file};

const MOST_RECENT: usize = 8;

choice!(Theme { Light: "light", Dark: "dark" });

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub theme: Theme,
    /// Until it is chosen, it follows the graphics adapter.
    pub quality: Option<Quality>,
    /// Scrolling pans, as suits a trackpad. Otherwise it zooms.
    pub scroll_pans: bool,
    /// The share of its room that each pane has been dragged to, in ten-thousandths.
    pub panes: BTreeMap<String, u16>,
    /// The newest first.
    pub recent: Vec<PathBuf>,
}

impl Preferences {
    /// A file that is missing or damaged gives the usual ones.
    pub fn read(path: &Path) -> Self {
        let bytes = file::read(path, 1 << 20, "preferences").unwrap_or_default();
        ron::from_str(&crate::words::decode(&bytes)).unwrap_or_default()
    }

    /// Failing to is not worth a message.
    pub fn write(&self, path: &Path) {
        let _ = std::fs::create_dir_all(path.with_file_name(""));
        let _ = ron::ser::to_string_pretty(self, Default::default())
            .map(|text| file::write_atomically(path, text.as_bytes()));
    }

    pub fn remember(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or(path.into());
        self.recent.retain(|known| *known != path);
        // A name that is not text cannot be written down.
        self.recent.splice(..0, path.to_str().map(PathBuf::from));
        self.recent.truncate(MOST_RECENT);
    }
}
