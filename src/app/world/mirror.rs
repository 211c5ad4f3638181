use std::collections::BTreeMap;
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{
    DescribedBy, MasonryWall, RegionContent, RegionLod, Shown, WallFeature, WallGrid, WallRegion, lod_ceiling,
};
use crate::layout::WallLayout;
use crate::mesh::{self, Look};
use crate::scene::{Lod, RegionKey};

#[derive(SystemParam)]
pub(super) struct Parts<'w, 's> {
    commands: Commands<'w, 's>,
    children: Query<'w, 's, &'static Children>,
    grids: Query<'w, 's, &'static mut WallGrid>,
    features: Query<'w, 's, &'static mut WallFeature>,
    regions: Query<'w, 's, (&'static WallRegion, &'static ChildOf, &'static mut RegionLod, &'static mut RegionContent)>,
}

/// The look, and the finest level that is drawn.
type Manner = (Look, Option<Lod>);

pub(super) fn mirror(
    shown: Res<Shown>,
    mut walls: Query<(Entity, &mut MasonryWall)>,
    mut parts: Parts,
    mut last: Local<Manner>,
) {
    if !shown.is_changed() {
        return;
    }
    let manner = (shown.look, lod_ceiling(&shown.layout));
    let same_manner = std::mem::replace(&mut *last, manner) == manner;
    let mut known: BTreeMap<_, _> = walls.iter_mut().map(|(entity, wall)| (wall.0.wall.id, (entity, wall))).collect();
    for layout in &shown.layout.walls {
        let entity = match known.remove(&layout.wall.id) {
            Some((_, wall)) if same_manner && Arc::ptr_eq(&wall.0, layout) => continue,
            Some((entity, mut wall)) => {
                wall.0 = layout.clone();
                entity
            }
            None => parts.commands.spawn(MasonryWall(layout.clone())).id(),
        };
        parts.mirror_grids(entity, layout);
        let regions = parts.mirror_regions(entity, layout, manner);
        parts.mirror_features(entity, layout, &regions);
    }
    known.into_values().for_each(|(entity, _)| parts.commands.entity(entity).despawn());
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
    fn mirror_regions(&mut self, wall: Entity, layout: &WallLayout, (look, ceiling): Manner) -> Vec<Entity> {
        let key_of = |entity| Some((self.regions.get(entity).ok()?.0.0.clone(), entity));
        let mut known: BTreeMap<RegionKey, Entity> = self.children.iter_descendants(wall).filter_map(key_of).collect();
        let mut entities: Vec<Entity> = Vec::new();
        for region in &layout.regions {
            let parent = region.parent.map_or(wall, |parent| entities[parent]);
            let lod = RegionLod(ceiling.map_or(region.lod, |ceiling| ceiling.min(region.lod)));
            let content =
                RegionContent { area: region.area.clone(), fingerprint: mesh::fingerprint(layout, &region.area), look };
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
        // One may have gone with its parent already.
        known.into_values().for_each(|entity| self.commands.entity(entity).try_despawn());
        entities
    }
}
