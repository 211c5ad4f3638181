use std::sync::Arc;

use super::selection::Selection;
use super::underlay::Backdrop;
use crate::analysis::Job;
use crate::layout::{Layout, WallLayout};
use crate::measure::{Length, System};
use crate::scene::{Document, Edit, Lod, RegionKey, Scene, Underlay, View, WallId};

/// A plan shows the walls that stand at its level, and those that start a little above it.
const PLAN_CUT: Length = Length::millimetres(1200);

/// A word to the user in the status line.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    Done(String),
    Refused(String),
}

/// The open document, with its layout and selection kept in step.
pub struct Session {
    pub document: Document,
    pub layout: Arc<Layout>,
    laid: Arc<Scene>,
    pub selection: Selection,
    /// The wall in the elevation pane: the one last selected.
    pub elevated: Option<WallId>,
    /// The height that the plan shows and new walls stand on.
    pub level: Length,
    /// The view that colours the walls, if one does.
    pub view: Option<View>,
    /// The underlay's file, and what is in it or why that cannot be read.
    pub backdrop: Option<(String, Result<Arc<Backdrop>, String>)>,
    pub notice: Option<Notice>,
}

impl Session {
    pub fn new(document: Document) -> Self {
        let laid = document.scene().clone();
        let mut session = Self {
            backdrop: None,
            layout: Arc::new(Layout::new(&laid, &document.catalog)),
            elevated: laid.walls.first().map(|wall| wall.id),
            level: laid.walls.iter().map(|wall| wall.base).min().unwrap_or_default(),
            selection: Selection::Scene,
            view: None,
            notice: None,
            document,
            laid,
        };
        session.read_underlay();
        session
    }

    fn read_underlay(&mut self) {
        let Some(file) = self
            .laid
            .underlay
            .as_ref()
            .map(|own| &own.file)
            .filter(|file| self.backdrop.as_ref().is_none_or(|own| own.0 != **file))
        else {
            return;
        };
        let backdrop =
            Backdrop::read(file.as_ref(), &Default::default()).map(Arc::new).map_err(|error| error.to_string());
        self.notice =
            backdrop.as_ref().err().map(|cause| Notice::Refused(format!("The underlay is not shown. {cause}")));
        self.backdrop = Some((file.clone(), backdrop));
    }

    pub fn underlay(&self) -> Option<(&Underlay, &Arc<Backdrop>)> {
        self.laid.underlay.as_ref().zip(self.backdrop.as_ref().and_then(|own| own.1.as_ref().ok()))
    }

    pub fn scene(&self) -> &Arc<Scene> {
        self.document.scene()
    }

    pub fn job(&self) -> Job {
        Job::new(self.laid.clone(), self.layout.clone(), self.document.catalog.clone())
    }

    pub fn system(&self) -> System {
        self.scene().system()
    }

    pub fn show(&self, length: Length) -> String {
        self.system().show(length)
    }

    pub fn select(&mut self, selection: Selection) {
        self.selection = selection;
        if let Some(wall) = self.selection.wall().and_then(|wall| self.layout.wall(wall)) {
            self.elevated = Some(wall.wall.id);
            self.level = if self.is_in_plan(wall) { self.level } else { wall.wall.base };
        }
    }

    pub fn elevated_wall(&self) -> Option<Arc<WallLayout>> {
        self.elevated.and_then(|wall| self.layout.wall(wall)).or(self.layout.walls.first()).cloned()
    }

    pub fn is_in_plan(&self, wall: &WallLayout) -> bool {
        wall.wall.base < self.level + PLAN_CUT && wall.wall.base + wall.module.face.up.to > self.level
    }

    /// The height over a wall's base at which the plan cuts it.
    pub fn plan_cut(&self, wall: &WallLayout) -> Length {
        let lowest_top = wall.wall.heights_over(wall.module.face.along).from;
        (self.level + PLAN_CUT - wall.wall.base).min(lowest_top - Length::inches(1)).max(Length::inches(1))
    }

    /// Makes an edit as one step. Tells whether it was taken.
    pub fn apply(&mut self, name: &str, edit: Edit) -> bool {
        let outcome = self.document.apply(name, edit);
        self.settle(outcome)
    }

    pub fn preview(&mut self, edit: Edit) -> bool {
        let outcome = self.document.preview(edit);
        self.settle(outcome)
    }

    /// Whether an edit could be made. If not, the status line says why.
    pub fn would_take(&mut self, edit: Edit) -> bool {
        let outcome = self.document.preview(edit);
        self.document.abandon();
        self.settle(outcome)
    }

    fn settle(&mut self, outcome: Result<(), crate::scene::Fault>) -> bool {
        self.notice = outcome.err().map(|fault| Notice::Refused(format!("Not changed, because of {fault}")));
        self.relay();
        self.notice.is_none()
    }

    /// Changes the document in some other way than by an edit.
    pub fn with_document(&mut self, change: impl FnOnce(&mut Document)) {
        change(&mut self.document);
        self.relay();
    }

    fn relay(&mut self) {
        if !Arc::ptr_eq(&self.laid, self.document.scene()) {
            self.laid = self.document.scene().clone();
            self.layout = Arc::new(self.layout.updated(&self.laid, &self.document.catalog));
            self.selection = std::mem::take(&mut self.selection).surviving(&self.layout);
            self.elevated = self.elevated.filter(|&wall| self.layout.wall(wall).is_some()).or(self.selection.wall());
            self.read_underlay();
        }
    }

    /// The LOD that the selection is drawn at.
    pub fn selected_lod(&self) -> Lod {
        self.selection.regions(&self.layout).first().map_or(self.scene().lod, |(_, region)| region.lod)
    }

    /// Gives the selection its own LOD, or with `None` makes it follow the region around it.
    pub fn set_selected_lod(&mut self, lod: Option<Lod>) {
        let regions = self.selection.regions(&self.layout);
        let edits = regions.iter().map(|(wall, region)| Edit::SetRegionLod {
            wall: wall.wall.id,
            region: region.key.clone(),
            lod,
        });
        let edit = if self.selection == Selection::Scene {
            Edit::SetSceneLod(lod.unwrap_or_default())
        } else {
            Edit::All(edits.collect())
        };
        self.apply("Set LOD", edit);
    }

    /// The edit that removes the selection, if it is something that can be removed.
    pub fn deletion(&self) -> Option<(&'static str, Edit)> {
        self.deletion_of(&self.selection)
    }

    fn deletion_of(&self, selection: &Selection) -> Option<(&'static str, Edit)> {
        match selection {
            Selection::Several(all) => {
                let edits: Vec<Edit> = all.iter().filter_map(|own| Some(self.deletion_of(own)?.1)).collect();
                (!edits.is_empty()).then_some(("Delete the selection", Edit::All(edits)))
            }
            Selection::Region(wall, RegionKey::Wall) => Some(("Delete wall", Edit::RemoveWall(*wall))),
            Selection::Region(wall, RegionKey::Feature(name)) => {
                Some(("Delete feature", Edit::RemoveFeature { wall: *wall, name: name.clone() }))
            }
            Selection::Element(name) => Some(("Delete slab, column or beam", Edit::RemoveElement(name.clone()))),
            Selection::Service(name) => Some(("Delete pipe or duct", Edit::RemoveService(name.clone()))),
            Selection::Area { wall, view, name, .. } => {
                let wall = self.scene().wall(*wall)?;
                let index = wall.zones.iter().position(|zone| zone.view == *view && zone.name == *name)?;
                Some(("Delete zone", Edit::of_wall(wall, |own| _ = own.zones.remove(index))))
            }
            _ => None,
        }
    }
}
