//! What the benchmarks time. It is no part of the library's promise, and may change in any release.

use std::sync::Arc;

use glam::{DVec3, UVec2};
use rayon::prelude::*;

use super::camera::Orbit;
use super::selection::Selection;
use super::session::Session;
use super::view::View;
use super::viewport::picture::Easel;
use super::world::Shown;
use crate::layout::Layout;
use crate::measure::Length;
use crate::mesh::{self, Look, Quality, Scope, Sight};
use crate::scene::{Catalog, Document, Edit, Feature, file};

/// A scene that is open as in the editor, with a 3D view of 1280 by 720 pixels at the lowest quality.
pub struct Probe {
    session: Session,
    easel: Easel,
    view: View,
}

impl Probe {
    /// The camera takes in the whole scene.
    pub fn open(text: &str) -> Result<Self, String> {
        let catalog = Catalog::new(None).map_err(|error| error.to_string())?;
        let scene = file::parse(text, "scene", &catalog).map_err(|error| error.to_string())?;
        let session = Session::new(Document::new(scene, catalog));
        let mut view = View { pixels: UVec2::new(1280, 720), quality: Quality::Low, ..View::default() };
        view.camera.frame(&Selection::Scene.extent(&session.layout), 1280.0 / 720.0);
        let easel = Easel::new(Shown { layout: session.layout.clone(), ..Shown::default() }, view)?;
        Ok(Self { session, easel, view })
    }

    /// Lays the scene afresh and meshes all of it as if it were at arm's length. Tells how many triangles that makes.
    pub fn lay_and_mesh(&self) -> usize {
        let layout = Layout::new(self.session.scene(), &self.session.document.catalog);
        let regions = layout.walls.par_iter().flat_map(|wall| wall.regions.par_iter().map(move |own| (wall, own)));
        let meshes = regions.flat_map_iter(|(wall, region)| {
            let tiles: Vec<_> = mesh::tiles(wall, &region.area).into_iter().map(|tile| (tile, Sight::Relief)).collect();
            mesh::region(wall, &Scope::of(wall, region), region.lod, &Look::default(), &tiles)
        });
        let all: Vec<_> = meshes.collect();
        all.iter().map(|own| own.solid.indices.len() / 3 + own.instances.iter().map(Vec::len).sum::<usize>() * 10).sum()
    }

    /// In metres.
    pub fn look_at(&mut self, target: [f64; 3], distance: f64) {
        self.view.camera = Orbit { target: DVec3::from(target) * 1e3, distance: distance * 1e3, ..Orbit::default() };
    }

    /// Turns the camera by a degree, and waits for the meshes and the picture that follow.
    pub fn orbit(&mut self) -> Result<(), String> {
        self.view.camera.bearing -= 1f64.to_radians();
        self.easel.app.insert_resource(self.view);
        self.easel.mesh();
        self.easel.draw().map(drop)
    }

    /// Moves the first opening of a wall, and waits until the graphics adapter has the new meshes.
    pub fn move_opening(&mut self, wall: usize, inches: i64) -> Result<(), String> {
        let before = self.session.layout.clone();
        let edit = Edit::of_wall(self.session.scene().walls.get(wall).ok_or("there is no wall")?, |wall| {
            if let Some(Feature::Opening(opening)) = wall.features.first_mut() {
                opening.at += Length::inches(inches);
            }
        });
        if !self.session.apply("Move", edit) || Arc::ptr_eq(&before, &self.session.layout) {
            return Err("the opening did not move".into());
        }
        self.easel.app.insert_resource(Shown { layout: self.session.layout.clone(), ..Shown::default() });
        self.easel.mesh();
        self.easel.app.world().resource::<super::viewport::Viewport>().painter.wait()
    }
}
