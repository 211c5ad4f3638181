//! From a scene to grids, junctions, regions and courses. Everything here is a pure function of the scene.

mod aperture;
mod building;
mod course;
mod facade;
mod finding;
mod finish;
mod fit_out;
mod fittings;
mod grid;
mod hole;
mod junction;
mod laid;
mod links;
mod near;
mod noise;
mod outline;
mod panel;
mod part;
mod phase;
mod plane;
mod region;
mod reserve;
mod section;
mod shapes;
mod site;
mod slab;
mod steel;
#[cfg(test)]
pub mod tests;
mod tint;
mod wall;
mod work;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use rayon::prelude::*;

use crate::measure::{Length, System};
use crate::mud::Unit;
use crate::scene::{Catalog, Measured, Scene, Service, Wall, WallId};
pub use aperture::{drawn_curve, drawn_outline};
use building::{Job, Sectioned};
pub use finding::{Cause, Finding, Severity};
pub use grid::{GridPlace, SmartGrid};
pub use hole::HoleKind;
pub use laid::Laid;
pub use links::Links;
pub use noise::chance;
pub use outline::{Band, Block};
pub use panel::{Colouring, Piece, PieceKind, Repeat};
pub use part::{Amount, Part, PartKind, in_mm};
pub use region::{Region, RegionKind};
pub use reserve::Obstacle;
pub use section::{Fabric, Ply, Section};
pub use slab::Slab;
pub use steel::{Member, Stuff};
pub use tint::Tint;
pub use wall::WallLayout;
pub use work::Work;

/// Every wall of a scene, laid.
#[derive(Clone, Default)]
pub struct Layout {
    /// In the order of the scene.
    pub walls: Vec<Arc<WallLayout>>,
    pub context: Vec<Obstacle>,
    pub services: Vec<Service>,
    pub system: Option<System>,
    /// The scene that it was laid from, without its walls.
    pub(crate) basis: Option<Arc<Scene>>,
    /// For each wall, how many there are in its building.
    pub(crate) company: HashMap<WallId, usize>,
}

impl Layout {
    pub fn new(scene: &Scene, catalog: &Catalog) -> Self {
        Self::default().updated(scene, catalog)
    }

    /// The layout of `scene`. A building that has not changed is not laid again, and panels and walls that
    /// come out as they are in this one are shared with it.
    pub fn updated(&self, scene: &Scene, catalog: &Catalog) -> Self {
        let before: HashMap<WallId, &Arc<WallLayout>> =
            self.walls.iter().map(|layout| (layout.wall.id, layout)).collect();
        let (context, system): (Vec<_>, _) = (scene.context.iter().map(Obstacle::new).collect(), scene.system());
        let basis = Scene { walls: Vec::new(), ..scene.clone() };
        // The words of parts and findings depend on the system, and their shapes on the context.
        let is_comparable = self.system == Some(system) && self.context == context;
        let is_based_alike = is_comparable && self.basis.as_deref() == Some(&basis);
        let job = Job { scene, catalog, context: &context, system, before, is_comparable };
        let unchanged = |building: &Vec<Sectioned>| {
            let old = |(wall, _): &Sectioned| {
                let is_the_same = |old: &&&Arc<WallLayout>| Arc::ptr_eq(&old.wall, wall) || old.wall == **wall;
                job.before.get(&wall.id).filter(is_the_same).map(|&old| old.clone())
            };
            let is_whole = is_based_alike && self.company.get(&building[0].0.id) == Some(&building.len());
            is_whole.then(|| building.iter().map(old).collect::<Option<Vec<_>>>()).flatten()
        };
        let buildings = near::buildings(sectioned(scene, catalog));
        let company = buildings.iter().flat_map(|all| all.iter().map(|own| (own.0.id, all.len()))).collect();
        let (mut laid, mut changed) = (Vec::new(), Vec::new());
        for building in &buildings {
            unchanged(building).map_or_else(|| changed.push(building), |walls| laid.extend(walls));
        }
        laid.par_extend(changed.into_par_iter().flat_map_iter(|building| job.lay(building)));
        let mut laid: HashMap<_, _> = laid.into_iter().map(|layout| (layout.wall.id, layout)).collect();
        let walls = scene.walls.iter().filter_map(|wall| laid.remove(&wall.id)).collect();
        let (services, basis) = (scene.services.clone(), Some(Arc::new(basis)));
        Self { walls, context, services, system: Some(system), basis, company }
    }

    pub fn wall(&self, id: WallId) -> Option<&Arc<WallLayout>> {
        self.walls.iter().find(|layout| layout.wall.id == id)
    }

    /// The units that layers and facade regions are laid in, each once.
    pub fn stretchers(&self) -> Vec<&Arc<Unit>> {
        let mut units = Vec::new();
        for unit in self.walls.iter().flat_map(|wall| &wall.leaves).map(|leaf| &leaf.panel.plan.work.unit) {
            if !units.contains(&unit) {
                units.push(unit);
            }
        }
        units
    }

    /// One that some wall is laid in, by its exact name.
    pub fn unit(&self, name: &str) -> Option<&Arc<Unit>> {
        self.walls.iter().find_map(|wall| wall.unit(name))
    }

    /// The bottom of the lowest thing in the scene.
    pub fn lowest(&self) -> Length {
        let of_wall = |wall: &Arc<WallLayout>| {
            let under = wall.fittings.parts.iter().filter(|part| part.kind == PartKind::Foundation);
            wall.wall.base + under.map(|part| part.rect.up.from).min().unwrap_or_default()
        };
        let context = self.context.iter().map(|obstacle| obstacle.element.up().from);
        self.walls.iter().map(of_wall).chain(context).min().unwrap_or_default()
    }

    /// The gravest first, each with its wall.
    pub fn findings(&self) -> Vec<(WallId, &Finding)> {
        let mut all: Vec<_> = self
            .walls
            .iter()
            .flat_map(|layout| layout.findings.iter().map(|finding| (layout.wall.id, finding)))
            .collect();
        all.sort_by_key(|(_, finding)| finding.severity);
        all
    }
}

fn sectioned<'a>(scene: &'a Scene, catalog: &Catalog) -> Vec<Sectioned<'a>> {
    let mut sections = BTreeMap::new();
    let with_section = |wall: &'a Arc<Wall>| {
        let section = sections.entry((&wall.wall_type, wall.measured == Measured::Actual)).or_insert_with(|| {
            Section::new(scene.wall_type(&wall.wall_type)?, wall.measured, scene, catalog).map(Arc::new)
        });
        Some((wall, section.clone()?))
    };
    scene.walls.iter().filter_map(with_section).collect()
}
