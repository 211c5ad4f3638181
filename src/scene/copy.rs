//! Copies of walls, features and elements: moved, mirrored, and given names of their own.

use std::collections::HashSet;

use glam::DVec2;

use super::{Beam, Column, Edit, Element, Feature, Floor, Scene, Wall, WallId, numbered, same_name};
use crate::measure::{Length, Point};

impl Wall {
    /// Without what tells it from all others, and with none of it built.
    pub fn copy(&self) -> Self {
        let features = self.features.iter().map(Feature::copy).collect();
        Self { guid: None, source_guid: None, built: Vec::new(), features, ..self.clone() }
    }

    /// With each of its points in plan put elsewhere.
    pub fn mapped(&self, place: impl Fn(Point) -> Point) -> Self {
        Self { from: place(self.from), to: place(self.to), through: self.through.map(place), ..self.clone() }
    }
}

impl Feature {
    pub fn copy(&self) -> Self {
        let mut copy = self.clone();
        if let Self::Opening(opening) = &mut copy {
            opening.guid = None;
        }
        copy
    }
}

impl Element {
    pub fn mapped(&self, place: impl Fn(Point) -> Point, rise: Length) -> Self {
        let mut copy = self.clone();
        copy.points_mut().into_iter().for_each(|point| *point = place(*point));
        let (Self::Slab(Floor { top: level, .. })
        | Self::Beam(Beam { top: level, .. })
        | Self::Column(Column { base: level, .. })) = &mut copy;
        *level += rise;
        copy
    }
}

/// The image of a point in the line through two others.
pub fn reflected(point: Point, [from, to]: [DVec2; 2]) -> Point {
    Point::from_mm(from + (point.mm() - from).reflect((to - from).normalize_or(DVec2::Y).perp()))
}

/// `W2` for `W1`, and `South 1` for `South`.
fn next_name(name: &str, taken: &mut HashSet<String>) -> String {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let stem = if stem == name { format!("{name} ") } else { stem.into() };
    let name = if taken.contains(name) { numbered(&stem, |name| taken.contains(name)) } else { name.into() };
    taken.insert(name.clone());
    name
}

impl Scene {
    /// The edits that add copies of some walls, with whatever of their `source` they need and this scene lacks.
    pub fn adding_walls(&self, walls: &[Wall], source: &Self) -> Vec<Edit> {
        let mut taken = self.walls.iter().map(|wall| wall.name.clone()).collect();
        let types = source.wall_types.iter().filter(|own| self.wall_type(&own.name).is_none());
        let types = types.filter(|own| walls.iter().any(|wall| same_name(&wall.wall_type, &own.name)));
        let types = types.map(|own| Edit::PutWallType { replacing: own.name.clone(), wall_type: own.clone() });
        let copy =
            |(wall, id): (&Wall, u32)| Wall { id: WallId(id), name: next_name(&wall.name, &mut taken), ..wall.copy() };
        let walls = walls.iter().zip(self.next_wall_id().0..).map(copy).map(|wall| Edit::PutWall(Box::new(wall)));
        self.lacking(source).chain(types).chain(walls).collect()
    }

    pub fn adding_features(&self, features: &[(WallId, Feature)], source: &Self) -> Vec<Edit> {
        let mut taken = self.walls.iter().flat_map(|wall| &wall.features).map(|own| own.name().into()).collect();
        let add = |(id, feature): &(WallId, Feature)| {
            // It is fitted to the layers that its new wall has.
            let mut alone = Wall { features: vec![feature.copy()], ..Wall::default() };
            alone.take_type(self.wall_type(&self.wall(*id)?.wall_type)?);
            let mut feature = Box::new(alone.features.pop()?);
            *feature.name_mut() = next_name(feature.name(), &mut taken);
            Some(Edit::PutFeature { wall: *id, replacing: None, feature })
        };
        self.lacking(source).chain(features.iter().filter_map(add)).collect()
    }

    pub fn adding_elements(&self, elements: &[Element]) -> Vec<Edit> {
        let mut taken = self.context.iter().map(|own| own.name().into()).collect();
        let add = |mut element: Element| {
            *element.name_mut() = next_name(element.name(), &mut taken);
            Edit::PutElement { replacing: None, element }
        };
        elements.iter().cloned().map(add).collect()
    }

    /// The edits that bring in the bonds and units of another scene.
    fn lacking<'a>(&'a self, source: &'a Self) -> impl Iterator<Item = Edit> + 'a {
        let bonds = source.bonds.iter().filter(|bond| !self.bonds.iter().any(|own| same_name(&own.name, &bond.name)));
        let units = source.units.iter().filter(|unit| !self.units.iter().any(|own| same_name(&own.name, &unit.name)));
        bonds.cloned().map(Edit::PutBond).chain(units.cloned().map(Edit::PutUnit))
    }
}
