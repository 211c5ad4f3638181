use std::collections::BTreeMap;
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use rayon::prelude::*;

use super::{
    DescribedBy, Distant, MasonryWall, Meshed, Meshing, RegionContent, RegionLod, Shown, Staging, Surroundings,
    WallFeature, WallGrid, WallRegion,
};
use crate::app::selection;
use crate::app::view::View;
use crate::layout::{Region, WallLayout};
use crate::measure::Rect;
use crate::mesh::{self, Look, Scope, Sight};
use crate::scene::{Lod, RegionKey, WallId};

#[derive(SystemParam)]
pub(super) struct Parts<'w, 's> {
    commands: Commands<'w, 's>,
    meshing: ResMut<'w, Meshing>,
    children: Query<'w, 's, &'static Children>,
    grids: Query<'w, 's, &'static mut WallGrid>,
    features: Query<'w, 's, &'static mut WallFeature>,
    regions: Query<'w, 's, (&'static WallRegion, &'static ChildOf, &'static mut RegionLod, &'static mut RegionContent)>,
}

/// The look, the regions that are drawn alone, and the view.
type Manner = (Look, Vec<(WallId, RegionKey)>, Arc<Staging>);

pub(super) fn surroundings(
    mut commands: Commands,
    shown: Res<Shown>,
    known: Query<(Entity, &Surroundings)>,
    mut meshing: ResMut<Meshing>,
) {
    if !shown.is_changed() {
        return;
    }
    let wanted = Surroundings(shown.layout.context.clone(), shown.layout.services.clone(), shown.look.clone());
    let is_drawn = shown.mock_up.is_empty() && !(wanted.0.is_empty() && wanted.1.is_empty());
    if is_drawn && known.iter().any(|(_, own)| *own == wanted) {
        return;
    }
    known.iter().for_each(|(entity, _)| commands.entity(entity).despawn());
    meshing.touched.extend(known.iter().map(|own| own.0));
    if is_drawn {
        let meshes = mesh::context(&shown.layout, &shown.look).into_iter().collect();
        meshing.touched.insert(commands.spawn((wanted, Meshed(meshes))).id());
    }
}

/// What a region is to draw, and at which level. A mock-up shows everything unless it has a LOD of its own.
fn content(
    wall: &WallLayout,
    region: &Region,
    (look, mock_up, staging): &Manner,
    is_distant: bool,
) -> (RegionContent, RegionLod) {
    // The first that is isolated on a wall draws one panel for them all.
    let isolated = || mock_up.iter().filter(|own| own.0 == wall.wall.id).filter_map(|own| wall.region(&own.1));
    let is_isolated = isolated().next().is_some_and(|first| first.key == region.key);
    let bounds = isolated().filter(|_| is_isolated).map(|own| own.bounds).fold(region.bounds, Rect::joined);
    let (scope, lod) = match is_isolated {
        true => (Scope::mock_up(wall, bounds), wall.wall.own_lod(&region.key).unwrap_or(Lod::Accessories)),
        false => (Scope::of(wall, region), region.lod),
    };
    let scope = match staging.standing.get(&wall.wall.id) {
        Some(standing) => scope.standing(standing),
        None => scope,
    };
    // A feature's parts may lie anywhere on its wall.
    let reach = if region.key.feature().is_some() && !region.claimed.is_empty() { wall.module.face } else { bounds };
    let is_drawn = !is_distant && (is_isolated || mock_up.is_empty());
    let look = is_drawn.then(|| look.for_extent(|| selection::around(wall, reach))).flatten();
    let tint = staging.tints.get(&wall.wall.id).map(|tint| Arc::new(tint.within(&scope.area)));
    let look = look.map(|look| Look { tint, ..look });
    let fingerprint = look.as_ref().map_or(0, |_| scope.fingerprint(wall));
    (RegionContent { scope, fingerprint, look }, RegionLod(lod))
}

pub(super) fn mirror(
    (shown, view): (Res<Shown>, Res<View>),
    mut walls: Query<(Entity, &mut MasonryWall, &Distant)>,
    mut parts: Parts,
    mut last: Local<Manner>,
) {
    if !shown.is_changed() && !view.is_changed() {
        return;
    }
    let manner = (shown.look.clone(), shown.mock_up.clone(), shown.staging.clone());
    let old = std::mem::replace(&mut *last, manner.clone());
    let same_manner = |wall| {
        (&old.0, &old.1) == (&manner.0, &manner.1) && (Arc::ptr_eq(&old.2, &manner.2) || old.2.agrees(&manner.2, wall))
    };
    let mut known: BTreeMap<_, _> = walls.iter_mut().map(|own| (own.1.0.wall.id, own)).collect();
    for layout in &shown.layout.walls {
        let (id, is_distant) =
            (layout.wall.id, shown.mock_up.is_empty() && view.sight(layout, Rect::ALL) == Sight::Mass);
        let entity = match known.remove(&id) {
            Some((_, wall, was))
                if was.0.is_some() == is_distant && same_manner(id) && Arc::ptr_eq(&wall.0, layout) =>
            {
                continue;
            }
            Some((entity, mut wall, _)) => {
                wall.0 = layout.clone();
                entity
            }
            None => parts.commands.spawn(MasonryWall(layout.clone())).id(),
        };
        let whole = || {
            let standing = shown.staging.standing.get(&id).cloned().unwrap_or(vec![Rect::ALL]);
            (standing, Look { tint: shown.staging.tints.get(&id).cloned(), ..shown.look.clone() })
        };
        parts.commands.entity(entity).insert(Distant(is_distant.then(whole)));
        parts.mirror_grids(entity, layout);
        let contents = layout.regions.par_iter().with_min_len(if is_distant { usize::MAX } else { 1 });
        let contents = contents.map(|region| content(layout, region, &manner, is_distant)).collect();
        let regions = parts.mirror_regions(entity, layout, contents);
        parts.mirror_features(entity, layout, &regions);
    }
    for (entity, ..) in known.into_values() {
        parts.commands.entity(entity).despawn();
        parts.meshing.touched.insert(entity);
    }
}

impl Parts<'_, '_> {
    fn children_of(&self, wall: Entity) -> impl Iterator<Item = Entity> {
        self.children.relationship_sources::<Children>(wall)
    }

    fn mirror_grids(&mut self, wall: Entity, layout: &WallLayout) {
        let mut known: BTreeMap<usize, Entity> =
            self.children_of(wall).filter_map(|child| Some((self.grids.get(child).ok()?.0.layer, child))).collect();
        for grid in &layout.grids {
            match known.remove(&grid.layer).and_then(|entity| self.grids.get_mut(entity).ok()) {
                Some(mut own) => _ = own.set_if_neq(WallGrid(grid.clone())),
                None => _ = self.commands.spawn((WallGrid(grid.clone()), ChildOf(wall))),
            }
        }
        known.into_values().for_each(|entity| self.commands.entity(entity).despawn());
    }

    fn mirror_features(&mut self, wall: Entity, layout: &WallLayout, regions: &[Entity]) {
        let name_of = |child| Some((self.features.get(child).ok()?.0.name().to_owned(), child));
        let mut known: BTreeMap<String, Entity> = self.children_of(wall).filter_map(name_of).collect();
        for feature in &layout.wall.features {
            let entity = known
                .remove(feature.name())
                .unwrap_or_else(|| self.commands.spawn((WallFeature(feature.clone()), ChildOf(wall))).id());
            if let Ok(mut own) = self.features.get_mut(entity) {
                own.set_if_neq(WallFeature(feature.clone()));
            }
            let key = RegionKey::Feature(feature.name().into());
            if let Some(index) = layout.regions.iter().position(|region| region.key == key) {
                self.commands.entity(entity).insert(DescribedBy(regions[index]));
            }
        }
        known.into_values().for_each(|entity| self.commands.entity(entity).despawn());
    }

    /// The entities of the layout's regions, in their order.
    fn mirror_regions(
        &mut self,
        wall: Entity,
        layout: &WallLayout,
        contents: Vec<(RegionContent, RegionLod)>,
    ) -> Vec<Entity> {
        let key_of = |entity| Some((self.regions.get(entity).ok()?.0.0.clone(), entity));
        let mut known: BTreeMap<RegionKey, Entity> = self.children.iter_descendants(wall).filter_map(key_of).collect();
        let mut entities: Vec<Entity> = Vec::new();
        for (region, (content, lod)) in layout.regions.iter().zip(contents) {
            let parent = region.parent.map_or(wall, |parent| entities[parent]);
            let old = known.remove(&region.key).and_then(|entity| Some((entity, self.regions.get_mut(entity).ok()?)));
            entities.push(match old {
                Some((entity, (_, child_of, mut own_lod, mut own_content))) => {
                    own_lod.set_if_neq(lod);
                    own_content.set_if_neq(content);
                    if child_of.parent() != parent {
                        self.commands.entity(entity).insert(ChildOf(parent));
                    }
                    entity
                }
                None => self.commands.spawn((WallRegion(region.key.clone()), lod, content, ChildOf(parent))).id(),
            });
        }
        self.meshing.touched.extend((!known.is_empty()).then_some(wall));
        // One may have gone with its parent already.
        known.into_values().for_each(|entity| self.commands.entity(entity).try_despawn());
        entities
    }
}
