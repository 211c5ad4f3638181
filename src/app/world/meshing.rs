//! Remeshes what changed in its LOD, its content or its sight, off the main thread and on every core.

use std::collections::BTreeSet;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use bevy::prelude::*;
use rayon::prelude::*;

use super::{Distant, MasonryWall, RegionContent, RegionLod, RegionSight};
use crate::mesh::{self, Meshes};

/// Meshes that come this soon are drawn in the frame that asked for them.
const PATIENCE: Duration = Duration::from_millis(10);

/// The newest meshes of a region, of a distant wall or of the surroundings.
#[derive(Component)]
pub struct Meshed(pub Vec<Meshes>);

type Finished = Vec<(Entity, Meshed)>;

#[derive(Resource, Default)]
pub struct Meshing {
    coming: Option<Mutex<Receiver<Finished>>>,
    /// The walls and surroundings whose meshes have changed or gone, until the 3D view takes them.
    pub(super) touched: BTreeSet<Entity>,
}

impl Meshing {
    pub fn is_busy(&self) -> bool {
        self.coming.is_some()
    }

    /// All at once, so that no frame shows old and new regions together.
    pub fn take_touched(&mut self) -> BTreeSet<Entity> {
        if self.is_busy() { BTreeSet::new() } else { std::mem::take(&mut self.touched) }
    }
}

type Stale = Or<(Changed<RegionLod>, Changed<RegionContent>, Changed<RegionSight>)>;
type Job = Box<dyn FnOnce() -> Vec<Meshes> + Send>;

pub(super) fn start(
    mut commands: Commands,
    stale: Query<(Entity, &RegionLod, &RegionContent, &RegionSight), Stale>,
    distant: Query<(Entity, &Distant), Changed<Distant>>,
    (parents, walls, meshed): (Query<&ChildOf>, Query<&MasonryWall>, Query<(), With<Meshed>>),
    mut meshing: ResMut<Meshing>,
) {
    let mut jobs: Vec<(Entity, Job)> = Vec::new();
    let mut ask = |entity: Entity, job: &dyn Fn(&MasonryWall) -> Option<Job>| {
        let root = parents.root_ancestor(entity);
        match walls.get(root).ok().and_then(job) {
            Some(job) => jobs.push((entity, job)),
            None if meshed.contains(entity) => _ = commands.entity(entity).remove::<Meshed>(),
            None => return,
        }
        meshing.touched.insert(root);
    };
    for (entity, &RegionLod(lod), content, RegionSight(tiles)) in &stale {
        ask(entity, &|MasonryWall(wall)| {
            let (look, wall, scope, tiles) =
                (content.look.clone()?, wall.clone(), content.scope.clone(), tiles.clone());
            Some(Box::new(move || mesh::region(&wall, &scope, lod, &look, &tiles)))
        });
    }
    for (entity, Distant(distant)) in &distant {
        ask(entity, &|MasonryWall(wall)| {
            let ((standing, look), wall) = (distant.clone()?, wall.clone());
            Some(Box::new(move || mesh::mass(&wall, &standing, &look).into_iter().collect()))
        });
    }
    if !jobs.is_empty() {
        let (sender, receiver) = channel();
        let all = move || jobs.into_par_iter().map(|(entity, job)| (entity, Meshed(job()))).collect();
        std::thread::spawn(move || sender.send(all()).ok());
        meshing.coming = Some(Mutex::new(receiver));
    }
}

pub(super) fn finish(mut commands: Commands, mut meshing: ResMut<Meshing>) {
    let Some(coming) = &mut meshing.coming else { return };
    match coming.get_mut().unwrap_or_else(PoisonError::into_inner).recv_timeout(PATIENCE) {
        Err(RecvTimeoutError::Timeout) => {}
        all => {
            commands.try_insert_batch(all.unwrap_or_default());
            meshing.coming = None;
        }
    }
}
