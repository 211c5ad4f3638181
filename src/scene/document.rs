use std::sync::Arc;

use super::{Catalog, Edit, Fault, Scene, validate};

const MOST_STEPS: usize = 1000;

struct Step {
    name: String,
    scene: Arc<Scene>,
}

/// An open scene with its history. Every change passes through [`Self::preview`], so the scene is always sound.
pub struct Document {
    pub catalog: Arc<Catalog>,
    scene: Arc<Scene>,
    /// The scene before the gesture that is under way.
    settled: Arc<Scene>,
    /// `None` if its file holds none of its states.
    saved: Option<Arc<Scene>>,
    done: Vec<Step>,
    undone: Vec<Step>,
}

impl Document {
    pub fn new(scene: Scene, catalog: Arc<Catalog>) -> Self {
        let scene = Arc::new(scene);
        Self {
            catalog,
            settled: scene.clone(),
            saved: Some(scene.clone()),
            scene,
            done: Vec::new(),
            undone: Vec::new(),
        }
    }

    pub fn scene(&self) -> &Arc<Scene> {
        &self.scene
    }

    /// The scene that previews are made from.
    pub fn settled(&self) -> &Arc<Scene> {
        &self.settled
    }

    /// Makes `edit` as one step of history, or refuses it and changes nothing.
    pub fn apply(&mut self, name: &str, edit: Edit) -> Result<(), Fault> {
        self.preview(edit)?;
        self.commit(name);
        Ok(())
    }

    /// Shows `edit` in place of the previous preview, without a step of history.
    pub fn preview(&mut self, edit: Edit) -> Result<(), Fault> {
        let mut scene = Scene::clone(&self.settled);
        edit.apply(&mut scene);
        // The units shown must not change under the user because a wall came to lie off the inch.
        if scene.display.is_none() && scene.system() != self.settled.system() {
            scene.display = Some(self.settled.system());
        }
        if scene != *self.scene {
            validate::check(&scene, &self.catalog, Some(&self.settled))?;
            self.scene = Arc::new(scene);
        }
        Ok(())
    }

    /// Keeps the preview as one step.
    pub fn commit(&mut self, name: &str) {
        if self.scene != self.settled {
            self.done.push(Step { name: name.into(), scene: self.settled.clone() });
            self.done.drain(..self.done.len().saturating_sub(MOST_STEPS));
            self.undone.clear();
        }
        self.settled = self.scene.clone();
    }

    pub fn abandon(&mut self) {
        self.scene = self.settled.clone();
    }

    pub fn undo_name(&self) -> Option<&str> {
        self.done.last().map(|step| step.name.as_str())
    }

    pub fn redo_name(&self) -> Option<&str> {
        self.undone.last().map(|step| step.name.as_str())
    }

    pub fn undo(&mut self) {
        if let Some(step) = self.done.pop() {
            let back = self.step_to(step);
            self.undone.push(back);
        }
    }

    pub fn redo(&mut self) {
        if let Some(step) = self.undone.pop() {
            let back = self.step_to(step);
            self.done.push(back);
        }
    }

    fn step_to(&mut self, step: Step) -> Step {
        self.scene = step.scene.clone();
        Step { name: step.name, scene: std::mem::replace(&mut self.settled, step.scene) }
    }

    pub fn is_saved(&self) -> bool {
        self.saved.as_ref().is_some_and(|saved| Arc::ptr_eq(&self.settled, saved) || self.settled == *saved)
    }

    pub fn mark_saved(&mut self) {
        self.saved = Some(self.settled.clone());
    }

    pub fn mark_unsaved(&mut self) {
        self.saved = None;
    }
}
