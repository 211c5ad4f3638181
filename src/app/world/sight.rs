//! Gives each region as much detail as the camera can make out.

use bevy::prelude::*;

use super::{Distant, MasonryWall, RegionContent, RegionSight, Shown};
use crate::app::view::View;
use crate::mesh::{self, Sight};

pub(super) fn follow(
    (view, shown): (Res<View>, Res<Shown>),
    walls: Query<(Entity, Ref<MasonryWall>, &Distant)>,
    children: Query<&Children>,
    mut regions: Query<(&RegionContent, &mut RegionSight)>,
) {
    if !view.is_changed() && !shown.is_changed() {
        return;
    }
    for (entity, wall, _) in walls.iter().filter(|own| own.2.0.is_none() && (view.is_changed() || own.1.is_changed())) {
        for region in children.iter_descendants(entity) {
            let Ok((content, mut sight)) = regions.get_mut(region) else { continue };
            let tiles = mesh::tiles(&wall.0, &content.scope.area).into_iter();
            sight.set_if_neq(RegionSight(
                tiles.map(|tile| (tile, view.sight(&wall.0, tile).min(Sight::Face))).collect(),
            ));
        }
    }
}
