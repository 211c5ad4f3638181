//! Walls, smart grids, features and regions as entities. They mirror the layout, and are touched only where it changed.

mod meshing;
mod mirror;
mod sight;
mod staging;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use super::view::View;
use crate::layout::{Layout, Obstacle, SmartGrid, WallLayout};
use crate::measure::Rect;
use crate::mesh::{Look, Scope, Sight};
use crate::scene::{Feature, Lod, RegionKey, Service, WallId};
pub use meshing::{Meshed, Meshing};
pub use staging::Staging;

/// What the entities are to mirror.
#[derive(Resource, Clone, Default)]
pub struct Shown {
    pub layout: Arc<Layout>,
    pub look: Look,
    /// If there are any, only these regions are drawn.
    pub mock_up: Vec<(WallId, RegionKey)>,
    pub staging: Arc<Staging>,
    /// That of the scene's file.
    pub folder: PathBuf,
}

impl PartialEq for Shown {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.layout, &other.layout)
            && (Arc::ptr_eq(&self.staging, &other.staging) || self.staging == other.staging)
            && (&self.look, &self.mock_up, &self.folder) == (&other.look, &other.mock_up, &other.folder)
    }
}

/// Its children are its grids, its features and its outermost region.
#[derive(Component)]
#[require(Distant)]
pub struct MasonryWall(Arc<WallLayout>);

/// While a wall is so far off that it is drawn whole and its regions are not: how much of it stands, and its look.
#[derive(Component, Default)]
struct Distant(Option<(Vec<Rect>, Look)>);

#[derive(Component, PartialEq)]
pub struct WallGrid(SmartGrid);

#[derive(Component, PartialEq)]
pub struct WallFeature(Feature);

/// Its children are the regions nested in it.
#[derive(Component)]
#[require(RegionSight)]
pub struct WallRegion(RegionKey);

/// The tiles of a region that is drawn, and how well each is seen.
#[derive(Component, Default, PartialEq)]
struct RegionSight(Vec<(Rect, Sight)>);

#[derive(Component, Clone, Copy, PartialEq)]
pub struct RegionLod(Lod);

/// The part of a wall that a region draws itself.
#[derive(Component, PartialEq)]
struct RegionContent {
    scope: Scope,
    fingerprint: u64,
    /// `None` while it is out of sight.
    look: Option<Look>,
}

/// The slabs, columns, beams and services, all in one mesh.
#[derive(Component, PartialEq)]
struct Surroundings(Vec<Obstacle>, Vec<Service>, Look);

#[derive(Component)]
#[relationship(relationship_target = Describes)]
struct DescribedBy(Entity);

#[derive(Component)]
#[relationship_target(relationship = DescribedBy)]
struct Describes(Vec<Entity>);

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mirroring;

pub fn plugin(app: &mut App) {
    // While meshes are on their way, changes wait and are then taken together.
    let changes = (mirror::mirror, mirror::surroundings, sight::follow, meshing::start).chain();
    let systems = (changes.run_if(|meshing: Res<Meshing>| !meshing.is_busy()), meshing::finish).chain();
    app.init_resource::<Shown>().init_resource::<View>().init_resource::<Meshing>();
    app.add_systems(Last, systems.in_set(Mirroring));
}
