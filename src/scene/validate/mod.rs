//! The checks that a scene passes before it is opened, and again after every edit.

mod bond;
mod context;
mod feature;
mod practice;
mod wall;

use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{Catalog, Fault, Layer, Masonry, Scene, WallType};
use crate::measure::{Length, System};
use crate::words::unknown;

const MOST_WALLS: usize = 100_000;
const MOST_UNITS: f64 = 1e9;
const MOST_LAYERS: usize = 16;
const MOST_WYTHES: u8 = 12;
const JOINTS: RangeInclusive<Length> = Length::MILLIMETRE..=Length::millimetres(40);
/// What is longer is set by crane, and not laid in a bond.
const UNIT_LENGTHS: RangeInclusive<Length> = Length::millimetres(80)..=Length::millimetres(650);
const SHEETS: RangeInclusive<Length> = Length::ZERO..=Length::millimetres(2000);

/// A place in a scene, from which faults are raised.
struct Place<'a> {
    scene: &'a Scene,
    catalog: &'a Catalog,
    system: System,
    path: String,
    /// How a message names this place.
    subject: String,
}

impl Place<'_> {
    fn item(&self, list: &str, index: usize, kind: &str, name: &str) -> Self {
        let within = if self.subject.is_empty() { String::new() } else { format!(" of {}", self.subject) };
        Self { path: format!("{}{list}/{index}/", self.path), subject: format!("{kind} \"{name}\"{within}"), ..*self }
    }

    /// A part that has no name of its own.
    fn part(&self, field: &str, what: &str) -> Self {
        Self { path: format!("{}{field}/", self.path), subject: format!("{what} of {}", self.subject), ..*self }
    }

    fn fault(&self, field: &str, cause: impl Display) -> Fault {
        Fault { path: format!("{}{field}", self.path), message: format!("{}: {cause}", self.subject) }
    }

    fn require(&self, holds: bool, field: &str, cause: &str) -> Result<(), Fault> {
        if holds { Ok(()) } else { Err(self.fault(field, cause)) }
    }

    fn size(&self, field: &str, size: Length, allowed: RangeInclusive<Length>) -> Result<(), Fault> {
        self.measure(field, &field.replace('_', " "), size, allowed)
    }

    fn given(&self, field: &str, size: Option<Length>, allowed: RangeInclusive<Length>) -> Result<(), Fault> {
        size.map_or(Ok(()), |size| self.size(field, size, allowed))
    }

    fn measure(&self, field: &str, word: &str, size: Length, allowed: RangeInclusive<Length>) -> Result<(), Fault> {
        if allowed.contains(&size) {
            return Ok(());
        }
        let [size, least, most] = [size, *allowed.start(), *allowed.end()].map(|length| self.system.show(length));
        Err(self.fault(field, format!("{word} is {size}, but must be from {least} to {most}")))
    }

    fn count(&self, field: &str, count: u8, allowed: RangeInclusive<u8>) -> Result<(), Fault> {
        let cause = || format!("{field} is {count}, but must be from {} to {}", allowed.start(), allowed.end());
        if allowed.contains(&count) { Ok(()) } else { Err(self.fault(field, cause())) }
    }

    fn new_name(&self, name: String, taken: &mut HashSet<String>) -> Result<(), Fault> {
        self.require(!name.trim().is_empty(), "name", "it needs a name")?;
        self.require(taken.insert(name), "name", "another has the same name")
    }

    fn unit(&self, name: &str) -> Result<(), Fault> {
        let known = self.catalog.stretchers(self.scene).flat_map(|unit| [unit.name.as_str(), unit.title.as_str()]);
        let unit =
            self.catalog.unit(self.scene, name).ok_or_else(|| self.fault("unit", unknown("unit", name, known)))?;
        self.measure("unit", "the length of its unit", unit.length, UNIT_LENGTHS)?;
        [("the width of its unit", unit.width), ("the height of its unit", unit.height)].into_iter().try_for_each(
            |(word, size)| self.measure("unit", word, size, Length::millimetres(10)..=*UNIT_LENGTHS.end()),
        )
    }

    /// Near enough, as if all were stretchers.
    fn units_per_m2(&self, wall_type: &str) -> f64 {
        let of_layer = |layer: &Masonry| {
            let module = self.catalog.unit(self.scene, &layer.unit)?.module();
            Some(f64::from(layer.wythes) / (module.pitch.metres() * module.gauge.top_of(1).metres()))
        };
        self.scene.wall_type(wall_type).into_iter().flat_map(WallType::masonry).filter_map(of_layer).sum()
    }

    fn laying(&self, unit: &str, bond: &str) -> Result<(), Fault> {
        let (Some(unit), Some(bond)) = (self.catalog.unit(self.scene, unit), self.catalog.bond(self.scene, bond))
        else {
            return Ok(());
        };
        self.require(
            unit.width <= unit.length || !bond.has_headers(),
            "bond",
            "a unit that is wider than long makes no header",
        )
    }

    fn bond(&self, name: &str) -> Result<&super::Bond, Fault> {
        let known = self.catalog.bonds_for(self.scene).map(|bond| bond.name.as_str());
        self.catalog.bond(self.scene, name).ok_or_else(|| self.fault("bond", unknown("bond", name, known)))
    }
}

/// Checks `scene`. Walls that it shares with the `sound` scene are not checked again, if nothing they name has changed.
pub fn check(scene: &Scene, catalog: &Catalog, sound: Option<&Scene>) -> Result<(), Fault> {
    let root = Place { scene, catalog, system: scene.system(), path: String::new(), subject: String::new() };
    let mut names = HashSet::new();
    for (index, bond) in scene.bonds.iter().enumerate() {
        let place = root.item("bonds", index, "bond", &bond.name);
        place.new_name(bond.name.to_lowercase(), &mut names)?;
        if let Some((field, cause)) = bond.fault() {
            return Err(place.fault(&field, cause));
        }
    }
    names.clear();
    for (index, unit) in scene.units.iter().enumerate() {
        root.item("units", index, "unit", &unit.name).new_name(unit.name.to_lowercase(), &mut names)?;
    }
    names.clear();
    for (index, wall_type) in scene.wall_types.iter().enumerate() {
        let place = root.item("wall_types", index, "wall type", &wall_type.name);
        place.new_name(wall_type.name.to_lowercase(), &mut names)?;
        check_wall_type(&place, wall_type)?;
    }
    names.clear();
    let sound = sound.filter(|sound| {
        (&sound.wall_types, &sound.bonds, &sound.units) == (&scene.wall_types, &scene.bonds, &scene.units)
    });
    let (mut units, mut densities) = (0.0, HashMap::new());
    for (index, wall) in scene.walls.iter().enumerate() {
        let place = root.item("walls", index, "wall", &wall.name);
        place.require(index < MOST_WALLS, "name", "a scene may have 100,000 walls at most")?;
        place.new_name(wall.name.clone(), &mut names)?;
        if !sound.and_then(|sound| sound.walls.get(index)).is_some_and(|known| Arc::ptr_eq(known, wall)) {
            wall::check(&place, wall)?;
        }
        units += wall.face().square_metres()
            * *densities.entry(&wall.wall_type).or_insert_with(|| root.units_per_m2(&wall.wall_type));
        place.require(
            units <= MOST_UNITS,
            "name",
            "with it the scene has over 1,000,000,000 units, which is the most",
        )?;
    }
    for (index, service) in scene.services.iter().enumerate() {
        let place = root.item("services", index, "service", &service.name);
        place.size("diameter", service.diameter, Length::MILLIMETRE..=Length::METRE * 10)?;
        place.given("height", service.height, Length::MILLIMETRE..=Length::METRE * 10)?;
        place.require(service.path.len() >= 2, "path", "its path needs at least two points")?;
    }
    practice::check(&root)?;
    context::check(&root)
}

fn check_wall_type(place: &Place, wall_type: &WallType) -> Result<(), Fault> {
    place.require(wall_type.masonry().next().is_some(), "layers", "it needs a masonry layer")?;
    place.require(
        wall_type.layers.len() <= MOST_LAYERS,
        "layers",
        &format!("it has more than {MOST_LAYERS} layers"),
    )?;
    let mut names = HashSet::new();
    for (index, layer) in wall_type.layers.iter().enumerate() {
        let layer_place = |name| place.item("layers", index, "layer", name);
        match layer {
            Layer::Masonry(masonry) => {
                let place = layer_place(&masonry.name);
                place.new_name(masonry.name.clone(), &mut names)?;
                check_masonry(&place, masonry)?;
            }
            Layer::Studs(studs) => {
                let place = layer_place("studs");
                place.size("thickness", studs.thickness, Length::millimetres(20)..=Length::METRE)?;
                place.size("spacing", studs.spacing, Length::millimetres(100)..=Length::METRE * 3)?;
            }
            other => layer_place(other.name()).size("thickness", other.thickness(), SHEETS)?,
        }
    }
    Ok(())
}

fn check_masonry(place: &Place, masonry: &Masonry) -> Result<(), Fault> {
    place.unit(&masonry.unit)?;
    let bond = place.bond(&masonry.bond)?;
    place.require(bond.panel.is_none(), "bond", "a panel pattern needs a frame; give it to a facade region")?;
    place.laying(&masonry.unit, &masonry.bond)?;
    place.count("wythes", masonry.wythes, 1..=MOST_WYTHES)?;
    masonry.header_every.map_or(Ok(()), |every| place.count("header_every", every, bond::HEADER_EVERY))?;
    masonry.joint.map_or(Ok(()), |joint| place.size("joint", joint, JOINTS))?;
    let joint =
        masonry.joint.or(place.catalog.unit(place.scene, &masonry.unit).map(|unit| unit.joint)).unwrap_or_default();
    place.size("joint_tolerance", masonry.joint_tolerance, Length::ZERO..=joint * 2 / 3)
}
