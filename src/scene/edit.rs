use std::sync::Arc;

use super::{
    Bond, Element, End, Feature, Lod, Practice, RegionKey, Scene, Service, Storey, Wall, WallId, WallType, same_name,
};
use crate::measure::{Length, Point, System};
use crate::mud::{Field, Unit};

/// One change to a scene. An edit of something that is gone does nothing.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Adds a wall, or replaces the one with its id.
    PutWall(Box<Wall>),
    RemoveWall(WallId),
    /// Moves the end of every wall that starts or stops at `from`.
    MoveCorner {
        from: Point,
        to: Point,
    },
    /// Moves a whole wall. Those that share its ends follow.
    MoveWall {
        wall: WallId,
        by: Point,
    },
    /// The same for several at once.
    MoveWalls {
        walls: Vec<WallId>,
        by: Point,
    },
    FlipWall(WallId),
    /// Adds a feature, or replaces the one called `replacing`.
    PutFeature {
        wall: WallId,
        replacing: Option<String>,
        feature: Box<Feature>,
    },
    RemoveFeature {
        wall: WallId,
        name: String,
    },
    SetRegionLod {
        wall: WallId,
        region: RegionKey,
        lod: Option<Lod>,
    },
    SetSceneLod(Lod),
    /// Makes every wall and region follow the scene's LOD.
    ClearOwnLods,
    /// Adds a wall type, or replaces the one called `replacing`.
    PutWallType {
        replacing: String,
        wall_type: WallType,
    },
    /// Adds a bond of the scene's own, or replaces the one with its name.
    PutBond(Bond),
    RemoveBond(String),
    /// Carries a copy of a unit, in place of any with its name.
    PutUnit(Arc<Unit>),
    /// Stops carrying the units that nothing is laid in.
    DropUnusedUnits,
    /// Adds a slab, column or beam, or replaces the one called `replacing`.
    PutElement {
        replacing: Option<String>,
        element: Element,
    },
    RemoveElement(String),
    /// Adds a pipe or duct, or replaces the one called `replacing`.
    PutService {
        replacing: Option<String>,
        service: Service,
    },
    RemoveService(String),
    SetPractice(Practice),
    SetStoreys(Vec<Storey>),
    SetDisplay(System),
    Rename(String),
    SetScene(Box<Scene>),
    SetUnderlay(Option<super::Underlay>),
    All(Vec<Edit>),
}

impl Edit {
    /// `wall` as `change` leaves it.
    pub fn of_wall(wall: &Wall, change: impl FnOnce(&mut Wall)) -> Self {
        let mut wall = wall.clone();
        change(&mut wall);
        Self::PutWall(Box::new(wall))
    }

    /// Gives a wall a new length by moving one end along its line.
    pub fn stretch(wall: &Wall, end: End, length: Length) -> Self {
        let axis = wall.axis();
        let to = Point::from_mm(axis.point(end.pick(axis.length - length, length).mm(), 0.0));
        let middle = Point::from_mm(axis.point(end.pick(axis.length - length / 2, length / 2).mm(), 0.0));
        let corner = Self::MoveCorner { from: wall.point(end), to };
        // An arc keeps its radius.
        let keep_radius = Self::of_wall(wall, |wall| {
            wall.through = wall.through.map(|_| middle);
            wall.set_end(end, to, axis.length);
        });
        Self::All(vec![corner, keep_radius])
    }

    pub(super) fn apply(self, scene: &mut Scene) {
        match self {
            Self::PutWall(wall) => put(&mut scene.walls, |old| old.id == wall.id, Arc::new(*wall.clone())),
            Self::RemoveWall(id) => scene.walls.retain(|wall| wall.id != id),
            Self::MoveCorner { from, to } => move_corners(scene, &[(from, to)]),
            Self::MoveWall { wall, by } => Self::MoveWalls { walls: vec![wall], by }.apply(scene),
            Self::MoveWalls { walls, by } => {
                let ends = walls.iter().filter_map(|&id| scene.wall(id)).flat_map(|wall| [wall.from, wall.to]);
                let moves: Vec<_> = ends.map(|end| (end, Point { x: end.x + by.x, y: end.y + by.y })).collect();
                move_corners(scene, &moves);
            }
            Self::FlipWall(id) => change_wall(scene, id, Wall::flip),
            Self::PutFeature { wall, replacing, feature } => change_wall(scene, wall, |wall| {
                if let Some(old) = &replacing {
                    wall.regions.iter_mut().for_each(|own| own.region.rename(old, feature.name()));
                }
                put(&mut wall.features, |old| Some(old.name()) == replacing.as_deref(), *feature);
            }),
            Self::RemoveFeature { wall, name } => {
                change_wall(scene, wall, |wall| wall.remove_features(|feature| feature.name() == name))
            }
            Self::SetRegionLod { wall, region, lod } => change_wall(scene, wall, |wall| wall.set_own_lod(&region, lod)),
            Self::SetSceneLod(lod) => scene.lod = lod,
            Self::ClearOwnLods => {
                for wall in &mut scene.walls {
                    for region in wall.regions_with_own_lod() {
                        Arc::make_mut(wall).set_own_lod(&region, None);
                    }
                }
            }
            Self::PutWallType { replacing, wall_type } => put_wall_type(scene, &replacing, wall_type),
            Self::PutBond(bond) => put(&mut scene.bonds, |old| same_name(&old.name, &bond.name), bond.clone()),
            Self::RemoveBond(name) => scene.bonds.retain(|bond| !same_name(&bond.name, &name)),
            Self::PutUnit(unit) => put(&mut scene.units, |old| same_name(&old.name, &unit.name), unit.clone()),
            Self::DropUnusedUnits => drop_unused_units(scene),
            Self::PutElement { replacing, element } => {
                put(&mut scene.context, |old| Some(old.name()) == replacing.as_deref(), element)
            }
            Self::RemoveElement(name) => scene.context.retain(|element| element.name() != name),
            Self::PutService { replacing, service } => {
                put(&mut scene.services, |old| Some(&old.name) == replacing.as_ref(), service)
            }
            Self::RemoveService(name) => scene
                .services
                .iter()
                .position(|own| own.name == name)
                .into_iter()
                .for_each(|index| _ = scene.services.remove(index)),
            Self::SetPractice(practice) => scene.practice = practice,
            Self::SetStoreys(storeys) => scene.storeys = storeys,
            Self::SetDisplay(system) => scene.display = Some(system),
            Self::SetUnderlay(own) => scene.underlay = own,
            Self::SetScene(own) => *scene = *own,
            Self::Rename(name) => scene.name = name,
            Self::All(edits) => edits.into_iter().for_each(|edit| edit.apply(scene)),
        }
    }
}

fn put<T>(list: &mut Vec<T>, replaces: impl Fn(&T) -> bool, item: T) {
    match list.iter_mut().find(|old| replaces(old)) {
        Some(old) => *old = item,
        None => list.push(item),
    }
}

fn change_wall(scene: &mut Scene, id: WallId, change: impl FnOnce(&mut Wall)) {
    if let Some(wall) = scene.walls.iter_mut().find(|wall| wall.id == id) {
        change(Arc::make_mut(wall));
    }
}

fn move_corners(scene: &mut Scene, moves: &[(Point, Point)]) {
    let before = scene.walls.clone();
    for wall in &mut scene.walls {
        let target = |end| moves.iter().find(|(from, _)| from.distance(wall.point(end)) <= Wall::MEETS_WITHIN);
        match End::BOTH.map(|end| target(end).map(|&(_, to)| to)) {
            [None, None] => {}
            [Some(from), Some(to)] => {
                let wall = Arc::make_mut(wall);
                let shift = from.mm() - wall.from.mm();
                wall.through = wall.through.map(|through| Point::from_mm(through.mm() + shift));
                (wall.from, wall.to) = (from, to);
            }
            [Some(to), None] => Arc::make_mut(wall).move_end(End::From, to),
            [None, Some(to)] => Arc::make_mut(wall).move_end(End::To, to),
        }
    }
    let moved: Vec<_> = before.iter().zip(scene.walls.clone()).filter(|(old, new)| !Arc::ptr_eq(old, new)).collect();
    for (stem, end) in (0..before.len()).flat_map(|stem| End::BOTH.map(|end| (stem, end))) {
        if let Some(to) = moved.iter().find_map(|(old, new)| tee_on(&scene.walls[stem], end, old, new)) {
            Arc::make_mut(&mut scene.walls[stem]).move_end(end, to);
        }
    }
}

/// Where an end that stood on the line of a wall must go, along its own line, to stand on that wall now that it has moved.
fn tee_on(stem: &Wall, end: End, old: &Wall, new: &Wall) -> Option<Point> {
    let (own, point) = (stem.axis(), stem.point(end).mm());
    let (place, within) = (old.axis().locate(point), Wall::MEETS_WITHIN.mm());
    let level = stem.face().up.shifted(stem.base).overlaps(old.face().up.shifted(old.base));
    let stood_on_it = stem.id != old.id
        && level
        && place.y.abs() <= within
        && (within..old.length().mm() - within).contains(&place.x);
    let across = own.direction_at(own.locate(point).x).perp_dot(new.axis().direction_at(place.x)).abs() > 0.2;
    let along = (stood_on_it && across).then(|| own.crossing_mm(0.0, &new.axis(), 0.0, point))?;
    let left = end.pick(own.length.mm() - along, along);
    (left > within).then(|| Point::from_mm(own.point(along, 0.0)))
}

fn put_wall_type(scene: &mut Scene, replacing: &str, wall_type: WallType) {
    for wall in scene.walls.iter_mut().filter(|wall| same_name(&wall.wall_type, replacing)) {
        Arc::make_mut(wall).take_type(&wall_type);
    }
    put(&mut scene.wall_types, |old| same_name(&old.name, replacing), wall_type);
}

fn drop_unused_units(scene: &mut Scene) {
    let used = scene.units.iter().filter(|unit| scene.unit_names().any(|name| unit.record.is_called(name)));
    let heads = used.flat_map(|unit| [Some(unit.family.as_str()), unit.record.text(Field::Generic)]);
    let heads: Vec<String> = heads.flatten().map(String::from).collect();
    scene.units.retain(|unit| heads.contains(&unit.family));
}
