//! What the editor keeps in the user's own folders: preferences, and unsaved work.

use std::path::Path;

use super::editor::Editor;
use super::files::Dialog;
use super::preferences::Preferences;
use super::recovery::{Autosave, Origin, Orphan};
use super::session::Notice;
use crate::scene::file;

impl Editor {
    pub fn settle_in(&mut self, settings: &Path, data: &Path) {
        let path = settings.join("preferences.ron");
        self.preferences = Preferences::read(&path);
        self.remembered = Some((path, self.preferences.clone()));
        self.path.iter().for_each(|path| self.preferences.remember(path));
        let folder = data.join("recovery");
        match Autosave::start(&folder) {
            Ok(autosave) => self.autosave = Some(autosave),
            Err(error) => {
                self.session.notice = Some(Notice::Refused(format!("Autosave is off. {}: {error}", folder.display())))
            }
        }
        self.offer_recovery();
    }

    pub fn offer_recovery(&mut self) {
        self.dialog = self.autosave.as_ref().and_then(Autosave::orphan).map(Dialog::Recover);
    }

    pub fn recover(&mut self, orphan: &Orphan) {
        let Origin { path, stamp, .. } = orphan.origin.clone();
        if self.replace_scene(file::open(&orphan.file, &self.session.document.catalog), path) {
            self.session.document.mark_unsaved();
            self.stamp = stamp;
            self.autosave.iter().for_each(|own| own.adopt(orphan));
        }
    }

    /// Called at the end of each frame. Preferences wait until nothing is being dragged.
    pub fn keep_house(&mut self, is_dragging: bool) {
        let origin = Origin { name: self.name(), path: self.path.clone(), stamp: self.stamp.clone() };
        let document = &self.session.document;
        let work = (!document.is_saved() && !self.has_quit).then(|| (document.settled().clone(), origin));
        if let Some(failure) = self.autosave.as_mut().and_then(|own| own.keep(work)) {
            self.session.notice = Some(Notice::Refused(format!("Autosave failed, so save your work. {failure}")));
        }
        self.autosave.take_if(|_| self.has_quit);
        if let Some((path, known)) = self.remembered.as_mut().filter(|own| !is_dragging && own.1 != self.preferences) {
            known.clone_from(&self.preferences);
            known.write(path);
        }
    }
}
