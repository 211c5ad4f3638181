use std::path::PathBuf;

use bevy::prelude::Resource;
use glam::UVec2;

use super::answers::Answers;
use super::camera::Orbit;
use super::files::Dialog;
use super::inside::{Facing, Inside, SectionPlane};
use super::library::Library;
use super::panels::Panes;
use super::preferences::Preferences;
use super::recovery::Autosave;
use super::selection::Selection;
use super::session::{Notice, Session};
use super::studio::Studio;
use super::tools::Toolbox;
use super::view::View;
use super::world::Shown;
use crate::layout::Colouring;
use crate::mesh::{Look, Quality, Style, Sun};
use crate::scene::{Document, WallId};

/// Everything that the window shows and remembers.
#[derive(Resource)]
pub struct Editor {
    pub session: Session,
    pub tools: Toolbox,
    pub panes: Panes,
    pub answers: Answers,
    pub camera: Orbit,
    pub inside: Inside,
    /// The size of the 3D view.
    pub pixels: UVec2,
    pub style: Style,
    pub sun: Sun,
    /// Of a picture that is saved.
    pub picture_size: UVec2,
    pub preferences: Preferences,
    /// The graphics adapter is the processor itself.
    pub draws_slowly: bool,
    /// While it is open, it takes the place of the panes.
    pub studio: Option<Studio>,
    /// The studio as it was left, with any bond that is half written.
    closed_studio: Option<Studio>,
    /// The unit browser. It is kept when it is closed, with any unit that is half written.
    pub library: Option<Library>,
    pub is_browsing: bool,
    pub path: Option<PathBuf>,
    /// Of that file, as it was last read or written.
    pub stamp: Option<String>,
    pub autosave: Option<Autosave>,
    /// The file of the preferences, and what is in it.
    pub remembered: Option<(PathBuf, Preferences)>,
    /// The start screen takes the place of the panes.
    pub is_starting: bool,
    pub dialog: Option<Dialog>,
    pub has_quit: bool,
}

impl Editor {
    pub fn new(document: Document, path: Option<PathBuf>) -> Self {
        let session = Session::new(document);
        Self {
            tools: Toolbox::new(&session),
            panes: Panes::default(),
            answers: Answers::default(),
            camera: Orbit::default(),
            inside: Inside::default(),
            pixels: UVec2::splat(64),
            style: Style::default(),
            sun: Sun::default(),
            picture_size: UVec2::new(1600, 1000),
            preferences: Preferences::default(),
            draws_slowly: false,
            studio: None,
            closed_studio: None,
            library: None,
            is_browsing: false,
            dialog: None,
            has_quit: false,
            stamp: path.as_deref().and_then(crate::scene::file::stamp),
            autosave: None,
            remembered: None,
            is_starting: false,
            session,
            path,
        }
    }

    /// What the scene is called: by its file, or else by its name.
    pub fn name(&self) -> String {
        let file = self.path.as_ref().and_then(|path| path.file_name()).map(|name| name.to_string_lossy().into_owned());
        let name = Some(self.session.scene().name.clone()).filter(|name| !name.is_empty());
        file.or(name).unwrap_or("Untitled".into()).replace(char::is_control, " ")
    }

    pub fn title(&self) -> String {
        format!("{}{} - Wythe", self.name(), if self.session.document.is_saved() { "" } else { "*" })
    }

    pub fn view(&self) -> View {
        let quality = self.preferences.quality.unwrap_or(if self.draws_slowly { Quality::Low } else { Quality::High });
        let view = View { camera: self.camera, pixels: self.pixels, style: self.style, quality, sun: self.sun };
        self.studio.as_ref().map_or(view, |studio| View { camera: studio.camera, style: Style::Shaded, ..view })
    }

    /// That of a picture that is saved. Unless the user has taken the camera, the building fills it.
    pub fn picture_view(&self) -> View {
        let mut view = View { pixels: self.picture_size, quality: Quality::High, ..self.view() };
        if !self.panes.steered {
            let extent = self.inside.mock_up.clone().unwrap_or_default().extent(&self.session.layout);
            view.camera.frame(&extent, f64::from(view.pixels.x) / f64::from(view.pixels.y));
        }
        view
    }

    pub fn shown(&self) -> Shown {
        match &self.studio {
            Some(studio) => Shown {
                layout: studio.layout.clone(),
                look: Look { colouring: Colouring::Kind, ..Look::default() },
                ..Shown::default()
            },
            None => Shown {
                layout: self.session.layout.clone(),
                look: self.inside.look(&self.session.layout),
                mock_up: self.inside.isolated(&self.session.layout),
                staging: self.answers.staging.clone(),
                folder: self.path.as_ref().map(|path| path.with_file_name("")).unwrap_or_default(),
            },
        }
    }

    /// Whether the panes are shown, and not the start screen, the studio or the unit browser.
    pub fn is_modelling(&self) -> bool {
        self.studio.is_none() && !self.is_browsing && !self.is_starting
    }

    pub fn open_library(&mut self) -> Option<&mut Library> {
        self.close_studio();
        let library = self.library.take().map_or_else(|| Library::new(&self.session), Ok);
        let refuse = |error: crate::mud::MudError| self.session.notice = Some(Notice::Refused(error.to_string()));
        let library = self.library.insert(library.map_err(refuse).ok()?);
        library.refresh(self.session.scene());
        library.reload();
        let facing = self.session.elevated_wall().map(|wall| wall.section.facing_work().unit.record.clone());
        library.selected = library.selected.take().or(facing);
        (self.is_browsing, library.is_fresh) = (true, true);
        Some(library)
    }

    pub fn open_studio(&mut self) {
        self.is_browsing = false;
        self.studio = self.closed_studio.take().or_else(|| Studio::new(&self.session));
    }

    /// Tells whether it was open.
    pub fn close_studio(&mut self) -> bool {
        self.studio.take().map(|studio| self.closed_studio = Some(studio)).is_some()
    }

    /// Starts a section plane on the wall that is shown in elevation.
    pub fn cut_section(&mut self, facing: Facing) {
        let Self { session, camera, .. } = self;
        let plane = |wall: std::sync::Arc<_>| {
            SectionPlane::new(&wall, &session.selection, &session.layout, facing, camera.eye())
        };
        self.inside.section = session.elevated_wall().map(plane);
    }

    /// Shows the selection alone, or everything again.
    pub fn toggle_mock_up(&mut self) {
        let regions = self.session.selection.regions(&self.session.layout);
        let own = regions.first().map(|(wall, region)| match &self.session.selection {
            several @ Selection::Several(_) => several.clone(),
            _ => Selection::Region(wall.wall.id, region.key.clone()),
        });
        self.inside.mock_up = own.filter(|_| self.inside.mock_up.is_none());
        self.zoom_to(&self.inside.mock_up.clone().unwrap_or_default());
    }

    /// Those of the mock-up, or else of the selection.
    pub fn walls_in_hand(&self) -> Vec<WallId> {
        let subject = self.inside.mock_up.as_ref().unwrap_or(&self.session.selection);
        subject.panels(&self.session.layout).iter().map(|own| own.0.wall.id).collect()
    }

    pub fn aspect(&self) -> f64 {
        f64::from(self.pixels.x) / f64::from(self.pixels.y)
    }

    /// Brings `selection` into view in every pane.
    pub fn zoom_to(&mut self, selection: &Selection) {
        self.zoom_around(&selection.extent(&self.session.layout), *selection != Selection::Scene);
    }

    pub fn zoom_around(&mut self, points: &[glam::DVec3], is_a_part: bool) {
        self.camera.frame(points, self.aspect());
        self.panes.fit(points, is_a_part);
    }
}
