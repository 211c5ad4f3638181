use std::collections::BTreeSet;

use bevy::prelude::*;

use super::*;
use crate::app::session::Session;
use crate::measure::Length;
use crate::scene::{Catalog, Document, Edit, WallId, file};

struct Mirror {
    app: App,
    session: Session,
}

impl Mirror {
    fn of(text: &str) -> Self {
        let catalog = Catalog::new(None).unwrap();
        let session = Session::new(Document::new(file::parse(text, "test", &catalog).unwrap(), catalog));
        let mut app = App::new();
        app.add_plugins(plugin).insert_resource(View { pixels: UVec2::splat(1000), ..default() });
        let mut mirror = Self { app, session };
        assert!(!mirror.remeshed().is_empty());
        mirror
    }

    /// Runs the systems until they rest, and takes the new meshes as the 3D view would.
    fn remeshed(&mut self) -> BTreeSet<(String, RegionKey)> {
        self.app.insert_resource(Shown { layout: self.session.layout.clone(), ..default() });
        self.app.update();
        while self.app.world().resource::<Meshing>().is_busy() {
            std::thread::yield_now();
            self.app.update();
        }
        let world = self.app.world_mut();
        let meshed: Vec<Entity> = world.query_filtered::<Entity, With<Meshed>>().iter(world).collect();
        let name = |entity: Entity| {
            world.entity_mut(entity).remove::<Meshed>();
            let root = std::iter::successors(Some(entity), |&at| world.get::<ChildOf>(at).map(ChildOf::parent))
                .last()
                .unwrap();
            (
                world.get::<MasonryWall>(root).unwrap().0.wall.name.clone(),
                world.get::<WallRegion>(entity).map_or(RegionKey::Wall, |own| own.0.clone()),
            )
        };
        meshed.into_iter().map(name).collect()
    }

    fn after(&mut self, edit: Edit) -> BTreeSet<(String, RegionKey)> {
        assert!(self.session.apply("test", edit));
        self.remeshed()
    }

    fn count<C: Component>(&mut self) -> usize {
        let world = self.app.world_mut();
        world.query_filtered::<(), With<C>>().iter(world).count()
    }

    fn moved_window(&self, wall: usize, by: Length) -> Edit {
        Edit::of_wall(&self.session.scene().walls[wall], |wall| {
            let Feature::Opening(window) = &mut wall.features[0] else { panic!("no window") };
            window.at += by;
        })
    }
}

const HOUSE: &str = crate::app::EXAMPLES[0].1;

#[test]
fn moving_a_window_remeshes_only_the_regions_around_it() {
    for by in [Length::inches(8), Length::millimetres(37)] {
        let mut mirror = Mirror::of(HOUSE);
        let remeshed = mirror.after(mirror.moved_window(4, by));
        assert!(remeshed.iter().all(|(wall, _)| wall == "North"), "{remeshed:?}");
        assert!(remeshed.contains(&("North".into(), RegionKey::Feature("W6".into()))));
        assert!(!remeshed.contains(&("North".into(), RegionKey::Feature("D2".into()))), "{remeshed:?}");
    }
}

#[test]
fn moving_a_window_leaves_the_wall_below_alone() {
    let mut mirror = Mirror::of(HOUSE);
    let lower = mirror.session.scene().walls[5].clone();
    mirror.after(Edit::of_wall(&lower, |wall| {
        (wall.id, wall.name, wall.base) = (WallId(9), "Upper".into(), wall.height)
    }));
    let remeshed = mirror.after(mirror.moved_window(6, Length::inches(8)));
    assert!(!remeshed.is_empty() && remeshed.iter().all(|(wall, _)| wall == "Upper"), "{remeshed:?}");
}

#[test]
fn changing_a_regions_lod_remeshes_only_that_region() {
    let mut mirror = Mirror::of(HOUSE);
    for region in
        [RegionKey::Sill("W1".into()), RegionKey::Below("W2".into()), RegionKey::Corner(crate::scene::End::To)]
    {
        let remeshed =
            mirror.after(Edit::SetRegionLod { wall: WallId(0), region: region.clone(), lod: Some(Lod::Layers) });
        assert_eq!(remeshed, [("South gable".into(), region)].into());
    }
    assert_eq!(mirror.after(Edit::Rename("Another name".into())), [].into());
}

#[test]
fn entities_come_and_go_with_walls_grids_and_features() {
    let mut mirror = Mirror::of(crate::app::EXAMPLES[1].1);
    let counts = |mirror: &mut Mirror| {
        [
            mirror.count::<MasonryWall>(),
            mirror.count::<WallGrid>(),
            mirror.count::<WallFeature>(),
            mirror.count::<DescribedBy>(),
        ]
    };
    assert_eq!(counts(&mut mirror), [2, 4, 7, 7]);
    mirror.after(Edit::RemoveFeature { wall: WallId(0), name: "W1".into() });
    mirror.after(Edit::RemoveWall(WallId(1)));
    assert_eq!(counts(&mut mirror), [1, 2, 3, 3]);
    assert_eq!(mirror.count::<WallRegion>(), mirror.session.layout.walls[0].regions.len());
}

#[test]
fn solids_are_built_only_near_the_camera_and_a_distant_wall_is_one_mesh() {
    let mut mirror = Mirror::of(HOUSE);
    let mut from = |distance: f64| {
        mirror.app.world_mut().resource_mut::<View>().camera.distance = distance;
        let remeshed = mirror.remeshed().len();
        let world = mirror.app.world_mut();
        let sights: BTreeSet<Sight> =
            world.query::<&RegionSight>().iter(world).flat_map(|own| &own.0).map(|own| own.1).collect();
        (remeshed, sights)
    };
    assert_eq!(from(1e6).0, 6);
    assert_eq!(from(2e6).0, 0);
    assert_eq!(from(150_000.0).1, [Sight::Face].into());
    assert_eq!(from(22_000.0).1, [Sight::Relief, Sight::Cores].into());
}
