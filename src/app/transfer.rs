//! Imports and exports, which run beside the window and can be cancelled.

use std::path::PathBuf;
use std::sync::Arc;
use std::thread::JoinHandle;

use super::editor::Editor;
use super::files::{Dialog, Export};
use super::selection::Selection;
use super::session::Notice;
use super::underlay::Backdrop;
use crate::exchange::Progress;
use crate::exchange::dxf::{Plan, Tracing};
use crate::exchange::export;
use crate::exchange::import::{self, Mapping, Opened, Report, Source};
use crate::scene::{Edit, Scene};

pub struct Transfer {
    pub title: String,
    pub progress: Arc<Progress>,
    work: JoinHandle<Result<Outcome, String>>,
}

enum Outcome {
    Written(PathBuf),
    Read(Box<Choices>),
    Traced(Backdrop),
    Built { scene: Box<Scene>, report: Report, is_added: bool },
}

/// A file that has been read, and what the user wants made of it.
pub struct Choices {
    pub source: Result<Source, String>,
    pub plan: Option<(Plan, Tracing)>,
    pub mapping: Mapping,
    /// It goes into the open scene, and does not take its place.
    pub is_added: bool,
}

impl Editor {
    fn transfer(&mut self, title: String, work: impl FnOnce(&Progress) -> Result<Outcome, String> + Send + 'static) {
        let progress = Arc::new(Progress::default());
        let shared = progress.clone();
        self.dialog =
            Some(Dialog::Transfer(Transfer { title, progress, work: std::thread::spawn(move || work(&shared)) }));
    }

    pub fn export(&mut self, path: PathBuf, Export { ending, options, is_of_some }: Export) {
        let (job, walls) = (self.session.job(), self.walls_in_hand());
        self.transfer(format!("Writing {}", path.display()), move |progress| {
            let is_of_some = is_of_some && export::DRAWINGS.contains(&ending) && !walls.is_empty();
            let job = if is_of_some { job.of_walls(&walls) } else { job };
            export::save(&job, options, &path, progress)
                .map_err(|error| error.to_string())
                .map(|()| Outcome::Written(path))
        });
    }

    pub fn save_picture(&mut self, path: PathBuf) {
        let (shown, view) = (self.shown(), self.picture_view());
        self.transfer(format!("Drawing {}", path.display()), move |progress| {
            super::viewport::picture::save(shown, view, &path, progress).map(|_| Outcome::Written(path))
        });
    }

    pub fn read(&mut self, path: PathBuf) {
        let scene = self.session.scene().clone();
        self.transfer(format!("Reading {}", path.display()), move |progress| {
            let (source, plan) = match import::open(&path, progress).map_err(|error| error.to_string())? {
                Opened::Model(source) => (Ok(*source), None),
                Opened::Plan(plan) => {
                    let tracing = plan.guess(None, None);
                    (plan.walls(&tracing), Some((plan, tracing)))
                }
            };
            let ids: std::collections::BTreeSet<_> = scene
                .walls
                .iter()
                .map(|wall| wall.source_guid.clone().unwrap_or_else(|| wall.global_id(&scene.name)))
                .collect();
            let is_added = source.iter().flat_map(|own| &own.walls).any(|wall| ids.contains(&wall.guid));
            Ok(Outcome::Read(Choices { source, plan, mapping: Mapping::new(), is_added }.into()))
        });
    }

    pub fn import(&mut self, Choices { source, mut mapping, is_added, .. }: Choices) {
        let job = self.session.job();
        self.transfer("Making the walls".into(), move |progress| {
            let source = source?;
            mapping.retain(|kind, _| source.kinds().contains_key(kind.as_str()));
            source
                .build(&mapping, is_added.then_some(&*job.scene), &job.catalog, progress)
                .map(|(scene, report)| Outcome::Built { scene: scene.into(), report, is_added })
        });
    }

    pub fn trace(&mut self, path: PathBuf) {
        self.transfer(format!("Reading {}", path.display()), move |progress| {
            Backdrop::read(&path, progress).map(Outcome::Traced).map_err(|error| error.to_string())
        });
    }

    fn lay_under(&mut self, backdrop: Backdrop) {
        let (own, corners) = (backdrop.usual.clone(), backdrop.corners(&backdrop.usual));
        self.session.backdrop = Some((own.file.clone(), Ok(Arc::new(backdrop))));
        self.session.apply("Add underlay", Edit::SetUnderlay(Some(own.clone())));
        self.tools.choose(super::tools::Tool::Underlay, &mut self.session);
        self.panes.fit(&corners.map(|at| at.extend(0.0)), false);
        self.session.notice = Some(Notice::Done(format!(
            "It is {} wide. If that is wrong, click two points in the plan and type their true distance.",
            self.session.system().show_run(own.width.metres())
        )));
    }

    /// Takes the outcome, once there is one. An import is one step, which can be undone.
    pub fn poll_transfer(&mut self) {
        let is_finished = |dialog: &mut Dialog| matches!(dialog, Dialog::Transfer(own) if own.work.is_finished());
        let Some(Dialog::Transfer(own)) = self.dialog.take_if(is_finished) else { return };
        match own
            .work
            .join()
            .unwrap_or_else(|_| Err("Wythe met a fault of its own. The open scene is as it was.".into()))
        {
            Ok(Outcome::Written(path)) => self.session.notice = Some(Notice::Done(format!("Wrote {}", path.display()))),
            Ok(Outcome::Read(choices)) => self.dialog = Some(Dialog::Import(choices)),
            Ok(Outcome::Traced(backdrop)) => self.lay_under(backdrop),
            Ok(Outcome::Built { scene, report, is_added }) => {
                if self.session.apply("Import", Edit::SetScene(scene)) {
                    // Saving must not put another building in the old one's file.
                    self.path.take_if(|_| !is_added);
                    self.tools.choose(super::tools::Tool::Select, &mut self.session);
                    self.session.select(Selection::Scene);
                    self.session.level =
                        self.session.scene().walls.iter().map(|wall| wall.base).min().unwrap_or_default();
                    self.zoom_to(&Selection::Scene);
                    self.dialog = Some(Dialog::Message { title: "Imported", message: report.to_string() });
                }
            }
            Err(message) => self.dialog = Some(Dialog::Message { title: "That did not work", message }),
        }
    }
}

/// However its dialog is closed, the work stops.
pub fn abandon(dialog: Option<Dialog>) {
    if let Some(Dialog::Transfer(own)) = dialog {
        own.progress.cancel();
    }
}
