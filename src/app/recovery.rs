//! Keeps unsaved work in a file of its own, and finds the work of editors that ended without saving.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use serde::{Deserialize, Serialize};

use crate::scene::{Scene, file};

/// Edits that follow each other within this are written together.
const DELAY: Duration = Duration::from_secs(1);

/// Where the work belongs. It is a comment at the head of the file, which is so an ordinary scene.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    pub name: String,
    pub path: Option<PathBuf>,
    pub stamp: Option<String>,
}

type Work = Option<(Arc<Scene>, Origin)>;

pub struct Autosave {
    file: PathBuf,
    last: Work,
    writer: Option<(Sender<Work>, JoinHandle<()>)>,
    failure: Arc<Mutex<Option<String>>>,
    /// Held for as long as this editor runs. The system lets go of it however that ends.
    _lock: File,
}

/// The work of an editor that is no longer running.
pub struct Orphan {
    pub file: PathBuf,
    pub origin: Origin,
    pub age: Duration,
}

impl Autosave {
    pub fn start(folder: &Path) -> std::io::Result<Self> {
        fs::create_dir_all(folder)?;
        let (lock, path) = tempfile::Builder::new().prefix("work-").suffix(".lock").tempfile_in(folder)?.keep()?;
        lock.lock()?;
        let ((sender, receiver), file, failure) = (channel(), path.with_extension("ron"), Arc::new(Mutex::new(None)));
        let (own, told) = (file.clone(), failure.clone());
        let writer = std::thread::spawn(move || write(&receiver, &own, &told));
        Ok(Self { file, last: None, writer: Some((sender, writer)), failure, _lock: lock })
    }

    /// With `None` there is nothing to lose. Tells why the last could not be written.
    pub fn keep(&mut self, work: Work) -> Option<String> {
        let same = |work: &Work| work.as_ref().map(|(scene, origin)| (Arc::as_ptr(scene), origin.clone()));
        if same(&work) != same(&self.last) {
            self.last.clone_from(&work);
            self.writer.iter().for_each(|(sender, _)| _ = sender.send(work.clone()));
        }
        self.failure.lock().ok()?.take()
    }

    /// The newest. Looking for it also clears away the locks of editors that have ended.
    pub fn orphan(&self) -> Option<Orphan> {
        let all = fs::read_dir(self.file.parent()?).ok()?.flatten().map(|entry| entry.path());
        let has_ended =
            |path: &PathBuf| File::open(path.with_extension("lock")).map_or(true, |own| own.try_lock().is_ok());
        let orphan = |file: PathBuf| {
            if file.extension()? == "lock" {
                let _ = fs::remove_file(&file);
                return None;
            }
            let (written, text) = (fs::metadata(&file).ok()?.modified().ok()?, fs::read_to_string(&file).ok()?);
            let origin = ron::from_str(text.lines().next()?.strip_prefix("//")?).ok()?;
            Some(Orphan { file, origin, age: SystemTime::now().duration_since(written).unwrap_or_default() })
        };
        all.filter(has_ended).filter_map(orphan).min_by_key(|own| own.age)
    }

    /// Its file becomes this editor's, so that the work is never without one.
    pub fn adopt(&self, orphan: &Orphan) {
        let _ = fs::rename(&orphan.file, &self.file);
    }
}

fn write(receiver: &Receiver<Work>, path: &Path, failure: &Mutex<Option<String>>) {
    while let Ok(mut work) = receiver.recv() {
        let due = Instant::now() + DELAY;
        while let Some(newer) =
            work.as_ref().and_then(|_| receiver.recv_timeout(due.saturating_duration_since(Instant::now())).ok())
        {
            work = newer;
        }
        let Some((scene, origin)) = work else {
            let _ = fs::remove_file(path);
            continue;
        };
        let text =
            file::to_text(&scene).map(|text| format!("//{}\n{text}", ron::to_string(&origin).unwrap_or("()".into())));
        let outcome = text
            .map_err(|error| file::FileError::new(path, error))
            .and_then(|text| file::write_atomically(path, text.as_bytes()));
        let _ = failure.lock().map(|mut told| *told = outcome.err().map(|error| error.to_string()));
    }
}

/// What is still waiting is written first, also when a panic ends the editor.
impl Drop for Autosave {
    fn drop(&mut self) {
        if let Some((sender, writer)) = self.writer.take() {
            drop(sender);
            let _ = writer.join();
        }
    }
}
