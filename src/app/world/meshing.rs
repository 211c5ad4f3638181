//! Remeshes the regions whose LOD or content changed, off the main thread.

use bevy::prelude::*;
use bevy::tasks::{AsyncComputeTaskPool, Task, block_on};

use super::{MasonryWall, RegionContent, RegionLod};
use crate::mesh::{self, Meshes};

#[derive(Component)]
pub struct Meshing(Task<Meshes>);

/// A region's newest triangles, until the 3D view takes them.
#[derive(Component)]
pub struct RegionMesh(pub Meshes);

type Stale = Or<(Changed<RegionLod>, Changed<RegionContent>)>;

pub(super) fn start(
    mut commands: Commands,
    stale: Query<(Entity, &RegionLod, &RegionContent), Stale>,
    parents: Query<&ChildOf>,
    walls: Query<&MasonryWall>,
) {
    for (entity, &RegionLod(lod), content) in &stale {
        let Ok(MasonryWall(wall)) = walls.get(parents.root_ancestor(entity)) else { continue };
        let (wall, scope, look) = (wall.clone(), content.scope.clone(), content.look.clone());
        let task = AsyncComputeTaskPool::get()
            .spawn(async move { look.map(|look| mesh::region(&wall, &scope, lod, &look)).unwrap_or_default() });
        commands.entity(entity).insert(Meshing(task));
    }
}

/// All at once, so that no frame shows old and new regions together.
pub(super) fn finish(mut commands: Commands, mut tasks: Query<(Entity, &mut Meshing)>) {
    if tasks.iter().all(|(_, Meshing(task))| task.is_finished()) {
        for (entity, mut meshing) in &mut tasks {
            commands.entity(entity).remove::<Meshing>().insert(RegionMesh(block_on(&mut meshing.0)));
        }
    }
}
