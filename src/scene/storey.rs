//! Which storey a wall stands in, and its copies in those above.

use super::{Edit, Element, Feature, Scene, Storey, Wall, WallId, numbered};
use crate::measure::Length;

impl Scene {
    /// The highest storey at or under a height.
    pub fn storey_at(&self, height: Length) -> Option<&Storey> {
        self.storeys.iter().filter(|storey| storey.level <= height).max_by_key(|storey| storey.level)
    }

    /// Gives the scene these storeys. One that only has a new level takes its walls, slabs, columns and beams with it.
    pub fn with_storeys(&self, storeys: Vec<Storey>) -> Edit {
        let rise = |height: Length| {
            let old = self.storey_at(height)?;
            let new = storeys.iter().find(|new| new.name == old.name && new.level != old.level)?;
            Some(new.level - old.level)
        };
        let walls = self.walls.iter().filter_map(|wall| Some((wall, rise(wall.base)?)));
        let mut edits: Vec<Edit> = walls.map(|(wall, by)| Edit::of_wall(wall, |wall| wall.base += by)).collect();
        for element in &self.context {
            let level = if let Element::Column(_) = element { element.up().from } else { element.up().to };
            let raised =
                |by| Edit::PutElement { replacing: Some(element.name().into()), element: element.mapped(|at| at, by) };
            edits.extend(rise(level).map(raised));
        }
        Edit::All(edits.into_iter().chain([Edit::SetStoreys(storeys)]).collect())
    }

    /// Where copies of a wall would stand: as high in each storey above as it is in its own, or else on top of it.
    pub fn bases_above(&self, wall: &Wall) -> Vec<Length> {
        let own = self.storey_at(wall.base).map_or(wall.base, |storey| storey.level);
        let above = self.storeys.iter().filter(|storey| storey.level > wall.base);
        let mut bases: Vec<Length> = above.map(|storey| storey.level + wall.base - own).collect();
        bases.extend(bases.is_empty().then_some(wall.base + wall.face().up.to));
        bases.sort();
        let is_there = |base: Length| {
            self.walls.iter().any(|other| (other.from, other.to, other.base) == (wall.from, wall.to, base))
        };
        bases.retain(|&base| !is_there(base));
        bases
    }

    /// Copies walls upward. A foundation stays below, and a parapet and a coping go to the highest copy.
    pub fn copying_upward<'a>(&self, walls: impl IntoIterator<Item = &'a Wall>) -> Edit {
        let (mut edits, mut names, mut id) = (Vec::new(), Vec::<String>::new(), self.next_wall_id());
        let is_on_top = |feature: &Feature| matches!(feature, Feature::Parapet(_) | Feature::Coping(_));
        for wall in walls {
            let bases = self.bases_above(wall);
            for &base in &bases {
                let is_taken = |name: &str| {
                    names.iter().chain(self.walls.iter().map(|other| &other.name)).any(|other| other == name)
                };
                let in_storey = self.storey_at(base).map(|storey| format!("{}, {}", wall.name, storey.name));
                let name = in_storey.filter(|name| !is_taken(name));
                let name = name.unwrap_or_else(|| numbered(&format!("{}, upper ", wall.name), is_taken));
                let mut copy = Wall { id, name: name.clone(), base, ..wall.copy() };
                copy.remove_features(|feature| {
                    matches!(feature, Feature::Foundation(_)) || (is_on_top(feature) && Some(&base) != bases.last())
                });
                edits.push(Edit::PutWall(Box::new(copy)));
                names.push(name);
                id = WallId(id.0 + 1);
            }
            edits.extend((!bases.is_empty()).then(|| Edit::of_wall(wall, |wall| wall.remove_features(is_on_top))));
        }
        Edit::All(edits)
    }
}
